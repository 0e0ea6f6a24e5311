"""Two square tubes cross the upper frame on edge, and each end rests in a V of rubber springs."""

import math
from dataclasses import dataclass

from machwright.calc.rubber import RubberSize
from machwright.calc.vectors import tidy
from machwright.elements.bolts import fasteners
from machwright.elements.bolts.joint import BoltedJoint, Pattern, centred
from machwright.elements.springs.rubber_spring import STUD, RubberSpring
from machwright.elements.stock import colours
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import fillet, weldment
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Holes
from machwright.model.placement import Placement, Y, opposite
from machwright.model.profile import Point, Profile
from machwright.sizing.chooser import round_up
from machwright.standards.fasteners import washer
from machwright.standards.materials import material
from machwright.standards.sections import Section
from machwright.standards.threads import thread

ANGLE = 45.0
STROKE = "stroke"
SEAT_PLATE = 30.0
_PLATE = 15.0
_GAP, _KEY_HOLE = 10.0, 45.0
_ROOT = math.sqrt(0.5)
_SIDES = (-1, 1)


@dataclass(frozen=True)
class Suspension:
    """A station's frame is on its tube's axis, in the middle of its springs, with the machine's axes."""

    size: RubberSize
    pairs: int
    tube: Section
    sag: float
    # The widest tube that the base may have under it.
    post: float = 200.0

    @property
    def rate(self) -> float:
        return self.pairs * self.size.pair_rate(ANGLE)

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
        return bank * (self.size.diameter + _GAP) + 2 * _PLATE

    @property
    def bracket_length(self) -> float:
        return round_up(2 * self._corner(1)[0] + 100, 10)

    @property
    def seat_depth(self) -> float:
        """From a tube's axis down to the face that its bracket stands on."""
        return math.ceil(-self._corner(-1)[1] + 25 + _PLATE)

    def to_seat(self, bank: int) -> BoltedJoint:
        pattern = Pattern.grid(2, 2, (self.bracket_length - 50, self.width(bank) - 60))
        return BoltedJoint(thread("M16"), pattern, _PLATE, head="hexagon on washer")

    def crossbeam(self, bank: int, station: float) -> Instance:
        """About the origin, with its springs at y = ±`station`."""
        length = 2 * station + self.width(bank)
        place = Placement.at((0.0, -length / 2, 0.0), z=Y, x=(1.0, 0.0, 1.0))
        holes = []
        for side in _SIDES:
            seats = [
                place.inverse() @ Placement((0.0, end * station, 0.0)) @ frame
                for end in _SIDES
                for frame in self._axes(bank, side, self.tube.width / 2, 0)
            ]
            # A socket reaches each nut through the wall opposite.
            for level, diameter, way in ((0.0, self._stud_hole, 1), (self.tube.width, _KEY_HOLE, -1)):
                entries = tuple(tidy(seat.point((0.0, 0.0, level))) for seat in seats)
                direction = tidy(seats[0].direction((0.0, 0.0, way)))
                holes.append(
                    Holes(
                        entries=entries,
                        direction=direction,
                        diameter=diameter,
                        depth=self.tube.web,
                        through=True,
                    )
                )
        member = Member(
            name="Spring beam",
            material=material("S355J2"),
            colour=colours.PAINT,
            section=self.tube,
            length=length,
            holes=tuple(holes),
        )
        return Instance(member, place)

    def beam_nuts(self, bank: int) -> list[Instance]:
        inside = self.tube.width / 2 - self.tube.web
        return [
            each for side in _SIDES for frame in self._axes(bank, side, inside, 0) for each in _nut(frame)
        ]

    def station(self, bank: int) -> Assembly:
        """The bracket with its springs and screws."""
        size = self.size
        spring = RubberSpring(
            name=f"Rubber spring {size.diameter:g}×{size.height:g}",
            material=material("rubber"),
            colour=colours.RUBBER,
            size=size,
            angle=ANGLE,
            drop=self.sag,
            coordinate=STROKE,
        )
        feet = [frame for side in _SIDES for frame in self._axes(bank, side, self._foot, self.sag)]
        return Assembly(
            "Spring station",
            (
                Instance(self._bracket(bank)),
                *(Instance(spring, frame) for frame in feet),
                *(each for frame in feet for each in _nut(frame @ Placement.along_z(-_PLATE, flipped=True))),
                *self.to_seat(bank).fasteners(Placement.along_z(-self.seat_depth)),
            ),
        )

    @property
    def _stud_hole(self) -> float:
        return thread(f"M{STUD:g}").clearance_hole

    @property
    def _foot(self) -> float:
        """From the axis to a free spring's lower end."""
        return self.tube.width / 2 + self.size.height

    def _axes(self, bank: int, side: int, distance: float, rise: float) -> list[Placement]:
        """On the axes of the springs at ±X, a `distance` out, with Z towards the tube."""
        x, z = side * distance * _ROOT, rise - distance * _ROOT
        return [
            Placement.at((x, y, z), z=(-side, 0.0, 1.0), x=(side, 0.0, 1.0))
            for y in centred(bank, self.size.diameter + _GAP)
        ]

    def _corner(self, end: int) -> Point:
        """The upper (1) or lower (−1) edge of the back of the sloping plate at +X."""
        back, along = self._foot + _PLATE, end * (self.size.diameter / 2 + _GAP)
        return ((back + along) * _ROOT, self.sag + (along - back) * _ROOT)

    def _bracket(self, bank: int) -> Assembly:
        make, width, floor = (
            PlateMaker(material("S355J2"), colours.DARK_PAINT),
            self.width(bank),
            _PLATE - self.seat_depth,
        )
        sole = make(
            "Bracket sole",
            Profile.rectangle(self.bracket_length, width),
            _PLATE,
            self.to_seat(bank).clearance_holes(),
        )
        studs = tuple(
            Profile.circle(self._stud_hole, (0, y)) for y in centred(bank, self.size.diameter + _GAP)
        )
        seat = make(
            "Spring seat", Profile.rectangle(self.size.diameter + 2 * _GAP, width), _PLATE, cutouts=studs
        )
        high, low = self._corner(1), self._corner(-1)
        right = [(high[0], floor), high, low]
        cheek = make(
            "Bracket cheek", Profile.polygon([*right, *((-x, z) for x, z in reversed(right))]), _PLATE
        )
        base = Instance(sole, Placement.along_z(-self.seat_depth))
        seats = [Instance(seat, self._axes(1, side, self._foot + _PLATE, self.sag)[0]) for side in _SIDES]
        cheeks = [
            Instance(cheek, Placement.at((0.0, y, 0.0), z=opposite(Y)))
            for y in (width / 2, _PLATE - width / 2)
        ]
        inside = (width / 2 - _PLATE, _PLATE - width / 2)
        level = [((-high[0], y, floor), (high[0], y, floor)) for y in inside]
        sloping = [tuple((side * x, y, z) for x, z in (low, high)) for side in _SIDES for y in inside]
        welds = (
            fillet(cheeks[0], base, 6, level, both_sides=False),
            fillet(cheeks[0], seats[0], 6, sloping, both_sides=False),
        )
        return weldment("Spring bracket", (base, *cheeks, *seats), welds)


def _nut(frame: Placement) -> list[Instance]:
    nut = fasteners.nut(thread(f"M{STUD:g}"), "8.8")
    return [
        Instance(fasteners.washer(STUD), frame),
        Instance(nut, frame @ Placement.along_z(washer(STUD).thickness)),
    ]
