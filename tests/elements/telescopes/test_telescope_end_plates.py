import random
from dataclasses import replace

import pytest

from machwright.elements.telescopes.kind.machine import TelescopeMachine
from machwright.elements.telescopes.kind.spec import TelescopeSpec
from machwright.sizing.chooser import Chooser
from machwright.standards.threads import thread

MACHINE = TelescopeMachine()


def failed(spec, design):
    return {check.id for check in MACHINE.evaluate(spec, design, {}).checks if not check.holds}


@pytest.mark.parametrize("seed", range(4))
def test_sized_end_plates_hold_and_smaller_bolts_open(seed):
    rng = random.Random(seed)
    needs = {"load": rng.uniform(1500, 5000), "stroke": 800, "load_aside": rng.uniform(-300, 300)}
    spec = TelescopeSpec(requirements=needs | ({"cycles": 2e5} if seed % 2 else {}))
    design = MACHINE.size(spec, {}, Chooser())
    assert not failed(spec, design)
    assert "foot.bolts.opening" in failed(spec, replace(design, foot=replace(design.foot, bolt=thread("M8"))))


def test_fatigue_is_checked_or_said_to_be_left_out():
    steady, cycled = (TelescopeSpec(requirements=needs) for needs in ({}, {"cycles": 2e6}))
    design = MACHINE.size(steady, {}, Chooser())
    assert "requirements.cycles" in " ".join(MACHINE.evaluate(steady, design, {}).not_checked)
    assert "foot.weld_fatigue" in failed(cycled, design)
    assert "foot.bolts.fatigue" in {check.id for check in MACHINE.evaluate(cycled, design, {}).checks}
