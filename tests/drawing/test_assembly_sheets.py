"""The sheets of a small weldment and of the assembly that holds it, against what they were made from."""

import math
from dataclasses import replace

import pytest
import shapely

from machwright.drawing import SheetInfo, check_sheets, draw_item
from machwright.drawing.marks import Dimension, Hatch, Polyline, Symbol, Text, View
from machwright.drawing.projection import hiding
from machwright.drawing.strokes import primitives
from machwright.elements.pins.pin import Pin
from machwright.elements.stock.plate import Plate
from machwright.elements.stock.spacer import Spacer
from machwright.elements.welds.weldment import fillet, weldment
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import CuttingPlane, Distance, Holes, Weld
from machwright.model.placement import Placement, X
from machwright.model.profile import Profile
from machwright.model.solids import placed_solid
from machwright.standards.materials import material

STEEL = material("S355J2")
ALONG_X = CuttingPlane(origin=(0, 0, 0), normal=(0, -1, 0))
FEET = Holes(
    entries=tuple((x, y, 0) for x in (-120, 0, 120) for y in (-80, 80)),
    direction=(0, 0, 1),
    diameter=12,
    thread="M12",
    tap_drill=10.2,
    depth=20,
    through=True,
)


def plate(name, length, width, thickness, **more):
    return Plate(
        name=name, material=STEEL, outline=Profile.rectangle(length, width), thickness=thickness, **more
    )


def upright(item, x):
    return Instance(item, Placement.at((x, 0, 70), z=X, x=(0, 1, 0)))


def seam(x):
    return ((x, -60, 20), (x, 60, 20))


# A base from x = −150 to 150, and three uprights across it: at −100, at 70 and at 110.
BASE = Instance(plate("Base", 300, 200, 20, holes=(FEET,)))
WALL, RIB, STOP = (
    upright(plate(name, 120, 100, thickness), x)
    for name, thickness, x in (("Wall", 16, -100), ("Rib", 10, 70), ("Stop", 8, 110))
)
BUTT = Weld(
    joins=(WALL.item.name, BASE.item.name), seams=(seam(-100),), size=8, shape="bevel", both_sides=True
)
WELDS = (BUTT, fillet(RIB, BASE, 4, [seam(80), seam(118)], both_sides=False))
BRACKET = weldment("Bracket", (BASE, WALL, RIB, STOP), WELDS)
RING = Spacer(name="Ring", material=STEEL, bore=30, outer_diameter=70, length=25)
STAND = Assembly(
    "Stand",
    (
        Instance(BRACKET),
        *(Instance(RING, Placement.along_z(z)) for z in (20, 45, 70)),
        Instance(Pin(name="Pin", material=STEEL, diameter=30, length=110), Placement.along_z(20)),
    ),
    (ALONG_X, Distance(start=(-120, -80, 0), end=(120, -80, 0))),
)
NUMBERS = {item: f"T-{n}" for n, item in enumerate((STAND, *STAND.positions(), *BRACKET.positions()))}


@pytest.fixture(scope="module")
def sheets():
    return {item: draw_item(item, NUMBERS, SheetInfo()) for item in (BRACKET, STAND)}


def marks(sheets, kind):
    return [mark for sheet in sheets for mark in sheet.marks if isinstance(mark, kind)]


def symbols(sheets, kind):
    return [symbol for symbol in marks(sheets, Symbol) if symbol.kind == kind]


def view_named(sheets, name):
    (view,) = (view for view in marks(sheets, View) if view.name == name)
    return view


