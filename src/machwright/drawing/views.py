"""From a projection in model mm to a view on paper: at a scale, broken, or cropped to a detail."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely

from machwright.drawing import projection as projected
from machwright.drawing.marks import Arc, Box, Hatch, Layer, Polyline, Primitive, View
from machwright.drawing.strokes import shapes_of
from machwright.model import Placement, Point

_FAR = 1e7


def view_of(
    name: str,
    projection: projected.Projection,
    frame: Placement,
    scale: float,
    hatching: Callable[[int], tuple[float, float] | None] = lambda body: (45.0, 2.5),
) -> View:
    """`hatching` gives the angle and spacing for the cut faces of each body, or None to leave them plain."""
    marks: list[Primitive] = []
    for region in projection.regions:
        if pattern := hatching(region.body):
            loops = tuple(_scaled(loop, scale) for loop in (region.outline, *region.holes))
            marks.append(Hatch(loops, *pattern))
    marks += (_mark(curve, scale, "hidden") for curve in projection.hidden)
    marks += (_mark(curve, scale, "centre") for curve in projection.pitch)
    marks += (_mark(curve, scale, "visible") for curve in projection.visible)
    return View(name, frame, scale, tuple(marks), coarse="; ".join(projection.fallbacks))


def with_marks(view: View, *marks: Primitive) -> View:
    """The view with lines that a convention adds to it, as for a thread."""
    return replace(view, marks=(*view.marks, *marks))


def broken(view: View, breaks: tuple[tuple[float, float], ...]) -> View:
    """A whole view with stretches of its X left out, between zigzag lines."""
    if not breaks:
        return view
    short = replace(view, breaks=breaks)
    ends = [-_FAR, *(x for stretch in breaks for x in stretch), _FAR]
    marks: list[Primitive] = []
    for start, end in zip(ends[::2], ends[1::2], strict=True):
        left, right = view.paper((start, 0))[0], view.paper((end, 0))[0]
        by = (short.paper((start, 0))[0] - left, 0.0)
        kept = [piece.moved(by) for piece in within(view, shapely.box(left, -_FAR, right, _FAR))]
        marks += kept
        for x in (left + by[0], right + by[0]):
            points = [point for mark in kept if isinstance(mark, Polyline) for point in mark.points]
            if cut := [point for point in points if abs(point[0] - x) < 1e-6]:
                marks.append(_zigzag(x, Box.around(cut)))
    return replace(short, marks=tuple(marks))


def cropped(view: View, centre: Point, radius: float) -> View:
    """What lies in a circle about a point of the frame's XY, and that circle."""
    rim = Arc(view.paper(centre), radius * view.scale)
    return replace(view, marks=(*within(view, shapely.Polygon(rim.points)), rim))


def _scaled(points: tuple[Point, ...], scale: float) -> tuple[Point, ...]:
    return tuple((x * scale, y * scale) for x, y in points)


def _mark(curve: projected.Curve, scale: float, layer: Layer) -> Primitive:
    if isinstance(curve, projected.Line | projected.Polyline):
        return Polyline(_scaled(projected.points_of(curve), scale), layer)
    circle = Arc((curve.centre[0] * scale, curve.centre[1] * scale), curve.radius * scale, layer)
    if isinstance(curve, projected.Arc):
        return replace(circle, start=curve.start, sweep=curve.end - curve.start)
    return circle


def _zigzag(x: float, cut: Box) -> Polyline:
    y = cut.bottom + 0.7 * cut.height
    kink = ((x, y - 1.5), (x - 1.2, y - 0.75), (x + 1.2, y + 0.75), (x, y + 1.5)) if cut.height > 8 else ()
    return Polyline(((x, cut.bottom - 2), *kink, (x, cut.top + 2)))


def within(view: View, window: shapely.Geometry) -> Iterator[Primitive]:
    shapes = shapes_of(view.marks)
    shapely.prepare(window)
    for index in np.flatnonzero(shapely.intersects(window, shapes)).tolist():
        mark, shape = view.marks[index], shapes[index]
        if shapely.contains(window, shape):
            yield mark
            continue
        inside = shapely.intersection(shape, window)
        if isinstance(mark, Hatch):
            for piece in shapely.get_parts(inside):
                if isinstance(piece, shapely.Polygon) and not piece.is_empty:
                    yield replace(mark, loops=tuple(_points(ring) for ring in shapely.get_rings(piece)))
        elif inside.length:
            for piece in shapely.get_parts(shapely.line_merge(inside, directed=True)):
                yield (
                    _stretch(mark, _points(piece))
                    if isinstance(mark, Arc)
                    else Polyline(_points(piece), mark.layer)
                )


def _points(curve: shapely.Geometry) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in shapely.get_coordinates(curve).tolist())


def _stretch(arc: Arc, points: tuple[Point, ...]) -> Arc:
    first, last = (
        math.degrees(math.atan2(y - arc.centre[1], x - arc.centre[0])) for x, y in (points[0], points[-1])
    )
    return replace(arc, start=first, sweep=(last - first) % 360 or 360)
