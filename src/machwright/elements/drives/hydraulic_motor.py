"""Hydraulic motors: a catalogue's, or one described by what it must do."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

import cadquery as cq

from machwright.calc import Load
from machwright.elements.bearings import Mounting
from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern
from machwright.elements.shafts import KeySeat, Seat
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.placement import Placement, X
from machwright.model.ports import Freedom, Port
from machwright.model.profile import Profile
from machwright.standards.circlips import shaft_circlip
from machwright.standards.hydraulic_motors import MotorFlange, MotorRow, motor_flange, motor_flanges
from machwright.standards.keys import key_for
from machwright.standards.materials import material
from machwright.standards.threads import thread

# Assumed for a motor that is only specified: a piston motor at this pressure drop and efficiency.
_PRESSURE_BAR = 300
_EFFICIENCY = 0.92
_SHAFT_STRESS = 45
_SHAFT_DIAMETERS = (20, 25, 32, 40, 45, 50, 55, 60, 70, 80, 90, 100)
_ENVELOPE_DENSITY = 5.5e-6
_LEAST_WALL = 4
# The rest of its oil leaks past.
VOLUMETRIC_EFFICIENCY = 0.95


class HydraulicMotor(BoughtPart):
    """The flange's face is z = 0, with the body above and the shaft below. The ports face X.

    The shaft is relieved where its key sweeps, so that the motor can stand still while the key turns.
    `torque` is in N·mm, `max_speed` in rpm and `displacement` in cm³. Its ports are "flange" and "shaft".
    """

    torque: float
    max_speed: float
    displacement: float
    mass: float
    shaft_diameter: float
    flange: MotorFlange
    order: str

    hatched_lengthwise = False
    freedoms = (Freedom("flange", "shaft"),)

    @property
    def ports(self) -> Mapping[str, Port]:
        seat = Seat(
            Placement.along_z(-self.reach),
            diameter=self.shaft_diameter,
            length=self.reach - self.flange.pilot_length,
            key=replace(self.key_seat, start=self.key_seat.start + self.reach),
        )
        return {"flange": BoltHoles.of(self.joint), "shaft": seat}

    def enters(self, diameter: float) -> bool:
        """Whether a shaft so thick can be bored for it, under a circlip, and passes its pilot's hole."""
        if diameter + _LEAST_WALL > self.flange.pilot_diameter:
            return False
        key = key_for(self.shaft_diameter)
        corner = math.hypot(self.shaft_diameter / 2 + key.hub_depth, key.width / 2)
        return shaft_circlip(diameter).groove_diameter / 2 - corner >= _LEAST_WALL

    def oil_flow(self, speed: float) -> float:
        """In l/min, at a `speed` in rpm."""
        return self.displacement * speed / VOLUMETRIC_EFFICIENCY / 1000

    def shaken(self, acceleration: float, base: float = 0.0) -> Load:
        """Its rated torque, and its inertia when shaken along Y in m/s², on a face `base` mm below it."""
        centre = (0.0, 0.0, base + self.length / 2)
        return Load(moment=(0, 0, self.torque), at=centre, force_amplitude=(0, self.mass * acceleration, 0))

    @property
    def joint(self) -> BoltedJoint:
        bolt, count = thread(self.flange.bolt_thread), self.flange.bolt_count
        pattern = Pattern.on_circle(count, self.flange.bolt_circle, 180 / count)
        return BoltedJoint(bolt, pattern, clamped=bolt.diameter + 2, materials=(self.material, None))

    @property
    def mounting(self) -> Mounting:
        """What a bearing's cap must offer it."""
        return Mounting(self.flange.pilot_diameter, self.flange.pilot_length, self.joint, self.height)

    @property
    def reach(self) -> float:
        """From the flange's face to the end of the shaft."""
        return 5 * math.ceil((self.flange.pilot_length + 1.6 * self.shaft_diameter + 4) / 5)

    @property
    def key_seat(self) -> KeySeat:
        return KeySeat.under_hub(self.shaft_diameter, -self.reach, -self.flange.pilot_length - 3)

    @property
    def _neck(self) -> tuple[float, float]:
        """Its diameter and its top: it leaves room to put the bolts in."""
        joint = self.joint
        return self.flange.bolt_circle - 2.4 * joint.thread.diameter, joint.clamped + joint.length + 20

    @property
    def height(self) -> float:
        """The size across Y, which a guard must clear."""
        return self.flange.bolt_circle + 2.4 * self.joint.thread.diameter

    @property
    def length(self) -> float:
        """From the flange's face to the back of the body."""
        neck, top = self._neck
        rest = self.mass / _ENVELOPE_DENSITY - math.pi / 4 * neck**2 * top
        return top + math.ceil(
            max(0.6 * self.flange.bolt_circle, rest / (math.pi / 4 * self.flange.bolt_circle**2))
        )

    def build(self) -> cq.Shape:
        joint, seat, (neck, neck_top) = self.joint, self.key_seat, self._neck
        shaft = self.shaft_diameter / 2
        pilot = self.flange.pilot_diameter / 2
        body = self.flange.bolt_circle / 2
        relief = shaft - seat.size.shaft_depth - 0.2
        start, end = seat.start - 0.2, seat.start + seat.length + 0.2
        section = [(0, -self.reach), (shaft, -self.reach), (shaft, start), (relief, start)]
        section += [(relief, end), (shaft, end), (shaft, -self.flange.pilot_length)]
        section += [(pilot, -self.flange.pilot_length), (pilot, 0), (neck / 2, 0), (neck / 2, neck_top)]
        section += [(body, neck_top), (body, self.length - 12), (body - 12, self.length), (0, self.length)]
        holes = [Profile.circle(joint.thread.clearance_hole, point) for point in joint.pattern.points]
        flange = shapes.prism(self._flange_outline, 0, joint.clamped, holes)
        return shapes.joined(shapes.revolved(Profile.polygon(section)), flange, self._ports(body, neck_top))

    @property
    def _flange_outline(self) -> Profile:
        ear, points = 1.2 * self.joint.thread.diameter, self.joint.pattern.points
        if len(points) == 2:
            width = max(self._neck[0], self.flange.pilot_diameter) + 10
            return Profile.rectangle(width, self.height, radius=0.35 * width)
        side = max(2 * (points[0][0] + ear), self.flange.pilot_diameter + 6)
        return Profile.rectangle(side, side, radius=ear)

    def _ports(self, body: float, start: float) -> cq.Solid:
        """A pad on the body's side with the two pressure ports."""
        length = self.length - start - 24
        ports = [Profile.circle(min(0.3 * body, length / 2), (side * 0.3 * body, 0)) for side in (1, -1)]
        pad = shapes.prism(Profile.rectangle(1.2 * body, length, radius=5), 0.6 * body, body + 12, ports)
        return shapes.placed(pad, Placement.at((0, 0, start + 6 + length / 2), z=X))

    @property
    def catalogue_mass(self) -> float:
        return self.mass

    @property
    def stock(self) -> str:
        return f"{self.order}; flange {self.flange.name}; keyed shaft Ø{self.shaft_diameter:g}"

    @property
    def assumed(self) -> str:
        return "flange, shaft length and envelope are assumed: compare them with the maker's drawing"


