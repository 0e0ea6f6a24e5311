"""STEP AP214 in millimetres: the tree with its names and colours, each item stored once."""

import io
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_StepModelType
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from machwright.errors import KernelError
from machwright.export import _step_text
from machwright.export.plain_text import to_ascii
from machwright.model import Assembly, Colour, Item, Part, Placement, mass_of, solid_of
from machwright.model.mass import volume_of
from machwright.processes.limits import bounded

# The kernel keeps these for the whole process, where a user's own export may have changed them.
_SETTINGS = {
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.surfacecurve.mode": "On",
    "write.precision.mode": "Average",
}


def step_file(item: Item, numbers: Mapping[Item, str]) -> bytes:
    """The file of a part, or of an assembly and all that it holds."""
    tree, name = _Tree(numbers), _product_name(item, numbers)
    with bounded(f"the STEP file of {name}"):
        tree.label_of(item)
        with quiet_kernel():
            text = _written(tree.finished(), name)
    return _step_text.finished(text, name, tree.colours, tree.descriptions).encode("ascii")


def _product_name(item: Item, numbers: Mapping[Item, str]) -> str:
    return _ascii(f"{numbers[item]} {item.name}")


def _ascii(text: str) -> str:
    """Without the apostrophe and the backslash, which readers unescape in different ways."""
    return re.sub(r"[^ -~]", " ", to_ascii(text)).replace("\\", "/").replace("'", "`")


class _Tree:
    """An XCAF document that gets one label for each distinct item."""

    def __init__(self, numbers: Mapping[Item, str]) -> None:
        self._numbers = numbers
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        XCAFDoc_DocumentTool.SetLengthUnit_s(self._document, 0.001)
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._labels: dict[Item, TDF_Label] = {}
        self.colours: dict[str, Colour] = {}
        self.descriptions: dict[str, str] = {}

    def label_of(self, item: Item) -> TDF_Label:
        if item not in self._labels:
            label = self._assembly(item) if isinstance(item, Assembly) else self._part(item)
            _set_name(label, _product_name(item, self._numbers))
            self._labels[item] = label
        return self._labels[item]

    def finished(self) -> TDocStd_Document:
        self._shapes.UpdateAssemblies()
        return self._document

    def _part(self, part: Part) -> TDF_Label:
        name = _product_name(part, self._numbers)
        self.colours[name] = part.colour
        # For a bought part, the density at which its envelope has the catalogue's mass.
        density = f"{mass_of(part).mass / volume_of(part) * 1e9:.4f}".rstrip("0").removesuffix(".")
        self.descriptions[name] = f"{_ascii(part.material.name)}; {density} kg/m3"
        solid = solid_of(part).wrapped
        label = self._shapes.NewShape()
        # XCAF takes a solid that carries a location for an instance, and would lose its name.
        self._shapes.SetShape(label, _without_location(solid))
        return label

    def _assembly(self, assembly: Assembly) -> TDF_Label:
        label = self._shapes.NewShape()
        for child, name in zip(assembly.children, assembly.child_names, strict=True):
            component = self._shapes.AddComponent(
                label, self.label_of(child.item), _location(child.placement)
            )
            _set_name(component, _ascii(f"{self._numbers[child.item]} {name}"))
        return label


def _without_location(solid: TopoDS_Shape) -> TopoDS_Shape:
    bare = solid.Located(TopLoc_Location())
    return BRepBuilderAPI_Transform(bare, solid.Location().Transformation(), True).Shape()


def _set_name(label: TDF_Label, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))


def _location(placement: Placement) -> TopLoc_Location:
    motion = gp_Trsf()
    motion.SetDisplacement(
        gp_Ax3(), gp_Ax3(gp_Pnt(*placement.origin), gp_Dir(*placement.z), gp_Dir(*placement.x))
    )
    return TopLoc_Location(motion)


@contextmanager
def quiet_kernel(*, wholly: bool = False) -> Iterator[None]:
    """Without the kernel's chatter on the terminal; `wholly`, without its complaints too."""
    messenger = Message.DefaultMessenger_s()
    levels = [(printer, printer.GetTraceLevel()) for printer in messenger.Printers()]
    for printer, _ in levels:
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
        if wholly:
            messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer, level in levels:
            printer.SetTraceLevel(level)
            messenger.AddPrinter(printer)


def _written(document: TDocStd_Document, name: str) -> str:
    writer = STEPCAFControl_Writer()
    writer.SetColorMode(False)
    for setting, value in _SETTINGS.items():
        Interface_Static.SetCVal_s(setting, value)
    stream = io.BytesIO()
    transferred = writer.Transfer(document, STEPControl_StepModelType.STEPControl_AsIs)
    if not transferred or writer.WriteStream(stream) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise KernelError(f"{name}: the CAD kernel could not write its STEP file")
    return stream.getvalue().decode("ascii").replace("\r\n", "\n")
