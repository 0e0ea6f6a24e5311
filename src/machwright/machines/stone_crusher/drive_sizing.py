"""Sizes the drive, from the exciters' inertia and working power."""

import math
from dataclasses import replace

from machwright.calc.belts import BeltDrive
from machwright.elements.drives.cardan import FLANGES, Cardan
from machwright.elements.gears.gearbox import ROLES
from machwright.elements.gears.sizing import size_gearbox
from machwright.errors import require
from machwright.machines.stone_crusher.drive import TURN, Drive, sliding_motor
from machwright.machines.stone_crusher.drive_checks import (
    CARDAN_ANGLE,
    RESONANCE,
    DriveDuty,
    belt_drive_checks,
    cardan_checks,
    gearbox_duty,
    motor_checks,
    rated_torque,
    stand_checks,
)
from machwright.machines.stone_crusher.drive_pins import DrivePins
from machwright.machines.stone_crusher.exciter_checks import STARTING
from machwright.machines.stone_crusher.layout import Layout
from machwright.model.mass import axial_inertia, mass_of
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.machine import Masses
from machwright.standards.belts import LENGTHS, belt_profile, belt_profiles, belt_ratings
from machwright.standards.motors import MotorRow, iec_motor, iec_motors
from machwright.standards.sections import section

# More than a few belts run only on large pulleys, and many only on the largest.
_FEW_BELTS = 5
_MANY_BELTS = 10
_MOST_GROOVES = 16
_LARGE_PULLEY = 355
_STAND_TUBES = ("100x5", "120x6.3", "140x8", "160x8")
# The gearbox's foot lies this far beyond its input shaft, and the rails' bearer a widest tube beyond that.
_BESIDE_GEARBOX = 230.0 + 170.0


def size_drive(choose: Chooser, duty: DriveDuty, layout: Layout, pins: DrivePins, masses: Masses) -> Drive:
    pinned = iec_motor(pins.motor_power) if pins.motor_power else None
    motor = choose.first("motor", iec_motors(), lambda row: motor_checks(row, duty, masses), pinned=pinned)
    belt = _belts(choose, motor, duty.asked_speed, pins)
    load = gearbox_duty(motor, belt, duty, masses)
    gearbox, stub = size_gearbox(choose, load, pins.gearbox), layout.exciter.stub
    span = max(400.0, round_up(RESONANCE * duty.amplitude / math.tan(math.radians(CARDAN_ANGLE)), 50))
    cardans = [Cardan(flange, span, round_up(STARTING * load.torque / 1000, 100)) for flange in FLANGES]
    bore = max(stub.diameter, gearbox.stub.diameter)
    cardan = choose.first("cardan shaft", cardans, lambda each: cardan_checks(each, duty, bore))
    face = (layout.middle, layout.exciter.start, layout.axis_level)
    drives = [Drive(face, motor, belt, gearbox, cardan, section(f"SHS {tube}")) for tube in _STAND_TUBES]
    return choose.first(
        "stand tube", drives, lambda each: stand_checks(each, masses.get("gearbox_mass_kg", 500.0))
    )


def _belts(choose: Chooser, motor: MotorRow, speed: float, pins: DrivePins) -> BeltDrive:
    def drive(name: str, small: float) -> BeltDrive:
        large = pins.large_pulley or round(small * motor.speed / speed)
        require(large > small, f"the gearbox's pulley must be larger than the motor's, {small:g} mm")

        def least(length: float) -> float:
            return max(sliding_motor(motor, length).supports[1] + _BESIDE_GEARBOX, 0.7 * (small + large))

        drive = BeltDrive(belt_profile(name), small, large, pins.centre_distance or 1000, 0, 0, motor.speed)
        if pins.centre_distance:
            drive = replace(
                drive, length=pins.belt_length or min(LENGTHS, key=lambda each: abs(each - drive.path))
            )
        else:
            lengths = [
                each
                for each in ([pins.belt_length] if pins.belt_length else LENGTHS)
                if each > 2.4 * (small + large)
            ]
            require(bool(lengths), f"a belt of {pins.belt_length} mm is too short for its pulleys")
            fitted = [replace(drive, length=length).fitted() for length in lengths]
            drive = next((each for each in fitted if each.distance >= least(each.length)), fitted[-1])
        require(
            drive.distance >= least(drive.length),
            f"the pulleys must be {least(drive.length):.0f} mm apart for the motor to clear the gearbox",
        )
        needed = drive.belts_needed(motor.power, pins.service_factor, pins.belt_rating)
        return replace(drive, count=pins.belts or max(2, math.ceil(min(needed, _MOST_GROOVES))))

    names = (
        [pins.belt_profile]
        if pins.belt_profile
        else [row.name for row in belt_profiles() if row.name.startswith("SP")]
    )
    sizes = dict.fromkeys(
        (name, pins.small_pulley or row.diameter) for name in names for row in belt_ratings(name)
    )
    options = [
        drive(*size) for size in sizes if pins.small_pulley or size[1] >= 2.6 * motor.shaft_diameter
    ] or [drive(*list(sizes)[-1])]
    few = [each for each in options if each.count <= _FEW_BELTS]
    few = few or [each for each in options if each.small >= _LARGE_PULLEY and each.count <= _MANY_BELTS]
    few = few or options[-1:]
    if len(few) == 1:
        return few[0]
    return choose.first("belt drive", few, lambda each: belt_drive_checks(each, motor, pins))


def weigh_drive(drive: Drive) -> dict[str, float]:
    box, (small, large), cardan = drive.gearbox, drive.pulleys, drive.cardan
    tube = cardan.middle("", drive.gearbox_at, "").item
    train = sum(
        axial_inertia(box.rotor(role, drive.extras.get(role, ()))) for role in ROLES
    ) + 2 * axial_inertia(tube)
    at_motor = (axial_inertia(small) + drive.motor_row.inertia) * drive.belt.ratio**2
    belts = (
        drive.belt.count * drive.belt.profile.mass * drive.belt.length / 1000 * (drive.belt.large / 2000) ** 2
    )
    return {
        "drive_train_inertia_kg_m2": train + belts + at_motor,
        "motor_inertia_kg_m2": at_motor,
        "belt_inertia_kg_m2": belts + axial_inertia(large),
        "gear_mass_kg": mass_of(box.gear).mass,
        "pulley_mass_kg": mass_of(large).mass,
        "cardan_end_mass_kg": sum(mass_of(each.item).mass for each in drive.extras["output"])
        + mass_of(tube).mass / 2,
        "gearbox_mass_kg": mass_of(box.assembly(TURN, drive.extras)).mass,
        "drive_torque_n_mm": rated_torque(drive.motor_row, drive.belt),
        "speed_rpm": drive.motor_row.speed / drive.belt.ratio,
    }
