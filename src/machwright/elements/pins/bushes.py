"""What runs between a pin and its eye: wrapped bushes, bronze bushes with a collar, and thrust washers."""

from typing import ClassVar

import cadquery as cq

from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.elements.stock.turned import TurnedPiece, chamfers
from machwright.model.features import Cylinder, Feature, Note
from machwright.model.profile import Profile
from machwright.standards.materials import material

# What the order asks of the lining under a swinging load, in MPa.
BUSH_PRESSURE = 75.0
# Customary for greased bronze that rocks slowly, in MPa.
BRONZE_PRESSURE = 40.0
_BRONZE = "CuSn12-C"
_BRONZE_COLOUR = (0.72, 0.53, 0.25)
# Of a bronze bush, in mm.
BRONZE_WALL = 5.0
COLLAR = 6.0
# The wall of ISO 3547-1, up to each bore.
_WALLS = ((18, 1.0), (25, 1.5), (40, 2.0), (300, 2.5))


class PlainBush(BoughtPart):
    """A steel back with a PTFE lining, which runs dry. Along Z from z = 0; pressed into a hole of H7."""

    bore: float
    width: float

    comes_with_connection = True
    standard: ClassVar[str] = "ISO 3547"
    assumed: ClassVar[str] = "wall thickness not confirmed against the standard"

    @property
    def outer_diameter(self) -> float:
        return wrapped_diameter(self.bore)

    def build(self) -> cq.Shape:
        return shapes.prism(Profile.circle(self.outer_diameter), 0, self.width, [Profile.circle(self.bore)])

    @property
    def stock(self) -> str:
        return f"{self.name}, steel with PTFE, for {BUSH_PRESSURE:g} MPa swinging"


class BronzePiece(TurnedPiece):
    comes_with_connection = True


def wrapped_diameter(bore: float) -> float:
    return bore + 2 * next(wall for up_to, wall in _WALLS if bore <= up_to)


def collar_diameter(bore: float) -> float:
    return bore + 2 * BRONZE_WALL + 20


def plain_bush(bore: float, width: float) -> PlainBush:
    """A wrapped bush of ISO 3547, in mm."""
    name = f"Plain bush {bore:g} × {width:g}"
    return PlainBush(name=name, material=material("steel"), colour=colours.ZINC, bore=bore, width=width)


def collar_bush(bore: float, length: float) -> BronzePiece:
    """Its collar starts at z = 0, and takes the thrust."""
    seat = bore + 2 * BRONZE_WALL
    return _bronze(
        f"Bronze bush {bore:g} × {length:g}",
        Cylinder(diameter=collar_diameter(bore), start=0, end=COLLAR),
        Cylinder(diameter=seat, start=COLLAR, end=length, fit="r6", finish=1.6),
        Cylinder(diameter=bore, start=0, end=length, inner=True, fit="E9", finish=1.6),
        *chamfers(1, seat, length),
    )


def thrust_washer(bore: float, diameter: float, thickness: float) -> BronzePiece:
    """Along Z from z = 0."""
    return _bronze(
        f"Thrust washer {bore:g} × {diameter:g}",
        Cylinder(diameter=diameter, start=0, end=thickness),
        Cylinder(diameter=bore, start=0, end=thickness, inner=True, fit="E9"),
    )


def _bronze(name: str, *cuts: Feature) -> BronzePiece:
    greased = (*cuts, Note(text="Grease on assembly."))
    return BronzePiece(name=name, material=material(_BRONZE), colour=_BRONZE_COLOUR, cuts=greased)
