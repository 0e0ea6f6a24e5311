"""A fixed ladder with a safety cage, with the sizes of EN ISO 14122-4."""

import math
from dataclasses import dataclass
from typing import ClassVar

from machwright.calc import GRAVITY, Check, Unloaded
from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node
from machwright.elements.bolts import Bolted, Drilled, Pattern
from machwright.elements.frames import frame_group
from machwright.elements.guards import railing
from machwright.elements.guards.checks import ACCESS_BOLTS, PERSON, access_check
from machwright.elements.stock import BentSheet, Member, colours, section
from machwright.elements.welds import BY_RULE, Welded
from machwright.model import Assembly, Distance, Group, Placed, Placement, Port, Vector, X, Y, Z, about
from machwright.standards.materials import Material

_STILE = "SHS 50x3"
_RUNG = "SHS 30x2.5"
_ARM = "SHS 70x4"
_CAGE_BAR = "FL 40x5"
# Between the stiles' axes.
_WIDTH = 500.0
_RUNG_PITCH = 300.0
_STILE_BELOW_RUNG = 100.0
_ARM_PAST_STILE = 40.0
_CAP = 3.0
_ARM_PLATE = 12.0
_BOLT = "M12"
_BOLT_ROWS = 130.0
_BOLT_FROM_EDGE = 20.0
# Inside, across and from the rungs.
_CAGE = 700.0
_CAGE_FROM = 2400.0
_CAGE_BELOW_TOP = 20.0
_CAGE_BAR_PITCH = 270.0
# From the rungs to the bars at the cage's sides.
_SIDE_BARS = 380.0
_HOOP_PITCH = 1000.0
_HOOP_HEIGHT = 50.0
_HOOP = 5.0
# From the rungs: where a hoop ends behind them, and where it widens before them.
_HOOP_END = -15.0
_HOOP_SHOULDER = 60.0
_THROAT = 3.0


