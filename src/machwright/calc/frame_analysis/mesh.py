"""Cuts the members into elements, and finds the joint that each support, link and load acts on."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from machwright.calc.frame import ON_LINE, FrameMember
from machwright.calc.frame_analysis.structure import LineLoad, PlacedFrame, PointLoad, Structure
from machwright.calc.vectors import Vector
from machwright.errors import require

Array = NDArray[np.float64]

# Enough for a member to buckle between its ends.
_LEAST_ELEMENTS = 4
# Of a member's length. A shorter element would only cost digits, so a rigid arm stands for it.
_SHORTEST = 0.002


@dataclass(eq=False)
class Bar:
    """A placed member. `axes` are the rows along it, along its width and along its height."""

    key: str
    owner: PlacedFrame
    member: FrameMember
    start: Array  # of its centroid line
    axes: Array
    length: float
    mass_per_length: float  # kg/mm
    joints: dict[float, int] = field(default_factory=dict)  # by distance from the start

    def point(self, distance: float) -> Array:
        return np.asarray(self.start + distance * self.axes[0])

    def nearest(self, point: Vector) -> float:
        return min(max(float((point - self.start) @ self.axes[0]), 0.0), self.length)

    @property
    def elements(self) -> list[tuple[float, float]]:
        return list(pairwise(sorted(self.joints)))

    def reach(self, load: LineLoad) -> tuple[float, float]:
        end = self.length if load.end is None else load.end
        require(
            0 <= load.start < end <= self.length + ON_LINE,
            f"a load from {load.start:g} to {end:g} mm is off {self.key!r}, of {self.length:g} mm",
        )
        return load.start, min(end, self.length)


class Mesh:
    """Joints with six freedoms each. Whatever acts beside a joint is tied to it by a rigid arm."""

    def __init__(self, structure: Structure) -> None:
        self.points: list[Array] = []
        self.bars: dict[str, Bar] = {}
        self._found: dict[tuple[Vector, str], int] = {}
        for frame in structure.frames:
            self._add(frame)
        self.held = {self.joint(one.at, one.on) for one in structure.supports}
        self.held |= {self.joint(one.at, on) for one in structure.links for on in one.between}
        for load in (load for case in structure.cases for load in case.loads):
            if isinstance(load, PointLoad):
                self.joint(load.at, load.on)
            elif isinstance(load, LineLoad):
                for distance in self.bar(load.on).reach(load):
                    self._cut(self.bar(load.on), distance)
        for bar in self.bars.values():
            for start, end in bar.elements:
                count = math.ceil(_LEAST_ELEMENTS * (end - start) / bar.length - 1e-6)
                for step in range(1, count):
                    self._cut(bar, start + (end - start) * step / count)

    def bar(self, key: str) -> Bar:
        require(key in self.bars, f"the structure has no member {key!r}")
        return self.bars[key]

    def locate(self, point: Vector, on: str) -> tuple[Bar, float]:
        """The nearest place on a member."""
        bars = [bar for bar in self.bars.values() if on in ("", bar.key, bar.owner.name)]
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
        # By place, so that two names for one point are one joint, as they are in the solids.
        joints: dict[tuple[float, ...], int] = {}
        for member in frame.members:
            width, height, along = np.array(frame.axes(member)) @ turn
            start = owner.origin + frame.points[member.start] @ turn
            bar = self.bars[owner.key(member.name)] = Bar(
                owner.key(member.name),
                owner,
                member,
                start + member.offset[0] * width + member.offset[1] * height,
                np.array([along, width, height]),
                frame.length(member),
                own[member.name] * scale,
            )
            for distance, node in frame.stations(member):
                place = next(
                    (known for known in joints if math.dist(known, frame.points[node]) <= 2 * ON_LINE),
                    frame.points[node],
                )
                if place not in joints:
                    joints[place] = len(self.points)
                    self.points.append(owner.origin + np.array(place) @ turn)
                if joints[place] not in bar.joints.values():
                    at_end = distance > bar.length - 2 * ON_LINE
                    bar.joints[bar.length if at_end else distance if bar.joints else 0.0] = joints[place]


def rigid_arm(arm: Array) -> Array:
    x, y, z = arm
    matrix = np.eye(6)
    matrix[:3, 3:] = ((0, z, -y), (-z, 0, x), (y, -x, 0))
    return matrix
