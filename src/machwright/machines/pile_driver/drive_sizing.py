"""Sizing all that turns, from the eccentrics outwards."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cache

from machwright.calc import gear_factors, gears
from machwright.calc.check import Check
from machwright.errors import SizingError, require
from machwright.machines.bearing_seats import (
    SHORTEST_SPIGOT,
    SHOULDER,
    least_face,
    motor_cap_flange,
)
from machwright.machines.chooser import Chooser, round_up
from machwright.machines.eccentric_sizing import size_eccentric
from machwright.machines.element_checks import hub_check
from machwright.machines.pile_driver import drive_checks as checks
from machwright.machines.pile_driver import half_shafts
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_train import GearTrain
from machwright.machines.pile_driver.half_shafts import HalfShafts
from machwright.machines.pile_driver.pinion_shaft import PinionShaft
from machwright.parts import colours
from machwright.parts.bearing_housing import CapFlange
from machwright.parts.eccentric import Eccentric
from machwright.parts.gear import Gear
from machwright.parts.hydraulic_motor import HydraulicMotor, catalogue_motor, specified_motor
from machwright.parts.keys import shortest_hub
from machwright.parts.shaft import DIAMETER_STEP
from machwright.parts.weldment import WELD_ROOM
from machwright.standards.bearings import BearingFamily, BearingRow, bearing, bearings
from machwright.standards.circlips import shaft_circlip
from machwright.standards.gears import modules
from machwright.standards.hydraulic_motors import hydraulic_motor, hydraulic_motors
from machwright.standards.keys import key_for
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses

# Between a weight and the teeth of the next gear, and between a weight and the bosses.
_RUNNING_GAP = 6
_FEWEST_GEAR_TEETH, _FEWEST_PINION_TEETH = 26, 19
_MOTOR_MARGIN = 1.1
# A motor from the table may be this much stronger than needed; its whole torque loads the gears.
_MOTOR_OVERSIZE = 2.0
_WIDER_STEPS = 12
_MOST_SHAFTS = 8
_NARROWEST_INNER_BEARING = 70
# A thicker plate yields sooner, by at most this factor.
_THICK_PLATE_LOSS = 1.08
_GEAR_STEELS = ("42CrMo4", "18CrNiMo7-6")
# A bearing, and for half shafts the diameter of their tips.
_Support = tuple[BearingRow, float | None]


def size_rotor(duty: Duty, choose: Chooser) -> tuple[EccentricShaft, Duty]:
    """The smallest bearing whose shaft holds, with its eccentrics; and the duty that these really give."""
    pins = duty.choices

    def fitted(option: _Support) -> tuple[EccentricShaft, Duty]:
        rotor = _rotor_on(duty, choose, *option)
        return rotor, replace(duty, moment=2 * duty.shafts * rotor.eccentric.moment)

    @cache
    def checks_of(option: _Support) -> list[Check]:
        rotor, actual = fitted(option)
        # The motor is not chosen yet, so take the strongest that may be.
        torque = _MOTOR_OVERSIZE * actual.end_torque(rotor.bearing.bore)
        return checks.eccentric_shaft_checks(actual, rotor, torque)

    # Cylindrical rollers run twice as fast but do not align themselves, so they come last.
    rows = [*_by_size("spherical roller"), *_by_size("cylindrical roller")]
    rows = [bearing(pins.main_bearing)] if pins.main_bearing else rows
    rows = [row for row in rows if pins.shaft_diameter in (None, row.bore)]
    whole: list[_Support] = [(row, None) for row in rows]
    wide = [row for row in rows if row.width >= _NARROWEST_INNER_BEARING]
    halved: list[_Support] = [(row, half_shafts.tip_diameters(row)[size]) for size in (0, 1) for row in wide]
    # These pins describe a whole shaft, unless four bearings are asked for.
    is_whole = pins.main_bearing or pins.bearing_span or pins.shaft_length or pins.eccentric_thickness
    if pins.bearings_per_shaft == 4:
        require(
            bool(halved),
            f"four bearings a shaft must each be at least {_NARROWEST_INNER_BEARING} mm wide, for the bosses "
            "of the inner walls",
        )
        options = halved
    else:
        options = whole if pins.bearings_per_shaft or is_whole else [*whole, *halved]
    pinned = options[0] if pins.main_bearing and len(options) == 1 else None
    option = choose.first("main bearing", options, checks_of, pinned=pinned)
    if "main bearing" in choose.unmet and duty.shafts < _MOST_SHAFTS:
        choose.unmet["main bearing"] += ". More eccentric_shafts would share the force"
    return fitted(option)


def _rotor_on(duty: Duty, choose: Chooser, row: BearingRow, tip: float | None) -> EccentricShaft:
    is_halved = tip is not None
    pins, cap = duty.choices, CapFlange.around(row.outer_diameter).diameter

    def eccentric_from(least_thickness: float) -> Eccentric:
        # The caps keep the shafts apart anyway, so the weights may as well be that large, and thin.
        return size_eccentric(
            choose,
            material("S355J2"),
            half_shafts.hub_diameter(row) if is_halved else row.bore,
            duty.moment / (2 * duty.shafts),
            least_diameter=cap - checks.CAP_GAP,
            least_thickness=least_thickness,
            diameter=pins.eccentric_diameter,
            thickness=pins.eccentric_thickness,
            hub_diameter=pins.eccentric_hub_diameter,
        )

    # An inner bearing goes in through the weight's bay.
    eccentric = eccentric_from(row.width if is_halved else 0.0)
    if is_halved:
        hub = hub_check("eccentric", eccentric, force=duty.eccentric_force, shock=pins.shock_factor)
        if not hub.holds:
            needed = _THICK_PLATE_LOSS * hub.utilisation * eccentric.thickness
            eccentric = eccentric_from(min(needed, plate_thicknesses()[-1]))
    require(
        not is_halved or eccentric.thickness >= row.width,
        f"an eccentric of {eccentric.thickness:g} mm leaves too narrow a bay to put in an inner bearing of "
        f"{row.width:g} mm",
    )

    def teeth_for(module: float) -> int:
        sweep = eccentric.outer_diameter + 2 * (gears.ADDENDUM * module + _RUNNING_GAP)
        return math.ceil(max(sweep, cap + checks.CAP_GAP) / module)

    # The finest module that keeps the mesh below its resonance, or the coarsest that leaves enough teeth.
    usable = [
        m for m in modules(second_choice=True) if m == 4 or (m > 4 and teeth_for(m) >= _FEWEST_GEAR_TEETH)
    ]
    module = pins.module or next(
        (m for m in usable if _is_subcritical(m, pins.gear_teeth or teeth_for(m), duty.speed)), usable[-1]
    )
    teeth = pins.gear_teeth or teeth_for(module)
    require(
        teeth >= teeth_for(module),
        f"gears of {teeth} teeth and module {module:g} put the shafts {teeth * module:g} mm "
        "apart; eccentrics of "
        f"{eccentric.outer_diameter:g} mm and caps of {cap:g} mm need {teeth_for(module)} teeth",
    )
    bore = tip or row.bore
    keyed = 2 * (shortest_hub(bore) + half_shafts.TIP_GAP) if is_halved else shortest_hub(bore)
    gear = Gear(
        name="Gear",
        material=material(pins.gear_material or _GEAR_STEELS[0]),
        colour=colours.HARDENED_STEEL,
        module=module,
        teeth=teeth,
        width=pins.gear_width or round_up(max(6 * module, keyed + 10), 10),
        bore=bore,
        # Twice the least: the shafts bend towards each other.
        backlash=round(2 * gears.recommended_backlash(module, module * teeth), 2),
        quality=pins.gear_quality,
        # A quarter pitch off the keyway, so that equal gears mesh with all their weights down.
        phase=90 / teeth,
    )
    require(
        gear.width >= keyed,
        f"a gear of {gear.width:g} mm is too narrow for the key of a {bore:g} mm shaft",
    )
    kind = HalfShafts if is_halved else EccentricShaft
    rotor = kind(material(pins.shaft_material), row, eccentric, gear, 0)
    return _stacked(duty, rotor, gear)


def _stacked(duty: Duty, rotor: EccentricShaft, gear: Gear) -> EccentricShaft:
    """With this gear, and spacers that keep the weights clear of the bosses or fill a pinned span."""
    pins, shortest = duty.choices, SHOULDER + _RUNNING_GAP
    rotor = replace(rotor, gear=gear, spacer_length=shortest, length=pins.shaft_length)
    spare = pins.bearing_span / 2 - rotor.bearing_middle if pins.bearing_span else 0
    require(
        spare >= 0,
        f"the bearings must be at least {2 * rotor.bearing_middle:g} mm apart, not {pins.bearing_span}",
    )
    # A whole millimetre at the bearing's outer face keeps the caps' dimensions whole.
    spare += 0 if pins.bearing_span else round_up(rotor.bearing_outer_face, 1) - rotor.bearing_outer_face
    spacers = 3 if isinstance(rotor, HalfShafts) else 1
    rotor = replace(rotor, spacer_length=round(shortest + spare / spacers, 6))
    require(
        rotor.end >= rotor.shortest_end,
        f"the eccentric shaft must be at least {2 * rotor.shortest_end:g} mm long, not {2 * rotor.end:g}",
    )
    return rotor


def _is_subcritical(module: float, teeth: int, speed: float) -> bool:
    return gear_factors.speed_index(teeth, teeth, gears.pitch_line_speed(module * teeth, speed)) <= 10


def wall_stations(rotor: EccentricShaft, wall: float) -> tuple[float, float]:
    """The inside of a wall that stands under the bearing, and the least outer face of its bosses."""
    inside = round_up(
        max(rotor.bearing_middle - wall / 2, rotor.bearing_inner_face - SHOULDER + WELD_ROOM), 1
    )
    face = max(least_face(rotor.bearing, rotor.bearing_outer_face, rotor.end), inside + wall + WELD_ROOM)
    return inside, round_up(face, 1)


def size_train(duty: Duty, choose: Chooser, rotor: EccentricShaft, wall: float) -> GearTrain:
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
            if 1 <= row.torque / (needed * teeth / gear.teeth) <= _MOTOR_OVERSIZE / _MOTOR_MARGIN
            and teeth < gear.teeth
        ]
        drives += [
            (teeth, specified_motor(round_up(needed * teeth / gear.teeth, 10_000))) for teeth in counts
        ]

    def is_usable(drive: tuple[int, HydraulicMotor]) -> bool:
        is_fast_enough = duty.speed * gear.teeth / drive[0] <= drive[1].max_speed
        return is_fast_enough and any(_has_wall_around(row, drive[1]) for row in pinion_bearings)

    # Trying a drive sizes its shaft, which is slow. So what cannot run at all is sorted out first.
    pinion_bearings = _by_size("self-aligning ball")
    drives = list(filter(is_usable, drives)) or drives[:1]

    def train_with(drive: tuple[int, HydraulicMotor], gear: Gear) -> GearTrain:
        stacked = _stacked(duty, rotor, gear)
        return GearTrain(duty.shafts, stacked, _size_pinion_shaft(duty, choose, stacked, wall, *drive))

    def widened_for(drive: tuple[int, HydraulicMotor]) -> Gear:
        """The narrowest gear under which the pinion's shaft, key and bearings hold, if there is one."""
        fitting = []
        for step in range(1 if pins.gear_width or pins.bearing_span else _WIDER_STEPS):
            wider, trial = gear.model_copy(update={"width": gear.width + 10 * step}), Chooser()
            with suppress(SizingError):
                _size_pinion_shaft(duty, trial, _stacked(duty, rotor, wider), wall, *drive)
                fitting.append(wider)
                if not trial.unmet:
                    return wider
        return fitting[0] if fitting else gear

    gear = widened_for(drives[0]) if drives else gear
    drive = choose.first(
        "motor and pinion", drives, lambda one: checks.motor_checks(duty, train_with(one, gear))
    )
    gear = widened_for(drive)
    steels = [pins.gear_material] if pins.gear_material else _GEAR_STEELS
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
    duty: Duty, choose: Chooser, rotor: EccentricShaft, wall: float, teeth: int, motor: HydraulicMotor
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
        motor_face = face + motor_cap_flange(row, motor).joint.clamped
        return PinionShaft(material(pins.pinion_shaft_material), row, pinion, motor, middle, face, motor_face)

    options = [row for row in _by_size("self-aligning ball") if _has_wall_around(row, motor)]
    options = [row for row in options if shortest_hub(row.bore + DIAMETER_STEP) <= rotor.gear.width]
    pinned = bearing(pins.pinion_bearing) if pins.pinion_bearing else None
    require(
        pinned is None or pinned in options,
        f"the shaft of bearing {pins.pinion_bearing} does not suit a motor shaft of "
        f"{motor.shaft_diameter:g} mm "
        f"and a pinion {rotor.gear.width:g} mm wide",
    )
    row = choose.first(
        "pinion bearing",
        options,
        lambda one: checks.pinion_shaft_checks(duty, shaft_on(one), speed),
        pinned=pinned,
    )
    return shaft_on(row)


def _has_wall_around(row: BearingRow, motor: HydraulicMotor) -> bool:
    """At least 4 mm between the keyway in the bore and the circlip's groove."""
    key = key_for(motor.shaft_diameter)
    corner = math.hypot(motor.shaft_diameter / 2 + key.hub_depth, key.width / 2)
    return shaft_circlip(row.bore).groove_diameter / 2 - corner >= 4


def _by_size(family: BearingFamily) -> list[BearingRow]:
    return sorted(bearings(family), key=lambda row: (row.bore, row.mass))
