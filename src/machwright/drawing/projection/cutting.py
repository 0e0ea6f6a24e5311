"""What is drawn of each part: its whole skin, or what a cutting plane leaves of it."""

from dataclasses import dataclass
from functools import partial

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.TopTools import TopTools_ListOfShape

from machwright.drawing.projection.gears import teeth_of, tooth_ring, toothless
from machwright.drawing.projection.skin import Edge, Floats, Ints, Skin, skin_of
from machwright.errors import KernelError
from machwright.model import Part, Placement, Vector, scale, solid_of
from machwright.model.facets import DEFLECTION
from machwright.model.features import Teeth
from machwright.model.keeping import kept
from machwright.standards.catalogues import catalogue_cache

_ON_PLANE = 1e-4


@dataclass(frozen=True, eq=False)
class Drawn:
    """Skins in the part's frame. A cut part has facets (n, 3, 3) to hatch, and skins yet to be clipped."""

    skins: tuple[Skin, ...]
    cut: Floats | None = None
    fallback: str | None = None


@catalogue_cache(512)
def whole(part: Part, real_teeth: bool = False) -> Drawn:
    solid, fallback = solid_of(part), None
    if not real_teeth and (teeth := teeth_of(part)):
        try:
            solid = toothless(solid, teeth, teeth.tip_diameter)
        except (KernelError, ValueError) as error:
            fallback = f"{part.name} is drawn with all its teeth: {error}"
    try:
        return Drawn((skin_of(solid),), fallback=fallback)
    except KernelError as error:
        box = solid.BoundingBox()
        block = cq.Solid.makeBox(box.xlen, box.ylen, box.zlen, (box.xmin, box.ymin, box.zmin))
        return Drawn((skin_of(block),), fallback=f"{part.name} is drawn as its bounding box: {error}")


def sectioned(part: Part, placement: Placement, cut_all: bool) -> Drawn:
    """What is left behind z = 0 of a part that is placed in the view's frame."""
    normal = (placement.x[2], placement.y[2], placement.z[2])
    points = whole(part).skins[0].corners.reshape(-1, 3)
    heights = points @ normal + placement.origin[2]
    if heights.max() < _ON_PLANE:
        return whole(part)
    if heights.min() > -_ON_PLANE:
        return Drawn(())
    if not (cut_all or part.hatched_lengthwise or abs(normal[_length_axis(points)]) > 0.7):
        # One that the plane only grazes would hang in the air in front of the section.
        return whole(part) if -heights.min() > heights.max() / 2 else Drawn(())
    x, y, z = (round(value, 9) + 0.0 for value in normal)
    return _cut(part, (x, y, z), round(-placement.origin[2], 6) + 0.0)


def _length_axis(points: Floats) -> int:
    """Z for a turned part, however short; otherwise the longest."""
    size = np.ptp(points, axis=0)
    return 2 if size[:2].max() < 1.25 * size[:2].min() else int(size.argmax())


@catalogue_cache(512)
def _cut(part: Part, normal: Vector, offset: float) -> Drawn:
    plane, uncut = Placement.at(scale(normal, offset), z=normal), whole(part)
    teeth, fallback = None if uncut.fallback else teeth_of(part), uncut.fallback
    pieces = _core_and_ring(part, teeth) if teeth else ((solid_of(part), uncut.skins[0]),)
    faces = []
    for shape, skin in pieces:
        try:
            faces.append(kept(partial(_exact_face, shape, skin, plane), "cut face", shape, plane))
        except (KernelError, ValueError) as error:
            faces.append(_meshed_face(skin, plane))
            fallback = f"{part.name} is cut on its mesh, with straight facets for its curves: {error}"
    skins = (*(skin for _, skin in pieces), *filter(None, faces))
    return Drawn(skins, faces[0].corners if faces[0] else np.empty((0, 3, 3)), fallback)


@catalogue_cache(32)
def _core_and_ring(part: Part, teeth: Teeth) -> tuple[tuple[cq.Shape, Skin], ...]:
    shapes = (toothless(solid_of(part), teeth, teeth.root_diameter), tooth_ring(teeth))
    return tuple((shape, skin_of(shape)) for shape in shapes)


