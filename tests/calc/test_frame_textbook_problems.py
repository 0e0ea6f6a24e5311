"""The frame solver against beam tables, Euler's cases, and Pynite solving the same frame by itself."""

import math
import random

import numpy as np
import pytest

from machwright.calc.frame import Frame, FrameMember, Node
from machwright.calc.frame_analysis import (
    FIXED,
    Combination,
    LineLoad,
    Link,
    LoadCase,
    PlacedFrame,
    PointLoad,
    Structure,
    Support,
    UnstableError,
    Weight,
    analyse,
)
from machwright.elements.frames import placed
from machwright.errors import SizingError
from machwright.model.placement import Placement
from machwright.standards.materials import material
from machwright.standards.sections import section

STEEL, IPE = material("S235JR"), section("IPE 200")
E, G, L, F = 210000, 210000 / 2.6, 4000, 10e3
START, END, MIDDLE = (0, 0, 0), (L, 0, 0), (L / 2, 0, 0)
CLAMPED = (Support("A", START, FIXED),)
SIMPLE = (Support("A", START, "x y z rx"), Support("B", END, "y z"))
TORQUE, WEAK_MOMENT = 3, 5


def peak(result, force):
    return np.abs(result.forces[:, force]).max()


def moved(solution, point):
    """The displacement of the nearest place on a member."""
    bar = min(solution.bars.values(), key=lambda bar: math.dist(bar.point(bar.nearest(point)), point))
    result = solution.member(bar.key)
    return tuple(np.interp(bar.nearest(point), result.stations, way) for way in result.displacements.T)


def bar(end=END, shape=IPE, **more):
    return Frame((Node("a", START), Node("b", end)), (FrameMember("bar", "a", "b", shape, STEEL, **more),))


def solved(supports, *loads, frame=None, mass=None):
    frames = (PlacedFrame("", frame or bar(), mass=mass),)
    solution = analyse(Structure(frames, supports, (LoadCase("load", loads),)))
    assert solution.equilibrium_check("frame", "Frame").holds
    return solution


@pytest.mark.parametrize(
    "way",
    [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1), (1, 2, 2), (-3, 0, -4), (2, -1, 0)],
)
def test_cantilever_bends_strongly_along_its_height_in_every_direction(way):
    along = np.array(way) / math.hypot(*way)
    up = np.array((1, 0, 0) if abs(along[2]) == 1 else (0, 0, 1))
    width = np.cross(up, along) / np.linalg.norm(np.cross(up, along))
    tip = tuple(L * along)
    for push, inertia, strong in ((np.cross(along, width), IPE.Iy, True), (width, IPE.Iz, False)):
        solution = solved(CLAMPED, PointLoad(tip, tuple(F * push)), frame=bar(tip))
        assert moved(solution, tip) == pytest.approx(F * L**3 / (3 * E * inertia) * push, abs=1e-4)
        result = solution.member("bar")
        assert (result.strong_moment, peak(result, WEAK_MOMENT)) == pytest.approx(
            (F * L * strong, F * L * (not strong)), abs=1
        )


def test_placed_frame_turns_its_sections_with_it():
    on_its_side = placed("f", bar(), Placement.at((5, 6, 7), z=(0, 1, 0)))
    load = LoadCase("load", (PointLoad((L + 5, 6, 7), (0, 0, -F)),))
    solution = analyse(Structure((on_its_side,), (Support("A", (5, 6, 7), FIXED),), (load,)))
    assert np.linalg.norm(solution.member("f/bar").displacements[-1]) == pytest.approx(
        F * L**3 / (3 * E * IPE.Iz)
    )


def test_simple_beam_under_an_even_load():
    result = solved(SIMPLE, LineLoad("bar", (0, 2, -5))).member("bar")
    assert (result.strong_moment, peak(result, WEAK_MOMENT)) == pytest.approx((5 * L**2 / 8, 2 * L**2 / 8))
    sag = 5 * L**4 / (384 * E)
    assert result.displacements[len(result.stations) // 2] == pytest.approx(
        (0, 2 * sag / IPE.Iz, -5 * sag / IPE.Iy), abs=1e-5
    )


def test_propped_cantilever_under_an_even_load():
    solution = solved((*CLAMPED, Support("B", END, "z")), LineLoad("bar", (0, 0, -5)))
    assert solution.reaction("B").force[2] == pytest.approx(3 / 8 * 5 * L)
    assert solution.reaction("A").moment[1] == pytest.approx(-5 * L**2 / 8)
    assert solution.member("bar").deflection == pytest.approx(5 * L**4 / (184.6 * E * IPE.Iy), rel=2e-3)


