"""A bolted joint is one value that yields the holes in both parts and the placed fasteners."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from machwright.calc.bolts import engagement_needed, tightening_torque
from machwright.calc.preloaded_joint import PreloadedJoint
from machwright.calc.vectors import tidy
from machwright.errors import SizingError
from machwright.model.assembly import Instance
from machwright.model.features import Holes
from machwright.model.part import Part
from machwright.model.placement import Placement, Z, opposite
from machwright.model.profile import Point, polar
from machwright.parts import fasteners
from machwright.standards import fasteners as tables
from machwright.standards.materials import material
from machwright.standards.threads import Thread

# Bolts are long enough for a thread tapped in the weakest steel.
_TAPPED_STEEL = "S235JR"
_HERE = Placement()


@dataclass(frozen=True)
class Pattern:
    """Hole centres in a joint's XY plane."""

    points: tuple[Point, ...]
    circle: float | None = None

    @classmethod
    def on_circle(cls, count: int, diameter: float, first_angle: float = 0.0) -> "Pattern":
        return cls(tuple(polar(diameter / 2, first_angle + 360 * i / count) for i in range(count)), diameter)

    @classmethod
    def grid(cls, columns: int, rows: int, pitch: Point) -> "Pattern":
        return cls(tuple((x, y) for y in centred(rows, pitch[1]) for x in centred(columns, pitch[0])))


def centred(count: int, pitch: float) -> list[float]:
    """`count` stations at `pitch`, about zero."""
    return [(index - (count - 1) / 2) * pitch for index in range(count)]


