"""A pipe run from port to port."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from machwright.calc import Check, Load, Unloaded
from machwright.calc.routes import Route
from machwright.elements.bolts import Bolted
from machwright.elements.hydraulics.pipe import TUBE_SEAT, pipe_clamp, pipe_through, stud_fitting
from machwright.elements.hydraulics.pipe_checks import Oil, Way, route_checks, tube_checks
from machwright.elements.hydraulics.ports import OilPort
from machwright.errors import DescriptionError
from machwright.model import Connection, Placed, Placement, Port, Site, Vector, Work, opposite
from machwright.standards.piping import TubeRow

# In mm: points so near each other are one.
_NEAR = 0.01
_STEADY = Unloaded("the clamps only steady the pipes")


@dataclass(frozen=True)
class Piped(Connection):
    """A steel pipe from one oil port to another, with a stud fitting at each end. Its load is an `Oil`.

    `tube` is that of a `Circuit`. `via` are the corners of its route, of which the first and the last lie on
    the ports' axes. Each of `clamps` is a port on a face, under the pipe and with Y along it.

    It brings the "pipe", "fitting 1", "fitting 2", "clamp 1" and so on, with the connection "clamp screws".
    """

    start: Port
    end: Port
    tube: TubeRow
    via: Sequence[Vector] = ()
    clamps: Sequence[Port] = ()
    name: str = "Pipe"

    kind: ClassVar[str] = "pipe"

    @property
    def route(self) -> Route:
        """From the tube's seat in one fitting to that in the other."""
        tube, ports = self.tube, (self.start, self.end)
        start, end = (port.moved(z=TUBE_SEAT).origin for port in ports)
        route = Route((start, *self.via, end), tube.bend_radius)
        for port, way in zip(ports, (route.directions[0], opposite(route.directions[-1])), strict=True):
            if math.dist(way, port.frame.z) > 1e-6:
                raise DescriptionError(f"the pipe must leave {port} along that port's Z axis")
        return route

    def make(self, work: Work) -> None:
        route = self.route
        pipe = work.add("pipe", pipe_through(self.name, self.tube, route.points), Placement(route.points[0]))
        work.carry(work[self.start.owner], pipe)
        for number, port in enumerate((self.start, self.end), start=1):
            if not isinstance(port, OilPort):
                raise DescriptionError(f"{port} is no oil port")
            fitting = work.add(f"fitting {number}", stud_fitting(self.tube, port.thread), port.frame)
            work.carry(work[port.owner], fitting)
            for held, by in ((fitting, work[port.owner]), (pipe, fitting)):
                work.hold(held, by, port.frame, ("x", "y", "z", "rx", "ry"))
                work.hold(held, by, port.frame, ("rz",), "friction")
        if self.clamps:
            self._clamp(work, pipe, route)
        work.instruct("Flush the pipe. Tighten each nut as the fitting's maker says, and test for leaks.")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        oil_checks = tube_checks(id, title, self.tube, _worst(loads), Way.along([self.route]))
        return [*oil_checks, *self.route_checks(id, title)]

    def route_checks(self, id: str, title: str) -> list[Check]:
        """Whether the pipe can be bent and its nuts put on."""
        return route_checks(id, title, self.tube, self.route)

    def _clamp(self, work: Work, pipe: Placed, route: Route) -> None:
        body, frames = pipe_clamp(self.tube.diameter), [face.frame for face in self.clamps]
        clamps, height = work.add_each("clamp", body, frames), body.row.height / 2
        for clamp, face in zip(clamps, self.clamps, strict=True):
            if not _runs_through(route, axis := face.moved(z=height), body.row.width):
                raise DescriptionError(f"no straight of the pipe runs along Y, {height:g} mm above {face}")
            work.carry(work[face.owner], clamp)
            work.hold(pipe, clamp, axis.frame, ("x", "z"))
        feet = [clamp.port().flipped() for clamp in clamps]
        work.join("clamp screws", Bolted(feet, self.clamps, body.screws), _STEADY)


def _worst(loads: Sequence[Load]) -> Oil:
    oils = [load for load in loads if isinstance(load, Oil)]
    if len(oils) < len(loads):
        raise DescriptionError("a pipe bears no force or moment: give it an `Oil`, with pressure and flow")
    return Oil(pressure_bar=max(oil.pressure_bar for oil in oils), flow=max(oil.flow for oil in oils))


def _runs_through(route: Route, axis: Port, width: float) -> bool:
    """Whether a straight lies along the port's Y axis, for `width` about its origin."""
    bends = (end for bend in route.bends for end in (bend.start, bend.end))
    seen = [axis.frame.inverse().point(end) for end in (route.points[0], *bends, route.points[-1])]
    for first, second in zip(seen[::2], seen[1::2], strict=True):
        low, high = sorted((first[1], second[1]))
        if math.hypot(*first[::2], *second[::2]) < _NEAR and low <= -width / 2 and high >= width / 2:
            return True
    return False
