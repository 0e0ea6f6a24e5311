"""Welds that are sized by the plates which they join."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import ClassVar

from machwright.calc.check import Check
from machwright.calc.load import Load, Unloaded
from machwright.elements.welds.connection import Side, Welded
from machwright.elements.welds.pieces import (
    box_of,
    boxes_meet,
    parts_in,
)
from machwright.elements.welds.seams import merged
from machwright.errors import DescriptionError
from machwright.model import Connection, Group, Placement, Site, Work

BY_RULE = Unloaded("the welds are sized by the thickness of the plates, and no load on them is calculated")


@dataclass(frozen=True)
class _Several(Connection):
    """Welds by rule that count as one connection."""

    welds: tuple[Welded, ...]

    kind: ClassVar[str] = "weld"

    def make(self, work: Work) -> None:
        for weld in self.welds:
            for contact, beads in weld.beads:
                work.hold(contact.piece, contact.host, Placement(beads[0].middle))
        work.show(*merged(feature for weld in self.welds for feature in weld.features))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        raise DescriptionError("welds by rule take no load: join those that do with `Welded`")


def weld_the_rest(
    group: Group,
    throat: float | None = None,
    *,
    side: Side = "both",
    role: str = "welds",
) -> None:
    """Welds by rule every two pieces that touch, unless a connection holds them already.

    It cannot see that a box is closed: weld that first, from the outside.
    """
    held = {frozenset((hold.held, hold.by)) for joined in group.joined for hold in joined.holds}
    parts = [
        one
        for one in parts_in(group.placed)
        if one.part.source == "made" and not one.part.comes_with_connection
    ]
    boxes = {one.role: box_of(one) for one in parts}
    welds = (
        Welded(later, earlier, throat, side=side)
        for earlier, later in combinations(parts, 2)
        if boxes_meet(boxes[earlier.role], boxes[later.role])
        and frozenset((earlier.role, later.role)) not in held
    )
    # Pieces that only meet along a line are neighbours by chance.
    laid = tuple(w for w in welds if w.bears)
    if not laid:
        raise DescriptionError(f"{group.name}: no two pieces that touch are left to weld")
    group.join(role, _Several(laid), BY_RULE)
