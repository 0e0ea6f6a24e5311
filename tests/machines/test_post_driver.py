"""The post driver, against L. Cindrić's design of 2024, and against its own solids in many poses."""

import math
import random
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import machwright
from machwright.errors import SpecError
from machwright.machines.post_driver.base_checks import LoadedBase
from machwright.machines.post_driver.evaluation import Evaluating
from machwright.machines.post_driver.machine import PostDriverMachine
from machwright.machines.post_driver.search import all_of
from machwright.model.ledger import Ledger
from machwright.model.mass import mass_of, mass_of_leaves
from machwright.model.solids import placed_solid
from machwright.model.worst_pose import pose_grid

G = 9.81
ASSEMBLIES = Path(__file__).parents[2] / "assemblies"
DEFAULT, PUBLISHED = ASSEMBLIES / "post-driver.toml", ASSEMBLIES / "published" / "post-driver.toml"
DUTIES = {
    "default": (DEFAULT, {}),
    "published": (PUBLISHED, {}),
    "heavy": (DEFAULT, {"hammer_mass": 100, "reach_stroke": 700, "tilt": 18}),
    "light": (
        DEFAULT,
        {"hammer_mass": 30, "hitch_category": 1, "post_length_min": "1.8 m", "post_length_max": "2.4 m"},
    ),
}


def required(**requirements):
    return {f"requirements.{key}": value for key, value in requirements.items()}


@cache
def built(name):
    path, requirements = DUTIES[name]
    return machwright.build(path, required(**requirements))


def statics(result):
    return Evaluating(result.spec, result.design, result.loop[-1]).statics


def random_poses(result, count):
    rng = random.Random(5)
    ranges = result.assembly.coordinates
    return [{each.name: rng.uniform(each.low, each.high) for each in ranges} for _ in range(count)]


def leaves_in(result, name, pose):
    """With the pins and bushes that move with it."""
    leaves = result.assembly.leaves(pose)
    bodies = {leaf.body for leaf in leaves if name in leaf.path}
    return [leaf for leaf in leaves if leaf.body in bodies]


@pytest.mark.parametrize("name", DUTIES)
def test_it_holds_and_nothing_interferes_or_floats(name):
    result = built(name)
    assert [check.id for check in result.checks if check.status == "fail"] == []
    assert (result.limits, result.interferences, result.floating) == ((), (), ())
    assert len({check.id for check in result.checks}) == len(result.checks)
    ledger = Ledger(result.assembly, result.checks)
    assert (ledger.stray_parts(), ledger.forgotten, list(ledger.locked_joints())) == ([], [], [])


@pytest.mark.parametrize("name", DUTIES)
def test_each_cylinder_stays_within_its_stroke_and_uses_it(name):
    result = built(name)
    design, top = result.design, result.assembly
    cylinders = {
        "lift cylinder": design.upper.mast.cylinder,
        "reach cylinder": design.upper.reach.cylinder,
        "tilt cylinder": design.bracket.cylinder,
        "left slew cylinder": design.base.slew_cylinder,
        "right slew cylinder": design.base.slew_cylinder,
    }
    poses = pose_grid(top.coordinates, 1) + random_poses(result, 30)
    poses += [{"slew": angle} for angle in range(-90, 91, 5)]
    for link, cylinder in cylinders.items():
        out = [top.link_length(link, pose) - cylinder.closed_length for pose in poses]
        assert -1e-6 <= min(out) <= 6
        assert cylinder.stroke - 6 <= max(out) <= cylinder.stroke + 1e-6


@pytest.mark.parametrize(("name", "lowest", "highest"), [("default", 1600, 3050), ("light", 1200, 2450)])
def test_the_tool_spans_the_posts(name, lowest, highest):
    result = built(name)
    for lift, height in ((0, lowest), (result.values["lift_stroke"].value, highest)):
        (hammer,) = result.assembly.leaves_at("turret/mast/head/arm/hammer", pose={"lift": lift})
        assert placed_solid(hammer).BoundingBox().zmin == pytest.approx(height, abs=0.01)


def test_the_tilt_force_is_the_slope_of_the_solids_potential_energy():
    result = built("default")
    for pose in random_poses(result, 4):
        before, after = (pose | {"tilt": pose["tilt"] + step} for step in (-0.01, 0.01))
        low, high = (mass_of_leaves(leaves_in(result, "Mast", at)) for at in (before, after))
        stroke = np.diff([result.assembly.link_length("tilt cylinder", at) for at in (before, after)])[0]
        work = low.mass * G * (high.centre[2] - low.centre[2])
        assert statics(result).case(pose).tilt_push == pytest.approx(work / stroke, rel=1e-3, abs=1)