@pytest.mark.parametrize("item", [BRACKET, STAND], ids=lambda item: item.name)
def test_each_position_has_a_balloon_whose_leader_ends_on_it(sheets, item):
    assert check_sheets(item, sheets[item]) == []
    balloons, items = symbols(sheets[item], "balloon"), list(item.positions())
    assert {int(balloon.label) for balloon in balloons} == set(range(1, len(items) + 1))
    for balloon in balloons:
        view, shadows = view_named(sheets[item], balloon.view), []
        own = [child for child in item.children if child.item == items[int(balloon.label) - 1]]
        for leaf in Assembly("", tuple(own)).leaves():
            points, facets = placed_solid(leaf).copy().tessellate(0.1)
            flat = [view.locate(point.toTuple()) for point in points]
            shadows += [shapely.MultiPoint([flat[n] for n in facet]).convex_hull for facet in facets]
        assert shapely.distance(shadows, shapely.Point(balloon.target)).min() < 1e-6


def test_each_weld_has_one_symbol_with_its_size_its_sides_and_every_item_that_it_joins(sheets):
    bevel, single = symbols(sheets[BRACKET], "weld")
    assert (*bevel.features, *single.features) == WELDS

    def texts(symbol):
        return [mark.text for mark in symbol.marks if isinstance(mark, Text)]

    def dashed(symbol):
        return sum(isinstance(mark, Polyline) and mark.layer == "hidden" for mark in symbol.marks)

    assert texts(bevel) == ["s8", "s8", "2 to 1, bevel 2"]
    assert texts(single) == ["a4", "2×, 3/4 to 1"]
    # ISO 2553 leaves out the dashed line of a symmetrical weld.
    assert (dashed(bevel), dashed(single)) == (0, 1)


def test_a_welds_arrow_points_at_the_joint_where_it_is_seen_end_on(sheets):
    for symbol, weld in zip(symbols(sheets[BRACKET], "weld"), WELDS, strict=True):
        assert symbol.view == "front"
        roots = [view_named(sheets[BRACKET], "front").locate(own[0]) for own in weld.seams]
        assert min(math.dist(symbol.target, root) for root in roots) < 1e-6


def test_each_upright_is_located_from_the_bases_edge(sheets):
    values = sorted(round(dimension.value, 3) for dimension in marks(sheets[BRACKET], Dimension))
    assert values == sorted([50, 220, 260, 40, 300, 200, 120])


def test_neighbours_are_hatched_differently_a_weldment_as_one_and_a_pin_not_at_all(sheets):
    view = view_named(sheets[STAND], "A-A")

    def pattern(x, z):
        point = shapely.Point(view.locate((x, 0, z)))
        return [
            (mark.angle, mark.spacing)
            for mark in view.marks
            if isinstance(mark, Hatch) and shapely.Polygon(mark.loops[0], mark.loops[1:]).contains(point)
        ]

    (base,), (low,), (middle,), (high,) = (pattern(25, z) for z in (10, 30, 55, 80))
    assert base != low != middle != high
    assert pattern(-25, 55) == [middle]
    assert pattern(-92, 70) == [base]
    assert pattern(0, 55) == []


def test_a_mounting_dimension_stands_on_a_view_that_shows_its_holes(sheets):
    (row,) = (dimension for dimension in marks(sheets[STAND], Dimension) if dimension.features)
    assert (row.label, row.view) == ("2× 120 (=240)", "View from below")
    (callout,) = symbols(sheets[STAND], "callout")
    assert (callout.view, callout.label[:6]) == ("View from below", "6× M12")


def test_the_isometric_view_is_smaller_than_the_main_views(sheets):
    assert view_named(sheets[STAND], "isometric").scale < view_named(sheets[STAND], "front").scale


def test_a_sheet_says_so_under_each_view_that_fell_back(monkeypatch):
    monkeypatch.setattr(hiding, "PAIR_LIMIT", 10)
    coarse = draw_item(
        replace(BRACKET, features=()), NUMBERS | {replace(BRACKET, features=()): "T"}, SheetInfo()
    )
    views = marks(coarse, View)
    said = [text for text in primitives(marks(coarse, Text)) if "depth buffer" in text.text]
    assert len(said) == len(views) >= 3
    assert all(any(mark.layer == "visible" for mark in view.marks) for view in views)
