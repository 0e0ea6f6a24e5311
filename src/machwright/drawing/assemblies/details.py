"""Which view shows each position best, and enlarged details for those that are too small in all of them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from machwright.drawing.assemblies.balloons import Wish, add_balloons
from machwright.drawing.assemblies.centres import centre_lines
from machwright.drawing.assemblies.draft import Draft
from machwright.drawing.assemblies.pictures import LETTERS, Picture
from machwright.drawing.assemblies.sections import drawn, hatch_patterns
from machwright.drawing.assemblies.subject import Subject
from machwright.drawing.board import Block, Board, Tag
from machwright.drawing.lettering import LARGE, text_width
from machwright.drawing.marks import Arc, Symbol, Text, View
from machwright.drawing.projection import curves_near
from machwright.drawing.sheet import SCALES, scale_text
from machwright.drawing.views import cropped, with_marks
from machwright.model import Assembly, Point
from machwright.model.mass import volume_of

# On the paper: how wide a part must show for a balloon to point at it clearly, and the size of a detail.
_CLEAR = 1.6
_DETAIL_RADIUS = 50.0
_MOST_DETAILS = 8
_LARGEST_OF_A_GROUP = 3


@dataclass(frozen=True)
class _Sighting:
    picture: Picture
    leaf: int
    clear: bool


def balloon_positions(draft: Draft) -> list[Block]:
    """Give every position a balloon. Returns the details that some of them stand in."""
    subject = draft.subject
    sightings = {n: _sightings(draft, n) for n in range(1, len(subject.items) + 1)}
    small = {n: own for n, own in sightings.items() if own and not any(each.clear for each in own)}
    letters = iter(LETTERS[sum(bool(picture.letter) for picture in draft.pictures) :][:_MOST_DETAILS])
    scale = min((each for each in SCALES if each >= 3.9 * draft.scale), default=SCALES[0])
    details, circles = [], []
    while small and (letter := next(letters, None)):
        picture, centre = _busiest(small, _DETAIL_RADIUS / scale)
        block, shown = _detail(draft, picture, centre, scale, letter, list(small))
        if not shown:
            break
        details.append(block)
        circles.append((picture, centre, letter))
        small = {n: own for n, own in small.items() if n not in shown}
        sightings = {n: own for n, own in sightings.items() if n not in shown}
    wishes: dict[str, list[Wish]] = {picture.name: [] for picture in draft.pictures}
    for position, own in sightings.items():
        if own:
            picture = max(own, key=lambda each: _worth(draft, each)).picture
            there = [each for each in own if each.picture is picture]
            best = max(_worth(draft, each)[:2] for each in there)
            leaves = [each.leaf for each in there if _worth(draft, each)[:2] == best]
            view = draft.boards[picture.name].view
            wishes[picture.name].append(wish(str(position), picture, view, leaves))
    for picture, centre, _ in circles:
        board = draft.boards[picture.name]
        board.add(Arc(board.view.paper(centre), _DETAIL_RADIUS / scale * draft.scale))
    for name, own_wishes in wishes.items():
        add_balloons(draft.boards[name], own_wishes)
    for picture, centre, letter in circles:
        board = draft.boards[picture.name]
        label = Symbol("detail", (Text(letter, (1, -LARGE / 2), LARGE),), letter)
        tag = Tag(label, (0, 0), (text_width(letter, LARGE) + 2, 0))
        board.leader(tag, [board.view.paper(centre)], radius=_DETAIL_RADIUS / scale * draft.scale)
    return details


def wish(label: str, picture: Picture, view: View, leaves: Sequence[int]) -> Wish:
    ranked = sorted((rank, spot) for leaf in leaves for rank, spot in enumerate(picture.spots[leaf]))
    room = max(picture.room(leaf) for leaf in leaves) * view.scale
    return Wish(label, [view.paper(spot) for _, spot in ranked], 0.7 if room > 3 else 0.45)


def _sightings(draft: Draft, position: int) -> list[_Sighting]:
    found = []
    for picture in draft.pictures:
        leaves = [leaf for leaf in draft.subject.leaves_of(position) if leaf in picture.spots]
        leaves = _chief(draft.subject, position, leaves)
        found += [_Sighting(picture, leaf, picture.room(leaf) * draft.scale >= _CLEAR) for leaf in leaves]
    return found


def _chief(subject: Subject, position: int, leaves: list[int]) -> list[int]:
    """A sub-assembly's balloon points at one of its largest parts, not at a screw."""
    if not isinstance(subject.items[position - 1], Assembly):
        return leaves
    volumes = [volume_of(subject.leaves[leaf].part) for leaf in leaves]
    return [
        leaf for leaf, own in zip(leaves, volumes, strict=True) if own * _LARGEST_OF_A_GROUP >= max(volumes)
    ]


