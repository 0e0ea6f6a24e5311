"""Sheet metal bent at right angles: guards, hoods and brackets."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import cadquery as cq

from machwright.elements.stock import shapes
from machwright.elements.stock.base import Box, Stock, prism_borders, prism_envelope
from machwright.elements.stock.plate import plate_stock
from machwright.model import Feature, Holes, Note, Point, Profile, Vector
from machwright.model.features import Bends
from machwright.model.part import Blank


class BentSheet(Stock):
    """A mid-thickness `path` in XY, drawn out along Z. The inner bend radius equals the thickness."""

    path: tuple[Point, ...]
    thickness: float
    width: float
    holes: tuple[Holes, ...] = ()

    def build(self) -> cq.Shape:
        return shapes.drilled(shapes.prism(self._section, 0, self.width), *self.holes)

    @property
    def envelope(self) -> Box:
        return prism_envelope(self._section, self.width)

    def encloses(self, point: Vector) -> bool:
        return self._section.encloses(point[:2])

    def borders(self, point: Vector, direction: Vector) -> Iterable[float]:
        return prism_borders([self._section], self.width, point, direction)

    @cached_property
    def _section(self) -> Profile:
        corners: list[Point] = []
        radii: list[float] = []
        for path in (self.path, self.path[::-1]):
            # Each side of the sheet lies to the left of the path, walked one way or the other.
            legs = [_heading(*leg) for leg in pairwise(path)]
            for (x, y), arriving, leaving in zip(path, [(0, 0), *legs], [*legs, (0, 0)], strict=True):
                dx, dy = ((a + b) * self.thickness / 2 for a, b in zip(arriving, leaving, strict=True))
                corners.append((x - dy, y + dx))
                radii.append({1: self.thickness, 0: 0.0, -1: 2 * self.thickness}[_turn(arriving, leaving)])
        return Profile.polygon(corners, radii)

    @property
    def features(self) -> tuple[Feature, ...]:
        legs = [_heading(*leg) for leg in pairwise(self.path)]
        lines = tuple(
            (self._unrolled(corner, index) - self._bend_loss / 2, 90.0 * _turn(legs[index], legs[index + 1]))
            for index, corner in enumerate(self.path[1:-1])
        )
        bends = Bends(
            path=self.path,
            thickness=self.thickness,
            inner_radius=self.thickness,
            width=self.width,
            lines=lines,
        )
        return (bends, *self.holes, Note(text="The blank is developed on the middle of the thickness."))

    @property
    def blank(self) -> Blank:
        length = self._unrolled(self.path[-1], len(self.path) - 2)
        openings = tuple(
            Profile.circle(
                holes.tap_drill or holes.diameter, (self._unrolled((x, y), self._leg_at((x, y))), z)
            )
            for holes in self.holes
            if not holes.after_welding
            for x, y, z in holes.entries
        )
        outline = Profile.rectangle(length, self.width, (length / 2, self.width / 2))
        return Blank(outline, openings, self.thickness)

    @property
    def stock(self) -> str:
        return plate_stock(self.blank)

    @property
    def _bend_loss(self) -> float:
        """How much shorter a bend's arc is than the sharp corner of the path."""
        return (2 - math.pi / 2) * 1.5 * self.thickness

    def _unrolled(self, point: Point, leg: int) -> float:
        """Where a point on a leg lies along the blank."""
        before = sum(math.dist(*earlier) - self._bend_loss for earlier in pairwise(self.path[: leg + 1]))
        (x, y), (dx, dy) = self.path[leg], _heading(self.path[leg], self.path[leg + 1])
        return before + (point[0] - x) * dx + (point[1] - y) * dy

    def _leg_at(self, point: Point) -> int:
        detours = [
            math.dist(a, point) + math.dist(point, b) - math.dist(a, b) for a, b in pairwise(self.path)
        ]
        return detours.index(min(detours))


def _heading(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length)


def _turn(arriving: Point, leaving: Point) -> int:
    """1 to the left, −1 to the right, 0 at an end."""
    return round(arriving[0] * leaving[1] - arriving[1] * leaving[0])
