"""Wrapped plain bushes: a steel back with a PTFE lining, which runs dry."""

import cadquery as cq

from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.profile import Profile
from machwright.standards.materials import material

# What the order asks of the lining under a swinging load, in MPa.
BUSH_PRESSURE = 75.0
# The wall of ISO 3547-1, up to each bore.
_WALLS = ((18, 1.0), (25, 1.5), (40, 2.0), (300, 2.5))


class PlainBush(BoughtPart):
    """Along Z from z = 0. It is pressed into a hole of H7."""

    bore: float
    width: float

    @property
    def outer_diameter(self) -> float:
        return self.bore + 2 * next(wall for up_to, wall in _WALLS if self.bore <= up_to)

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


def plain_bush(bore: float, width: float) -> PlainBush:
    name = f"Plain bush {bore:g} × {width:g}"
    return PlainBush(name=name, material=material("steel"), colour=colours.ZINC, bore=bore, width=width)
