import random

import pytest

from machwright.calc import Load
from machwright.elements import bolts, stock
from machwright.standards.materials import material
from machwright.standards.threads import thread

STEEL = material("S235JR")
JOINT = bolts.MomentJoint(
    "knee",
    "Knee",
    bolts.BoltedJoint(thread("M20"), bolts.Pattern.grid(2, 2, (100, 300)), 15, 15),
    edge=(100, 100),
    flange=bolts.TStub.of_section("flange", stock.section("HEB 200"), STEEL, gauge=100, pitch=300),
    plate=bolts.TStub.of_plate("plate", 15, STEEL, arm=40, edge=30),
    friction=0.3,
)


def test_the_outer_row_takes_the_moment_about_the_bearing_edge():
    # One row lies beyond the edge, and the other two bolts are 250 mm from it.
    check = JOINT.bending_check(JOINT.plate, [Load(moment=(10e6, 0, 0))])
    assert check.term("M") == pytest.approx(10e6 / (2 * 250) * 40 / 1000)


def test_the_governing_loads_give_the_same_checks_as_all():
    draw = random.Random(7)
    for _ in range(10):
        forces, moments = ([[draw.uniform(-x, x) for _ in "xyz"] for _ in range(60)] for x in (2e4, 4e6))
        loads = [Load(tuple(force), tuple(moment)) for force, moment in zip(forces, moments, strict=True)]
        few = bolts.governing(loads)
        assert len(few) < len(loads)
        ours, all_of = ([check.utilisation for check in JOINT.checks(each)] for each in (few, loads))
        assert ours == pytest.approx(all_of)


def test_the_room_of_an_m20_on_a_heb_200():
    # Half of a 9 mm web, a root of 18, half a washer of Ø37 and 1 mm; 1.2 holes of Ø22.
    assert bolts.beside_web(stock.section("HEB 200"), thread("M20")) == 42
    assert bolts.edge_distance(thread("M20")) == pytest.approx(26.4)
