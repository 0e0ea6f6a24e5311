"""Bearings in their housings: what each connection brings, cuts, holds and checks."""

import random
from dataclasses import replace

import pytest

from machwright.calc import Check, Load, Unloaded
from machwright.elements.bearings import (
    BearingSeat,
    CartridgeHousing,
    FlangedHousing,
    InBore,
    InBoss,
    InFlangedHousing,
    InPillowBlock,
    Service,
    pillow_block,
    shaft_seal,
)
from machwright.elements.bearings.flanged_housing import Ring
from machwright.elements.shafts import Clip, Journal, Rolling, Rotor, Shaft, Step
from machwright.elements.stock import PlateMaker, colours
from machwright.errors import DescriptionError
from machwright.model import Assembly, Gap, Group, Placement, Profile, Stack, Y
from machwright.model.ledger import Ledger
from machwright.sizing import Design
from machwright.standards.bearings import bearing
from machwright.standards.materials import material
from machwright.standards.threads import thread
from machwright.verify.verification import verify

STEEL = material("S355J2")
PLATE = PlateMaker(STEEL, colours.PAINT)
BALL, ROLLER = bearing("6208"), bearing("22212 E")
NONE = Unloaded("a test")


def shaft(*steps: Step) -> Shaft:
    return Shaft(name="Shaft", material=STEEL, steps=steps)


def by_id(design: Design) -> dict[str, Check]:
    return {check.id: check for check in design.evaluation().checks}


def stops(assembly: Assembly, held: str) -> set[str]:
    """What holds a part along its axis."""
    holds = (hold for joined in assembly.all_connections for hold in joined.holds)
    return {hold.by for hold in holds if hold.held == held and {"z", "+z", "-z"} & set(hold.freedoms)}


def in_bosses() -> tuple[Design, list[InBoss]]:
    """The bearings' middles are at z = ±59. The shaft comes out at +Z."""
    steps = (Step(40, 26, "k6", bearing=True), Step(50, 100), Step(40, 70, "k6", bearing=True))
    rotor = Rotor(shaft(*steps), Stack.mirrored(Gap(100), Rolling("bearing", BALL), Clip()), start=-76)
    design = Design("Case")
    design.add("rotor", rotor.group("Rotor").assembly())
    locating = BearingSeat("Locating", STEEL, BALL, "H7", 50, 76, 40, 82, locating=True)
    floating = replace(locating, name="Floating", locating=False, seal=shaft_seal(40))
    housed = []
    for number, seat in enumerate((locating, floating), start=1):
        frame = Placement.along_z(0, flipped=number == 1) @ seat.boss_frame
        boss, ring = (
            design.add(f"boss {number}", seat.boss_part, frame),
            design[f"rotor/bearing {number}/bearing"],
        )
        housed.append(InBoss(seat, boss, ring, NONE, service=Service(speed=1000)))
    return design, housed


def test_only_the_locating_bearing_is_held_along_its_axis() -> None:
    design, housed = in_bosses()
    design.join("locating", housed[0], NONE)
    design.join("floating", housed[1], NONE)
    assembly = design.assembly()
    assert {"boss 1", "locating/cap"} <= stops(assembly, "rotor/bearing 1/bearing")
    assert stops(assembly, "rotor/bearing 2/bearing") == {"rotor/shaft", "rotor/bearing 2/circlip"}
    assert not Ledger(assembly, ()).stray_parts()
    assert verify(assembly).ok


def test_a_thrust_towards_the_cap_loads_its_bolts() -> None:
    design, housed = in_bosses()
    design.join("locating", housed[0], Load((1500, 0, -400)))
    design.join("floating", housed[1], Load((4500, 0, 0)))
    checks = by_id(design)
    assert (checks["locating.life"].term("Fr"), checks["locating.life"].term("Fa")) == pytest.approx(
        (1.5, 0.4)
    )
    assert "locating.bolts.opening" in checks
    ledger = Ledger(design.assembly(), list(checks.values()))
    assert [joined.role for joined in ledger.unchecked["a test"]] == ["floating/bolts"]


