"""The loads on an exciter, and its checks. The sizing and the final evaluation call the same functions."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import GRAVITY, Check, Load
from machwright.calc.bearings import friction_torque
from machwright.calc.deflection import PointMass
from machwright.calc.exciter import angular_speed
from machwright.calc.run_up import run_up_torque
from machwright.calc.vibration import ForcedVibration
from machwright.elements import bearings, drives, shafts
from machwright.machines.stone_crusher.exciter import Cartridges, Exciter
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.model import about
from machwright.sizing import Masses

_WEIGHTS = ("weight 1", "weight 2")


@dataclass(frozen=True)
class LoadedExciter:
    """Of two cartridges, the driven one is checked: the other has less of every load."""

    spec: StoneCrusherSpec
    exciter: Exciter
    motion: ForcedVibration
    masses: Masses

    @property
    def working_power(self) -> float:
        """Of both exciters, in kW: crushing, and the friction of the bearings."""
        friction = friction_torque("spherical roller", self.exciter.housing.bearing.bore, self.motion.force)
        crushing = self.motion.power(self.spec.choices.crushing_lag)
        return crushing + friction * angular_speed(self.motion.speed_rpm) / 1e6

    @property
    def thrust(self) -> float:
        """In N: the cardan shaft slides under its working torque with every stroke."""
        return drives.spline_thrust(self._working_torque / 2, self.exciter.stub.diameter)

    def checks(self) -> Iterator[Check]:
        """About the vibrating frame's roles. The bearing comes first: sizing stops at the first failure."""
        exciter, loaded, shock = self.exciter, self._loaded(), self.spec.choices.exciter.shock_factor
        force, weights = self.motion.force / exciter.WEIGHTS, f"{exciter.SPINDLES}/weight *"
        # The inertia mostly relieves the bearings. That is not counted on: the stone shifts its phase.
        # Only that of the driven end adds, to the far bearing.
        driven_end = self._loaded(shaken_up_to=exciter.spindle.stack["weight 1"].middle)
        radial = (force, *loaded.radial_loads, *driven_end.radial_loads)
        yield from about("housing *", self._bearing_checks(*radial))
        yield from about(exciter.SPINDLES, self._shaft_checks(loaded))
        yield from about(weights, exciter.weight.checks("weight", force=force, shock=shock))
        bolts = bearings.turning_load_checks("housing", exciter.housing, self.motion.force / 4)
        yield from about("housing */bolts", bolts)

    def _bearing_checks(self, *radial: float) -> tuple[Check, ...]:
        given, choices, row = self.spec.requirements, self.spec.choices.exciter, self.exciter.housing.bearing
        service = bearings.Service(
            speed=self.motion.speed_rpm,
            life=given.bearing_life,
            lubrication=choices.grease,
            reliability=given.bearing_reliability,
            vibrating=True,
            shock=choices.shock_factor,
        )
        title, load = f"Exciter bearing {row.designation}", Load((max(radial), 0.0, self.thrust))
        return service.checks("exciter_bearing", title, row, load, least=min(radial))

    def _shaft_checks(self, loaded: shafts.LoadedRotor) -> Iterator[Check]:
        rotor, choices = self.exciter.spindle, self.spec.choices.exciter
        shock, safety, factors = choices.shock_factor, choices.fatigue_safety, choices.shaft_factors.factors
        strength = shafts.Strength(shock=shock, safety=safety, factors=factors, bending="pulsating")
        yield from loaded.strength("exciter_shaft", strength)
        weights = dict.fromkeys(_WEIGHTS, self.masses["weight_mass_kg"])
        cardan = PointMass(rotor.start, self.masses["cardan_end_mass_kg"])
        yield rotor.critical_speed("exciter_shaft", self.motion.speed_rpm, weights, cardan)
        for check in loaded.key("weight 1", "weight_key", "Weight's key", shafts.KeyRating(shock=shock)):
            yield replace(check, subjects=("weight * hub",))

    @property
    def _working_torque(self) -> float:
        return 1e6 * self.working_power / angular_speed(self.motion.speed_rpm)

    @property
    def _peak_torque(self) -> float:
        """On one exciter. The motor starts as hard as it can, however long the run-up may take."""
        inertia, time = self.masses["exciter_inertia_kg_m2"], self.spec.requirements.run_up_time
        run_up = 1000 * drives.STARTING * run_up_torque(inertia, self.motion.speed_rpm, time)
        lifting, motor = self.motion.moment / 2 * GRAVITY, drives.STARTING * self.masses["drive_torque_n_mm"]
        return max(run_up + lifting, self._working_torque, motor / 2)

    def _loaded(self, shaken_up_to: float = math.inf) -> shafts.LoadedRotor:
        """With the weights down, when the frame is at its highest and its inertia lifts the shaft.

        The weights' own inertia outdoes their weight and would only relieve it, as a coupling's would.
        """
        rotor, torque, count = self.exciter.spindle, self._peak_torque, self.exciter.WEIGHTS
        taken, shaking = 2 * torque / count, GRAVITY - self.motion.acceleration
        weight = Load((self.motion.force / count, 0.0, 0.0), (0.0, 0.0, -taken))
        cardan = (self.masses["cardan_end_mass_kg"] * shaking, 0.0, -self.thrust)
        return rotor.under(
            *(rotor.on(role, weight) for role in _WEIGHTS),
            Load(cardan, (0.0, 0.0, torque), at=(0.0, 0.0, rotor.start)),
            # What the weights do not take goes on to the other cartridge.
            Load(moment=(0.0, 0.0, 2 * taken - torque), at=(0.0, 0.0, rotor.end)),
            *(
                load
                for load in rotor.inertia((shaking, 0.0, 0.0), {})
                if load.at and load.at[2] < shaken_up_to
            ),
        )


def driving_key_checks(exciter: Exciter, torque: float) -> Iterator[Check]:
    """Each exciter takes half of the motor's rated `torque`, and a coupling half of that."""
    key, steel = exciter.spindle.key, exciter.steel
    stub = drives.end_key_checks("exciter_key", "Exciter's driving key", key("stub"), steel, torque / 2)
    yield from about("cardan */hub 2", stub)
    if isinstance(exciter, Cartridges):
        tail = drives.end_key_checks("coupling_key", "Key of the coupling", key("tail"), steel, torque / 4)
        yield from about("vibrating frame/exciter */coupling/hub *", tail)
