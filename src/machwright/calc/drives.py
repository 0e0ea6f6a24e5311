"""A hoist's drive: power, torque, speed, starting and braking."""

import math
from dataclasses import dataclass, replace

from machwright.calc.check import Check, Checks, Term
from machwright.calc.constants import GRAVITY
from machwright.standards.drives import GearmotorRow

# Efficiencies, after Čveljo 2015, 5.4.1.
GEAR, _DRUM, _BRAKE = 0.97, 0.98, 0.99
# Gears and brake add to the motor's inertia; the hoist starts and stops within this time, in s.
_ROTATING, _RAMP = 1.15, 1.0
# Customary: a cage motor's mean starting torque over its rated one.
STARTING = 1.7
_SPEED_TOLERANCE = 5.0


@dataclass(frozen=True)
class HoistDuty:
    mass: float  # kg: the load and the hook block
    speed: float  # m/min, of the hook
    drum_diameter: float
    torque: float  # N·mm at the drum, with the dynamic factor
    radial_load: float  # N, on the gearmotor's shaft
    drum_inertia: float = 0.0  # kg·m²
    reeving_ratio: float = 2.0
    reeving_efficiency: float = 0.99
    least_shaft: float = 0.0  # what the drum's hub and key need

    @property
    def drum_speed(self) -> float:
        """In rpm."""
        return self.reeving_ratio * self.speed * 1000 / (math.pi * self.drum_diameter)

    def driven_by(self, motor: GearmotorRow) -> "HoistDuty":
        """With the speed that this gearmotor gives, in place of the one asked for."""
        return replace(self, speed=hook_speed(motor, self.drum_diameter, self.reeving_ratio))

    @property
    def efficiency(self) -> float:
        return GEAR * _DRUM * _BRAKE * self.reeving_efficiency

    @property
    def braking_efficiency(self) -> float:
        """With the load driving, each stage passes on 2 − 1/η."""
        return math.prod(2 - 1 / stage for stage in (GEAR, _DRUM, _BRAKE, self.reeving_efficiency))


def hook_speed(motor: GearmotorRow, drum_diameter: float, reeving_ratio: float) -> float:
    """v = π D nM / (i · iR), in m/min."""
    return math.pi * drum_diameter * motor.output_speed / (1000 * reeving_ratio)


def hoist_power(duty: HoistDuty) -> float:
    """P = m g v / η, in kW."""
    return duty.mass * GRAVITY * duty.speed / 60 / duty.efficiency / 1000


def angular_speed(motor: GearmotorRow) -> float:
    """ω, in 1/s."""
    return math.tau * motor.motor_speed / 60


def rated_torque(motor: GearmotorRow) -> float:
    """At the motor, in N·m."""
    return 1000 * motor.power / angular_speed(motor)


def motor_torques(motor: GearmotorRow, duty: HoistDuty, *, braking: bool) -> tuple[float, float, float]:
    """At the motor, in N·m: of the load's weight, of what turns, and of the load's inertia."""
    passed = duty.braking_efficiency if braking else 1 / duty.efficiency
    lever = duty.drum_diameter / 2000 / (motor.ratio * duty.reeving_ratio)
    ramp = angular_speed(motor) / _RAMP
    turning = _ROTATING * motor.inertia + passed * duty.drum_inertia / motor.ratio**2
    return duty.mass * GRAVITY * lever * passed, turning * ramp, duty.mass * lever**2 * ramp * passed


def brake_needed(motor: GearmotorRow, duty: HoistDuty, safety: float) -> float:
    """In N·m: to stop the lowering load, and to hold it with `safety`."""
    torques = motor_torques(motor, duty, braking=True)
    return max(sum(torques), safety * torques[0])


def speed_check(check: Checks, motor: GearmotorRow, wanted: float, *, advisory: bool = False) -> Check:
    """The output speed against the `wanted` one, in rpm."""
    return check(
        "speed",
        "departure from the speed asked",
        (100 * abs(motor.output_speed / wanted - 1), "at most", _SPEED_TOLERANCE, "%"),
        "|nM / (i·n) − 1|",
        *(Term("nM", motor.motor_speed, "rpm"), Term("i", motor.ratio), Term("n", wanted, "rpm")),
        advisory=advisory,
    )


HOIST_CHECKS = Checks(
    "hoist_drive",
    "Hoist drive",
    "Rigid drive train at the chosen gearmotor's speed; leaves out heat, starts per hour and service factors",
)


def power_checks(motor: GearmotorRow, duty: HoistDuty) -> list[Check]:
    """What decides the motor."""
    duty = duty.driven_by(motor)
    torques = motor_torques(motor, duty, braking=False)
    return [
        HOIST_CHECKS(
            "power",
            "power",
            (hoist_power(duty), "at most", motor.power, "kW"),
            "P = m·g·v / η",
            *(Term("m", duty.mass, "kg"), Term("v", duty.speed, "m/min"), Term("η", duty.efficiency)),
        ),
        HOIST_CHECKS(
            "starting",
            "starting torque",
            (sum(torques), "at most", STARTING * rated_torque(motor), "N·m"),
            f"MA = Mst + Mrot + Mtr ≤ {STARTING:g}·Mn",
            *_torque_terms(torques, duty),
            Term("Mn", rated_torque(motor), "N·m"),
        ),
    ]


def brake_checks(motor: GearmotorRow, duty: HoistDuty, safety: float) -> list[Check]:
    torques, brake = motor_torques(motor, duty, braking=True), motor.brake_torque / 1000
    return [
        HOIST_CHECKS(
            "braking",
            "torque to stop the lowering load",
            (sum(torques), "at most", brake, "N·m"),
            "MB = Mst + Mrot + Mtr",
            *_torque_terms(torques, duty),
            Term("ηB", duty.braking_efficiency),
        ),
        HOIST_CHECKS(
            "brake_safety",
            "safety factor of the brake",
            (brake / torques[0], "at least", safety, ""),
            "S = MK / Mst",
            *(Term("MK", brake, "N·m"), Term("Mst", torques[0], "N·m")),
        ),
    ]


def _torque_terms(torques: tuple[float, float, float], duty: HoistDuty) -> list[Term]:
    terms = [Term(name, value, "N·m") for name, value in zip(("Mst", "Mrot", "Mtr"), torques, strict=True)]
    return [*terms, Term("Jdrum", duty.drum_inertia, "kg·m²"), Term("t", _RAMP, "s", assumed=True)]
