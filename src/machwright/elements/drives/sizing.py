"""Sizes and checks a hoist's gearmotor."""

from dataclasses import replace

from machwright.calc import drives
from machwright.calc._terms import force_term, moment_term, safety
from machwright.calc.check import Check, Checks, Term
from machwright.calc.drives import HoistDuty as HoistDuty
from machwright.elements.drives.bevel_gearmotor import Gearmotor, gearmotor_of
from machwright.elements.drives.choices import DriveChoices
from machwright.elements.drives.gearmotor_sizing import (
    GEAR_UNITS,
    GearmotorDuty,
    gear_unit_checks,
    specified_row,
)
from machwright.errors import require
from machwright.sizing.chooser import Chooser
from machwright.standards import drives as tables
from machwright.standards.drives import GearmotorRow
from machwright.standards.motors import POWERS

# Customary for bolts that are tightened with a torque wrench: the largest preload over the smallest.
_TIGHTENING = 1.6


def _hoist_gearmotor(row: GearmotorRow) -> Gearmotor:
    size = " ".join(row.designation.split()[:2]) or f"{row.power:g} kW"
    return gearmotor_of(row, f"Hoist gearmotor {size}")


def size_hoist_drive(choose: Chooser, duty: HoistDuty, choices: DriveChoices) -> Gearmotor:
    """A catalogue gearmotor where one is the smallest that passes, and otherwise one to specify."""
    if choices.gearmotor:
        return _hoist_gearmotor(tables.hoist_gearmotor(choices.gearmotor))
    require(min(duty.mass, duty.speed, duty.drum_diameter) > 0, "a hoist needs a load, a speed and a drum")
    catalogue = tables.gearmotors("hoist")

    def unit(power: float, torque: float = catalogue[0].torque) -> GearmotorRow:
        return specified_row(catalogue[0], power, torque, duty.drum_speed)

    power = choose.first(
        "hoist motor",
        POWERS,
        lambda power: drives.power_checks(unit(power), duty),
        pinned=choices.power,
        size=float,
    )
    needed = drives.brake_needed(unit(power), duty, choices.brake_safety)
    brake = 1000 * choose.at_least("hoist brake", needed, step=5, pinned=choices.brake_torque)
    rows = [
        replace(unit(power, round(torque * 1e6)), shaft_diameter=shaft, brake_torque=brake)
        for torque, shaft in GEAR_UNITS.items()
    ]
    if not choices.power and not choices.brake_torque:
        rows += catalogue

    def checks(option: Gearmotor) -> list[Check]:
        is_listed = option.row.designation
        return hoist_drive_checks(option, duty, choices) if is_listed else _gear_checks(option, duty)

    options = [_hoist_gearmotor(row) for row in sorted(rows, key=lambda row: row.torque)]
    return choose.first("hoist gear unit", options, checks, size=lambda option: option.row.torque)


def hoist_drive_checks(drive: Gearmotor, duty: HoistDuty, choices: DriveChoices) -> list[Check]:
    """Its motor, its gear unit with its feet, and its brake."""
    return [
        *drives.power_checks(drive.row, duty),
        *_gear_checks(drive, duty),
        *drives.brake_checks(drive.row, duty, choices.brake_safety),
    ]


def _gear_checks(drive: Gearmotor, duty: HoistDuty) -> list[Check]:
    """The output, and the feet: the torque lifts one end of the gearmotor, and the overhung drum its back."""
    joint = drive.joint(0)
    along, across = (2 * abs(offset) for offset in joint.pattern.points[0])
    overhang = drive.shaft_length / 2 - drive.joint_frame.origin[1] - across / 2
    pull = (duty.torque / along + duty.radial_load * overhang / across) / 2
    preload = joint.for_checks().preload / _TIGHTENING
    feet = Checks(
        "hoist_drive",
        "Hoist drive",
        "Rigid foot that tips about its bolt rows; leaves out prying, which the stool's checks cover",
    )(
        "feet",
        "safety factor of the feet against lifting",
        (safety(preload, pull), "at least", 1.5, ""),
        "S = FV / ((T/a + F·e/b) / 2)",
        *(force_term("FV", preload), moment_term("T", duty.torque), Term("a", along, "mm")),
        *(force_term("F", duty.radial_load), Term("e", overhang, "mm"), Term("b", across, "mm")),
    )
    output = GearmotorDuty(duty.torque, duty.drum_speed, duty.radial_load, duty.least_shaft, service_factor=1)
    speed = drives.speed_check(drives.HOIST_CHECKS, drive.row, duty.drum_speed)
    return [*gear_unit_checks(drives.HOIST_CHECKS, drive, output), speed, feet]
