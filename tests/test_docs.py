"""The pages' commands and code run as they stand, and teach public names alone."""

import ast
import importlib
import inspect
import json
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from machwright.kit import Design

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
PROGRAMS = {"machwright": [sys.executable, "-m", "machwright"], "python": [sys.executable]}


def blocks(page):
    """The language and the text of each block of code."""
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def code_of(path):
    if path.suffix == ".py":
        return path.read_text("utf-8")
    return "\n\n".join(text for language, text in blocks(path) if language == "python")


def named(path):
    return path.relative_to(ROOT).as_posix()


def follow(page, folder):
    """Run a page's commands but those that install, and find each line of its samples in what they print."""
    for name in ("assemblies", "examples", "parts"):
        shutil.copytree(ROOT / name, folder / name)
    printed = ""
    for language, text in blocks(page):
        if language == "toml":
            (folder / re.search(r"Save this as `(.+?)`", page.read_text("utf-8"))[1]).write_text(text)
        elif language == "sh":
            printed = "".join(_run(line, folder) for line in text.splitlines() if ".venv" not in line)
        elif language == "text":
            for line in set(text.splitlines()) - {"…"}:
                assert line in printed.splitlines(), printed


def _run(line, folder):
    program, *arguments = shlex.split(line, comments=True)
    command = PROGRAMS[program] + arguments
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == (1 if "# exits 1" in line else 0), line + done.stdout + done.stderr
    return done.stdout + done.stderr


def test_getting_started_runs_and_prints_its_samples(tmp_path):
    follow(DOCS / "getting-started" / "index.md", tmp_path)
    assert {"report.html", "drawings.pdf"} <= {path.name for path in (tmp_path / "outputs/gear").iterdir()}


def test_the_commands_of_the_readme_run(tmp_path):
    follow(ROOT / "README.md", tmp_path)
    assert (tmp_path / "check.html").exists()


def test_the_tutorial_builds_its_stand(tmp_path):
    page = DOCS / "getting-started" / "own-machine.md"
    (tmp_path / "motor_stand.py").write_text(code_of(page), "utf-8")
    follow(page, tmp_path)
    record = json.loads((tmp_path / "outputs/motor-stand/result.json").read_bytes())
    assert record["drawing_findings"] == []
    assert record["loop"][-1]["total_mass_kg"] == pytest.approx(record["mass_kg"])
    assert [one["id"] for one in record["connections"] if not one["checks"]] == ["anchors"]


@pytest.mark.parametrize("page", list(filter(code_of, sorted(DOCS.glob("elements/*.md")))), ids=named)
def test_the_examples_of_an_element_size_themselves_and_pass(page):
    names = {"__name__": "page"}
    exec(code_of(page), names)
    examples = [one for one in names.values() if inspect.isfunction(one) and one.__module__ == "page"]
    assert examples
    for example in examples:
        design = Design("Example")
        example(design)
        design.item()
        assert [check.id for check in design.evaluation().checks if check.status == "fail"] == []


def private_names(code):
    nodes = list(ast.walk(ast.parse(code)))
    modules, used = {}, []
    for node in nodes:
        if isinstance(node, ast.Import):
            modules |= {each.asname or each.name: each.name for each in node.names}
        elif isinstance(node, ast.ImportFrom):
            modules |= {each.asname or each.name: f"{node.module}.{each.name}" for each in node.names}
    used += modules.values()
    for node in nodes:
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in modules:
            used.append(f"{modules[node.value.id]}.{node.attr}")
    return sorted({name for name in used if name.startswith("machwright.") and not _is_public(name)})


def _is_public(name):
    """Of a name, or of what one of its attributes belongs to."""
    found = re.match(r"(machwright(?:\.kit|\.elements(?:\.\w+)?)?)(?:\.(\w+))?", name)
    return not found[2] or found[2] in importlib.import_module(found[1]).__all__


def test_private_names_are_found():
    code = (
        "from machwright.elements import bolts\nfrom machwright.model import Group\nbolts.nut, bolts.Bolted"
    )
    assert private_names(code) == ["machwright.elements.bolts.nut", "machwright.model.Group"]


def test_the_pages_and_the_examples_use_public_names_alone():
    paths = [*PAGES, *(ROOT / "examples").rglob("*.py")]
    assert {named(path): names for path in paths if (names := private_names(code_of(path)))} == {}


def test_the_files_that_the_pages_name_exist():
    pattern = r"(?<![\w/-])(?:tests|tools|examples|parts|assemblies|benchmarks|src)/[\w/.-]*\w"
    paths = {path for page in PAGES for path in re.findall(pattern, page.read_text("utf-8"))}
    paths |= set(re.findall(r"\]\((docs/[^)#]+)", PAGES[0].read_text("utf-8")))
    paths |= {line.partition("::")[0] for line in (ROOT / "tests/quick.txt").read_text().splitlines()}
    # Capitals stand for a name of the reader's.
    assert [path for path in paths if path == path.lower() and not (ROOT / path).exists()] == []


def test_the_quick_tests_touch_every_element():
    listed = set(re.findall(r"^tests/elements/(\w+)", (ROOT / "tests/quick.txt").read_text(), re.MULTILINE))
    packages = {path.parent.name for path in ROOT.glob("src/machwright/elements/*/__init__.py")}
    assert listed >= packages == set(importlib.import_module("machwright.elements").__all__)


def test_the_reference_of_names_is_up_to_date():
    pages = runpy.run_path(str(ROOT / "tools" / "element_reference.py"))["pages"]()
    written = [DOCS / "reference" / "python.md", *DOCS.glob("reference/elements/*")]
    assert {path: path.read_text("utf-8") for path in written} == pages, "run tools/element_reference.py"


@pytest.mark.parametrize("kind", ["pile-driver", "gantry-crane", "post-driver", "spring-rig"])
def test_the_validation_states_the_total_mass_that_is_built(kind, solved):
    page = (DOCS / "evidence" / "validation.md").read_text("utf-8")
    section = page.partition(f"\n## {kind.replace('-', ' ').capitalize()}\n")[2]
    stated = float(re.search(r"^\| Total \| [\d.]+ \| ([\d.]+) \|", section, re.MULTILINE)[1])
    assert solved(f"assemblies/published/{kind}.toml").mass_properties.mass == pytest.approx(stated, rel=5e-3)
