"""The spring rig, against L. Deak's design of 2022, and against its own solids."""

from functools import cache
from pathlib import Path

import pytest

import machwright
from machwright import drawing
from machwright.errors import SizingError, SpecError
from machwright.model.mass import mass_of
from machwright.model.solids import placed_solid
from machwright.pipeline.result import solve
from machwright.sizing.registry import KINDS

ASSEMBLIES = Path(__file__).parents[2] / "assemblies"
DEFAULT, PUBLISHED = ASSEMBLIES / "spring-rig.toml", ASSEMBLIES / "published" / "spring-rig.toml"
DUTIES = {
    "nest": {"test_nest": True},
    "tall": {
        "outer_free_length": 340,
        "inner_free_length": 300,
        "inner_loaded_length": 260,
        "test_deflection": 100,
    },
}


@cache
def built(name):
    if name == "published":
        return machwright.build(PUBLISHED)
    return machwright.build(DEFAULT, {f"requirements.{key}": value for key, value in DUTIES[name].items()})


def values(result, *names):
    return [result.values[name].value for name in names]


def with_status(result, status):
    return {check.id for check in result.checks if check.status == status}


def box(result, name, pose):
    (leaf,) = (leaf for leaf in result.assembly.leaves(pose) if leaf.part.name == name)
    return placed_solid(leaf).BoundingBox()


def test_the_default_widens_the_published_springs_and_has_a_cylinder_for_the_inner_one(default_build):
    result, _ = default_build("spring-rig")
    assert values(result, "outer_mean_diameter", "inner_mean_diameter") == [200, 130]
    assert values(result, "outer_rate", "inner_rate", "test_force") == pytest.approx(
        [396, 875, 40.3], rel=0.01
    )
    assert values(result, "cylinder_bore", "load_cell_range") == [125, 50]


def test_the_rig_is_rated_for_the_springs_and_the_pump_that_it_got():
    # A coil short, the inner spring has 80000·24⁴ / (8·90³·4.2) = 1083.6 N/mm where 875 are wanted.
    pins = {"inner_wire_diameter": 24, "inner_active_coils": 4.2, "hydraulics.pump_displacement": 16}
    overrides = {f"choices.{key}": value for key, value in pins.items()}
    spec = machwright.load_spec(DEFAULT, overrides | {"requirements.inner_mean_diameter": 90})
    result = solve(KINDS["spring-rig"], spec)
    checks, force = {check.id: check for check in result.checks}, 1083.6 * 46
    assert checks["cylinder.push"].value == pytest.approx(force, rel=1e-3)
    assert checks["load_cell.range"].term("F") == pytest.approx(force / 1000, rel=1e-3)
    # Each upright takes half.
    assert checks["upright.fatigue"].term("ΔF") == pytest.approx(force / 2000, rel=1e-3)
    assert checks["hydraulics.motor"].term("Qp") == pytest.approx(16 * 1.45 * 0.95)
    setting = result.values["relief_pressure"].value
    uses = ("cylinder.inner", "cylinder.push_stall", "hydraulics.motor", "hydraulics.fittings")
    assert {checks[id].term("p") for id in uses} == {setting} == {60}
    assert checks["cylinder.push_relief"].limit == checks["hydraulics.pressure"].limit == setting
    assert checks["ram.stop"].value == pytest.approx(264 - 76, abs=1)


@pytest.mark.parametrize("name", DUTIES)
def test_other_tests_hold_and_draw_cleanly(name):
    result = built(name)
    assert with_status(result, "fail") == set()
    assert (result.limits, result.interferences, result.floating) == ((), (), ())
    for item in (result.assembly, result.assembly.item_at("portal")):
        assert not drawing.check_sheets(item, drawing.draw_item(item, result.numbers, drawing.SheetInfo()))


