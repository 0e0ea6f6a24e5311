"""A result never depends on what the process built before."""

import json
import os
import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import machwright
from machwright.calc import Load
from machwright.elements.springs.rubber_parts import Isolator
from machwright.machines.post_driver.base_checks import mount_capacity
from machwright.machines.post_driver.base_sizing import BaseSizing
from machwright.machines.post_driver.choices import BaseChoices
from machwright.machines.post_driver.loads import NOTHING, Case
from machwright.machines.post_driver.spec import Requirements
from machwright.model.assembly import Assembly, Instance
from machwright.model.mass import mass_of
from machwright.model.numbering import number_items
from machwright.sizing.chooser import Chooser
from machwright.spec.catalogues import read_catalogue
from machwright.standards.isolators import isolators
from machwright.standards.materials import material

PARTS = Path(__file__).parents[2] / "parts"
KINDS = ("eccentric", "frame", "gear", "shaft")
STEELS = ("steel", "S235JR", "S355JR", "S355J2", "C45", "42CrMo4", "16MnCr5")
# Prints the record of each design. After the imports it forks for each, if it is to be fresh.
BUILDER = """
import hashlib, json, os, sys
import machwright, Pynite
from machwright.export.record import encoded
from machwright.sizing.registry import KINDS
from machwright.pipeline.record import _check
from machwright.pipeline.result import solve
from machwright.processes.tuning import stop_kernel_threads

def show(path, overrides):
    spec = machwright.load_spec(path, overrides)
    result = solve(KINDS[spec.kind], spec)
    found = {
        "checks": [_check(check) for check in result.checks],
        "rest": repr((result.values, result.limits, result.loop, result.bom, result.mass_properties)),
    }
    print(hashlib.sha256(encoded(found)).hexdigest(), flush=True)

stop_kernel_threads()
designs, order = json.loads(sys.argv[1])
for kind in KINDS.values():
    kind.machine()
for design in designs:
    if not (child := os.fork()):
        show(*design)
        os._exit(0)
    assert os.waitpid(child, 0)[1] == 0
for index in order:
    show(*designs[index])
"""


def write_steels(path, draw):
    rows = (f"{name},{draw.randrange(7000, 9000)},{draw.randrange(170, 230)} GPa" for name in STEELS)
    path.write_text("\n".join(["name,density,elastic_modulus", *rows]))
    return str(path)


@pytest.mark.skipif(sys.platform != "linux", reason="forks with the kernel loaded")
def test_any_order_of_builds_gives_the_results_of_fresh_processes(tmp_path):
    draw = random.Random(15)
    catalogues = [{}, {"catalogues.materials": write_steels(tmp_path / "steels.csv", draw)}]
    designs = [(str(PARTS / f"{kind}.toml"), catalogue) for kind in KINDS for catalogue in catalogues]
    order = draw.sample(range(len(designs)), len(designs))
    order += order[:2]
    printed = subprocess.run(
        [sys.executable, "-c", BUILDER, json.dumps([designs, order])],
        env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert printed.returncode == 0, printed.stderr
    lines = printed.stdout.split()
    fresh, in_turn = lines[: len(designs)], lines[len(designs) :]
    assert len(set(fresh)) == len(designs)
    assert in_turn == [fresh[index] for index in order]


def test_a_slew_joint_of_a_weaker_steel_bears_less_whichever_is_asked_first(tmp_path):
    on_tube, frame = NOTHING + Load((0, 0, -1200), at=(500, 0, 1500)), Load.weight(40, at=(-140, 0, 400))
    case = Case(slew=0, tilt=0, lift=0, reach=0, on_tube=on_tube, frame_weight=frame, slew_inertia=200)
    sizes = {"hinge_height": 500, "bracket_height": 100, "bracket_width": 80}
    base = BaseSizing(Chooser(), Requirements(), BaseChoices(), [case]).base(**sizes)
    (tmp_path / "weak.csv").write_text("name,tensile_strength,yield_strength\nS235JR,120,80\nC45,230,160\n")
    ours = mount_capacity(base)
    with read_catalogue({"materials": "weak.csv"}, tmp_path, None).in_use():
        assert mount_capacity(base) < ours / 2
    assert mount_capacity(base) == ours


def test_a_result_keeps_its_catalogue_after_the_build(tmp_path):
    """A bought part's mass may follow from the density of "steel", which it looks up only when weighed."""
    (tmp_path / "steel.csv").write_text("name,density\nsteel,9000\n")
    spec = machwright.load_spec({"kind": "eccentric"}, {"catalogues.materials": str(tmp_path / "steel.csv")})
    part = Isolator(name="Isolator", material=material("rubber"), row=isolators()[0])
    ours, assembly = mass_of(part).mass, Assembly("Top", (Instance(part),))
    result = replace(machwright.build(spec), assembly=assembly, numbers=number_items(assembly, "T"))
    assert result.mass_properties.mass == result.bom[0].total_mass_kg > ours
