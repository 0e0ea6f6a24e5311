"""A bearing housing that is bolted into a wall by its flange, with a cap on each side and a felt seal."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

import cadquery as cq

from machwright.calc import Check, Load, Unloaded
from machwright.calc.bolt_groups import Flange
from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.bolts import Bolted, BoltedJoint, Pattern
from machwright.elements.stock import BoughtPart, TurnedPart, chamfers, colours, shapes
from machwright.model import ORIGIN, Assembly, CuttingPlane, Fit, Group, Note, Y, Z
from machwright.model.assembly import Instance
from machwright.model.features import Cylinder, Feature, Holes
from machwright.model.placement import Placement
from machwright.model.profile import Profile
from machwright.standards.bearings import BearingRow
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.fasteners import hex_bolt
from machwright.standards.materials import material
from machwright.standards.threads import Thread, thread

# Thicknesses, and the least length of a cap's spigot.
CAP = 12.0
_COVER = 8.0
_FELT = 5.0
_SPIGOT = 8.0
_STEEL = "S355J2"
CAP_SCREWS = Unloaded("they close a bearing housing; no thrust on its cap is calculated")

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
    # Else a tube closes it there.
    sealed_inside: ClassVar[bool] = False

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
    def inner_face(self) -> float:
        """The station of the inner cap's outside."""
        return self.ends[0] - CAP

    @property
    def reach(self) -> float:
        """To the top of the outer screws' heads."""
        return self.ends[1] + CAP + _COVER + hex_bolt(self._screw.diameter).head_height

    def inner_screws(self, flange: float) -> BoltedJoint:
        """They hold the inner cap, and a `flange` of this thickness on it."""
        return self._screws(CAP + flange)

    def bolt_checks(self, id: str, title: str, *loads: Load) -> tuple[Check, ...]:
        """Of the bolts in the wall, under loads in its own frame.

        Friction alone must carry the side force, so that the pilot does not fret.
        """
        arm, edge = (self._circle - self.pilot) / 2, (self.flange_diameter - self._circle) / 2
        return self.to_wall.checks(
            id, title, *loads, flanges=[Flange(thickness=self.to_wall.clamped, arm=arm, edge=edge)]
        )

    @catalogue_cache(8)
    def unit(self) -> Assembly:
        """Housing, bearings, caps and seals, without the holes for what it is bolted to."""
        (start, end), (near, far), row = self.ends, self._bearing_faces, self.bearing
        unit, rim = Group("Bearing unit"), self.to_wall.clamped
        outside = (*self._in_the_wall, (self.flange_diameter, rim, None), (self.diameter, end - rim, None))
        housing = self._ring("Bearing housing", outside, ((row.outer_diameter, end - start, self.fit),))
        unit.add("housing", housing, Placement.along_z(start))
        unit.add(
            "inner cap", self._cap(self.CAP_NAMES[0], near - start), Placement.along_z(near, flipped=True)
        )
        unit.add("outer cap", self._cap(self.CAP_NAMES[1], end - far), Placement.along_z(far))
        self._seal(unit, "outer", Placement.along_z(end))
        if self.sealed_inside:
            self._seal(unit, "inner", Placement.along_z(start, flipped=True))
        self._add_between(unit)
        centre = (0.0, 0.0, self.bearing_middles[-1])
        unit.show(
            CuttingPlane(origin=ORIGIN, normal=Y),
            Fit(centre=centre, axis=Z, diameter=row.outer_diameter, hole=self.fit, shaft=None),
            Note(text="Fill bearings and caps with grease."),
        )
        # The connection that brings the unit brings its bearings too.
        bearings = (
            Instance(bearing_part(row), Placement.along_z(z - row.width / 2), role=f"bearing {number}")
            for number, z in enumerate(self.bearing_middles, start=1)
        )
        closed = unit.assembly()
        return replace(closed, children=(*closed.children, *bearings))

    def _add_between(self, unit: Group) -> None:
        """What lies between the outer rings, where there are two."""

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

    def _seal(self, unit: Group, side: str, end: Placement) -> None:
        """A felt ring and its cover, screwed on with the cap at this end."""
        felt = self.sleeve + 2 * _COVER
        cover = self._ring(
            "Seal cover",
            ((self.diameter, _COVER, None),),
            ((felt, _FELT, None), (self.sleeve + 2, _COVER - _FELT, None)),
        )
        seal = FeltRing(
            name=f"Felt ring {self.sleeve:g}×{felt:g}×{_FELT:g}",
            material=material("rubber"),
            colour=colours.RUBBER,
            bore=self.sleeve,
            diameter=felt,
        )
        unit.add(f"{side} felt", seal, end @ Placement.along_z(CAP))
        pack = [unit.add(f"{side} cover", cover, end @ Placement.along_z(CAP)), unit[f"{side} cap"]]
        unit.join(f"{side} screws", Bolted(pack, unit["housing"], self._cover_screws, at=[end]), CAP_SCREWS)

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
        )

    @staticmethod
    def _ring(name: str, outside: tuple[Step, ...], inside: tuple[Step, ...]) -> Ring:
        steel = material(_STEEL)
        return Ring(name=name, material=steel, colour=colours.DARK_PAINT, outside=outside, inside=inside)
