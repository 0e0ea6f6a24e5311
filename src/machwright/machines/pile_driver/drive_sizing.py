"""Sizing what drives the eccentric shafts: motors, pinion shafts and the width of the gears."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from machwright.calc import Check
from machwright.elements.bearings import SHORTEST_SPIGOT, SHOULDER, least_face, motor_cap_flange
from machwright.elements.drives import HydraulicMotor, catalogue_motor, specified_motor
from machwright.elements.gears import GEAR_STEELS, Gear
from machwright.elements.shafts import DIAMETER_STEP, shortest_hub
from machwright.elements.welds import WELD_ROOM
from machwright.errors import SizingError, require
from machwright.machines.pile_driver import drive_checks as checks
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_train import GearTrain, PinionShaft
from machwright.machines.pile_driver.rotor_sizing import MOTOR_OVERSIZE, restacked
from machwright.machines.pile_driver.spec import MOST_SHAFTS, PINION_BEARINGS
from machwright.sizing import Chooser, round_up
from machwright.standards.bearings import BearingRow, bearing, bearings
from machwright.standards.hydraulic_motors import hydraulic_motor, hydraulic_motors
from machwright.standards.materials import Material, material

_FEWEST_PINION_TEETH = 19
_MOTOR_MARGIN = 1.1
# In N·mm.
_TORQUE_STEP = 10_000
# How many widths are tried, 10 mm apart: for the pinion's shaft, and then for the teeth.
_WIDTHS_FOR_SHAFT = 18
_WIDTHS_FOR_TEETH = 7
# The pinion's seat is 5 mm thicker, and from Ø200 on circlips come in steps of 10.
_THICKEST_SEAT = 190
_PINION_SHAFT_STEELS = ("C45", "42CrMo4")


class _Drive(NamedTuple):
    teeth: int
    motor: HydraulicMotor


def wall_stations(main: EccentricShaft, wall: float) -> tuple[float, float]:
    """The inside of a wall that stands under the bearing, and the least outer face of its bosses."""
    outer = main.outer_bearing
    inside = round_up(max(outer.middle - wall / 2, outer.start - SHOULDER + WELD_ROOM), 1)
    return inside, round_up(max(least_face(main.bearing, outer.end, main.end), inside + wall + WELD_ROOM), 1)


def size_train(duty: Duty, choose: Chooser, main: EccentricShaft, wall: float) -> GearTrain:
    """With pinion shafts of the plainest steel that holds."""
    fixed = duty.choices.pinion_shaft_material
    for steel in [fixed] if fixed else _PINION_SHAFT_STEELS:
        trial = choose.trial()
        train = _Search(duty, main, wall, material(steel)).best(trial)
        if not trial.unmet:
            break
    choose.adopt(trial)
    room = checks.room_check(train)
    require(
        room.value > room.limit - checks.CAP_GAP / 2 and train.pinion_shaft.pinion.rim > 1,
        f"a pinion of {train.pinion_shaft.pinion.teeth} teeth is too small for its shaft and motor: it "
        f"stands {room.value:g} mm from the next shaft, where {room.limit:g} mm are needed",
    )
    return train


@dataclass(frozen=True)
class _Search:
    """For the train round this eccentric shaft, between walls so thick, with pinion shafts of this steel."""

    duty: Duty
    main: EccentricShaft
    wall: float
    steel: Material

    def best(self, choose: Chooser) -> GearTrain:
        """The smallest pinion that its motor allows, then the narrowest and plainest gears that hold."""
        duty, drives, fixed = self.duty, self._drives(choose), self.duty.choices.gear_material
        gear = self._widened(choose, drives[0], self.main.gear) if drives else self.main.gear
        drive = choose.first(
            "motor and pinion",
            drives,
            lambda one: checks.motor_checks(duty, self._train(one, choose.trial(), gear)),
            size=lambda one: one.motor.torque + one.teeth,
        )
        gears = [
            wide.with_fields(material=material(steel))
            for wide in self._wider(self._widened(choose, drive, gear), _WIDTHS_FOR_TEETH)
            for steel in ([fixed] if fixed else GEAR_STEELS)
        ]
        return choose.first_built(
            "gear",
            gears,
            partial(self._train, drive),
            partial(checks.tooth_checks, duty),
            size=lambda one: one.width * one.material.tensile_strength,
        )

    def _drives(self, choose: Chooser) -> list[_Drive]:
        """Motors from the table before specified ones, each with its smallest pinion first."""
        duty, fixed, driven = self.duty, self.duty.choices, self.main.gear.teeth
        needed = _MOTOR_MARGIN * duty.end_torque(self.main.bearing.bore)
        per_tooth = choose.at_least("motor torque", needed, step=_TORQUE_STEP) / driven
        fewest = max(_FEWEST_PINION_TEETH, math.ceil(0.6 * driven))
        counts = [fixed.pinion_teeth] if fixed.pinion_teeth else range(fewest, 2 * driven)
        if fixed.motor:
            drives = [_Drive(teeth, catalogue_motor(hydraulic_motor(fixed.motor))) for teeth in counts]
        elif fixed.motor_torque:
            drives = [_Drive(teeth, specified_motor(1000 * fixed.motor_torque)) for teeth in counts]
        else:
            drives = [
                _Drive(teeth, catalogue_motor(row))
                for row in hydraulic_motors()
                for teeth in counts
                if 1 <= row.torque / (per_tooth * teeth) <= MOTOR_OVERSIZE / _MOTOR_MARGIN and teeth < driven
            ]
            drives += [
                _Drive(teeth, specified_motor(round_up(per_tooth * teeth, _TORQUE_STEP))) for teeth in counts
            ]
        # Trying a drive sizes its shaft, which is slow. So what cannot run at all is sorted out first.
        rows = _pinion_bearings()
        fast = (one for one in drives if duty.speed * driven / one.teeth <= one.motor.max_speed)
        return [one for one in fast if any(one.motor.enters(row.bore) for row in rows)] or drives[:1]

    def _wider(self, gear: Gear, count: int) -> list[Gear]:
        is_fixed = self.duty.choices.gear_width or self.duty.choices.bearing_span
        return [gear.with_fields(width=gear.width + 10 * step) for step in range(1 if is_fixed else count)]

    def _widened(self, choose: Chooser, drive: _Drive, gear: Gear) -> Gear:
        """The narrowest gear under which the pinion's shaft, key and bearings hold, if there is one."""
        fitting = []
        for wider in self._wider(gear, _WIDTHS_FOR_SHAFT):
            with suppress(SizingError):
                trial = choose.trial()
                shaft = self._train(drive, trial, wider).pinion_shaft
                fitting.append(wider)
                if not trial.unmet:
                    return wider
                # A wider pinion is heavier. It helps only its key, and where a thicker shaft's finds no room.
                thickest = max(row.bore for row in _pinion_bearings() if drive.motor.enters(row.bore))
                has_room = shortest_hub(thickest + DIAMETER_STEP) <= wider.width
                if has_room and all(check.holds for check in checks.pinion_key_checks(self.duty, shaft)):
                    break
        return fitting[0] if fitting else gear

    def _train(self, drive: _Drive, choose: Chooser, gear: Gear) -> GearTrain:
        """With the smallest pinion bearing whose shaft holds."""
        duty, fixed, main = self.duty, self.duty.choices.pinion_bearing, restacked(self.duty, self.main, gear)
        rows = [row for row in _pinion_bearings() if drive.motor.enters(row.bore)]
        rows = [row for row in rows if shortest_hub(row.bore + DIAMETER_STEP) <= gear.width]
        require(
            not fixed or bearing(fixed) in rows,
            f"the shaft of bearing {fixed} does not suit a motor shaft of {drive.motor.shaft_diameter:g} mm "
            f"and a pinion {gear.width:g} mm wide",
        )
        speed = duty.speed * gear.teeth / drive.teeth
        # Of each shaft that broke: its bearing, and the check.
        broken: list[tuple[BearingRow, Check]] = []

        def screen(row: BearingRow) -> Iterator[Check]:
            """A stress falls no faster than the diameter's fourth power, so most rows need no shaft."""
            for tried, check in broken:
                if row not in (tried, rows[-1]) and 1 <= row.bore / tried.bore < check.utilisation**0.25:
                    # With no safety factor at all, a row that is passed over is never the nearest miss.
                    yield replace(check, value=0.0)

        def shaft_checks(shaft: PinionShaft) -> Iterator[Check]:
            yield from checks.pinion_bearing_checks(duty, shaft, speed)
            strength = checks.pinion_strength_checks(duty, shaft)
            broken.extend((shaft.bearing, check) for check in strength if check.status == "fail")
            yield from strength
            yield from checks.pinion_drive_checks(duty, shaft, speed)

        shaft = choose.first_built(
            "pinion bearing",
            rows,
            lambda _, row: self._shaft_on(row, main, drive),
            shaft_checks,
            screen=screen,
            pinned=bearing(fixed) if fixed else None,
            size=lambda row: row.bore + row.mass,
            advice="More eccentric_shafts would make the pinions lighter"
            if duty.shafts < MOST_SHAFTS
            else "",
        )
        return GearTrain(duty.shafts, main, shaft)

    def _shaft_on(self, row: BearingRow, main: EccentricShaft, drive: _Drive) -> PinionShaft:
        pinion = main.gear.with_fields(
            name="Pinion", teeth=drive.teeth, bore=row.bore + DIAMETER_STEP, phase=0.0
        )
        face = wall_stations(main, self.wall)[1]
        middle = face - SHORTEST_SPIGOT - row.width / 2
        if span := self.duty.choices.pinion_bearing_span:
            least = 2 * (main.weight.end + SHOULDER) + row.width
            require(span >= least, f"the pinion shaft's bearings must be at least {least:g} mm apart")
            middle, face = span / 2, max(face, round_up((span + row.width) / 2 + SHORTEST_SPIGOT, 1))
        motor_face = face + motor_cap_flange(row, drive.motor.mounting).joint.clamped
        return PinionShaft(self.steel, row, pinion, drive.motor, middle, face, motor_face)


def _pinion_bearings() -> list[BearingRow]:
    """Rollers of the same size come before larger balls, which keeps the caps small."""
    rows = (row for family in PINION_BEARINGS for row in bearings(family) if row.bore <= _THICKEST_SEAT)
    return sorted(rows, key=lambda row: (row.bore, row.outer_diameter, "roller" in row.family, row.mass))
