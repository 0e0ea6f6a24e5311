"""The shaft, the eccentric and the gear, each built alone."""

import math
from pathlib import Path

import pytest

import machwright

PARTS = Path(__file__).parents[2] / "parts"


def build(kind, **tables):
    return machwright.build({"format": 1, "kind": kind, **tables})


@pytest.mark.parametrize("name", ["shaft", "eccentric", "gear"])
def test_each_example_builds_with_a_clean_sheet(name, tmp_path, read_step):
    result = machwright.build(PARTS / f"{name}.toml")
    written = result.write(tmp_path)
    assert result.ok
    assert not written.drawing_findings
    [volume] = read_step(tmp_path / "assembly.step").volumes.values()
    assert volume * 7.85e-6 == pytest.approx(result.bom[0].unit_mass_kg, rel=1e-4)


def test_the_pinion_shaft_has_its_published_mass_and_the_right_reactions():
    result = machwright.build(PARTS / "shaft.toml")
    assert result.mass_properties.mass == pytest.approx(23, rel=0.05)
    # Upright, its weight adds nothing to the published figures.
    result = machwright.build(PARTS / "shaft.toml", {"requirements.gravity": "-z"})
    assert result.values["first_reaction"].value == pytest.approx(2276, rel=0.01)
    assert result.values["bending_moment"].value == pytest.approx(599, rel=0.01)


def test_a_shaft_from_its_loads_is_the_thinnest_that_holds():
    sized = build("shaft")
    thinner = build("shaft", choices={"bearing_diameter": sized.values["bearing_diameter"].value - 5})
    assert sized.ok
    assert not thinner.ok


def test_the_eccentric_gives_its_force():
    result = machwright.build(PARTS / "eccentric.toml")
    assert result.values["dynamic_force"].value == pytest.approx(
        4.214 * (1570 * math.pi / 30) ** 2 / 1000, rel=2e-3
    )


def test_a_gear_grows_with_its_torque():
    light, heavy = (build("gear", requirements={"torque": torque, "speed": 300}) for torque in (300, 2000))
    assert light.ok
    assert heavy.ok
    assert heavy.mass_properties.mass > light.mass_properties.mass


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"choices.bore_diameter": 70}, "choices.bore_diameter: Ø70 with its keyway leaves a wall"),
        ({"choices.keyways[1].start": 200}, "choices.keyways: the one from 200 to 270 mm"),
        ({"choices.fillet": 6}, "choices.fillet: R6 does not fit"),
        ({"requirements.loads[2].torque": 600}, "torques must add up to 0"),
    ],
)
def test_a_shaft_that_cannot_be_turned_names_file_key_and_cause(overrides, message):
    with pytest.raises(machwright.SpecError, match=f"shaft.toml.*{message}"):
        machwright.build(PARTS / "shaft.toml", overrides)
