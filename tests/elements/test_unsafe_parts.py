"""Legal specs whose parts would break, each in a way that the everyday checks do not see."""

import math

import pytest

from machwright import SizingError, load_spec
from machwright.pipeline.result import solve
from machwright.sizing.registry import KINDS


def checks(kind, needs, **choices):
    result = solve(KINDS[kind], load_spec({"kind": kind, "requirements": needs, "choices": choices}))
    return {check.id: check for check in result.checks}


def cantilever(length, section, **more):
    return {
        "nodes": [{"name": "A", "at": [0, 0, 0]}, {"name": "B", "at": [length, 0, 0]}],
        "members": [{"name": "Arm", "start": "A", "end": "B", "section": section}],
        "supports": [{"node": "A", "holds": "fixed"}],
        **more,
    }


def test_a_member_that_is_twisted_to_and_fro_fails_in_fatigue():
    """Bredt: ±6 kN·m on 95 mm square between the walls' middles, and 5 mm of wall."""
    both_ways = [
        {"name": name, "cases": ["twist"], "factors": [way]} for name, way in (("to", 1), ("fro", -1))
    ]
    loads = [{"node": "B", "moment": [6000, 0, 0], "case": "twist"}]
    check = checks("frame", cantilever(500, "SHS 100x5", loads=loads, combinations=both_ways, cycles=1e8))
    assert check["arm.fatigue"].term("Δτ") == pytest.approx(12e6 / (2 * 95**2 * 5), rel=0.12)
    assert check["arm.fatigue"].status == "fail"


def test_no_factor_takes_a_frames_weight_away():
    weightless = [{"name": "all", "cases": ["load", "own weight"], "factors": [1, 0]}]
    loads = [{"node": "B", "force": [0, 0, -1], "case": "load"}]
    assert not checks("frame", cantilever(12000, "SHS 40x3", loads=loads, combinations=weightless))[
        "arm.stress"
    ].holds


def test_a_gear_that_would_burst_fails():
    needs = {"torque": 2000, "speed": 20000, "teeth": 120, "mate_teeth": 120, "bore": 80}
    disc = checks("gear", needs, module=4, width=100)["mesh.disc"]
    speed = math.pi * 0.48 * 20000 / 60
    assert (disc.value, disc.status) == (pytest.approx(0.825 * 7850 * speed**2 / 1e6), "fail")


def test_a_drum_for_a_rope_that_would_break_is_refused():
    with pytest.raises(SizingError, match="would break"):
        checks("drum", {"rope_force": 150, "rope_diameter": 5})
