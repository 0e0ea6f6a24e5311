"""I. Čveljo, "Servisna portalna dizalica za lokomotive", 2015: beams, struts, hangers and the towing lug."""

import math

import pytest

from machwright.calc import Load
from machwright.calc.buckling import buckling_check
from machwright.calc.frame import Frame, FrameMember, Node
from machwright.calc.frame_analysis import LoadCase, PlacedFrame, PointLoad, Structure, Support, analyse
from machwright.calc.lugs import eye_stress, hole_check
from machwright.calc.member_checks import MemberGroup, member_checks
from machwright.calc.member_strength import fibre_stresses
from machwright.calc.weld_groups import all_round, weld_stress
from machwright.standards.materials import material
from machwright.standards.sections import section

STEEL, ROPE = material("S235JR"), 49804
GIRDER_LOADS = {385: 57725, 1185: ROPE, 4200: ROPE, 5000: 49505}


def near(value):
    return pytest.approx(value, rel=0.01)


def beam(name, span, loads):
    ends = (Node("a", (0, 0, 0)), Node("b", (span, 0, 0)))
    frame = Frame(ends, (FrameMember("beam", "a", "b", section(name), STEEL),))
    supports = (Support("Z", ends[0].at, "x y z rx"), Support("W", ends[1].at, "y z"))
    case = LoadCase("hoists", tuple(PointLoad((x, 0, 0), (0, 0, -force)) for x, force in loads.items()))
    return analyse(Structure((PlacedFrame("", frame),), supports, (case,)))


def stress(solution):
    return next(member_checks(solution, MemberGroup("beam", "Beam", ("beam",))))


def test_trolley_beam_has_half_the_moment_of_equation_6_2():
    solution = beam("HEB 220", 1472, {736: 2 * ROPE})
    assert solution.member("beam").deflection == near(0.39)
    assert solution.member("beam").strong_moment == near(36.7e6)
    assert 36.7e6 / 736e3 < stress(solution).value < 96


def test_bridge_girder():
    solution = beam("HEM 360", 5385, GIRDER_LOADS)
    assert [solution.reaction(name).force[2] for name in "ZW"] == near([106941, 99897])
    assert solution.member("beam").strong_moment == near(80.545e6)
    # The printed 19 MPa follows from the right modulus of 4300 cm³, not from the printed one.
    assert fibre_stresses(section("HEM 360"), solution.member("beam").forces).max() == near(80.545e6 / 4300e3)
    # Its 1.8 mm is of the whole gantry in solid elements; a beam on rigid supports must sag less.
    assert 0.8 * 1.8 < solution.member("beam").deflection < 1.8


def test_bridge_girder_with_all_loads_in_the_middle():
    solution = beam("HEM 360", 5385, {5385 / 2: sum(GIRDER_LOADS.values())})
    assert solution.member("beam").deflection == near(3.8)


@pytest.mark.parametrize(
    ("name", "length", "slenderness", "published", "right"),
    [("HEM 360", 5385, 69, 1165597, 310 - 1.14 * 69), ("HEB 300", 4700, 62, 552343, 235)],
)
def test_struts_were_given_the_tetmajer_line_of_another_steel(name, length, slenderness, published, right):
    bar = {"force": published, "area": section(name).area, "inertia": section(name).Iz, "length": length}
    mild = buckling_check("a", "A", **bar, material=STEEL, needed_safety=8)
    assert (mild.term("λ"), mild.term("σk")) == near((slenderness, right))
    assert not mild.holds
    # Its line gives the published load, but for the cut-off at the yield strength.
    assert buckling_check("a", "A", **bar, material=material("E295"), needed_safety=8).value == near(8)


@pytest.mark.parametrize(
    ("force", "width", "hole", "thickness", "published"),
    [(ROPE / 2, 180, 115, 8, 108), (ROPE, 200, 120, 15, 94)],
)
def test_equaliser_plates(force, width, hole, thickness, published):
    plate = {"force": force, "width": width, "diameter": hole, "thickness": thickness, "allowed": 225}
    assert hole_check("a", "A", **plate, notch_factor=2.25).value == near(published)
    assert hole_check("a", "A", **plate).term("Kt") == pytest.approx(2.25, rel=0.1)


def test_hanger_weld():
    """Equation 6.8 takes 295 mm from the neutral axis in a weld that is 190 mm wide."""
    ring, pull = all_round(185, 185, 5), ROPE * math.cos(math.radians(4))
    assert weld_stress(ring, Load((0, 0, pull), at=(0, 0, 0))) == near(13.5)
    bending = weld_stress(ring, Load(moment=(105 * pull, 0, 0), at=(0, 0, 0)))
    assert bending * 295 / 92.5 == near(73)
    assert weld_stress(ring, Load((0, 0, pull), at=(105, 0, 0))) == near(13.5 + 22.85)


def test_towing_lug():
    """Equation 7.22 has a moment of F·2c / 6; its terms add up to 87.9 MPa, not 71."""
    assert eye_stress(49639, 80, 130, 15, share=1 / 6) == near(87.9)
    # With F·2c / 8, as in its equation 7.24, the printed result is right.
    assert eye_stress(49639, 80, 130, 15) == near(71)


def test_towing_lug_weld():
    weld = all_round(210 + 7, 15 + 7, 7)
    assert weld_stress(weld, Load((49639 * math.sin(math.radians(60)), 0, 0), at=(0, 0, 0))) == near(12.9)
    # The pull alone exceeds the 6.4 MPa that equation 7.24 gives for pull and bending.
    assert weld_stress(weld, Load((0, 0, 49639 / 2), at=(0, 0, 0))) == near(7.42)
