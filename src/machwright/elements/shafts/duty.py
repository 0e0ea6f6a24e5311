"""What a shaft that sizes itself must carry, and where. Stations are along its Z axis, in mm."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import ClassVar

from machwright.calc import Load
from machwright.errors import DescriptionError
from machwright.model import Item, Part
from machwright.sizing import Design


@dataclass(frozen=True)
class Carried:
    """A keyed hub whose middle is `at` a station, between a shoulder and a circlip.

    `item` has the port "bore". A part's field `bore` is set to the seat's diameter. For anything else give a
    function that fills a design for that diameter. An item that also has the port "far bore", as a drum has,
    sits on two hubs, and `at` is midway. `loads` are in the shaft's axes; their `at` counts from that middle.
    The one hub or end that `drives` takes whatever torque is left over.
    """

    role: str
    item: Part | Callable[[Design, float], object]
    _: KW_ONLY
    at: float
    loads: Sequence[Load] = ()
    drives: bool = False

    def bored(self, diameter: float) -> Item:
        """As it would be on a seat of this diameter."""
        if not isinstance(self.item, Part):
            trial = Design(self.role)
            self.item(trial, diameter)
            return trial.item()
        if "bore" not in type(self.item).model_fields:
            raise DescriptionError(
                f"{self.role!r} ({self.item.name}) has no field `bore`: describe it by a function"
            )
        return self.item.with_fields(bore=diameter)


@dataclass(frozen=True)
class End:
    """A keyed end of the shaft, for a hub that is joined later. Its shoulder is `at` a station.

    It is a port under its role, and looks outwards. `loads` and `drives` are as for `Carried`.
    """

    role: str
    _: KW_ONLY
    at: float
    loads: Sequence[Load] = ()
    drives: bool = False


@dataclass(frozen=True)
class Locating:
    """The bearing that takes the axial force. Its middle is `at` a station."""

    at: float

    role: ClassVar[str] = "locating bearing"


@dataclass(frozen=True)
class Floating:
    """The bearing that lets the shaft grow. Its middle is `at` a station."""

    at: float

    role: ClassVar[str] = "floating bearing"
