"""Rolling bearings against the makers' worked examples and the tables of ISO 281."""

import math
import random
from dataclasses import replace
from typing import get_args

import pytest

from machwright.calc import bearing_life as lives
from machwright.calc import bearing_loads as loads
from machwright.calc.bearings import Service
from machwright.calc.load import Load
from machwright.calc.lubrication import GREASED_HOUSING, OIL_BATH, Lubrication
from machwright.standards.bearings import BearingFamily, bearing, bearings
from machwright.standards.drives import pillow_bearing

FAMILIES = get_args(BearingFamily)
ROWS = [row for family in FAMILIES for row in bearings(family)]
NO_FACTORS = dict.fromkeys(("fatigue_load_limit", "e", "y1", "y2", "y0", "f0", "kr"))
# Thick and clean: aISO is above 1 at the loads of these tests.
GOOD_OIL = Lubrication("oil", 320, 50, "normal")


def checked(row, load, speed_rpm=1000, life=1000, axial=0, peak_load=None, lubrication=OIL_BATH, **duty):
    row = bearing(row) if isinstance(row, str) else row
    service = Service(speed=speed_rpm, life=life, lubrication=lubrication, **duty)
    checks = service.checks("b", "Bearing", row, Load((load, 0, axial)), peak=peak_load)
    return {check.id.removeprefix("b."): check for check in checks}


def failing(checks):
    return {name for name, check in checks.items() if check.status == "fail"}


def assumed(check):
    return {term.symbol for term in check.terms if term.assumed}


def test_skf_vibrating_screen():
    """SKF, Rolling bearings 2018, example C.1. It reads ν1 from a chart; a grade of 320 gives its κ of 4."""
    force = 6100 * 0.0081 * 79.2**2 / 2
    checks = checked("22328", force, 756, 20_000, vibrating=True, lubrication=Lubrication("grease", 320, 75))
    modified = checks["modified_life"]
    assert modified.term("P") == pytest.approx(186, rel=0.001)
    assert (modified.term("eC"), modified.term("Cu")) == (0.2, 132)
    assert checks["life"].value == pytest.approx(16_604, rel=0.01)
    assert modified.term("aISO") == pytest.approx(0.92, rel=0.01)
    assert modified.value == pytest.approx(0.92 * 16_604, rel=0.01)


def test_ntn_ball_bearing_with_an_axial_load():
    """NTN, catalogue 2203/E, examples 1 and 2 of the load calculation; its lives are read from a scale."""
    row = replace(bearing("6208"), dynamic_rating=32_500, static_rating=17_800, f0=14)
    life = checked(row, 3200, 650, axial=1800)["life"]
    assert (life.term("X"), life.term("Y"), life.term("P")) == pytest.approx((0.56, 1.44, 4.38), rel=0.005)
    assert life.value == pytest.approx(10_500, rel=0.01)
    assert checked(row, 3200, 650)["life"].value == pytest.approx(27_000, rel=0.01)


def test_nsk_ball_bearing_with_an_axial_load():
    """NSK, Rolling bearings, 5.7, example 3."""
    row = replace(bearing("6208"), dynamic_rating=29_100, static_rating=17_900, f0=14)
    life = checked(row, 2500, 900, axial=1000)["life"]
    assert (life.term("Y"), life.term("P"), life.value) == pytest.approx((1.67, 3.07, 15_800), rel=0.01)


def test_nsk_spherical_roller_bearing_with_an_axial_load():
    """NSK, Rolling bearings, 5.7, example 4."""
    row = replace(bearing("23126"), dynamic_rating=505_000, y1=2.4)
    life = checked(row, 45_000, 500, axial=8000)["life"]
    assert (life.term("P"), life.value) == pytest.approx((64.2, 32_000), rel=0.01)


def test_skf_pump():
    """Example C.3: an NU 311 ECP in oil of VG 68. The viscosities are read from a chart."""
    sizes = {"bore": 55, "outer_diameter": 120, "reference_speed": 6000, "kr": 0.15}
    row = replace(bearing("NJ 2324"), designation="NU 311 ECP", **sizes)
    assert checked(row, 3290, 3000)["least_load"].limit == pytest.approx(0.15 * 8 * 0.875**2)
    assert Lubrication("oil", 68, 70).viscosity == pytest.approx(20, rel=0.03)
    assert Lubrication("oil", 68, 85).viscosity == pytest.approx(13, rel=0.03)
    assert "axial" in failing(checked(row, 3290, 3000, axial=10))


