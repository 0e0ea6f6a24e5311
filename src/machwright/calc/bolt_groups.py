"""How the bolts of an end plate share its load, and how a plate that bends pries at them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from machwright.calc.joint_compliance import limit_size, load_introduction
from machwright.calc.preloaded_joint import Eccentricity, PreloadedJoint
from machwright.calc.sections import round_area

Point = tuple[float, float]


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
