"""The shaft built alone: its own weight, and the way of each torque into it."""

import copy
import math
import random

import pytest

from machwright import SpecError, load_spec
from machwright.pipeline.result import solve
from machwright.sizing.registry import KINDS

KEYED = {
    "requirements": {
        "length": 300,
        "bearings": [100, 280],
        "loads": [
            {"position": 35, "width": 70, "torque": 300},
            {"position": 190, "width": 70, "torque": -300},
        ],
    },
    "choices": {
        "steps": [{"diameter": 45, "length": 300}],
        "keyways": [{"start": 3, "length": 63}, {"start": 160, "length": 63}],
    },
}
SECOND_KEY = KEYED["choices"]["keyways"][1]
LINE_SHAFT = {
    "requirements": {
        "length": 6000,
        "bearings": [100, 5900],
        "loads": [
            {"position": 30, "width": 50, "torque": 30},
            {"position": 5970, "width": 50, "torque": -30},
        ],
    }
}


def shaft(tables, overrides=None):
    return solve(KINDS["shaft"], load_spec({"kind": "shaft", **tables}, overrides))


def failing(result):
    return {check.id for check in result.checks if check.status == "fail"}


def by_id(result):
    return {check.id: check for check in result.checks}


def test_a_short_key_fails_wherever_it_lies_in_its_hub():
    """2 · 600 N·m on Ø45 and 6 mm of a flank 3.78 mm high, with Kλ = 1.04, against 410 / 1.5 MPa."""
    assert shaft(KEYED).calculations_hold
    for start in (3, 28, 49):
        result = shaft(KEYED, {"choices.keyways": [{"start": start, "length": 20}, SECOND_KEY]})
        assert failing(result) == {"key_1.hub_pressure", "key_1.shaft_pressure"}
        assert by_id(result)["key_1.shaft_pressure"].utilisation == pytest.approx(4.47, abs=0.01)


def test_a_key_counts_only_under_its_hub():
    result = shaft(KEYED, {"choices.keyways": [{"start": 53, "length": 63}, SECOND_KEY]})
    assert by_id(result)["key_1.hub_pressure"].term("ltr") == 70 - 53 - 7


def test_the_keyway_carries_the_torque_on_either_side_of_the_hubs_middle():
    result = shaft(KEYED, {"choices.keyways": [{"start": 3, "length": 28}, SECOND_KEY]})
    assert by_id(result)["shaft.keyway_1.fatigue"].term("T") == 300


def test_a_second_key_helps_and_deepens_the_notch():
    keys = [{"start": 3, "length": 40, "angle": angle} for angle in (0, 120)]
    one, two = (by_id(shaft(KEYED, {"choices.keyways": [*each, SECOND_KEY]})) for each in (keys[:1], keys))
    assert (one["key_1.shaft_pressure"].holds, two["key_1.shaft_pressure"].holds) == (False, True)
    assert two["shaft.keyway_1.fatigue"].term("βt") == pytest.approx(
        1.15 * one["shaft.keyway_1.fatigue"].term("βt")
    )


@pytest.mark.parametrize("fit", [None, "f8", "k6", "m6"])
def test_a_torque_without_a_key_or_an_interference_fails(fit):
    steps = [{"diameter": 45, "length": 300, "fit": fit}]
    assert failing(shaft(KEYED, {"choices.keyways": [SECOND_KEY], "choices.steps": steps})) == {
        "hub_1.torque_path"
    }


def test_a_torque_without_a_seat_fails_in_a_sized_shaft_too():
    result = shaft(
        {},
        {
            "requirements.loads": [
                {"position": 285, "width": 80, "torque": -99},
                {"position": 600, "torque": 99},
            ]
        },
    )
    assert (failing(result), result.limits) == ({"hub_2.torque_path"}, ())


def test_torques_that_share_a_key_add_up(solved):
    out = KEYED["requirements"]["loads"][1]
    whole = by_id(shaft(KEYED))["key_1.hub_pressure"].value
    thirds = [{"position": z, "torque": 100} for z in (30, 35, 40)]
    halves = [{"position": 35, "width": 70, "torque": 150}, {"position": 40, "torque": 150}]
    for loads in (thirds, halves):
        assert by_id(shaft(KEYED, {"requirements.loads": [*loads, out]}))["key_1.hub_pressure"].value == whole
    spec = solved("parts/shaft.toml").spec
    loads = [spec.requirements.loads[0].model_dump(), *({"position": z, "torque": 308} for z in (560, 600))]
    in_bore = by_id(solve(KINDS["shaft"], load_spec(spec, {"requirements.loads": loads})))
    assert in_bore["bore_key.hub_pressure"].term("T") == 616


