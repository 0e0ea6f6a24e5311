"""--pose, on the stand with a post that slides over its base."""

import json
from dataclasses import replace

import pytest

import machwright
from machwright.model.motion import Coordinate, Joint
from machwright.model.placement import X
from machwright.sizing.registry import KINDS


@pytest.fixture
def sliding(stand, monkeypatch):
    machine = KINDS["stand"].machine
    standing = machine.assemble

    def assemble(self, design):
        top = standing(self, design)
        base, first, second, *pads = top.children
        children = (base, first, replace(second, joint=Joint("sliding", "side shift", axis=X)), *pads)
        return replace(top, children=children, coordinates=(Coordinate("side shift", "mm", -20, 150),))

    monkeypatch.setattr(machine, "assemble", assemble)
    return stand


def test_a_pose_changes_the_model_and_its_centre_and_nothing_else(
    sliding, run, tmp_path, contents, read_step
):
    out = tmp_path / "out"
    assert run("build", sliding, "--out", out, "--jobs", 1)[0] == 0
    at_rest, model = contents(out), read_step(out / "assembly.step")
    status, printed = run("build", sliding, "--out", out, "--only", "step,bom", "--pose", "side_shift=0,12 m")
    assert status == 0
    assert "Pose: side shift = 120 mm" in printed
    posed = contents(out)
    # The report shows the old pose, so it cannot stay.
    assert at_rest.keys() - posed.keys() == {"report.html", "model.glb"}
    assert {name for name in posed if posed[name] != at_rest[name]} == {"assembly.step", "result.json"}

    moved = read_step(out / "assembly.step")
    assert moved.products == model.products
    shifts = [
        b.solid.Center().x - a.solid.Center().x for a, b in zip(model.leaves, moved.leaves, strict=True)
    ]
    assert shifts == pytest.approx([0, 0, 0, 120, 120, 0, 0, 0, 0], abs=1e-6)

    before, after = (json.loads(files["result.json"]) for files in (at_rest, posed))
    post = (60 * 60 + 50 * 100) * 10 * 7850e-9
    assert (after["pose"], after["drawing_findings"]) == ({"side shift": 120}, [])
    assert after["coordinates"] == {"side shift": {"unit": "mm", "low": -20, "high": 150}}
    shift = after["centre_of_mass_mm"][0] - before["centre_of_mass_mm"][0]
    assert shift == pytest.approx(120 * post / after["mass_kg"], abs=1e-5)
    body = after["bodies"][1]
    assert (body["path"], body["mass_kg"]) == ("Post #2", pytest.approx(post))
    assert body["centre_of_mass_mm"][0] == pytest.approx(120)

    # A model in another pose is not left beside a record of this one.
    assert run("build", sliding, "--out", out, "--only", "bom")[0] == 0
    assert set(at_rest) - set(contents(out)) == {"assembly.step", "model.glb", "report.html"}


@pytest.mark.parametrize(
    ("pose", "message"),
    [
        ("side shift=151", "side shift = 151 mm is outside its range of -20 to 150 mm"),
        ("side shift=-1 in", "side shift = -25.4 mm is outside its range"),
        ("side shift=1e999", "outside its range"),
        ("tilt=3", "unknown coordinate 'tilt'. The coordinates are side shift (-20 to 150 mm)"),
        ("side shift=3 deg", "wrong unit"),
        ("side shift=nan", "is not a number"),
        ("side shift=1,side-shift=2", "given twice"),
        ("side shift", "is not NAME=VALUE"),
    ],
)
def test_a_bad_pose_is_bad_input(sliding, run, tmp_path, pose, message):
    status, printed = run("build", sliding, "--out", tmp_path / "out", "--jobs", 1, "--pose", pose)
    assert status == 2
    assert message in printed
    assert not (tmp_path / "out").exists()


def test_a_result_is_posed_without_being_built_again(sliding):
    result = machwright.build(sliding, pose={"side shift": "5 cm"})
    rest = result.posed(None)
    assert (result.pose, rest.pose) == ({"side shift": 50}, {})
    assert rest.verification is result.verification
    assert result.mass_properties.centre[0] > rest.mass_properties.centre[0]
    with pytest.raises(machwright.SpecError, match="is not a number"):
        result.posed({"side shift": True})
