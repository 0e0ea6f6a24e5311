"""Two gears in mesh."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from machwright.calc import Check, Load
from machwright.elements.gears.checks import GearPair, ToothRating
from machwright.elements.gears.gear import Gear
from machwright.errors import DescriptionError
from machwright.model import Connection, Placed, Site, Work

# In mm, and as the sine of an angle.
_SAME = 1e-3


@dataclass(frozen=True)
class Meshed(Connection):
    """Two gears that are placed on parallel axes at their centre distance. `rating` is for its checks."""

    driver: Placed
    driven: Placed
    rating: ToothRating | None = None
    idlers: tuple[bool, bool] = (False, False)

    kind: ClassVar[str] = "mesh"

    def make(self, work: Work) -> None:
        driver, driven = _gear(self.driver), _gear(self.driven)
        names = f"{self.driver.role!r} and {self.driven.role!r}"
        seen = self.driver["mesh"].frame.inverse() @ self.driven["mesh"].frame
        apart, needed = math.hypot(*seen.origin[:2]), (driver.pitch_diameter + driven.pitch_diameter) / 2
        if driver.module != driven.module:
            raise DescriptionError(f"{names} have the modules {driver.module:g} and {driven.module:g}")
        if math.hypot(*seen.z[:2]) > _SAME or abs(apart - needed) > _SAME:
            raise DescriptionError(f"{names} must lie on parallel axes {needed:g} mm apart, not {apart:g}")
        if abs(seen.origin[2]) > abs(driver.width - driven.width) / 2 + _SAME:
            raise DescriptionError(f"{names} are offset by {abs(seen.origin[2]):g} mm along their axes")
        work.hold(self.driven, self.driver, self.driven["mesh"].frame, ("rz",))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        """Under the largest torque about the driver's axis."""
        if self.rating is None:
            raise DescriptionError(f"the mesh of {self.driver.role!r} needs a ToothRating for its checks")
        torque = max(abs(end.moment[2]) for load in loads for end in self.driver["mesh"].takes(load).extremes)
        pair = GearPair(_gear(self.driver), _gear(self.driven), self.idlers)
        return list(pair.checks(id, title, torque, self.rating)) if torque > _SAME else ()


def _gear(placed: Placed) -> Gear:
    if not isinstance(placed.item, Gear):
        raise DescriptionError(f"{placed.role!r} ({placed.item.name}) is no gear")
    return placed.item
