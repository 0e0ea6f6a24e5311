"""Hydraulic cylinders: force, flow and the pressure that a relief valve may let through."""

import math

# What the seals leave of the pressure's force.
EFFICIENCY = 0.9
# In bar: a relief valve cannot be set much lower.
LEAST_SETTING = 5.0
_BAR_PER_MPA = 10


def cylinder_force(area: float, pressure_bar: float) -> float:
    """F = p A, in N, without friction.

    >>> cylinder_force(500, 160)
    8000.0
    """
    return area * pressure_bar / _BAR_PER_MPA


def pressure_for(force: float, area: float) -> float:
    """p = F / A, in bar."""
    return _BAR_PER_MPA * force / area


def oil_flow(area: float, speed: float) -> float:
    """Q = A v, in l/min, for a speed in mm/s.

    >>> oil_flow(500, 100)
    3.0
    """
    return area * speed * 60 / 1e6


def relief_pressure(area: float, supply_bar: float, *force_limits: float) -> float:
    """The highest setting, in tenths of a bar, at which a stalled piston stays under every limit.

    >>> relief_pressure(1963.5, 160, 1889.2)
    9.6
    """
    highest = min([supply_bar, *(pressure_for(limit, area) for limit in force_limits)])
    return math.floor(10 * highest + 1e-9) / 10
