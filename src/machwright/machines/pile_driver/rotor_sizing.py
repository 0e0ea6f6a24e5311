"""Sizing an eccentric shaft: its bearings, weights and gear."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from machwright.calc import Check, gear_factors, gears
from machwright.calc.bearings import life_check, speed_check
from machwright.elements.bearings import SHOULDER, CapFlange
from machwright.elements.eccentrics import Eccentric, EccentricChoices, hub_check, size_eccentric
from machwright.elements.gears import GEAR_STEELS, Gear
from machwright.elements.shafts import shortest_hub
from machwright.elements.stock import colours, thickest_plate
from machwright.errors import require
from machwright.machines.pile_driver.drive_checks import CAP_GAP, eccentric_shaft_checks
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import TIP_GAP, EccentricShaft, HalfShafts
from machwright.machines.pile_driver.spec import MAIN_BEARINGS, MOST_SHAFTS, Choices
from machwright.sizing import Chooser, round_up
from machwright.standards.bearings import BearingRow, bearing, bearings
from machwright.standards.gears import modules
from machwright.standards.materials import material

# A motor from the table may be this much stronger than needed; its whole torque loads the gears.
MOTOR_OVERSIZE = 2.0
# Between a weight and the teeth of the next gear, and between a weight and the bosses.
_RUNNING_GAP = 6
_FINEST_MODULE = 4
_FEWEST_GEAR_TEETH = 26
# In m/s, as `gear_factors.speed_index` gives it. Above it a mesh nears its resonance.
_HIGHEST_SPEED_INDEX = 10
_NARROWEST_INNER_BEARING = 70
# Of a half shaft, over its bearings' bore: the usual tip, and one for a high torque, which widens the gear.
_TIPS = (0.45, 0.65)
# A thicker plate yields sooner, by at most this factor.
_THICK_PLATE_LOSS = 1.08


class _Support(NamedTuple):
    """A bearing, and the shaft's diameters under the gear and under a weight."""

    row: BearingRow
    tip: float
    hub: float

    @property
    def is_halved(self) -> bool:
        return self.tip < self.row.bore


def size_rotor(duty: Duty, choose: Chooser) -> tuple[EccentricShaft, Duty]:
    """The smallest bearing whose shaft holds, with its eccentrics; and the duty that these really give."""
    fixed, options = duty.choices, _supports(duty.choices)

    def screen(support: _Support) -> Iterator[Check]:
        """Most rows fail on their speed or on a weight's force alone."""
        names = "main_bearing", f"Bearing {support.row.designation}"
        yield speed_check(*names, support.row, speed_rpm=duty.speed)
        if not (fixed.eccentric_diameter and fixed.eccentric_thickness):
            load, life = (
                duty.eccentric_force / (2 if support.is_halved else 1),
                duty.requirements.bearing_life,
            )
            yield life_check(*names, support.row, load=load, speed_rpm=duty.speed, life=life, vibrating=True)

    def checks(main: EccentricShaft) -> Iterator[Check]:
        actual = duty.given_by(main.eccentric.moment)
        # The motor is not chosen yet, so take the strongest that may be.
        return eccentric_shaft_checks(actual, main, MOTOR_OVERSIZE * actual.end_torque(main.bearing.bore))

    main = choose.first_built(
        "main bearing",
        options,
        lambda trial, support: _shaft_on(duty, trial, support),
        checks,
        screen=screen,
        pinned=options[0] if fixed.main_bearing and len(options) == 1 else None,
        # No one dimension orders them, and the list is the same in every round.
        size={support: place for place, support in enumerate(options)}.__getitem__,
        advice="More eccentric_shafts would share the force" if duty.shafts < MOST_SHAFTS else "",
    )
    return main, duty.given_by(main.eccentric.moment)


def _supports(fixed: Choices) -> list[_Support]:
    """The outer diameter sets how far apart the shafts stand, and so the size of the whole machine."""
    tables = (
        sorted(bearings(one), key=lambda row: (row.outer_diameter, row.bore, row.mass))
        for one in MAIN_BEARINGS
    )
    rows = [bearing(fixed.main_bearing)] if fixed.main_bearing else [row for table in tables for row in table]
    rows = [row for row in rows if fixed.shaft_diameter in (None, row.bore)]
    whole = [_Support(row, row.bore, row.bore) for row in rows]
    wide = [row for row in rows if row.width >= _NARROWEST_INNER_BEARING]
    # The shoulder of the weight's seat holds a half against its outer bearing.
    halved = [_Support(row, round_up(tip * row.bore, 5), row.bore + 10) for tip in _TIPS for row in wide]
    # Where no larger bearing is fast enough, the shaft alone must grow.
    halved += [
        _Support(row, round_up(_TIPS[1] * row.bore, 5), round_up(1.25 * row.bore, 10))
        for row in wide
        if row.family == "cylindrical roller"
    ]
    if fixed.bearings_per_shaft == 4:
        require(
            bool(halved),
            f"four bearings a shaft must each be at least {_NARROWEST_INNER_BEARING} mm wide, for the bosses "
            "of the inner walls",
        )
        return halved
    # These choices describe a whole shaft, unless four bearings are asked for.
    is_whole = fixed.main_bearing or fixed.bearing_span or fixed.shaft_length or fixed.eccentric_thickness
    return whole if fixed.bearings_per_shaft or is_whole else [*whole, *halved]


