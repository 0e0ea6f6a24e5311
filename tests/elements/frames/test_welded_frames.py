import math
import random
from itertools import pairwise

import pytest

from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node, Stiffener
from machwright.elements.bolts import Bolted, BoltedJoint, Pattern
from machwright.elements.frames import frame_group
from machwright.elements.frames.frame import layout_of
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import Plate
from machwright.elements.welds import merged
from machwright.errors import SizingError
from machwright.model import Group
from machwright.model.features import Saddle, Weld, of_type
from machwright.model.part import solid_of
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.sections import section
from machwright.standards.threads import thread
from machwright.verify import verify

STEEL = material("S235JR")
# By hand: flanges, web and four fillets; two rounded squares.
HEB_200 = 2 * 200 * 15 + 170 * 9 + (4 - math.pi) * 18**2
SHS_80 = 80**2 - 72**2 - (4 - math.pi) * (6**2 - 4**2)


def bar(name, nodes, profile, **options):
    return FrameMember(name, nodes[0], nodes[1], section(profile), STEEL, **options)


def frame_of(*members, **nodes):
    return Frame(tuple(Node(name, at) for name, at in nodes.items()), members)


def tee(host, branch, to=(0, 1000, 0), host_options=None, **options):
    return frame_of(
        bar("Host", "AB", host, **(host_options or {})),
        bar("Branch", "CD", branch, **options),
        A=(-1000, 0, 0),
        B=(1000, 0, 0),
        C=(0, 0, 0),
        D=to,
    )


def ring(profile, **options):
    sides = [bar(f"Side {i}", ends, profile, **options) for i, ends in enumerate(("AB", "CD", "BC", "AD"))]
    return frame_of(*sides, A=(0, 0, 0), B=(900, 0, 0), C=(900, 900, 0), D=(0, 900, 0))


def branch_welds(frame):
    return next(end.welds for end in layout_of(frame).welded_ends if (end.member, end.end) == ("Branch", 0))


def seam_length(weld):
    return sum(math.dist(a, b) for seam in weld.seams for a, b in pairwise(seam))


def cut_list(assembly):
    return [(each.length, count) for each, count in assembly.quantities().items() if isinstance(each, Member)]


def built(frame):
    assembly = frame_group("Frame", frame).assembly()
    found = verify(assembly)
    assert found.ok, [str(each) for each in (*found.interferences, *found.floating)]
    return assembly


def part(assembly, name):
    return next(each for each in assembly.quantities() if each.name == name)


def volume(assembly, name):
    return solid_of(part(assembly, name)).Volume()


def test_a_post_stands_on_the_flange_with_a_fillet_all_round():
    frame = tee("HEB 300", "HEB 200", to=(0, 0, 1000))
    assembly = built(frame)
    assert volume(assembly, "Branch") == pytest.approx(HEB_200 * 850)
    assert part(assembly, "Branch").stock == "HEB 200 × 850"
    (weld,) = branch_welds(frame)
    assert (weld.shape, weld.size, weld.all_round) == ("fillet", 6, True)
    # The published surface of HEB 200 is 1.151 m² a metre.
    assert seam_length(weld) == pytest.approx(1151, rel=0.003)
    assert {z for _, _, z in weld.seams[0]} == {150}


def test_a_beam_is_coped_into_a_web():
    assembly = built(tee("HEB 200", "HEB 200"))
    tongue = 9 * (200 - 2 * 33) * (100 - 4.5)
    assert volume(assembly, "Branch") == pytest.approx(HEB_200 * 900 + tongue)
    assert part(assembly, "Branch").length == 995.5
    assert "coped" in part(assembly, "Branch").stock
    welds = {weld.shape: weld for weld in branch_welds(tee("HEB 200", "HEB 200"))}
    on_the_web = [math.dist(*seam) for seam in welds["fillet"].seams if seam[0][1] == 4.5]
    # A seam's ends are found to 2 mm, on the short side.
    assert on_the_web == pytest.approx([132, 132], abs=2)
    assert welds["bevel"].size == 15 / 2


