"""The weights, exciter shaft and springs of the published stone crusher, and forced vibration."""

import math
import random

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from machwright.calc.bearing_loads import VIBRATION_FACTOR
from machwright.calc.exciter import dynamic_force, eccentric_moment_needed
from machwright.calc.fatigue import FatigueFactors, fatigue_check
from machwright.calc.notches import Notch
from machwright.calc.rubber import RubberSize
from machwright.calc.shaft import Force, LoadedShaft
from machwright.calc.vibration import DAMPING, ForcedVibration
from machwright.elements.eccentrics.trimmed_eccentric import TrimmedEccentric
from machwright.model.data_table import DataTable
from machwright.model.features import of_type
from machwright.standards.materials import material

# Table 2: kg, mm, and kN of four weights.
PATTERNS = {
    "XXXXX": (33.213, 101, 146.544),
    "OOOOO": (38.608, 112, 188.900),
    "XXOXX": (34.292, 104, 155.800),
    "XOOOX": (36.450, 109, 173.568),
    "XOXOX": (35.371, 107, 165.340),
    "OXOXO": (36.450, 107, 170.380),
    "OXXXO": (35.371, 104, 160.704),
    "OOXOO": (37.529, 109, 178.704),
}
# Its drawing is lost. Diameter and angle follow from the empty weight's row; the other seven are predictions.
WEIGHT = TrimmedEccentric(
    name="Main weight",
    material=material("S355J2"),
    outer_diameter=465,
    hub_diameter=130,
    bore=90,
    thickness=70,
    angle=146,
    speed=998,
)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_sheet_lists_each_plug_pattern_from_the_solids(pattern):
    (table,) = of_type(DataTable, WEIGHT.features)
    (row,) = (row for row in table.rows if row[0] == pattern)
    assert (float(row[1]), float(row[2]), 4 * float(row[4])) == pytest.approx(PATTERNS[pattern], rel=0.015)
    assert float(row[3]) * 1000 == pytest.approx(WEIGHT.moment_with(pattern), rel=0.005)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_published_forces(pattern):
    mass, radius, force = PATTERNS[pattern]
    assert 4 * dynamic_force(mass * radius, 997.963) == pytest.approx(1000 * force, rel=0.001)


def test_exciter_shaft():
    loads = (Force(-137, 47225), Force(1753, 47225), Force(808, 1619.239), Force(1830, 213.642))
    reactions = [each.resultant for each in LoadedShaft((0, 1616), loads).reactions]
    assert reactions == pytest.approx([48006.328, 48276.553], rel=1e-5)
    factors = FatigueFactors(
        size=0.78, surface=0.95, notch_bending=1.3, bending_strength=320, rounded_moduli=True
    )
    check = fatigue_check(
        "", "", Notch("", 0, 90), material("E360"), moment=4722500, torque=287235, shock=2, factors=factors
    )
    assert check.value == pytest.approx(1.41, rel=0.01)
    assert pytest.approx(56130, rel=0.01) == VIBRATION_FACTOR * 188900 / 4


def test_the_published_springs_give_too_short_a_stroke():
    rate = RubberSize(125, 60).pair_rate(45)
    motion = ForcedVibration(4000, 10 * rate, eccentric_moment_needed(188900, 997.963), 997.963)
    # Published as force over stiffness, 19.14 mm.
    assert (rate, motion.natural_speed, motion.stroke) == pytest.approx((987, 474, 11.2), rel=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_the_steady_state_agrees_with_the_equation_of_motion(seed):
    draw = random.Random(seed).uniform
    motion = ForcedVibration(draw(2000, 7000), draw(3000, 12000), draw(5e3, 5e4), draw(750, 1200))
    mass, rate, omega = motion.mass, 1000 * motion.rate, motion.speed_rpm * math.pi / 30
    damping = 2 * DAMPING * math.sqrt(rate * mass)

    def slope(t, state):
        force = motion.moment / 1000 * omega**2 * math.sin(omega * t)
        return state[1], (force - damping * state[1] - rate * state[0]) / mass

    place, speed = solve_ivp(slope, (0, 8), (0, 0), t_eval=np.linspace(7.8, 8, 2000), rtol=1e-6, atol=1e-9).y
    assert 1000 * np.ptp(place) == pytest.approx(motion.stroke, rel=0.002)
    assert np.ptp(rate * place + damping * speed) / 2 == pytest.approx(motion.base_force, rel=0.002)
