"""The eye that screws on the rod of a flange-mounted cylinder."""

import math

import cadquery as cq

from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.stock import shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.placement import Placement, Y, Z
from machwright.model.profile import Profile

_SPARE = 6.0


class RodEye(BoughtPart):
    """From the rod's shoulder at z = 0 to its pin, which lies along Y at z = `reach`."""

    of: HydraulicCylinder

    as_fitted = ("of",)

    @property
    def reach(self) -> float:
        return self._shank + _SPARE + self.of.eye_radius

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

    @property
    def assumed(self) -> str:
        return "envelope and mass assumed"
