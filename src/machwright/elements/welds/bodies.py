"""A part as a welder sees it: its steel and the edges of its faces, from its features and with no solid."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from machwright.errors import DescriptionError
from machwright.model import features as f
from machwright.model.part import Part
from machwright.model.placement import Placement, Vector, Z, add, cross, dot, opposite, scale, unit
from machwright.model.profile import Point, Profile, Segment
from machwright.standards.catalogues import catalogue_cache

Array = NDArray[np.float64]
# A point on it, and its normal out of the steel.
Plane = tuple[Vector, Vector]

# In degrees: the steps in which a seam follows an arc.
_SEAM_STEP = 15.0
# In mm: how closely the steel follows one.
_SAG = 0.03
# The sine of the least turn that makes a corner.
_SMOOTH = 1e-3
_SHAPING = (f.Outline, f.Cutout, f.Extrusion, f.EndCut, f.Saddle, f.Cylinder, f.Bends)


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
        return (points - frame.origin) @ np.array([frame.x, frame.y, frame.z]).T


@dataclass(frozen=True, eq=False)
class Body:
    """The steel of `prisms` less that of `bores`. `wall` is its thickness, for a weld's size by rule."""

    prisms: tuple[Prism, ...]
    bores: tuple[Prism, ...]
    edges: tuple[Edge, ...]
    wall: float

    @cached_property
    def table(self) -> Array:
        """Of each edge: its start, end, normal and inward direction."""
        return np.array([(edge.start, edge.end, edge.normal, edge.inward) for edge in self.edges])

    @cached_property
    def box(self) -> Array:
        """Its lowest and its highest corner. An arc may bulge beyond its chords."""
        ends = self.table[:, :2].reshape(-1, 3)
        points = np.array([*ends, *(edge.middle for edge in self.edges if edge.middle)])
        bulge = max((math.dist(edge.start, edge.end) for edge in self.edges if edge.middle), default=0) / 100
        return np.array([points.min(axis=0) - bulge, points.max(axis=0) + bulge])

    def holds(self, points: Array) -> NDArray[np.bool_]:
        inside = np.zeros(len(points), dtype=bool)
        for prism in self.prisms:
            inside |= prism.holds(points)
        for bore in self.bores:
            inside &= ~bore.holds(points)
        return inside

    def passages(self, start: Array, end: Array) -> list[tuple[float, float]]:
        """The stretches of a line that lie in its steel, as shares of the way."""
        crossings = (share for prism in (*self.prisms, *self.bores) for share in prism.crossings(start, end))
        shares = np.array(sorted({0.0, 1.0, *(round(share, 10) for share in crossings if 0 < share < 1)}))
        inside = self.holds(start + np.outer((shares[:-1] + shares[1:]) / 2, end - start))
        changes = shares[np.flatnonzero(np.diff([False, *inside, False]))].tolist()
        return list(zip(changes[::2], changes[1::2], strict=True))


def shape_of(part: Part) -> tuple[f.Feature, ...]:
    """The features that give a part its shape. Chamfers, grooves and bolt holes take no weld."""
    shape = tuple(feature for feature in part.features if isinstance(feature, _SHAPING))
    if not shape:
        raise DescriptionError(f"{part.name} is no plate, member, sheet or turned part: give its `seams`")
    return shape


@catalogue_cache(512)
def body_of(shape: tuple[f.Feature, ...]) -> Body:
    """Holes that are among the features are those of pieces set into it."""
    holes = f.of_type(f.Holes, shape)
    bores = [(each, _bore(each, entry)) for each in holes for entry in each.entries]
    prisms, edges, wall = _steel(shape)
    for each, bore in bores:
        edges += [_moved(edge, bore.frame) for edge in _rims(bore, bore.outline, each.depth, hollow=True)]
    # A bore reaches beyond both faces, so that no skin is left over it.
    longer = (
        Prism(b.outline, (), Prism.between(b.outline, (), -1, h.depth + 1).planes, b.frame) for h, b in bores
    )
    return Body(tuple(prisms), tuple(longer), tuple(edges), wall)


def _steel(shape: tuple[f.Feature, ...]) -> tuple[list[Prism], list[Edge], float]:
    for feature in shape:
        match feature:
            case f.Outline(profile=outline, thickness=wall):
                cutouts = [cutout.profile for cutout in f.of_type(f.Cutout, shape)]
                prism = Prism.between(outline, cutouts, 0, wall)
                edges = [
                    *_ends(prism, wall),
                    *_rims(prism, outline, wall),
                    *_arrises(prism, wall),
                ]
                edges += [edge for cutout in cutouts for edge in _rims(prism, cutout, wall, hollow=True)]
                return [prism], edges, wall
            case f.Extrusion():
                return _drawn_out(_member(feature, f.of_type(f.EndCut, shape), f.of_type(f.Saddle, shape)))
            case f.Bends():
                return _drawn_out(Prism.between(_bent(feature), (), 0, feature.width), feature.thickness)
    return _turned(f.of_type(f.Cylinder, shape))


