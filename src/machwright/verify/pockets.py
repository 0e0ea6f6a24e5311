"""Clears a solid whose whole box lies in a hollow of another, such as a key in its hub."""

import math

import numpy as np

from machwright.verify.geometry import PARALLEL, Array, Geometry, Pair, box_overlaps, moved_boxes

# In mm: wider than the kernel's doubt, and too thin to hold a volume that counts.
_SKIN = 2e-6
_MOST_FACES = 24


def pocket_bound(pair: Pair) -> float:
    """An upper limit on the shared volume. A box that no face enters is all material or all air."""
    first, box = pair.first, moved_boxes(pair.second.box, pair.matrix)
    core = box + np.array([[_SKIN], [-_SKIN]])
    near = np.flatnonzero((box_overlaps(first.face_boxes, core) >= 0).all(axis=1)).tolist()
    if (core[0] >= core[1]).any() or len(near) > _MOST_FACES:
        return math.inf
    planes = {index for index in near if np.isinf(first.tubes.outer[index])}
    is_clear = (
        all(_passes_by(first, index, core) for index in near if index not in planes)
        and all(_surrounds(first, index, core, planes) for index in planes)
        and first.excludes(core.mean(axis=0))
    )
    return float(np.diff(box, axis=0).prod() - np.diff(core, axis=0).prod()) if is_clear else math.inf


def _across(geometry: Geometry, index: int) -> list[int]:
    """The axes square to a face's own. There are two if it lies along the third."""
    return list(np.flatnonzero(np.abs(geometry.tubes.directions[index]) < PARALLEL).tolist())


def _passes_by(geometry: Geometry, index: int, box: Array) -> bool:
    """Of a face of revolution. Seen along its axis it lies in a ring, and a cylinder on an arc."""
    tubes, across = geometry.tubes, _across(geometry, index)
    if len(across) != 2:
        return False
    low, high = (box - tubes.points[index])[:, across]
    nearest, furthest = np.hypot(*np.maximum(low, -high).clip(0)), np.hypot(*np.maximum(-low, high))
    if furthest < tubes.inner[index] or nearest > tubes.outer[index]:
        return True
    if not tubes.facing[index]:
        return False
    start, quarter, span = geometry.arc_of(index)
    x, y = start[across], quarter[across]
    # Between two crossings of the box's planes, the arc is all inside or all outside.
    phases, turns = np.arctan2(y, x), np.arccos((np.array([low, high]) / np.hypot(x, y)).clip(-1, 1))
    crossings = np.concatenate([phases + turns, phases - turns]).ravel() % math.tau
    cuts = np.unique([0, span, *crossings[crossings < span]])
    middles = ((cuts[1:] + cuts[:-1]) / 2)[:, None]
    points = np.cos(middles) * x + np.sin(middles) * y
    return not ((low <= points) & (points <= high)).all(axis=1).any()


def _surrounds(geometry: Geometry, index: int, box: Array, planes: set[int]) -> bool:
    """Of one of the `planes`. Where all its neighbours keep out of the box, so do its edges."""
    across = _across(geometry, index)
    if len(across) != 2 or planes & set(geometry.neighbours(index)):
        return False
    point = geometry.tubes.points[index].copy()
    point[across] = box.mean(axis=0)[across]
    return geometry.misses(index, point)
