"""Rubber isolators that work in shear."""

import cadquery as cq

from machwright.calc.bolt_groups import Flange
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.profile import Profile
from machwright.standards.isolators import IsolatorRow
from machwright.standards.materials import material
from machwright.standards.threads import thread

# The catalogue gives only the outer size. The end plates and their holes are assumed.
_PLATE = 12.0
_BOLT = "M16"
_HOLE_FROM_END, _HOLE_FROM_SIDE = 30.0, 45.0
_RUBBER_FROM_END, _RUBBER_FROM_SIDE = 55.0, 15.0


class Isolator(BoughtPart):
    """A rubber block between two steel plates, at z = 0 and z = height, with its length along Y."""

    row: IsolatorRow

    def joint(self, wall: float) -> BoltedJoint:
        """The bolts that hold one of its plates to a wall; the nuts are behind the wall."""
        pitch = (self.row.width - 2 * _HOLE_FROM_SIDE, self.row.length - 2 * _HOLE_FROM_END)
        return BoltedJoint(
            thread(_BOLT), Pattern.grid(2, 2, pitch), _PLATE, wall, grade="10.9", head="hexagon on washer"
        )

    @property
    def end_plate(self) -> Flange:
        """Between the rubber and a row of bolts."""
        return Flange(thickness=_PLATE, arm=_RUBBER_FROM_END - _HOLE_FROM_END, edge=_HOLE_FROM_END)

    @property
    def _plate(self) -> Profile:
        return Profile.rectangle(self.row.width, self.row.length)

    @property
    def _block(self) -> Profile:
        width, length = self.row.width - 2 * _RUBBER_FROM_SIDE, self.row.length - 2 * _RUBBER_FROM_END
        return Profile.rectangle(width, length, radius=30)

    def build(self) -> cq.Shape:
        joint, top = self.joint(0), self.row.height
        holes = [Profile.circle(joint.thread.clearance_hole, point) for point in joint.pattern.points]
        return shapes.joined(
            shapes.prism(self._plate, 0, _PLATE, holes),
            shapes.prism(self._block, _PLATE, top - _PLATE),
            shapes.prism(self._plate, top - _PLATE, top, holes),
        )

    @property
    def catalogue_mass(self) -> float:
        steel = 2 * _PLATE * self._plate.area * material("steel").density
        rubber = (self.row.height - 2 * _PLATE) * self._block.area * self.material.density
        return round((steel + rubber) * 1e-9, 1)

    @property
    def stock(self) -> str:
        return f"{self.row.maker} {self.row.designation}"

    @property
    def assumed(self) -> str:
        return "end plates, hole pattern and mass are assumed: get the maker's drawing before drilling"


def isolator_part(row: IsolatorRow) -> Isolator:
    name = f"Rubber isolator {row.designation}"
    return Isolator(name=name, material=material("rubber"), colour=colours.RUBBER, row=row)
