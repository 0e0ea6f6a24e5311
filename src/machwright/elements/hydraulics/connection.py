"""A pipe run from port to port."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import ClassVar, Self

from machwright.calc import Check, Load
from machwright.calc.routes import Route
from machwright.elements.bolts import socket_screw
from machwright.elements.hydraulics.mounts import tap
from machwright.elements.hydraulics.pipe import pipe_through
from machwright.elements.hydraulics.pipe_checks import Oil, Way, route_checks, size_tube, tube_checks
from machwright.elements.hydraulics.pipe_fittings import (
    CLAMP_ENGAGEMENT,
    CLAMP_SCREW,
    TUBE_SEAT,
    PipeRules,
    pipe_clamp,
    stud_fitting,
)
from machwright.elements.hydraulics.ports import OilPort
from machwright.errors import DescriptionError
from machwright.model import Connection, Placed, Placement, Port, Site, Vector, Work, opposite
from machwright.sizing import Chooser
from machwright.standards.piping import TubeRow, tube_row
from machwright.standards.threads import thread

# Four turns of a clamp's screws, in mm.
_THINNEST_WALL = 4.0
# In mm: points so near each other are one.
_NEAR = 0.01
# A route that is left open is first taken to be this much longer than the straight line, and bent so often.
_DETOUR = 1.5
_LIKELY_BENDS = 2


@dataclass(frozen=True)
class Piped(Connection):
    """A steel pipe from one oil port to another, with a stud fitting at each end. Its load is an `Oil`.

    `via` are the corners of its route, of which the first and the last lie on the ports' axes. Without any,
    it leaves each port as early as it can be bent, and runs straight between. Each of `clamps` is a port on
    a face, under the pipe and with Y along it. `tube` is its diameter and wall, as "12x1.5", or is sized.

    It brings the "pipe", "fitting 1" and "fitting 2", and "clamp 1" and so on with their screws.
    """

    start: Port
    end: Port
    via: Sequence[Vector] = ()
    clamps: Sequence[Port] = ()
    tube: str | None = None
    name: str = "Pipe"

    kind: ClassVar[str] = "pipe"

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> Self:
        if self.tube or not loads:
            return self
        corners = (self.start.origin, *self.via, self.end.origin)
        length = sum(math.dist(*leg) for leg in pairwise(corners))
        way = Way(length, len(self.via), 1) if self.via else Way(_DETOUR * length, _LIKELY_BENDS, 1)
        return replace(self, tube=size_tube(choose, _worst(loads), way).name)

    @property
    def route(self) -> Route:
        """From the tube's seat in one fitting to that in the other."""
        tube, ports = self._tube, (self.start, self.end)
        start, end = (port.moved(z=TUBE_SEAT).origin for port in ports)
        route = Route((start, *(self.via or self._corners), end), tube.bend_radius)
        for port, way in zip(ports, (route.directions[0], opposite(route.directions[-1])), strict=True):
            if math.dist(way, port.frame.z) > 1e-6:
                raise DescriptionError(f"the pipe must leave {port} along that port's Z axis")
        return route

    def make(self, work: Work) -> None:
        route = self.route
        pipe = work.add("pipe", pipe_through(self.name, self._tube, route.points), Placement(route.points[0]))
        work.carry(work[self.start.owner], pipe)
        for number, port in enumerate((self.start, self.end), start=1):
            if not isinstance(port, OilPort):
                raise DescriptionError(f"{port} is no oil port")
            fitting = work.add(f"fitting {number}", stud_fitting(self._tube, port.thread), port.frame)
            work.carry(work[port.owner], fitting)
            for held, by in ((fitting, work[port.owner]), (pipe, fitting)):
                work.hold(held, by, port.frame, ("x", "y", "z", "rx", "ry"))
                work.hold(held, by, port.frame, ("rz",), "friction")
        for number, face in enumerate(self.clamps, start=1):
            self._clamp(work, f"clamp {number}", face, pipe, route)
        work.instruct("Flush the pipe. Tighten each nut as the fitting's maker says, and test for leaks.")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        oil_checks = tube_checks(id, title, self._tube, _worst(loads), Way.along([self.route]))
        return [*oil_checks, *self.route_checks(id, title)]

    def route_checks(self, id: str, title: str) -> list[Check]:
        """Whether the pipe can be bent and its nuts put on."""
        return route_checks(id, title, self._tube, self.route)

    @property
    def _tube(self) -> TubeRow:
        if self.tube is None:
            raise DescriptionError('a pipe needs its `tube`, such as "12x1.5", or an `Oil` to size it for')
        return tube_row(self.tube)

    @property
    def _corners(self) -> tuple[Vector, ...]:
        """None, where the ports face each other."""
        start, end = self.start, self.end
        aside = start.frame.inverse().point(end.origin)
        if math.hypot(*aside[:2]) < _NEAR and math.dist(start.frame.z, opposite(end.frame.z)) < 1e-6:
            return ()
        # A bend of up to 125° starts less than twice its radius before its corner.
        reach = PipeRules(self._tube).first_corner + self._tube.bend_radius
        return start.moved(z=reach).origin, end.moved(z=reach).origin

    def _clamp(self, work: Work, role: str, face: Port, pipe: Placed, route: Route) -> None:
        body, size = pipe_clamp(self._tube.diameter), thread(CLAMP_SCREW)
        axis = face.moved(z=body.row.height / 2)
        if not _runs_through(route, axis, body.row.width):
            raise DescriptionError(
                f"no straight of the pipe runs through {role}, {body.row.height / 2:g} mm above {face} "
                "and along its Y axis"
            )
        clamp, screw = work.add(role, body, face.frame), socket_screw(size, body.screw_length, "8.8")
        for number, side in enumerate((-1, 1), start=1):
            hole = face.moved(x=side * body.row.pitch / 2)
            wall = tap(work, work[face.owner], hole, size, CLAMP_ENGAGEMENT, _THINNEST_WALL)
            seat = hole.moved(z=body.screw_length - CLAMP_ENGAGEMENT).frame
            placed = work.add(f"{role} screw {number}", screw, seat)
            work.carry(wall, clamp, placed)
            work.hold(placed, wall, seat, ("x", "y", "z", "rx", "ry"))
            work.hold(placed, wall, seat, ("rz",), "friction")
        work.hold(clamp, wall, face.frame, ("z", "rx", "ry"))
        work.hold(clamp, wall, face.frame, ("x", "y", "rz"), "friction")
        work.hold(pipe, clamp, axis.frame, ("x", "z"))


def _worst(loads: Sequence[Load]) -> Oil:
    oils = [load for load in loads if isinstance(load, Oil)]
    if len(oils) < len(loads):
        raise DescriptionError("a pipe bears no force or moment: give it an `Oil`, with pressure and flow")
    return Oil(pressure_bar=max(oil.pressure_bar for oil in oils), flow=max(oil.flow for oil in oils))


def _runs_through(route: Route, axis: Port, width: float) -> bool:
    """Whether a straight lies along the port's Y axis, for `width` about its origin."""
    ends = [
        route.points[0],
        *(end for bend in route.bends for end in (bend.start, bend.end)),
        route.points[-1],
    ]
    seen = [axis.frame.inverse().point(end) for end in ends]
    for first, second in zip(seen[::2], seen[1::2], strict=True):
        low, high = sorted((first[1], second[1]))
        if math.hypot(*first[::2], *second[::2]) < _NEAR and low <= -width / 2 and high >= width / 2:
            return True
    return False
