"""A tube with helical grooves, sewn from its faces. The kernel's helical cuts are slow and fail silently.

Each half turn of a groove is one Bézier face, and each half turn of land between is a true cylinder.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepLib import BRepLib
from OCP.GCE2d import GCE2d_MakeSegment
from OCP.Geom import Geom_BezierSurface, Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax3, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array2OfReal
from OCP.TopLoc import TopLoc_Location

from machwright.elements.stock.shapes import sewn
from machwright.errors import KernelError
from machwright.model.features import HelicalGroove
from machwright.model.profile import Point
from machwright.standards.catalogues import catalogue_cache

# A polynomial of this degree follows half a circle within 1e-7 of its radius.
_DEGREE = 9
_SEWING = 1e-3
# Of the grooves' volume.
_VOLUME_ERROR = 1e-3

# A groove's middle in one half of the tube: its z at the half's first and last angle.
_Pass = tuple[float, float, HelicalGroove]


def groove_width(radius: float, depth: float) -> float:
    """At the tube's outside."""
    return 2 * math.sqrt(depth * (2 * radius - depth))


def groove_volume(groove: HelicalGroove) -> float:
    """A circular segment, carried round at its centroid."""
    width, rise = groove_width(groove.radius, groove.depth), groove.radius - groove.depth
    area = groove.radius**2 * math.acos(rise / groove.radius) - rise * width / 2
    return 2 * math.pi * groove.turns * (area * (groove.seat_diameter / 2 + rise) - width**3 / 12)


def grooved_tube(diameter: float, bore: float, length: float, grooves: Sequence[HelicalGroove]) -> cq.Solid:
    """Along Z from z = 0. The grooves start at 0° or 180°, run whole half turns and end square."""
    if any(groove.angle % 180 or groove.turns % 0.5 or groove.depth >= groove.radius for groove in grooves):
        raise ValueError("a groove must run whole half turns from 0° or 180°, less deep than its radius")
    halves = [sorted(_passes(grooves, half), key=lambda each: each[0]) for half in (0, 1)]
    faces = list(_bore_and_ends(diameter, bore, length))
    faces += [face for groove in grooves for face in _groove_ends(groove)]
    for half, passes in enumerate(halves):
        faces += [_groove_face(half, *each) for each in passes]
        faces += _lands(diameter, length, half, passes, halves[1 - half])
    solid = sewn(faces, _SEWING, "a grooved tube")
    removed = math.pi / 4 * (diameter**2 - bore**2) * length - solid.Volume()
    expected = sum(map(groove_volume, grooves))
    if abs(removed - expected) > _VOLUME_ERROR * expected:
        raise KernelError(f"a tube's grooves take {removed:.0f} mm³, and should take {expected:.0f} mm³")
    return solid


def _passes(grooves: Sequence[HelicalGroove], half: int) -> Iterator[_Pass]:
    for groove in grooves:
        first = round(groove.angle / 180)
        for step in range(round(2 * groove.turns)):
            low, high = (groove.start + groove.pitch * at / 2 for at in (step, step + 1))
            if groove.hand == "right" and (first + step) % 2 == half:
                yield low, high, groove
            elif groove.hand == "left" and (first - step - 1) % 2 == half:
                yield high, low, groove


@catalogue_cache(1024)
def _half_circle() -> NDArray[np.float64]:
    """The poles of a unit half circle that is run through at a steady rate, as a helix needs."""
    places = (1 - np.cos(np.linspace(0, np.pi, _DEGREE + 1))) / 2
    basis = [math.comb(_DEGREE, i) * places**i * (1 - places) ** (_DEGREE - i) for i in range(_DEGREE + 1)]
    points = np.column_stack([np.cos(np.pi * places), np.sin(np.pi * places)])
    return np.asarray(np.linalg.solve(np.column_stack(basis), points), dtype=np.float64)


def _groove_face(half: int, first: float, last: float, groove: HelicalGroove) -> cq.Face:
    rim, side = groove.seat_diameter / 2, groove_width(groove.radius, groove.depth) / 2
    rise = groove.radius - groove.depth
    # The profile is an exact arc: (radius, z, weight).
    profile = ((rim, -side, 1.0), (rim - side**2 / rise, 0.0, rise / groove.radius), (rim, side, 1.0))
    poles, weights = TColgp_Array2OfPnt(1, _DEGREE + 1, 1, 3), TColStd_Array2OfReal(1, _DEGREE + 1, 1, 3)
    for row, (x, y) in enumerate(_half_circle() * (-1) ** half):
        middle = first + (last - first) * row / _DEGREE
        for column, (radius, z, weight) in enumerate(profile):
            poles.SetValue(row + 1, column + 1, gp_Pnt(radius * x, radius * y, middle + z))
            weights.SetValue(row + 1, column + 1, weight)
    return cq.Face(BRepBuilderAPI_MakeFace(Geom_BezierSurface(poles, weights), 1e-7).Face())


