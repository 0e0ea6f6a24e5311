"""A shaft with its stack: what its connections cut, bring and hold, and its statics."""

import math
import random
from dataclasses import replace

import pytest

from machwright.calc import Load
from machwright.calc.vectors import add
from machwright.elements.bearings import Service
from machwright.elements.shafts import (
    Clip,
    Keyed,
    KeyedHub,
    KeyRating,
    Rolling,
    Rotor,
    Shaft,
    Sleeve,
    Step,
    Strength,
    Vacant,
)
from machwright.elements.stock.spacer import Spacer
from machwright.errors import DescriptionError
from machwright.model import ORIGIN, Gap, Group, Placement, Play, Stack, about
from machwright.model.ledger import Ledger
from machwright.standards.bearings import bearing
from machwright.standards.materials import material
from machwright.verify.verification import verify

STEEL = material("C45")
GEAR = KeyedHub(name="Gear", material=STEEL, bore=40, diameter=120, length=60)
SPACER = Spacer(name="Spacer", material=STEEL, bore=40, outer_diameter=50, length=61)
SIDE = (Sleeve("spacer", SPACER), Rolling("bearing", bearing("6208")), Clip())


def shaft(*steps: Step) -> Shaft:
    return Shaft(name="Shaft", material=STEEL, steps=steps)


def geared() -> Rotor:
    """The bearings are 200 mm apart."""
    seat = Step(40, 90, "k6", bearing=True)
    return Rotor(
        shaft(seat, Step(40, 60, "m6"), seat), Stack.mirrored(Keyed("gear", GEAR), *SIDE), start=-120
    )


def test_the_connections_cut_the_shaft_that_is_checked() -> None:
    rotor = geared()
    assembly = rotor.group("Rotor").assembly()
    assert assembly.item_at("shaft") == rotor.shaft
    assert [(key.start, key.length) for key in rotor.shaft.keys] == [(95, 50)]
    # DIN 471: the groove for Ø40 is 1.85 wide.
    assert [each.groove.start for each in rotor.shaft.circlips] == [9.15, 229]
    assert not Ledger(assembly, ()).stray_parts()
    assert verify(assembly).ok


def test_the_row_is_held_from_circlip_to_circlip() -> None:
    holds = [hold for joined in geared().group("Rotor").assembly().connections for hold in joined.holds]
    upwards = {
        hold.held: hold.by for hold in holds if hold.freedoms == (("+z",) if hold.frame.z[2] > 0 else ("-z",))
    }
    row = ["bearing 1/circlip"]
    while row[-1] in upwards:
        row.append(upwards[row[-1]])
    assert row[1:] == [
        *("bearing 1/bearing", "bearing 1/spacer 1", "gear"),
        *("bearing 2/spacer 2", "bearing 2/bearing", "bearing 2/circlip"),
    ]


def test_nothing_is_held_across_play() -> None:
    stack = Stack.mirrored(Keyed("gear", GEAR), SIDE[0], Play(2), *SIDE[1:])
    assembly = replace(geared(), stack=stack).group("Rotor").assembly()
    pairs = {(hold.held, hold.by) for joined in assembly.connections for hold in joined.holds}
    assert ("bearing 2/spacer 2", "gear") in pairs
    assert ("bearing 2/bearing", "bearing 2/spacer 2") not in pairs


def test_two_halves_share_one_gear_and_stay_one_part() -> None:
    half = Rotor(shaft(Step(40, 119, "m6")), Stack.of(Keyed("gear", GEAR), *SIDE, start=-30), start=1)
    group = Group("Halves")
    gear = group.add("gear", GEAR, Placement.along_z(-30))
    for number in (1, 2):
        half.fill(group, f"half {number}", Placement.along_z(0, flipped=number == 2), {"gear": gear})
    assembly = group.assembly()
    assert assembly.item_at("half 1/shaft") == assembly.item_at("half 2/shaft") == half.shaft
    assert verify(assembly).ok


