"""What both working faces are made of: rows of wear plates, each row on a T-beam between two side plates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc.sections import Rectangle, Section, stacked_section
from machwright.calc.welds import fillet_throat
from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern, centred
from machwright.elements.stock import colours
from machwright.elements.stock.cast_plate import CastPlate
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import Seam, fillet, seams_in
from machwright.machines.stone_crusher.chamber import BACKING, LINER_LENGTH, LINER_THICKNESS
from machwright.model.assembly import Instance
from machwright.model.features import Note, Weld
from machwright.model.placement import Placement, X, Y, opposite
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.threads import thread

STEEL = "S355J2"
# Their fatigue strength counts on it.
WEB_EDGES = Note(text="Machine-cut the webs' free edges, grind out any notch, and strike no arc on them.")
_WIDEST_LINER, _JOINT = 400.0, 4.0


def in_side_view(y: float) -> Placement:
    """For a plate whose outline is in (x, z), and whose thickness runs from `y` towards −Y."""
    return Placement.at((0.0, y, 0.0), z=opposite(Y), x=X)


@dataclass(frozen=True)
class Lining:
    """All plates are equal, and each can be turned half round."""

    width: float

    @property
    def columns(self) -> int:
        return math.ceil(self.width / _WIDEST_LINER)

    @property
    def pitch(self) -> float:
        return self.width // self.columns

    @property
    def joint(self) -> BoltedJoint:
        aside = round(0.3 * self.pitch)
        pattern = Pattern(((-50.0, -aside), (50.0, aside)))
        return BoltedJoint(thread("M20"), pattern, LINER_THICKNESS, BACKING, grade="10.9", head="socket")

    @property
    def plate(self) -> CastPlate:
        return CastPlate(
            name="Wear plate",
            material=material("GX120Mn12"),
            colour=colours.HARDENED_STEEL,
            outline=Profile.rectangle(LINER_LENGTH, self.pitch - _JOINT),
            thickness=LINER_THICKNESS,
            holes=(self.joint.clearance_holes(),),
            note="Cast the holes: the steel hardens under a tool. Grind the back flat within 0.5.",
        )

    def on(self, row: Placement) -> Bolting:
        return self.joint.at(*(row @ Placement((0.0, y, 0.0)) for y in centred(self.columns, self.pitch)))

    def instances(self, rows: Sequence[Placement]) -> list[Instance]:
        plate, boltings = self.plate, [self.on(row) for row in rows]
        plates = [Instance(plate, frame) for bolting in boltings for frame in bolting.frames]
        return [*plates, *(each for bolting in boltings for each in bolting.fasteners)]


@dataclass(frozen=True)
class RowBeam:
    """A backing strip under z = 0 and a web under its middle, both `length` long across the machine."""

    length: float
    web: float
    height: float

    @property
    def section(self) -> Section:
        return stacked_section([Rectangle(LINER_LENGTH, BACKING), Rectangle(self.web, self.height, BACKING)])

    @property
    def throat(self) -> float:
        return max(fillet_throat(self.web, BACKING), round(0.35 * self.web))

    def end_seams(self, y: float, side: int = 1) -> list[Seam]:
        """On one side of the web, and behind that half of the strip."""
        x, depth = side * self.web / 2, -BACKING - self.height
        return [((side * LINER_LENGTH / 2, y, -BACKING), (x, y, -BACKING), (x, y, depth))]

    def pieces(
        self,
        make: PlateMaker,
        name: str,
        lining: Lining,
        rows: Sequence[Placement],
        sides: Sequence[Instance],
    ) -> tuple[list[Instance], list[Weld]]:
        """`sides` are the plates at −Y and +Y."""
        under, half = Placement.along_z(-BACKING), self.length / 2
        strip = make(
            f"{name} strip",
            Profile.rectangle(LINER_LENGTH, self.length),
            BACKING,
            lining.on(Placement()).far(under),
        )
        web = make(f"{name} web", Profile.rectangle(self.length, self.height), self.web)
        upright = Placement.at((-self.web / 2, 0.0, -BACKING - self.height / 2), z=X, x=Y)
        strips, webs = (
            [Instance(part, row @ at) for row in rows] for part, at in ((strip, under), (web, upright))
        )
        along = ((self.web / 2, -half, -BACKING), (self.web / 2, half, -BACKING))
        welds = [fillet(webs[0], strips[0], self.throat, seams_in(rows, along))]
        for side, plate in zip((-1, 1), sides, strict=True):
            seams = [
                seam
                for row in rows
                for seam in seams_in([row], *self.end_seams(side * half * round(row.y[1])))
            ]
            welds.append(fillet(webs[0], plate, self.throat, seams))
        return [*strips, *webs], welds
