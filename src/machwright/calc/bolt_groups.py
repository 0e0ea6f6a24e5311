"""How the bolts of an end plate share its load, and how a plate that bends pries at them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from machwright.calc.joint_compliance import limit_size, load_introduction
from machwright.calc.load import Load
from machwright.calc.preloaded_joint import BoltLoad, Eccentricity, PreloadedJoint
from machwright.calc.sections import round_area
from machwright.calc.vectors import ORIGIN, add, scale

Point = tuple[float, float]

# In diameters of the hole: how far beside a single row of bolts a plate bears, the least of EN 1993-1-8.
_EDGE_DISTANCE = 1.2
# In the same: the radius at which the friction under a single bolt acts.
_FRICTION_RADIUS = 0.55
# In N, or in mm²: what is left of nothing after a turn of the axes.
_NOISE = 1e-6


@dataclass(frozen=True, kw_only=True)
class Flange:
    """A plate that brings the load to a bolt from one side, and bends on the way. Lengths are in mm.

    The load enters `arm` from the bolt, at a web or a wall. On the other side the plate bears up to `edge`.
    Where nothing holds it level at the web, it goes on bending for `beyond`, up to a plane of symmetry.
    """

    thickness: float
    arm: float
    edge: float
    beyond: float = 0.0


def worst_bolts(
    points: Sequence[Point], load: Load, hole: float, edge: Point | None = None, *, spigot: bool = False
) -> list[BoltLoad]:
    """What a load on the clamped part asks of the bolt that is pulled most, and of the one that swings most.

    +Z pulls. The part tips about the `edge` of what bears, which is so far from the bolts' middle along X and
    Y; without one it is stiff and stays closed, and rocks about that middle. Friction carries the side force,
    unless a `spigot` does, and the torque.

    >>> worst_bolts([(0, -100), (0, 100)], Load((0, 0, 8000), (1e6, 0, 0)).pulsating(), 13)[0].axial
    9000.0
    """
    x, y = (sum(each) / len(points) for each in zip(*points, strict=True))
    centred = [(point[0] - x, point[1] - y) for point in points]
    states = _turning_points(replace(load, at=load.at or ORIGIN).about((x, y, 0.0)))
    pulls = (
        _tipping(centred, edge, one.force[2], one.moment[:2])
        if edge
        else _rocking(centred, _EDGE_DISTANCE * hole, one.force[2], one.moment[:2])
        for one in states
    )
    gripping = centred if len(points) > 1 else [(_FRICTION_RADIUS * hole, 0.0)]
    shear = max(
        largest_bolt_shear(gripping, 0.0 if spigot else math.hypot(*one.force[:2]), one.moment[2])
        for one in states
    )
    ranges = [(max(own), min(own)) for own in zip(*pulls, strict=True)]
    return [
        BoltLoad(
            axial=most,
            least_axial=least if most - least > _NOISE else None,
            transverse=shear if shear > _NOISE else None,
            cycles=load.cycles,
        )
        for most, least in dict.fromkeys(
            (max(ranges), max(ranges, key=lambda one: (one[0] - one[1], one[0])))
        )
    ]


def _turning_points(load: Load) -> list[Load]:
    """Both ends of its swing, and where a moment turns round: a part that tips pulls at a bolt either way."""
    moments = zip(load.moment[:2], load.moment_amplitude[:2], strict=True)
    shares = [-mean / amplitude for mean, amplitude in moments if abs(mean) < abs(amplitude)]
    return [
        Load(
            add(load.force, scale(load.force_amplitude, share)),
            add(load.moment, scale(load.moment_amplitude, share)),
        )
        for share in ((1.0, -1.0, *shares) if load.swings else (0.0,))
    ]


def _tipping(points: Sequence[Point], edge: Point, pull: float, moments: Point) -> list[float]:
    """Each bolt's pull. A push relieves the moment that gains most by it; beyond all moments it is shared."""
    push, shares, left = max(0.0, -pull), [], []
    for axis, moment in ((1, moments[0]), (0, -moments[1])):
        arms = [max(0.0, math.copysign(1, moment) * point[axis] + edge[axis]) for point in points]
        squares = sum(arm**2 for arm in arms)
        shares.append([arm / squares if moment else 0.0 for arm in arms])
        left.append((abs(moment), max(0.0, abs(moment) - push * edge[axis])))
    relieved = max((0, 1), key=lambda index: (left[index][0] - left[index][1]) * max(shares[index]))
    first, second = (left[index][index == relieved] for index in (0, 1))
    if push and not first + second:
        spent = left[relieved][0] and left[relieved][0] / edge[1 - relieved]
        return [(spent - push) / len(points)] * len(points)
    return [first * a + second * b + max(0.0, pull) / len(points) for a, b in zip(*shares, strict=True)]


