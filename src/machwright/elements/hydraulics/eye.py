"""The eye that screws on the rod of a flange-mounted cylinder."""

import math
from collections.abc import Mapping
from typing import ClassVar

import cadquery as cq

from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins import Bore
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Placement, Port, Profile, X, Y, Z
from machwright.standards.materials import material

_SPARE = 6.0


class RodEye(BoughtPart):
    """From the rod's shoulder at z = 0 to its pin, which lies along Y at z = `reach`.

    Its ports are "shoulder" and "eye".
    """

    of: HydraulicCylinder

    as_fitted = ("of",)
    assumed: ClassVar[str] = "envelope and mass assumed"

    @property
    def reach(self) -> float:
        return self._shank + _SPARE + self.of.eye_radius

    @property
    def ports(self) -> Mapping[str, Port]:
        row, middle = self.of.row, Placement.at((0.0, 0.0, self.reach), z=Y, x=X)
        eye = Bore(middle, width=row.eye_width, diameter=row.pin)
        return {"shoulder": Port().flipped(), "eye": eye}

    @property
    def _shank(self) -> float:
        return self.of.rod_thread + _SPARE

    def build(self) -> cq.Shape:
        of, radius, half = self.of, self.of.eye_radius, self.of.row.eye_width / 2
        across = max(math.ceil(1.4 * of.rod_thread), of.row.eye_width + 4)
        neck, waist = self._shank - 1 - self.reach, min(0.8 * radius, 0.35 * across)
        outline = Profile(((0, -radius, 1), (0, radius, 0), (neck, waist, 0), (neck, -waist, 0)))
        eye = shapes.prism(outline, -half, half, [Profile.circle(of.row.pin)])
        bore, rim = of.rod_thread / 2, across / 2
        socket = [(bore, 0), (rim, 0), (rim, self._shank), (0, self._shank), (0, 2 * bore), (bore, 2 * bore)]
        return shapes.joined(
            shapes.revolved(Profile.polygon(socket)),
            shapes.placed(eye, Placement.at((0.0, 0.0, self.reach), z=Y, x=Z)),
        )

    @property
    def stock(self) -> str:
        row = self.of.row
        return (
            f"Rod eye with spherical plain bearing, M{self.of.rod_thread:g}, Ø{row.pin:g} × {row.eye_width:g}"
        )


def rod_eye(cylinder: HydraulicCylinder) -> RodEye:
    """The eye, with a spherical plain bearing, that screws on the rod of a cylinder with a flange."""
    return RodEye(name="Rod eye", material=material("steel"), colour=colours.BLACK_OXIDE, of=cylinder)
