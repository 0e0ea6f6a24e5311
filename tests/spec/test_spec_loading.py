import re
import tomllib
from typing import Annotated, Literal

import pytest
from pydantic import Field, ValidationError, model_validator

from machwright import SpecError
from machwright.spec.base import Spec, Table
from machwright.spec.fields import InTable, Unit
from machwright.spec.loading import parse_override, read_toml, validate
from machwright.spec.starter import starter_text
from machwright.standards.materials import material


class Requirements(Table):
    """The duty."""

    line_pull: Annotated[float, Unit("kN")] = Field(50, ge=10, le=200, description="Pull on the rope")
    speed: Annotated[float, Unit("rpm")] = Field(30, gt=0)
    falls: Literal[2, 4] = 2
    layers: int = Field(1, ge=1, le=3)


class Step(Table):
    diameter: Annotated[float, Unit("mm")] = Field(gt=0)
    fit: str | None = None


class Factors(Table):
    shock: float | None = Field(None, ge=1)


class Choices(Table):
    wall: Annotated[float | None, Unit("mm")] = Field(None, ge=4, le=40, description="Drum wall")
    steel: Annotated[str | None, InTable(material)] = None
    painted: bool = True
    holes: Annotated[tuple[float, ...], Unit("mm")] = (10, 12.5)
    steps: tuple[Step, ...] = Field((Step(diameter=40, fit="k6"), Step(diameter=50)), min_length=1)
    spares: tuple[Step, ...] = ()
    factors: Factors = Factors()

    @model_validator(mode="after")
    def _wall_is_thinner_than_the_first_step(self):
        if self.wall and self.wall > self.steps[0].diameter:
            raise ValueError("wall is thicker than the first step")
        return self


class Winch(Spec):
    kind: Literal["winch"] = "winch"
    requirements: Requirements = Requirements()
    choices: Choices = Choices()


@pytest.fixture
def load(tmp_path):
    def load(content, *assignments):
        path = tmp_path / "winch.toml"
        path.write_bytes(content if isinstance(content, bytes) else f'kind = "winch"\n{content}'.encode())
        overrides = dict(map(parse_override, assignments))
        return validate(read_toml(path), str(path), {"winch": lambda: Winch}, overrides)

    return load


def test_values_are_held_in_the_unit_of_their_field(load):
    spec = load(
        '[requirements]\nline_pull = "0,1 MN"\nspeed = 45\nfalls = "4"\n'
        '[choices]\nholes = ["1 in", 3]\n[[choices.steps]]\ndiameter = "6 cm"\n'
        '[choices.factors]\nshock = "1,25"'
    )
    assert spec.requirements == Requirements(line_pull=100, speed=45, falls=4)
    assert spec.choices == Choices(holes=(25.4, 3), steps=(Step(diameter=60),), factors=Factors(shock=1.25))


def test_a_spec_is_frozen():
    with pytest.raises(ValidationError, match="frozen"):
        Winch().requirements.speed = 1


def test_dates_and_numbers_are_text_as_written_in_the_document(load):
    document = load(
        '[document]\ndate = 2026-03-01\nrevision = 1.10\nprefix = 42\nprojection = "Third"'
    ).document
    assert (document.date, document.revision, document.prefix) == ("2026-03-01", "1.10", "42")
    assert document.projection == "third"


