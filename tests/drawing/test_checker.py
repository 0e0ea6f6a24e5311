"""Each kind of fault, planted on a clean sheet, is found."""

from dataclasses import replace

import pytest

from machwright.drawing import SheetInfo, check_sheets, draw_item
from machwright.drawing.marks import Dimension, Symbol, Text, View, line, shifted
from machwright.drawing.sheet import title_area
from machwright.elements.shafts import Shaft, Step
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.stock.plate import Plate
from machwright.elements.stock.spacer import Spacer
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Holes
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.standards.materials import material

STEEL = {"name": "Sample", "material": material("S355J2")}
SHAFT = Shaft(**STEEL, steps=(Step(40, 80, "k6"), Step(50, 120)), keys=(KeySeat(40, 10, 56),))


def plate_with_hole(x=60, diameter=14):
    hole = Holes(entries=((x, 10, 20),), direction=(0, 0, -1), diameter=diameter, depth=20, through=True)
    return Plate(**STEEL, outline=Profile.rectangle(200, 120), thickness=20, holes=(hole,))


def clean_sheet(part):
    (sheet,) = draw_item(part, {part: "T-01"}, SheetInfo())
    assert check_sheets(part, [sheet]) == []
    return sheet


@pytest.fixture(scope="module")
def sheet():
    return clean_sheet(SHAFT)


def kinds(item, *sheets):
    return {finding.kind for finding in check_sheets(item, sheets)}


def changed(sheet, old=None, new=None):
    marks = (*(mark for mark in sheet.marks if mark is not old), *([new] if new else []))
    return replace(sheet, marks=marks)


def dimension(sheet, label):
    return next(mark for mark in sheet.marks if isinstance(mark, Dimension) and mark.label == label)


def test_text_over_text(sheet):
    text = Text.centred("x", dimension(sheet, "200").text_middle, 2.5)
    assert kinds(SHAFT, changed(sheet, new=text)) == {"text over text"}


def test_text_over_line(sheet):
    middle = dimension(sheet, "200").text_middle
    assert kinds(SHAFT, changed(sheet, new=line(middle, shifted(middle, (9, 0))))) == {"text over line"}


def test_off_the_frame(sheet):
    assert kinds(SHAFT, changed(sheet, new=line((19, 100), (21, 100)))) == {"off the frame"}


def test_over_the_title_block(sheet):
    x, y = title_area(sheet.size).corners[3]
    assert kinds(SHAFT, changed(sheet, new=line((x + 40, y + 1), (x + 40, y - 1)))) == {
        "over the title block"
    }


@pytest.mark.parametrize("part", [SHAFT, plate_with_hole()], ids=["shaft", "plate"])
def test_no_dimension_or_callout_can_be_left_out(part):
    sheet = clean_sheet(part)
    needed = [m for m in sheet.marks if isinstance(m, Dimension) or getattr(m, "kind", "") == "callout"]
    assert len(needed) >= 6
    for mark in needed:
        assert kinds(part, changed(sheet, mark)) == {"missing dimension"}, mark.label


def test_repeated_dimension(sheet):
    overall = dimension(sheet, "200")
    through, middle = (shifted(point, (0, -7)) for point in (overall.through, overall.text_middle))
    again = replace(overall, through=through, text_middle=middle)
    assert "redundant dimension" in kinds(SHAFT, changed(sheet, new=again))


def test_every_misprinted_dimension(sheet):
    for mark in (mark for mark in sheet.marks if isinstance(mark, Dimension)):
        wrong = replace(mark, value=mark.value + 0.1)
        assert "wrong dimension" in kinds(SHAFT, changed(sheet, mark, wrong)), mark.label


def test_sheet_of_another_solid():
    assert "wrong dimension" in kinds(plate_with_hole(x=61), clean_sheet(plate_with_hole()))


def test_callout_that_the_solid_does_not_have():
    class Misdrilled(Plate):
        def build(self):
            return plate_with_hole(diameter=15).build()

    part = Misdrilled(**dict(plate_with_hole()))
    assert "wrong dimension" in kinds(part, *draw_item(part, {part: "T-01"}, SheetInfo()))


@pytest.mark.parametrize(
    ("change", "kind"), [({"marks": ()}, "empty view"), ({"coarse": "from a mesh"}, "undeclared coarse view")]
)
def test_faulty_view(sheet, change, kind):
    view = next(mark for mark in sheet.marks if isinstance(mark, View) and mark.name != "front")
    assert kind in kinds(SHAFT, changed(sheet, view, replace(view, **change)))


def test_position_without_a_balloon():
    ring = Spacer(**STEEL, bore=50, outer_diameter=70, length=20)
    pair = Assembly("Pair", (Instance(SHAFT), Instance(ring, Placement.at((0, 0, 120)))))
    sheets = draw_item(pair, {pair: "T-00", SHAFT: "T-01", ring: "T-02"}, SheetInfo())
    assert kinds(pair, *sheets) == set()

    def kept(mark):
        return not (isinstance(mark, Symbol) and mark.kind == "balloon" and mark.label == "2")

    bare = [replace(sheet, marks=tuple(filter(kept, sheet.marks))) for sheet in sheets]
    assert kinds(pair, *bare) == {"missing balloon"}