def test_beam_on_three_supports():
    solution = solved((*SIMPLE, Support("C", MIDDLE, "z")), LineLoad("bar", (0, 0, -5)))
    assert solution.reaction("C").force[2] == pytest.approx(5 / 8 * 5 * L)


@pytest.mark.parametrize(("start", "end"), [(1000, 2500), (3, 3996), (1, 2)])
def test_lever_rule_for_a_part_load(start, end):
    solution = solved(SIMPLE, LineLoad("bar", (0, 0, -5), start, end))
    assert solution.reaction("B").force[2] == pytest.approx(5 * (end - start) * (start + end) / (2 * L))


def test_bent_cantilever_bends_and_twists():
    tube, tip = section("SHS 80x4"), (1000, 600, 0)
    nodes = (Node("a", START), Node("b", (1000, 0, 0)), Node("c", tip))
    frame = Frame(nodes, (FrameMember("1", "a", "b", tube, STEEL), FrameMember("2", "b", "c", tube, STEEL)))
    solution = solved(CLAMPED, PointLoad(tip, (0, 0, -F)), frame=frame)
    sag = F * (1000**3 + 600**3) / (3 * E * tube.Iy) + F * 600**2 * 1000 / (G * tube.It)
    assert moved(solution, tip)[2] == pytest.approx(-sag)
    assert peak(solution.member("1"), TORQUE) == pytest.approx(600 * F)
    shares = solution.shares("2", "load", 600, np.array([0, 0, -1]), bow=False)
    assert shares["1"][1] == pytest.approx(F * 600**2 * 1000 / (G * tube.It))
    assert sum(share.sum() for share in shares.values()) == pytest.approx(sag, rel=1e-3)


def test_unsymmetrical_bending_of_an_angle():
    angle = section("L 60x40x5")
    _, sideways, down = moved(solved(CLAMPED, PointLoad(END, (0, 0, -100)), frame=bar(shape=angle)), END)
    unit = 100 * L**3 / (3 * E * (angle.Iy * angle.Iz - angle.Iyz**2))
    assert (sideways, down) == pytest.approx((unit * angle.Iyz, -unit * angle.Iz))


def test_eccentric_tie_bends_by_its_offset():
    result = solved(SIMPLE, PointLoad(END, (F, 0, 0)), frame=bar(offset=(0, 50))).member("bar")
    assert (result.forces[:, 0].max(), result.strong_moment) == pytest.approx((F, 50 * F))


def test_gerber_beam_hands_half_its_load_through_the_hinge():
    frames = (PlacedFrame("arm", bar()), PlacedFrame("span", bar(), END))
    structure = Structure(
        frames,
        (*CLAMPED, Support("B", (2 * L, 0, 0), "z")),
        (LoadCase("load", (PointLoad((1.5 * L, 0, 0), (0, 0, -F)),)), LoadCase("own", (Weight(),))),
        (Combination("both", (("load", 1.5), ("own", 1.35))),),
        (Link("hinge", END, ("arm", "span"), "x y z rx rz"),),
    )
    solution = analyse(structure)
    assert solution.reaction("hinge", "load").force[2] == pytest.approx(-F / 2)
    assert solution.member("arm/bar", "load").strong_moment == pytest.approx(F * L / 2)
    assert solution.reaction("B", "both").force[2] == pytest.approx(
        (1.5 * F + 1.35 * 22.4 * 4 * 9.81) / 2, rel=1e-3
    )


def test_own_weight_is_scaled_to_a_measured_mass():
    assert solved(SIMPLE, Weight(), mass=300).reaction("A").force[2] == pytest.approx(150 * 9.81)


@pytest.mark.parametrize(
    ("supports", "factor"),
    [
        (CLAMPED, 2),
        (SIMPLE, 1),
        ((*CLAMPED, Support("B", END, "y z")), 0.699),
        ((*CLAMPED, Support("B", END, "y z ry rz")), 0.5),
    ],
)
def test_eulers_four_cases(supports, factor):
    lengths = solved(supports, PointLoad(END, (-F, 0, 0))).buckling["bar"].lengths
    assert lengths == pytest.approx((factor * L, factor * L), rel=0.01)


