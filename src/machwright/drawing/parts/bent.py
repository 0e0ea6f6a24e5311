"""The sheet of a bent part: its profile, and its flat blank with the bend lines."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from machwright.drawing import symbols
from machwright.drawing.board import Block, Board
from machwright.drawing.lanes import Measure
from machwright.drawing.layout import Content, compose
from machwright.drawing.lettering import number
from machwright.drawing.marks import (
    BLANK,
    Arc,
    Box,
    Primitive,
    Side,
    Symbol,
    Text,
    View,
    bearing,
    line,
    towards,
)
from machwright.drawing.parts.contours import Level, from_datum, levels_of
from machwright.drawing.parts.details import projected
from machwright.drawing.parts.flat import centre_levels, needs_table
from machwright.drawing.parts.openings import Openings, call_out_openings, centre_lines, openings_of, tabulate
from machwright.drawing.parts.panels import panels_of
from machwright.drawing.parts.stations import Chain
from machwright.drawing.parts.wording import counted, holes_text
from machwright.drawing.sheet import Sheet
from machwright.drawing.views import view_of
from machwright.model import Holes, Part, Placement, Profile, of_type
from machwright.model.features import Bends, Cutout
from machwright.model.part import Blank


def draw_bent(part: Part, bends: Bends, blank: Blank) -> Sheet:
    panels = panels_of(part, "A bend line is the middle of its bend; up is towards the viewer.")

    def content(scale: float) -> Content:
        flat, tables = _flat_blank(part, bends, blank, scale)
        return Content([_profile(part, bends, scale), flat], [*panels, *tables])

    return compose(content, blank.outline.size, min(1.0, 130 / max(blank.outline.size)))


def _profile(part: Part, bends: Bends, scale: float) -> Block:
    view = view_of("front", projected(part, Placement()), Placement(), scale)
    board = Board(view)
    board.measure(list(_leg_measures(bends, view)))
    arcs = []
    for before, corner, after in zip(bends.path, bends.path[1:], bends.path[2:], strict=False):
        back, forth = bearing(corner, before), bearing(corner, after)
        half = math.remainder(forth - back, 360) / 2
        reach = (bends.inner_radius + bends.thickness / 2) / abs(math.sin(math.radians(half)))
        outwards = back + half + 180
        arcs.append(
            (view.paper(towards(corner, back + half, reach)), [outwards, outwards + 15, outwards - 15])
        )
    board.radius(arcs, bends.inner_radius, counted(len(arcs), "R{}"), (bends,), from_inside=True)
    return board.block()


def _leg_measures(bends: Bends, view: View) -> Iterator[Measure]:
    """Each leg over its outside, and the thickness at the last one's end."""
    half, legs, chains = bends.thickness / 2, list(pairwise(bends.path)), (Chain(), Chain())
    middle = Box.around(bends.path).centre
    sides: tuple[tuple[Side, Side], ...] = (("below", "above"), ("left", "right"))
    for index, (start, end) in enumerate(legs):
        heading = bearing(start, end)
        if abs(math.remainder(heading, 90)) > 1e-6:
            continue
        axis = round(heading / 90) % 2
        first = towards(start, heading, -half * (index > 0))
        last = towards(end, heading, half * (index < len(legs) - 1))
        if chains[axis].tie(first[axis], last[axis]):
            side = sides[axis][start[1 - axis] > middle[1 - axis]]
            yield Measure(view.paper(first), view.paper(last), side, "{}", (bends,))
        faces = [towards(end, heading + 90, aside) for aside in (-half, half)]
        if index == len(legs) - 1 and chains[1 - axis].tie(faces[0][1 - axis], faces[1][1 - axis]):
            side = sides[1 - axis][end[axis] > start[axis]]
            yield Measure(view.paper(faces[0]), view.paper(faces[1]), side, "{}", (bends,))


def _flat_blank(part: Part, bends: Bends, blank: Blank, scale: float) -> tuple[Block, list[Block]]:
    edges = [mark for profile in (blank.outline, *blank.openings) for mark in _edges(profile, scale)]
    view, box = View(BLANK, Placement(), scale, tuple(edges)), Box.around(blank.outline.bounds)
    board = Board(view)
    own = (bends, *of_type(Holes, part.features))
    cutouts = openings_of([Cutout(profile=opening) for opening in blank.openings], Placement())
    groups = [replace(group, lines=_wording(group, part), features=own) for group in cutouts]
    for group in groups:
        board.add(*centre_lines(group, view))
    levels = list(levels_of(blank.outline, bends))
    for x, _ in bends.lines:
        board.add(line(view.paper((x, box.bottom)), view.paper((x, box.top)), "phantom"))
        levels.append(Level(0, (x, box.top), (bends,)))
    tabled = needs_table(groups)
    board.measure(
        list(from_datum(levels + ([] if tabled else centre_levels(groups)), box.corners[0], box, view))
    )
    for x, angle in bends.lines:
        # The blank is seen from the right of the path, so a bend to the left goes down.
        words = f"{number(abs(angle))}° {'down' if angle > 0 else 'up'}"
        at, _ = view.paper((x, 0))
        heights = [
            view.paper((x, box.bottom + share * box.height))[1] for share in (0.5, 0.35, 0.65, 0.2, 0.8)
        ]
        places = [(at + aside, y) for y in heights for aside in (-3.5, 3.5)]
        labels = [
            Symbol("bend", (Text.centred(words, place, angle=90),), words, (bends,)) for place in places
        ]
        if any(not board.space.cost(label) for label in labels):
            board.choose(labels)
        else:
            board.leader(symbols.callout([words], (bends,)), [(at, y) for y in heights])
    tables = tabulate(board, groups, box.corners[0]) if tabled else []
    for group in [] if tabled else groups:
        call_out_openings(board, group)
    return board.block("Flat blank"), tables


def _wording(group: Openings, part: Part) -> tuple[str, ...]:
    """A blank knows only the shapes of its openings; the part knows what they are for."""
    for holes in of_type(Holes, part.features):
        if group.is_round and any(
            math.isclose(group.size[0], size or 0) for size in (holes.diameter, holes.tap_drill)
        ):
            return tuple(holes_text(holes, len(group.centres)))
    return group.lines


def _edges(profile: Profile, scale: float) -> Iterator[Primitive]:
    for segment in profile.segments[: 1 if profile.is_circle else None]:
        start, end = ((x * scale, y * scale) for x, y in (segment.start, segment.end))
        if not segment.bulge:
            yield line(start, end, "visible")
            continue
        centre = (segment.centre[0] * scale, segment.centre[1] * scale)
        sweep = 360 if profile.is_circle else abs(math.degrees(segment.sweep))
        yield Arc(
            centre,
            segment.radius * scale,
            "visible",
            bearing(centre, start if segment.bulge > 0 else end),
            sweep,
        )
