"""A pinion shaft with all that it carries. Its motor's shaft sits in its bored end."""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.drives.hydraulic_motor import HydraulicMotor
from machwright.elements.gears.gear import Gear
from machwright.elements.pins.circlip import CirclipSeat
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.shafts.shaft import DIAMETER_STEP, Bore, Shaft, Step
from machwright.elements.stock import colours
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, Note
from machwright.model.placement import ORIGIN, Placement, Y, Z
from machwright.sizing.chooser import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material

BEARING_SEAT_FIT, HOUSING_FIT = "k6", "H7"
_HUB_FIT, _RUN_UP_FIT = "m6", "f8"

_END_GAP = 3


@dataclass(frozen=True)
class PinionShaft:
    """Every station is measured from the pinion's middle, towards the motor."""

    material: Material
    bearing: BearingRow
    pinion: Gear
    motor: HydraulicMotor
    bearing_middle: float
    boss_face: float
    motor_face: float

    @property
    def bearing_inner_face(self) -> float:
        return self.bearing_middle - self.bearing.width / 2

    @property
    def bearing_outer_face(self) -> float:
        return self.bearing_middle + self.bearing.width / 2

    @property
    def closed_end(self) -> float:
        """How far the shaft reaches on the side away from the motor."""
        return round_up(self.bearing_outer_face + CirclipSeat(self.bearing.bore, 0, 1).room + 1, 1)

    @property
    def motor_end(self) -> float:
        return (self.motor_face - self.motor.flange.pilot_length - _END_GAP) // 1

    @cached_property
    def shaft(self) -> Shaft:
        bearing, hub, half = self.bearing.bore, self.pinion.bore, self.pinion.width / 2
        middle, inner, outer = self.closed_end, self.bearing_inner_face, self.bearing_outer_face
        depth = self.motor_end - (self.motor_face - self.motor.reach) + 2 * _END_GAP
        return Shaft(
            name="Pinion shaft",
            material=self.material,
            colour=colours.BRIGHT_STEEL,
            steps=(
                Step(bearing, self.closed_end - inner, BEARING_SEAT_FIT, bearing=True),
                Step(hub + DIAMETER_STEP, inner - half),
                Step(hub, 2 * half, _HUB_FIT),
                Step(hub, inner - half, _RUN_UP_FIT),
                Step(bearing, self.motor_end - inner, BEARING_SEAT_FIT, bearing=True),
            ),
            keys=(KeySeat.under_hub(hub, middle - half, middle + half),),
            circlips=(
                CirclipSeat(bearing, middle - outer, -1),
                CirclipSeat(hub, middle + half, 1),
                CirclipSeat(bearing, middle + outer, 1),
            ),
            bore=Bore(self.motor.shaft_diameter, round_up(depth, 1)),
        )

    def assembly(self) -> Assembly:
        """Along Z about the pinion's middle, with the keyways towards X."""
        shaft_frame = Placement.along_z(-self.closed_end)
        children = (
            Instance(self.shaft, shaft_frame),
            Instance(self.pinion, Placement.along_z(-self.pinion.width / 2)),
            *(
                Instance(
                    bearing_part(self.bearing),
                    Placement.along_z(side * self.bearing_inner_face, flipped=side < 0),
                )
                for side in (-1, 1)
            ),
            *within(shaft_frame, self.shaft.fittings),
            *within(Placement.along_z(self.motor_face), [self.motor.key_seat.instance]),
        )
        seat = (0, 0, -self.bearing_middle)
        features = (
            CuttingPlane(origin=ORIGIN, normal=Y),
            Distance(start=seat, end=(0, 0, self.bearing_middle)),
            Fit(centre=ORIGIN, axis=Z, diameter=self.pinion.bore, hole="H7", shaft=_HUB_FIT),
            Fit(centre=seat, axis=Z, diameter=self.bearing.bore, hole=None, shaft=BEARING_SEAT_FIT),
            Note(text="Built up inside the gear case. The key in the bore goes in with the motor."),
        )
        return Assembly("Pinion shaft assembly", children, features)
