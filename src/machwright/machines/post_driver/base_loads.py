"""How one load case runs through the base: slew drive, bearings, axle, frame and hitch."""

import math
from dataclasses import dataclass

import numpy as np

from machwright.calc.bearings import friction_torque
from machwright.calc.constants import GRAVITY
from machwright.calc.cylinders import oil_flow
from machwright.calc.frame import Frame
from machwright.calc.frame_analysis import (
    LoadCase,
    PlacedFrame,
    PointLoad,
    Structure,
    Support,
    Weight,
    analyse,
)
from machwright.calc.frame_analysis.mesh import Array
from machwright.calc.shaft import Force as ShaftLoad
from machwright.calc.shaft import LoadedShaft
from machwright.calc.weld_fatigue import Life
from machwright.machines.post_driver.base_layout import BAR, POST, BaseLayout
from machwright.machines.post_driver.cases import Case, Load
from machwright.model.placement import ORIGIN, Placement, Vector, X, Y, Z, add, scale
from machwright.standards.catalogues import catalogue_cache

# The slew reaches this speed, in °/s, in this time, in s.
SLEW_SPEED, RUN_UP = 15.0, 2.0
BUSH_FRICTION = 0.3
# Of the thrust bush, in mm, before the base is sized.
_LIKELY_RADIUS = 40.0
# One cylinder must slew at its worst lever, against its seals; at that setting both stall at their best.
_STALL_OVER_WORK = 2.8


@dataclass(frozen=True)
class BaseLoads:
    """In the world's axes. The better placed cylinder is taken to turn the tube alone."""

    on_tube: Load
    slew_torque: float
    # In N: its size; as it acts on the crank; and on which side (±Y) that cylinder lies.
    slew_force: float
    on_crank: Vector
    side: int
    # The bearings' forces on the axle, the lower first, and the lugs' reactions.
    axle: LoadedShaft
    life: Life | None = None
    # The other cylinder's force on the crank, where both stall.
    from_other: Vector = ORIGIN

    @property
    def on_lugs(self) -> tuple[Vector, Vector]:
        """The lower lug carries the tube; the upper holds it down, if it is ever lifted."""
        (lower, upper), weight = self.axle.reactions, self.on_tube.force[2]
        return (-lower.x, -lower.y, min(weight, 0.0)), (-upper.x, -upper.y, max(weight, 0.0))


def base_loads(base: BaseLayout, case: Case) -> BaseLoads:
    on_tube = case.on_tube.placed(Placement.turned(case.slew))
    idle = _on_bearings(base, on_tube)
    bush_radius = (base.tube_diameter + base.bearing.bore) / 4
    torque = (
        _slewing_torque(case, bush_radius)
        + sum(friction_torque(base.bearing.family, base.bearing.bore, load.resultant) for load in idle)
        + abs(on_tube.moment[2])
    )
    side = max((1, -1), key=lambda side: abs(base.crank.lever(side * case.slew)))
    force = torque / abs(base.crank.lever(side * case.slew))
    x, y = base.crank.direction(side * case.slew)
    # It pushes or pulls, whichever adds to the load of the bearing beside it.
    on_crank = scale((x, side * y, 0.0), math.copysign(force, x * idle[0].x + side * y * idle[0].y))
    bearings = _on_bearings(base, on_tube + Load.at((0.0, 0.0, base.bar_level), on_crank))
    return BaseLoads(
        on_tube, torque, force, on_crank, side, LoadedShaft(base.lug_levels, bearings), case.life
    )


def stalled_loads(base: BaseLayout, case: Case, force: float) -> BaseLoads:
    """Both cylinders turn the tube one way with `force`, and a couple holds it."""
    on_crank, torque = [], 0.0
    for side in (1, -1):
        (x, y), lever = base.crank.direction(side * case.slew), side * base.crank.lever(side * case.slew)
        on_crank.append(scale((x, side * y, 0.0), force * math.copysign(1, lever)))
        torque += force * abs(lever)
    on_tube = case.on_tube.placed(Placement.turned(case.slew)) + Load(moment=scale(Z, -torque))
    bearings = _on_bearings(base, on_tube + Load.at((0.0, 0.0, base.bar_level), add(*on_crank)))
    axle = LoadedShaft(base.lug_levels, bearings)
    return BaseLoads(on_tube, torque, abs(force), on_crank[0], 1, axle, from_other=on_crank[1])


