"""Faults that show on the paper alone."""

from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray

from machwright.drawing.checker.finding import Fault
from machwright.drawing.marks import Hatch, Primitive, Symbol, Text, View
from machwright.drawing.sheet import Sheet, drawing_area, title_area
from machwright.drawing.strokes import primitives, shapes_of

_TOUCH = 0.05


def paper_faults(sheet: Sheet) -> Iterator[Fault]:
    drawing = list(primitives(sheet.marks))
    title = [mark for mark in sheet.frame if isinstance(mark, Symbol) and mark.kind == "title block"]
    everything = [*drawing, *primitives(title)]
    shapes = shapes_of(everything)
    yield from _overprints(everything, shapes)
    yield from _trespasses(shapes[: len(drawing)], sheet.size)
    printed = " ".join(mark.text for mark in drawing if isinstance(mark, Text))
    views = [mark for mark in sheet.marks if isinstance(mark, View)]
    for view in views:
        if not any(not isinstance(mark, Hatch) and mark.layer == "visible" for mark in view.marks):
            yield "empty view", f"view {view.name!r} has no visible edge"
        if view.coarse.replace(" ", "") not in printed.replace(" ", ""):
            yield "undeclared coarse view", f"the sheet does not say of view {view.name!r}: {view.coarse}"
    if not views and not any(isinstance(mark, Symbol) and mark.rows for mark in sheet.marks):
        yield "empty view", "the sheet has neither a view nor a table"


def _overprints(marks: list[Primitive], shapes: NDArray[np.object_]) -> Iterator[Fault]:
    texts = [(index, mark) for index, mark in enumerate(marks) if isinstance(mark, Text)]
    inner = shapely.buffer(shapes[[index for index, _ in texts]], -_TOUCH)
    which, touched = shapely.STRtree(shapes).query(inner, predicate="intersects")
    for place, (index, mark) in enumerate(texts):
        hits = sorted(touched[which == place].tolist())
        for other in (marks[hit] for hit in hits if hit > index):
            if isinstance(other, Text):
                yield "text over text", f"{mark.text!r} covers {other.text!r} {_place(shapes[index])}"
        if any(not isinstance(marks[hit], Text) for hit in hits):
            yield "text over line", f"a line runs through {mark.text!r} {_place(shapes[index])}"


def _trespasses(shapes: NDArray[np.object_], size: str) -> Iterator[Fault]:
    area = shapely.Polygon(drawing_area(size).grown(_TOUCH).corners)
    title = shapely.Polygon(title_area(size).grown(-_TOUCH).corners)
    if outside := list(shapes[~shapely.contains(area, shapes)]):
        yield "off the frame", f"{len(outside)} lines or texts, the first {_place(outside[0])}"
    if inside := list(shapes[shapely.intersects(title, shapes)]):
        yield "over the title block", f"{len(inside)} lines or texts, the first {_place(inside[0])}"


def _place(shape: shapely.Geometry) -> str:
    middle = shapely.centroid(shape)
    return f"at ({middle.x:.0f}, {middle.y:.0f}) mm"
