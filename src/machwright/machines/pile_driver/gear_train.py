"""The row of shafts: where each stands, how it is turned at rest, and what loads it."""

from dataclasses import dataclass

from machwright.calc import gears
from machwright.calc.constants import GRAVITY
from machwright.calc.sections import round_area
from machwright.calc.shaft import Force, LoadedShaft, Torque
from machwright.elements.bolts.joint import centred
from machwright.elements.shafts.shaft import Shaft
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.half_shafts import TIP_GAP, HalfShafts
from machwright.machines.pile_driver.pinion_shaft import PinionShaft
from machwright.model.assembly import Instance, Joint
from machwright.model.placement import Placement, Y, Z, opposite

# The coordinate of the motion: the eccentrics' angle from hanging straight down.
TURN = "shaft angle"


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

    def shafts(self, height: float) -> list[Instance]:
        """All shafts, `height` above z = 0, with the weights hanging down and the teeth in mesh."""

        def facing_front(x: float) -> Placement:
            return Placement.at((x, 0, height), z=opposite(Y), x=opposite(Z))

        rotor, drive = self.eccentric_shaft.assembly(), self.pinion_shaft.assembly()
        instances = [
            Instance(rotor, facing_front(x), Joint("revolute", TURN, (-1) ** index))
            for index, x in enumerate(self.eccentric_stations)
        ]
        for side in (1, -1):
            # In a shaft's frame the row runs along Y. With an even count the two end gears turn opposite
            # ways, and so do the pinions; but one is turned about, so both motors have the same hand.
            angle = self.eccentric_shaft.gear.meshing_angle(90 * side, self.pinion_shaft.pinion.teeth)
            turned = Placement.turned(angle) @ Placement.along_z(0, flipped=side < 0)
            joint = Joint("revolute", TURN, self.ratio)
            instances.append(Instance(drive, facing_front(side * self.pinion_station) @ turned, joint))
        return instances


def eccentric_shaft_loading(rotor: EccentricShaft, count: int, force: float, torque: float) -> LoadedShaft:
    """The shaft next to a pinion, at the instant when `force`, that of one weight, joins the tooth forces.

    Its gear takes `torque` from the pinion and passes on all but its own shaft's share. Both tangential
    forces then point the same way, and the radial ones oppose each other. Its own weight joins them; its
    inertia in the shaken case acts against `force`, and is left out. Of half shafts, it is one half.
    """
    middle, share, masses = rotor.end, 2 / count, eccentric_shaft_masses(rotor)
    driving = gears.tangential_force(torque, rotor.gear.pitch_diameter)
    teeth = Force(middle, gears.radial_force(driving * share), driving * (2 - share))
    along, own, thickness = force / teeth.resultant, torque * share, rotor.eccentric.thickness
    weights = [middle - rotor.eccentric_middle, middle + rotor.eccentric_middle]
    driven = Torque(middle, own, rotor.gear.width)
    if isinstance(rotor, HalfShafts):
        tip, weights = rotor.gear.width / 2 - TIP_GAP, [rotor.eccentric_middle - TIP_GAP]
        driven = Torque(tip / 2, own / 2, tip)
    part = len(weights) / 2
    return LoadedShaft(
        masses.bearings,
        (
            Force(driven.z, part * teeth.x, part * teeth.y),
            *(Force(z, along * teeth.x, along * teeth.y) for z in weights),
            *(Force(each.z, y=each.y * GRAVITY) for each in masses.loads),
        ),
        (driven, *(Torque(z, -own / 2, thickness) for z in weights)),
    )


def eccentric_shaft_masses(rotor: EccentricShaft) -> LoadedShaft:
    """Its masses in kg, as loads along y. Of half shafts, it is one half."""
    body = rotor.eccentric
    weight = body.outline.area * body.thickness * body.material.density * 1e-9
    if isinstance(rotor, HalfShafts):
        tip = Force((rotor.gear.width / 2 - TIP_GAP) / 2, y=rotor.gear.estimated_mass / 2)
        carried = (tip, Force(rotor.eccentric_middle - TIP_GAP, y=weight))
        return LoadedShaft(rotor.supports, (*carried, *_step_masses(rotor.shaft)))
    middle = rotor.end
    weights = (Force(middle + side * rotor.eccentric_middle, y=weight) for side in (-1, 1))
    return LoadedShaft(
        (middle - rotor.bearing_middle, middle + rotor.bearing_middle),
        (Force(middle, y=rotor.gear.estimated_mass), *weights, *_step_masses(rotor.shaft)),
    )


def pinion_shaft_masses(drive: PinionShaft) -> LoadedShaft:
    """Its masses in kg, as loads along y."""
    middle = drive.closed_end
    return LoadedShaft(
        (middle - drive.bearing_middle, middle + drive.bearing_middle),
        (Force(middle, y=drive.pinion.estimated_mass), *_step_masses(drive.shaft)),
    )


def pinion_shaft_loading(drive: PinionShaft, masses: LoadedShaft, acceleration: float) -> LoadedShaft:
    """At the motor's rated torque, when weight and inertia join the teeth's tangential force."""
    middle, torque = drive.closed_end, drive.motor.torque
    tangential = gears.tangential_force(torque, drive.pinion.pitch_diameter)
    shaken = (Force(each.z, y=each.y * (GRAVITY + acceleration)) for each in masses.loads)
    return LoadedShaft(
        masses.bearings,
        (Force(middle, gears.radial_force(tangential), tangential), *shaken),
        (Torque(drive.shaft.length, torque), Torque(middle, -torque, drive.pinion.width)),
    )


def _step_masses(shaft: Shaft) -> list[Force]:
    """Keyways, grooves and bores count as full, which covers the rings and keys on it."""
    density = shaft.material.density * 1e-9
    return [
        Force(end - step.length / 2, y=round_area(step.diameter) * step.length * density)
        for step, end in zip(shaft.steps, shaft.shoulders[1:], strict=True)
    ]
