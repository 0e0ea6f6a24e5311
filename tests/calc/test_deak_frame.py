"""The portal of L. Deak's spring rig, 2022, and the closed frame against Pynite."""

import random

import pytest
from Pynite import FEModel3D

from machwright.calc import Load
from machwright.calc.guarding import opening_check
from machwright.calc.plates import bending_check
from machwright.calc.portals import Bar, ClosedFrame
from machwright.calc.sections import Rectangle, stacked_section
from machwright.calc.weld_groups import weld_lines, weld_stress
from machwright.standards.sections import section

FORCE = 30e3
# Eq. 69: the throats round a UPE 300, folded into the joint's face.
TOP_WELD = [Rectangle(10, 100), Rectangle(300, 5, 100), Rectangle(10, 75), Rectangle(240, 5, 85.5)]


def stress(moment, modulus):
    return bending_check("", "", moment=moment, modulus=modulus, allowed=160, method="").value


def test_top_beam_and_upright_under_the_published_moment():
    assert stress(FORCE * 329, 24316600 / 123) == pytest.approx(50, rel=0.01)
    # Printed as 13, with W ten times too large.
    assert stress(FORCE * 329, section("UPE 300").Wz) == pytest.approx(130.6, rel=0.01)


def test_top_weld():
    weld = stacked_section(TOP_WELD)
    assert (weld.area, weld.centroid, weld.second_moment) == pytest.approx((4450, 75.8, 4204265), rel=0.01)
    pull, moment = FORCE / 3575, FORCE * 324.2
    assert stress(moment, weld.second_moment / (105 - weld.centroid)) + pull == pytest.approx(77, rel=0.015)
    assert stress(moment, weld.modulus) - pull == pytest.approx(166, rel=0.01)


@pytest.mark.parametrize(("throat", "second_moment"), [(5, 5625000), (6, 6750000)])
def test_middle_weld(throat, second_moment):
    lines = weld_lines([[(0, y, -75), (0, y, 75)] for y in (-70, -50, 50, 70)], throat)
    found = weld_stress(lines, Load(moment=(0, FORCE * 300, 0), at=(0, 0, 0)))
    assert found == pytest.approx(FORCE * 300 * 75 / second_moment, rel=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_a_closed_frame_agrees_with_pynite(seed):
    draw = random.Random(seed).uniform
    span, height, stiff = draw(400, 1200), draw(600, 1500), 1e9
    top, deck, column = (Bar(draw(2e6, 6e7), stiff) for _ in range(3))
    model = FEModel3D()
    model.add_material("steel", 210e3, 80769, 0.3, 0)
    places = {"a": (0, 0), "m": (span / 2, 0), "b": (span, 0), "c": (span, height), "n": (span / 2, height)}
    for name, (x, y) in (places | {"d": (0, height)}).items():
        model.add_node(name, x, y, 0)
    for ends, bar in {"am": deck, "mb": deck, "bc": column, "cn": top, "nd": top, "da": column}.items():
        model.add_section(ends, stiff, bar.second_moment, bar.second_moment, 1e6)
        model.add_member(ends, *ends, "steel", ends)
    model.def_support("m", *[True] * 6)
    model.add_node_load("n", "FY", FORCE)
    model.analyze_linear(check_stability=False)
    frame, upright = ClosedFrame(span, height, (top, deck), column, 210e3), model.members["da"]
    moments = [abs(upright.moment("Mz", x)) for x in (0, height)]
    assert frame.corner_moments(FORCE) == pytest.approx(moments, rel=1e-3)
    assert frame.stretch(FORCE) == pytest.approx(model.nodes["n"].DY["Combo 1"], rel=1e-3)


@pytest.mark.parametrize(("opening", "holds"), [(30, True), (40, False), (121, False)])
def test_a_mesh_keeps_out_a_hand_but_not_an_arm(opening, holds):
    assert opening_check("", "", opening=opening, distance=195).holds == holds
