"""Which stretches of each chord are seen. A stretch is a row (chord, from, to), from 0 to 1 along it."""

import math

import numpy as np

from machwright.drawing.projection.compiled import compiled
from machwright.drawing.projection.depth import DepthBuffer, flat_bounds
from machwright.drawing.projection.skin import Floats, Ints

# Pairs of a chord and a facet, about 15 s of work. Counting them, not seconds, keeps the output repeatable.
PAIR_LIMIT = 2_000_000_000
_FACETS_A_CELL = 2
_MOST_CELLS_A_SIDE = 1000
# Facets reach this far over their sides, so that nothing shows between two of them.
_OVERLAP = 1e-6
# Of a chord. A shorter stretch is rounding.
_SLIVER = 1e-7
# The low corner and the side of the square cells over a view, and how many columns and rows they are.
_Grid = tuple[float, float, float, int, int]


def seen_past_facets(chords: Floats, facets: Floats, slack: Floats) -> Floats | None:
    """Clip each chord against the shadow of each facet. None if that is more work than `PAIR_LIMIT`."""
    low, high = flat_bounds(facets)
    size = high - low
    cell = max(math.sqrt(size.prod() * _FACETS_A_CELL / len(facets)), size.max() / _MOST_CELLS_A_SIDE)
    grid = (
        low[0] - 0.37 * cell,
        low[1] - 0.37 * cell,
        cell,
        int(size[0] / cell) + 2,
        int(size[1] / cell) + 2,
    )
    # Nearest first, so that a hidden chord is soon done with, and a visible one meets few facets.
    tops = np.maximum(np.maximum(facets[:, 0, 2], facets[:, 1, 2]), facets[:, 2, 2]) - slack
    order = np.argsort(-tops)
    facets, slack, tops = facets.take(order, axis=0), slack[order], tops[order]
    ends, boxes = np.zeros(grid[3] * grid[4] + 1, dtype=np.int64), np.empty((len(facets), 4))
    _file(facets, grid, boxes, ends, np.empty(0, dtype=np.int32))
    firsts = np.cumsum(ends)
    filed = np.empty(firsts[-1], dtype=np.int32)
    _file(facets, grid, boxes, np.roll(firsts, 1), filed)
    seen, work = _seen(chords, facets, slack, tops, boxes, grid, firsts, filed, PAIR_LIMIT)
    return None if work > PAIR_LIMIT else np.array(seen).reshape(-1, 3)


def seen_past_buffer(chords: Floats, buffer: DepthBuffer) -> Floats:
    """Test each chord pixel by pixel. A line may run on for a pixel or two behind what hides it."""
    runs = chords[:, 1] - chords[:, 0]
    counts = (np.hypot(runs[:, 0], runs[:, 1]) / buffer.pixel).astype(int) + 1
    chord = np.repeat(np.arange(len(counts)), counts)
    step = np.arange(len(chord)) - (np.cumsum(counts) - counts)[chord]
    middles = chords[chord, 0] + runs[chord] * ((step + 0.5) / counts[chord])[:, None]
    stretches = np.stack([chord, step / counts[chord], (step + 1) / counts[chord]], axis=1)
    return the_rest(len(chords), stretches[buffer.covers(middles)])


def the_rest(count: int, stretches: Floats) -> Floats:
    """What these stretches leave of `count` chords, in order."""
    # On one number line, chord n runs from 2n to 2n + 1; the gaps between chords count as taken.
    gaps = 2.0 * np.arange(-1, count) + 1
    spans = np.concatenate([2 * stretches[:, :1] + stretches[:, 1:], np.stack([gaps, gaps + 1], axis=1)])
    spans = spans[spans[:, 0].argsort(kind="stable")]
    left = np.stack([np.maximum.accumulate(spans[:-1, 1]), spans[1:, 0]], axis=1)
    left = left[left[:, 1] > left[:, 0] + _SLIVER]
    chord = np.floor(left[:, :1] / 2 + 0.25)
    return np.concatenate([chord, left - 2 * chord], axis=1)


@compiled
def _file(facets: Floats, grid: _Grid, boxes: Floats, places: Ints, filed: np.ndarray) -> None:
    """Enter each facet in the cells that it touches; without `filed`, only count them.

    Cell n's next place is at n + 1.
    """
    for n in range(len(facets)):
        box = _box(facets, n)
        boxes[n, 0], boxes[n, 1], boxes[n, 2], boxes[n, 3] = box
        for row in range(_cell(box[1], grid, 1), _cell(box[3], grid, 1) + 1):
            first, last = _columns(facets, n, box, grid, row)
            for cell in range(row * grid[3] + first + 1, row * grid[3] + last + 2):
                if len(filed):
                    filed[places[cell]] = n
                places[cell] += 1


