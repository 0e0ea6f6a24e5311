"""The telescope: its statics against hand formulas, its solids, and the kind that builds it alone."""

import math
import random
from dataclasses import replace
from pathlib import Path

import pytest

import machwright
from machwright.calc import Load, Unloaded
from machwright.calc.telescopes import Cantilever, Tube, gaps, resultant
from machwright.elements.telescopes import BoomDuty, Sliding, telescopic_boom
from machwright.elements.telescopes.kind.machine import TelescopeMachine
from machwright.elements.telescopes.kind.spec import TelescopeSpec
from machwright.elements.telescopes.sizing import nests
from machwright.elements.telescopes.telescope import OVERTRAVEL, Telescope, least_overlap
from machwright.errors import DescriptionError, SizingError, SpecError
from machwright.model import Group
from machwright.model.assembly import Assembly, Instance
from machwright.model.motion import Coordinate
from machwright.model.placement import Placement
from machwright.sizing import Design
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import material
from machwright.standards.sections import section
from machwright.verify import verify

EXAMPLE = Path(__file__).parents[3] / "parts" / "telescope.toml"
STEEL = material("S235JR")
OUTER, INNER = section("SHS 80x4"), section("SHS 60x4")
SHORT = Telescope("Arm", (OUTER, INNER), 100, 150, STEEL)


def sized(requirements, **choices):
    spec, machine = TelescopeSpec(requirements=requirements, choices=choices), TelescopeMachine()
    design = machine.size(spec, {}, Chooser())
    return design, [check.id for check in machine.evaluate(spec, design, {}).checks if not check.holds]


def test_a_tip_load_deflects_it_as_the_hand_formula_says():
    force, length, overlap, free = 1000, 900, 300, 700
    tubes = (
        Tube(OUTER, 0, length, 0, 0),
        Tube(INNER, length - overlap, length + free, length - overlap, length),
    )
    state = Cantilever.under(tubes, Load((0, force, 0), at=(0, 0, length + free)))
    inner = free**2 * (free + overlap) / (3 * INNER.Iy)
    outer = ((length + free) ** 3 - (free + overlap) ** 3 + (free + overlap) ** 2 * overlap) / (3 * OUTER.Iy)
    assert state.deflection(210e3) == pytest.approx(force * (inner + outer) / 210e3)
    assert state.stress(0)[1] == pytest.approx(force * (length + free) / OUTER.Wy)


def test_a_stepped_column_buckles_at_the_root_of_its_exact_equation():
    tubes = (Tube(OUTER, 0, 1300, 0, 0), Tube(INNER, 1000, 2000, 1000, 1300))
    force = math.pi**2 * 210e3 * Cantilever(tubes, ()).sway_inertia / 4000**2

    def timoshenko(load):
        upper, lower = (math.sqrt(load / (210e3 * tube.Iy)) for tube in (INNER, OUTER))
        return math.tan(1000 * upper) * math.tan(1000 * lower) - upper / lower

    assert timoshenko(0.98 * force) < 0 < timoshenko(1.001 * force)


@pytest.mark.parametrize("seed", range(10))
def test_the_pads_pass_any_load_to_the_foot_unchanged(seed):
    rng = random.Random(seed)
    nest = rng.choice(nests(rng.choice(["SHS", "RHS"]), rng.randint(2, 4)))
    telescope = Telescope("Arm", nest, 1500, least_overlap(nest) + rng.uniform(0, 400), STEEL)
    tubes = telescope.tubes(rng.uniform(0, 1500))

    def vector(size):
        return tuple(rng.uniform(-size, size) for _ in range(3))

    loads = [Load(vector(1e3), vector(1e5), (*vector(200)[:2], tube.end)) for tube in tubes]
    _, force, moment = Cantilever(tubes, tuple((load,) for load in loads)).section_forces[0][0]
    wanted = resultant(loads, 0)
    assert (*force, *moment) == pytest.approx((*wanted[0], *wanted[1]))
    for tube in telescope.tubes(1500)[1:]:
        assert telescope.overlap - 1e-6 <= tube.mouth - tube.tail < telescope.overlap + 1


@pytest.mark.parametrize("seed", range(8))
def test_what_is_sized_holds_at_every_extension(seed):
    rng = random.Random(seed)
    needs = {
        "stroke": rng.randrange(200, 2500, 50),
        "load": round(10 ** rng.uniform(2, 3.7)),
        "stages": rng.randint(2, 3),
        "elevation": rng.uniform(-90, 90),
        "load_aside": rng.uniform(-150, 150),
    }
    assert sized(needs, family=rng.choice(["SHS", "RHS"]))[1] == []


