"""A frame of straight members between named nodes: one value for both its analysis and its solids.

A member's own axes: Z runs from its start to its end, Y along its section's height, X = Y × Z along the
width. Lengths are in mm.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from machwright.calc.vectors import Vector, cross, unit
from machwright.errors import require
from machwright.standards.materials import Material
from machwright.standards.sections import Section

# How far from a member's line a node may lie and still be on it.
ON_LINE = 0.01
_LEAST_THROAT = 3.0


@dataclass(frozen=True)
class Node:
    name: str
    at: Vector


@dataclass(frozen=True)
class EndPlate:
    """A plate across a member's end, with its outer face where the member would have ended.

    `size` is along the section's width and height, centred on its outline. Without one it is a cap.
    """

    thickness: float
    size: tuple[float, float] | None = None
    name: str = ""


@dataclass(frozen=True)
class End:
    """How a member ends.

    "auto": fitted to whatever it meets (on a flat, coped into a web, saddled on a tube), else square. Where
    members only end at a node, the one listed first runs on to cover the others; two equal tubes are mitred.
    "butt": like "auto", but never mitred and never coped: it stops at the other's outermost face.
    "mitre": on the plane that halves the corner. "square": at the node, and the others are fitted to it.
    `extend` lengthens a square end past its node, or shortens it. `normal` tilts a square end and its plate
    to a plane with that normal, as for a raking leg on a floor. `throat` sets the fillet welds.
    """

    cut: Literal["auto", "butt", "mitre", "square"] = "auto"
    extend: float = 0.0
    plate: EndPlate | None = None
    normal: Vector | None = None
    throat: float | None = None


@dataclass(frozen=True)
class Stiffener:
    """Plates between the flanges of an I (a pair) or a channel, centred `at` mm from the start node."""

    at: float
    thickness: float


@dataclass(frozen=True)
class FrameMember:
    """One bar from node to node, continuous through any other node on its line.

    The section's height points as near `up` as it can: by default Z, or X if the member is upright.
    `offset` moves its centroid off the line of nodes, along its own X and Y. `label` names the part;
    members with the same label and shape are one part. By default it is the name without a number at its end.
    """

    name: str
    start: str
    end: str
    section: Section
    material: Material
    up: Vector | None = None
    offset: tuple[float, float] = (0.0, 0.0)
    ends: tuple[End, End] = (End(), End())
    stiffeners: tuple[Stiffener, ...] = ()
    label: str = ""

    @property
    def part_name(self) -> str:
        return self.label or self.name.rstrip("0123456789").rstrip(" #-_") or self.name

    def throat(self, end: int) -> float:
        """Of the fillet welds at the start (0) or the end (1): 0.7 of the web or wall, from 3 to 12 mm."""
        return self.ends[end].throat or min(12.0, max(_LEAST_THROAT, math.floor(0.7 * self.section.web)))


@dataclass(frozen=True)
class Frame:
    """List main members first: at a joint, later members are fitted to earlier ones."""

    nodes: tuple[Node, ...]
    members: tuple[FrameMember, ...]

    def __post_init__(self) -> None:
        require(bool(self.members), "a frame needs at least one member")
        for kind, items in (("nodes", self.nodes), ("members", self.members)):
            names = [item.name for item in items]
            for name in names:
                require(names.count(name) == 1, f"two {kind} are named {name!r}")
        for member in self.members:
            for name in (member.start, member.end):
                require(name in self.points, f"member {member.name!r}: there is no node {name!r}")
            require(self.length(member) >= 1, f"member {member.name!r}: its two nodes are at the same place")
            self.axes(member)

    @cached_property
    def points(self) -> dict[str, Vector]:
        """Where each node is."""
        return {node.name: node.at for node in self.nodes}

    def member(self, name: str) -> FrameMember:
        found = [member for member in self.members if member.name == name]
        require(bool(found), f"the frame has no member {name!r}")
        return found[0]

    def length(self, member: FrameMember) -> float:
        """From node to node."""
        return math.dist(self.points[member.start], self.points[member.end])

    def axes(self, member: FrameMember) -> tuple[Vector, Vector, Vector]:
        """The member's X (width), Y (height) and Z (length), as unit vectors."""
        (x0, y0, z0), (x1, y1, z1) = self.points[member.start], self.points[member.end]
        along = unit((x1 - x0, y1 - y0, z1 - z0))
        up = member.up or ((1.0, 0.0, 0.0) if math.hypot(*along[:2]) < 1e-3 else (0.0, 0.0, 1.0))
        across = cross(up, along)
        require(
            math.hypot(*across) > 1e-4 * math.hypot(*up),
            f"member {member.name!r}: `up` must point across the member, not along it",
        )
        return unit(across), cross(along, unit(across)), along

    def stations(self, member: FrameMember) -> list[tuple[float, str]]:
        """Each node on the member, its own two included, with its distance from the start; in order."""
        start, along, length = self.points[member.start], self.axes(member)[2], self.length(member)
        found = []
        for node in self.nodes:
            arm = (node.at[0] - start[0], node.at[1] - start[1], node.at[2] - start[2])
            distance = sum(a * b for a, b in zip(arm, along, strict=True))
            if math.hypot(*cross(arm, along)) <= ON_LINE and -ON_LINE <= distance <= length + ON_LINE:
                found.append((distance, node.name))
        return sorted(found)
