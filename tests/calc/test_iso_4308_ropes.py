"""Ropes on their least breaking force, against makers' tables and the standard's selection factors."""

import math
import random
from dataclasses import replace
from types import SimpleNamespace

import pytest
from pydantic import ValidationError

from machwright.calc.ropes import least_breaking_force
from machwright.elements.reeving import HookDuty, ReevingChoices, reeving_checks, size_reeving
from machwright.model import Group, Placement
from machwright.sizing.chooser import Chooser
from machwright.standards.hoisting import duty_group, rope_construction, rope_sizes

GROUPS = ("1Bm", "1Am", "2m", "3m", "4m", "5m")
DUTY = HookDuty(16_800, 6000, 5, "3m", 3, block_mass=200)


def checked(duty=DUTY, **given):
    pins = ReevingChoices(**given)
    reeving = size_reeving(Chooser(), duty, pins)
    found = reeving_checks(reeving, duty, pins, frame_top=0, block_axle=-9000, rope_offsets=(116, 333))
    return reeving, {check.id: check for check in found}


def failed(checks):
    return {id for id, check in checks.items() if not check.holds}


@pytest.mark.parametrize(
    ("name", "diameter", "grade", "tabled"),
    [
        # Unirope's metric overhead crane ropes.
        ("6x19 FC", 8, 1960, 41.4),
        ("6x36 FC", 8, 1960, 41.4),
        ("6x36 IWRC", 13, 1960, 118),
        ("8x19 IWRC", 10, 1960, 69.8),
        # Pfeifer's 6×36 WS.
        ("6x36 IWRC", 20, 1770, 252),
        ("6x36 IWRC", 40, 1960, 1120),
    ],
)
def test_the_least_breaking_force_is_the_makers(name, diameter, grade, tabled):
    assert least_breaking_force(diameter, grade, rope_construction(name).breaking_factor) == 1000 * tabled


def test_the_selection_factors_of_table_1():
    """C = d / √S for a 6×36 with a steel core in grade 1770, in M3 to M8."""
    breaking = least_breaking_force(10, 1770, rope_construction("6x36 IWRC").breaking_factor)
    ours = [10 / math.sqrt(breaking / duty_group(name).rope_safety) for name in GROUPS]
    assert ours == pytest.approx([0.075, 0.080, 0.085, 0.094, 0.106, 0.120], abs=6e-4)


@pytest.mark.parametrize(("hoisting_class", "load", "safety"), [(1, 20_300, 5.07), (2, 19_150, 5.37)])
def test_a_rope_that_holds_on_its_wires_sum_can_fail_on_its_breaking_force(hoisting_class, load, safety):
    duty = replace(DUTY, load=load, hoisting_class=hoisting_class)
    checks = checked(duty, rope_diameter=20)[1]
    assert failed(checks) == {"rope.breaking_force"}
    by_hand = 259e3 / ((load + 200) * 9.81 / (4 * 0.9925))
    assert checks["rope.breaking_force"].value == pytest.approx(by_hand) == pytest.approx(safety, rel=0.01)
    assert checked(duty)[0].rope_diameter == 22


def test_a_sized_rope_has_zp_and_the_next_smaller_fails():
    rng, zp = random.Random(43), dict(zip(GROUPS, (3.55, 4, 4.5, 5.6, 7.1, 9), strict=True))
    for _ in range(20):
        group, load = rng.choice(GROUPS), rng.uniform(2500, 30_000)
        duty = HookDuty(load, 6000, rng.uniform(1, 10), group, rng.randint(1, 4), block_mass=load / 80)
        reeving, checks = checked(duty)
        assert not failed(checks)
        assert 1.005 * 0.33 * reeving.rope_diameter**2 * 1960 >= zp[group] * 1.0125 * load * 9.81 / 3.97
        smaller = max(size for size in rope_sizes() if size < reeving.rope_diameter)
        weakened = failed(checked(duty, rope_diameter=smaller)[1])
        assert weakened
        assert weakened <= {"rope.breaking_force", "rope.diameter"}


def test_the_order_states_the_force_that_was_checked():
    reeving, checks = checked(rope_diameter=20, rope_breaking_force=225)
    assert failed(checks) == {"rope.breaking_force"}
    for one, force in ((reeving, 225), (checked()[0], 259)):
        drum = SimpleNamespace(pitch_diameter=460, body_diameter=455, rope_offset=lambda _: 120)
        group = Group("Reeving")
        one.hang(group, Placement(), frame_top=0, block_axle=-1000, lift=6000, drum=drum, extra_rope=7000)
        stock = group["rope"].item.stock
        assert f"fibre core, grade 1960, bright, lay sZ; least breaking force ≥ {force} kN" in stock


def test_a_fill_alone_can_lower_the_breaking_force_and_never_raise_it():
    forces = [checked(rope_diameter=20, rope_fill=fill)[0].breaking_force for fill in (0.4, 0.5, 0.7)]
    assert forces == [207e3, 259e3, 259e3]


@pytest.mark.parametrize(("factor", "counted"), [(1.25, 1.25), (0.95, 1)])
def test_the_type_factor_enlarges_drum_and_sheaves_and_never_shrinks_them(factor, counted):
    reeving, checks = checked(rope_type_factor=factor)
    least = [checks[f"{id}.diameter"].limit for id in ("hook_block.sheave", "equaliser")]
    assert [reeving.least_drum_diameter, *least] == pytest.approx([counted * 20 * h for h in (20, 22.4, 16)])
    assert not failed(checks)


@pytest.mark.parametrize(
    ("pins", "message"),
    [
        ({"rope_breaking_force": 259}, "give its rope_diameter"),
        ({"rope_breaking_force": 400, "rope_diameter": 20}, "together, 308 kN"),
        ({"rope_construction": "6x36"}, "unknown rope construction"),
    ],
)
def test_a_rope_that_cannot_be_is_refused(pins, message):
    with pytest.raises(ValidationError, match=message):
        ReevingChoices(**pins)


def test_the_equaliser_bears_the_sway_that_is_given():
    reeving, pins = checked()[0], ReevingChoices()
    swung = replace(DUTY, sway=0.3)
    found = reeving_checks(reeving, swung, pins, frame_top=0, block_axle=-9000, rope_offsets=(116, 333))
    assert "equaliser.bolts.slip" in failed({check.id: check for check in found})
