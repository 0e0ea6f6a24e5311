"""Springs, on a solid that is swept here whatever its feature says."""

import random
from dataclasses import replace
from functools import cache
from itertools import pairwise

import cadquery as cq
import pytest

from machwright.drawing import SheetInfo, check_sheets, draw_item
from machwright.drawing.marks import Dimension, Hatch, Symbol, View
from machwright.drawing.parts import draw_part
from machwright.drawing.projection import Circle, Placed, points_of, project
from machwright.elements.springs.coil_solid import coil_solid
from machwright.elements.stock import shapes
from machwright.elements.stock.plate import Plate
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Coils, CuttingPlane
from machwright.model.part import Part
from machwright.model.placement import ORIGIN, Placement, X, Y, Z
from machwright.model.profile import Profile
from machwright.standards.materials import material

STEEL = material("S235JR")
COILS = Coils(
    bar=10,
    mean_diameter=60,
    free_length=100,
    length=100,
    active_coils=4.5,
    total_coils=4.5,
    hand="right",
    closed=False,
    ground=False,
    loads=(("1", 90, 1048), ("2", 70, 3144), ("c", 55, 4716)),
    data=(("Rate", "104.8 N/mm"),),
)
SIDE = Placement(ORIGIN, Z, X, Y)


@cache
def helix():
    path = cq.Wire.makeHelix(20, 90, 30, (0, 0, 5))
    return cq.Solid.sweep(cq.Wire.makeCircle(5, (30, 0, 5), path.tangentAt(0)), [], path, isFrenet=True)


class Spring(Part):
    coils: Coils
    is_tube: bool = False

    @property
    def stock(self):
        return "Bar"

    def build(self):
        return shapes.prism(Profile.circle(70), 0, 100, [Profile.circle(50)]) if self.is_tube else helix()

    def simplified(self):
        return self.model_copy(update={"is_tube": True})

    @property
    def features(self):
        return () if self.is_tube else (self.coils,)


class GroundSpring(Spring):
    def build(self):
        return coil_solid(self.coils)


def spring(**changes):
    return Spring(name="Spring", material=STEEL, coils=replace(COILS, **changes))


@cache
def sheet_of(part):
    return draw_part(part, SheetInfo())


def marks_of(kind, sheet):
    return [mark for mark in sheet.marks if isinstance(mark, kind)]


def test_the_sheet_has_the_sizes_the_loads_and_the_makers_data():
    sheet = sheet_of(spring())
    assert check_sheets(spring(), [sheet]) == []
    labels = {mark.label for mark in marks_of(Dimension, sheet)}
    assert labels == {"L0 = 100", "L1 = 90", "L2 = 70", "Lc = 55", "Ø70", "(Ø50)", "Ø10"}
    rows = {mark.kind: mark.rows for mark in marks_of(Symbol, sheet)}
    assert {("Direction of coiling", "right hand"), ("Rate", "104.8 N/mm")} <= set(rows["spring data"])
    # A plane through the axis meets 4.5 turns ten times.
    assert sum(isinstance(mark, Hatch) for mark in marks_of(View, sheet)[0].marks) == 10


def test_the_load_points_stand_over_their_lengths_on_one_straight_line():
    sheet = sheet_of(spring())
    (diagram,) = (mark for mark in marks_of(Symbol, sheet) if mark.kind == "load diagram")
    (curve,) = (mark for mark in diagram.marks if mark.layer == "visible")
    places = [marks_of(View, sheet)[0].model(point) for point in curve.points]
    assert [length for length, _ in places] == pytest.approx([100, 90, 70, 55])
    heights = [height - places[0][1] for _, height in places]
    assert [height / heights[-1] for height in heights] == pytest.approx([0, 10 / 45, 30 / 45, 1])


