"""The loads, checks and sizes of the motors, pinion shafts and teeth. Subjects are the exciter's roles."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

from machwright.calc import GRAVITY, Check, Checks, Load, Term
from machwright.calc.bearing_life import life_exponent
from machwright.calc.bearing_loads import mean_load
from machwright.elements import drives
from machwright.elements.bearings import SHORTEST_SPIGOT, SHOULDER, CapFlange, motor_cap_flange
from machwright.elements.gears import GEAR_STEELS, Gear, GearPair, ToothRating, rim_check
from machwright.elements.shafts import DIAMETER_STEP, KeyRating, Strength, shortest_hub
from machwright.errors import SizingError, require
from machwright.machines.pile_driver.duty import MESH_EFFICIENCY, Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_train import GearTrain, PinionShaft
from machwright.machines.pile_driver.rotor_sizing import CAP_GAP, MOTOR_OVERSIZE, carried_mass
from machwright.machines.pile_driver.spec import MOST_SHAFTS, PINION_BEARINGS
from machwright.model import ORIGIN, about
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
# The torque is already the peak; this is for the case shaking the gears.
_APPLICATION = 1.25


class _Drive(NamedTuple):
    teeth: int
    motor: drives.HydraulicMotor


def size_train(duty: Duty, choose: Chooser, main: EccentricShaft, wall: float) -> GearTrain:
    """With pinion shafts of the plainest steel that holds."""
    fixed = duty.choices.pinion_shaft_material
    for steel in [fixed] if fixed else _PINION_SHAFT_STEELS:
        trial = choose.trial()
        train = _Search(duty, main, wall, material(steel)).best(trial)
        if not trial.unmet:
            break
    choose.adopt(trial)
    room, pinion = _room_check(train), train.pinion_shaft.pinion
    require(
        room.value > room.limit - CAP_GAP / 2 and pinion.rim > 1,
        f"a pinion of {pinion.teeth} teeth is too small for its shaft and motor: it stands {room.value:g} mm "
        f"from the next shaft, where {room.limit:g} mm are needed",
    )
    return train


def drive_checks(duty: Duty, train: GearTrain) -> Iterator[Check]:
    drive, speed = train.pinion_shaft, duty.speed * train.ratio
    yield from _motor_checks(duty, train)
    yield from _bearing_checks(duty, drive, speed)
    yield from _strength_checks(duty, drive)
    yield from _key_and_speed_checks(duty, drive, speed)
    yield from _tooth_checks(duty, train)


@dataclass(frozen=True)
class _Search:
    """For the train round this eccentric shaft, between walls so thick, with pinion shafts of this steel."""

    duty: Duty
    main: EccentricShaft
    wall: float
    steel: Material
    trains: dict[tuple[_Drive, Gear], tuple[GearTrain, Chooser]] = field(default_factory=dict)

    def best(self, choose: Chooser) -> GearTrain:
        """The smallest pinion that its motor allows, then the narrowest and plainest gears that hold."""
        duty, options, fixed = self.duty, self._drives(choose), self.duty.choices.gear_material
        gear = self._widened(choose, options[0], self.main.gear) if options else self.main.gear
        drive = choose.first(
            "motor and pinion",
            options,
            lambda one: _motor_checks(duty, self._train(one, choose.trial(), gear)),
            size=lambda one: one.motor.torque + one.teeth,
        )
        widths = self._wider(self._widened(choose, drive, gear), _WIDTHS_FOR_TEETH)
        steels = [material(steel) for steel in ([fixed] if fixed else GEAR_STEELS)]
        return choose.first_built(
            "gear",
            [wide.with_fields(material=steel) for wide in widths for steel in steels],
            partial(self._train, drive),
            lambda train: _tooth_checks(duty, train),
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
            options = [_Drive(n, drives.catalogue_motor(hydraulic_motor(fixed.motor))) for n in counts]
        elif fixed.motor_torque:
            options = [_Drive(n, drives.specified_motor(1000 * fixed.motor_torque)) for n in counts]
        else:
            options = [
                _Drive(n, drives.catalogue_motor(row))
                for row in hydraulic_motors()
                for n in counts
                if 1 <= row.torque / (per_tooth * n) <= MOTOR_OVERSIZE / _MOTOR_MARGIN and n < driven
            ]
            torques = {n: round_up(per_tooth * n, _TORQUE_STEP) for n in counts}
            options += [_Drive(n, drives.specified_motor(torque)) for n, torque in torques.items()]
        # Trying a drive sizes its shaft, which is slow. So what cannot run at all is sorted out first.
        fast = (one for one in options if duty.speed * driven / one.teeth <= one.motor.max_speed)
        bores = sorted({row.bore for row in self._bearings})
        return [one for one in fast if any(map(one.motor.enters, bores))] or options[:1]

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
                thickest = max(row.bore for row in self._bearings if drive.motor.enters(row.bore))
                has_room = shortest_hub(thickest + DIAMETER_STEP) <= wider.width
                if has_room and all(check.holds for check in _key_checks(self.duty, shaft)):
                    break
        return fitting[0] if fitting else gear

    def _train(self, drive: _Drive, choose: Chooser, gear: Gear) -> GearTrain:
        return choose.once(self.trains, (drive, gear), lambda trial: self._new_train(drive, trial, gear))

    def _new_train(self, drive: _Drive, choose: Chooser, gear: Gear) -> GearTrain:
        """With the smallest pinion bearing whose shaft holds."""
        duty, fixed, main = self.duty, self.duty.choices.pinion_bearing, replace(self.main, gear=gear)
        rows = [row for row in self._bearings if drive.motor.enters(row.bore)]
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
            yield from _bearing_checks(duty, shaft, speed)
            strength = _strength_checks(duty, shaft)
            broken.extend((shaft.bearing, check) for check in strength if check.status == "fail")
            yield from strength
            yield from _key_and_speed_checks(duty, shaft, speed)

        shaft = choose.first_built(
            "pinion bearing",
            rows,
            lambda _, row: self._shaft_on(row, main, drive),
            shaft_checks,
            screen=screen,
            pinned=bearing(fixed) if fixed else None,
            size=lambda row: row.bore + row.mass,
            advice="More eccentric_shafts would lighten the pinions" if duty.shafts < MOST_SHAFTS else "",
        )
        return GearTrain(duty.shafts, main, shaft)

    def _shaft_on(self, row: BearingRow, main: EccentricShaft, drive: _Drive) -> PinionShaft:
        bore, face = row.bore + DIAMETER_STEP, main.boss_face(self.wall)
        pinion = main.gear.with_fields(name="Pinion", teeth=drive.teeth, bore=bore, phase=0.0)
        start = face - SHORTEST_SPIGOT - row.width
        if span := self.duty.choices.pinion_bearing_span:
            least = 2 * (main.weight.end + SHOULDER) + row.width
            require(span >= least, f"the pinion shaft's bearings must be at least {least:g} mm apart")
            start = (span - row.width) / 2
            face = max(face, round_up(start + row.width + SHORTEST_SPIGOT, 1))
        motor_face = face + motor_cap_flange(row, drive.motor.mounting).joint.clamped
        return PinionShaft(self.steel, row, pinion, drive.motor, start, face, motor_face)

    @cached_property
    def _bearings(self) -> list[BearingRow]:
        """Rollers of the same size come before larger balls, which keeps the caps small."""
        rows = (row for family in PINION_BEARINGS for row in bearings(family) if row.bore <= _THICKEST_SEAT)
        return sorted(rows, key=lambda row: (row.bore, row.outer_diameter, "roller" in row.family, row.mass))


def _bearing_checks(duty: Duty, drive: PinionShaft, speed: float) -> list[Check]:
    """The lives at the motor's rated torque, and the least load at the torque that the duty takes."""
    row, mass = drive.bearing, carried_mass(drive.rotor, drive.hub_masses, drive.bearing)

    def on_bearing(torque: float, acceleration: float) -> Load:
        inertia = Load((0, mass * GRAVITY, 0), at=ORIGIN, force_amplitude=(0, mass * acceleration, 0))
        return inertia + drive.pinion.tooth_load(torque / 2)

    rated = on_bearing(drive.motor.torque, duty.acceleration)
    taken = on_bearing(duty.torque / 2 * duty.speed / speed, duty.acceleration)
    least = mean_load(life_exponent(row.family), steady=taken.force[:2], shaking=taken.force_amplitude[1])
    peak = math.hypot(*on_bearing(drive.motor.torque, duty.peak_acceleration).extremes[0].force)
    service, title = replace(duty.service, speed=speed), f"Bearing {row.designation}"
    checks = service.checks("pinion_bearing", title, row, rated, least=least, peak=peak)
    return about(("pinion shaft */bearing *", "pinion housing *", "motor housing *"), checks)


