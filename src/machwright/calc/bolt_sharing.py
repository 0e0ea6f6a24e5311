"""How a pattern of bolts shares a load."""

import math
from collections.abc import Sequence
from dataclasses import replace

from machwright.calc.load import Load
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.vectors import ORIGIN, Vector, add, scale

Point = tuple[float, float]

# From a bolt to a plate's edge, in diameters of the hole: the least of EN 1993-1-8.
EDGE_DISTANCE = 1.2
# In diameters of the hole: the radius at which the friction under a single bolt acts.
_FRICTION_RADIUS = 0.55
# In N, or in mm²: what is left of nothing after a turn of the axes.
_NOISE = 1e-6


class BoltGroup:
    """Bolts at `points` of the XY plane, in holes of diameter `hole`, under a stiff part. +Z pulls.

    The part tips about the `edge` of what bears, which is so far from the bolts' middle along X and Y:
    F = M·d / Σd², with d from that edge. Without one it stays closed, and rocks about the middle:
    F = M·y / Σy². Friction carries the torque, T / Σr, and the side force unless a `spigot` does.

    >>> group = BoltGroup([(0, -100), (0, 100)], 13)
    >>> bolt, *_ = group.worst(Load((2000, 0, 8000), (1e6, 0, 1e6)).pulsating())
    >>> bolt.axial, bolt.least_axial, bolt.transverse
    (9000.0, 0.0, 6000.0)
    """

    def __init__(
        self, points: Sequence[Point], hole: float, edge: Point | None = None, *, spigot: bool = False
    ) -> None:
        x, y = (sum(each) / len(points) for each in zip(*points, strict=True))
        self._middle, self._points = (x, y, 0.0), [(point[0] - x, point[1] - y) for point in points]
        self._hole, self._edge, self._spigot = hole, edge, spigot
        self._radii = sum(math.hypot(*point) for point in self._points) or _FRICTION_RADIUS * hole
        self._tipped: dict[tuple[int, bool], list[float]] = {}

    def worst(self, load: Load) -> list[BoltLoad]:
        """What a load asks of the bolt that is pulled most, and of the one that swings most."""
        states = self._states(load)
        shear = max(self._shear(*state) for state in states)
        ranges = [(max(own), min(own)) for own in zip(*(self._pulls(*one) for one in states), strict=True)]
        widest = max(ranges, key=lambda one: (one[0] - one[1], one[0]))
        return [
            BoltLoad(
                axial=most,
                least_axial=least if most - least > _NOISE else None,
                transverse=shear if shear > _NOISE else None,
                cycles=load.cycles,
            )
            for most, least in dict.fromkeys((max(ranges), widest))
        ]

    def largest_pull(self, load: Load) -> float:
        """On any one bolt, in N. No push is counted on."""
        return max(0.0, *(max(self._pulls(*state)) for state in self._states(load)))

    def _states(self, load: Load) -> list[tuple[Vector, Vector]]:
        """Force and moment about the middle, at both ends of the swing and where a moment turns round.

        A part that tips pulls at a bolt either way, and lets it go between.
        """
        if (load.at or ORIGIN) != self._middle:
            load = replace(load, at=load.at or ORIGIN).about(self._middle)
        if not load.swings:
            return [(load.force, load.moment)]
        moments = zip(load.moment[:2], load.moment_amplitude[:2], strict=True)
        turns = [-mean / amplitude for mean, amplitude in moments if abs(mean) < abs(amplitude)]
        return [
            (
                add(load.force, scale(load.force_amplitude, at)),
                add(load.moment, scale(load.moment_amplitude, at)),
            )
            for at in (1.0, -1.0, *turns)
        ]

    def _shear(self, force: Vector, moment: Vector) -> float:
        side = 0.0 if self._spigot else math.hypot(*force[:2])
        return side / len(self._points) + abs(moment[2]) / self._radii

    def _pulls(self, force: Vector, moment: Vector) -> list[float]:
        if not (moment[0] or moment[1]):
            return [force[2] / len(self._points)] * len(self._points)
        # The moment about Y lifts the side at −X.
        lifting = (-moment[1], moment[0])
        return (
            self._tipping(self._edge, force[2], lifting) if self._edge else self._rocking(force[2], lifting)
        )

    def _tipping(self, edge: Point, pull: float, lifting: Point) -> list[float]:
        """A push relieves the moment that gains most by it. What is left of it beyond both is shared."""
        push, count, moments = max(0.0, -pull), len(self._points), [abs(one) for one in lifting]
        shares = [self._shares(edge, axis, forwards=lifting[axis] > 0) for axis in (0, 1)]
        if push:
            reliefs = [min(moments[axis], push * edge[axis]) for axis in (0, 1)]
            axis = max((0, 1), key=lambda axis: reliefs[axis] * max(shares[axis]))
            moments[axis] -= reliefs[axis]
            if not any(moments):
                return [(reliefs[axis] / edge[axis] - push) / count] * count
        return [
            moments[0] * x + moments[1] * y + max(0.0, pull) / count for x, y in zip(*shares, strict=True)
        ]

    def _shares(self, edge: Point, axis: int, *, forwards: bool) -> list[float]:
        """Each bolt's pull under a unit moment that lifts one end of an axis."""
        if (axis, forwards) not in self._tipped:
            arms = [max(0.0, (1 if forwards else -1) * point[axis] + edge[axis]) for point in self._points]
            arms = arms if any(arms) else [EDGE_DISTANCE * self._hole] * len(arms)
            squares = sum(arm**2 for arm in arms)
            self._tipped[axis, forwards] = [arm / squares for arm in arms]
        return self._tipped[axis, forwards]

    def _rocking(self, pull: float, lifting: Point) -> list[float]:
        """About each principal axis. About a single row the part tips, at the least edge distance."""
        points, count = self._points, len(self._points)
        product, excess = sum(x * y for x, y in points), sum(x**2 - y**2 for x, y in points)
        angle = math.atan2(2 * product, excess) / 2 if abs(product) > _NOISE else 0.0
        pulls = [pull / count] * count
        for dx, dy in ((math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))):
            moment, arms = lifting[0] * dx + lifting[1] * dy, [x * dx + y * dy for x, y in points]
            if (squares := sum(arm**2 for arm in arms)) > _NOISE:
                pulls = [one + moment * arm / squares for one, arm in zip(pulls, arms, strict=True)]
            else:
                pulls = [one + abs(moment) / (EDGE_DISTANCE * self._hole) / count for one in pulls]
        return pulls
