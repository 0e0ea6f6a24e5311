"""Sizing what drives the eccentric shafts: motors, pinion shafts and the width of the gears."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from machwright.calc.check import Check
from machwright.elements.bearings.seats import (
    SHORTEST_SPIGOT,
    SHOULDER,
    least_face,
    motor_cap_flange,
)
from machwright.elements.drives.hydraulic_motor import HydraulicMotor, catalogue_motor, specified_motor
from machwright.elements.gears.gear import GEAR_STEELS, Gear
from machwright.elements.shafts.keys import shortest_hub
from machwright.elements.shafts.shaft import DIAMETER_STEP
from machwright.elements.welds.weldment import WELD_ROOM
from machwright.errors import SizingError, require
from machwright.machines.pile_driver import drive_checks as checks
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_train import GearTrain
from machwright.machines.pile_driver.pinion_shaft import PinionShaft
from machwright.machines.pile_driver.rotor_sizing import (
    MOST_SHAFTS,
    MOTOR_OVERSIZE,
    restacked,
)
from machwright.machines.pile_driver.spec import PINION_BEARINGS
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.bearings import BearingRow, bearing, bearings
from machwright.standards.circlips import shaft_circlip
from machwright.standards.hydraulic_motors import hydraulic_motor, hydraulic_motors
from machwright.standards.keys import key_for
from machwright.standards.materials import Material, material

_FEWEST_PINION_TEETH = 19
_MOTOR_MARGIN = 1.1
_WIDER_STEPS = 18
# The pinion's seat is 5 mm thicker, and from Ø200 on circlips come in steps of 10.
_THICKEST_SEAT = 190
_PINION_SHAFT_STEELS = ("C45", "42CrMo4")


def wall_stations(rotor: EccentricShaft, wall: float) -> tuple[float, float]:
    """The inside of a wall that stands under the bearing, and the least outer face of its bosses."""
    inside = round_up(
        max(rotor.bearing_middle - wall / 2, rotor.bearing_inner_face - SHOULDER + WELD_ROOM), 1
    )
    face = max(least_face(rotor.bearing, rotor.bearing_outer_face, rotor.end), inside + wall + WELD_ROOM)
    return inside, round_up(face, 1)


def size_train(duty: Duty, choose: Chooser, rotor: EccentricShaft, wall: float) -> GearTrain:
    """With pinion shafts of the plainest steel that holds."""
    pinned = duty.choices.pinion_shaft_material
    for steel in [pinned] if pinned else _PINION_SHAFT_STEELS:
        train = _train_of(duty, choose, rotor, wall, material(steel))
        if "pinion bearing" not in choose.unmet:
            return train
    if duty.shafts < MOST_SHAFTS:
        choose.unmet["pinion bearing"] += ". More eccentric_shafts would make the pinions lighter"
    return train


def _train_of(duty: Duty, choose: Chooser, rotor: EccentricShaft, wall: float, steel: Material) -> GearTrain:
    """The smallest pinion that its motor allows, then the narrowest and plainest gears that hold."""
    pins, gear = duty.choices, rotor.gear
    needed = choose.at_least("motor torque", _MOTOR_MARGIN * duty.end_torque(rotor.bearing.bore), step=10_000)
    fewest = max(_FEWEST_PINION_TEETH, math.ceil(0.6 * gear.teeth))
    counts = [pins.pinion_teeth] if pins.pinion_teeth else range(fewest, 2 * gear.teeth)
    if pins.motor or pins.motor_torque:
        given = (
            catalogue_motor(hydraulic_motor(pins.motor))
            if pins.motor
            else specified_motor(1000 * (pins.motor_torque or 0))
        )
        drives = [(teeth, given) for teeth in counts]
    else:
        drives = [
            (teeth, catalogue_motor(row))
            for row in hydraulic_motors()
            for teeth in counts
            if 1 <= row.torque / (needed * teeth / gear.teeth) <= MOTOR_OVERSIZE / _MOTOR_MARGIN
            and teeth < gear.teeth
        ]
        drives += [
            (teeth, specified_motor(round_up(needed * teeth / gear.teeth, 10_000))) for teeth in counts
        ]

    def is_usable(drive: tuple[int, HydraulicMotor]) -> bool:
        is_fast_enough = duty.speed * gear.teeth / drive[0] <= drive[1].max_speed
        return is_fast_enough and any(_suits(row, drive[1]) for row in pinion_bearings)

    # Trying a drive sizes its shaft, which is slow. So what cannot run at all is sorted out first.
    pinion_bearings = _pinion_bearings()
    drives = list(filter(is_usable, drives)) or drives[:1]

    def train_with(drive: tuple[int, HydraulicMotor], gear: Gear) -> GearTrain:
        stacked = restacked(duty, rotor, gear)
        return GearTrain(duty.shafts, stacked, _size_pinion_shaft(duty, choose, stacked, wall, steel, *drive))

    def wants_width(drive: PinionShaft) -> bool:
        """A wider pinion is heavier. It helps only its key, and where a thicker shaft's key finds no room."""
        thickest = max(row.bore for row in pinion_bearings if _suits(row, drive.motor)) + DIAMETER_STEP
        is_key_weak = not all(check.holds for check in checks.pinion_key_checks(duty, drive))
        return is_key_weak or shortest_hub(thickest) > drive.pinion.width

    def widened_for(drive: tuple[int, HydraulicMotor]) -> Gear:
        """The narrowest gear under which the pinion's shaft, key and bearings hold, if there is one."""
        fitting = []
        for step in range(1 if pins.gear_width or pins.bearing_span else _WIDER_STEPS):
            wider, trial = gear.model_copy(update={"width": gear.width + 10 * step}), Chooser()
            with suppress(SizingError):
                shaft = _size_pinion_shaft(duty, trial, restacked(duty, rotor, wider), wall, steel, *drive)
                fitting.append(wider)
                if not trial.unmet:
                    return wider
                if not wants_width(shaft):
                    break
        return fitting[0] if fitting else gear

    gear = widened_for(drives[0]) if drives else gear
    drive = choose.first(
        "motor and pinion", drives, lambda one: checks.motor_checks(duty, train_with(one, gear))
    )
    gear = widened_for(drive)
    steels = [pins.gear_material] if pins.gear_material else GEAR_STEELS
    widths = (
        [gear.width]
        if pins.gear_width or pins.bearing_span
        else [gear.width + 10 * step for step in range(7)]
    )
    variants = [
        gear.model_copy(update={"material": material(steel), "width": width})
        for width in widths
        for steel in steels
    ]
    chosen = choose.first("gear", variants, lambda one: checks.tooth_checks(duty, train_with(drive, one)))
    train = train_with(drive, chosen)
    room = checks.room_check(train)
    require(
        room.value > room.limit - checks.CAP_GAP / 2 and train.pinion_shaft.pinion.rim > 1,
        f"a pinion of {drive[0]} teeth is too small for its shaft and motor: it stands {room.value:g} mm "
        f"from the next shaft, where {room.limit:g} mm are needed",
    )
    return train


