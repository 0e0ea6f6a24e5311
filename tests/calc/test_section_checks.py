"""Nominal stresses against hand formulas and Roark's table of torsion."""

import math

import pytest

from machwright.calc import AT_HOLE, AT_WELD, CrossSection, Life, Load, Rectangle, SectionChecks
from machwright.errors import SizingError
from machwright.standards.materials import material


def checks(section, **options):
    return SectionChecks("bar", "Bar", section, material("S235JR"), "A cantilever", **options)


def test_a_net_section_is_held_to_the_strength_of_its_thickness():
    strip = checks(CrossSection.strip(100, 20, holes=20))
    assert strip.stress(Load((0, 0, 160e3))).value == pytest.approx(100)
    assert strip.bending(-1e6).value == pytest.approx(187.5)
    assert strip.bending(1e6).limit == pytest.approx(225 / 1.5)
    with pytest.raises(SizingError, match="leave nothing"):
        CrossSection.strip(20, 10, holes=20)


def test_a_round_bar_under_all_loads():
    load = Load((0, 3e3, 20e3), (0, 0, 4e5), at=(0, 0, 200))
    area, modulus = math.pi * 400, math.pi * 40**3 / 32
    direct, shear = 20e3 / area + 6e5 / modulus, 3e3 / area + 4e5 / (2 * modulus)
    check = checks(CrossSection.round(40), allowed=80).stress(load.times(0.5), load.pulsating())
    assert (check.value, check.limit) == pytest.approx((math.sqrt(direct**2 + 3 * shear**2), 80))


@pytest.mark.parametrize(("ratio", "factor"), [(1, 0.208), (2, 0.246), (10, 0.312)])
def test_torsion_of_a_rectangle(ratio, factor):
    assert CrossSection.on_edge(10 * ratio, 10).torsion_modulus == pytest.approx(
        factor * ratio * 1e3, rel=0.05
    )


def test_a_stack_of_one_is_a_bar_on_edge():
    stack, bar = CrossSection.stacked([Rectangle(10, 100)]), CrossSection.on_edge(100, 10)
    assert (stack.modulus, stack.side_modulus) == pytest.approx((bar.modulus, bar.side_modulus))
    assert stack.torsion_modulus == pytest.approx(3120, rel=0.01)


def test_only_a_weld_makes_a_thick_plate_weaker_in_fatigue():
    strip, life = checks(CrossSection.strip(100, 50)), Life(2e6)
    assert strip.fatigue(life, AT_WELD, force=1e5).limit == pytest.approx(71 * 0.5**0.2 / 1.15)
    half = strip.amplitude(life, AT_HOLE, force=1e5)
    assert (half.value, half.limit) == pytest.approx((20, 45 / 1.15))
