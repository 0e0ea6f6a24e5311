"""Welds in fatigue, against fatpack 0.7.8, a published example and hand formulas."""

import math
import random

import pytest

from machwright.calc import CrossSection, Load, SectionChecks
from machwright.calc import weld_fatigue as en
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import (
    all_round,
    both_sides,
    weld_checks,
    weld_group_fatigue_check,
)
from machwright.standards.materials import material

STEEL = material("S355J2")


def test_the_direct_curve_is_fatpacks():
    cycles = (1e4, 1e5, 2e6, 5e6, 2e7, 1e8, 1e9)
    theirs = [415.2105, 192.7237, 71.0, 52.31325, 39.64603, 28.73463, 28.73463]
    assert [en.direct_strength(71, one) for one in cycles] == pytest.approx(theirs, rel=1e-6)
    theirs = [89477.75, 3313990.7, 10616120, 80616164]
    assert [en.direct_endurance(71, one) for one in (200, 60, 45, 30)] == pytest.approx(theirs, rel=1e-6)


def test_the_shear_curve_is_fatpacks_of_slope_5():
    ours = [en.shear_strength(80, one) for one in (1e4, 1e6, 1e8, 1e10)]
    assert ours == pytest.approx([230.8320, 91.89587, 36.58440, 36.58440], rel=1e-6)
    assert en.damage_sum(80, [(120, 1e5), (50, 5e6)], shear=True) == pytest.approx(0.6181061)


@pytest.mark.parametrize(
    ("category", "spectrum", "theirs"),
    [
        (90 / 1.35, [(120, 2e4), (70, 3e5), (40, 4e6), (20, 1e8)], 0.5184340),
        (36 / 1.15, [(60, 5e4), (25, 1e6), (15, 2e7)], 0.8959890),
    ],
)
def test_a_damage_sum_is_fatpacks(category, spectrum, theirs):
    assert en.damage_sum(category, spectrum) == pytest.approx(theirs)


def test_idea_staticas_example():
    """ "Fatigue analysis according to EN 1993-1-9": categories 90 and 70, with γMf 1.15."""
    direct, shear = 90 / 1.15, 70 / 1.15
    borne = [en.direct_endurance(direct, one) for one in (60, 50, 20)]
    assert borne == pytest.approx([4_438_235, 10_200_230, math.inf], rel=0.002)
    borne = [en.shear_endurance(shear, one) for one in (60, 40, 10)]
    assert borne == pytest.approx([2_149_190, 16_320_409, math.inf], rel=0.002)
    assert en.damage_sum(direct, [(60, 1.5e6), (50, 3e6), (20, 1e7)]) == pytest.approx(0.632, abs=1e-3)
    in_shear = en.damage_sum(shear, [(60, 1.5e6), (40, 3e6), (10, 1e7)], shear=True)
    assert in_shear == pytest.approx(0.882, abs=1e-3)


def test_table_3_1():
    methods = ("damage tolerant", "safe life")
    found = [
        Life(2e6, consequence, method).partial_factor for method in methods for consequence in ("low", "high")
    ]
    assert found == [1.0, 1.15, 1.15, 1.35]


def test_one_range_is_level_beyond_the_fatigue_limit_and_a_spectrum_is_not():
    assert en.allowed_range(71, Life(1e9, "high")) == pytest.approx(0.737 * 71 / 1.35, rel=1e-3)
    # Once its largest range is over the limit, the 5·10⁷ lesser ones do damage too.
    rare = Life(1e4, "high", lesser=((0.9, 5e7),))
    assert en.allowed_range(71, rare) == pytest.approx(0.737 * 71 / 1.35, rel=1e-3)
    mixed = Life(1e5, "low", lesser=((0.8, 1e6),))
    assert en.allowed_range(71, mixed) == pytest.approx(71 / 1.15 * (2e6 / (1e5 + 0.8**3 * 1e6)) ** (1 / 3))


def test_few_cycles_earn_no_more_than_the_curves_start_or_one_and_a_half_yields():
    assert en.allowed_range(36, Life(10)) == pytest.approx(36 * 200 ** (1 / 3) / 1.15)
    assert en.allowed_range(125, Life(1e4), yield_strength=355) == 1.5 * 355
    assert en.allowed_range(100, Life(1e4), shear=True) == pytest.approx(1.5 * 235 / math.sqrt(3))


def test_a_thick_plate_is_weaker_at_a_weld():
    thin, thick = (
        SectionChecks("a", "A", CrossSection.strip(100, t), STEEL, "A strip").fatigue(
            Life(2e6), 71, moment=1e6
        )
        for t in (25, 50)
    )
    assert (thin.limit, thick.limit) == pytest.approx((71 / 1.15, 0.8706 * 71 / 1.15), rel=1e-4)


def test_direct_and_shear_that_each_hold_can_fail_together():
    lines, life = both_sides(100, 10, 5), Life(2e6, "high")
    across, along = 0.9 * 36 / 1.35 * 1000, 0.9 * 80 / 1.35 * 1000

    def check(x, z):
        return weld_group_fatigue_check("a", "A", lines, Load((x, 0, z), at=(0, 0, 0)), life=life)

    assert check(0, across).utilisation == pytest.approx(0.9)
    assert check(along, 0).holds
    assert not check(1.12 * along, 0).holds
    assert check(along, across).utilisation ** 3 == pytest.approx(0.9**3 + 0.9**5)


@pytest.mark.parametrize("bad", [{"cycles": 0}, {"cycles": math.nan}, {"lesser": ((1.2, 1e6),)}])
def test_a_life_that_is_none_is_refused(bad):
    with pytest.raises(ValueError, match="a life needs cycles"):
        Life(**bad)


def test_the_smallest_throat_that_holds_fails_in_fatigue_when_thinner_or_used_harder():
    rng = random.Random(19)
    for _ in range(40):
        width, height = rng.uniform(60, 300), rng.uniform(60, 300)
        load = Load(tuple(rng.uniform(2e4, 6e4) for _ in range(3)), at=(0, 0, rng.uniform(100, 400)))
        life = Life(10 ** rng.uniform(5, 6.3), "low")

        def failed(throat, life, load=load, width=width, height=height):
            acting = load.pulsating() if life else load
            checks = weld_checks("w", "W", all_round(width, height, throat), STEEL, acting, life=life)
            return {check.id for check in checks if not check.holds}

        throat = next(size for size in (1.05**step for step in range(200)) if not failed(size, life))
        assert failed(throat / 1.05, life) == {"w.weld_fatigue"}
        assert failed(throat, Life(life.cycles, "high")) == {"w.weld_fatigue"}
        assert failed(throat, Life(2 * life.cycles)) == {"w.weld_fatigue"}
        assert not failed(throat / 1.05, None)
