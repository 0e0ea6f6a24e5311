"""Holes as drawings show them: centre lines, and threads after ISO 6410."""

import math
from collections.abc import Iterable
from dataclasses import replace

import shapely

from machwright.drawing.marks import Arc, Hatch, Polyline, Primitive, View, bearing, line, towards
from machwright.drawing.symbols import centre_cross
from machwright.drawing.views import within
from machwright.model import Holes, Point, Vector, dot

_SAME = 0.01


def is_end_on(holes: Holes, view: View) -> bool:
    return abs(dot(holes.direction, view.frame.z)) > 1 - 1e-6


def rim_radius(holes: Holes, view: View) -> float:
    """Of the largest circle that the view shows of each hole, on paper."""
    faces_viewer = dot(holes.direction, view.frame.z) < 0
    return (holes.counterbore[0] if holes.counterbore and faces_viewer else holes.diameter) / 2 * view.scale


def hole_marks(holes: Holes, view: View) -> list[Primitive]:
    """The centre lines of holes seen end on."""
    centres, radius = [view.locate(entry) for entry in holes.entries], rim_radius(holes, view)
    if not holes.pitch_circle:
        return [mark for centre in centres for mark in centre_cross(centre, radius)]
    axis = view.locate((0, 0, 0))
    spokes = [
        line(
            towards(centre, bearing(axis, centre), -radius - 2),
            towards(centre, bearing(axis, centre), radius + 2),
        )
        for centre in centres
    ]
    return [Arc(axis, holes.pitch_circle / 2 * view.scale, "centre"), *spokes]


def with_threads(view: View, all_holes: Iterable[Holes]) -> View:
    """Tapped holes, seen end on or cut lengthwise. The solid has them plain, at their nominal diameter."""
    is_section = any(isinstance(mark, Hatch) for mark in view.marks)
    for holes in all_holes:
        if is_end_on(holes, view):
            view = _end_on(view, holes) if holes.thread else view
        elif is_section and abs(dot(holes.direction, view.frame.z)) < 1e-6:
            for entry in holes.entries:
                if abs(dot(entry, view.frame.z) - dot(view.frame.origin, view.frame.z)) < _SAME:
                    view = _cut(view, holes, entry)
    return view


def _core(holes: Holes) -> float:
    return holes.tap_drill or 0.85 * holes.diameter


def _end_on(view: View, holes: Holes) -> View:
    centres, radius = [view.locate(entry) for entry in holes.entries], holes.diameter / 2 * view.scale
    marks: list[Primitive] = []
    for mark in view.marks:
        is_rim = isinstance(mark, Arc) and mark.layer == "visible" and abs(mark.radius - radius) < _SAME
        if is_rim and isinstance(mark, Arc) and any(math.dist(mark.centre, at) < _SAME for at in centres):
            marks.append(replace(mark, radius=_core(holes) / 2 * view.scale))
            marks.append(Arc(mark.centre, radius, "thin", 80, 280))
        else:
            marks.append(mark)
    return replace(view, marks=tuple(marks))


def _cut(view: View, holes: Holes, entry: Vector) -> View:
    mouth = view.locate(entry)
    inwards = bearing((0, 0), (dot(holes.direction, view.frame.x), dot(holes.direction, view.frame.y)))

    def at(depth: float, aside: float) -> Point:
        return towards(towards(mouth, inwards, depth * view.scale), inwards + 90, aside * view.scale)

    overrun, depth = 2 / view.scale, holes.depth
    axis = line(at(-overrun, 0), at(depth + overrun, 0), "centre")
    if not holes.thread:
        return replace(view, marks=(*view.marks, axis))
    major, minor = holes.diameter / 2, _core(holes) / 2
    first = holes.counterbore[1] if holes.counterbore else 0.0
    last = depth if holes.through else holes.thread_depth or depth
    near, far, wide = first + _SAME, depth + (-_SAME if holes.through else _SAME), major + _SAME
    plain = shapely.Polygon([at(near, -wide), at(far, -wide), at(far, wide), at(near, wide)])
    marks = [mark for mark in view.marks if isinstance(mark, Hatch)]
    edges = [mark for mark in view.marks if not isinstance(mark, Hatch)]
    added: list[Primitive] = [axis, line(at(depth, -minor), at(depth, minor), "visible")]
    for side in (-1, 1):
        flank = (
            at(first, side * minor),
            at(depth, side * minor),
            at(depth, side * major),
            at(first, side * major),
        )
        added += [replace(marks[0], loops=(flank,)), Polyline(flank[:2], "visible")]
        added.append(line(at(first, side * major), at(last, side * major)))
    if not holes.through:
        added.append(line(at(last, -major), at(last, major), "visible"))
    kept = within(replace(view, marks=tuple(edges)), shapely.difference(shapely.buffer(plain, 1e5), plain))
    return replace(view, marks=(*marks, *kept, *added))
