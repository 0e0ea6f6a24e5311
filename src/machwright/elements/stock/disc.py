"""Plain turned discs with holes."""

from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model.features import Cylinder, Feature, Holes, Note


class Disc(TurnedPart):
    """A turned disc from z = 0 to `thickness`, with parallel faces."""

    diameter: float
    thickness: float
    holes: tuple[Holes, ...] = ()

    @property
    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.thickness),
            *chamfers(1, self.diameter, 0, self.thickness),
            *self.holes,
            Note(text="Faces parallel within 0.02."),
        )