def _strength_checks(duty: Duty, drive: PinionShaft) -> list[Check]:
    """At the motor's rated torque, when weight and inertia join the teeth's tangential force along Y."""
    fixed, rotor, torque = duty.choices, drive.rotor, drive.motor.torque
    loaded = rotor.under(
        rotor.on("pinion", drive.pinion.tooth_load(torque)),
        Load(moment=(0, 0, -torque), at=(0, 0, rotor.end)),
        *rotor.inertia((0, GRAVITY + duty.peak_acceleration, 0), drive.hub_masses),
    )
    factors = fixed.pinion_shaft_factors.factors
    strength = Strength(shock=fixed.shock_factor, safety=fixed.fatigue_safety, factors=factors)
    return about("pinion shaft *", loaded.strength("pinion_shaft", strength))


def _key_checks(duty: Duty, drive: PinionShaft) -> list[Check]:
    rating = KeyRating(shock=duty.choices.shock_factor)
    return drive.rotor.key_checks("pinion", "pinion_key", "Pinion key", drive.motor.torque, rating)


def _key_and_speed_checks(duty: Duty, drive: PinionShaft, speed: float) -> Iterator[Check]:
    yield from about("pinion shaft *", _key_checks(duty, drive))
    yield from about("motor hub *", drives.motor_key_checks("motor_key", drive.motor, drive.material))
    yield from about("pinion shaft *", drive.rotor.critical_speed("pinion_shaft", speed, drive.hub_masses))


