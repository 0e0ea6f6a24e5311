"""Seams that are found, against the lengths and places that the pieces' dimensions give."""

import math
import random

import cadquery as cq
import pytest

from machwright.calc import Load
from machwright.elements.stock import BentSheet, Disc, Member, PlateMaker, Spacer, colours, section
from machwright.elements.welds import BY_RULE, Welded, gusset, weld_the_rest
from machwright.errors import DescriptionError
from machwright.model import Group, Placed, Placement, Profile, X, Y, Z, opposite
from machwright.model.features import Saddle, Weld, of_type
from machwright.model.part import solid_of
from machwright.model.solids import location_of
from machwright.sizing import Design
from machwright.standards.materials import material

STEEL = material("S235JR")
plate = PlateMaker(STEEL, colours.PAINT)
BASE = Placed("base", plate("Base", Profile.rectangle(400, 300), 20), Placement.along_z(-20))


def wall(y=0.0, length=200.0, thickness=10.0, role="wall", cutouts=()):
    """Along X, 100 high, with its middle at `y`."""
    part = plate("Wall", Profile.rectangle(length, 100, (0, 50)), thickness, cutouts=cutouts)
    return Placed(role, part, Placement.at((0, y + thickness / 2, 0), z=opposite(Y), x=X))


def member(name, length, at):
    return Placed("member", Member(name="Member", material=STEEL, section=section(name), length=length), at)


def ring(outer, at, length=40.0):
    boss = Spacer(name="Boss", material=STEEL, bore=outer / 2, outer_diameter=outer, length=length)
    return Placed("boss", boss, at)


def polygon(diameter):
    return 24 * diameter * math.sin(math.pi / 24)


def kinds(weld):
    return sorted(
        (one.shape, one.size, one.both_sides, one.all_round, len(one.seams)) for one in weld.features
    )


def test_a_plate_on_its_edge_is_welded_on_both_sides():
    weld = Welded(wall(), BASE)
    assert kinds(weld) == [("fillet", 4, True, False, 1)]
    assert {frozenset((line.start, line.end)) for line in weld.lines} == {
        frozenset(((-100, y, 0), (100, y, 0))) for y in (-5, 5)
    }


def test_all_round_takes_in_the_ends():
    weld = Welded(wall(), BASE, 5, side="all round")
    assert kinds(weld) == [("fillet", 5, False, True, 1)]
    assert weld.length == pytest.approx(420)


def test_a_seam_ends_where_the_other_piece_does():
    assert Welded(wall(length=600), BASE).length == pytest.approx(800)
    assert Welded(BASE, wall(length=600)).length == pytest.approx(800)


def test_a_flush_corner_has_a_fillet_inside_and_a_bevel_outside():
    weld = Welded(wall(145), BASE)
    assert kinds(weld) == [("bevel", 4, False, False, 1), ("fillet", 4, False, False, 1)]
    assert {one.shape: one.seams[0][0][1] for one in weld.features} == {"bevel": 150, "fillet": 140}


@pytest.mark.parametrize(("side", "ys"), [("outside", {-55, 55}), ("inside", {-45, 45}), (Y, {-45, 55})])
def test_one_side(side, ys):
    weld = Welded([wall(-50, role="one"), wall(50, role="two")], BASE, side=side)
    assert {line.start[1] for line in weld.lines} == ys
    assert kinds(weld) == [("fillet", 4, False, False, 2)]


def test_a_butt_weld_goes_through_the_plate():
    assert kinds(Welded(wall(thickness=16), BASE, shape="butt")) == [("bevel", 8, True, False, 1)]
    assert kinds(Welded(wall(thickness=16), BASE, shape="butt", side=Y)) == [("bevel", 16, False, False, 1)]
    beside = Placed("beside", BASE.item, Placement((400, 0, -20)))
    assert kinds(Welded(beside, BASE, shape="butt")) == [("bevel", 10, True, False, 1)]


