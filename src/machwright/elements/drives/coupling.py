"""An elastic shaft coupling, to be bought by its bores and torque. Its envelope is assumed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import cadquery as cq

from machwright.calc import Check, Load
from machwright.elements.drives.motor_sizing import STARTING
from machwright.elements.drives.shaft_ends import EndHub, in_line, ordered_checks, torque_on
from machwright.elements.shafts import HubBore, Seat
from machwright.elements.shafts.keys import hub_keyway
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.errors import DescriptionError
from machwright.model import Connection, Item, Port, Profile, Site, Work
from machwright.model.part import Colour
from machwright.model.ports import ALL_SIX
from machwright.sizing import Chooser
from machwright.standards.materials import material

# In mm: between the two shafts of a plain coupling, which is its element's length, and of one with a spacer.
COUPLING_GAP = 20.0
LEAST_SPACER_GAP = 60.0
_SPACER_HEAD = 30.0
_SPACER_WALL = 5.0
# Over the larger bore.
_DIAMETER_RATIO = 1.9
# In N·mm: a coupling is ordered for a whole number of these.
_RATING_STEP = 50_000


@dataclass(frozen=True)
class ElasticCoupling:
    """What its parts share: its larger hub, and the `torque` that it is ordered for, in N·m."""

    bore: float
    hub_length: float
    torque: float

    @property
    def diameter(self) -> float:
        return round(_DIAMETER_RATIO * self.bore)


@dataclass(frozen=True)
class Coupled(Connection):
    """An elastic coupling between two shaft ends in line, which are `COUPLING_GAP` apart.

    From `LEAST_SPACER_GAP` on it has a spacer between two elements. It is ordered for the torque `rating`,
    in N·mm; left open, for `shock` times that of its loads. Its own parts are "half 1" and "half 2", which
    turn with their shafts, and its elements; the keys come with the connections "hub 1" and "hub 2".
    """

    driving: Port
    driven: Port
    rating: float | None = None
    shock: float = STARTING

    kind: ClassVar[str] = "coupling"

    def make(self, work: Work) -> None:
        first, last = (hub.make(work, "half") for hub in self._hubs)
        place, before = self._seats[0].moved(z=self._seats[0].length), first
        for role, part, length in self._between:
            piece = work.add(role, part, place.frame)
            work.carry(work[self.driving.owner], piece)
            work.hold(piece, before, place.frame, ALL_SIX)
            place, before = place.moved(z=length), piece
        work.hold(last, before, place.frame, ("rz",))
        work.instruct("Align the two shafts within what the coupling's maker allows.")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        return ordered_checks(site, self._hubs, loads, self.shock, self._coupling.torque, id, title)

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> "Coupled":
        if self.rating:
            return self
        needed = self.shock * torque_on(self._seats[0], loads)
        return replace(self, rating=choose.at_least("rating", needed, step=_RATING_STEP))

    @cached_property
    def _seats(self) -> tuple[Seat, Seat]:
        return in_line(self.driving, self.driven)[:2]

    @cached_property
    def _coupling(self) -> ElasticCoupling:
        if not self.rating:
            raise DescriptionError("a coupling needs its `rating`, or a load to be sized from")
        larger = max(self._seats, key=lambda seat: seat.diameter)
        return ElasticCoupling(larger.diameter, larger.length, self.rating / 1000)

    @property
    def _hubs(self) -> list[EndHub]:
        of, hubs = self._coupling, []
        for number, seat in enumerate(self._seats, start=1):
            own = (seat.diameter, seat.length)
            other = None if own == (of.bore, of.hub_length) else own
            hub = CouplingHub(name="Coupling hub", material=material("steel"), of=of, other_end=other)
            hubs.append(EndHub(number, seat, hub))
        return hubs

    @property
    def _between(self) -> list[tuple[str, Item, float]]:
        """What lies between the hubs, each with its role and length."""
        gap, of = in_line(self.driving, self.driven)[2], self._coupling
        element = CouplingElement(name="Coupling element", material=material("rubber"), of=of)
        if gap == COUPLING_GAP:
            return [("element", element, gap)]
        if gap < LEAST_SPACER_GAP:
            raise DescriptionError(
                f"{self.driving} and {self.driven} end {gap:g} mm apart, but a coupling needs "
                f"{COUPLING_GAP:g} mm, or at least {LEAST_SPACER_GAP:g} mm with a spacer"
            )
        length = gap - 2 * COUPLING_GAP
        spacer = CouplingSpacer(name="Coupling spacer", material=material("steel"), of=of, length=length)
        first, second = ((f"element {number}", element, COUPLING_GAP) for number in (1, 2))
        return [first, ("spacer", spacer, length), second]


class _CouplingPart(BoughtPart):
    of: ElasticCoupling
    colour: Colour = colours.BLACK_OXIDE

    assumed: ClassVar[str] = "envelope and mass assumed"


class CouplingHub(_CouplingPart):
    """`other_end` is its bore and length, where they are not those of the coupling's larger hub."""

    other_end: tuple[float, float] | None = None

    def build(self) -> cq.Shape:
        (bore, end), rim = self._end, self.of.diameter / 2
        # The chamfer clears the fillet of a shaft's shoulder.
        corners = [(bore / 2, 1.0), (bore / 2 + 1, 0.0), (rim, 0.0), (rim, end), (bore / 2, end)]
        ring = shapes.revolved(Profile.polygon(corners))
        return shapes.without(ring, [shapes.hub_keyway_cutter(hub_keyway(bore, 0, end))])

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"bore": HubBore(diameter=self._end[0], length=self._end[1])}

    @property
    def stock(self) -> str:
        return f"Hub of an elastic coupling for {self.of.torque:g} N·m, bore {self._end[0]:g} H7 with keyway"

    @property
    def _end(self) -> tuple[float, float]:
        return self.other_end or (self.of.bore, self.of.hub_length)


class CouplingElement(_CouplingPart):
    colour: Colour = colours.MOVING

    stock: ClassVar[str] = "Supplied with the coupling"

    def build(self) -> cq.Shape:
        return shapes.prism(Profile.circle(self.of.diameter), 0, COUPLING_GAP, [Profile.circle(self.of.bore)])


class CouplingSpacer(_CouplingPart):
    """It goes between two elements, so that the shafts may be offset too."""

    length: float

    def build(self) -> cq.Shape:
        rim, inside, end = self.of.diameter / 2, self.of.bore / 2, self.length
        side = [(rim, 0.0), (rim, end)]
        if end > 3 * _SPACER_HEAD:
            neck = [(rim, _SPACER_HEAD), (inside + _SPACER_WALL, _SPACER_HEAD)]
            side[1:1] = [*neck, *((r, end - z) for r, z in reversed(neck))]
        return shapes.revolved(Profile.polygon([(inside, 0.0), *side, (inside, end)]))

    @property
    def stock(self) -> str:
        return (
            f"Spacer {self.length:g} long of a plug-in jaw coupling for {self.of.torque:g} N·m, "
            "balanced, for a vibrating machine"
        )
