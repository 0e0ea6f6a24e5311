"""A flanged housing for two bearings, sealed at both ends. It goes into its wall with its shaft."""

from dataclasses import dataclass, replace
from typing import ClassVar

from machwright.elements.bearings.flanged_housing import FlangedHousing, Step
from machwright.elements.bolts import BoltedJoint
from machwright.model import Group, Placement

BEARING_GAP = 80.0
# The pilot ends this far short of the wall's inner face.
_PILOT_SHORT = 2.0


@dataclass(frozen=True, kw_only=True)
class CartridgeHousing(FlangedHousing):
    """The wall's hole is `hole` across. The bolts also clamp a flange of thickness `backing` behind it."""

    hole: float
    backing: float

    CAP_NAMES: ClassVar[tuple[str, str]] = ("Bearing cap", "Bearing cap")
    sealed_inside: ClassVar[bool] = True

    @property
    def pilot(self) -> float:
        return self.hole

    @property
    def bearing_middles(self) -> tuple[float, ...]:
        half = (self.bearing.width + BEARING_GAP) / 2
        return self.middle - half, self.middle + half

    @property
    def to_wall(self) -> BoltedJoint:
        return replace(super().to_wall, nut_side=self.wall + self.backing)

    def _add_between(self, unit: Group) -> None:
        row = self.bearing
        outside, inside = (
            (row.outer_diameter, BEARING_GAP, "f8"),
            (row.housing_abutment - 4, BEARING_GAP, None),
        )
        between = self._ring("Outer ring spacer", (outside,), (inside,))
        unit.add("spacer", between, Placement.along_z(self.middle - BEARING_GAP / 2))

    @property
    def _in_the_wall(self) -> tuple[Step, ...]:
        seat = self.wall - _PILOT_SHORT
        return (self.diameter, -self.ends[0] - seat, None), (self.pilot, seat, "h7")
