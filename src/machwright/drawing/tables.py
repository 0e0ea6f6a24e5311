"""Tables and notes, each a block whose lower left corner is the origin."""

from collections.abc import Sequence
from itertools import accumulate

from machwright.drawing.board import Block
from machwright.drawing.lettering import NORMAL, SMALL, one_line, text_width, wrapped
from machwright.drawing.marks import Box, Primitive, Symbol, Text, line, rectangle
from machwright.model.features import Feature

PANEL_WIDTH = 180.0
_PADDING = 1.8
_LINE_PITCH = 1.7


def table(
    rows: Sequence[Sequence[str]],
    *,
    kind: str = "table",
    title: str = "",
    header: bool = True,
    upwards: bool = False,
    widths: Sequence[float] | None = None,
    features: tuple[Feature, ...] = (),
) -> Block:
    """Columns are as wide as their text, or wrap it to `widths`. A parts list runs `upwards`."""
    if widths is None:
        columns = zip(*rows, strict=True)
        widths = [
            max(text_width(one_line(cell), SMALL) for cell in cells) + 2 * _PADDING + 0.1 for cells in columns
        ]
    edges = [0.0, *accumulate(widths)]
    marks: list[Primitive] = []
    y = 0.0
    for index in range(len(rows)) if upwards else reversed(range(len(rows))):
        cells = [
            wrapped(cell, width - 2 * _PADDING, SMALL)
            for cell, width in zip(rows[index], widths, strict=True)
        ]
        if y:
            under_header = header and index == (1 if upwards else 0)
            marks.append(line((0, y), (edges[-1], y), "visible" if under_header else "thin"))
        y += (max(map(len, cells)) - 1) * _LINE_PITCH * SMALL + SMALL + 3.0
        for left, lines in zip(edges, cells, strict=False):
            for row, text in enumerate(filter(None, lines)):
                marks.append(
                    Text(text, (left + _PADDING, y - 1.4 - SMALL - row * _LINE_PITCH * SMALL), SMALL)
                )
    marks += [line((x, 0), (x, y)) for x in edges[1:-1]]
    marks.append(rectangle(Box(0, 0, edges[-1], y), "visible"))
    if title:
        marks.append(Text(title, (0, y + 2), NORMAL))
    return Block.of(Symbol(kind, tuple(marks), title, features, tuple(map(tuple, rows))))


def notes(sentences: Sequence[str], features: tuple[Feature, ...] = ()) -> Block:
    """A numbered list."""
    marks: list[Primitive] = []
    y, indent = 0.0, text_width(f"{len(sentences)}. ", SMALL) + 1
    for index, sentence in reversed(list(enumerate(sentences, start=1))):
        for text in reversed(wrapped(sentence, PANEL_WIDTH - 6 - indent, SMALL)):
            marks.append(Text(text, (indent, y), SMALL))
            y += SMALL * 1.8
        marks.append(Text(f"{index}.", (0, y - SMALL * 1.8), SMALL))
    marks.append(Text("Notes", (0, y + 0.5)))
    return Block.of(Symbol("notes", tuple(reversed(marks)), "\n".join(sentences), features))
