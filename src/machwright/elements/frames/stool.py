"""A stool raises a bolted machine off a beam: a rail under each row of its bolts, on two cheeks."""

import math
from dataclasses import dataclass, replace

from machwright.elements.bolts import BoltedJoint
from machwright.elements.stock import FACING, PlateMaker
from machwright.elements.welds import WELD_ROOM, Welded
from machwright.model import Group, MachinedFace, Placed, Placement, Point, Profile, X, Y

_THICKEST_FILLETED = 20


@dataclass(frozen=True)
class Stool:
    """The origin is on the middle of the beam's flange, `flange` wide, and X runs along the beam.

    The bolts stand in two columns about `centre`. `height` is that of the rails' top.
    """

    name: str
    bolts: BoltedJoint
    centre: Point
    flange: float
    height: float
    rail: float
    cheek: float
    breadth: float = 3.0  # of a rail, in bolt diameters

    @property
    def joint(self) -> BoltedJoint:
        return replace(self.bolts, nut_side=self.rail)

    @property
    def joint_frame(self) -> Placement:
        return Placement((*self.centre, self.height))

    @property
    def column(self) -> float:
        """From the centre to the bolts, along X."""
        return max(x for x, _ in self.bolts.pattern.points)

    @property
    def overhang(self) -> float:
        """From a cheek's face to the bolts: room for its weld and for a spanner."""
        return math.ceil(1.1 * self.bolts.thread.diameter + 10)

    @property
    def cheek_stations(self) -> tuple[float, float]:
        return self.centre[0] - self.cheek_pitch / 2, self.centre[0] + self.cheek_pitch / 2

    @property
    def cheek_pitch(self) -> float:
        return 2 * math.floor(self.column - self.overhang - self.cheek / 2)

    @property
    def rails(self) -> list[tuple[float, float]]:
        """The middle and the width of each. Rows that lie close share one."""
        rows = sorted({self.centre[1] + y for _, y in self.bolts.pattern.points})
        width = 2 * math.ceil(self.breadth / 2 * self.bolts.thread.diameter)
        if rows[-1] - rows[0] < width + 4 * WELD_ROOM:
            return [((rows[0] + rows[-1]) / 2, rows[-1] - rows[0] + width)]
        return [(row, width) for row in rows]

    @property
    def half_length(self) -> float:
        return self.column + math.ceil(1.5 * self.bolts.thread.diameter)

    @property
    def reach(self) -> tuple[float, float]:
        """Of the rails together, along Y."""
        (first, width), (last, _) = self.rails[0], self.rails[-1]
        return first - width / 2, last + width / 2

    @property
    def foot(self) -> float:
        """The length on which a cheek stands."""
        return self.flange - 2 * WELD_ROOM

    @property
    def cheek_height(self) -> float:
        return self.height - self.rail

    @property
    def throat(self) -> float:
        return self.cheek // 2

    @property
    def welded_through(self) -> bool:
        """A double bevel takes less weld than fillets as strong, and leaves no root to crack."""
        return self.cheek > _THICKEST_FILLETED

    def add_to(self, group: Group, role: str, at: Placement, beam: Placed, plate: PlateMaker) -> None:
        """Welds it onto a beam of a welded group, which then offers the port "`role` top" between the bolts.

        Below `role` lie "cheek 1", "rail 1" and so on, and the connections "foot welds" and "rail welds".
        """
        cheek = plate(f"{self.name} cheek", self._cheek_outline, self.cheek)
        upright = (at @ Placement.at((x - self.cheek / 2, 0.0, 0.0), z=X, x=Y) for x in self.cheek_stations)
        cheeks = group.add_each(f"{role}/cheek", cheek, upright)
        outline = Profile.rectangle(2 * self.half_length, self.rails[0][1])
        rail = plate(f"{self.name} rail", outline, self.rail, allowance=FACING)
        lying = (at @ Placement((self.centre[0], y, self.cheek_height)) for y, _ in self.rails)
        rails = group.add_each(f"{role}/rail", rail, lying)
        for name, others in (("foot", (beam,)), ("rail", rails)):
            weld = (
                Welded(cheeks, others, shape="butt")
                if self.welded_through
                else Welded(cheeks, others, self.throat)
            )
            Group.join(group, f"{role}/{name} welds", weld)
        group.show(MachinedFace(points=tuple(one["top"].origin for one in rails), normal=at.z, finish=3.2))
        group.offer(f"{role} top", rails[0].under(at @ self.joint_frame))

    @property
    def _cheek_outline(self) -> Profile:
        (low, high), half, top = self.reach, self.foot / 2, self.cheek_height
        corners = [(-half, 0.0), (half, 0.0)]
        corners += [(high, top - 20)] if high > half else []
        corners += [(high, top), (low, top)]
        corners += [(low, top - 20)] if low < -half else []
        return Profile.polygon(corners)
