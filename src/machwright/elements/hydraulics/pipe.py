"""A steel pipe, bent along a route."""

import math
from collections.abc import Sequence

import cadquery as cq
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipe

from machwright.calc.routes import Route
from machwright.calc.sections import round_area
from machwright.calc.vectors import tidy
from machwright.elements.stock import colours
from machwright.errors import KernelError
from machwright.model.features import Feature, Note
from machwright.model.part import Part
from machwright.model.piping import PipeRun
from machwright.model.placement import Vector, add, opposite, scale, unit
from machwright.standards.materials import material
from machwright.standards.piping import TUBE_STEEL, TubeRow

_VOLUME_ERROR = 1e-3


class Pipe(Part):
    tube: TubeRow
    points: tuple[Vector, ...]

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
    def standard(self) -> str:
        return "EN 10305-4"

    @property
    def assumed(self) -> str:
        return "" if self.tube.verified else "bend radius assumed; table row not confirmed against a source"


def pipe_through(name: str, tube: TubeRow, points: Sequence[Vector]) -> Pipe:
    """Its own origin is the first of the points, which are its ends and the corners between them."""
    own = tuple(tidy(add(point, opposite(points[0])), 6) for point in points)
    return Pipe(name=name, material=material(TUBE_STEEL), colour=colours.BRIGHT_STEEL, tube=tube, points=own)