def _exact_face(shape: cq.Shape, skin: Skin, plane: Placement) -> Skin | None:
    """The kernel can be wrong without saying so, so its face is held against the mesh's."""
    common = _common(shape, plane, float(np.abs(skin.corners - plane.origin).max()) * 2 + 1)
    face = skin_of(common) if common.Faces() else None
    sides = np.diff(face.corners, axis=1) if face else np.zeros((1, 2, 3))
    area = (np.cross(sides[:, 0], sides[:, 1]) @ plane.z).sum() / 2
    # Where the plane lies on a step, either side's area will do.
    rims = [_rim(skin, plane, depth) for depth in (-_ON_PLANE, _ON_PLANE)]
    areas = [abs((rim[:, 0, 0] * rim[:, 1, 1] - rim[:, 1, 0] * rim[:, 0, 1]).sum()) / 2 for rim in rims]
    play = max(np.linalg.norm(np.diff(rim, axis=1), axis=2).sum() for rim in rims) * skin.slack.max() + 1
    if not 0.9 * min(areas) - play <= area <= 1.1 * max(areas) + play:
        raise KernelError(f"the CAD kernel's cut face has {area:.0f} mm², not about {areas[0]:.0f}")
    return face


def _common(shape: cq.Shape, plane: Placement, reach: float) -> cq.Shape:
    corners = [plane.point((x * reach, y * reach, 0)) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    sheet = cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))
    arguments, tools, common = TopTools_ListOfShape(), TopTools_ListOfShape(), BRepAlgoAPI_Common()
    arguments.Append(sheet.wrapped)
    tools.Append(shape.wrapped)
    common.SetArguments(arguments)
    common.SetTools(tools)
    common.SetNonDestructive(True)
    common.SetToFillHistory(False)
    common.Build()
    if not common.IsDone():
        raise KernelError("the CAD kernel could not cut it")
    return cq.Shape.cast(common.Shape())


def _rim(skin: Skin, plane: Placement, depth: float) -> Floats:
    """Where the mesh meets the plane: lines (n, 2, 2) in the plane's XY, all the same way round."""
    corners = (skin.corners - plane.point((0, 0, depth))) @ np.array([plane.x, plane.y, plane.z]).T
    return np.asarray(clipped(corners)[2][..., :2])


def clipped(facets: Floats) -> tuple[Floats, Ints, Floats]:
    """What lies behind z = 0 of the facets, the facet that each piece is from, and the lines of the cut."""
    ahead = facets[..., 2] > 0
    count = ahead.sum(axis=1)
    crossing = np.flatnonzero(count % 3)
    one_ahead = count[crossing] == 1
    # Turn each facet so that its first corner is the one that is alone on its side.
    alone = (ahead[crossing] == one_ahead[:, None]).argmax(axis=1)
    a, b, c = (facets[crossing, (alone + step) % 3] for step in range(3))
    ab, ac = (a + (end - a) * a[:, 2:] / (a[:, 2:] - end[:, 2:]) for end in (b, c))
    pieces = [facets[count == 0], np.stack([a, ab, ac], axis=1)[~one_ahead]]
    pieces += [np.stack(corners, axis=1)[one_ahead] for corners in ((ab, b, c), (ab, c, ac))]
    sources = [np.flatnonzero(count == 0), crossing[~one_ahead], crossing[one_ahead], crossing[one_ahead]]
    lines = np.where(one_ahead[:, None, None], np.stack([ab, ac], axis=1), np.stack([ac, ab], axis=1))
    return np.concatenate(pieces), np.concatenate(sources), lines


def _meshed_face(skin: Skin, plane: Placement) -> Skin | None:
    rim = shapely.union_all(shapely.linestrings(_rim(skin, plane, -_ON_PLANE)), grid_size=_ON_PLANE)
    face = shapely.build_area(rim).simplify(10 * _ON_PLANE)
    # The rim is taken just behind the plane. Rounded, its edges fall on those of the skin again.
    face = shapely.set_precision(face, 10 * _ON_PLANE)
    if face.is_empty:
        return None

    def placed(figure: shapely.Geometry) -> Floats:
        return np.asarray(shapely.get_coordinates(figure) @ np.array([plane.x, plane.y]) + plane.origin)

    pieces = shapely.get_parts(shapely.orient_polygons(shapely.constrained_delaunay_triangles(face)))
    rings = [placed(ring) for ring in shapely.get_rings(shapely.get_parts(face))]
    edges = tuple(Edge(ring[n : n + 2], None) for ring in rings for n in range(len(ring) - 1))
    return Skin(np.array([placed(piece)[:3] for piece in pieces]), np.full(len(pieces), DEFLECTION), edges)
