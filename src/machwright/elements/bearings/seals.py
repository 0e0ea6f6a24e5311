"""O-rings and sealing cord, in their installed shape."""

import math

import cadquery as cq

from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.errors import SizingError
from machwright.model.features import FaceGroove, SealGroove
from machwright.model.profile import Point, Profile
from machwright.standards.materials import material
from machwright.standards.o_rings import ORingRow, face_groove, o_rings

_GROOVE_FINISH = 1.6


class ORing(BoughtPart):
    """A face seal, pressed flat between z = 0 and its groove's depth."""

    row: ORingRow

    @property
    def mean_diameter(self) -> float:
        return self.row.inner_diameter + self.row.cord

    def build(self) -> cq.Shape:
        depth = face_groove(self.row.cord).depth
        # The squeezed section keeps the area of the cord.
        flat = math.pi / 4 * (self.row.cord**2 - depth**2) / depth
        inner, outer = (self.mean_diameter - flat) / 2, (self.mean_diameter + flat) / 2
        return shapes.revolved(Profile.slot((inner, depth / 2), (outer, depth / 2), depth))

    def groove(self, face: float) -> FaceGroove:
        """Its groove, going up from a face."""
        size = face_groove(self.row.cord)
        return FaceGroove(
            z=face,
            floor=round(face + size.depth, 6),
            inner_diameter=round(self.mean_diameter - size.width, 1),
            outer_diameter=round(self.mean_diameter + size.width, 1),
            finish=_GROOVE_FINISH,
        )

    @property
    def standard(self) -> str:
        return "ISO 3601-1"

    @property
    def rows(self) -> tuple[ORingRow]:
        return (self.row,)


class SealCord(BoughtPart):
    """Round cord joined into a ring, pressed into a groove whose centre line is a rounded rectangle."""

    cord: float
    size: Point
    radius: float

    @property
    def groove(self) -> SealGroove:
        size = face_groove(self.cord)
        return SealGroove(
            size=self.size, radius=self.radius, width=size.width, z=0, floor=size.depth, finish=_GROOVE_FINISH
        )

    def build(self) -> cq.Shape:
        return shapes.groove_filling(self.groove, math.pi / 4 * self.cord**2 / self.groove.floor)


def o_ring_around(bore: float) -> ORing:
    """The smallest face seal that leaves 2 mm of land between its groove and a bore."""
    cord = 3.53 if bore <= 200 else 5.33
    for row in o_rings(cord):
        if row.inner_diameter + cord - face_groove(cord).width >= bore + 4:
            name = f"O-ring {row.inner_diameter:g}×{cord:g}"
            return ORing(name=name, material=material("NBR"), colour=colours.RUBBER, row=row)
    raise SizingError(f"no O-ring in the table goes around a bore of {bore:g} mm")


def seal_cord(size: Point, radius: float, cord: float = 5.33) -> SealCord:
    """For a groove whose centre line is a rectangle of this `size` and corner `radius`, in mm."""
    name = f"O-ring cord {cord:g}×{Profile.rectangle(*size, radius=radius).perimeter:.0f}"
    rubber = material("NBR")
    return SealCord(name=name, material=rubber, colour=colours.RUBBER, cord=cord, size=size, radius=radius)