@dataclass(frozen=True)
class Ladder:
    """The rungs run along Y about the Z axis, up from the floor to `landing`. The climber is on +X.

    At each of `levels` an arm runs along Y, `stand_off` behind the rungs, to a flange at y = −`reach`, where
    its bolts are `bolt_gauge` apart. Sizes are in mm.
    """

    landing: float
    levels: tuple[float, ...]
    stand_off: float
    reach: float
    bolt_gauge: float
    steel: Material

    STILE_DEPTH: ClassVar[float] = 50.0

    def mount(self, group: Group, role: str, at: Placement | Port, to: Placed) -> Placed:
        """Adds it, with the connection "ROLE bolts": four through each arm's plate and a flange of `to`."""
        ladder = group.add(role, self._weldment(), at)
        bolts = Bolted(
            ladder, to, at=self._bolts_at(ladder.frame), thread=_BOLT, pattern=self._pattern, head="hexagon"
        )
        group.join(f"{role} bolts", bolts, ACCESS_BOLTS)
        return ladder

    def spare_holes(self, group: Group, role: str, at: Placement, to: Placed) -> None:
        """Drills `to` as for a ladder `at` that frame, so that it stays equal to one that carries it."""
        faces = [to.under(frame) for frame in self._bolts_at(at)]
        group.join(
            role, Drilled(faces, _BOLT, self._pattern), Unloaded("the holes are spare, and take no bolts")
        )

    def checks(self, mass: float) -> list[Check]:
        """Of a rung and of an arm, each under one person. `mass` is its own, in kg."""
        on_arm = (GRAVITY * mass / len(self.levels) + PERSON) * math.hypot(self.reach, self.stand_off)
        rung = access_check(
            "ladder.rung", "Ladder rung", self.steel, moment=PERSON * _WIDTH / 4, modulus=section(_RUNG).Wy
        )
        arm = access_check("ladder.arm", "Ladder arm", self.steel, moment=on_arm, modulus=section(_ARM).Wy)
        return [*about("rung *", rung), *about("arm *", arm)]

    @property
    def _pattern(self) -> Pattern:
        return Pattern.grid(2, 2, (self.bolt_gauge, _BOLT_ROWS))

    def _bolts_at(self, ladder: Placement) -> list[Placement]:
        return [ladder @ Placement.at((-self.stand_off, -self.reach, z), z=Y, x=X) for z in self.levels]

    @property
    def _rungs(self) -> list[float]:
        """The axis of each; the tread of the last is level with the landing."""
        return [z - section(_RUNG).height / 2 for z in railing.spread(0, self.landing, _RUNG_PITCH)[1:]]

    def _weldment(self) -> Assembly:
        ladder = frame_group("Ladder", self._frame(), colour=colours.DARK_PAINT)
        self._add_cage(ladder)
        ladder.show(Distance(start=(0.0, 0.0, self._rungs[0]), end=(0.0, 0.0, self._rungs[1])))
        return ladder.assembly()

    def _frame(self) -> Frame:
        nodes: dict[Vector, str] = {}
        members: list[FrameMember] = []

        def bar(
            name: str, size: str, start: Vector, end: Vector, ends: tuple[End, End] = (End(), End())
        ) -> None:
            first, last = (nodes.setdefault(at, f"node {len(nodes)}") for at in (start, end))
            label = name.rsplit(maxsplit=1)[0].capitalize()
            members.append(FrameMember(name, first, last, section(size), self.steel, ends=ends, label=label))

        sides, back, cap = (-_WIDTH / 2, _WIDTH / 2), -self.stand_off, End(plate=EndPlate(_CAP))
        bottom, top = round(self._rungs[0] - _STILE_BELOW_RUNG), self.landing + railing.HEIGHT
        for number, y in enumerate(sides, start=1):
            bar(f"stile {number}", _STILE, (0.0, y, bottom), (0.0, y, top), (End(), cap))
        for number, z in enumerate(self._rungs, start=1):
            bar(f"rung {number}", _RUNG, (0.0, sides[0], z), (0.0, sides[1], z))
        size = (self.bolt_gauge + 2 * _BOLT_FROM_EDGE, _BOLT_ROWS + 2 * _BOLT_FROM_EDGE)
        foot, tip = End(plate=EndPlate(_ARM_PLATE, size, "Arm plate")), sides[1] + _ARM_PAST_STILE
        for index, z in enumerate(self.levels):
            bar(f"arm {index + 1}", _ARM, (back, -self.reach, z), (back, tip, z), (foot, cap))
            for number, y in enumerate(sides, start=2 * index + 1):
                bar(f"stand-off {number}", _STILE, (back, y, z), (0.0, y, z))
        return Frame(tuple(Node(name, at) for at, name in nodes.items()), tuple(members))

    def _add_cage(self, ladder: Group) -> None:
        neck = (_WIDTH + section(_STILE).width + _HOOP) / 2
        side, front = (_CAGE + _HOOP) / 2, _CAGE + _HOOP / 2
        half = [(_HOOP_END, neck), (_HOOP_SHOULDER, neck), (_HOOP_SHOULDER, side), (front, side)]
        path = (*half, *((x, -y) for x, y in reversed(half)))
        paint, flat = colours.DARK_PAINT, section(_CAGE_BAR)
        hoop = BentSheet(
            name="Hoop", material=self.steel, colour=paint, path=path, thickness=_HOOP, width=_HOOP_HEIGHT
        )
        top = self.landing + railing.HEIGHT - _CAGE_BELOW_TOP
        levels = railing.spread(_CAGE_FROM, top - _HOOP_HEIGHT, _HOOP_PITCH)
        hoops = ladder.add_each("hoop", hoop, map(Placement.along_z, levels))
        stiles = [ladder["stile 1"], ladder["stile 2"]]
        ladder.join("hoop welds", Welded(hoops, stiles, _THROAT, along=Z), BY_RULE)

        bar = Member(name="Cage bar", material=self.steel, colour=paint, section=flat, length=top - levels[0])
        # Where each bar lies on the hoops, with X into the cage.
        seats = [
            Placement.at((_CAGE, y, 0.0), x=(-1.0, 0.0, 0.0))
            for y in (-_CAGE_BAR_PITCH, 0.0, _CAGE_BAR_PITCH)
        ]
        seats += [Placement.at((_SIDE_BARS, way * _CAGE / 2, 0.0), x=(0.0, -way, 0.0)) for way in (-1, 1)]
        bars = ladder.add_each(
            "cage bar", bar, (at @ Placement((flat.width / 2, 0.0, levels[0])) for at in seats)
        )
        ladder.join("cage welds", Welded(bars, hoops, _THROAT, along=Z), BY_RULE)