def test_the_load_and_inertia_on_the_slew_axis_are_those_of_the_posed_solids():
    result = built("default")
    assert statics(result).mass == pytest.approx(result.mass_properties.mass)
    for pose in random_poses(result, 4):
        solids, case = mass_of_leaves(leaves_in(result, "Slewing unit", pose)), statics(result).case(pose)
        assert case.slew_inertia == pytest.approx(solids.inertia_about((0, 0, 0))[2, 2] / 1e6, rel=2e-3)
        assert -case.on_tube.force[2] == pytest.approx(solids.mass * G)
        moment = solids.mass * G * math.hypot(*solids.centre[:2])
        assert math.hypot(*case.on_tube.moment) == pytest.approx(moment, rel=2e-3)


def test_no_pose_is_worse_than_the_one_that_a_check_names():
    result = built("default")
    reported = {check.id: check for check in result.checks}
    assert reported["bracket.root"].title.endswith("(slew 0°, tilt 13°, lift 1450, reach 400)")
    furthest = {"tilt": 13, "lift": 1450, "reach": 400}
    for pose in random_poses(result, 10) + [furthest | {"slew": slew} for slew in range(-87, 90, 7)]:
        for pressing in (False, True):
            case = statics(result).case(pose, pressing=pressing)
            for check in all_of(LoadedBase.slewing(result.design.base, case).checks(160)):
                assert check.utilisation <= reported[check.id].utilisation * 1.002, check.id


def evaluated(result, overrides):
    """The same design and masses, under another spec."""
    spec = machwright.load_spec(DEFAULT, overrides)
    found = PostDriverMachine().evaluate(spec, result.design, result.loop[-1])
    return found.values, {check.id for check in found.checks if check.status == "fail"}


@pytest.mark.parametrize("name", DUTIES)
def test_each_valve_has_one_setting(name):
    result = built(name)
    checks = {check.id: check for check in result.checks}
    for drive, way in product(("lift", "reach", "tilt", "slew"), ("push", "pull")):
        id, setting = f"{drive}_cylinder.{way}", result.values[f"{drive}_relief_{way}"].value
        assert checks[f"{id}_relief"].limit == setting
        assert [checks[id + end].term("p") for end in ("", "_stall", "_structure")] == [setting] * 3


@pytest.mark.parametrize("name", DUTIES)
def test_at_the_settings_neither_post_nor_rod_buckles(name):
    result = built(name)
    values, lift = {key: each.value for key, each in result.values.items()}, result.design.upper.mast.cylinder
    piston, rod = math.pi / 4 * lift.row.bore**2, math.pi / 4 * lift.row.rod**2
    down = (values["lift_relief_pull"] * (piston - rod) - values["counterbalance_pressure"] * piston) / 10
    allowed = math.pi**2 * 210e3 * 16962 / 2700**2 / 7
    assert 0.95 * allowed <= values["head_weight"] + down <= allowed
    euler = math.pi**2 * 210e3 * (math.pi * lift.row.rod**4 / 64) / lift.open_length**2
    assert values["lift_force"] / 0.9 <= values["lift_relief_push"] * piston / 10 <= euler / 3.5


def test_the_default_head_follows_the_post_and_a_heavy_one_may_hang():
    def follows(name):
        return next(check.status for check in built(name).checks if check.id == "lift_cylinder.follows")

    assert (follows("default"), follows("heavy")) == ("pass", "warn")


def test_valves_at_the_tractors_pressure_overload_post_rod_mounts_and_structure():
    sides = product(("lift", "reach", "tilt", "slew"), ("push", "pull"))
    pins = {f"choices.valves.{drive}_{way}": 160 for drive, way in sides}
    values, failed = evaluated(built("default"), pins | {"choices.valves.counterbalance": 0})
    assert values["lift_relief_pull"].value == 160
    stalls = {f"{drive}_cylinder.push_stall" for drive in ("lift", "reach", "tilt", "slew")}
    assert failed >= {
        "post.buckling",
        "tilt_cylinder.push_structure",
        "slew_cylinder.pull_structure",
        *stalls,
    }


def test_valves_set_too_low_leave_the_work_undone_and_overload_nothing():
    draw, result = random.Random(15), built("default")
    needed = {check.id: check.value for check in result.checks}
    ids = ("lift_cylinder.push", "reach_cylinder.pull", "tilt_cylinder.push", "slew_cylinder.pull")
    # Just over the pressure of the bare load, and so short of what the seals take.
    pins = {
        f"choices.valves.{id.replace('_cylinder.', '_')}": needed[f"{id}_relief"] * draw.uniform(1.01, 1.1)
        for id in ids
    }
    assert evaluated(result, pins)[1] == set(ids)