@pytest.mark.parametrize("hold", [{"hub_fit": "U7"}, {"held_by": "a shrink disc"}])
def test_a_tight_hub_notches_a_shaft_of_any_fit(hold):
    def bending_factor(fit, hub):
        steps = [{"diameter": 45, "length": 70, "fit": fit}, {"diameter": 50, "length": 230}]
        given = {f"requirements.loads[1].{key}": value for key, value in (hub | {"force_y": 900}).items()}
        checks = shaft(KEYED, {"choices.keyways": [SECOND_KEY], "choices.steps": steps} | given).checks
        return next(check.term("βb") for check in checks if check.id.split(".")[1] in ("seat_1", "grip_1"))

    assert bending_factor("h6", hold) == bending_factor("u6", {}) > 2


def test_a_bearing_notches_its_seat_unless_it_has_clearance():
    plain, loose = (by_id(shaft(KEYED, {"choices.steps[1].fit": fit})) for fit in ("j6", "g6"))
    assert plain["shaft.grip_1.fatigue"].value < plain["shaft.step_1.fatigue"].value
    assert "shaft.grip_1.fatigue" not in loose


def test_a_thin_hub_fails_over_its_keyway():
    """The keyway's corner lies at a radius of 27.22 mm. 26.7 kN pull on 70 mm of what is left."""
    thick, thin = (shaft(KEYED, {"requirements.loads[1].hub_diameter": size}) for size in (80, 58))
    assert by_id(thick)["hub_1.wall"].value == pytest.approx(2 * 26_667 / (12.78 * 70), rel=1e-3)
    assert (failing(thick), failing(thin)) == (set(), {"hub_1.wall"})
    with pytest.raises(SpecError, match=r"loads\[1\].hub_diameter: Ø52 leaves no wall over the keyway"):
        shaft(KEYED, {"requirements.loads[1].hub_diameter": 52})


def test_a_press_fit_is_checked():
    pressed = {
        "choices.keyways": [SECOND_KEY],
        "choices.steps": [{"diameter": 45, "length": 70, "fit": "u6"}, {"diameter": 50, "length": 230}],
        "requirements.loads[1].hub_diameter": 100,
        "requirements.loads[1].hub_material": "42CrMo4",
    }
    assert shaft(KEYED, pressed).calculations_hold
    assert failing(shaft(KEYED, pressed | {"choices.steps[1].fit": "s6"})) == {"hub_1.slip"}
    assert failing(shaft(KEYED, pressed | {"requirements.loads[1].hub_material": "S235JR"})) == {
        "hub_1.hub_yield"
    }
    with pytest.raises(SpecError, match=r"loads\[1\].hub_diameter: Ø40 leaves no wall"):
        shaft(KEYED, pressed | {"requirements.loads[1].hub_diameter": 40})


def test_a_hub_that_is_held_otherwise_is_named_as_not_checked(run, tmp_path):
    (tmp_path / "a.toml").write_text(
        'kind = "shaft"\n[requirements]\nloads = [\n'
        '{ position = 200, width = 60, torque = 500, held_by = "a <b>shrink</b> disc" },\n'
        "{ position = 400, width = 80, torque = -500 }]\n"
    )
    status, output = run("build", tmp_path / "a.toml", "--out", tmp_path / "out", "--only", "report")
    assert status == 0
    assert "Not checked" in output
    assert "Load 1 at 200 mm: its torque passes through a <b>shrink</b> disc" in output
    assert "a &lt;b&gt;shrink&lt;/b&gt; disc" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_the_keyway_of_a_bore_is_checked(solved):
    assert by_id(solved("parts/shaft.toml"))["bore_key.hub_pressure"].holds
    spec = solved("parts/shaft.toml").spec
    assert failing(solve(KINDS["shaft"], load_spec(spec, {"choices.bore_depth": 40}))) == {
        "bore_key.hub_pressure"
    }


def test_a_reversing_torque_asks_more_of_key_and_shaft():
    before, after = (by_id(shaft(KEYED, {"requirements.reversals": count})) for count in (0, 1e6))
    assert not after["key_1.hub_pressure"].holds
    assert after["shaft.keyway_1.fatigue"].value < before["shaft.keyway_1.fatigue"].value


