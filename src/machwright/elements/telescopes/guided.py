"""A part that slides along a rod or a bar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import ClassVar

from machwright.calc import Check, Load
from machwright.calc.lugs import bearing_check
from machwright.calc.telescope_checks import PAD_PRESSURE
from machwright.elements.pins import Bore
from machwright.errors import DescriptionError
from machwright.model import Connection, Placed, Site, Work


@dataclass(frozen=True)
class Guided(Connection):
    """The part that has this `bore` slides along the round `guide`, and may turn on it.

    Both are made to fit already. Under a load across the guide, the bore may be pressed by `allowed` MPa.
    """

    bore: Bore
    guide: Placed
    allowed: float = PAD_PRESSURE

    kind: ClassVar[str] = "slide"

    def make(self, work: Work) -> None:
        if not (self.bore.diameter and self.bore.width):
            raise DescriptionError(f"{self.bore} must state its diameter and its width")
        work.hold(work[self.bore.owner], self.guide, self.bore.frame, ("x", "y", "rx", "ry"))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        bore = self.bore
        ends = chain.from_iterable(bore.takes(load).extremes for load in loads)
        # A moment is held by pressure that rises towards the bore's edges.
        force = max(math.hypot(*end.force[:2]) + 6 * math.hypot(*end.moment[:2]) / bore.width for end in ends)
        return [
            bearing_check(
                id, title, force=force, diameter=bore.diameter, thickness=bore.width, allowed=self.allowed
            )
        ]
