"""Sizes all but the drive and the gate: springs, exciters, the rows' beams and the base."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import product

from machwright.calc.check import Check
from machwright.calc.rubber import RubberSize
from machwright.calc.vibration import ForcedVibration, moment_for
from machwright.errors import require
from machwright.machines.stone_crusher import structure_checks as checks
from machwright.machines.stone_crusher.base import Base
from machwright.machines.stone_crusher.chamber import Chamber
from machwright.machines.stone_crusher.exciter_sizing import (
    MOMENT_STEP,
    SPARE,
    THINNEST_SIDE,
    size_exciter,
    takes_cartridges,
)
from machwright.machines.stone_crusher.faces import STEEL, RowBeam
from machwright.machines.stone_crusher.layout import (
    STRINGERS,
    Layout,
    bed_width,
    inside_width,
    station_y,
)
from machwright.machines.stone_crusher.lower_frame import LowerFrame
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.machines.stone_crusher.suspension import ANGLE, Suspension
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.machine import Masses
from machwright.standards.materials import material
from machwright.standards.sections import section, sections

# Springs are chosen for this much of the speed over the natural one, where any gives it.
_AIMED_RATIO = 2.5
_SPRINGS = tuple(
    RubberSize(d, h) for d in (100, 125, 160, 200) for h in (60, 80, 100, 125) if d / 2.1 <= h <= 0.8 * d
)
_WEBS = sorted(
    (
        (web, height)
        for web, height in product((12, 15, 20, 25, 30, 35, 40), range(120, 521, 20))
        if height <= 18 * web
    ),
    key=math.prod,
)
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
    mass = masses.get("vibrating_mass_kg") or _guessed_mass(spec, speed)
    lower_mass = masses.get("lower_mass_kg", mass / 2)

    def stringers_hold(post: float, shaken: ForcedVibration) -> bool:
        reach, trial = masses.get("bed_reach_mm", -1200 - 1.5 * given.feed_size), Chooser()
        _lower_frame(chamber, reach, post, shaken, lower_mass, trial)
        return "stringer" not in trial.unmet

    suspension = _suspension(spec, mass, speed, stringers_hold, choose)
    needed = moment_for(given.stroke, mass, suspension.rate, speed)
    moment = MOMENT_STEP ** choose.at_least("eccentric moment", math.log(needed, MOMENT_STEP) - 0.5)
    aim = ForcedVibration(mass, suspension.rate, moment, speed)
    exciter = size_exciter(spec, aim, suspension, masses, choose)
    motion = ForcedVibration(mass, suspension.rate, exciter.WEIGHTS * exciter.weight.moment, speed)

    middle = choose.at_least("line of force", masses.get("vibrating_centre_x_mm", -650) - 5, step=10)
    face = _beam("face", inside_width(chamber.width, suspension.post), motion, motion.acceleration, choose)
    # Rounded up, so that it does not move with every kilogram.
    layout = Layout(
        chamber, face, exciter, suspension, middle, round_up(max(motion.amplitude, given.stroke / 2) + 1, 5)
    )
    block = 2 * layout.balance_side**2 * material(STEEL).density * 1e-9 * layout.beam_end
    balance = choose.at_least(
        "balance", -masses.get("sideways_moment_kg_mm", -10 * mass) / block - 5, step=10
    )
    layout = replace(layout, balance=min(balance, 250) if balance >= 20 else 0)
    lower = _lower_frame(chamber, layout.opening[0], suspension.post, motion, lower_mass, choose)
    return layout, _base(spec, layout, lower, motion, lower_mass, choose), motion


def _guessed_mass(spec: StoneCrusherSpec, speed: float) -> float:
    """It saves rounds of the mass loop. A high guess would stay: a heavy frame needs heavy exciters."""
    given = spec.requirements
    severity = given.stroke / 14 * (speed / 1000) ** 2
    plain = 370 + 1.05 * given.working_width + 1.5 * given.feed_size
    if takes_cartridges(spec):
        return plain * (1 + severity * (0.35 + given.working_width / 2600))
    return plain * math.exp(min(1.2, severity * given.working_width / 3900))


def _beam(id: str, length: float, motion: ForcedVibration, acceleration: float, choose: Chooser) -> RowBeam:
    options = [RowBeam(length, web, height) for web, height in _WEBS]
    return choose.first(
        f"{id} web", options, lambda each: checks.row_checks(id, id, each, motion.force, acceleration)
    )


def _lower_frame(
    chamber: Chamber, reach: float, post: float, motion: ForcedVibration, mass: float, choose: Chooser
) -> LowerFrame:
    bed = _beam("bed", bed_width(chamber.width), motion, 0, choose)
    feet = [LowerFrame(bed, reach, 0, post, plate) for plate in _FOOT_PLATES]
    lower = choose.first("foot", feet, lambda each: checks.pad_checks(each, motion, mass))
    lowers = [replace(lower, deeper=deeper) for deeper in range(0, 260, 20)]
    lowers = [each for each in lowers if each.lowest_cap >= post + _SOLE_AND_POST] or lowers[:1]
    return choose.first("stringer", lowers, lambda each: [checks.stringer_check(each, motion)])


def _suspension(
    spec: StoneCrusherSpec,
    mass: float,
    speed: float,
    stringers_hold: Callable[[float, ForcedVibration], bool],
    choose: Chooser,
) -> Suspension:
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
        aim = motion(each.size, each.pairs)
        resonance, strain = checks.spring_checks(each, replace(aim, moment=MOMENT_STEP * aim.moment))
        return [replace(resonance, limit=_AIMED_RATIO), strain]

    options = [on(size, pairs) for pairs in ([pins.pairs] if pins.pairs else (4, 8, 12)) for size in sizes]
    chosen = options[0]
    if len(options) > 1:
        chosen = choose.first("rubber spring", options, found)
        # The aim is no limit: the final checks say whether the nearest miss will do.
        choose.unmet.pop("rubber spring", None)
    shaken, width = motion(chosen.size, chosen.pairs), spec.requirements.working_width
    pinned = section(spec.choices.base_tube).width if spec.choices.base_tube else None
    spared = replace(shaken, moment=SPARE * shaken.moment)
    posts = (post for post, most in _POSTS.items() if (pinned <= post if pinned else shaken.force <= most))
    holding = (post for post in posts if stringers_hold(post, spared))
    chosen = replace(chosen, post=choose.at_least("widest post", next(holding, max(_POSTS))))
    wall = inside_width(width, chosen.post) / 2 + THINNEST_SIDE
    tubes = sorted(
        (each for each in sections("SHS") if each.web >= 10 and each.width >= chosen.tube.width),
        key=lambda each: each.mass,
    )
    return choose.first(
        "spring beam",
        [replace(chosen, tube=tube, sag=choose.at_least("sag", shaken.sag - 0.5)) for tube in tubes],
        lambda each: checks.spring_beam_checks(each, spared, station_y(width, wall, each) - wall),
    )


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