def test_a_decimal_is_held_as_a_plain_float(load):
    assert type(load("[requirements]\nspeed = 1.50").requirements.speed) is float


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[requirements]\nline_pul = 1", "requirements.line_pul: unknown key; did you mean 'line_pull'?"),
        ("[requirements]\npull = 1", "did you mean 'line_pull'?"),
        ("[requirements]\nwall = 8", "requirements.wall: unknown key here; it belongs under [choices]"),
        ("speed = 8", "speed: unknown key here; it belongs under [requirements]"),
        ("[choices]\nshok = 8", "did you mean 'shock' under [choices.factors]?"),
        ("[choices]\nformat = 1", "it belongs above the first table"),
        ("[requirements]\nzzz = 1", "the keys here are line_pull, speed, falls, layers"),
        ("[requirement]", "requirement: unknown key; did you mean 'requirements'?"),
        ('[requirements]\nline_pull = "5 t"', "requirements.line_pull: wrong unit: 't' measures mass"),
        ("[requirements]\nline_pull = 500", "500 kN is out of range; it must be 10 to 200 kN"),
        ('[requirements]\nline_pull = "1 MN"', "'1 MN' (1000 kN) is out of range; it must be 10 to 200 kN"),
        ("[requirements]\nspeed = 0", "0 rpm is out of range; it must be above 0 rpm"),
        ("[requirements]\nspeed = nan", "requirements.speed: must be a finite number"),
        ('[requirements]\nspeed = "1e999"', "requirements.speed: must be a finite number"),
        ("[requirements]\nspeed = true", "requirements.speed: cannot be true"),
        ("[requirements]\nspeed = [1]", "requirements.speed: must be a number, not an array"),
        ("[requirements]\nfalls = 3", "requirements.falls: must be 2 or 4, not 3"),
        ("[requirements]\nlayers = 1.5", "requirements.layers: must be a whole number, not 1.5"),
        ("requirements = 3", "requirements: must be a table, not 3"),
        ("[choices]\nwall = 2", "choices.wall: 2 mm is out of range; it must be 4 to 40 mm"),
        ("[choices]\nholes = [1, true]", "choices.holes[2]: cannot be true"),
        ("[choices]\nsteps = []", "choices.steps: has 0 entries and needs at least 1"),
        ('[choices]\nsteel = "S356JR"', "choices.steel: unknown material 'S356JR'; did you mean"),
        (
            "[choices]\nsteps = [{diameter = 9}, {diameter = -1}]",
            "choices.steps[2].diameter: -1 mm is out of",
        ),
        ("[[choices.steps]]\ndiamter = 4", "choices.steps[1].diamter: unknown key; did you mean 'diameter'?"),
        ('[[choices.steps]]\nfit = "k6"', "choices.steps[1].diameter: is missing"),
        ("[choices]\nwall = 9\nsteps = [{diameter = 8}]", "choices: wall is thicker than the first step"),
        ('[document]\nprefix = "../A"', "document.prefix: '../A' cannot start a file's name"),
        ('[document]\ntitle = "a\\nb"', "document.title: must be one line"),
        ("format = 2", "format: 2 is newer than this Machwright"),
        ("format = true", "format: cannot be true"),
        ("[requirements]\nspeed = 30 rpm", 'text and units go in quotes: speed = "30 rpm"\n  line 3: '),
        ("[document]\ntitle = “A”", "write straight quotes"),
        ("[requirements\nspeed = 3", "line 2: [requirements"),
        ("[requirements]\nspeed = 3\nspeed = 4", "broken TOML"),
        (b'kind = "wnch"', "kind: unknown kind 'wnch'; did you mean 'winch'?"),
        (b"", "kind: is missing"),
        (
            'kind = "winch"\ndocument.title = "Čelik"'.encode("cp1250"),
            "line 2 is not UTF-8, and its code page",
        ),
        pytest.param(b"#" * 2_000_000, "too large", id="huge"),
        pytest.param(b"a = " + b"[" * 5000, "nest too deeply", id="deep"),
    ],
)
def test_bad_input_names_file_key_and_cause(load, content, message):
    with pytest.raises(SpecError, match=r"winch\.toml: (?s:.*)" + re.escape(message)):
        load(content)


def test_all_errors_of_a_file_come_at_once(load):
    with pytest.raises(SpecError) as raised:
        load("[requirements]\nspeed = 0\nfals = 2\n[[choices.steps]]\ndiameter = 0")
    keys = [line.split(": ")[1] for line in str(raised.value).splitlines()]
    assert keys == ["requirements.speed", "requirements.fals", "choices.steps[1].diameter"]


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    (tmp_path / "winch.toml").touch()
    with pytest.raises(SpecError, match=r"winc\.toml: no such file; did you mean 'winch\.toml'"):
        read_toml(tmp_path / "winc.toml")
    with pytest.raises(SpecError, match="is a folder"):
        read_toml(tmp_path)
    with pytest.raises(SpecError, match="cannot be read"):
        read_toml(tmp_path / "winch.toml" / "inside.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_marked_encodings_and_any_line_end_are_read(load, encoding, newline):
    text = newline.join(['kind = "winch"', "[document]", 'title = "Čelik Ø"'])
    assert load(text.encode(encoding)).document.title == "Čelik Ø"


def test_overrides_take_toml_or_bare_text(load):
    spec = load(
        "[requirements]\nspeed = 10",
        "requirements.speed=1 Hz",
        'requirements.line_pull = "20 kN"',
        "choices.painted=false",
        "choices.holes=[1, 2]",
        "choices.steps[2].diameter=55",
        "choices.factors.shock=1.5",
        "document.title=5 # a=b",
        "document.revision=0x1",
    )
    assert spec.requirements == Requirements(speed=60, line_pull=20)
    steps = (Step(diameter=40, fit="k6"), Step(diameter=55))
    assert spec.choices == Choices(painted=False, holes=(1, 2), steps=steps, factors=Factors(shock=1.5))
    assert (spec.document.title, spec.document.revision) == ("5 # a=b", "0x1")


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ("requirements.speed", "write KEY=VALUE"),
        ("requirements.speed=1,570", "requirements.speed (from --set): '1,570' is ambiguous"),
        ("speed=3", "speed (from --set): unknown key here; it belongs under [requirements]"),
        ("requirement.speed=3", "requirement (from --set): unknown key; did you mean 'requirements'?"),
        ("choices.steps[3].diameter=3", "choices.steps has rows 1 to 2"),
        ("kind.name=3", "kind is a value, not a table"),
        ("kind=crane", "unknown kind 'crane'"),
    ],
)
def test_a_bad_override_is_named(load, assignment, message):
    with pytest.raises(SpecError, match=re.escape(message)):
        load("", assignment)


def test_the_starter_loads_as_the_defaults_and_explains_each_key(load):
    text = starter_text(Winch, "winch", "A winch")
    assert load(text.encode()) == Winch()
    assert '# Pull on the rope (10 to 200 kN; default 50)\nline_pull = "50 kN"\n' in text
    assert "# Drum wall (4 to 40 mm)\n# wall = ...\n" in text
    assert "# [[choices.spares]]\n" in text
    assert len(tomllib.loads(text)["choices"]["steps"]) == 2
