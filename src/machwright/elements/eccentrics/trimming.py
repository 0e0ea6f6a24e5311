"""Picks the size of a weight that is trimmed by plugs."""

import math
from dataclasses import dataclass

from machwright.calc import Check, Checks
from machwright.elements.eccentrics.eccentric import hub_diameter_for
from machwright.elements.eccentrics.sizing import trimmed_to
from machwright.elements.eccentrics.trimmed_eccentric import TrimmedEccentric, TrimmedWeight
from machwright.elements.stock import colours
from machwright.errors import require
from machwright.sizing import Chooser, round_up
from machwright.standards.materials import Material

# In mm: a ring round the hub takes the plugs, and five of them need this diameter.
_RING_WIDTH = 80
_LEAST_DIAMETER = 300
_THICKNESSES = (70, 90, 110, 130, 160, 200)
# What a weight may grow across, over its thickness.
_GROWTH = 2.4
_WIDEST_SECTOR = 170.0
_USUAL_PLUGS = "XOOOX"


@dataclass(frozen=True)
class TrimDuty:
    """A weight's `moment` in kg·mm, within the share `tolerance`, at `speed` in rpm, on a `bore` in mm.

    It may be `widest` across, and is `thinner_than` so many mm. Its `diameter`, its `thickness`, the
    `angle` of its sector in degrees and its `plugs` may be fixed.
    """

    moment: float
    tolerance: float
    speed: float
    bore: float
    widest: float = 1000.0
    thinner_than: float = math.inf
    diameter: float | None = None
    thickness: float | None = None
    angle: float | None = None
    plugs: str | None = None

    @property
    def sizes(self) -> list[tuple[float, float]]:
        """Diameters and thicknesses, thinnest first. Unless one is fixed, a thin weight may not grow wide."""
        least = least_trimmed_diameter(self.bore)
        diameters = [self.diameter] if self.diameter else range(least, int(self.widest) + 1, 10)
        is_fixed = self.diameter or self.thickness
        return [
            (diameter, thickness)
            for thickness in ([self.thickness] if self.thickness else _THICKNESSES)
            for diameter in diameters
            if thickness < self.thinner_than
            and (is_fixed or diameter <= max(least, _LEAST_DIAMETER + _GROWTH * thickness))
        ]


def least_trimmed_diameter(bore: float) -> int:
    """Of a weight that has room for its plugs, in mm."""
    return max(_LEAST_DIAMETER, int(round_up(hub_diameter_for(bore) + 2 * _RING_WIDTH, 10)))


def size_trimmed_weight(choose: Chooser, name: str, steel: Material, duty: TrimDuty) -> TrimmedWeight:
    """The thinnest, and then the smallest, that can give the moment; or else the strongest."""
    least = least_trimmed_diameter(duty.bore)
    require(
        (duty.diameter or least) >= least, f"the weights must be at least {least} mm across, for their plugs"
    )

    def body(size: tuple[float, float]) -> TrimmedEccentric:
        return TrimmedEccentric(
            name=name,
            material=steel,
            colour=colours.MOVING,
            outer_diameter=size[0],
            hub_diameter=hub_diameter_for(duty.bore),
            bore=duty.bore,
            thickness=size[1],
            angle=duty.angle or _WIDEST_SECTOR,
            speed=round(duty.speed),
        )

    def checks(size: tuple[float, float]) -> list[Check]:
        check = Checks("weight", name, "From its outline; leaves out its keyway")
        moment = body(size).moment_with(duty.plugs or _USUAL_PLUGS)
        return [check("moment", "moment", (moment, "at least", duty.moment, "kg·mm"), "K")]

    size = choose.first("weight", duty.sizes, checks, size=lambda size: 1000 * size[1] + size[0])
    return trimmed_to(body(size), duty.moment, duty.tolerance, plugs=duty.plugs, angle=duty.angle)
