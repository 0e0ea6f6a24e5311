"""Connections by screws that are not preloaded: anchors, plugs and studs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Literal

from machwright.calc import Check, Load
from machwright.elements.bolts import fasteners
from machwright.elements.bolts.holes import Pattern, clearance, threaded
from machwright.elements.bolts.placing import Member, listed, side_of
from machwright.elements.bolts.plies import Line, Ply, Side
from machwright.errors import DescriptionError
from machwright.model import Connection, Part, Placement, Port, Site, Work, opposite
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
        for port in _ports(self.at):
            side = side_of(work, [port])
            # The pattern is seen from the other side, where the heads are.
            for x, y in self.pattern.points:
                _pierce(work, side, port.moved(x, -y).frame, thread(self.thread), "clearance")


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
            wall = side_of(work, [port])
            plies = _pierce(work, wall, port.frame, size, "tapped", after_welding=self.after_welding)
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
            plies = _pierce(work, side, frame, size, "tapped" if self.ends == "tapped" else "clearance")
            work.hold(work[port.owner], plies[0].part, frame, ("x", "y", "z", "rx", "ry"))
            work.hold(work[port.owner], plies[0].part, frame, ("rz",), "friction")
            if self.ends == "nuts":
                back = port.moved(z=plies[-1].end)
                washer = work.add(f"washer {number}", fasteners.washer(size.diameter), back.frame)
                on_washer = back.moved(z=tables.washer(size.diameter).thickness)
                nut = work.add(f"nut {number}", fasteners.nut(size, _GRADE), on_washer.frame)
                work.carry(plies[-1].part, washer, nut)


def _ports(ports: Port | Sequence[Port]) -> Sequence[Port]:
    return [ports] if isinstance(ports, Port) else ports


def _pierce(
    work: Work, side: Side, face: Placement, size: Thread, kind: str, *, after_welding: bool = False
) -> list[Ply]:
    """One "tapped" or "clearance" hole, through all that lies behind a face."""
    plies = side.pack(Line(face.origin, opposite(face.z), size.clearance_hole))
    for ply in plies:
        plain = clearance(size, -ply.start, ply.thickness)
        hole = threaded(size, ply.start, ply.end) if kind == "tapped" else plain
        holes = _ONE.drilled(replace(hole, after_welding=after_welding), ply.part.local(face))
        work.cut(ply.part, holes)
    return plies