@pytest.mark.parametrize("name", ["L0 = 100", "L2 = 70", "Ø70", "Ø10", "load diagram", "spring data"])
def test_the_checker_misses_what_is_taken_off_the_sheet(name):
    sheet = sheet_of(spring())
    rest = [m for m in sheet.marks if name not in (getattr(m, "label", ""), getattr(m, "kind", ""))]
    findings = check_sheets(spring(), [replace(sheet, marks=tuple(rest))])
    assert {finding.kind for finding in findings} == {"missing dimension"}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"hand": "left"}, "coiled right hand"),
        ({"bar": 10.5, "mean_diameter": 59.5}, "bar is 10,"),
        ({"mean_diameter": 60.5}, "outer diameter is 70,"),
        ({"length": 101, "free_length": 101}, "length is 100,"),
        ({"free_length": 99}, "longer than"),
        ({"total_coils": 5}, "coils is 4.5,"),
        ({"ground": True}, "not ground"),
    ],
)
def test_the_checker_finds_a_feature_that_is_not_the_solids(change, words):
    (finding,) = check_sheets(spring(**change), [sheet_of(spring(**change))])
    assert finding.kind == "wrong dimension"
    assert words in finding.message


def test_the_checker_finds_a_section_of_the_other_hand():
    findings = check_sheets(spring(), [sheet_of(spring(hand="left"))])
    assert any("does not show the solid's right hand" in finding.message for finding in findings)


@pytest.mark.parametrize("seed", range(6))
def test_springs_of_any_proportions_have_a_clean_sheet(seed):
    pick = random.Random(seed)
    bar, active = pick.choice([0.8, 3, 12, 40]), round(pick.uniform(2, 20), 1)
    solid, travel = (active + 2) * bar, round(active * bar * pick.uniform(0.2, 2), 1)
    shares = {"1": 0.3, "2": 0.84, "n": 0.85, "c": 1}
    coils = replace(
        COILS,
        bar=bar,
        mean_diameter=round(bar * pick.uniform(3.5, 16), 1),
        free_length=solid + travel,
        length=solid + travel * pick.choice([0, 1]),
        active_coils=active,
        total_coils=active + 2,
        hand=pick.choice(["left", "right"]),
        closed=True,
        ground=True,
        loads=tuple((label, solid + travel * (1 - s), 90 * bar * s) for label, s in shares.items()),
    )
    part = GroundSpring(name="Spring", material=STEEL, coils=coils)
    assert check_sheets(part, [sheet_of(part)]) == []


@pytest.mark.parametrize(("hand", "slope"), [("right", 1), ("left", -1)])
def test_an_assembly_section_cuts_the_bars_and_shows_the_coils_behind(hand, slope):
    view = project([Placed(spring(hand=hand))], SIDE, cut=True)
    assert len(view.regions) == 10
    runs = [points_of(curve) for curve in view.visible if not isinstance(curve, Circle)]
    steps = [(a, b) for run in runs for a, b in pairwise(run) if a[1] * b[1] <= 0]
    assert steps
    assert all((b[0] - a[0]) * (b[1] - a[1]) * slope > 0 for a, b in steps)


@pytest.mark.parametrize("length", [65, 100])
def test_ground_ends_stay_between_the_seats_in_a_section(length):
    part = spring(closed=True, ground=True, total_coils=6.5, length=length)
    (left, bottom), (right, top) = project([Placed(part)], SIDE, cut=True).bounds
    assert (left, right, bottom, top) == pytest.approx((0, length, -35, 35), abs=0.01)


def test_what_lies_behind_a_spring_shows_between_its_coils():
    behind = [(0, -100, z) for z in range(10, 91)]
    assert project([Placed(spring().simplified())], SIDE, points=behind).seen == ()
    thin = spring(bar=4, mean_diameter=66)
    assert 0.4 < len(project([Placed(thin)], SIDE, points=behind).seen) / len(behind) < 0.7


def test_an_assembly_with_a_spring_has_no_finding():
    seat = Plate(name="Seat", material=STEEL, outline=Profile.circle(60), thickness=10)
    children = (Instance(seat, Placement.at((0, 0, -10))), Instance(spring()))
    top = Assembly("Sprung seat", children, features=(CuttingPlane(origin=ORIGIN, normal=Y),))
    numbers = {top: "T-1", seat: "T-2", spring(): "T-3"}
    assert check_sheets(top, draw_item(top, numbers, SheetInfo())) == []
