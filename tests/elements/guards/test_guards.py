"""Guards that mount themselves."""

import pytest

from machwright.elements import stock
from machwright.elements.guards import GuardBay, Hood, Ladder, Walkway
from machwright.model import Group, Placement, Profile, Y, about
from machwright.model.ledger import Ledger
from machwright.model.solids import placed_solid
from machwright.standards.materials import material

STEEL = material("S235JR")


def on_a_wall(guard):
    group = Group("Machine")
    plate = stock.PlateMaker(STEEL, stock.colours.PAINT)("Wall", Profile.rectangle(900, 1400), 15)
    wall = group.add("wall", plate)
    guard.mount(group, "guard", wall["top"], wall)
    assembly = group.assembly()
    ledger = Ledger(assembly, ())
    assert not ledger.stray_parts()
    assert not ledger.forgotten
    return assembly


def test_a_hood_brings_its_screws_and_taps_the_wall():
    assembly = on_a_wall(Hood("Hood", height=200, depth=100, width=300))
    (holes,) = assembly.item_at("wall").holes
    assert (holes.thread, holes.through, len(holes.entries)) == ("M8", True, 6)
    solids = [placed_solid(leaf) for leaf in assembly.leaves()]
    assert solids[0].fuse(*solids[1:]).Volume() == pytest.approx(sum(one.Volume() for one in solids))


def test_a_closed_hood_is_welded_inside_and_open_at_its_shafts():
    hood = Hood("Hood", 200, 100, 300, end_plates=True, shafts=((-60, 0), (60, 0)), opening=50)
    weldment = on_a_wall(hood).item_at("guard")
    assert sorted(len(holes.entries) for holes in weldment.item_at("sheet").holes) == [2, 6]
    ends = [point[0] for weld in weldment.features for seam in weld.seams for point in seam]
    assert {round(x) for x in ends} == {-146, 146}


def test_a_bay_holds_each_panel_and_fitting_by_screws():
    assembly = on_a_wall(GuardBay(width=500, height=600, depth=200, opening=20))
    assert sum(len(holes.entries) for holes in assembly.item_at("wall").holes) == 6
    held = {role for joined in assembly.all_connections for role in joined.members}
    bought = {leaf.role for leaf in assembly.leaves() if not leaf.part.comes_with_connection}
    assert {role for role in bought if not role.endswith("mesh")} == held


def beam(name, length):
    return stock.Member(name="Beam", material=STEEL, section=stock.section(name), length=length)


def test_a_walkway_is_bolted_to_each_bracket_and_checks_itself():
    walkway, brackets = Walkway(-100, 1600, 760, (0, 1500), STEEL), Group("Brackets", welded=True)
    tops = (Placement.at((x, 0, -walkway.depth), x=Y) for x in walkway.brackets)
    brackets.add_each("bracket", beam("HEA 100", 800), tops, by="top")
    group = Group("Bridge")
    walkway.mount(group, "walkway", Placement(), group.add("brackets", brackets.assembly()))
    assembly, checks = group.assembly(), {check.id: check for check in about("walkway", walkway.checks(100))}
    Ledger(assembly, list(checks.values())).require_subjects()
    assert len(assembly.leaves_at("walkway bolts/nut *")) == 8
    assert assembly.item_at("brackets/bracket 1") == assembly.item_at("brackets/bracket 2")
    # q l² / 8 over t² / 6, with 2 kN/m² on 760 mm of a 5 mm plate.
    assert checks["walkway.tread.bending"].value == pytest.approx(34.656)


def test_spare_holes_keep_a_leg_equal_to_the_one_with_the_ladder():
    ladder, group = Ladder(3000, (600, 2600), 450, 500, 80, STEEL), Group("Portal")
    places = [Placement((x, 0, 0)) for x in (0, 4000)]
    legs = group.add_each("leg", beam("HEB 200", 3000), (at @ Placement((-450, -600, 0)) for at in places))
    ladder.mount(group, "ladder", places[0], legs[0])
    ladder.spare_holes(group, "spare holes", places[1], legs[1])
    assembly, checks = group.assembly(), about("ladder", ladder.checks(120))
    Ledger(assembly, checks).require_subjects()
    assert assembly.item_at("leg 1") == assembly.item_at("leg 2")
    assert [(holes.depth, len(holes.entries)) for holes in assembly.item_at("leg 1").holes] == [(15, 8)]
    # A person in the middle of a rung: 1500 N × 500 mm / 4.
    assert checks[0].value == pytest.approx(187_500 / stock.section("SHS 30x2.5").Wy)