def test_a_butt_end_stops_at_the_flange_tips():
    assembly = built(tee("HEB 200", "HEB 200", ends=(End("butt"), End())))
    assert volume(assembly, "Branch") == pytest.approx(HEB_200 * 900)


def test_a_knee_brace_is_cut_at_both_ends():
    frame = frame_of(
        bar("Beam", "BC", "HEB 200"),
        bar("Post", "AB", "HEB 200"),
        bar("Brace", "DE", "SHS 80x4"),
        A=(0, 0, 0),
        B=(0, 0, 2000),
        C=(2000, 0, 2000),
        D=(0, 0, 1200),
        E=(800, 0, 2000),
    )
    assembly = built(frame)
    assert volume(assembly, "Brace") == pytest.approx(SHS_80 * 600 * math.sqrt(2))
    assert part(assembly, "Brace").length == pytest.approx(600 * math.sqrt(2) + 80)
    assert part(assembly, "Brace").stock == "SHS 80x4 × 929, ends 45° / 45°"
    assert (part(assembly, "Beam").length, part(assembly, "Post").length) == (2100, 1900)


def test_a_mitred_ring_is_one_part_four_times():
    assembly = built(ring("SHS 80x4"))
    assert cut_list(assembly) == [(980, 4)]
    assert part(assembly, "Side").stock.endswith("ends 45° / 45°")
    assert volume(assembly, "Side") == pytest.approx(SHS_80 * 900)
    (weld,) = merged(of_type(Weld, assembly.features))
    assert (weld.shape, weld.size, len(weld.seams)) == ("bevel", 4, 4)


def test_a_tube_is_saddled():
    assembly = built(tee("CHS 114.3x5", "CHS 60.3x4"))
    # The wall in thin rings and sectors, each as long as from the host's surface to the free end.
    cells = [(26.15 + (i + 0.5) / 5, math.tau * (j + 0.5) / 90) for i in range(20) for j in range(90)]
    expected = sum(
        r / 5 * math.tau / 90 * (1000 - math.sqrt(57.15**2 - (r * math.sin(a)) ** 2)) for r, a in cells
    )
    assert volume(assembly, "Branch") == pytest.approx(expected, rel=1e-4)
    assert part(assembly, "Branch").length == pytest.approx(1000 - math.sqrt(57.15**2 - 30.15**2), abs=0.02)


def test_a_saddle_whose_tips_just_reach_the_end_is_still_cut():
    saddle = Saddle(end=1, diameter=60.3, centre=(0, 0, 1018.05), axis=(1, 0, 0))
    tube = Member(name="Rail", material=STEEL, section=section("CHS 48.3x3.2"), length=1000, cuts=(saddle,))
    depth = sum(math.sqrt(30.15**2 - (22.55 * math.sin(math.tau * i / 90)) ** 2) for i in range(90)) / 90
    assert solid_of(tube).Volume() == pytest.approx(math.pi * 45.1 * 3.2 * (1018.05 - depth), rel=2e-4)


@pytest.mark.parametrize("profile", ["HEB 200", "UPN 100", "L 60x60x6", "CHS 48.3x3.2"])
def test_a_ladder_has_one_rung_whichever_way_each_runs(profile):
    rungs = [
        bar("Rung 1", "EF", profile),
        bar("Rung 2", "HG", profile, up=(0, 0, -1) if profile[0] == "U" else None),
    ]
    nodes = {"A": (0, 0, 0), "B": (0, 2000, 0), "C": (800, 0, 0), "D": (800, 2000, 0)}
    nodes |= {"E": (0, 500, 0), "F": (800, 500, 0), "G": (0, 1500, 0), "H": (800, 1500, 0)}
    assembly = built(frame_of(bar("Rail 1", "AB", profile), bar("Rail 2", "DC", profile), *rungs, **nodes))
    assert [count for _, count in cut_list(assembly)] == [2, 2]


