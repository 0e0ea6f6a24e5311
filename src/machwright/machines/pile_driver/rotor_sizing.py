"""Sizing an eccentric shaft: its bearings, weights and gear."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from machwright.calc import gear_factors, gears
from machwright.calc.bearings import life_check, speed_check
from machwright.calc.check import Check
from machwright.elements.bearings.housing import CapFlange
from machwright.elements.bearings.seats import (
    SHOULDER,
)
from machwright.elements.eccentrics import EccentricChoices, hub_check
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.elements.eccentrics.sizing import size_eccentric
from machwright.elements.gears.gear import GEAR_STEELS, Gear
from machwright.elements.shafts.keys import shortest_hub
from machwright.elements.stock import colours
from machwright.errors import require
from machwright.machines.pile_driver import drive_checks as checks
from machwright.machines.pile_driver import half_shafts
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.half_shafts import HalfShafts
from machwright.machines.pile_driver.spec import MAIN_BEARINGS
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.bearings import BearingFamily, BearingRow, bearing, bearings
from machwright.standards.gears import modules
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses

# Between a weight and the teeth of the next gear, and between a weight and the bosses.
_RUNNING_GAP = 6
_FEWEST_GEAR_TEETH = 26
# A motor from the table may be this much stronger than needed; its whole torque loads the gears.
MOTOR_OVERSIZE = 2.0
MOST_SHAFTS = 8
_NARROWEST_INNER_BEARING = 70
# A thicker plate yields sooner, by at most this factor.
_THICK_PLATE_LOSS = 1.08
# A bearing, and for half shafts the diameters of their tips and under their weights.
_Support = tuple[BearingRow, tuple[float, float] | None]


def size_rotor(duty: Duty, choose: Chooser) -> tuple[EccentricShaft, Duty]:
    """The smallest bearing whose shaft holds, with its eccentrics; and the duty that these really give."""
    pins = duty.choices

    @cache
    def fitted(option: _Support) -> tuple[EccentricShaft, Duty]:
        rotor = _rotor_on(duty, choose, *option)
        return rotor, replace(duty, moment=2 * duty.shafts * rotor.eccentric.moment)

    def checks_of(option: _Support) -> Iterator[Check]:
        row, half = option
        # Most rows fail on their speed or on a weight's force alone, and need not be laid out.
        names = "main_bearing", f"Bearing {row.designation}"
        yield speed_check(*names, row, speed_rpm=duty.speed)
        if not (pins.eccentric_diameter and pins.eccentric_thickness):
            load, life = duty.eccentric_force / (2 if half else 1), duty.requirements.bearing_life
            yield life_check(*names, row, load=load, speed_rpm=duty.speed, life=life, vibrating=True)
        rotor, actual = fitted(option)
        # The motor is not chosen yet, so take the strongest that may be.
        torque = MOTOR_OVERSIZE * actual.end_torque(rotor.bearing.bore)
        yield from checks.eccentric_shaft_checks(actual, rotor, torque)

    rows = [row for family in MAIN_BEARINGS for row in bearings_by_size(family)]
    rows = [bearing(pins.main_bearing)] if pins.main_bearing else rows
    rows = [row for row in rows if pins.shaft_diameter in (None, row.bore)]
    whole: list[_Support] = [(row, None) for row in rows]
    wide = [row for row in rows if row.width >= _NARROWEST_INNER_BEARING]
    halved: list[_Support] = [
        (row, (half_shafts.tip_diameters(row)[size], half_shafts.hub_diameters(row)[0]))
        for size in (0, 1)
        for row in wide
    ]
    # Where no larger bearing is fast enough, the shaft alone must grow.
    halved += [
        (row, (half_shafts.tip_diameters(row)[1], half_shafts.hub_diameters(row)[1]))
        for row in wide
        if row.family == "cylindrical roller"
    ]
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
    if "main bearing" in choose.unmet and duty.shafts < MOST_SHAFTS:
        choose.unmet["main bearing"] += ". More eccentric_shafts would share the force"
    return fitted(option)


def _rotor_on(
    duty: Duty, choose: Chooser, row: BearingRow, half: tuple[float, float] | None
) -> EccentricShaft:
    is_halved, (bore, under_weight) = half is not None, half or (row.bore, row.bore)
    pins, cap = duty.choices, CapFlange.around(row.outer_diameter).diameter

    def eccentric_from(least_thickness: float) -> Eccentric:
        # The caps keep the shafts apart anyway, so the weights may as well be that large, and thin.
        return size_eccentric(
            choose,
            material("S355J2"),
            under_weight,
            duty.moment / (2 * duty.shafts),
            least_diameter=cap - checks.CAP_GAP,
            least_thickness=least_thickness,
            choices=EccentricChoices(
                pins.eccentric_diameter, pins.eccentric_thickness, pins.eccentric_hub_diameter
            ),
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
    keyed = 2 * (shortest_hub(bore) + half_shafts.TIP_GAP) if is_halved else shortest_hub(bore)
    gear = Gear(
        name="Gear",
        material=material(pins.gear_material or GEAR_STEELS[0]),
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
    return restacked(duty, rotor, gear)


def restacked(duty: Duty, rotor: EccentricShaft, gear: Gear) -> EccentricShaft:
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


def bearings_by_size(family: BearingFamily) -> list[BearingRow]:
    """The outer diameter sets how far apart the shafts stand, and so the size of the whole machine."""
    return sorted(bearings(family), key=lambda row: (row.outer_diameter, row.bore, row.mass))
