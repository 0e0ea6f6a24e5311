"""A frame's member while it is being fitted. It is probed with rays along its outline, not with solids."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from machwright.elements.stock.member import Cut, end_of, outline_of, reach_of
from machwright.model.features import Cope, EndCut, Saddle
from machwright.model.placement import Placement, Vector
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.sections import Section

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Between rays, in mm.
_SPACING = 2.0
# Bodies that overlap by less than this, in mm, only touch.
_OVERLAP = 0.01


@dataclass(eq=False)
class Bar:
    """A section along the Z axis of `place`. Each end always has at least one `EndCut`."""

    name: str
    part_name: str
    section: Section
    place: Placement
    cuts: list[Cut] = field(default_factory=list)

    @property
    def rays(self) -> Array:
        return rim(self.section)[0]

    def planes(self, end: int) -> list[EndCut]:
        return [cut for cut in self.cuts if isinstance(cut, EndCut) and cut.end == end]

    def recut(self, end: int, *cuts: Cut) -> None:
        self.cuts = [cut for cut in self.cuts if end_of(cut) != end] + list(cuts)

    def outward(self, end: int) -> Vector:
        return self.place.direction((0.0, 0.0, sign_of(end)))

    def levels(self, end: int, xy: Array) -> Array:
        return end_levels(self.section, self.cuts, end, xy)

    def world(self, xy: Array, z: Array | float) -> Array:
        local = np.column_stack([xy, np.broadcast_to(z, len(xy))])
        return np.asarray(local @ self._axes + self.place.origin)

    def local(self, points: Array) -> Array:
        return np.asarray((points - self.place.origin) @ self._axes.T)

    def end_points(self, end: int, xy: Array | None = None) -> Array:
        xy = self.rays if xy is None else xy
        return self.world(xy, self.levels(end, xy))

    def contains(self, points: Array, margin: float, *, filled: bool = False) -> Mask:
        """Filled, a tube counts as solid and a box as having sharp corners, as a weld sees them."""
        x, y, z = self.local(points).T
        xy = np.column_stack([x, y])
        inside = shapely.contains_xy(_area(self.section, margin, filled), x, y)
        return np.asarray(inside & (z > self.levels(0, xy) - margin) & (z < self.levels(1, xy) + margin))

    def is_at_an_end(self, points: Array, margin: float) -> Mask:
        x, y, z = self.local(points).T
        xy = np.column_stack([x, y])
        return np.asarray(np.minimum(z - self.levels(0, xy), self.levels(1, xy) - z) < margin)

    def passage(self, other: "Bar", xy: Array, margin: float = -_OVERLAP) -> tuple[Array, Array]:
        """From which z to which this bar's rays are in both it and the other's convex envelope."""
        starts = other.local(self.world(xy, 0.0))
        step = other._axes @ self.place.z
        low, high = self.levels(0, xy), self.levels(1, xy)
        limits = [(cut.normal, cut.z * cut.normal[2]) for end in (0, 1) for cut in other.planes(end)]
        if other.section.is_round:
            enter, leave = _through_circle(starts[:, :2], step[:2], other.section.width / 2 + margin)
            low, high = np.maximum(low, enter), np.minimum(high, leave)
        else:
            limits += [(side, reach_of(other.section, side)) for side in SIDES]
        for normal, level in limits:
            room, rate = level + margin - starts @ normal, float(step @ normal)
            if abs(rate) < 1e-9:
                high = np.where(room < 0, -np.inf, high)
            elif rate > 0:
                high = np.minimum(high, room / rate)
            else:
                low = np.maximum(low, room / rate)
        return low, high

    def enters(self, other: "Bar") -> bool:
        """Whether any of this bar is in the other's envelope."""
        low, high = self.passage(other, self.rays)
        return bool((high > low).any())

    def clash(self, other: "Bar") -> Vector | None:
        """A point in the steel of both."""
        for first, second in ((self, other), (other, self)):
            points, normals = rim(first.section)
            xy = points - 0.02 * normals
            low, high = first.passage(second, xy)
            hit = high - low > 0.05
            if not hit.any():
                continue
            count = int(np.clip((high - low)[hit].max() / _SPACING, 2, 100))
            z = np.linspace(low[hit] + 0.02, high[hit] - 0.02, count).ravel()
            probes = first.world(np.tile(xy[hit], (count, 1)), z)
            if (inside := second.contains(probes, -_OVERLAP)).any():
                return vector(probes[inside].mean(axis=0))
        return None

    def box(self) -> Array:
        """The low and the high corner, in the frame."""
        points = np.vstack([self.end_points(0), self.end_points(1)])
        return np.array([points.min(axis=0), points.max(axis=0)])

    @property
    def _axes(self) -> Array:
        return np.array([self.place.x, self.place.y, self.place.z])


