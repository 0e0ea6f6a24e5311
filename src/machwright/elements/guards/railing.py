"""Railings of square tube, with the sizes of EN ISO 14122-3."""

import math
from collections.abc import Sequence
from itertools import pairwise

from machwright.calc.frame import End, Frame, FrameMember, Node
from machwright.elements.stock import section
from machwright.model.profile import Point
from machwright.standards.materials import Material

HEIGHT = 1100.0
_KNEE_RAIL = 580.0
LARGEST_POST_PITCH = 1500.0
TUBE = "SHS 40x3"


def spread(start: float, end: float, largest_pitch: float) -> list[float]:
    """The fewest evenly spaced stations from `start` to `end`, both included."""
    count = max(1, math.ceil(abs(end - start) / largest_pitch - 1e-9))
    return [start + (end - start) * index / count for index in range(count + 1)]


def posts_along(path: Sequence[Point]) -> list[Point]:
    """One at each corner, and enough between."""
    posts = [path[0]]
    for (x0, y0), (x1, y1) in pairwise(path):
        shares = spread(0, 1, LARGEST_POST_PITCH / math.hypot(x1 - x0, y1 - y0))
        posts += [(x0 + share * (x1 - x0), y0 + share * (y1 - y0)) for share in shares[1:-1]] + [(x1, y1)]
    return posts


def railing_frame(path: Sequence[Point], steel: Material) -> Frame:
    """Handrail, knee rail and posts along a path whose legs run along X or Y. The posts stand on z = 0."""
    tube, posts = section(TUBE), posts_along(path)
    levels = {"foot": 0.0, "knee": _KNEE_RAIL, "head": HEIGHT - tube.height / 2}
    nodes = [
        Node(f"{level} {index}", (*at, z)) for index, at in enumerate(posts) for level, z in levels.items()
    ]
    corners = [posts.index(corner) for corner in path]
    members = []

    def bar(label: str, number: int, start: str, end: str, ends: tuple[End, End] = (End(), End())) -> None:
        members.append(
            FrameMember(f"{label.lower()} {number}", start, end, tube, steel, ends=ends, label=label)
        )

    for number, (first, last) in enumerate(pairwise(corners), start=1):
        ends = End("mitre" if first else "auto"), End("mitre" if last < corners[-1] else "auto")
        bar("Handrail", number, f"head {first}", f"head {last}", ends)
    for index in range(len(posts)):
        bar("Post", index + 1, f"foot {index}", f"head {index}")
    for index in range(len(posts) - 1):
        bar("Knee rail", index + 1, f"knee {index}", f"knee {index + 1}")
    return Frame(tuple(nodes), tuple(members))
