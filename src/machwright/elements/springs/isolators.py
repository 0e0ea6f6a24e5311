"""Rubber isolators that work in shear."""

from collections.abc import Mapping

import cadquery as cq

from machwright.calc.bolt_groups import Flange
from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model import Placement, Port, Profile
from machwright.standards import isolators
from machwright.standards.isolators import IsolatorRow
from machwright.standards.materials import material
from machwright.standards.threads import thread

# The catalogue gives only the outer size. The end plates and their holes are assumed.
_PLATE = 12.0
_BOLT = "M16"
_HOLE_FROM_END = 30.0
_HOLE_FROM_SIDE = 45.0
_RUBBER_FROM_END = 55.0
_RUBBER_FROM_SIDE = 15.0


class Isolator(BoughtPart):
    """A rubber block between two steel plates, at z = 0 and z = height, with its length along Y.

    Its ports are the bolt holes of its "inner plate", at z = 0, and of its "outer plate".
    """

    row: IsolatorRow

    @property
    def ports(self) -> Mapping[str, Port]:
        joint, outer = self.joint(), Placement.along_z(self.row.height, flipped=True)
        return {"inner plate": BoltHoles.of(joint, Placement()), "outer plate": BoltHoles.of(joint, outer)}

    @property
    def bolt_pattern(self) -> Pattern:
        return Pattern.grid(
            2, 2, (self.row.width - 2 * _HOLE_FROM_SIDE, self.row.length - 2 * _HOLE_FROM_END)
        )

    def joint(self, wall: float | None = None) -> BoltedJoint:
        """The bolts that hold one of its plates to a wall; the nuts are behind the wall."""
        return BoltedJoint(
            thread(_BOLT), self.bolt_pattern, _PLATE, wall, grade="10.9", head="hexagon on washer"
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
        joint, top = self.joint(), self.row.height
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


def isolator(designation: str) -> Isolator:
    """A rubber isolator from the table, such as "VP2405-65"."""
    row = isolators.isolator(designation)
    name = f"Rubber isolator {row.designation}"
    return Isolator(name=name, material=material("rubber"), colour=colours.RUBBER, row=row)


def isolator_part(row: IsolatorRow) -> Isolator:
    return isolator(row.designation)
