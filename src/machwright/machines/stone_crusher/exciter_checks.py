"""The loads on an exciter, and its checks. The sizing and the final evaluation call the same functions."""

from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc import GRAVITY, Check, Load
from machwright.calc.bearings import friction_torque
from machwright.calc.deflection import PointMass
from machwright.calc.exciter import angular_speed
from machwright.calc.run_up import run_up_torque
from machwright.calc.vibration import ForcedVibration
from machwright.elements.bearings import FlangedHousing, Service
from machwright.elements.drives import HUB_STEEL, STARTING, spline_thrust
from machwright.elements.shafts import LoadedRotor, Strength, key_checks
from machwright.machines.stone_crusher.exciter import Exciter
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.model import about
from machwright.standards.materials import material

_WEIGHTS = ("weight 1", "weight 2")


@dataclass(frozen=True)
class LoadedExciter:
    """Of two cartridges, the driven one is checked: the other has less of every load.

    Masses are in kg: a weight's, and what the cardan shaft hangs on the stub. `inertia` is of one exciter,
    in kg·m². `drive_torque` is the motor's rated one at the exciters' speed, for both together, in N·mm.
    """

    spec: StoneCrusherSpec
    exciter: Exciter
    motion: ForcedVibration
    weight_mass: float
    cardan_mass: float
    inertia: float
    drive_torque: float

    @property
    def working_power(self) -> float:
        """Of both, in kW: crushing, and the friction of the bearings."""
        friction = friction_torque("spherical roller", self.exciter.housing.bearing.bore, self.motion.force)
        crushing = self.motion.power(self.spec.choices.crushing_lag)
        return crushing + friction * angular_speed(self.motion.speed_rpm) / 1e6

    @property
    def thrust(self) -> float:
        """In N: the cardan shaft slides under its working torque with every stroke."""
        return spline_thrust(self._working_torque / 2, self.exciter.stub.diameter)

    def checks(self) -> Iterator[Check]:
        """About the vibrating frame's roles. The bearing comes first: sizing stops at the first failure."""
        exciter, motion, choices = self.exciter, self.motion, self.spec.choices.exciter
        rotor, loaded, shock = exciter.spindle.rotor, self._loaded(), choices.shock_factor
        force, weights = motion.force / exciter.WEIGHTS, f"{exciter.SPINDLES}/weight *"
        # The inertia mostly relieves the bearings. That is not counted on: the stone shifts its phase.
        yield from about("housing *", self._bearing_checks(force, *loaded.radial_loads))
        strength = Strength(
            shock=shock,
            safety=choices.fatigue_safety,
            factors=choices.shaft_factors.factors,
            bending="pulsating",
        )
        yield from about(exciter.SPINDLES, loaded.strength("exciter_shaft", strength))
        masses, end = dict.fromkeys(_WEIGHTS, self.weight_mass), PointMass(rotor.start, self.cardan_mass)
        yield from about(
            exciter.SPINDLES, rotor.critical_speed("exciter_shaft", motion.speed_rpm, masses, end)
        )
        joint, torque = (rotor.key("weight 1"), exciter.steel, material(STEEL)), loaded.torque("weight 1")
        yield from about(
            f"{weights} hub", key_checks("weight_key", "Weight's key", *joint, torque=torque, shock=shock)
        )
        yield from about(weights, exciter.weight.checks("weight", force=force, shock=shock))
        yield from housing_checks(exciter.housing, motion.force)

    def _bearing_checks(self, *radial: float) -> tuple[Check, ...]:
        given, choices, row = self.spec.requirements, self.spec.choices.exciter, self.exciter.housing.bearing
        service = Service(
            speed=self.motion.speed_rpm,
            life=given.bearing_life,
            lubrication=choices.grease,
            reliability=given.bearing_reliability,
            vibrating=True,
            shock=choices.shock_factor,
        )
        title, load = f"Exciter bearing {row.designation}", Load((max(radial), 0.0, self.thrust))
        return service.checks("exciter_bearing", title, row, load, least=min(radial))

    @property
    def _working_torque(self) -> float:
        return 1e6 * self.working_power / angular_speed(self.motion.speed_rpm)

    @property
    def _peak_torque(self) -> float:
        """On one exciter. The motor starts as hard as it can, however long the run-up may take."""
        motion = self.motion
        run_up = 1000 * run_up_torque(self.inertia, motion.speed_rpm, self.spec.requirements.run_up_time)
        lifting = motion.moment / 2 * GRAVITY
        return max(STARTING * run_up + lifting, self._working_torque, STARTING * self.drive_torque / 2)

    def _loaded(self) -> LoadedRotor:
        """With the weights down, when the frame is at its highest and its inertia lifts the shaft.

        The weights' own inertia outdoes their weight and would only relieve it, as a coupling's would.
        """
        exciter, rotor, torque = self.exciter, self.exciter.spindle.rotor, self._peak_torque
        taken, shaking = 2 * torque / exciter.WEIGHTS, GRAVITY - self.motion.acceleration
        weight = Load((self.motion.force / exciter.WEIGHTS, 0.0, 0.0), (0.0, 0.0, -taken))
        return rotor.under(
            *(rotor.on(role, weight) for role in _WEIGHTS),
            Load(
                (self.cardan_mass * shaking, 0.0, -self.thrust), (0.0, 0.0, torque), (0.0, 0.0, rotor.start)
            ),
            # What the weights do not take goes on to the other cartridge.
            Load(moment=(0.0, 0.0, 2 * taken - torque), at=(0.0, 0.0, rotor.end)),
            *rotor.inertia((shaking, 0.0, 0.0), {}),
        )


def driving_key_checks(exciter: Exciter, drive_torque: float) -> Iterator[Check]:
    """About the whole machine's roles. Each exciter takes half of the torque, and a coupling half of that."""
    keys = [("cardan */hub 2", "exciter_key", "Exciter's driving key", "stub", 1 / 2)]
    if exciter.spindle.tail:
        hubs = "vibrating frame/exciter */coupling/hub *"
        keys.append((hubs, "coupling_key", "Key of the cartridges' coupling", "tail", 1 / 4))
    for subject, id, title, seat, share in keys:
        joint = exciter.spindle.rotor.key(seat), exciter.steel, material(HUB_STEEL)
        yield from about(subject, key_checks(id, title, *joint, torque=share * drive_torque, shock=STARTING))


def housing_checks(housing: FlangedHousing, force: float) -> list[Check]:
    """Each takes a quarter of the exciters' `force`, which turns."""
    load = Load(force_amplitude=(force / 4, 0.0, 0.0), at=(0.0, 0.0, housing.middle))
    return about("housing */bolts", housing.bolt_checks("housing", "Bearing housing's bolts", load))
