"""The post driver as the pipeline sees it. It is sized along the load's path: mast and arm, bracket, base."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from machwright.calc.linkage import Crank
from machwright.errors import SizingError
from machwright.machines.post_driver import driving, weighing
from machwright.machines.post_driver.base_sizing import BaseSizing
from machwright.machines.post_driver.bracket_sizing import BracketSizing
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.evaluation import Evaluating
from machwright.machines.post_driver.loads import Case, Skeleton, Statics
from machwright.machines.post_driver.mast_sizing import UpperSizing
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.model import Assembly, Vector
from machwright.sizing import Chooser, Evaluation, Machine, Masses, round_up

_MOST_PASSES = 12
# From the upper hitch pin to the top of its lugs, and some room.
_OVER_THE_HITCH = 100.0


class PostDriverMachine(Machine[PostDriverSpec, PostDriverDesign]):
    def size(self, spec: PostDriverSpec, masses: Masses, choose: Chooser) -> PostDriverDesign:
        design = _sized(spec, masses, choose, least_top=0)
        # Tilted back, the arm's tail must pass over the A-frame. Its whole length is taken for the tail.
        tilt, height = math.radians(spec.requirements.tilt), spec.choices.bracket.hinge_height
        drop = design.upper.reach.telescope.closed_length * math.sin(tilt)
        least_top = (design.base.upper_hitch[2] + _OVER_THE_HITCH + drop - height) / math.cos(tilt)
        if design.upper.mast.telescope.closed_length - design.bracket.foot >= least_top:
            return design
        return _sized(spec, masses, choose, round_up(least_top, 10))

    def assemble(self, design: PostDriverDesign) -> Assembly:
        return design.assembly()

    def weigh(self, design: PostDriverDesign, assembly: Assembly) -> Masses:
        return weighing.weigh_bodies(assembly, design.skeleton)

    def evaluate(self, spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Evaluation:
        return Evaluating(spec, design, masses).evaluation()


def _sized(spec: PostDriverSpec, masses: Masses, choose: Chooser, least_top: float) -> PostDriverDesign:
    duty, given, height = spec.requirements, spec.choices, spec.choices.bracket.hinge_height
    bodies = weighing.bodies_of(masses) if masses else weighing.estimated_bodies(duty, height)

    @cache
    def cases_of(tool_tip: Vector, skeleton: Skeleton) -> Sequence[Case]:
        whole, press = replace(skeleton, tool_tip=tool_tip), driving.press_force(spec)
        return Statics(whole, bodies, press, given.bracket.lean, duty.life).corner_cases(duty)

    # The mast's loads depend a little on the hinge and the tilt cylinder, and those on the mast's width.
    tip, foot = (420.0, 0.0, duty.lowest_tool - height), 370.0
    skeleton = Skeleton((370.0, 0.0, height), 80.0, Crank((-240, -90), (0, -320)))
    history: list[Mapping[str, float]] = []
    for _ in range(_MOST_PASSES):
        masts = UpperSizing(choose, duty, given.mast, cases_of(tip, skeleton))
        upper = masts.upper(hinge_height=height, foot=foot, least_top=least_top)
        cases = partial(cases_of, upper.tool_tip)
        brackets = BracketSizing(choose.within("bracket"), duty, given.bracket, upper.outer_section, cases)
        bracket = brackets.bracket()
        if (upper.tool_tip, bracket.skeleton, bracket.foot) == (tip, skeleton, foot):
            break
        tip, skeleton, foot = upper.tool_tip, bracket.skeleton, bracket.foot
        choose.break_cycle(history)
    else:
        raise SizingError("the mast and its bracket do not settle on one size: fix choices.mast.mast_tubes")

    slewed = [replace(case, slew=share * duty.slew) for share in (0, 0.5, 1) for case in cases(skeleton)]
    base = BaseSizing(choose.within("base"), duty, given.base, slewed).base(
        hinge_height=height,
        bracket_height=bracket.section.height,
        # The slew tube is made up to 10 thinner than this, and must reach past the inside of the side walls.
        bracket_width=bracket.section.width + max(0.0, 13 - 2 * bracket.section.web),
    )
    return PostDriverDesign(duty, upper, brackets.welded_to(bracket, base.tube_diameter), base)
