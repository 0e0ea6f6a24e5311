"""A sound machine with one element made weaker through its spec fails the check of that element.

Keys and seats are weakened in test_shaft_kind.py, and a frame's welds in test_frame_properties.py.
"""

import random
from functools import cache

import pytest

from machwright import load_spec
from machwright.pipeline.result import solve
from machwright.sizing.registry import KINDS

SEED = 15


def solved_duty(kind, duty, choices=None):
    return solve(KINDS[kind], load_spec({"kind": kind, "requirements": duty}, choices))


def failing(result):
    return {check.id for check in result.checks if check.status == "fail"}


@cache
def sound(kind):
    rng = random.Random(f"{kind} {SEED}")
    duty = {
        "pile-driver": {
            "dynamic_force": rng.randrange(600, 1100, 10),
            "speed": rng.randrange(1400, 1700, 10),
        },
        "gantry-crane": {"load": rng.randrange(30_000, 60_000, 500), "hoisting_class": rng.choice([1, 2])},
        "drum": {"rope_force": rng.randrange(30, 55)},
    }[kind]
    result = solved_duty(kind, duty)
    assert result.calculations_hold
    return duty, result


@pytest.mark.parametrize(
    ("kind", "choices", "check"),
    [
        ("pile-driver", {"choices.cover_bolt": "M10", "choices.cover_bolt_count": 24}, "cover_bolts.opening"),
        ("pile-driver", {"choices.clamp_bolt": "M20", "choices.clamp_bolt_count": 6}, "clamp_bolts.fatigue"),
        ("pile-driver", {"choices.main_bearing": "23024"}, "main_bearing.life"),
        (
            "pile-driver",
            {"choices.gear_material": "E295", "choices.gear_width": 80},
            "pinion_mesh.driver.flank",
        ),
        ("pile-driver", {"choices.rope_pin_diameter": 70}, "rope_pin.fatigue"),
        ("drum", {"choices.end_plate": 6}, "drum.axle_hub.weld_fatigue"),
        ("drum", {"choices.drive_shaft": 70, "choices.drive_length": 100}, "drum.key"),
    ],
)
def test_one_weaker_element_fails_its_check(kind, choices, check):
    duty, _ = sound(kind)
    assert check in failing(solved_duty(kind, duty, choices))


def test_a_thinner_rope_fails_and_nothing_else_does():
    duty, result = sound("gantry-crane")
    thinner = next(check.value for check in result.checks if check.id == "rope.diameter") - 2
    found = failing(solved_duty("gantry-crane", duty, {"choices.reeving.rope_diameter": thinner}))
    assert "rope.breaking_force" in found
    assert all(id.startswith("rope.") for id in found)
