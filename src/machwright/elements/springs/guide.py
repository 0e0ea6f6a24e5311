"""A bar that stands inside a spring which would buckle."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from machwright.calc import Check, Load
from machwright.calc.spring_checks import SpringChecks
from machwright.calc.springs import Winding
from machwright.elements.shafts import Shaft, Step
from machwright.elements.springs.nest import Nest
from machwright.elements.springs.spring import SpringSeat
from machwright.elements.stock import colours
from machwright.errors import DescriptionError
from machwright.model import ORIGIN, Connection, Holes, Note, Placed, Site, Work, Z
from machwright.standards.materials import material

# The stub reaches this far out of the seat, in mm, so that it stands on what is under that.
_OVER_SPIGOT = 2.0
# Between the bar and the spigot of the upper seat, at the end of the travel.
_HEADROOM = 10.0
_HANDLING = "Grease the guide bar, and put it in with the spring."


@dataclass(frozen=True)
class GuideBar(Connection):
    """A loose "bar" in a spring of this `winding`, `height` mm above the floor of its `seat`.

    It drops into a socket through the seat's spigot, and stands on what lies under the seat. Its loads are
    those that press the spring. `seating` is ν for the coils above it.
    """

    seat: Placed
    winding: Winding
    height: float
    seating: float = 1.0

    kind: ClassVar[str] = "spring seat"

    @staticmethod
    def height_for(nest: Nest, seating: float) -> float:
        """The most that lets a nest travel; 0 if the inner spring needs no bar, or none has room."""
        pressed, depth = nest.outer.length - nest.travel, nest.seat.depth
        buckles = nest.inner.winding.buckling_deflection(seating) < nest.inner.length - pressed
        height = (pressed - depth - _HEADROOM) // 1
        return height if buckles and height > 2 * depth else 0.0

    def make(self, work: Work) -> None:
        seat, frame = self.seat.part, self.seat.frame
        if not isinstance(seat, SpringSeat):
            raise DescriptionError(f"{self.seat.role!r} ({seat.name}) is no spring seat")
        stub = 2 * round(0.3 * seat.spigot)
        steps = (
            Step(stub, seat.thickness + _OVER_SPIGOT, "g6"),
            Step(seat.spigot, self.height - seat.depth - _OVER_SPIGOT, "h9"),
        )
        part = Shaft(name="Guide bar", material=material("42CrMo4"), colour=colours.BRIGHT_STEEL, steps=steps)
        bar = work.add("bar", part, frame)
        socket = Holes(
            entries=(ORIGIN,), direction=Z, diameter=stub, depth=seat.thickness, through=True, fit="H7"
        )
        work.cut(self.seat, socket)
        work.carry(self.seat, bar)
        work.hold(bar, self.seat, frame, ("x", "y", "rx", "ry"))
        work.instruct(_HANDLING)
        work.show(Note(text=_HANDLING))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        floor = self.seat["floor"]
        force = max(-floor.takes(end).force[2] for load in loads for end in load.extremes)
        deflection = force / self.winding.rate
        if not 0 < deflection < self.winding.free_length - self.height:
            raise DescriptionError(f"{title}: its loads must press the spring, but not down to the bar's top")
        return [SpringChecks(id, title, self.winding).guided_buckling(self.height, deflection, self.seating)]
