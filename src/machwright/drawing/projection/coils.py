"""Springs as ISO 2162-1 draws them: each half turn is a straight bar from one bar section to the next.

No helical face is projected. A spring stands in a view as strips that face the viewer, bent round its mean
diameter, so they hide and are hidden as its coils would be.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from machwright.drawing.projection.cutting import Drawn, sectioned, whole
from machwright.drawing.projection.skin import Edge, Floats, Skin
from machwright.drawing.projection.values import as_drawn
from machwright.model import Part, Placement, Point, Vector
from machwright.model.features import Coils
from machwright.standards.catalogues import catalogue_cache

# The points on a half turn, and those of them that count as its joint to the next.
_STEPS, _JOINT = 24, 8
_SQUARE = 1e-6
# Seen from nearer to its axis than this cosine, a spring is a ring.
_END_ON = 0.98

# A figure's facets and its outlines, across, up and towards the viewer.
_Figure = tuple[Floats, list[Floats]]


def coils_of(part: Part) -> Coils | None:
    return next((feature for feature in part.features if isinstance(feature, Coils)), None)


def bar_centres(coils: Coils, length: float) -> list[Point]:
    """Along the axis and across it, for a viewer to whom the axis runs to the right.

    The half turns are an odd number, so that the first and the last lie behind and show in a section.
    """
    halves = max(1, math.floor(coils.total_coils + 0.5 + 1e-9) * 2 - 1)
    first = min(0.0, (length - halves * coils.bar / 2) / 2) if coils.ground else coils.bar / 2
    dead = min(2, halves // 2) if coils.closed else 0
    rise = min(coils.bar / 2, (length - 2 * first) / halves) * dead
    knots = {0: first, dead: first + rise, halves - dead: length - first - rise, halves: length - first}
    places = np.interp(range(halves + 1), list(knots), list(knots.values())).tolist()
    # Behind the axis, a right-hand coil rises to the right.
    side = coils.mean_diameter / 2 * (-1 if coils.hand == "right" else 1)
    return [(z, side * (-1) ** index) for index, z in enumerate(places)]


def coiled(part: Part, coils: Coils, placement: Placement, cut: bool) -> Drawn:
    """A spring that is placed in the view's frame; if `cut`, what is left of it behind z = 0."""
    x, y, z = (round(axis[2], 9) + 0.0 for axis in (placement.x, placement.y, placement.z))
    level = -placement.origin[2]
    reach = coils.outer_diameter / 2 * math.hypot(x, y)
    if cut and level <= min(0.0, z * coils.length) - reach:
        return Drawn(())
    cut = cut and level < max(0.0, z * coils.length) + reach
    if cut and abs(z) > _SQUARE:
        ring = sectioned(as_drawn(part), placement, True)
        return ring if ring.cut is None else replace(ring, cut=ring.cut[:0])
    if abs(z) > _END_ON:
        return whole(as_drawn(part))
    return _strips(coils, (x, y, z), round(level, 6) + 0.0 if cut else None)


@catalogue_cache(128)
def _strips(coils: Coils, towards: Vector, level: float | None) -> Drawn:
    across = np.cross(towards, (0, 0, 1))
    across /= np.linalg.norm(across)
    to_part = np.array([np.cross(across, towards), across, towards])
    side_on, radius = abs(towards[2]) <= _SQUARE, coils.bar / 2
    window = shapely.box(0, -coils.outer_diameter, coils.length, coils.outer_diameter)
    middles = [middle @ to_part.T for middle in _half_turns(coils, across, side_on)]
    strips, faces = [], []
    for index, middle in enumerate(middles):
        figure = shapely.LineString(middle[:, :2]).buffer(radius, quad_segs=8)
        if side_on:
            # Where two half turns meet, the one in front covers the other.
            strips.append(_lifted(figure & window, middle, radius / 2 * (1 if index % 2 else -1)))
        else:
            before = [other[-_JOINT:, :2] for other in middles[:index][-1:]]
            after = [other[:_JOINT, :2] for other in middles[index + 1 :][:1]]
            joints = shapely.MultiLineString([*before, *after]).buffer(0.98 * radius)
            strips.append(_lifted(figure, middle, 0.0, joints))
    if level is not None:
        discs = (shapely.Point(at).buffer(radius, quad_segs=12) & window for at in _crossings(coils, level))
        # Without a corner on its flat, a ground section would pass for a whole circle.
        faces = [
            _lifted(disc.segmentize(radius / 2), np.array([(0.0, 0.0, level)] * 2), 0.0)
            for disc in discs
            if disc.area
        ]
    figures = strips + faces
    corners = np.concatenate([corners for corners, _ in figures]) @ to_part
    edges = tuple(Edge(outline @ to_part, None) for _, outlines in figures for outline in outlines)
    skin = Skin(corners, np.full(len(corners), radius / (20 if side_on else 4)), edges)
    if level is None:
        return Drawn((skin,))
    return Drawn((skin,), np.concatenate([np.empty((0, 3, 3)), *(face for face, _ in faces)]) @ to_part)


def _half_turns(coils: Coils, across: Floats, side_on: bool) -> Iterator[Floats]:
    """Their centre lines in the part's frame. From the side they are straight; from elsewhere, helices."""
    angles = np.linspace(0, math.pi, _STEPS + 1)
    shares = (1 - np.cos(angles)) / 2 if side_on else angles / math.pi
    forwards = np.cross((0, 0, 1), across)
    for index, ((start, side), (end, _)) in enumerate(pairwise(bar_centres(coils, coils.length))):
        heights = start + (end - start) * shares
        if not side_on:
            heights = heights.clip(coils.bar / 2, coils.length - coils.bar / 2)
        depths = abs(side) * np.sin(angles) * (1 if index % 2 else -1)
        yield (
            np.outer(side * np.cos(angles), across)
            + np.outer(depths, forwards)
            + np.outer(heights, (0, 0, 1))
        )


def _crossings(coils: Coils, level: float) -> list[Point]:
    """Where the bar's middle passes a plane along the axis, `level` in front of it."""
    centres, radius = bar_centres(coils, coils.length), coils.mean_diameter / 2
    if abs(level) < coils.bar / 4:
        return centres
    if abs(level) >= radius:
        return []
    aside = math.sqrt(1 - (level / radius) ** 2)
    return [
        ((start + end) / 2 + share * (start - end) / 2, share * side)
        for (start, side), (end, _) in list(pairwise(centres))[level > 0 :: 2]
        for share in (aside, -aside)
    ]


def _lifted(
    figure: shapely.Geometry, middle: Floats, lift: float, joints: shapely.Geometry | None = None
) -> _Figure:
    """Each point of a flat figure takes the depth of the nearest point of the centre line `middle`.

    It has no outline within `joints`, where the bar runs on.
    """
    course = shapely.LineString(middle[:, :2])
    stations = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(middle[:, :2], axis=0), axis=1))])

    def in_space(shape: shapely.Geometry) -> Floats:
        flat = shapely.get_coordinates(shape)
        along = shapely.line_locate_point(course, shapely.points(flat)) if course.length else flat[:, 0]
        return np.column_stack([flat, np.interp(along, stations, middle[:, 2]) + lift])

    if course.length:
        figure = shapely.segmentize(figure, course.length / _STEPS)
    triangles = shapely.orient_polygons(shapely.constrained_delaunay_triangles(figure))
    outline = shapely.boundary(figure)
    if joints is not None:
        outline = shapely.line_merge(shapely.difference(outline, joints))
    return in_space(triangles).reshape(-1, 4, 3)[:, :3], list(map(in_space, shapely.get_parts(outline)))