class SpecifiedMotor(HydraulicMotor):
    assumed: ClassVar[str] = "no catalogue motor fits: ratings are what to buy; envelope and mass are assumed"


def catalogue_motor(row: MotorRow) -> HydraulicMotor:
    """The hydraulic motor of a row of the table."""
    return HydraulicMotor(
        name=f"Hydraulic motor {row.designation}",
        material=material("cast iron"),
        colour=colours.DARK_PAINT,
        torque=row.torque,
        max_speed=row.max_speed,
        displacement=row.displacement,
        mass=row.mass,
        shaft_diameter=row.shaft_diameter,
        flange=motor_flange(row.flange),
        order=f"{row.maker} {row.designation}",
    )


def specified_motor(torque: float) -> HydraulicMotor:
    """A motor to be bought for `torque` in N·mm.

    Its speed limit falls with the cube root of its displacement, as a motor's sliding speeds stay the same.
    """
    displacement = math.ceil(2 * math.pi * torque / (_PRESSURE_BAR * 100 * _EFFICIENCY))
    max_speed = 50 * (16000 / displacement ** (1 / 3) // 50)
    needed = (16 * torque / (math.pi * _SHAFT_STRESS)) ** (1 / 3)
    shaft = next((size for size in _SHAFT_DIAMETERS if size >= needed), _SHAFT_DIAMETERS[-1])
    square = [flange for flange in motor_flanges() if flange.bolt_count == 4]
    return SpecifiedMotor(
        name=f"Hydraulic motor {torque / 1000:g} N·m",
        material=material("cast iron"),
        colour=colours.DARK_PAINT,
        torque=torque,
        max_speed=max_speed,
        displacement=displacement,
        mass=math.ceil(5 + 0.3 * displacement),
        shaft_diameter=shaft,
        flange=next((flange for flange in square if flange.pilot_diameter >= 3.1 * shaft), square[-1]),
        order=(
            f"Fixed motor: at least {torque / 1000:g} N·m and {max_speed:g} rpm, "
            f"about {displacement} cm³ at {_PRESSURE_BAR} bar"
        ),
    )
