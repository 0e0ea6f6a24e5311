"""Sizes all but the drive and the gate: springs, exciters, the rows' beams and the base."""

import math
from dataclasses import dataclass, replace

from machwright.calc.vibration import ForcedVibration, moment_for
from machwright.elements import springs, stock
from machwright.errors import require
from machwright.machines.stone_crusher import exciter_sizing as exciters
from machwright.machines.stone_crusher import structure_checks as checks
from machwright.machines.stone_crusher.base import Base
from machwright.machines.stone_crusher.chamber import Chamber
from machwright.machines.stone_crusher.faces import RowBeam, plates
from machwright.machines.stone_crusher.layout import STRINGERS, Layout, Suspension, bed_width, inside_width
from machwright.machines.stone_crusher.lower_frame import LowerFrame
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.sizing import Chooser, Masses, round_up

# The widths of post that room is made for, and the force in N up to which their welds last.
_POSTS = dict(zip(STRINGERS, (700e3, 950e3, 1150e3, math.inf), strict=True))
# From the floor to a cap: the sole, and the least that is left of a post.
_SOLE_AND_POST = 45.0
# A web's height over its thickness.
_SLENDEREST_WEB = 18
# A fillet outside a tube is as strong as its wall from this share of it on.
_FULL_THROAT = 1.2
# The widths of the base's tubes, by their wall.
_BASE_TUBES = {8: (120, 140, 160), 10: (160, 180, 200), 12.5: (200, 250), 16: (200, 250, 300, 350)}


def size_body(spec: StoneCrusherSpec, masses: Masses, choose: Chooser) -> tuple[Base, ForcedVibration]:
    """The base holds the lower frame and the upper one's layout."""
    given, upper = spec.requirements, choose.within("vibrating frame")
    chamber = Chamber(given.working_width, given.feed_size, given.product_size)
    speed = masses.get("speed_rpm", given.speed)
    mass = masses.get("vibrating_mass_kg") or _guessed_mass(spec, speed)
    under = _Underneath(spec, chamber.width, masses.get("lower_mass_kg", mass / 2))

    bank, asked = _springs(choose.within("springs"), spec, mass, speed)
    spared = replace(asked, moment=exciters.SPARE * asked.moment)
    post = under.widest_post(masses.get("bed_reach_mm", -1200 - 1.5 * given.feed_size), asked.force, spared)
    post = choose.within("base").at_least("widest post", post)
    suspension = _suspension(upper, chamber.width, bank, post, spared)

    steps = upper.at_least("eccentric moment", math.log(asked.moment, exciters.MOMENT_STEP) - 0.5)
    aim = replace(asked, moment=exciters.MOMENT_STEP**steps)
    exciter = exciters.size_exciter(upper.within("exciter"), spec, aim, suspension, masses)
    motion = replace(aim, moment=exciter.WEIGHTS * exciter.weight.moment)

    middle = upper.at_least("line of force", masses.get("vibrating_centre_x_mm", -650) - 5, step=10)
    face = _row_beam(upper, inside_width(chamber.width, post), motion.force, motion.acceleration)
    # Rounded up, so that it does not move with every kilogram.
    amplitude = round_up(max(motion.amplitude, given.stroke / 2) + 1, 5)
    layout = Layout(chamber, face, exciter, suspension, middle, amplitude)
    layout = _balanced(upper, layout, masses.get("sideways_moment_kg_mm", -10 * mass))
    lower = under.lower_frame(choose.within("bed"), layout.opening[0], post, motion)
    return under.base(choose.within("base"), layout, lower, motion), motion


def _guessed_mass(spec: StoneCrusherSpec, speed: float) -> float:
    """It saves rounds of the mass loop. A high guess would stay: a heavy frame needs heavy exciters."""
    given = spec.requirements
    severity = given.stroke / 14 * (speed / 1000) ** 2
    plain = 370 + 1.05 * given.working_width + 1.5 * given.feed_size
    if exciters.takes_cartridges(spec):
        return plain * (1 + severity * (0.35 + given.working_width / 2600))
    return plain * math.exp(min(1.2, severity * given.working_width / 3900))


def _springs(
    choose: Chooser, spec: StoneCrusherSpec, mass: float, speed: float
) -> tuple[springs.RubberBank, ForcedVibration]:
    """And the motion on them that was asked. They bear one step more of the moment."""
    fixed, stroke = spec.choices.springs, spec.requirements.stroke

    def motion(rate: float, spare: float = exciters.MOMENT_STEP) -> ForcedVibration:
        return ForcedVibration(mass, rate, spare * moment_for(stroke, mass, rate, speed), speed)

    pairs = [fixed.pairs] if fixed.pairs else (4, 8, 12)
    bank = springs.size_rubber_springs(
        choose, motion, angle=springs.VeeSeat.ANGLE, pairs=pairs, diameter=fixed.diameter, height=fixed.height
    )
    return bank, motion(bank.rate, spare=1)


