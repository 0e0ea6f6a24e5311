"""The loads, checks and sizes of an eccentric shaft. Y is vertical; the subjects are the exciter's roles."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from machwright.calc import GRAVITY, Check, Load
from machwright.calc.bearings import CYLINDRICAL_MISALIGNMENT, life_check, speed_check
from machwright.calc.vectors import scale
from machwright.elements.bearings import CapFlange
from machwright.elements.eccentrics import Eccentric, EccentricChoices, hub_check, size_eccentric
from machwright.elements.gears import TimingChoices, timing_gear
from machwright.elements.shafts import KeyRating, LoadedRotor, Rotor, Strength, shortest_hub
from machwright.elements.stock import thickest_plate
from machwright.errors import require
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import RUNNING_GAP, TIP_GAP, EccentricShaft, HalfShafts
from machwright.machines.pile_driver.spec import MAIN_BEARINGS, MOST_SHAFTS, Choices
from machwright.model import ORIGIN, Y, about, roles
from machwright.sizing import Chooser, round_up
from machwright.standards.bearings import BearingRow, bearing, bearings
from machwright.standards.materials import material

# A motor from the table may be this much stronger than needed; its whole torque loads the gears.
MOTOR_OVERSIZE = 2.0
# Between two caps, so that the welds of both bosses can be reached.
CAP_GAP = 20
_NARROWEST_INNER_BEARING = 70
# Of a half shaft, over its bearings' bore: the usual tip, and one for a high torque, which widens the gear.
_TIPS = (0.45, 0.65)
# A thicker plate yields sooner, by at most this factor.
_THICK_PLATE_LOSS = 1.08


class _Support(NamedTuple):
    """A bearing, the shaft's diameters under the gear and under a weight, and the number of its pieces."""

    row: BearingRow
    tip: float
    hub: float
    pieces: int = 2


def size_rotor(duty: Duty, choose: Chooser) -> tuple[EccentricShaft, Duty]:
    """The smallest bearing whose shaft holds, with its eccentrics; and the duty that these really give."""
    fixed, options = duty.choices, _supports(duty.choices)

    def given_by(main: EccentricShaft) -> Duty:
        return replace(duty, moment=2 * duty.shafts * main.eccentric.moment)

    def screen(support: _Support) -> Iterator[Check]:
        """Most rows fail on their speed or on a weight's force alone."""
        names = "main_bearing", f"Bearing {support.row.designation}"
        yield speed_check(*names, support.row, speed_rpm=duty.speed)
        if not (fixed.eccentric_diameter and fixed.eccentric_thickness):
            load, life = duty.eccentric_force / support.pieces, duty.service.life
            yield life_check(*names, support.row, load=load, speed_rpm=duty.speed, life=life, vibrating=True)

    def checks(main: EccentricShaft) -> Iterator[Check]:
        actual = given_by(main)
        # The motor is not chosen yet, so take the strongest that may be.
        return eccentric_shaft_checks(actual, main, MOTOR_OVERSIZE * actual.end_torque(main.bearing.bore))

    main = choose.first_built(
        "main bearing",
        options,
        partial(_shaft_on, duty),
        checks,
        screen=screen,
        pinned=options[0] if fixed.main_bearing and len(options) == 1 else None,
        # No one dimension orders them, and the list is the same in every round.
        size={support: place for place, support in enumerate(options)}.__getitem__,
        advice="More eccentric_shafts would share the force" if duty.shafts < MOST_SHAFTS else "",
    )
    return main, given_by(main)


def _supports(fixed: Choices) -> list[_Support]:
    """The outer diameter sets how far apart the shafts stand, and so the size of the whole machine."""
    rows = [row for family in MAIN_BEARINGS for row in bearings(family)]
    rows.sort(key=lambda row: (MAIN_BEARINGS.index(row.family), row.outer_diameter, row.bore, row.mass))
    rows = [bearing(fixed.main_bearing)] if fixed.main_bearing else rows
    rows = [row for row in rows if fixed.shaft_diameter in (None, row.bore)]
    whole = [_Support(row, row.bore, row.bore, pieces=1) for row in rows]
    wide = [row for row in rows if row.width >= _NARROWEST_INNER_BEARING]
    # The shoulder of the weight's seat holds a half against its outer bearing.
    halved = [_Support(row, round_up(tip * row.bore, 5), row.bore + 10) for tip in _TIPS for row in wide]
    # Where no larger bearing is fast enough, the shaft alone must grow.
    fast = (row for row in wide if row.family == "cylindrical roller")
    halved += [_Support(row, round_up(_TIPS[1] * row.bore, 5), round_up(1.25 * row.bore, 10)) for row in fast]
    if fixed.bearings_per_shaft == 4:
        wanted = f"at least {_NARROWEST_INNER_BEARING} mm wide, for the bosses of the inner walls"
        require(bool(halved), f"four bearings a shaft must each be {wanted}")
        return halved
    # These choices describe a whole shaft, unless four bearings are asked for.
    is_whole = fixed.main_bearing or fixed.bearing_span or fixed.shaft_length or fixed.eccentric_thickness
    return whole if fixed.bearings_per_shaft or is_whole else [*whole, *halved]


