"""A rocker that shares one load between two wheels."""

from dataclasses import dataclass

from machwright.elements.bolts import Bolted, BoltedJoint
from machwright.elements.pins import Circlips, PinJoint
from machwright.elements.stock import PlateMaker, colours
from machwright.elements.welds import WELD_ROOM, Welded, fillet_throat
from machwright.elements.wheels.wheel_unit import PLATE, WheelSize, WheelUnit
from machwright.errors import require
from machwright.model import ORIGIN, Assembly, Distance, Group, Placement, Profile, X, Y
from machwright.standards.materials import material
from machwright.standards.threads import thread

STEEL = "S355J2"
# In mm, at each end of the sleeve.
_END_PLAY = 0.25
# Between the beam and the base, to rock in.
_UNDER_BEAM = 45.0
_BETWEEN_WHEELS = 40.0
_SLEEVE_WALL = 15.0
_CHEEK_TOE = 30.0


@dataclass(frozen=True)
class Rocker:
    """Two castors under a base, and two cheeks that are pinned to a beam. Sizes are in mm.

    The origin is the pin's centre. The pin lies along X, the wheels roll along Y, and Z is up.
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
        """Of the wheels."""
        return self.wheel.diameter + _BETWEEN_WHEELS

    @property
    def inside(self) -> float:
        """Between the cheeks."""
        return max(self.beam_width + 20, self.wheel.width + 40)

    @property
    def width(self) -> float:
        """Over its base, along X."""
        return self.inside + 2 * (self.cheek + WELD_ROOM)

    @property
    def rise(self) -> float:
        """From the top of the base to the pin."""
        return self.beam_height / 2 + _UNDER_BEAM

    @property
    def pin_height(self) -> float:
        """Above the floor."""
        return self.wheel.height + self.base + self.rise

    @property
    def sleeve_diameter(self) -> float:
        """Of the sleeve in the beam's web that holds the bushes."""
        return self.pin_joint.eye_bore + 2 * _SLEEVE_WALL

    @property
    def throat(self) -> float:
        return fillet_throat(self.cheek, self.base)

    @property
    def wheel_joint(self) -> BoltedJoint:
        return BoltedJoint(thread("M16"), self.wheel.bolts, self.base, PLATE, head="hexagon on washer")

    @property
    def pin_joint(self) -> PinJoint:
        return PinJoint(
            self.pin,
            gap=self.inside,
            cheek=self.cheek,
            eye=self.inside - 2 * _END_PLAY,
            wall=min(self.pin, self.inside // 2 - 10),
            name="Rocker pin",
            cheek_steel=STEEL,
            fit="h9",
            hole_fit="H8",
            line_bored=True,
            retention=Circlips(),
            bush="collar",
        )

    def assembly(self) -> Assembly:
        """Its port "pin" has Z along the pin, and Y upwards. `OnRocker` brings the pin and its bushes."""
        require(
            self.pin < self.rise, f"a pin of Ø{self.pin:g} is too large for a beam {self.beam_height:g} high"
        )
        group = Group("Rocker with wheels")
        body = group.add("body", self._body())
        seats = [Placement((0.0, side * self.pitch / 2, -self.rise - self.base)) for side in (-1, 1)]
        size, steel = self.wheel, material("steel")
        unit = WheelUnit(name=size.name, material=steel, colour=colours.DARK_PAINT, size=size)
        wheels = group.add_each("wheel", unit, seats)
        for number, wheel in enumerate(wheels, start=1):
            group.join(f"wheel bolts {number}", Bolted(body, wheel, self.wheel_joint, at=wheel.frame))
        group.offer("pin", body.port(along_pin(0.0)))
        group.show(
            Distance(start=ORIGIN, end=(0.0, 0.0, -self.pin_height)),
            Distance(start=seats[0].origin, end=seats[1].origin),
        )
        return group.assembly()

    def _body(self) -> Assembly:
        group, plate = Group("Rocker", welded=True), PlateMaker(material(STEEL), colours.PAINT)
        reach, foot, head = (self.pitch + self.wheel.plate_length) / 2, -self.rise, self.pin
        footprint = Profile.rectangle(self.width, 2 * (reach + WELD_ROOM))
        base = group.add(
            "base", plate("Rocker base", footprint, self.base), Placement.along_z(foot), by="top"
        )
        toe = foot + _CHEEK_TOE
        outline = Profile.polygon(
            [(-reach, foot), (reach, foot), (reach, toe), (head, head), (-head, head), (-reach, toe)],
            [0, 0, 0, head, head, 0],
        )
        places = along_pin(-self.inside / 2 - self.cheek), along_pin(self.inside / 2)
        cheeks = group.add_each("cheek", plate("Rocker cheek", outline, self.cheek), places)
        group.join("cheek welds", Welded(cheeks, base, self.throat))
        return group.assembly()


def along_pin(x: float) -> Placement:
    return Placement.at((x, 0.0, 0.0), z=X, x=Y)
