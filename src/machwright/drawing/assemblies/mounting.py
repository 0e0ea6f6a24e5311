"""Views of the faces that an assembly is bolted on by, with their holes called out."""

import math
from dataclasses import replace

from machwright.drawing.assemblies.draft import Draft
from machwright.drawing.assemblies.patterns import call_out
from machwright.drawing.assemblies.pictures import Picture
from machwright.drawing.assemblies.subject import SAME, Subject, axis_of, placed_holes
from machwright.drawing.layout import seen_from
from machwright.drawing.lettering import number
from machwright.drawing.marks import Side
from machwright.drawing.parts.wording import holes_text
from machwright.drawing.projection import project
from machwright.model import Distance, Holes, Vector, dot, of_type, opposite

_NAMES: dict[Side, str] = {"above": "above", "below": "below", "left": "the left", "right": "the right"}


def mounting_holes(subject: Subject, distance: Distance) -> Holes | None:
    """The pattern in which a distance runs from one hole to another."""
    for holes in (holes for leaf in subject.leaves for holes in placed_holes(leaf)):
        if axis_of(holes.direction) is not None and all(
            any(math.dist(end, entry) < SAME for entry in holes.entries)
            for end in (distance.start, distance.end)
        ):
            return holes
    return None


def row_text(holes: Holes, distance: Distance, text: str) -> str:
    """A distance along a row of holes at even pitch gives the pitch too."""
    length = math.dist(distance.start, distance.end)
    places = ((math.dist(distance.start, entry), math.dist(entry, distance.end)) for entry in holes.entries)
    row = sorted(before for before, after in places if before + after < length + 1e-6)
    count = len(row) - 1
    if count > 1 and all(abs(place - n * length / count) < SAME for n, place in enumerate(row)):
        return f"{count}× {number(length / count)} (={text})"
    return text


def with_mounting_views(subject: Subject, pictures: list[Picture]) -> list[Picture]:
    """Each mounting pattern goes to the outside view that looks into its holes, which is added if need be."""
    pictures = list(pictures)
    found = (mounting_holes(subject, each) for each in of_type(Distance, subject.assembly.features))
    for holes in dict.fromkeys(filter(None, found)):
        normal = opposite(holes.direction)
        facing = (n for n, own in enumerate(pictures) if not own.letter and dot(own.frame.z, normal) > 0.999)
        if (index := next(facing, len(pictures))) == len(pictures):
            pictures.append(_view_against(subject, normal))
        pictures[index] = replace(pictures[index], mounting=(*pictures[index].mounting, holes))
    return pictures


def call_out_mounting(draft: Draft) -> None:
    for picture in draft.pictures:
        for holes in picture.mounting:
            call_out(draft, picture, holes_text(holes), (holes,), holes.entries)


def _view_against(subject: Subject, normal: Vector) -> Picture:
    frames = {f"View from {name}": seen_from(subject.front, side) for side, name in _NAMES.items()}
    frames |= {"Front view": subject.front, "Rear view": subject.facing(opposite(subject.front.z))}
    name = max(frames, key=lambda name: dot(frames[name].z, normal))
    return Picture(name, frames[name], project(subject.leaves, frames[name]))
