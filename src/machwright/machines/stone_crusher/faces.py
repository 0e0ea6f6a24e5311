"""What both working faces are made of: rows of wear plates, each row on a T-beam between two side plates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc import Rectangle, Unloaded
from machwright.calc.welds import fillet_throat
from machwright.elements.bolts import Bolted, Pattern, centred
from machwright.elements.stock import CastPlate, PlateMaker, colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.chamber import LINER_LENGTH, LINER_THICKNESS, STRIP_THICKNESS
from machwright.model import Colour, CuttingPlane, Group, Placed, Placement, Profile, X, Y, opposite
from machwright.standards.materials import material

STEEL = "S355J2"
SIDES = (-1, 1)
CUSTOMARY = Unloaded("the bolts are of a customary size, and no load on them is calculated")
ON_SITE = Unloaded("anchors and foundation are the site's")
_WIDEST_LINER = 400.0
_LINER_GAP = 4.0


def plates(colour: Colour = colours.DARK_PAINT) -> PlateMaker:
    return PlateMaker(material(STEEL), colour)


def bolt_on_wear_plates(group: Group, frame: Placed, rows: Sequence[Placement], width: float) -> None:
    """All plates are equal, and each can be turned half round."""
    count = math.ceil(width / _WIDEST_LINER)
    pitch = width // count
    plate = CastPlate(
        name="Wear plate",
        material=material("GX120Mn12"),
        colour=colours.HARDENED_STEEL,
        outline=Profile.rectangle(LINER_LENGTH, pitch - _LINER_GAP),
        thickness=LINER_THICKNESS,
        note="Cast the holes: the steel hardens under a tool. Grind the back flat within 0.5.",
    )
    columns, aside = centred(count, pitch), round(0.3 * pitch)
    laid = group.add_each("wear plate", plate, (row @ Placement((0, y, 0)) for row in rows for y in columns))
    backs, pattern = [each["bottom"] for each in laid], Pattern(((-50.0, -aside), (50.0, aside)))
    bolts = Bolted(backs, frame, thread="M20", pattern=pattern, grade="10.9", head="socket")
    group.join("wear plate bolts", bolts, CUSTOMARY)
    # The section shows one of the bolts.
    group.show(CuttingPlane(origin=(0.0, columns[0] + aside, 0.0), normal=opposite(Y)))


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
        strip = make.rectangle(f"{name} strip", LINER_LENGTH, self.length, STRIP_THICKNESS)
        web = make.rectangle(f"{name} web", self.length, self.height, self.web)
        upright = Placement.at((-self.web / 2, 0.0, -STRIP_THICKNESS - self.height / 2), z=X, x=Y)
        strips = frame.add_each("strip", strip, rows, by="top")
        webs = frame.add_each("web", web, (row @ upright for row in rows))
        frame.join("row welds", Welded(webs, strips, self.throat), BY_RULE)
        frame.join("web end welds", Welded(webs, sides, self.throat))
        # A fillet on the strips' faces would lift the wear plates.
        frame.join("strip end welds", Welded(strips, sides, self.throat, side=opposite(rows[0].z)))
        # The webs' fatigue strength counts on it.
        frame.note("Machine-cut the webs' free edges, grind out any notch, and strike no arc on them.")
