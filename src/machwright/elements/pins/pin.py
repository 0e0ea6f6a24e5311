"""Plain and flanged pins."""

from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model.features import Corner, Cylinder, Feature, Holes


class Pin(TurnedPart):
    diameter: float
    length: float
    fit: str = "h11"

    hatched_lengthwise = False

    @property
    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.length, fit=self.fit, finish=3.2),
            *chamfers(2, self.diameter, 0, self.length),
        )


class FlangedPin(TurnedPart):
    """A pin from z = 0 to `length`, then a flange by which it is bolted."""

    diameter: float
    length: float
    fit: str
    flange_diameter: float
    flange: float
    holes: Holes

    hatched_lengthwise = False

    @property
    def features(self) -> tuple[Feature, ...]:
        top = self.length + self.flange
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.length, fit=self.fit, finish=1.6),
            Cylinder(diameter=self.flange_diameter, start=self.length, end=top),
            *chamfers(3, self.diameter, 0),
            Corner(shape="fillet", size=1, diameter=self.diameter, z=self.length),
            *chamfers(2, self.flange_diameter, top),
            self.holes,
        )
