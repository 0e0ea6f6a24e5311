import math
import random
from itertools import accumulate, pairwise

import numpy as np
import pytest

from machwright.calc.deflection import (
    BendingLine,
    PointMass,
    Segment,
    critical_speed_check,
    critical_speed_rpm,
)
from machwright.calc.shaft import Force, LoadedShaft, Spread, Torque

E = 210_000
EI_40 = E * math.pi * 40**4 / 64


def random_shaft(seed):
    """Stations are whole multiples of 10 mm, so that finite elements can share them."""
    rng = random.Random(seed)
    segments = [
        Segment(10 * rng.randint(5, 20), rng.uniform(30, 90), rng.choice([0, 20]))
        for _ in range(rng.randint(2, 5))
    ]
    stations = range(0, sum(segment.length for segment in segments) + 1, 10)
    loads = tuple(Force(z, rng.uniform(-9e3, 9e3), rng.uniform(-9e3, 9e3)) for z in rng.sample(stations, 4))
    return LoadedShaft(tuple(rng.sample(stations, 2)), loads), segments


def finite_elements(shaft, segments):
    """Deflection and slope at each node from cubic beam elements, as x + iy."""
    ends = list(accumulate(segment.length for segment in segments))
    nodes = sorted({0, *ends, *shaft.bearings, *(load.z for load in shaft.loads)})
    stiffness = np.zeros((2 * len(nodes), 2 * len(nodes)))
    for i, (left, right) in enumerate(pairwise(nodes)):
        segment = next(s for s, end in zip(segments, ends, strict=True) if right <= end)
        h = right - left
        element = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        bending = E * math.pi * (segment.diameter**4 - segment.bore**4) / 64 / h**3
        stiffness[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += bending * element * np.outer(*[[1, h, 1, h]] * 2)
    forces = np.zeros(2 * len(nodes), complex)
    for load in shaft.loads:
        forces[2 * nodes.index(load.z)] += complex(load.x, load.y)
    held = [2 * nodes.index(z) for z in shaft.bearings]
    free = [i for i in range(len(forces)) if i not in held]
    moved = np.zeros_like(forces)
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    return zip(nodes, moved[::2], moved[1::2], strict=True)


@pytest.mark.parametrize("seed", range(20))
def test_forces_and_moments_balance(seed):
    shaft, _ = random_shaft(seed)
    forces = (*shaft.loads, *shaft.reactions)
    assert (sum(f.x for f in forces), sum(f.y for f in forces)) == pytest.approx((0, 0), abs=1e-6)
    assert shaft.moment(2000) == pytest.approx(0, abs=1e-3)
    assert shaft.peak_moment == pytest.approx(max(shaft.moment(z) for z in range(0, 1001, 5)))


@pytest.mark.parametrize("seed", range(20))
def test_stepped_hollow_shaft_against_finite_elements(seed):
    shaft, segments = random_shaft(seed)
    line = BendingLine(shaft, segments)
    for z, moved, slope in finite_elements(shaft, segments):
        assert complex(*line.displacement(z)) == pytest.approx(moved, rel=1e-5, abs=1e-9)
        assert line.slope(z) == pytest.approx(abs(slope), rel=1e-5)


def test_overhung_load():
    line = BendingLine(LoadedShaft((0, 600), (Force(800, 300, 400),)), [Segment(800, 40)])
    tip, tilt = 500 * 200**2 * 800 / (3 * EI_40), 500 * 200 * 600 / (3 * EI_40)
    assert (line.deflection(800), line.slope(600)) == pytest.approx((tip, tilt))


def test_torque_is_that_of_the_worse_side():
    shaft = LoadedShaft((0, 300), (), (Torque(100, -400), Torque(150, 1000), Torque(200, -600)))
    assert [shaft.torque(z) for z in (50, 100, 125, 150, 200, 250)] == [0, 400, 400, 600, 600, 0]


def test_jeffcott_rotor():
    omega = math.sqrt(48 * EI_40 / 1000**3 * 1000 / 50)
    speed = critical_speed_rpm((0, 1000), [Segment(1000, 40)], [PointMass(500, 50)])
    assert speed == pytest.approx(omega * 30 / math.pi)
    assert not critical_speed_check("s", "Shaft", critical_rpm=speed, speed_rpm=1200).holds
    assert critical_speed_check("s", "Shaft", critical_rpm=speed, speed_rpm=1000).holds


def test_uniform_shaft_under_its_own_mass():
    masses = [PointMass(z, 0.5) for z in range(25, 1000, 50)]
    omega = math.pi**2 * math.sqrt(1000 * EI_40 / (10 * 1000**3))
    speed = critical_speed_rpm((0, 1000), [Segment(1000, 40)], masses)
    assert speed == pytest.approx(omega * 30 / math.pi, rel=0.002)


def test_overhung_rotor_against_the_eigenvalue():
    span, overhang = 600, 200
    coupling = -(span**2) * overhang / 16
    flexibility = (
        np.array([[span**3 / 48, coupling], [coupling, overhang**2 * (span + overhang) / 3]]) / EI_40
    )
    omega = math.sqrt(1000 / max(np.linalg.eigvals(flexibility * [30, 20])))
    speed = critical_speed_rpm((0, span), [Segment(800, 40)], [PointMass(300, 30), PointMass(800, 20)])
    assert 1 <= speed / (omega * 30 / math.pi) < 1.02


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: LoadedShaft((10, 10), ()), "both bearings"),
        (lambda: LoadedShaft((0, 10), (), (Torque(5, 100),)), "do not balance"),
        (lambda: BendingLine(LoadedShaft((0, 500), ()), [Segment(400, 40)]), "400 mm long"),
        (lambda: BendingLine(LoadedShaft((0, 400), ()), [Segment(400, 40, 40)]), "no wall"),
        (lambda: critical_speed_rpm((0, 400), [Segment(400, 40)], [PointMass(0, 5)]), "not on a bearing"),
    ],
)
def test_impossible_shafts_are_refused(make, message):
    with pytest.raises(ValueError, match=message):
        make()


@pytest.mark.parametrize("seed", range(5))
def test_a_spread_load_is_the_limit_of_many_small_forces(seed):
    rng = random.Random(seed)
    start, end, x, y = rng.uniform(0, 300), rng.uniform(600, 1000), rng.uniform(-5, 5), rng.uniform(-5, 5)
    piece = (end - start) / 200
    small = tuple(Force(start + piece * (index + 0.5), x * piece, y * piece) for index in range(200))
    spread, lumped = (
        LoadedShaft((150, 800), (), (), (Spread(start, end, x, y),)),
        LoadedShaft((150, 800), small),
    )
    segments = [Segment(400, 40), Segment(600, 55, 20)]
    assert spread.peak_moment == pytest.approx(lumped.peak_moment, rel=1e-3)
    for z in (0, 480, 1000):
        assert BendingLine(spread, segments).displacement(z) == pytest.approx(
            BendingLine(lumped, segments).displacement(z), rel=1e-3
        )


def test_an_axial_force_runs_to_the_first_bearing():
    shaft = LoadedShaft((100, 400), (Force(300, axial=500), Force(0, axial=200)))
    assert [shaft.axial_force(z) for z in (50, 100, 200, 300, 350)] == [-200, 500, 500, 500, 0]
