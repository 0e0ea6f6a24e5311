"""Where the bolts of a joint stand, and their holes."""

import math
from dataclasses import dataclass, replace
from itertools import combinations, starmap

from machwright.calc.vectors import tidy
from machwright.errors import DescriptionError
from machwright.model import Holes, Placement, Point, Z, opposite, polar
from machwright.standards.threads import Thread

_DIGITS = 6


@dataclass(frozen=True)
class Pattern:
    """Hole centres in a joint's XY plane, in mm. `circle` is the diameter on which they are evenly spaced."""

    points: tuple[Point, ...]
    circle: float | None = None

    @classmethod
    def on_circle(cls, count: int, diameter: float, first_angle: float = 0.0) -> "Pattern":
        """The first stands `first_angle` degrees from the X axis."""
        return cls(tuple(polar(diameter / 2, first_angle + 360 * i / count) for i in range(count)), diameter)

    @classmethod
    def grid(cls, columns: int, rows: int, pitch: Point) -> "Pattern":
        """About the origin: `columns` along X and `rows` along Y."""
        return cls(tuple((x, y) for y in centred(rows, pitch[1]) for x in centred(columns, pitch[0])))

    @property
    def least_pitch(self) -> float:
        return min(starmap(math.dist, combinations(self.points, 2)), default=math.inf)

    def drilled(self, hole: Holes, *frames: Placement) -> Holes:
        """A hole on the joint's axis at each point, in a part that sees the joint at parallel `frames`."""
        first, *others = frames or (Placement(),)
        level = hole.entries[0][2]
        entries = (tidy(frame.point((x, y, level))) for frame in (first, *others) for x, y in self.points)
        about_z = not others and tidy(first.origin, _DIGITS)[:2] == (0, 0) and abs(tidy(first.z)[2]) == 1
        return replace(
            hole,
            entries=tuple(sorted(entries)),
            direction=tidy(first.direction(hole.direction), 12),
            pitch_circle=self.circle if about_z else None,
        )


def centred(count: int, pitch: float) -> list[float]:
    """`count` stations at `pitch`, about zero."""
    return [(index - (count - 1) / 2) * pitch for index in range(count)]


def clearance(thread: Thread, level: float, depth: float) -> Holes:
    """One on a joint's axis, down from z = `level`."""
    return Holes.single((0.0, 0.0, level), opposite(Z), thread.clearance_hole, depth)


def threaded(thread: Thread, start: float, end: float, engaged: float | None = None) -> Holes:
    """One in a ply from `start` to `end` below a joint's face: blind, if it is deep enough for `engaged`."""
    hole = tapped(clearance(thread, -start, round(end - start, _DIGITS)), thread)
    if engaged is not None:
        thread_depth, depth = blind_depths(thread, engaged)
        if depth < end:
            return replace(hole, through=False, depth=depth - start, thread_depth=thread_depth - start)
    if math.isinf(end):
        raise DescriptionError("a part that cannot tell how thick it is cannot be tapped through")
    return hole


def tapped(holes: Holes, thread: Thread) -> Holes:
    """The same holes with a thread."""
    return replace(holes, diameter=thread.diameter, thread=thread.designation, tap_drill=thread.tap_drill)


def blind_depths(thread: Thread, engaged: float) -> tuple[float, float]:
    """The depth of full thread and of the hole: two spare turns, then three for the tap's lead."""
    thread_depth = math.ceil(engaged + 2 * thread.pitch)
    return thread_depth, math.ceil(thread_depth + 3 * thread.pitch)
