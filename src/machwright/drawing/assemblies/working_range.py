"""Views of the working range: the end positions in phantom lines (ISO 128-2), dimensioned from rest."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from machwright.drawing.assemblies.pictures import Picture
from machwright.drawing.assemblies.subject import SAME, Subject, local_bounds, parallel, square
from machwright.drawing.board import Block, Board
from machwright.drawing.lanes import Measure
from machwright.drawing.layout import seen_from
from machwright.drawing.marks import Box, Polyline, Side, View, line
from machwright.drawing.projection import Projection, as_drawn, points_of, project
from machwright.drawing.sheet import SCALES, scale_text
from machwright.drawing.views import view_of, with_marks
from machwright.model import Coordinate, Joint, Placement, Point, Vector, add, dot, opposite, scale, solid_of
from machwright.model.assembly import Leaf
from machwright.model.features import Travel
from machwright.model.motion import Pose
from machwright.model.placement import unit

# Shares of the assembly's length: a smaller part is left out of an outline, and a narrower gap is closed.
_SPECK, _GAP = 0.012, 0.001
# A view is drawn smaller than the sheet's others as long as it stays this long on the paper.
_SHORTEST = 200.0


@dataclass(frozen=True)
class _Motion:
    """A coordinate, and the line that its first joint turns about or slides along."""

    coordinate: Coordinate
    turns: bool
    origin: Vector
    axis: Vector

    @property
    def ends(self) -> list[Pose]:
        return [{self.coordinate.name: end} for end in (self.coordinate.low, self.coordinate.high) if end]

    def shows_in(self, frame: Placement) -> bool:
        return parallel(self.axis, frame.z) if self.turns else square(self.axis, frame.z)


class WorkingRange:
    """One view for each direction from which some of the motions show at their true size."""

    def __init__(self, subject: Subject, pictures: Sequence[Picture]) -> None:
        self._subject = subject
        self._motions: dict[Placement, list[_Motion]] = {}
        principal = [subject.front, *(seen_from(subject.front, side) for side in ("above", "left"))]
        every = sorted(_motions(subject), key=lambda motion: not motion.turns)
        # First the view that shows most of them; among equals, the narrowest.
        principal.sort(key=lambda frame: np.ptp(subject.bounds.along(frame.x)).round())
        principal.sort(key=lambda frame: -sum(motion.shows_in(frame) for motion in every))
        for motion in every:
            along = Placement.at(z=motion.axis)
            frames = [*sorted(principal, key=lambda frame: frame not in self._motions), along]
            frames.append(Placement.at(z=along.x, x=along.z))
            self._motions.setdefault(next(filter(motion.shows_in, frames)), []).append(motion)
        known = {picture.frame: picture.projection for picture in pictures if not picture.letter}
        self._rest = {frame: known.get(frame) or project(subject.leaves, frame) for frame in self._motions}
        self._outlines = {
            frame: [ring for pose in _end_poses(motions) for ring in self._outline(pose, frame)]
            for frame, motions in self._motions.items()
        }

    def blocks(self, sheet_scale: float) -> Iterator[Block]:
        if not self._motions:
            return
        boxes = [
            Box.around([*self._rest[frame].bounds, *(point for ring in rings for point in ring)])
            for frame, rings in self._outlines.items()
        ]
        length = max(max(box.width, box.height) for box in boxes)
        ratio = min(
            sheet_scale, min((each for each in SCALES if each * length >= _SHORTEST), default=math.inf)
        )
        for count, (frame, motions) in enumerate(self._motions.items(), start=1):
            view = view_of(f"working range {count}", self._rest[frame], frame, ratio)
            phantoms = (Polyline(tuple(map(view.paper, ring)), "phantom") for ring in self._outlines[frame])
            board = Board(with_marks(view, *phantoms))
            slides = [(motion, pose) for motion in motions if not motion.turns for pose in motion.ends]
            board.measure([self._slide(board, motion, pose) for motion, pose in slides])
            # After the slides, whose extension lines have no choice of place.
            for motion in motions:
                if motion.turns:
                    self._dimension_turn(board, motion)
            names = ", ".join(motion.coordinate.name for motion in motions)
            yield board.block(f"Working range: {names} ({scale_text(ratio)})")

    def _moved(self, pose: Pose) -> list[tuple[Leaf, Leaf]]:
        """Each leaf that the pose moves: at rest, and there."""
        return [
            (rest, leaf)
            for rest, leaf in zip(self._subject.leaves, self._subject.assembly.leaves(pose), strict=True)
            if rest.part != leaf.part
            or math.dist(rest.placement.origin, leaf.placement.origin) > SAME
            or math.dist(rest.placement.x + rest.placement.y, leaf.placement.x + leaf.placement.y) > 1e-6
        ]

    def _outline(self, pose: Pose, frame: Placement) -> list[tuple[Point, ...]]:
        length, moved = max(self._subject.bounds.size), [leaf for _, leaf in self._moved(pose)]
        large = [leaf for leaf in moved if max(local_bounds(leaf.part).size) > _SPECK * length]
        return _silhouette(project(large or moved, frame, with_spots=False), _GAP * length) if moved else []

    def _carried(self, motion: _Motion, pose: Pose) -> list[tuple[Leaf, Leaf]]:
        """Those of the moved leaves that the joints themselves carry: no rope and no cylinder."""
        mechanism = self._subject.assembly.mechanism
        rigid = [pair for pair in self._moved(pose) if not pair[0].part.flexible]
        return [
            pair
            for pair in rigid
            if motion.coordinate.name not in mechanism.coordinates_of_link(pair[0].body)
        ] or rigid

    def _slide(self, board: Board, motion: _Motion, pose: Pose) -> Measure:
        """At the foremost corner of what slides furthest."""

        def way(pair: tuple[Leaf, Leaf]) -> Vector:
            return add(pair[1].placement.origin, opposite(pair[0].placement.origin))

        def rank(pair: tuple[Leaf, Leaf]) -> tuple[float, float]:
            corners = map(pair[0].placement.point, local_bounds(pair[0].part).corners)
            return round(math.hypot(*way(pair)), 3), max(dot(corner, way(pair)) for corner in corners)

        rest, there = pair = max(self._carried(motion, pose), key=rank)
        corners = [vertex.toTuple() for vertex in solid_of(as_drawn(rest.part)).Vertices()]
        point = max(corners, key=lambda corner: round(dot(rest.placement.point(corner), unit(way(pair))), 3))
        start, end = (board.view.locate(leaf.placement.point(point)) for leaf in (rest, there))
        level = abs(end[0] - start[0]) > abs(end[1] - start[1])
        sides: tuple[Side, Side] = ("below", "above") if level else ("left", "right")
        side = sides[start[level] > board.outline.centre[level]]
        return Measure(start, end, side, f"{{}} {motion.coordinate.name}", (_travel(pose, rest, point),))

    def _dimension_turn(self, board: Board, motion: _Motion) -> None:
        """Between centre lines, in the direction in which the turning parts reach furthest."""
        view, centre = board.view, board.view.locate(motion.origin)
        for pose in motion.ends:
            carried = self._carried(motion, pose)
            rest, there = max(carried, key=lambda pair: math.prod(local_bounds(pair[0].part).size))
            tip = _furthest(view, motion.origin, [leaf for leaf, _ in carried])
            point = rest.placement.inverse().point(tip)
            ends = [view.locate(tip), view.locate(there.placement.point(point))]
            board.add(*(leg for end in ends if (leg := line(centre, end, "centre")) not in board.marks))
            [amount] = pose.values()
            start, end = ends if amount * dot(motion.axis, view.frame.z) > 0 else ends[::-1]
            text = f"{{}}° {motion.coordinate.name}"
            board.angle(centre, start, end, math.dist(centre, start), text, (_travel(pose, rest, point),))


def _motions(subject: Subject) -> Iterator[_Motion]:
    for coordinate in subject.assembly.coordinates:
        for body in () if coordinate.endless else subject.assembly.mechanism.bodies:
            joint = body.joint
            if isinstance(joint, Joint) and joint.coordinate == coordinate.name:
                axis = unit(scale(body.frame.direction(joint.axis), joint.ratio))
                if coordinate.low < coordinate.high:
                    yield _Motion(coordinate, joint.kind == "revolute", body.frame.origin, axis)
                break


def _end_poses(motions: Sequence[_Motion]) -> list[Pose]:
    """Each end alone; and where several things slide, all of them out at once."""
    slides = [motion.coordinate for motion in motions if not motion.turns]
    together = {each.name: max(each.high, each.low, key=abs) for each in slides}
    return [pose for motion in motions for pose in motion.ends] + [together] * (len(slides) > 1)


def _travel(pose: Pose, leaf: Leaf, point: Vector) -> Travel:
    [(name, end)] = pose.items()
    return Travel(coordinate=name, end=end, leaf=leaf.path, point=point)


def _furthest(view: View, origin: Vector, leaves: Sequence[Leaf]) -> Vector:
    corners = [leaf.placement.point(corner) for leaf in leaves for corner in local_bounds(leaf.part).corners]
    ways = [view.frame.x, view.frame.y, opposite(view.frame.x), opposite(view.frame.y)]
    reaches = (np.subtract(corners, origin) @ np.transpose(ways)).max(axis=0)
    return add(origin, scale(ways[reaches.argmax()], float(reaches.max())))


def _silhouette(projection: Projection, gap: float) -> list[tuple[Point, ...]]:
    """The outer outlines alone: every edge of every end position would bury the view."""
    lines = [shapely.LineString(points_of(curve)) for curve in projection.visible]
    inked = shapely.union_all(shapely.buffer(lines, gap, quad_segs=1, cap_style="square"))
    filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(inked))))
    outlines = shapely.get_parts(filled.buffer(-0.95 * gap, join_style="mitre").simplify(gap / 4))
    return [tuple((x, y) for x, y in outline.exterior.coords) for outline in outlines if not outline.is_empty]
