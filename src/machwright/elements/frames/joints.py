"""Which member gives way to which at each node of a frame."""

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from machwright.calc.frame import ON_LINE, End, Frame, FrameMember, within
from machwright.elements.frames.bar import Bar, sign_of
from machwright.elements.frames.cuts import cuts_against, plane_cut
from machwright.elements.stock.member import square_cut
from machwright.errors import require
from machwright.model.placement import Placement, Vector, add, dot, opposite, scale, unit

# Two members that turn by less than 45° are joined end to end.
_IN_LINE = math.cos(math.radians(45))
_STRAIGHT = math.cos(math.radians(1))
# A tube runs this far past a saddle, in mm, to take the weld.
_PAST_SADDLE = 10.0


@dataclass(eq=False)
class Run:
    """A member, or its part between members that it crosses. `stations` are the z of its two nodes."""

    member: FrameMember
    bar: Bar
    stations: tuple[float, float]
    # The member's own end, 0 or 1, or None where it is broken at a crossing.
    owns: tuple[int | None, int | None]
    line: Placement

    def end(self, end: int) -> End:
        return End() if self.owns[end] is None else self.member.ends[end]

    def node(self, end: int) -> Vector:
        return self.line.point((0.0, 0.0, self.stations[end]))


Tip = tuple[Run, int]


def fitted(frame: Frame) -> list[Run]:
    """Every member with its ends cut, as if it had no end plates."""
    boxes = np.array([_reach(frame, member) for member in frame.members])
    by_member: list[list[Run]] = []

    def near(low: Vector, high: Vector) -> list[Run]:
        """Of the runs so far, those whose members reach into this box."""
        known = boxes[: len(by_member)]
        hit = ((known[:, 0] <= high) & (known[:, 1] >= low)).all(axis=1)
        return [run for index in np.flatnonzero(hit) for run in by_member[index]]

    for member, box in zip(frame.members, boxes, strict=True):
        by_member.append(_runs(frame, member, near(*box)))
    runs = [run for own in by_member for run in own]
    joints: list[list[Tip]] = []
    places = np.zeros((2 * len(runs), 3))
    for tip in ((run, end) for run in runs for end in (0, 1)):
        places[len(joints)] = node = _node(tip)
        first = int(np.argmax(np.linalg.norm(places[: len(joints) + 1] - node, axis=1) <= ON_LINE))
        if first == len(joints):
            joints.append([])
        joints[first].append(tip)
    for joint in joints:
        _fit_joint(joint, near(_node(joint[0]), _node(joint[0])))
    for run in runs:
        rays = run.bar.rays
        require(
            bool((run.bar.levels(1, rays) - run.bar.levels(0, rays) >= 1).all()),
            f"member {run.bar.name!r} is too short: the cuts at its two ends run into each other",
        )
    return runs


def _reach(frame: Frame, member: FrameMember) -> list[list[float]]:
    """The low and the high corner of a box that holds every node on or in the member."""
    spare = math.hypot(member.section.width, member.section.height) + math.hypot(*member.offset) + 4 * ON_LINE
    spans = list(zip(frame.points[member.start], frame.points[member.end], strict=True))
    return [[min(span) - spare for span in spans], [max(span) + spare for span in spans]]


def _node(tip: Tip) -> Vector:
    return tip[0].node(tip[1])


def _runs(frame: Frame, member: FrameMember, earlier: list[Run]) -> list[Run]:
    line = Placement(frame.points[member.start], *frame.axes(member))
    place = replace(line, origin=line.point((*member.offset, 0.0)))

    def bar(low: float, high: float) -> Bar:
        return Bar(
            member.name, member.part_name, member.section, place, [square_cut(0, low), square_cut(1, high)]
        )

    length = frame.length(member)
    stations, whole = [0.0], bar(0, length)
    for z, name in frame.stations(member):
        crossed = (run.bar for run in earlier if _passes(run, frame.points[name]))
        if stations[-1] + 1 < z < length - 1 and any(whole.clash(other) for other in crossed):
            stations.append(z)
    spans = zip(stations, [*stations[1:], length], strict=True)
    return [
        Run(member, bar(low, high), (low, high), (None if low else 0, 1 if high == length else None), line)
        for low, high in spans
    ]