def test_a_pad_is_welded_round_its_outline_but_not_in_its_holes():
    pad = Placed(
        "pad", plate("Pad", Profile.rectangle(80, 60), 10, cutouts=(Profile.circle(20),)), Placement()
    )
    assert Welded(pad, BASE).length == pytest.approx(280)
    assert Welded(pad, BASE, along=X).length == pytest.approx(160)
    with pytest.raises(DescriptionError, match="needs the edge of a plate"):
        _ = Welded(pad, BASE, shape="butt").lines


@pytest.mark.parametrize(
    ("name", "perimeter"),
    # The tables' surface for each metre of length.
    [("HEB 100", 567), ("SHS 80x4", 310), ("CHS 60.3x3.2", 189), ("UPN 100", 372)],
)
def test_a_members_end_is_welded_round_its_outside(name, perimeter):
    weld = Welded(member(name, 300, Placement()), BASE, 3)
    assert kinds(weld) == [("fillet", 3, False, True, 1)]
    assert weld.length == pytest.approx(perimeter, rel=0.01)


def test_a_member_that_lies_on_a_plate():
    lying = member("HEB 100", 200, Placement.at((-100, 0, 50), z=X, x=Y))
    assert Welded(lying, BASE).length == pytest.approx(600)
    bar = member("RD 40", 200, Placement.at((-100, 0, 20), z=X, x=Y))
    assert Welded(bar, BASE).length == pytest.approx(400)


def test_a_boss_in_a_cutout_has_a_ring_at_each_face():
    holed = wall(cutouts=(Profile.circle(60, (0, 50)),))
    boss = ring(60, Placement.at((0, -20, 50), z=Y))
    weld = Welded(boss, holed, shape="butt")
    assert kinds(weld) == [("bevel", 5, True, True, 1)]
    assert weld.length == pytest.approx(2 * polygon(60), rel=1e-4)


def test_a_disc_in_a_large_tube():
    tube = ring(1600, Placement(), 500)
    disc = Placed(
        "disc", Disc(name="Disc", material=STEEL, diameter=800, thickness=20), Placement.along_z(50)
    )
    assert Welded(disc, tube, side=opposite(Z)).length == pytest.approx(polygon(800), rel=1e-4)


def test_a_sleeve_that_is_set_in_cuts_its_hole():
    group, beam = Group("Beam", welded=True), member("HEB 200", 400, Placement())
    sleeve = ring(80, Placement.at((-50, 0, 200), z=X), 100)
    weld = Welded(*(group.add(one.role, one.item, one.frame) for one in (sleeve, beam)), set_in=True)
    group.join("weld", weld, BY_RULE)
    removed = solid_of(beam.part).Volume() - solid_of(group.assembly().item_at("member")).Volume()
    assert removed == pytest.approx(math.pi * 40**2 * 9)
    assert {abs(line.start[0]) for line in weld.lines} == {4.5}
    assert weld.length == pytest.approx(2 * polygon(80), rel=1e-4)


def test_a_tube_saddled_on_a_larger_one():
    saddle = Saddle(end=0, diameter=200, centre=(0, 0, -90), axis=Y)
    branch = Member(name="Branch", material=STEEL, section=section("SHS 80x4"), length=300, cuts=(saddle,))
    weld = Welded(
        Placed("branch", branch, Placement.along_z(90)), ring(200, Placement.at((0, -100, 0), z=Y), 200)
    )
    assert [one.all_round for one in weld.features] == [True]
    assert all(math.hypot(line.end[0], line.end[2]) == pytest.approx(100, abs=0.01) for line in weld.lines)
    # Two sides are arcs, each 2.3 mm longer than its chord.
    assert weld.length == pytest.approx(310 + 2 * 2.3, rel=0.01)


def test_a_bent_sheet_on_its_edge():
    sheet = BentSheet(name="Hood", material=STEEL, path=((0, 0), (100, 0), (100, 80)), thickness=2, width=50)
    assert Welded(Placed("hood", sheet, Placement()), BASE).length == pytest.approx(2 * 180 + 4)


