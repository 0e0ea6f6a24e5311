"""How one load case runs through the base: slew drive, bearings, axle, frame and hitch."""

import math
from dataclasses import dataclass

from machwright.calc import Life, Load
from machwright.calc.bearings import friction_torque
from machwright.calc.cylinders import oil_flow
from machwright.calc.shaft import Force, LoadedShaft
from machwright.calc.vectors import add, opposite, scale
from machwright.elements.bearings import ThrustBush
from machwright.machines.post_driver.base import Base
from machwright.machines.post_driver.loads import Case
from machwright.model import ORIGIN, Placement, Port, Vector, Z

# The slew reaches this speed, in °/s, in this time, in s.
_SLEW_SPEED = 15.0
_RUN_UP = 2.0
# Of the thrust bush, in mm, before the base is sized.
_LIKELY_RADIUS = 40.0
# One cylinder must slew at its worst lever, against its seals; at that setting both stall at their best.
_STALL_OVER_WORK = 2.8


@dataclass(frozen=True)
class BaseLoads:
    """In the world's axes. The better placed cylinder is taken to turn the tube alone."""

    on_tube: Load
    slew_torque: float
    # In a cylinder, in N, and the side (±Y) that it lies on.
    slew_force: float
    side: int
    # From the cylinders at +Y and at −Y.
    on_crank: tuple[Vector, Vector]
    # The bearings' forces on the axle, the lower first, and the lugs' reactions.
    axle: LoadedShaft
    life: Life | None = None

    @property
    def on_lugs(self) -> tuple[Vector, Vector]:
        """The lower lug carries the tube; the upper holds it down, if it is ever lifted."""
        (lower, upper), weight = self.axle.reactions, self.on_tube.force[2]
        return (-lower.x, -lower.y, min(weight, 0.0)), (-upper.x, -upper.y, max(weight, 0.0))

    @property
    def on_frame(self) -> tuple[Vector, ...]:
        """At the axle's lugs, then at the cylinders' barrels."""
        return (*self.on_lugs, *map(opposite, self.on_crank))


def base_loads(base: Base, case: Case) -> BaseLoads:
    on_tube, row = Port(Placement.turned(case.slew)).gives(case.on_tube), base.bearing
    idle = _on_bearings(base, on_tube)
    rolling = sum(friction_torque(row.family, row.bore, load.resultant) for load in idle)
    torque = _slewing_torque(case, (base.tube_diameter + row.bore) / 4) + rolling + abs(on_tube.moment[2])
    side = max((1, -1), key=lambda side: abs(base.crank.lever(side * case.slew)))
    force, (x, y) = torque / abs(base.crank.lever(side * case.slew)), base.crank.direction(side * case.slew)
    # It pushes or pulls, whichever adds to the load of the bearing beside it.
    working = scale((x, side * y, 0.0), math.copysign(force, x * idle[0].x + side * y * idle[0].y))
    on_crank = (working, ORIGIN) if side > 0 else (ORIGIN, working)
    return BaseLoads(on_tube, torque, force, side, on_crank, _axle(base, on_tube, working), case.life)


def stalled_loads(base: Base, case: Case, force: float) -> BaseLoads:
    """Both cylinders turn the tube one way with `force`, and a couple holds it."""
    on_crank, torque = [], 0.0
    for side in (1, -1):
        (x, y), lever = base.crank.direction(side * case.slew), side * base.crank.lever(side * case.slew)
        on_crank.append(scale((x, side * y, 0.0), force * math.copysign(1, lever)))
        torque += force * abs(lever)
    on_tube = Port(Placement.turned(case.slew)).gives(case.on_tube) + Load(
        moment=scale(Z, -torque), at=ORIGIN
    )
    return BaseLoads(
        on_tube, torque, abs(force), 1, (on_crank[0], on_crank[1]), _axle(base, on_tube, add(*on_crank))
    )


def stall_torque(case: Case) -> float:
    """In N·mm: about what the slew gives at the least setting that lets it work. For sizing only."""
    return _STALL_OVER_WORK * _slewing_torque(case, _LIKELY_RADIUS)


def _slewing_torque(case: Case, bush_radius: float) -> float:
    run_up = 1000 * case.slew_inertia * math.radians(_SLEW_SPEED) / _RUN_UP
    return run_up + ThrustBush.FRICTION * abs(case.on_tube.force[2]) * bush_radius


def slew_flow(base: Base) -> float:
    """In l/min, for the slew's speed at rest: one cylinder pushes, and the other pulls."""
    cylinder = base.slew_cylinder
    return oil_flow(cylinder.area + cylinder.annulus, abs(base.crank.lever(0)) * math.radians(_SLEW_SPEED))


def on_hitch(base: Base, loads: BaseLoads) -> Load:
    """All of the machine, about the middle of the lower pins."""
    whole = loads.on_tube + Load.weight(base.fixed_mass, at=(base.frame_x, 0.0, base.bar_level))
    return Port(Placement(base.lower_hitch)).takes(whole)


def _axle(base: Base, on_tube: Load, on_crank: Vector) -> LoadedShaft:
    return LoadedShaft(
        base.lug_levels, _on_bearings(base, on_tube + Load(on_crank, at=(0.0, 0.0, base.bar_level)))
    )


def _on_bearings(base: Base, load: Load) -> tuple[Force, Force]:
    lower, upper = base.bearing_levels
    about_x, about_y, _ = load.about((0.0, 0.0, lower)).moment
    x, y = about_y / base.bearing_spacing, -about_x / base.bearing_spacing
    return Force(lower, load.force[0] - x, load.force[1] - y), Force(upper, x, y)
