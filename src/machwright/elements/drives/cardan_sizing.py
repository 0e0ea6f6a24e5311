"""Sizes and checks a cardan shaft, and joins two shaft ends with it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from machwright.calc import Check, Checks, Load, Term
from machwright.elements.drives.cardan import FLANGES, Cardan
from machwright.elements.drives.motor_sizing import STARTING
from machwright.elements.drives.shaft_ends import IN_LINE, EndHub, in_line, ordered_checks, torque_on
from machwright.elements.shafts import Seat
from machwright.errors import DescriptionError
from machwright.model import Connection, Link, Port, Site, Work, about
from machwright.sizing import Chooser, round_up

# Assumed: what the joints of a fast cardan shaft may bend, in degrees, and its least span, in mm.
_WIDEST_ANGLE = 6.0
_LEAST_SPAN = 400.0
_SPAN_STEP = 50
# Assumed: of greased steel on steel.
SPLINE_FRICTION = 0.14
# Of a flange's hub, over its bore.
_LEAST_HUB = 1.5


@dataclass(frozen=True)
class CardanDuty:
    """Its peak `torque` in N·mm; the larger `bore` of its flanges and the shafts' largest `offset`, in mm."""

    torque: float
    bore: float
    offset: float = 0.0


def spline_thrust(torque: float, diameter: float) -> float:
    """Fa = 2 μ T / d, in N: what a cardan shaft pushes with while it slides under a `torque` in N·mm.

    >>> round(spline_thrust(100_000, 50))
    560
    """
    return 2 * SPLINE_FRICTION * torque / diameter


def size_cardan(choose: Chooser, duty: CardanDuty) -> Cardan:
    """The shortest that takes the offset, with the smallest flange that passes `cardan_checks`."""
    needed = max(_LEAST_SPAN, duty.offset / math.tan(math.radians(_WIDEST_ANGLE)))
    span = choose.at_least("span", needed, step=_SPAN_STEP)
    return _with_flange(choose, duty, lambda _: span)


def cardan_checks(id: str, cardan: Cardan, duty: CardanDuty) -> list[Check]:
    """Its flanges with their bolts, and the angle of its joints. Subjects are the roles of `CardanShaft`."""
    check = Checks(id, "Cardan shaft", "Assumed limits; leaves out the crosses' life and its whirling")
    least, angle = _LEAST_HUB * duty.bore, math.degrees(math.atan(duty.offset / cardan.span))
    offset, span = Term("e", duty.offset, "mm"), Term("l", cardan.span, "mm")
    hub = check(
        "hub",
        "hub inside its bolts",
        (cardan.widest_hub, "at least", least, "mm"),
        f"D ≥ {_LEAST_HUB:g}·d",
        Term("d", duty.bore, "mm"),
    )
    title = "angle at the largest offset"
    bent = check("angle", title, (angle, "at most", _WIDEST_ANGLE, "deg"), "tan β = e / l", offset, span)
    own = [hub, bent] if duty.offset else [hub]
    bolts = cardan.joint.checks(id, "Cardan flange's bolts", Load(moment=(0.0, 0.0, 1000 * cardan.torque)))
    return [*about("", own), *about("end */bolts", bolts)]


def _with_flange(choose: Chooser, duty: CardanDuty, span: Callable[[Cardan], float]) -> Cardan:
    blanks = (Cardan(flange, 0, round_up(duty.torque / 1000, 100)) for flange in FLANGES)
    options = [replace(blank, span=span(blank)) for blank in blanks]
    return choose.first(
        "flange",
        [each for each in options if each.span >= each.least_span],
        lambda each: cardan_checks("cardan", each, duty),
        size=lambda each: each.flange,
    )


@dataclass(frozen=True)
class CardanShaft(Connection):
    """A sliding cardan shaft between two shaft ends that are in line at rest.

    Left open, the `cardan` fills the gap, for `shock` times the torque of its loads. `travel` is how far the
    driven shaft moves across its axis, in mm; name what it moves with in `rides_on`, if that does not turn.
    Its own parts are "end 1" and "end 2", each a flange with a yoke and their "bolts", and the "tube".
    The keys come with the connections "hub 1" and "hub 2".
    """

    driving: Port
    driven: Port
    cardan: Cardan | None = None
    travel: float = 0.0
    rides_on: str = ""
    shock: float = STARTING

    kind: ClassVar[str] = "cardan"

    def make(self, work: Work) -> None:
        cardan, (start, _, gap) = self._cardan, self._ends
        if abs(gap - cardan.length) > IN_LINE:
            raise DescriptionError(f"its shafts end {gap:g} mm apart, but it is {cardan.length:g} mm long")
        ends = [hub.make(work, "end") for hub in self._hubs]
        link = Link(ends[0].role.rpartition("/")[0], cardan.span, self.rides_on or self.driven.owner)
        tube = work.add("tube", cardan.tube, start.moved(z=start.length + cardan.yoke_reach).frame, link)
        for end, joint in zip(ends, ("joint 1", "joint 2"), strict=True):
            work.hold(tube, end / "yoke", tube[joint].frame, ("x", "y", "z", "rz"))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        cardan = self._cardan
        ordered = ordered_checks(site, self._hubs, loads, self.shock, cardan.torque, id, title)
        return [*ordered, *cardan_checks(id, cardan, self._duty(loads))]

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> "CardanShaft":
        if self.cardan:
            return self
        gap, smallest = self._ends[2], Cardan(min(FLANGES), 0, 0)
        if gap < (needed := smallest.least_span + smallest.length):
            raise DescriptionError(f"{self.driving} and {self.driven} must end at least {needed:g} mm apart")
        return replace(self, cardan=_with_flange(choose, self._duty(loads), lambda it: gap - it.length))

    def _duty(self, loads: Sequence[Load]) -> CardanDuty:
        first, second, _ = self._ends
        return CardanDuty(
            self.shock * torque_on(first, loads), max(first.diameter, second.diameter), self.travel
        )

    @cached_property
    def _ends(self) -> tuple[Seat, Seat, float]:
        return in_line(self.driving, self.driven)

    @property
    def _cardan(self) -> Cardan:
        if not self.cardan:
            raise DescriptionError("a cardan shaft needs its `cardan`, or a load to be sized from")
        return self.cardan

    @property
    def _hubs(self) -> list[EndHub]:
        return [
            EndHub(number, seat, self._cardan.end(seat.diameter, seat.length))
            for number, seat in enumerate(self._ends[:2], start=1)
        ]
