"""How a pattern of bolts shares a load."""

import random

import numpy as np
import pytest

from machwright.calc import Load
from machwright.calc.bolt_sharing import BoltGroup

SQUARE = [(x, y) for x in (-50, 50) for y in (-100, 100)]


def worst(points, load, *edge, **more):
    return BoltGroup(points, 13.5, *edge, **more).worst(load)[0]


@pytest.mark.parametrize("seed", range(20))
def test_a_stiff_plate_pulls_any_pattern_as_equal_springs_would(seed):
    """Of all forces that are in equilibrium with the load, springs take those with the least squares."""
    rng = random.Random(seed)
    points = [(rng.uniform(-200, 200), rng.uniform(-100, 300)) for _ in range(rng.randint(3, 9))]
    pull, about_x, about_y = rng.uniform(-1e4, 1e4), rng.uniform(-1e7, 1e7), rng.uniform(-1e7, 1e7)
    equilibrium = np.array([(1, y, -x) for x, y in points]).T
    forces = np.linalg.lstsq(equilibrium, (pull, about_x, about_y))[0]
    assert worst(points, Load((0, 0, pull), (about_x, about_y, 0))).axial == pytest.approx(forces.max())


def test_a_plate_tips_about_the_edge_of_what_bears():
    # Rows 20 and 220 from the edge: 1e7 · 220 / (2 · 20² + 2 · 220²).
    assert worst(SQUARE, Load(moment=(1e7, 0, 0)), (70, 120)).axial == pytest.approx(22_541, abs=1)
    # A push of 50 kN, 120 from the edge, takes 6e6 of the moment.
    assert worst(SQUARE, Load((0, 0, -50e3), (1e7, 0, 0)), (70, 120)).axial == pytest.approx(9016, abs=1)
    assert worst(SQUARE, Load((0, 0, -100e3), (1e7, 0, 0)), (70, 120)).pull == 0


def test_a_side_force_above_the_face_also_tips():
    bolt = worst(SQUARE, Load((4000, 0, 0), at=(0, 0, 300)))
    assert (bolt.axial, bolt.transverse) == pytest.approx((4000 * 300 / 100 / 2, 1000))


def test_a_spigot_leaves_friction_the_torque_alone():
    load = Load((8000, 0, 0), (0, 0, 4e5))
    assert worst([(0, -100), (0, 100)], load).transverse == 6000
    assert worst([(0, -100), (0, 100)], load, spigot=True).transverse == 2000


def test_what_is_not_there_is_not_checked():
    bolt = worst(SQUARE, Load((0, 0, 4000)))
    assert (bolt.axial, bolt.least_axial, bolt.transverse) == (1000, None, None)


def test_the_swing_of_a_bolt():
    shaken = worst(SQUARE, Load((0, 0, 4000), force_amplitude=(0, 0, 12_000), cycles=1e5))
    assert (shaken.axial, shaken.least_axial, shaken.cycles) == (4000, -2000, 1e5)
    rocked = worst(SQUARE, Load(moment_amplitude=(4e5, 0, 0)))
    assert (rocked.axial, rocked.least_axial) == (1000, -1000)


def test_a_single_row_is_pulled_by_a_moment_either_way_and_let_go_between():
    bolt = worst([(-50, 0), (50, 0)], Load(moment_amplitude=(1e5, 0, 0)), (70, 25))
    assert (bolt.axial, bolt.least_axial) == pytest.approx((2000, 0))
