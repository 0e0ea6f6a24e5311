"""Split pins and linch pins."""

from typing import ClassVar

import cadquery as cq

from machwright.elements.bolts.fasteners import Fastener
from machwright.elements.stock import colours, shapes
from machwright.model.placement import Placement, X
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.split_pins import LENGTHS, SplitPinRow, split_pin_for

_ACROSS = Placement.at(z=X)


class SplitPin(Fastener):
    """Along X through a pin of diameter `through` on the Z axis, with its legs spread in XY."""

    row: SplitPinRow
    length: float
    through: float

    as_fitted = ("through",)
    comes_with_connection = True
    standard: ClassVar[str] = "ISO 1234"

    def build(self) -> cq.Shape:
        row, half = self.row, self.row.shank / 2
        start, fork = -self.through / 2 - 0.5, self.through / 2 + 0.5
        centre = (start - row.eye_width / 2, 0.0)
        eye = shapes.prism(
            Profile.circle(row.eye_width, centre),
            -0.6 * half,
            0.6 * half,
            [Profile.circle(row.eye_width - row.shank, centre)],
        )
        leg = max(row.shank, 0.7 * (self.length - self.through - 1))
        upper = [(fork, 0.7 * half), (fork + leg - 0.7 * half, leg), (fork + leg, leg - 0.7 * half)]
        outline = [*upper, (fork + 1.4 * half, 0.0), *((x, -y) for x, y in reversed(upper))]
        legs = shapes.prism(Profile.polygon(outline), -0.6 * half, 0.6 * half)
        shank = shapes.placed(shapes.rod(row.shank, start - 0.8 * half, fork + 0.5 * half), _ACROSS)
        return shapes.joined(shank, eye, legs)

    @property
    def rows(self) -> tuple[SplitPinRow]:
        return (self.row,)


class LinchPin(Fastener):
    """Along X through a pin of diameter `through` on the Z axis, with its ring snapped round that pin."""

    diameter: float
    through: float

    comes_with_connection = True
    assumed: ClassVar[str] = "envelope and mass assumed"

    def build(self) -> cq.Shape:
        inner, wire = self.through / 2 + 5, 3.5
        ring = shapes.prism(
            Profile.circle(2 * (inner + wire)), -wire / 2, wire / 2, [Profile.circle(2 * inner)]
        )
        reach = inner + wire + 3
        return shapes.joined(shapes.placed(shapes.rod(self.diameter, -reach, reach), _ACROSS), ring)


def split_pin(pin: float) -> SplitPin:
    row = split_pin_for(pin)
    length = next(length for length in LENGTHS if length >= pin + 2 * row.size)
    name = f"Split pin {row.size:g}×{length:g}"
    return SplitPin(
        name=name, material=material("steel"), colour=colours.ZINC, row=row, length=length, through=pin
    )


def linch_pin(hole: float, pin: float) -> LinchPin:
    name = f"Linch pin for a hole of {hole:g} in a pin of {pin:g}"
    return LinchPin(
        name=name, material=material("steel"), colour=colours.ZINC, diameter=hole - 0.5, through=pin
    )
