"""What a dimension can be taken between, read from the solids themselves."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GeomAbs import GeomAbs_CurveType

from machwright.model import Assembly, Holes, Item, Part, Placement, Vector, Z, of_type, solid_of
from machwright.model.features import Coils, Saddle
from machwright.standards.catalogues import catalogue_cache

Floats = NDArray[np.float64]

# Sizes are printed to a hundredth.
TOLERANCE = 0.006


@dataclass(frozen=True)
class Landmarks:
    """The corners of solids, and the centre, axis and radius of each of their round edges."""

    corners: Floats
    centres: Floats
    axes: Floats
    radii: Floats
    # Of each ellipse, its centre and its two half axes.
    ellipses: Floats = field(default_factory=lambda: np.empty((0, 3, 3)))

    def is_level_with(self, point: Vector, direction: Vector) -> bool:
        """Whether a corner, a centre or a circle's furthest point lies as far along the direction."""
        middles = self.centres @ direction
        reach = self.radii * np.sqrt(np.maximum(0, 1 - (self.axes @ direction) ** 2))
        levels = np.concatenate([self.corners @ direction, middles, middles - reach, middles + reach])
        middles, major, minor = (self.ellipses @ direction).T
        levels = np.concatenate([levels, middles - np.hypot(major, minor), middles + np.hypot(major, minor)])
        return bool(np.abs(levels - np.dot(point, direction)).min() < TOLERANCE)

    def circles_on(self, point: Vector, axis: Vector) -> list[tuple[float, float]]:
        """The round edges about a line: the diameter of each, and how far along the line it lies."""
        offsets = self.centres - point
        about = np.linalg.norm(np.cross(offsets, axis), axis=1) < 2 * TOLERANCE
        about &= np.abs(self.axes @ axis) > 1 - 1e-6
        return list(zip((2 * self.radii[about]).tolist(), (offsets[about] @ axis).tolist(), strict=True))

    def is_on_round_edge(self, point: Vector) -> bool:
        offsets = np.subtract(point, self.centres)
        in_plane = np.abs((offsets * self.axes).sum(axis=1)) < TOLERANCE
        return bool((in_plane & (np.abs(np.linalg.norm(offsets, axis=1) - self.radii) < TOLERANCE)).any())

    def runs_through(self, diameter: float, z: float) -> bool:
        """Whether a cylinder about the Z axis has an edge before `z` and another after it."""
        places = [at for size, at in self.circles_on((0, 0, z), Z) if abs(size - diameter) < TOLERANCE]
        return bool(places) and min(places) < 0 < max(places)

    def placed(self, placement: Placement) -> "Landmarks":
        turn = np.array([placement.x, placement.y, placement.z])
        corners, centres = (points @ turn + placement.origin for points in (self.corners, self.centres))
        ellipses = self.ellipses @ turn
        ellipses[:, 0] += placement.origin
        return Landmarks(corners, centres, self.axes @ turn, self.radii, ellipses)


def landmarks_of(item: Item) -> Landmarks:
    if not isinstance(item, Assembly):
        return _of_part(item)
    placed = [_of_part(leaf.part).placed(leaf.placement) for leaf in item.leaves()]
    return Landmarks(*map(np.concatenate, zip(*(vars(each).values() for each in placed), strict=True)))


@catalogue_cache(512)
def _of_part(part: Part) -> Landmarks:
    if springs := of_type(Coils, part.features):
        return _of_coils(springs[0])
    solid = solid_of(part)
    curves = [BRepAdaptor_Curve(edge.wrapped) for edge in solid.Edges()]
    ellipses = [curve.Ellipse() for curve in curves if curve.GetType() == GeomAbs_CurveType.GeomAbs_Ellipse]
    box = solid.BoundingBox() if of_type(Saddle, part.features) else None
    # The tips of a saddle lie on free curves.
    tips = [(0.0, 0.0, box.zmin), (0.0, 0.0, box.zmax)] if box else []
    # A pitch circle has a centre, though no edge runs round it.
    centres = [(0.0, 0.0, each.entries[0][2]) for each in of_type(Holes, part.features) if each.pitch_circle]
    circles = [curve.Circle() for curve in curves if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle]
    return Landmarks(
        np.array([*(vertex.toTuple() for vertex in solid.Vertices()), *tips, *centres]),
        np.array([circle.Location().Coord() for circle in circles]).reshape(-1, 3),
        np.array([circle.Axis().Direction().Coord() for circle in circles]).reshape(-1, 3),
        np.array([circle.Radius() for circle in circles]),
        np.array([_half_axes(ellipse) for ellipse in ellipses]).reshape(-1, 3, 3),
    )


def _of_coils(coils: Coils) -> Landmarks:
    """A spring has no edge on its diameters. `coil_faults` holds these against its solid."""
    centres = np.array([(0.0, 0.0, z) for z in (0.0, coils.length) for _ in range(2)])
    radii = np.array([coils.inner_diameter, coils.outer_diameter] * 2) / 2
    return Landmarks(centres, centres, np.tile(Z, (4, 1)), radii)


def _half_axes(ellipse: Any) -> Floats:
    major, minor = (np.array(axis.Direction().Coord()) for axis in (ellipse.XAxis(), ellipse.YAxis()))
    return np.array(
        [ellipse.Location().Coord(), major * ellipse.MajorRadius(), minor * ellipse.MinorRadius()]
    )
