"""Checks of the drive. The sizing and the final evaluation call the same functions."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc.belts import BeltDrive, belt_checks
from machwright.calc.check import Check, Checks, Quantity, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.exciter import angular_speed
from machwright.calc.frame_analysis import FIXED, LoadCase, PlacedFrame, PointLoad, Structure, Support, Weight
from machwright.calc.member_checks import DeflectionLimit, MemberGroup
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.run_up import run_up_power
from machwright.elements.drives.belt_drive import pulley, pulley_width
from machwright.elements.drives.cardan import Cardan
from machwright.elements.frames.sizing import structure_checks
from machwright.elements.frames.weld_sizing import weld_checks
from machwright.elements.gears.sizing import GearboxDuty, gearbox_checks
from machwright.elements.shafts.checks import key_checks
from machwright.elements.shafts.keys import KeySeat
from machwright.machines.stone_crusher.drive import INPUT_ROOM, Drive, sliding_motor
from machwright.machines.stone_crusher.drive_pins import DrivePins
from machwright.machines.stone_crusher.exciter_checks import STARTING, driving_key_checks
from machwright.machines.stone_crusher.layout import SPACING, Layout
from machwright.sizing.machine import Masses
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import material
from machwright.standards.motors import MotorRow, iec_motors

# Bearings and cardan joints twice, the gearbox, and the belts (Petrović 2012, 5.1.1).
_BELTS = 0.95
EFFICIENCY = 0.99**2 * 0.98**2 * 0.8 * _BELTS
# Of its rated torque, what a motor may give in a run-up of up to so many seconds: IEC 60034-1
# asks 1.6 for 15 s. Belts and gears are sized for the smaller share.
_OVERLOAD = 1.5
_OVERLOAD_TIME = 15.0
_PASSED_ON = 1.25
# In s. Below it a larger drive spends most of its power on itself, so not only the largest is overloaded.
_SHORT_RUN_UP = 4.0
_GEARBOX_LIFE = 20000.0
# Belts are tensioned beyond the edge of slip.
_TENSION = 1.3
# The amplitude in passing through resonance, over the working one; and what a fast cardan shaft may bend.
RESONANCE = 5.0
CARDAN_ANGLE = 6.0
_STAND = MemberGroup("stand", "Drive stand", ("stand/*",))
_STAND_DEFLECTION = 1.0
# Assumed: the weakest steel that motors' shafts are made of.
_MOTOR_SHAFT = "E295"


@dataclass(frozen=True)
class DriveDuty:
    """`speed` is what motor and pulleys give. Only the choice of the pulleys knows the `asked_speed`.

    `exciter_inertia`, in kg·m², is of both; `working_power` is in kW; `thrust` is along a cardan shaft.
    """

    asked_speed: float
    speed: float
    run_up_time: float
    exciter_inertia: float
    working_power: float
    amplitude: float
    thrust: float

    def inertia(self, masses: Masses) -> float:
        """Of all that turns, at the exciters' speed."""
        return self.exciter_inertia + masses.get("drive_train_inertia_kg_m2", 0.5 * self.exciter_inertia)


def belt_drive_checks(belt: BeltDrive, motor: MotorRow, pins: DrivePins) -> Iterator[Check]:
    yield from belt_checks(belt, motor.power, pins.service_factor, pins.belt_rating)
    hub = pulley("", belt, belt.small, motor.shaft_diameter)
    yield from key_checks(
        "motor_key",
        "Motor pulley's key",
        _covered(sliding_motor(motor, belt.length).motor.key_seat, INPUT_ROOM, INPUT_ROOM + hub.width),
        material(_MOTOR_SHAFT),
        hub.material,
        torque=1e6 * motor.power / angular_speed(motor.speed),
        shock=STARTING,
    )


def _covered(key: KeySeat, start: float, end: float) -> KeySeat:
    """The key that has the flank which a hub from `start` to `end` covers, and at least 1 mm of it."""
    ends = key.size.width / 2
    flank = min(end, key.start + key.length - ends) - max(start, key.start + ends)
    return replace(key, length=max(flank, 1) + 2 * ends)


def rated_torque(motor: MotorRow, belt: BeltDrive) -> float:
    """The motor's, at the exciters' speed, in N·mm."""
    return 1e6 * motor.power / angular_speed(motor.speed / belt.ratio)


