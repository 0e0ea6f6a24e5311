"""A sheet as its reader has it: printed words, and the places that dimensions and tables point to."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from machwright.drawing.marks import Dimension, Mark, Symbol, Text, View
from machwright.drawing.sheet import Sheet
from machwright.drawing.strokes import primitives
from machwright.model import Point, Vector


def printed(mark: Mark) -> str:
    return " ".join(part.text for part in primitives([mark]) if isinstance(part, Text))


def says(text: str, words: str) -> bool:
    """Whether the words stand in the text, and not as part of a longer number."""
    return bool(re.search(rf"(?<![\d.]){re.escape(words)}(?!\d|\.\d)", text))


def row_places(dimension: Dimension, start: float, end: float) -> list[float]:
    """The places that a length ties together: its ends, and for "4× 300 (=1200)" all between."""
    row = re.match(r"(\d+)× [\d.]+ \(=", dimension.text)
    count = int(row[1]) if row else 1
    return [start + (end - start) * step / count for step in range(count + 1)]


def symbols_of(sheets: Sequence[Sheet], kind: str) -> list[Symbol]:
    return [
        mark for sheet in sheets for mark in sheet.marks if isinstance(mark, Symbol) and mark.kind == kind
    ]


def views_of(sheet: Sheet) -> dict[str, View]:
    return {mark.name: mark for mark in sheet.marks if isinstance(mark, View)}


def in_model(view: View, point: Point) -> Vector:
    return view.frame.point((*view.model(point), 0.0))


def direction_of(dimension: Dimension, view: View) -> Vector:
    angle = math.radians(dimension.angle)
    return view.frame.direction((math.cos(angle), math.sin(angle), 0.0))


@dataclass(frozen=True)
class TableRow:
    """Where a hole table puts a hole, in the model, and what its kind is said to be."""

    name: str
    point: Vector
    view: View
    kind: str


def hole_table(sheet: Sheet) -> Iterator[TableRow]:
    kinds = {row[0]: row[1] for table in symbols_of([sheet], "hole kinds") for row in table.rows}
    for origin in symbols_of([sheet], "origin"):
        view = views_of(sheet).get(origin.view)
        if view is None or origin.target is None:
            continue
        left, bottom = view.model(origin.target)
        for name, x, y in (row for table in symbols_of([sheet], "hole table") for row in table.rows[1:]):
            point = view.frame.point((left + float(x), bottom + float(y), 0.0))
            yield TableRow(name, point, view, kinds.get(name.rstrip("0123456789"), ""))
