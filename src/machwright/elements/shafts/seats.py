"""The ports by which a hub meets its shaft. Each runs from its origin along Z, with its keyway on X."""

from dataclasses import dataclass

from machwright.elements.shafts.keys import KeySeat
from machwright.model import Port


@dataclass(frozen=True, kw_only=True)
class Seat(Port):
    """A length of shaft for a hub, in mm. A bought shaft comes with its `key`'s way, given along the port."""

    diameter: float
    length: float
    fit: str | None = None
    key: KeySeat | None = None


@dataclass(frozen=True, kw_only=True)
class HubBore(Port):
    """A hub's bore, in mm. Unless it is `keyed` already, a keyed connection cuts its keyway.

    `hub_diameter` is that of the metal round it. A press fit needs it, and so does the check of a thin wall.
    """

    diameter: float
    length: float
    fit: str = "H7"
    keyed: bool = True
    hub_diameter: float | None = None
