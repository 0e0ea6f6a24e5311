"""Where two pieces touch: the edges of one's faces that bear on the other."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from machwright.calc.vectors import tidy
from machwright.elements.welds.bodies import Body, body_of
from machwright.elements.welds.prisms import Array, Edge
from machwright.model.features import Feature, Holes, Outline, of_type
from machwright.model.placement import Placement, Vector, Z, add, dot, opposite, scale, unit
from machwright.standards.catalogues import catalogue_cache

Shape = tuple[Feature, ...]

# In mm. A close fit is looked for first, then the widest gap that a weld bridges.
CLOSE_FIT = 0.5
WIDEST_GAP = 1.5
# How far in from its edge a face is probed.
_INSET = 0.2
# A fillet needs a face this far beside the edge. A joint with less is flush.
_LEDGE = 2.0
_SHORTEST = 1.0
_SHORTEST_SEAM = 6.0
_FAR = 1e4
_PARALLEL = 0.999


@dataclass(frozen=True)
class Root:
    """A straight stretch of a seam's root. The weld faces `outward`.

    `depth` is how far the pieces touch behind it: nothing, if along a line. `wall` is the thinner one's.
    One that runs `across` a plate's thickness is only welded all round.
    """

    start: Vector
    end: Vector
    outward: Vector
    depth: float
    wall: float
    flush: bool = False
    across: bool = False

    def placed(self, frame: Placement) -> "Root":
        start, end = (tidy(frame.point(point), 3) for point in (self.start, self.end))
        return Root(start, end, frame.direction(self.outward), self.depth, self.wall, self.flush, self.across)


@catalogue_cache(4096)
def roots_between(first: Shape, second: Shape, frame: Placement) -> tuple[Root, ...]:
    """In the first one's frame, in which the second lies at `frame`. Nothing, if they do not touch."""
    one, other, back = body_of(first), body_of(second), frame.inverse()
    plates = [way for shape, way in ((first, Z), (second, frame.z)) if of_type(Outline, shape)]

    def marked(root: Root) -> Root:
        way = unit(add(root.end, opposite(root.start)))
        return replace(root, across=any(abs(dot(way, normal)) > _PARALLEL for normal in plates))

    # Where both have the same edge, it counts as the first one's.
    searches = [(_lying(one, other, back), _lying(other, one, frame))]
    close, wide = (
        (_bearing(one, other, back, gap, shared=True), _bearing(other, one, frame, gap, shared=False))
        for gap in (CLOSE_FIT, WIDEST_GAP)
    )
    searches += [close, (_leaning(one, other, back), iter(())), (iter(()), _leaning(other, one, frame)), wide]
    for own, others in searches:
        roots = tuple(map(marked, (*own, *(root.placed(frame) for root in others))))
        if sum(math.dist(root.start, root.end) for root in roots if not root.across) >= _SHORTEST_SEAM:
            return roots
    return ()


def holes_through(host: Shape, piece: Shape, frame: Placement) -> list[Holes]:
    """One for each wall of the host that a round piece at `frame` passes through."""
    body, holes = body_of(piece), []
    (*_, low), (*_, high) = body.box
    start, end = (np.array(frame.point((0.0, 0.0, z))) for z in (-_FAR, _FAR))
    for shares in body_of(host).passages(start, end):
        near, far = (round((2 * share - 1) * _FAR, 4) for share in shares)
        inside = (max(near, low) + min(far, high)) / 2
        around = (p for p in body.prisms if p.planes[0][0][2] <= inside <= p.planes[1][0][2])
        if min(far, high) - max(near, low) > _SHORTEST and (ring := next(around, None)):
            entry, way = tidy(frame.point((0.0, 0.0, near)), 4), tidy(frame.z)
            if way > opposite(way):
                entry, way = tidy(frame.point((0.0, 0.0, far)), 4), opposite(way)
            diameter, depth = round(ring.outline.size[0], 6), round(far - near, 4)
            holes.append(Holes(entries=(entry,), direction=way, diameter=diameter, depth=depth, through=True))
    return holes


def _near(
    body: Body, other: Body, frame: Placement, out: float, inward: float
) -> tuple[list[Edge], Array, Array]:
    """The edges that meet the other's box once they are moved `out` of their faces and `inward` along them.

    With them come their rows of the table, and their start, end and middle so moved, in the other's frame.
    """
    rows = body.table @ np.array([frame.x, frame.y, frame.z])
    rows[:, :3] += frame.origin
    moved = rows[:, :3] + out * rows[:, 3:4] + inward * rows[:, 4:5]
    near = ((moved.min(axis=1) < other.box[1]) & (moved.max(axis=1) > other.box[0])).all(axis=1)
    return [body.edges[index] for index in np.flatnonzero(near)], rows[near], moved[near]