def test_crossing_members_break_the_later_one_unless_it_lies_on_top():
    nodes = {"A": (-500, 0, 0), "B": (500, 0, 0), "C": (0, -500, 0), "D": (0, 500, 0), "X": (0, 0, 0)}
    main = bar("Main", "AB", "SHS 80x4")
    crossed = built(frame_of(main, bar("Cross", "CD", "SHS 80x4"), **nodes))
    assert cut_list(crossed) == [(1000, 1), (460, 2)]
    stacked = built(frame_of(main, bar("Cross", "CD", "HEB 200", offset=(0, 140)), **nodes))
    assert part(stacked, "Cross").length == 1000
    assert sum(map(seam_length, of_type(Weld, stacked.features))) == pytest.approx(160, abs=0.1)


@pytest.mark.parametrize("profile", ["HEB 200", "UPN 200"])
def test_plates_caps_and_stiffeners(profile):
    ends = (End(plate=EndPlate(20, (300, 320), "Foot")),) * 2
    options = {"ends": ends, "stiffeners": (Stiffener(400, 10),)}
    frame = tee(profile, "SHS 80x4", (0, 0, 1000), options, ends=(End(), End(plate=EndPlate(5))))
    assembly = built(frame)
    assert (part(assembly, "Host").length, part(assembly, "Branch").length) == (1960, 895)
    assert assembly.quantities()[part(assembly, "Foot")] == 2
    assert volume(assembly, "Foot") == pytest.approx(300 * 320 * 20)
    assert volume(assembly, "Cap") == pytest.approx((80**2 - (4 - math.pi) * 36) * 5)
    if profile == "HEB 200":
        assert volume(assembly, "Stiffener") == pytest.approx((95.5 * 170 - 20**2) * 10)
        assert assembly.quantities()[part(assembly, "Stiffener")] == 2


def test_a_raking_leg_has_a_level_foot():
    foot = End(plate=EndPlate(10, (200, 200)), normal=(0, 0, 1))
    assembly = built(frame_of(bar("Leg", "AB", "SHS 80x4", ends=(foot, End())), A=(0, 0, 0), B=(600, 0, 800)))
    assert volume(assembly, "Leg") == pytest.approx(SHS_80 * (1000 - 10 / 0.8))


def test_a_plate_is_bolted_to_a_flange():
    joint = BoltedJoint(thread("M16"), Pattern.grid(2, 2, (120, 80)), clamped=20, nut_side=15)
    at = Placement.at((0, 100, 250), z=(0, 1, 0))
    group = Group("Joint")
    placed = group.add("beam", Member(name="Beam", material=STEEL, section=section("HEB 200"), length=500))
    plate = Plate(name="Plate", material=STEEL, outline=Profile.rectangle(200, 200), thickness=20)
    group.join("bolts", Bolted(group.add("plate", plate, at)["bottom"], placed, joint))
    assert verify(group.assembly()).ok
    beam = group.assembly().item_at("beam")
    assert solid_of(beam).Volume() == pytest.approx(HEB_200 * 500 - math.pi * 17.5**2 * 15)


HOSTS = [
    "HEB 200",
    "IPE 300",
    "HEM 160",
    "UPN 200",
    "UPE 200",
    "L 150x150x12",
    "RHS 200x100x8",
    "CHS 168.3x5",
]
BRANCHES = ["HEA 100", "IPE 140", "UPN 100", "L 60x60x6", "SHS 80x4", "CHS 60.3x4", "FL 80x10", "RD 30"]


# This one lands astride the tip of an angle's leg, and is refused.
ON_AN_EDGE = 13


def random_tee(seed):
    draw = random.Random(seed)
    lean, roll = math.radians(draw.uniform(-50, 50)), math.radians(draw.choice([0, 90, 180, 270]))
    roll += draw.choice([0, 0, draw.uniform(-0.3, 0.3)])
    to = (
        1000 * math.sin(lean),
        1000 * math.cos(lean) * math.cos(roll),
        1000 * math.cos(lean) * math.sin(roll),
    )
    return tee(HOSTS[seed % 8], draw.choice(BRANCHES), to, up=draw.choice([None, (1, 0, 0)]))


