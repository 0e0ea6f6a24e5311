"""A mass on equal rubber isolators in shear, as one linear spring."""

import math

from machwright.calc.exciter import MM_PER_M


def natural_frequency(stiffness: float, mass: float) -> float:
    """f0 = √(k / m) / 2π, in Hz, from N/mm and kg.

    >>> round(natural_frequency(5600, 1680), 2)
    9.19
    """
    return math.sqrt(MM_PER_M * stiffness / mass) / (2 * math.pi)


def frequency_ratio(speed_rpm: float, stiffness: float, mass: float) -> float:
    """η = f / f0. A spring isolates from √2 on.

    >>> round(frequency_ratio(1570, 5600, 1680), 2)
    2.85
    """
    return speed_rpm / 60 / natural_frequency(stiffness, mass)


def transmissibility(frequency_ratio: float, damping: float = 0.05) -> float:
    """V = √((1 + (2Dη)²) / ((1 − η²)² + (2Dη)²)): the share of motion or force that passes.

    >>> transmissibility(3, damping=0)
    0.125
    """
    damped = 2 * damping * frequency_ratio
    return math.hypot(1, damped) / math.hypot(1 - frequency_ratio**2, damped)
