"""Checks of all that turns. The sizing and the final evaluation call the same functions."""

import math
from collections.abc import Iterator

from machwright.calc import bearings, deflection
from machwright.calc.check import Check, Term
from machwright.calc.shaft import LoadedShaft
from machwright.elements.bearings.housing import CapFlange
from machwright.elements.bearings.seats import motor_cap_flange
from machwright.elements.eccentrics.checks import hub_check
from machwright.elements.gears.checks import mesh_checks, mesh_of, rim_check
from machwright.elements.shafts.checks import key_checks, segments_of, shaft_checks
from machwright.machines.pile_driver.bearing_checks import main_bearing_checks, pinion_bearing_checks
from machwright.machines.pile_driver.duty import MESH_EFFICIENCY, Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_train import (
    GearTrain,
    eccentric_shaft_loading,
    pinion_shaft_loading,
    pinion_shaft_masses,
)
from machwright.machines.pile_driver.pinion_shaft import PinionShaft

# The torque is already the peak; this is for the case shaking the gears.
_APPLICATION = 1.25
# Between two caps, so that the welds of both bosses can be reached.
CAP_GAP = 20


def eccentric_shaft_checks(duty: Duty, rotor: EccentricShaft, torque: float) -> Iterator[Check]:
    """`torque` is what the pinion brings to the gear."""
    pins, shaft, shock = duty.choices, rotor.shaft, duty.choices.shock_factor
    loading = eccentric_shaft_loading(rotor, duty.shafts, duty.eccentric_force, torque)
    yield from main_bearing_checks(duty, rotor, loading)
    yield from shaft_checks(
        "eccentric_shaft",
        shaft,
        loading,
        shock=shock,
        safety=pins.fatigue_safety,
        factors=pins.shaft_factors.factors,
        torsion="reversed",
    )
    line = deflection.BendingLine(loading, segments_of(shaft), shaft.material.elastic_modulus)
    # Twice a turn two neighbours bend towards each other, and must not use up the backlash.
    yield deflection.deflection_check(
        "eccentric_shaft", shaft.name, line, z=loading.loads[0].z, allowed=rotor.gear.backlash / 2
    )
    for name, key, hub, carried in (
        ("gear", shaft.keys[1], rotor.gear, abs(loading.torques[0].value)),
        ("eccentric", shaft.keys[0], rotor.eccentric, torque / duty.shafts),
    ):
        title, joint = f"{name.capitalize()} key", (key, shaft.material, hub.material)
        yield from key_checks(f"{name}_key", title, *joint, torque=carried, shock=shock)
        # Of the two pinions' torques, the key has the same share as of the swing.
        swing = duty.free_torque * carried / (2 * torque)
        yield from key_checks(
            f"{name}_key.reversing",
            f"{title}, running free",
            *joint,
            torque=swing,
            shock=1,
            reversals=duty.reversals,
        )
    yield hub_check("eccentric", rotor.eccentric, force=duty.eccentric_force, shock=shock)
    if rotor.bearing.family == "cylindrical roller":
        yield deflection.slope_check(
            "main_bearing",
            "Eccentric shaft in its bearing",
            line,
            z=max(loading.bearings, key=line.slope),
            allowed=bearings.CYLINDRICAL_MISALIGNMENT,
        )


def pinion_shaft_checks(duty: Duty, drive: PinionShaft, speed: float) -> Iterator[Check]:
    pins, shaft, shock, motor = duty.choices, drive.shaft, duty.choices.shock_factor, drive.motor
    masses = pinion_shaft_masses(drive)
    yield from pinion_bearing_checks(duty, drive, masses, speed)
    loading = pinion_shaft_loading(drive, masses, duty.peak_acceleration)
    yield from shaft_checks(
        "pinion_shaft",
        shaft,
        loading,
        shock=shock,
        safety=pins.fatigue_safety,
        factors=pins.pinion_shaft_factors.factors,
    )
    yield from pinion_key_checks(duty, drive)
    # The relief valve limits the motor's torque, so its key sees no shock and may bear 0.9 Re (DIN 6892).
    yield from key_checks(
        "motor_key",
        "Motor key",
        motor.key_seat,
        motor.key_seat.key.material,
        shaft.material,
        torque=motor.torque,
        shock=1,
        safety=1 / 0.9,
    )
    yield _pinion_critical_speed_check(drive, loading, speed)


def pinion_key_checks(duty: Duty, drive: PinionShaft) -> tuple[Check, ...]:
    joint = drive.shaft.keys[0], drive.material, drive.pinion.material
    return key_checks(
        "pinion_key", "Pinion key", *joint, torque=drive.motor.torque, shock=duty.choices.shock_factor
    )


