"""The row of shafts: the pinion shafts at its ends, where each shaft stands, and how it is turned at rest."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from machwright.calc import Unloaded
from machwright.elements import shafts
from machwright.elements.bolts import centred
from machwright.elements.drives import HydraulicMotor
from machwright.elements.gears import Gear, Meshed
from machwright.elements.shafts import DIAMETER_STEP, Bore, Clip, Keyed, Rolling, Rotor, Shaft, Step
from machwright.elements.stock import colours
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.model import Gap, Group, Joint, Placement, Stack, Y, Z, opposite
from machwright.sizing import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material

# The coordinate of the motion: the eccentrics' angle from hanging straight down.
TURN = "shaft angle"
PINION_HOUSING_FIT = "H7"
_SEAT_FIT = "k6"
_HUB_FIT = "m6"
_RUN_UP_FIT = "f8"
# Between the shaft's end and the motor's pilot.
_END_GAP = 3
_ONLY_TIMES = Unloaded("each shaft has its own motor, so the mesh only keeps them in time")


@dataclass(frozen=True)
class PinionShaft:
    """Along Z about the pinion's middle, towards the motor, whose shaft sits in its bored end."""

    material: Material
    bearing: BearingRow
    pinion: Gear
    motor: HydraulicMotor
    bearing_start: float
    boss_face: float
    motor_face: float

    @property
    def hub_masses(self) -> dict[str, float]:
        return {"pinion": self.pinion.estimated_mass}

    @property
    def closed_end(self) -> float:
        """How far the shaft reaches on the side away from the motor."""
        outer_face = self.bearing_start + self.bearing.width
        return round_up(outer_face + shafts.circlip_room(self.bearing.bore) + 1, 1)

    @cached_property
    def rotor(self) -> Rotor:
        seat, hub, motor = self.bearing.bore, self.pinion.bore, self.motor
        bare = Gap(self.bearing_start - self.pinion.width / 2)
        motor_end = (self.motor_face - motor.flange.pilot_length - _END_GAP) // 1
        depth = motor_end - (self.motor_face - motor.reach) + 2 * _END_GAP
        steps = (
            Step(seat, self.closed_end - self.bearing_start, _SEAT_FIT, bearing=True),
            Step(hub + DIAMETER_STEP, bare.length),
            Step(hub, self.pinion.width, _HUB_FIT),
            Step(hub, bare.length, _RUN_UP_FIT),
            Step(seat, motor_end - self.bearing_start, _SEAT_FIT, bearing=True),
        )
        bore, bright = Bore(motor.shaft_diameter, round_up(depth, 1)), colours.BRIGHT_STEEL
        shaft = Shaft(name="Pinion shaft", material=self.material, colour=bright, steps=steps, bore=bore)
        stack = Stack.about(
            Keyed("pinion", self.pinion),
            below=(bare, Rolling("bearing 1", self.bearing), Clip()),
            above=(Clip(), bare, Rolling("bearing 2", self.bearing), Clip()),
        )
        return Rotor(shaft, stack, start=-self.closed_end)


@dataclass(frozen=True)
class GearTrain:
    """The row runs along X about x = 0. The motors face opposite ways, so that the machine balances."""

    count: int
    eccentric_shaft: EccentricShaft
    pinion_shaft: PinionShaft

    @property
    def shaft_pitch(self) -> float:
        return self.eccentric_shaft.gear.pitch_diameter

    @property
    def eccentric_stations(self) -> list[float]:
        return centred(self.count, self.shaft_pitch)

    @property
    def pinion_station(self) -> float:
        return self.eccentric_stations[-1] + (self.shaft_pitch + self.pinion_shaft.pinion.pitch_diameter) / 2

    @property
    def ratio(self) -> float:
        """Motor speed over eccentric speed."""
        return self.eccentric_shaft.gear.teeth / self.pinion_shaft.pinion.teeth

    def add_to(self, exciter: Group, height: float) -> None:
        """All shafts, `height` above z = 0, with the weights hanging down and the teeth in mesh."""

        def facing_front(x: float) -> Placement:
            return Placement.at((x, 0, height), z=opposite(Y), x=opposite(Z))

        main, gears = self.eccentric_shaft.group().assembly(), []
        for index, x in enumerate(self.eccentric_stations):
            role, joint = f"eccentric shaft {index + 1}", Joint("revolute", TURN, (-1) ** index)
            gears.append(exciter.add(role, main, facing_front(x), joint=joint) / "gear")
        for number, pair in enumerate(pairwise(gears), start=1):
            exciter.join(f"gear mesh {number}", Meshed(*pair), _ONLY_TIMES if self.count == 2 else None)

        drive = self.pinion_shaft.rotor.group("Pinion shaft assembly")
        drive.note("Built up inside the gear case. The key in the bore goes in with the motor.")
        joint = Joint("revolute", TURN, self.ratio)
        for number, side, gear in ((1, 1, gears[-1]), (2, -1, gears[0])):
            # In a shaft's frame the row runs along Y. With an even count the two end gears turn opposite
            # ways, and so do the pinions; but one is turned about, so both motors have the same hand.
            angle = self.eccentric_shaft.gear.meshing_angle(90 * side, self.pinion_shaft.pinion.teeth)
            turned = Placement.turned(angle) @ Placement.along_z(0, flipped=side < 0)
            place = facing_front(side * self.pinion_station) @ turned
            shaft = exciter.add(f"pinion shaft {number}", drive.assembly(), place, joint=joint)
            exciter.join(f"pinion mesh {number}", Meshed(shaft / "pinion", gear))
