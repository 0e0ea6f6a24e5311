"""Coil springs between their seats, and a bar that guides one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from machwright.calc import Check, Load
from machwright.calc.spring_checks import SpringChecks, SpringDuty
from machwright.calc.springs import nest_deflection, nest_shares
from machwright.elements.shafts import Shaft, Step
from machwright.elements.springs.nest import Nest
from machwright.elements.springs.spring import Spring, SpringSeat
from machwright.elements.stock import colours
from machwright.errors import DescriptionError
from machwright.model.assembly import Assembly
from machwright.model.connections import Connection, Site, Work
from machwright.model.features import CuttingPlane, Holes, Note
from machwright.model.group import Group
from machwright.model.motion import Coordinate
from machwright.model.placed import Placed
from machwright.model.placement import ORIGIN, Y, Z, opposite
from machwright.model.ports import Port
from machwright.model.roles import about
from machwright.standards.materials import material

# In mm: faces so near each other touch.
_TOUCHING = 1e-3
# The stub reaches this far out of the seat, in mm, so that it stands on what is under that.
_OVER_SPIGOT = 2.0
# Between the bar and the spigot of the upper seat, at the end of the travel.
_HEADROOM = 10.0
SEAT_NOT_CHECKED = "The strength of the seat: it must lie flat on its support."
_HANDLING = "Grease the guide bar, and put it in with the spring."


@dataclass(frozen=True)
class Seated(Connection):
    """A coil spring, or a nest, that stands `on` a face and may be pressed from `under` another.

    It brings the "spring", or the "outer" and the "inner". A `SpringSeat` centres them; on another face
    friction does. Its loads are those that press the springs, and only their share along the axis counts.
    `seating` is ν for buckling: 0.5 between guided plates, 1 on pivots, 2 with a free end.
    """

    springs: Spring | Nest
    on: Port
    under: Port | None = None
    seating: float = 1.0
    bump_stop: bool = False

    kind: ClassVar[str] = "spring seat"

    def make(self, work: Work) -> None:
        room = self._room
        for role, spring in self._springs.items():
            if room is not None and spring.length > room + _TOUCHING:
                raise DescriptionError(
                    f"{spring.name} is {spring.length:g} mm long, but {self.under} leaves {room:g} mm"
                )
            placed, seat = work.add(role, spring, self.on.frame), work[self.on.owner]
            work.carry(seat, placed)
            _hold(work, placed, seat, self.on)
            if self.under and room is not None and spring.length > room - _TOUCHING:
                _hold(work, placed, work[self.under.owner], self.under)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        windings = [spring.winding for spring in self._springs.values()]
        swings = [sorted(-self.on.takes(end).force[2] for end in load.extremes) for load in loads]
        if min(lower for lower, _ in swings) < 0:
            raise DescriptionError(
                f"{title}: a load pulls the springs off {self.on}; they can only be pressed"
            )
        if not any(upper for _, upper in swings):
            raise DescriptionError(f"{title}: no load presses the springs on {self.on}")
        shares = [[nest_shares(windings, nest_deflection(windings, end)) for end in each] for each in swings]
        checks = []
        for place, (role, spring) in enumerate(self._springs.items()):
            winding, own = spring.winding, [(low[place], high[place]) for low, high in shares]
            # Fatigue counts for the loads that swing, and the travel for them all.
            (lower, upper), *others = sorted(own, key=lambda ends: (ends[0] == ends[1], -ends[1]))
            duty = SpringDuty(
                lower=lower,
                upper=upper,
                travel=max(high for _, high in own) / winding.rate,
                seating=self.seating,
                bump_stop=self.bump_stop,
                housing=windings[0].inner_diameter if place else None,
                part_loads=tuple(ends for ends in others if ends[0] < ends[1]),
            )
            names = (id, title) if len(windings) == 1 else (f"{id}.{role}", f"{title}, {role}")
            checks += about(("", role), SpringChecks(*names, winding).all(duty, winding.active_mass))
        return checks

    @property
    def _springs(self) -> dict[str, Spring]:
        if isinstance(self.springs, Nest):
            return {"outer": self.springs.outer, "inner": self.springs.inner}
        return {"spring": self.springs}

    @property
    def _room(self) -> float | None:
        return self.on.frame.inverse().point(self.under.origin)[2] if self.under else None


def on_seat(name: str, springs: Spring | Nest, seat: SpringSeat, travel: float) -> Assembly:
    """The "springs" on their "seat", to be pressed by `travel` mm. Ports: "base" and "head"."""
    group, role = Group(name), "outer" if isinstance(springs, Nest) else "spring"
    placed, longest = group.add("seat", seat), springs.outer if isinstance(springs, Nest) else springs
    group.join("springs", Seated(springs, placed["floor"]))
    group.offer("base", placed["start"])
    group.offer("head", group[f"springs/{role}"]["head"])
    group.show(CuttingPlane(origin=ORIGIN, normal=opposite(Y)))
    if longest.coordinate:
        group.moves(Coordinate(longest.coordinate, "mm", 0, travel))
    return group.assembly()


def _hold(work: Work, spring: Placed, seat: Placed, face: Port) -> None:
    work.hold(spring, seat, face.frame, ("-z",))
    work.hold(
        spring, seat, face.frame, ("x", "y"), "form" if isinstance(seat.item, SpringSeat) else "friction"
    )


@dataclass(frozen=True)
class GuideBar(Connection):
    """A loose "bar" inside a spring, `height` mm above the floor of its `seat`.

    It drops into a socket through the seat's spigot, and stands on what lies under the seat.
    """

    seat: Placed
    height: float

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
        work.cut(self.seat, Holes.single(ORIGIN, Z, stub, seat.thickness, fit="H7"))
        work.carry(self.seat, bar)
        work.hold(bar, self.seat, frame, ("x", "y", "rx", "ry"))
        work.instruct(_HANDLING)
        work.show(Note(text=_HANDLING))
