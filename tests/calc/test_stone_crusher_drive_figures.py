"""The motor and belts of S. Petrović's stone crusher, 2012, and the solids of a belt drive."""

import math
import random
from dataclasses import replace

import pytest

from machwright.calc.belts import BeltDrive, belt_checks
from machwright.calc.run_up import run_up_power, run_up_torque
from machwright.elements.drives.pulleys import belt, pulley
from machwright.machines.stone_crusher.drive_sizing import EFFICIENCY
from machwright.model.assembly import Assembly, Instance
from machwright.model.mass import volume_of
from machwright.model.placement import Placement
from machwright.standards.belts import belt_profile, belt_profiles, belt_rating
from machwright.verify import verify

PUBLISHED = BeltDrive(belt_profile("25"), 260, 383, 1160, 3700, 6, 1470)


def test_run_up():
    power = run_up_power(7.175, 1000, 5)
    found = (run_up_torque(7.175, 1000, 5), power, power / EFFICIENCY)
    assert found == pytest.approx((150.273, 15.737, 22.165), rel=0.01)


def test_belt_geometry_and_forces():
    # Published as 167.83°, 3691 mm, 0.0108 /s and 1500 N.
    found = (1470 / PUBLISHED.ratio, PUBLISHED.wrap, PUBLISHED.path, PUBLISHED.bending_rate)
    assert found == pytest.approx((997.963, 173.92, 3333.3, 12.0), rel=0.001)
    assert (*PUBLISHED.strands(30), PUBLISHED.shaft_load(30)) == pytest.approx((1993, 493, 2484), rel=0.01)


@pytest.mark.parametrize(("rating", "count"), [(6.1, 6.59), (7.9, 5.09)])
def test_belts_needed(rating, count):
    # The thesis's wrap factor, 0.97, belongs to its wrong wrap.
    needed = PUBLISHED.belts_needed(30, 1.3, rating) * PUBLISHED.wrap_factor / 0.97
    assert needed == pytest.approx(count, rel=0.01)


def test_the_published_belt_fits_only_a_longer_centre_distance():
    def length_holds(drive):
        return next(check for check in belt_checks(drive, 30, 1.3) if check.id == "belts.length").holds

    assert not length_holds(PUBLISHED)
    assert length_holds(PUBLISHED.fitted())
    assert PUBLISHED.fitted().distance == pytest.approx(1343.6, abs=0.1)


def test_a_rating_lies_between_its_rows():
    assert [belt_rating("SPB", diameter) for diameter in (179, 215, 400)] == pytest.approx([0, 10.3, 16])


@pytest.mark.parametrize("profile", belt_profiles(), ids=lambda row: row.name)
def test_belts_lie_in_their_grooves(profile):
    draw = random.Random(profile.name).randint
    drive = BeltDrive(profile, draw(200, 280), draw(300, 500), draw(700, 1200), 3000, 2, 1470)
    drive = replace(drive, length=drive.path)
    small, large = pulley("Small", drive, drive.small, 40), pulley("Large", drive, drive.large, 50)
    found = [
        Instance(belt(drive), Placement.along_z(profile.edge + row * profile.groove_pitch)) for row in (0, 1)
    ]
    assert verify(
        Assembly("Drive", (Instance(small), Instance(large, Placement((drive.distance, 0, 0))), *found))
    ).ok
    width = profile.datum_width + (2 * profile.above - profile.height) * math.tan(math.radians(19)) - 0.5
    assert volume_of(found[0].item) == pytest.approx(width * profile.height * drive.path, rel=0.01)