def _worth(draft: Draft, sighting: _Sighting) -> tuple[bool, int, float]:
    """Best where the plane cuts it, then from outside, then behind a section."""
    picture = sighting.picture
    place = 2 if picture.cuts(draft.subject.boxes[sighting.leaf]) else 0 if picture.letter else 1
    return (sighting.clear, place, -draft.pictures.index(picture))


def _busiest(small: dict[int, list[_Sighting]], radius: float) -> tuple[Picture, Point]:
    """The circle that holds most of the small positions; one in a section is worth more."""
    spots: dict[str, list[tuple[int, Point, float]]] = {}
    pictures = {}
    for position, sightings in small.items():
        for each in sightings:
            picture = pictures[each.picture.name] = each.picture
            cut = any(region.body == each.leaf for region in picture.projection.regions)
            worth = 1.0 + 0.5 * cut + 0.2 * bool(picture.letter)
            spots.setdefault(picture.name, []).extend(
                (position, s, worth) for s in picture.spots[each.leaf][:2]
            )
    best = (0.0, "", (0.0, 0.0))
    for name, own in spots.items():
        points = shapely.points([spot for _, spot, _ in own])
        tree = shapely.STRtree(points)
        for point in points[:: len(own) // 400 + 1]:
            nearest: dict[int, tuple[float, float, Point]] = {}
            for n in tree.query(point, "dwithin", 1.2 * radius).tolist():
                position, spot, worth = own[n]
                found = (-worth, math.dist(spot, (point.x, point.y)), spot)
                nearest[position] = min(nearest.get(position, found), found)
            held = shapely.MultiPoint([spot for _, _, spot in nearest.values()])
            reach = shapely.minimum_bounding_radius(held)
            score = -sum(worth for worth, _, _ in nearest.values()) - 0.1 * reach / radius
            if reach < 0.75 * radius and score > best[0] + 1e-6:
                middle = shapely.minimum_bounding_circle(held).centroid if reach else held.centroid
                best = (score, name, (middle.x, middle.y))
    if not best[1]:
        name, own = next(iter(spots.items()))
        return pictures[name], own[0][1]
    return pictures[best[1]], best[2]


def _detail(
    draft: Draft, parent: Picture, centre: Point, scale: float, letter: str, wanted: list[int]
) -> tuple[Block, list[int]]:
    subject, radius = draft.subject, _DETAIL_RADIUS / scale
    circle = shapely.Point(centre).buffer(radius)
    near = replace(parent.projection, visible=curves_near(parent.projection.visible, centre, radius))
    picture = replace(parent, name=letter, projection=near)
    patterns = {
        leaf: (angle, 1.5 * spacing or 1.0)
        for leaf, (angle, spacing) in hatch_patterns(subject, parent, draft.scale).items()
    }
    view = drawn(subject, picture, scale, patterns)
    board = Board(cropped(with_marks(view, *centre_lines(subject, picture, view)), centre, radius))
    wishes = list(_wishes_within(subject, picture, board.view, circle.buffer(-0.1 * radius), wanted))
    add_balloons(board, wishes)
    return board.block(f"{letter} ({scale_text(scale)})"), [int(each.label) for each in wishes]


def _wishes_within(
    subject: Subject, picture: Picture, view: View, area: shapely.Geometry, wanted: list[int]
) -> Iterator[Wish]:
    for position in wanted:
        spots = [spot for leaf in subject.leaves_of(position) for spot in picture.spots.get(leaf, ())]
        if inside := [view.paper(spot) for spot in spots if shapely.contains_xy(area, *spot)]:
            yield Wish(str(position), inside, 0.5)
