"""A bought fixed castor: wheel, fork and plate."""

from collections.abc import Mapping
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts import Pattern
from machwright.elements.stock import BoughtPart, shapes
from machwright.model import Placement, Port, Profile, X, Y
from machwright.model.ports import Freedom

# Assumed, in mm.
PLATE = 20.0
FORK = 15.0
_BESIDE_WHEEL = 5.0
_HOLE = 17.5


@dataclass(frozen=True)
class WheelSize:
    """`capacity` is in kg. Without a `designation` it is what the buyer must ask for."""

    diameter: float
    width: float
    height: float
    capacity: float
    designation: str = ""

    @property
    def name(self) -> str:
        return f"Wheel unit {self.designation or f'Ø{self.diameter:g}×{self.width:g}'}"

    @property
    def plate_length(self) -> float:
        return 0.8 * self.diameter

    @property
    def plate_width(self) -> float:
        return self.width + 2 * (_BESIDE_WHEEL + FORK)

    @property
    def bolts(self) -> Pattern:
        return Pattern.grid(2, 2, (self.width - 30, self.plate_length - 60))


# I. Čveljo, "Servisna portalna dizalica za lokomotive", 2015, table 7.2 (maker: Rollenbau).
SMF_400_PEK = WheelSize(400, 110, 470, 10_000, "SMF 400 PEK")


def wheel_sizes() -> list[WheelSize]:
    """The published unit, then units to specify, which load their tread no more than it does."""
    pressure = SMF_400_PEK.capacity / (SMF_400_PEK.diameter * SMF_400_PEK.width)
    treads = ((400, 160), (500, 160), (500, 200), (500, 250), (500, 320))
    return [SMF_400_PEK, *(WheelSize(d, b, d + 70, pressure * d * b // 500 * 500) for d, b in treads)]


class WheelUnit(BoughtPart):
    """Its port "top" is the top of its plate, at z = 0, and "tread" meets the floor. It rolls along Y."""

    size: WheelSize

    freedoms = (Freedom("top", "tread", ("y",)),)

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"top": Port(), "tread": Port(Placement.along_z(-self.size.height, flipped=True))}

    def build(self) -> cq.Shape:
        size = self.size
        radius, tread, outside = size.diameter / 2, size.width / 2, size.plate_width / 2
        rise = size.height - radius
        holes = [Profile.circle(_HOLE, point) for point in size.bolts.points]
        plate = shapes.prism(Profile.rectangle(size.plate_width, size.plate_length), -PLATE, 0, holes)
        top, foot = size.plate_length / 2, 0.25 * radius
        leg = Profile.polygon(
            [(-foot, -foot), (foot, -foot), (top, rise - PLATE), (-top, rise - PLATE)], [foot, foot, 0, 0]
        )
        hub, rim = 0.3 * radius, 0.8 * radius
        half = [(0, outside + 12), (foot / 2, outside + 12), (foot / 2, tread), (hub, tread)]
        half += [(hub, tread / 4), (rim, tread / 4), (rim, tread), (radius, tread)]
        wheel = shapes.revolved(Profile.polygon([*((r, -z) for r, z in half), *reversed(half)]))
        legs = [shapes.prism(leg, start, start + FORK) for start in (-outside, outside - FORK)]
        axle = Placement.at((0.0, 0.0, -rise), z=X, x=Y)
        return shapes.joined(plate, *(shapes.placed(solid, axle) for solid in (*legs, wheel)))

    @property
    def stock(self) -> str:
        size = self.size
        return f"Fixed castor {size.designation or 'to specify'}, {size.height:g} high, {size.capacity:g} kg"

    @property
    def assumed(self) -> str:
        if self.size.designation:
            return "fork, plate, bolt pattern and mass are assumed"
        return "no catalogue unit: envelope, bolt pattern and mass are assumed"
