"""Sizes and checks a gearmotor that is bought by what it must do."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import Check, Checks, Term
from machwright.calc._terms import force_term, moment_term
from machwright.calc.exciter import angular_speed
from machwright.elements.drives.bevel_gearmotor import Gearmotor, gearmotor_of
from machwright.elements.drives.choices import GearmotorChoices
from machwright.errors import require
from machwright.sizing import Chooser, round_up
from machwright.standards.drives import GearmotorRow, gearmotors
from machwright.standards.motors import POWERS

# Gear units to specify: the shaft in mm by the torque in kN·m.
GEAR_UNITS = {0.2: 25, 0.4: 35, 0.63: 40, 1: 50, 1.6: 60, 2.5: 70, 4: 80, 6.3: 90, 10: 110, 16: 120}
GEAR_UNITS |= {20: 130, 25: 140, 32: 160, 40: 170, 50: 180, 63: 200, 80: 210, 100: 220, 125: 240}
# Assumed: a four-pole motor's speed in rpm, and the least ratio of a bevel gear unit.
_MOTOR_SPEED = 1400
_LEAST_RATIO = 4
# Assumed: one gear unit gives up to this ratio. A slower drive has two in a row, which lose more.
_RATIO_OF_ONE_UNIT = 200
_EFFICIENCY_OF_ONE_UNIT = 0.94
_EFFICIENCY_OF_TWO_UNITS = 0.7
# The brake's torque over that of the load at the motor.
_BRAKE_SAFETY = 2


@dataclass(frozen=True)
class GearmotorDuty:
    """At the output: `torque` in N·mm at `speed` in rpm, and a `radial_load` in N on its shaft's middle.

    The gear unit is rated for `service_factor` times the torque. `least_shaft` is what a hub needs, in mm.
    """

    torque: float
    speed: float
    radial_load: float = 0.0
    least_shaft: float = 0.0
    service_factor: float = 1.25

    @property
    def ratio(self) -> float:
        return _MOTOR_SPEED / self.speed

    @property
    def efficiency(self) -> float:
        return _EFFICIENCY_OF_ONE_UNIT if self.ratio <= _RATIO_OF_ONE_UNIT else _EFFICIENCY_OF_TWO_UNITS


def specified_row(like: GearmotorRow, power: float, torque: float, speed: float) -> GearmotorRow:
    """To be bought for an output `speed` in rpm. Its inertia and mass are scaled from a catalogue row.

    The ratio is rounded up, so that what was sized for `speed` holds at the real one.
    """
    ratio = like.motor_speed / speed
    size = power / like.power
    motor_share = 0.25 if like.use == "hoist" else 0.5
    mass = like.mass * (motor_share * size**0.8 + (1 - motor_share) * (torque / like.torque) ** 0.9)
    return replace(
        like,
        designation="",
        maker="",
        source="assumed",
        verified=False,
        power=power,
        ratio=round_up(ratio, 10.0 ** (math.floor(math.log10(ratio)) - 3)),
        torque=torque,
        inertia=like.inertia * size**1.4,
        mass=math.ceil(mass),
    )


def size_gearmotor(
    choose: Chooser, duty: GearmotorDuty, choices: GearmotorChoices, name: str = "Gearmotor"
) -> Gearmotor:
    """The smallest standard motor, and the smallest gear unit, that pass `gearmotor_checks`."""
    require(min(duty.torque, duty.speed) > 0, f"{name}: it needs a torque and a speed above zero")
    require(
        duty.radial_load >= 0 and duty.service_factor > 0,
        f"{name}: its radial load and its service factor cannot be negative",
    )
    fastest = _MOTOR_SPEED / _LEAST_RATIO
    require(duty.speed <= fastest, f"{name}: above {fastest:g} rpm, take a motor and belts")
    check = _checks("", name)
    power = choose.first(
        "power", POWERS, lambda power: [_power_check(check, power, duty)], pinned=choices.power, size=float
    )
    units = {round(1e6 * torque): shaft for torque, shaft in GEAR_UNITS.items()}
    if choices.torque:
        shafts = (shaft for torque, shaft in units.items() if torque >= choices.torque)
        units = {round(choices.torque): next(shafts, max(units.values()))}
    options = [
        gearmotor_of(_row(duty, power, torque, choices.shaft_diameter or shaft), name)
        for torque, shaft in units.items()
    ]
    return choose.first(
        "gear unit",
        options,
        lambda each: gear_unit_checks(check, each, duty),
        pinned=options[0] if choices.torque else None,
        size=lambda each: each.row.torque,
    )


def gearmotor_checks(id: str, drive: Gearmotor, duty: GearmotorDuty) -> list[Check]:
    """The motor's power, and the gear unit's torque and shaft."""
    check = _checks(id, drive.name)
    return [_power_check(check, drive.row.power, duty), *gear_unit_checks(check, drive, duty)]


def _row(duty: GearmotorDuty, power: float, torque: float, shaft: float) -> GearmotorRow:
    scaled = specified_row(gearmotors("hoist")[0], power, torque, duty.speed)
    # Scaled down from a large unit, a small one would come out too light.
    least_mass = round(15 + 0.035 * torque / 1000)
    return replace(
        scaled,
        motor_speed=_MOTOR_SPEED,
        ratio=float(f"{duty.ratio:.4g}"),
        brake_torque=round_up(_BRAKE_SAFETY * duty.torque / duty.ratio, 1000),
        inertia=0,
        mass=max(scaled.mass, least_mass),
        shaft_diameter=shaft,
    )


def _checks(id: str, title: str) -> Checks:
    return Checks(id, title, "Steady running; leaves out starting, braking, heat and the axial load")


def _power_check(check: Checks, power: float, duty: GearmotorDuty) -> Check:
    return check(
        "power",
        "power",
        (duty.torque * angular_speed(duty.speed) / duty.efficiency / 1e6, "at most", power, "kW"),
        "P = T·ω / η",
        moment_term("T", duty.torque),
        Term("n", duty.speed, "rpm"),
        Term("η", duty.efficiency, assumed=True),
    )


def gear_unit_checks(check: Checks, drive: Gearmotor, duty: GearmotorDuty) -> Iterator[Check]:
    yield check(
        "torque",
        "output torque",
        (duty.service_factor * duty.torque / 1000, "at most", drive.row.torque / 1000, "N·m"),
        "fB·T ≤ T2",
        Term("fB", duty.service_factor),
        moment_term("T", duty.torque),
    )
    if duty.radial_load:
        yield check(
            "radial_load",
            "radial load on the shaft",
            (duty.radial_load / 1000, "at most", drive.radial_rating / 1000, "kN"),
            "F ≤ FR",
            force_term("F", duty.radial_load),
            Term("FR", drive.radial_rating / 1000, "kN", assumed=True),
        )
    if duty.least_shaft:
        shaft = drive.shaft_diameter
        yield check("shaft", "shaft for its hub", (shaft, "at least", duty.least_shaft, "mm"), "d ≥ dmin")
