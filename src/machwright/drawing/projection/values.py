"""What a projection holds: plain values in the view's frame, in model mm and degrees."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, Protocol

from machwright.model import Part, Placement, Point, Vector
from machwright.standards.catalogues import catalogue_cache

Method = Literal["exact edges", "depth buffer"]


class Body(Protocol):
    """A placed part. An assembly's `Leaf` is one."""

    @property
    def part(self) -> Part: ...

    @property
    def placement(self) -> Placement: ...


@catalogue_cache(1024)
def as_drawn(part: Part) -> Part:
    """Without the helical faces that a convention stands in for."""
    return part.simplified()


@dataclass(frozen=True)
class Placed:
    part: Part
    placement: Placement = Placement()  # noqa: RUF009 (frozen)


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point


@dataclass(frozen=True)
class Arc:
    """Anticlockwise from `start` (0 to 360) to `end` (greater than `start`)."""

    centre: Point
    radius: float
    start: float
    end: float


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float


@dataclass(frozen=True)
class Polyline:
    points: tuple[Point, ...]


Curve = Line | Arc | Circle | Polyline


@dataclass(frozen=True)
class Region:
    """A cut face to hatch. `body` counts in the order in which the bodies were given."""

    body: int
    outline: tuple[Point, ...]
    holes: tuple[tuple[Point, ...], ...]


@dataclass(frozen=True)
class Projection:
    """`spots` has a key for each visible body: points that lie on it in the view, the roomiest first.

    `room` is roughly how wide a body shows at its first spot; one that shows only a sliver has no entry.
    `seen` are those of the points asked about that nothing hides.
    `pitch` holds the pitch lines and circles of gears. `fallbacks` says what is coarser, and why.
    """

    visible: tuple[Curve, ...]
    hidden: tuple[Curve, ...]
    pitch: tuple[Curve, ...]
    regions: tuple[Region, ...]
    spots: dict[int, tuple[Point, ...]]
    room: dict[int, float]
    seen: tuple[Vector, ...]
    bounds: tuple[Point, Point]
    method: Method
    fallbacks: tuple[str, ...]


def points_of(curve: Curve) -> tuple[Point, ...]:
    """Points along a curve. Those of an arc include each that lies furthest along an axis."""
    if isinstance(curve, Line):
        return (curve.start, curve.end)
    if isinstance(curve, Polyline):
        return curve.points
    start, end = (curve.start, curve.end) if isinstance(curve, Arc) else (0.0, 360.0)
    between = range(10 * math.floor(start / 10) + 10, math.ceil(end), 10)
    x, y = curve.centre
    return tuple(
        (x + curve.radius * math.cos(angle), y + curve.radius * math.sin(angle))
        for angle in map(math.radians, (start, *between, end))
    )


def curves_near(curves: Iterable[Curve], centre: Point, reach: float) -> tuple[Curve, ...]:
    """Those whose boxes come within `reach` of a point along both axes."""

    def is_near(curve: Curve) -> bool:
        if isinstance(curve, Arc | Circle):
            return math.dist(curve.centre, centre) < curve.radius + reach
        columns = zip(*points_of(curve), strict=True)
        return all(
            min(own) < at + reach and max(own) > at - reach for own, at in zip(columns, centre, strict=True)
        )

    return tuple(filter(is_near, curves))
