"""Polyamide bushes in the ends of a slewing hub, which take its thrust."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import ClassVar

from machwright.calc import Check, Checks, Load, Term
from machwright.calc.sections import round_area
from machwright.elements.bearings.retention import ACROSS, abut
from machwright.elements.stock import TurnedPart, colours
from machwright.model import Connection, Cylinder, Feature, Placed, Placement, Port, Site, Work
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import material

# In MPa, assumed for polyamide that slides slowly on steel.
_PRESSURE = 5.0


class ThrustBush(TurnedPart):
    """A flange from z = 0, and a spigot that keeps a bearing, `RECESS` mm deep in its hub, in its seat."""

    diameter: float
    bearing: BearingRow

    FLANGE: ClassVar[float] = 6.0
    RECESS: ClassVar[float] = 10.0
    FRICTION: ClassVar[float] = 0.3
    comes_with_connection = True

    @property
    def features(self) -> tuple[Feature, ...]:
        row, end = self.bearing, self.FLANGE + self.RECESS - 0.5
        relief = math.floor(row.housing_abutment) - 3
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.FLANGE),
            Cylinder(diameter=row.outer_diameter, start=self.FLANGE, end=end, fit="h9"),
            Cylinder(diameter=row.bore + 1, start=0, end=end - 2, inner=True),
            Cylinder(diameter=relief, start=end - 2, end=end, inner=True),
        )

    def pressure_check(self, id: str, title: str, thrust: float) -> Check:
        """Under a force along its axis, in N."""
        area = round_area(self.diameter, self.bearing.bore + 1)
        method = "Polyamide sliding slowly on steel, against an assumed limit; leaves out wear and creep"
        terms = Term("F", abs(thrust), "N"), Term("A", area, "mm²")
        return Checks(id, title, method).stress(
            "pressure", "pressure", abs(thrust) / area, _PRESSURE, "p = F / A", *terms
        )


def thrust_bush(diameter: float, bearing: BearingRow) -> ThrustBush:
    """For a hub of this diameter, in mm, on this bearing."""
    return ThrustBush(
        name="Thrust bush",
        material=material("PA6"),
        colour=colours.BLACK_OXIDE,
        diameter=diameter,
        bearing=bearing,
    )


@dataclass(frozen=True)
class ThrustBushes(Connection):
    """A `bush` in each of a hub's two `ends`, the ports on its faces. Each runs on one of the `cheeks`."""

    bush: ThrustBush
    ends: tuple[Port, Port]
    cheeks: Sequence[Placed]

    kind: ClassVar[str] = "bearing"

    def make(self, work: Work) -> None:
        faces = (end.frame @ Placement.along_z(ThrustBush.FLANGE, flipped=True) for end in self.ends)
        for bush, end, cheek in zip(
            work.add_each("bush", self.bush, faces), self.ends, self.cheeks, strict=True
        ):
            hub = work[end.owner]
            work.carry(hub, bush)
            work.hold(bush, hub, end.frame, ACROSS)
            abut(work, hub, bush, end.frame)
            abut(work, bush, cheek, end.moved(z=ThrustBush.FLANGE).frame)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        ends = chain.from_iterable(self.ends[0].takes(load).extremes for load in loads)
        return [self.bush.pressure_check(id, title, max(abs(end.force[2]) for end in ends))]
