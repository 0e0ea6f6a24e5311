"""The spring and the spring nest, each built alone."""

from pathlib import Path

import pytest

import machwright
from machwright.errors import SizingError, SpecError

PARTS = Path(__file__).parents[3] / "parts"


def build(kind, choices=None, **requirements):
    return machwright.build(
        {"format": 1, "kind": kind, "requirements": requirements, "choices": choices or {}}
    )


def values(result, *names):
    return tuple(result.values[name].value for name in names)


def flagged(result):
    return {check.id: check.status for check in result.checks if check.status != "pass"}


def test_the_example_nest(tmp_path, read_step):
    spec = machwright.load_spec(PARTS / "spring-nest.toml")
    assert spec == machwright.load_spec({"kind": "spring-nest"})
    result = machwright.build(PARTS / "spring-nest.toml")
    assert values(result, "outer_mean_diameter", "inner_mean_diameter") == (200, 130)
    assert values(result, "nest_rate", "nest_force") == pytest.approx((1271, 70.4), rel=0.01)
    assert flagged(result) == {}
    assert result.ok
    assert not result.write(tmp_path).drawing_findings
    volumes = read_step(tmp_path / "assembly.step").volumes
    assert sum(volumes.values()) * 7.85e-6 == pytest.approx(result.mass_properties.mass, rel=1e-4)
    outer, inner = (leaf.part for leaf in result.assembly.leaves({"deflection": 76})[1:])
    assert (outer.length, inner.length, outer.hand, inner.hand) == (188, 188, "right", "left")


def test_a_nest_that_fails_in_fatigue_names_the_swing_and_not_the_travel():
    result = build("spring-nest", outer_mean_diameter=162, inner_mean_diameter=90)
    named = {each.key.rpartition(".")[2] for each in result.deciding_defaults}
    assert named >= {"service_load", "load_swing"}
    assert not named & {"travel", "frequency", "seating", "bump_stop", "outer_hand"}


def test_the_example_spring(tmp_path):
    result = machwright.build(PARTS / "spring.toml")
    assert values(result, "wire_diameter", "active_coils") == (29, 4.2)
    assert values(result, "surge_frequency") == pytest.approx((94.6,), rel=0.01)
    assert result.ok
    assert not result.write(tmp_path).drawing_findings


def test_two_load_points_and_a_bore_give_a_cold_coiled_spring():
    result = build(
        "spring",
        {"coiling": "cold"},
        preload=100,
        preloaded_length=70,
        load=250,
        loaded_length=55,
        housing=32,
    )
    bar, diameter, rate, free = values(result, "wire_diameter", "mean_diameter", "rate", "free_length")
    assert (rate, free) == pytest.approx((10, 80), rel=0.01)
    assert 30 < diameter + bar < 32
    assert flagged(result).keys() <= {"spring.gap"}


def test_given_dimensions_are_only_checked():
    assert build("spring", {"wire_diameter": 29, "active_coils": 4.2}).ok
    result = build("spring", {"wire_diameter": 32, "active_coils": 6.2}, travel=76)
    assert flagged(result)["spring.travel"] == "fail"
    assert not result.ok


@pytest.mark.parametrize(
    ("kind", "choices", "requirements", "error", "message"),
    [
        ("spring", {"wire_diameter": 4, "coiling": "hot"}, {}, SpecError, "wire_diameter.*from 10 to 50"),
        ("spring", {}, {"rate": 10, "free_length": 72}, SpecError, "requirements.load: is missing"),
        ("spring", {}, {"free_length": 72, "mean_diameter": 27}, SizingError, "requirements.load = 24500 N"),
        ("spring", {}, {"rate": 10, "travel": 30, "preload": 400}, SpecError, "taken as 300 N"),
        ("spring", {}, {"load": 100, "rod": 30, "housing": 20}, SpecError, "rod must be less"),
        ("spring-nest", {}, {"inner_free_length": 200}, SpecError, "inner_loaded_length is left out.*206 mm"),
        ("spring", {}, {"loaded_length": 300}, SpecError, "loaded_length must be less"),
        ("spring", {}, {"preload": 30000}, SpecError, "preload must be less"),
        ("spring", {"wire_diameter": 40}, {}, SizingError, "is solid at"),
        ("spring", {"coiling": "cold"}, {}, SizingError, "no cold-coiled bar"),
        ("spring-nest", {}, {"inner_free_length": 264}, SpecError, "inner_free_length must be less"),
        (
            "spring-nest",
            {},
            {"inner_mean_diameter": 140, "outer_mean_diameter": 162},
            SizingError,
            "does not go into",
        ),
    ],
)
def test_what_cannot_be_made_is_refused(kind, choices, requirements, error, message):
    with pytest.raises(error, match=message):
        build(kind, choices, **requirements)
