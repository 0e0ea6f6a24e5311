"""Cindrić (2024): cylinders, lugs and pins. And the geometry of a cylinder's mounts."""

import math
import random

import pytest

from machwright.calc.cylinders import cylinder_force, oil_flow
from machwright.calc.linkage import Crank, dead_point_check, paired_mounts, stroke_for
from machwright.calc.lugs import bearing_check, root_check
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins import eye_pressure_check
from machwright.standards._table import NotInTable
from machwright.standards.cylinders import cylinder_row
from machwright.standards.split_pins import split_pin_for


def published(value):
    return pytest.approx(value, rel=0.01)


@pytest.mark.parametrize(
    ("size", "forces", "flows"),
    [("25/14", (7850, 5390), (2.94, 2.02)), ("50/28", (31400, 21550), (11.78, 8.08))],
)
def test_catalogue_forces_and_flows(size, forces, flows):
    cylinder = HydraulicCylinder(cylinder_row(size), 100)
    areas = (cylinder.area, cylinder.annulus)
    assert [cylinder_force(area, 160) for area in areas] == published(forces)
    assert [oil_flow(area, 100) for area in areas] == published(flows)


def test_the_lift_rod_buckles():
    lift = HydraulicCylinder(cylinder_row("50/28"), 1450)
    assert lift.buckling_length == 3073
    assert lift.capacities.buckling == published(1889.2)


@pytest.mark.parametrize(
    ("size", "force", "cheek", "in_eye", "in_cheek"),
    [("50/28", 1509.2, 5, 3.02, 6.03), ("40/22", 5384, 8, 16.82, 16.82), ("25/14", 778, 5, 3.11, 7.78)],
)
def test_pin_pressures(size, force, cheek, in_eye, in_cheek):
    row = cylinder_row(size)
    assert eye_pressure_check("", "", force=force, pin=row.pin, width=row.eye_width).value == published(
        in_eye
    )
    pressure = bearing_check("", "", force=force / 2, diameter=row.pin, thickness=cheek, allowed=24)
    assert pressure.value == published(in_cheek)


def test_lug_roots():
    def root(**loads):
        return root_check("", "", normal=0, allowed=90, **loads).value

    assert root(shear=389, moment=389 * 47, width=36, thickness=5) == published(17.33)
    assert root(shear=5866, moment=586600, width=85, thickness=15) == published(33.44)
    # Eq. 376 has 63 MPa, with 25.56 for the 26.16 of eq. 371.
    lower = root(shear=math.hypot(4725, 1178), moment=472500, side_moment=117800, width=85, thickness=15)
    assert lower == published(63)


def test_split_pins_are_those_of_the_parts_list():
    assert [split_pin_for(pin).size for pin in (10, 18, 20, 35)] == [3.2, 5, 5, 8]
    with pytest.raises(NotInTable, match="120 mm"):
        split_pin_for(120)


def test_the_lever_of_a_crank_is_its_stroke_for_each_radian():
    chance = random.Random(5)
    for _ in range(40):
        crank = Crank(*((chance.uniform(-400, 400), chance.uniform(-400, 400)) for _ in range(2)))
        stroke = crank.length(1e-3) - crank.length(-1e-3)
        assert crank.lever(0) == pytest.approx(stroke / math.radians(2e-3))


def test_a_dead_point_inside_the_swing_is_found():
    crank = Crank((0, 400), (100, 0))
    assert crank.dead_points(-100, 100) == pytest.approx([-90, 90])
    assert crank.lengths(0, 170) == pytest.approx((300, math.hypot(100, 400)))
    assert not dead_point_check("", "", crank, 0, 170).holds


def test_a_pair_slews_a_half_turn_that_neither_could_alone():
    crank = paired_mounts(90, arm=71, lead=40, anchor_x=-75, dead_length=159)
    assert not dead_point_check("", "", crank, -90, 90).holds
    assert dead_point_check("", "", crank, -90, 90, paired=True).holds
    assert crank.lengths(-90, 90)[0] >= 159 + stroke_for(crank, -90, 90)