def test_the_reliability_factors_of_table_12():
    table = {90: 1, 95: 0.64, 96: 0.55, 97: 0.47, 98: 0.37, 99: 0.25, 99.6: 0.16, 99.9: 0.093, 99.95: 0.077}
    for reliability, factor in table.items():
        assert float(f"{lives.reliability_factor(reliability):.2g}") == factor


@pytest.mark.parametrize("family", ["deep groove ball", "spherical roller"])
def test_the_curves_of_a_iso_join_rise_and_end(family):
    for ratio in (0.4, 1):
        below, at = (lives.modification_factor(family, each, 0.5) for each in (ratio - 1e-9, ratio))
        assert below == pytest.approx(at, rel=0.002)
    factors = [lives.modification_factor(family, ratio, 0.2) for ratio in (0.01, 0.1, 0.2, 0.5, 1, 2, 4, 9)]
    assert factors == sorted(factors)
    assert factors[1] == pytest.approx(0.1, rel=0.01)
    assert factors[-1] == factors[-2]
    assert lives.modification_factor(family, 4, 1e6) == 50


def test_loads_by_hand():
    assert checked("1215", 1000, axial=100)["life"].term("P") == pytest.approx(1 + 0.37)
    assert checked("1215", 1000, axial=-500)["life"].term("P") == pytest.approx(0.65 + 5.7 * 0.5)
    assert checked("1215", 1000, axial=500, shock=2)["static"].value == pytest.approx(15.6 / 2 / (1 + 2))
    assert checked("22328", 0, axial=1e5)["static"].value == pytest.approx(1560 / 180)
    assert checked("6208", 1000, axial=100)["static"].term("P0") == 1
    assert checked("NJ 2324", 1e5, axial=4e4)["life"].term("P") == pytest.approx(92 + 16)


def test_the_flanges_of_cylindrical_rollers():
    def limit(load, speed):
        return checked("NJ 2324", load, speed, axial=1000)["axial"].limit

    assert limit(10e3, 100) == pytest.approx(5)
    assert limit(100e3, 100) == pytest.approx(0.0023 * 260**1.7)
    assert limit(100e3, 1500) == pytest.approx(7.5 * 1.5 * 1040 ** (2 / 3) * 1e4 / (1500 * 380) - 15)


def test_least_loads_by_hand_only_warn():
    oil = Lubrication("oil", 100, 40)
    ball, rollers = (checked(name, 10, 1700, lubrication=oil)["least_load"] for name in ("6208", "22328"))
    assert ball.limit == pytest.approx(0.025 * 170 ** (2 / 3) * 0.6**2)
    assert rollers.limit == pytest.approx(0.003 * 1560 * (1 + 2 * math.sqrt(0.7)))
    assert ball.status == rollers.status == "warn"


def test_the_mean_of_a_shaken_load():
    assert loads.mean_load(3, steady=(0, 10), shaking=4) == pytest.approx((1000 + 1.5 * 10 * 16) ** (1 / 3))
    assert loads.mean_load(10 / 3, rotating=7) == pytest.approx(7)
    assert loads.mean_load(3, shaking=1) == pytest.approx((4 / 3 / math.pi) ** (1 / 3), rel=0.001)


def test_a_good_lubricant_rescues_no_bearing_and_a_poor_one_counts():
    life = checked("6208", 3000)["life"].value
    assert failing(checked("6208", 3000, life=1.1 * life, lubrication=GOOD_OIL)) == {"life"}
    thin = Lubrication("oil", 32, 100)
    assert failing(checked("6208", 3000, life=0.9 * life, lubrication=thin)) == {"modified_life"}


def test_additives_help_a_thin_film_that_is_clean():
    def factor(lubrication):
        return checked("6216", 9000, 20, lubrication=lubrication)["modified_life"].term("aISO")

    plain, dirty = replace(GREASED_HOUSING, ep_additives=False), {"cleanliness": "severe"}
    assert factor(plain) < 1 < factor(GREASED_HOUSING) <= 3
    assert factor(replace(GREASED_HOUSING, **dirty)) == factor(replace(plain, **dirty)) == 0.1


@pytest.mark.parametrize(
    ("name", "duty", "warning"),
    [
        ("6208", {"load": 17e3}, "load_range"),
        ("1215", {"load": 16e3}, "load_range"),
        ("6208", {"load": 1000, "speed_rpm": 1}, "film_range"),
        ("6208", {"load": 1000, "axial": 9400}, "axial_range"),
        ("NJ 2324", {"load": 1e5, "axial": 100, "speed_rpm": 100}, "flange_range"),
    ],
)
def test_outside_the_methods_range_it_warns(name, duty, warning):
    assert checked(name, **duty)[warning].status == "warn"
    assert not any(each.endswith("range") for each in checked(name, 3000, axial=300))