@pytest.mark.parametrize("seed", [seed for seed in range(16) if seed != ON_AN_EDGE])
def test_any_branch_fits_any_host_and_is_as_long_as_its_stock(seed):
    assembly = built(random_tee(seed))
    branch = part(assembly, "Branch")
    box = solid_of(branch).BoundingBox()
    assert (box.zmin, box.zmax) == pytest.approx((0, branch.length), abs=0.05)
    assert of_type(Weld, assembly.features)


def random_table(seed):
    draw = random.Random(seed)
    main, brace = [("SHS 80x4", "SHS 50x4"), ("HEA 140", "SHS 50x4"), ("CHS 88.9x4", "CHS 48.3x3.2")][
        seed % 3
    ]
    x, y, z = (draw.uniform(900, 2000) for _ in range(3))
    feet = {"A": (0, 0, 0), "B": (x, 0, 0), "C": (x, y, 0), "D": (0, y, 0)}
    tops = {top: (*at[:2], z) for top, at in zip("EFGH", feet.values(), strict=True)}
    members = [
        bar(f"Main {i}", ends, main)
        for i, ends in enumerate(["AE", "BF", "CG", "DH", "EF", "FG", "GH", "HE"])
    ]
    draw.shuffle(members)
    return frame_of(*members, bar("Brace", "KF", brace), K=(0, 0, z / 3), **feet, **tops)


@pytest.mark.parametrize("seed", range(3))
def test_a_braced_table_fits_whatever_the_order_of_its_members(seed):
    assert len(built(random_table(seed)).children) == 9


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (random_tee(ON_AN_EDGE), "is not welded"),
        (tee("CHS 60.3x4", "CHS 114.3x5"), "'Branch' cannot be saddled on 'Host'"),
        (tee("SHS 80x4", "SHS 50x4", to=(3000, 300, 0)), "at 5.7°"),
        (tee("HEB 300", "SHS 50x4", to=(0, 0, 100)), "too short"),
        (tee("SHS 80x4", "SHS 50x4", ends=(End("square"), End())), "run into each other"),
        (tee("SHS 80x4", "SHS 80x4", to=(500, 0, 0)), "run into each other"),
        (tee("SHS 80x4", "SHS 50x4", to=(500, 0, 0)), "is not welded"),
        (tee("SHS 80x4", "SHS 50x4", ends=(End("mitre"), End())), "nothing to be mitred to"),
        (tee("SHS 80x4", "SHS 50x4", offset=(0, 200)), "'Branch' is not welded to 'Host'"),
        (tee("SHS 80x4", "SHS 50x4", stiffeners=(Stiffener(300, 8),)), "an I section or a channel"),
        (tee("HEB 200", "HEB 200", stiffeners=(Stiffener(50, 8),)), "between its cut ends"),
        (tee("HEB 200", "HEB 200", host_options={"stiffeners": (Stiffener(1000, 8),)}), "stiffener of Host"),
        (tee("SHS 80x4", "SHS 50x4", ends=(End(), End(plate=EndPlate(8, (40, 60))))), "at least 50.0 × 50.0"),
    ],
)
def test_a_joint_that_cannot_be_built_is_refused(frame, message):
    with pytest.raises(SizingError, match=message):
        frame_group("Frame", frame)


def test_a_frame_refuses_bad_nodes_and_directions():
    with pytest.raises(SizingError, match="there is no node 'B'"):
        frame_of(bar("Beam", "AB", "IPE 100"), A=(0, 0, 0))
    with pytest.raises(SizingError, match="across the member"):
        frame_of(bar("Beam", "AB", "IPE 100", up=(1, 0, 0)), A=(0, 0, 0), B=(500, 0, 0))
