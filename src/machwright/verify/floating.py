"""Finds the parts that no chain of small gaps joins to the main body."""

import math
from collections import Counter
from collections.abc import Callable
from functools import cache

import numpy as np

from machwright.verify.findings import GAP_LIMIT, Floating
from machwright.verify.geometry import Array, Geometry, Pair, box_gaps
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
    for joins in (_touch, _has_witness, _is_within_reach):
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


def _touch(pair: Pair) -> bool:
    """Whether a vertex of either solid lies on a plain face of the other, as it does for most that touch."""
    plain = (view for view in (pair, pair.swapped) if not view.first.hull)
    return any(view.first.touches_any(_near_vertices(view), _WITNESSES) for view in plain)


def _has_witness(pair: Pair) -> bool:
    """Whether one of a few vertices of either solid lies on or in the other, as for a part within another."""
    for view in (pair, pair.swapped):
        points = _near_vertices(view)
        if any(map(view.first.holds, points[:: len(points) // _WITNESSES + 1])):
            return True
    return False


def _near_vertices(pair: Pair) -> Array:
    """Those of the second solid that lie in the box of the first."""
    points = pair.second.vertices @ pair.matrix[:, :3].T + pair.matrix[:, 3]
    low, high = pair.first.box
    return np.asarray(points[((points > low - 1e-6) & (points < high + 1e-6)).all(axis=1)])


def _is_within_reach(pair: Pair) -> bool:
    least, most = _gap_bounds(pair)
    return most < _REACH or (least <= _REACH and surface_gap(pair, enough=_REACH, reach=_REACH) <= _REACH)


def _gap_bounds(pair: Pair) -> tuple[float, float]:
    """The least and the most that the gap can be, from the meshes."""
    # Helical faces take a million triangles.
    if pair.first.hull or pair.second.hull:
        return 0.0, math.inf
    if not (first := pair.first.mesh) or not (second := pair.second.mesh):
        return 0.0, math.inf
    error = first.error + second.error
    moved = second.manifold.transform(np.ascontiguousarray(pair.matrix))
    searched = 2 * _REACH + error
    gap = float(first.manifold.min_gap(moved, searched))
    return gap - error, gap + error if gap < searched else math.inf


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