SIDES: tuple[Vector, ...] = ((1.0, 0.0, 0.0), (-1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, -1.0, 0.0))


def sign_of(end: int) -> float:
    return 1.0 if end else -1.0


def vector(point: Array | Vector, digits: int = 6) -> Vector:
    x, y, z = (round(float(value), digits) + 0.0 for value in point)
    return (x, y, z)


def plane_levels(cut: EndCut, xy: Array) -> Array:
    return np.asarray(cut.z - xy @ cut.normal[:2] / cut.normal[2])


def end_levels(section: Section, cuts: Sequence[Cut], end: int, xy: Array) -> Array:
    """The z at which each ray leaves the bar at this end."""
    sign, reach = sign_of(end), np.full(len(xy), np.inf)
    for cut in cuts:
        if end_of(cut) != end:
            continue
        if isinstance(cut, Cope):
            notched = xy @ cut.side > reach_of(section, (*cut.side, 0.0)) - cut.depth - 1e-7
            reach = np.where(notched, np.minimum(reach, sign * plane_levels(cut.shoulder, xy)), reach)
        elif isinstance(cut, Saddle):
            tube = Placement.at(z=cut.axis)
            across = np.array([tube.x, tube.y]).T
            starts = (np.column_stack([xy, np.zeros(len(xy))]) - cut.centre) @ across
            reach = np.minimum(reach, _through_circle(starts, sign * across[2], cut.diameter / 2)[0])
        else:
            reach = np.minimum(reach, sign * plane_levels(cut, xy))
    return np.asarray(sign * reach)


def furthest(section: Section, cuts: Sequence[Cut], end: int) -> float:
    """The z of an end's tip, which may lie between two rays."""
    xy, sign = rim(section)[0], sign_of(end)
    for _ in range(4):
        reach = sign * end_levels(section, cuts, end, xy)
        best = int(reach.argmax())
        before, after = xy[max(best - 1, 0)], xy[min(best + 1, len(xy) - 1)]
        xy = np.vstack([np.linspace(before, xy[best], 40), np.linspace(xy[best], after, 40)[1:]])
    return sign * float(reach.max())


@catalogue_cache(1024)
def rim(section: Section) -> tuple[Array, Array]:
    """Points around the outline, each corner twice, and the outward normal at each."""
    points, normals = [], []
    for segment in outline_of(section).segments:
        steps = 2 * max(3, math.ceil(segment.length / _SPACING / 2 - 1e-6))
        if segment.bulge:
            first = math.atan2(segment.start[1] - segment.centre[1], segment.start[0] - segment.centre[0])
            angles = first + np.linspace(0, segment.sweep, steps + 1)
            radial = np.column_stack([np.cos(angles), np.sin(angles)])
            points.append(segment.centre + segment.radius * radial)
            normals.append(math.copysign(1, segment.bulge) * radial)
        else:
            dx, dy = np.subtract(segment.end, segment.start) / segment.length
            points.append(np.linspace(segment.start, segment.end, steps + 1))
            normals.append(np.tile([dy, -dx], (steps + 1, 1)))
    return np.vstack(points), np.vstack(normals)


@catalogue_cache(1024)
def _area(section: Section, margin: float, filled: bool) -> BaseGeometry:
    area: BaseGeometry
    if section.is_round:
        area = shapely.Point(0, 0).buffer(section.width / 2, quad_segs=180)
    elif filled and section.hollow:
        area = shapely.box(*section.bounds[0], *section.bounds[1])
    else:
        area = shapely.Polygon(np.round(rim(section)[0], 8))
    if section.hollow and not filled:
        area = area.difference(area.buffer(-section.web))
    grown = area.buffer(margin)
    shapely.prepare(grown)
    return grown


def _through_circle(starts: Array, step: Array, radius: float) -> tuple[Array, Array]:
    """Where lines enter and leave a circle about the origin. One that misses enters at infinity."""
    rate, excess = float(step @ step), (starts**2).sum(axis=1) - radius**2
    if rate < 1e-14:
        return np.where(excess < 0, -np.inf, np.inf), np.full(len(starts), np.inf)
    middle = -(starts @ step) / rate
    square = middle**2 - excess / rate
    half = np.sqrt(np.maximum(square, 0))
    return np.where(square > 0, middle - half, np.inf), middle + half