def test_a_bearing_beside_its_boss_is_refused() -> None:
    design, housed = in_bosses()
    with pytest.raises(DescriptionError, match="'rotor/bearing 2/bearing' does not lie in 'boss 1'"):
        design.join("housing", replace(housed[0], bearing=design["rotor/bearing 2/bearing"]), NONE)


@pytest.mark.parametrize("is_cartridge", [False, True])
def test_a_flanged_housing_bores_and_drills_its_wall(is_cartridge: bool) -> None:
    housing = FlangedHousing(ROLLER, "P6", thread("M12"), wall=20, middle=-10, sleeve=80)
    if is_cartridge:
        housing = CartridgeHousing(**vars(housing), hole=200, backing=0)
    design = Design("Side")
    wall = design.add("wall", PLATE("Wall", Profile.rectangle(400, 400), 20))
    rotor = Rotor(shaft(Step(60, 300, "g6")), Stack.of(Journal("bearing", ROLLER.width)), start=-140)
    seat = design.add("rotor", rotor.group("Rotor").assembly())["bearing"]
    design.join("housing", InFlangedHousing(housing, wall["top"], seat), Load((10_000, 0, 0)))
    assembly, checks = design.assembly(), by_id(design)
    holes = {one.diameter: len(one.entries) for one in assembly.item_at("wall").holes}  # type: ignore[union-attr]
    assert holes == {housing.pilot: 1, thread("M12").clearance_hole: 12}
    assert checks["housing.static"].term("Fr") == pytest.approx(5 if is_cartridge else 10)
    ledger = Ledger(assembly, list(checks.values()))
    assert not ledger.stray_parts()
    assert not ledger.forgotten
    assert not verify(assembly).interferences


def test_a_pillow_block_is_bolted_down_and_checked_with_its_bolts() -> None:
    block, design = pillow_block(ROLLER), Design("Stand")
    seat = design.add("seat", PLATE("Seat", Profile.rectangle(400, 200), 15))["top"]
    design.add("shaft", shaft(Step(60, 200)), Placement.at((0, -100, 15 + block.axis_height), z=Y))
    design.join(
        "bearing", InPillowBlock(block, seat, "shaft", service=Service(speed=50)), Load((3000, 0, -4000))
    )
    checks, assembly = by_id(design), design.assembly()
    assert checks["bearing.life"].term("Fr") == pytest.approx(5)
    assert "bearing.bolts.slip" in checks
    assert not Ledger(assembly, list(checks.values())).unchecked
    assert verify(assembly).ok
    with pytest.raises(DescriptionError, match="lies 5 mm off the axis of 'shaft'"):
        design.join("other", InPillowBlock(block, seat.moved(x=5), "shaft"), NONE)


def test_two_bearings_in_a_wheel_share_its_load() -> None:
    bores = ((80, 18, "M7"), (72, 10, None), (80, 18, "M7"))
    group = Group("Wheel")
    wheel = group.add("wheel", Ring(name="Wheel", material=STEEL, outside=((200, 46, None),), inside=bores))
    in_bore = InBore(BALL, wheel, (Placement(), Placement.along_z(46, flipped=True)))
    group.join("bearings", in_bore)
    (static,) = in_bore.checks(group, [Load((8000, 0, 0))], "wheel", "Wheel")
    assert static.value == pytest.approx(BALL.static_rating / 4000)
    # 14 mm outside a span of 28 mm.
    (static,) = in_bore.checks(group, [Load((8000, 0, 0), at=(0, 0, 51))], "wheel", "Wheel")
    assert static.term("Fr") == pytest.approx(12)
    assert verify(group.assembly()).ok


def test_a_load_that_comes_and_goes_counts_by_its_cubic_mean() -> None:
    """The mean of ((1 + sin θ) / 2)³ is 5/16, whichever way the load points."""
    draw = random.Random(17)
    for _ in range(10):
        force = Placement.turned(draw.uniform(0, 360)).direction((4000, 0, 0))
        life, _, static, *_ = Service(speed=500).checks("b", "B", BALL, Load(force).pulsating())
        assert life.term("Fr") == pytest.approx(4 * (5 / 16) ** (1 / 3))
        assert static.term("Fr") == pytest.approx(4)
