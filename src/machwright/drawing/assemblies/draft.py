"""A sheet's views while they are annotated, and the choice of view and side for each dimension."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from machwright.drawing.assemblies.centres import centre_lines
from machwright.drawing.assemblies.pictures import Picture
from machwright.drawing.assemblies.sections import drawn
from machwright.drawing.assemblies.subject import AXES, SAME, Bounds, Subject, parallel, placed_holes, square
from machwright.drawing.board import Block, Board
from machwright.drawing.lanes import Measure
from machwright.drawing.layout import arrange
from machwright.drawing.marks import Side, View, bearing, line, towards
from machwright.drawing.parts.holes import with_threads
from machwright.drawing.projection import Line, points_of
from machwright.drawing.sheet import ProjectionAngle
from machwright.drawing.strokes import along
from machwright.drawing.symbols import cutting_end
from machwright.model import Feature, Point, Vector, dot

# In mm of extension line.
_NOT_SEEN, _ONLY_A_CORNER, _NOT_END_ON = 2000.0, 600.0, 200.0
_BALLOONS_SIDE, _NEW_SIDE, _EACH_LANE = 45.0, 25.0, 3.0
# In model mm. An edge that shows for less than this is probably seen through a hole.
_GLIMPSE = 20.0
_SIDES: tuple[tuple[Side, Side], ...] = (("below", "above"), ("left", "right"))


@dataclass(frozen=True)
class Station:
    """Where a dimension ends: at `value` on an axis, on an edge that lies within `box`, or on a centre.

    `centres` are equally good points, and `axis` is the direction in which they are seen best.
    """

    value: float
    box: Bounds
    centres: tuple[Vector, ...] = ()
    axis: Vector | None = None

    @classmethod
    def at(cls, axis: int, centres: Sequence[Vector], direction: Vector | None = None) -> "Station":
        return cls(centres[0][axis], Bounds.around(centres), tuple(centres), direction)


class Draft:
    """Ask for all dimensions, then `settle` them; then add balloons and leaders."""

    def __init__(self, subject: Subject, pictures: Sequence[Picture], scale: float) -> None:
        self.subject, self.pictures, self.scale = subject, list(pictures), scale
        self.boards = {
            picture.name: Board(_threaded(subject, picture, drawn(subject, picture, scale)))
            for picture in pictures
        }
        self.measures: dict[str, list[Measure]] = {picture.name: [] for picture in pictures}
        self._edges = {picture.name: _edges(picture) for picture in pictures}
        for picture in pictures:
            board = self.boards[picture.name]
            board.add(*centre_lines(subject, picture, board.view))

    def span(
        self,
        axis: int,
        start: Station,
        end: Station,
        text: str = "{}",
        features: tuple[Feature, ...] = (),
        among: Sequence[Picture] | None = None,
    ) -> None:
        """Dimension along an axis of the model, in the view where both ends show and lie near a side."""
        options = []
        for order, picture in enumerate(among or self.pictures):
            view, used = self.boards[picture.name].view, Counter(m.side for m in self.measures[picture.name])
            for way, direction in enumerate((picture.frame.x, picture.frame.y)):
                if not parallel(direction, AXES[axis]):
                    continue
                for high, side in enumerate(_SIDES[way]):
                    ends = [self.anchor(picture, axis, station, bool(high)) for station in (start, end)]
                    edge = picture.projection.bounds[high][1 - way]
                    cost = sum(abs(point[1 - way] - edge) * self.scale + penalty for point, penalty in ends)
                    cost += _BALLOONS_SIDE * high + (_EACH_LANE * used[side] or _NEW_SIDE) + order
                    measure = Measure(view.paper(ends[0][0]), view.paper(ends[1][0]), side, text, features)
                    options.append((round(cost, 3), picture.name, measure))
        if options:
            _, name, measure = min(options, key=lambda option: option[0])
            self.measures[name].append(measure)

    def shows(self, axis: int, *stations: Station) -> bool:
        """Whether one view has a line or a centre at each of these stations."""
        return any(
            all(self.anchor(picture, axis, station, False)[1] < _ONLY_A_CORNER for station in stations)
            for picture in self.pictures
            if square(picture.frame.z, AXES[axis])
        )

    def anchor(self, picture: Picture, axis: int, station: Station, high: bool) -> tuple[Point, float]:
        """The station's point in a view that is nearest its high or low side, and what speaks against it."""
        way = int(square(picture.frame.x, AXES[axis]))
        nearest = max if high else min
        if station.centres:
            centre = nearest(station.centres, key=lambda point: picture.flat(point)[1 - way])
            end_on = station.axis is None or parallel(station.axis, picture.frame.z)
            return picture.flat(centre), 0.0 if end_on or picture.on_plane(centre) else _NOT_END_ON
        level = station.value * dot(AXES[axis], (picture.frame.x, picture.frame.y)[way])
        low, top = station.box.along((picture.frame.y, picture.frame.x)[way])
        edges = self._edges[picture.name]
        starts, ends = edges[:, 0, 1 - way], edges[:, 1, 1 - way]
        found = (
            (np.abs(edges[:, :, way] - level).max(axis=1) < SAME)
            & (starts < top + SAME)
            & (ends > low - SAME)
        )
        # A corner is enough for a sloping or round piece, but a line is the clearer end.
        least = max(SAME, min(_GLIMPSE, 0.3 * (top - low)))
        lines = found & (np.minimum(ends, top) - np.maximum(starts, low) > least)
        if found.any():
            chosen = lines if lines.any() else found
            across = min(top, float(ends[chosen].max())) if high else max(low, float(starts[chosen].min()))
            penalty = 0.0 if lines.any() else _ONLY_A_CORNER
        else:
            across, penalty = nearest(low, top), _NOT_SEEN
        return ((across, level) if way else (level, across)), penalty

    def overall(self, axes: Iterable[int] = range(3)) -> None:
        """The size over all, on each of these axes where no dimension gives it yet."""
        main = [self.pictures[0], *(picture for picture in self.pictures if picture.side)]
        for axis in axes:
            low, high = self.extent(axis)
            lengths = [
                measure.span / self.scale
                for picture in self.pictures
                for measure in self.measures[picture.name]
                if parallel((picture.frame.x, picture.frame.y)[measure.axis], AXES[axis])
            ]
            if all(abs(length - high + low) > SAME for length in lengths):
                start, end = (Station(value, self.subject.bounds) for value in (low, high))
                self.span(axis, start, end, among=main)

    def extent(self, axis: int) -> tuple[float, float]:
        """From the outside views where there are any: a turned box is larger than what it holds."""
        for picture in sorted(self.pictures, key=lambda picture: bool(picture.letter)):
            for way, direction in enumerate((picture.frame.x, picture.frame.y)):
                if parallel(direction, AXES[axis]):
                    low, high = sorted(corner[way] * direction[axis] for corner in picture.projection.bounds)
                    return low, high
        return self.subject.bounds.along(AXES[axis])

    def settle(self) -> None:
        for name, measures in self.measures.items():
            self.boards[name].measure(measures)
        for picture in self.pictures:
            if picture.letter:
                self._cutting_line(picture)

    def _cutting_line(self, section: Picture) -> None:
        edge_on = [picture for picture in self.pictures if square(picture.frame.z, section.frame.z)]
        if not edge_on:
            return
        host = min(edge_on, key=lambda picture: (bool(picture.letter), picture.name != "front"))
        board = self.boards[host.name]
        looking = bearing(host.flat(section.frame.z), (0, 0))
        on_line, ends = board.view.locate(section.frame.origin), []
        for outwards in (looking + 90, looking - 90):
            reach = max(along(corner, outwards) for corner in board.outline.corners) - along(
                on_line, outwards
            )
            ends.append(towards(on_line, outwards, reach + 3))
            board.choose(
                (
                    cutting_end(section.letter, towards(ends[-1], outwards, 2 * n), outwards, looking)
                    for n in range(70)
                ),
                patience=8.0,
            )
        board.add(line(ends[0], ends[1], "centre"))

    def blocks(self, angle: ProjectionAngle) -> Iterator[Block]:
        """The views that line up with the front view as one block, then each of the others."""
        front, *others = self.pictures
        lined_up = {picture.side: self._block(picture) for picture in others if picture.side}
        yield arrange(self._block(front), lined_up, angle)
        yield from (self._block(picture) for picture in others if not picture.side)

    def _block(self, picture: Picture) -> Block:
        named = picture.letter or not (picture.side or picture is self.pictures[0])
        return self.boards[picture.name].block(picture.name if named else "")


def _threaded(subject: Subject, picture: Picture, view: View) -> View:
    """Tapped holes that are seen end on. In an assembly, all but the mounting holes hold their bolts."""
    patterns = [holes for leaf in subject.leaves if subject.assembly.welded for holes in placed_holes(leaf)]
    patterns += picture.mounting
    return with_threads(view, [holes for holes in patterns if parallel(holes.direction, picture.frame.z)])


def _edges(picture: Picture) -> NDArray[np.float64]:
    """Each visible line as its lowest and highest (x, y); the points of other curves, twice each."""
    ends: list[tuple[Point, Point]] = []
    for curve in picture.projection.visible:
        if isinstance(curve, Line):
            ends.append((curve.start, curve.end))
        ends += [(point, point) for point in points_of(curve)]
    return np.sort(np.array(ends), axis=1)
