"""The gearbox of the published stone crusher: four gears of module 5 with 56 teeth."""

import pytest

from machwright.calc import gears
from machwright.calc.gear_mesh import Gear, GearFactors, Mesh
from machwright.calc.gear_pair import Pair
from machwright.calc.gear_strength import strength_checks
from machwright.calc.shaft import Force, LoadedShaft
from machwright.standards.materials import material


def test_geometry():
    teeth = gears.Toothing(5, 56)
    assert teeth.tip_diameter == 290
    assert teeth.root_diameter == 267.5
    assert teeth.base_diameter == pytest.approx(263.11, abs=0.01)
    assert teeth.span(teeth.span_teeth) == pytest.approx(99.86, abs=0.015)
    assert Pair(module=5, teeth=(56, 56), width=75).contact_ratio == pytest.approx(1.77, abs=0.005)


def test_teeth_with_the_published_factors():
    gear = Gear(56, material("E295"))
    mesh = Mesh(module=5, width=75, driver=gear, driven=gear, torque=287_235, speed_rpm=998, quality=7)
    factors = GearFactors(
        dynamic=1,
        root_face=1,
        flank_face=1,
        root_transverse=1.77,
        flank_transverse=1.35,
        form=2.31,
        root_contact=0.56,
        elasticity=189.5,
        zone=2.5,
        flank_contact=0.86,
        root_strength=190,
        flank_strength=340,
    )
    root, flank, *_ = strength_checks("g", "Gears", mesh, root_safety=2, flank_safety=1.5, factors=factors)
    assert (root.value, root.limit) == pytest.approx((12.527, 95), rel=1e-3)
    assert flank.value == pytest.approx(209.254, rel=1e-3)


def test_output_shaft():
    # Published as 3318.5 and −931.6 N.
    shaft = LoadedShaft((0, 154), (Force(75, y=-2051.678 - 137.732), Force(-105, y=-32.667 - 164.808)))
    assert [reaction.y for reaction in shaft.reactions] == pytest.approx([1455.3, 931.6], rel=1e-4)


def test_input_shaft_with_its_overhung_pulley():
    shaft = LoadedShaft((0, 157), (Force(75, y=-137.732), Force(279, y=-397.207 - 1499.922)))
    assert [reaction.y for reaction in shaft.reactions] == pytest.approx([-1402.266, 3437.127], rel=1e-5)
