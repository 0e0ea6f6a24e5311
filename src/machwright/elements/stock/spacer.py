"""Spacer rings."""

from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model.features import Cylinder, Feature, Note


class Spacer(TurnedPart):
    """A ring from z = 0 to `length` that slides onto a shaft."""

    bore: float
    outer_diameter: float
    length: float
    # Of the bore at z = 0, to clear a fillet.
    relief: float = 1.0

    @property
    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder(diameter=self.outer_diameter, start=0, end=self.length),
            Cylinder(diameter=self.bore, start=0, end=self.length, inner=True, fit="F8", finish=3.2),
            *chamfers(self.relief, self.bore, 0, inner=True),
            *chamfers(1, self.bore, self.length, inner=True),
            Note(text="Faces parallel within 0.02."),
        )
