"""Members, struts and weld groups against hand formulas and tabled values."""

import math
import random

import numpy as np
import pytest

from machwright.calc import Load
from machwright.calc.buckling import buckling_stress, critical_moment, reduction
from machwright.calc.member_strength import fibre_stresses, stability, stresses
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import (
    WeldLine,
    all_round,
    both_sides,
    weld_group_check,
    weld_group_fatigue_check,
    weld_lines,
    weld_stress,
)
from machwright.model.placement import Placement
from machwright.standards.materials import material
from machwright.standards.sections import section

STEEL = material("S235JR")


def forces(axial=0, across=0, upright=0, torque=0, strong=0, weak=0):
    return np.array([[[axial, across, upright, torque, strong, weak]]], dtype=float)


def test_corner_of_an_i_section_takes_both_moments_and_the_axial_force():
    normal, _ = stresses(section("HEB 200"), forces(axial=-100e3, strong=30e6, weak=5e6))
    assert normal.item() == pytest.approx(100e3 / 7810 + 30e6 / 570e3 + 5e6 / 200e3, rel=0.005)


@pytest.mark.parametrize(
    ("name", "load", "expected"),
    [
        ("IPE 300", {"upright": 1e5}, 1e5 * 314e3 / (8356e4 * 7.1)),
        ("RD 40", {"torque": 1e6}, 16e6 / (math.pi * 40**3)),
        ("RD 40", {"across": 1e4}, 4 / 3 * 1e4 / (math.pi * 400)),
        ("SHS 80x4", {"upright": 1e4}, 1e4 * 34.0e3 / 2 / (114e4 * 8)),
    ],
)
def test_peak_shear(name, load, expected):
    assert stresses(section(name), forces(**load))[1].item() == pytest.approx(expected, rel=0.01)


def test_angle_bent_about_its_weak_principal_axis():
    angle = section("L 50x50x5")
    # Tabled: Iv = 4.54 cm⁴, and the heel lies 19.9 mm from that axis.
    peaks = [np.abs(fibre_stresses(angle, forces(strong=1e5, weak=sign * 1e5))).max() for sign in (1, -1)]
    assert max(peaks) == pytest.approx(math.sqrt(2) * 1e5 * 19.9 / 4.54e4, rel=0.01)


@pytest.mark.parametrize(("curve", "chi"), [("a", 0.6656), ("b", 0.5970), ("c", 0.5399), ("d", 0.4671)])
def test_european_buckling_curves(curve, chi):
    assert (reduction(1, curve), reduction(0.1, curve)) == pytest.approx((chi, 1), abs=1e-4)


def test_pinned_column_is_at_its_limit_under_its_buckling_resistance():
    # HEB 200 over 4 m: λ̄ = 4000 / 50.7 / 93.9 = 0.84 on curve c.
    found = stability(section("HEB 200"), STEEL, forces(axial=-0.637 * 7810 * 235), (4000, 4000, 4000), 1)
    assert found.usage.item() == pytest.approx(1, rel=0.005)


def test_lateral_torsional_buckling_of_an_ipe_300():
    # Timoshenko: Mcr = π/L √(E Iz G It) √(1 + π² E Iw / (L² G It)).
    twist = 210e3 / 2.6 * 20.1e4
    moment = (
        math.pi / 6000 * math.sqrt(210e3 * 604e4 * twist * (1 + math.pi**2 * 210e3 * 126e9 / 36e6 / twist))
    )
    assert critical_moment(6000, 604e4, 20.1e4, 126e9, STEEL) == pytest.approx(moment)
    long, short = (
        stability(section("IPE 300"), STEEL, forces(strong=80e6), (1, 1, span), 1) for span in (6000, 300)
    )
    assert short.usage.item() == pytest.approx(80e6 / (557e3 * 235), rel=0.005)
    assert long.usage.item() > 1


@pytest.mark.parametrize("name", ["S235JR", "S355J2", "E295", "C45"])
def test_buckling_stress_falls_from_yield_to_euler(name):
    steel = material(name)
    line = [buckling_stress(slenderness, steel) for slenderness in range(1, 250)]
    assert line == sorted(line, reverse=True)
    assert line[0] <= steel.yield_strength
    assert line[119] == pytest.approx(math.pi**2 * 210e3 / 120**2)


def test_shigley_welds_in_torsion():
    """Example 9-1: three fillets of 6 mm leg round a channel's end, 43.9 MPa at the far corners."""
    lines = weld_lines([[(56, 95, 0), (0, 95, 0), (0, -95, 0), (56, -95, 0)]], 0.707 * 6)
    assert weld_stress(lines, Load((0, -25e3, 0), at=(-100, 0, 0))) == pytest.approx(43.9, rel=0.01)


def test_weld_all_round_in_bending_has_the_tabled_line_modulus():
    stress = weld_stress(all_round(60, 100, 4), Load(moment=(1e6, 0, 0), at=(0, 0, 0)))
    assert stress == pytest.approx(1e6 / (4 * (60 * 100 + 100**2 / 3)))


def test_one_line_of_weld_bends_its_throat():
    stress = weld_stress([WeldLine((0, 0, 0), (100, 0, 0), 5)], Load(moment=(1e4, 0, 0), at=(0, 0, 0)))
    assert stress == pytest.approx(6e4 / (100 * 5**2))


def test_weld_checks_fail_beyond_their_limits():
    lines, load = both_sides(100, 10, 5), Load((0, 0, 150e3), at=(0, 0, 0))
    assert weld_group_check("a", "A", lines, load, STEEL).utilisation == pytest.approx(225 / 207.8, rel=1e-3)
    assert weld_group_fatigue_check("a", "A", lines, load, life=Life(2e6)).utilisation == pytest.approx(
        150 * 1.15 / 36
    )


@pytest.mark.parametrize("seed", range(3))
def test_weld_stress_does_not_depend_on_the_axes(seed):
    rng = random.Random(seed)

    def vector():
        return tuple(rng.uniform(-100, 100) for _ in range(3))

    lines = [WeldLine(vector(), vector(), 4) for _ in range(3)]
    load, place = Load(vector(), moment=vector(), at=vector()), Placement.at(vector(), z=vector())
    moved = [WeldLine(place.point(one.start), place.point(one.end), 4) for one in lines]
    turned = Load(place.direction(load.force), moment=place.direction(load.moment), at=place.point(load.at))
    assert weld_stress(moved, turned) == pytest.approx(weld_stress(lines, load))
