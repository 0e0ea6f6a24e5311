"""Balloons in straight rows around a view, on leaders that do not cross (ISO 6433)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray

from machwright.drawing.board import Board
from machwright.drawing.marks import Arc, Dimension, bearing, line, towards
from machwright.drawing.strokes import feet
from machwright.drawing.symbols import BALLOON_RADIUS, balloon
from machwright.model.profile import Point

Floats = NDArray[np.float64]

_PITCH = 2 * BALLOON_RADIUS + 2
_ROW_GAP = BALLOON_RADIUS + 8
_MOST_SPOTS = 14
_MOST_OPTIONS = 90
_ROUNDS = 8
# As many crossings as an overlap of two balloons is worth.
_OVERLAP = 20.0
# In mm of leader.
_CONFLICT, _SIDE_ROW, _ALONG_THE_LINES = 3000.0, 15.0, 25.0


@dataclass(frozen=True)
class Wish:
    """A balloon, and the points on the paper where its leader may end. A small part takes a small dot."""

    label: str
    spots: Sequence[Point]
    dot: float = 0.6


@dataclass(frozen=True)
class _Options:
    spots: Floats
    slots: Floats
    lines: NDArray[np.object_]
    costs: Floats

    def conflicts(self, other: "_Options", chosen: int) -> Floats:
        """Leaders that cross are untidy; balloons that overlap cannot be read."""
        same_place = np.hypot(*(self.slots - other.slots[chosen]).T) < _PITCH - 1
        return np.asarray(_OVERLAP * same_place + shapely.dwithin(self.lines, other.lines[chosen], 1.0))


def add_balloons(board: Board, wishes: Sequence[Wish]) -> None:
    if not wishes:
        return
    slots, normals = _slots(board, len(wishes))
    options = [_options(board, wish, slots, normals) for wish in wishes]
    for wish, own, chosen in zip(wishes, options, _untangled(options), strict=True):
        (x, y), (slot_x, slot_y) = own.spots[chosen].tolist(), own.slots[chosen].tolist()
        spot, centre = (x, y), (slot_x, slot_y)
        symbol = balloon(wish.label, centre)
        leader = line(spot, towards(centre, bearing(centre, spot), BALLOON_RADIUS), "dimension")
        marks = (*symbol.marks, leader, Arc(spot, wish.dot, "dimension", filled=True))
        board.add(replace(symbol, marks=marks, target=spot, view=board.view.name))


def shortest_leader(board: Board, wish: Wish) -> float:
    """From the nearest of its spots to a row of balloons."""
    (low, high), spots = _rows(board), np.array(wish.spots)
    return float(np.minimum(spots - low, high - spots).min())


def _rows(board: Board) -> tuple[Floats, Floats]:
    """The corners of the rectangle that balloons stand on, beyond each side's dimensions."""
    corners = [*board.outline.corners]
    dimensions = [mark for mark in board.marks if isinstance(mark, Dimension) and mark.kind == "linear"]
    corners += [foot for dimension in dimensions for foot in feet(dimension)]
    return np.min(corners, axis=0) - _ROW_GAP, np.max(corners, axis=0) + _ROW_GAP


def _slots(board: Board, count: int) -> tuple[Floats, Floats]:
    """The free places in a row on each side, and the way out from each."""
    low, high = _rows(board)
    while True:
        slots, normals = [], []
        for way in (0, 1):
            stations = np.arange(low[way] + _PITCH * 0.75, high[way] - _PITCH * 0.75, _PITCH / 2)
            for level, sign in ((low[1 - way], -1.0), (high[1 - way], 1.0)):
                slots += [(at, level) if way == 0 else (level, at) for at in stations]
                normals += [(0.0, sign) if way == 0 else (sign, 0.0)] * len(stations)
        discs = shapely.buffer(shapely.points(slots), BALLOON_RADIUS + 0.8, quad_segs=3)
        free = board.space.covering(np.asarray(discs)) == 0
        if free.sum() >= 5 * count or (high - low).min() > board.extent.width + 4 * _PITCH * count:
            return np.array(slots)[free], np.array(normals)[free]
        low, high = low - _PITCH / 2, high + _PITCH / 2


def _options(board: Board, wish: Wish, slots: Floats, normals: Floats) -> _Options:
    spots = np.array(wish.spots)
    runs = slots[None] - spots[:, None]
    lengths = np.linalg.norm(runs, axis=2)
    slant = np.degrees(np.arccos(np.clip((runs * normals).sum(axis=2) / lengths, -1, 1)))
    # A leader that is too flat would run through the next balloon of its row.
    rough = lengths + _ALONG_THE_LINES * (slant < 9) + _CONFLICT * (slant > 55) + 0.15 * np.abs(slant - 20)
    rough += _SIDE_ROW * np.abs(normals[:, 0]) + np.minimum(np.arange(len(spots)), 6)[:, None]
    rough[np.argsort(rough.min(axis=1), kind="stable")[_MOST_SPOTS:]] = np.inf
    best = np.argsort(rough.round(6), axis=None, kind="stable")[
        : min(4 * _MOST_OPTIONS, int(np.isfinite(rough).sum()))
    ]
    spot, slot = np.unravel_index(best, rough.shape)
    lines = np.asarray(shapely.linestrings(np.stack([spots[spot], slots[slot]], axis=1)))
    costs = (rough[spot, slot] + board.space.crossing(lines)).round(6)
    order = np.argsort(costs, kind="stable")
    # The best way to every slot stays, so that a crowd of balloons can spread out.
    firsts = np.unique(slot[order], return_index=True)[1]
    kept = order[np.union1d(firsts, np.arange(min(len(order), 2 * _MOST_OPTIONS)))]
    return _Options(spots[spot][kept], slots[slot][kept], lines[kept], costs[kept])


def _untangled(options: list[_Options]) -> list[int]:
    """Choose one option each. Balloons take turns to move; two that are in each other's way move together."""
    chosen: dict[int, int] = {}

    def costs(own: int, apart_from: int = -1) -> Floats:
        others = [(options[n], pick) for n, pick in chosen.items() if n not in (own, apart_from)]
        return options[own].costs + _CONFLICT * sum(options[own].conflicts(*other) for other in others)

    for own in sorted(range(len(options)), key=lambda own: len(set(map(tuple, options[own].spots.tolist())))):
        chosen[own] = int(costs(own).argmin())
    for _ in range(_ROUNDS):
        before = dict(chosen)
        for a, b in combinations(range(len(options)), 2):
            # Those whose best places are taken by each other may both gain from a swap.
            blocking = options[a].conflicts(options[b], chosen[b])
            if blocking[chosen[a]] or (blocking[0] and options[b].conflicts(options[a], chosen[a])[0]):
                between = np.array(
                    [options[a].conflicts(options[b], n) for n in range(len(options[b].costs))]
                )
                total = costs(a, b)[None] + costs(b, a)[:, None] + _CONFLICT * between
                chosen[b], chosen[a] = map(int, np.unravel_index(total.argmin(), total.shape))
        for own in chosen:
            chosen[own] = int(costs(own).argmin())
        if chosen == before:
            break
    return [chosen[own] for own in range(len(options))]