def _groove_ends(groove: HelicalGroove) -> Iterator[cq.Face]:
    rim, side = groove.seat_diameter / 2, groove_width(groove.radius, groove.depth) / 2
    for turns, z in ((0.0, groove.start), (groove.turns, groove.end)):
        sign = (-1) ** round(groove.angle / 180 + 2 * turns)
        low, high = (sign * rim, 0, z - side), (sign * rim, 0, z + side)
        arc = cq.Edge.makeThreePointArc(low, (sign * (rim - groove.depth), 0, z), high)
        yield cq.Face.makeFromWires(cq.Wire.assembleEdges([arc, cq.Edge.makeLine(high, low)]))


def _rims(passes: Sequence[_Pass]) -> list[Point]:
    """Both edges of each pass, as z at the first and the last angle."""
    return [
        (first + offset, last + offset)
        for first, last, groove in passes
        for offset in (side * groove_width(groove.radius, groove.depth) / 2 for side in (-1, 1))
    ]


def _lands(
    diameter: float, length: float, half: int, passes: Sequence[_Pass], others: Sequence[_Pass]
) -> Iterator[cq.Face]:
    surface = Geom_CylindricalSurface(gp_Ax3(), diameter / 2)
    start, end = half * math.pi, (half + 1) * math.pi
    rims, beyond = [(0.0, 0.0), *_rims(passes), (length, length)], _rims(others)
    for low, high in zip(rims[::2], rims[1::2], strict=True):
        if min(high[0] - low[0], high[1] - low[1]) < 10 * _SEWING:
            raise ValueError("the grooves run into each other or out of the tube")
        # Where a groove of the other half ends on this land, the land's edge needs its corners.
        rising = [(end, z) for z, _ in beyond if low[1] + _SEWING < z < high[1] - _SEWING]
        falling = [(start, z) for _, z in beyond[::-1] if low[0] + _SEWING < z < high[0] - _SEWING]
        corners = [(start, low[0]), (end, low[1]), *rising, (end, high[1]), (start, high[0]), *falling]
        wire = BRepBuilderAPI_MakeWire()
        for a, b in pairwise([*corners, corners[0]]):
            wire.Add(_edge_on(surface, a, b))
        yield cq.Face(BRepBuilderAPI_MakeFace(surface, wire.Wire()).Face())


def _edge_on(surface: Geom_CylindricalSurface, start: Point, end: Point) -> object:
    """Between two points given as (angle, z). At the tube's ends it is a true arc."""
    (first, z), (last, other_z) = start, end
    if z != other_z:
        line = GCE2d_MakeSegment(gp_Pnt2d(*start), gp_Pnt2d(*end)).Value()
        edge = BRepBuilderAPI_MakeEdge(line, surface).Edge()
        BRepLib.BuildCurves3d_s(edge)
        return edge
    edge = BRepBuilderAPI_MakeEdge(surface.VIso(z), min(first, last), max(first, last)).Edge()
    BRep_Builder().UpdateEdge(
        edge, Geom2d_Line(gp_Pnt2d(0, z), gp_Dir2d(1, 0)), surface, TopLoc_Location(), 1e-7
    )
    BRep_Builder().Range(edge, min(first, last), max(first, last))
    return edge


def _bore_and_ends(diameter: float, bore: float, length: float) -> Iterator[cq.Face]:
    for z in (0.0, length):
        outer = [cq.Edge.makeCircle(diameter / 2, (0, 0, z), angle1=at, angle2=at + 180) for at in (0, 180)]
        inner = cq.Wire.makeCircle(bore / 2, (0, 0, z), (0, 0, 1))
        yield cq.Face.makeFromWires(cq.Wire.assembleEdges(outer), [inner])
    inside = Geom_CylindricalSurface(gp_Ax3(), bore / 2)
    yield cq.Face(BRepBuilderAPI_MakeFace(inside, 0, 2 * math.pi, 0, length, 1e-7).Face())
