import math
import pickle
import random
from typing import ClassVar

import cadquery as cq
import pytest
import shapely
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.TopLoc import TopLoc_Location

from machwright.drawing.projection import Arc, Circle, Line, Placed, cutting, hiding, points_of, project
from machwright.errors import KernelError
from machwright.model.features import Teeth
from machwright.model.part import Part, solid_of
from machwright.model.placement import Placement, X, Y, Z
from machwright.model.profile import polar
from machwright.model.solids import placed_solid
from machwright.standards.materials import materials

TOP = Placement()
FRONT = Placement.at(z=(0, -1, 0), x=X)


class Sample(Part):
    name: str = "Sample"
    material: type(materials()[0]) = materials()[0]

    @property
    def stock(self):
        return ""


class Block(Sample):
    size: tuple[float, float, float] = (100, 60, 20)
    hole: float = 0
    radius: float = 0

    def build(self):
        block = cq.Workplane().box(*self.size)
        block = block.edges("|Z").fillet(self.radius) if self.radius else block
        return (block.faces(">Z").workplane().hole(self.hole) if self.hole else block).val()


class Rod(Sample):
    hatched_lengthwise: ClassVar[bool] = False
    diameter: float = 30
    length: float = 80

    def build(self):
        return cq.Solid.makeCylinder(self.diameter / 2, self.length, (0, 0, -self.length / 2))


class Ring(Sample):
    def build(self):
        return cq.Solid.makeTorus(40, 5)


class Wheel(Sample):
    def build(self):
        steps = ((45, -8), (54, -3), (54, 3), (45, 8))
        corners = [polar(radius, 30 * tooth + angle) for tooth in range(12) for radius, angle in steps]
        return cq.Workplane().polyline(corners).close().circle(10).extrude(20).val()

    @property
    def features(self):
        sizes = {"pitch_diameter": 100, "tip_diameter": 108, "root_diameter": 90}
        return (Teeth(count=12, width=20, phase=0, finish=1.6, data=(), **sizes),)


def lines(curves):
    return sorted(tuple(sorted((c.start, c.end))) for c in curves if isinstance(c, Line))


def area(view, body):
    return sum(shapely.Polygon(r.outline, r.holes).area for r in view.regions if r.body == body)


def test_a_plate_is_four_lines_four_arcs_and_a_circle():
    view = project([Placed(Block(hole=30, radius=10))], TOP, hidden=True)
    assert lines(view.visible) == [
        ((-50, -20), (-50, 20)),
        ((-40, -30), (40, -30)),
        ((-40, 30), (40, 30)),
        ((50, -20), (50, 20)),
    ]
    assert Arc((40, 20), 10, 0, 90) in view.visible
    assert Arc((40, -20), 10, 270, 360) in view.visible
    assert Circle((0, 0), 15) in view.visible
    assert (len(view.visible), view.hidden) == (9, ())
    assert view.bounds == ((-50, -30), (50, 30))
    assert pickle.loads(pickle.dumps(view)) == view


@pytest.mark.parametrize("turn", [0, 17, 90])
def test_a_hole_from_the_side_is_two_hidden_lines_and_no_seam_or_tangent_edge_shows(turn):
    view = project([Placed(Block(hole=30, radius=10), Placement.turned(turn))], FRONT, hidden=True)
    assert len(view.visible) == 4
    assert lines(view.hidden) == [((-15, -10), (-15, 10)), ((15, -10), (15, 10))]


def test_a_torus_has_exact_outlines():
    assert set(project([Placed(Ring())], TOP).visible) == {Circle((0, 0), 35), Circle((0, 0), 45)}
    side = project([Placed(Ring())], FRONT)
    assert [*side.bounds[0], *side.bounds[1]] == pytest.approx([-45, -5, 45, 5], abs=1e-4)


def test_a_body_hides_part_of_a_circle_and_all_of_a_smaller_body():
    cover = Placed(Block(), Placement.at((50, 0, 100)))
    behind = Placed(Rod(diameter=8), Placement.at((60, 0, 0)))
    view = project([cover, Placed(Rod()), behind], TOP, hidden=True)
    assert Arc((0, 0), 15, 90, 270) in [
        Arc(c.centre, c.radius, round(c.start, 3), round(c.end, 3))
        for c in view.visible
        if isinstance(c, Arc)
    ]
    assert Circle((60, 0), 4) in view.hidden
    assert set(view.spots) == {0, 1}
    assert all(x < 0 and math.hypot(x, y) < 15 for x, y in view.spots[1])


def test_a_body_thinner_than_a_pixel_still_gets_a_spot():
    shim = Placed(Block(size=(40, 40, 0.3)), Placement.at((0, 0, 1000.15)))
    view = project([Placed(Block(size=(2000, 2000, 2000))), shim], FRONT)
    assert all(abs(x) < 20 and 1000 < y < 1000.3 for x, y in view.spots[1])


def test_a_section_leaves_a_shaft_whole_along_it_and_cuts_it_across():
    bodies = [Placed(Block(hole=30)), Placed(Rod())]
    along = project(bodies, FRONT, cut=True)
    assert (area(along, 0), area(along, 1)) == (pytest.approx(70 * 20), 0)
    assert area(project(bodies, FRONT, cut=True, cut_all=True), 1) == pytest.approx(30 * 80)
    assert area(project(bodies, TOP, cut=True), 1) == pytest.approx(math.pi * 15**2, rel=0.005)


