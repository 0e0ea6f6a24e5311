"""Drums and sheaves, on parts that are modelled here from their features."""

import math
from dataclasses import replace

import cadquery as cq
import pytest

from machwright.drawing import SheetInfo, check_sheets, draw_item
from machwright.drawing.marks import Dimension, Symbol
from machwright.elements.stock import shapes
from machwright.elements.stock.plate import Plate
from machwright.elements.welds.weldment import weldment
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Cylinder, HelicalGroove, RopeGroove
from machwright.model.numbering import number_items
from machwright.model.part import Part
from machwright.model.placement import Placement, X
from machwright.model.profile import Profile
from machwright.standards.materials import material

STEEL = material("S235JR")
GROOVE = HelicalGroove(seat_diameter=200, start=60, pitch=14, turns=1.5, hand="right", radius=6.5, depth=4.5)


def tube(bore, outside, length):
    return shapes.prism(Profile.circle(outside), 0, length, [Profile.circle(bore)])


def steps(bore, outside, length):
    return Cylinder(diameter=outside, start=0, end=length), Cylinder(
        diameter=bore, start=0, end=length, inner=True
    )


class Barrel(Part):
    """Whatever its features say, the solid has GROOVE."""

    grooves: tuple[HelicalGroove, ...]

    @property
    def stock(self):
        return "Tube"

    def build(self):
        if not self.grooves:
            return tube(170, 200, 300)
        path = cq.Wire.makeHelix(14, 21, 102, (0, 0, 60))
        rope = cq.Solid.sweep(cq.Wire.makeCircle(6.5, (102, 0, 60), (0, 1, 0)), [], path, isFrenet=True)
        return tube(170, 200, 300).rotate((0, 0, 0), (0, 0, 1), 40).cut(rope)

    def simplified(self):
        return self.model_copy(update={"grooves": ()})

    @property
    def features(self):
        return (*steps(170, 200, 300), *self.grooves)


class Sheave(Part):
    @property
    def stock(self):
        return "Bar"

    def build(self):
        (x, y), flare = (12 * math.cos(math.pi / 8), 12 * math.sin(math.pi / 8)), math.tan(math.pi / 8)
        mouth = x + (200 - 182 + y) * flare
        wall = cq.Workplane("XZ").polyline(
            [(200, 30 - mouth), (200, 0), (30, 0), (30, 60), (200, 60), (200, 30 + mouth)]
        )
        wall = wall.lineTo(182 - y, 30 + x).threePointArc((170, 30), (182 - y, 30 - x)).close()
        return wall.revolve(360, (0, 0), (0, 1)).val()

    @property
    def features(self):
        return (*steps(60, 400, 60), RopeGroove(z=30, root_diameter=340, radius=12, opening=45, finish=3.2))


def barrel(groove):
    return Barrel(name="Barrel", material=STEEL, grooves=(groove,))


DISC = Plate(name="Disc", material=STEEL, outline=Profile.circle(200), thickness=10)
DRUM = weldment(
    "Drum",
    [
        Instance(barrel(replace(GROOVE, after_welding=True)), Placement.at((10, 0, 0), z=X)),
        Instance(DISC, Placement.at(z=X)),
    ],
    (),
)
SHEAVE = Sheave(name="Sheave", material=STEEL)


def drawn(item):
    top = item if isinstance(item, Assembly) else Assembly("Top", (Instance(item),))
    return draw_item(item, number_items(top, "T"), SheetInfo())


def labels(sheet):
    return {mark.label for mark in sheet.marks if isinstance(mark, Dimension)}


@pytest.mark.parametrize("item", [barrel(GROOVE), DRUM], ids=["loose", "after welding"])
def test_a_drums_groove_has_its_place_its_profile_and_its_data(item):
    sheets = drawn(item)
    assert check_sheets(item, sheets) == []
    assert {"60", "21", "14", "4.5", "R6.5"} <= labels(sheets[-1])
    (data,) = (mark for mark in sheets[-1].marks if isinstance(mark, Symbol) and mark.kind == "groove data")
    assert data.rows[1][1:7] == ("right", "1.5", "14", "R6.5", "4.5", "Ø191")
    bare = replace(sheets[-1], marks=tuple(mark for mark in sheets[-1].marks if mark is not data))
    assert "lacks 1.5" in check_sheets(item, [*sheets[:-1], bare])[0].message


@pytest.mark.parametrize("change", [{"hand": "left"}, {"depth": 4.0}])
def test_the_checker_finds_a_groove_that_is_not_the_solids(change):
    part = barrel(replace(GROOVE, **change))
    assert [finding.kind for finding in check_sheets(part, drawn(part))] == ["wrong dimension"]


def test_a_sheave_gives_its_root_diameter_and_the_middle_of_its_groove():
    sheets = drawn(SHEAVE)
    assert check_sheets(SHEAVE, sheets) == []
    assert {"Ø340", "Ø400", "30"} <= labels(sheets[0])
