"""Rope sheaves."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.stock import TurnedPart, chamfers, shapes
from machwright.model.features import Cylinder, FaceGroove, Feature, RopeGroove
from machwright.model.profile import Profile, bulge_of, polar
from machwright.standards.bearings import BearingRow

# Between the groove's flanks, in degrees.
OPENING = 45.0
# In mm: the shoulder between the two bearings, and how far the hub reaches past each.
SHOULDER, OVERHANG = 6.0, 7.0


@dataclass(frozen=True)
class Rim:
    """The grooved rim for a rope, in the proportions of DIN 15061."""

    pitch_diameter: float
    rope: float

    @property
    def root_diameter(self) -> float:
        return self.pitch_diameter - self.rope

    @property
    def groove_radius(self) -> float:
        return math.ceil(2 * 0.53 * self.rope) / 2

    @property
    def outer_diameter(self) -> float:
        return self.root_diameter + 2 * math.ceil(1.5 * self.rope)

    @property
    def width(self) -> float:
        return 2 * math.ceil(self._half_opening(self.outer_diameter / 2) + max(3, self.rope / 4))

    def _half_opening(self, radius: float) -> float:
        flank, rise = math.radians(OPENING / 2), radius - self.root_diameter / 2 - self.groove_radius
        return self.groove_radius / math.cos(flank) + rise * math.tan(flank)

    def groove(self, z: float, top: float) -> tuple[tuple[float, float, float], ...]:
        """Its (radius, z, bulge) vertices about `z`, towards +Z, from the radius `top` and back to it."""
        half, (aside, down) = self._half_opening(top), polar(self.groove_radius, OPENING / 2)
        foot = self.root_diameter / 2 + self.groove_radius - down
        root = (foot, z - aside, -bulge_of(180 - OPENING))
        return ((top, z - half, 0.0), root, (foot, z + aside, 0.0), (top, z + half, 0.0))


def hub_diameter(bearing: BearingRow) -> float:
    return 5 * math.ceil((1.2 * bearing.outer_diameter + 6) / 5)


def hub_length(bearing: BearingRow) -> float:
    return SHOULDER + 2 * (bearing.width + OVERHANG)


class Sheave(TurnedPart):
    """Turned from the solid, for two bearings with a shoulder between them."""

    rim: Rim
    bearing: BearingRow

    @property
    def length(self) -> float:
        return max(hub_length(self.bearing), self.rim.width)

    def build(self) -> cq.Shape:
        cutter = Profile(self.rim.groove(self.length / 2, self.rim.outer_diameter / 2 + 1))
        return shapes.without(super().build(), [shapes.revolved(cutter)])

    @property
    def features(self) -> tuple[Feature, ...]:
        rim, length, middle = self.rim, self.length, self.length / 2
        hub, seat = hub_diameter(self.bearing), self.bearing.outer_diameter
        near, far = middle - rim.width / 2, middle + rim.width / 2
        features: list[Feature] = [Cylinder(diameter=rim.outer_diameter, start=near, end=far)]
        if near:
            features += [Cylinder(diameter=hub, start=a, end=b) for a, b in ((0, near), (far, length))]
        first, second = middle - SHOULDER / 2, middle + SHOULDER / 2
        features += [
            Cylinder(diameter=seat, start=0, end=first, inner=True, fit="M7", finish=1.6),
            Cylinder(diameter=math.floor(self.bearing.housing_abutment), start=first, end=second, inner=True),
            Cylinder(diameter=seat, start=second, end=length, inner=True, fit="M7", finish=1.6),
            *chamfers(1, seat, 0, length, inner=True),
            RopeGroove(
                z=middle,
                root_diameter=rim.root_diameter,
                radius=rim.groove_radius,
                opening=OPENING,
                finish=3.2,
            ),
        ]
        inner, outer = hub + 10, rim.root_diameter - 2 * max(10, math.ceil(0.75 * rim.rope))
        depth = (rim.width - max(12, rim.rope)) // 2
        if outer - inner >= 40 and depth >= 6:
            features += [
                FaceGroove(z=z, floor=floor, inner_diameter=inner, outer_diameter=outer, floor_radius=5)
                for z, floor in ((near, near + depth), (far, far - depth))
            ]
        return tuple(features)
