"""What couplings, cardan shafts and belt drives share: hubs that they bring for two shaft ends."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from machwright.calc import Check, Load, Unloaded
from machwright.elements.drives.motor_sizing import STARTING
from machwright.elements.shafts import Hub, KeyRating, KeySeat, Seat, key_checks
from machwright.errors import DescriptionError
from machwright.model import Item, Placed, Placement, Port, Site, Work, about
from machwright.standards.materials import Material, material

# Within this, in mm, two shafts lie as they should.
IN_LINE = 0.05
BY_TORQUE = Unloaded("it is ordered by its torque, and its maker rates it")
# Of a cardan shaft's flanges and yokes, on which bare heads bear; assumed of bought hubs and shafts too.
HUB_STEEL = "C45"
_PARALLEL = 1 - 1e-9


@dataclass(frozen=True)
class EndHub:
    """An item with the port "bore" at its origin, `start` along a shaft's end. Its connection is "hub N"."""

    number: int
    seat: Seat
    item: Item
    start: float = 0.0

    def make(self, work: Work, role: str) -> Placed:
        hub = work.add(f"{role} {self.number}", self.item, self._frame)
        work.carry(work[self.seat.owner], hub)
        work.join(f"hub {self.number}", Hub(self.seat, hub["bore"], marked=False))
        return hub

    def checks(self, site: Site, torque: float, shock: float, id: str, title: str) -> list[Check]:
        """Of its key, under a `torque` in N·mm."""
        hub = Placed("hub", self.item, self._frame)
        parts = {one.role: one for one in (*hub.parts, site[self.seat.owner])}
        joint = Hub(self.seat, hub["bore"], rating=KeyRating(shock=shock))
        load = Load(moment=self._frame.direction((0.0, 0.0, torque)))
        found = joint.checks(parts, [load], f"{id}.key_{self.number}", f"{title}, key {self.number}")
        return about(f"hub {self.number}", found)

    @property
    def _frame(self) -> Placement:
        return self.seat.moved(z=self.start).frame


def end_key_checks(
    id: str, title: str, key: KeySeat, shaft: Material | None, torque: float, shock: float = STARTING
) -> tuple[Check, ...]:
    """Of the key under a coupling's or a cardan shaft's hub, for a `torque` in N·mm.

    `shaft` is its steel, or None if it is bought.
    """
    bought = material(HUB_STEEL)
    return key_checks(id, title, key, shaft or bought, bought, torque=torque, shock=shock)


def parallel(first: Port, second: Port) -> tuple[Seat, Seat]:
    """Both as the ends of two parallel shafts."""
    for port in (first, second):
        if not isinstance(port, Seat):
            raise DescriptionError(f"{port} is no end of a shaft")
    assert isinstance(first, Seat)
    assert isinstance(second, Seat)
    if abs(seen_from(first, second).z[2]) < _PARALLEL:
        raise DescriptionError(f"{second} is not parallel to {first}")
    return first, second


def facing(first: Port, second: Port) -> tuple[Seat, Seat]:
    """The same, each with its Z axis towards the other."""
    one, other = parallel(first, second)
    return _towards(one, other), _towards(other, one)


def seen_from(first: Port, second: Port) -> Placement:
    return first.frame.inverse() @ second.frame


def between(first: Seat, second: Seat) -> tuple[float, float]:
    """From the tip of one to that of the other: along their axes, and across them, in mm."""
    x, y, z = seen_from(first.moved(z=first.length), second.moved(z=second.length)).origin
    return round(z, 6), round(math.hypot(x, y), 6)


def reversed_seat(seat: Seat) -> Seat:
    """The same length of shaft, seen from its other end."""
    back = Placement.along_z(seat.length, flipped=True)
    return replace(seat, frame=seat.frame @ back, key=seat.key and seat.key.seen_from(back))


def torque_on(seat: Seat, loads: Sequence[Load]) -> float:
    """The largest about its axis, in N·mm."""
    torque = max((abs(end.moment[2]) for load in loads for end in seat.takes(load).extremes), default=0.0)
    if torque < 1e-6:
        raise DescriptionError(f"it needs a load with a torque about the axis of {seat}")
    return torque


def _towards(seat: Seat, other: Seat) -> Seat:
    ahead = seen_from(seat, other.moved(z=other.length / 2)).origin[2] > seat.length / 2
    return seat if ahead else reversed_seat(seat)
