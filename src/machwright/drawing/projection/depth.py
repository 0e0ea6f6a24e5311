"""A depth buffer of a view: it finds room on each body, and is the fallback for hiding lines."""

import math

import numpy as np
from numpy.typing import NDArray

from machwright.drawing.projection.compiled import compiled
from machwright.drawing.projection.skin import Floats, Ints
from machwright.model.profile import Point

_PIXELS = 250_000
_LONGEST_SIDE = 1200
_FAR = -1e12
_SPOT_CELLS = 4


def twice_areas(facets: Floats) -> Floats:
    a, b = facets[:, 1] - facets[:, 0], facets[:, 2] - facets[:, 0]
    return np.asarray(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])


def flat_bounds(facets: Floats) -> tuple[Floats, Floats]:
    """The low and the high corner of the view."""
    low, high = (np.array([end(facets[..., n]) for n in (0, 1)]) for end in (np.min, np.max))
    return low, high


class DepthBuffer:
    def __init__(self, facets: Floats, bodies: Ints) -> None:
        low, high = flat_bounds(facets)
        size = high - low
        self.pixel = float(max(np.sqrt(size.prod() / _PIXELS), size.max() / _LONGEST_SIDE))
        self._origin = low - 2.37 * self.pixel
        width, height = (size / self.pixel).astype(int) + 6
        self._depth, self._owner = np.full((height, width), _FAR), np.full((height, width), -1)
        _paint(facets, bodies, self._origin, self.pixel, self._depth, self._owner)

    def covers(self, points: Floats) -> NDArray[np.bool_]:
        """Which points lie behind everything that is drawn around them."""
        pixels = np.rint((points[:, :2] - self._origin) / self.pixel).astype(int)
        x, y = np.clip(pixels, 1, np.array(self._owner.shape[::-1]) - 2).T
        around = [self._depth[y + up, x + across] for up in (-1, 0, 1) for across in (-1, 0, 1)]
        return np.asarray(points[:, 2] < np.min(around, axis=0) - self.pixel / 2)

    def spots(self) -> tuple[dict[int, list[Point]], dict[int, float]]:
        """For each body that shows more than a sliver: points far from its rim, and its width there."""
        room = np.zeros_like(self._owner)
        windows = np.tile([*room.shape, -1, -1], (self._owner.max() + 1, 1))
        _measure_room(self._owner, room, windows)
        best = np.full((len(windows), _SPOT_CELLS**2, 4), np.inf)
        _roomiest(self._owner, room, windows, best)
        found, widths, (left, bottom) = {}, {}, self._origin.tolist()
        for body in np.flatnonzero(windows[:, 2] >= 0).tolist():
            cells = sorted(cell for cell in best[body].tolist() if cell[0] < math.inf)
            widest = max(own for *_, own in cells)
            found[body] = [
                (left + column * self.pixel, bottom + row * self.pixel)
                for _, row, column, own in cells
                if own >= min(3, widest)
            ]
            widths[body] = (widest + 0.5) * 2 * self.pixel
        return found, widths


@compiled
def _paint(facets: Floats, bodies: Ints, origin: Floats, pixel: float, depth: Floats, owner: Ints) -> None:
    for n in range(len(facets)):
        a, b, c = (
            _corner(facets, n, 0, origin, pixel),
            _corner(facets, n, 1, origin, pixel),
            _corner(facets, n, 2, origin, pixel),
        )
        if a[1] > b[1]:
            a, b = b, a
        if b[1] > c[1]:
            b, c = c, b
        if a[1] > b[1]:
            a, b = b, a
        for row in range(math.ceil(a[1]), math.ceil(c[1])):
            x, z = _at_row(a, c, row)
            other_x, other_z = _at_row(a, b, row) if row < b[1] else _at_row(b, c, row)
            slope = (other_z - z) / (other_x - x)
            for column in range(math.ceil(min(x, other_x)), math.ceil(max(x, other_x))):
                height = z + slope * (column - x)
                if height >= depth[row, column]:
                    depth[row, column], owner[row, column] = height, bodies[n]


_Corner = tuple[float, float, float]


@compiled
def _corner(facets: Floats, n: int, k: int, origin: Floats, pixel: float) -> _Corner:
    return (facets[n, k, 0] - origin[0]) / pixel, (facets[n, k, 1] - origin[1]) / pixel, facets[n, k, 2]


@compiled
def _at_row(start: _Corner, end: _Corner, row: int) -> tuple[float, float]:
    share = (row - start[1]) / (end[1] - start[1])
    return start[0] + (end[0] - start[0]) * share, start[2] + (end[2] - start[2]) * share


@compiled
def _measure_room(owner: Ints, room: Ints, windows: Ints) -> None:
    """Each pixel's steps to its body's rim, and the first and the last row and column that have any."""
    height, width = owner.shape
    for row in range(1, height - 1):
        for column in range(1, width - 1):
            body = owner[row, column]
            inside = body >= 0
            for up in range(-1, 2 if inside else -1):
                for across in range(-1, 2):
                    inside &= owner[row + up, column + across] == body
            if inside:
                room[row, column] = 1 + min(room[row - 1, column], room[row, column - 1])
                windows[body, 0], windows[body, 1] = min(windows[body, 0], row), min(windows[body, 1], column)
                windows[body, 2], windows[body, 3] = row, max(windows[body, 3], column)
    for row in range(height - 2, 0, -1):
        for column in range(width - 2, 0, -1):
            room[row, column] = min(room[row, column], 1 + min(room[row + 1, column], room[row, column + 1]))


@compiled
def _roomiest(owner: Ints, room: Ints, windows: Ints, best: Floats) -> None:
    """In each cell of each body's window: the rank, row, column and room of its best pixel."""
    for row in range(owner.shape[0]):
        for column in range(owner.shape[1]):
            if room[row, column]:
                body = owner[row, column]
                up = (row - windows[body, 0]) / (windows[body, 2] - windows[body, 0] + 1)
                across = (column - windows[body, 1]) / (windows[body, 3] - windows[body, 1] + 1)
                cell = int(across * _SPOT_CELLS) * _SPOT_CELLS + int(up * _SPOT_CELLS)
                rank = math.sqrt((across - 0.5) ** 2 + (up - 0.5) ** 2) - room[row, column]
                if rank < best[body, cell, 0]:
                    best[body, cell, 0], best[body, cell, 1] = rank, row
                    best[body, cell, 2], best[body, cell, 3] = column, room[row, column]