@compiled
def _seen(
    chords: Floats,
    facets: Floats,
    slack: Floats,
    tops: Floats,
    boxes: Floats,
    grid: _Grid,
    firsts: Ints,
    filed: np.ndarray,
    limit: int,
) -> tuple[list[float], int]:
    seen, work = [0.0][:0], 0
    met, spans = np.empty(len(facets), dtype=np.int64), np.empty((len(facets) + 2, 2))
    met[:] = -1
    for n in range(len(chords)):
        box, bottom = _box(chords, n), min(chords[n, 0, 2], chords[n, 1, 2])
        spans[0, 0], spans[0, 1], count = 0.0, 1.0, 1
        for row in range(_cell(box[1], grid, 1), _cell(box[3], grid, 1) + 1):
            first, last = _columns(chords, n, box, grid, row)
            for cell in range(row * grid[3] + first, row * grid[3] + last + 1):
                for place in range(firsts[cell], firsts[cell + 1]):
                    facet, work = filed[place], work + 1
                    if not count or tops[facet] <= bottom:
                        break
                    if boxes[facet, 0] > box[2] or boxes[facet, 2] < box[0]:
                        continue
                    if boxes[facet, 1] > box[3] or boxes[facet, 3] < box[1] or met[facet] == n:
                        continue
                    met[facet] = n
                    start, end = _in_shadow(chords, n, facets, facet, slack[facet])
                    if start < end:
                        count = _take_out(spans, count, start, end)
        if work > limit:
            break
        for span in range(count):
            seen.append(float(n))
            seen.append(spans[span, 0])
            seen.append(spans[span, 1])
    return seen, work


@compiled
def _box(figures: Floats, n: int) -> tuple[float, float, float, float]:
    """Left, bottom, right and top, of a chord or a facet."""
    xs = figures[n, 0, 0], figures[n, 1, 0], figures[n, -1, 0]
    ys = figures[n, 0, 1], figures[n, 1, 1], figures[n, -1, 1]
    return min(xs) - _OVERLAP, min(ys) - _OVERLAP, max(xs) + _OVERLAP, max(ys) + _OVERLAP


@compiled
def _cell(at: float, grid: _Grid, axis: int) -> int:
    origin, count = (grid[1], grid[4]) if axis else (grid[0], grid[3])
    return min(max(int((at - origin) / grid[2]), 0), count - 1)


@compiled
def _columns(
    figures: Floats, n: int, box: tuple[float, float, float, float], grid: _Grid, row: int
) -> tuple[int, int]:
    """The first and the last cell that a figure touches in one row. A sloping beam touches few of its box."""
    if min(box[2] - box[0], box[3] - box[1]) < grid[2]:
        return _cell(box[0], grid, 0), _cell(box[2], grid, 0)
    low, left, right = grid[1] + row * grid[2], box[2], box[0]
    for k in range(figures.shape[1]):
        x, y = figures[n, k - 1, 0], figures[n, k - 1, 1]
        run, rise = figures[n, k, 0] - x, figures[n, k, 1] - y
        a, b = (low - 2 * _OVERLAP - y) / rise, (low + grid[2] + 2 * _OVERLAP - y) / rise
        if rise and max(a, b) >= 0 and min(a, b) <= 1:
            a, b = x + run * min(max(a, 0.0), 1.0), x + run * min(max(b, 0.0), 1.0)
            left, right = min(left, a, b), max(right, a, b)
    return _cell(left - _OVERLAP, grid, 0), _cell(right + _OVERLAP, grid, 0)


@compiled
def _in_shadow(chords: Floats, n: int, facets: Floats, facet: int, slack: float) -> tuple[float, float]:
    """The stretch of a chord within the facet's three sides and behind its plane. It may be empty."""
    start, end = 0.0, 1.0
    for side in range(4):
        k = side % 3
        x, y, z = facets[facet, k - 1, 0], facets[facet, k - 1, 1], facets[facet, k - 1, 2]
        ux, uy, uz = facets[facet, k, 0] - x, facets[facet, k, 1] - y, facets[facet, k, 2] - z
        a, b, c, reach = -uy, ux, 0.0, _OVERLAP
        if side == 3:
            vx, vy, vz = facets[facet, 1, 0] - x, facets[facet, 1, 1] - y, facets[facet, 1, 2] - z
            a, b, c, reach = vy * uz - vz * uy, vz * ux - vx * uz, vx * uy - vy * ux, -slack
        reach *= math.sqrt(a * a + b * b + c * c)
        at_start = a * (chords[n, 0, 0] - x) + b * (chords[n, 0, 1] - y) + c * (chords[n, 0, 2] - z) + reach
        at_end = a * (chords[n, 1, 0] - x) + b * (chords[n, 1, 1] - y) + c * (chords[n, 1, 2] - z) + reach
        if at_start < 0 and at_end < 0:
            return 0.0, 0.0
        if at_start < 0:
            start = max(start, at_start / (at_start - at_end))
        elif at_end < 0:
            end = min(end, at_start / (at_start - at_end))
    return start, end


@compiled
def _take_out(spans: Floats, count: int, start: float, end: float) -> int:
    """From the first `count` spans, which are in order. Gives their new count."""
    for n in range(count):
        if spans[n, 0] + _SLIVER < start and end < spans[n, 1] - _SLIVER:
            for later in range(count, n, -1):
                spans[later, 0], spans[later, 1] = spans[later - 1, 0], spans[later - 1, 1]
            spans[n, 1], spans[n + 1, 0] = start, end
            return count + 1
    kept = 0
    for n in range(count):
        low, high = spans[n, 0], spans[n, 1]
        if start < high and low < end:
            low, high = (low, start) if start - low > high - end else (end, high)
        if high - low > _SLIVER:
            spans[kept, 0], spans[kept, 1] = low, high
            kept += 1
    return kept
