"""Catalogues, machines of other packages, the JSON Schema and the reference of keys."""

import json
import os
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path

import jsonschema
import pytest

import machwright
from machwright import SpecError
from machwright.sizing.registry import KINDS

ROOT = Path(__file__).parents[2]
WINCH = ROOT / "examples" / "winch"


@pytest.fixture
def with_catalogue(tmp_path):
    def spec(rows, material="S355J2"):
        (tmp_path / "steels.csv").write_text(rows, "utf-8")
        (tmp_path / "own.toml").write_text(
            f'kind = "eccentric"\nchoices.material = "{material}"\ncatalogues.materials = "steels.csv"\n'
        )
        return tmp_path / "own.toml"

    return spec


def density_in(result):
    [part] = result.assembly.quantities()
    return result.mass_properties.mass / part.build().Volume() * 1e9


def test_a_catalogue_overrides_a_row_for_its_own_spec_alone(with_catalogue):
    result = machwright.build(with_catalogue("Our steels\nName;Density\nS355J2;7700,5\n"))
    assert density_in(result) == pytest.approx(7700.5)
    assert any("steels.csv" in each for each in result.assumptions)
    assert density_in(machwright.build({"kind": "eccentric"})) == pytest.approx(7850)


def test_a_catalogue_adds_a_row_that_a_pin_can_name(with_catalogue, tmp_path):
    rows = "name,group,density,elastic_modulus,poisson,tensile_strength,yield_strength,weldable\n"
    result = machwright.build(
        with_catalogue(rows + "Heavy,structural steel,9000,2e5,0.3,600,400,yes", "Heavy")
    )
    assert density_in(result) == pytest.approx(9000)
    assert result.write(tmp_path / "out").drawing_findings == ()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("name,densty\nS355J2,1", "unknown column 'densty'; did you mean 'density'"),
        ("name,density\nS355J2,-1", "line 2: density: must be a number above 0"),
        ("name,density\nNew,7000", "line 2: a new row of materials also needs group"),
        ("name,density\nS355J2,7000\ns355j2,7100", "line 3: .* twice"),
    ],
)
def test_a_bad_catalogue_names_its_line(with_catalogue, rows, message):
    with pytest.raises(SpecError, match=rf"steels\.csv: {message}"):
        machwright.load_spec(with_catalogue(rows))


@pytest.fixture
def with_winch(tmp_path):
    """Runs the command with the tutorial's package installed, and a broken one beside it."""
    points = tomllib.loads((WINCH / "pyproject.toml").read_text())["project"]["entry-points"]
    [(group, entries)] = points.items()
    (info := tmp_path / "winch-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Name: winch\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(f"[{group}]\nwinch = {entries['winch']}\nbroken = absent:KIND\n")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (tmp_path, WINCH, *sys.path)))}
    return lambda *arguments: subprocess.run(
        [sys.executable, "-m", "machwright", *arguments], env=environment, capture_output=True, text=True
    )


def test_the_tutorial_winch_gets_the_loop_checks_drawings_and_bom(with_winch, tmp_path):
    assert len((WINCH / "winch.py").read_text("utf-8").splitlines()) < 150
    spec, out = tmp_path / "winch.toml", tmp_path / "out"
    spec.write_text('kind = "winch"\nrequirements.pull = "12 kN"\n')
    assert with_winch("build", spec, "--out", out).returncode == 0
    built = json.loads((out / "result.json").read_bytes())
    force = built["checks"][0]["terms"][0]["value"]
    assert force == pytest.approx(12_000 + 9.81 * built["loop"][-1]["spool_kg"])
    # d³ = 32 · 12.1 kN · 21 mm / (π · 163 MPa) asks for 25.1 mm.
    assert (built["values"]["axle"]["value"], built["drawing_findings"]) == (30, [])
    assert {"drawings/WI-0201.dxf", "bom.xlsx", "report.html"} <= set(built["files"])


def test_a_broken_package_harms_no_other_kind(with_winch):
    listed = with_winch("list")
    assert (listed.returncode, "Small pulling winch" in listed.stdout) == (0, True)
    assert "kind 'broken': its package cannot be loaded" in listed.stderr


@pytest.mark.parametrize("kind", list(KINDS))
def test_the_schema_takes_our_specs_and_no_unknown_key(run, kind):
    schema = json.loads(run("schema", kind)[1])
    jsonschema.Draft7Validator.check_schema(schema)
    paths = [*ROOT.glob(f"assemblies/**/{kind}.toml"), *ROOT.glob(f"parts/{kind}.toml")]
    for text in (run("new", kind)[1], *(path.read_text("utf-8") for path in paths)):
        jsonschema.validate(tomllib.loads(text), schema)
    with pytest.raises(jsonschema.ValidationError, match="sped"):
        jsonschema.validate({"kind": kind, "requirements": {"sped": 1}}, schema)


def test_the_reference_of_keys_is_up_to_date():
    tool = runpy.run_path(str(ROOT / "tools" / "spec_reference.py"))
    assert tool["PAGE"].read_text("utf-8") == tool["page"](), "run python tools/spec_reference.py"
