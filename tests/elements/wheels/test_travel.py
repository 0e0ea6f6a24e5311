"""Wheel blocks: what is picked, and that they fit between beam and rail."""

import random

import pytest

from machwright.calc import Load
from machwright.calc.travel import TravelDuty
from machwright.elements import stock, wheels
from machwright.elements.bolts import Bolted
from machwright.elements.drives import DriveChoices
from machwright.errors import DescriptionError
from machwright.model import Group, Placement, Profile
from machwright.model.part import solid_of
from machwright.sizing import Chooser, Design
from machwright.standards.materials import material
from machwright.verify import verify

PLATE = stock.PlateMaker(material("S235JR"), stock.colours.PAINT)


def test_sized_wheels_pass_over_the_whole_range():
    chance = random.Random(1)
    for _ in range(25):
        choose, mass = Chooser(), chance.uniform(2500, 31000)
        duty = TravelDuty(1.15 * mass, 0.15 * mass, chance.uniform(3, 5.5) * mass)
        checks = wheels.travel_checks(wheels.size_travel(choose, duty, DriveChoices())[1], duty)
        assert not [check.id for check in checks if check.status == "fail"]
        assert not choose.unmet


@pytest.mark.parametrize(("wheel_load", "pick"), [(57725, "plain"), (57725, "right"), (157_000, "left")])
def test_a_wheel_block_fits_between_beam_and_rail(wheel_load, pick):
    plain, driven = wheels.size_travel(
        Chooser(), TravelDuty(wheel_load / 3, 2000, wheel_load), DriveChoices()
    )
    block, group = {"plain": plain, "right": driven, "left": driven.other_hand()}[pick], Group("Test")
    wheel = group.add("wheel", block)
    flange = group.add("flange", PLATE("Flange", Profile.rectangle(2000, 1000), 16))
    rail = group.add(
        "rail", PLATE("Rail", Profile.rectangle(2000, block.rail_width), 25), on=wheel["tread"], by="top"
    )
    group.add("girder", PLATE("Girder", Profile.rectangle(2000, 1000), 20), on=rail["bottom"], by="top")
    group.join("bolts", Bolted(flange, wheel, block.joint(16), at=Placement()))
    group.join("on rail", wheels.OnRail(wheel["tread"], rail))
    found = verify(group.assembly())
    assert found.ok, [*map(str, (*found.interferences, *found.floating))]
    box, (low, high) = solid_of(block).BoundingBox(), block.bounds
    measured = (box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax)
    assert measured == pytest.approx((*low, *high), abs=0.025 * box.xlen)
    assert all(a >= b - 0.01 for a, b in zip((*measured[:3], *high), (*low, *measured[3:]), strict=True))


def on_a_rail(gap, load):
    design = Design("Trolley")
    block, _ = wheels.size_travel(Chooser(), TravelDuty(6000, 1000, 20e3), DriveChoices())
    tread = design.add("wheel", block)["tread"]
    rail = design.add(
        "rail", PLATE("Rail", Profile.rectangle(900, block.rail_width), 25), on=tread.moved(z=gap), by="top"
    )
    design.join("track", wheels.OnRail(tread, rail), Load.weight(load * block.size.capacity))
    return {check.id: check for check in design.evaluation().checks}


def test_a_wheel_on_its_rail_is_held_against_its_rating():
    checks = on_a_rail(0, 1.5)
    assert checks["track.load"].utilisation == pytest.approx(1.5)
    assert [id for id, check in checks.items() if not check.holds] == ["track.load"]


def test_a_wheel_above_its_rail_is_refused():
    with pytest.raises(DescriptionError, match="does not stand on 'rail'"):
        on_a_rail(5, 1)
