"""Plain, headed and flanged pins."""

from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model.features import Corner, Cylinder, Feature, Groove, Holes
from machwright.model.placement import X, opposite

PIN_STEEL = "C45"


class Pin(TurnedPart):
    """A round pin along Z from z = 0, in mm, with any `grooves` for circlips or keeper plates."""

    diameter: float
    length: float
    fit: str = "h11"
    grooves: tuple[Groove, ...] = ()

    hatched_lengthwise = False
    comes_with_connection = True

    @property
    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.length, fit=self.fit, finish=3.2),
            *chamfers(2, self.diameter, 0, self.length),
            *self.grooves,
        )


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
    comes_with_connection = True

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


class FlangedPin(TurnedPart):
    """A pin from z = 0 to `length`, then a flange by which it is bolted."""

    diameter: float
    length: float
    fit: str
    flange_diameter: float
    flange: float
    holes: tuple[Holes, ...] = ()

    hatched_lengthwise = False
    comes_with_connection = True

    @property
    def features(self) -> tuple[Feature, ...]:
        top = self.length + self.flange
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.length, fit=self.fit, finish=1.6),
            Cylinder(diameter=self.flange_diameter, start=self.length, end=top),
            *chamfers(3, self.diameter, 0),
            Corner(shape="fillet", size=1, diameter=self.diameter, z=self.length),
            *chamfers(2, self.flange_diameter, top),
            *self.holes,
        )
