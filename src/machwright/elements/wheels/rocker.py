"""A rocker that shares one load between two wheels, and the sleeve by which a beam rests on its pin."""

from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.pins.circlip import CirclipSeat
from machwright.elements.pins.pin import Pin
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.elements.welds.weldment import fillet, fillet_throat, weldment
from machwright.elements.wheels.wheel_unit import PLATE, WheelSize, WheelUnit
from machwright.errors import require
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import Cylinder, Distance, Feature, Fit, Holes, Note
from machwright.model.placement import ORIGIN, Placement, X, Y, Z
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.threads import thread

STEEL, PIN_STEEL, BRONZE = "S355J2", "C45", "CuSn12-C"
# In mm: a bush's wall and its collar, the end play on each side, and the room under the beam to rock in.
BUSH_WALL, COLLAR, PLAY, UNDER_BEAM = 5.0, 6.0, 0.25, 45.0


class Sleeve(TurnedPart):
    bore: float
    outer_diameter: float
    length: float

    @property
    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder(diameter=self.outer_diameter, start=0, end=self.length),
            Cylinder(diameter=self.bore, start=0, end=self.length, inner=True, fit="H7", finish=1.6),
            *chamfers(1, self.bore, 0, self.length, inner=True),
            Note(text="Finish the bore after welding."),
        )


class CollarBush(TurnedPart):
    """Its collar starts at z = 0."""

    bore: float
    length: float

    @property
    def features(self) -> tuple[Feature, ...]:
        seat = self.bore + 2 * BUSH_WALL
        return (
            Cylinder(diameter=seat + 20, start=0, end=COLLAR),
            Cylinder(diameter=seat, start=COLLAR, end=self.length, fit="r6", finish=1.6),
            Cylinder(diameter=self.bore, start=0, end=self.length, inner=True, fit="E9", finish=1.6),
            *chamfers(1, seat, self.length),
            Note(text="Grease on assembly."),
        )


class GroovedPin(Pin):
    seats: tuple[CirclipSeat, ...]

    @property
    def features(self) -> tuple[Feature, ...]:
        return (*super().features, *(seat.groove for seat in self.seats))


@dataclass(frozen=True)
class Rocker:
    """The origin is the pin's centre. The pin lies along X, the wheels roll along Y, and Z is up.

    The beam runs along Y between the cheeks and above the wheels, with the pin at its mid height.
    """

    wheel: WheelSize
    beam_width: float
    beam_height: float
    pin: float
    cheek: float
    base: float

    @property
    def pitch(self) -> float:
        return self.wheel.diameter + 40

    @property
    def length(self) -> float:
        """Over the wheels, along Y."""
        return self.pitch + self.wheel.diameter

    @property
    def inside(self) -> float:
        """Between the cheeks."""
        return max(self.beam_width + 20, self.wheel.width + 40)

    @property
    def rise(self) -> float:
        """From the top of the base to the pin."""
        return self.beam_height / 2 + UNDER_BEAM

    @property
    def pin_height(self) -> float:
        """Above the floor."""
        return self.wheel.height + self.base + self.rise

    @property
    def bush_length(self) -> float:
        return min(self.pin, self.inside // 2 - 10)

    @property
    def sleeve_diameter(self) -> float:
        return self.pin + 2 * BUSH_WALL + 30

    @property
    def throat(self) -> float:
        return fillet_throat(self.cheek, self.base)

    @property
    def joint(self) -> BoltedJoint:
        return BoltedJoint(thread("M16"), self.wheel.bolts, self.base, PLATE, head="hexagon on washer")

    def sleeve(self) -> Instance:
        """It belongs to the beam's weldment."""
        length = self.inside - 2 * (COLLAR + PLAY)
        part = Sleeve(
            name="Rocker sleeve",
            material=material(STEEL),
            colour=colours.PAINT,
            bore=self.pin + 2 * BUSH_WALL,
            outer_diameter=self.sleeve_diameter,
            length=length,
        )
        return Instance(part, _across(-length / 2))

    def assembly(self) -> Assembly:
        """All but the sleeve."""
        require(
            self.pin < self.rise, f"a pin of Ø{self.pin:g} is too large for a beam {self.beam_height:g} high"
        )
        unit = WheelUnit(
            name=self.wheel.name, material=material("steel"), colour=colours.DARK_PAINT, size=self.wheel
        )
        bush = CollarBush(
            name="Rocker bush",
            material=material(BRONZE),
            colour=(0.72, 0.53, 0.25),
            bore=self.pin,
            length=self.bush_length,
        )
        mouth, mounts = self.inside / 2 - PLAY, self._mounts(-self.rise - self.base)
        children = [
            Instance(self._body()),
            *(Instance(unit, mount) for mount in mounts),
            *self.joint.fasteners(*mounts),
            *(
                Instance(bush, Placement.at((-side * mouth, 0.0, 0.0), z=(side, 0.0, 0.0)))
                for side in (1, -1)
            ),
            *self._pin(),
        ]
        features = (
            Fit(
                centre=(mouth - self.bush_length / 2, 0, 0), axis=X, diameter=self.pin, hole="E9", shaft="h9"
            ),
            Distance(start=ORIGIN, end=(0.0, 0.0, -self.pin_height)),
            Distance(start=mounts[0].origin, end=mounts[1].origin),
            Note(text=f"Tighten {self.joint.tightening}."),
        )
        return Assembly("Rocker with wheels", tuple(children), features)

    def _mounts(self, z: float) -> list[Placement]:
        return [Placement((0.0, side * self.pitch / 2, z)) for side in (-1, 1)]

    def _pin(self) -> list[Instance]:
        grip = self.inside + 2 * self.cheek
        end = 5 * (CirclipSeat(self.pin, 0, 1).room // 5 + 2)
        seats = (CirclipSeat(self.pin, end, -1), CirclipSeat(self.pin, end + grip, 1))
        pin = GroovedPin(
            name="Rocker pin",
            material=material(PIN_STEEL),
            colour=colours.BRIGHT_STEEL,
            diameter=self.pin,
            length=grip + 2 * end,
            fit="h9",
            seats=seats,
        )
        return within(_across(-pin.length / 2), [Instance(pin), *(seat.instance for seat in seats)])

    def _body(self) -> Assembly:
        plate = PlateMaker(material(STEEL), colours.PAINT)
        reach, foot, head = (self.pitch + self.wheel.plate_length) / 2, -self.rise, self.pin
        toe = foot + 30
        outline = Profile.polygon(
            [(-reach, foot), (reach, foot), (reach, toe), (head, head), (-head, head), (-reach, toe)],
            [0, 0, 0, head, head, 0],
        )
        bore = Holes(
            entries=(ORIGIN,),
            direction=Z,
            diameter=self.pin,
            depth=self.cheek,
            through=True,
            fit="H8",
            after_welding=True,
        )
        side = plate("Rocker cheek", outline, self.cheek, bore)
        outside = self.inside / 2 + self.cheek
        cheeks = [Instance(side, _across(x)) for x in (-outside, self.inside / 2)]
        footprint = Profile.rectangle(2 * outside + 30, 2 * reach + 30)
        base = Instance(
            plate("Rocker base", footprint, self.base, self.joint.clearance_holes(*self._mounts(0))),
            Placement.along_z(foot - self.base),
        )
        seams = [((x, -reach, foot), (x, reach, foot)) for x in (-outside, outside)]
        return weldment("Rocker", [base, *cheeks], [fillet(cheeks[0], base, self.throat, seams)])


def _across(x: float) -> Placement:
    return Placement.at((x, 0.0, 0.0), z=X, x=Y)
