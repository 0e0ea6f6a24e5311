"""A bolted joint where it stands: the plies along each bolt, and the holes that they get."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from machwright.elements.bolts.joint import BoltedJoint, blind_depths, tapped
from machwright.elements.bolts.plies import TOUCH, Ply, seen_by
from machwright.errors import DescriptionError
from machwright.model.features import Holes
from machwright.model.placed import Placed
from machwright.model.placement import Placement, Z, opposite
from machwright.model.profile import Point
from machwright.standards.threads import Thread


@dataclass(frozen=True)
class Bolt:
    """One bolt of a pattern. Both sides' plies run from the joint's face outwards."""

    point: Point
    near: Sequence[Ply]
    far: Sequence[Ply]

    @property
    def contacts(self) -> Iterator[tuple[Placed, Placed]]:
        """Each part and the next one towards the nut."""
        parts = [ply.part for ply in (*reversed(self.near), *self.far)]
        return ((upper, lower) for upper, lower in pairwise(parts) if upper.role != lower.role)


@dataclass(frozen=True)
class Located:
    """The bolts of one pattern, whose joint lies at `frame` of the group."""

    frame: Placement
    bolts: Sequence[Bolt]

    def near_holes(self, joint: BoltedJoint) -> Iterator[tuple[Placed, Holes]]:
        for ply, points in self._by_ply([bolt.near for bolt in self.bolts]):
            holes = clearance(joint.thread, points, ply.end, ply.thickness)
            if joint.counterbore and ply.end > joint.clamped - joint.counterbore[1]:
                if ply.thickness <= joint.counterbore[1] or ply.end < joint.clamped - TOUCH:
                    raise DescriptionError(
                        f"{ply.part.role!r} is too thin to sink the head of an {joint.thread.designation}"
                    )
                holes = replace(holes, counterbore=joint.counterbore)
            yield ply.part, self._own(joint, ply, holes)

    def far_holes(self, joint: BoltedJoint, *, through: bool) -> Iterator[tuple[Placed, Holes]]:
        for ply, points in self._by_ply([bolt.far for bolt in self.bolts]):
            if joint.nut_side is None:
                holes = threaded(joint.thread, points, ply, math.inf if through else joint.engaged)
            else:
                holes = clearance(joint.thread, points, -ply.start, ply.thickness)
            yield ply.part, self._own(joint, ply, holes)

    def _own(self, joint: BoltedJoint, ply: Ply, holes: Holes) -> Holes:
        whole = len(holes.entries) == joint.count
        return seen_by(ply.part, holes, self.frame, joint.pattern.circle if whole else None)

    def _by_ply(self, sides: Sequence[Sequence[Ply]]) -> Iterator[tuple[Ply, list[Point]]]:
        """Each ply that is to be drilled, and the bolts that meet it."""
        found: dict[tuple[str, float, float], tuple[Ply, list[Point]]] = {}
        for bolt, plies in zip(self.bolts, sides, strict=True):
            for ply in plies:
                if ply.part.part.source == "made" and not ply.open:
                    found.setdefault((ply.part.role, ply.start, ply.end), (ply, []))[1].append(bolt.point)
        yield from found.values()


def clearance(thread: Thread, points: Sequence[Point], level: float, depth: float) -> Holes:
    """Down from z = `level` of a joint's frame."""
    entries = tuple((x, y, level) for x, y in points)
    return Holes(
        entries=entries, direction=opposite(Z), diameter=thread.clearance_hole, depth=depth, through=True
    )


def threaded(thread: Thread, points: Sequence[Point], ply: Ply, engaged: float) -> Holes:
    """In a ply below a joint's face, for screws that reach `engaged` past it: blind if it is deep enough."""
    holes = tapped(clearance(thread, points, -ply.start, ply.thickness), thread)
    thread_depth, depth = (math.inf, math.inf) if math.isinf(engaged) else blind_depths(thread, engaged)
    if depth < ply.end:
        return replace(holes, through=False, depth=depth - ply.start, thread_depth=thread_depth - ply.start)
    if math.isinf(ply.end):
        raise DescriptionError(
            f"{ply.part.role!r} cannot tell how thick it is, so it cannot be tapped through"
        )
    return holes