def _size_pinion_shaft(
    duty: Duty,
    choose: Chooser,
    rotor: EccentricShaft,
    wall: float,
    steel: Material,
    teeth: int,
    motor: HydraulicMotor,
) -> PinionShaft:
    pins, speed = duty.choices, duty.speed * rotor.gear.teeth / teeth

    def shaft_on(row: BearingRow) -> PinionShaft:
        pinion = rotor.gear.model_copy(
            update={"name": "Pinion", "teeth": teeth, "bore": row.bore + DIAMETER_STEP, "phase": 0.0}
        )
        face = wall_stations(rotor, wall)[1]
        middle = face - SHORTEST_SPIGOT - row.width / 2
        if pins.pinion_bearing_span:
            middle = pins.pinion_bearing_span / 2
            face = max(face, round_up(middle + row.width / 2 + SHORTEST_SPIGOT, 1))
            require(
                middle - row.width / 2 >= rotor.eccentric_face + SHOULDER,
                "the pinion shaft's bearings must be at least "
                f"{2 * (rotor.eccentric_face + SHOULDER) + row.width:g} mm apart",
            )
        motor_face = face + motor_cap_flange(row, motor.mounting).joint.clamped
        return PinionShaft(steel, row, pinion, motor, middle, face, motor_face)

    options = [row for row in _pinion_bearings() if _suits(row, motor)]
    options = [row for row in options if shortest_hub(row.bore + DIAMETER_STEP) <= rotor.gear.width]
    pinned = bearing(pins.pinion_bearing) if pins.pinion_bearing else None
    require(
        pinned is None or pinned in options,
        f"the shaft of bearing {pins.pinion_bearing} does not suit a motor shaft of "
        f"{motor.shaft_diameter:g} mm "
        f"and a pinion {rotor.gear.width:g} mm wide",
    )
    # Of each shaft that broke: its bearing, the bore that it surely needs, and the check.
    broken: list[tuple[BearingRow, float, Check]] = []

    def checks_of(row: BearingRow) -> Iterator[Check]:
        """A stress falls no faster than the diameter's fourth power, so most rows need no shaft laid out."""
        for tried, needed, check in broken:
            if tried != row and tried.bore <= row.bore < needed and row != options[-1]:
                # With no safety at all, a row that is passed over is never the nearest miss.
                yield replace(check, value=0.0)
                return
        for check in checks.pinion_shaft_checks(duty, shaft_on(row), speed):
            if check.status == "fail" and check.id.endswith(".fatigue"):
                broken.append((row, row.bore * check.utilisation**0.25, check))
            yield check

    return shaft_on(choose.first("pinion bearing", options, checks_of, pinned=pinned))


def _pinion_bearings() -> list[BearingRow]:
    """Rollers of the same size come before larger balls, which keeps the caps small."""
    rows = (row for family in PINION_BEARINGS for row in bearings(family) if row.bore <= _THICKEST_SEAT)
    return sorted(rows, key=lambda row: (row.bore, row.outer_diameter, "roller" in row.family, row.mass))


def _suits(row: BearingRow, motor: HydraulicMotor) -> bool:
    """The shaft clears the cap's opening, and has 4 mm between its bore's keyway and the circlip's groove."""
    if row.bore + 4 > motor.flange.pilot_diameter:
        return False
    key = key_for(motor.shaft_diameter)
    corner = math.hypot(motor.shaft_diameter / 2 + key.hub_depth, key.width / 2)
    return shaft_circlip(row.bore).groove_diameter / 2 - corner >= 4
