"""Sheets of members and of the frames that they are welded into."""

import io
import math
from dataclasses import replace

import openpyxl
import pytest

from machwright.drawing import SheetInfo, check_sheets, draw_item, items_to_draw
from machwright.drawing.marks import Dimension, Polyline, Symbol, View
from machwright.drawing.sawing import sawing_of
from machwright.elements.stock.member import Member
from machwright.elements.welds.weldment import weldment
from machwright.export.workbook import workbook
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Cope, EndCut, Holes, KeepOut, Saddle, Weld
from machwright.model.numbering import number_items
from machwright.model.placement import Placement, X, Y
from machwright.spec.base import Document
from machwright.standards.materials import material
from machwright.standards.sections import section

HALF = math.sqrt(0.5)


def member(name, size, length, cuts=(), holes=()):
    steel = material("S235JR")
    return Member(name=name, material=steel, section=section(size), length=length, cuts=cuts, holes=holes)


def mitres(length, height, second=1):
    return (
        EndCut(end=0, z=height / 2, normal=(0, HALF, -HALF)),
        EndCut(end=1, z=length - height / 2, normal=(0, second * HALF, HALF)),
    )


def drilled(entries, direction, depth):
    return Holes(entries=tuple(entries), direction=direction, diameter=18, depth=depth, through=True)


SHOULDER = EndCut(end=0, z=90, normal=(0, 0, -1))
GIRDER = member(
    "Girder",
    "HEB 200",
    6000,
    (Cope(shoulder=SHOULDER, side=(0, 1), depth=35, length=90), mitres(6000, 200)[1]),
    (
        drilled([(x, 100, 1000 + 150 * n) for x in (-60, 60) for n in range(4)], (0, -1, 0), 15),
        drilled([(-4.5, y, 45) for y in (-35, 25)], X, 9),
    ),
)
POST = member("Post", "CHS 48.3x3.2", 1000, (Saddle(end=1, diameter=60.3, centre=(0, 0, 1018.05), axis=X),))
BRACE = member("Brace", "SHS 80x4", 600 / HALF, mitres(600 / HALF, 80))
BEAM, COLUMN, TIE = (
    member("Beam", "HEA 200", 3000),
    member("Column", "HEB 200", 2000),
    member("Tie", "FL 60x10", 400),
)


def knee():
    """A beam on a column, a brace between them, and five ties under the beam."""
    pieces = [Instance(COLUMN), Instance(BEAM, Placement.at((0, -100, 2095), z=Y, x=(-1, 0, 0)))]
    start = (0, 100 + 40 * HALF, 1400 - 40 * HALF)
    pieces.append(
        Instance(BRACE, Placement.at((0, 200 - start[1], 2800 - start[2]), z=(0, HALF, HALF), x=(-1, 0, 0)))
    )
    places = [1200 + 300 * n for n in range(5)]
    pieces += [Instance(TIE, Placement.at((0, y, 1600))) for y in places]
    welds = [
        Weld(joins=("Tie", "Beam"), seams=(((5, y - 30, 2000), (5, y + 30, 2000)),), size=4) for y in places
    ]
    return weldment("Knee", pieces, welds)


def drawn(item):
    top = item if isinstance(item, Assembly) else Assembly("Top", (Instance(item),))
    return draw_item(item, number_items(top, "T"), SheetInfo())


def labels(sheet, kind=None):
    if kind:
        return [mark.label for mark in sheet.marks if isinstance(mark, Symbol) and mark.kind == kind]
    return [mark.label for mark in sheet.marks if isinstance(mark, Dimension)]


def without(sheet, label):
    kept = tuple(mark for mark in sheet.marks if label not in getattr(mark, "label", ""))
    assert len(kept) < len(sheet.marks)
    return replace(sheet, marks=kept)


@pytest.fixture(scope="module")
def girder():
    return drawn(GIRDER)[0]


@pytest.fixture(scope="module")
def frame():
    return drawn(knee())[0]


def test_a_members_sheet_gives_its_length_cope_mitre_and_holes(girder):
    assert check_sheets(GIRDER, [girder]) == []
    assert {"6000", "90", "35", "45°", "1000", "3× 150 (=450)", "40", "160", "45", "65", "125"} <= set(
        labels(girder)
    )
    assert set(labels(girder, "callout")) == {"8× Ø18 through\nupper flange", "2× Ø18 through"}
    assert all(view.breaks for view in girder.marks if isinstance(view, View) and view.name != "left")


