"""The sheet of a length of section: its ends, copes and holes in two views, and the section itself."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.drawing import symbols
from machwright.drawing.board import Block, Board
from machwright.drawing.lanes import Measure
from machwright.drawing.layout import Content, arrange, compose, seen_from
from machwright.drawing.marks import Box, Side, View, line
from machwright.drawing.parts.details import projected
from machwright.drawing.parts.holes import hole_marks, rim_radius, with_threads
from machwright.drawing.parts.member_ends import annotate_ends, end_levels, end_stretches
from machwright.drawing.parts.openings import spatial_table
from machwright.drawing.parts.panels import panels_of
from machwright.drawing.parts.stations import Chain, breaks_between, rows_from, shortest_length
from machwright.drawing.parts.wording import bracketed, holes_text
from machwright.drawing.sheet import Sheet, SheetInfo
from machwright.drawing.views import broken, view_of
from machwright.model import ORIGIN, Feature, Holes, Part, Placement, X, Y, Z, dot, of_type, opposite
from machwright.model.features import Extrusion

_FRONT = Placement(ORIGIN, Z, Y, opposite(X))
_FRAMES = {"front": _FRONT, "above": seen_from(_FRONT, "above")}


@dataclass(frozen=True)
class _Member:
    part: Part
    bar: Extrusion

    @cached_property
    def holes(self) -> list[Holes]:
        return of_type(Holes, self.part.features)

    def end_on(self, frame: Placement) -> list[Holes]:
        return [holes for holes in self.holes if abs(dot(holes.direction, frame.z)) > 1 - 1e-9]

    def span(self, direction: tuple[float, float, float]) -> tuple[float, float]:
        low, high = sorted(dot((*corner, 0), direction) for corner in self.bar.outline.bounds)
        return low, high

    @cached_property
    def busy(self) -> list[tuple[float, float]]:
        stretches = [(0.0, 0.0), (self.bar.length, self.bar.length), *end_stretches(self.part, self.bar)]
        for holes in self.holes:
            reach = holes.diameter + holes.depth * abs(holes.direction[2])
            stretches += [(z - reach, z + reach) for _, _, z in holes.entries]
        return stretches


def draw_member(part: Part, bar: Extrusion, info: SheetInfo) -> Sheet:
    member, girth = _Member(part, bar), max(bar.outline.size)
    panels = panels_of(part, "Lengths run from the furthest point of an end. Angles are off square.")
    shown = [holes for frame in _FRAMES.values() for holes in member.end_on(frame)]
    if askew := [holes for holes in member.holes if holes not in shown]:
        panels.append(spatial_table(askew, "from the centroid at the left end, Z along the member"))

    def content(scale: float) -> Content:
        breaks, along = breaks_between(member.busy, girth, scale), Chain()
        front, above = (_side(member, name, scale, breaks, along) for name in _FRAMES)
        others: dict[Side, Block] = {"left": _section(member, scale), "above": above}
        return Content([arrange(front, others, info.projection)], panels)

    wanted = [16 / girth, *(1.5 / holes.diameter for holes in shown)]
    return compose(content, (shortest_length(member.busy, girth), girth), min(1.0, max(wanted)))


def _side(
    member: _Member, name: str, scale: float, breaks: tuple[tuple[float, float], ...], along: Chain
) -> Block:
    frame, bar = _FRAMES[name], member.bar
    own, (low, high) = member.end_on(frame), member.span(frame.y)
    view = view_of(name, projected(member.part, frame, hidden=True), frame, scale)
    board = Board(broken(with_threads(view, own), breaks))
    view = board.view
    if abs(low + high) < 1e-6:
        board.add(line(view.paper((-3 / scale, 0)), view.paper((bar.length + 3 / scale, 0)), "centre"))
    for holes in own:
        board.add(*dict.fromkeys(hole_marks(holes, view)))
    measures, across = [], Chain()
    if along.tie(0, bar.length):
        measures.append(Measure(view.paper((0, low)), view.paper((bar.length, low)), "below", "{}", (bar,)))
    measures += end_levels(member.part, bar, view, (along, across), (low, high))
    measures += _hole_measures(member, own, view, (along, across))
    board.measure(measures)
    annotate_ends(board, member.part, bar)
    _call_out(board, member, own)
    return board.block()


def _hole_measures(
    member: _Member, own: list[Holes], view: View, chains: tuple[Chain, Chain]
) -> Iterator[Measure]:
    """Along the member from its left end, and across it from the lower edge."""
    located = [holes for holes in own if not holes.after_welding]
    centres = [(entry[2], dot(entry, view.frame.y)) for holes in located for entry in holes.entries]
    features: tuple[Feature, ...] = tuple(located)
    low, high = member.span(view.frame.y)

    def top(z: float) -> tuple[float, float]:
        return view.paper((z, max((y for x, y in centres if abs(x - z) < 1e-3), default=high)))

    for start, end, text in rows_from(0.0, [z for z, _ in centres]):
        if chains[0].tie(start, end):
            yield Measure(top(start), top(end), "above", text, features)
    for z, y in sorted(centres):
        if chains[1].tie(low, y):
            side: Side = "left" if z < 0.6 * member.bar.length else "right"
            yield Measure(view.paper((z, low)), view.paper((z, y)), side, "{}", features)


def _call_out(board: Board, member: _Member, own: list[Holes]) -> None:
    kinds: dict[tuple[Holes, str], list[Holes]] = {}
    for holes in own:
        for entry in holes.entries:
            wall = _wall(member, holes, dot(entry, board.view.frame.z), board.view.frame)
            kind = replace(holes, entries=(), direction=Z, depth=0 if holes.through else holes.depth)
            kinds.setdefault((kind, wall), []).append(holes)
    for (kind, wall), each in kinds.items():
        equal = tuple(dict.fromkeys(each))
        centres = [
            board.view.locate(entry)
            for holes in equal
            for entry in holes.entries
            if _wall(member, holes, dot(entry, board.view.frame.z), board.view.frame) == wall
        ]
        lines = [bracketed(text, kind) for text in (*holes_text(kind, len(centres)), wall) if text]
        targets = centres[:: len(centres) // 8 + 1]
        board.leader(symbols.callout(lines, equal), targets, radius=rim_radius(equal[0], board.view))


def _wall(member: _Member, holes: Holes, entry: float, frame: Placement) -> str:
    """Which of the walls that lie behind each other in a view a hole passes."""
    far, near = member.span(frame.z)
    first, last = sorted((entry, entry + holes.depth * dot(holes.direction, frame.z)))
    is_open = member.bar.bore is None
    if is_open and (frame is _FRONT or member.bar.outline.is_circle):
        return ""
    middle, wall = (far + near) / 2, "flange" if is_open else "wall"
    if first < middle < last:
        return "" if is_open else "both walls"
    if frame is _FRONT:
        return f"{'near' if first >= middle else 'far'} {wall}"
    return f"{'upper' if first >= middle else 'lower'} {wall}"


def _section(member: _Member, scale: float) -> Block:
    frame, bar = seen_from(_FRONT, "left"), member.bar
    board = Board(view_of("left", projected(member.part, frame), frame, scale))
    box = Box.around(board.view.locate((x, y, 0)) for x, y in bar.outline.bounds)
    if bar.outline.is_circle:
        board.add(*symbols.centre_cross(box.centre, box.width / 2))
        ends = ((box.left, box.centre[1]), (box.right, box.centre[1]))
        board.measure([Measure(*ends, "below", "(Ø{})", (bar,))])
    else:
        corner, right, top, _ = box.corners
        board.measure(
            [Measure(corner, right, "below", "({})", (bar,)), Measure(right, top, "right", "({})", (bar,))]
        )
    block = board.block()
    label = symbols.caption(bar.designation, (box.centre[0], block.extent.top + 4), (bar,))
    return Block.of(*block.marks, label)
