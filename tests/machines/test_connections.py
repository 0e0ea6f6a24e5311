"""In the five machines, parts meet only through connections."""

import ast
import json
import re
from pathlib import Path

import pytest

from machwright import machines
from machwright.model.ledger import Ledger
from machwright.sizing.registry import KINDS

pytestmark = pytest.mark.parametrize(
    "kind", [kind.name for kind in KINDS.values() if kind.category == "machine"]
)

# By the BOM's own words, so that a family that forgets to declare itself is found too.
SMALL_PART = re.compile(
    r"^(hexagon|socket|set screw|nut|washer|parallel key|key|circlip|split pin|linch pin|pillow block)\b"
    r"|\b(pin|bearing|bush)( [\dØ]\S*)?$",
    re.IGNORECASE,
)
# What places a part or cuts a joint's holes without a connection, and what makes a connection's own parts.
BY_COORDINATES = {
    *("Instance", "Assembly", "Weld", "HeldPin", "weldment", "fillet", "butt", "within"),
    *("fasteners", "far_holes", "clearance_holes", "small_parts", "fittings"),
    *("hex_bolt", "socket_screw", "nut", "washer", "oil_plug", "bearing_part", "plain_bush", "split_pin"),
    *("Fastener", "Key", "Circlip", "Bearing", "Pin", "HeadedPin"),
}


@pytest.fixture
def ledger(solved, kind):
    result = solved(f"assemblies/{kind}.toml")
    return Ledger(result.assembly, result.checks)


def test_every_bolt_key_pin_and_bearing_belongs_to_a_connection(ledger):
    owned = tuple(f"{role}/" for joined in ledger.assembly.all_connections for role in joined.own)
    small = [
        leaf
        for leaf in ledger.assembly.leaves()
        if leaf.part.comes_with_connection or SMALL_PART.search(leaf.part.name)
    ]
    assert len(small) > 20
    assert {leaf.part.name for leaf in small if not f"{leaf.role}/".startswith(owned)} == set()


def test_its_package_makes_none_of_them_itself(kind):
    made = []
    for path in Path(machines.__file__).with_name(kind.replace("-", "_")).glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        # A table's row of the same name is only a set of sizes.
        rows = {
            name.name
            for node in nodes
            if isinstance(node, ast.ImportFrom) and node.module.startswith("machwright.standards")
            for name in node.names
        }
        for call in (node.func for node in nodes if isinstance(node, ast.Call)):
            name = getattr(call, "id", None) or getattr(call, "attr", None)
            is_own_method = name in ("within", "weldment") and isinstance(call, ast.Attribute)
            if name in BY_COORDINATES - rows and not is_own_method:
                made.append(f"{path.name}:{call.lineno} {name}")
    assert made == []


def test_every_connection_is_checked_or_says_why_not(ledger):
    assert [joined.role for joined in ledger.forgotten] == []


def test_no_connection_locks_a_joint(ledger):
    assert list(ledger.locked_joints()) == []


def test_every_instance_has_a_role_of_its_own(ledger):
    nodes = ledger.assembly.nodes
    assert [node.role for node in nodes if not node.instance.role] == []
    assert len({node.role for node in nodes}) == len(nodes)


def test_the_record_ties_checks_and_connections_to_parts(default_build, kind):
    record = json.loads((default_build(kind)[1] / "result.json").read_bytes())
    numbers, ids = {part["number"] for part in record["parts"]}, {check["id"] for check in record["checks"]}
    for each in (*record["checks"], *record["connections"]):
        assert each["parts"], each["id"]
        assert set(each["parts"]) <= numbers
    for connection in record["connections"]:
        assert set(connection["checks"]) <= ids
        assert bool(connection["checks"]) != ("unloaded" in connection)
    torques = [one["torque_nm"] for one in record["connections"] if one["kind"] == "bolts" and one["checks"]]
    assert min(torques) > 0


def test_it_keeps_its_checks_and_its_mass(solved, kind):
    """defaults.json was recorded at commit 1477e46. Change it only with the design."""
    recorded = json.loads(Path(__file__).with_name("defaults.json").read_bytes())[kind]
    result = solved(f"assemblies/{kind}.toml")
    assert set(recorded["checks"]) - {check.id for check in result.checks} == set()
    assert result.mass_properties.mass == pytest.approx(recorded["mass_kg"], rel=0.02)
