"""Sizes and checks the drive, from the exciters' inertia and working power."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from machwright.calc.belts import BeltDrive, belt_checks
from machwright.calc.check import Check, Checks, Quantity, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.exciter import angular_speed
from machwright.calc.frame_analysis import FIXED, LoadCase, PlacedFrame, PointLoad, Structure, Support, Weight
from machwright.calc.member_checks import DeflectionLimit, MemberGroup
from machwright.calc.preloaded_joint import joint_checks
from machwright.calc.run_up import run_up_power
from machwright.errors import require
from machwright.machines.chooser import Chooser, round_up
from machwright.machines.frame_sizing import structure_checks
from machwright.machines.gearbox import ROLES
from machwright.machines.gearbox_sizing import GearboxDuty, gearbox_checks, size_gearbox
from machwright.machines.machine import Masses
from machwright.machines.stone_crusher.drive import INPUT_ROOM, TURN, Drive, sliding_motor
from machwright.machines.stone_crusher.drive_pins import DrivePins
from machwright.machines.stone_crusher.exciter_checks import driving_key_checks
from machwright.machines.stone_crusher.layout import SPACING, Layout
from machwright.model.mass import axial_inertia, mass_of
from machwright.parts.belt_drive import pulley_width
from machwright.parts.cardan import FLANGES, Cardan
from machwright.standards.belts import LENGTHS, belt_profile, belt_profiles, belt_ratings
from machwright.standards.motors import MotorRow, iec_motor, iec_motors
from machwright.standards.sections import section

# Bearings and cardan joints twice, the gearbox, and the belts (Petrović 2012, 5.1.1).
_BELTS = 0.95
EFFICIENCY = 0.99**2 * 0.98**2 * 0.8 * _BELTS
# Of its rated torque, what a motor may give in a run-up of up to so many seconds: IEC 60034-1
# asks 1.6 for 15 s. Belts and gears are sized for the smaller share.
_OVERLOAD, _OVERLOAD_TIME, _PASSED_ON = 1.5, 15.0, 1.25
# In s. Below it a larger drive spends most of its power on itself, so not only the largest is overloaded.
_SHORT_RUN_UP = 4.0
_GEARBOX_LIFE = 20000.0
# Belts are tensioned beyond the edge of slip; a motor starts with this much of its rated torque.
_TENSION, _STARTING = 1.3, 2.0
# The amplitude in passing through resonance, over the working one; and what a fast cardan shaft may bend.
_RESONANCE, _CARDAN_ANGLE = 5.0, 6.0
# More than a few belts run only on large pulleys, and many only on the largest.
_FEW_BELTS, _MANY_BELTS, _MOST_GROOVES, _LARGE_PULLEY = 5, 10, 16, 355
_STAND_TUBES = ("100x5", "120x6.3", "140x8", "160x8")
# The gearbox's foot lies this far beyond its input shaft, and the rails' bearer a widest tube beyond that.
_BESIDE_GEARBOX = 230.0 + 170.0
_STAND_DEFLECTION = 1.0


@dataclass(frozen=True)
class DriveDuty:
    """`exciter_inertia`, in kg·m², is of both; `working_power` is in kW."""

    speed: float
    run_up_time: float
    exciter_inertia: float
    working_power: float
    amplitude: float

    def inertia(self, masses: Masses) -> float:
        """Of all that turns, at the exciters' speed."""
        return self.exciter_inertia + masses.get("drive_train_inertia_kg_m2", 0.5 * self.exciter_inertia)


def size_drive(choose: Chooser, duty: DriveDuty, layout: Layout, pins: DrivePins, masses: Masses) -> Drive:
    pinned = iec_motor(pins.motor_power) if pins.motor_power else None
    motor = choose.first("motor", iec_motors(), lambda row: motor_checks(row, duty, masses), pinned=pinned)
    belt = _belts(choose, motor, duty.speed, pins)
    load = _gearbox_duty(motor, belt, masses)
    gearbox, stub = size_gearbox(choose, load, pins.gearbox), layout.exciter.stub
    span = max(400.0, round_up(_RESONANCE * duty.amplitude / math.tan(math.radians(_CARDAN_ANGLE)), 50))
    cardans = [Cardan(flange, span, round_up(_STARTING * load.torque / 1000, 100)) for flange in FLANGES]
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
    return choose.first(
        "belt drive", few, lambda each: belt_checks(each, motor.power, pins.service_factor, pins.belt_rating)
    )


