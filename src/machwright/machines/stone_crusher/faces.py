"""What both working faces are made of: rows of wear plates, each row on a T-beam between two side plates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc import Rectangle, Unloaded
from machwright.calc.welds import fillet_throat
from machwright.elements.bolts import Bolted, BoltedJoint, Pattern, centred
from machwright.elements.stock import CastPlate, PlateMaker, colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.chamber import LINER_LENGTH, LINER_THICKNESS, STRIP_THICKNESS
from machwright.model import CuttingPlane, Group, Placed, Placement, Profile, X, Y, opposite
from machwright.standards.materials import material
from machwright.standards.threads import thread

STEEL = "S355J2"
SIDES = (-1, 1)
CUSTOMARY = Unloaded("the bolts are of a customary size, and no load on them is calculated")
_WIDEST_LINER = 400.0
_LINER_GAP = 4.0


def in_side_view(y: float) -> Placement:
    """For a plate whose outline is in (x, z), and whose thickness runs from `y` towards −Y."""
    return Placement.at((0.0, y, 0.0), z=opposite(Y), x=X)


@dataclass(frozen=True)
class Lining:
    """All plates are equal, and each can be turned half round."""

    width: float

    @property
    def columns(self) -> list[float]:
        """The y of each plate of a row."""
        return centred(self._count, self._pitch)

    @property
    def joint(self) -> BoltedJoint:
        aside = round(0.3 * self._pitch)
        pattern = Pattern(((-50.0, -aside), (50.0, aside)))
        return BoltedJoint(thread("M20"), pattern, LINER_THICKNESS, STRIP_THICKNESS, "10.9", "socket")

    def bolt_on(self, group: Group, frame: Placed, rows: Sequence[Placement]) -> None:
        plate = CastPlate(
            name="Wear plate",
            material=material("GX120Mn12"),
            colour=colours.HARDENED_STEEL,
            outline=Profile.rectangle(LINER_LENGTH, self._pitch - _LINER_GAP),
            thickness=LINER_THICKNESS,
            note="Cast the holes: the steel hardens under a tool. Grind the back flat within 0.5.",
        )
        places = (row @ Placement((0.0, y, 0.0)) for row in rows for y in self.columns)
        backs = [each["bottom"] for each in group.add_each("wear plate", plate, places)]
        group.join("wear plate bolts", Bolted(backs, frame, self.joint), CUSTOMARY)
        # The section shows one of the bolts.
        group.show(
            CuttingPlane(
                origin=(0.0, self.columns[0] + self.joint.pattern.points[1][1], 0.0), normal=opposite(Y)
            )
        )

    @property
    def _count(self) -> int:
        return math.ceil(self.width / _WIDEST_LINER)

    @property
    def _pitch(self) -> float:
        return self.width // self._count


@dataclass(frozen=True)
class RowBeam:
    """A backing strip under z = 0 and a web under its middle, both `length` long across the machine."""

    length: float
    web: float
    height: float

    @property
    def rectangles(self) -> list[Rectangle]:
        return [Rectangle(LINER_LENGTH, STRIP_THICKNESS), Rectangle(self.web, self.height, STRIP_THICKNESS)]

    @property
    def throat(self) -> float:
        return max(fillet_throat(self.web, STRIP_THICKNESS), round(0.35 * self.web))

    def weld_in(
        self, frame: Group, make: PlateMaker, name: str, rows: Sequence[Placement], sides: Sequence[Placed]
    ) -> None:
        """One for each of the `rows`, between the plates `sides`."""
        strip = make(f"{name} strip", Profile.rectangle(LINER_LENGTH, self.length), STRIP_THICKNESS)
        web = make(f"{name} web", Profile.rectangle(self.length, self.height), self.web)
        upright = Placement.at((-self.web / 2, 0.0, -STRIP_THICKNESS - self.height / 2), z=X, x=Y)
        strips = frame.add_each("strip", strip, rows, by="top")
        webs = frame.add_each("web", web, (row @ upright for row in rows))
        frame.join("row welds", Welded(webs, strips, self.throat), BY_RULE)
        frame.join("web end welds", Welded(webs, sides, self.throat))
        # A fillet on the strips' faces would lift the wear plates.
        frame.join("strip end welds", Welded(strips, sides, self.throat, side=opposite(rows[0].z)))
        # The webs' fatigue strength counts on it.
        frame.note("Machine-cut the webs' free edges, grind out any notch, and strike no arc on them.")
