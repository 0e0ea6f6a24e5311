"""A machine that a plain script describes gets all that ours get."""

import json
import math
import os
import subprocess
import sys
from typing import Annotated

import pytest
from pydantic import Field

import machwright
from machwright import kit

POST = """
import math
import os
from typing import Annotated
from pydantic import Field
from machwright import kit, run

HEIGHT = float(os.environ.get("POST_HEIGHT", 500))


class Duty(kit.Table):
    load: Annotated[float, kit.Unit("kN")] = Field(20, ge=1, le=1000, description="On the post's top")


class Post(kit.TurnedPart):
    diameter: float

    @property
    def features(self):
        return (kit.Cylinder(diameter=self.diameter, start=0, end=HEIGHT),)


def steel_post(design: kit.Design, duty: Duty):
    force = 1000 * duty.load + kit.GRAVITY * design.mass("post", guess=1000)
    check = kit.Checks("post", "Post", "Nominal stress; leaves out buckling")

    def checks(diameter):
        return [check.stress("pressure", "pressure", force / (math.pi / 4 * diameter**2), 50, "F / A")]

    diameter = design.choose.first("post", (20, 25, 30, 40), checks, size=float)
    design.add("post", Post(name="Post", material=kit.material("C45"), diameter=diameter))
    design.check("post", checks(diameter))
    design.value("diameter", diameter, "mm")


if __name__ == "__main__":
    run(steel_post)
"""


@pytest.fixture
def script(tmp_path):
    def run(*options, text=POST, **environment):
        (tmp_path / "post.py").write_text(text)
        done = subprocess.run(
            [sys.executable, "post.py", "out", *options],
            cwd=tmp_path,
            env=os.environ | {"MACHWRIGHT_CACHE": str(tmp_path / "cache")} | environment,
            capture_output=True,
            text=True,
            check=False,
        )
        record = tmp_path / "out" / "result.json"
        return done, json.loads(record.read_text()) if record.exists() else None

    return run


def test_a_script_gets_the_loop_the_files_and_a_cache_that_cannot_go_stale(script, tmp_path):
    done, record = script()
    assert done.returncode == 0, done.stderr
    # The guess of 1000 kg asks for Ø30. Its own 1.9 kg need 22.6 mm.
    assert record["values"]["diameter"]["value"] == 25
    assert record["loop"][-1]["post_mass_kg"] == pytest.approx(math.pi / 4 * 25**2 * 500 * 7850e-9)
    assert [check["parts"] for check in record["checks"]] == [["SP-0001"]]
    assert {"assembly.step", "bom.csv", "drawings.pdf", "report.html", "drawings/SP-0001.dxf"} <= set(
        record["files"]
    )
    assert any((tmp_path / "cache").iterdir())

    assert script("--jobs", "2", MACHWRIGHT_SPAWN="1", POST_HEIGHT="640")[0].returncode == 0
    assert "640" in (tmp_path / "out" / "drawings" / "SP-0001.dxf").read_text().split()

    entries = set((tmp_path / "cache").iterdir())
    assert script()[1]["files"] == record["files"]
    assert set((tmp_path / "cache").iterdir()) == entries


def test_a_script_that_fails_exits_1_and_names_the_default_that_decides(script):
    done, record = script("--only", "bom", text=POST.replace("Field(20,", "Field(90,"))
    assert done.returncode == 1
    assert [default["key"] for default in record["deciding_defaults"]] == ["requirements.load"]


def test_a_mistake_in_a_script_exits_2_and_names_its_line(script):
    line = POST.splitlines().index('    design.value("diameter", diameter, "mm")') + 1
    done, record = script(
        text=POST.replace('design.value("diameter", diameter, "mm")', 'design["post"]["lid"]')
    )
    assert (done.returncode, record) == (2, None)
    assert f"post.py: line {line}: 'post' (Post) has no port 'lid'" in done.stderr
    assert "Traceback" not in done.stderr


class Duty(kit.Table):
    width: Annotated[float, kit.Unit("mm")] = Field(100, ge=10, le=500)


def slab(design: kit.Design, duty: Duty):
    outline = kit.Profile.rectangle(duty.width, 100)
    design.add("slab", kit.Plate(name="Slab", material=kit.material("S235JR"), outline=outline, thickness=10))


def test_a_function_builds_as_a_spec_does():
    result = machwright.build(slab, {"requirements.width": "0.2 m"})
    assert result.mass_properties.mass == pytest.approx(200 * 100 * 10 * 7850e-9)
    with pytest.raises(machwright.SpecError, match=r"test_own_machine.py: .*requirements.width"):
        machwright.build(slab, {"requirements.width": 5})


def _twice(design):
    slab(design, Duty())
    design.check("slab", [kit.Checks("slab", "Slab", "none").stress("bending", "bending", 1, 2, "")] * 2)


def _about_nothing(design):
    slab(design, Duty())
    design.check("slap", kit.Checks("slab", "Slab", "none").stress("bending", "bending", 1, 2, ""))


@pytest.mark.parametrize(
    ("describe", "message"),
    [
        (lambda design: None, "has no parts"),
        (lambda design: 1 / 0, r"line \d+: ZeroDivisionError"),
        (lambda design, load: None, "a second argument whose type is a subclass of Table"),
        (lambda design: design.mass("lid", guess=1) and slab(design, Duty()), "has no part 'lid'"),
        (_twice, "2 checks have the id 'slab.bending'"),
        (_about_nothing, "check 'slab.bending': .* has no part 'slap'. Did you mean 'slab'"),
    ],
)
def test_a_mistake_in_a_function_is_bad_input(describe, message):
    with pytest.raises(machwright.DescriptionError, match=message):
        machwright.build(describe)