def _tooth_checks(duty: Duty, train: GearTrain) -> Iterator[Check]:
    """The pinion's mesh, and that of the first two gears where it carries torque."""
    fixed, gear, drive, count = duty.choices, train.eccentric_shaft.gear, train.pinion_shaft, train.count
    rating = ToothRating(
        speed=duty.speed * train.ratio,
        life=duty.service.life,
        application=_APPLICATION,
        oil_grade=duty.service.lubrication.grade,
        root_safety=fixed.root_safety,
        flank_safety=fixed.flank_safety,
        factors=fixed.gear_factors.factors,
    )
    yield from about("eccentric shaft */gear", rim_check("gear", gear))
    pair = GearPair(drive.pinion, gear, idlers=(False, count > 2))
    yield from about("pinion mesh *", pair.checks("pinion_mesh", "Pinion mesh", drive.motor.torque, rating))
    if count > 2:
        pair, rating = GearPair(gear, gear, idlers=(True, count > 4)), replace(rating, speed=duty.speed)
        passed_on = drive.motor.torque * train.ratio * (1 - 2 / count)
        yield from about("gear mesh *", pair.checks("gear_mesh", "Gear mesh", passed_on, rating))


def _motor_checks(duty: Duty, train: GearTrain) -> list[Check]:
    """The motor is strong and fast enough, and the pinion leaves room for it."""
    motor, bore = train.pinion_shaft.motor, train.eccentric_shaft.bearing.bore
    method = (
        "Peak torque of a free-hanging exciter with clamp and pile, and bearing friction; leaves out the "
        "soil, seals and churned oil"
    )
    torque = Checks("motor", "Motor", method)(
        "torque",
        "torque needed",
        (duty.end_torque(bore) / train.ratio / 1000, "at most", motor.torque / 1000, "N·m"),
        "Tm = (T + Tf) / (2·i·η), T = (K·ω)² / 2M",
        Term("T", duty.torque / 1000, "N·m"),
        Term("Tf", duty.friction(bore) / 1000, "N·m"),
        Term("K", duty.unbalance / 1000, "kg·m"),
        Term("M", duty.working_mass, "kg"),
        Term("i", train.ratio),
        Term("η", MESH_EFFICIENCY),
    )
    speed = drives.motor_speed_check("motor", motor, speed=duty.speed, ratio=train.ratio)
    rim = rim_check("pinion", train.pinion_shaft.pinion)
    return about("hydraulic motor *", torque, speed, _room_check(train)) + about("pinion shaft */pinion", rim)


def _room_check(train: GearTrain) -> Check:
    drive, distance = train.pinion_shaft, train.pinion_station - train.eccentric_stations[-1]
    main = CapFlange.around(train.eccentric_shaft.bearing.outer_diameter).diameter
    own = motor_cap_flange(drive.bearing, drive.motor.mounting).diameter
    return Checks("motor", "Motor", "The two caps, with room to weld their bosses; leaves out the hoses")(
        "room",
        "distance from the next shaft",
        (distance, "at least", (main + own) / 2 + CAP_GAP, "mm"),
        "a ≥ (D1 + D2) / 2 + s",
        Term("D1", main, "mm"),
        Term("D2", own, "mm"),
        Term("s", CAP_GAP, "mm"),
    )
