"""Where bores, holes and grooves lie on a finished weldment, and what they are."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from machwright.drawing.assemblies.draft import Draft, Station
from machwright.drawing.assemblies.operations import Operation
from machwright.drawing.assemblies.pictures import Picture
from machwright.drawing.assemblies.subject import SAME, Bounds, axis_of
from machwright.drawing.board import Block
from machwright.drawing.lettering import number
from machwright.drawing.marks import bearing
from machwright.drawing.parts.openings import Openings, tabulate
from machwright.drawing.parts.stations import rows_from
from machwright.drawing.parts.wording import holes_text
from machwright.drawing.symbols import callout
from machwright.model.features import Cylinder, Feature, Holes, SealGroove
from machwright.model.placement import Vector

# Holes that need more dimensions than this along one axis go into a table.
_MOST_DIMENSIONS = 8


def axes_of(picture: Picture) -> list[int]:
    return [axis for axis in map(axis_of, (picture.frame.x, picture.frame.y)) if axis is not None]


def locate_centres(draft: Draft, operations: Sequence[Operation], datums: Sequence[Station]) -> None:
    """Bores and pitch circles: the first from the datum, then centre to centre, as gears need them."""
    subject = draft.subject
    round_ones = [
        each
        for each in operations
        if isinstance(each.feature, Cylinder)
        or (isinstance(each.feature, Holes) and each.feature.pitch_circle)
    ]
    for direction in sorted({axis_of(each.facing) for each in round_ones} - {None}):  # type: ignore[type-var]
        own = [each for each in round_ones if axis_of(each.facing) == direction]
        centres = [frame.origin for each in own for frame in each.frames(subject)]
        views = [picture for picture in draft.pictures if axis_of(picture.frame.z) == direction][:1]
        for axis in axes_of(views[0]):
            stations = _stations(axis, centres, datums[axis], own[0].facing)
            for start, end in pairwise([datums[axis], *stations]):
                if abs(start.value - end.value) > SAME:
                    draft.span(axis, start, end, among=views)


def locate_holes(
    draft: Draft, picture: Picture, operations: Sequence[Operation], datums: Sequence[Station]
) -> bool:
    """From the datums, with a row at even pitch as one dimension. False if that would take too many."""
    spans = []
    for features, entries in _kinds(draft, operations):
        for axis in axes_of(picture):
            own = list(spans_to(datums[axis], _stations(axis, entries, datums[axis], picture.frame.z)))
            if len(own) > _MOST_DIMENSIONS:
                return False
            spans += [(axis, *span, features) for span in own]
    merged: dict[tuple[int, float, float, str], tuple[Station, Station, tuple[Feature, ...]]] = {}
    for axis, start, end, text, features in spans:
        key = (axis, round(start.value, 2), round(end.value, 2), text)
        merged[key] = (start, end, features + (merged[key][2] if key in merged else ()))
    for (axis, _, _, text), (start, end, located) in merged.items():
        draft.span(axis, start, end, text, located, [picture])
    return True


def call_out_holes(draft: Draft, picture: Picture, operations: Sequence[Operation]) -> None:
    board = draft.boards[picture.name]
    for features, entries in _kinds(draft, operations):
        call_out(draft, picture, holes_text(features[0], len(entries)), features, entries)
    for operation in operations:
        holes = operation.feature
        if isinstance(holes, Holes) and holes.pitch_circle:
            subject, lines = draft.subject, holes_text(holes)
            position, count = subject.positions[operation.leaves[0]], len(operation.leaves)
            lines[0] += f" in {'each ' * (count > 1)}item {position}"
            frame = operation.frames(subject)[0]
            angles = [
                bearing(board.view.locate(frame.origin), board.view.locate(frame.point(e)))
                for e in holes.entries
            ]
            if first := min(round(abs(math.remainder(angle, 180)), 3) for angle in angles):
                lines.append(f"first at {number(first)}° to the horizontal")
            call_out(draft, picture, lines, (holes,), operation.holes(subject).entries)


def tabulate_holes(
    draft: Draft, picture: Picture, operations: Sequence[Operation], datums: Sequence[Station]
) -> list[Block]:
    groups = []
    for features, entries in _kinds(draft, operations):
        # Holes that lie behind each other share a name and a row.
        places = {(round(y, 3), round(x, 3)): (x, y) for x, y in map(picture.flat, entries)}
        lines = holes_text(features[0], len(entries))
        if len(places) < len(entries):
            lines.append(f"in line at {len(places)} places")
        centres, diameter = tuple(places[key] for key in sorted(places)), features[0].diameter
        groups.append(Openings(tuple(lines), centres, (diameter, diameter), True, features))
    x, y, z = (datum.value for datum in datums)
    return tabulate(draft.boards[picture.name], groups, picture.flat((x, y, z)))


def locate_groove(draft: Draft, picture: Picture, operation: Operation, datums: Sequence[Station]) -> None:
    """To its outer edge."""
    groove = operation.feature
    assert isinstance(groove, SealGroove)
    x, y = ((side + groove.width) / 2 for side in groove.size)
    for frame in operation.frames(draft.subject):
        box = Bounds.around(frame.point((sign * x, sign * y, groove.z)) for sign in (-1, 1))
        for axis in axes_of(picture):
            edges = sorted((box.low[axis], box.high[axis]), key=lambda edge: abs(edge - datums[axis].value))
            for start, end in pairwise([datums[axis], *(Station(edge, box) for edge in edges)]):
                draft.span(axis, start, end, features=(groove,), among=[picture])


def call_out_groove(draft: Draft, picture: Picture, operation: Operation) -> None:
    groove, board = operation.feature, draft.boards[picture.name]
    assert isinstance(groove, SealGroove)
    lines = [
        f"Groove {number(groove.width)} wide, {number(abs(groove.z - groove.floor))} deep",
        f"corners R{number(groove.radius)} on its middle"
        + (f", Ra {number(groove.finish)}" if groove.finish else ""),
    ]
    frame, (length, width) = operation.frames(draft.subject)[0], groove.size
    edge = [
        (share * length, side * (width + groove.width) / 2, groove.z)
        for share in (-0.3, 0.05, 0.3)
        for side in (-1, 1)
    ]
    board.leader(callout(lines, (groove,)), [board.view.locate(frame.point(point)) for point in edge])


def _kinds(draft: Draft, operations: Sequence[Operation]) -> list[tuple[tuple[Holes, ...], list[Vector]]]:
    """Holes on no pitch circle, with all that are alike as one pattern, whichever pieces they are in."""
    kinds: dict[Holes, tuple[tuple[Holes, ...], list[Vector]]] = {}
    for operation in operations:
        if isinstance(operation.feature, Holes) and not operation.feature.pitch_circle:
            holes = operation.holes(draft.subject)
            features, entries = kinds.get(key := replace(holes, entries=()), ((), []))
            kinds[key] = ((*features, operation.feature), [*entries, *holes.entries])
    return list(kinds.values())


def call_out(
    draft: Draft, picture: Picture, lines: list[str], features: Sequence[Holes], entries: Sequence[Vector]
) -> None:
    board = draft.boards[picture.name]
    targets = [board.view.locate(entry) for entry in entries[:: len(entries) // 14 + 1]]
    board.leader(callout(lines, tuple(features)), targets, radius=features[0].diameter / 2 * draft.scale)


def _stations(axis: int, points: Sequence[Vector], datum: Station, direction: Vector) -> list[Station]:
    """The points by their level on an axis, starting from the datum's end."""
    levels: dict[float, list[Vector]] = {}
    for point in points:
        levels.setdefault(round(point[axis], 2), []).append(point)
    order = sorted(levels, reverse=datum.value > sum(levels) / len(levels))
    return [Station.at(axis, levels[level], direction) for level in order]


def spans_to(datum: Station, stations: list[Station]) -> Iterator[tuple[Station, Station, str]]:
    at = {station.value: station for station in (*stations, datum)}
    for start, end, text in rows_from(datum.value, [station.value for station in stations]):
        yield at[start], at[end], text
