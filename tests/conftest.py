"""Fixtures for all tests: the built machines and a STEP reader."""

import os
import pickle
import shutil
import uuid
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import cadquery as cq
import pytest
from filelock import FileLock
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

import machwright
from machwright.cli import main
from machwright.pipeline.result import solve
from machwright.pipeline.workers import default_jobs
from machwright.sizing.registry import KINDS

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """A function that makes a value once a run, whatever the number of test processes.

    Its maker is given a folder of that name, which does not exist yet.
    """
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base

    def once(name, make):
        saved = shared / f"{name}.pickle"
        with FileLock(shared / f"{name}.lock"):
            if saved.exists():
                return pickle.loads(saved.read_bytes())
            made = make(shared / name)
            saved.write_bytes(pickle.dumps(made))
            return made

    return once


@pytest.fixture(scope="session")
def solved(once):
    """A function from the path of one of the project's specs to its result, verified on first use."""

    @cache
    def solved(path):
        spec = machwright.load_spec(ROOT / path)
        name = "-".join((ROOT / path).relative_to(ROOT).parts)
        return once(name, lambda _: solve(KINDS[spec.kind], spec))

    return solved


@pytest.fixture(scope="session")
def default_build(once, solved):
    """A function from a machine's kind to the (result, folder) of its spec in assemblies/, with all outputs.

    Leave the folder as it is.
    """

    @cache
    def build(kind):
        def make(folder):
            result = solved(f"assemblies/{kind}.toml")
            result.write(folder, jobs=default_jobs())
            return result, folder

        return once(kind, make)

    return build


@pytest.fixture(scope="session")
def pile_driver_build(default_build):
    return default_build("pile-driver")


@dataclass(frozen=True)
class StepLeaf:
    """One placed solid. `parents` are the names of the products above it, from the top."""

    name: str
    parents: tuple[str, ...]
    solid: cq.Shape
    colour: tuple[float, float, float] | None


@dataclass(frozen=True)
class StepFile:
    """`products` has one name for each part or assembly that the file stores."""

    products: list[str]
    leaves: list[StepLeaf]

    @property
    def counts(self):
        return Counter(leaf.name for leaf in self.leaves)

    @property
    def volumes(self):
        """Of one solid of each name, in mm³."""
        solids = {leaf.name: leaf.solid for leaf in self.leaves}
        return {name: solid.Volume(1e-7) for name, solid in solids.items()}


@pytest.fixture(scope="session")
def read_step():
    """A function from a path to its StepFile, by the kernel's reader."""
    return _read_step


def _read_step(path):
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    reader = STEPCAFControl_Reader()
    assert reader.ReadFile(str(path)) == IFSelect_ReturnStatus.IFSelect_RetDone
    assert reader.Transfer(document)
    tool = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    products, roots = TDF_LabelSequence(), TDF_LabelSequence()
    tool.GetShapes(products)
    tool.GetFreeShapes(roots)
    assert roots.Length() == 1
    leaves = list(_leaves(roots.Value(1), TopLoc_Location(), ()))
    return StepFile([_name(label) for label in _labels(products)], leaves)


def _leaves(label, location, parents):
    if not XCAFDoc_ShapeTool.IsAssembly_s(label):
        solid = cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(label).Moved(location))
        yield StepLeaf(_name(label), parents, solid, _colour(label))
        return
    components = TDF_LabelSequence()
    XCAFDoc_ShapeTool.GetComponents_s(label, components)
    for component in _labels(components):
        product = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, product)
        placed = location.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(component))
        yield from _leaves(product, placed, (*parents, _name(label)))


def _labels(sequence):
    return [sequence.Value(index) for index in range(1, sequence.Length() + 1)]


def _name(label):
    name = TDataStd_Name()
    assert label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def _colour(label):
    colour = Quantity_Color()
    if XCAFDoc_ColorTool.GetColor_s(label, XCAFDoc_ColorType.XCAFDoc_ColorSurf, colour):
        return tuple(round(value, 4) for value in colour.Values(Quantity_TypeOfColor.Quantity_TOC_sRGB))
    return None


@pytest.fixture(autouse=True)
def cache_folder(monkeypatch, tmp_path_factory):
    """No test sees the user's cache, or another test's."""
    folder = tmp_path_factory.getbasetemp() / "caches" / uuid.uuid4().hex
    monkeypatch.setenv("MACHWRIGHT_CACHE", str(folder))
    return folder


@pytest.fixture
def run(capfd):
    """Runs the command line in this process. Gives the status, and all that it or the kernel printed."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, "".join(capfd.readouterr())

    return run


@pytest.fixture(scope="session")
def program():
    """A function from the names of a system program to its path. Only CI insists on having it."""

    def find(*names):
        path = next(filter(None, map(shutil.which, names)), None)
        if not path and not os.environ.get("CI"):
            pytest.skip(f"needs {names[0]}")
        assert path, f"{names[0]} is not installed"
        return path

    return find
