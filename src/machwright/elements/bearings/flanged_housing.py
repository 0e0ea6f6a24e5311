"""A bearing housing that is bolted into a wall by its flange, with a cap on each side and a felt seal."""

import math
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model.assembly import Instance
from machwright.model.features import Cylinder, Feature, Holes
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.standards.bearings import BearingRow
from machwright.standards.fasteners import hex_bolt
from machwright.standards.materials import material
from machwright.standards.threads import Thread, thread

CAP, _COVER, _FELT, _SPIGOT = 12.0, 8.0, 5.0, 8.0
_STEEL = "S355J2"

# A diameter, the length that it has, and its fit.
Step = tuple[float, float, str | None]


class Ring(TurnedPart):
    """A hollow turned part, from its steps outside and inside."""

    outside: tuple[Step, ...]
    inside: tuple[Step, ...]
    holes: tuple[Holes, ...] = ()

    @property
    def features(self) -> tuple[Feature, ...]:
        found: list[Feature] = []
        for steps, inner in ((self.outside, False), (self.inside, True)):
            start = 0.0
            for diameter, length, fit in (step for step in steps if step[1]):
                end, finish = round(start + length, 6), 1.6 if fit else None
                found.append(
                    Cylinder(diameter=diameter, start=start, end=end, inner=inner, fit=fit, finish=finish)
                )
                start = end
            found += chamfers(1, steps[0][0], 0, inner=inner)
        return (*found, *self.holes)


class FeltRing(BoughtPart):
    bore: float
    diameter: float

    def build(self) -> cq.Shape:
        return shapes.prism(Profile.circle(self.diameter), 0, _FELT, [Profile.circle(self.bore)])

    @property
    def assumed(self) -> str:
        return "size and mass assumed"


@dataclass(frozen=True)
class FlangedHousing:
    """Along Z, on a `wall` whose outer face is z = 0. The bearing's middle is at `middle`.

    A `sleeve` of this diameter on the shaft runs in both caps.
    """

    bearing: BearingRow
    fit: str
    bolt: Thread
    wall: float
    middle: float
    sleeve: float
    bolt_count: int = 12

    CAP_NAMES: ClassVar[tuple[str, str]] = ("Inner bearing cap", "Outer bearing cap")

    @property
    def diameter(self) -> float:
        """Of its body."""
        ring = max(2.6 * self._screw.diameter, 0.12 * self.bearing.outer_diameter)
        return 10 * math.ceil((self.bearing.outer_diameter + 2 * ring) / 10)

    @property
    def pilot(self) -> float:
        """The diameter of the hole in the wall."""
        return self.diameter

    @property
    def bearing_middles(self) -> tuple[float, ...]:
        return (self.middle,)

    @property
    def flange_diameter(self) -> float:
        return self._circle + 5 * math.ceil(2.4 * self.bolt.diameter / 5)

    @property
    def to_wall(self) -> BoltedJoint:
        flange = 2 * math.ceil(0.6 * self.bolt.diameter)
        return BoltedJoint(
            self.bolt,
            Pattern.on_circle(self.bolt_count, self._circle),
            flange,
            self.wall,
            grade="10.9",
            head="hexagon on washer",
            materials=(material(_STEEL), None),
        )

    @property
    def ends(self) -> tuple[float, float]:
        near, far = self._bearing_faces
        return min(near - _SPIGOT, -self.wall), max(far + _SPIGOT, self.to_wall.clamped)

    @property
    def reach(self) -> float:
        """To the top of the outer screws' heads."""
        return self.ends[1] + CAP + _COVER + hex_bolt(self._screw.diameter).head_height

    def inner_screws(self, flange: float) -> Bolting:
        """They hold the inner cap, and a `flange` of this thickness on it."""
        return self._screws(CAP + flange).at(Placement.along_z(self.ends[0], flipped=True))

    def instances(self, flange: float) -> list[Instance]:
        (start, end), row = self.ends, self.bearing
        outer, inner = self._cover_screws.at(Placement.along_z(end)), self.inner_screws(flange)
        at, rim, (near, far) = Placement.along_z(start), self.to_wall.clamped, self._bearing_faces
        housing = self._ring(
            "Bearing housing",
            (*self._in_the_wall, (self.flange_diameter, rim, None), (self.diameter, end - rim, None)),
            ((row.outer_diameter, end - start, self.fit),),
            self.to_wall.at(Placement()).near(at),
            outer.far(at),
            inner.far(at),
        )
        return [
            Instance(housing, at),
            *(
                Instance(bearing_part(row), Placement.along_z(z - row.width / 2))
                for z in self.bearing_middles
            ),
            Instance(self._cap(self.CAP_NAMES[0], near - start), Placement.along_z(near, flipped=True)),
            Instance(self._cap(self.CAP_NAMES[1], end - far), Placement.along_z(far)),
            *self._seal(Placement.along_z(end)),
            *outer.fasteners,
            *inner.fasteners,
            *self.to_wall.fasteners(Placement()),
        ]

    @property
    def _in_the_wall(self) -> tuple[Step, ...]:
        """The housing's steps from its inner end to its flange."""
        return ((self.diameter, -self.ends[0], "h7"),)

    @property
    def _bearing_faces(self) -> tuple[float, float]:
        half = self.bearing.width / 2
        return self.bearing_middles[0] - half, self.bearing_middles[-1] + half

    @property
    def _cover_screws(self) -> BoltedJoint:
        return self._screws(CAP + _COVER)

    def _seal(self, end: Placement) -> list[Instance]:
        """A felt ring and its cover, on the cap at this end."""
        felt = self.sleeve + 2 * _COVER
        cover = self._ring(
            "Seal cover",
            ((self.diameter, _COVER, None),),
            ((felt, _FELT, None), (self.sleeve + 2, _COVER - _FELT, None)),
            self._screws(_COVER).clearance_holes(),
        )
        seal = FeltRing(
            name=f"Felt ring {self.sleeve:g}×{felt:g}×{_FELT:g}",
            material=material("rubber"),
            colour=colours.RUBBER,
            bore=self.sleeve,
            diameter=felt,
        )
        return [Instance(part, end @ Placement.along_z(CAP)) for part in (cover, seal)]

    @property
    def _screw(self) -> Thread:
        return thread("M10" if self.bearing.outer_diameter <= 260 else "M12")

    @property
    def _circle(self) -> float:
        return self.pilot + 5 * math.ceil(2.6 * self.bolt.diameter / 5)

    def _screws(self, clamped: float) -> BoltedJoint:
        circle = 2 * round((self.bearing.outer_diameter + self.diameter) / 4)
        return BoltedJoint(self._screw, Pattern.on_circle(6, circle), clamped)

    def _cap(self, name: str, spigot: float) -> Ring:
        """From the outer ring's face outwards. Its recess holds grease."""
        row = self.bearing
        return self._ring(
            name,
            ((row.outer_diameter, spigot, "f8"), (self.diameter, CAP, None)),
            ((math.floor(row.housing_abutment) - 4, spigot, None), (self.sleeve + 2, CAP, None)),
            self._screws(CAP).clearance_holes(Placement.along_z(spigot)),
        )

    @staticmethod
    def _ring(name: str, outside: tuple[Step, ...], inside: tuple[Step, ...], *holes: Holes) -> Ring:
        steel = material(_STEEL)
        return Ring(
            name=name, material=steel, colour=colours.DARK_PAINT, outside=outside, inside=inside, holes=holes
        )