def stall_torque(case: Case) -> float:
    """In N·mm: about what the slew gives at the least setting that lets it work. For sizing only."""
    return _STALL_OVER_WORK * _slewing_torque(case, _LIKELY_RADIUS)


def _slewing_torque(case: Case, bush_radius: float) -> float:
    run_up = 1000 * case.slew_inertia * math.radians(SLEW_SPEED) / RUN_UP
    return run_up + BUSH_FRICTION * abs(case.on_tube.force[2]) * bush_radius


def slew_flow(base: BaseLayout) -> float:
    """In l/min, for the slew's speed at rest: one cylinder pushes, and the other pulls."""
    cylinder = base.slew_cylinder
    return oil_flow(cylinder.area + cylinder.annulus, abs(base.crank.lever(0)) * math.radians(SLEW_SPEED))


def _on_bearings(base: BaseLayout, load: Load) -> tuple[ShaftLoad, ShaftLoad]:
    lower, upper = base.bearing_levels
    about_x, about_y, _ = load.about((0.0, 0.0, lower))
    x, y = about_y / base.bearing_spacing, -about_x / base.bearing_spacing
    return ShaftLoad(lower, load.force[0] - x, load.force[1] - y), ShaftLoad(upper, x, y)


def on_hitch(base: BaseLayout, loads: BaseLoads) -> tuple[Vector, Vector]:
    """The force, and its moment about the middle of the lower pins."""
    own = Load.at((base.frame_x, 0.0, base.bar_level), (0.0, 0.0, -GRAVITY * base.fixed_mass))
    total = loads.on_tube + own
    return total.force, total.about(base.lower_hitch)


def member_forces(base: BaseLayout, loads: BaseLoads) -> dict[str, tuple[Array, Array]]:
    """Each member's stations, and its six section forces there."""
    points = (
        *((0.0, 0.0, level) for level in base.lug_levels),
        *((base.crank.anchor[0], side * base.crank.anchor[1], base.bar_level) for side in (1, -1)),
    )
    hitch = tuple(add(base.lower_hitch, point) for point in base.hitch.points)
    on_anchors = [scale(loads.on_crank if side == loads.side else loads.from_other, -1) for side in (1, -1)]
    factors = np.array([*np.ravel([*loads.on_lugs, *on_anchors]), 1.0])
    return {
        name: (stations, units @ factors)
        for name, (stations, units) in _unit_forces(base.frame, points, hitch).items()
    }


@catalogue_cache(32)
def _unit_forces(
    frame: Frame, points: tuple[Vector, ...], hitch: tuple[Vector, ...]
) -> dict[str, tuple[Array, Array]]:
    """For 1 N along each axis at each point, and for the frame's weight. Any pose is a sum of these."""
    cases = [
        LoadCase(f"point {number} along {axis}", (PointLoad(point, axis, on=f"base/{member}"),))
        for number, (point, member) in enumerate(zip(points, (BAR, POST, BAR, BAR), strict=True))
        for axis in (X, Y, Z)
    ]
    cases.append(LoadCase("weight", (Weight(),)))
    supports = tuple(
        Support(f"link {number}", point, holds, f"base/{member}")
        for number, (point, holds, member) in enumerate(
            zip(hitch, ("x y z", "x z", "x"), (BAR, BAR, POST), strict=True)
        )
    )
    solution = analyse(Structure((PlacedFrame("base", frame),), supports, tuple(cases)))
    names = [case.name for case in cases]
    return {
        member.name: (
            solution.member(f"base/{member.name}").stations,
            np.moveaxis(solution.forces(f"base/{member.name}", names), 0, -1),
        )
        for member in frame.members
    }
