"""Picks the size of a weight that is trimmed by plugs."""

from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc import Check, Checks
from machwright.elements.eccentrics.eccentric import hub_diameter_for
from machwright.elements.eccentrics.sizing import trimmed_to
from machwright.elements.eccentrics.trimmed_eccentric import TrimmedEccentric, TrimmedWeight
from machwright.elements.stock import colours
from machwright.sizing import Chooser, round_up
from machwright.standards.materials import Material

# In mm: a ring round the hub takes the plugs, and five of them need this diameter.
_RING_WIDTH = 80
_LEAST_DIAMETER = 300
_WIDEST_SECTOR = 170.0
_USUAL_PLUGS = "XOOOX"


@dataclass(frozen=True)
class TrimDuty:
    """A weight's `moment` in kg·mm, within the share `tolerance`, at `speed` in rpm, on a `bore` in mm.

    `plugs` and the sector's `angle`, in degrees, may be fixed.
    """

    moment: float
    tolerance: float
    speed: float
    bore: float
    plugs: str | None = None
    angle: float | None = None


def least_trimmed_diameter(bore: float) -> int:
    """Of a weight that has room for its plugs, in mm."""
    return max(_LEAST_DIAMETER, int(round_up(hub_diameter_for(bore) + 2 * _RING_WIDTH, 10)))


def size_trimmed_weight(
    choose: Chooser, name: str, steel: Material, duty: TrimDuty, sizes: Sequence[tuple[float, float]]
) -> TrimmedWeight:
    """Of the first of the `sizes`, each a diameter and a thickness in mm, that can give the moment."""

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
        return [
            Checks("weight", name, "From its outline; leaves out its keyway")(
                "moment",
                "moment",
                (body(size).moment_with(duty.plugs or _USUAL_PLUGS), "at least", duty.moment, "kg·mm"),
                "K",
            )
        ]

    size = choose.first("weight", sizes, checks, size=lambda size: 1000 * size[1] + size[0])
    return trimmed_to(body(size), duty.moment, duty.tolerance, plugs=duty.plugs, angle=duty.angle)