def _passes(run: Run, point: Vector) -> bool:
    x, y, z = run.line.inverse().point(point)
    return math.hypot(x, y) <= ON_LINE and run.stations[0] + ON_LINE < z < run.stations[1] - ON_LINE


def _holds(run: Run, point: Vector) -> bool:
    """Whether a node that is off the run's line still lies in or on it."""
    x, y, z = run.bar.place.inverse().point(point)
    along = run.stations[0] - ON_LINE <= z <= run.stations[1] + ON_LINE
    return along and bool(within(run.bar.section, x, y))


def _spliced(tips: list[Tip]) -> list[Tip]:
    """The first two ends that make one straight bar. Like a member that passes, it gives way to no other."""
    plain = [
        tip
        for tip in tips
        if replace(tip[0].end(tip[1]), throat=None) == End() and tip[0].owns[tip[1]] is not None
    ]
    for first, second in combinations(plain, 2):
        a, b = first[0].bar, second[0].bar
        if a.section == b.section and dot(a.outward(first[1]), b.outward(second[1])) < -_STRAIGHT:
            return [first, second]
    return []


def _fit_joint(tips: list[Tip], runs: list[Run]) -> None:
    node, ending = _node(tips[0]), [run for run, _ in tips]
    others = [run for run in runs if run not in ending]
    hosts = [run.bar for run in others if _passes(run, node)] or [
        run.bar
        for run in others
        if _holds(run, node) and not any(_passes(mine, run.node(end)) for mine in ending for end in (0, 1))
    ]
    order = {"square": 0, "mitre": 1, "auto": 2, "butt": 3}
    waiting = sorted(tips, key=lambda tip: order["square" if _is_square(tip) else tip[0].end(tip[1]).cut])
    done: list[Tip] = []
    if not hosts and all(run.end(end).cut != "mitre" for run, end in tips) and (pair := _spliced(tips)):
        _mitre(*pair)
        done, waiting = pair, [tip for tip in waiting if tip not in pair]
    while waiting and _is_square(waiting[0]):
        done.append(waiting.pop(0))
        _cut_square(done[-1])
    mitred = [tip for tip in waiting if tip[0].end(tip[1]).cut == "mitre"]
    if mitred:
        run = mitred[0][0]
        require(
            not hosts and len(waiting) > 1 and len(mitred) < 3,
            f"member {run.bar.name!r} has nothing to be mitred to: a mitre joins two members that end at "
            "one node, with none passing through it",
        )
    lead = None
    if waiting and not hosts and (mitred or not done):
        first = waiting.pop(0)
        partner = waiting[0] if mitred else next((t for t in waiting if _mitres(first, t, len(tips))), None)
        done.append(first)
        if partner:
            waiting.remove(partner)
            done.append(partner)
            _mitre(first, partner)
        elif waiting:
            lead = first
            _overshoot(lead, [run.bar for run in ending])
        else:
            _cut_square(first)
    for tip in waiting:
        _fit(tip, hosts, done)
        done.append(tip)
    if lead:
        _cover(lead, waiting)


def _is_square(tip: Tip) -> bool:
    end = tip[0].end(tip[1])
    return end.cut == "square" or (end.cut != "mitre" and bool(end.extend or end.normal))


def _cut_square(tip: Tip) -> None:
    run, end = tip
    spec = run.end(end)
    z = run.stations[end] + sign_of(end) * spec.extend
    if spec.normal:
        require(any(spec.normal), f"member {run.bar.name!r}: the `normal` of an end cannot be zero")
        run.bar.recut(end, plane_cut(run.bar, end, run.line.point((0.0, 0.0, z)), spec.normal))
    else:
        run.bar.recut(end, square_cut(end, z))