@pytest.mark.parametrize("label", ["6000", "45°", "3× 150", "160", "125", "35", "HEB 200"])
def test_the_checker_misses_each_size_of_a_member(girder, label):
    assert "missing dimension" in {finding.kind for finding in check_sheets(GIRDER, [without(girder, label)])}


def test_the_checker_finds_a_wrong_pitch(girder):
    marks = [
        replace(mark, text=mark.text.replace("150", "140")) if isinstance(mark, Dimension) else mark
        for mark in girder.marks
    ]
    (finding,) = check_sheets(GIRDER, [replace(girder, marks=tuple(marks))])
    assert "its pitch is 150" in finding.message


def test_a_cut_list_tells_parallel_mitres_from_opposed_ones():
    assert sawing_of(BRACE).text == "SHS 80x4 × 848.5, ends 45° / 45°, opposed, across the height"
    assert (
        sawing_of(member("Strut", "HEA 200", 900, mitres(900, 190, -1))).lie == "parallel, across the height"
    )


def test_only_pieces_that_a_cut_list_cannot_describe_get_a_sheet():
    handed = member("Angle", "L 60×40×5", 500, mitres(500, 60)[:1])
    pieces = [Instance(part) for part in (BEAM, BRACE, GIRDER, POST, handed)]
    welded, bolted = weldment("Welded", pieces, ()), Assembly("Bolted", tuple(pieces[:2]))
    assert items_to_draw(welded) == [welded, GIRDER, POST, handed]
    assert items_to_draw(bolted) == [bolted, BEAM, BRACE]


def test_a_frame_locates_its_brace_and_calls_out_equal_ties_and_welds_once(frame):
    assert check_sheets(knee(), [frame]) == []
    assert {"1400", "800", "4× 300 (=1200)"} <= set(labels(frame))
    assert labels(frame, "slope") == ["item 3\n45° to the horizontal"]
    assert labels(frame, "weld") == ["a4 fillet 5×, 4 to 2"]


def test_the_checker_misses_a_slope_and_a_length_in_the_cut_list(frame):
    (finding,) = check_sheets(knee(), [without(frame, "to the horizontal")])
    assert "slope of 45°" in finding.message
    marks = [
        replace(mark, rows=tuple(tuple(cell.replace("848.5", "") for cell in row) for row in mark.rows))
        if isinstance(mark, Symbol)
        else mark
        for mark in frame.marks
    ]
    (finding,) = check_sheets(knee(), [replace(frame, marks=tuple(marks))])
    assert "cut list lacks 848.5" in finding.message


def test_a_space_to_keep_clear_is_drawn_in_phantom_lines_with_its_sizes():
    load = KeepOut(name="Load", low=(-2000, 800, 0), high=(2000, 2000, 1500))
    top = Assembly("Portal", (Instance(knee()), Instance(COLUMN, Placement.at((0, 2800, 0)))), (load,))
    (sheet,) = drawn(top)
    assert check_sheets(top, [sheet]) == []
    assert {"1200", "1500"} <= set(labels(sheet))
    assert any(isinstance(mark, Polyline) and mark.layer == "phantom" for mark in sheet.marks)


def test_the_workbooks_cut_list_gives_each_members_section_length_and_angles():
    book = openpyxl.load_workbook(io.BytesIO(workbook(knee(), number_items(knee(), "T"), Document())))
    heading, *rows = book["Cut list"].iter_rows(min_row=3, values_only=True)
    (brace,) = (dict(zip(heading, row, strict=True)) for row in rows if "Brace" in row)
    wanted = ("Section", "Length, mm", "First end, °", "Second end, °")
    assert [brace[column] for column in wanted] == ["SHS 80x4", 848.53, 45, 45]


def test_posts_are_dimensioned_and_not_set_by_the_rails_between_them():
    post, rail = member("Post", "SHS 40x3", 1000), member("Rail", "SHS 40x3", 960)
    pieces = [Instance(post, Placement.at((x, 0, 0))) for x in (0, 1000, 2000)]
    pieces += [Instance(rail, Placement.at((x, 0, 500), z=X)) for x in (20, 1020)]
    assert {"1000", "2000"} <= set(labels(drawn(weldment("Railing", pieces, ()))[0]))
