"""A headed pin, held by a washer and a split pin or a linch pin."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts.fasteners import Fastener, washer
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model.assembly import Instance, within
from machwright.model.features import Cylinder, Feature, Holes
from machwright.model.placement import Placement, X, Y, opposite
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.split_pins import LENGTHS, SplitPinRow, split_pin_for, washer_for

PIN_STEEL = "C45"
_ACROSS = Placement.at(z=X)


class HeadedPin(TurnedPart):
    """The head stands from z = 0 to `head`. `length` and `hole_at` are taken from under it."""

    diameter: float
    length: float
    fit: str
    head_diameter: float
    head: float
    hole: float
    hole_at: float

    hatched_lengthwise = False

    @property
    def features(self) -> tuple[Feature, ...]:
        end, entry = self.head + self.length, (self.diameter / 2, 0.0, self.head + self.hole_at)
        finish = 0.8 if int(self.fit[1:]) <= 7 else 3.2
        return (
            Cylinder(diameter=self.head_diameter, start=0, end=self.head),
            Cylinder(diameter=self.diameter, start=self.head, end=end, fit=self.fit, finish=finish),
            *chamfers(1, self.head_diameter, 0),
            *chamfers(1 if self.diameter < 16 else 2, self.diameter, end),
            Holes(
                entries=(entry,), direction=opposite(X), diameter=self.hole, depth=self.diameter, through=True
            ),
        )


class SplitPin(Fastener):
    """Along X through a pin of diameter `through` on the Z axis, with its legs spread in XY."""

    row: SplitPinRow
    length: float
    through: float

    as_fitted = ("through",)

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
    def standard(self) -> str:
        return "ISO 1234"

    @property
    def rows(self) -> tuple[SplitPinRow]:
        return (self.row,)


class LinchPin(Fastener):
    """Along X through a pin of diameter `through` on the Z axis, with its ring snapped round that pin."""

    diameter: float
    through: float

    def build(self) -> cq.Shape:
        inner, wire = self.through / 2 + 5, 3.5
        ring = shapes.prism(
            Profile.circle(2 * (inner + wire)), -wire / 2, wire / 2, [Profile.circle(2 * inner)]
        )
        reach = inner + wire + 3
        return shapes.joined(shapes.placed(shapes.rod(self.diameter, -reach, reach), _ACROSS), ring)

    @property
    def assumed(self) -> str:
        return "envelope and mass assumed"


@dataclass(frozen=True)
class HeldPin:
    """Through plates that are `grip` wide over all. The origin is midway, and the head on +Y.

    With a `linch_hole` it is held by a linch pin, and so comes out without tools.
    """

    diameter: float
    grip: float
    linch_hole: float = 0.0
    fit: str = "h11"
    name: str = "Pin"
    steel: str = PIN_STEEL

    @property
    def part(self) -> HeadedPin:
        hole = self.linch_hole or split_pin_for(self.diameter).size
        hole_at = self.grip + washer_for(self.diameter).thickness + hole / 2
        length = math.ceil(hole_at + hole + 1)
        return HeadedPin(
            name=f"{self.name} {self.diameter:g}×{length:g}",
            material=material(self.steel),
            colour=colours.BRIGHT_STEEL,
            diameter=self.diameter,
            length=length,
            fit=self.fit,
            head_diameter=math.ceil(1.2 * self.diameter + 4),
            head=math.ceil(self.diameter / 8 + 2),
            hole=hole,
            hole_at=round(hole_at, 6),
        )

    @property
    def reach(self) -> float:
        """From the middle to the pin's tip, which is further than its head."""
        return self.part.length - self.grip / 2

    def instances(self, frame: Placement) -> list[Instance]:
        pin = self.part
        under_head = Placement.at((0.0, self.grip / 2, 0.0), z=opposite(Y), x=X)
        stack = [
            Instance(pin, Placement.along_z(-pin.head)),
            Instance(washer(washer_for(self.diameter).diameter), Placement.along_z(self.grip)),
            Instance(self._retainer, Placement.along_z(pin.hole_at)),
        ]
        return within(frame @ under_head, stack)

    @property
    def _retainer(self) -> Fastener:
        steel, pin = material("steel"), self.diameter
        if self.linch_hole:
            shank = self.linch_hole - 0.5
            name = f"Linch pin for a hole of {self.linch_hole:g} in a pin of {pin:g}"
            return LinchPin(name=name, material=steel, colour=colours.ZINC, diameter=shank, through=pin)
        row = split_pin_for(pin)
        length = next(length for length in LENGTHS if length >= pin + 2 * row.size)
        name = f"Split pin {row.size:g}×{length:g}"
        return SplitPin(name=name, material=steel, colour=colours.ZINC, row=row, length=length, through=pin)
