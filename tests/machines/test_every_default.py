"""What must hold for the default of every machine."""

import json
from collections import Counter

import pytest

from machwright.sizing.registry import KINDS

pytestmark = pytest.mark.parametrize(
    "kind", [kind.name for kind in KINDS.values() if kind.category == "machine"]
)


def test_it_holds_and_draws_cleanly(default_build, kind):
    result, folder = default_build(kind)
    assert [check.id for check in result.checks if check.status == "fail"] == []
    assert (result.limits, result.interferences, result.floating) == ((), (), ())
    assert len({check.id for check in result.checks}) == len(result.checks)
    assert json.loads((folder / "result.json").read_bytes())["drawing_findings"] == []


def test_it_says_what_it_leaves_out(solved, kind):
    result = solved(f"assemblies/{kind}.toml")
    assert [check.id for check in result.checks if "leaves out" not in check.method] == []
    assert result.not_checked


def test_its_model_holds_the_solids_of_its_bom(default_build, read_step, kind):
    result, folder = default_build(kind)
    step = read_step(folder / "assembly.step")
    assert Counter(leaf.name.split()[0] for leaf in step.leaves) == {
        line.number: line.quantity for line in result.bom
    }
