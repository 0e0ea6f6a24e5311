"""From stretches of chords to the fewest curves: joined, without repeats, none hidden under a visible one."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely

from machwright.drawing.projection.skin import Floats
from machwright.drawing.projection.strokes import CIRCULAR, STRAIGHT, Strokes
from machwright.drawing.projection.values import Arc, Circle, Curve, Line, Polyline, points_of
from machwright.model.facets import DEFLECTION
from machwright.model.profile import Point

Span = tuple[float, float]

_SAME = 2e-3
# What is shorter than this comes from the facets, not from the part.
_SHORTEST = 1.5 * DEFLECTION


@dataclass
class _Carrier:
    """One endless line (direction x, y, offset) or one circle (x, y, radius), and what is drawn on it."""

    shape: tuple[float, float, float]
    spans: tuple[list[Span], list[Span]] = field(default_factory=lambda: ([], []))

    def drawn(self, gap: float) -> tuple[list[Span], list[Span]]:
        visible, hidden = (_joined(spans, gap) for spans in self.spans)
        for low, high in visible if hidden else ():
            hidden = [(a, b) for s, e in hidden for a, b in ((s, min(e, low)), (max(s, high), e)) if a < b]
        return visible, hidden


def merged(strokes: Strokes, visible: Floats, hidden: Floats) -> tuple[list[Curve], list[Curve]]:
    lines: dict[float, list[tuple[float, int, Span, Point]]] = defaultdict(list)
    circles: dict[tuple[int, ...], _Carrier] = {}
    free: tuple[list[Floats], list[Floats]] = ([], [])
    for layer, stretches in enumerate((visible, hidden)):
        for chord, points in _runs(strokes, stretches):
            if strokes.kind[chord] == STRAIGHT:
                _add_line(lines, layer, strokes.chords[chord], points)
            elif strokes.kind[chord] == CIRCULAR:
                x, y, radius = strokes.circle[chord].tolist()
                key = tuple(math.floor(value * 100 + 0.377) for value in (x, y, radius))
                circles.setdefault(key, _Carrier((x, y, radius))).spans[layer].extend(_angles(points, (x, y)))
            else:
                free[layer].append(np.array(points))
    curves: tuple[list[Curve], list[Curve]] = ([], [])
    for carrier in _line_carriers(lines):
        for layer, spans in enumerate(carrier.drawn(_SHORTEST)):
            curves[layer].extend(_lines(carrier, spans))
    for carrier in circles.values():
        for layer, spans in enumerate(carrier.drawn(math.degrees(_SHORTEST / carrier.shape[2]))):
            curves[layer].extend(_arcs(carrier, spans))
    curves[0].extend(_polylines(free[0], []))
    curves[1].extend(_polylines(free[1], curves[0]))
    return curves


def _runs(strokes: Strokes, stretches: Floats) -> Iterator[tuple[int, list[list[float]]]]:
    """Each unbroken run of stretches along one curve: its longest chord and its points."""
    if not len(stretches):
        return
    chord, start, end = stretches[:, 0].astype(int), stretches[:, 1:2], stretches[:, 2:]
    origin = strokes.chords[chord, 0, :2]
    run = strokes.chords[chord, 1, :2] - origin
    starts, ends, lengths = origin + run * start, origin + run * end, np.hypot(run[:, 0], run[:, 1])
    follows = (np.diff(chord) == 1) & (np.diff(strokes.curve[chord]) == 0)
    follows &= (end[:-1, 0] > 1 - 1e-6) & (start[1:, 0] < 1e-6)
    # A section takes the middle out of a curve, and leaves the chords on either side of the gap in a row.
    follows &= np.abs(starts[1:] - ends[:-1]).max(axis=1) < _SAME
    breaks = [0, *(np.flatnonzero(~follows) + 1).tolist(), len(chord)]
    chords, sizes, froms, tos = chord.tolist(), lengths.tolist(), starts.tolist(), ends.tolist()
    for first, last in pairwise(breaks):
        longest = max(range(first, last), key=sizes.__getitem__)
        if sizes[longest] > 1e-6:
            yield chords[longest], [froms[first], *tos[first:last]]


def _add_line(
    lines: dict[float, list[tuple[float, int, Span, Point]]],
    layer: int,
    chord: Floats,
    points: list[list[float]],
) -> None:
    (x0, y0, _), (x1, y1, _) = chord.tolist()
    angle = (math.degrees(math.atan2(y1 - y0, x1 - x0)) + 0.0123) % 180 - 0.0123
    dx, dy = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    along = [x * dx + y * dy for x, y in points]
    lines[round(angle, 4)].append((y0 * dx - x0 * dy, layer, (min(along), max(along)), (dx, dy)))


def _line_carriers(lines: dict[float, list[tuple[float, int, Span, Point]]]) -> list[_Carrier]:
    carriers: list[_Carrier] = []
    for angle in sorted(lines):
        last = -math.inf
        for offset, layer, span, direction in sorted(lines[angle]):
            if offset > last + _SAME:
                carriers.append(_Carrier((*direction, offset)))
                last = offset
            carriers[-1].spans[layer].append(span)
    return carriers


def _lines(carrier: _Carrier, spans: list[Span]) -> Iterator[Line]:
    dx, dy, offset = carrier.shape
    for low, high in spans:
        if high - low > _SHORTEST:
            yield Line(*(_point(t * dx - offset * dy, t * dy + offset * dx) for t in (low, high)))


def _angles(points: list[list[float]], centre: Point) -> list[Span]:
    angles = [math.degrees(math.atan2(y - centre[1], x - centre[0])) for x, y in points]
    sweep = sum((after - before + 180) % 360 - 180 for before, after in pairwise(angles))
    start = (angles[0] if sweep > 0 else angles[-1]) % 360
    end = start + abs(sweep)
    return [(start, end)] if end <= 360 else [(start, 360.0), (0.0, end - 360)]


def _arcs(carrier: _Carrier, spans: list[Span]) -> Iterator[Curve]:
    centre, radius = _point(*carrier.shape[:2]), round(carrier.shape[2], 5)
    gap = math.degrees(_SHORTEST / radius)
    if spans and spans[0][0] + 360 - spans[-1][1] < gap:
        if len(spans) == 1:
            yield Circle(centre, radius)
            return
        spans = [*spans[1:-1], (spans[-1][0], spans[0][1] + 360)]
    for start, end in spans:
        if end - start > gap:
            turn = 360 if round(start, 5) >= 360 else 0
            yield Arc(centre, radius, round(start, 5) - turn, round(end, 5) - turn)


def _polylines(runs: list[Floats], over: list[Curve]) -> list[Polyline]:
    """The runs that do not lie along a longer one, or along one of `over`."""
    if not runs:
        return []
    strings = np.array([shapely.LineString(run) for run in runs])
    lengths = shapely.length(strings)
    order = [n for n in np.argsort(-lengths.round(4), kind="stable").tolist() if lengths[n] > _SHORTEST]
    others = np.array([*(shapely.LineString(points_of(curve)) for curve in over), *strings[order]])
    samples = shapely.line_interpolate_point(strings[order][:, None], (0, 0.3, 0.5, 0.7, 1), normalized=True)
    run, other = shapely.STRtree(others).query(samples[:, 2], "dwithin", _SHORTEST)
    run, other = run[other < run + len(over)], other[other < run + len(over)]
    along = (shapely.distance(samples[run], others[other][:, None]) < _SHORTEST).all(axis=1)
    repeats = set(run[along].tolist())
    return [
        Polyline(tuple(_point(x, y) for x, y in runs[n].tolist()))
        for place, n in enumerate(order)
        if place not in repeats
    ]


def _joined(spans: list[Span], gap: float) -> list[Span]:
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1] + gap:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined


def _point(x: float, y: float) -> Point:
    return (round(x, 5) + 0.0, round(y, 5) + 0.0)
