"""Whether the sheets say all that they must, and no size twice."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from machwright.drawing.checker.finding import Fault
from machwright.drawing.checker.needs import edge_levels, levels_for, words_for
from machwright.drawing.checker.reading import (
    direction_of,
    hole_table,
    in_model,
    printed,
    row_places,
    says,
    symbols_of,
    views_of,
)
from machwright.drawing.checker.solid import TOLERANCE
from machwright.drawing.checker.weldments import weldment_faults
from machwright.drawing.lettering import number
from machwright.drawing.marks import BLANK, GROOVE_PROFILE, Box, Dimension, Symbol
from machwright.drawing.sheet import Sheet
from machwright.model import Assembly, Part, dot
from machwright.model import features as f

_Span = tuple[float, float]


def _texts(sheets: Sequence[Sheet]) -> dict[f.Feature, str]:
    """All that is printed about each feature."""
    texts: dict[f.Feature, str] = defaultdict(str)
    for mark in (mark for sheet in sheets for mark in sheet.marks if isinstance(mark, Dimension | Symbol)):
        text = printed(mark)
        for feature in mark.features:
            texts[feature] += f"{text} | "
    return dict(texts)


def _name(feature: f.Feature) -> str:
    sizes = [f"{key} {number(value)}" for key, value in vars(feature).items() if type(value) in (int, float)]
    return f"{type(feature).__name__} ({', '.join(sizes[:3])})" if sizes else type(feature).__name__


def assembly_faults(assembly: Assembly, sheets: Sequence[Sheet]) -> Iterator[Fault]:
    balloons = {balloon.label for balloon in symbols_of(sheets, "balloon")}
    listed = {row[0] for table in symbols_of(sheets, "parts list") for row in table.rows}
    for position, item in enumerate(assembly.positions(), start=1):
        if str(position) not in balloons:
            yield "missing balloon", f"position {position}, {item.name}, has no balloon"
        if str(position) not in listed:
            yield "missing balloon", f"position {position}, {item.name}, is not in the parts list"
    if assembly.welded:
        yield from weldment_faults(assembly, sheets)
    texts = _texts(sheets)
    features = [feature for feature in assembly.features if not isinstance(feature, f.CuttingPlane)]
    if assembly.welded:
        features += [
            feature for piece in assembly.positions() for feature in piece.features if feature.after_welding
        ]
    for feature in dict.fromkeys(features):
        if feature not in texts:
            yield "missing dimension", f"nothing is said of {_name(feature)}"
        elif isinstance(feature, f.HelicalGroove) and (
            missing := [words for words in words_for(feature) if not says(texts[feature], words)]
        ):
            yield "missing dimension", f"{_name(feature)} lacks {', '.join(missing)}"


def part_faults(part: Part, sheet: Sheet) -> Iterator[Fault]:
    texts, spans = _texts([sheet]), _spans(sheet)
    for (view, axis), own in spans.items():
        if closing := _closing(own):
            size = number(abs(closing[1] - closing[0]))
            yield (
                "redundant dimension",
                f"{size} along {'XYZ'[axis]} in view {view!r} closes a chain or is a repeat",
            )
    reached = [
        _largest_net(
            [span for (view, along), own in spans.items() if along == axis and view != BLANK for span in own]
        )
        for axis in range(3)
    ]
    features = [feature for feature in part.features if not feature.after_welding]
    if all(isinstance(feature, f.Note) for feature in part.features):
        yield "missing dimension", "the part has no features to dimension it from"
    fits = " | ".join(row[0] for table in symbols_of([sheet], "fits") for row in table.rows)
    only_datum = [feature for feature in features if getattr(feature, "datum", False)]
    for feature in features:
        text = texts.get(feature, "")
        missing = [words for words in words_for(feature) if not says(text, words)]
        if isinstance(feature, f.Cylinder) and feature.runout and only_datum == [feature]:
            missing = [words for words in missing if words != number(feature.runout, 3)]
        missing += [
            f"its place at {'XYZ'[axis]} = {number(places[0])}"
            for axis, places in levels_for(feature)
            if not any(_among(place, reached[axis]) for place in places)
        ]
        missing += _other_gaps(feature, text, part, sheet, reached)
        if (fit := getattr(feature, "fit", None)) and not says(fits, fit):
            missing.append(f"the deviations of {fit}")
        if missing:
            yield "missing dimension", f"{_name(feature)} lacks {', '.join(dict.fromkeys(missing))}"


def _other_gaps(
    feature: f.Feature, text: str, part: Part, sheet: Sheet, reached: list[set[float]]
) -> Iterator[str]:
    match feature:
        case f.Note() if feature.text.replace(" ", "") not in text.replace(" ", ""):
            yield "its text"
        case f.Cylinder(datum=True) if not any(
            feature in sign.features for sign in symbols_of([sheet], "datum")
        ):
            yield "its datum"
        case f.Bends():
            legs = len(feature.path) - 1
            lengths = [mark for mark in sheet.marks if isinstance(mark, Dimension) and mark.view != BLANK]
            if sum(mark.kind == "linear" for mark in lengths) < (legs + 1) // 2 + 1:
                yield "the lengths of its legs"
        case f.EndCut() if sum(cut.end == feature.end for cut in f.of_type(f.EndCut, part.features)) > 1:
            if not says(text, number(feature.z)):
                yield "its place"
        case f.Holes() if f.of_type(f.Extrusion, part.features):
            listed = {row[1:4] for table in symbols_of([sheet], "entries") for row in table.rows}
            yield from _unplaced_in_member(feature, listed, sheet, reached[2])
        case f.Holes() if f.of_type(f.Cylinder, part.features) and _meets_the_axis_squarely(feature):
            listed = {row[1:4] for table in symbols_of([sheet], "entries") for row in table.rows}
            for entry in feature.entries:
                if tuple(map(number, entry)) not in listed and not _among(entry[2], reached[2]):
                    yield f"its place at Z = {number(entry[2])}"
        case f.Holes(pitch_circle=None) if not any(isinstance(other, f.Bends) for other in part.features):
            listed = {row[1:4] for table in symbols_of([sheet], "entries") for row in table.rows}
            loose = [entry[:2] for entry in feature.entries if tuple(map(number, entry)) not in listed]
            yield from _unplaced(loose, sheet, reached)
        case f.Cutout():
            sides = feature.profile.size
            if all(says(text, number(side)) for side in sides) and ("Ø" in text or "wide" in text):
                yield from _unplaced([Box.around(feature.profile.bounds).centre], sheet, reached)
            elif feature.profile.is_circle or not all(
                _among(places[0], reached[axis]) for axis, places in edge_levels(feature.profile)
            ):
                yield "its size"


def _meets_the_axis_squarely(holes: f.Holes) -> bool:
    dx, dy, dz = holes.direction
    return not dz and not holes.pitch_circle and all(abs(x * dy - y * dx) < 1e-6 for x, y, _ in holes.entries)


def _unplaced_in_member(
    holes: f.Holes, listed: set[tuple[str, ...]], sheet: Sheet, along: set[float]
) -> Iterator[str]:
    """A hole is located along the member, and across it in a view that looks into the hole."""
    across = int(abs(holes.direction[0]) > 0.5)
    view = next(
        (name for name, view in views_of(sheet).items() if abs(dot(view.frame.z, holes.direction)) > 0.999),
        "",
    )
    levels = {place for span in _spans(sheet)[view, across] for place in span}
    for entry in holes.entries:
        if tuple(map(number, entry)) not in listed and not (
            _among(entry[2], along) and _among(entry[across], levels)
        ):
            yield f"its place at ({', '.join(map(number, entry))})"
            return


def _unplaced(centres: list[tuple[float, float]], sheet: Sheet, reached: list[set[float]]) -> Iterator[str]:
    named = {name.label for name in symbols_of([sheet], "hole name")}
    tabled = [row.point[:2] for row in hole_table(sheet) if row.name in named]
    is_disc = any(isinstance(mark, Dimension) and "Ø" in mark.text for mark in sheet.marks)
    for centre in centres:
        on_levels = all(
            _among(centre[axis], reached[axis]) or (is_disc and not centre[axis]) for axis in (0, 1)
        )
        if not on_levels and not any(math.dist(centre, point) < 2 * TOLERANCE for point in tabled):
            yield f"its place at ({number(centre[0])}, {number(centre[1])})"
            return


def _spans(sheet: Sheet) -> dict[tuple[str, int], list[_Span]]:
    """For each view and axis of the part, the places that lengths tie together."""
    views = views_of(sheet)
    spans: dict[tuple[str, int], list[_Span]] = defaultdict(list)
    for mark in sheet.marks:
        if (
            isinstance(mark, Dimension)
            and mark.kind == "linear"
            and "Ø" not in mark.text
            and not mark.view.startswith(GROOVE_PROFILE)
            and mark.view in views
        ):
            view = views[mark.view]
            start, end = in_model(view, mark.start), in_model(view, mark.end)
            for axis, share in enumerate(direction_of(mark, view)):
                if abs(share) > 1 - 1e-9:
                    places = [round(place, 3) for place in row_places(mark, start[axis], end[axis])]
                    spans[mark.view, axis] += pairwise(places)
    return spans


def _nets(spans: list[_Span]) -> list[set[float]]:
    nets: list[set[float]] = []
    for span in spans:
        joined = set(span).union(*(net for net in nets if net & set(span)))
        nets = [net for net in nets if not net & joined] + [joined]
    return nets


def _largest_net(spans: list[_Span]) -> set[float]:
    return max(_nets(spans), key=lambda net: max(net) - min(net), default=set())


def _closing(spans: list[_Span]) -> _Span | None:
    for index, span in enumerate(spans):
        if any(set(span) <= net for net in _nets(spans[:index])):
            return span
    return None


def _among(place: float, places: set[float]) -> bool:
    return any(abs(place - other) < TOLERANCE for other in places)
