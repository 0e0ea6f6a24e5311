"""Outlines that are drawn out along an axis: where their steel is, and the edges of their faces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from machwright.model import features as f
from machwright.model.placement import Placement, Vector, Z, add, cross, dot, opposite, scale, unit
from machwright.model.profile import Point, Profile, Segment

Array = NDArray[np.float64]
# A point on it, and its normal out of the steel.
Plane = tuple[Vector, Vector]

# In degrees: the steps in which a seam follows an arc.
_SEAM_STEP = 15.0
# In mm: how closely the steel follows one.
_SAG = 0.03
# The sine of the least turn that makes a corner.
_SMOOTH = 1e-3


@dataclass(frozen=True)
class Edge:
    """A straight stretch of a face's rim, or the chord of a curved one whose true `middle` is given.

    `normal` points out of the face, and `inward` into it. `wall` is the steel's thickness there.
    """

    start: Vector
    end: Vector
    normal: Vector
    inward: Vector
    wall: float
    middle: Vector | None = None

    @property
    def centre(self) -> Vector:
        return self.middle or scale(add(self.start, self.end), 0.5)


@dataclass(frozen=True)
class Prism:
    """An outline and openings in the XY plane of `frame`, drawn along Z between planes and saddles."""

    outline: Profile
    openings: tuple[Profile, ...]
    planes: tuple[Plane, ...]
    frame: Placement = Placement()  # noqa: RUF009 (frozen)
    saddles: tuple[f.Saddle, ...] = ()

    @classmethod
    def between(cls, outline: Profile, openings: Sequence[Profile], start: float, end: float) -> "Prism":
        return cls(outline, tuple(openings), (((0.0, 0.0, start), opposite(Z)), ((0.0, 0.0, end), Z)))

    @cached_property
    def region(self) -> shapely.Polygon:
        region = shapely.Polygon(_traced(self.outline), [_traced(opening) for opening in self.openings])
        shapely.prepare(region)
        return region

    @cached_property
    def sides(self) -> Array:
        """Each side of the region, as its start and its step."""
        rings = [np.array(ring.coords) for ring in (self.region.exterior, *self.region.interiors)]
        return np.concatenate([np.stack([ring[:-1], np.diff(ring, axis=0)], axis=1) for ring in rings])

    def holds(self, points: Array) -> NDArray[np.bool_]:
        local = self._local(points)
        inside = np.asarray(shapely.contains_xy(self.region, local[:, 0], local[:, 1]))
        for point, normal in self.planes:
            inside &= (local - point) @ normal < 0
        for saddle in self.saddles:
            inside &= (
                np.linalg.norm(np.cross(local - saddle.centre, saddle.axis), axis=1) > saddle.diameter / 2
            )
        return inside

    def crossings(self, start: Array, end: Array) -> list[float]:
        """Where a line may enter or leave it, as shares of the way."""
        origin, far = self._local(np.array([start, end]))
        step = far - origin
        rates = ((float((point - origin) @ normal), float(step @ normal)) for point, normal in self.planes)
        shares = [gap / rate for gap, rate in rates if abs(rate) > 1e-9]
        (x, y), (dx, dy) = (self.sides[:, 0] - origin[:2]).T, self.sides[:, 1].T
        skew = step[0] * dy - step[1] * dx
        skew[np.abs(skew) < 1e-9] = np.nan
        on_side = (x * step[1] - y * step[0]) / skew
        return shares + ((x * dy - y * dx) / skew)[np.abs(on_side - 0.5) <= 0.5 + 1e-9].tolist()  # type: ignore[no-any-return]

    def at_end(self, point: Point, way: int) -> tuple[Vector, Vector]:
        """Where the line through a point of the section ends, down (−1) or up (1), and the normal there."""
        if len(self.planes) == 2 and not self.saddles:
            (*_, level), normal = self.planes[way > 0]
            return (*point, level), normal
        levels = (
            (at[2] + ((at[0] - point[0]) * n[0] + (at[1] - point[1]) * n[1]) / n[2], n)
            for at, n in self.planes
            if n[2] * way > 0
        )
        on_tubes = (
            found for one in self.saddles if one.end == (way > 0) for found in _on_tube(one, point, way)
        )
        level, normal = min((*levels, *on_tubes), key=lambda found: found[0] * way)
        return (*point, level), normal

    def _local(self, points: Array) -> Array:
        frame = self.frame
        return np.asarray((points - frame.origin) @ np.array([frame.x, frame.y, frame.z]).T)


def end_edges(prism: Prism, wall: float, ways: Sequence[int] = (-1, 1)) -> Iterator[Edge]:
    """The outer rim of each end face."""
    for way in ways:
        for start, end, middle, side, normal in _around(prism, prism.outline, way, hollow=False):
            yield Edge(start, end, normal, _square(normal, start, end, opposite(side)), wall, middle)


def rim_edges(
    prism: Prism, loop: Profile, wall: float, ways: Sequence[int] = (-1, 1), *, hollow: bool = False
) -> Iterator[Edge]:
    """Where the sides meet the end faces, as edges of the sides. A `hollow` loop has the steel outside."""
    for way in ways:
        for start, end, middle, side, _ in _around(prism, loop, way, hollow=hollow):
            yield Edge(start, end, side, _square(side, start, end, scale(Z, -way)), wall, middle)


def long_edges(prism: Prism, wall: float) -> Iterator[Edge]:
    """Along Z, where a flat side ends at an outer corner or at the start of a rounding."""
    segments = _anticlockwise(prism.outline)
    for before, after in zip([segments[-1], *segments], segments, strict=False):
        arriving, leaving = _heading(before, 1), _heading(after, -1)
        turn = cross(arriving, leaving)[2]
        if turn > _SMOOTH or (abs(turn) <= _SMOOTH and before.bulge + after.bulge > 0):
            ends = prism.at_end(after.start, -1)[0], prism.at_end(after.start, 1)[0]
            for segment, heading, inward in (
                (before, arriving, opposite(arriving)),
                (after, leaving, leaving),
            ):
                if not segment.bulge:
                    yield Edge(*ends, cross(heading, Z), inward, wall)


def _around(
    prism: Prism, loop: Profile, way: int, *, hollow: bool
) -> Iterator[tuple[Vector, Vector, Vector | None, Vector, Vector]]:
    """Each chord at one end: its ends, its arc's middle, and the normals of the side and of the end face."""
    saddle = next((one for one in prism.saddles if one.end == (way > 0)), None)
    for segment in _anticlockwise(loop):
        # On a tube, a straight side curves too.
        least = math.ceil(segment.length / (math.radians(_SEAM_STEP) * saddle.diameter / 2)) if saddle else 1
        points = _along(segment, _SEAM_STEP, halves=2, least=least)
        for start, middle, end in zip(points[:-1:2], points[1::2], points[2::2], strict=True):
            side = cross(unit((end[0] - start[0], end[1] - start[1], 0.0)), Z)
            (first, _), (last, _), (centre, normal) = (prism.at_end(at, way) for at in (start, end, middle))
            yield (
                first,
                last,
                centre if segment.bulge or saddle else None,
                opposite(side) if hollow else side,
                normal,
            )


