"""The pile driver at its default, at the duties of machines on the market, and beyond its tables."""

import math
from collections import Counter

import pytest

import machwright
from machwright.machines.pile_driver.gear_train import TURN
from machwright.model.mass import mass_of

# Force in kN, speed in rpm, shafts, and the catalogue's eccentric moment in kg·m.
MARKET = [
    (275, 2800, 2, 3.2),
    (647, 1600, 4, 23),
    (812, 2300, 4, 14),
    (1250, 1592, 4, 45),
    (1711, 1700, 6, 54),
]


def build(requirements=None, **choices):
    spec = {"format": 1, "kind": "pile-driver", "requirements": requirements or {}, "choices": choices}
    return machwright.build(spec)


@pytest.fixture(scope="module")
def default(pile_driver_build):
    return pile_driver_build[0]


def weights(result):
    """Mass and offset from the shaft of each eccentric, as it is placed."""
    for leaf in result.assembly.leaves():
        if leaf.part.name == "Eccentric":
            measured = mass_of(leaf.part)
            yield measured.mass, leaf.placement.direction((*measured.centre[:2], 0))


def test_the_default_holds(default):
    assert default.ok
    assert 900 <= default.values["dynamic_force"].value <= 927


@pytest.mark.parametrize(("force", "speed", "shafts", "moment"), MARKET)
def test_a_market_duty_builds_with_its_force(force, speed, shafts, moment):
    result = build({"dynamic_force": force, "speed": speed, "eccentric_shafts": shafts})
    assert result.ok
    unbalance = -sum(mass * offset[2] for mass, offset in weights(result)) / 1000
    assert force <= unbalance * (speed * math.pi / 30) ** 2 / 1000 <= 1.03 * force
    assert unbalance == pytest.approx(moment, rel=0.03)


def test_horizontal_forces_cancel_through_a_turn(default):
    rest = mass_of(default.assembly).centre
    heights = []
    for turn in (30, 90, 180, 250):
        x, y, z = mass_of(default.assembly, {TURN: turn}).centre
        assert (x, y) == pytest.approx(rest[:2], abs=2e-3)
        heights.append(z - rest[2])
    moment = 1000 * default.values["eccentric_moment"].value
    assert heights[2] * default.mass_properties.mass == pytest.approx(2 * moment, rel=0.01)


def test_a_thicker_wall_lowers_the_amplitude_through_the_loop(default):
    thick = build(wall_thickness=40)
    added = thick.values["vibrating_mass"].value - default.values["vibrating_mass"].value
    assert added > 300
    for result in (default, thick):
        moving = result.loop[-1]["vibrating_mass_kg"] + 700 + 10000
        by_hand = 2000 * result.values["eccentric_moment"].value / moving
        assert result.values["amplitude"].value == pytest.approx(by_hand)
    assert thick.values["amplitude"].value < 0.98 * default.values["amplitude"].value


def test_a_force_beyond_two_bearings_gets_four_on_half_shafts():
    result = build({"dynamic_force": 1600, "speed": 1700, "eccentric_shafts": 2})
    assert result.ok
    parts = Counter(leaf.part for leaf in result.assembly.leaves())
    by_name = {part.name: part for part in parts}
    bearing, half = next(part for part in parts if "roller" in part.name), by_name["Eccentric half shaft"]
    assert (parts[bearing], parts[half], parts[by_name["Inner wall"]]) == (8, 4, 2)
    # Each weight's 400 kN stands midway between two bearings; the teeth and the shaking add a little.
    (life,) = (check for check in result.checks if check.id == "main_bearing.life")
    assert 200 < life.term("Fr") < 250
    assert life.term("P") == pytest.approx(1.2 * life.term("Fr"))
    # The tip goes through the inner bearing with its key in.
    tip = half.keys[0]
    assert math.hypot(tip.diameter / 2 + tip.size.hub_depth, tip.size.width / 2) < bearing.row.bore / 2


def test_a_duty_that_no_bearing_meets_names_the_limit():
    duty = {"dynamic_force": 2500, "speed": 2800, "eccentric_shafts": 2, "bearing_life": 20000}
    result = build(duty, bearings_per_shaft=2)
    assert not result.calculations_hold
    assert any("bearing" in limit and "The limit that binds" in limit for limit in result.limits)
