import math

import pytest

from machwright.elements.gears import Gear, GearPair, ToothRating
from machwright.standards.materials import material


@pytest.mark.parametrize("way", [1, -1])
def test_a_spinning_wheel_is_as_weak_as_its_own_blank_whichever_gear_drives(way):
    sizes = {"name": "Gear", "module": 5, "width": 50, "bore": 30, "backlash": 0.2, "quality": 6}
    soft = material("C45")
    pinion, wheel = (
        Gear(teeth=20, material=material("42CrMo4"), **sizes),
        Gear(teeth=60, material=soft, **sizes),
    )
    checks = GearPair(*(pinion, wheel)[::way]).checks("g", "Gears", 1e5, ToothRating(speed=1000))
    [disc] = [check for check in checks if check.id == "g.disc"]
    # DIN 743-2, eq. 14, for a blank of 300 mm.
    assert disc.term("Re") == pytest.approx((1 - 0.34 * math.log10(300 / 16)) * soft.yield_strength)
