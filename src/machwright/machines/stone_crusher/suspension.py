"""Two square tubes cross the upper frame on edge, and each end rests in a V of rubber springs."""

import math
from dataclasses import dataclass

from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern, centred
from machwright.elements.springs import RubberBank
from machwright.elements.stock import PlateMaker, Section, colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.faces import SIDES, STEEL, in_side_view
from machwright.model import Assembly, Group, Placement, Point, Profile
from machwright.sizing import round_up
from machwright.standards.materials import material
from machwright.standards.threads import thread

# Of the springs, from the level, in degrees.
ANGLE = 45.0
_ROOT = math.sqrt(0.5)
_PLATE_THICKNESS = 15.0
_SPRING_GAP = 10.0
_THROAT = 6.0


@dataclass(frozen=True)
class Suspension:
    """The springs have sunk by `sag`. `post` is the widest tube that the base may have under them."""

    springs: RubberBank
    tube: Section
    sag: float
    post: float

    @property
    def pairs(self) -> int:
        return self.springs.count // 2

    @property
    def banks(self) -> tuple[int, int]:
        """The pairs under one end of the tube at −X, and of that at +X."""
        return (self.pairs + 2) // 4, self.pairs // 4

    @property
    def offsets(self) -> tuple[float, float]:
        """Of the tubes from the line of force, so that the springs' centre lies on it."""
        apart, (first, second) = max(600.0, self.bracket_length + 40), self.banks
        return -round(apart * second / (first + second)), round(apart * first / (first + second))

    @property
    def tube_reach(self) -> float:
        """From the axis to an edge."""
        return self.tube.width * _ROOT

    def width(self, bank: int) -> float:
        """Of a bracket, along Y."""
        return bank * (self.springs.size.diameter + _SPRING_GAP) + 2 * _PLATE_THICKNESS

    @property
    def bracket_length(self) -> float:
        return round_up(2 * self._corner(1)[0] + 100, 10)

    @property
    def seat_depth(self) -> float:
        """From a tube's axis down to the face that its bracket stands on."""
        return math.ceil(-self._corner(-1)[1] + 25 + _PLATE_THICKNESS)

    def bracket(self, bank: int) -> Assembly:
        """About its tube's axis. Its ports are "foot", and "spring 1" and so on."""
        bracket, make = Group("Spring bracket", welded=True), PlateMaker(material(STEEL), colours.DARK_PAINT)
        width, diameter = self.width(bank), self.springs.size.diameter
        plate = make("Bracket sole", Profile.rectangle(self.bracket_length, width), _PLATE_THICKNESS)
        sole = bracket.add("sole", plate, Placement.along_z(-self.seat_depth))
        pattern = Pattern.grid(2, 2, (self.bracket_length - 50, width - 60))
        bolts = BoltedJoint(thread("M16"), pattern, _PLATE_THICKNESS, head="hexagon on washer")
        bracket.offer("foot", sole.port(BoltHoles.of(bolts)))

        high, low = self._corner(1), self._corner(-1)
        right = [(high[0], _PLATE_THICKNESS - self.seat_depth), high, low]
        plate = make(
            "Bracket cheek", Profile.polygon([*right, *((-x, z) for x, z in right[::-1])]), _PLATE_THICKNESS
        )
        cheeks = bracket.add_each(
            "cheek", plate, map(in_side_view, (width / 2, _PLATE_THICKNESS - width / 2))
        )

        plate = make("Spring seat", Profile.rectangle(diameter + 2 * _SPRING_GAP, width), _PLATE_THICKNESS)
        out = self._seat_back * _ROOT
        slopes = (
            Placement.at((side * out, 0.0, self.sag - out), z=(-side, 0, 1), x=(side, 0, 1)) for side in SIDES
        )
        seats = bracket.add_each("seat", plate, slopes)
        bracket.join("welds", Welded(cheeks, [sole, *seats], _THROAT, side="inside"), BY_RULE)
        feet = (seat["top"].moved(y=y) for seat in seats for y in centred(bank, diameter + _SPRING_GAP))
        for number, foot in enumerate(feet, start=1):
            bracket.offer(f"spring {number}", foot)
        return bracket.assembly()

    @property
    def _seat_back(self) -> float:
        """From the tube's axis to the back of a sloping plate, with the springs free."""
        return self.tube.width / 2 + self.springs.size.height + _PLATE_THICKNESS

    def _corner(self, end: int) -> Point:
        """The upper (1) or lower (−1) edge of the back of the sloping plate at +X."""
        back, along = self._seat_back, end * (self.springs.size.diameter / 2 + _SPRING_GAP)
        return ((back + along) * _ROOT, self.sag + (along - back) * _ROOT)
