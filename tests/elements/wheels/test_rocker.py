import math
import random

import pytest

from machwright.elements.stock.shapes import placed
from machwright.elements.wheels.rocker import Rocker
from machwright.elements.wheels.rocker_sizing import RockerLoad, rocker_checks, size_rocker
from machwright.elements.wheels.wheel_unit import SMF_400_PEK
from machwright.model.assembly import Assembly, Instance
from machwright.model.part import solid_of
from machwright.sizing.chooser import Chooser
from machwright.verify import verify


def test_the_published_pin():
    # Čveljo, 2015, eq. 7.27, 7.28 and 7.31, whose shear is the mean over the section.
    checks = {c.id: c for c in rocker_checks(Rocker(SMF_400_PEK, 280, 280, 130, 50, 20), RockerLoad(112_815))}
    assert checks["rocker.wheel"].value == pytest.approx(92_000 / 16)
    assert checks["rocker.cheek.bearing"].value == pytest.approx(8.67, rel=0.01)
    assert checks["rocker.pin_shear"].value == pytest.approx(4.25 * 4 / 3, rel=0.01)
    assert checks["rocker.pin_bending"].value == pytest.approx(56_407.5 * 90.25 * 32 / (math.pi * 130**3))


def test_a_sized_rocker_holds_and_fails_under_far_more():
    draw = random.Random(1)
    for _ in range(30):
        force = draw.uniform(25e3, 300e3)
        load, beam = RockerLoad(force, draw.uniform(0, 0.1) * force), 160 + force // 2000
        rocker = size_rocker(Chooser(), load, beam, beam)
        assert all(check.holds for check in rocker_checks(rocker, load))
        overloaded = rocker_checks(rocker, RockerLoad(100 * force, 100 * force))
        # The pressure under a bolt's head and its thread's length follow from the preload.
        assert not any(
            each.holds for each in overloaded if not each.id.endswith(("head_pressure", "engagement"))
        )


@pytest.mark.parametrize(("force", "width", "height"), [(25e3, 140, 140), (300e3, 310, 480)])
def test_a_rocker_fits_together_and_stands_on_the_floor(force, width, height):
    rocker = size_rocker(Chooser(), RockerLoad(force, 0.05 * force), width, height)
    whole = Assembly("Foot", (Instance(rocker.assembly()), rocker.sleeve()))
    found = verify(whole)
    assert not found.interferences
    assert not found.floating
    lowest = min(placed(solid_of(leaf.part), leaf.placement).BoundingBox().zmin for leaf in whole.leaves())
    assert lowest == pytest.approx(-rocker.pin_height, abs=0.01)
