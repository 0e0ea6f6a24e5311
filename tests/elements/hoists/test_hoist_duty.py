"""A hoist is checked at the speeds of its chosen drives, and for the cycles of its duty group."""

import math
from dataclasses import replace

import pytest

import machwright
from machwright.elements.hoists import HoistChoices, HoistMasses, Lifting, LoadedHoist, size_hoist
from machwright.sizing import Chooser

MASSES = HoistMasses(hook_block=125)
FREE = HoistChoices()
TROLLEY = Lifting(5000, 6000, 5, "3m", 3, travels=True)


def evaluated(lifting, hoist, choices=FREE):
    found = LoadedHoist.of(hoist, lifting, MASSES, choices).evaluation()
    return {name: one.value for name, one in found.values.items()}, {one.id: one for one in found.checks}


def failed(checks):
    return {id for id, check in checks.items() if check.status == "fail"}


def test_a_gearmotor_that_runs_faster_than_asked_needs_more_power(tmp_path):
    (tmp_path / "ours.csv").write_text(
        "designation,maker,use,power,motor_speed,ratio,torque,brake_torque,inertia,mass,shaft_diameter\n"
        "OURS 7.5,Acme,hoist,7.5,1468,144,13000000,110000,0.04,480,110\n"
    )
    (tmp_path / "crane.toml").write_text(
        'format = 1\nkind = "gantry-crane"\n'
        '[choices.drives]\ngearmotor = "OURS 7.5"\n[catalogues]\ngearmotors = "ours.csv"\n'
    )
    spec = machwright.load_spec(tmp_path / "crane.toml")
    with spec.catalogue.in_use():
        lifting, choices = Lifting(33_500 / 4, 6000, 5, "3m", 3), HoistChoices(drives=spec.choices.drives)
        hoist = size_hoist(Chooser(), lifting, MASSES, choices)
        values, checks = evaluated(lifting, hoist, choices)
    speed = math.pi * hoist.drum.pitch_diameter / 1000 * (1468 / 144) / 2
    assert (values["drum_speed"], values["hoist_speed"], speed) == pytest.approx(
        (10.19, speed, 5.23), rel=1e-3
    )
    assert failed(checks) == {"hoist_drive.power"}
    assert checks["hoist_drive.power"].value == values["hoist_power"] == pytest.approx(7.76, rel=0.005)
    assert values["dynamic_factor"] == pytest.approx(1.15 + 0.51 * speed / 60)
    assert checks["pillow_block.life"].term("n") == pytest.approx(1468 / 144)


@pytest.fixture(scope="module")
def trolley():
    return size_hoist(Chooser(), TROLLEY, MASSES)


def test_a_fast_travel_drive_is_checked_at_its_own_speed(trolley):
    hoist = trolley
    driven = hoist.running.driven
    fast = driven.model_copy(update={"drive": replace(driven.drive, ratio=driven.drive.ratio / 2)})
    doubled = replace(hoist, running=replace(hoist.running, driven=fast))
    (values, before), (_, after) = evaluated(TROLLEY, hoist), evaluated(TROLLEY, doubled)
    assert values["travel_speed"] == pytest.approx(12, rel=0.002)
    assert after["travel.power"].value == pytest.approx(2 * before["travel.power"].value)
    assert not failed(before)
    assert "travel.power" in failed(after)
    assert doubled.outline.travel_speed == pytest.approx(24, rel=0.002)


def test_welds_take_the_cycles_of_the_group_and_1_35(trolley):
    hoist = trolley
    checks = evaluated(TROLLEY, hoist)[1]
    # 3m is 3200 h under full load. A lift is 3 m up and down at 5 m/min.
    cycles = {id: check.term("N") for id, check in checks.items() if "EN 1993-1-9" in check.method}
    assert {checks[id].term("γMf") for id in cycles} == {1.35}
    turns = 3200 * 60 * hoist.drive.row.output_speed
    assert cycles == pytest.approx({id: turns if "drum" in id else 160_000 for id in cycles}, rel=0.002)
    assert {"drum.axle_hub.weld_fatigue", "drive_stool.cheek.weld_fatigue", "trolley.fatigue"} <= set(cycles)


def test_a_hoist_fails_in_fatigue_alone_when_it_must_last_far_longer(trolley):
    longer = replace(TROLLEY, load_cycles=5e6)
    weak = failed(evaluated(longer, trolley)[1]) - {"pillow_block.life", "pillow_block.modified_life"}
    assert "drive_stool.cheek.weld_fatigue" in weak
    assert all(id.endswith("fatigue") for id in weak)


def test_few_given_cycles_ease_the_structure_and_not_the_hoist():
    lifting = Lifting(5000, 6000, 5, "5m", load_cycles=20_000)
    assert (lifting.life(5).cycles, lifting.lifts(5)) == (20_000, 12_500 * 60 * 5 / 6)
