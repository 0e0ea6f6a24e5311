"""Holes, slots and windows of a flat part, and the tables that locate many of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from string import ascii_uppercase

from machwright.drawing import symbols
from machwright.drawing.board import Block, Board
from machwright.drawing.lettering import SMALL, number, text_width
from machwright.drawing.marks import Arc, Box, Mark, Primitive, Symbol, Text, View, line
from machwright.drawing.parts.wording import bracketed, counted, holes_text
from machwright.drawing.tables import table
from machwright.model import Feature, Holes, Placement, Point, Profile, dot
from machwright.model.features import Cutout

# The hole table is cut into columns, which stay about as wide as the title block.
_FEWEST_ROWS, _MOST_ROWS, _COLUMNS = 8, 60, 5


@dataclass(frozen=True)
class Openings:
    """Equal openings. `centres` and `size` are in the XY of the view; `lines` start with their count."""

    lines: tuple[str, ...]
    centres: tuple[Point, ...]
    size: Point
    is_round: bool
    features: tuple[Feature, ...]


def in_frame(profile: Profile, frame: Placement) -> Profile:
    """A profile in the part's XY, as a frame that looks along Z has it."""
    return Profile(
        tuple(
            (dot((x, y, 0), frame.x), dot((x, y, 0), frame.y), bulge * frame.z[2])
            for x, y, bulge in profile.vertices
        )
    )


def cutout_text(profile: Profile) -> str | None:
    """Of a circle, or a slot or window along the axes. Any other shape has no short name."""
    width, height = profile.size
    radii = {round(segment.radius, 3) for segment in profile.segments if segment.bulge}
    radius = max(radii, default=0.0)
    if profile.is_circle or (abs(width - height) < 1e-6 and abs(2 * radius - width) < 1e-3):
        return f"Ø{number(width)}"
    if len(radii) > 1 or abs(width * height - (4 - math.pi) * radius**2 - profile.area) > 1e-5 * profile.area:
        return None
    sides = f"{number(width)} wide, {number(height)} high"
    if abs(2 * radius - min(width, height)) < 1e-3:
        return f"slot {sides}"
    return f"window {sides}" + (f", R{number(radius)}" if radius else "")


def openings_of(features: Sequence[Feature], frame: Placement) -> list[Openings]:
    """Of the holes along Z that are on no pitch circle, and the cutouts that have a short name."""
    groups: dict[tuple[str, ...], Openings] = {}
    for feature in features:
        if isinstance(feature, Holes) and abs(feature.direction[2]) == 1 and not feature.pitch_circle:
            lines = holes_text(feature, 1)
            if (feature.counterbore or not feature.through) and dot(feature.direction, frame.z) > 0:
                lines.append("from the far side")
            centres = tuple((dot(entry, frame.x), dot(entry, frame.y)) for entry in feature.entries)
            diameter = feature.counterbore[0] if feature.counterbore else feature.diameter
            found = Openings(tuple(lines), centres, (diameter, diameter), True, (feature,))
        elif isinstance(feature, Cutout) and (
            text := cutout_text(profile := in_frame(feature.profile, frame))
        ):
            centre = Box.around(profile.bounds).centre
            found = Openings((text,), (centre,), profile.size, text.startswith("Ø"), (feature,))
        else:
            continue
        key = tuple(bracketed(text, feature) for text in found.lines)
        if key in groups:
            before = groups[key]
            found = replace(
                found, centres=before.centres + found.centres, features=before.features + found.features
            )
        groups[key] = found
    return [
        replace(
            group,
            lines=tuple(
                bracketed(text, group.features[0])
                for text in (counted(len(group.centres), group.lines[0]), *group.lines[1:])
            ),
            centres=tuple(sorted(group.centres, key=lambda centre: (round(centre[1], 3), centre[0]))),
        )
        for group in groups.values()
    ]


def centre_lines(group: Openings, view: View) -> Iterator[Primitive]:
    half_width, half_height = (side / 2 for side in group.size)
    for x, y in group.centres:
        if group.is_round:
            yield from symbols.centre_cross(view.paper((x, y)), half_width * view.scale)
        else:
            overrun = 2 / view.scale
            for dx, dy in ((half_width + overrun, 0), (0, half_height + overrun)):
                yield line(view.paper((x - dx, y - dy)), view.paper((x + dx, y + dy)), "centre")


