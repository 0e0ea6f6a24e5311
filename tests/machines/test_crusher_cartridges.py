"""The coupling between two cartridges meets its hubs face to face, whatever their size and station."""

import random
from itertools import combinations, pairwise

import pytest

from machwright.elements.bearings import tubes_around
from machwright.elements.bearings.cartridge_housing import CartridgeHousing
from machwright.elements.eccentrics.eccentric import hub_diameter_for
from machwright.elements.eccentrics.trimmed_eccentric import TrimmedEccentric, TrimmedWeight
from machwright.elements.stock import colours
from machwright.machines.stone_crusher.exciter import Cartridges
from machwright.model.solids import placed_solid
from machwright.standards.bearings import bearing, bearings
from machwright.standards.materials import material
from machwright.standards.threads import thread

ROWS = [
    row
    for row in bearings("spherical roller")
    if row.series == "223" and row.bore >= 60 and row.outer_diameter <= 460
]


def cartridges(row, wall, overhang, longer=1.0):
    steel, bore = material("42CrMo4"), row.bore - 10
    body = TrimmedEccentric(
        name="Main weight",
        material=material("S355J2"),
        colour=colours.MOVING,
        outer_diameter=hub_diameter_for(bore) + 200,
        hub_diameter=hub_diameter_for(bore),
        bore=bore,
        thickness=90,
        angle=170,
        speed=1000,
    )
    tube = tubes_around(body.outer_diameter + 20)[0]
    housing = CartridgeHousing(row, "P6", thread("M20"), 25, -12, row.bore + 30, hole=tube.width, backing=15)
    weight, overhang = TrimmedWeight(body, "XOOOX"), row.width + overhang
    shoulder = wall + overhang + 100
    return Cartridges(steel, housing, weight, wall, overhang, tube, shoulder, 40, longer)


def leaves(exciter, *names):
    rotor = exciter.assembly(500_000)
    return [leaf for leaf in rotor.leaves() if leaf.part.name.startswith(names)]


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.number)
def test_the_couplings_parts_stand_face_to_face(row):
    rng = random.Random(row.bore)
    for wall in (1100, 1100.5, rng.uniform(1000, 1200)):
        exciter = cartridges(row, wall, rng.uniform(140, 180), rng.choice([1, 1.5, 2]))
        assert exciter.has_room
        spans = []
        for leaf in leaves(exciter, "Coupling"):
            part = leaf.part
            lengths = {"Coupling hub": part.of.hub_length, "Coupling element": 20}
            length = lengths.get(part.name) or part.length
            spans.append(sorted(leaf.placement.point((0, 0, z))[2] for z in (0, length)))
        assert len(spans) == 5
        assert [after[0] - before[1] for before, after in pairwise(sorted(spans))] == pytest.approx(
            [0] * 4, abs=1e-6
        )
        assert part.of.diameter < exciter.tube.width - 2 * exciter.tube.web


@pytest.mark.parametrize("name", ["22312", "22344"])
def test_the_solids_share_nothing_at_half_a_millimetre(name):
    exciter = cartridges(bearing(name), 1100.5, 150)
    solids = [placed_solid(leaf) for leaf in leaves(exciter, "Coupling", "Shaft, far side")]
    assert len(solids) == 6
    for one, other in combinations(solids, 2):
        assert one.intersect(other).Volume() < 1e-3
