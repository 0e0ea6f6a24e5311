"""An IEC foot motor."""

from collections.abc import Mapping
from typing import ClassVar

import cadquery as cq

from machwright.calc import Check
from machwright.calc.belts import BeltDrive
from machwright.calc.exciter import angular_speed
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.bolts.footed import FootedPart, along_y
from machwright.elements.drives.belt_sizing import BeltDuty
from machwright.elements.drives.electric_motor import MotorEnvelope
from machwright.elements.drives.pulleys import pulley_key_checks
from machwright.elements.shafts import KeySeat, Seat
from machwright.elements.stock import colours, shapes
from machwright.model.placement import Placement, Y, Z, opposite
from machwright.model.ports import Freedom, Port
from machwright.model.profile import Point, Profile
from machwright.standards.materials import material
from machwright.standards.motors import MotorRow
from machwright.standards.threads import thread

# Assumed: the weakest steel that motors' shafts are made of.
_SHAFT_STEEL = "E295"


class FootMotor(FootedPart):
    """A four-pole IEC motor on feet, with its ratings and sizes in `row`. The terminals are on top.

    Its ports are "foot", on z = 0, and "shaft", which points to −Y at x = 0, with its shoulder at y = 0.
    """

    row: MotorRow

    freedoms = (Freedom("foot", "shaft"),)
    standard: ClassVar[str] = "IEC 60072-1"

    @property
    def ports(self) -> Mapping[str, Port]:
        size, length = self.row.shaft_diameter, self.row.shaft_length
        shaft = Seat(self.shaft_frame, diameter=size, length=length, key=self.key_seat)
        return {**super().ports, "shaft": shaft}

    @property
    def length(self) -> float:
        """Of the body."""
        return round(2 * self.row.setback + self.row.along + 0.5 * self.row.axis_height)

    @property
    def shaft_frame(self) -> Placement:
        return Placement.at((0.0, 0.0, self.row.axis_height), z=opposite(Y), x=Z)

    @property
    def key_seat(self) -> KeySeat:
        return KeySeat.under_hub(self.row.shaft_diameter, 0.2 * self.row.shaft_length, self.row.shaft_length)

    @property
    def rated_torque(self) -> float:
        """In N·mm."""
        return 1e6 * self.row.power / angular_speed(self.row.speed)

    def belt_duty(self, speed: float) -> BeltDuty:
        """For belts that pass its whole power to a shaft at `speed`, in rpm."""
        return BeltDuty(self.row.power, self.row.speed, speed, self.row.shaft_diameter)

    def pulley_key_checks(self, id: str, drive: BeltDrive, start: float) -> tuple[Check, ...]:
        """At the start, of as much of its key as a pulley covers that sits `start` mm from the shoulder."""
        joint = drive, self.key_seat, material(_SHAFT_STEEL), start
        return pulley_key_checks(id, "Motor pulley's key", *joint, torque=self.rated_torque)

    @property
    def footprint(self) -> tuple[Point, Point]:
        row, edge = self.row, 2 * self.row.bolt
        half = row.across / 2 + edge
        return (-half, row.setback - edge), (half, row.setback + row.along + edge)

    def joint(self, seat_thickness: float = 0.0) -> BoltedJoint:
        """Into the slot nuts of a rail."""
        row = self.row
        return BoltedJoint(
            thread(f"M{row.bolt:g}"), Pattern.grid(2, 2, (row.across, row.along)), round(1.2 * row.bolt)
        )

    def build(self) -> cq.Shape:
        row, ((_, near), (_, far)) = self.row, self.footprint
        body = MotorEnvelope(2 * round(0.9 * row.axis_height), self.length)
        shaft = shapes.without(
            shapes.rod(row.shaft_diameter, 0, row.shaft_length), [shapes.keyway_cutter(self.key_seat.keyway)]
        )
        saddle = Profile.rectangle(0.55 * row.across, 0.4 * row.axis_height, (0, 0.2 * row.axis_height + 1))
        backwards = Placement.at((0.0, 0.0, row.axis_height), z=Y, x=Z)
        return shapes.joined(
            self.foot(),
            along_y(saddle, near + row.bolt, min(far - row.bolt, 0.6 * self.length)),
            shapes.placed(shaft.Solids()[0], self.shaft_frame),
            *(shapes.placed(solid, backwards) for solid in body.solids()),
        )

    @property
    def catalogue_mass(self) -> float:
        return self.row.mass

    @property
    def stock(self) -> str:
        return f"Three-phase motor {self.row.frame}, IM B3, {self.row.power:g} kW, four poles, 400 V, 50 Hz"

    @property
    def assumed(self) -> str:
        return "mounting sizes not confirmed; envelope, speed, inertia and mass are typical ones"


def foot_motor_of(row: MotorRow) -> FootMotor:
    """The part for a row of the table of IEC motors."""
    name = f"Motor {row.frame}, {row.power:g} kW"
    return FootMotor(name=name, material=material("cast iron"), colour=colours.DARK_PAINT, row=row)