def test_the_makers_factors_agree_with_the_standards_relations():
    for row in ROWS:
        estimate = lives.estimated_fatigue_limit(row.family, row.static_rating, row.mean_diameter)
        assert row.fatigue_load_limit == pytest.approx(estimate, rel=0.2), row.designation
        if row.y1:
            plain = replace(row, y1=None, y2=None, y0=None)
            for axial in (0.1, 2):
                ours, makers = (loads.dynamic_factors(each, 1, axial).y for each in (plain, row))
                assert ours == pytest.approx(makers, rel=0.07), row.designation
            assert loads.static_factors(plain).y == pytest.approx(row.y0, rel=0.1), row.designation


@pytest.mark.parametrize("family", FAMILIES)
def test_a_row_without_factors_gets_marked_estimates_on_the_safe_side(family):
    for row in bearings(family)[::5]:
        for share in (0.1, 0.45, 3):
            load = row.static_rating / 20
            own, bare = (
                checked(each, load, axial=share * load) for each in (row, replace(row, **NO_FACTORS))
            )
            assert bare["life"].value <= own["life"].value * 1.05
            assert (assumed(own["life"]), assumed(bare["life"])) == (set(), {"Y"})
            assert assumed(bare["modified_life"]) - assumed(own["modified_life"]) == {"Cu"}


def test_a_pillow_block_unit_has_all_but_the_speed_check():
    checks = checked(pillow_bearing("SYJ 80 TF"), 20e3, 15, axial=2000, lubrication=GREASED_HOUSING)
    assert set(checks) == {"life", "static", "modified_life", "least_load", "axial"}


@pytest.mark.parametrize("duty", [{"load": 0}, {"load": 1000, "speed_rpm": 0}, {"load": 0, "axial": 100}])
def test_no_load_and_no_speed_give_finite_numbers(duty):
    for family in FAMILIES:
        for check in checked(bearings(family)[0], **duty).values():
            assert math.isfinite(check.value + check.utilisation)


def test_more_load_never_lengthens_a_life():
    rng = random.Random(281)
    for row in rng.choices(ROWS, k=200):
        load, axial = (rng.uniform(0, most) * row.static_rating for most in (0.3, 0.1))
        duty = {
            "speed_rpm": 10 ** rng.uniform(0, 3.5),
            "lubrication": rng.choice([GOOD_OIL, GREASED_HOUSING]),
        }
        scale = rng.uniform(1, 3)
        light, heavy = (checked(row, each * load, axial=each * axial, **duty) for each in (1, scale))
        for name in ("life", "modified_life", "static"):
            assert heavy[name].value <= light[name].value


def test_a_weakened_bearing_fails_the_right_check():
    rng = random.Random(76)
    for row in rng.choices(ROWS, k=60):
        load, speed = rng.uniform(0.05, 0.1) * row.static_rating, rng.uniform(0.3, 0.6) * row.reference_speed
        first = checked(row, load, speed, lubrication=GOOD_OIL)
        life = 0.9 * min(first["life"].value, first["modified_life"].value)
        duty = {"load": load, "speed_rpm": speed, "life": life, "lubrication": GOOD_OIL}
        assert not failing(checked(row, **duty))
        assert "life" in failing(checked(replace(row, dynamic_rating=0.8 * row.dynamic_rating), **duty))
        assert "life" in failing(checked(row, **duty, vibrating=True))
        assert "life" in failing(checked(row, **duty, axial=load))
        assert failing(checked(row, **duty, peak_load=0.6 * row.static_rating)) == {"static"}
        assert failing(checked(replace(row, limiting_speed=0.9 * speed), **duty)) == {"speed"}
        dirty = replace(GOOD_OIL, cleanliness="severe")
        assert failing(checked(row, **duty | {"lubrication": dirty})) == {"modified_life"}


@pytest.mark.parametrize("seed", range(10))
def test_the_rating_needed_gives_the_life_asked(seed):
    rng = random.Random(seed)
    load, speed, life = rng.uniform(1e3, 1e5), rng.uniform(100, 3000), rng.uniform(1e3, 8e4)
    exponent = rng.choice([3, 10 / 3])
    rating = lives.rating_needed(load, speed, life, exponent)
    assert lives.rating_life(rating, load, speed, exponent) == pytest.approx(life)


def test_a_bearing_loaded_to_its_rating_lasts_a_million_turns():
    checks = checked("1215", 39e3, 7000, 5000, shock=2)
    assert checks["life"].value * 60 * 7000 == pytest.approx(1e6)
    assert checks["static"].value == pytest.approx(15.6 / 78)
    assert failing(checks) == {"life", "modified_life", "speed", "static"}
