"""Shop drawings of parts, weldments and assemblies, annotated from their features."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from machwright.drawing.checker import Finding, check_sheets
from machwright.drawing.dxf import dxf_bytes
from machwright.drawing.frame import Title, framed
from machwright.drawing.parts import draw_part
from machwright.drawing.pdf import pdf_bytes
from machwright.drawing.sawing import needs_no_sheet
from machwright.drawing.sheet import Sheet, SheetInfo
from machwright.model import Assembly, Item, Part, mass_of, of_type
from machwright.model.features import Coils

__all__ = [
    "Finding",
    "Sheet",
    "SheetInfo",
    "check_sheets",
    "draw_item",
    "dxf_bytes",
    "items_to_draw",
    "pdf_bytes",
    "stamped",
]


def items_to_draw(top: Assembly) -> list[Item]:
    """Each assembly and weldment, followed by its made parts. A lone part needs no assembly sheet.

    A piece that its weldment's cut list tells all about has no sheet of its own.
    """
    items: dict[Item, None] = {}
    for assembly in top.assemblies():
        if has_sheet := len(assembly.leaves()) > 1:
            items[assembly] = None
        items |= dict.fromkeys(
            item
            for item in assembly.positions()
            if isinstance(item, Part)
            and item.source == "made"
            and not (assembly.welded and has_sheet and needs_no_sheet(item))
        )
    return list(items)


def draw_item(item: Item, numbers: Mapping[Item, str], info: SheetInfo) -> list[Sheet]:
    if isinstance(item, Part):
        sheets = [draw_part(item, info)]
        kind, material, tolerance = "Part drawing", item.material.name, "ISO 2768-mK"
        if of_type(Coils, item.features):
            tolerance = "See spring data"
    else:
        from machwright.drawing.assemblies import draw_assembly

        sheets = draw_assembly(item, numbers, info)
        kind, material, tolerance = "Assembly drawing", "See parts list", "ISO 2768-mK"
        if item.welded:
            kind, tolerance = "Weldment drawing", "ISO 13920-BF, ISO 2768-mK"
    return framed(
        sheets, Title(numbers[item], item.name, kind, material, mass_of(item).mass, tolerance), info
    )


def stamped(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The same sheets, marked as those of a design that fails its checks."""
    return [replace(sheet, failed=True) for sheet in sheets]
