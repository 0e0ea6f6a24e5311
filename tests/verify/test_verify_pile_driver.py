"""Faults planted in pieces of the real machine."""

import math
from dataclasses import replace

import pytest
import shapely

from machwright.elements.bolts.fasteners import HexBolt
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Holes
from machwright.model.placement import Placement, dot, scale
from machwright.pipeline.result import solve
from machwright.pipeline.specs import load_spec
from machwright.sizing.registry import KINDS
from machwright.verify import verify


@pytest.fixture(scope="module")
def machine():
    return solve(KINDS["pile-driver"], load_spec({"format": 1, "kind": "pile-driver"}))


def leaf(machine, ending):
    return next(leaf for leaf in machine.assembly.leaves() if leaf.label.endswith(ending))


def piece(*leaves):
    return Assembly("Piece", tuple(Instance(leaf.part, leaf.placement) for leaf in leaves))


def shifted(leaf, by):
    return replace(leaf, placement=Placement(by) @ leaf.placement)


def gear_plan(gear):
    """The gear's outline in the machine's XZ plane, with each arc as two chords."""
    points = (point for arc in gear.part.outline.segments for point in (arc.start, arc.middle))
    return shapely.Polygon([gear.placement.point((*point, 0))[::2] for point in points])


@pytest.fixture(scope="module")
def gears(machine):
    return [leaf(machine, f"Eccentric shaft assembly #{number} / Gear") for number in (1, 2)]


@pytest.fixture(scope="module")
def cap_joint(machine):
    """A boss, its cap, and the screw nearest to the cap's centre."""
    boss, cap = leaf(machine, "Locating bearing boss #1"), leaf(machine, "Locating bearing cap #1")
    screws = (leaf for leaf in machine.assembly.leaves() if isinstance(leaf.part, HexBolt))
    return boss, cap, min(screws, key=lambda screw: math.dist(screw.placement.origin, cap.placement.origin))


def test_the_sound_machine_is_clear_through_a_turn(machine):
    assert len(machine.poses) > 10
    assert verify(machine.assembly, machine.poses).ok


def test_a_shifted_gear_hits_its_mate_and_its_shaft(machine, gears):
    shaft, gear = leaf(machine, "#1 / Eccentric shaft"), shifted(gears[0], (2, 0, 0))
    found = {each.labels: each for each in verify(piece(shaft, gear, gears[1])).interferences}
    assert set(found) == {("Eccentric shaft", "Gear #1"), ("Gear #1", "Gear #2")}
    # A crescent, less what the keyways and the bore's chamfers take from it.
    crescent = 2 * gear.part.bore * gear.part.width
    assert 0.9 * crescent < found["Eccentric shaft", "Gear #1"].volume < crescent


def test_a_gear_turned_by_half_a_tooth_hits_its_mate(gears):
    turned = replace(gears[0], placement=gears[0].placement @ Placement.turned(gears[0].part.pitch_angle / 2))
    [found] = verify(piece(turned, gears[1])).interferences
    shared = gear_plan(turned) & gear_plan(gears[1])
    assert found.volume == pytest.approx(shared.area * turned.part.width, rel=0.02)
    assert found.place == pytest.approx((shared.centroid.x, 0, shared.centroid.y), abs=0.2)


def test_an_overlong_screw_hits_the_floor_of_its_blind_hole(cap_joint):
    boss, cap, screw = cap_joint
    assert verify(piece(boss, cap, screw)).ok
    holes = next(each for each in boss.part.features if isinstance(each, Holes) and not each.through)
    floor = dot(boss.placement.point(holes.entries[0]), screw.placement.z) - holes.depth
    reach = dot(screw.placement.origin, screw.placement.z) - floor
    overlong = replace(screw, part=screw.part.model_copy(update={"length": reach + 3}))
    [found] = verify(piece(boss, cap, overlong)).interferences
    assert found.parts == (boss.part, overlong.part)
    assert found.volume == pytest.approx(math.pi / 4 * holes.diameter**2 * 3)
    assert found.place == pytest.approx(screw.placement.point((0, 0, -reach - 1.5)))


def test_a_screw_in_mid_air_floats(cap_joint):
    boss, cap, screw = cap_joint
    drawn_out = shifted(screw, scale(screw.placement.z, screw.part.length + 20))
    [found] = verify(piece(boss, cap, drawn_out)).floating
    assert found.part == screw.part
    # From the edge of its tip to the edge of the clearance hole.
    holes = next(each for each in cap.part.features if isinstance(each, Holes))
    assert found.gap == pytest.approx(math.hypot(20, (holes.diameter - screw.part.thread.diameter) / 2))
