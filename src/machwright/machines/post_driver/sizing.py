"""Sizes the post driver along the load's path: mast and arm, bracket, base."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from machwright.calc.linkage import Crank
from machwright.errors import SizingError
from machwright.machines.post_driver.base_sizing import size_base
from machwright.machines.post_driver.bracket import Bracket
from machwright.machines.post_driver.bracket_sizing import size_bracket, welded_to
from machwright.machines.post_driver.cases import Case
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.driving import press_force
from machwright.machines.post_driver.loads import Skeleton, Statics, bodies_of
from machwright.machines.post_driver.mast import UpperWorks
from machwright.machines.post_driver.mast_sizing import size_upper
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.machines.post_driver.weighing import estimated_bodies
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.machine import Masses

_MOST_PASSES = 12
# From the upper hitch pin to the top of its lugs, and some room.
_OVER_THE_HITCH = 100.0


def size_post_driver(spec: PostDriverSpec, masses: Masses, choose: Chooser) -> PostDriverDesign:
    design = _sized(spec, masses, choose, least_top=0)
    # Tilted back, the arm's tail must pass over the A-frame. Its whole closed length is taken for the tail.
    tilt, height = math.radians(spec.requirements.tilt), spec.choices.bracket.hinge_height
    drop = design.upper.reach.telescope.closed_length * math.sin(tilt)
    least_top = (design.base.upper_hitch[2] + _OVER_THE_HITCH + drop - height) / math.cos(tilt)
    if design.upper.mast.telescope.closed_length - design.bracket.foot >= least_top:
        return design
    return _sized(spec, masses, choose, round_up(least_top, 10))


def _sized(spec: PostDriverSpec, masses: Masses, choose: Chooser, least_top: float) -> PostDriverDesign:
    duty, pins = spec.requirements, spec.choices
    height = pins.bracket.hinge_height
    bodies = bodies_of(masses) if masses else estimated_bodies(duty, height)

    @cache
    def cases_of(skeleton: Skeleton, slews: tuple[float, ...] = (0.0,)) -> Sequence[Case]:
        statics = Statics(skeleton, bodies, press_force(spec), pins.bracket.lean, duty.life)
        return statics.corner_cases(duty, slews)

    # The mast's loads depend a little on the hinge and the tilt cylinder, and those on the mast's width.
    tool_tip = (420.0, 0.0, duty.lowest_tool - height)
    skeleton, foot = Skeleton((370.0, 0.0, height), 80.0, Crank((-240, -90), (0, -320)), tool_tip), 370.0
    history: list[Mapping[str, float]] = []
    for _ in range(_MOST_PASSES):
        upper = size_upper(
            choose, duty, pins.mast, cases_of(skeleton), hinge_height=height, foot=foot, least_top=least_top
        )
        bracket = _bracket_for(choose, spec, upper, cases_of)
        if (bracket.skeleton(upper.tool_tip), bracket.foot) == (skeleton, foot):
            break
        skeleton, foot = bracket.skeleton(upper.tool_tip), bracket.foot
        choose.break_cycle(history)
    else:
        raise SizingError("the mast and its bracket do not settle on one size: pin choices.mast.mast_tubes")

    beam, slews = bracket.section, tuple(duty.slew * share for share in (0, 0.5, 1))
    base = size_base(
        choose,
        duty,
        pins.base,
        cases_of(skeleton, slews),
        hinge_height=height,
        bracket_height=beam.height,
        # The slew tube is made up to 10 thinner than this, and must reach past the inside of the side walls.
        bracket_width=beam.width + max(0.0, 13 - 2 * beam.web),
    )
    bracket = welded_to(choose, bracket, base.tube_diameter, pins.bracket, cases_of(skeleton))
    return PostDriverDesign(duty, upper, bracket, base)


def _bracket_for(
    choose: Chooser, spec: PostDriverSpec, upper: UpperWorks, cases_of: Callable[[Skeleton], Sequence[Case]]
) -> Bracket:
    return size_bracket(
        choose,
        spec.requirements,
        spec.choices.bracket,
        upper.outer_section,
        lambda trial: cases_of(trial.skeleton(upper.tool_tip)),
    )
