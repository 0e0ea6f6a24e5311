"""Rubber buffers."""

import math
from collections.abc import Mapping

import cadquery as cq

from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model import Port, Profile
from machwright.standards.materials import material
from machwright.standards.threads import Thread


class Buffer(BoughtPart):
    """A rubber buffer on z = 0, with its stud below. It is ordered for an `energy` in J. Port: "foot"."""

    diameter: float
    stud: Thread
    energy: float

    @property
    def length(self) -> float:
        return 0.8 * self.diameter

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"foot": Port().flipped()}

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


def buffer_energy(mass: float, speed: float, count: int) -> float:
    """E = m·v² / (2·n), in J and rounded up to 10, for each of `count` that stop `mass` kg from `speed` m/s.

    >>> buffer_energy(1000, 0.5, 2)
    70
    """
    return math.ceil(mass * speed**2 / (2 * count) / 10) * 10


def rubber_buffer(diameter: float, stud: Thread, energy: float) -> Buffer:
    """A buffer of a `diameter` in mm, to be ordered for an `energy` in J."""
    name = f"Rubber buffer Ø{diameter:g}"
    return Buffer(
        name=name,
        material=material("NBR"),
        colour=colours.RUBBER,
        diameter=diameter,
        stud=stud,
        energy=energy,
    )


buffer = rubber_buffer
