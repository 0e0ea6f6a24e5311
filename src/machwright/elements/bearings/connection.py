"""Bearings as connections: on a shaft, and in the bore of a sheave or a wheel."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import ClassVar

from machwright.calc import Check, Load
from machwright.calc.bearings import STANDING, AnyBearing
from machwright.calc.bearings import Service as Service
from machwright.calc.shaft import LoadedShaft
from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.bearings.retention import ACROSS, Retention, abut, retain
from machwright.elements.stock import Spacer
from machwright.errors import DescriptionError
from machwright.model import Connection, Fit, Placed, Placement, Port, Site, Work
from machwright.standards.bearings import BearingRow

_FREE = Retention()


@dataclass(frozen=True)
class BearingConnection(Connection):
    """One bearing, or two on one axis, under a force. Its `service` is for its checks alone."""

    _: KW_ONLY
    service: Service = STANDING

    kind: ClassVar[str] = "bearing"

    @property
    @abstractmethod
    def row(self) -> AnyBearing:
        """The bearing's row of its table."""

    @property
    @abstractmethod
    def middles(self) -> list[Placement]:
        """Of each bearing, with Z along its axis."""

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        """Of the more loaded bearing."""
        taken = self.taken(loads)
        for end in (end for load in taken for end in load.extremes):
            if (tilt := math.hypot(*end.moment[:2])) > math.hypot(*end.force) * self.row.bore / 2 + 1:
                raise DescriptionError(
                    f"{title}: one bearing takes no moment, but the {end.case} load has "
                    f"{tilt / 1000:.4g} N·m about its middle. Give it the shaft's reaction there"
                )
        return self.service.checks(id, f"{title} {self.row.designation}", self.row, *taken)

    def leaves_out(self, site: Site, loads: Sequence[Load]) -> Iterator[str]:
        if not self.service.speed:
            yield "its life, as its `service` has no speed"
        if Port(self.middles[0]).thrust_of(loads):
            yield "what holds its rings against the axial force"

    def taken(self, loads: Sequence[Load]) -> list[Load]:
        """With Z along the axis. Of two bearings the first locates, and a load with no place acts midway."""
        first, *others = self.middles
        if not others:
            return [Port(first).takes(load) for load in loads]
        axis, span = _towards(first, others[0]), math.dist(first.origin, others[0].origin)
        shares: list[Load] = []
        for load in loads:
            acting = Port(axis).takes(replace(load, at=load.at or axis.point((0.0, 0.0, span / 2))))
            # The torque about the axis passes them by.
            upper, lower = (
                LoadedShaft.of((0, span), [replace(end, moment=(*end.moment[:2], 0.0))])
                for end in acting.extremes
            )
            shares += map(Load.between, upper.on_bearings, lower.on_bearings)
        return shares


@dataclass(frozen=True)
class OnShaft(BearingConnection):
    """A bearing's inner ring on its seat. `seat` is a port of the shaft at the bearing's first face.

    `near` and `far` retain the ring below and above, along the port's Z axis. With the seat's `fit`, the
    sheet shows it. Its own parts are "bearing", its spacers and its circlip.
    """

    bearing: BearingRow
    seat: Port
    near: Retention = _FREE
    far: Retention = _FREE
    fit: str | None = None

    @property
    def row(self) -> BearingRow:
        return self.bearing

    @property
    def middles(self) -> list[Placement]:
        return [self.seat.moved(z=self.bearing.width / 2).frame]

    def make(self, work: Work) -> None:
        row, shaft, [middle] = self.bearing, work[self.seat.owner], self.middles
        bearing = work.add("bearing", bearing_part(row), self.seat.frame)
        work.carry(shaft, bearing)
        work.hold(bearing, shaft, middle, ACROSS)
        faces = self.seat.flipped().frame, self.seat.moved(z=row.width).frame
        retain(work, bearing, shaft, row.bore, faces, (self.near, self.far))
        if self.fit:
            work.show(Fit(centre=middle.origin, axis=middle.z, diameter=row.bore, hole=None, shaft=self.fit))


@dataclass(frozen=True)
class InBore(BearingConnection):
    """Two bearings in the `hub` of a sheave, a wheel or a slewing tube, each against a shoulder there.

    Each of `faces` is a bearing's z = 0, with Z through the bearing. `axle` is the role path of what they
    sit on, and a `spacer` lies between their inner rings. With the bore's `fit`, the sheet shows it.
    Its own parts are "bearing 1", "bearing 2" and "spacer".
    """

    bearing: BearingRow
    hub: Placed
    faces: tuple[Placement, Placement]
    fit: str | None = None
    axle: str = ""
    spacer: Spacer | None = None

    @property
    def row(self) -> BearingRow:
        return self.bearing

    @property
    def middles(self) -> list[Placement]:
        return [face @ Placement.along_z(self.bearing.width / 2) for face in self.faces]

    def make(self, work: Work) -> None:
        row, (first, second) = self.bearing, self.middles
        axis, span = _towards(first, second), math.dist(first.origin, second.origin)
        bearings = work.add_each("bearing", bearing_part(row), self.faces)
        work.carry(self.hub, *bearings)
        inner_faces = [
            axis @ Placement.along_z(row.width / 2),
            axis @ Placement.along_z(span - row.width / 2, flipped=True),
        ]
        for bearing, face in zip(bearings, inner_faces, strict=True):
            work.hold(bearing, self.hub, face, ACROSS)
            work.hold(bearing, self.hub, face, ("z", "rz"), "friction")
            abut(work, bearing, self.hub, face)
            if self.axle:
                work.hold(bearing, work[self.axle], face, ACROSS)
            if self.fit:
                centre = face.point((0.0, 0.0, -row.width / 2))
                work.show(
                    Fit(centre=centre, axis=axis.z, diameter=row.outer_diameter, hole=self.fit, shaft=None)
                )
        if self.spacer:
            spacer = work.add("spacer", self.spacer, inner_faces[0])
            for bearing, face in zip(bearings, inner_faces, strict=True):
                abut(work, bearing, spacer, face)
            if self.axle:
                work.hold(spacer, work[self.axle], axis, ACROSS)


def _towards(first: Placement, second: Placement) -> Placement:
    """At the first, with Z towards the second."""
    along = first.inverse().point(second.origin)[2]
    if abs(along) < 1e-6:
        raise DescriptionError("its two bearings stand in one place")
    return first @ Placement.along_z(0, flipped=along < 0)