def _shaft_on(duty: Duty, choose: Chooser, support: _Support) -> EccentricShaft:
    cap = CapFlange.around(support.row.outer_diameter).diameter
    eccentric = _size_eccentric(duty, choose.within("eccentric"), support, cap)
    gear, kind = _gear(duty, support, eccentric, cap), HalfShafts if support.is_halved else EccentricShaft
    return restacked(duty, kind(material(duty.choices.shaft_material), support.row, eccentric, gear, 0), gear)


def _size_eccentric(duty: Duty, choose: Chooser, support: _Support, cap: float) -> Eccentric:
    fixed, bay = duty.choices, support.row.width

    def at_least(thickness: float) -> Eccentric:
        return size_eccentric(
            choose,
            material("S355J2"),
            support.hub,
            duty.moment / (2 * duty.shafts),
            # The caps keep the shafts apart anyway, so the weights may as well be that large, and thin.
            least_diameter=cap - CAP_GAP,
            least_thickness=thickness,
            choices=EccentricChoices(
                fixed.eccentric_diameter, fixed.eccentric_thickness, fixed.eccentric_hub_diameter
            ),
        )

    if not support.is_halved:
        return at_least(0.0)
    # An inner bearing goes in through the weight's bay.
    eccentric = at_least(bay)
    hub = hub_check("eccentric", eccentric, force=duty.eccentric_force, shock=fixed.shock_factor)
    if not hub.holds:
        eccentric = at_least(min(_THICK_PLATE_LOSS * hub.utilisation * eccentric.thickness, thickest_plate()))
    require(
        eccentric.thickness >= bay,
        f"an eccentric of {eccentric.thickness:g} mm leaves no room to put in an inner bearing of {bay:g} mm",
    )
    return eccentric


def _gear(duty: Duty, support: _Support, eccentric: Eccentric, cap: float) -> Gear:
    """As small as the weights and the caps let the shafts stand."""
    fixed, bore = duty.choices, support.tip

    def teeth_for(module: float) -> int:
        sweep = eccentric.outer_diameter + 2 * (gears.ADDENDUM * module + _RUNNING_GAP)
        return math.ceil(max(sweep, cap + CAP_GAP) / module)

    def is_subcritical(module: float) -> bool:
        teeth = fixed.gear_teeth or teeth_for(module)
        speed = gears.pitch_line_speed(module * teeth, duty.speed)
        return gear_factors.speed_index(teeth, teeth, speed) <= _HIGHEST_SPEED_INDEX

    # The finest module that keeps the mesh below its resonance, or the coarsest that leaves enough teeth.
    coarser = (m for m in modules(second_choice=True) if m > _FINEST_MODULE)
    usable = [_FINEST_MODULE, *(m for m in coarser if teeth_for(m) >= _FEWEST_GEAR_TEETH)]
    module = fixed.module or next(filter(is_subcritical, usable), usable[-1])
    teeth = fixed.gear_teeth or teeth_for(module)
    require(
        teeth >= teeth_for(module),
        f"gears of {teeth} teeth and module {module:g} put the shafts {teeth * module:g} mm apart; "
        f"eccentrics of {eccentric.outer_diameter:g} mm and caps of {cap:g} mm need {teeth_for(module)}",
    )
    keyed = 2 * (shortest_hub(bore) + TIP_GAP) if support.is_halved else shortest_hub(bore)
    width = fixed.gear_width or round_up(max(6 * module, keyed + 10), 10)
    require(width >= keyed, f"a gear of {width:g} mm is too narrow for the key of a {bore:g} mm shaft")
    return Gear(
        name="Gear",
        material=material(fixed.gear_material or GEAR_STEELS[0]),
        colour=colours.HARDENED_STEEL,
        module=module,
        teeth=teeth,
        width=width,
        bore=bore,
        # Twice the least: the shafts bend towards each other.
        backlash=round(2 * gears.recommended_backlash(module, module * teeth), 2),
        quality=fixed.gear_quality,
        # A quarter pitch off the keyway, so that equal gears mesh with all their weights down.
        phase=90 / teeth,
    )


def restacked(duty: Duty, main: EccentricShaft, gear: Gear) -> EccentricShaft:
    """With this gear, and spacers that keep the weights clear of the bosses or fill a fixed span."""
    span, shortest = duty.choices.bearing_span, SHOULDER + _RUNNING_GAP
    main = replace(main, gear=gear, spacer_length=shortest, length=duty.choices.shaft_length)
    outer = main.outer_bearing
    # A whole millimetre at the bearing's outer face keeps the caps' dimensions whole.
    spare = span / 2 - outer.middle if span else round_up(outer.end, 1) - outer.end
    require(spare >= 0, f"the bearings must be at least {2 * outer.middle:g} mm apart, not {span}")
    if spare:
        spacers = 3 if isinstance(main, HalfShafts) else 1
        main = replace(main, spacer_length=round(shortest + spare / spacers, 6))
    require(
        main.end >= main.shortest_end,
        f"the eccentric shaft must be at least {2 * main.shortest_end:g} mm long, not {2 * main.end:g}",
    )
    return main
