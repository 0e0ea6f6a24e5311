"""What a weldment's sheets must say of its pieces: how they are cut, and how those that slope lie."""

import math
from collections.abc import Iterator, Sequence

from machwright.drawing.checker.finding import Fault
from machwright.drawing.checker.reading import printed, says, symbols_of
from machwright.drawing.lettering import number
from machwright.drawing.sawing import needs_no_sheet
from machwright.drawing.sheet import Sheet
from machwright.model import Assembly, Part
from machwright.model import features as f


def weldment_faults(weldment: Assembly, sheets: Sequence[Sheet]) -> Iterator[Fault]:
    rows = {row[0]: " | ".join(row[1:]) for table in symbols_of(sheets, "parts list") for row in table.rows}
    slopes = [printed(symbol) for symbol in symbols_of(sheets, "slope")]
    for position, piece in enumerate(weldment.positions(), start=1):
        if not isinstance(piece, Part):
            continue
        wanted = _cut_words(piece) if needs_no_sheet(piece) else ()
        if missing := [words for words in wanted if not says(rows.get(str(position), ""), words)]:
            yield "missing dimension", f"the cut list lacks {', '.join(missing)} of item {position}"
        if f.of_type(f.Extrusion, piece.features):
            said = " | ".join(text for text in slopes if says(text, f"item {position}"))
            axes = (child.placement.z for child in weldment.children if child.item == piece)
            for angle in sorted({angle for axis in axes for angle in _slopes(axis)}):
                if not says(said, f"{angle}°"):
                    yield "missing dimension", f"item {position} lacks its slope of {angle}°"


def _cut_words(piece: Part) -> Iterator[str]:
    for feature in piece.features:
        match feature:
            case f.Extrusion():
                yield from (feature.designation, number(feature.length, 1))
            case f.EndCut():
                yield from (f"{number(abs(angle))}°" for angle in feature.angles if number(abs(angle)) != "0")
            case f.Outline():
                yield from map(number, (feature.thickness, *feature.profile.size))


def _slopes(axis: tuple[float, float, float]) -> set[str]:
    """Its rise over the level, and its bearing in plan."""
    x, y, z = map(abs, axis)
    angles = [math.atan2(z, math.hypot(x, y)), math.atan2(y, x) if math.hypot(x, y) > 1e-6 else 0.0]
    return {number(math.degrees(angle)) for angle in angles} - {"0", "90"}
