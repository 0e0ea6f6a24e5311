"""Sizes the post driver along the load's path: mast and arm, bracket, base."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from machwright.calc.linkage import Crank
from machwright.errors import SizingError
from machwright.machines.post_driver.base_sizing import BaseSizing
from machwright.machines.post_driver.bracket_sizing import BracketSizing
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.driving import press_force
from machwright.machines.post_driver.loads import Case, Skeleton, Statics
from machwright.machines.post_driver.mast import UpperWorks
from machwright.machines.post_driver.mast_sizing import UpperSizing
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.machines.post_driver.weighing import bodies_of, estimated_bodies
from machwright.sizing import Chooser, Masses, round_up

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
    duty, given, height = spec.requirements, spec.choices, spec.choices.bracket.hinge_height
    bodies = bodies_of(masses) if masses else estimated_bodies(duty, height)

    @cache
    def cases_of(skeleton: Skeleton) -> Sequence[Case]:
        return Statics(skeleton, bodies, press_force(spec), given.bracket.lean, duty.life).corner_cases(duty)

    def brackets_for(upper: UpperWorks) -> BracketSizing:
        scoped, tip = choose.within("bracket"), upper.tool_tip
        return BracketSizing(
            scoped, duty, given.bracket, upper.outer_section, lambda one: cases_of(one.skeleton(tip))
        )

    # The mast's loads depend a little on the hinge and the tilt cylinder, and those on the mast's width.
    tool_tip = (420.0, 0.0, duty.lowest_tool - height)
    skeleton, foot = Skeleton((370.0, 0.0, height), 80.0, Crank((-240, -90), (0, -320)), tool_tip), 370.0
    history: list[Mapping[str, float]] = []
    for _ in range(_MOST_PASSES):
        sizing = UpperSizing(choose, duty, given.mast, cases_of(skeleton))
        upper = sizing.upper(hinge_height=height, foot=foot, least_top=least_top)
        bracket = brackets_for(upper).bracket()
        if (bracket.skeleton(upper.tool_tip), bracket.foot) == (skeleton, foot):
            break
        skeleton, foot = bracket.skeleton(upper.tool_tip), bracket.foot
        choose.break_cycle(history)
    else:
        raise SizingError("the mast and its bracket do not settle on one size: fix choices.mast.mast_tubes")

    slewed = [replace(case, slew=share * duty.slew) for share in (0, 0.5, 1) for case in cases_of(skeleton)]
    base = BaseSizing(choose.within("base"), duty, given.base, slewed).base(
        hinge_height=height,
        bracket_height=bracket.section.height,
        # The slew tube is made up to 10 thinner than this, and must reach past the inside of the side walls.
        bracket_width=bracket.section.width + max(0.0, 13 - 2 * bracket.section.web),
    )
    return PostDriverDesign(duty, upper, brackets_for(upper).welded_to(bracket, base.tube_diameter), base)
