"""What each element of a hoist has to bear, from its duty and the masses so far."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from machwright.calc import GRAVITY
from machwright.calc.frame_analysis import (
    Combination,
    LoadCase,
    PlacedFrame,
    PointLoad,
    Structure,
    Support,
    Weight,
    analyse,
)
from machwright.calc.hoisting import MEAN_LIFT
from machwright.calc.member_checks import DeflectionLimit, Fatigue, MemberGroup
from machwright.calc.travel import TravelDuty
from machwright.calc.weld_fatigue import Life
from machwright.elements.drives import HoistDuty
from machwright.elements.drums import Drum, DrumDuty, least_drive_shaft
from machwright.elements.frames import StoolLoad
from machwright.elements.hoists.assembly import Hoist
from machwright.elements.hoists.choices import HoistChoices
from machwright.elements.hoists.duty import HoistMasses, Lifting
from machwright.elements.hoists.trolley import BEARING_BEAM, DRIVE_BEAM, FEET
from machwright.elements.reeving import RATIO, HookDuty, Reeving
from machwright.model import Point, Vector, X, Y
from machwright.model.placement import scale

AT_REST = "at rest"
_OVER_FEET = 2 * (DRIVE_BEAM, BEARING_BEAM)
# Until they are weighed: the hook block over the load, and a trolley's own mass in kg and over the load.
_BLOCK_SHARE = 0.01
_LEAST_DEAD_MASS = 600.0
_DEAD_SHARE = 0.1


@dataclass(frozen=True)
class HoistLoads:
    """`speed` is the hook's, in m/min: the one asked for, until the gearmotor is known."""

    lifting: Lifting
    choices: HoistChoices
    masses: HoistMasses
    speed: float

    @property
    def life(self) -> Life:
        return self.lifting.life(self.speed)

    @property
    def lifts(self) -> float:
        return self.lifting.lifts(self.speed)

    @property
    def hours(self) -> float:
        """Of running under full load."""
        return self.lifts * 2 * MEAN_LIFT * self.lifting.lift / (60_000 * self.speed)

    @property
    def hanging(self) -> float:
        """In kg."""
        return self.lifting.load + (self.masses.hook_block or _BLOCK_SHARE * self.lifting.load)

    @property
    def sway(self) -> float:
        """In N. The drum's drive takes one half, and the equaliser the other."""
        return self.lifting.sway * self.hanging * GRAVITY

    @property
    def hook(self) -> HookDuty:
        duty = self.lifting
        rated = (duty.load, duty.lift, self.speed, duty.group, duty.hoisting_class)
        return HookDuty(*rated, block_mass=self.masses.hook_block, lifts=self.lifts, sway=duty.sway)

    def drum(self, reeving: Reeving) -> DrumDuty:
        return DrumDuty(
            reeving.rope_force,
            reeving.rope_diameter,
            reeving.least_drum_diameter,
            RATIO * self.lifting.lift,
            reeving.block.sheave_spacing,
            lifts=self.lifts,
        )

    def drive(self, reeving: Reeving, drum: Drum) -> HoistDuty:
        """With the speed that is asked for, which the gearmotor is held against."""
        winding = self.drum(reeving)
        as_thin_ring = self._drum_mass(drum) * (drum.body_diameter / 2000) ** 2
        return HoistDuty(
            mass=self.hanging,
            speed=self.lifting.speed,
            drum_diameter=drum.pitch_diameter,
            torque=drum.torque(winding),
            radial_load=drum.reactions(winding)[0],
            drum_inertia=self.masses.drum_inertia or as_thin_ring,
            reeving_ratio=RATIO,
            reeving_efficiency=reeving.efficiency,
            least_shaft=least_drive_shaft(drum.torque(winding)),
        )

    def stools(self, hoist: Hoist) -> tuple[StoolLoad, StoolLoad]:
        """Under the drive and under the bearing."""
        drum, winding, sway = hoist.drum, self.drum(hoist.reeving), self.sway
        hub, bearing = drum.reactions(winding)
        at = hoist.trolley.gauge / 2 - drum.middle + drum.drive_length / 2
        return (
            StoolLoad(hub, at, sway / 2, sway / 4, hoist.drive.axis_height, drum.torque(winding), self.life),
            StoolLoad(bearing, 0.0, 0.0, sway / 4, hoist.bearing.axis_height, life=self.life),
        )

    def travel(self, hoist: Hoist) -> TravelDuty:
        """Wheels are rated for the load at rest. The rear ones are driven, and bear least when empty."""
        dead = self.masses.whole or _LEAST_DEAD_MASS + _DEAD_SHARE * self.lifting.load
        solution = analyse(self.structure(hoist))
        loaded, empty = (
            [solution.reaction(foot, case).force[2] for foot in FEET] for case in (AT_REST, "own weight")
        )
        share = min(sum(wheels[:2]) / sum(wheels) for wheels in (loaded, empty))
        return TravelDuty(dead + self.lifting.load, dead, max(loaded), driven_share=share)

    @property
    def beams(self) -> MemberGroup:
        fatigue = Fatigue(("hoisted load",), self.life.cycles, consequence=self.life.consequence)
        return MemberGroup("trolley", "Trolley frame", ("*",), self.choices.safety, fatigue=fatigue)

    def sag_limit(self, hoist: Hoist) -> DeflectionLimit:
        limit = hoist.trolley.gauge / self.choices.deflection_ratio
        return DeflectionLimit("trolley", "Trolley frame", ("*",), limit, (AT_REST,), bow=True)

    def structure(self, hoist: Hoist) -> Structure:
        """Feet and wheels take no moment. The rear ones hold it along X, and the drive's side along Y."""
        holding = ("x y z", "x z", "y z", "z")
        feet = zip(FEET, hoist.trolley.foot_frames, holding, _OVER_FEET, strict=True)
        hoisting = (("own weight", 1.0), ("hoisted load", 1.0))
        at_rest = (("own weight", 1.0), ("hoisted load", 1 / hoist.reeving.dynamic_factor))
        swaying = (
            Combination(f"hoisting with sway to {sign}{axis}", (*hoisting, (f"sway {axis}", way)))
            for axis in "XY"
            for sign, way in (("+", 1.0), ("−", -1.0))
        )
        return Structure(
            frames=(PlacedFrame("", hoist.frame, mass=self.masses.frame),),
            supports=tuple(Support(name, at.origin, holds, beam) for name, at, holds, beam in feet),
            cases=self._cases(hoist),
            combinations=(Combination(AT_REST, at_rest), *swaying),
            # A square frame: the bracing of each line governs.
            coupled_modes=False,
        )

    def _cases(self, hoist: Hoist) -> tuple[LoadCase, ...]:
        drum, trolley, rope, sway = hoist.drum, hoist.trolley, hoist.reeving.rope_force, self.sway
        stations = drum.drive_length / 2, drum.seat_middle, hoist.drive.joint_frame.origin[1]
        hub, seat, drive = (hoist.drum_frame.point((0, 0, z)) for z in stations)
        axle = trolley.top + hoist.reeving.equaliser.axle_height
        half_drum, share = self._drum_mass(drum) / 2, hub[1] / drum.span
        torque = drum.torque(self.drum(hoist.reeving))

        def on_equaliser(each: Vector) -> list[PointLoad]:
            return [PointLoad((x, 0.0, axle), each, on=beam) for beam, x in trolley.cross_beams.items()]

        own_weight: tuple[Weight | PointLoad, ...] = (
            Weight(),
            PointLoad(drive, _weight(hoist.drive.catalogue_mass), on=DRIVE_BEAM),
            PointLoad(hub, _weight(half_drum), on=DRIVE_BEAM),
            PointLoad(seat, _weight(half_drum + hoist.bearing.catalogue_mass), on=BEARING_BEAM),
            *on_equaliser(_weight((self.masses.equaliser or 0.0) / 2)),
            *_wheel_weights(hoist),
        )
        hoisted = (
            PointLoad(hub, (0.0, 0.0, -2 * rope * (1 - share)), (0.0, -torque, 0.0), DRIVE_BEAM),
            PointLoad(seat, (0.0, 0.0, -2 * rope * share), on=BEARING_BEAM),
            *on_equaliser((0.0, 0.0, -rope)),
        )
        across_drum = (
            PointLoad(hub, scale(X, sway / 4), on=DRIVE_BEAM),
            PointLoad(seat, scale(X, sway / 4), on=BEARING_BEAM),
            *on_equaliser(scale(X, sway / 4)),
        )
        along_drum = (PointLoad(hub, scale(Y, sway / 2), on=DRIVE_BEAM), *on_equaliser(scale(Y, sway / 4)))
        return (
            LoadCase("own weight", own_weight),
            LoadCase("hoisted load", hoisted),
            LoadCase("sway X", across_drum),
            LoadCase("sway Y", along_drum),
        )

    def _drum_mass(self, drum: Drum) -> float:
        return self.masses.drum or drum.weight / GRAVITY


def foot_forces(feet: Sequence[Point], force: Vector, at: Vector) -> list[Vector]:
    """What a stiff hoist on equally soft `feet` at z = 0 passes to each, of a force in N through `at`."""
    middle = np.mean(feet, axis=0)
    arms = np.array(feet) - middle
    moment = np.cross((at[0] - middle[0], at[1] - middle[1], at[2]), force)
    vertical = force[2] / len(feet) + arms @ np.linalg.solve(arms.T @ arms, (-moment[1], moment[0]))
    twist = moment[2] / (arms**2).sum()
    return [
        (float(force[0] / len(feet) - twist * y), float(force[1] / len(feet) + twist * x), float(z))
        for (x, y), z in zip(arms, vertical, strict=True)
    ]


def _wheel_weights(hoist: Hoist) -> list[PointLoad]:
    if not hoist.running:
        return []
    feet = zip(hoist.running.blocks, hoist.trolley.foot_frames, _OVER_FEET, strict=True)
    return [PointLoad(at.origin, _weight(block.catalogue_mass), on=beam) for block, at, beam in feet]


def _weight(mass: float) -> Vector:
    return (0.0, 0.0, -mass * GRAVITY)
