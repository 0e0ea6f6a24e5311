"""A crane wheel on its rail, and a beam on its rocker."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from machwright.calc import Check, Load, travel
from machwright.elements.pins import Bore, Pinned
from machwright.elements.wheels.checks import RockerChecks
from machwright.elements.wheels.rocker import Rocker
from machwright.elements.wheels.wheel_block import WheelBlock
from machwright.errors import DescriptionError
from machwright.model import Connection, Placed, Port, Site, Work


@dataclass(frozen=True)
class OnRail(Connection):
    """A wheel block's port "tread" on the `rail`, or on that part of it which lies under the wheel.

    The rail bears the wheel and guides its flanges. Its check holds the loads at rest against the wheel's
    rating, and leaves out the rail.
    """

    tread: Port
    rail: Placed

    kind: ClassVar[str] = "slide"

    def make(self, work: Work) -> None:
        under = self.rail.part_at(self.tread.moved(z=1).origin)
        if under is None:
            raise DescriptionError(f"{self.tread} does not stand on {self.rail.role!r}")
        work.hold(work[self.tread.owner], under, self.tread.frame, ("+z", "y"))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        block = site[self.tread.owner].part
        if not isinstance(block, WheelBlock):
            raise DescriptionError(f"{self.tread} is not that of a wheel block")
        force = max(abs(self.tread.takes(end).force[2]) for load in loads for end in load.extremes)
        check = travel.wheel_check(block.size, travel.TravelDuty(0.0, 0.0, wheel_load=force))
        return [replace(check, id=f"{id}.load", title=f"{title}: wheel load")]


@dataclass(frozen=True)
class OnRocker(Connection):
    """The pin, bushes and circlips between the port of a `SleeveSeat` and a `rocker`, as that is `placed`.

    Its loads are the floor's forces on the rocker.
    """

    sleeve: Port
    placed: Placed
    rocker: Rocker

    kind: ClassVar[str] = "pin"

    def make(self, work: Work) -> None:
        if not isinstance(self.sleeve, Bore):
            raise DescriptionError(f"{self.sleeve} is no bore for a rocker's pin")
        cheeks = self.placed / "body/cheek 1", self.placed / "body/cheek 2"
        Pinned(cheeks, self.sleeve, self.rocker.pin_joint).make(work)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        found = RockerChecks.under(*map(self.placed.port().takes, loads)).pin(self.rocker)
        return [replace(check, id=id + check.id.removeprefix("rocker")) for check in found]
