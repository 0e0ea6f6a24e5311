import math
from itertools import groupby, pairwise
from typing import get_args

import pytest

from machwright.standards.bearings import BearingFamily, bearing, bearings
from machwright.standards.circlips import shaft_circlip

ROWS = [row for family in get_args(BearingFamily) for row in bearings(family)]


def number(row):
    return row.number


def series(row):
    """The dimension series and the internal design: an E bearing carries more than a plain one."""
    return row.family, number(row)[:-2], row.designation.removeprefix(row.number)


@pytest.mark.parametrize(
    ("designation", "published"),
    [
        ("23132 CC/W33", (160, 270, 86, 1029e3, 1370e3, 2400, 20)),
        ("1215", (75, 130, 25, 39e3, 15.6e3, 6700, 1.35)),
    ],
)
def test_pozega_tables_8_and_9(designation, published):
    row = bearing(designation)
    sizes = (row.bore, row.outer_diameter, row.width)
    assert (*sizes, row.dynamic_rating, row.static_rating, row.limiting_speed, row.mass) == published


def test_each_bearing_is_found_by_its_designation_and_by_its_number():
    for row in ROWS:
        assert bearing(row.designation.lower()) == bearing(number(row)) == row


def test_the_number_gives_the_bore():
    for row in ROWS:
        code = int(number(row)[-2:])
        assert row.bore == {0: 10, 1: 12, 2: 15, 3: 17}.get(code, 5 * code), row.designation


def test_mass_fills_a_plausible_share_of_the_envelope():
    for row in ROWS:
        solid = 7850e-9 * math.pi / 4 * (row.outer_diameter**2 - row.bore**2) * row.width
        assert 0.6 < row.mass / solid < 0.9, row.designation


def test_shoulders_clear_the_corners_and_bear_on_one_ring():
    for row in ROWS:
        section = row.outer_diameter - row.bore
        for shoulder in (row.shaft_abutment - row.bore, row.outer_diameter - row.housing_abutment):
            assert 2 * row.corner_radius < shoulder < section / 3, row.designation


def test_a_series_grows_stronger_heavier_and_slower():
    for _, rows in groupby(sorted(ROWS, key=series), key=series):
        for small, large in pairwise(rows):
            assert small.outer_diameter < large.outer_diameter, large.designation
            assert small.mass <= large.mass, large.designation
            # The catalogue has small reversals where the number of balls changes.
            assert large.dynamic_rating > 0.95 * small.dynamic_rating, large.designation
            assert large.static_rating > 0.85 * small.static_rating, large.designation
            assert large.limiting_speed < 1.1 * small.limiting_speed, large.designation


def test_families_ascend_by_bore():
    for family in get_args(BearingFamily):
        sizes = [(row.bore, row.outer_diameter, row.width) for row in bearings(family)]
        assert sizes == sorted(set(sizes))


def test_a_vibratory_variant_has_the_number_of_its_bearing():
    variants = [row for row in ROWS if row.vibratory_variant]
    assert variants
    assert all(row.vibratory_variant.split()[0] == number(row) for row in variants)


def test_every_bore_has_a_circlip():
    for row in ROWS:
        assert shaft_circlip(row.bore).groove_diameter < row.bore
