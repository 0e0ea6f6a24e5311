"""What a bearing must do, and its checks under loads."""

import math
from dataclasses import dataclass

from machwright.calc import Check, Load, bearings
from machwright.calc.bearing_life import life_exponent
from machwright.calc.bearing_loads import mean_load
from machwright.calc.bearings import AnyBearing
from machwright.calc.lubrication import GREASED_HOUSING, Lubrication
from machwright.model import Vector


@dataclass(frozen=True, kw_only=True)
class Service:
    """A bearing's `speed` in rpm, the `life` asked of it in h, and its `reliability` in %.

    Without a speed it stands or only rocks, and has its static checks alone. `shock` raises the static load.
    """

    speed: float = 0.0
    life: float = 20_000.0
    lubrication: Lubrication = GREASED_HOUSING
    reliability: float = 90.0
    vibrating: bool = False
    shock: float = 1.0
    static_safety: float = 2.0

    def checks(
        self,
        id: str,
        title: str,
        bearing: AnyBearing,
        *loads: Load,
        rotating: float = 0.0,
        least: float | None = None,
        peak: float | None = None,
    ) -> tuple[Check, ...]:
        """Under the worst of `loads`, whose Z is the axis. A bearing takes no moment: only forces count.

        A `rotating` force, in N, turns in step with their swing. `least` and `peak` are the ends of the
        radial load's range, where that reaches beyond the loads.
        """
        ends = [end.force for load in loads for end in load.extremes]
        axial = max(abs(force[2]) for force in ends)
        if peak is None:
            peak = rotating + max(math.hypot(*force[:2]) for force in ends)
        if not self.speed:
            radial, axial = self.shock * peak, self.shock * axial
            static = bearings.static_check(
                id, title, bearing, load=radial, axial=axial, safety_needed=self.static_safety
            )
            return (
                static,
                *(bearings.axial_check(id, title, bearing, load=radial, axial=axial) if axial else ()),
            )
        exponent, swings = life_exponent(bearing.family), [_along_swing(load) for load in loads]
        if least is None:
            least = min(_least(steady, shaking, rotating) for steady, shaking in swings)
        return bearings.bearing_checks(
            id,
            title,
            bearing,
            load=max(
                mean_load(exponent, steady=steady, rotating=rotating, shaking=shaking)
                for steady, shaking in swings
            ),
            least_load=least,
            peak_load=peak,
            axial=axial,
            speed_rpm=self.speed,
            life=self.life,
            lubrication=self.lubrication,
            reliability=self.reliability,
            vibrating=self.vibrating,
            shock=self.shock,
            static_safety=self.static_safety,
        )


STANDING = Service()


def _along_swing(load: Load) -> tuple[tuple[float, float], float]:
    """The radial mean across and along the swing, and the swing's amplitude."""
    (x, y), (swing_x, swing_y) = _radial(load.force), _radial(load.force_amplitude)
    if not (amplitude := math.hypot(swing_x, swing_y)):
        return (x, y), 0.0
    return ((x * swing_y - y * swing_x) / amplitude, (x * swing_x + y * swing_y) / amplitude), amplitude


def _least(steady: tuple[float, float], shaking: float, rotating: float) -> float:
    across, along = steady
    if rotating:
        return max(rotating - math.hypot(across, along), math.hypot(across, along) - rotating - shaking, 0.0)
    return math.hypot(across, max(abs(along) - shaking, 0.0))


def _radial(force: Vector) -> tuple[float, float]:
    return force[0], force[1]
