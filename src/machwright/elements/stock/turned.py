"""Turned parts. Their solids are made from their features, so drawing and model cannot disagree."""

import math
from collections.abc import Sequence
from itertools import pairwise

import cadquery as cq

from machwright.elements.stock import shapes
from machwright.model.features import (
    Corner,
    Cylinder,
    FaceGroove,
    Feature,
    Groove,
    Holes,
    HubKeyway,
    Keyway,
    of_type,
)
from machwright.model.part import Part
from machwright.model.profile import Point, Profile
from machwright.standards.plates import round_bars

# Stock is this much over the finished size, in mm, on the diameter and on the length.
_TURNING_ALLOWANCE = 4


class TurnedPart(Part):
    """The base of the families whose `features` start from `Cylinder` steps."""

    def build(self) -> cq.Shape:
        return shapes.without(shapes.revolved(_section(self.features)), cutters(self.features))

    @property
    def stock(self) -> str:
        steps = [step for step in of_type(Cylinder, self.features) if not step.inner]
        return round_stock(max(step.diameter for step in steps), max(step.end for step in steps))


def round_stock(diameter: float, length: float) -> str:
    needed, sawn = diameter + _TURNING_ALLOWANCE, math.ceil(length + _TURNING_ALLOWANCE)
    bar = next((bar for bar in round_bars() if bar >= needed), None)
    return f"Round {bar:g} × {sawn}" if bar else f"Forged disc {math.ceil(needed) + 10} × {sawn + 10}"


def chamfers(size: float, diameter: float, *faces: float, inner: bool = False) -> tuple[Corner, ...]:
    return tuple(Corner(shape="chamfer", size=size, diameter=diameter, z=z, inner=inner) for z in faces)


def cutters(features: Sequence[Feature]) -> list[cq.Solid]:
    """What is milled, drilled or recessed, beyond the turned section."""
    tools = [drill for holes in of_type(Holes, features) for drill in shapes.drills(holes)]
    tools += [shapes.keyway_cutter(keyway) for keyway in of_type(Keyway, features)]
    tools += [shapes.hub_keyway_cutter(keyway) for keyway in of_type(HubKeyway, features)]
    for groove in of_type(FaceGroove, features):
        inner, outer = groove.inner_diameter / 2, groove.outer_diameter / 2
        corners = [(inner, groove.z), (outer, groove.z), (outer, groove.floor), (inner, groove.floor)]
        tools.append(shapes.revolved(Profile.polygon(corners, [0, 0, *[groove.floor_radius] * 2])))
    return tools


def bore_cutter(features: Sequence[Feature]) -> cq.Solid:
    """A through bore with its chamfers, for a part whose outside is not turned."""
    (bore,) = (step for step in of_type(Cylinder, features) if step.inner)
    radius, size = bore.diameter / 2, {corner.z: corner.size for corner in of_type(Corner, features)}
    near, far = size[bore.start], size[bore.end]
    wall = [(radius + near, bore.start), (radius, bore.start + near)]
    wall += [(radius, bore.end - far), (radius + far, bore.end)]
    return shapes.revolved(Profile.polygon([(0, bore.start), *wall, (0, bore.end)]))


def _section(features: Sequence[Feature]) -> Profile:
    """Half the axial section, as (radius, z): up the outside, and back down the inside."""
    steps = sorted(of_type(Cylinder, features), key=lambda step: step.start)
    outside = [(step.diameter / 2, z) for step in steps if not step.inner for z in (step.start, step.end)]
    for groove in of_type(Groove, features):
        seat, floor, end = groove.seat_diameter / 2, groove.diameter / 2, groove.start + groove.width
        index = next(index for index, (_, z) in enumerate(outside) if z > groove.start)
        outside[index:index] = [(seat, groove.start), (floor, groove.start), (floor, end), (seat, end)]
    inside: list[Point] = []
    reached = 0.0
    for step in (step for step in steps if step.inner):
        if step.start > reached:
            inside += [(0.0, reached), (0.0, step.start)]
        inside += [(step.diameter / 2, step.start), (step.diameter / 2, step.end)]
        reached = step.end
    if reached < outside[-1][1]:
        inside += [(0.0, reached), (0.0, outside[-1][1])]
    return _with_corners(_turning_points(outside + inside[::-1]), of_type(Corner, features))


def _turning_points(points: list[Point]) -> list[Point]:
    """Steps that differ only in their fit are one face."""
    points = [point for point, following in pairwise([*points, points[0]]) if point != following]
    return [
        point
        for index, point in enumerate(points)
        if not points[index - 1][0] == point[0] == points[(index + 1) % len(points)][0]
    ]


def _with_corners(points: list[Point], corners: list[Corner]) -> Profile:
    treatments = {(corner.diameter / 2, corner.z): corner for corner in corners}
    vertices: list[Point] = []
    radii: list[float] = []
    for index, point in enumerate(points):
        corner = treatments.pop(point, None)
        if corner and corner.shape == "chamfer":
            for neighbour in (points[index - 1], points[(index + 1) % len(points)]):
                share = corner.size / math.dist(point, neighbour)
                radius, z = (a + (b - a) * share for a, b in zip(point, neighbour, strict=True))
                vertices.append((radius, z))
                radii.append(0.0)
        else:
            vertices.append(point)
            radii.append(corner.size if corner else 0.0)
    if treatments:
        raise ValueError(f"no corner of the section lies at (radius, z) = {next(iter(treatments))}")
    return Profile.polygon(vertices, radii)
