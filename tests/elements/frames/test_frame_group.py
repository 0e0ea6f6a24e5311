"""Frames in groups and designs: roles, ports, subjects, and reactions against statics by hand."""

import pytest

from machwright.calc import GRAVITY, Load
from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node, Stiffener
from machwright.calc.frame_analysis import FIXED
from machwright.elements import frames
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.stock import PlateMaker, colours, section
from machwright.elements.welds import BY_RULE, Welded
from machwright.errors import DescriptionError
from machwright.model import Group, Placement, Profile
from machwright.model.ledger import Ledger
from machwright.sizing import Design
from machwright.standards.materials import material
from machwright.standards.threads import thread
from machwright.verify import verify

STEEL = material("S235JR")
plate = PlateMaker(STEEL, colours.PAINT)
POINTS = {"A": (0, 0, 0), "B": (0, 0, 1000), "C": (1500, 0, 1000), "M": (600, 0, 1000)}
GALLOWS = Frame(
    tuple(Node(*each) for each in POINTS.items()),
    (
        FrameMember(
            "post", "A", "B", section("HEB 200"), STEEL, ends=(End(plate=EndPlate(20, (300, 300))), End())
        ),
        FrameMember("arm", "B", "C", section("HEB 160"), STEEL, stiffeners=(Stiffener(900, 10),)),
    ),
)


def test_pieces_and_welds_have_roles():
    assembly = frames.frame_group("Gallows", GALLOWS).assembly()
    assert assembly.child_roles == ("post", "arm", "post start plate", "arm stiffener 1", "arm stiffener 2")
    assert {one.role: set(one.members) for one in assembly.connections} == {
        "post welds": {"post", "post start plate"},
        "arm welds": {"arm", "post"},
        "arm stiffener welds": {"arm", "arm stiffener 1", "arm stiffener 2"},
    }


def test_ports_lie_on_the_steel():
    placed = Group("Yard").add(
        "gallows", frames.frame_group("Gallows", GALLOWS).assembly(), Placement((0, 50, 0))
    )
    top, foot = placed["arm top"], placed["post start"]
    assert (top.owner, top.origin, top.frame.z) == ("gallows/arm", (750, 50, 1080), (0, 0, 1))
    assert (foot.owner, foot.origin, foot.frame.z) == ("gallows/post start plate", (0, 50, 0), (0, 0, -1))
    assert frames.face(GALLOWS, "arm", "bottom", at="M").origin == (600, 0, 920)
    with pytest.raises(DescriptionError, match="has no node 'A'"):
        frames.face(GALLOWS, "arm", "top", at="A")


def test_the_top_is_up_though_twins_lie_upside_down():
    corners = {"A": (0, 0, 0), "B": (900, 0, 0), "C": (900, 0, 600), "D": (0, 0, 600)}
    sides = (
        FrameMember(f"side {n}", *ends, section("SHS 60x4"), STEEL)
        for n, ends in enumerate(("AB", "DC", "AD", "BC"))
    )
    group = frames.frame_group("Ring", Frame(tuple(Node(*each) for each in corners.items()), tuple(sides)))
    placed = Group("Yard").add("ring", group.assembly())
    assert group["side 0"].item == group["side 1"].item
    for role, level in (("side 0", 30), ("side 1", 630)):
        assert group[role]["top"].origin == (placed / role)["top"].origin == (450, 0, level)


def test_a_pad_and_a_stool_are_welded_on():
    group = frames.frame_group("Gallows", GALLOWS)
    pad = group.add("pad", plate("Pad", Profile.rectangle(100, 100), 10), on=group["arm"]["top"], by="bottom")
    group.join("pad welds", Welded(pad, to=group["arm"]), BY_RULE)
    stool = frames.Stool(
        "Stool", BoltedJoint(thread("M12"), Pattern.grid(2, 2, (200, 100)), 15), (0, 0), 160, 90, 17, 12
    )
    stool.add_to(group, "stool", Placement((1200, 0, 1080)), group["arm"], plate)
    assembly = group.assembly()
    checks = frames.stool_checks("stool", stool, frames.StoolLoad(1e4, 0, 1e3, 1e3, 100), STEEL, role="stool")
    ledger = Ledger(assembly, list(checks))
    ledger.require_subjects()
    assert verify(assembly).ok
    assert not ledger.forgotten
    assert assembly.ports["stool top"].origin == (1200, 0, 1170)


def test_a_table_sizes_itself_and_gives_its_load_to_the_floor():
    design, corners = Design("Table"), [(x, y) for x in (0, 1200) for y in (0, 700)]
    table = frames.welded_frame(
        design,
        [
            frames.Members("rail", "SHS", [((0, y, 800), (1200, y, 800)) for y in (0, 700)]),
            frames.Members(
                "leg", "SHS", [((x, y, 0), (x, y, 800)) for x, y in corners], plates=(10, 0), margin=30
            ),
            frames.Members("cross", "SHS", [((x, 0, 800), (x, 700, 800)) for x in (300, 900)]),
        ],
        supports=[(x, y, 0) for x, y in corners],
        loads=[Load((0, 0, -20e3), at=(300, 350, 800)).pulsating(1e5)],
    )
    checks, assembly = design.evaluation().checks, design.assembly()
    assert all(check.holds for check in checks)
    assert "leg.weld_fatigue" in {check.id for check in checks}
    Ledger(assembly, checks).require_subjects()
    for (working, unloaded), (x, _) in zip(table.on_supports, corners, strict=True):
        share = 20e3 * (0.375 if x == 0 else 0.125)
        assert working.extremes[0].force[2] - unloaded.force[2] == pytest.approx(-share)
    steel = sum(
        table.sections[role].mass * metres for role, metres in (("rail", 2.4), ("leg", 3.2), ("cross", 1.4))
    )
    assert sum(loads[-1].force[2] for loads in table.on_supports) == pytest.approx(-steel * GRAVITY)
    assert {"section for leg", "throat of leg"} <= design.choose.ranks.keys()


def built_in(design, family, end, force, **options):
    members, loads = [frames.Members("bar", family, [((0, 0, 0), end)])], [Load((0, 0, -force), at=end)]
    return frames.welded_frame(design, members, supports=[(0, 0, 0)], holds=FIXED, loads=loads, **options)


def test_a_cantilever_takes_the_first_section_that_is_stiff_enough():
    jib = built_in(Design("Jib"), "HEB", (2000, 0, 0), 5e3, deflection=5)
    # F·l³ / (3·E·f) = 1270 cm⁴: HEB 120 has 864, and HEB 140 has 1509.
    assert jib.sections["bar"].name == "HEB 140"
    assert jib.on_supports[0][0].moment[1] == pytest.approx(5e3 * 2000 + 33.7 * GRAVITY * 2 * 1000, rel=1e-3)


def test_a_slender_column_is_sized_for_buckling():
    column = built_in(Design("Column"), "CHS", (0, 0, 4000), 50e3)
    euler = 3.1416**2 * 210e3 * column.sections["bar"].Iy / 8000**2
    assert 1.5 * 50e3 < euler < 4 * 50e3