@pytest.mark.parametrize("gravity", [None, "+y", "-x"])
def test_a_line_shaft_sags_under_its_own_weight(gravity):
    """37.8 N/m over 5.8 m: w l² / 8 and 5 w l⁴ / 384 E I."""
    result = shaft(
        LINE_SHAFT, {"choices.bearing_diameter": 20} | ({"requirements.gravity": gravity} if gravity else {})
    )
    values = [result.values[name].value for name in ("first_reaction", "bending_moment", "deflection")]
    assert values == pytest.approx([111, 159, 138], rel=0.01)
    assert result.loop[-1]["mass_kg"] * 9.81 == pytest.approx(2 * values[0], rel=1e-3)
    assert "shaft.slope" in failing(result)
    assert "91 rpm" in result.not_checked[-1]


def test_an_upright_shaft_stands_on_its_first_bearing():
    result = shaft(LINE_SHAFT, {"requirements.gravity": "-z"})
    assert result.values["axial_reaction"].value == pytest.approx(
        9.81 * result.mass_properties.mass, rel=1e-3
    )
    assert result.values["deflection"].value == 0


def test_a_line_shaft_is_sized_for_its_sag():
    assert by_id(shaft(LINE_SHAFT))["shaft.deflection"].status == "warn"
    assert shaft(LINE_SHAFT, {"requirements.deflection": 20}).values["deflection"].value == pytest.approx(
        18, abs=2
    )
    [limit] = shaft(LINE_SHAFT, {"requirements.deflection": 2}).limits
    assert "deflection" in limit
    assert "no room in requirements.loads[1].width" in limit


def random_duty(rng):
    length = rng.uniform(500, 3000)
    places = [length * share for share in (0.08, 0.45, 0.92)]
    torque, force = rng.uniform(50, 1500), rng.uniform(500, 15000)
    loads = [
        {
            "position": z,
            "width": 70,
            "force_x": rng.uniform(-1, 1) * force,
            "force_y": rng.uniform(-1, 1) * force,
        }
        for z in rng.sample(places, 2)
    ]
    loads[0]["torque"], loads[1]["torque"] = torque, -torque
    return {"length": length, "bearings": [0.22 * length, 0.78 * length], "loads": loads}


def as_pinned(result):
    steps = [
        {"diameter": step.diameter, "length": step.length, "fit": step.fit} for step in result.design.steps
    ]
    return {
        "steps": steps,
        "keyways": [{"start": key.start, "length": key.length} for key in result.design.keys],
    }


@pytest.mark.parametrize("seed", range(8))
def test_each_weakening_of_a_sound_shaft_fails_the_right_check(seed):
    needs = random_duty(random.Random(seed))
    sound = shaft({"requirements": needs})
    assert sound.calculations_hold
    tables, key = {"requirements": needs, "choices": as_pinned(sound)}, sound.design.keys[0]
    assert shaft(tables).calculations_hold
    number, _ = min(enumerate(needs["loads"], start=1), key=lambda each: abs(each[1]["position"] - key.start))
    keys = tables["choices"]["keyways"]

    stub = {"start": key.start, "length": key.size.width + 0.5}
    assert failing(shaft(tables, {"choices.keyways": [stub, *keys[1:]]})) >= {"key_1.hub_pressure"}
    assert f"hub_{number}.torque_path" in failing(shaft(tables, {"choices.keyways": keys[1:]}))
    # The hub slides off its key, towards the end that it is put on from.
    outwards = math.copysign(1, key.start - sum(needs["bearings"]) / 2)
    edge = (key.end if outwards > 0 else key.start) - outwards * (key.size.width / 2 + 0.5)
    shifted = {
        f"requirements.loads[{number}].position": edge + outwards,
        f"requirements.loads[{number}].width": 2,
    }
    assert "key_1.hub_pressure" in failing(shaft(tables, shifted))

    thinner = copy.deepcopy(tables)
    for seat in thinner["choices"]["steps"]:
        seat["diameter"] *= 0.45 if seat["fit"] == "k6" else 1
    assert any(".seat_" in id or ".shoulder_" in id for id in failing(shaft(thinner)))


@pytest.mark.parametrize("seed", range(6))
def test_more_load_never_turns_a_failure_into_a_pass(seed):
    rng = random.Random(seed)
    needs = random_duty(rng) | {"deflection": rng.uniform(0.05, 2), "gravity": rng.choice(["-y", "+x", "-z"])}
    choices, failed = {"bearing_diameter": rng.choice([25, 35, 50])}, set()
    for scale in (1e-3, 0.01, 0.1, 0.3, 1, 3):
        loads = [
            load | {name: scale * load[name] for name in ("force_x", "force_y", "torque")}
            for load in needs["loads"]
        ]
        now = failing(shaft({"requirements": needs | {"loads": loads}, "choices": choices}))
        assert failed <= now
        failed = now
    assert failed
