"""Which faces of two solids may meet within a cell: a box of poses.

Two solids that are clear of each other can come to overlap only where a leading face of one meets a leading
face of the other. A face leads unless the motion keeps it in its own surface, as it does a slide or a bore.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from machwright.verify.geometry import PARALLEL, Array, Geometry, moved_boxes

# The least and the greatest value of each coordinate.
Cell = tuple[tuple[float, float], ...]
Indices = NDArray[np.intp]

# A cell in which no face that may meet another travels further than this, in mm, is not split.
RESOLUTION = 5.0
_TOUCH = 1e-6


def halves(cell: Cell, index: int) -> tuple[Cell, Cell]:
    low, high = cell[index]
    before, after, middle = cell[:index], cell[index + 1 :], (low + high) / 2
    return (*before, (low, middle), *after), (*before, (middle, high), *after)


@dataclass(frozen=True)
class Passage:
    """How one frame moves in another within a cell.

    For each coordinate, `transforms` has an axis of three: at the cell's start, middle and end.
    """

    transforms: Array

    @cached_property
    def _samples(self) -> Array:
        return self.transforms.reshape(-1, 4, 4)[:, :3]

    @cached_property
    def _changes(self) -> tuple[Array, Array]:
        """The first differences along each coordinate, and the sum of the largest second ones."""
        firsts, second = [], np.zeros((3, 4))
        for axis in range(self.transforms.ndim - 2):
            start, middle, end = self.transforms.swapaxes(0, axis).reshape(3, -1, 4, 4)[:, :, :3]
            firsts.append((end - start)[len(start) // 2])
            second += np.abs(start - 2 * middle + end).max(axis=0)
        return np.array(firsts), second

    def of(self, boxes: Array) -> "Track":
        firsts, second = self._changes
        moved = moved_boxes(boxes, np.concatenate([self._samples, firsts])[:, None])
        placed, travel = moved[: len(self._samples)], np.abs(moved[len(self._samples) :]).max(axis=2)
        # A path leaves its chord by an eighth of its second difference; twice that is allowed for.
        bulge = (np.abs(boxes).max(axis=1) @ second[:, :3].T + second[:, 3]) / 4
        # A cell just past a meeting counts too: only there does the overlap show.
        margin = bulge + np.minimum(travel.sum(axis=0), RESOLUTION)
        swept = np.stack([placed[:, :, 0].min(axis=0) - margin, placed[:, :, 1].max(axis=0) + margin], axis=1)
        return Track(swept, placed[len(placed) // 2], travel)


@dataclass(frozen=True)
class Track:
    """Boxes in a passage: all that they sweep, and where they are halfway.

    `travel` is by coordinate, box and axis.
    """

    swept: Array
    halfway: Array
    travel: Array


def meeting(first: Array, second: Array) -> NDArray[np.bool_]:
    """For each of the first boxes and each of the second, whether they do more than touch."""
    met = np.ones((len(first), len(second)), dtype=bool)
    for axis in range(3):
        met &= first[:, 0, axis, None] < second[:, 1, axis] - _TOUCH
        met &= second[:, 0, axis] < first[:, 1, axis, None] - _TOUCH
    return met


def leading_faces(geometry: Geometry, moves: Array) -> Indices:
    """The faces that some of these moves, given in the solid's own frame, take out of their surfaces."""
    tubes, rotations = geometry.tubes, moves[:, :3, :3].swapaxes(1, 2)
    turned = np.abs(tubes.directions @ rotations - tubes.directions).max(axis=(0, 2))
    shifts = tubes.points @ rotations + moves[:, None, :3, 3] - tubes.points
    along = (shifts * tubes.directions).sum(axis=2)
    across = np.abs(shifts - along[..., None] * tubes.directions).max(axis=(0, 2))
    is_plane, is_cylinder = np.isinf(tubes.outer), tubes.inner == tubes.outer
    stays = (is_plane | (across < _TOUCH)) & (is_cylinder | (np.abs(along).max(axis=0) < _TOUCH))
    return np.flatnonzero(~(stays & (turned < PARALLEL)))


@dataclass(frozen=True)
class Approach:
    """A cell in which `faces` of the two solids may meet.

    `gap` is the least distance of their boxes halfway, `travel` the furthest that they move against each
    other, and `split` the coordinate that is best halved.
    """

    cell: Cell
    faces: tuple[Indices, Indices]
    gap: float
    travel: float
    split: int


def approach(
    cell: Cell,
    solids: tuple[Geometry, Geometry],
    faces: tuple[Indices, Indices],
    there: Passage,
    back: Passage,
) -> Approach | None:
    """None if no two faces meet. `there` moves the second solid in the first; `back` is the reverse."""
    first, second = solids[0].face_boxes[faces[0]], solids[1].face_boxes[faces[1]]
    seconds = there.of(second)
    [near] = meeting(solids[0].box[None], seconds.swept)
    if not near.any():
        return None
    rows, columns = np.nonzero(meeting(first, seconds.swept[near]))
    if not rows.size:
        return None
    columns, firsts = np.flatnonzero(near)[columns], back.of(first)
    still = _gaps(second[columns], firsts.swept[rows]).max(axis=1) < -_TOUCH
    rows, columns = rows[still], columns[still]
    if not rows.size:
        return None

    gaps = np.hstack(
        [_gaps(first[rows], seconds.halfway[columns]), _gaps(second[columns], firsts.halfway[rows])]
    )
    travels = np.concatenate([seconds.travel[:, columns], firsts.travel[:, rows]], axis=2)
    # The far end of a long face travels further than the place where it meets a short one.
    lengths = np.linalg.norm(travels.reshape(len(cell), -1, 2, 3), axis=3).min(axis=2)
    nearest, fastest = gaps.max(axis=1).argmin(), lengths.sum(axis=0).argmax()
    gap, closing = gaps[nearest].max(), travels[:, nearest, gaps[nearest].argmax()]
    split = (
        closing.argmax() if gap > _TOUCH and closing.max() > RESOLUTION / 4 else lengths[:, fastest].argmax()
    )
    left = (faces[0][np.unique(rows)], faces[1][np.unique(columns)])
    return Approach(cell, left, max(float(gap), 0.0), float(lengths[:, fastest].sum()), int(split))


def _gaps(a: Array, b: Array) -> Array:
    """Between boxes, along each axis; negative where one reaches into the other."""
    return np.maximum(a[:, 0] - b[:, 1], b[:, 0] - a[:, 1])
