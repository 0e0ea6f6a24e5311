"""From stretches of root to seams, and to the weld symbols that stand for them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from machwright.calc.weld_groups import WeldLine, weld_lines
from machwright.elements.welds.contact import Root
from machwright.model.features import Weld
from machwright.model.placement import Vector, add, cross, dot, opposite, scale

Seam = tuple[Vector, ...]

# In mm: ends this near are one point, and a seam any shorter is a tack.
_SAME = 0.3
_SHORTEST = 6.0
# The cosine between the faces at the sharpest corner that is mitred.
_SHARPEST = -0.5


@dataclass(frozen=True)
class Bead:
    """One run of weld. `outward` is the way that it faces, if that is one way all along."""

    seam: Seam
    size: float
    shape: Literal["fillet", "bevel"]
    outward: Vector | None = None

    @property
    def length(self) -> float:
        return sum(math.dist(*stretch) for stretch in pairwise(self.seam))

    @property
    def is_closed(self) -> bool:
        return len(self.seam) > 2 and self.seam[0] == self.seam[-1]

    @property
    def middle(self) -> Vector:
        """Of its box."""
        x, y, z = ((min(axis) + max(axis)) / 2 for axis in zip(*self.seam, strict=True))
        return (x, y, z)


def chained(stretches: Iterable[Bead]) -> list[Bead]:
    """Stretches of one kind that meet end to end, as runs. Tacks are left out."""
    runs: list[Bead] = []
    for bead in stretches:
        for index in reversed(range(len(runs))):
            if joined := _end_to_end(runs[index], bead):
                del runs[index]
                bead = joined
        runs.append(bead)
    return [replace(run, seam=_tidied(run.seam)) for run in runs if run.length >= _SHORTEST]


def through_depth(bead: Bead, roots: Sequence[Root]) -> Iterator[WeldLine]:
    """The lines that bear for a bead. A bevel lies within the steel, and counts too strong at its face.

    Lines at its face, middle and root, with Simpson's weights, have its area, inertia and outer fibres.
    """
    if bead.shape == "fillet":
        yield from weld_lines([bead.seam], bead.size)
        return

    def inward(point: Vector) -> Vector:
        """For each mm of depth; along the mitre at a corner."""
        first, *others = sorted(
            roots, key=lambda root: min(math.dist(point, root.start), math.dist(point, root.end))
        )
        met = (
            one.outward
            for one in others
            if min(math.dist(point, one.start), math.dist(point, one.end)) < _SAME
        )
        second = next((way for way in met if dot(way, first.outward) > _SHARPEST), first.outward)
        return scale(add(first.outward, second), -1 / (1 + dot(first.outward, second)))

    ways = [inward(point) for point in bead.seam]
    for depth, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):
        seam = [add(point, scale(way, depth * bead.size)) for point, way in zip(bead.seam, ways, strict=True)]
        yield from weld_lines([seam], weight * bead.size)


def symbols(joins: tuple[str, str], beads: Sequence[Bead], centre: Vector) -> Iterator[Weld]:
    """Beads back to back are a weld on both sides. Its arrow side is the one further from `centre`."""
    left = sorted(beads, key=lambda bead: -round(math.dist(bead.middle, centre), 3))
    while left:
        bead = left.pop(0)
        behind = min(left, key=lambda other: _behind(bead, other), default=None)
        if paired := behind is not None and _behind(bead, behind) < math.inf:
            left = [other for other in left if other is not behind]
        yield Weld(
            joins=joins,
            seams=(bead.seam,),
            size=bead.size,
            shape=bead.shape,
            both_sides=paired,
            all_round=bead.is_closed,
        )


def merged(welds: Iterable[Weld]) -> list[Weld]:
    """Equal welds as one."""
    seams: dict[Weld, tuple[Seam, ...]] = {}
    for weld in welds:
        kind = replace(weld, seams=())
        seams[kind] = seams.get(kind, ()) + weld.seams
    return [replace(kind, seams=found) for kind, found in seams.items()]


def _end_to_end(first: Bead, second: Bead) -> Bead | None:
    if (first.size, first.shape) != (second.size, second.shape) or _closes(first.seam):
        return None
    for own in (first.seam, first.seam[::-1]):
        for other in (second.seam, second.seam[::-1]):
            if math.dist(own[-1], other[0]) < _SAME and math.dist(own[-2], other[1]) > _SAME / 10:
                same_way = first.outward and second.outward and dot(first.outward, second.outward) > 0.999
                return replace(first, seam=(*own, *other[1:]), outward=first.outward if same_way else None)
    return None


def _closes(seam: Seam) -> bool:
    return len(seam) > 3 and math.dist(seam[0], seam[-1]) < _SAME


def _tidied(seam: Seam) -> Seam:
    """Without points that lie on a straight stretch. A closed seam ends where it starts."""
    kept = [seam[0]]
    for point, after in pairwise(seam[1:]):
        before, onward = add(point, opposite(kept[-1])), add(after, opposite(point))
        if math.hypot(*cross(before, onward)) > 1e-3 * math.hypot(*before) * math.hypot(*onward):
            kept.append(point)
    return (*kept, seam[0] if _closes(seam) else seam[-1])


def _behind(bead: Bead, other: Bead) -> float:
    """How far behind a bead its twin lies, facing the other way. Infinite if it is no twin."""
    if set(bead.seam) == set(other.seam):
        return 0.0
    if not (bead.outward and other.outward and dot(bead.outward, other.outward) < -0.999):
        return math.inf
    step = add(bead.middle, opposite(other.middle))
    distance = dot(step, bead.outward)
    is_alike = (bead.size, bead.shape) == (other.size, other.shape) and abs(bead.length - other.length) < 1
    is_in_line = math.dist(step, scale(bead.outward, distance)) < 1
    return distance if is_alike and is_in_line and distance > 0 else math.inf
