"""Equal gears that keep shafts in time."""

import math
import random

import pytest

from machwright.elements.gears import TimingChoices, timing_gear
from machwright.errors import SizingError
from machwright.sizing import Chooser


@pytest.mark.parametrize("seed", range(8))
def test_it_is_the_smallest_that_clears_and_runs_below_its_resonance(seed):
    draw = random.Random(seed)
    speed, apart, swept = draw.uniform(900, 1600), draw.uniform(250, 420), draw.uniform(250, 420)
    gear = timing_gear(Chooser(), speed=speed, bore=80, keyed=45, least_distance=apart, swept=swept)
    needed = max(apart, swept + 2 * gear.module)
    assert needed <= gear.pitch_diameter < needed + gear.module
    # ISO 6336-1: z·v/100·√(u² / (1 + u²)), with u = 1.
    assert gear.teeth * math.pi * gear.pitch_diameter * speed / 6e6 / math.sqrt(2) <= 10


@pytest.mark.parametrize(
    ("choices", "cause"),
    [(TimingChoices(module=8, teeth=30), "needs 38 teeth"), (TimingChoices(width=40), "too narrow")],
)
def test_a_fixed_size_that_leaves_no_room_is_refused(choices, cause):
    with pytest.raises(SizingError, match=cause):
        timing_gear(Chooser(), speed=1000, bore=80, keyed=45, least_distance=300, choices=choices)
