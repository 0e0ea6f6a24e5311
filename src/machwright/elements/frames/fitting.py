"""Keeps a member from being wider than the one that it is welded onto, which would leave it few seams."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from machwright.calc.frame import Frame, FrameMember
from machwright.elements.frames.sizing import SectionChoice
from machwright.standards.sections import Section


def fitting_choices(frame: Frame, choices: Sequence[SectionChoice]) -> list[SectionChoice]:
    """The choices without the options that overhang in this frame. The host grows, unless it is fixed."""
    found = list(choices)
    group_of = {name: index for index, one in enumerate(choices) for name in one.group.members}
    for member, host in _joints(frame):
        mine, its = group_of[member.name], group_of[host.name]
        across = np.cross(frame.axes(member)[2], frame.axes(host)[2])
        if mine == its or np.linalg.norm(across) < 0.1:
            continue
        own, hosts = (
            np.abs(np.array(frame.axes(one)[:2]) @ across) / np.linalg.norm(across) for one in (member, host)
        )
        needed, offered = _extent(member.section, *own), _extent(host.section, *hosts)
        if needed <= offered:
            continue
        if wider := tuple(one for one in found[its].options if _extent(one, *hosts) >= needed):
            found[its] = replace(found[its], options=wider)
        elif narrower := tuple(one for one in found[mine].options if _extent(one, *own) <= offered):
            found[mine] = replace(found[mine], options=narrower)
    return found


def in_line(frame: Frame, first: FrameMember, second: FrameMember) -> bool:
    return abs(float(np.dot(frame.axes(first)[2], frame.axes(second)[2]))) > math.cos(math.radians(1))


def _joints(frame: Frame) -> list[tuple[FrameMember, FrameMember]]:
    """Each member with the one that it ends on: one that runs on through the node, or else the first."""
    joints = []
    for joint in frame.joints:
        members = [(frame.member(name), station) for name, station in joint.stations]
        passing = [one for one, station in members if 0 < station < frame.length(one)]
        spliced = [a for (a, _), (b, _) in combinations(members, 2) if in_line(frame, a, b)]
        host = (*passing, *spliced, members[0][0])[0]
        joints += [(one, host) for one, _ in members if one is not host]
    return joints


def _extent(section: Section, along_width: float, along_height: float) -> float:
    return (
        section.width
        if section.is_round
        else round(section.width * along_width + section.height * along_height, 3)
    )
