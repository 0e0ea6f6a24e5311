"""What commit bb5cf3c released stays. format-1.json was written there by tools/released_surface.py."""

import json
import math
import runpy
from pathlib import Path

import pytest

from machwright import load_spec
from machwright.export.record import blank_record
from machwright.sizing.registry import KINDS

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "format-1.json").read_text(encoding="utf-8"))
TODAY = runpy.run_path(str(HERE.parents[1] / "tools" / "released_surface.py"))


def takes_the_same_calls(released, today):
    if released is None:
        return True
    by_position = [name.rstrip("=") for name in released if not name.startswith("*")]
    now_by_position = [name.rstrip("=") for name in today if not name.startswith("*")]
    names, now_names = ({name.strip("*=") for name in each} for each in (released, today))
    needed, now_needed = (
        {name.lstrip("*") for name in each if name[-1] != "="} for each in (released, today)
    )
    return now_by_position[: len(by_position)] == by_position and names <= now_names and now_needed <= needed


@pytest.mark.parametrize(
    ("today", "is_kept"),
    [
        (["a", "b=", "c=", "*d=", "*e="], True),
        (["b=", "a", "*d="], False),
        (["a", "b", "*d="], False),
        (["a", "*b=", "*d="], False),
        (["a", "b="], False),
        (["a", "b=", "*d=", "*e"], False),
    ],
)
def test_a_changed_signature_is_noticed(today, is_kept):
    assert takes_the_same_calls(["a", "b=", "*d="], today) == is_kept


def test_public_names_and_their_arguments():
    today = TODAY["python_names"]()
    assert RELEASED["python"].keys() - today.keys() == set()
    assert [
        name for name, old in RELEASED["python"].items() if not takes_the_same_calls(old, today[name])
    ] == []


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_flags(command):
    assert set(RELEASED["flags"][command]) <= set(TODAY["flags"]()[command])


def takes_the_same_values(released, today):
    def span(key):
        return key.get("ge", key.get("gt", -math.inf)), key.get("le", key.get("lt", math.inf))

    return (
        today.get("unit") == released.get("unit")
        and span(today)[0] <= span(released)[0]
        and span(today)[1] >= span(released)[1]
        and set(released.get("options", ())) <= set(today.get("options", ()))
    )


@pytest.mark.parametrize("kind", RELEASED["spec"])
def test_spec_keys_keep_their_units_and_ranges(kind):
    released, today = RELEASED["spec"][kind], TODAY["spec_keys"](KINDS[kind].spec_class())
    assert released.keys() - today.keys() == set()
    assert [key for key, old in released.items() if not takes_the_same_values(old, today[key])] == []
    # A table that is new may need what it likes.
    tables = {key.rpartition(".")[0] for key in released}
    needed = {key for key, each in today.items() if each.get("required") and key.rpartition(".")[0] in tables}
    assert [key for key in needed if not released.get(key, {}).get("required")] == []


def test_keys_of_the_record():
    assert set(RELEASED["record"]) <= blank_record(load_spec({"kind": "shaft"})).keys()


@pytest.mark.parametrize("path", RELEASED["designs"])
def test_value_names_loop_keys_and_check_ids(solved, path):
    released, today = RELEASED["designs"][path], TODAY["names_of"](solved(path))
    assert released["values"].items() <= today["values"].items()
    assert set(released["loop"]) <= set(today["loop"])
    # A default is sized anew, so that a notch or a member that had a check may be gone.
    if Path(path).parent.name != "assemblies":
        assert [id for id in released["checks"] if id not in today["checks"]] == []
