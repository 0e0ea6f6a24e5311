"""A shape's skin: its triangles, which hide, and its exact edges, which are drawn."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d
from OCP.BRepGProp import BRepGProp_Face
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape

from machwright.drawing.projection.surfaces import Curved, curved_of, normal_at
from machwright.drawing.projection.surfaces import Floats as Floats
from machwright.drawing.projection.surfaces import Ints as Ints
from machwright.errors import KernelError
from machwright.model.facets import ANGLE, DEFLECTION, fine_patches

_FLAT_SLACK = 2e-3
_TANGENT = math.radians(1.0)


@dataclass(frozen=True)
class Round:
    """The arc centre + x cos t + y sin t, for t from `first` to `last`."""

    centre: Floats
    x: Floats
    y: Floats
    first: float
    last: float


@dataclass(frozen=True)
class Edge:
    """An edge between tangent faces has their `normals`, and shows only where it is an outline."""

    course: Round | Floats
    normals: Floats | None


@dataclass(frozen=True, eq=False)
class Skin:
    """`corners` is (n, 3, 3), anticlockwise from outside; what lies `slack` behind a facet is hidden."""

    corners: Floats
    slack: Floats
    edges: tuple[Edge, ...]
    curved: Curved | None = None

    @cached_property
    def normals(self) -> Floats:
        """Of the facets; zero for one that has no area."""
        normals = np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])
        lengths = np.linalg.norm(normals, axis=1, keepdims=True)
        return np.asarray(normals / np.where(lengths > 1e-9, lengths, np.inf))

    @cached_property
    def packed_edges(self) -> tuple[Floats, Floats, Ints, Floats]:
        """Each edge's normals and arc, or zeros; and where its points start among those of all edges."""
        normals, arcs = np.zeros((len(self.edges), 2, 3)), np.zeros((len(self.edges), 11))
        runs = [np.empty((0, 3))]
        for n, edge in enumerate(self.edges):
            if edge.normals is not None:
                normals[n] = edge.normals
            if isinstance(arc := edge.course, Round):
                arcs[n] = (*arc.centre, *arc.x, *arc.y, arc.first, arc.last)
            runs.append(runs[0] if isinstance(arc, Round) else arc)
        return normals, arcs, np.cumsum([len(run) for run in runs]), np.concatenate(runs)


def skin_of(shape: cq.Shape) -> Skin:
    flat, faces, bent = [np.empty((0, 3, 3))], [], []
    for face, patch in zip(shape.Faces(), fine_patches(shape), strict=True):
        if patch is None:
            if face.Area() > DEFLECTION:
                raise KernelError("the CAD kernel could not mesh a face")
        elif patch.uv is None:
            flat.append(patch.points[patch.triangles])
        else:
            faces.append(face.wrapped)
            bent.append(patch)
    corners = np.concatenate(flat)
    slack = np.full(len(corners), _FLAT_SLACK)
    if not bent:
        return Skin(corners, slack, _edges(shape))
    curved = curved_of(faces, tuple(bent))
    points, normals = curved.points[curved.triangles], curved.normals[curved.triangles]
    # A chord lies an eighth of its length times its ends' turn from the surface.
    runs, turns = (np.roll(each, 1, axis=1) - each for each in (points, normals))
    bulges = np.abs((runs * turns).sum(axis=2)).max(axis=1) / 6 + 1.5 * DEFLECTION
    return Skin(np.concatenate([corners, points]), np.concatenate([slack, bulges]), _edges(shape), curved)


def _edges(shape: cq.Shape) -> tuple[Edge, ...]:
    owners = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndAncestors_s(
        shape.wrapped, TopAbs_ShapeEnum.TopAbs_EDGE, TopAbs_ShapeEnum.TopAbs_FACE, owners
    )
    edges = []
    for index in range(1, owners.Extent() + 1):
        edge = TopoDS.Edge(owners.FindKey(index))
        if BRep_Tool.Degenerated_s(edge):
            continue
        curve, faces = BRepAdaptor_Curve(edge), owners.FindFromIndex(index)
        first, last = curve.FirstParameter(), curve.LastParameter()
        normals = []
        for share in (0.3, 0.7) if faces.Size() > 1 else ():
            at = first + (last - first) * share
            one, other = (_normal(edge, TopoDS.Face(face), at) for face in (faces.First(), faces.Last()))
            if math.dist(one, other) > _TANGENT:
                break
            normals.append(one)
        edges.append(Edge(_course(curve), np.array(normals) if len(normals) == 2 else None))
    return tuple(edges)


def _normal(edge: Any, face: Any, at: float) -> tuple[float, float, float]:
    point = BRepAdaptor_Curve2d(edge, face).Value(at)
    return normal_at(BRepGProp_Face(face), point.X(), point.Y())


def _course(curve: Any) -> Round | Floats:
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Line:
        return np.array([curve.Value(first).Coord(), curve.Value(last).Coord()])
    if curve.GetType() == GeomAbs_CurveType.GeomAbs_Circle:
        circle = curve.Circle()
        x, y = (np.array(a.Direction().Coord()) * circle.Radius() for a in (circle.XAxis(), circle.YAxis()))
        return Round(np.array(circle.Location().Coord()), x, y, first, last)
    samples = GCPnts_TangentialDeflection(curve, ANGLE / 2, DEFLECTION / 2, 4)
    return np.array([samples.Value(n).Coord() for n in range(1, samples.NbPoints() + 1)])
