"""Lugs and clevises: the plates and welds for a weldment, and the pin that goes in afterwards."""

import math
from dataclasses import dataclass

from machwright.elements.pins.held_pin import PIN_STEEL, HeldPin
from machwright.elements.stock import colours
from machwright.elements.stock.plate import Plate, PlateMaker
from machwright.elements.welds.weldment import Seam, fillet, seams_in
from machwright.errors import require
from machwright.model.assembly import Instance
from machwright.model.features import Holes, Weld
from machwright.model.part import Colour
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.model.profile import Point, Profile, bulge_of, polar
from machwright.standards.materials import material


@dataclass(frozen=True)
class Lug:
    """One plate in XZ, about a hole along Y at the origin. It stands on a face at z = −`height`.

    `radius` is that of its head, and `foot` says from where to where along X it is welded.
    """

    name: str
    hole: float
    thickness: float
    radius: float
    height: float
    foot: tuple[float, float]
    throat: float = 3.0
    steel: str = "S235JR"
    fit: str = "H11"
    colour: Colour = colours.PAINT

    def __post_init__(self) -> None:
        require(
            self.rim > 0, f"{self.name}: a hole of Ø{self.hole:g} leaves no rim in a head of R{self.radius:g}"
        )
        require(
            self.height > self.radius,
            f"{self.name}: a head of R{self.radius:g} needs more than {self.height:g} mm above its face",
        )
        require(
            self.root > 0, f"{self.name}: its foot must run from a lower x to a higher one, not {self.foot}"
        )

    @property
    def rim(self) -> float:
        return self.radius - self.hole / 2

    @property
    def root(self) -> float:
        return self.foot[1] - self.foot[0]

    @property
    def plate(self) -> Plate:
        left, right = ((x, -self.height) for x in self.foot)
        first, last = tangent_angle(right, self.radius, 1), tangent_angle(left, self.radius, -1)
        head = (*polar(self.radius, first), bulge_of((last - first) % 360))
        outline = Profile(((*left, 0.0), (*right, 0.0), head, (*polar(self.radius, last), 0.0)))
        hole = Holes(
            entries=((0.0, 0.0, 0.0),),
            direction=Z,
            diameter=self.hole,
            depth=self.thickness,
            through=True,
            fit=self.fit,
        )
        return PlateMaker(material(self.steel), self.colour)(self.name, outline, self.thickness, hole)

    def placed(self, frame: Placement) -> Instance:
        return Instance(self.plate, frame @ Placement.at((0.0, self.thickness / 2, 0.0), z=opposite(Y), x=X))

    def seam(self, side: int) -> Seam:
        return tuple((x, side * self.thickness / 2, -self.height) for x in self.foot)

    def welded_on(self, host: Instance, frame: Placement) -> tuple[list[Instance], list[Weld]]:
        """The plate, and a fillet on each side of its foot."""
        piece = self.placed(frame)
        return [piece], [fillet(piece, host, self.throat, seams_in([frame], self.seam(1)))]


@dataclass(frozen=True)
class Clevis:
    """Two lugs, `gap` apart, and their pin. The origin is midway between them, in the axes of `Lug`."""

    lug: Lug
    gap: float
    linch_hole: float = 0.0
    pin_name: str = "Pin"
    pin_fit: str = "h11"
    pin_steel: str = PIN_STEEL

    @property
    def width(self) -> float:
        return self.gap + 2 * self.lug.thickness

    @property
    def pin(self) -> HeldPin:
        return HeldPin(
            self.lug.hole, self.width, self.linch_hole, self.pin_fit, self.pin_name, self.pin_steel
        )

    @property
    def reach(self) -> float:
        """Along Y either way, with the pin."""
        return self.pin.reach

    def welded_on(self, host: Instance, frame: Placement) -> tuple[list[Instance], list[Weld]]:
        middle = (self.gap + self.lug.thickness) / 2
        frames = {side: frame @ Placement((0.0, side * middle, 0.0)) for side in (1, -1)}
        pieces = [self.lug.placed(cheek) for cheek in frames.values()]
        seams = [seam for side, cheek in frames.items() for seam in seams_in([cheek], self.lug.seam(side))]
        return pieces, [fillet(pieces[0], host, self.lug.throat, seams)]

    def loose(self, frame: Placement) -> list[Instance]:
        """The pin, its washer and what holds them."""
        return self.pin.instances(frame)


def tangent_angle(point: Point, radius: float, turn: int) -> float:
    """In degrees, where a line from `point` touches a circle about the origin; `turn` 1 is anticlockwise."""
    return math.degrees(math.atan2(point[1], point[0]) + turn * math.acos(radius / math.hypot(*point)))
