"""What runs between a pin and its eye: wrapped bushes, bronze bushes with a collar, and thrust washers."""

import cadquery as cq

from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.elements.stock.turned import TurnedPart, chamfers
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

    @property
    def outer_diameter(self) -> float:
        return wrapped_diameter(self.bore)

    def build(self) -> cq.Shape:
        return shapes.prism(Profile.circle(self.outer_diameter), 0, self.width, [Profile.circle(self.bore)])

    @property
    def standard(self) -> str:
        return "ISO 3547"

    @property
    def stock(self) -> str:
        return f"{self.name}, steel with PTFE, for {BUSH_PRESSURE:g} MPa swinging"

    @property
    def assumed(self) -> str:
        return "wall thickness not confirmed against the standard"


class CollarBush(TurnedPart):
    """Of bronze. Its collar starts at z = 0, and takes the thrust."""

    bore: float
    length: float

    comes_with_connection = True

    @property
    def features(self) -> tuple[Feature, ...]:
        seat = self.bore + 2 * BRONZE_WALL
        return (
            Cylinder(diameter=collar_diameter(self.bore), start=0, end=COLLAR),
            Cylinder(diameter=seat, start=COLLAR, end=self.length, fit="r6", finish=1.6),
            Cylinder(diameter=self.bore, start=0, end=self.length, inner=True, fit="E9", finish=1.6),
            *chamfers(1, seat, self.length),
            Note(text="Grease on assembly."),
        )


class ThrustWasher(TurnedPart):
    """Of bronze, along Z from z = 0."""

    bore: float
    diameter: float
    thickness: float

    comes_with_connection = True

    @property
    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.thickness),
            Cylinder(diameter=self.bore, start=0, end=self.thickness, inner=True, fit="E9"),
            Note(text="Grease on assembly."),
        )


def wrapped_diameter(bore: float) -> float:
    return bore + 2 * next(wall for up_to, wall in _WALLS if bore <= up_to)


def collar_diameter(bore: float) -> float:
    return bore + 2 * BRONZE_WALL + 20


def plain_bush(bore: float, width: float) -> PlainBush:
    """A wrapped bush of ISO 3547, in mm."""
    name = f"Plain bush {bore:g} × {width:g}"
    return PlainBush(name=name, material=material("steel"), colour=colours.ZINC, bore=bore, width=width)


def collar_bush(bore: float, length: float) -> CollarBush:
    name = f"Bronze bush {bore:g} × {length:g}"
    return CollarBush(name=name, material=material(_BRONZE), colour=_BRONZE_COLOUR, bore=bore, length=length)


def thrust_washer(bore: float, diameter: float, thickness: float) -> ThrustWasher:
    return ThrustWasher(
        name=f"Thrust washer {bore:g} × {diameter:g}",
        material=material(_BRONZE),
        colour=_BRONZE_COLOUR,
        bore=bore,
        diameter=diameter,
        thickness=thickness,
    )
