"""Triangle meshes and polygons that lie within a known distance of their solids and faces."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
import shapely
from manifold3d import Manifold, ManifoldError, Mesh64
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.TopAbs import TopAbs_Orientation

from machwright.model.facets import DEFLECTION, fine_patches, joined

# The mesher measures its deflection at a few points of each triangle only.
_MARGIN = 1.5
# Fine enough to see the backlash of a small gear.
_OUTLINE_DEFLECTION = 0.003


@dataclass(frozen=True)
class Mesh:
    """`error` is the furthest that the mesh may lie from its solid, in mm."""

    manifold: Manifold
    error: float


def mesh_of(solid: cq.Solid) -> Mesh | None:
    """The solid's mesh, or None where the kernel gives none that is closed."""
    patches = fine_patches(solid)
    if not all(patches):
        return None
    points, triangles = joined(patches)
    deflection = max(DEFLECTION, *(patch.deflection for patch in filter(None, patches)))
    mesh = Mesh64(points, triangles.astype(np.uint64))
    try:
        manifold = Manifold(mesh.merge(1e-6))
    except ManifoldError:
        return None
    return Mesh(manifold, _MARGIN * deflection) if manifold.volume() > 0 else None


def outline_of(face: cq.Face) -> shapely.Polygon:
    """A polygon that covers a face parallel to XY, with its holes."""
    points = []
    edges = BRepTools_WireExplorer(face.outerWire().wrapped, face.wrapped)
    while edges.More():
        chords = GCPnts_QuasiUniformDeflection(BRepAdaptor_Curve(edges.Current()), _OUTLINE_DEFLECTION)
        along = [chords.Value(i + 1).Coord()[:2] for i in range(chords.NbPoints())]
        points += along[:0:-1] if edges.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else along[:-1]
        edges.Next()
    # The ring's own buffer keeps what is too thin to have an area.
    ring = shapely.linestrings([*points, points[0]])
    grown = ring.buffer(_MARGIN * _OUTLINE_DEFLECTION, join_style="mitre", cap_style="square")
    return shapely.Polygon(grown.exterior)
