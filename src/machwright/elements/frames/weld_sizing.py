"""The welds at the ends of a frame's members, as they are drawn, under the forces of its analysis."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from machwright.calc import Check, Load
from machwright.calc.frame import Frame, FrameMember
from machwright.calc.frame_analysis import Solution, Structure, analyse
from machwright.calc.frame_analysis.mesh import Array, Bar
from machwright.calc.member_checks import MemberGroup, matching
from machwright.calc.vectors import Vector
from machwright.calc.weld_groups import (
    WeldLine,
    weld_group_check,
    weld_group_fatigue_check,
    weld_lines,
    weld_stress,
)
from machwright.elements.frames.bar import rim
from machwright.elements.frames.contacts import require_same_joints
from machwright.elements.frames.frame import WeldedEnd, layout_of
from machwright.elements.frames.group import subjects
from machwright.elements.frames.seams import bevel_depths
from machwright.sizing import Chooser
from machwright.standards.catalogues import catalogue_cache

# A larger fillet is stronger than the wall: one from outside a tube, or one on each side of a flange.
_THROAT_OVER_WALL = {True: 1.2, False: 0.7}


@dataclass(frozen=True, eq=False)
class _WeldedEnd:
    bar: Bar
    drawn: WeldedEnd
    butts: list[WeldLine]
    station: float

    def checks(self, solution: Solution, group: MemberGroup, throat: float | None = None) -> Iterator[Check]:
        """Under the worst combination, and in fatigue. `throat` stands for that of the fillets."""
        lines = [*self.butts, *_fillets(self.drawn, throat)]
        where = f"{self.bar.key}, {self.station:.0f} mm from its start"
        steel = self.bar.member.material
        loads = [self._load(six) for six in self._forces(solution, solution.combinations)]
        worst = int(np.argmax(np.round([weld_stress(lines, load) for load in loads], 6)))
        static = weld_group_check(group.id, group.title, lines, loads[worst], steel, load_factor=group.safety)
        yield replace(static, method=f"{static.method}; {where}, under {solution.combinations[worst]}")
        if fatigue := group.fatigue:
            forces = self._forces(solution, fatigue.loads)
            ranges = [one - other for index, one in enumerate(forces) for other in forces[:index]] or [
                forces[0]
            ]
            swings = (
                weld_group_fatigue_check(group.id, group.title, lines, self._load(six), life=fatigue.life)
                for six in ranges
            )
            swing = max(swings, key=lambda check: check.value)
            yield replace(swing, method=f"{swing.method}; {where}")

    def _forces(self, solution: Solution, loads: Sequence[str]) -> Array:
        stations, forces = solution.stations(self.bar.key), solution.forces(self.bar.key, loads)
        # Under a load a station comes twice. The weld takes what the member's longer side brings.
        inward = self.station + math.copysign(1e-6, self.bar.length / 2 - self.station)
        after = int(np.clip(np.searchsorted(stations, inward), 1, len(stations) - 1))
        part = (self.station - stations[after - 1]) / (stations[after] - stations[after - 1])
        return np.asarray((1 - part) * forces[:, after - 1] + part * forces[:, after])

    def _load(self, six: Array) -> Load:
        """In the frame's own axes, as the seams are."""
        start, axes = _in_frame(self.bar)
        return Load(_vector(six[:3] @ axes), _vector(six[3:] @ axes), _vector(start + self.station * axes[0]))


def weld_checks(structure: Structure, groups: Iterable[MemberGroup]) -> list[Check]:
    """The worst welded end of each group. A butt weld of the whole section is checked with the member.

    Each is about the welds of all the ends that it stands for.
    """
    solution, found, covered = analyse(structure), dict[str, Check](), dict[str, dict[str, None]]()
    paths = subjects(structure.frames, welds=True)
    for group in groups:
        for end in _ends(solution, group):
            for check in end.checks(solution, group):
                covered.setdefault(check.id, {})[paths[end.bar.key]] = None
                if check.id not in found or check.value > found[check.id].value + 1e-6:
                    found[check.id] = check
    return [replace(check, subjects=tuple(covered[id])) for id, check in found.items()]


