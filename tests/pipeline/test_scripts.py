"""What a script does with the library."""

import math
import signal
import sys
from functools import partial
from pathlib import Path

import cadquery as cq
import pytest

import machwright
from machwright import KernelError, kit
from machwright.export import gltf
from machwright.export.bom import bill_of_materials
from machwright.export.step import step_file
from machwright.model.mass import volume_of
from machwright.model.numbering import number_items
from machwright.pipeline.workers import Workers
from machwright.sizing.registry import KINDS, Kind
from machwright.standards.catalogues import Catalogue
from machwright.standards.plates import plate_thicknesses
from machwright.verify import verify

STEEL = kit.material("S235JR")
# A housing with a bore, the insert that fills it, and a nipple that touches the housing along a line.
UNIT_VOLUME = math.pi * (45**2 - 20**2) * 40 + math.pi * 3**2 * 10


def solids_in(tree):
    return tree.toCompound().Solids()


@pytest.mark.parametrize(
    "kind", [kind for kind in KINDS.values() if isinstance(kind, Kind)], ids=lambda k: k.name
)
def test_every_kind_becomes_a_cadquery_assembly(solved, kind):
    assembly = solved(f"{'parts' if kind.category == 'part' else 'assemblies'}/{kind.name}.toml").assembly
    tree = assembly.to_cadquery()
    assert (tree.name, len(solids_in(tree))) == (assembly.name, len(assembly.leaves()))


def plate(width, thickness, name="Plate"):
    return kit.Plate(
        name=name, material=STEEL, outline=kit.Profile.rectangle(width, width), thickness=thickness
    )


def test_names_that_cadquery_would_refuse_are_counted():
    inner = kit.Assembly("A", (kit.Instance(plate(10, 1, "A")),))
    items = (plate(10, 2, "A #1"), inner, plate(10, 3, "B"), plate(10, 4, "B"), plate(10, 5, "B #2"))
    tree = kit.Assembly("A", tuple(map(kit.Instance, items))).to_cadquery()
    assert [child.name for child in tree.children] == ["A #1", "A #2", "B #1", "B #2", "B #2 #1"]
    assert [solid.Volume() for solid in solids_in(tree)] == pytest.approx([200, 100, 300, 400, 500])


def test_the_cadquery_assembly_has_the_solids_of_the_builds_own_catalogue():
    class Sheet(kit.Part):
        stock = property(lambda self: "plate")

        def build(self):
            return cq.Solid.makeBox(1, 1, min(each for each in plate_thicknesses() if each > 10))

    with Catalogue((("plates", ((("size", "10.5"), ("source", "yard"), ("verified", "true")),)),)).in_use():
        top = kit.Assembly("Top", (kit.Instance(Sheet(name="Sheet", material=STEEL)),))
    assert solids_in(top.to_cadquery())[0].Volume() == pytest.approx(10.5)


def test_a_path_on_sys_path_harms_no_worker(stand, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [tmp_path, b"bytes", None, *sys.path])
    with Workers(1) as workers:
        finish = workers.start([partial(pow, 2, 5)], ["task"])
        assert (workers._processes[0].wait(), finish()) == (0, [32])
    monkeypatch.setattr(sys, "path", [tmp_path, *sys.path[3:]])
    assert "drawings.pdf" in machwright.build(stand).write(tmp_path / "out", "dxf", jobs=2).files


def test_ctrl_c_inside_trimesh_reaches_the_script(stand, tmp_path, monkeypatch):
    def swallowing(*_, **__):
        try:
            signal.raise_signal(signal.SIGINT)
        except BaseException:
            return b""
        return b""

    monkeypatch.setattr(gltf, "export_glb", swallowing)
    result, before = machwright.build(stand), signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            result.write(tmp_path / "out", "report")
    finally:
        signal.signal(signal.SIGINT, before)
    assert not (tmp_path / "out").exists()


class FromFile(kit.BoughtPart):
    path: Path

    def build(self):
        return cq.importers.importStep(str(self.path)).val()


@pytest.fixture
def bought(tmp_path):
    def bought(*bodies):
        cq.Compound.makeCompound(bodies).exportStep(str(tmp_path / "unit.step"))
        return FromFile(name="Unit", material=STEEL, path=tmp_path / "unit.step")

    return bought


@pytest.fixture
def unit(bought):
    def ring(outer, inner):
        return cq.Workplane("XZ").circle(outer).circle(inner).extrude(20, both=True).val()

    return bought(ring(45, 35), ring(35, 20), cq.Solid.makeCylinder(3, 10, (0, 0, 45)))


def on_base(unit, *more):
    return kit.Assembly(
        "Top", (kit.Instance(plate(200, 10), kit.Placement.along_z(-55)), kit.Instance(unit), *more)
    )


def test_a_bought_part_of_three_solids_is_one_line_and_one_product(unit, tmp_path, read_step):
    numbers = number_items(top := on_base(unit), "T")
    assert volume_of(unit) == pytest.approx(UNIT_VOLUME)
    assert sorted((line.name, line.quantity) for line in bill_of_materials(top, numbers)) == [
        ("Plate", 1),
        ("Unit", 1),
    ]
    (tmp_path / "top.step").write_bytes(step_file(top, numbers))
    found = read_step(tmp_path / "top.step")
    assert (len(found.products), len(found.leaves)) == (3, 2)
    assert found.volumes[f"{numbers[unit]} Unit"] == pytest.approx(UNIT_VOLUME)
    assert gltf.glb_file(top, numbers).startswith(b"glTF")


@pytest.mark.parametrize(
    ("width", "height", "overlap", "floats"),
    [
        (20, 55, 0, False),
        (20, 58, 0, True),
        (20, 54, math.pi * 9, False),
        (2, 49, 8, False),
        (2, 30, 8, False),
    ],
)
def test_each_body_of_a_bought_part_is_verified(unit, width, height, overlap, floats):
    found = verify(on_base(unit, kit.Instance(plate(width, 2, "Cap"), kit.Placement.along_z(height))), ())
    assert sum(each.volume for each in found.interferences) == pytest.approx(overlap, rel=1e-3)
    assert (bool(found.floating), found.undecided) == (floats, ())


@pytest.mark.parametrize(("shift", "volume"), [(0, 1000), (5, 1500), (10, 2000), (30, 2000)])
def test_bodies_that_overlap_count_once(bought, shift, volume):
    cubes = (cq.Solid.makeBox(10, 10, 10, (x, 0, 0)) for x in (0, shift))
    assert volume_of(bought(*cubes)) == pytest.approx(volume)


def test_a_made_part_is_still_one_solid():
    class Loose(kit.Part):
        stock = property(lambda self: "bar")

        def build(self):
            return cq.Compound.makeCompound([cq.Solid.makeBox(1, 1, 1, (x, 0, 0)) for x in (0, 5)])

    with pytest.raises(KernelError, match="Loose: the CAD kernel gave 2 solids"):
        volume_of(Loose(name="Loose", material=STEEL))
