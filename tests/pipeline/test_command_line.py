import io
import json
import subprocess
import sys
from importlib.metadata import version

import pytest

import machwright
from machwright import drawing
from machwright.cli import main
from machwright.pipeline import writing
from machwright.sizing.registry import KINDS


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def build(run, stand, out):
    return lambda *arguments: run("build", stand, "--out", out, "--jobs", 1, *arguments)


def record(folder):
    return json.loads((folder / "result.json").read_text())


def sheets_are_stamped(folder):
    (stamped,) = {"FAILED" in path.read_text("utf-8") for path in (folder / "drawings").iterdir()}
    return stamped


def test_a_good_build_exits_0_and_says_what_it_made(run, stand, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, printed = run("build", stand, "--jobs", 1)
    assert status == 0
    for line in (
        "9 parts in 4 BOM lines",
        "Checks: 1 pass, 0 warn, 0 fail",
        "(at most 144 kg)",
        "outputs/stand",
    ):
        assert line in printed
    assert "Statistics on Transfer" not in printed
    assert not sheets_are_stamped(tmp_path / "outputs" / "stand")


def test_a_duty_beyond_the_tables_is_written_stamped_and_names_its_limit(build, out):
    status, printed = build("--set", "requirements.load=1 t")
    assert status == 1
    (limit,) = record(out)["limits"]
    assert "no base plate in the tables meets this duty" in limit
    assert limit in printed
    assert record(out)["ok"] is False
    assert (out / "assembly.step").exists()
    assert sheets_are_stamped(out)


def test_a_pin_that_fails_its_check_exits_1(build, out):
    status, printed = build("--set", "choices.thickness=8", "--only", "bom")
    assert (status, record(out)["checks"][0]["status"], record(out)["limits"]) == (1, "fail", [])
    assert "FAILED: 1 failed check" in printed


def test_an_interference_is_reported_with_parts_volume_and_place(build, out):
    status, printed = build("--set", "choices.post_lift=-1", "--set", "choices.posts=1")
    (found,) = record(out)["interferences"]
    assert status == 1
    assert sorted(found["numbers"]) == ["ST-0001", "ST-0101"]
    assert [found["volume_mm3"], *found["place_mm"]] == pytest.approx([3600, -100, 0, 11.5])
    assert "3600.0 mm³ at (-100.0, 0.0, 11.5)" in printed
    assert sheets_are_stamped(out)


def test_a_floating_part_exits_1(build, out):
    status, printed = build("--set", "choices.post_lift=3", "--set", "choices.posts=1", "--only", "bom")
    assert (status, [found["number"] for found in record(out)["floating"]]) == (1, ["ST-0101", "ST-0102"])
    assert "Post / Foot floats" in printed


def test_what_cannot_be_sized_is_recorded_but_never_over_an_earlier_build(build, out, contents):
    status, printed = build("--set", "choices.posts=4")
    assert (status, record(out)["ok"], record(out)["limits"]) == (1, False, ["the base has room for 3 posts"])
    assert "room for 3 posts" in printed
    keys = set(record(out))
    assert build("--only", "bom")[0] == 0
    assert keys == set(record(out)) - {"fingerprint"}
    before = contents(out)
    status, printed = build("--set", "choices.posts=4")
    assert (status, contents(out)) == (1, before)
    assert "still has the earlier build" in printed


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            ("--set", "requirements.load=0"),
            "stand.toml: requirements.load (from --set): 0 kg is out of range",
        ),
        (
            ("--set", "choices.posts=0", "--set", "choices.post_lift=1"),
            "stand.toml: choices.post_lift: there",
        ),
        (("--only", "stp"), "unknown output 'stp'; did you mean 'step'?"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(build, out, arguments, message):
    status, printed = build(*arguments)
    assert status == 2
    assert message in printed
    assert not out.exists()


@pytest.mark.parametrize(
    ("name", "first_stage_left_out"), [("bom.csv", "size"), ("cut/ST-0001.dxf", "verify")]
)
def test_a_file_in_the_way_is_refused_before_the_long_work(build, out, contents, name, first_stage_left_out):
    (out / name).parent.mkdir(parents=True)
    (out / name).write_text("mine")
    status, printed = build()
    assert (status, contents(out)) == (2, {name: b"mine"})
    assert f"  {first_stage_left_out} " not in printed


@pytest.mark.parametrize(
    ("fault", "status", "message"),
    [(RuntimeError("oops"), 3, "RuntimeError: oops"), (KeyboardInterrupt(), 130, "interrupted")],
)
def test_a_fault_or_ctrl_c_shows_no_traceback_and_keeps_the_earlier_build(
    build, out, contents, monkeypatch, fault, status, message
):
    def broken(*_):
        raise fault

    build("--only", "bom")
    before = contents(out)
    monkeypatch.setattr(writing, "workbook", broken)
    monkeypatch.delenv("MACHWRIGHT_DEBUG", raising=False)
    found, printed = build("--set", "requirements.load=200")
    assert (found, contents(out)) == (status, before)
    assert message in printed
    assert "Traceback" not in printed


def test_a_fault_in_a_drawing_names_its_item(build, out, monkeypatch):
    monkeypatch.setattr(drawing, "draw_item", lambda *_: 1 / 0)
    status, printed = build()
    assert (status, out.exists()) == (3, False)
    assert "While drawing ST-0000 Stand" in printed


def test_debugging_shows_the_traceback(build, monkeypatch):
    monkeypatch.setattr(writing, "bom_csv", lambda lines: 1 / 0)
    monkeypatch.setenv("MACHWRIGHT_DEBUG", "1")
    assert "Traceback" in build("--only", "bom")[1]


def test_an_ascii_terminal_gets_symbols_spelled_out(stand, out, monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr(sys, "stdout", terminal)
    assert (
        main(["build", str(stand), "--out", str(out), "--only", "bom", "--set", "document.title=Č Ø5"]) == 0
    )
    assert b"C D5: " in terminal.buffer.getvalue()
    assert b"Load sigma on the base" in terminal.buffer.getvalue()


@pytest.mark.parametrize("kind", list(KINDS))
def test_each_kind_is_listed_and_its_starter_loads_as_its_defaults(run, tmp_path, kind):
    path = tmp_path / "specs" / "new.toml"
    assert KINDS[kind].summary in run("list")[1]
    assert run("new", kind, "-o", path)[0] == 0
    assert run("new", kind) == (0, path.read_text("utf-8"))
    assert machwright.load_spec(path) == machwright.load_spec({"kind": kind})


def test_new_overwrites_nothing_and_suggests_a_kind(run, stand):
    status, printed = run("new", "stand", "-o", stand)
    assert (status, stand.read_text()) == (2, 'kind = "stand"\n')
    assert "already exists" in printed
    status, printed = run("new", "stnd")
    assert status == 2
    assert "did you mean 'stand'?" in printed


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--help"], 0, "exit status"),
        (["--version"], 0, f"machwright {version('machwright')}"),
        (["list"], 0, "pile-driver"),
        (["new", "pile-driver"], 0, "dynamic_force"),
        (["build", "bad.toml"], 2, "bad.toml: requirements.sped: unknown key; did you mean 'speed'?"),
        (["build", "bad.toml", "--jobs", "0"], 2, "whole number from 1"),
    ],
)
def test_quick_commands_never_import_a_cad_library(tmp_path, arguments, status, message):
    (tmp_path / "bad.toml").write_text('kind = "pile-driver"\n[requirements]\nsped = 1')
    command = [sys.executable, "-X", "importtime", "-m", "machwright", *arguments]
    process = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in process.stderr.splitlines()}
    assert process.returncode == status
    assert message in process.stdout + process.stderr
    assert "machwright.errors" in imported
    assert not imported & {"cadquery", "OCP", "ezdxf", "trimesh"}


def test_the_public_names_all_resolve():
    assert [getattr(machwright, name).__name__ for name in machwright.__all__] == machwright.__all__
    assert machwright.__version__ == version("machwright")