def _shaft_on(duty: Duty, choose: Chooser, support: _Support) -> EccentricShaft:
    fixed, (row, tip, _, pieces) = duty.choices, support
    cap = CapFlange.around(row.outer_diameter).diameter
    eccentric = _size_eccentric(duty, choose.within("eccentric"), support, cap)
    given = fixed.module, fixed.gear_teeth, fixed.gear_width, fixed.gear_material, fixed.gear_quality
    gear = timing_gear(
        choose.within("gear"),
        speed=duty.speed,
        bore=tip,
        keyed=shortest_hub(tip) if pieces == 1 else 2 * (shortest_hub(tip) + TIP_GAP),
        least_distance=cap + CAP_GAP,
        swept=eccentric.outer_diameter + 2 * RUNNING_GAP,
        choices=TimingChoices(*given),
    )
    kind = EccentricShaft if pieces == 1 else HalfShafts
    return kind(material(fixed.shaft_material), row, eccentric, gear, fixed.bearing_span, fixed.shaft_length)


def _size_eccentric(duty: Duty, choose: Chooser, support: _Support, cap: float) -> Eccentric:
    fixed, moment, steel = duty.choices, duty.moment / (2 * duty.shafts), material("S355J2")
    given = fixed.eccentric_diameter, fixed.eccentric_thickness, fixed.eccentric_hub_diameter
    sized = partial(size_eccentric, choose, steel, support.hub, moment, choices=EccentricChoices(*given))
    # The caps keep the shafts apart anyway, so the weights may as well be that large, and thin.
    if support.pieces == 1:
        return sized(least_diameter=cap - CAP_GAP)
    # An inner bearing goes in through the weight's bay.
    weight = sized(least_diameter=cap - CAP_GAP, least_thickness=support.row.width)
    hub = hub_check("eccentric", weight, force=duty.eccentric_force, shock=fixed.shock_factor)
    if not hub.holds:
        needed = min(_THICK_PLATE_LOSS * hub.utilisation * weight.thickness, thickest_plate())
        weight = sized(least_diameter=cap - CAP_GAP, least_thickness=needed)
    bay, width = weight.thickness, support.row.width
    require(bay >= width, f"an eccentric of {bay:g} mm leaves no room for an inner bearing of {width:g} mm")
    return weight


def _loaded(duty: Duty, main: EccentricShaft, torque: float) -> LoadedRotor:
    """The shaft next to a pinion, at the instant when its weights' force joins that of the teeth.

    Its gear takes `torque` from the pinion and passes on all but its own shaft's share. Both tangential
    forces then point the same way, and the radial ones oppose each other. Its own weight joins them; its
    inertia in the shaken case acts against the weights, and is left out. Of half shafts, it is one half.
    """
    rotor, own = main.rotor, torque * 2 / duty.shafts
    teeth = (main.gear.tooth_load(torque) + main.gear.tooth_load(own - torque, 180)).about(ORIGIN)
    weight = Load(scale(teeth.force, duty.eccentric_force / math.hypot(*teeth.force)), (0, 0, -own / 2))
    return rotor.under(
        rotor.on("gear", teeth.times(len(main.WEIGHTS) / 2)),
        *(rotor.on(role, weight) for role in main.WEIGHTS),
        *rotor.inertia((0, GRAVITY, 0), main.hub_masses),
    )


def eccentric_shaft_checks(duty: Duty, main: EccentricShaft, torque: float) -> Iterator[Check]:
    """`torque` is what the pinion brings to the gear."""
    fixed, loaded, row = duty.choices, _loaded(duty, main, torque), main.bearing
    path, shock = roles.path("eccentric shaft *", main.ROTOR), fixed.shock_factor

    # In a free case the inertia relieves the bearings. The soil can turn its phase, so it is added.
    (least, most), mass = loaded.radial_loads, carried_mass(main.rotor, main.hub_masses, row)
    shaken = Load(force_amplitude=(0, mass * duty.acceleration, 0))
    names, peak = ("main_bearing", f"Bearing {row.designation}"), most + mass * duty.peak_acceleration
    life = duty.service.checks(*names, row, shaken, rotating=most, least=least, peak=peak)
    yield from about([f"{path}/bearing *", *(f"{kind} housing *" for kind in main.HOUSINGS)], life)

    strength = Strength(shock=shock, safety=fixed.fatigue_safety, factors=fixed.shaft_factors.factors)
    yield from about(path, loaded.strength("eccentric_shaft", replace(strength, torsion="reversed")))
    # Twice a turn two neighbours bend towards each other, and must not use up the backlash.
    yield from about(path, loaded.deflection("eccentric_shaft", "gear", main.gear.backlash / 2))
    for name, hubs in (("gear", ("gear",)), ("eccentric", main.WEIGHTS)):
        id, title, own = f"{name}_key", f"{name.capitalize()} key", loaded.torque(hubs[0])
        keys = loaded.key(hubs[0], id, title, KeyRating(shock=shock))
        # Of the two pinions' torques, the key has the same share as of the swing.
        swing, rating = duty.free_torque * own / (2 * torque), KeyRating(reversals=duty.reversals)
        keys += main.rotor.key_checks(hubs[0], f"{id}.reversing", f"{title}, running free", swing, rating)
        yield from (replace(key, subjects=tuple(f"{path}/{hub} hub" for hub in hubs)) for key in keys)
    hub = hub_check("eccentric", main.eccentric, force=duty.eccentric_force, shock=shock)
    yield from about(path, about(main.WEIGHTS, hub))
    if row.family == "cylindrical roller":
        slope = loaded.slope("main_bearing", "Eccentric shaft in its bearing", CYLINDRICAL_MISALIGNMENT)
        yield from about(path, slope)
    yield from about(path, main.rotor.critical_speed("eccentric_shaft", duty.speed, main.hub_masses))


def carried_mass(rotor: Rotor, hubs: Mapping[str, float], row: BearingRow) -> float:
    """By the more loaded bearing, in kg. Half of its own mass is its inner ring and its rolling elements."""
    return rotor.under(*rotor.inertia(Y, hubs)).radial_loads[1] + row.mass / 2
