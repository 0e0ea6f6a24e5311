"""The curved faces of a shape as plain arrays, so that their outlines need no call of the kernel."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Face
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_Orientation

from machwright.drawing.projection.compiled import compiled
from machwright.model.facets import Patch, joined

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Curved:
    """The nodes and triangles of all curved faces. Each node has its `face`, each face its first node.

    A row of `surfaces` is the origin and the three axes of a surface of revolution, then its meridian: the
    radius, the radius of an arc or 0, and the slope of a line; then which way it faces. Any other is NaN.
    """

    points: Floats
    normals: Floats
    uv: Floats
    face: Ints
    triangles: Ints
    firsts: Ints
    surfaces: Floats


def curved_of(faces: Sequence[Any], patches: tuple[Patch, ...]) -> Curved:
    points, triangles = joined(patches)
    counts = np.array([len(patch.points) for patch in patches])
    uv = np.concatenate([patch.uv for patch in patches if patch.uv is not None])
    face, surfaces = np.repeat(np.arange(len(counts)), counts), np.array(list(map(_surface, faces)))
    normals = np.empty_like(points)
    _fill_normals(surfaces, face, uv, normals)
    for free in np.flatnonzero(np.isnan(surfaces[:, 0, 0])).tolist():
        surface = BRepGProp_Face(faces[free])
        normals[face == free] = [normal_at(surface, u, v) for u, v in uv[face == free].tolist()]
    return Curved(points, normals, uv, face, triangles, np.cumsum(counts) - counts, surfaces)


_POINT, _NORMAL = gp_Pnt(), gp_Vec()


def normal_at(surface: Any, u: float, v: float) -> tuple[float, float, float]:
    surface.Normal(u, v, _POINT, _NORMAL)
    x, y, z = _NORMAL.X(), _NORMAL.Y(), _NORMAL.Z()
    length = math.hypot(x, y, z) or 1.0
    return x / length, y / length, z / length


def _surface(face: Any) -> list[tuple[float, ...]]:
    surface = BRepAdaptor_Surface(face, False)
    match surface.GetType():
        case GeomAbs_SurfaceType.GeomAbs_Cylinder:
            shape = surface.Cylinder()
            meridian = (shape.Radius(), 0.0, 0.0)
        case GeomAbs_SurfaceType.GeomAbs_Cone:
            shape = surface.Cone()
            meridian = (shape.RefRadius(), 0.0, shape.SemiAngle())
        case GeomAbs_SurfaceType.GeomAbs_Torus:
            shape = surface.Torus()
            meridian = (shape.MajorRadius(), shape.MinorRadius(), 0.0)
        case GeomAbs_SurfaceType.GeomAbs_Sphere:
            shape = surface.Sphere()
            meridian = (0.0, shape.Radius(), 0.0)
        case _:
            return [(math.nan,) * 3] * 6
    frame = shape.Position()
    way = 1.0 if frame.Direct() != (face.Orientation() == TopAbs_Orientation.TopAbs_REVERSED) else -1.0
    axes = (frame.Location(), frame.XDirection(), frame.YDirection(), frame.Direction())
    return [*((each.X(), each.Y(), each.Z()) for each in axes), meridian, (way, 0.0, 0.0)]


@compiled
def on_surface(surfaces: Floats, n: int, u: float, v: float, axis: int) -> tuple[float, float]:
    """One coordinate of a point of surface `n`, and of its normal."""
    radius, arc, slope = surfaces[n, 4, 0], surfaces[n, 4, 1], surfaces[n, 4, 2]
    if arc:
        out, up = math.cos(v), math.sin(v)
        radius, height = radius + arc * out, arc * up
    else:
        out, up = math.cos(slope), -math.sin(slope)
        radius, height = radius - v * up, v * out
    radial, axial = (
        math.cos(u) * surfaces[n, 1, axis] + math.sin(u) * surfaces[n, 2, axis],
        surfaces[n, 3, axis],
    )
    return surfaces[n, 0, axis] + radius * radial + height * axial, surfaces[n, 5, 0] * (
        out * radial + up * axial
    )


@compiled
def _fill_normals(surfaces: Floats, face: Ints, uv: Floats, normals: Floats) -> None:
    for n in range(len(uv)):
        for axis in range(3):
            normals[n, axis] = on_surface(surfaces, face[n], uv[n, 0], uv[n, 1], axis)[1]
