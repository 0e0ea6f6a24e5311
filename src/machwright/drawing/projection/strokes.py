"""Everything of one skin that could be drawn from one direction, before anything is hidden."""

import math
from dataclasses import dataclass

import numpy as np

from machwright.drawing.projection.compiled import compiled
from machwright.drawing.projection.outlines import outlines_of
from machwright.drawing.projection.skin import Floats, Ints, Skin
from machwright.model.facets import ANGLE, DEFLECTION

STRAIGHT, CIRCULAR, FREE = 0, 1, 2

_DOT = -1
_FIT = 1e-4


@dataclass(frozen=True)
class Strokes:
    """Curves as chords (n, 2, 3) in the view's frame, and the facets (m, 3, 3) that face the viewer.

    Each chord has the number of its `curve`, the `kind` that the curve has in the view, and its `circle`
    (x, y, radius). The chords of a curve follow each other.
    """

    chords: Floats
    curve: Ints
    kind: Ints
    circle: Floats
    facets: Floats
    slack: Floats


def strokes_of(skin: Skin, rotation: Floats) -> Strokes:
    """`rotation` takes the skin's coordinates to the view's."""
    towards = rotation[2].copy()
    normals, arcs, firsts, along = skin.packed_edges
    shown = np.flatnonzero(np.abs(normals @ towards).max(axis=1) < 1e-4)
    counts = np.empty(len(shown), dtype=np.int64)
    points = _sampled(shown, arcs, firsts, along, towards, counts)
    if skin.curved:
        outlines, more = outlines_of(skin.curved, towards)
        points, counts = np.concatenate([points, outlines]), np.concatenate([counts, more])
    points, ends, shapes = points @ rotation.T, np.cumsum(counts), np.zeros((len(counts), 4))
    _classify(points, ends, shapes)
    curve = np.repeat(np.arange(len(counts)), counts)
    starts = shapes[curve, 0] != _DOT
    starts[ends - 1] = False
    first = np.flatnonzero(starts)
    table, facing = shapes[curve[first]], skin.normals @ towards > 1e-5
    return Strokes(
        np.stack([points[first], points[first + 1]], axis=1),
        curve[first],
        table[:, 0].astype(int),
        table[:, 1:],
        (skin.corners[facing].reshape(-1, 3) @ rotation.T).reshape(-1, 3, 3),
        skin.slack[facing],
    )


@compiled
def _sampled(shown: Ints, arcs: Floats, firsts: Ints, along: Floats, towards: Floats, counts: Ints) -> Floats:
    """The points of these edges in a row. It fills in how many each has."""
    angles = [0.0][:0]
    for n in range(len(shown)):
        before, counts[n] = len(angles), firsts[shown[n] + 1] - firsts[shown[n]]
        if not counts[n]:
            _add_angles(arcs[shown[n]], towards, angles)
            counts[n] = len(angles) - before
    points, written, used = np.empty((len(along) + len(angles), 3)), 0, 0
    for n in range(len(shown)):
        edge = shown[n]
        is_arc = firsts[edge] == firsts[edge + 1]
        for step in range(counts[n]):
            cos, sin = (math.cos(angles[used]), math.sin(angles[used])) if is_arc else (0.0, 0.0)
            for axis in range(3):
                if is_arc:
                    points[written, axis] = (
                        arcs[edge, axis] + cos * arcs[edge, 3 + axis] + sin * arcs[edge, 6 + axis]
                    )
                else:
                    points[written, axis] = along[firsts[edge] + step, axis]
            written, used = written + 1, used + is_arc
    return points[:written]


@compiled
def _add_angles(arc: Floats, towards: Floats, angles: list[float]) -> None:
    """Of points on an arc, among them those where its picture turns back. Four at least tell its shape."""
    radius, first, last = math.sqrt(arc[3] ** 2 + arc[4] ** 2 + arc[5] ** 2), arc[9], arc[10]
    step = math.pi / 2 / math.ceil(math.pi / 2 / min(ANGLE / 2, math.sqrt(8 * DEFLECTION / radius)))
    x = arc[3] * towards[0] + arc[4] * towards[1] + arc[5] * towards[2]
    y = arc[6] * towards[0] + arc[7] * towards[1] + arc[8] * towards[2]
    nearest = math.atan2(y if abs(y) > 1e-7 else 0.0, x if abs(x) > 1e-7 else 0.0)
    low, high = math.ceil((first - nearest) / step + 1e-6), math.floor((last - nearest) / step - 1e-6)
    angles.append(first)
    if high > low:
        for n in range(low, high + 1):
            angles.append(nearest + n * step)
    else:
        inner = nearest + low * step if high == low else first + (last - first) / 3
        if inner - first > last - inner:
            angles.append((first + inner) / 2)
        angles.append(inner)
        if inner - first <= last - inner:
            angles.append((inner + last) / 2)
    angles.append(last)


@compiled
def _classify(points: Floats, ends: Ints, shapes: Floats) -> None:
    """Fill in the kind that each curve has in the view, and its circle."""
    for curve in range(len(ends)):
        first, end = ends[curve - 1] if curve else 0, ends[curve]
        x0, y0, ax, ay, bx, by = points[first, 0], points[first, 1], 0.0, 0.0, 0.0, 0.0
        for n in range(first, end):
            dx, dy = points[n, 0] - x0, points[n, 1] - y0
            if dx * dx + dy * dy > ax * ax + ay * ay:
                ax, ay = dx, dy
        for n in range(first, end):
            dx, dy = points[n, 0] - x0, points[n, 1] - y0
            if abs(ax * dy - ay * dx) > abs(ax * by - ay * bx):
                bx, by = dx, dy
        a, b, twice_area = ax * ax + ay * ay, bx * bx + by * by, ax * by - ay * bx
        if math.sqrt(a) < 10 * _FIT:
            shapes[curve, 0] = _DOT
        elif abs(twice_area) < _FIT * math.sqrt(a):
            shapes[curve, 0] = STRAIGHT
        else:
            x, y = (a * by - b * ay) / (2 * twice_area), (b * ax - a * bx) / (2 * twice_area)
            radius, is_round = math.hypot(x, y), end - first > 3
            for n in range(first, end):
                is_round &= abs(math.hypot(points[n, 0] - x0 - x, points[n, 1] - y0 - y) - radius) < _FIT
            shapes[curve, 0] = CIRCULAR if is_round else FREE
            shapes[curve, 1], shapes[curve, 2], shapes[curve, 3] = x0 + x, y0 + y, radius
