"""The choice of sheet and scale, and the places of blocks on it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from machwright.drawing.board import Block
from machwright.drawing.marks import Box, Side
from machwright.drawing.sheet import SCALES, SIZES, ProjectionAngle, Sheet, drawing_area, title_area
from machwright.errors import KernelError
from machwright.model import Placement, Point, opposite

_GAP = 8.0
_MARGIN = 5.0
_VIEW_GAP = 14.0
_OPPOSITE: dict[Side, Side] = {"left": "right", "right": "left", "above": "below", "below": "above"}


@dataclass(frozen=True)
class Content:
    """All of one sheet at one scale. `views` spread over the page; `panels` gather at the title block.

    `parts_list` stands on the title block, flush with it.
    """

    views: Sequence[Block]
    panels: Sequence[Block] = ()
    parts_list: Block | None = None


def seen_from(front: Placement, side: Side) -> Placement:
    """The frame of the view from one side of the front view."""
    x, y, z = front.x, front.y, front.z
    axes = {
        "left": (z, y, opposite(x)),
        "right": (opposite(z), y, x),
        "above": (x, opposite(z), y),
        "below": (x, z, opposite(y)),
    }
    return Placement(front.origin, *axes[side])


def arrange(front: Block, others: Mapping[Side, Block], projection: ProjectionAngle) -> Block:
    """Line up views that are `seen_from` the sides of the front view. First-angle puts each opposite."""
    marks, boxes = list(front.marks), list(front.boxes)
    for seen, block in others.items():
        side = _OPPOSITE[seen] if projection == "first-angle" else seen
        axis, sign = (0 if side in ("left", "right") else 1), (1 if side in ("right", "above") else -1)
        own = block.extent
        low, high = own.corners[0], own.corners[2]
        in_the_way = [*front.boxes] + [
            box
            for box in boxes
            if box.corners[0][1 - axis] < high[1 - axis] + _GAP
            and box.corners[2][1 - axis] > low[1 - axis] - _GAP
        ]
        edge = max(sign * corner[axis] for box in in_the_way for corner in box.corners)
        distance = sign * (edge + _VIEW_GAP) - (low if sign > 0 else high)[axis]
        block = block.moved((distance, 0) if axis == 0 else (0, distance))
        marks += block.marks
        boxes += block.boxes
    return Block(tuple(marks), tuple(boxes))


def in_rows(blocks: Sequence[Block], width: float) -> list[Block]:
    """Small views in their order, side by side under one line of captions."""
    rows: list[list[Block]] = []
    for block in blocks:
        own = block.extent
        left = rows[-1][-1].extent.right + _VIEW_GAP if rows else width
        if left + own.width > width:
            rows.append([])
            left = 0.0
        rows[-1].append(block.moved((left - own.left, -own.top)))
    return [
        Block(tuple(mark for block in row for mark in block.marks), tuple(block.extent for block in row))
        for row in rows
    ]


def compose(
    content_at: Callable[[float], Content], bare: Point, legible: float, smallest: str = "A4"
) -> Sheet:
    """The smallest sheet that holds the content at a scale of at least `legible`, at its largest scale.

    If A0 cannot, the scale drops. `bare` is the least width and height that the views need, in model mm:
    it spares the work of annotating at scales that cannot fit.
    """
    content = cache(content_at)
    sizes = list(SIZES)[list(SIZES).index(smallest) :]
    rising = [scale for scale in reversed(SCALES) if scale >= min(legible, SCALES[0]) * (1 - 1e-9)]

    def attempt(size: str, scale: float) -> list[Block] | None:
        area = drawing_area(size).grown(-_MARGIN - _GAP)
        if bare[0] * scale > area.width or bare[1] * scale > area.height:
            return None
        return _pack(content(scale), size)

    def sheet(size: str, scale: float, blocks: list[Block]) -> Sheet:
        blocks = _spread(blocks, len(content(scale).views), size)
        return Sheet(size, scale, tuple(mark for block in blocks for mark in block.marks))

    for size in sizes:
        best = None
        for scale in rising:
            if (blocks := attempt(size, scale)) is None:
                break
            best = (scale, blocks)
        if best:
            return sheet(size, *best)
    for scale in SCALES[len(rising) :]:
        for size in sizes:
            if (blocks := attempt(size, scale)) is not None:
                return sheet(size, scale, blocks)
    raise KernelError("a drawing's views and tables do not fit an A0 sheet at any scale")


def sheet_of(content: Content, size: str, scale: float) -> Sheet | None:
    """The content on a sheet of this size, if it has room there."""
    if (blocks := _pack(content, size)) is None:
        return None
    blocks = _spread(blocks, len(content.views), size)
    return Sheet(size, scale, tuple(mark for block in blocks for mark in block.marks))


def _pack(content: Content, size: str) -> list[Block] | None:
    """The views, then all else, each pushed into a corner; None if there is no room."""
    title = title_area(size)
    fixed = []
    if content.parts_list:
        own = content.parts_list.extent
        fixed.append(content.parts_list.moved((title.right - own.right, title.top - own.bottom)))
        if fixed[0].extent.top > drawing_area(size).top:
            return None
    count = len(content.views)
    blocks = [*content.views, *content.panels]
    views = sorted(range(count), key=lambda index: -blocks[index].extent.width * blocks[index].extent.height)
    panels = list(range(count, len(blocks)))
    for order in (panels + views, views[:1] + panels + views[1:], views + panels):
        taken = [title, *(box for block in fixed for box in block.boxes)]
        placed = {}
        for index in order:
            x, y, gaps = _room(blocks[index], taken, size)
            free = np.flatnonzero(gaps.min(axis=0) >= (_GAP if index < count else _MARGIN) - 1e-6)
            if not len(free):
                break
            # Panels rise in a column over the title block; views start at the top left.
            badness = (
                x - 2 * y
                if index < count
                else y - 3 * np.minimum(x, title.left + 3 - blocks[index].extent.left)
            )
            best = free[np.argmin((badness + 1e-3 * x)[free])]
            placed[index] = blocks[index].moved((float(x[best]), float(y[best])))
            taken += placed[index].boxes
        else:
            return [placed[index] for index in range(len(blocks))] + fixed
    return None


def _spread(blocks: list[Block], count: int, size: str) -> list[Block]:
    """Move the first `count` blocks apart, as if all things on the sheet repelled each other."""
    blocks, area = list(blocks), drawing_area(size)
    for index in [*reversed(range(count))] * (4 if count > 1 else 1):
        others = [box for other, block in enumerate(blocks) if other != index for box in block.boxes]
        x, y, gaps = _room(blocks[index], [title_area(size), *others], size, stay=True)
        own = blocks[index].extent
        borders = (x + own.left - area.left, area.right - own.right - x)
        borders += (y + own.bottom - area.bottom, area.top - own.top - y)  # type: ignore[assignment]
        nearest = np.maximum(gaps.min(axis=0), 1e-3)
        energy = 2 / nearest + sum(1 / np.maximum(border, 1e-3) for border in borders)
        best = np.argmin(energy + 1e3 * (nearest < _MARGIN - 1e-6))
        blocks[index] = blocks[index].moved((float(x[best]), float(y[best])))
    return blocks


def _room(
    block: Block, taken: Sequence[Box], size: str, *, stay: bool = False
) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """Shifts that keep a block on the sheet, and for each its gap to every taken box."""
    area, own = drawing_area(size).grown(-_MARGIN + 2), block.extent
    ranges = ((area.left - own.left, area.right - own.right), (area.bottom - own.bottom, area.top - own.top))
    xs, ys = (
        np.linspace(low, high, min(120, int(high - low) + 2) if high >= low else 0) for low, high in ranges
    )
    x, y = (np.append(axis.ravel(), [0.0] if stay else []) for axis in np.meshgrid(xs, ys))
    gaps = [
        np.maximum(
            np.maximum(other.left - box.right - x, box.left + x - other.right),
            np.maximum(other.bottom - box.top - y, box.bottom + y - other.top),
        )
        for box in block.boxes
        for other in taken
    ]
    return x, y, np.array(gaps)