def gearbox_duty(motor: MotorRow, belt: BeltDrive, duty: DriveDuty, masses: Masses) -> GearboxDuty:
    return GearboxDuty(
        spacing=SPACING,
        speed=motor.speed / belt.ratio,
        torque=rated_torque(motor, belt),
        life=_GEARBOX_LIFE,
        belt_pull=_TENSION * belt.shaft_load(motor.power),
        pulley_width=max(pulley_width(belt.profile, belt.count), 1.2 * motor.shaft_diameter // 1),
        input_room=INPUT_ROOM,
        gear_mass=masses.get("gear_mass_kg", 20.0),
        pulley_mass=masses.get("pulley_mass_kg", 30.0),
        output_mass=masses.get("cardan_end_mass_kg", 15.0),
        output_thrust=duty.thrust,
    )


def motor_checks(motor: MotorRow, duty: DriveDuty, masses: Masses) -> Iterator[Check]:
    check = Checks(
        "motor",
        "Motor",
        "Rigid drive train, starting empty; leaves out the motor's heat and its curve of torque",
    )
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
    check = Checks(
        "cardan", "Cardan shaft", "Assumed limits and amplitude in resonance; leaves out the crosses' life"
    )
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
        (math.degrees(math.atan(RESONANCE * duty.amplitude / cardan.span)), "at most", CARDAN_ANGLE, "deg"),
        "tan β = k·a / l",
        Term("k", RESONANCE),
        Term("a", duty.amplitude, "mm"),
        Term("l", cardan.span, "mm"),
    )
    force = 2000 * cardan.torque / (cardan.joint.pattern.circle or 1)
    yield from cardan.joint.checks(
        "cardan", "Cardan flange's bolts", BoltLoad(transverse=force / cardan.joint.count)
    )


@catalogue_cache(16)
def stand_checks(drive: Drive, gearbox_mass: float) -> tuple[Check, ...]:
    limit = DeflectionLimit("stand", "Drive stand", ("stand/*",), _STAND_DEFLECTION)
    return tuple(
        structure_checks("stand", "Drive stand", _loaded_stand(drive, gearbox_mass), [_STAND], [limit])
    )


def _loaded_stand(drive: Drive, gearbox_mass: float) -> Structure:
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
    return Structure(
        (PlacedFrame("stand", drive.frame),), supports, (LoadCase("running", (Weight(), *loads)),)
    )


def drive_checks(
    drive: Drive, duty: DriveDuty, layout: Layout, pins: DrivePins, masses: Masses
) -> Iterator[Check]:
    motor, load, exciter = (
        drive.motor_row,
        gearbox_duty(drive.motor_row, drive.belt, duty, masses),
        layout.exciter,
    )
    yield from motor_checks(motor, duty, masses)
    yield Checks("belts", "Belt drive", "Ratio of the datum diameters; leaves out the belts' slip")(
        "ratio",
        "speed, off the one asked",
        (100 * abs(load.speed / duty.asked_speed - 1), "at most", 2, "%"),
        "|n1·d1 / d2 / n − 1|",
        *(Term(symbol, value, "rpm") for symbol, value in (("n1", motor.speed), ("n", duty.asked_speed))),
        *(
            Term(symbol, value, "mm")
            for symbol, value in (("d1", drive.belt.small), ("d2", drive.belt.large))
        ),
    )
    yield from belt_drive_checks(drive.belt, motor, pins)
    yield from gearbox_checks(drive.gearbox, load, pins.gearbox)
    box, large = drive.gearbox, drive.pulleys[1]
    if large.width < box.input_length:
        key = _covered(box.shaft("input").keys[1], box.input_length - large.width, box.input_length)
        title = "Gearbox pulley's key, as far as the pulley covers it"
        yield from key_checks(
            "pulley_key", title, key, box.steel, large.material, torque=load.torque, shock=STARTING
        )
    yield from cardan_checks(drive.cardan, duty, max(exciter.stub.diameter, drive.gearbox.stub.diameter))
    yield from driving_key_checks(exciter, load.torque)
    yield from stand_checks(drive, masses["gearbox_mass_kg"])
    yield from weld_checks(_loaded_stand(drive, masses["gearbox_mass_kg"]), [_STAND])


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