def _mitre_normal(first: Tip, second: Tip) -> Vector:
    normal = add(first[0].bar.outward(first[1]), opposite(second[0].bar.outward(second[1])))
    require(
        math.hypot(*normal) > 1e-6,
        f"members {first[0].bar.name!r} and {second[0].bar.name!r} lie along each other",
    )
    return unit(normal)


def _in_line(first: Tip, second: Tip) -> bool:
    return dot(first[0].bar.outward(first[1]), second[0].bar.outward(second[1])) < -_IN_LINE


def _mitres(first: Tip, second: Tip, count: int) -> bool:
    """Whether two ends are mitred unasked: nearly in line, or tubes whose cut faces would match."""
    if _in_line(first, second):
        return True
    a, b = first[0].bar, second[0].bar
    plain = all(run.end(end).cut == "auto" and not run.end(end).plate for run, end in (first, second))
    if not plain or a.section != b.section or not a.section.hollow or (a.section.is_round and count > 2):
        return False
    normal = _mitre_normal(first, second)
    faces = [plane_cut(run.bar, end, _node(first), normal) for run, end in (first, second)]
    a, b = (replace(bar, cuts=[face]) for bar, face in zip((a, b), faces, strict=True))
    met = b.local(a.end_points(first[1]))[:, :2]
    # Each ray of one meets a ray of the other, within their spacing.
    return bool(np.linalg.norm(met[::5, None] - b.rays, axis=2).min(axis=1).max() < 1.1)


def _mitre(first: Tip, second: Tip) -> None:
    normal = _mitre_normal(first, second)
    for run, end in (first, second):
        run.bar.recut(end, plane_cut(run.bar, end, _node(first), normal))


def _overshoot(tip: Tip, others: list[Bar]) -> None:
    run, end = tip
    reach = 3 * max(bar.section.height + bar.section.width for bar in (run.bar, *others))
    run.bar.recut(end, square_cut(end, run.stations[end] + sign_of(end) * reach))


def _fit(tip: Tip, hosts: list[Bar], done: list[Tip]) -> None:
    run, end = tip
    bar, spec = run.bar, run.end(end)
    ends_here = {other[0].bar: other for other in done}
    _overshoot(tip, [*hosts, *ends_here])
    trimmed = False
    for host in (*hosts, *ends_here):
        other = ends_here.get(host)
        parallel = abs(dot(bar.place.z, host.place.z)) > _STRAIGHT
        if not bar.enters(host) or (trimmed and not bar.clash(host)):
            continue
        if other and _in_line(tip, other) and not trimmed:
            face = host.planes(other[1])[0]
            point, normal = host.place.point(scale((0, 0, 1), face.z)), host.place.direction(face.normal)
            bar.recut(end, plane_cut(bar, end, point, normal))
        elif parallel:
            continue
        else:
            cuts = cuts_against(bar, end, host, may_cope=spec.cut == "auto" and not spec.plate)
            if trimmed:
                bar.cuts += cuts
            else:
                bar.recut(end, *cuts)
        trimmed = True
    if not trimmed:
        _cut_square(tip)


def _cover(lead: Tip, fitted_to_it: list[Tip]) -> None:
    """Ends the leading member where it just covers the others."""
    run, end = lead
    sign, plate = sign_of(end), run.end(end).plate
    reach = max(
        float((sign * run.bar.local(other.bar.end_points(its_end))[:, 2]).max())
        for other, its_end in fitted_to_it
    )
    if any(other.bar.section.is_round for other, _ in fitted_to_it) or run.bar.section.is_round:
        reach = math.ceil(reach + _PAST_SADDLE - sign * run.stations[end]) + sign * run.stations[end]
    reach = max(reach + (plate.thickness if plate else 0), sign * run.stations[end])
    run.bar.recut(end, square_cut(end, sign * reach))
