"""An eccentric that sizes itself, and the plugs of a trimmed one."""

import math
import random

import pytest

from machwright.elements import eccentrics
from machwright.elements.eccentrics.sizing import trimmed_to
from machwright.model import mass_of
from machwright.model.ledger import Ledger
from machwright.sizing import Design
from machwright.standards.materials import material

BODY = eccentrics.TrimmedEccentric(
    name="Main weight",
    material=material("S355J2"),
    outer_diameter=400,
    hub_diameter=140,
    bore=100,
    thickness=90,
    angle=170,
    speed=1000,
)


def designed(**duty):
    design = Design("Shaker")
    eccentrics.eccentric_weight(design.within("weight"), **duty)
    design.place("weight")
    return design.assembly(), {check.id: check for check in design.evaluation().checks}


@pytest.mark.parametrize("seed", range(3))
def test_the_solid_has_the_moment_that_was_asked_for(seed):
    draw = random.Random(seed)
    moment = draw.uniform(500, 6000)
    assembly, checks = designed(moment=moment, bore=draw.choice([50, 60, 80]), speed=1000)
    measured = mass_of(assembly)
    assert moment <= measured.mass * measured.centre[0] <= 1.02 * moment
    assert all(check.holds and check.subjects == ("weight",) for check in checks.values())


def test_fixed_sizes_that_fall_short_fail():
    choices = eccentrics.EccentricChoices(diameter=200, thickness=40)
    assert not designed(moment=3000, bore=60, speed=1000, choices=choices)[1]["weight.moment"].holds


@pytest.mark.parametrize("pattern", ["XOOOX", "XXXXX"])
def test_every_plug_belongs_to_a_checked_connection(pattern):
    weight = eccentrics.TrimmedWeight(BODY, pattern)
    ledger = Ledger(weight.assembly(), weight.checks("weight", force=50e3, shock=2))
    ledger.require_subjects()
    assert len(ledger.assembly.leaves()) == 1 + 2 * pattern.count("O")
    assert not ledger.stray_parts()
    assert not ledger.forgotten


def test_a_plug_presses_on_the_rim_with_its_centrifugal_force():
    weight, omega = eccentrics.TrimmedWeight(BODY, "XOOOX"), 100.0
    _, plugs = weight.checks("weight", force=weight.moment / 1000 * omega**2, shock=1)
    mass, radius = math.pi / 4 * 0.05**2 * 0.07 * 7850, 0.2 - 0.012 - 0.025
    assert 1000 * plugs.term("F") == pytest.approx(mass * radius * omega**2)


@pytest.mark.parametrize("share", [0.8, 0.9, 0.99])
def test_sector_and_plugs_come_near_the_moment(share):
    moment = share * BODY.moment_with("XOOOX")
    measured = mass_of(trimmed_to(BODY, moment, 0.025, plugs=None, angle=None).assembly())
    assert measured.mass * measured.centre[0] == pytest.approx(moment, rel=0.025)
