"""An IEC foot motor, and the slide rails on which it tensions its belts."""

from collections.abc import Mapping
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts import fasteners
from machwright.elements.bolts.footed import FootedPart, along_y
from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern
from machwright.elements.drives.electric_motor import MotorEnvelope
from machwright.elements.shafts import KeySeat, Seat
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.assembly import Instance
from machwright.model.features import Holes
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.model.ports import Freedom, Port
from machwright.model.profile import Point, Profile
from machwright.standards.fasteners import hex_bolt
from machwright.standards.materials import material
from machwright.standards.motors import MotorRow
from machwright.standards.threads import thread

_RAIL_FOOT = 20.0


class FootMotor(FootedPart):
    """A four-pole IEC motor on feet, with its ratings and sizes in `row`. The terminals are on top.

    Its ports are "foot", on z = 0, and "shaft", which points to −Y at x = 0, with its shoulder at y = 0.
    """

    row: MotorRow

    freedoms = (Freedom("foot", "shaft"),)

    @property
    def ports(self) -> Mapping[str, Port]:
        size, length = self.row.shaft_diameter, self.row.shaft_length
        return {
            **super().ports,
            "shaft": Seat(self.shaft_frame, diameter=size, length=length, key=self.key_seat),
        }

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
    def footprint(self) -> tuple[Point, Point]:
        row, edge = self.row, 2 * self.row.bolt
        return (-row.across / 2 - edge, row.setback - edge), (
            row.across / 2 + edge,
            row.setback + row.along + edge,
        )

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
    def standard(self) -> str:
        return "IEC 60072-1"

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


class SlideRail(BoughtPart):
    """Along X on z = 0, with a nose at +X for its tensioning screw."""

    length: float
    width: float
    height: float
    holes: tuple[Holes, ...]

    def build(self) -> cq.Shape:
        end, inner, top = self.length / 2, self.length / 2 - self.width, self.height
        nose = [(inner, top + 0.8 * self.width), (inner - 25, top + 0.8 * self.width), (inner - 25, top)]
        right = [(end, 0), (end, _RAIL_FOOT), (inner, _RAIL_FOOT)]
        outline = Profile.polygon([*right, *nose, (-inner, top), *((-x, z) for x, z in reversed(right))])
        body = along_y(outline, -self.width / 2, self.width / 2)
        return shapes.without(body, [drill for holes in self.holes for drill in shapes.drills(holes)])

    @property
    def stock(self) -> str:
        return f"Motor slide rail {self.length:g} long, with slot nuts"

    @property
    def assumed(self) -> str:
        return "envelope and mass assumed; its slot is not modelled"


@dataclass(frozen=True)
class SlidingMotor:
    """A motor on two rails that stand on z = 0. It can go `out` towards −X, and `back` towards +X."""

    row: MotorRow
    out: float
    back: float

    @property
    def motor(self) -> FootMotor:
        return foot_motor_of(self.row)

    @property
    def rail_height(self) -> float:
        return 10 * (self.motor.joint().tapped_depth // 10 + 2)

    @property
    def axis_height(self) -> float:
        return self.rail_height + self.row.axis_height

    @property
    def supports(self) -> tuple[float, float]:
        """The x of the bolts that hold the rails."""
        half = self.motor.footprint[1][0] + self._width / 2
        return -half - self.out, half + self.back + 25

    @property
    def to_stand(self) -> Bolting:
        joint = BoltedJoint(
            thread("M16"), Pattern.grid(2, 1, (self.supports[1] - self.supports[0], 0)), _RAIL_FOOT
        )
        rows = (self.row.setback, self.row.setback + self.row.along)
        return joint.at(*(Placement((sum(self.supports) / 2, y, 0.0)) for y in rows))

    def instances(self) -> list[Instance]:
        motor, place, stand, joint = (
            self.motor,
            Placement.along_z(self.rail_height),
            self.to_stand,
            self.motor.joint(),
        )
        frame, screw = stand.frames[0], thread(f"M{self.row.bolt:g}")
        feet = BoltedJoint(screw, Pattern.grid(2, 1, (self.row.across, 0)), joint.clamped)
        # The screw pushes the motor's foot away from the nose.
        nose, level = self.supports[1] - self._width / 2, self.rail_height + joint.clamped / 2 + 2
        reach = nose - motor.footprint[1][0]
        jack = thread("M16")
        length = next((each for each in hex_bolt(16).lengths if each >= reach), None)
        through = BoltedJoint(jack, Pattern(((0, 0),)), 0).at(
            Placement.at((nose, self.row.setback, level + 8), z=X)
        )
        rail = SlideRail(
            name="Slide rail",
            material=material("cast iron"),
            colour=colours.BLACK_OXIDE,
            length=self.supports[1] - self.supports[0] + self._width,
            width=self._width,
            height=self.rail_height,
            holes=(
                stand.joint.clearance_holes(),
                feet.at(place @ Placement((0.0, self.row.setback, 0.0))).far(frame),
                through.far(frame, through=25),
            ),
        )
        jacks = [
            Instance(
                fasteners.hex_bolt(jack, length, "8.8"),
                Placement.at((nose - reach + length, y, level + 8), z=X),
            )
            for _, y, _ in (each.origin for each in stand.frames)
            if length
        ]
        key = motor.key_seat.instance
        return [
            Instance(motor, place),
            Instance(key.item, place @ motor.shaft_frame @ key.placement),
            *(Instance(rail, each) for each in stand.frames),
            *jacks,
            *joint.fasteners(place @ motor.joint_frame),
            *stand.fasteners,
        ]

    @property
    def _width(self) -> float:
        return max(50.0, 4 * self.row.bolt)
