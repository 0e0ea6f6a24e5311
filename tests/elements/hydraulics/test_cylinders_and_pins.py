"""Cylinders, clevises and pins, measured on their solids."""

import math
import random

import pytest

from machwright.calc import Load
from machwright.elements.hydraulics import (
    CylinderDuty,
    Reliefs,
    cylinder_checks,
    pin_cylinder,
    relief_pressures,
    size_cylinder,
)
from machwright.elements.hydraulics.checks import stall_checks
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins import Lug, size_clevis
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.errors import SizingError
from machwright.model import Group
from machwright.model.mass import mass_of
from machwright.model.motion import Joint
from machwright.model.part import solid_of
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.model.solids import placed_solid
from machwright.sizing.chooser import Chooser
from machwright.standards.cylinders import cylinder_row, cylinder_rows
from machwright.standards.materials import material
from machwright.verify import verify


def cylinder(size, stroke, mount="eyes"):
    return HydraulicCylinder(cylinder_row(size), stroke, mount)


def failed(checks):
    return {check.id for check in checks if not check.holds}


def full_stroke(push, pull=0.0):
    return lambda one: CylinderDuty(push, pull, one.closed_length, one.open_length, 160)


@pytest.mark.parametrize(
    ("size", "stroke", "closed"),
    [("25/14", 400, 559), ("25/14", 124, 283), ("40/22", 105, 276), ("50/28", 1450, 1623)],
)
def test_closed_lengths_are_those_of_cindrics_parts_list(size, stroke, closed):
    assert cylinder(size, stroke).closed_length == closed


def test_the_lift_cylinder_weighs_about_its_listed_mass():
    lift = cylinder("50/28", 1450)
    assert mass_of(lift.assembly("lift", 1623)).mass == pytest.approx(20.4, rel=0.1)
    assert lift.mass == pytest.approx(20.4, rel=0.1)


def test_every_row_has_room_for_its_piston_and_gland():
    assert all(HydraulicCylinder(row, 50).wall >= 0.25 * row.bore for row in cylinder_rows())


@pytest.mark.parametrize(("size", "mount"), [("25/14", "flange"), ("125/90", "flange"), ("63/45", "eyes")])
def test_the_rod_runs_its_stroke_and_no_further(size, mount):
    one = cylinder(size, 60, mount)
    assembly = one.assembly("ram", one.closed_length, Joint("sliding", "out"))

    def overlap(out):
        barrel, rod = map(placed_solid, assembly.leaves({"out": out}))
        return barrel.intersect(rod).Volume()

    assert max(overlap(0), overlap(60)) < 1e-6
    assert overlap(61) > 100


def test_a_cylinder_between_two_clevises_follows_the_body_that_it_moves():
    one = cylinder("40/22", 105)
    clevis = size_clevis(Chooser(), "Lug", Load((0, 0, 5384)), pin=20, eye_width=16, height=45)
    plate = PlateMaker(material("S235JR"), colours.PAINT)

    block, group = Group("Block", welded=True), Group("Rig")
    host = block.add("plate", plate("Plate", Profile.rectangle(80, 80), 10), Placement.along_z(-55))
    clevis.weld_on(block, "lugs", on=host["top"])
    near = group.add("near", block.assembly())
    sideways = Joint("sliding", "side", axis=(1, 0, 0))
    far = group.add("far", block.assembly(), Placement.along_z(300, flipped=True), joint=sideways)
    pin_cylinder(group, "ram", one, near["lugs"], far["lugs"])
    top = group.assembly()
    assert top.link_length("ram cylinder", {"side": 160}) == pytest.approx(340)
    found = verify(top, [{}, {"side": 160}])
    assert not [*found.interferences, *found.floating]


def test_mounts_beyond_the_stroke_are_refused():
    with pytest.raises(SizingError, match=r"276 to 381 mm long, but its mounts are 400\.0 mm apart"):
        cylinder("40/22", 105).assembly("tilt cylinder", 400)


def test_a_long_stroke_is_sized_by_buckling_and_a_short_one_by_force():
    # Euler over 3.5 at 3071 mm: 720 N for a rod of 22, and 1890 N for one of 28.
    assert size_cylinder(Chooser(), "lift", 1450, full_stroke(1509)).row.rod == 28
    # 0.9 · 16 MPa gives 72 kN in a bore of 80, and 113 kN in one of 100.
    assert size_cylinder(Chooser(), "ram", 100, full_stroke(80e3), mount="flange").row.bore == 100


def test_each_fault_fails_its_own_check():
    lift = cylinder("50/28", 1450)

    def faults(*duty, **limits):
        return failed(cylinder_checks("c", "C", lift, CylinderDuty(*duty, Reliefs(**limits))))

    assert faults(1509, 688, 1623, 3073, 160) == set()
    assert faults(1900, 688, 1623, 3073, 160) == {"c.buckling", "c.push", "c.push_relief"}
    # The rod is allowed 1889 N, but its seals leave only 0.9 of that for the work.
    assert faults(1750, 688, 1623, 3073, 160) == {"c.push"}
    assert faults(1509, 688, 1620, 3073, 160) == {"c.closed_length"}
    assert faults(1509, 688, 1623, 3075, 160) == {"c.stroke"}
    assert faults(1509, 688, 1623, 3073, 8) == {"c.push"}
    assert faults(1509, 688, 1623, 3073, 160, pull_limit=600) == {"c.pull", "c.pull_relief"}
    assert faults(0, 15100, 1623, 3073, 160) == {"c.eye_pressure"}


def test_relief_keeps_the_rod_and_the_load_safe():
    lift = cylinder("50/28", 1450)
    # 1889 N on 1963 mm², and 688.2 N on 1348 mm².
    assert relief_pressures(lift, 160, Reliefs(pull_limit=688.2)) == (9.6, 5.1)


@pytest.mark.parametrize(
    ("settings", "faults"),
    [((9.6, 5.1), set()), ((9.7, 5.1), {"c.push_stall"}), ((9.6, 5.2), {"c.pull_stall"})],
)
def test_a_tenth_of_a_bar_more_overloads_the_rod_or_the_load(settings, faults):
    reliefs = Reliefs(math.inf, 688.2, *settings)
    assert failed(stall_checks("c", "C", cylinder("50/28", 1450), reliefs)) == faults


def test_a_lugs_outline_holds_its_head_and_its_foot():
    chance = random.Random(3)
    for _ in range(20):
        left = chance.uniform(-80, 30)
        lug = Lug("Lug", 20, 8, 20, chance.uniform(25, 90), (left, left + chance.uniform(30, 90)))
        (x0, y0), (x1, y1) = lug.plate.outline.bounds
        assert (x0, x1) == pytest.approx((min(-20, left), max(20, lug.foot[1])))
        assert (y0, y1) == pytest.approx((-lug.height, 20))
    plain = Lug("Lug", 20, 8, 20, 50, (-20, 20))
    assert solid_of(plain.plate).Volume() == pytest.approx(8 * (40 * 50 + math.pi * 200))


def test_a_clevis_grows_with_its_load_and_fails_beyond_it():
    light, heavy = (
        size_clevis(Chooser(), "Lug", Load((force, 0, 0)), pin=20, eye_width=16, height=45)
        for force in (1e3, 11e3)
    )
    assert light.lug.thickness < heavy.lug.thickness
    assert not failed(heavy.checks("j", "J", Load((11e3, 0, 0))))
    assert {"j_lug.root", "j_lug.eye"} <= failed(light.checks("j", "J", Load((11e3, 0, 0))))