def sized_welds(
    structure: Structure, groups: Iterable[MemberGroup], choose: Chooser | None = None
) -> dict[Frame, Frame]:
    """Each of the structure's frames, with larger throats where they are needed and no `End` gives one.

    Frames that were equal stay equal, and so do the members of one label, under which `choose` records it.
    """
    solution, needed, choose = analyse(structure), dict[Frame, dict[str, float]](), choose or Chooser()
    # By the placed frame's name, as hashing a frame reads all its members.
    throats = {one.name: needed.setdefault(one.frame, {}) for one in structure.frames}
    for group in groups:
        for end in _ends(solution, group):
            member = end.bar.member
            sides = (0, 1) if end.drawn.end is None else (end.drawn.end,)
            if all(member.ends[side].throat for side in sides) or not _fillets(end.drawn):
                continue
            own = throats[end.bar.owner.name]
            throat = own.get(member.part_name, min(map(member.throat, sides)))
            most = math.floor(_THROAT_OVER_WALL[member.section.hollow] * member.section.flange + 1e-9)
            while throat < most and not all(check.holds for check in end.checks(solution, group, throat)):
                throat = own[member.part_name] = throat + 1
            name = throat_name(member)
            if throat < (floor := min(most, choose.floor(name))):
                throat = own[member.part_name] = floor
            choose.at_least(name, throat, pinned=throat)

    def sized(frame: Frame) -> Frame:
        members, own = [], needed[frame]
        for one in frame.members:
            first, second = (replace(end, throat=end.throat or own.get(one.part_name)) for end in one.ends)
            members.append(replace(one, ends=(first, second)))
        return replace(frame, members=tuple(members))

    return {one.frame: sized(one.frame) for one in structure.frames}


def throat_name(member: FrameMember) -> str:
    """What the chooser knows a member's fillets by."""
    return f"throat of {member.part_name.lower()}"


def weak_ends(structure: Structure, groups: Iterable[MemberGroup]) -> set[tuple[str, int | None]]:
    """The members' ends, by key, whose welds fail. None is where a member is broken at a crossing."""
    solution = analyse(structure)
    return {
        (end.bar.key, end.drawn.end)
        for group in groups
        for end in _ends(solution, group)
        if not all(check.holds for check in end.checks(solution, group))
    }


def seam_lines(end: WeldedEnd) -> list[WeldLine]:
    """What bears the load at a welded end, for a weld group."""
    return [*_butts(end), *_fillets(end)]


def _ends(solution: Solution, group: MemberGroup) -> Iterator[_WeldedEnd]:
    bars = [solution.bars[key] for key in matching(solution, group.members)]
    drawn = {name: _drawn(frame) for name, frame in {bar.owner.name: bar.owner.frame for bar in bars}.items()}
    for bar in bars:
        start, axes = _in_frame(bar)
        for end, butts, middle in drawn[bar.owner.name].get(bar.member.name, ()):
            station = float((middle - start) @ axes[0])
            # A cap beyond the node closes a member that has given its load to the others by then.
            if not end.cap or -1 <= station <= bar.length + 1 or solution.is_held(bar.key, int(station > 0)):
                yield _WeldedEnd(bar, end, butts, min(max(station, 0), bar.length))


@catalogue_cache(32)
def _drawn(frame: Frame) -> dict[str, list[tuple[WeldedEnd, list[WeldLine], Array]]]:
    """By member: each end that needs a check of its own, its butt welds, and the middle of its seams."""
    require_same_joints(frame)
    found: dict[str, list[tuple[WeldedEnd, list[WeldLine], Array]]] = {}
    for end in layout_of(frame).welded_ends:
        if not end.whole:
            seams = [line for weld in end.welds for line in weld_lines(weld.seams, 1)]
            middles = [np.add(one.start, one.end) / 2 for one in seams]
            middle = np.average(middles, 0, [one.area for one in seams])
            found.setdefault(end.member, []).append((end, _butts(end), middle))
    return found


def _fillets(end: WeldedEnd, throat: float | None = None) -> list[WeldLine]:
    fillets = (weld for weld in end.welds if weld.shape == "fillet")
    return [line for weld in fillets for line in weld_lines(weld.seams, throat or weld.size)]


def _butts(end: WeldedEnd) -> list[WeldLine]:
    """A bevel lies inside the outline, and bevels that meet in a corner share its steel."""
    section, (xy, normals) = end.bar.section, rim(end.bar.section)
    steps = np.linalg.norm(np.diff(xy, axis=0, append=xy[:1]), axis=1)
    deepest = max(weld.size for weld in end.welds)
    share = min(1.0, section.area / float(steps @ np.minimum(bevel_depths(section), deepest)))
    bevels = (
        line for weld in end.welds if weld.shape == "bevel" for line in weld_lines(weld.seams, weld.size)
    )
    found = []
    for line in bevels:
        ends = np.array([line.start, line.end])
        nearest = np.linalg.norm(xy - end.bar.local(ends).mean(axis=0)[:2], axis=1).argmin()
        x, y = -normals[nearest] * line.throat / 2
        first, last = ends + end.bar.place.direction((x, y, 0.0))
        found.append(WeldLine(_vector(first), _vector(last), share * line.throat))
    return found


def _in_frame(bar: Bar) -> tuple[Array, Array]:
    back = np.array(bar.owner.axes).T
    return (bar.start - bar.owner.origin) @ back, bar.axes @ back


def _vector(array: Array) -> Vector:
    return float(array[0]), float(array[1]), float(array[2])
