import math
import random

import pytest

from machwright.calc import Load
from machwright.elements import stock, wheels
from machwright.elements.stock.shapes import placed
from machwright.elements.wheels import Rocker, RockerChecks, size_rocker
from machwright.elements.wheels.wheel_unit import SMF_400_PEK
from machwright.errors import SizingError
from machwright.model import Group, Placement, X, Y, opposite
from machwright.model.ledger import Ledger
from machwright.model.part import solid_of
from machwright.sizing import Chooser, Design
from machwright.standards.materials import material
from machwright.verify import verify


def checks_of(rocker, *loads):
    checks = RockerChecks.under(*loads)
    return {check.id: check for check in (*checks.body(rocker), *checks.pin(rocker))}


def test_the_published_pin():
    # Čveljo, 2015, eq. 7.27, 7.28 and 7.31, whose shear is the mean over the section.
    checks = checks_of(Rocker(SMF_400_PEK, 280, 280, 130, 50, 20), Load((0, 0, 112_815)))
    assert checks["rocker.wheel"].value == pytest.approx(92_000 / 16)
    assert checks["rocker.cheek.bearing"].value == pytest.approx(8.67, rel=0.01)
    assert checks["rocker.pin_shear"].value == pytest.approx(4.25 * 4 / 3, rel=0.01)
    assert checks["rocker.pin_bending"].value == pytest.approx(56_407.5 * 90.25 * 32 / (math.pi * 130**3))


def test_a_side_force_at_the_floor_loads_one_cheek_more():
    # The pin is 470 + 20 + 185 above the floor, and the cheeks' middles are 300 + 50 apart.
    checks = checks_of(Rocker(SMF_400_PEK, 280, 280, 130, 50, 20), Load((-10e3, 0, 100e3)))
    assert checks["rocker.cheek.bearing"].value == pytest.approx((50e3 + 10e3 * 675 / 350) / (130 * 50))


def test_a_sized_rocker_holds_and_fails_under_far_more():
    draw = random.Random(1)
    for _ in range(30):
        force = draw.uniform(25e3, 300e3)
        load, beam = Load((draw.uniform(0, 0.1) * force, 0, force)), 160 + force // 2000
        lifts = Load((0, 0, 0.7 * force)).pulsating(1e5)
        rocker = size_rocker(Chooser(), RockerChecks.under(load, lifts), beam, beam)
        assert all(check.holds for check in checks_of(rocker, load, lifts).values())
        overloaded = checks_of(rocker, Load((100 * force, 0, 100 * force)), lifts.times(100))
        # The pressure under a bolt's head and its thread's length follow from the preload.
        holding = {id for id, check in overloaded.items() if check.holds}
        assert holding <= {"rocker.bolts.head_pressure", "rocker.bolts.engagement"}


def test_a_rocker_that_lifts_off_is_refused():
    with pytest.raises(SizingError, match="press it on the floor"):
        RockerChecks.under(Load((0, 0, -1000)))


@pytest.mark.parametrize(("force", "name"), [(25e3, "HEB 160"), (300e3, "HEM 450")])
def test_a_rocker_fits_under_its_beam_and_stands_on_the_floor(force, name):
    design, beam, steel = Design("Foot"), stock.section(name), material("S355J2")
    load = Load((0.05 * force, 0, force))
    rocker = size_rocker(Chooser(), RockerChecks.under(load), beam.width, beam.height)
    frame = Group("Beam", welded=True)
    member = stock.Member(name="Beam", material=steel, section=beam, length=1000)
    lying = frame.add("beam", member, Placement.at((0, -500, 0), z=Y, x=opposite(X)))
    wheels.SleeveSeat(rocker, beam, steel).weld_on(frame, "sleeve", lying.under(Placement()))
    sleeve = design.add("frame", frame.assembly())["sleeve"]
    design.join(
        "pin",
        wheels.OnRocker(sleeve, design.add("rocker", rocker.assembly(), sleeve, by="pin"), rocker),
        load,
    )
    whole, checks = design.assembly(), design.evaluation().checks
    found = verify(whole)
    assert not found.interferences
    assert not found.floating
    assert not Ledger(whole, checks).stray_parts()
    assert all(check.holds for check in checks)
    lowest = min(placed(solid_of(leaf.part), leaf.placement).BoundingBox().zmin for leaf in whole.leaves())
    assert lowest == pytest.approx(-rocker.pin_height, abs=0.01)
