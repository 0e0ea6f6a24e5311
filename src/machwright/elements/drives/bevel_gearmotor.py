"""A braked helical-bevel gearmotor on feet: a catalogue's, or one described by what it must do."""

import math
from collections.abc import Mapping

import cadquery as cq

from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.bolts.footed import FootedPart, along_y
from machwright.elements.drives.electric_motor import MotorEnvelope
from machwright.elements.shafts import KeySeat, Seat
from machwright.elements.stock import colours, shapes
from machwright.model.placement import Placement, Vector, X, Y, Z
from machwright.model.ports import Freedom, Port
from machwright.model.profile import Point, Profile
from machwright.standards.drives import GearmotorRow
from machwright.standards.materials import material
from machwright.standards.threads import thread

# The assumed envelope is drawn for this torque, in N·mm, and grows with the torque's cube root.
_DRAWN_TORQUE = 23e6
_BOLTS = (12, 16, 20, 24, 30, 36, 42, 48)
# Assumed: the radial load at the middle of the shaft over the square of its diameter, in MPa.
_RADIAL_RATING = 6.0


def shaft_end(diameter: float) -> float:
    """The assumed length of a gearmotor's shaft end of this diameter, in mm."""
    return 10 * math.ceil(0.175 * diameter)


class Gearmotor(FootedPart):
    """A braked helical-bevel gearmotor on feet, with its ratings in `row`. Sizes are in mm.

    Its ports are "foot", on z = 0, and "shaft", which lies along +Y at x = 0 and `axis_height`, with its
    shoulder at y = 0 and its key on top. All else is at y ≤ 0; the motor stands up.
    """

    row: GearmotorRow
    shaft_diameter: float

    freedoms = (Freedom("foot", "shaft"),)

    @property
    def ports(self) -> Mapping[str, Port]:
        size, length = self.shaft_diameter, self.shaft_length
        shaft = Seat(self._shaft_frame, diameter=size, length=length, fit="m6", key=self.key_seat)
        return {**super().ports, "shaft": shaft}

    def _scaled(self, size: float) -> float:
        return 5 * math.ceil(size * math.pow(self.row.torque / _DRAWN_TORQUE, 1 / 3) / 5 - 0.5)

    @property
    def axis_height(self) -> float:
        return self._scaled(355)

    @property
    def shaft_length(self) -> float:
        return shaft_end(self.shaft_diameter)

    @property
    def radial_rating(self) -> float:
        """In N."""
        return _RADIAL_RATING * self.shaft_diameter**2

    @property
    def key_seat(self) -> KeySeat:
        """Along the shaft, from its shoulder."""
        return KeySeat.under_hub(self.shaft_diameter, 0, self.shaft_length)

    @property
    def _shaft_frame(self) -> Placement:
        return Placement.at((0.0, 0.0, self.axis_height), z=Y, x=Z)

    @property
    def _motor(self) -> MotorEnvelope:
        return MotorEnvelope.of(self.row.power)

    @property
    def _bolt(self) -> int:
        return next((size for size in _BOLTS if size >= self._scaled(300) / 10), _BOLTS[-1])

    @property
    def _half_length(self) -> float:
        """Of the housing, where the bolts stand beside it."""
        return self._scaled(200)

    @property
    def _belly(self) -> float:
        """The housing's radius round the output wheel."""
        return self._scaled(280)

    @property
    def _top(self) -> float:
        """The motor's flange."""
        return self.axis_height + self._scaled(450)

    @property
    def footprint(self) -> tuple[Point, Point]:
        half, cover = self._half_length + 3 * self._bolt, self._scaled(20)
        width = max(self._scaled(370), 10 * math.ceil(self._motor.diameter / 10 + 1))
        return (-half, -cover - width), (half, -cover)

    @property
    def bounds(self) -> tuple[Vector, Vector]:
        (_, back), (half, front) = self.footprint
        half, motor = max(half, self._belly, self._motor.diameter / 2), self._motor
        far = max(half, motor.box_reach), self.shaft_length, self._top + motor.length
        return (-half, back + front, 0), far

    def joint(self, seat_thickness: float) -> BoltedJoint:
        (x0, y0), (x1, y1), bolt = *self.footprint, self._bolt
        pattern = Pattern.grid(2, 2, (x1 - x0 - 3 * bolt, y1 - y0 - 3 * bolt))
        return BoltedJoint(
            thread(f"M{bolt}"), pattern, round(1.3 * bolt), seat_thickness, materials=(self.material, None)
        )

    def build(self) -> cq.Shape:
        (_, back), (_, front) = self.footprint
        axis, half, belly, motor = self.axis_height, self._half_length, self._belly, self._motor
        foot, neck, flange = self.joint(0).clamped, self._scaled(150), self._top - self._scaled(50)
        side = [(half, foot), (half, axis - 0.75 * belly), (belly, axis - 0.4 * belly)]
        side += [(belly, axis + 0.5 * belly), (neck, axis + 1.1 * belly), (neck, flange)]
        radii = [0, 0, belly / 2, belly / 2, belly / 4, 0]
        outline = Profile.polygon([*side, *((-x, z) for x, z in reversed(side))], radii + radii[::-1])
        inset, radius = self._scaled(20), self.shaft_diameter / 2
        cover, seal, end = max(0.65 * belly, 1.6 * radius), 1.25 * radius, self.shaft_length
        # From the rear bearing cover to the shaft's chamfer.
        turned = [(0, back + front), (0.8 * cover, back + front), (cover, back), (cover, front)]
        turned += [(seal, front), (seal, 0), (radius, 0), (radius, end - 2), (radius - 2, end), (0, end)]
        shaft = shapes.without(
            shapes.revolved(Profile.polygon(turned)), [shapes.keyway_cutter(self.key_seat.keyway)]
        )
        upright = Placement.at((0.0, (back + front) / 2, self._top), z=Z, x=X)
        lantern = shapes.rod(0.7 * motor.diameter, flange - self._top, 0)
        bevel_cover = Profile.circle(0.9 * neck, (0, axis + cover + 0.55 * neck))
        return shapes.joined(
            self.foot(),
            along_y(outline, back + inset, front - inset),
            along_y(bevel_cover, back + inset / 2, front - inset / 2),
            shapes.placed(shaft.Solids()[0], self._shaft_frame),
            *(shapes.placed(solid, upright) for solid in (lantern, *motor.solids())),
        )

    @property
    def catalogue_mass(self) -> float:
        return self.row.mass

    @property
    def stock(self) -> str:
        return (
            f"Helical-bevel brake gearmotor, {self.row.order}; on feet, motor up; keyed shaft "
            f"Ø{self.shaft_diameter:g} m6 × {self.shaft_length:g} for {self.radial_rating / 1000:g} kN radial"
        )

    @property
    def assumed(self) -> str:
        if self.row.designation:
            return "envelope, feet, shaft length and radial rating are assumed: confirm them with the maker"
        return "no catalogue gearmotor: ratings are what to buy; envelope, inertia and mass are assumed"


def gearmotor_of(row: GearmotorRow, name: str = "Gearmotor") -> Gearmotor:
    """The part for a catalogue's row, or for one that says what to buy."""
    assert row.shaft_diameter, "a gearmotor on feet has a solid shaft"
    return Gearmotor(
        name=name,
        material=material("cast iron"),
        colour=colours.DARK_PAINT,
        row=row,
        shaft_diameter=row.shaft_diameter,
    )
