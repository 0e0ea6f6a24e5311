"""The base: two sills with a trestle on each for the springs, and four posts for the lower frame."""

from dataclasses import dataclass
from functools import cached_property

from machwright.calc.frame import EndPlate, Frame
from machwright.elements.bolts import Anchored
from machwright.elements.frames import frame_group, frame_on_lines
from machwright.elements.springs import VeeSeat
from machwright.elements.stock import FACING, Section
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.faces import ON_SITE, SIDES, plates
from machwright.machines.stone_crusher.layout import Layout
from machwright.machines.stone_crusher.lower_frame import LowerFrame
from machwright.model import Assembly, MachinedFace, Placement, Profile, Vector, X, Y, Z

CAPPED = ("bed post low", "bed post high")
_SEAT_THICKNESS = 30.0
_SOLE_THICKNESS = 15.0
# Of a sole, beside its cross member: room for the anchor.
_SOLE_REACH = 110.0
# The sills reach this far past the outlet.
_FRONT = 150.0
_THROAT = 5.0


@dataclass(frozen=True)
class Base:
    """All members are of one square `tube`."""

    tube: Section
    lower: LowerFrame
    layout: Layout
    # Of the members' fillets, where the usual one is too small.
    throat: float | None = None

    @property
    def seats(self) -> list[tuple[Vector, VeeSeat]]:
        """Each bracket of the springs, and where it stands."""
        beams = zip(self.layout.spring_xs, self.layout.suspension.seats, strict=True)
        return [((x, y, self._seat_level), seat) for x, seat in beams for y in self._sill_ys]

    @property
    def supports(self) -> list[Vector]:
        """At the anchors, and under the bed's posts."""
        anchors = [(x, y, self._floor) for x in self._cross_xs for y in self._sill_ys]
        return [*anchors, *((x, y, self._floor) for x, y, _ in self.lower.caps)]

    @cached_property
    def frame(self) -> Frame:
        (front, low, high), (left, right), floor = self._cross_xs, self._sill_ys, self._floor
        beyond, reach = self.tube.width / 2 + 20, self.layout.suspension.seats[0].length / 2
        rail = self._seat_level - _SEAT_THICKNESS - self.tube.width / 2
        start = min(high - beyond, self.layout.spring_xs[0] - reach)
        end = max(low + beyond, self.layout.spring_xs[1] + reach)
        posts = [((x, y, floor), (x, y, z)) for x, y, z in self.lower.caps]
        lines = {
            "sill": [((high - beyond, y, floor), (front + beyond, y, floor)) for y in (left, right)],
            "rail": [((start, y, rail), (end, y, rail)) for y in (left, right)],
            "cross member": [((x, left, floor), (x, right, floor)) for x in (front, low, high)],
            "trestle post": [((x, y, floor), (x, y, rail)) for x in (low, high) for y in (left, right)],
            "bed post low": posts[:2],
            "bed post high": posts[2:],
        }
        caps = dict.fromkeys(CAPPED, EndPlate(self.lower.plate, self.lower.foot_size[::-1], "Post cap"))
        return frame_on_lines(lines, self.tube, plates().material, throat=self.throat, end_plates=caps)

    def weldment(self) -> Assembly:
        make, width, seats = plates(), self.tube.width, []
        base = frame_group("Base", self.frame, colour=make.colour)
        for number, (at, bracket) in enumerate(self.seats, start=1):
            outline = Profile.rectangle(bracket.length, max(bracket.width, width))
            plate = make("Bracket seat", outline, _SEAT_THICKNESS, allowance=FACING)
            seats.append(base.add(f"seat {number}", plate, Placement(at), by="top"))
        base.join("seat welds", Welded(seats, [base["rail 1"], base["rail 2"]], _THROAT, along=X), BY_RULE)
        base.show(MachinedFace(points=tuple(at for at, _ in self.seats), normal=Z, finish=6.3))

        # Each sole lies under a sill and under a post of the bed.
        sill, post = self.layout.station_y, self.lower.stringer_y
        outline = Profile.rectangle(width + _SOLE_REACH, sill - post + width, (-_SOLE_REACH / 2, 0))
        places = (Placement((x, side * (sill + post) / 2, 0.0)) for x in self._cross_xs for side in SIDES)
        soles = base.add_each("sole", make("Sole", outline, _SOLE_THICKNESS), places)
        crossing = [base[f"cross member {number}"] for number in (1, 2, 3)]
        base.join("sole welds", Welded(soles, crossing, _THROAT, along=Y), BY_RULE)
        anchors = [sole["bottom"].moved(x=-(width + _SOLE_REACH) / 2) for sole in soles]
        base.join("anchors", Anchored(anchors, "M24"), ON_SITE)
        return base.assembly()

    @property
    def _cross_xs(self) -> list[float]:
        return [_FRONT, *(x for x, _ in self.lower.feet)]

    @property
    def _sill_ys(self) -> list[float]:
        return [side * self.layout.station_y for side in SIDES]

    @property
    def _seat_level(self) -> float:
        return self.layout.spring_level - self.layout.suspension.seats[0].depth

    @property
    def _floor(self) -> float:
        """The level of the sills' middles."""
        return _SOLE_THICKNESS + self.tube.width / 2