def test_a_section_can_leave_out_what_lies_beyond_it():
    bodies = [Placed(Rod()), Placed(Block(), Placement.at((0, 0, -50)))]
    assert len(project(bodies, TOP, cut=True).visible) == 5
    assert project(bodies, TOP, cut=True, beyond=False).visible == (Circle((0, 0), 15),)


def test_a_gear_is_drawn_by_iso_2203():
    face = project([Placed(Wheel())], TOP)
    assert (set(face.visible), face.pitch) == (
        {Circle((0, 0), 54), Circle((0, 0), 10)},
        (Circle((0, 0), 50),),
    )
    section = project([Placed(Wheel())], FRONT, cut=True)
    assert area(section, 0) == pytest.approx(2 * (45 - 10) * 20)
    assert {a[0] for a, b in lines(section.visible) if a[0] == b[0]} == {-54, -45, -10, 10, 45, 54}
    assert [a[0] for a, _ in lines(section.pitch)] == [-50, 50]
    assert face.fallbacks == section.fallbacks == ()


def test_too_much_work_falls_back_to_the_depth_buffer_and_says_so(monkeypatch):
    monkeypatch.setattr(hiding, "PAIR_LIMIT", 10)
    view = project([Placed(Block(hole=30))], FRONT, hidden=True)
    assert view.method == "depth buffer"
    assert "depth buffer" in view.fallbacks[0]
    assert view.bounds == ((-50, -10), (50, 10))
    assert [a[0] for a, _ in lines(view.hidden)] == [-15, 15]


def test_a_cut_that_the_kernel_gets_wrong_falls_back_to_the_mesh_and_says_so(monkeypatch):
    monkeypatch.setattr(cutting, "_common", lambda shape, plane, reach: cq.Compound.makeCompound([]))
    view = project([Placed(Block(hole=31))], FRONT, cut=True)
    assert "cut on its mesh" in view.fallbacks[0]
    assert area(view, 0) == pytest.approx(69 * 20, rel=0.005)
    assert len(view.visible) == 6


def test_an_empty_view_is_an_error():
    with pytest.raises(KernelError, match="empty"):
        project([Placed(Block(), Placement.at((0, 0, 50)))], TOP, cut=True)


def test_the_shared_solid_is_not_meshed():
    part = Block(hole=12.5)
    project([Placed(part)], FRONT, cut=True)
    assert all(
        BRep_Tool.Triangulation_s(f.wrapped, TopLoc_Location()) is None for f in solid_of(part).Faces()
    )


@pytest.mark.parametrize("seed", range(6))
def test_what_is_drawn_agrees_with_rays_cast_by_the_kernel(seed):
    rng = random.Random(seed)
    bodies = [
        Placed(
            part, Placement.at((rng.uniform(-50, 50), rng.uniform(-50, 50), 130 * n), z=rng.choice([X, Y, Z]))
        )
        for n, part in enumerate(rng.sample([Block(hole=30), Block(size=(70, 90, 10), hole=50), Rod()], 3))
    ]
    frame = Placement.at(z=(rng.uniform(-0.3, 0.3), rng.uniform(-0.3, 0.3), 1))
    view = project(bodies, frame)
    ink = shapely.MultiLineString([points_of(curve) for curve in view.visible])
    solids = [placed_solid(body) for body in bodies]
    rays = IntCurvesFace_ShapeIntersector()
    rays.Load(cq.Compound.makeCompound(solids).wrapped, 1e-6)
    seen, wrongly_drawn, unseen = 0, 0, 0
    for edge in (edge for solid in solids for edge in solid.Edges()):
        if edge.geomType() == "LINE" and edge.Length() in (10, 20, 80):
            continue  # It may be a seam.
        for point in edge.positions([rng.random() for _ in range(6)]):
            rays.Perform(gp_Lin(gp_Pnt(*point.toTuple()), gp_Dir(*frame.z)), 1e-3, 1e4)
            gap = ink.distance(shapely.Point(frame.inverse().point(point.toTuple())[:2]))
            if rays.NbPnt():
                unseen += 1
                wrongly_drawn += gap < 0.02
            else:
                seen += 1
                assert gap < 0.15
    assert seen > 30
    assert wrongly_drawn < 0.05 * unseen


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_the_far_half_of_a_cut_circle_does_not_show_through_the_shaft_in_it(turn):
    view = project([Placed(Block(hole=30), Placement.turned(turn)), Placed(Rod())], FRONT, cut=True)
    across = [(a, b) for a, b in lines(view.visible) if a[0] < 0 < b[0]]
    assert across == [((-15, -40), (15, -40)), ((-15, 40), (15, 40))]


def test_a_pictorial_view_can_show_a_gears_teeth():
    flanks = lines(project([Placed(Wheel())], TOP, real_teeth=True).visible)
    assert len(flanks) == 4 * 12


def test_a_part_that_cannot_be_meshed_is_drawn_as_its_box_and_says_so(monkeypatch):
    skin_of = cutting.skin_of

    def only_boxes(shape):
        if len(shape.Faces()) != 6:
            raise KernelError("no mesh")
        return skin_of(shape)

    monkeypatch.setattr(cutting, "skin_of", only_boxes)
    view = project([Placed(Block(name="Unmeshable", hole=30))], TOP)
    assert view.fallbacks == ("Unmeshable is drawn as its bounding box: no mesh",)
    assert [*view.bounds[0], *view.bounds[1]] == pytest.approx([-50, -30, 50, 30], abs=1e-3)
