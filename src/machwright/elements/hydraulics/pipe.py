"""A steel pipe that is bent along a route, with its cutting-ring stud fittings and its clamps."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipe

from machwright.calc.routes import Route
from machwright.calc.sections import round_area
from machwright.calc.vectors import tidy
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.bolts.fasteners import hexagon
from machwright.elements.stock import BoughtPart, TableRow, colours, shapes
from machwright.errors import KernelError, require
from machwright.model import Feature, Note, Part, Placement, Profile, Vector, Y, add, opposite, scale
from machwright.model.piping import PipeRun
from machwright.model.placement import unit
from machwright.standards.materials import material
from machwright.standards.piping import PORT_THREADS, TUBE_STEEL, ClampRow, TubeRow, clamp_row
from machwright.standards.threads import thread

_VOLUME_ERROR = 1e-3
# How much of a stud's thread is modelled.
STUD_LENGTH = 8.0
_HEXAGON = 10.0
_NECK = 4.0
# From the port's face to the end of the tube.
TUBE_SEAT = _HEXAGON + _NECK
# Between two clamps side by side, and the most between two along a pipe.
_CLAMP_GAP = 4.0
_LONGEST_SPAN = 1000.0


class Pipe(Part):
    tube: TubeRow
    points: tuple[Vector, ...]

    standard: ClassVar[str] = "EN 10305-4"

    @property
    def route(self) -> Route:
        return Route(self.points, self.tube.bend_radius)

    def build(self) -> cq.Shape:
        route, edges, reached = self.route, [], self.points[0]
        for bend, corner in zip(route.bends, self.points[1:], strict=False):
            middle = add(bend.centre, scale(unit(add(corner, opposite(bend.centre))), route.radius))
            edges += [
                cq.Edge.makeLine(reached, bend.start),
                cq.Edge.makeThreePointArc(bend.start, middle, bend.end),
            ]
            reached = bend.end
        path = cq.Wire.assembleEdges([*edges, cq.Edge.makeLine(reached, self.points[-1])])
        outside, bore = (
            cq.Wire.makeCircle(diameter / 2, self.points[0], route.directions[0])
            for diameter in (self.tube.diameter, self.tube.bore)
        )
        ring = cq.Face.makeFromWires(outside, [bore])
        # Sweeping the ring as one face needs no boolean.
        solid = cq.Shape.cast(BRepOffsetAPI_MakePipe(path.wrapped, ring.wrapped).Shape())
        volume = round_area(self.tube.diameter, self.tube.bore) * route.length
        if not math.isclose(solid.Volume(), volume, rel_tol=_VOLUME_ERROR):
            raise KernelError(f"{self.name}: the swept pipe does not have the volume of its developed length")
        return solid

    @property
    def features(self) -> tuple[Feature, ...]:
        return (
            PipeRun(route=self.route, diameter=self.tube.diameter, wall=self.tube.wall),
            Note(text="Bend cold. Saw the ends square, deburr inside and out, flush, and cap both ends."),
        )

    @property
    def stock(self) -> str:
        return f"Tube {self.tube.diameter:g} × {self.tube.wall:g}, {math.ceil(self.route.length)} long"

    @property
    def assumed(self) -> str:
        return "" if self.tube.verified else "bend radius assumed; table row not confirmed against a source"


def pipe_through(name: str, tube: TubeRow, points: Sequence[Vector]) -> Pipe:
    """Its own origin is the first of the points, which are its ends and the corners between them."""
    own = tuple(tidy(add(point, opposite(points[0])), 6) for point in points)
    return Pipe(name=name, material=material(TUBE_STEEL), colour=colours.BRIGHT_STEEL, tube=tube, points=own)


@dataclass(frozen=True)
class PipeRules:
    """What a route must leave for the bends, the fittings and the clamps of a tube, in mm."""

    tube: TubeRow

    @property
    def first_corner(self) -> float:
        """From a port to the nearest corner of a square bend."""
        return TUBE_SEAT + self.tube.least_end + self.tube.bend_radius

    @property
    def least_leg(self) -> float:
        """From corner to corner, between two square bends."""
        return 2 * self.tube.bend_radius + self.tube.least_straight

    @property
    def clamp(self) -> ClampRow:
        return clamp_row(self.tube.diameter)

    @property
    def pitch(self) -> float:
        """Of two pipes that are clamped side by side."""
        return self.clamp.length + _CLAMP_GAP

    def clamp_stations(self, start: float, end: float) -> list[float]:
        """Evenly along the leg between corners at these two stations, and clear of their bends."""
        clear = self.tube.bend_radius + self.clamp.width
        first = math.ceil(start + clear)
        span = math.floor(end - clear) - first
        require(span > self.clamp.width, f"a leg of {end - start:.0f} mm has no room for two pipe clamps")
        gaps = math.ceil(span / _LONGEST_SPAN)
        return [first + span // gaps * index for index in range(gaps + 1)]


class StudFitting(BoughtPart):
    """With its nut and ring, as tightened. The port's face is z = 0, and the tube leaves along Z."""

    tube: TubeRow
    port: str

    standard: ClassVar[str] = "ISO 8434-1"
    assumed: ClassVar[str] = "envelope and seat assumed: fit the pipe's ends to the fitting as bought"

    def build(self) -> cq.Shape:
        tube, stud = self.tube, PORT_THREADS[self.port]
        nut, bore = TUBE_SEAT + 1, min(tube.bore, 0.7 * stud)
        body = shapes.joined(
            shapes.rod(stud, -STUD_LENGTH, 0),
            shapes.prism(hexagon(max(tube.nut_thread + 2, math.ceil(stud + 5))), 0, _HEXAGON),
            shapes.rod(tube.nut_thread, _HEXAGON, nut),
            shapes.prism(hexagon(tube.nut_flats), nut, nut + tube.nut_length),
        )
        top, seat = nut + tube.nut_length, tube.diameter / 2
        in_stud = [(0, -STUD_LENGTH), (bore / 2, -STUD_LENGTH), (bore / 2, TUBE_SEAT)]
        way = [*in_stud, (seat, TUBE_SEAT), (seat, top), (0, top)]
        return shapes.without(body, [shapes.revolved(Profile.polygon(way))])

    @property
    def stock(self) -> str:
        return f"{self.name} {self.standard}, steel, with nut, cutting ring and seal"


