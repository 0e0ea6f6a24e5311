"""The connection by bolts."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import ClassVar, Literal, Self

from machwright.calc import bolt_checks
from machwright.calc.bolt_groups import Flange
from machwright.calc.bolt_sharing import BoltGroup
from machwright.calc.check import Check
from machwright.calc.load import Load
from machwright.calc.preloaded_joint import BoltLoad
from machwright.elements.bolts import placing
from machwright.elements.bolts.bolt_stack import Head
from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.bolts.located import Located
from machwright.elements.bolts.pattern import Pattern
from machwright.elements.bolts.placing import Ends, Member, Station
from machwright.elements.bolts.plies import parallel
from machwright.elements.bolts.ports import BoltHoles, Outside
from machwright.elements.bolts.sizing import size_bolts, threads
from machwright.elements.bolts.t_stub import TStub
from machwright.errors import DescriptionError
from machwright.model.connections import Connection, Site, Work
from machwright.model.features import after_welding
from machwright.model.placed import Placed
from machwright.model.placement import Placement
from machwright.model.ports import Port
from machwright.model.profile import Point
from machwright.sizing.chooser import Chooser
from machwright.standards.threads import Thread, thread

_BY_FORM = ("z", "rx", "ry")
_BY_FRICTION = ("x", "y", "rz")
_COUNTS = (4, 6, 8, 12, 16, 20, 24, 32, 40, 48)
# Of the bolts on an open circle, in diameters. Wider apart, a flange gapes between them.
_WIDEST_PITCH = 10.0
# Without a load a bolt is about as thick as the thinner side, up to this size in mm.
_LARGEST_UNLOADED = 20.0


@dataclass(frozen=True)
class Bolted(Connection):
    """Bolts whose heads lie on `clamped`, and which end in nuts or threads on `to`. Lengths are in mm.

    `clamped` is a port on the joint's face, or several. Or it is a part or an assembly, and `at` gives the
    joint's frames, with the heads towards +Z. On each side the piece along each bolt is found and drilled,
    and so is a pack of them. A bought part is not drilled. For a side that is `Outside` the model, the bolts
    are left out too.

    The joint is the first of: `bolts`, whose thicknesses are held against the parts; the one that a
    `BoltHoles` port asks for; `thread` with `pattern`, as seen from the heads. Thicknesses and materials then
    come from the parts. A `Design` sizes a thread that is left out, and the count on a `circle`.

    A "tapped" hole is blind where the part is deep enough. `gap` is air between the sides, as in a split
    clamp. The last six fields are those of `BoltedJoint.checks`; a `TStub` in `flanges` is checked too.

    A load acts on the clamped side: one that says where is shared by the bolts of all ports, and one that
    does not acts in full at each port.
    """

    kind: ClassVar[str] = "bolts"

    clamped: Member | Sequence[Member] | Outside
    to: Member | Sequence[Member] | Outside
    bolts: BoltedJoint | None = None
    _: KW_ONLY
    at: Placement | Sequence[Placement] = ()
    thread: Thread | str | None = None
    pattern: Pattern | None = None
    circle: float | None = None
    grade: Literal["8.8", "10.9"] = "8.8"
    head: Head = "hexagon on washer"
    ends: Ends | None = None
    after_welding: Literal["near", "far", "both"] | None = None
    gap: float = 0.0
    flanges: Sequence[Flange] = ()
    edge: Point | None = None
    spigot: bool = False
    friction: float = bolt_checks.INTERFACE_FRICTION
    safety_needed: float = bolt_checks.SAFETY
    slip_safety: float = bolt_checks.SLIP_SAFETY

    def make(self, work: Work) -> None:
        joint, patterns = self._placed(self._stations(work))
        for pattern in patterns:
            self._drill(work, joint, pattern)
            contacts = (pair for bolt in pattern.bolts for pair in bolt.contacts)
            for held, by in {(held.role, by.role): (held, by) for held, by in contacts}.values():
                work.hold(held, by, pattern.frame, _BY_FORM)
                work.hold(held, by, pattern.frame, _BY_FRICTION, "friction")
        work.tighten(joint.torque, joint.tightening)
        if outside := next((side for side in (self.clamped, self.to) if isinstance(side, Outside)), None):
            count, size = joint.count * len(patterns), f"{joint.thread.designation}-{joint.grade}"
            work.instruct(f"Bolt to {outside.name} with {count} bolts {size}, which are not supplied.")
            return
        seats = [
            (pattern.frame @ Placement((*bolt.point, 0.0)), bolt.far[0].part)
            for pattern in patterns
            for bolt in pattern.bolts
        ]
        carried: dict[str, list[Placed]] = {}
        for role, part, seat in joint.small_parts:
            own = work.add_each(role, part, (frame @ seat for frame, _ in seats))
            for one, (_, carrier) in zip(own, seats, strict=True):
                carried.setdefault(carrier.role, []).append(one)
        for role, own in carried.items():
            work.carry(work[role], *own)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        return self._checks(*self._placed(self._stations(site)), loads, id, title)

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> Self:
        """The smallest bolts that have room and hold. Without a load they go by the thinner side."""
        if self._given or (self.thread and self.pattern):
            return self
        stations = self._stations(site)

        def options(size: Thread) -> list[Self]:
            return self._options(stations, size)

        def checks(option: Self) -> Iterable[Check]:
            return option._checks(*option._placed(stations), loads, "bolts", "Bolts") if loads else ()

        fixed = _thread(self.thread).designation if self.thread else None
        return size_bolts(
            choose, "bolts", options, checks, fixed=fixed or (None if loads else self._by_rule(stations))
        )

    def _by_rule(self, stations: Sequence[Station]) -> str | None:
        """The largest thread that has room, and is no thicker than either side."""
        for size in reversed(threads(largest=_LARGEST_UNLOADED)):
            options = self._options(stations, size)
            if options and size.diameter <= placing.thinner_side(stations, options[0]._asked):
                return size.designation
        return None

    def _options(self, stations: Sequence[Station], size: Thread) -> list[Self]:
        options = (replace(self, thread=size, pattern=pattern) for pattern in self._patterns(size))
        return [option for option in options if placing.has_room(stations, option._asked, self._ends)]

    def _patterns(self, size: Thread) -> list[Pattern]:
        if self.pattern:
            return [self.pattern]
        if not self.circle:
            raise DescriptionError("it needs a `pattern` or a `circle`")
        fewest = min(math.pi * self.circle / (_WIDEST_PITCH * size.diameter), _COUNTS[-1])
        return [Pattern.on_circle(count, self.circle, 180 / count) for count in _COUNTS if count >= fewest]

    def _checks(
        self, joint: BoltedJoint, patterns: Sequence[Located], loads: Sequence[Load], id: str, title: str
    ) -> Sequence[Check]:
        frames = [pattern.frame for pattern in patterns]
        depths = (bolt.far[-1].end for pattern in patterns for bolt in pattern.bolts if bolt.far)
        on_bolts = [one for load in loads for one in self._on_bolts(joint, frames, load)]
        pull = max(one.pull for one in on_bolts)
        stubs = [one.check(id, title, pull) for one in self.flanges if isinstance(one, TStub) and pull]
        own = joint.checks(
            id,
            title,
            *on_bolts,
            flanges=self.flanges,
            tapped_depth=min(depths, default=math.inf),
            friction=self.friction,
            safety_needed=self.safety_needed,
            slip_safety=self.slip_safety,
        )
        return [*own, *stubs]

    def _on_bolts(self, joint: BoltedJoint, frames: Sequence[Placement], load: Load) -> list[BoltLoad]:
        hole = joint.thread.clearance_hole
        if load.at is None or len(frames) == 1:
            taken = dict.fromkeys(Port(frame).takes(load) for frame in frames)
            group = BoltGroup(joint.pattern.points, hole, self.edge, spigot=self.spigot)
            return [one for each in taken for one in group.worst(each)]
        if not parallel(frames, frames[0]):
            raise DescriptionError("its ports look different ways, so they cannot share a load with `at`")
        seen = [frames[0].inverse() @ frame for frame in frames]
        points = [frame.point((x, y, 0.0))[:2] for frame in seen for x, y in joint.pattern.points]
        # Of ports at different levels, the one that gives a side force its longest or its shortest lever.
        levels = dict.fromkeys(pick(frame.origin[2] for frame in seen) for pick in (min, max))
        taken = dict.fromkeys(Port(frames[0]).moved(z=level).takes(load) for level in levels)
        return [one for each in taken for one in BoltGroup(points, hole, spigot=self.spigot).worst(each)]

    def _drill(self, work: Work, joint: BoltedJoint, pattern: Located) -> None:
        sides = {
            "near": pattern.near_holes(joint),
            "far": pattern.far_holes(joint, through=self._ends == "tapped through"),
        }
        for side, drilled in sides.items():
            for part, holes in drilled:
                work.cut(part, after_welding(holes) if self.after_welding in (side, "both") else holes)
        for ply in (ply for bolt in pattern.bolts for ply in (*bolt.near, *bolt.far)):
            work.cut(ply.part)

    def _stations(self, site: Site) -> list[Station]:
        frames = [self.at] if isinstance(self.at, Placement) else list(self.at)
        return placing.stations(site, self.clamped, self.to, frames)

    def _placed(self, stations: Sequence[Station]) -> tuple[BoltedJoint, list[Located]]:
        if self.bolts:
            return placing.held_against(stations, self.bolts, self._ends, self.gap)
        return placing.measured(stations, self._asked, self._ends, self.gap)

    @property
    def _given(self) -> BoltedJoint | None:
        ports = (one for side in (self.clamped, self.to) for one in placing.listed(side))
        joints = dict.fromkeys(port.joint for port in ports if isinstance(port, BoltHoles))
        if len(joints) > 1 and not self.bolts:
            raise DescriptionError("its ports ask for different bolts")
        return self.bolts or next(iter(joints), None)

    @property
    def _asked(self) -> BoltedJoint:
        if given := self._given:
            return given
        if not (self.thread and self.pattern):
            raise DescriptionError("it needs a `thread` and a `pattern`, unless a Design sizes it")
        return BoltedJoint(_thread(self.thread), self.pattern, 0.0, grade=self.grade, head=self.head)

    @property
    def _ends(self) -> Ends:
        if not self.bolts:
            far = next((one for one in placing.listed(self.to) if isinstance(one, BoltHoles)), None)
            return self.ends or ("tapped" if far and far.joint.nut_side is None else "nuts")
        if self.ends and (self.ends == "nuts") == (self.bolts.nut_side is None):
            raise DescriptionError(f"`ends` is {self.ends!r}, but the `nut_side` of its bolts says otherwise")
        return self.ends or ("tapped" if self.bolts.nut_side is None else "nuts")


def _thread(size: Thread | str) -> Thread:
    return thread(size) if isinstance(size, str) else size
