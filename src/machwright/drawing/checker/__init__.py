"""The sheet checker. It reads finished sheets and the solids, and none of the code that laid them out."""

from collections.abc import Sequence

from machwright.drawing.checker.coils import coil_faults
from machwright.drawing.checker.coverage import assembly_faults, part_faults
from machwright.drawing.checker.finding import Finding
from machwright.drawing.checker.grooves import groove_faults
from machwright.drawing.checker.paper import paper_faults
from machwright.drawing.checker.pipes import pipe_faults
from machwright.drawing.checker.travels import missing_travels
from machwright.drawing.checker.truth import callout_faults, dimension_faults
from machwright.drawing.sheet import Sheet
from machwright.model.assembly import Assembly, Item

__all__ = ["Finding", "check_sheets"]


def check_sheets(item: Item, sheets: Sequence[Sheet]) -> list[Finding]:
    """The faults of one item's sheets. What is missing from all of them is charged to the first."""
    findings = [
        Finding(sheet.stem, *fault)
        for sheet in sheets
        for fault in (*paper_faults(sheet), *dimension_faults(item, sheet))
    ]
    if isinstance(item, Assembly):
        faults = [*assembly_faults(item, sheets), *missing_travels(item, sheets)]
    else:
        faults = [*part_faults(item, sheets[0]), *callout_faults(item), *groove_faults(item)]
        faults += [*coil_faults(item, sheets[0]), *pipe_faults(item, sheets[0])]
    return findings + [Finding(sheets[0].stem, *fault) for fault in faults]