def _suspension(
    choose: Chooser, width: float, bank: springs.RubberBank, post: float, motion: ForcedVibration
) -> Suspension:
    """With the lightest beam that is wider than the springs, and holds."""
    sag, least = choose.at_least("sag", motion.sag - 0.5), bank.size.diameter + 30
    wall = inside_width(width, post) / 2 + exciters.THINNEST_SIDE
    return choose.first(
        "spring beam",
        [
            Suspension(bank, it, sag, post)
            for it in stock.sections("SHS")
            if it.web >= 10 and it.width >= least
        ],
        lambda each: checks.spring_beam_checks(each, motion, each.station_y(width, wall) - wall),
        size=lambda each: each.tube.mass,
    )


def _row_beam(choose: Chooser, length: float, force: float, acceleration: float) -> RowBeam:
    webs = ((web, height) for web in stock.plate_thicknesses(12, 40) for height in range(120, 521, 20))
    return choose.first(
        "web",
        [RowBeam(length, *web) for web in sorted(webs, key=math.prod) if web[1] <= _SLENDEREST_WEB * web[0]],
        lambda each: checks.row_checks("row", "Beam of a row", each, force, acceleration),
        size=lambda each: each.web * each.height,
    )


def _balanced(choose: Chooser, layout: Layout, moment: float) -> Layout:
    """With blocks against the sideways `moment` of the driven ends, in kg·mm."""
    arm = layout.station_y + layout.suspension.seats[0].width / 2
    per_mm = 2 * layout.balance_side**2 * plates().material.density * 1e-9 * arm
    thickness = choose.at_least("balance", -moment / per_mm - 5, step=10)
    return replace(layout, balance=min(thickness, stock.thickest_plate()) if thickness >= 20 else 0)


@dataclass(frozen=True)
class _Underneath:
    """Sizes what stands still, under a bed that is `width` wide and weighs `mass`."""

    spec: StoneCrusherSpec
    width: float
    mass: float

    def widest_post(self, reach: float, force: float, spared: ForcedVibration) -> float:
        """The narrowest that takes the base's tube or the `force`, and beside which the stringers hold."""
        fixed = stock.section(self.spec.choices.base_tube).width if self.spec.choices.base_tube else 0
        require(fixed <= max(_POSTS), f"the base's tube must be at most {max(_POSTS):g} mm wide")
        posts = (post for post, most in _POSTS.items() if (fixed <= post if fixed else force <= most))
        lowers = (self.lower_frame(Chooser(), reach, post, spared) for post in posts)
        return next((each.post for each in lowers if checks.stringer_check(each, spared).holds), max(_POSTS))

    def lower_frame(self, choose: Chooser, reach: float, post: float, motion: ForcedVibration) -> LowerFrame:
        beam = _row_beam(choose, bed_width(self.width), motion.force, 0)
        feet = [LowerFrame(beam, reach, post, plate) for plate in stock.plate_thicknesses(20, 50)]
        lower = choose.first(
            "foot",
            feet,
            lambda each: checks.pad_checks(each, motion, self.mass),
            size=lambda each: each.plate,
        )
        lowers = [replace(lower, deeper=deeper) for deeper in range(0, 260, 20)]
        lowers = [each for each in lowers if each.caps[0][2] - each.plate >= post + _SOLE_AND_POST] or [lower]
        return choose.first(
            "stringer",
            lowers,
            lambda each: [checks.stringer_check(each, motion)],
            size=lambda each: each.deeper,
        )

    def base(self, choose: Chooser, layout: Layout, lower: LowerFrame, motion: ForcedVibration) -> Base:
        """Where even the largest tube's usual fillets fail, they get the strength of its wall."""
        tubes = [tube for tube in stock.sections("SHS") if tube.width in _BASE_TUBES.get(tube.web, ())]
        options = [Base(it, lower, layout) for it in tubes if it.width <= lower.post]
        fixed = self.spec.choices.base_tube
        return choose.first(
            "tube",
            [*options, replace(options[-1], throat=math.floor(_FULL_THROAT * options[-1].tube.web))],
            lambda each: checks.base_checks(each, motion, self.mass),
            pinned=Base(stock.section(fixed), lower, layout) if fixed else None,
            size=lambda each: each.tube.mass + (each.throat or 0),
        )
