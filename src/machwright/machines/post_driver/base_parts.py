"""The base's own made parts: slew tube, thrust bush, crank and axle lugs."""

import math
from itertools import pairwise

from machwright.elements.pins.lugs import tangent_angle
from machwright.elements.stock import colours
from machwright.elements.stock.plate import Plate, PlateMaker
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.machines.post_driver.base_layout import BUSH_FLANGE, RECESS, STEEL, BaseLayout
from machwright.model.features import Cylinder, Feature, Holes, Note
from machwright.model.placement import Z
from machwright.model.profile import Point, Profile, bulge_of, polar
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import material

_plate = PlateMaker(material(STEEL), colours.PAINT)
# Of the crank, round the tube, in mm.
_CRANK_RING = 10.0


class SlewTube(TurnedPart):
    """With a seat for a bearing and a bush's spigot in each end."""

    diameter: float
    length: float
    bearing: BearingRow

    @property
    def features(self) -> tuple[Feature, ...]:
        seat, depth = self.bearing.outer_diameter, RECESS + self.bearing.width
        ends = ((0.0, depth), (self.length - depth, self.length))
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.length),
            *(Cylinder(diameter=seat, start=a, end=b, inner=True, fit="M7", finish=1.6) for a, b in ends),
            Cylinder(
                diameter=self.bearing.housing_abutment, start=depth, end=self.length - depth, inner=True
            ),
            *chamfers(1, seat, 0, self.length, inner=True),
            Note(text="Finish both seats after welding, in one setting."),
        )

    @property
    def stock(self) -> str:
        bore = math.floor(self.bearing.housing_abutment) - 3
        return f"Hollow bar Ø{self.diameter + 3:g} / Ø{bore} × {math.ceil(self.length) + 4}"


class ThrustBush(TurnedPart):
    """A flange from z = 0, and a spigot that keeps a bearing's outer ring in its seat."""

    diameter: float
    bearing: BearingRow

    @property
    def features(self) -> tuple[Feature, ...]:
        row, end = self.bearing, BUSH_FLANGE + RECESS - 0.5
        relief = math.floor(row.housing_abutment) - 3
        return (
            Cylinder(diameter=self.diameter, start=0, end=BUSH_FLANGE),
            Cylinder(diameter=row.outer_diameter, start=BUSH_FLANGE, end=end, fit="h9"),
            Cylinder(diameter=row.bore + 1, start=0, end=end - 2, inner=True),
            Cylinder(diameter=relief, start=end - 2, end=end, inner=True),
        )


def slew_tube(base: BaseLayout) -> SlewTube:
    return SlewTube(
        name="Slew tube",
        material=material(STEEL),
        colour=colours.PAINT,
        diameter=base.tube_diameter,
        length=base.tube_length,
        bearing=base.bearing,
    )


def thrust_bush(base: BaseLayout) -> ThrustBush:
    return ThrustBush(
        name="Thrust bush",
        material=material("PA6"),
        colour=colours.BLACK_OXIDE,
        diameter=base.tube_diameter,
        bearing=base.bearing,
    )


def crank_plate(base: BaseLayout) -> Plate:
    """A ring on the tube, with an ear for each cylinder."""
    lug, (x, y) = base.clevis.lug, base.crank.pin
    ring = ((0.0, 0.0), math.ceil(base.tube_diameter / 2 + _CRANK_RING))
    circles = [((x, y), lug.radius), ring, ((x, -y), lug.radius)]
    if ring[1] > x + lug.radius + 2:
        circles.append(ring)
    holes = _holes(lug.hole, lug.thickness, lug.fit, (x, y), (x, -y))
    # With play, so that the cut plate slides on.
    bore = Profile.circle(base.tube_diameter + 0.5)
    return _plate("Slew crank", _belt(circles), lug.thickness, holes, cutouts=(bore,))


def axle_lug(base: BaseLayout, level: int) -> Plate:
    """The lower one (0) laps under the bar; the upper (1) forks round the post."""
    radius, half, face, tail = base.lug_radius, base.lug_half_width, base.rear_face, base.lug_tail
    side, angle = base.section.width / 2, tangent_angle((face, half), radius, -1)
    corners = [polar(radius, angle), (face, half), (tail, half)]
    if level:
        corners += [(tail, side), (face, side)]
    if half == radius:
        del corners[1]
    mirrored = [(x, -y) for x, y in reversed(corners)]
    vertices = [(*corner, 0.0) for corner in corners + mirrored]
    vertices[-1] = (*mirrored[-1], bulge_of(2 * angle))
    hole = _holes(base.bearing.bore, base.axle_lug, "H8", (0.0, 0.0), after_welding=True)
    return _plate(f"{('Lower', 'Upper')[level]} axle lug", Profile(tuple(vertices)), base.axle_lug, hole)


def _holes(diameter: float, depth: float, fit: str, *centres: Point, after_welding: bool = False) -> Holes:
    return Holes(
        entries=tuple((*centre, 0.0) for centre in centres),
        direction=Z,
        diameter=diameter,
        depth=depth,
        through=True,
        fit=fit,
        after_welding=after_welding,
    )


def _belt(circles: list[tuple[Point, float]]) -> Profile:
    """The outline of a belt round circles that are listed anticlockwise."""
    normals = [
        math.degrees(math.atan2(b[1] - a[1], b[0] - a[0]) - math.acos((ra - rb) / math.dist(a, b)))
        for (a, ra), (b, rb) in pairwise([*circles, circles[0]])
    ]
    vertices = []
    for index, ((x, y), radius) in enumerate(circles):
        arriving, leaving = normals[index - 1], normals[index]
        for angle, bulge in ((arriving, bulge_of((leaving - arriving) % 360)), (leaving, 0.0)):
            dx, dy = polar(radius, angle)
            vertices.append((x + dx, y + dy, bulge))
    return Profile(tuple(vertices))
