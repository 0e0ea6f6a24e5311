"""Sizes the exciters: their arrangement, bearings, housings and weights."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

from machwright.calc.bearing_life import life_exponent, rating_needed
from machwright.calc.bearing_loads import VIBRATION_FACTOR
from machwright.calc.bearings import life_check
from machwright.calc.check import Check
from machwright.calc.exciter import dynamic_force
from machwright.calc.run_up import run_up_power
from machwright.calc.vibration import ForcedVibration
from machwright.elements.bearings.cartridge_housing import CartridgeHousing
from machwright.elements.bearings.flanged_housing import FlangedHousing
from machwright.elements.eccentrics.eccentric import hub_diameter_for
from machwright.elements.eccentrics.trimmed_eccentric import PATTERNS, TrimmedEccentric, TrimmedWeight
from machwright.elements.stock import colours
from machwright.errors import SizingError, require
from machwright.machines.stone_crusher.cartridges import Cartridges
from machwright.machines.stone_crusher.exciter import Exciter, tubes_around
from machwright.machines.stone_crusher.exciter_checks import (
    driving_key_checks,
    exciter_checks,
    housing_checks,
)
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.layout import SPACING, inside_width, station_y
from machwright.machines.stone_crusher.spec import ExciterPins, StoneCrusherSpec
from machwright.machines.stone_crusher.spindle import HOUSING_FIT, STEP
from machwright.machines.stone_crusher.structure_checks import side_plate_checks
from machwright.machines.stone_crusher.suspension import Suspension
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.machine import Masses
from machwright.standards.bearings import BearingRow, bearing, bearings
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses
from machwright.standards.sections import Section
from machwright.standards.threads import thread

_T = TypeVar("_T")
_Housing = TypeVar("_Housing", bound=FlangedHousing)
_Exciter = TypeVar("_Exciter", bound=Exciter)
# A weight's diameter and thickness.
_Size = tuple[float, float]

# The moment comes in steps of this ratio, so that the mass loop ends. The plugs trim what is left.
MOMENT_STEP = 1.025
# The springs are chosen before the weights, whose moment may come out this much larger.
SPARE = 1.05
THINNEST_SIDE = 20.0
# Three plugs leave room to trim both ways. The smallest weights need fewer.
_PLUGS = ("XOOOX", "XOXOX", "XXOXX", "XXXXX")
_WEIGHT_THICKNESSES = (70, 90, 110, 130, 160, 200)
_WIDEST_WEIGHT, _WIDEST_SECTOR = int(SPACING - 60), 170.0
# The outer diameters up to which two housings of a side plate do not meet, and a cartridge fits a tube.
_LARGEST_BEARING, _LARGEST_IN_A_TUBE = 540, 460
# Of the bearing's outer diameter, at least, so that the plate stays flat under the housing.
_SIDE_SHARE = 1 / 22
# Around a hole larger than this, twice as many bolts keep the flange small.
_CLOSE_BOLTED = 480
_BOLTS = ("M12", "M16", "M20", "M24", "M30", "M36")
_TUBE_GAP, _TUBE_FLANGE = 10.0, 15.0
# The most that through shafts are given: their bearing, and the power in kW to run their weights up.
_THROUGH_BEARING, _THROUGH_RUN_UP = "22344 CC/W33", 120.0
# In kg·mm, as estimated for through shafts. Below it even the smallest eight weights are too much.
_LEAST_FOR_EIGHT = 35e3


def takes_cartridges(spec: StoneCrusherSpec) -> bool:
    """From the duty alone: cartridges make the frame so much lighter that its mass would undo the choice."""
    given, pins = spec.requirements, spec.choices.exciter
    if pins.arrangement:
        return pins.arrangement == "cartridges"
    if any((pins.bearing, pins.bearing_span, pins.overhang, pins.weight_diameter, pins.weight_thickness)):
        return False
    # On through shafts at their limit, the frame weighs this, and its weights have 0.7 kg·m² to each kg·m.
    moment = (4900 + 3.6 * given.working_width) * given.stroke / 2
    load = VIBRATION_FACTOR * dynamic_force(moment, given.speed) / Exciter.WEIGHTS
    rating = rating_needed(load, given.speed, given.bearing_life, life_exponent("spherical roller"))
    power = run_up_power(0.7 * moment / 1000, given.speed, given.run_up_time)
    is_heavy = rating > bearing(_THROUGH_BEARING).dynamic_rating or power > _THROUGH_RUN_UP
    return bool(is_heavy and moment > _LEAST_FOR_EIGHT)


def size_exciter(
    spec: StoneCrusherSpec, aim: ForcedVibration, suspension: Suspension, masses: Masses, choose: Chooser
) -> Exciter:
    pins, width, in_cartridges = spec.choices.exciter, spec.requirements.working_width, takes_cartridges(spec)
    inside, torque = inside_width(width, suspension.post) / 2, masses.get("drive_torque_n_mm", 1.0)

    count = (Cartridges if in_cartridges else Exciter).WEIGHTS

    def shaken_by(weight: TrimmedWeight) -> ForcedVibration:
        return replace(aim, moment=count * weight.moment)

    def thinnest(
        row: BearingRow, weight: TrimmedWeight, fitted: Callable[[FlangedHousing], _Housing]
    ) -> _Housing:
        sleeve = max(row.bore + 2 * STEP, round_up(row.shaft_abutment, 5))
        force = max(aim.force, shaken_by(weight).force)

        def housing_in(thick: float) -> _Housing:
            middle = pins.bearing_span / 2 - inside - thick if pins.bearing_span else -math.floor(thick / 2)
            options = [
                fitted(FlangedHousing(row, HOUSING_FIT, thread(bolt), thick, middle, sleeve))
                for bolt in ([pins.housing_bolt] if pins.housing_bolt else _BOLTS)
            ]
            options = [replace(each, bolt_count=24 if each.pilot > _CLOSE_BOLTED else 12) for each in options]
            options = [each for each in options if each.flange_diameter < SPACING] or options
            return _first_that_holds(options, lambda each: housing_checks(each, force))

        least = max(THINNEST_SIDE, _SIDE_SHARE * row.outer_diameter)
        housings = (housing_in(thick) for thick in plate_thicknesses() if least <= thick <= 40)
        housing = _first_that_holds(
            housings, lambda each: side_plate_checks(each, max(SPARE * aim.force, force))
        )
        require(
            housing.flange_diameter < SPACING, f"the housings of two bearings {row.designation} would meet"
        )
        return housing

    def overhang(housing: FlangedHousing, weight: TrimmedWeight) -> float:
        least = math.ceil(housing.reach + 4 + weight.eccentric.thickness / 2 - housing.middle)
        require(
            (pins.overhang or least) >= least,
            f"the weights' overhang must be at least {least} mm, to clear the housings",
        )
        return pins.overhang or least + 4

    def driven(exciter: _Exciter) -> _Exciter:
        beside = max(suspension.width(suspension.banks[0]), suspension.post) / 2
        beside += station_y(width, exciter.wall, suspension)
        exciter = replace(exciter, shoulder=round_up(max(exciter.free_end + 12, beside) + 10, 5))
        # The weight slides on over the stub.
        stubs = range(int(exciter.stub.diameter), int(exciter.weight.eccentric.bore), 5)
        exciters = (
            replace(exciter, least_stub=float(stub), longer=longer)
            for longer in (1, 1.5, 2)
            for stub in stubs
        )
        return _first_that_holds(exciters, lambda each: driving_key_checks(each, torque))

    def through_shaft(row: BearingRow) -> Exciter:
        bore = row.bore - STEP
        smallest = _smallest_weight(pins, bore)
        sizes = [
            (diameter, thickness)
            for thickness in _thicknesses(pins)
            for diameter in (
                [pins.weight_diameter] if pins.weight_diameter else range(smallest, _WIDEST_WEIGHT + 1, 10)
            )
            if pins.weight_diameter
            or pins.weight_thickness
            or diameter <= max(smallest, 300 + 2.4 * thickness)
        ]
        weight = _weight(pins, bore, sizes, aim.moment / Exciter.WEIGHTS, aim.speed_rpm)
        housing = thinnest(row, weight, lambda each: each)
        wall = inside + housing.wall
        return driven(Exciter(material(pins.steel), housing, weight, wall, overhang(housing, weight), 0.0))

    def cartridges_in(tube: Section, row: BearingRow) -> Cartridges | None:
        """With the thinnest weights that give the moment, or else the thickest that leave room."""

        def fitted(plain: FlangedHousing) -> CartridgeHousing:
            return CartridgeHousing(**vars(plain), hole=round_up(tube.width, 10), backing=_TUBE_FLANGE)

        def with_weights(weight: TrimmedWeight) -> Cartridges:
            housing = thinnest(row, weight, fitted)
            steel, wall = material(pins.steel), inside + housing.wall
            return driven(
                Cartridges(steel, weight, wall, overhang(housing, weight), 0.0, housing=housing, tube=tube)
            )

        bore, clear = row.bore - STEP, tube.width - 2 * tube.web
        diameter = pins.weight_diameter or (clear - 2 * _TUBE_GAP) // 10 * 10
        sizes = [(diameter, thickness) for thickness in _thicknesses(pins)]
        while sizes:
            weight = _weight(pins, bore, sizes, aim.moment / Cartridges.WEIGHTS, aim.speed_rpm)
            exciter = with_weights(weight)
            if exciter.housing.diameter + _TUBE_GAP > clear:
                return None
            if exciter.has_room:
                return exciter
            sizes = [size for size in sizes if size[1] < weight.eccentric.thickness]
        return None

    @cache
    def cartridges(row: BearingRow) -> Exciter | None:
        """In the narrowest tube whose weights give the moment."""
        widest = pins.weight_diameter or _smallest_weight(pins, row.bore - STEP)
        found = None
        for tube in tubes_around(widest + 2 * _TUBE_GAP):
            found = cartridges_in(tube, row) or found
            if found and found.WEIGHTS * found.weight.moment * MOMENT_STEP >= aim.moment:
                break
        return found

    def on(row: BearingRow) -> Exciter:
        exciter = cartridges(row) if in_cartridges else through_shaft(row)
        if exciter is None:
            raise SizingError(
                f"two cartridges with bearings {row.designation} and their weights find no room "
                'between the side plates: choose the arrangement "through shaft"'
            )
        return exciter

    is_weight_pinned = any((pins.weight_diameter, pins.weight_thickness, pins.weight_angle, pins.plugs))

    def found(row: BearingRow) -> Iterator[Check]:
        # Most rows fail on the weights' force alone, and need not be laid out.
        title, life = f"Exciter bearing {row.designation}", spec.requirements.bearing_life
        if not is_weight_pinned:
            load = aim.force / MOMENT_STEP / count
            yield life_check(
                "exciter_bearing", title, row, load=load, speed_rpm=aim.speed_rpm, life=life, vibrating=True
            )
        exciter = on(row)
        body = exciter.weight.eccentric
        mass = body.outline.area * body.thickness * body.material.density * 1e-9
        estimates = {
            "weight_mass_kg": mass,
            # A half disc of radius R has m·R² / 2.
            "exciter_inertia_kg_m2": exciter.WEIGHTS / 4 * mass * (body.outer_diameter / 2000) ** 2,
            "cardan_end_mass_kg": masses.get("cardan_end_mass_kg", 30.0),
            "drive_torque_n_mm": torque,
        }
        yield from exciter_checks(spec, exciter, shaken_by(exciter.weight), estimates)
        yield from driving_key_checks(exciter, torque)

    # The 223 series is the one that is made for vibration.
    largest = _LARGEST_IN_A_TUBE if in_cartridges else _LARGEST_BEARING
    rows = [
        row
        for row in bearings("spherical roller")
        if row.designation.startswith("223") and row.bore >= 60 and row.outer_diameter <= largest
    ]
    while in_cartridges and len(rows) > 1 and not cartridges(rows[-1]):
        rows.pop()
    pinned = bearing(pins.bearing) if pins.bearing else None
    return on(choose.first("exciter bearing", rows, found, pinned=pinned))


def _thicknesses(pins: ExciterPins) -> Sequence[float]:
    return [pins.weight_thickness] if pins.weight_thickness else _WEIGHT_THICKNESSES


def _smallest_weight(pins: ExciterPins, bore: float) -> int:
    smallest = max(300, int(round_up(hub_diameter_for(bore) + 160, 10)))
    require(
        (pins.weight_diameter or smallest) >= smallest,
        f"the weights must be at least {smallest} mm across, for their plugs",
    )
    return smallest


def _weight(
    pins: ExciterPins, bore: float, sizes: Sequence[_Size], moment: float, speed: float
) -> TrimmedWeight:
    """Of the first of the `sizes` that gives `moment`; or else of the last."""

    def weight(
        diameter: float, thickness: float, angle: float, plugs: str = pins.plugs or _PLUGS[0]
    ) -> TrimmedWeight:
        body = TrimmedEccentric(
            name="Main weight",
            material=material(STEEL),
            colour=colours.MOVING,
            outer_diameter=diameter,
            hub_diameter=hub_diameter_for(bore),
            bore=bore,
            thickness=thickness,
            angle=angle,
            speed=round(speed),
        )
        return TrimmedWeight(body, plugs)

    widest = pins.weight_angle or _WIDEST_SECTOR
    size = next((each for each in sizes if weight(*each, widest).moment >= moment), sizes[-1])
    least = weight(*size, widest).eccentric.least_angle
    require(widest >= least, f"the weights' sector must be at least {least} degrees, for their plugs")
    angles: Sequence[float] = [widest] if pins.weight_angle else range(int(least), int(widest) + 1)
    light = (each for each in _PLUGS if pins.weight_angle or weight(*size, least, each).moment <= moment)
    plugs: str = pins.plugs or [*light, _PLUGS[-1]][0]

    def miss(each: TrimmedWeight) -> float:
        return abs(each.moment / moment - 1)

    def nearest(plugs: str) -> TrimmedWeight:
        above = bisect_left(angles, moment, key=lambda angle: weight(*size, angle, plugs).moment)
        return min((weight(*size, angle, plugs) for angle in angles[max(0, above - 1) : above + 1]), key=miss)

    best = nearest(plugs)
    if pins.plugs or pins.weight_angle or miss(best) < MOMENT_STEP - 1:
        return best
    # On the smallest weights, one plug more is a larger step than the sector can make.
    return min(map(nearest, PATTERNS), key=miss)


def _first_that_holds(options: Iterable[_T], checks_of: Callable[[_T], Iterable[Check]]) -> _T:
    """Or else the last, which the final checks then name."""
    for each in options:
        if all(check.holds for check in checks_of(each)):
            break
    return each
