"""Connections by screws that are not preloaded: anchors, plugs, studs and set screws."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from machwright.calc.check import Check
from machwright.calc.load import Load
from machwright.elements.bolts import fasteners
from machwright.elements.bolts.joint import bolt_length
from machwright.elements.bolts.located import clearance, threaded
from machwright.elements.bolts.pattern import Pattern
from machwright.elements.bolts.placing import Member, listed, side_of
from machwright.elements.bolts.plies import Line, Ply, seen_by
from machwright.errors import DescriptionError
from machwright.model.connections import Connection, Site, Work
from machwright.model.features import after_welding
from machwright.model.part import Part
from machwright.model.placed import Placed
from machwright.model.placement import Placement, opposite
from machwright.model.ports import Port
from machwright.standards import fasteners as tables
from machwright.standards.threads import Thread, thread

_ONE = Pattern(((0.0, 0.0),))
_GRADE = "8.8"


class _Unchecked(Connection):
    kind: ClassVar[str] = "bolts"

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        raise DescriptionError(f"{title}: {type(self).__name__} has no checks. Join it with Unloaded(reason)")


@dataclass(frozen=True)
class Drilled(_Unchecked):
    """Clearance holes alone, in a `pattern` about each port on a face: for bolts that may be fitted later."""

    at: Port | Sequence[Port]
    thread: str = "M16"
    pattern: Pattern = _ONE

    def make(self, work: Work) -> None:
        size = thread(self.thread)
        for port in _ports(self.at):
            side, frame = side_of(work, [port]), port.flipped().frame
            for point in self.pattern.points:
                for ply in side.pack(Line(frame.point((*point, 0.0)), frame.z, size.clearance_hole)):
                    holes = seen_by(ply.part, clearance(size, [point], ply.end, ply.thickness), frame)
                    work.cut(ply.part, *([] if ply.open else [holes]))


@dataclass(frozen=True)
class Anchored(Drilled):
    """Holes for anchors, in a `pattern` about each port on the underside of a foot. They are not supplied."""

    def make(self, work: Work) -> None:
        super().make(work)
        count = len(_ports(self.at)) * len(self.pattern.points)
        work.instruct(f"Hold it down with {count} anchors {self.thread}, which are not supplied.")


@dataclass(frozen=True)
class Plugged(_Unchecked):
    """A screw plug at each port on a wall's outer face, in a hole that is tapped through the wall."""

    at: Port | Sequence[Port]
    thread: str = "M24x1.5"
    after_welding: bool = False
    # In place of the plug, such as a breather.
    fitting: Part | None = None

    def make(self, work: Work) -> None:
        size = thread(self.thread)
        for number, port in enumerate(_ports(self.at), start=1):
            plies = side_of(work, [port]).pack(_inwards(port.frame, size))
            _tap(work, port.frame, size, plies, is_after_welding=self.after_welding)
            plug = work.add(f"plug {number}", self.fitting or fasteners.screw_plug(size), port.frame)
            work.hold(plug, plies[0].part, port.frame)
            work.carry(plies[0].part, plug)


@dataclass(frozen=True)
class Studded(_Unchecked):
    """The stud of a bought part, at each port on its face: through `to` with a nut, or screwed into it."""

    studs: Port | Sequence[Port]
    to: Member | Sequence[Member]
    thread: str
    ends: Literal["nuts", "tapped"] = "nuts"

    def make(self, work: Work) -> None:
        size, side = thread(self.thread), side_of(work, listed(self.to))
        for number, port in enumerate(_ports(self.studs), start=1):
            frame = port.flipped().frame
            plies = side.pack(_inwards(frame, size))
            work.hold(work[port.owner], plies[0].part, frame, ("x", "y", "z", "rx", "ry"))
            work.hold(work[port.owner], plies[0].part, frame, ("rz",), "friction")
            if self.ends == "tapped":
                _tap(work, frame, size, plies)
                continue
            for ply in plies:
                holes = seen_by(ply.part, clearance(size, _ONE.points, -ply.start, ply.thickness), frame)
                work.cut(ply.part, *([] if ply.open else [holes]))
            back = port.moved(z=plies[-1].end)
            washer = work.add(f"washer {number}", fasteners.washer(size.diameter), back.frame)
            on_washer = back.moved(z=tables.washer(size.diameter).thickness).frame
            work.carry(
                plies[-1].part, washer, work.add(f"nut {number}", fasteners.nut(size, _GRADE), on_washer)
            )


@dataclass(frozen=True)
class SetScrew(_Unchecked):
    """A screw through a wall, at each port on its outer face. It pushes `against` a part `reach` away."""

    at: Port | Sequence[Port]
    thread: str
    reach: float
    against: Placed

    def make(self, work: Work) -> None:
        size = thread(self.thread)
        length = bolt_length(size, self.reach)
        for number, port in enumerate(_ports(self.at), start=1):
            plies = side_of(work, [port]).pack(_inwards(port.frame, size))
            _tap(work, port.frame, size, plies)
            head = port.moved(z=length - self.reach).frame
            work.carry(
                plies[0].part, work.add(f"screw {number}", fasteners.hex_bolt(size, length, _GRADE), head)
            )
            work.hold(self.against, plies[0].part, port.frame, ("+z",))


def _ports(ports: Port | Sequence[Port]) -> Sequence[Port]:
    return [ports] if isinstance(ports, Port) else ports


def _inwards(frame: Placement, size: Thread) -> Line:
    return Line(frame.origin, opposite(frame.z), size.diameter)


def _tap(
    work: Work, frame: Placement, size: Thread, plies: Sequence[Ply], *, is_after_welding: bool = False
) -> None:
    for ply in plies:
        if ply.open:
            raise DescriptionError(f"{ply.part.role!r} has an opening where a thread is to be cut")
        holes = seen_by(ply.part, threaded(size, _ONE.points, ply, math.inf), frame)
        work.cut(ply.part, after_welding(holes) if is_after_welding else holes)
