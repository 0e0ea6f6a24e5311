"""Dimensions that locate each piece of a weldment, from one face of its first piece on each axis."""

import math
from dataclasses import replace

from machwright.drawing.assemblies.draft import Draft, Station
from machwright.drawing.assemblies.patterns import spans_to
from machwright.drawing.assemblies.subject import AXES, SAME, Subject, axis_of, is_round, parallel, square
from machwright.drawing.lettering import number
from machwright.drawing.parts.wording import counted
from machwright.drawing.symbols import callout
from machwright.model.assembly import Leaf
from machwright.model.features import Extrusion, MachinedFace, of_type
from machwright.model.placement import dot

# From this many equal pieces on, those at even pitch share one dimension.
_SHORTEST_ROW = 4

_Span = tuple[Station, Station, str]


def machined_faces(subject: Subject, axis: int) -> list[MachinedFace]:
    faces = of_type(MachinedFace, subject.assembly.features)
    return [face for face in faces if parallel(face.normal, AXES[axis])]


def stations_of(subject: Subject, leaf: int, axis: int) -> list[Station]:
    """What a welder can measure to: a round piece's centre, else its ends, but none machined later."""
    piece, box = subject.leaves[leaf], subject.boxes[leaf]
    if is_round(piece.part) and square(piece.placement.z, AXES[axis]):
        return [Station.at(axis, [box.centre], piece.placement.z)]
    ends = [Station(value, box) for value in (box.low[axis], box.high[axis])]
    later = [face.points[0][axis] for face in machined_faces(subject, axis)]
    return [end for end in ends if all(abs(end.value - level) > SAME for level in later)] or ends


def datum_of(subject: Subject, axis: int) -> Station:
    return stations_of(subject, 0, axis)[0]


def locate_pieces(draft: Draft) -> None:
    """A piece needs no dimension where it is level with a given one, or with a piece that it touches."""
    for axis in range(3):
        datum = datum_of(draft.subject, axis)
        for position, stations in _to_dimension(draft, axis, datum).items():
            spans = [(datum, station, "{}") for station in stations]
            if len(stations) >= _SHORTEST_ROW:
                spans = _as_rows(draft.subject, axis, position, datum, stations)
            for start, end, text in spans:
                draft.span(axis, start, end, text)


def call_out_slopes(draft: Draft) -> None:
    """Once for all members of a position that slope alike, in the view that shows most of their length."""
    subject = draft.subject
    alike: dict[tuple[str, ...], list[int]] = {}
    for index, piece in enumerate(subject.leaves):
        if _slopes(piece):
            x, y, z = map(abs, piece.placement.z)
            rise, plan = (number(math.degrees(math.atan2(*legs))) for legs in ((z, math.hypot(x, y)), (y, x)))
            lines = [f"{rise}° to the horizontal"] * (rise != "0") + [f"{plan}° in plan"] * (
                plan not in ("0", "90")
            )
            alike.setdefault((f"item {subject.positions[index]}", *lines), []).append(index)
    for (item, *lines), leaves in alike.items():
        seen = [(picture, leaf) for picture in draft.pictures for leaf in leaves if leaf in picture.spots]
        if not seen:
            continue
        picture, leaf = min(
            seen, key=lambda each: round(abs(dot(each[0].frame.z, subject.leaves[each[1]].placement.z)), 6)
        )
        board, tag = draft.boards[picture.name], callout([counted(len(leaves), item), *lines])
        spots = [board.view.paper(spot) for spot in picture.spots[leaf][:4]]
        board.leader(replace(tag, symbol=replace(tag.symbol, kind="slope")), spots, tip="dot")


def _slopes(leaf: Leaf) -> bool:
    return axis_of(leaf.placement.z) is None and bool(of_type(Extrusion, leaf.part.features))


def _spaces(subject: Subject, spacer: int, leaf: int, axis: int) -> bool:
    """Whether a member stands across another's sawn end. Set by such lengths, errors would add up."""
    pieces = [subject.leaves[spacer], subject.leaves[leaf]]
    if not all(of_type(Extrusion, piece.part.features) for piece in pieces):
        return False
    (low, high), middle = subject.boxes[spacer].along(AXES[axis]), subject.boxes[leaf].centre[axis]
    along, across = (piece.placement.z for piece in pieces)
    return parallel(along, AXES[axis]) and square(across, AXES[axis]) and not low < middle < high


def _as_rows(
    subject: Subject, axis: int, position: int, datum: Station, needed: list[Station]
) -> list[_Span]:
    """Pieces that need no dimension are counted in, if that closes the gaps in a row."""
    ends = (stations_of(subject, leaf, axis) for leaf in subject.leaves_of(position))
    nearest = [min(own, key=lambda end: abs(end.value - datum.value)) for own in ends]
    return min((list(spans_to(datum, stations)) for stations in (needed, nearest)), key=len)


def _to_dimension(draft: Draft, axis: int, datum: Station) -> dict[int, list[Station]]:
    """The stations that need a dimension from the datum, by the position of their pieces."""
    subject = draft.subject
    stations = [stations_of(subject, leaf, axis) for leaf in range(len(subject.leaves))]
    levels, located, waiting = [datum.value], {0}, list(range(1, len(stations)))
    found: dict[int, list[Station]] = {}

    def follows(leaf: int, own: Station) -> bool:
        holders = (other for other in subject.neighbours[leaf] if other in located)
        beside = (
            theirs
            for other in holders
            if not _spaces(subject, other, leaf, axis)
            for theirs in stations[other]
        )
        return any(abs(own.value - level) < SAME for level in levels) or any(
            abs(own.value - theirs.value) < SAME and bool(own.centres) == bool(theirs.centres)
            for theirs in beside
        )

    def dimension(leaf: int, choices: list[Station]) -> None:
        station = min(
            choices, key=lambda end: (not draft.shows(axis, datum, end), abs(end.value - datum.value))
        )
        equals = _with_equals(station, [stations[other] for other in waiting])
        found.setdefault(subject.positions[leaf], []).append(equals)
        levels.append(station.value)

    while waiting:
        free = next((leaf for leaf in waiting if any(follows(leaf, own) for own in stations[leaf])), None)
        # What slopes is cut to fit between the others, so it comes last.
        leaf = min(waiting, key=lambda leaf: _slopes(subject.leaves[leaf])) if free is None else free
        piece = subject.leaves[leaf]
        is_brace = _slopes(piece) and not square(piece.placement.z, AXES[axis])
        if free is None:
            dimension(leaf, stations[leaf])
        elif is_brace and (loose := [own for own in stations[leaf] if not follows(leaf, own)]):
            # It butts at one end. The mark for its other end is where the welder sets it.
            dimension(leaf, loose)
        waiting.remove(leaf)
        located.add(leaf)
    return found


def _with_equals(station: Station, others: list[list[Station]]) -> Station:
    """Any centre at the same level will do as the dimension's end."""
    level = [each for own in others for each in own if abs(each.value - station.value) < SAME]
    centres = tuple(centre for each in level for centre in each.centres)
    return Station(station.value, station.box, centres, station.axis) if station.centres else station
