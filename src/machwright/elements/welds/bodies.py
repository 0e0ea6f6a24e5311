"""A part as a welder sees it: its steel and the edges of its faces, from its features and with no solid."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from machwright.elements.welds.prisms import Array, Edge, Prism, end_edges, long_edges, rim_edges
from machwright.errors import DescriptionError
from machwright.model import Part, Placement, Profile, Vector
from machwright.model import features as f
from machwright.standards.catalogues import catalogue_cache

_SHAPING = (f.Outline, f.Cutout, f.Extrusion, f.EndCut, f.Saddle, f.Cylinder, f.Bends)


@dataclass(frozen=True, eq=False)
class Body:
    """The steel of `prisms` less that of `bores`. `wall` is its thickness, for a weld's size by rule."""

    prisms: tuple[Prism, ...]
    bores: tuple[Prism, ...]
    edges: tuple[Edge, ...]
    wall: float

    @cached_property
    def table(self) -> Array:
        """Of each edge: its start, end, centre, normal and inward direction."""
        return np.array(
            [(edge.start, edge.end, edge.centre, edge.normal, edge.inward) for edge in self.edges]
        )

    @cached_property
    def box(self) -> Array:
        """Its lowest and its highest corner. An arc may bulge beyond its chords."""
        points = self.table[:, :3].reshape(-1, 3)
        bulge = max((math.dist(edge.start, edge.end) for edge in self.edges if edge.middle), default=0) / 100
        return np.array([points.min(axis=0) - bulge, points.max(axis=0) + bulge])

    @cached_property
    def flat_faces(self) -> set[Vector]:
        """Their normals."""
        return {edge.normal for edge in self.edges if not edge.middle}

    def holds(self, points: Array) -> NDArray[np.bool_]:
        inside = np.zeros(len(points), dtype=bool)
        for prism in self.prisms:
            inside |= prism.holds(points)
        for bore in self.bores:
            inside &= ~bore.holds(points)
        return inside

    def passages(self, start: Array, end: Array) -> list[tuple[float, float]]:
        """The stretches of a line that lie in its steel, as shares of the way."""
        if (np.minimum(start, end) > self.box[1]).any() or (np.maximum(start, end) < self.box[0]).any():
            return []
        crossings = (share for prism in (*self.prisms, *self.bores) for share in prism.crossings(start, end))
        shares = np.array(sorted({0.0, 1.0, *(round(share, 10) for share in crossings if 0 < share < 1)}))
        inside = self.holds(start + np.outer((shares[:-1] + shares[1:]) / 2, end - start))
        changes = shares[np.flatnonzero(np.diff([False, *inside, False]))].tolist()
        return list(zip(changes[::2], changes[1::2], strict=True))


def shape_of(part: Part) -> tuple[f.Feature, ...]:
    """The features that give a part its shape. Chamfers, grooves and bolt holes take no weld."""
    shape = tuple(feature for feature in part.features if isinstance(feature, _SHAPING))
    if not shape:
        raise DescriptionError(f"{part.name} is no plate, member, sheet or turned part: give its `seams`")
    return shape


@catalogue_cache(512)
def body_of(shape: tuple[f.Feature, ...]) -> Body:
    """Holes that are among the features are those of pieces set into it."""
    holes = f.of_type(f.Holes, shape)
    bores = [(each, _bore(each, entry)) for each in holes for entry in each.entries]
    prisms, edges, wall = _steel(shape)
    for each, bore in bores:
        edges += [_moved(edge, bore.frame) for edge in rim_edges(bore, bore.outline, each.depth, hollow=True)]
    # A bore reaches beyond both faces, so that no skin is left over it.
    longer = (
        Prism(b.outline, (), Prism.between(b.outline, (), -1, h.depth + 1).planes, b.frame) for h, b in bores
    )
    return Body(tuple(prisms), tuple(longer), tuple(edges), wall)