class ClampBody(BoughtPart):
    """Both halves. It stands on z = 0, and the pipe runs along Y."""

    diameter: float

    standard: ClassVar[str] = "DIN 3015-1"

    @property
    def row(self) -> ClampRow:
        return clamp_row(self.diameter)

    @property
    def screws(self) -> BoltedJoint:
        return BoltedJoint(
            thread("M6"), Pattern.grid(2, 1, (self.row.pitch, 0)), self.row.height, head="socket"
        )

    def build(self) -> cq.Shape:
        row = self.row
        block = shapes.prism(Profile.rectangle(row.length, row.width, radius=8), 0, row.height)
        seat = shapes.rod(self.diameter, -row.width, row.width)
        seat_at = Placement.at((0.0, 0.0, row.height / 2), z=Y)
        return shapes.without(
            block, [shapes.placed(seat, seat_at), *shapes.drills(self.screws.clearance_holes())]
        )

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return (self.row,)


def stud_fitting(tube: TubeRow, port: str) -> StudFitting:
    name = f"Straight stud fitting {tube.series}{tube.diameter:g} × {port}"
    return StudFitting(name=name, material=material("steel"), colour=colours.ZINC, tube=tube, port=port)


def pipe_clamp(diameter: float) -> ClampBody:
    name = f"Pipe clamp, group {clamp_row(diameter).group}, for Ø{diameter:g}"
    return ClampBody(name=name, material=material("PA6"), colour=colours.RUBBER, diameter=diameter)
