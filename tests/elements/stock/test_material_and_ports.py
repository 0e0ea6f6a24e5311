"""What a part says of its material without a solid, held against the CAD kernel."""

import random

import pytest

from machwright.elements import stock
from machwright.elements.stock import BentSheet, CastPlate, Disc, Member, Plate, Spacer
from machwright.model import Holes, Profile, X, Y, Z, opposite
from machwright.model.features import Cope, EndCut, Saddle
from machwright.model.part import solid_of
from machwright.model.placement import add, scale, unit
from machwright.standards.materials import material

STEEL = {"name": "Piece", "material": material("S235JR")}


def hole(entry, direction, depth, **more):
    return Holes(entries=(entry,), direction=direction, diameter=14, depth=depth, through=True, **more)


PLATE = Plate(
    **STEEL,
    outline=Profile.polygon([(0, 0), (120, 0), (120, 40), (60, 40), (60, 90), (0, 90)], [0, 15, 0, 20, 0, 0]),
    thickness=20,
    cutouts=(Profile.slot((25, 20), (25, 50), 16),),
    holes=(hole((90, 20, 20), opposite(Z), 20, counterbore=(24, 8)),),
)
BEAM = Member(**STEEL, section=stock.section("HEB 100"), length=200)
SHEET = BentSheet(**STEEL, path=((0, 0), (0, 60), (80, 60), (80, 110)), thickness=10, width=50)
PARTS = {
    "plate": PLATE,
    "casting": CastPlate(**STEEL, outline=Profile.circle(80), thickness=12, note="Chilled."),
    "sheet": SHEET,
    "ring": Spacer(**STEEL, bore=40, outer_diameter=80, length=30, relief=6),
    "disc": Disc(**STEEL, diameter=80, thickness=30, holes=(hole((20, 0, 0), Z, 30),)),
    "coped beam": BEAM.with_fields(
        cuts=(
            EndCut(end=0, z=50, normal=unit((0, 1, -1))),
            Cope(shoulder=EndCut(end=1, z=160, normal=Z), side=(0, 1), depth=25, length=40),
        )
    ),
    "tube on a tube": Member(
        **STEEL,
        section=stock.section("CHS 48.3x4"),
        length=100,
        cuts=(Saddle(end=0, diameter=60, centre=(0, 0, -17), axis=X),),
    ),
    "channel": BEAM.with_fields(section=stock.section("UPE 100")),
    "angle": BEAM.with_fields(section=stock.section("L 50x5")),
}


@pytest.mark.parametrize("part", PARTS.values(), ids=PARTS)
def test_contains_what_its_solid_contains(part):
    rng, solid = random.Random(5), solid_of(part)
    low, high = part.envelope
    points = [tuple(rng.uniform(a - 2, b + 2) for a, b in zip(low, high, strict=True)) for _ in range(120)]
    inside = [solid.isInside(point) for point in points]
    assert [part.contains(point) for point in points] == inside
    assert any(inside)


@pytest.mark.parametrize("name", ["casting", "channel", "angle", "coped beam"])
def test_a_side_port_looks_out_of_the_material(name):
    part = PARTS[name]
    for key, port in part.ports.items():
        if key not in ("start", "end"):
            assert solid_of(part).isInside(port.moved(z=-0.01).origin), key
            assert not solid_of(part).isInside(port.moved(z=0.01).origin), key


def test_a_line_meets_the_flanges_and_the_web_of_the_table():
    # HEB 100: 100 high, flanges of 10, a web of 6.
    assert BEAM.spans((30, 0, 100), Y) == [(-50, -40), (40, 50)]
    assert BEAM.spans((-10, 0, 100), X) == [(7, 13)]
    assert PLATE.spans((0, 35, 5), X) == [(0, 17), (33, 120)]
    assert PARTS["ring"].spans((30, 0, 10), opposite(Z)) == [(-20, 10)]
    assert PARTS["ring"].spans((0, 0, 15), X) == [(-40, -20), (20, 40)]


@pytest.mark.parametrize(
    ("part", "entries", "direction", "depth"),
    [
        (PLATE, [(45, 70, 0), (15, 75, 0)], Z, 20),
        (BEAM, [(30, 40, 50), (30, -50, 50)], Y, 10),
        (BEAM, [(-3, 0, 50), (-3, 0, 90)], X, 6),
        (SHEET, [(-5, 20, 12), (-5, 20, 38)], X, 10),
        (PARTS["disc"], [(0, 20, 0), (0, -20, 0)], Z, 30),
    ],
)
def test_through_holes_make_one_part_from_either_side_and_in_any_order(part, entries, direction, depth):
    forth = [hole(entry, direction, depth) for entry in entries]
    back = [hole(add(entry, scale(direction, depth)), opposite(direction), depth) for entry in entries]
    drilled = part.with_features(forth)
    assert drilled == part.with_features(back[::-1]) == part.with_features(back[:1]).with_features(forth[1:])
    removed = solid_of(part).Volume() - solid_of(drilled).Volume()
    assert removed == pytest.approx(2 * 153.938 * depth, rel=1e-4)


def test_a_blank_keeps_only_what_is_cut_before_welding():
    plate = PLATE.with_features([hole((45, 70, 0), Z, 20, after_welding=True)])
    assert plate.blank.openings == PLATE.cutouts
    assert not SHEET.with_features([hole((-5, 20, 12), X, 10, after_welding=True)]).blank.openings
