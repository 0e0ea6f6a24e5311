"""Sizes all but the drive and the gate: springs, exciters, the rows' beams and the base."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import TypeVar

from machwright.calc.check import Check
from machwright.calc.rubber import RubberSize
from machwright.calc.vibration import ForcedVibration, moment_for
from machwright.errors import require
from machwright.machines.chooser import Chooser, round_up
from machwright.machines.machine import Masses
from machwright.machines.stone_crusher import structure_checks as checks
from machwright.machines.stone_crusher.base import Base
from machwright.machines.stone_crusher.chamber import Chamber
from machwright.machines.stone_crusher.exciter import HOUSING_FIT, STEP, Exciter
from machwright.machines.stone_crusher.exciter_checks import (
    WEIGHTS,
    driving_key_checks,
    exciter_checks,
    housing_checks,
)
from machwright.machines.stone_crusher.faces import STEEL, RowBeam
from machwright.machines.stone_crusher.layout import (
    SPACING,
    STRINGERS,
    Layout,
    bed_width,
    inside_width,
    station_y,
)
from machwright.machines.stone_crusher.lower_frame import LowerFrame
from machwright.machines.stone_crusher.spec import ExciterPins, StoneCrusherSpec
from machwright.machines.stone_crusher.suspension import ANGLE, Suspension
from machwright.parts import colours
from machwright.parts.eccentric import hub_diameter_for
from machwright.parts.flanged_housing import FlangedHousing
from machwright.parts.trimmed_eccentric import PATTERNS, TrimmedEccentric, TrimmedWeight
from machwright.standards.bearings import BearingRow, bearing, bearings
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses
from machwright.standards.sections import section, sections
from machwright.standards.threads import thread

_T = TypeVar("_T")
# The moment comes in steps of this ratio, so that the mass loop ends. The plugs trim what is left.
_MOMENT_STEP = 1.025
# Springs are chosen for this much of the speed over the natural one, where any gives it.
_AIMED_RATIO = 2.5
_SPRINGS = tuple(
    RubberSize(d, h) for d in (100, 125, 160, 200) for h in (60, 80, 100, 125) if d / 2.1 <= h <= 0.8 * d
)
# Three plugs leave room to trim both ways. The smallest weights need fewer.
_PLUGS = ("XOOOX", "XOXOX", "XXOXX", "XXXXX")
_WEIGHT_THICKNESSES = (70, 90, 110, 130, 160, 200)
_WIDEST_WEIGHT, _WIDEST_SECTOR = int(SPACING - 60), 170.0
_WEBS = sorted(
    (
        (web, height)
        for web, height in product((12, 15, 20, 25, 30, 35, 40), range(120, 521, 20))
        if height <= 18 * web
    ),
    key=math.prod,
)
# The two housings of a side plate must not meet.
_LARGEST_BEARING = 540
_THINNEST_SIDE = 20.0
# Of the bearing's outer diameter, at least, so that the plate stays flat under the housing.
_SIDE_SHARE = 1 / 22
# Around a bearing larger than this, twice as many bolts keep the flange small.
_CLOSE_BOLTED = 380
# The springs are chosen before the weights, whose moment may come out this much larger.
_SPARE = 1.05
_BOLTS = ("M12", "M16", "M20", "M24", "M30", "M36")
# The widths of post that room is made for, and the force in N up to which their welds last.
_POSTS = dict(zip(STRINGERS, (700e3, 950e3, 1150e3, math.inf), strict=True))
# From the floor to a cap: the sole, and the least that is left of a post.
_SOLE_AND_POST = 45.0
_FOOT_PLATES = (20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0)
# A fillet outside a tube is as strong as its wall from this share of it on.
_FULL_THROAT = 1.2
_BASE_TUBES = (
    "120x8",
    "140x8",
    "160x8",
    "160x10",
    "180x10",
    "200x10",
    "200x12.5",
    "200x16",
    "250x12.5",
    "250x16",
    "300x16",
    "350x16",
)


def size_body(
    spec: StoneCrusherSpec, speed: float, masses: Masses, choose: Chooser
) -> tuple[Layout, Base, ForcedVibration]:
    given = spec.requirements
    chamber = Chamber(given.working_width, given.feed_size, given.product_size)
    # The first guess only saves rounds of the mass loop.
    severity = given.stroke / 14 * (speed / 1000) ** 2
    plain = 370 + 1.05 * given.working_width + 1.5 * given.feed_size
    mass = masses.get("vibrating_mass_kg", plain * math.exp(min(1.2, severity * given.working_width / 2500)))
    suspension = _suspension(spec, mass, speed, choose)
    needed = moment_for(given.stroke, mass, suspension.rate, speed)
    moment = _MOMENT_STEP ** choose.at_least("eccentric moment", math.log(needed, _MOMENT_STEP) - 0.5)
    aim = ForcedVibration(mass, suspension.rate, moment, speed)
    exciter = _exciter(spec, aim, suspension, masses.get("drive_torque_n_mm", 1.0), choose)
    motion = ForcedVibration(mass, suspension.rate, WEIGHTS * exciter.weight.moment, speed)

    def beam(id: str, length: float, acceleration: float) -> RowBeam:
        options = [RowBeam(length, web, height) for web, height in _WEBS]
        return choose.first(
            f"{id} web", options, lambda each: checks.row_checks(id, id, each, motion.force, acceleration)
        )

    middle = choose.at_least("line of force", masses.get("vibrating_centre_x_mm", -650) - 5, step=10)
    face = beam("face", inside_width(chamber.width, suspension.post), motion.acceleration)
    # Rounded up, so that it does not move with every kilogram.
    layout = Layout(
        chamber, face, exciter, suspension, middle, round_up(max(motion.amplitude, given.stroke / 2) + 1, 5)
    )
    block = 2 * layout.balance_side**2 * material(STEEL).density * 1e-9 * layout.beam_end
    balance = choose.at_least(
        "balance", -masses.get("sideways_moment_kg_mm", -10 * mass) / block - 5, step=10
    )
    layout = replace(layout, balance=min(balance, 250) if balance >= 20 else 0)
    bed = beam("bed", bed_width(chamber.width), 0)
    lower_mass = masses.get("lower_mass_kg", mass / 2)
    feet = [LowerFrame(bed, layout.opening[0], 0, suspension.post, plate) for plate in _FOOT_PLATES]
    lower = choose.first("foot", feet, lambda each: checks.pad_checks(each, motion, lower_mass))
    lowers = [replace(lower, deeper=deeper) for deeper in range(0, 260, 20)]
    lowers = [each for each in lowers if each.lowest_cap >= suspension.post + _SOLE_AND_POST] or lowers[:1]
    lower = choose.first("stringer", lowers, lambda each: [checks.stringer_check(each, motion)])
    return layout, _base(spec, layout, lower, motion, lower_mass, choose), motion


def _suspension(spec: StoneCrusherSpec, mass: float, speed: float, choose: Chooser) -> Suspension:
    pins, stroke = spec.choices.springs, spec.requirements.stroke
    sizes = dict.fromkeys(
        RubberSize(pins.diameter or each.diameter, pins.height or each.height) for each in _SPRINGS
    )

    def motion(size: RubberSize, pairs: int) -> ForcedVibration:
        rate = pairs * size.pair_rate(ANGLE)
        return ForcedVibration(mass, rate, moment_for(stroke, mass, rate, speed), speed)

    def on(size: RubberSize, pairs: int) -> Suspension:
        wide = (each for each in sections("SHS") if each.web == 10 and each.width >= size.diameter + 30)
        return Suspension(size, pairs, min(wide, key=lambda each: each.width), 0.0)

    def found(each: Suspension) -> list[Check]:
        resonance, strain = checks.spring_checks(each, motion(each.size, each.pairs))
        return [replace(resonance, limit=_AIMED_RATIO), strain]

    options = [on(size, pairs) for pairs in ([pins.pairs] if pins.pairs else (4, 8, 12)) for size in sizes]
    chosen = options[0]
    if len(options) > 1:
        chosen = choose.first("rubber spring", options, found)
        # The aim is no limit: the final checks say whether the nearest miss will do.
        choose.unmet.pop("rubber spring", None)
    shaken, width = motion(chosen.size, chosen.pairs), spec.requirements.working_width
    pinned = section(spec.choices.base_tube).width if spec.choices.base_tube else None
    posts = (post for post, most in _POSTS.items() if (pinned <= post if pinned else shaken.force <= most))
    chosen = replace(chosen, post=choose.at_least("widest post", next(posts, max(_POSTS))))
    wall = inside_width(width, chosen.post) / 2 + _THINNEST_SIDE
    tubes = sorted(
        (each for each in sections("SHS") if each.web >= 10 and each.width >= chosen.tube.width),
        key=lambda each: each.mass,
    )
    return choose.first(
        "spring beam",
        [replace(chosen, tube=tube, sag=choose.at_least("sag", shaken.sag - 0.5)) for tube in tubes],
        lambda each: checks.spring_beam_checks(
            each, replace(shaken, moment=_SPARE * shaken.moment), station_y(width, wall, each) - wall
        ),
    )


def _weight(pins: ExciterPins, bore: float, moment: float, speed: float) -> TrimmedWeight:
    """The thinnest, and then the smallest, that gives `moment`; or else the largest."""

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

    smallest = max(300, int(round_up(hub_diameter_for(bore) + 160, 10)))
    require(
        (pins.weight_diameter or smallest) >= smallest,
        f"the weights must be at least {smallest} mm across, for their plugs",
    )
    sizes = [
        (diameter, thickness)
        for thickness in ([pins.weight_thickness] if pins.weight_thickness else _WEIGHT_THICKNESSES)
        for diameter in (
            [pins.weight_diameter] if pins.weight_diameter else range(smallest, _WIDEST_WEIGHT + 1, 10)
        )
        if pins.weight_diameter or pins.weight_thickness or diameter <= max(smallest, 300 + 2.4 * thickness)
    ]
    widest = pins.weight_angle or _WIDEST_SECTOR
    size = next((each for each in sizes if weight(*each, widest).moment >= moment), sizes[-1])
    least = weight(*size, widest).eccentric.least_angle
    require(widest >= least, f"the weights' sector must be at least {least} degrees, for their plugs")
    angles = [widest] if pins.weight_angle else range(int(least), int(widest) + 1)
    light = (each for each in _PLUGS if pins.weight_angle or weight(*size, least, each).moment <= moment)
    plugs: str = pins.plugs or [*light, _PLUGS[-1]][0]

    def miss(each: TrimmedWeight) -> float:
        return abs(each.moment / moment - 1)

    best = min((weight(*size, angle, plugs) for angle in angles), key=miss)
    if pins.plugs or pins.weight_angle or miss(best) < _MOMENT_STEP - 1:
        return best
    # On the smallest weights, one plug more is a larger step than the sector can make.
    return min((weight(*size, angle, each) for each in PATTERNS for angle in angles), key=miss)


def _exciter(
    spec: StoneCrusherSpec, aim: ForcedVibration, suspension: Suspension, drive_torque: float, choose: Chooser
) -> Exciter:
    pins, width, force = spec.choices.exciter, spec.requirements.working_width, aim.force / WEIGHTS

    def housing_in(row: BearingRow, thick: float) -> FlangedHousing:
        wall = inside_width(width, suspension.post) / 2 + thick
        middle = pins.bearing_span / 2 - wall if pins.bearing_span else -math.floor(thick / 2)
        sleeve = max(row.bore + 2 * STEP, round_up(row.shaft_abutment, 5))
        count = 24 if row.outer_diameter > _CLOSE_BOLTED else 12
        housings = [
            FlangedHousing(row, HOUSING_FIT, thread(bolt), thick, middle, sleeve, count)
            for bolt in ([pins.housing_bolt] if pins.housing_bolt else _BOLTS)
        ]
        housings = [each for each in housings if each.flange_diameter < SPACING] or housings
        return _first_that_holds(housings, lambda each: housing_checks(each.to_wall.preloaded, force))

    def on(row: BearingRow) -> Exciter:
        least_side = max(_THINNEST_SIDE, _SIDE_SHARE * row.outer_diameter)
        housings = [housing_in(row, thick) for thick in plate_thicknesses() if least_side <= thick <= 40]
        housing = _first_that_holds(housings, lambda each: checks.side_plate_checks(each, _SPARE * aim.force))
        wall, middle = inside_width(width, suspension.post) / 2 + housing.wall, housing.middle
        require(
            housing.flange_diameter < SPACING, f"the housings of two bearings {row.designation} would meet"
        )
        weight = _weight(pins, row.bore - STEP, aim.moment / WEIGHTS, aim.speed_rpm)
        least = math.ceil(housing.reach + 4 + weight.eccentric.thickness / 2 - middle)
        require(
            (pins.overhang or least) >= least,
            f"the weights' overhang must be at least {least} mm, to clear the housings",
        )
        exciter = Exciter(material(pins.steel), housing, weight, wall, pins.overhang or least + 4, 0.0)
        beside = max(suspension.width(suspension.banks[0]), suspension.post) / 2 + station_y(
            width, wall, suspension
        )
        exciter = replace(exciter, shoulder=round_up(max(exciter.free_end + 12, beside) + 10, 5))
        # The weight slides on over the stub.
        stubs = range(int(exciter.stub.diameter), int(weight.eccentric.bore), 5)
        exciters = [replace(exciter, least_stub=float(stub)) for stub in stubs]
        return _first_that_holds(exciters, lambda each: driving_key_checks(each, drive_torque))

    def found(row: BearingRow) -> Iterator[Check]:
        exciter = on(row)
        eccentric = exciter.weight.eccentric
        mass = eccentric.outline.area * eccentric.thickness * eccentric.material.density * 1e-9
        # A half disc of radius R has m·R² / 2.
        return exciter_checks(spec, exciter, aim, mass, mass * (eccentric.outer_diameter / 2000) ** 2)

    # The 223 series is the one that is made for vibration.
    rows = [
        row
        for row in bearings("spherical roller")
        if row.designation.startswith("223") and row.bore >= 60 and row.outer_diameter <= _LARGEST_BEARING
    ]
    return on(
        choose.first("exciter bearing", rows, found, pinned=bearing(pins.bearing) if pins.bearing else None)
    )


def _first_that_holds(options: Sequence[_T], checks_of: Callable[[_T], Iterable[Check]]) -> _T:
    """Or else the last, which the final checks then name."""
    return next((each for each in options if all(check.holds for check in checks_of(each))), options[-1])


def _base(
    spec: StoneCrusherSpec,
    layout: Layout,
    lower: LowerFrame,
    motion: ForcedVibration,
    lower_mass: float,
    choose: Chooser,
) -> Base:
    def of(name: str) -> Base:
        level = layout.spring_level - layout.suspension.seat_depth
        return Base(section(name), lower, layout.suspension, layout.spring_xs, layout.station_y, level)

    pinned = of(spec.choices.base_tube) if spec.choices.base_tube else None
    require(
        not pinned or pinned.tube.width <= max(_POSTS),
        f"the base's tube must be at most {max(_POSTS):g} mm wide",
    )
    options = [of(f"SHS {size}") for size in _BASE_TUBES]
    options = [each for each in options if each.tube.width <= lower.post]
    options.append(replace(options[-1], throat=math.floor(_FULL_THROAT * options[-1].tube.web)))
    return choose.first(
        "base tube", options, lambda each: checks.base_checks(each, motion, lower_mass), pinned=pinned
    )
