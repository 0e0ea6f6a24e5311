"""Cuts the members into elements, and finds the joint that each support, link and load acts on."""

import math

import numpy as np

from machwright.calc.frame import ON_LINE, Frame
from machwright.calc.frame_analysis.bar import Array as Array
from machwright.calc.frame_analysis.bar import Bar as Bar
from machwright.calc.frame_analysis.elements import can_tip
from machwright.calc.frame_analysis.lines import Line, lines_of
from machwright.calc.frame_analysis.structure import LineLoad, PlacedFrame, PointLoad, Structure
from machwright.calc.vectors import Vector
from machwright.errors import require

# Enough for a member to buckle between two places that may hold it. Twist needs twice as many.
_ELEMENTS_A_BAY = 4
# Of a member's length. A shorter element would only cost digits, so a rigid arm stands for it.
_SHORTEST = 0.002


class Mesh:
    """Joints with six freedoms each. Whatever acts beside a joint is tied to it by a rigid arm."""

    def __init__(self, structure: Structure) -> None:
        self.points: list[Array] = []
        self.bars: dict[str, Bar] = {}
        self._found: dict[tuple[Vector, str], int] = {}
        for frame in structure.frames:
            self._add(frame)
        self._named: dict[str, list[Bar]] = {}
        for bar in self.bars.values():
            for name in {"", bar.key, bar.owner.name}:
                self._named.setdefault(name, []).append(bar)
        self.held = {self.joint(tie.at, on) for tie, sides in structure.ties for on, _ in sides}
        self.lines = lines_of(list(self.bars.values()), self.held)
        self.line_of: dict[str, Line] = {bar.key: line for line in self.lines for bar in line.bars}
        self.stretch_of = {bar.key: one for line in self.lines for one in line.stretches for bar in one.bars}
        for load in (load for case in structure.cases for load in case.loads):
            if isinstance(load, PointLoad):
                self.joint(load.at, load.on)
            elif isinstance(load, LineLoad):
                for distance in self.bar(load.on).reach(load):
                    self._cut(self.bar(load.on), distance)
        twists = structure.coupled_modes and any(can_tip(bar.member.section) for bar in self.bars.values())
        for line in self.lines:
            self._divide(line, _ELEMENTS_A_BAY * (2 if twists else 1))

    def bar(self, key: str) -> Bar:
        require(key in self.bars, f"the structure has no member {key!r}")
        return self.bars[key]

    def locate(self, point: Vector, on: str) -> tuple[Bar, float]:
        """The nearest place on a member."""
        bars = self._named.get(on, [])
        require(bool(bars), f"the structure has no frame or member {on!r}")
        bar = min(bars, key=lambda bar: round(math.dist(bar.point(bar.nearest(point)), point), 6))
        return bar, bar.nearest(point)

    def joint(self, point: Vector, on: str) -> int:
        if (point, on) not in self._found:
            self._found[point, on] = self._cut(*self.locate(point, on))
        return self._found[point, on]

    def arm(self, joint: int, point: Array | Vector) -> Array:
        """Takes a joint's movement to a point's; its transpose takes a load at the point to the joint."""
        return rigid_arm(point - self.points[joint])

    def _divide(self, line: Line, in_a_bay: int) -> None:
        """By bays, not by members, so that it matters little how the line is split. Short bays need fewer."""
        bays = line.bays
        longest = max(end - start for start, end in bays)
        for stretch in line.stretches:
            for bar in stretch.bars:
                for start, end in bar.elements:
                    middle = line.station(bar, (start + end) / 2)
                    bay = next(high - low for low, high in bays if middle <= high)
                    size = min(max(bay, longest / 2), stretch.length) / in_a_bay
                    count = math.ceil((end - start) / size - 0.01)
                    for step in range(1, count):
                        self._cut(bar, start + (end - start) * step / count)

    def _cut(self, bar: Bar, distance: float) -> int:
        near = min(bar.joints, key=lambda known: abs(known - distance))
        if abs(near - distance) <= _SHORTEST * bar.length:
            return bar.joints[near]
        bar.joints[distance] = len(self.points)
        self.points.append(bar.point(distance))
        return bar.joints[distance]

    def _add(self, owner: PlacedFrame) -> None:
        frame, turn = owner.frame, np.array(owner.axes, dtype=float)
        own = {one.name: one.section.area * one.material.density * 1e-9 for one in frame.members}
        scale = 1.0
        if owner.mass is not None:
            scale = owner.mass / sum(own[one.name] * frame.length(one) for one in frame.members)
        for member in frame.members:
            width, height, along = np.array(frame.axes(member)) @ turn
            start = owner.origin + frame.points[member.start] @ turn
            self.bars[owner.key(member.name)] = Bar(
                owner.key(member.name),
                owner,
                member,
                start + member.offset[0] * width + member.offset[1] * height,
                np.array([along, width, height]),
                frame.length(member),
                own[member.name] * scale,
            )
        for node, stations in _distinct(frame):
            for name, distance in stations:
                self.bars[owner.key(name)].joints[distance] = len(self.points)
            self.points.append(owner.origin + np.array(frame.points[node]) @ turn)


def _distinct(frame: Frame) -> list[tuple[str, list[tuple[str, float]]]]:
    """The frame's joints. Those at one station of a member, as on its two faces, are one."""
    leader = list(range(len(frame.joints)))
    known: dict[str, dict[float, int]] = {member.name: {} for member in frame.members}
    ends = {member.name: (0.0, frame.length(member)) for member in frame.members}
    for index, joint in enumerate(frame.joints):
        for name, distance in joint.stations:
            at = next((at for at in (*ends[name], *known[name]) if abs(at - distance) <= ON_LINE), distance)
            first, second = leader[known[name].setdefault(at, index)], leader[index]
            if first != second:
                leader = [first if one == second else one for one in leader]
    stations: dict[int, list[tuple[str, float]]] = {}
    for name, places in known.items():
        for at, index in places.items():
            stations.setdefault(leader[index], []).append((name, at))
    return [(frame.joints[index].node, found) for index, found in stations.items()]


def rigid_arm(arm: Array) -> Array:
    x, y, z = arm
    matrix = np.eye(6)
    matrix[:3, 3:] = ((0, z, -y), (-z, 0, x), (y, -x, 0))
    return matrix