def test_a_slender_inner_spring_is_guided_by_a_bar_that_the_ram_does_not_reach():
    slender = {
        "outer_mean_diameter": 250,
        "outer_free_length": 450,
        "inner_mean_diameter": 50,
        "inner_free_length": 420,
        "inner_loaded_length": 381.8,
        "test_deflection": 150,
        "test_nest": True,
        "changeover_mass": 6562,
        "service_load": 4400,
        "seating": 0.5,
    }
    result = machwright.build(DEFAULT, {f"requirements.{key}": value for key, value in slender.items()})
    assert result.ok
    pressed = {"deflection": 150}
    assert box(result, "Press disc", pressed).zmin - box(result, "Guide bar", pressed).zmax == pytest.approx(
        10, abs=1
    )
    # The thickest bar that fits would surge.
    assert next(check for check in result.checks if check.id == "outer.surge").value >= 26


def test_the_rig_follows_from_its_springs(default_build):
    single, nest = default_build("spring-rig")[0], built("nest")
    assert nest.values["test_force"].value == pytest.approx(70.4, rel=0.01)
    for name in ("cylinder_bore", "load_cell_range", "frame_mass", "tare"):
        assert nest.values[name].value > single.values[name].value
    assert built("tall").design.guard.height > single.design.guard.height


def test_the_ram_presses_both_springs_of_a_nest():
    for deflection, outer, inner in ((0, 264, 234), (30, 234, 234), (76, 188, 188)):
        pose = {"deflection": deflection}
        lengths = [box(built("nest"), name, pose).zlen for name in ("Outer spring", "Inner spring")]
        assert lengths == pytest.approx([outer, inner], abs=0.5)
        disc = box(built("nest"), "Press disc", pose).zmin + built("nest").design.stack.seat.depth
        assert disc == pytest.approx(box(built("nest"), "Outer spring", pose).zmax, abs=0.5)


@pytest.mark.parametrize("pipe", ["6x1", "28x2"])
def test_thin_and_thick_pipes_find_their_way_round_the_upright(pipe):
    spec = machwright.load_spec(DEFAULT, {"choices.hydraulics.pipe": pipe})
    result = solve(KINDS["spring-rig"], spec)
    bending = [check for check in result.checks if check.id.endswith((".ends", ".straights"))]
    assert [check.holds for check in bending] == [True] * 4
    assert not result.interferences


def test_the_published_cylinder_cannot_press_the_inner_spring():
    result = built("published")
    assert result.verification.ok
    weak = {"cylinder.inner", "cylinder.push", "cylinder.push_relief", "hydraulics.pressure"}
    assert with_status(result, "fail") == weak | {"inner.corrected", "inner.range", "top_plate.fatigue"}
    assert with_status(result, "warn") >= {"inner.solid", "outer.load_point_1", "outer.load_point_2"}
    (force,) = (check for check in result.checks if check.id == "cylinder.inner")
    assert (force.value, force.limit) == pytest.approx((40.3, 30.2), rel=0.01)
    assert values(result, "oil_temperature", "nest_rate") == pytest.approx([31.7, 1271], rel=0.01)


def test_the_published_failure_names_the_lengths_that_it_leaves_out():
    named = {each.key.rpartition(".")[2] for each in built("published").deciding_defaults}
    assert named >= {"outer_free_length", "inner_free_length", "oil_pressure", "load_swing"}
    assert not named & {"frequency", "seating", "mesh", "outer_hand", "cycles_per_minute"}


def test_the_published_frame():
    portal = built("published").assembly.item_at("portal")
    assert mass_of(portal).mass == pytest.approx(363.34, rel=0.05)
    assert mass_of(portal.item_at("upright 1")).mass == pytest.approx(79.09, rel=0.015)
    assert box(built("published"), "Top plate", None).zmax + 150 == pytest.approx(1942, abs=0.01)


@pytest.mark.parametrize(
    ("key", "value", "error", "words"),
    [
        ("choices.portal.upright", "HEA 200", SpecError, "take a UPE"),
        ("choices.portal.upright_length", 1000, SizingError, "uprights must be"),
        ("choices.portal.upright", "UPE 80", SizingError, "pipe clamps need"),
        ("choices.portal.span", 300, SizingError, "span must be"),
        ("choices.stroke", 60, SizingError, "must be"),
    ],
)
def test_a_choice_that_cannot_be_built_says_why(key, value, error, words):
    with pytest.raises(error, match=words):
        machwright.build(DEFAULT, {key: value})
