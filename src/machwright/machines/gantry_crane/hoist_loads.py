"""What each element of a hoist has to do, from the crane's duty and the masses so far."""

from dataclasses import dataclass, replace

from machwright.calc.constants import GRAVITY
from machwright.calc.frame import Frame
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
from machwright.calc.frame_analysis.structure import Load
from machwright.calc.hoisting import MEAN_LIFT
from machwright.calc.member_checks import DeflectionLimit, Fatigue, MemberGroup
from machwright.calc.travel import TravelDuty
from machwright.calc.weld_fatigue import Life
from machwright.elements.drives.sizing import HoistDuty
from machwright.elements.drums.drum import Drum, DrumDuty
from machwright.elements.drums.sizing import least_drive_shaft
from machwright.elements.frames.stool_sizing import StoolLoad
from machwright.elements.reeving.sizing import RATIO, HookDuty, Reeving
from machwright.machines.gantry_crane.hoist import Hoist
from machwright.machines.gantry_crane.life import hoist_lifts, structure_life
from machwright.machines.gantry_crane.requirements import HOOKS
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.machines.gantry_crane.trolley import SIDE_BEAMS
from machwright.model.placement import Vector, X, Y, scale
from machwright.sizing.machine import Masses

_DRIVE, _BEARING = SIDE_BEAMS