def _on_tube(saddle: f.Saddle, point: Point, way: int) -> Iterator[tuple[float, Vector]]:
    """Where the line through a point of the section meets a saddle, if it does, and the normal there."""
    arm, rate = cross(add((*point, 0.0), opposite(saddle.centre)), saddle.axis), cross(Z, saddle.axis)
    half = dot(arm, rate) / dot(rate, rate)
    if (square := half**2 - (dot(arm, arm) - saddle.diameter**2 / 4) / dot(rate, rate)) > 0:
        level = -half - way * math.sqrt(square)
        yield level, unit(cross(add(arm, scale(rate, level)), saddle.axis))


def _square(normal: Vector, start: Vector, end: Vector, towards: Vector) -> Vector:
    """In a face and square to its edge."""
    if start[2] == end[2] and not dot(normal, towards):
        return towards
    found = unit(cross(normal, add(end, opposite(start))))
    return found if dot(found, towards) > 0 else opposite(found)


def _anticlockwise(loop: Profile) -> list[Segment]:
    segments = [segment for segment in loop.segments if math.dist(segment.start, segment.end) > 1e-6]
    if sum(segment.swept_moments()[0] for segment in segments) > 0:
        return segments
    return [Segment(segment.end, segment.start, -segment.bulge) for segment in reversed(segments)]


def _heading(segment: Segment, way: int) -> Vector:
    """At its start (−1) or its end (1)."""
    (x0, y0), (x1, y1) = segment.start, segment.end
    angle = math.atan2(y1 - y0, x1 - x0) + way * segment.sweep / 2
    return (math.cos(angle), math.sin(angle), 0.0)


def _along(segment: Segment, degrees: float, halves: int = 1, least: int = 1) -> list[Point]:
    """Its ends, and points between that divide it into equal steps, each in so many `halves`."""
    count = halves * max(least, math.ceil(math.degrees(abs(segment.sweep)) / degrees - 1e-6))
    (x0, y0), (x1, y1), shares = segment.start, segment.end, [step / count for step in range(1, count)]
    if not segment.bulge:
        return [segment.start, *((x0 + (x1 - x0) * s, y0 + (y1 - y0) * s) for s in shares), segment.end]
    (x, y), radius = segment.centre, segment.radius
    angles = (math.atan2(y0 - y, x0 - x) + segment.sweep * share for share in shares)
    return [
        segment.start,
        *((x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles),
        segment.end,
    ]


def _traced(loop: Profile) -> list[Point]:
    steps = (
        (one, math.degrees(math.sqrt(8 * _SAG / one.radius)) if one.bulge else 1) for one in loop.segments
    )
    return [point for segment, step in steps for point in _along(segment, step)[:-1]]
