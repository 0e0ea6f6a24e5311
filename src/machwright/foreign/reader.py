"""Reads a STEP file's tree into placed solids, in millimetres, and says what is not a sound solid."""

import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Trsf
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Standard import Standard_Failure
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence, TDF_Tool
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from machwright.errors import SpecError
from machwright.export.step import quiet_kernel
from machwright.foreign.step_source import StepSource, require_few
from machwright.model.placement import Placement


@dataclass(frozen=True, eq=False)
class Product:
    """The sound solids of one part of the file, and what is wrong with the rest of it."""

    name: str
    solids: tuple[cq.Solid, ...]
    faults: tuple[str, ...]


@dataclass(frozen=True)
class Occurrence:
    """`path` is unique."""

    product: Product
    placement: Placement
    path: tuple[str, ...]


def read_occurrences(source: StepSource) -> list[Occurrence]:
    document, roots = _document(source), TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    tops = [(label, TopLoc_Location()) for label in _listed(roots)]
    # The one assembly at the top would stand in every path.
    if len(tops) == 1 and XCAFDoc_ShapeTool.IsAssembly_s(tops[0][0]):
        tops = list(_components(*tops[0]))
    found, solids = [], 0
    for occurrence in _Walk(source.path.stem).below(tops, ()):
        solids += len(occurrence.product.solids) or 1
        require_few(source.path, solids)
        found.append(occurrence)
    return found


def _document(source: StepSource) -> TDocStd_Document:
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    reader = STEPCAFControl_Reader()
    reader.SetColorMode(False)
    Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
    # Alone in a folder, the file cannot draw in others, which no limit has seen.
    with tempfile.TemporaryDirectory(prefix="machwright-") as folder, quiet_kernel(wholly=True):
        copy = Path(folder, "source.step")
        copy.write_bytes(source.content)
        try:
            done = reader.ReadFile(str(copy)) == IFSelect_ReturnStatus.IFSelect_RetDone
            done = done and reader.Transfer(document)
        except Standard_Failure:
            done = False
    if not done:
        raise SpecError(f"{source.path}: holds no shape that can be read; export it again, as solids")
    return document


@dataclass
class _Walk:
    unnamed: str
    products: dict[tuple[object, ...], Product] = field(default_factory=dict)

    def below(
        self, items: list[tuple[TDF_Label, TopLoc_Location]], above: tuple[str, ...]
    ) -> Iterator[Occurrence]:
        names = [_name(label) or self.unnamed for label, _ in items]
        totals, seen = Counter(names), Counter[str]()
        for (label, location), name in zip(items, names, strict=True):
            seen[name] += 1
            path = (*above, f"{name} #{seen[name]}" if totals[name] > 1 else name)
            if XCAFDoc_ShapeTool.IsAssembly_s(label):
                yield from self.below(list(_components(label, location)), path)
            else:
                yield self._occurrence(label, name, location.Transformation(), path)

    def _occurrence(self, label: TDF_Label, name: str, move: gp_Trsf, path: tuple[str, ...]) -> Occurrence:
        entry = TCollection_AsciiString()
        TDF_Tool.Entry_s(label, entry)
        x, y, z, origin = ((move.Value(1, k), move.Value(2, k), move.Value(3, k)) for k in (1, 2, 3, 4))
        # A mirrored or scaled copy is a part of its own.
        rigid = abs(move.ScaleFactor() - 1) < 1e-9
        key = (entry.ToCString(),) if rigid else (entry.ToCString(), x, y, z, origin)
        if key not in self.products:
            shape = XCAFDoc_ShapeTool.GetShape_s(label)
            if not rigid and not shape.IsNull():
                shape = BRepBuilderAPI_Transform(shape, move, True).Shape()
            self.products[key] = _product(name, None if shape.IsNull() else cq.Shape.cast(shape))
        return Occurrence(self.products[key], Placement(origin, x, y, z) if rigid else Placement(), path)


def _product(name: str, shape: cq.Shape | None) -> Product:
    if shape is None or not (shape.Faces() or shape.Vertices()):
        return Product(name, (), ("holds no geometry; its shape may be in another file",))
    solids, faults = [], []
    for solid in shape.Solids():
        if not all(BRep_Tool.IsClosed_s(shell.wrapped) for shell in solid.Shells()):
            faults.append("is an open shell, not a solid")
        elif not solid.isValid() or solid.Volume() <= 0:
            faults.append("is an invalid solid")
        else:
            solids.append(solid)
    if set(shape.Faces()) - {face for solid in shape.Solids() for face in solid.Faces()}:
        faults.append("has an open shell beside its solid" if solids else "is an open shell, not a solid")
    return Product(name, tuple(solids), tuple(dict.fromkeys(faults)))


def _components(label: TDF_Label, location: TopLoc_Location) -> Iterator[tuple[TDF_Label, TopLoc_Location]]:
    components = TDF_LabelSequence()
    XCAFDoc_ShapeTool.GetComponents_s(label, components)
    for component in _listed(components):
        product = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, product)
        yield product, location.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(component))


def _listed(sequence: TDF_LabelSequence) -> list[TDF_Label]:
    return [sequence.Value(index) for index in range(1, sequence.Length() + 1)]


def _name(label: TDF_Label) -> str:
    name = TDataStd_Name()
    if not label.IsAttribute(TDataStd_Name.GetID_s()):
        return ""
    label.FindAttribute(TDataStd_Name.GetID_s(), name)
    text = name.Get().ToExtString()
    # Some writers, CadQuery among them, encode UTF-8 twice.
    with suppress(UnicodeError):
        text = text.encode("latin-1").decode("utf-8")
    text = "".join(each if each.isprintable() else " " for each in text).strip()
    # What the kernel calls a shape that has no name.
    return "" if text.startswith("Open CASCADE STEP translator") else text