@dataclass(frozen=True)
class HoistLoads:
    """`masses` is empty in the loop's first round. `speed` is the hook's, in m/min."""

    spec: GantryCraneSpec
    masses: Masses
    speed: float

    def on(self, hoist: Hoist) -> "HoistLoads":
        """At the speed that this hoist has."""
        return replace(self, speed=hoist.speed)

    @property
    def life(self) -> Life:
        return structure_life(self.spec, self.speed)

    @property
    def hours(self) -> float:
        """Of running under full load."""
        lifted = hoist_lifts(self.spec, self.speed) * 2 * MEAN_LIFT * self.spec.requirements.lift_height
        return lifted / (60_000 * self.speed)

    @property
    def hook(self) -> HookDuty:
        needs = self.spec.requirements
        return HookDuty(
            needs.load / HOOKS,
            needs.lift_height,
            self.speed,
            needs.duty_group,
            needs.hoisting_class,
            self.masses.get("hook_block_mass_kg"),
            hoist_lifts(self.spec, self.speed),
            self.spec.choices.gantry.sway,
        )

    @property
    def hanging(self) -> float:
        """In kg."""
        return self.hook.load + self.masses.get("hook_block_mass_kg", self.hook.load / 100)

    @property
    def sway(self) -> float:
        """In N. The drum's drive takes one half, and the equaliser the other."""
        return self.spec.choices.gantry.sway * self.hanging * GRAVITY

    def drum(self, reeving: Reeving) -> DrumDuty:
        wound = RATIO * self.spec.requirements.lift_height
        return DrumDuty(
            reeving.rope_force,
            reeving.rope_diameter,
            reeving.least_drum_diameter,
            wound,
            reeving.block.sheave_spacing,
            lifts=hoist_lifts(self.spec, self.speed),
        )

    def drive(self, reeving: Reeving, drum: Drum) -> HoistDuty:
        """With the speed that is asked for, which the gearmotor is held against."""
        duty = self.drum(reeving)
        return HoistDuty(
            mass=self.hanging,
            speed=self.spec.requirements.hoist_speed,
            drum_diameter=drum.pitch_diameter,
            torque=drum.torque(duty),
            radial_load=drum.reactions(duty)[0],
            drum_inertia=self.masses.get("drum_inertia_kg_m2", 0.0),
            reeving_ratio=RATIO,
            reeving_efficiency=reeving.efficiency,
            least_shaft=least_drive_shaft(drum.torque(duty)),
        )

    def stools(self, hoist: Hoist) -> tuple[StoolLoad, StoolLoad]:
        """Under the drive and under the bearing."""
        drum, duty = hoist.drum, self.drum(hoist.reeving)
        hub, bearing = drum.reactions(duty)
        at = hoist.trolley.gauge / 2 - drum.middle + drum.drive_length / 2
        return (
            StoolLoad(
                hub, at, self.sway / 2, self.sway / 4, hoist.drive.axis_height, drum.torque(duty), self.life
            ),
            StoolLoad(bearing, 0.0, 0.0, self.sway / 4, hoist.bearing.axis_height, life=self.life),
        )

    def travel(self, hoist: Hoist) -> TravelDuty:
        """Wheels are rated for the load at rest. The rear ones are driven, and bear least when empty."""
        dead = self.masses.get("hoist_mass_kg", 600 + self.hook.load / 10)
        structure = self.structure(hoist, hoist.frame)
        solution = analyse(structure)
        loaded, empty = (
            [solution.reaction(one.name, load).force[2] for one in structure.supports]
            for load in ("at rest", "own weight")
        )
        share = min(sum(wheels[:2]) / sum(wheels) for wheels in (loaded, empty))
        return TravelDuty(dead + self.hook.load, dead, max(loaded), driven_share=share)

    @property
    def beams(self) -> MemberGroup:
        pins = self.spec.choices.gantry
        return MemberGroup(
            "trolley",
            "Trolley frame",
            ("*",),
            pins.safety,
            fatigue=Fatigue(("hoisted load",), self.life.cycles, consequence=self.life.consequence),
        )

    def sag_limit(self, hoist: Hoist) -> DeflectionLimit:
        limit = hoist.trolley.gauge / self.spec.choices.gantry.deflection_ratio
        return DeflectionLimit("trolley", "Trolley frame", ("*",), limit, ("at rest",), bow=True)

    def structure(self, hoist: Hoist, frame: Frame) -> Structure:
        """Feet and wheels take no moment, as the gantry's analysis assumes."""
        supports = []
        for index, at in enumerate(hoist.trolley.foot_frames):
            rear, beam = index < 2, (_DRIVE, _BEARING)[index % 2]
            holds = "z" + " x" * rear + " y" * (beam == _DRIVE)
            supports.append(Support(f"foot {index + 1}", at.origin, holds, beam))
        hoisting = (("own weight", 1.0), ("hoisted load", 1.0))
        return Structure(
            frames=(PlacedFrame("", frame, mass=self.masses.get("trolley_frame_mass_kg")),),
            supports=tuple(supports),
            # A square frame: the bracing of each line governs.
            coupled_modes=False,
            cases=tuple(LoadCase(name, tuple(loads)) for name, loads in self._cases(hoist).items()),
            combinations=(
                Combination("at rest", (("own weight", 1.0), ("hoisted load", 1 / hoist.dynamic_factor))),
                *(
                    Combination(f"hoisting with sway to {sign}{axis}", (*hoisting, (f"sway {axis}", way)))
                    for axis in "XY"
                    for sign, way in (("+", 1.0), ("−", -1.0))
                ),
            ),
        )

    def _cases(self, hoist: Hoist) -> dict[str, list[Load]]:
        drum, trolley, rope = hoist.drum, hoist.trolley, hoist.reeving.rope_force
        hub, seat = (hoist.drum_frame.point((0, 0, z)) for z in (drum.drive_length / 2, drum.seat_middle))
        drive = hoist.drum_frame.point((0, 0, hoist.drive.joint_frame.origin[1]))
        axle = trolley.top + hoist.reeving.equaliser.axle_height
        uprights = {f"cross beam {i + 1}": (x, 0.0, axle) for i, x in enumerate(trolley.equaliser_beams)}
        drum_mass = self.masses.get("drum_mass_kg", drum.weight / GRAVITY)
        share = hub[1] / drum.span

        def down(newtons: float) -> Vector:
            return (0.0, 0.0, -newtons)

        def sway(way: Vector, on_drum: list[Load]) -> list[Load]:
            return on_drum + [PointLoad(at, scale(way, self.sway / 4), on=on) for on, at in uprights.items()]

        equaliser = self.masses.get("equaliser_mass_kg", 0.0) * GRAVITY / 2
        torque = drum.torque(self.drum(hoist.reeving))
        return {
            "own weight": [
                Weight(),
                PointLoad(drive, down((hoist.drive.catalogue_mass or 0) * GRAVITY), on=_DRIVE),
                PointLoad(hub, down(drum_mass * GRAVITY / 2), on=_DRIVE),
                PointLoad(
                    seat, down((drum_mass / 2 + (hoist.bearing.catalogue_mass or 0)) * GRAVITY), on=_BEARING
                ),
                *(PointLoad(at, down(equaliser), on=on) for on, at in uprights.items()),
            ],
            "hoisted load": [
                PointLoad(hub, down(2 * rope * (1 - share)), (0.0, -torque, 0.0), _DRIVE),
                PointLoad(seat, down(2 * rope * share), on=_BEARING),
                *(PointLoad(at, down(rope), on=on) for on, at in uprights.items()),
            ],
            "sway X": sway(
                X,
                [
                    PointLoad(at, scale(X, self.sway / 4), on=on)
                    for on, at in ((_DRIVE, hub), (_BEARING, seat))
                ],
            ),
            "sway Y": sway(Y, [PointLoad(hub, scale(Y, self.sway / 2), on=_DRIVE)]),
        }


def loaded(spec: GantryCraneSpec, hoist: Hoist, masses: Masses) -> Hoist:
    """With the rope force of this duty and these masses, at its own speed."""
    hook = HoistLoads(spec, masses, hoist.speed).hook
    return replace(hoist, reeving=hoist.reeving.under(hook, spec.choices.reeving))
