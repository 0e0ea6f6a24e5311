"""What sits on a shaft, as the layers of its stack. Lengths are in mm."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from machwright.elements.bearings import Retention as Retention
from machwright.elements.bearings import Sleeve as Sleeve
from machwright.elements.pins.circlip import circlip_room as circlip_room
from machwright.elements.shafts.seats import HubBore
from machwright.errors import DescriptionError
from machwright.model import Assembly, Item, Layer
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material

FAR_BORE = "far bore"


@dataclass(frozen=True)
class Keyed:
    """A part or an assembly that has the port "bore", on a key. It may overhang the shaft's end.

    An item with a second hub, the port "far bore", comes twice: then as the `far_hub_of` its first role.
    """

    role: str
    item: Item
    far_hub_of: str = ""

    @property
    def port(self) -> str:
        return FAR_BORE if self.far_hub_of else "bore"

    @cached_property
    def bore(self) -> HubBore:
        bore = self.item.ports.get(self.port)
        if not isinstance(bore, HubBore):
            raise DescriptionError(
                f"{self.role!r} ({self.item.name}) has no port {self.port!r} to sit on a shaft by"
            )
        return bore

    @property
    def length(self) -> float:
        return self.bore.length

    @property
    def material(self) -> Material:
        """Of the part that has the bore."""
        part = self.item.item_at(self.bore.owner) if isinstance(self.item, Assembly) else self.item
        assert not isinstance(part, Assembly)
        return part.material


@dataclass(frozen=True)
class Vacant(Layer):
    """A seat with its keyway, for a hub that is joined later. It becomes a port under its role."""


@dataclass(frozen=True)
class Rolling:
    """A rolling bearing that goes with the shaft."""

    role: str
    bearing: BearingRow

    @property
    def length(self) -> float:
        return self.bearing.width


@dataclass(frozen=True)
class Journal(Layer):
    """The seat of a bearing that comes with its housing. It becomes a port under its role."""


@dataclass(frozen=True)
class Clip:
    """A circlip that holds what lies before it. It takes no length of the stack: leave its room after it."""

    role: ClassVar[str] = ""
    length: ClassVar[float] = 0.0
