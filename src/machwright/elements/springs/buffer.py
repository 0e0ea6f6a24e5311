"""Rubber buffers."""

import cadquery as cq

from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.threads import Thread


class Buffer(BoughtPart):
    """Stands on z = 0, with its stud below. `energy` is in J."""

    diameter: float
    stud: Thread
    energy: float

    @property
    def length(self) -> float:
        return 0.8 * self.diameter

    def build(self) -> cq.Shape:
        radius, stud = self.diameter / 2, self.stud.diameter / 2
        section = [
            (0, -2 * stud),
            (stud, -2 * stud),
            (stud, 0),
            (radius, 0),
            (radius, self.length),
            (0, self.length),
        ]
        return shapes.revolved(Profile.polygon(section, [0, 0, 0, 0, radius / 3, 0]))

    @property
    def stock(self) -> str:
        return f"{self.name} with a stud {self.stud.designation}, for at least {self.energy:g} J"

    @property
    def assumed(self) -> str:
        return "envelope and mass are assumed"


def buffer(diameter: float, stud: Thread, energy: float) -> Buffer:
    name = f"Rubber buffer Ø{diameter:g}"
    return Buffer(
        name=name,
        material=material("NBR"),
        colour=colours.RUBBER,
        diameter=diameter,
        stud=stud,
        energy=energy,
    )