def test_a_helical_gear_s_thrust_shifts_the_reactions() -> None:
    """Fa·r / l = 1000 · 50 / 200 = 250 N, on top of half the radial force."""
    rotor = geared()
    mesh = rotor.on("gear", Load((-2000, 6000, 1000), at=(50, 0, 0)))
    loaded = rotor.under(mesh, Load(moment=(0, 0, -300_000), at=(0, 0, 120)), locating="bearing 2")
    assert loaded.reactions["bearing 1"].force == pytest.approx((-750, 3000, 0))
    assert loaded.reactions["bearing 2"].force == pytest.approx((-1250, 3000, 1000))
    assert loaded.cases[0].peak_moment == pytest.approx(100 * math.hypot(1250, 3000), rel=1e-4)
    assert loaded.torque("gear") == pytest.approx(300_000)


def test_the_reactions_balance_any_loads() -> None:
    draw, rotor = random.Random(17), geared()

    def vector(size: float) -> tuple[float, float, float]:
        return draw.uniform(-size, size), draw.uniform(-size, size), draw.uniform(-size, size)

    for _ in range(20):
        loads = [Load(vector(5000), vector(1e5), at=vector(120)) for _ in range(3)]
        total = sum(loads[1:], loads[0]).about(ORIGIN)
        first, second = rotor.under(
            *loads, Load(moment=(0, 0, -total.moment[2]), at=ORIGIN)
        ).reactions.values()
        assert add(first.force, second.force) == pytest.approx(total.force, abs=1e-3)
        assert (first + second).about(ORIGIN).moment[:2] == pytest.approx(total.moment[:2], abs=1)


def test_a_plain_shaft_bends_and_whirls_as_the_textbook_beam() -> None:
    """w = F·l³ / 48EI, and ω = (π/l)²·√(EI / ρA)."""
    row = bearing("6208")
    stack = Stack.mirrored(Vacant("hub", 60), Gap(461), Rolling("bearing", row))
    rotor = Rotor(shaft(Step(40, 1018)), stack, start=-509)
    stiffness = STEEL.elastic_modulus * math.pi * 40**4 / 64
    sag = rotor.under(rotor.on("hub", Load((1000, 0, 0)))).deflection("shaft", None, 1)
    assert sag.value == pytest.approx(1000 * 1000**3 / 48 / stiffness)
    omega = (math.pi / 1000) ** 2 * math.sqrt(stiffness / (STEEL.density * 1e-12 * math.pi * 400))
    assert rotor.critical_speed("shaft", 100, {}).value == pytest.approx(omega * 30 / math.pi, rel=0.005)


def test_every_connection_has_its_checks() -> None:
    rotor, service = geared(), Service(speed=1000)
    loaded = rotor.under(
        rotor.on("gear", Load((6000, 0, 0), (0, 0, 2e5))), Load(moment=(0, 0, -2e5), at=(0, 0, 120))
    )
    checks = [
        *loaded.strength("shaft", Strength()),
        *loaded.key("gear", "key", "Key", KeyRating()),
        *(
            check
            for role in loaded.supports
            for check in about(role, service.checks(role, "Bearing", bearing("6208"), loaded.reactions[role]))
        ),
    ]
    ledger = Ledger(rotor.group("Rotor").assembly(), checks)
    ledger.require_subjects()
    assert not ledger.unchecked
    life = next(check for check in checks if check.id == "bearing 1.life")
    assert life.value == pytest.approx((bearing("6208").dynamic_rating / 3000) ** 3 * 1e6 / 60_000)


def test_mistakes_name_the_part() -> None:
    with pytest.raises(DescriptionError, match="'bearing 1' has a bore of 40, but its seat is Ø45"):
        replace(geared(), plain=shaft(Step(45, 240))).group("Rotor")
    with pytest.raises(DescriptionError, match="'ring' lies beside no hub"):
        Rotor(shaft(Step(40, 100)), Stack.of(Sleeve("ring", SPACER))).group("Rotor")
    with pytest.raises(DescriptionError, match="Shaft: the torques on the shaft do not balance"):
        geared().under(Load(moment=(0, 0, 5), at=ORIGIN)).torque("gear")
