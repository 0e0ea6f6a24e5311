"""How a plate that bends pries at its bolts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from machwright.calc.joint_compliance import limit_size, load_introduction
from machwright.calc.preloaded_joint import Eccentricity, PreloadedJoint
from machwright.calc.sections import round_area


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


def bending_width(arm: float, edge: float, pitch: float) -> float:
    """The width of a flange or plate that bends under one bolt, `arm` from the web and `edge` from its tip.

    The least of the yield-line patterns of EN 1993-1-8, table 6.4: 2π·m, 4·m + 1.25·e, and, for the end
    bolt of a row, 2·m + 0.625·e + p / 2.

    >>> bending_width(30, 40, 100)
    135.0
    """
    return min(math.tau * arm, 4 * arm + 1.25 * edge, 2 * arm + 0.625 * edge + pitch / 2)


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
