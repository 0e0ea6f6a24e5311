"""Welds that are sized by the plates which they join."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import ClassVar

from machwright.calc import Check, Load, Unloaded
from machwright.elements.welds.connection import Welded
from machwright.elements.welds.pieces import (
    box_of,
    boxes_meet,
    parts_in,
)
from machwright.elements.welds.seams import merged
from machwright.errors import DescriptionError
from machwright.model import Connection, Group, Placement, Site, Vector, Weld, Work

BY_RULE = Unloaded("the welds are sized by the thickness of the plates, and no load on them is calculated")


@dataclass(frozen=True)
class LaidWelds(Connection):
    """Welds whose seams are known. Each hold is the piece held, the one that holds it, and a point."""

    holds: tuple[tuple[str, str, Vector], ...]
    welds: tuple[Weld, ...]

    kind: ClassVar[str] = "weld"

    def make(self, work: Work) -> None:
        for held, by, point in self.holds:
            work.hold(work[held], work[by], Placement(point))
        work.show(*self.welds)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        raise DescriptionError(
            "welds by rule take no load: join those that do with `Welded`. A frame's are checked with its "
            "analysis, by `weld_checks`"
        )


def weld_the_rest(group: Group, throat: float | None = None, *, role: str = "welds") -> None:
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
        Welded(later, earlier, throat)
        for earlier, later in combinations(parts, 2)
        if boxes_meet(boxes[earlier.role], boxes[later.role])
        and frozenset((earlier.role, later.role)) not in held
    )
    # Pieces that only meet along a line are neighbours by chance.
    laid = tuple(w for w in welds if w.bears)
    if not laid:
        raise DescriptionError(f"{group.name}: no two pieces that touch are left to weld")
    holds = ((at.piece.role, at.host.role, beads[0].middle) for weld in laid for at, beads in weld.beads)
    shown = merged(feature for weld in laid for feature in weld.features)
    group.join(role, LaidWelds(tuple(holds), tuple(shown)), BY_RULE)