def test_the_overlap_is_the_shortest_that_holds():
    needs, tubes = {"stroke": 600, "load": 800, "friction": 900}, ["SHS 80x4", "SHS 60x4"]
    design, failed = sized(needs, tubes=tubes)
    assert not failed
    assert sized(needs, tubes=tubes, overlap=design.telescope.overlap - 10)[1] == ["telescope.friction"]


def test_a_slender_mast_fails_in_buckling():
    needs = {"stroke": 3000, "load": 4000, "elevation": 90}
    assert "telescope.buckling" in sized(needs, tubes=["SHS 60x4", "SHS 40x4"])[1]


def test_the_example_builds_with_clean_sheets(tmp_path):
    result = machwright.build(EXAMPLE)
    assert result.ok
    assert not result.write(tmp_path).drawing_findings
    rest, out = (result.assembly.leaves(pose) for pose in ({}, {"stroke": 1200}))
    moves = {round(b.placement.origin[0] - a.placement.origin[0]) for a, b in zip(rest, out, strict=True)}
    assert moves == {0, 600, 1200}


def sliding(group, *loads, shift=0.0):
    outer = group.add("outer", SHORT.weldment(0).assembly())
    inner = group.add(
        "inner", SHORT.weldment(1).assembly(), Placement.along_z(shift), joint=SHORT.joint("out")
    )
    group.join("slide", Sliding(SHORT, outer / "tube", inner / "tube"), *loads)
    return group


def test_a_slides_pads_bear_its_load_by_the_lever_rule_at_full_stroke():
    checks = {check.id: check for check in sliding(Design("Arm"), Load((0, 1000, 0))).evaluation().checks}
    # The mouth pads lie 2 mm and half their 60 mm within the mouth, and corners of R6 leave a flat of 48.
    beyond = 32 + SHORT.nose + 100
    assert checks["slide.stage_2.pad_pressure"].value == pytest.approx(1000 * (1 + beyond / 150) / (48 * 60))
    with pytest.raises(DescriptionError, match="'inner/tube' does not stand at rest"):
        sliding(Design("Arm"), Unloaded("none"), shift=5)


def test_a_boom_sizes_itself_in_a_design():
    design = Design("Crane")
    boom = telescopic_boom(design.within("boom"), BoomDuty(stroke=600, load=Load((0, 0, -2000))))
    placed, checks = design.place("boom"), design.evaluation().checks
    assert all(check.holds for check in checks)
    assert {"boom.friction", "boom.foot.weld"} <= {check.id for check in checks}
    assert placed["head"].origin[0] - placed["foot"].origin[0] == pytest.approx(boom.closed_length)


def test_the_stops_end_the_travel_just_beyond_the_stroke():
    def struck(low, high):
        moving = replace(sliding(Group("Arm")).assembly(), coordinates=(Coordinate("out", "mm", low, high),))
        return " ".join(map(str, verify(moving).interferences))

    assert not struck(-OVERTRAVEL, 100 + OVERTRAVEL)
    found = struck(-OVERTRAVEL - 1, 101 + OVERTRAVEL)
    assert "in-stop" in found
    assert "out-stop" in found


def test_the_inner_stage_passes_the_open_mouth_with_its_pads_on():
    arm = sliding(Group("Arm")).assembly()
    inner = Assembly(
        "Inner", tuple(Instance(leaf.part, leaf.placement) for leaf in arm.leaves() if leaf.body)
    )
    for withdrawn in (SHORT.end(0) - 30, 150):
        pieces = (Instance(arm.item_at("outer")), Instance(inner, Placement.along_z(withdrawn)))
        assert not verify(Assembly("Fitting", pieces)).interferences


def test_every_screw_ends_behind_the_sliding_face():
    for nest in nests("SHS", 2) + nests("RHS", 2):
        telescope = Telescope("Arm", nest, 500, least_overlap(nest), STEEL)
        for axis, gap in enumerate(gaps(*nest)):
            for at_mouth in (False, True):
                assert 2.5 <= telescope.pad(1, axis, at_mouth=at_mouth).engaged <= gap - 1, nest


@pytest.mark.parametrize(
    ("tubes", "message"),
    [
        (["SHS 80x4"], "two tubes or more"),
        (["SHS 70x4", "SHS 60x4"], "gap of 1 mm"),
        (["SHS 80x4", "IPE 80"], "not a square or rectangular tube"),
        (["SHS 81x4", "SHS 60x4"], "SHS 81x4"),
    ],
)
def test_tubes_that_do_not_nest_are_bad_input(tubes, message):
    with pytest.raises(SpecError, match=f"choices.tubes.*{message}"):
        machwright.build({"format": 1, "kind": "telescope", "choices": {"tubes": tubes}})


def test_an_overlap_without_room_for_the_pads_is_refused():
    with pytest.raises(SizingError, match="need 150 mm"):
        sized({}, tubes=["SHS 80x4", "SHS 60x4"], overlap=120)
