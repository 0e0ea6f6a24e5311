"""A flanged crane wheel in its housing, plain or with a braked travel gearmotor."""

import math
from collections.abc import Mapping

import cadquery as cq

from machwright.calc.travel import travel_speed
from machwright.elements.bolts import BoltedJoint, Pattern, along_y
from machwright.elements.drives import MotorEnvelope
from machwright.elements.stock import BoughtPart, Section, colours, section, shapes
from machwright.model import Placement, Port, Profile, Vector, X, Y, scale
from machwright.model.ports import Freedom
from machwright.standards.drives import GearmotorRow, WheelBlockRow
from machwright.standards.materials import material
from machwright.standards.threads import thread

# Assumed, in mm.
_PLAY = 2.5  # beside the rail
_FLANGE = 15.0  # of the wheel
_COVER = 8.0  # of a bearing
_GROUND = 12.0  # from the rail's top to the housing
_RAIL_HEIGHT = 30
# The bolts clear the web and the roots of a rolled beam.
_BOLT_GAUGE = 110.0
# Assumed, over the housing's outer volume, in kg/mm³.
_ENVELOPE_DENSITY = 3.5e-6


class WheelBlock(BoughtPart):
    """A flanged crane wheel in its housing. It runs along X, and its port "tread" meets the rail.

    Its port "top" is the face that is bolted under a beam, at z = 0 above the axle.
    A `drive` sits on the +Y side, between the rail's top and z = 0. Its motor points along `hand`·X.
    """

    size: WheelBlockRow
    drive: GearmotorRow | None = None
    hand: int = 1

    hatched_lengthwise = False
    freedoms = (Freedom("top", "tread", ("x",)),)

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"top": Port(), "tread": Port(Placement.along_z(-self.height, flipped=True))}

    @property
    def speed(self) -> float:
        """In m/min, that its drive gives it."""
        return travel_speed(self.drive, self.size.diameter) if self.drive else 0.0

    @property
    def rail(self) -> Section:
        """The flat bar that it runs on."""
        return section(f"FL {self.rail_width:g}x{_RAIL_HEIGHT}")

    @property
    def rail_width(self) -> float:
        return self.size.rail_width

    @property
    def flange_depth(self) -> float:
        """How far the wheel's flanges reach below the rail's top."""
        return 12.0 if self.size.diameter < 250 else 15.0

    @property
    def height(self) -> float:
        """From the rail's top to the top face."""
        return 5 * math.ceil((1.05 * self.size.diameter + self.flange_depth + 10) / 5)

    @property
    def length(self) -> float:
        return 10 * math.ceil((self.size.diameter + 120) / 10)

    @property
    def width(self) -> float:
        """Of the housing and its top face."""
        return self.rail_width + 90

    @property
    def bounds(self) -> tuple[Vector, Vector]:
        half, side = self.length / 2, self.width / 2 + _COVER
        ahead, out = half, side
        if self.drive:
            motor = self._motor(self.drive)
            ahead = self._gear_reach - 1 + motor.length
            out = side + self._gear_width(motor) / 2 + motor.box_reach
        left, right = sorted((-self.hand * half, self.hand * ahead))
        return (left, -side, -self.height - self.flange_depth), (right, out, 0)

    def joint(self, flange_thickness: float) -> BoltedJoint:
        """In the block's frame: down through the beam's flange into tapped holes."""
        pattern = Pattern.grid(2, 2, (self.length - 50, _BOLT_GAUGE))
        return BoltedJoint(thread("M16" if self.size.diameter < 315 else "M20"), pattern, flange_thickness)

    def other_hand(self) -> "WheelBlock":
        """With the motor pointing the other way, for the far rail."""
        return wheel_block(self.size, self.drive, -self.hand)

    def _motor(self, drive: GearmotorRow) -> MotorEnvelope:
        return MotorEnvelope.of(drive.power, widest=self.size.diameter - 10)

    @property
    def _gear_reach(self) -> float:
        """From the axle to the motor's flange."""
        return round(0.7 * self.size.diameter)

    @staticmethod
    def _gear_width(motor: MotorEnvelope) -> float:
        return motor.diameter + 4

    def build(self) -> cq.Shape:
        radius, half, side = self.size.diameter / 2, self.length / 2, self.width / 2
        axle, low = radius - self.height, _GROUND - self.height
        on_axle = Placement.at((0.0, 0.0, axle), z=Y)
        tread, rim = self.rail_width / 2 + _PLAY, radius + self.flange_depth
        section = [(0, side + _COVER), (0.45 * radius, side + _COVER), (0.45 * radius, tread + _FLANGE)]
        section += [(rim, tread + _FLANGE), (rim, tread + 3), (radius, tread)]
        wheel = shapes.revolved(Profile.polygon([*((r, -y) for r, y in section), *reversed(section)]))
        edge = [(half, 0), (half, axle - 0.2 * radius), (0.6 * radius, low)]
        outline = Profile.polygon([*((-x, z) for x, z in edge), *reversed(edge)])
        pocket = shapes.rod(2 * rim + 8, -tread - _FLANGE - 4, tread + _FLANGE + 4)
        joint = self.joint(0)
        bolt = joint.thread.diameter
        holes = [shapes.rod(bolt, -3 * bolt, 0, point) for point in joint.pattern.points]
        housing = shapes.without(along_y(outline, -side, side), [shapes.placed(pocket, on_axle), *holes])
        return shapes.joined(housing, shapes.placed(wheel, on_axle), *self._drive_solids(axle))

    def _drive_solids(self, axle: float) -> list[cq.Solid]:
        if not self.drive:
            return []
        motor, reach, near = self._motor(self.drive), self._gear_reach, self.width / 2 + _COVER
        rise, width = self.size.diameter / 2 - 4, self._gear_width(motor)
        case = Profile.rectangle(reach + rise, 2 * rise, (self.hand * (reach - rise) / 2, axle), 0.3 * rise)
        flange = Placement.at((self.hand * (reach - 1), near + width / 2, axle), z=scale(X, self.hand), x=Y)
        return [
            along_y(case, near, near + width),
            along_y(Profile.circle(rise, (0, axle)), near + width, near + width + _COVER),
            *(shapes.placed(solid, flange) for solid in motor.solids()),
        ]

    @property
    def catalogue_mass(self) -> float:
        block = round(_ENVELOPE_DENSITY * self.length * self.width * self.height)
        return block + (self.drive.mass if self.drive else 0)

    @property
    def stock(self) -> str:
        size = self.size
        named = f"{size.maker} {size.designation}" if size.designation else f"Ø{size.diameter:g}"
        block = f"Wheel block {named}, {size.capacity:g} kg on a rail {size.rail_width:g} wide"
        return f"{block}; with brake gearmotor {self.drive.order}" if self.drive else block

    @property
    def assumed(self) -> str:
        if self.size.designation and (not self.drive or self.drive.designation):
            return "envelope, bolt pattern and the block's mass are assumed: confirm them with the maker"
        return "ratings without a type are what to buy; envelope, bolt pattern and mass are assumed"


def wheel_block(size: WheelBlockRow, drive: GearmotorRow | None = None, hand: int = 1) -> WheelBlock:
    name = f"Wheel block {size.designation or f'Ø{size.diameter:g}'}"
    return WheelBlock(
        name=f"{name}, driven, {'right' if hand > 0 else 'left'} hand" if drive else name,
        material=material("cast iron"),
        colour=colours.DARK_PAINT,
        size=size,
        drive=drive,
        hand=hand if drive else 1,
    )
