"""From any mark to the lines and texts that are printed for it, and the paper that they cover."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
import shapely
from numpy.typing import NDArray

from machwright.drawing.lettering import NORMAL, text_width
from machwright.drawing.marks import (
    Arc,
    Box,
    Dimension,
    Hatch,
    Layer,
    Mark,
    Polyline,
    Primitive,
    Symbol,
    Text,
    View,
    bearing,
    line,
    towards,
)
from machwright.drawing.style import ARROW_HALF_WIDTH, ARROW_LENGTH, EXTENSION_GAP, EXTENSION_OVERRUN
from machwright.model.profile import Point


def primitives(marks: Iterable[Mark]) -> Iterator[Primitive]:
    for mark in marks:
        if isinstance(mark, Dimension):
            yield from _DRAW[mark.kind](mark)
            yield dimension_text(mark)
        elif isinstance(mark, Symbol | View):
            yield from mark.marks
        else:
            yield mark


def extent(marks: Iterable[Mark]) -> Box:
    return Box.around(chain.from_iterable(map(_outline, primitives(marks))))


def shape_of(mark: Primitive) -> shapely.Geometry:
    if isinstance(mark, Text):
        return shapely.Polygon(mark.corners)
    if isinstance(mark, Hatch):
        return shapely.make_valid(shapely.Polygon(mark.loops[0], mark.loops[1:]))
    if mark.filled:
        return shapely.Polygon(mark.points)
    closed = isinstance(mark, Polyline) and mark.closed
    return shapely.LineString((*mark.points, mark.points[0]) if closed else mark.points)


def shapes_of(marks: Sequence[Primitive]) -> NDArray[np.object_]:
    """`shape_of` each. Made one by one, the lines of a view take many times as long."""
    shapes, lines, runs = np.empty(len(marks), dtype=object), [], []
    for index, mark in enumerate(marks):
        if isinstance(mark, Text | Hatch) or mark.filled or (isinstance(mark, Polyline) and mark.closed):
            shapes[index] = shape_of(mark)
        else:
            lines.append(index)
            runs.append(mark.points)
    if lines:
        points = np.fromiter(chain.from_iterable(chain.from_iterable(runs)), dtype=float).reshape(-1, 2)
        shapes[lines] = shapely.linestrings(points, indices=np.repeat(range(len(runs)), list(map(len, runs))))
    return shapes


def arrowhead(
    tip: Point, pointing: float, layer: Layer = "dimension", length: float = ARROW_LENGTH
) -> Polyline:
    base, half = towards(tip, pointing, -length), ARROW_HALF_WIDTH * length / ARROW_LENGTH
    corners = (tip, towards(base, pointing + 90, half), towards(base, pointing - 90, half))
    return Polyline(corners, layer, closed=True, filled=True)


def readable(angle: float) -> float:
    """The direction of a text along a line, so that it reads from below or from the right."""
    return 90 - (90 - round(angle, 6)) % 180


def along(point: Point, angle: float) -> float:
    """How far a point lies in a direction."""
    return point[0] * math.cos(math.radians(angle)) + point[1] * math.sin(math.radians(angle))


def feet(dimension: Dimension) -> tuple[Point, Point]:
    """Where a linear dimension's arrows touch its extension lines."""
    through, angle = dimension.through, dimension.angle
    start, end = (
        towards(through, angle, along(point, angle) - along(through, angle))
        for point in (dimension.start, dimension.end)
    )
    return start, end


def dimension_text(dimension: Dimension) -> Text:
    angle = dimension.angle
    if dimension.kind == "radius":
        angle = bearing(dimension.start, dimension.end)
    elif dimension.kind == "angle":
        angle = bearing(dimension.through, dimension.text_middle) + 90
    text = Text.centred(dimension.label, dimension.text_middle, NORMAL, readable(angle))
    return replace(text, layer="dimension")


def _outline(mark: Primitive) -> tuple[Point, ...]:
    if isinstance(mark, Text):
        return mark.corners
    return mark.loops[0] if isinstance(mark, Hatch) else mark.points


def _extension(point: Point, foot: Point) -> Iterator[Primitive]:
    if math.dist(point, foot) > EXTENSION_GAP:
        outwards = bearing(point, foot)
        yield line(
            towards(point, outwards, EXTENSION_GAP), towards(foot, outwards, EXTENSION_OVERRUN), "dimension"
        )


def _linear(dimension: Dimension) -> Iterator[Primitive]:
    """The dimension line comes first."""
    angle, ends = dimension.angle, feet(dimension)
    low, high = sorted(ends, key=lambda point: along(point, angle))
    span = math.dist(low, high)
    outside = span < 2 * ARROW_LENGTH + 1
    overrun = ARROW_LENGTH + 1.5 if outside else 0.0
    middle = along(dimension.text_middle, angle) - along(low, angle)
    half = text_width(dimension.label) / 2
    first, last = min(-overrun, middle - half), max(span + overrun, middle + half)
    yield line(towards(low, angle, first), towards(low, angle, last), "dimension")
    yield arrowhead(low, angle if outside else angle + 180)
    yield arrowhead(high, angle + 180 if outside else angle)
    yield from _extension(dimension.start, ends[0])
    yield from _extension(dimension.end, ends[1])


def _radius(dimension: Dimension) -> Iterator[Primitive]:
    yield line(dimension.end, dimension.through, "dimension")
    yield arrowhead(dimension.end, bearing(dimension.through, dimension.end))


def _angle(dimension: Dimension) -> Iterator[Primitive]:
    centre, radius = dimension.through, dimension.radius
    first, last = bearing(centre, dimension.start), bearing(centre, dimension.end)
    yield Arc(centre, radius, "dimension", first, (last - first) % 360)
    # An arrowhead is a chord of the arc.
    lean = math.degrees(ARROW_LENGTH / radius / 2)
    yield arrowhead(towards(centre, first, radius), first - 90 + lean)
    yield arrowhead(towards(centre, last, radius), last + 90 - lean)
    yield from _extension(dimension.start, towards(centre, first, radius))
    yield from _extension(dimension.end, towards(centre, last, radius))


_DRAW = {"linear": _linear, "radius": _radius, "angle": _angle}
