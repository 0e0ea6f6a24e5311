"""A welded seat for bonded rubber springs that stand in Vs under a square tube on edge."""

import math
from dataclasses import dataclass
from typing import ClassVar

from machwright.calc.rubber import RubberSize
from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern, centred
from machwright.elements.stock import PlateMaker, colours, in_side_view
from machwright.elements.welds import BY_RULE, Welded
from machwright.model import Assembly, Group, Placement, Point, Profile
from machwright.sizing import round_up
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import material
from machwright.standards.threads import thread

_ROOT = math.sqrt(0.5)
_PLATE_THICKNESS = 15.0
_SPRING_GAP = 10.0
_THROAT = 6.0


@dataclass(frozen=True)
class VeeSeat:
    """For `pairs` of springs of one `size` at 45°, side by side along Y; in mm.

    Its origin is on the axis of the tube that they carry, which is `tube_width` wide and has sunk by `sag`.
    """

    size: RubberSize
    pairs: int
    tube_width: float
    sag: float

    # Of the springs, from the level, in degrees.
    ANGLE: ClassVar[float] = 45.0

    @property
    def width(self) -> float:
        """Along Y."""
        return self.pairs * (self.size.diameter + _SPRING_GAP) + 2 * _PLATE_THICKNESS

    @property
    def length(self) -> float:
        return round_up(2 * self._corner(1)[0] + 100, 10)

    @property
    def depth(self) -> float:
        """From the tube's axis down to its foot."""
        return math.ceil(-self._corner(-1)[1] + 25 + _PLATE_THICKNESS)

    @catalogue_cache(4)
    def weldment(self) -> Assembly:
        """Its ports are "foot", which asks for its bolts, and "spring 1" and so on, for `Sprung`."""
        bracket, make = (
            Group("Spring bracket", welded=True),
            PlateMaker(material("S355J2"), colours.DARK_PAINT),
        )
        width, pitch = self.width, self.size.diameter + _SPRING_GAP
        plate = make.rectangle("Bracket sole", self.length, width, _PLATE_THICKNESS)
        sole = bracket.add("sole", plate, Placement.along_z(-self.depth))
        pattern = Pattern.grid(2, 2, (self.length - 50, width - 60))
        bolts = BoltedJoint(thread("M16"), pattern, _PLATE_THICKNESS, head="hexagon on washer")
        bracket.offer("foot", sole.port(BoltHoles.of(bolts)))

        right = [(self._corner(1)[0], _PLATE_THICKNESS - self.depth), self._corner(1), self._corner(-1)]
        outline = Profile.polygon([*right, *((-x, z) for x, z in reversed(right))])
        places = map(in_side_view, (width / 2, _PLATE_THICKNESS - width / 2))
        cheeks = bracket.add_each("cheek", make("Bracket cheek", outline, _PLATE_THICKNESS), places)

        out, plate = (
            self._back * _ROOT,
            make.rectangle("Spring seat", pitch + _SPRING_GAP, width, _PLATE_THICKNESS),
        )
        slopes = (Placement.at((x * out, 0.0, self.sag - out), z=(-x, 0, 1), x=(x, 0, 1)) for x in (-1, 1))
        seats = bracket.add_each("seat", plate, slopes)
        bracket.join("welds", Welded(cheeks, [sole, *seats], _THROAT, side="inside"), BY_RULE)
        feet = (seat["top"].moved(y=y) for seat in seats for y in centred(self.pairs, pitch))
        for number, foot in enumerate(feet, start=1):
            bracket.offer(f"spring {number}", foot)
        return bracket.assembly()

    @property
    def _back(self) -> float:
        """From the tube's axis to the back of a sloping plate, with the springs free."""
        return self.tube_width / 2 + self.size.height + _PLATE_THICKNESS

    def _corner(self, end: int) -> Point:
        """The upper (1) or lower (−1) edge of the back of the sloping plate at +X."""
        along = end * (self.size.diameter / 2 + _SPRING_GAP)
        return ((self._back + along) * _ROOT, self.sag + (along - self._back) * _ROOT)
