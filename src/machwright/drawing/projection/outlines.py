"""Where curved faces turn away from the viewer: found on their mesh, then moved onto the true surface."""

import math

import numpy as np

from machwright.drawing.projection.compiled import compiled
from machwright.drawing.projection.surfaces import Curved, Floats, Ints, on_surface

_EDGE_ON = 1e-7


def outlines_of(curved: Curved, towards: Floats) -> tuple[Floats, Ints]:
    """The points of all outlines in a row, and how many each has."""
    facing = curved.normals @ towards
    turns = (np.minimum.reduceat(facing, curved.firsts) <= -_EDGE_ON) & (
        np.maximum.reduceat(facing, curved.firsts) >= _EDGE_ON
    )
    front = ((facing > -_EDGE_ON) & turns[curved.face])[curved.triangles]
    mixed = (front[:, 0] != front[:, 1]) | (front[:, 0] != front[:, 2])
    if not mixed.any():
        return np.empty((0, 3)), np.empty(0, dtype=np.int64)
    nodes, front = curved.triangles[mixed], front[mixed]
    next_nodes, next_front = nodes[:, (1, 2, 0)], front[:, (1, 2, 0)]
    # An outline enters a triangle by one side and leaves by another. A side is its front and its back node.
    entered, left = front & ~next_front, ~front & next_front
    entries = nodes[entered] * len(facing) + next_nodes[entered]
    exits = next_nodes[left] * len(facing) + nodes[left]
    order = entries.argsort(kind="stable")
    following = order[np.searchsorted(entries[order], exits).clip(max=len(order) - 1)]
    following[entries[following] != exits] = -1
    open_ended_first = np.argsort(np.bincount(following + 1, minlength=len(order) + 1)[1:], kind="stable")
    sides, counts = np.empty(2 * len(order), dtype=np.int64), np.zeros(len(order), dtype=np.int64)
    _follow(entries, exits, following, open_ended_first, sides, counts)
    fronts, backs = np.divmod(sides[: counts.sum()], len(facing))
    points = _on_arcs(curved, facing, fronts, backs)
    _refine(curved.surfaces, curved.face, curved.uv, facing, towards, fronts, backs, points)
    return points, counts[counts > 0]


def _on_arcs(curved: Curved, facing: Floats, fronts: Ints, backs: Ints) -> Floats:
    """Each side is taken for an arc with the normals of its ends. That is all there is for a free surface."""
    ahead = facing[fronts].clip(0)
    share = (ahead / (ahead - facing[backs]))[:, None]
    run, turn = (each[backs] - each[fronts] for each in (curved.points, curved.normals))
    between = curved.normals[fronts] + share * turn
    lift = (run * turn).sum(axis=1) / (turn**2).sum(axis=1)
    lift *= 1 / np.linalg.norm(between, axis=1).clip(0.5) - 1
    return np.asarray(curved.points[fronts] + share * run + lift[:, None] * between)


@compiled
def _follow(entries: Ints, exits: Ints, following: Ints, starts: Ints, sides: Ints, counts: Ints) -> None:
    """Write down the sides that each outline crosses. `following` is used up."""
    done, written = -2, 0
    for outline in range(len(starts)):
        triangle = starts[outline]
        if following[triangle] == done:
            continue
        first, sides[written] = written, entries[triangle]
        written += 1
        while triangle >= 0 and following[triangle] != done:
            sides[written] = exits[triangle]
            written += 1
            after = following[triangle]
            following[triangle] = done
            triangle = after
        counts[outline] = written - first


@compiled
def _refine(
    surfaces: Floats,
    face: Ints,
    uv: Floats,
    facing: Floats,
    towards: Floats,
    fronts: Ints,
    backs: Ints,
    points: Floats,
) -> None:
    """By the rule of false position, on surfaces of revolution."""
    for n in range(len(points)):
        a, b = fronts[n], backs[n]
        if math.isnan(surfaces[face[a], 0, 0]):
            continue
        low, high, at_low, at_high = 0.0, 1.0, max(facing[a], 0.0), facing[b]
        for _ in range(8):
            share = low + (high - low) * at_low / (at_low - at_high)
            u, v = uv[a, 0] + (uv[b, 0] - uv[a, 0]) * share, uv[a, 1] + (uv[b, 1] - uv[a, 1]) * share
            value = 0.0
            for axis in range(3):
                points[n, axis], normal = on_surface(surfaces, face[a], u, v, axis)
                value += normal * towards[axis]
            if abs(value) < _EDGE_ON:
                break
            if value > 0:
                low, at_low = share, value
            else:
                high, at_high = share, value
