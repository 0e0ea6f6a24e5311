"""The circuit of Deak (2022), 4.4.1, and pipe formulas against textbook forms."""

import math
from dataclasses import replace

import pytest

from machwright.calc import circuits
from machwright.calc.routes import Route
from machwright.elements.hydraulics import circuit as sizing
from machwright.elements.hydraulics.choices import CircuitChoices
from machwright.errors import SizingError
from machwright.sizing.chooser import Chooser
from machwright.standards.piping import tube_row

DUTY = sizing.CircuitDuty(force=30e3, area=5026, travel=76, cycles_per_minute=5, pressure_bar=60)


def values_of(duty, unit):
    return sizing.Circuit(duty, unit, tube_row("22x2")).values()


def sized(**pins):
    unit = sizing.size_power_unit(Chooser(), DUTY, CircuitChoices(**pins))
    return unit, {
        check.id: check for check in sizing.power_unit_checks("hydraulics", "Hydraulics", DUTY, unit)
    }


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("piston_speed", 12.67),
        ("cylinder_flow", 3.82),
        ("pump_flow", 4.27),
        ("work_power", 422),
        ("pump_displacement", 3.1),
        ("tank_volume", 20),
    ],
)
def test_published_figures(name, published):
    assert values_of(DUTY, sized()[0])[name].value == pytest.approx(published, rel=0.01)


def test_the_published_heat_balance_counts_only_the_spilt_oil():
    # Printed as 26.1; 37 W over 5.5 W/K gives this.
    values = values_of(replace(DUTY, spill_only=True), sized(cooler=0)[0])
    assert values["oil_temperature"].value == pytest.approx(31.7, rel=0.01)


def test_the_published_tank_needs_a_cooler():
    bare = sized(cooler=0)[1]["hydraulics.oil_temperature"]
    assert bare.status == "fail"
    assert bare.value == pytest.approx(25 + 60e5 * 4.27 / 6e4 / 0.9 / 5.5, rel=0.01)
    assert all(check.holds for check in sized()[1].values())
    assert sized(tank_volume=100)[0].cooler == 0


@pytest.mark.parametrize(
    ("pin", "value", "id"),
    [("pump_displacement", 2.5, "flow"), ("motor_power", 0.37, "motor"), ("tank_volume", 10, "tank")],
)
def test_a_pin_that_is_too_small_fails_its_check(pin, value, id):
    assert [name for name, check in sized(**{pin: value})[1].items() if not check.holds] == [
        f"hydraulics.{id}"
    ]


def test_laminar_loss_is_hagen_poiseuille():
    pascals = 128 * 46e-6 * 870 * 3 * (5 / 6e4) / (math.pi * 0.008**4)
    assert circuits.pipe_loss(5, 8, 3000) == pytest.approx(pascals / 1e5)


def test_turbulent_friction_is_on_moodys_smooth_curve():
    assert circuits.friction_factor(1e4) == pytest.approx(0.0309, rel=0.03)


def test_a_route_by_hand():
    # Along X, left to Y, then up. Looking along Y, the bend's inside goes from −X to +Z: clockwise.
    route = Route(((0, 0, 0), (100, 0, 0), (100, 200, 0), (100, 200, 50)), 20)
    assert route.straights == pytest.approx([80, 160, 30])
    assert route.angles == pytest.approx([90, 90])
    assert route.rotations == pytest.approx([0, 90])
    assert route.length == pytest.approx(270 + 20 * math.pi)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (((0, 0, 0),), "two points"),
        (((0, 0, 0), (0, 0, 0)), "are the same"),
        (((0, 0, 0), (50, 0, 0), (99, 0, 0)), "turns by 0.0°"),
        (((0, 0, 0), (50, 0, 0), (50, 30, 0), (99, 30, 0)), "2 and 3 .* too close"),
    ],
)
def test_a_route_that_cannot_be_bent_is_refused(points, words):
    with pytest.raises(SizingError, match=words):
        Route(points, 20)
