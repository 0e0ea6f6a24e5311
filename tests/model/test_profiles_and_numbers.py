"""Outlines, placements and part numbers."""

import math
import random

import pytest
import shapely

from machwright.elements.bolts.fasteners import washer
from machwright.elements.pins.pin import Pin
from machwright.model.assembly import Assembly, Instance
from machwright.model.numbering import number_items
from machwright.model.placement import Placement
from machwright.model.profile import Profile, bulge_of, polar
from machwright.standards.materials import material


def test_a_half_disc():
    half = Profile(((0, -30, bulge_of(180)), (0, 30, 0)))
    assert half.area == pytest.approx(math.pi * 30**2 / 2)
    assert half.centroid == pytest.approx((4 * 30 / (3 * math.pi), 0))
    assert half.perimeter == pytest.approx(30 * (math.pi + 2))
    assert half.size == pytest.approx((30, 60))


@pytest.mark.parametrize("seed", range(10))
def test_a_rounded_polygon_agrees_with_shapely(seed):
    draw = random.Random(seed)
    count, radius = draw.randint(3, 7), draw.uniform(1, 8)
    corners = [polar(100, 360 * (index + draw.uniform(-0.2, 0.2)) / count) for index in range(count)]
    rounded = shapely.Polygon(corners).buffer(-radius).buffer(radius, quad_segs=256)
    profile = Profile.polygon(corners, [radius] * count)
    assert profile.area == pytest.approx(rounded.area, rel=1e-6)
    assert profile.centroid == pytest.approx(rounded.centroid.coords[0], abs=1e-3)
    assert sum(profile.bounds, ()) == pytest.approx(rounded.bounds, abs=1e-3)


def test_placements_compose_and_invert():
    frame = Placement((10, 0, 0)) @ Placement.turned(90)
    assert frame.point((1, 2, 3)) == pytest.approx((8, 1, 3))
    assert frame.inverse().point((8, 1, 3)) == pytest.approx((1, 2, 3))


def test_equal_parts_share_a_number_and_keep_it_when_a_dimension_changes():
    def numbers(length):
        pin = Pin(name="Pin", material=material("C45"), diameter=20, length=length)
        inner = Assembly("Inner", (Instance(pin), Instance(washer(20)), Instance(pin.model_copy())))
        top = Assembly("Top", (Instance(inner), Instance(inner), Instance(washer(20))))
        assert top.quantities()[pin] == 4
        return {item.name: number for item, number in number_items(top, "T").items()}

    assert numbers(50) == numbers(60)
    assert numbers(50) == {"Top": "T-0000", "Inner": "T-0100", "Pin": "T-0101", "Washer 20-300 HV": "T-B9829"}


def test_a_bought_part_keeps_its_number_when_others_come_and_go():
    def number(*sizes):
        return number_items(Assembly("Top", tuple(Instance(washer(size)) for size in sizes)), "T")[washer(20)]

    assert number(20) == number(8, 20) == number(10, 12, 20, 8)
