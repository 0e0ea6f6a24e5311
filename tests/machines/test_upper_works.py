"""The post driver's mast and reach, sized for loads that are put together here."""

import math
import random
from itertools import accumulate, product

import pytest

from machwright.calc import Load
from machwright.machines.post_driver.choices import MastChoices
from machwright.machines.post_driver.loads import NOTHING, Case
from machwright.machines.post_driver.mast import on_slide
from machwright.machines.post_driver.mast_sizing import UpperSizing
from machwright.machines.post_driver.search import all_of
from machwright.machines.post_driver.spec import Requirements
from machwright.sizing import Chooser

HINGE, FOOT = 450, 360


def cases_of(duty):
    tool = duty.lowest_tool - HINGE
    for tilt, lift, reach in product((duty.tilt, -duty.tilt), (duty.lift_stroke, 0), (duty.reach_stroke, 0)):
        sin, cos = math.sin(math.radians(tilt)), math.cos(math.radians(tilt))
        bodies = (
            (duty.hammer_mass, (460 + reach, 0, tool + 400 + lift)),
            (15, (reach, 0, tool + 750 + lift)),
            (35, (0, 0, tool + lift)),
            (30, (0, 0, tool / 2)),
        )
        weights = (Load((9.81 * mass * sin, 0, -9.81 * mass * cos), at=centre) for mass, centre in bodies)
        *_, on_arm, on_head, on_mast = accumulate(weights, initial=NOTHING)
        carried = {"on_arm": on_arm, "on_head": on_head, "on_mast": on_mast}
        yield Case(slew=0, tilt=tilt, lift=lift, reach=reach, life=duty.life, **carried)


def sized(duty, **given):
    cases = list(cases_of(duty))
    upper = UpperSizing(Chooser(), duty, MastChoices(**given), cases).upper(hinge_height=HINGE, foot=FOOT)
    groups = (
        own(case, duty.oil_pressure) for case in cases for own in (upper.lift_checks, upper.reach_checks)
    )
    return upper, {check.id for group in groups for check in all_of(group) if not check.holds}


@pytest.mark.parametrize("seed", range(4))
def test_any_duty_is_held_with_the_tool_at_its_height(seed):
    rng = random.Random(seed)
    shortest = rng.randrange(1900, 2800, 50)
    duty = Requirements(
        post_length_min=shortest,
        post_length_max=shortest + rng.randrange(0, 700, 50),
        reach_stroke=rng.randrange(200, 800, 50),
        tilt=rng.randint(5, 20),
        hammer_mass=rng.randint(30, 110),
    )
    upper, failed = sized(duty)
    assert not failed
    assert upper.tool_tip[2] + HINGE == pytest.approx(shortest - 600)
    assert upper.mast.cylinder.stroke == duty.post_length_max + 50 - (shortest - 600)


def test_a_short_overlap_is_kept_and_binds():
    duty = Requirements()
    pins = {"mast_tubes": ["SHS 80x4", "SHS 60x4"], "lift_cylinder": "50/28"}
    (long, none), (short, failed) = sized(duty, **pins), sized(duty, mast_overlap=300, **pins)
    assert short.mast.telescope.overlap == 300
    assert not none
    assert {"mast.friction", "lift_cylinder.buckling"} <= failed
    case = next(cases_of(duty))
    binding, easy = (max(upper.mast.forces(on_slide(case, "lift"))) for upper in (short, long))
    assert binding > easy > 981 * math.cos(math.radians(13))


def test_a_hammer_that_hangs_far_down_gets_the_widest_ribs():
    far = sized(Requirements(post_length_min=1500, post_length_max=3500, drive_depth=1000))[0].seat
    assert far.rib_height > 1500
    assert far.rib_top == far.length / 2
