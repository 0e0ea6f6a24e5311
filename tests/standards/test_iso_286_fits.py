import math
import random
from itertools import pairwise

import pytest

from machwright.standards import NotInTable
from machwright.standards._table import read_cells
from machwright.standards.fits import deviations

# Size, class, upper and lower deviation in µm, as the isofits 1.0 package tabulates ISO 286-2.
ISOFITS = [
    (40, "E11", 210, 50),
    (355, "F7", 119, 62),
    (18, "G6", 17, 6),
    (100, "H7", 35, 0),
    (30, "J6", 8, -5),
    (250, "J7", 30, -16),
    (225, "J8", 47, -25),
    (250, "JS6", 14.5, -14.5),
    (180, "JS7", 20, -20),
    (65, "JS8", 23, -23),
    (30, "K7", 6, -15),
    (250, "K8", 22, -50),
    (6, "M6", -1, -9),
    (180, "M7", 0, -40),
    (200, "M8", 9, -63),
    (400, "N6", -26, -62),
    (6, "N7", -4, -16),
    (225, "N8", -5, -77),
    (100, "P6", -30, -52),
    (80, "P7", -21, -51),
    (355, "P8", -62, -151),
    (30, "R6", -24, -37),
    (140, "R7", -48, -88),
    (6, "d6", -30, -38),
    (6, "e13", -20, -200),
    (6, "f7", -10, -22),
    (315, "g6", -17, -49),
    (6, "h11", -0, -75),
    (180, "j5", 7, -11),
    (65, "j6", 12, -7),
    (200, "j7", 25, -21),
    (6, "js5", 2.5, -2.5),
    (280, "js6", 16, -16),
    (80, "js7", 15, -15),
    (225, "k5", 24, 4),
    (250, "k6", 33, 4),
    (315, "k7", 56, 4),
    (80, "m6", 30, 11),
    (160, "n6", 52, 27),
    (80, "p6", 51, 32),
    (80, "r6", 62, 43),
    (280, "M6", -9, -41),
    (100, "K6", 4, -18),
]
# From the drawings of D. Požega, "Konstrukcijsko rješenje vibracijskog zabijača stupova", 2023.
POZEGA = [
    (44.45, "f7", -25, -50),
    (75, "m6", 30, 11),
    (76.5, "h11", 0, -190),
    (2.65, "H13", 140, 0),
    (22, "P9", -22, -74),
]
# Where the rules of ISO 286-1 change: no Δ up to 3 mm or over 500 mm, none in the coarse grades.
SPECIAL_CASES = [
    (3, "K7", 0, -10),
    (3, "N9", -4, -29),
    (8, "N9", 0, -36),
    (40, "M9", -9, -71),
    (40, "k8", 39, 0),
    (40, "S7", -34, -59),
    (40, "S8", -43, -82),
    (600, "K7", 0, -70),
    (600, "N7", -44, -114),
    (600, "N9", -44, -219),
    (600, "P7", -78, -148),
]


def micrometres(nominal, tolerance_class):
    return tuple(1000 * limit for limit in deviations(nominal, tolerance_class))


def steps(table):
    """Each step's upper size and its geometric mean, over 3 mm."""
    sizes = [float(row["up_to"]) for row in read_cells(table)]
    return [(upper, math.sqrt(lower * upper)) for lower, upper in pairwise(sizes)]


@pytest.mark.parametrize(("nominal", "tolerance_class", "upper", "lower"), ISOFITS + POZEGA + SPECIAL_CASES)
def test_published_limits(nominal, tolerance_class, upper, lower):
    assert micrometres(nominal, tolerance_class) == pytest.approx((upper, lower))


def test_a_step_includes_its_upper_size():
    assert deviations(80, "H7") == (0.030, 0)
    assert deviations(80.001, "H7") == (0.035, 0)


def test_grades_follow_the_tolerance_factor():
    multiples = (7, 10, 16, 25, 40, 64, 100, 160, 250, 400, 640, 1000, 1600, 2500)
    for upper, mean in steps("tolerance_grades"):
        factor = 0.45 * mean ** (1 / 3) + 0.001 * mean if upper <= 500 else 0.004 * mean + 2.1
        for grade, multiple in enumerate(multiples, start=5):
            assert 1000 * deviations(upper, f"H{grade}")[0] == pytest.approx(multiple * factor, rel=0.1)


@pytest.mark.parametrize(
    ("letter", "factor", "power"), [("d", 16, 0.44), ("e", 11, 0.41), ("f", 5.5, 0.41), ("g", 2.5, 0.34)]
)
def test_clearance_shafts_follow_their_formula(letter, factor, power):
    for upper, mean in steps("tolerance_grades"):
        assert micrometres(upper, f"{letter}7")[0] == pytest.approx(-factor * mean**power, rel=0.05, abs=0.7)


def test_letters_ascend_at_every_size():
    for upper, _ in steps("fundamental_deviations"):
        letters = "cdefghkmnprsu" if upper <= 500 else "defghkmnprsu"
        limits = [deviations(upper, f"{letter}6")[1] for letter in letters]
        assert limits == sorted(set(limits))


def test_a_shaft_basis_fit_equals_its_hole_basis_twin():
    rng = random.Random(286)
    for _ in range(500):
        size, letter = rng.uniform(3.01, 500), rng.choice("cdefgkmnprsu")
        hole, shaft = deviations(size, "H7"), deviations(size, f"{letter}6")
        twin_hole, twin_shaft = deviations(size, f"{letter.upper()}7"), deviations(size, "h6")
        assert hole[0] - shaft[1] == pytest.approx(twin_hole[0] - twin_shaft[1])
        assert hole[1] - shaft[0] == pytest.approx(twin_hole[1] - twin_shaft[0])


def test_zero_has_no_sign():
    zeros = [deviations(50, "h6")[0], deviations(50, "H7")[1], deviations(2, "K7")[0]]
    assert [str(zero) for zero in zeros] == ["0.0"] * 3


@pytest.mark.parametrize(
    ("nominal", "tolerance_class", "message"),
    [
        (50, "z6", "'z6'"),
        (50, "Js7", "'Js7'"),
        (50, "H19", "'H19'"),
        (50, "H7/g6", "'H7/g6'"),
        (50, "j9", "'j9' at a size of 50"),
        (50, "K9", "'K9' at a size of 50"),
        (600, "c11", "'c11' at a size of 600"),
        (1, "h14", "IT14 at a size of 1"),
        (0, "H7", "size of 0"),
        (3151, "H7", "size of 3151"),
        (math.nan, "H7", "size of nan"),
    ],
)
def test_what_the_standard_leaves_out_is_refused(nominal, tolerance_class, message):
    with pytest.raises(NotInTable, match=message):
        deviations(nominal, tolerance_class)