def _gearbox_duty(motor: MotorRow, belt: BeltDrive, masses: Masses) -> GearboxDuty:
    speed = motor.speed / belt.ratio
    return GearboxDuty(
        spacing=SPACING,
        speed=speed,
        torque=1e6 * motor.power / angular_speed(speed),
        life=_GEARBOX_LIFE,
        belt_pull=_TENSION * belt.shaft_load(motor.power),
        pulley_width=max(pulley_width(belt.profile, belt.count), 1.2 * motor.shaft_diameter // 1),
        input_room=INPUT_ROOM,
        gear_mass=masses.get("gear_mass_kg", 20.0),
        pulley_mass=masses.get("pulley_mass_kg", 30.0),
        output_mass=masses.get("cardan_end_mass_kg", 15.0),
    )


def motor_checks(motor: MotorRow, duty: DriveDuty, masses: Masses) -> Iterator[Check]:
    check = Checks("motor", "Motor", "Rigid drive train; the machine starts empty")
    own, belts = masses.get("motor_inertia_kg_m2", 0.0), masses.get("belt_inertia_kg_m2", 0.0)
    geared = duty.inertia(masses) - own - belts
    passed_on = run_up_power(belts / _BELTS + geared / EFFICIENCY, duty.speed, duty.run_up_time)
    power = passed_on + run_up_power(own, duty.speed, duty.run_up_time)
    is_last_resort = motor == iec_motors()[-1] and duty.run_up_time <= _OVERLOAD_TIME
    is_overloaded = power > motor.power and (is_last_resort or duty.run_up_time < _SHORT_RUN_UP)
    terms = (
        Term("Jb", belts, "kg·m²"),
        Term("J", geared, "kg·m²"),
        Term("n", duty.speed, "rpm"),
        Term("t", duty.run_up_time, "s"),
        Term("ηb", _BELTS),
        Term("η", EFFICIENCY),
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
            "power through the belts in the run-up",
            (passed_on, "at most", _PASSED_ON * motor.power, "kW"),
            f"P = (Jb / ηb + J / η)·ω² / t ≤ {_PASSED_ON:g}·PN",
            *terms,
        )
    yield check(
        "working",
        "power to crush",
        (duty.working_power / EFFICIENCY, "at most", motor.power, "kW"),
        "P = (½·F·a·ω·sin φ + Pf) / η",
        Term("½·F·a·ω·sin φ + Pf", duty.working_power, "kW"),
        Term("η", EFFICIENCY),
    )


def cardan_checks(cardan: Cardan, duty: DriveDuty, bore: float) -> Iterator[Check]:
    """`bore` is the larger of its two flanges'."""
    check = Checks("cardan", "Cardan shaft", "The limits, and the amplitude in resonance, are assumed")
    yield check(
        "hub",
        "hub inside its bolts",
        (cardan.widest_hub, "at least", 1.5 * bore, "mm"),
        "D ≥ 1.5·d",
        Term("d", bore, "mm"),
    )
    yield check(
        "angle",
        "angle in passing through resonance",
        (math.degrees(math.atan(_RESONANCE * duty.amplitude / cardan.span)), "at most", _CARDAN_ANGLE, "deg"),
        "tan β = k·a / l",
        Term("k", _RESONANCE),
        Term("a", duty.amplitude, "mm"),
        Term("l", cardan.span, "mm"),
    )
    force = 2000 * cardan.torque / (cardan.joint.pattern.circle or 1)
    yield from joint_checks(
        "cardan", "Cardan flange's bolts", cardan.joint.preloaded, axial=0, transverse=force
    )


@lru_cache(maxsize=16)
def stand_checks(drive: Drive, gearbox_mass: float) -> tuple[Check, ...]:
    pull = _TENSION * drive.belt.shaft_load(drive.motor_row.power)
    loads: list[PointLoad] = []
    for xs, y, mass, way in (
        (drive.bearers[:2], drive.motor_at.origin[1] + drive.motor.motor.length / 2, drive.motor_row.mass, 1),
        (drive.bearers[2:], drive.gearbox_at.origin[1], gearbox_mass, -1),
    ):
        loads += [
            PointLoad((x, y, drive.table_level), (way * pull / 2, 0.0, -mass * GRAVITY / 2)) for x in xs
        ]
    supports = tuple(Support(f"foot {index}", at, FIXED) for index, at in enumerate(drive.feet))
    structure = Structure(
        (PlacedFrame("stand", drive.frame),), supports, (LoadCase("running", (Weight(), *loads)),)
    )
    limit = DeflectionLimit("stand", "Drive stand", ("stand/*",), _STAND_DEFLECTION)
    return tuple(
        structure_checks(
            "stand", "Drive stand", structure, [MemberGroup("stand", "Drive stand", ("stand/*",))], [limit]
        )
    )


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
        "drive_torque_n_mm": _gearbox_duty(drive.motor_row, drive.belt, {}).torque,
        "speed_rpm": drive.motor_row.speed / drive.belt.ratio,
    }


def drive_checks(
    drive: Drive, duty: DriveDuty, layout: Layout, pins: DrivePins, masses: Masses
) -> Iterator[Check]:
    motor, load, exciter = drive.motor_row, _gearbox_duty(drive.motor_row, drive.belt, masses), layout.exciter
    yield from motor_checks(motor, duty, masses)
    yield Checks("belts", "Belt drive", "Without slip")(
        "ratio",
        "speed, off the one asked",
        (100 * abs(load.speed / duty.speed - 1), "at most", 2, "%"),
        "|n1·d1 / d2 / n − 1|",
        *(Term(symbol, value, "rpm") for symbol, value in (("n1", motor.speed), ("n", duty.speed))),
        *(
            Term(symbol, value, "mm")
            for symbol, value in (("d1", drive.belt.small), ("d2", drive.belt.large))
        ),
    )
    yield from belt_checks(drive.belt, motor.power, pins.service_factor, pins.belt_rating)
    yield from gearbox_checks(drive.gearbox, load, pins.gearbox)
    yield from cardan_checks(drive.cardan, duty, max(exciter.stub.diameter, drive.gearbox.stub.diameter))
    yield from driving_key_checks(exciter, load.torque)
    yield from stand_checks(drive, masses["gearbox_mass_kg"])


def drive_values(drive: Drive, duty: DriveDuty, masses: Masses) -> dict[str, Quantity]:
    return {
        "speed": Quantity(masses["speed_rpm"], "rpm"),
        "drive_inertia": Quantity(duty.inertia(masses), "kg*m**2"),
        "motor_power": Quantity(drive.motor_row.power, "kW"),
        "belt_length": Quantity(drive.belt.length, "mm"),
        "belt_count": Quantity(drive.belt.count, ""),
        "belt_centre_distance": Quantity(drive.belt.distance, "mm"),
        "belt_shaft_load": Quantity(drive.belt.shaft_load(drive.motor_row.power), "N"),
    }
