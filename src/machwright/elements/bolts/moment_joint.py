"""Joints that pass a moment through bolted flanges and end plates, and the room that their bolts need."""

import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc import Check, Load
from machwright.calc.bolt_sharing import EDGE_DISTANCE
from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.bolts.t_stub import TStub
from machwright.model import Point
from machwright.standards.fasteners import washer
from machwright.standards.sections import Section
from machwright.standards.threads import Thread


def washer_radius(thread: Thread) -> float:
    return washer(thread.diameter).outer_diameter / 2


def edge_distance(thread: Thread) -> float:
    """The least from a bolt to a plate's edge, in mm, to EN 1993-1-8."""
    return EDGE_DISTANCE * thread.clearance_hole


def beside_web(section: Section, thread: Thread) -> float:
    """From the middle of an I section's web to the nearest bolt whose washer clears the fillet, in mm."""
    return math.ceil(section.web / 2 + section.root_radius + washer_radius(thread) + 1)


def governing(loads: Sequence[Load]) -> list[Load]:
    """For a search among patterns that are symmetric about X and Y: the steady loads that no other exceeds.

    One exceeds another if its pull, its shear and each of its moments are at least as large.
    """
    kept: dict[tuple[float, ...], Load] = {}
    sizes = {(one.force[2], math.hypot(*one.force[:2]), *map(abs, one.moment)): one for one in loads}
    for size in sorted(sizes, reverse=True):
        if not any(all(map(operator.ge, other, size)) for other in kept):
            kept[size] = sizes[size]
    return list(kept.values())


@dataclass(frozen=True)
class MomentJoint:
    """A rolled section's `flange`, bolted to the `plate` on another's end.

    `edge` is the corner of what bears on the joint, in the frame of its `bolts`. Loads are in that frame too.
    `friction` is between the faces.
    """

    id: str
    title: str
    bolts: BoltedJoint
    edge: Point
    flange: TStub
    plate: TStub
    friction: float

    def checks(self, loads: Sequence[Load]) -> list[Check]:
        """Of its bolts, its flange and its plate."""
        stubs = (self.flange, self.plate)
        return [*self.bolt_checks(loads), *(self.bending_check(stub, loads) for stub in stubs)]

    def bolt_checks(self, loads: Sequence[Load]) -> tuple[Check, ...]:
        """With the prying of flange and plate."""
        names = f"{self.id}.bolts", f"{self.title}, bolts"
        return self.bolts.checks(
            *names, *loads, edge=self.edge, flanges=(self.flange, self.plate), friction=self.friction
        )

    def bending_check(self, stub: TStub, loads: Sequence[Load]) -> Check:
        """Of its flange or its plate."""
        return stub.check(self.id, self.title, self.bolts.largest_pull(*loads, edge=self.edge))
