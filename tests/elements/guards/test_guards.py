"""Guards that mount themselves."""

import pytest

from machwright.elements import stock
from machwright.elements.guards import GuardBay, Hood
from machwright.model import Group, Profile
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
