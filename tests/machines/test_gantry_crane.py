"""The crane, against I. Čveljo, "Servisna portalna dizalica za lokomotive", 2015, and hand formulas."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import machwright
from machwright.calc.frame_analysis import analyse
from machwright.errors import SizingError
from machwright.machines.gantry_crane.machine import GantryCraneMachine, loaded_gantry
from machwright.machines.gantry_crane.mounting import TRAVEL
from machwright.model.assembly import Assembly
from machwright.model.features import KeepOut, of_type
from machwright.model.ledger import Ledger
from machwright.model.mass import mass_of
from machwright.verify import verify

G = 9.81
ASSEMBLIES = Path(__file__).parents[2] / "assemblies"
DEFAULT, PUBLISHED = ASSEMBLIES / "gantry-crane.toml", ASSEMBLIES / "published" / "gantry-crane.toml"


class Built:
    def __init__(self, path, result=None, **requirements):
        self.path = path
        self.result = result or machwright.build(
            path, {f"requirements.{key}": value for key, value in requirements.items()}
        )
        self.design, self.masses = self.result.design, self.result.loop[-1]
        self.loaded = loaded_gantry(self.result.spec, self.design, self.masses)
        self.values = {name: one.value for name, one in self.result.values.items()}
        self.checks = {check.id: check for check in self.result.checks}

    def failures(self, overrides=None):
        """Of this very design, also under another duty."""
        spec = machwright.load_spec(self.path, overrides)
        checks = GantryCraneMachine().evaluate(spec, self.design, self.masses).checks
        return {check.id for check in checks if check.status == "fail"}

    def gains(self, **added):
        """What each value gains when the measured masses are larger by `added`."""
        masses = {name: mass + added.get(name, 0) for name, mass in self.masses.items()}
        values = GantryCraneMachine().evaluate(self.result.spec, self.design, masses).values
        return {name: one.value - self.values[name] for name, one in values.items()}


@pytest.fixture(scope="module")
def published(solved):
    return Built(PUBLISHED, solved("assemblies/published/gantry-crane.toml"))


@cache
def travelling():
    return Built(DEFAULT, load=20000, trolley_travel=True)


def test_the_default_is_tested_with_its_hooks_lowered(default_build):
    result, _ = default_build("gantry-crane")
    assert {"lowering": 6000} in result.poses


@pytest.mark.parametrize("name", ["Link plate", "Brace plate"])
def test_the_link_s_bolts_keep_the_edge_distance_of_en_1993(default_build, name):
    plate = next(
        leaf.part for leaf in default_build("gantry-crane")[0].assembly.leaves() if leaf.part.name == name
    )
    (holes,), (_, (right, top)) = plate.holes, plate.outline.bounds
    assert min(min(right - abs(x), top - abs(y)) for x, y, _ in holes.entries) >= 1.2 * holes.diameter


def test_twenty_tonnes_on_trolleys():
    assert travelling().result.ok


def test_a_hundred_tonnes_over_eight_metres():
    assert Built(DEFAULT, load=100000, span=8000, duty_group="4m").result.ok


def test_the_published_design_fails_where_the_thesis_errs_and_nowhere_else(published):
    assert published.result.verification.ok
    assert not published.result.ok
    assert published.failures() == {
        "hook_block.sheave.diameter",
        "hook_block.load",
        "drum.friction_joint",
        "drum.axle",
        "drum.axle.fatigue",
        "drum.cover_bolts.slip",
        "drum.key",
        "hoist_drive.shaft",
        "pillow_block.modified_life",
        "pillow_block.static",
        "pillow_block.life",
    }


def test_the_published_figures(published):
    values, checks = published.values, published.checks
    ours = [values[name] for name in ("rope_force", "drum_torque", "hoist_power")]
    ours += [checks[f"hook.{name}"].value for name in ("neck", "thread", "inside", "outside")]
    ours += [
        checks[name].limit
        for name in ("hook.number", "rope.diameter", "hook_block.sheave.diameter", "drum.diameter")
    ]
    assert ours == pytest.approx(
        [49.804, 22760, 14.92, 91.1, 177, 206.6, 81.5, 7.87, 20.35, 493, 440], rel=0.01
    )


@pytest.mark.parametrize(
    ("name", "mass"),
    [("Welded drum", 322), ("Rope drum", 376), ("Trolley frame", 433), ("Side frame", 1840), ("Link", 740)],
)
def test_a_published_mass(published, name, mass):
    [item] = (one for one in published.result.assembly.assemblies() if one.name == name)
    assert mass_of(item).mass == pytest.approx(mass, rel=0.1)


def test_the_girder_meets_the_published_finite_elements(published):
    girder = analyse(published.loaded.structure).member("rear portal/bridge/outer girder", "hoisting")
    assert girder.strong_moment / 4300e3 == pytest.approx(21, rel=0.15)
    assert published.values["bridge_deflection"] == pytest.approx(1.8, rel=0.15)


def test_the_rockers_carry_the_measured_mass_and_the_load(published):
    carried = sum(z for _, _, z in published.loaded.on_rockers("at rest"))
    assert carried / G == pytest.approx(published.result.mass_properties.mass + 67200, rel=1e-6)


def test_a_heavier_hoist_reaches_the_wheels_and_the_girders(published):
    gains = published.gains(hoist_mass_kg=1000)
    a = 5385 / 2 - 3815 / 2 - published.masses["hoist_x_mm"]
    # Each gearmotor pulls its hoist's centre towards one girder, and the two hoists face opposite ways.
    share = 0.5 + (1 - 2 * a / 5385) * abs(published.masses["hoist_y_mm"]) / published.design.layout.gauge
    assert gains["wheel_load"] == pytest.approx(share * 1000 / 2, rel=0.1)
    # On a simply supported HEM 360, each half tonne at the hoist's centre.
    by_hand = 500 * G * a * (3 * 5385**2 - 4 * a**2) / (24 * 210e3 * 8.487e8)
    assert gains["bridge_deflection"] == pytest.approx(by_hand, rel=0.2)


def test_the_weighed_hook_block_reaches_the_rope():
    built = travelling()
    block = mass_of(built.design.hoist.reeving.block).mass
    assert built.values["rope_force"] == pytest.approx(
        1.1925 * (5000 + block) * G / (4 * 0.9925) / 1000, rel=1e-4
    )
    assert built.gains(hook_block_mass_kg=100)["hoist_power"] == pytest.approx(100 * G / 12 / 934, rel=0.01)


def test_the_sway_is_that_of_eight_cantilevers(published):
    layout = published.design.layout
    force = 0.1 * G * (67200 + 4 * 181) / 8
    by_hand = force * layout.leg_top**3 / (3 * 210e3 * 8.563e7)
    assert published.values["sway_deflection"] == pytest.approx(by_hand, rel=0.15)


def test_the_thesis_s_towing_force_lifts_a_rocker(published):
    assert "gantry.uplift" in published.failures({"choices.gantry.towing": 0.1})


def test_an_overload_fails_rope_drive_legs_joints_and_wheels(published):
    failed = published.failures({"requirements.load": 120000})
    assert {
        "rope.diameter",
        "hoist_drive.power",
        "leg.buckling",
        "rope.breaking_force",
        "rocker.wheel",
    } <= failed
    assert any(id.startswith("bridge_joint.bolts") for id in failed)


def test_a_load_that_is_too_large_fails_and_a_part_in_its_way_interferes(published):
    large = {"requirements.load_width": 5200, "requirements.load_height": 5900}
    assert {"load.width", "load.height"} <= published.failures(large)
    assert not of_type(KeepOut, replace(published.design, outline=(5200, 4005)).assembly().features)
    wide = published.design.assembly()
    [outline] = of_type(KeepOut, wide.features)
    wide = replace(wide, features=(replace(outline, low=(-2600, *outline.low[1:])),))
    portal = wide.children[0]
    rockers = tuple(child for child in portal.item.children if child.item.name == "Rocker with wheels")
    found = verify(replace(wide, children=(replace(portal, item=Assembly("Portal", rockers)),))).interferences
    assert {one.labels[1] for one in found} == {"Load outline"}


def test_trolleys_run_to_their_stops_and_no_further():
    built = travelling()
    assert built.values["trolley_travel"] > 500
    assert {TRAVEL: built.values["trolley_travel"], "lowering": 6000} in built.result.poses
    portal = built.result.assembly.item_at("rear portal")
    track = tuple(child for child in portal.children if child.item.name in ("Bridge", "Hoist"))[:2]
    found = verify(Assembly("Track", track), [{TRAVEL: built.values["trolley_travel"] + 20}]).interferences
    assert {part.name for one in found for part in one.parts} == {"End stop", "Rubber buffer Ø80"}


def test_the_sized_gantry_has_the_clear_height_asked_for():
    assert 5125 <= travelling().values["clear_height"] < 5130


def test_hooks_that_cannot_be_placed_are_refused():
    with pytest.raises(SizingError, match="fixed at 5300"):
        machwright.build(PUBLISHED, {"choices.gantry.hook_spacing": 5300})


def test_more_lifts_or_a_thinner_weld_fail_in_fatigue(published):
    sound = published.failures()
    longer = published.failures({"choices.gantry.load_cycles": 4e6}) - sound
    assert {"top_plate.weld_fatigue", "drum.axle_hub.weld_fatigue", "drive_stool.rail.fatigue"} <= longer
    assert "drum.axle_hub.weld_fatigue" in published.failures({"requirements.duty_group": "5m"}) - sound
    thin = replace(published.design, gantry=replace(published.design.gantry, top_weld=2))
    checks = GantryCraneMachine().evaluate(published.result.spec, thin, published.masses).checks
    weak = {check.id for check in checks if check.status == "fail"} - sound
    assert weak == {"top_plate.weld", "top_plate.weld_fatigue"}


@pytest.mark.parametrize("on_wheels", [False, True])
def test_every_connection_is_checked_or_says_why_not(published, on_wheels):
    result = (travelling() if on_wheels else published).result
    ledger = Ledger(result.assembly, result.checks)
    assert not ledger.forgotten
    assert not ledger.stray_parts()
    assert not list(ledger.locked_joints())
    assert all(check.subjects for check in result.checks)
    unchecked = {joined.role for each in ledger.unchecked.values() for joined in each}
    assert not {
        role for role in unchecked if role.endswith((" bridge bolts", " rocker pin", " top plate welds"))
    }


def test_the_four_side_frames_and_the_two_portals_stay_alike(published):
    names = [one.name for one in published.result.assembly.assemblies()]
    assert [names.count(name) for name in ("Portal", "Side frame", "Link", "Hoist")] == [1, 1, 1, 1]
