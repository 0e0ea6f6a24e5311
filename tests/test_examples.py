"""The examples are machines that a user could have written."""

import ast
import json
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parent.parent / "examples"
CONNECTIONS = {
    "conveyor_drum": {"weld", "hub", "bearing", "bolts"},
    "jib_crane": {"weld", "pin", "hub", "bearing", "bolts"},
    "hydraulic_press": {"weld", "pin", "bolts"},
}
pytestmark = pytest.mark.parametrize("name", CONNECTIONS)


def test_it_is_short_and_uses_public_names_alone(name):
    text = (EXAMPLES / f"{name}.py").read_text(encoding="utf-8")
    assert len(text.splitlines()) <= 150
    nodes = list(ast.walk(ast.parse(text)))
    imported = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    imported += [each.name for node in nodes if isinstance(node, ast.Import) for each in node.names]
    foreign = {module for module in imported if module.partition(".")[0] not in sys.stdlib_module_names}
    assert foreign <= {"machwright", "machwright.elements", "machwright.kit"}


def test_it_holds_and_draws_cleanly(name, tmp_path):
    command = [sys.executable, EXAMPLES / f"{name}.py", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    record = json.loads((tmp_path / "result.json").read_bytes())
    assert record["drawing_findings"] == []
    assert {"assembly.step", "drawings.pdf", "bom.csv", "report.html"} <= set(record["files"])
    assert {one["kind"] for one in record["connections"] if one["checks"]} >= CONNECTIONS[name]
    assert [one["id"] for one in record["connections"] if not one["checks"] and "unloaded" not in one] == []
