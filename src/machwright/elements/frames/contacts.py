"""Holds the joints that a frame's analysis has against those that its solids have."""

import math
from collections.abc import Iterable

import numpy as np

from machwright.calc.frame import Frame, Joint
from machwright.elements.frames.frame import layout_of
from machwright.errors import SizingError
from machwright.model.placement import Vector

# A seam belongs to a joint within so many sizes of its largest section. A flat joint's seam is that long.
_REACH = 6.0


def require_same_joints(frame: Frame) -> None:
    """Raises SizingError, naming a node, where members are joined in one of the two alone."""
    seams = layout_of(frame).touching
    sizes = {one.name: max(one.section.height, one.section.width) for one in frame.members}

    def away(joint: Joint, point: Vector) -> float:
        return math.dist(frame.points[joint.node], point) / max(sizes[name] for name, _ in joint.stations)

    places = np.array([frame.points[joint.node] for joint in frame.joints], dtype=float)
    reaches = (_REACH + 1) * np.array([max(sizes[name] for name, _ in one.stations) for one in frame.joints])
    welded: list[list[tuple[str, str]]] = [[] for _ in frame.joints]
    for first, second, point in seams:
        around = np.flatnonzero(np.linalg.norm(places - point, axis=1) <= reaches).tolist()
        for index in around:
            if away(frame.joints[index], point) <= _REACH:
                welded[index].append((first, second))
        # Members whose nodes are close together on a third one also touch, and are as good as joined.
        near = [
            [name for name, _ in joint.stations]
            for joint in (frame.joints[index] for index in around)
            if away(joint, point) <= (_REACH if {first, second} <= dict(joint.stations).keys() else 2)
        ]
        if second not in _reached(first, near):
            node = min(frame.nodes, key=lambda node: math.dist(node.at, point))
            raise SizingError(
                f"{first!r} and {second!r} touch {math.dist(node.at, point):.0f} mm from node {node.name!r} "
                "and would be welded, but no node joins them. Let them meet at a node, or move them apart"
            )
    for joint, pairs in zip(frame.joints, welded, strict=True):
        first = joint.stations[0][0]
        reached = _reached(first, pairs)
        for second, _ in joint.stations:
            if second not in reached:
                raise SizingError(
                    f"{first!r} and {second!r} meet at node {joint.node!r}, but have no seam "
                    "there. Give them automatic ends, or sections that bear on each other"
                )


def _reached(first: str, joined: Iterable[Iterable[str]]) -> set[str]:
    reached, sets = {first}, [set(names) for names in joined]
    while more := {name for names in sets if names & reached for name in names} - reached:
        reached |= more
    return reached