def _stretches(edges: list[Edge], probes: Array, other: Body) -> Iterator[tuple[int, float, float]]:
    """Which edge, and from which share of it to which its probe lies in the other's steel."""
    arcs = [index for index, edge in enumerate(edges) if edge.middle]
    if arcs:
        # An arc counts whole or not at all: just short of each end, and at its middle.
        points = probes[arcs] + 0.02 * (probes[arcs, 2:] - probes[arcs])
        whole = map(all, other.holds(points.reshape(-1, 3)).reshape(-1, 3).tolist())
        yield from ((index, 0.0, 1.0) for index in compress(arcs, whole))
    for index, edge in enumerate(edges):
        for low, high in () if edge.middle else other.passages(probes[index, 0], probes[index, 1]):
            if (high - low) * math.dist(edge.start, edge.end) >= _SHORTEST:
                yield index, low, high


def _bearing(body: Body, other: Body, frame: Placement, gap: float, *, shared: bool) -> Iterator[Root]:
    """`frame` is the body's, as the other sees it. An edge that both have counts only if `shared`."""
    edges, rows, probes = _near(body, other, frame, gap, _INSET)
    if not (stretches := list(_stretches(edges, probes, other))):
        return
    start, end, middle, normal, inward = rows[[index for index, _, _ in stretches]].swapaxes(0, 1)
    at = middle + np.array([[(low + high - 1) / 2] for _, low, high in stretches]) * (end - start)
    # Beside each edge: in the air where the weld goes, just beyond the edge, and a ledge's width out.
    beside = [at + out * normal - far * inward for out, far in ((-0.1, 1.0), (gap, _INSET), (gap, _LEDGE))]
    buried, beyond, ledge = other.holds(np.concatenate(beside)).reshape(3, -1)
    depths: dict[object, float] = {}
    for found in np.flatnonzero(~buried & (beyond | shared)).tolist():
        index, low, high = stretches[found]
        edge = edges[index]
        # All round a ring, the contact is equally deep.
        key = (tidy(edge.inward), round(dot(edge.start, edge.inward), 3)) if edge.middle else found
        if key not in depths:
            own = np.array(edge.centre) - _INSET * np.array(edge.normal)
            within = _reach(body, own, np.array(edge.inward)) or edge.wall
            depths[key] = min(
                within, _reach(other, at[found] + gap * normal[found], inward[found]) or math.inf
            )
        yield _root(edge, low, high, depths[key], other, flush=not ledge[found])


def _reach(body: Body, start: Array, way: Array) -> float:
    """How far its steel runs from a point on its edge."""
    passages = body.passages(start + _INSET * way, start + _FAR * way)
    return round(_INSET + passages[0][1] * (_FAR - _INSET), 2) if passages else 0.0


def _leaning(body: Body, other: Body, frame: Placement) -> Iterator[Root]:
    """A plate that leans on another, or meets it corner to corner. Both its faces get a root."""
    edges, _, probes = _near(body, other, frame, CLOSE_FIT, -CLOSE_FIT)
    for index, low, high in _stretches(edges, probes, other):
        edge = edges[index]
        root = replace(_root(edge, low, high, 0.0, other, flush=False), outward=edge.normal)
        inside = add(
            scale(add(root.start, root.end), 0.5), scale(add(edge.inward, opposite(edge.normal)), WIDEST_GAP)
        )
        is_long = not edge.middle and math.dist(root.start, root.end) > 2 * _LEDGE
        if is_long and not other.holds(np.array([frame.point(inside)]))[0]:
            yield root


def _lying(body: Body, other: Body, frame: Placement) -> Iterator[Root]:
    """A round piece that lies on a flat face, with a root on each side of the line."""
    for prism in (prism for prism in body.prisms if prism.outline.is_circle):
        back = frame.inverse()
        faces = {tidy(back.direction(normal), 6) for normal in other.flat_faces}
        radius = prism.outline.size[0] / 2
        for x, y, _ in sorted(face for face in faces if face[2] == 0):
            line, pressed = (
                [prism.at_end((-x * reach, -y * reach), way)[0] for way in (-1, 1)]
                for reach in (radius, radius + CLOSE_FIT)
            )
            for low, high in other.passages(*(np.array(frame.point(end)) for end in pressed)):
                middle = add(scale(line[0], 1 - (low + high) / 2), scale(line[1], (low + high) / 2))
                # Half a radius to each side there is no steel above the line, and on one some below.
                probes = [
                    frame.point(add(middle, (rise * x + aside * y, rise * y - aside * x, 0.0)))
                    for rise in (-CLOSE_FIT, CLOSE_FIT)
                    for aside in (-radius / 2, radius / 2)
                ]
                below, above = other.holds(np.array(probes)).reshape(2, 2)
                if below.any() and not above.any():
                    for side in (-1, 1):
                        edge = Edge(line[0], line[1], (-x, -y, 0.0), (side * y, -side * x, 0.0), body.wall)
                        yield _root(edge, low, high, 0.0, other, flush=False)


def _root(edge: Edge, low: float, high: float, depth: float, other: Body, *, flush: bool) -> Root:
    start, end = (add(scale(edge.start, 1 - share), scale(edge.end, share)) for share in (low, high))
    return Root(start, end, opposite(edge.inward), depth, min(edge.wall, other.wall), flush)
