"""Sizes and checks a standard foot motor, for its work and for its run-up."""

from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc import Check, Checks, Term
from machwright.calc.run_up import run_up_power
from machwright.elements.drives.choices import MotorChoices
from machwright.errors import require
from machwright.sizing import Chooser
from machwright.standards.motors import MotorRow, iec_motor, iec_motors

# A cage motor's starting torque over its rated one, and over the mean that a run-up needs.
STARTING = 2.0
# Of its rated torque, what a motor may give in a run-up of up to so many seconds: IEC 60034-1
# asks 1.6 for 15 s. What it drives is sized for the smaller share.
_OVERLOAD = 1.5
_OVERLOAD_TIME = 15.0
_PASSED_ON = 1.25
# In s. Below it a larger drive spends most of its power on itself, so not only the largest is overloaded.
_SHORT_RUN_UP = 4.0


@dataclass(frozen=True)
class MotorDuty:
    """What a motor drives, at that machine's `speed` in rpm: its working `power` in kW, and its `inertia`.

    Both lie behind the whole drive's `efficiency`. Inertias are in kg·m² at `speed`: `belt_inertia` lies
    behind the belts alone, and `own_inertia` turns with the motor; left out, it is that of the motor's rotor.
    """

    power: float
    speed: float
    inertia: float = 0.0
    run_up_time: float = 5.0
    efficiency: float = 1.0
    belt_inertia: float = 0.0
    belt_efficiency: float = 1.0
    own_inertia: float | None = None


def size_motor(choose: Chooser, duty: MotorDuty, choices: MotorChoices) -> MotorRow:
    """The smallest standard motor that passes `motor_checks`."""
    require(
        min(duty.speed, duty.run_up_time, duty.efficiency, max(duty.power, duty.inertia)) > 0,
        "a motor needs a power or an inertia, and a speed, a run-up time and an efficiency above zero",
    )
    require(duty.power >= 0 and duty.inertia >= 0, "a motor's power and inertia cannot be negative")
    require(duty.efficiency <= 1, f"an efficiency is at most 1, not {duty.efficiency:g}")
    return choose.first(
        "motor",
        iec_motors(),
        lambda row: motor_checks("motor", row, duty),
        pinned=iec_motor(choices.motor_power) if choices.motor_power else None,
        size=lambda row: row.power,
    )


def motor_checks(id: str, motor: MotorRow, duty: MotorDuty) -> Iterator[Check]:
    """Its power in the run-up and at work. A run-up beyond its rating warns."""
    check = Checks(
        id, "Motor", "Rigid drive train, starting empty; leaves out the motor's heat and its curve of torque"
    )
    if duty.inertia:
        yield from _run_up_checks(check, motor, duty)
    if duty.power:
        yield check(
            "working",
            "working power",
            (duty.power / duty.efficiency, "at most", motor.power, "kW"),
            "P = Pw / η",
            Term("Pw", duty.power, "kW"),
            Term("η", duty.efficiency),
        )


def _run_up_checks(check: Checks, motor: MotorRow, duty: MotorDuty) -> Iterator[Check]:
    own = motor.inertia * (motor.speed / duty.speed) ** 2 if duty.own_inertia is None else duty.own_inertia
    driven = duty.belt_inertia / duty.belt_efficiency + duty.inertia / duty.efficiency
    passed_on = run_up_power(driven, duty.speed, duty.run_up_time)
    power = passed_on + run_up_power(own, duty.speed, duty.run_up_time)
    is_last_resort = motor == iec_motors()[-1] and duty.run_up_time <= _OVERLOAD_TIME
    is_overloaded = power > motor.power and (is_last_resort or duty.run_up_time < _SHORT_RUN_UP)
    terms = (
        Term("Jb", duty.belt_inertia, "kg·m²"),
        Term("J", duty.inertia, "kg·m²"),
        Term("n", duty.speed, "rpm"),
        Term("t", duty.run_up_time, "s"),
        Term("ηb", duty.belt_efficiency),
        Term("η", duty.efficiency),
    )
    yield check(
        "run_up",
        "power to run up" + f", at {_OVERLOAD:g} times the rated torque" * is_overloaded,
        (power, "at most", motor.power * (_OVERLOAD if is_overloaded else 1), "kW"),
        "P = (Jm + Jb / ηb + J / η)·ω² / t",
        Term("Jm", own, "kg·m²"),
        *terms,
    )
    if is_overloaded:
        yield check(
            "starter",
            "run-up beyond its rating, for which its starter or converter must be ordered",
            (power, "at most", motor.power, "kW"),
            "P ≤ PN",
            advisory=True,
        )
        yield check(
            "passed_on",
            "power that it passes on in the run-up",
            (passed_on, "at most", _PASSED_ON * motor.power, "kW"),
            f"P = (Jb / ηb + J / η)·ω² / t ≤ {_PASSED_ON:g}·PN",
            *terms,
        )
