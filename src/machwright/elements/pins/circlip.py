"""Circlips for shafts, and their grooves."""

import math
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq

from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.features import Groove
from machwright.model.placement import Placement
from machwright.model.profile import Profile, bulge_of, polar
from machwright.standards.circlips import CirclipRow, shaft_circlip
from machwright.standards.materials import material


class Circlip(BoughtPart):
    """As it sits in its groove, with its lugs towards X."""

    row: CirclipRow

    comes_with_connection = True
    standard: ClassVar[str] = "DIN 471"

    def build(self) -> cq.Shape:
        row = self.row
        inner = row.groove_diameter / 2
        # The ring is widest opposite its gap, and half as wide beside its lugs.
        offset = row.radial_width / 4
        outer = inner + row.radial_width - offset
        lug, gap = inner + row.lug_height, math.degrees(row.lug_hole / 2 / inner)
        heel = gap + math.degrees(2.2 * row.lug_hole / inner)
        along = -offset * math.cos(math.radians(heel))
        back = polar(along + math.sqrt(outer**2 - offset**2 + along**2), heel)
        back_sweep = 360 - 2 * math.degrees(math.atan2(back[1], back[0] + offset))
        outline = Profile(
            (
                (*polar(inner, gap), 0.0),
                (*polar(lug, gap), bulge_of(heel - gap)),
                (*polar(lug, heel), 0.0),
                (*back, bulge_of(back_sweep)),
                (back[0], -back[1], 0.0),
                (*polar(lug, -heel), bulge_of(heel - gap)),
                (*polar(lug, -gap), 0.0),
                (*polar(inner, -gap), bulge_of(2 * gap - 360)),
            )
        )
        eyes = (polar((inner + lug) / 2, side * (gap + heel) / 2) for side in (1, -1))
        return shapes.prism(outline, 0, row.thickness, [Profile.circle(row.lug_hole, eye) for eye in eyes])

    @property
    def rows(self) -> tuple[CirclipRow]:
        return (self.row,)


@dataclass(frozen=True)
class CirclipSeat:
    """A circlip that holds a part whose face is at `face`. It lies on the `side` (±1) of that face."""

    diameter: float
    face: float
    side: int

    @property
    def row(self) -> CirclipRow:
        return shaft_circlip(self.diameter)

    @property
    def room(self) -> float:
        """The length of shaft that groove and edge need beyond the face."""
        return self.row.groove_width + self.row.edge_margin

    @property
    def groove(self) -> Groove:
        width = self.row.groove_width
        return Groove(
            start=round(min(self.face, self.face + self.side * width), 6),
            width=width,
            diameter=self.row.groove_diameter,
            seat_diameter=self.diameter,
            width_fit="H13",
            diameter_fit=self.row.groove_fit,
        )

    @property
    def circlip(self) -> Circlip:
        name = f"Circlip {self.diameter:g}×{self.row.thickness:g}"
        return Circlip(name=name, material=material("C75S"), colour=colours.BLACK_OXIDE, row=self.row)

    @property
    def frame(self) -> Placement:
        """Of the circlip, on its shaft."""
        return Placement.along_z(self.face, flipped=self.side < 0)


def circlip_room(diameter: float) -> float:
    """The length of shaft, in mm, that a circlip's groove and its edge need beyond what it holds."""
    return CirclipSeat(diameter, 0, 1).room