def test_a_plate_that_leans():
    leaning = Placed("wall", wall().item, Placement.at(z=(0, -0.8, 0.6), x=X))
    assert kinds(Welded(leaning, BASE)) == [("fillet", 4, True, False, 1)]


def test_pieces_that_do_not_touch_are_named():
    lifted = Placed("wall", wall().item, Placement.along_z(3) @ wall().frame)
    with pytest.raises(DescriptionError, match=r"'wall' \(Wall\) does not touch 'base' \(Base\)"):
        _ = Welded(lifted, BASE).lines
    with pytest.raises(DescriptionError, match=r"'far' \(Wall\) does not touch 'wall'"):
        _ = Welded(wall(), [BASE, wall(100, role="far")]).lines


def test_seams_lie_on_both_solids_wherever_the_pieces_stand():
    rng = random.Random(17)
    for _ in range(8):
        frame = Placement.at(tuple(rng.uniform(-500, 500) for _ in "xyz"), z=(rng.random(), rng.random(), 1))
        turned = Placement((rng.uniform(-190, 190), rng.uniform(-140, 140), 0)) @ Placement.turned(
            rng.uniform(0, 360)
        )
        piece = rng.choice([wall(), member("IPE 100", 80, Placement()), ring(70, Placement())])
        pair = [
            Placed("a", piece.item, frame @ turned @ piece.frame),
            Placed("b", BASE.item, frame @ BASE.frame),
        ]
        solids = [solid_of(one.part).moved(location_of(one.frame)) for one in pair]
        for line in Welded(*pair).lines[::5]:
            # A chamfer of 1 mm, and a face's inset, may lie between.
            assert all(solid.distance(cq.Vertex.makeVertex(*line.end)) < 1 for solid in solids)


def test_stresses_of_a_tee_by_hand():
    load = Load((10e3, 0, 0), at=(0, 0, 100))
    static, fatigue = Welded(wall(), BASE, 5).under("tee", "Tee", load.pulsating(2e6))
    across, along = 10e3 * 100 / (2 * 5 * 200**2 / 6), 10e3 / (2 * 5 * 200)
    assert (static.id, fatigue.id) == ("tee.weld", "tee.weld_fatigue")
    assert static.value == pytest.approx(1.5 * math.hypot(across, along))
    assert (fatigue.term("Δσ"), fatigue.term("Δτ")) == pytest.approx((across, along))
    assert fatigue.limit == pytest.approx(36 / 1.15)


def test_a_design_grows_the_throat_until_it_holds():
    design = Design("Tee", welded=True)
    pieces = [design.add(one.role, one.item, one.frame) for one in (wall(), BASE)]
    design.join("weld", Welded(*pieces), Load((0, 0, 300e3)))
    # 1.5 × 300 kN on 400 mm at 207.8 MPa needs 5.4 mm.
    assert design.choose.ranks == {"weld/throat": 6}
    assert [weld.size for weld in of_type(Weld, design.assembly().features)] == [6]


def test_the_rest_is_welded_by_rule():
    group = Group("Bracket", welded=True)
    base, upright = (group.add(one.role, one.item, one.frame) for one in (BASE, wall()))
    rib = plate("Rib", gusset(80, 80), 10)
    group.add_each("rib", rib, [Placement.at((x, 5, 0), z=X, x=Y) for x in (-60, 50)])
    group.join("root", Welded(upright, base, shape="butt"), BY_RULE)
    weld_the_rest(group)
    welds = of_type(Weld, group.assembly().features)
    assert {weld.joins: (weld.shape, len(weld.seams), weld.both_sides) for weld in welds} == {
        ("Wall", "Base"): ("bevel", 1, True),
        ("Rib", "Base"): ("fillet", 2, True),
        ("Rib", "Wall"): ("fillet", 2, True),
    }
    assert len(group.joined[-1].holds) == 4


def test_welds_need_a_welded_group():
    group = Group("Loose")
    group.join("weld", Welded(*(group.add(one.role, one.item, one.frame) for one in (wall(), BASE))), BY_RULE)
    with pytest.raises(DescriptionError, match="welded=True"):
        group.assembly()
