"""Finds the parts that no chain of small gaps joins to the main body."""

import math
from collections import Counter
from collections.abc import Callable
from functools import cache

import numpy as np

from machwright.verify.findings import GAP_LIMIT, Floating
from machwright.verify.geometry import Geometry, Pair, box_gaps
from machwright.verify.kernel import surface_gap
from machwright.verify.scene import Scene

# A gap that is modelled at the limit is within it, whatever the rounding.
_REACH = GAP_LIMIT + 1e-6
_WITNESSES = 16


def find_floating(scene: Scene) -> tuple[Floating, ...]:
    """The parts outside the main body, which is the joined group of the greatest volume."""
    groups = _groups(scene)
    if len(set(groups)) == 1:
        return ()
    volume_of: Callable[[Geometry], float] = cache(lambda geometry: geometry.solid.Volume())
    volumes: Counter[int] = Counter()
    for group, geometry in zip(groups, scene.geometries, strict=True):
        volumes[group] += round(volume_of(geometry))
    [(main, _)] = volumes.most_common(1)
    body = [i for i, group in enumerate(groups) if group == main]
    return tuple(
        Floating(
            leaf.label,
            leaf.part,
            leaf.placement.point(geometry.solid.Center().toTuple()),
            _gap(scene, i, body),
        )
        for i, (leaf, geometry) in enumerate(zip(scene.leaves, scene.geometries, strict=True))
        if groups[i] != main
    )


def _groups(scene: Scene) -> list[int]:
    """For each part, one member of its joined group. Gaps are measured only where no witness joins."""
    parents = list(range(len(scene.leaves)))

    def root(i: int) -> int:
        while parents[i] != i:
            parents[i] = parents[parents[i]]
            i = parents[i]
        return i

    neighbours = list(scene.neighbours(_REACH))
    for joins in (_has_witness, _meshes_join, _is_within_reach):
        known: dict[object, bool] = {}
        for i, j in neighbours:
            if root(i) == root(j):
                continue
            pair = scene.pair(i, j)
            if pair.key not in known:
                with scene.naming(i, j):
                    known[pair.key] = joins(pair)
            if known[pair.key]:
                parents[root(j)] = root(i)
    return [root(i) for i in range(len(parents))]


def _has_witness(pair: Pair) -> bool:
    """Whether one of a few vertices of either solid lies on or in the other.

    That is so for most parts that touch, and for every part that is wholly inside another.
    """
    for view in (pair, pair.swapped):
        points = view.second.vertices @ view.matrix[:, :3].T + view.matrix[:, 3]
        low, high = view.first.box
        points = points[((points > low - 1e-6) & (points < high + 1e-6)).all(axis=1)]
        if any(map(view.first.holds, points[:: len(points) // _WITNESSES + 1])):
            return True
    return False


def _meshes_join(pair: Pair) -> bool:
    """Whether the meshes are so close that, with all their errors, the solids are within reach."""
    return _gap_bounds(pair)[1] < _REACH


def _is_within_reach(pair: Pair) -> bool:
    return _gap_bounds(pair)[0] <= _REACH and surface_gap(pair, enough=_REACH, reach=_REACH) <= _REACH


def _gap_bounds(pair: Pair) -> tuple[float, float]:
    """The least and the most that the gap can be, from the meshes."""
    # Helical faces take a million triangles.
    if pair.first.hull or pair.second.hull:
        return 0.0, math.inf
    if not (first := pair.first.mesh) or not (second := pair.second.mesh):
        return 0.0, math.inf
    error = first.error + second.error
    moved = second.manifold.transform(np.ascontiguousarray(pair.matrix))
    gap = float(first.manifold.min_gap(moved, 2 * _REACH + error))
    return gap - error, gap + error


def _gap(scene: Scene, i: int, body: list[int]) -> float:
    """The distance from part `i` to the nearest part of `body`."""
    at_least = box_gaps(scene.boxes[i], scene.boxes[body])
    gap = math.inf
    for k in np.argsort(at_least, kind="stable"):
        if gap <= at_least[k]:
            break
        with scene.naming(i, body[k]):
            gap = min(gap, surface_gap(scene.pair(body[k], i), enough=at_least[k], reach=gap))
    return gap