def test_pinning_the_settings_that_were_found_changes_nothing():
    result = built("default")
    found = {key: value for key, value in result.values.items() if "_relief_" in key}
    pins = {f"choices.valves.{key.replace('_relief', '')}": each.value for key, each in found.items()}
    assert evaluated(result, pins) == (result.values, set())


def test_a_longer_life_fails_welds_in_fatigue_alone():
    result = built("default")
    duty = result.design.duty.model_copy(update={"life_cycles": 2e6})
    spec = result.spec.model_copy(update={"requirements": duty})
    found = PostDriverMachine().evaluate(spec, result.design, result.loop[-1])
    failed = {check.id for check in found.checks if check.status == "fail"}
    assert {"hinge_cheek.weld_fatigue", "bracket.weld_fatigue"} <= failed
    assert all(id.endswith(".weld_fatigue") for id in failed)


def test_a_stalled_tilt_is_in_balance():
    result = built("default")
    case = statics(result).case({"tilt": 7, "lift": 900}, tilt_force=6000)
    hinge = (-result.design.skeleton.standoff, 0, 0)
    assert case.tilt_push == pytest.approx(6000)
    assert case.on_hinge.about(hinge).moment[1] == pytest.approx(0, abs=1e-3)


def test_stalled_slew_cylinders_balance_the_couple_on_the_tube():
    result = built("default")
    base = result.design.base
    for slew in (0, 30, 75):
        loads = LoadedBase.stalled(base, statics(result).case({"slew": slew}), 2000)
        (x, y), (other_x, other_y) = base.crank.pin_at(slew), base.crank.pin_at(-slew)
        turning = np.cross((x, y, 0), loads.on_crank[0]) + np.cross((other_x, -other_y, 0), loads.on_crank[1])
        assert turning[2] == pytest.approx(-loads.on_tube.moment[2])


def test_a_harder_duty_fails_the_same_design():
    result = built("default")
    masses = {**result.loop[-1], "hammer_mass_kg": 150}
    weak = required(oil_flow=10, oil_pressure=100, tractor_lift_capacity=300)
    spec = machwright.load_spec(DEFAULT, weak | {"choices.driving.press_force": 1000})
    design = replace(result.design, bracket=replace(result.design.bracket, height=380))
    failed = {
        check.id
        for check in PostDriverMachine().evaluate(spec, design, masses).checks
        if check.status == "fail"
    }
    assert failed >= {
        "post.buckling",
        "tractor.oil_flow",
        "tractor.oil_pressure",
        "tractor.lift",
        "lift_cylinder.buckling",
        "tilt_cylinder.push_relief",
        "hinge_pad.bending",
        "bracket.root",
        "bracket.weld",
        "mast.ground_clearance",
        "slew_bearing.static",
    }


@pytest.mark.parametrize(
    ("name", "published", "tolerance"),
    [
        ("press_force", 688.2, 0.01),
        ("oil_flow", 18.08, 0.01),
        ("lift_force", 1509.2, 0.2),
        ("tilt_force", 5384, 0.2),
        ("hinge_force", 6162, 0.2),
        ("slew_force", 778, 0.2),
    ],
)
def test_the_published_figures_from_the_solids(name, published, tolerance):
    assert built("published").values[name].value == pytest.approx(published, rel=tolerance)


def test_the_published_reach_force_and_inertia_leave_loads_out():
    # The validation page says which.
    values = built("published").values
    assert 1 < values["reach_force"].value / 618.24 < 1.25
    assert 1 < values["slew_inertia"].value / 228.2 < 1.25


def test_the_published_masses_and_mounts():
    result = built("published")
    masses = {item.name: mass_of(item).mass for item in result.assembly.assemblies()}
    assert result.mass_properties.mass == pytest.approx(187, rel=0.1)
    assert masses["A-frame"] == pytest.approx(37, rel=0.1)
    assert masses["Slew tube weldment"] == pytest.approx(12.3, rel=0.1)
    # Solved from the tilt and the cylinder, they land where the thesis drew them.
    bracket = result.design.bracket
    assert (bracket.skeleton.hinge[0], bracket.barrel_x) == pytest.approx((368, 133), abs=15)


def test_posts_out_of_order_are_bad_input():
    with pytest.raises(SpecError, match="post_length_min, 3200 mm, is more than"):
        machwright.load_spec(DEFAULT, required(post_length_min=3200))