def _rocking(points: Sequence[Point], beside: float, pull: float, moments: Point) -> list[float]:
    """F / n + M y / Σy² about each principal axis. About a single row the part tips, `beside` the row."""
    product, excess = sum(x * y for x, y in points), sum(x**2 - y**2 for x, y in points)
    angle = math.atan2(2 * product, excess) / 2 if abs(product) > _NOISE else 0.0
    pulls = [pull / len(points)] * len(points)
    for dx, dy in ((math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))):
        moment, arms = moments[0] * dy - moments[1] * dx, [x * dx + y * dy for x, y in points]
        if (squares := sum(arm**2 for arm in arms)) > _NOISE:
            pulls = [one + moment * arm / squares for one, arm in zip(pulls, arms, strict=True)]
        else:
            pulls = [one + abs(moment) / beside / len(points) for one in pulls]
    return pulls


def largest_bolt_pull(points: Sequence[Point], edge: Point, pull: float, moments: Point) -> float:
    """In N. The plate tips about the edge of what bears on it, `edge` from the middle along X and Y.

    For each of the `moments` about X and Y, F = M·d_max / Σd², with d taken from that edge. The pattern is
    symmetric. A pull is shared equally; a push relieves one of the two moments.

    >>> largest_bolt_pull([(0, -100), (0, 100)], (50, 100), 20e3, (10e6, 0))
    60000.0
    """
    shares, reliefs = [], []
    for axis, moment in ((1, moments[0]), (0, moments[1])):
        arms = [max(0.0, point[axis] + edge[axis]) for point in points]
        per_moment = max(arms) / sum(arm**2 for arm in arms)
        shares.append(abs(moment) * per_moment)
        reliefs.append(min(abs(moment), max(0.0, -pull) * edge[axis]) * per_moment)
    return sum(shares) - max(reliefs) + max(0.0, pull) / len(points)


def bending_width(arm: float, edge: float, pitch: float) -> float:
    """The width of a flange or plate that bends under one bolt, `arm` from the web and `edge` from its tip.

    The least of the yield-line patterns of EN 1993-1-8, table 6.4: 2π·m, 4·m + 1.25·e, and, for the end
    bolt of a row, 2·m + 0.625·e + p / 2.

    >>> bending_width(30, 40, 100)
    135.0
    """
    return min(math.tau * arm, 4 * arm + 1.25 * edge, 2 * arm + 0.625 * edge + pitch / 2)


def rocking_bolt_pull(points: Sequence[Point], moment: float) -> float:
    """FA = M y_max / Σy², in N, under a moment about X. A stiff, closed flange turns about its middle.

    >>> rocking_bolt_pull([(0, -100), (0, 100)], 1e6)
    5000.0
    """
    return abs(moment) * max(abs(y) for _, y in points) / sum(y**2 for _, y in points)


def largest_bolt_shear(points: Sequence[Point], force: float, torque: float) -> float:
    """FQ = F / n + T / Σr, in N, with r from the origin. Every bolt's friction resists the torque in full.

    >>> largest_bolt_shear([(0, -100), (0, 100)], 2000, 1e6)
    6000.0
    """
    twisted = abs(torque) / sum(math.hypot(*point) for point in points) if torque else 0.0
    return abs(force) / len(points) + twisted


def prying_lever(flange: Flange, width: float, joint_inertia: float) -> float:
    """From the bolt to where the flange's moment is zero, in mm: (m²/2 + m c) / (m + c + β E I).

    A strip of I = b t³ / 12 runs the arm m and the length c beyond it. At the bolt it is held by the pressed
    body, which turns by β = t / (2 E IBers) between the interface and the strip's middle. A thin flange
    gives m / 2, as a beam that is fixed at both ends; a thick one hardly pries.

    >>> round(prying_lever(Flange(thickness=2, arm=40, edge=30), 80, 1e5), 1)
    20.0
    >>> round(prying_lever(Flange(thickness=40, arm=40, edge=30), 80, 1e5), 1)
    6.4
    """
    arm, beyond, thickness = max(0.0, flange.arm), flange.beyond, flange.thickness
    turning = thickness / 2 / joint_inertia * width * thickness**3 / 12
    return arm * (arm / 2 + beyond) / (arm + beyond + turning)


def pried(
    joint: PreloadedJoint, flanges: Sequence[Flange], *, face: float, thinnest: float, pitch: float
) -> PreloadedJoint:
    """`joint` under the flange that pries most. `face` bears on the plates; `thinnest` is hmin.

    The pressure reaches no further than the limit size G, nor on one side further than on the other.
    Only that much of the interface counts.
    """
    limit = limit_size(face, thinnest, tapped=joint.tapping is not None)
    reach, hole = min(limit, face + thinnest), joint.plates.hole
    width = max(face, min(reach, *(2 * flange.edge for flange in flanges)))
    along = max(face, min(reach, pitch))
    inertia = along * width**3 / 12
    holding = joint.body.inertia(0.0, inertia)
    # A bolt's pull spreads through the flange at 45°.
    lever = max(prying_lever(one, min(pitch, face + 2 * max(0.0, one.arm)), holding) for one in flanges)
    eccentricity = Eccentricity(
        arm=lever,
        offset=0.0,
        edge=width / 2,
        area=along * width - round_area(hole),
        inertia=inertia,
        width=width,
        limit=limit,
        assumed=True,
    )
    introduction = load_introduction((lever - joint.bolt.face / 2) / joint.plates.grip)
    return replace(joint, eccentricity=eccentricity, introduction=introduction)