def _steel(shape: tuple[f.Feature, ...]) -> tuple[list[Prism], list[Edge], float]:
    for feature in shape:
        match feature:
            case f.Outline(profile=outline, thickness=wall):
                cutouts = [cutout.profile for cutout in f.of_type(f.Cutout, shape)]
                [prism], edges, _ = _drawn_out(Prism.between(outline, cutouts, 0, wall), wall)
                edges += [edge for cutout in cutouts for edge in rim_edges(prism, cutout, wall, hollow=True)]
                return [prism], edges, wall
            case f.Extrusion():
                return _drawn_out(_member(feature, f.of_type(f.EndCut, shape), f.of_type(f.Saddle, shape)))
            case f.Bends():
                return _drawn_out(Prism.between(_bent(feature), (), 0, feature.width), feature.thickness)
    return _turned(f.of_type(f.Cylinder, shape))


def _drawn_out(prism: Prism, wall: float | None = None) -> tuple[list[Prism], list[Edge], float]:
    wall = wall or _mean_wall(prism)
    edges = [*end_edges(prism, wall), *rim_edges(prism, prism.outline, wall), *long_edges(prism, wall)]
    return [prism], edges, wall


def _mean_wall(prism: Prism) -> float:
    """Of a thin-walled section: twice its area over its perimeter."""
    area = prism.outline.area - sum(opening.area for opening in prism.openings)
    return round(2 * area / sum(loop.perimeter for loop in (prism.outline, *prism.openings)), 1)


def _member(extrusion: f.Extrusion, cuts: Sequence[f.EndCut], saddles: Sequence[f.Saddle]) -> Prism:
    square = Prism.between(extrusion.outline, [extrusion.bore] if extrusion.bore else [], 0, extrusion.length)
    sloping = (((0.0, 0.0, cut.z), cut.normal) for cut in cuts)
    # The cuts come first, so that one which ties with a square end gives the face.
    return Prism(square.outline, square.openings, (*sloping, *square.planes), saddles=tuple(saddles))


def _bent(bends: f.Bends) -> Profile:
    sheet = shapely.LineString(bends.path).buffer(bends.thickness / 2, cap_style="flat", join_style="mitre")
    return Profile.polygon([(x, y) for x, y, *_ in sheet.exterior.coords[:-1]])


def _turned(steps: Sequence[f.Cylinder]) -> tuple[list[Prism], list[Edge], float]:
    """As a stack of rings."""
    rings: list[tuple[float, float, float, float]] = []
    for start, end in pairwise(sorted({z for step in steps for z in (step.start, step.end)})):
        here = [step for step in steps if step.start <= start and end <= step.end]
        outer, bore = (max((s.diameter for s in here if s.inner == way), default=0) for way in (False, True))
        if rings and rings[-1][:2] == (outer, bore):
            start = rings.pop()[2]
        rings.append((outer, bore, start, end))
    prisms, edges, length = [], [], rings[-1][3] - rings[0][2]
    wall = min(length, *((outer - bore) / 2 if bore else outer for outer, bore, _, _ in rings))
    for index, (outer, bore, start, end) in enumerate(rings):
        prism = Prism.between(Profile.circle(outer), [Profile.circle(bore)] if bore else [], start, end)
        own = min(length, (outer - bore) / 2 if bore else outer)
        for way in (-1, 1):
            beside = rings[index + way][:2] if 0 <= index + way < len(rings) else (0, math.inf)
            if beside[0] < outer:
                edges += [*end_edges(prism, own, (way,)), *rim_edges(prism, prism.outline, own, (way,))]
            if bore and beside[1] > bore:
                edges += rim_edges(prism, prism.openings[0], own, (way,), hollow=True)
        prisms.append(prism)
    return prisms, edges, wall


def _bore(holes: f.Holes, entry: Vector) -> Prism:
    plain = Prism.between(Profile.circle(holes.diameter), (), 0, holes.depth)
    return Prism(plain.outline, (), plain.planes, Placement.at(entry, z=holes.direction))


def _moved(edge: Edge, frame: Placement) -> Edge:
    ends, ways = map(frame.point, (edge.start, edge.end)), map(frame.direction, (edge.normal, edge.inward))
    (start, end), (normal, inward) = ends, ways
    return Edge(start, end, normal, inward, edge.wall, edge.middle and frame.point(edge.middle))