def call_out_openings(board: Board, group: Openings) -> None:
    view, tag = board.view, symbols.callout(group.lines, group.features)
    centres = group.centres[:: math.ceil(len(group.centres) / 8)]
    if group.is_round:
        board.leader(tag, [view.paper(centre) for centre in centres], radius=group.size[0] / 2 * view.scale)
        return
    width, height = group.size
    lengthwise = (
        (abs(width - height) / 4, height / 2) if width >= height else (width / 2, (height - width) / 4)
    )
    edges = [(sx * lengthwise[0], sy * lengthwise[1]) for sx in (-1, 1) for sy in (-1, 1)]
    board.leader(tag, [view.paper((x + dx, y + dy)) for x, y in centres[:4] for dx, dy in edges])


def tabulate(board: Board, groups: Sequence[Openings], origin: Point) -> list[Block]:
    """Name each opening in the view. The tables say what each kind is, and where each one lies."""
    view = board.view
    kinds, rows = [("Kind", "Size")], []
    for letter, group in zip(_letters(), groups, strict=False):
        kinds.append((letter, ", ".join(group.lines)))
        for index, (x, y) in enumerate(group.centres, start=1):
            rows.append((f"{letter}{index}", number(x - origin[0]), number(y - origin[1])))
            board.choose(_names(rows[-1][0], view.paper((x, y)), group, view), patience=0.1)
    at = view.paper(origin)
    board.add(Symbol("origin", (Arc(at, 1.5, "visible"),), target=at, view=view.name))
    board.leader(symbols.callout(["X = 0, Y = 0"]), [at], radius=1.5)
    features = tuple(feature for group in groups for feature in group.features)
    count = max(min(_COLUMNS, math.ceil(len(rows) / _FEWEST_ROWS)), math.ceil(len(rows) / _MOST_ROWS))
    per_table = math.ceil(len(rows) / count)
    columns: list[Mark] = []
    left = 0.0
    for first in range(0, len(rows), per_table):
        column = table(
            [("Hole", "X", "Y"), *rows[first : first + per_table]], kind="hole table", features=features
        )
        columns += column.moved((left, -column.extent.top)).marks
        left += column.extent.width
    heading = Text("Centres: X right, Y up", (0, 2))
    return [
        Block.of(heading, *columns),
        table(kinds, kind="hole kinds", title="Holes and openings", features=features),
    ]


def spatial_table(all_holes: Sequence[Holes], origin: str) -> Block:
    """For holes that no view locates: where each enters, and which way it runs."""
    rows = [("Size", "X", "Y", "Z", "Direction")]
    for holes in all_holes:
        size = bracketed(", ".join(holes_text(holes, 1)), holes)
        direction = "; ".join(number(part, 4) for part in holes.direction)
        rows += [(size, number(x), number(y), number(z), direction) for x, y, z in holes.entries]
    return table(rows, kind="entries", title=f"Holes, {origin}", features=tuple(all_holes))


def _letters() -> Iterator[str]:
    plain = [letter for letter in ascii_uppercase if letter not in "IMOQRXYZ"]
    return ("".join(letters) for count in (1, 2, 3) for letters in product(plain, repeat=count))


def _names(name: str, centre: Point, group: Openings, view: View) -> Iterator[Symbol]:
    """Beside a small opening; within a large one."""
    half_width, half_height = (side / 2 * view.scale for side in group.size)
    width = text_width(name, SMALL)
    corners = ((1, 1), (-1, 1), (1, -1), (-1, -1))
    if min(half_width, half_height) > width + 4:
        for sx, sy in corners:
            middle = (centre[0] + sx * (width / 2 + 1.2), centre[1] + sy * (SMALL / 2 + 1.2))
            yield Symbol("hole name", (Text.centred(name, middle, SMALL),), name)
    for gap in (0.8, 2.0, 3.5, 5.5, 8.0, 11.0, 15.0):
        for sx, sy in (*corners, (0, 1), (0, -1), (1, 0), (-1, 0)):
            reach = 0.72 if sx and sy and group.is_round else 1.0
            dx, dy = sx * (half_width * reach + gap), sy * (half_height * reach + gap)
            middle = (centre[0] + dx + sx * width / 2, centre[1] + dy + sy * SMALL / 2)
            marks: tuple[Primitive, ...] = (Text.centred(name, middle, SMALL),)
            if gap > 4:
                near = (centre[0] + sx * half_width * reach, centre[1] + sy * half_height * reach)
                marks += (line(near, (centre[0] + dx - 0.7 * sx, centre[1] + dy - 0.7 * sy), "dimension"),)
            yield Symbol("hole name", marks, name)
