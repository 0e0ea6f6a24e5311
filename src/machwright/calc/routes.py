"""The centre line of a bent pipe: straights between corner points, joined by arcs of one radius."""

import math
from dataclasses import dataclass
from itertools import pairwise

from machwright.calc.vectors import Vector, add, cross, dot, opposite, scale, unit
from machwright.errors import require

# In degrees. A bender cannot hold less, and the corner of a U-turn lies at infinity.
_SMALLEST_BEND, _LARGEST_BEND = 1.0, 175.0


@dataclass(frozen=True)
class Bend:
    """The arc from `start` to `end`, which turns by `angle` degrees about `axis` through `centre`."""

    start: Vector
    end: Vector
    centre: Vector
    axis: Vector
    angle: float


@dataclass(frozen=True)
class Route:
    """`points` are the two ends and, between them, the corners at which the straights would meet.

    >>> round(Route(((0, 0, 0), (100, 0, 0), (100, 100, 0)), 20).length, 2)
    191.42
    """

    points: tuple[Vector, ...]
    radius: float

    def __post_init__(self) -> None:
        require(len(self.points) > 1, "a pipe's route needs two points or more")
        require(self.radius > 0, f"a pipe's bend radius must be above 0, not {self.radius:g} mm")
        for index, leg in enumerate(pairwise(self.points), start=1):
            require(math.dist(*leg) > 1e-6, f"points {index} and {index + 1} of a pipe's route are the same")
        for index, angle in enumerate(self.angles, start=2):
            require(
                _SMALLEST_BEND <= angle <= _LARGEST_BEND,
                f"a pipe turns by {angle:.1f}° at point {index}; "
                f"a bend must be {_SMALLEST_BEND:g}° to {_LARGEST_BEND:g}°",
            )
        for index, straight in enumerate(self.straights, start=1):
            require(
                straight > 1e-6,
                f"points {index} and {index + 1} of a pipe's route are too close "
                f"for bends of radius {self.radius:g} mm",
            )

    @property
    def directions(self) -> list[Vector]:
        return [unit(add(end, opposite(start))) for start, end in pairwise(self.points)]

    @property
    def angles(self) -> list[float]:
        return [
            math.degrees(math.atan2(math.hypot(*cross(a, b)), dot(a, b)))
            for a, b in pairwise(self.directions)
        ]

    @property
    def _setbacks(self) -> list[float]:
        """From each point to where its arc begins."""
        return [0.0, *(self.radius * math.tan(math.radians(angle) / 2) for angle in self.angles), 0.0]

    @property
    def straights(self) -> list[float]:
        legs = zip(pairwise(self.points), pairwise(self._setbacks), strict=True)
        return [math.dist(*leg) - sum(setbacks) for leg, setbacks in legs]

    @property
    def bends(self) -> list[Bend]:
        bends = []
        for corner, (before, after), angle, setback in zip(
            self.points[1:-1], pairwise(self.directions), self.angles, self._setbacks[1:-1], strict=True
        ):
            start, axis = add(corner, scale(before, -setback)), unit(cross(before, after))
            centre = add(start, scale(cross(axis, before), self.radius))
            bends.append(Bend(start, add(corner, scale(after, setback)), centre, axis, angle))
        return bends

    @property
    def rotations(self) -> list[float]:
        """From the plane of the bend before to each bend's: right-handed about the way from the first end."""
        axes = [bend.axis for bend in self.bends]
        turns = [
            math.degrees(math.atan2(round(dot(cross(a, b), along), 12) + 0.0, dot(a, b)))
            for (a, b), along in zip(pairwise(axes), self.directions[1:], strict=False)
        ]
        return [0.0, *turns][: len(axes)]

    @property
    def length(self) -> float:
        """Developed, along the centre line."""
        return sum(self.straights) + self.radius * math.radians(sum(self.angles))
