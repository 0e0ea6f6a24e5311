"""A hoist that sizes itself and stands on two girders."""

import random

import numpy as np
import pytest

import machwright
from machwright.elements import hoists, stock
from machwright.elements.hoists import Lifting, foot_forces
from machwright.errors import DescriptionError, SizingError
from machwright.model import Group, Placement, X, Y, Z, mass_at
from machwright.model.ledger import Ledger
from machwright.sizing import Design
from machwright.standards.materials import material

G = 9.81


def track(outline):
    """Two of the lightest girders that suit, or two rails, with their tops at z = 0."""
    group, (rear, front) = Group("Track"), outline.reach_x
    section = outline.rail or outline.girders("HEA")[0]
    depth, across = (section.width, Z) if outline.rail else (section.height, Y)
    beam = stock.Member(
        name="Girder", material=material("S355J2"), section=section, length=front - rear + 600
    )
    places = (Placement.at((rear - 300, y * outline.gauge / 2, -depth / 2), z=X, x=across) for y in (-1, 1))
    group.add_each("girder", beam, places)
    return group.assembly()


def standing(design, **duty):
    crab = hoists.hoist(design.within("hoist"), lift=3000, **duty)
    girders = design.add("track", track(crab.outline))
    crab.stand_on(design, design.place("hoist"), girders)
    return crab


@pytest.mark.parametrize(("load", "speed"), [(250, 8), (500, 2), (2000, 8), (5000, 2)])
def test_a_small_hoist_holds_and_forgets_no_connection(load, speed):
    design = Design("Crane")
    standing(design, load=load, speed=speed)
    checks = design.evaluation().checks
    assert not [check.id for check in checks if check.status == "fail"]
    assert not design.choose.unmet
    ledger = Ledger(design.assembly(), checks)
    assert not ledger.forgotten
    assert not ledger.stray_parts()


@pytest.mark.parametrize(("load", "travels"), [(1000, False), (2000, True)])
def test_a_small_hoist_fits_together_and_hands_on_its_weight(load, travels):
    rounds = []

    def crane(design):
        rounds.append(standing(design, load=load, speed=5, travels=travels))

    result = machwright.build(crane)
    assert not [check.id for check in result.checks if check.status == "fail"]
    assert not [*map(str, (*result.interferences, *result.floating))]
    at_rest = -sum(one.force[2] for (one,) in rounds[-1].foot_loads(None, "at rest").values())
    # The rope's force counts the sheaves' friction; the rope and the bolts are not in the analysis.
    assert at_rest / G == pytest.approx(load + mass_at(result.assembly, "hoist").mass, rel=0.015)


def test_the_feet_take_the_sway_where_the_hoist_is_placed():
    crab = hoists.hoist(Design("Hoist"), load=1000, lift=3000, speed=5, sway=0.2)
    at = Placement.at((500, 0, 3000), x=Y)
    loads = [one for (one,) in crab.foot_loads(at, "hoisting with sway to +X").values()]
    # Until it is weighed, the hook block is 1 % of the load.
    assert np.sum([one.force[:2] for one in loads], axis=0) == pytest.approx((0, 0.2 * 1010 * G), abs=1e-3)
    assert {one.at[2] for one in loads} == {3000}


def test_a_wider_gauge_is_met_by_a_longer_drum():
    narrow, wide = (
        hoists.hoist(Design("Hoist"), load=1000, lift=3000, speed=5, least_gauge=gauge).hoist
        for gauge in (0, 1000)
    )
    assert 1000 <= wide.trolley.gauge <= 1020
    gained = wide.drum.barrel.length - narrow.drum.barrel.length
    assert gained == pytest.approx(wide.trolley.gauge - narrow.trolley.gauge, abs=30)


def test_only_girders_with_room_for_the_bolts_suit():
    outline = hoists.hoist(Design("Hoist"), load=1000, lift=3000, speed=5).outline
    # M12 lie 33 mm from the web. Washers of Ø24 need 26.5 on a HEA 100 and 44.5 on a HEB 300.
    # An IPE 140 is 73 wide, which leaves no edge.
    suits = [outline.stands_on(stock.section(name)) for name in ("HEA 100", "HEB 300", "IPE 140")]
    assert suits == [True, False, False]


def test_a_hoist_beside_its_girders_is_refused():
    design = Design("Crane")
    crab = hoists.hoist(design.within("hoist"), load=1000, lift=3000, speed=5)
    girders = design.add("track", track(crab.outline))
    with pytest.raises(DescriptionError, match="hoist bolts 1"):
        crab.stand_on(design, design.place("hoist", Placement((0, 200, 0))), girders)


@pytest.mark.parametrize(
    "bad", [{"load": 0}, {"lift": -1}, {"speed": 0}, {"sway": -0.1}, {"hoisting_class": 5}]
)
def test_a_duty_that_cannot_be_is_refused(bad):
    with pytest.raises(SizingError, match="hoist"):
        Lifting(**{"load": 1000, "lift": 3000, "speed": 5} | bad)


def test_the_feet_balance_any_force():
    feet = [(x, y) for x in (-400, 400) for y in (-735, 735)]
    rng = random.Random(4)
    for _ in range(20):
        force, at = (tuple(rng.uniform(-900, 900) for _ in range(3)) for _ in range(2))
        shares = np.array(foot_forces(feet, force, at))
        assert shares.sum(axis=0) == pytest.approx(force)
        assert np.cross([(*foot, 0) for foot in feet], shares).sum(axis=0) == pytest.approx(
            np.cross(at, force)
        )