@dataclass(frozen=True)
class BoltedJoint:
    """Bolts that clamp one part, `clamped` thick, to another.

    In the joint's frame the parts meet at z = 0 and the heads are above. The bolts end in tapped holes,
    or, where `nut_side` gives the second part's thickness, in nuts on washers. A socket head is sunk.
    Each method takes the joint's frames as the part, or the assembly, sees them.
    """

    thread: Thread
    pattern: Pattern
    clamped: float
    nut_side: float | None = None
    grade: Literal["8.8", "10.9"] = "8.8"
    head: Literal["hexagon", "hexagon on washer", "socket"] = "hexagon"

    @property
    def count(self) -> int:
        return len(self.pattern.points)

    @property
    def property_class(self) -> tables.PropertyClass:
        return tables.property_class(self.grade)

    @property
    def length(self) -> float:
        diameter = self.thread.diameter
        if self.nut_side is None:
            beyond = engagement_needed(self.thread, self.property_class, material(_TAPPED_STEEL))
        else:
            beyond = self.nut_side + self._washer + tables.hex_nut(diameter).height + 2 * self.thread.pitch
        row = tables.socket_screw(diameter) if self.head == "socket" else tables.hex_bolt(diameter)
        for length in row.lengths:
            if length >= self._head_seat + beyond:
                return length
        raise SizingError(
            f"a bolt {self.thread.designation} must be {self._head_seat + beyond:g} mm long here, "
            f"but the longest standard one is {row.lengths[-1]:g} mm"
        )

    @property
    def engaged(self) -> float:
        """How far a bolt reaches past the joint's face."""
        return self.length - self._head_seat

    @property
    def tapped_depth(self) -> float:
        return blind_depths(self.thread, self.engaged)[1]

    @property
    def preloaded(self) -> PreloadedJoint:
        """The same joint, for its checks."""
        return PreloadedJoint(
            thread=self.thread,
            grade=self.property_class,
            count=self.count,
            grip=self._head_seat + (self.nut_side or 0),
            tapped=self.nut_side is None,
        )

    @property
    def tightening(self) -> str:
        torque = tightening_torque(self.thread, self.property_class) / 1000
        return f"{self.thread.designation}-{self.grade} to {torque:.0f} N·m"

    def at(self, *frames: Placement) -> "Bolting":
        return Bolting(self, frames)

    def clearance_holes(self, *frames: Placement) -> Holes:
        """In the part under the heads."""
        holes = self._holes(frames, self.clamped, self.thread.clearance_hole, self.clamped)
        if self.head != "socket":
            return holes
        diameter = tables.socket_screw(self.thread.diameter).counterbore_diameter
        return replace(holes, counterbore=(diameter, self.clamped - self._head_seat))

    def far_holes(self, *frames: Placement, through: float | None = None) -> Holes:
        """In the second part: clearance holes before nuts, else tapped, blind or `through` a thickness."""
        if self.nut_side is not None:
            return self._holes(frames, 0, self.thread.clearance_hole, self.nut_side)
        holes = tapped(self._holes(frames, 0, self.thread.diameter, through or 0), self.thread)
        if through:
            return holes
        thread_depth, depth = blind_depths(self.thread, self.engaged)
        return replace(holes, through=False, depth=depth, thread_depth=thread_depth)

    def fasteners(self, *frames: Placement) -> list[Instance]:
        make = fasteners.socket_screw if self.head == "socket" else fasteners.hex_bolt
        stack: list[tuple[Part, Placement]] = [
            (make(self.thread, self.length, self.grade), Placement.along_z(self._head_seat))
        ]
        washer = fasteners.washer(self.thread.diameter)
        if self.head == "hexagon on washer":
            stack.append((washer, Placement.along_z(self.clamped)))
        if self.nut_side is not None:
            under_nut = Placement.along_z(-self.nut_side - self._washer, flipped=True)
            stack.append((washer, Placement.along_z(-self.nut_side, flipped=True)))
            stack.append((fasteners.nut(self.thread, self.grade), under_nut))
        return [
            Instance(part, frame @ Placement((x, y, 0.0)) @ seat)
            for part, seat in stack
            for frame in frames
            for x, y in self.pattern.points
        ]

    @property
    def _washer(self) -> float:
        return tables.washer(self.thread.diameter).thickness

    @property
    def _head_seat(self) -> float:
        if self.head == "socket":
            return self.clamped - tables.socket_screw(self.thread.diameter).head_height - 1
        return self.clamped + (self._washer if self.head == "hexagon on washer" else 0)

    def _holes(self, frames: tuple[Placement, ...], entry: float, diameter: float, depth: float) -> Holes:
        frames = frames or (_HERE,)
        entries = (frame.point((x, y, entry)) for frame in frames for x, y in self.pattern.points)
        about_z = len(frames) == 1 and tidy(frames[0].origin)[:2] == (0, 0) and abs(frames[0].z[2]) == 1
        return Holes(
            # Rounded and sorted, so that the same holes reached from two sides make one part.
            entries=tuple(sorted(tidy(point) for point in entries)),
            direction=tidy(frames[0].direction(opposite(Z))),
            diameter=diameter,
            depth=depth,
            through=True,
            pitch_circle=self.pattern.circle if about_z else None,
        )


@dataclass(frozen=True)
class Bolting:
    """A joint at parallel `frames` of an assembly. Each part asks for its holes by where it lies there."""

    joint: BoltedJoint
    frames: tuple[Placement, ...]

    def near(self, part: Placement = _HERE) -> Holes:
        return self.joint.clearance_holes(*self._seen_from(part))

    def far(self, part: Placement = _HERE, through: float | None = None) -> Holes:
        return self.joint.far_holes(*self._seen_from(part), through=through)

    @property
    def fasteners(self) -> list[Instance]:
        return self.joint.fasteners(*self.frames)

    def _seen_from(self, part: Placement) -> list[Placement]:
        return [part.inverse() @ frame for frame in self.frames]


def tapped(holes: Holes, thread: Thread) -> Holes:
    return replace(holes, diameter=thread.diameter, thread=thread.designation, tap_drill=thread.tap_drill)


def blind_depths(thread: Thread, engaged: float) -> tuple[float, float]:
    """The depth of full thread and of the hole: two spare turns, then three for the tap's lead."""
    thread_depth = math.ceil(engaged + 2 * thread.pitch)
    return thread_depth, math.ceil(thread_depth + 3 * thread.pitch)