def _drawn_out(prism: Prism, wall: float | None = None) -> tuple[list[Prism], list[Edge], float]:
    wall = wall or _mean_wall(prism)
    return [prism], [*_ends(prism, wall), *_rims(prism, prism.outline, wall), *_arrises(prism, wall)], wall


def _mean_wall(prism: Prism) -> float:
    """Of a thin-walled section: twice its area over its perimeter."""
    area = prism.outline.area - sum(opening.area for opening in prism.openings)
    return round(2 * area / sum(loop.perimeter for loop in (prism.outline, *prism.openings)), 1)


def _member(extrusion: f.Extrusion, cuts: Sequence[f.EndCut], saddles: Sequence[f.Saddle]) -> Prism:
    square = Prism.between(extrusion.outline, [extrusion.bore] if extrusion.bore else [], 0, extrusion.length)
    sloping = (((0.0, 0.0, cut.z), cut.normal) for cut in cuts)
    # The cuts come first, so that one which ties with a square end gives the face.
    return Prism(square.outline, square.openings, (*sloping, *square.planes), saddles=tuple(saddles))


def _bent(bends: f.Bends) -> Profile:
    sheet = shapely.LineString(bends.path).buffer(bends.thickness / 2, cap_style="flat", join_style="mitre")
    return Profile.polygon([(x, y) for x, y, *_ in sheet.exterior.coords[:-1]])


def _turned(steps: Sequence[f.Cylinder]) -> tuple[list[Prism], list[Edge], float]:
    """As a stack of rings."""
    rings = []
    for start, end in pairwise(sorted({z for step in steps for z in (step.start, step.end)})):
        here = [step for step in steps if step.start <= start and end <= step.end]
        outer, bore = (max((s.diameter for s in here if s.inner == way), default=0) for way in (False, True))
        if rings and rings[-1][:2] == (outer, bore):
            start = rings.pop()[2]
        rings.append((outer, bore, start, end))
    prisms, edges, length = [], [], rings[-1][3] - rings[0][2]
    wall = min(length, *((outer - bore) / 2 if bore else outer for outer, bore, _, _ in rings))
    for index, (outer, bore, start, end) in enumerate(rings):
        prism = Prism.between(Profile.circle(outer), [Profile.circle(bore)] if bore else [], start, end)
        own = min(length, (outer - bore) / 2 if bore else outer)
        for way in (-1, 1):
            beside = rings[index + way][:2] if 0 <= index + way < len(rings) else (0, math.inf)
            if beside[0] < outer:
                edges += [*_ends(prism, own, (way,)), *_rims(prism, prism.outline, own, (way,))]
            if bore and beside[1] > bore:
                edges += _rims(prism, prism.openings[0], own, (way,), hollow=True)
        prisms.append(prism)
    return prisms, edges, wall


def _bore(holes: f.Holes, entry: Vector) -> Prism:
    plain = Prism.between(Profile.circle(holes.diameter), (), 0, holes.depth)
    return Prism(plain.outline, (), plain.planes, Placement.at(entry, z=holes.direction))


def _ends(prism: Prism, wall: float, ways: Sequence[int] = (-1, 1)) -> Iterator[Edge]:
    """The outer rim of each end face."""
    for way in ways:
        for start, end, middle, side, normal in _around(prism, prism.outline, way, hollow=False):
            yield Edge(start, end, normal, _square(normal, start, end, opposite(side)), wall, middle)


def _rims(
    prism: Prism, loop: Profile, wall: float, ways: Sequence[int] = (-1, 1), *, hollow: bool = False
) -> Iterator[Edge]:
    """Where the sides meet the end faces, as edges of the sides. A `hollow` loop has the steel outside."""
    for way in ways:
        for start, end, middle, side, _ in _around(prism, loop, way, hollow=hollow):
            yield Edge(start, end, side, _square(side, start, end, scale(Z, -way)), wall, middle)


def _arrises(prism: Prism, wall: float) -> Iterator[Edge]:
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
    found = unit(cross(normal, add(end, opposite(start))))
    return found if dot(found, towards) > 0 else opposite(found)


def _moved(edge: Edge, frame: Placement) -> Edge:
    ends, ways = map(frame.point, (edge.start, edge.end)), map(frame.direction, (edge.normal, edge.inward))
    (start, end), (normal, inward) = ends, ways
    return Edge(start, end, normal, inward, edge.wall, edge.middle and frame.point(edge.middle))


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