def test_two_hinged_portal_sways_and_buckles():
    corners = {"a": START, "b": (0, 0, L), "c": (L, 0, L), "d": END}
    members = tuple(FrameMember(ends, *ends, IPE, STEEL) for ends in ("ab", "bc", "dc"))
    frame = Frame(tuple(Node(*one) for one in corners.items()), members)
    feet = (Support("A", START, "x y z rx rz"), Support("D", END, "x y z rx rz"))
    swayed = solved(feet, PointLoad(corners["b"], (F, 0, 0)), frame=frame)
    assert moved(swayed, corners["c"])[0] == pytest.approx(F * L**3 / (4 * E * IPE.Iy), rel=0.01)
    pressed = solved(feet, *(PointLoad(corners[top], (0, 0, -F)) for top in "bc"), frame=frame)
    # Timoshenko and Gere: Pcr = 1.82 EI / L².
    assert pressed.buckling["ab"].lengths[0] == pytest.approx(math.pi / math.sqrt(1.82) * L, rel=0.01)


def test_lateral_length_doubles_for_a_cantilever_and_runs_through_a_splice():
    assert solved(CLAMPED, Weight()).lateral_length("bar") == 2 * L
    nodes = (Node("a", START), Node("m", MIDDLE), Node("b", END))
    halves = Frame(nodes, (FrameMember("1", "a", "m", IPE, STEEL), FrameMember("2", "b", "m", IPE, STEEL)))
    forks = (SIMPLE[0], Support("B", END, "y z rx"))
    assert solved(forks, Weight(), frame=halves).lateral_length("1") == L
    # With one end free to twist, the twist is a quarter wave.
    assert solved(SIMPLE, Weight(), frame=halves).lateral_length("1") == 2 * L
    assert solved(CLAMPED, Weight(), frame=halves).lateral_length("1") == 2 * L


@pytest.mark.parametrize(
    ("supports", "words"),
    [
        ((), "sliding along X, Y, Z or turning about X, Y, Z"),
        ((Support("A", START), Support("B", END)), "from turning about X;"),
        ((Support("A", START, "y z rx"), Support("B", END, "y z")), "from sliding along X;"),
    ],
)
def test_mechanism_is_an_error_even_if_no_load_moves_it(supports, words):
    with pytest.raises(UnstableError, match=words):
        solved(supports, Weight())


def test_loose_frame_is_named():
    frames = (PlacedFrame("held", bar()), PlacedFrame("loose", bar(), (0, 500, 0)))
    with pytest.raises(UnstableError, match="'loose/bar'"):
        analyse(Structure(frames, CLAMPED, (LoadCase("own", (Weight(),)),)))


def test_load_off_its_member_is_refused():
    with pytest.raises(SizingError, match="is off 'bar'"):
        solved(SIMPLE, LineLoad("bar", (0, 0, -1), 0, L + 1))


@pytest.mark.parametrize("seed", range(3))
def test_random_space_frame_agrees_with_pynite_alone(seed):
    from Pynite import FEModel3D

    rng = random.Random(seed)
    points = {str(n): tuple(rng.uniform(-2000, 2000) for _ in range(3)) for n in range(6)}
    pairs = ["01", "12", "23", "34", "45", "50", "14"]
    # Pynite's unturned member has its local y, about which Iy acts, towards global Y.
    members = [
        FrameMember(
            one, *one, IPE, STEEL, up=tuple(np.cross(np.subtract(points[one[1]], points[one[0]]), (0, 1, 0)))
        )
        for one in pairs
    ]
    frame = Frame(tuple(Node(*one) for one in points.items()), tuple(members))
    supports = (Support("0", points["0"], FIXED), Support("3", points["3"]))
    loads = PointLoad(points["2"], (F, 0, 0), (0, 1e6, 0)), LineLoad("45", (0, 0, -3), 100, 300)
    ours = solved(supports, *loads, frame=frame)

    model = FEModel3D()
    model.add_material("steel", E, G, 0.3, 0)
    model.add_section("ipe", IPE.area, IPE.Iy, IPE.Iz, IPE.It)
    for name, point in points.items():
        model.add_node(name, *point)
    for one in pairs:
        model.add_member(one, *one, "steel", "ipe")
    model.def_support("0", *[True] * 6)
    model.def_support("3", *[True] * 3)
    model.add_node_load("2", "FX", F)
    model.add_node_load("2", "MY", 1e6)
    model.add_member_dist_load("45", "FZ", -3, -3, 100, 300)
    model.analyze_linear()
    for name, node in model.nodes.items():
        theirs = [way["Combo 1"] for way in (node.DX, node.DY, node.DZ)]
        assert moved(ours, points[name]) == pytest.approx(theirs, rel=1e-5, abs=1e-5)
    assert ours.reaction("0").moment[0] == pytest.approx(model.nodes["0"].RxnMX["Combo 1"], rel=1e-5)
