"""What the parts share that are cut from stock: they know their material without a solid."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Self

from machwright.calc.vectors import tidy
from machwright.model import Feature, Holes, Part, Profile, Vector, add, dot, of_type, opposite, scale
from machwright.model.features import merged_holes

Span = tuple[float, float]
Box = tuple[Vector, Vector]

_DIGITS = 6
_PARALLEL = 1e-9


class Stock(Part):
    """The base of plates, members, turned parts and bent sheet, which know where their material is."""

    @property
    @abstractmethod
    def envelope(self) -> Box:
        """The lowest and the highest corner of a box around it."""

    @abstractmethod
    def encloses(self, point: Vector) -> bool:
        """Whether a point within the envelope lies in its material before anything is drilled."""

    @abstractmethod
    def borders(self, point: Vector, direction: Vector) -> Iterable[float]:
        """Every distance along a line at which its material may begin or end."""

    def contains(self, point: Vector) -> bool:
        return self.fills(point) and not any(
            _lies_in(holes, point) for holes in of_type(Holes, self.features)
        )

    def fills(self, point: Vector) -> bool:
        """As `contains`, but before anything is drilled."""
        (x0, y0, z0), (x1, y1, z1), (x, y, z) = *self._envelope, point
        return x0 <= x <= x1 and y0 <= y <= y1 and z0 <= z <= z1 and self.encloses(point)

    def spans(self, point: Vector, direction: Vector) -> list[Span]:
        """From and to which distance a line runs in the undrilled material. `direction` is a unit vector."""
        spans: list[Span] = []
        borders = sorted({round(border, _DIGITS) + 0.0 for border in self.borders(point, direction)})
        for start, end in pairwise(borders):
            if self.fills(add(point, scale(direction, (start + end) / 2))):
                spans.append((spans.pop()[0] if spans and spans[-1][1] == start else start, end))
        return spans

    def with_features(self, features: Sequence[Feature]) -> Self:
        """The same through holes make the same part, from whichever side and in whatever order they come."""
        if not features:
            return self
        groups = vars(super().with_features(features))["holes"]
        return self.with_fields(holes=merged_holes(one for holes in groups for one in self._inwards(holes)))

    def _inwards(self, holes: Holes) -> Iterator[Holes]:
        """A plain through hole enters at the end that is further out; at a tie, from above."""
        if not holes.through or holes.counterbore:
            yield holes
            return
        middle, direction = scale(add(*self._envelope), 0.5), tidy(holes.direction)
        depth = round(holes.depth, _DIGITS)
        for_back: list[Vector] = []
        for_forth: list[Vector] = []
        for entry in holes.entries:
            past_middle = round(dot(add(entry, opposite(middle)), direction) + depth / 2, _DIGITS - 2)
            if past_middle > 0 or (past_middle == 0 and direction > opposite(direction)):
                for_back.append(add(entry, scale(direction, depth)))
            else:
                for_forth.append(entry)
        yield replace(holes, entries=tuple(for_forth), depth=depth)
        yield replace(holes, entries=tuple(for_back), depth=depth, direction=opposite(direction))

    @cached_property
    def _envelope(self) -> Box:
        return self.envelope


def prism_envelope(outline: Profile, height: float) -> Box:
    low, high = outline.bounds
    return (*low, 0.0), (*high, height)


def prism_borders(
    profiles: Iterable[Profile], height: float, point: Vector, direction: Vector
) -> list[float]:
    """Where a line meets the ends and the sides of outlines that are drawn out from z = 0."""
    borders = plane_borders((0.0, height), point[2], direction[2])
    if math.hypot(*direction[:2]) > _PARALLEL:
        borders += [at for profile in profiles for at in profile.crossings(point[:2], direction[:2])]
    return borders


def plane_borders(levels: Iterable[float], start: float, slope: float) -> list[float]:
    """Where a line that rises from `start` by `slope` meets each level."""
    return [(level - start) / slope for level in levels] if abs(slope) > _PARALLEL else []


def _lies_in(holes: Holes, point: Vector) -> bool:
    wide, sunk = holes.counterbore or (0.0, 0.0)
    for entry in holes.entries:
        offset = add(point, opposite(entry))
        depth = dot(offset, holes.direction)
        radius = (wide if depth < sunk else holes.diameter) / 2
        if 0 <= depth <= holes.depth and dot(offset, offset) - depth**2 < radius**2:
            return True
    return False