def _pinion_critical_speed_check(drive: PinionShaft, loading: LoadedShaft, speed: float) -> Check:
    """The pinion counts as a full disc, with half of the shaft at its middle."""
    pinion, shaft = drive.pinion, drive.shaft
    volume = pinion.pitch_diameter**2 * pinion.width + shaft.largest_diameter**2 * drive.bearing_middle
    mass = deflection.PointMass(drive.closed_end, math.pi / 4 * volume * shaft.material.density * 1e-9)
    critical = deflection.critical_speed_rpm(
        loading.bearings, segments_of(shaft), [mass], shaft.material.elastic_modulus
    )
    return deflection.critical_speed_check("pinion_shaft", shaft.name, critical_rpm=critical, speed_rpm=speed)


def tooth_checks(duty: Duty, train: GearTrain) -> list[Check]:
    """The pinion's mesh, and that of the first two gears where it carries torque."""
    pins, gear, drive = duty.choices, train.eccentric_shaft.gear, train.pinion_shaft
    passed_on = drive.motor.torque * train.ratio * (1 - 2 / train.count)
    meshes = {
        "pinion": mesh_of(
            drive.pinion,
            gear,
            torque=drive.motor.torque,
            speed=duty.speed * train.ratio,
            application=_APPLICATION,
            life=duty.requirements.bearing_life,
            oil_grade=duty.oil.grade,
            idlers=(False, train.count > 2),
        )
    }
    if train.count > 2:
        meshes["gear"] = mesh_of(
            gear,
            gear,
            torque=passed_on,
            speed=duty.speed,
            application=_APPLICATION,
            life=duty.requirements.bearing_life,
            oil_grade=duty.oil.grade,
            idlers=(True, train.count > 4),
        )
    checks = [rim_check("gear", gear)]
    for name, mesh in meshes.items():
        id, title = f"{name}_mesh", f"{name.capitalize()} mesh"
        checks += mesh_checks(
            id,
            title,
            mesh,
            root_safety=pins.root_safety,
            flank_safety=pins.flank_safety,
            factors=pins.gear_factors.factors,
        )
    return checks


def motor_checks(duty: Duty, train: GearTrain) -> list[Check]:
    """The motor is strong and fast enough, and the pinion leaves room for it."""
    motor, bore = train.pinion_shaft.motor, train.eccentric_shaft.bearing.bore
    torque = Check(
        id="motor.torque",
        title="Motor: torque needed",
        value=duty.end_torque(bore) / train.ratio / 1000,
        sense="at most",
        limit=motor.torque / 1000,
        unit="N·m",
        formula="Tm = (T + Tf) / (2·i·η), T = (K·ω)² / 2M",
        terms=(
            Term("T", duty.torque / 1000, "N·m"),
            Term("Tf", duty.friction(bore) / 1000, "N·m"),
            Term("K", duty.unbalance / 1000, "kg·m"),
            Term("M", duty.working_mass, "kg"),
            Term("i", train.ratio),
            Term("η", MESH_EFFICIENCY),
        ),
        method="Peak torque of a free-hanging exciter with clamp and pile, and bearing friction; leaves out "
        "the soil, seals and churned oil",
    )
    speed = Check(
        id="motor.speed",
        title="Motor: speed",
        value=duty.speed * train.ratio,
        sense="at most",
        limit=motor.max_speed,
        unit="rpm",
        formula="nm = n·i",
        terms=(Term("n", duty.speed, "rpm"), Term("i", train.ratio)),
        method="The motor's allowed speed; leaves out the shaking of its body",
    )
    return [torque, speed, room_check(train), rim_check("pinion", train.pinion_shaft.pinion)]


def room_check(train: GearTrain) -> Check:
    drive = train.pinion_shaft
    main = CapFlange.around(train.eccentric_shaft.bearing.outer_diameter).diameter
    own = motor_cap_flange(drive.bearing, drive.motor.mounting).diameter
    return Check(
        id="motor.room",
        title="Motor: distance from the next shaft",
        value=train.pinion_station - train.eccentric_stations[-1],
        sense="at least",
        limit=(main + own) / 2 + CAP_GAP,
        unit="mm",
        formula="a ≥ (D1 + D2) / 2 + s",
        terms=(Term("D1", main, "mm"), Term("D2", own, "mm"), Term("s", CAP_GAP, "mm")),
        method="The two caps, with room to weld their bosses; leaves out the hoses",
    )
