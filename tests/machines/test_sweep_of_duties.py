"""A few of the sweep's duties, and those that once showed a fault."""

import runpy
from pathlib import Path

import pytest

from machwright import load_spec
from machwright.machines.chooser import Chooser
from machwright.machines.registry import KINDS

SWEEP = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "sweep.py"))


@pytest.mark.parametrize("kind", ["pile-driver", "spring-rig"])
def test_a_drawn_duty_holds(kind):
    *_, duty = SWEEP["duties"](kind, seed=1, count=3)
    assert SWEEP["ending"](kind, duty, drawn=False) == ("holds", "")


def test_a_short_mast_keeps_its_arm_over_a_tall_hitch():
    keys = "post_length_min post_length_max drive_depth reach_stroke tilt slew hammer_mass hitch_category"
    duty = dict(zip(keys.split(), (1500, 1500, 400, 800, 20, 30, 30, "4"), strict=True))
    assert SWEEP["ending"]("post-driver", {"requirements": duty}, drawn=False) == ("holds", "")


def test_gears_grow_wide_enough_for_the_pinions_key():
    duty = {"dynamic_force": 1990, "speed": 1340, "eccentric_shafts": 8, "pile_mass": 963}
    KINDS["pile-driver"].machine().size(
        load_spec({"kind": "pile-driver", "requirements": duty}), {}, choose := Chooser()
    )
    assert "pinion bearing" not in choose.unmet
