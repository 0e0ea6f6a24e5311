"""Pairs of counter-rotating eccentrics that shake a free body along one line.

The body hangs free: neither soil nor springs act on it. An eccentric moment K is in kg·mm.
"""

import math

# 1 N is 1000 kg·mm/s².
MM_PER_M = 1000.0


def angular_speed(speed_rpm: float) -> float:
    """ω = 2π n / 60, in rad/s.

    >>> round(angular_speed(1570), 1)
    164.4
    """
    return speed_rpm * math.pi / 30


def dynamic_force(eccentric_moment: float, speed_rpm: float) -> float:
    """F = K ω², in N.

    >>> round(dynamic_force(4214, 1570))
    113907
    """
    return eccentric_moment * angular_speed(speed_rpm) ** 2 / MM_PER_M


def eccentric_moment_needed(force: float, speed_rpm: float) -> float:
    """K = F / ω², in kg·mm.

    >>> round(eccentric_moment_needed(900e3, 1570))
    33296
    """
    return force * MM_PER_M / angular_speed(speed_rpm) ** 2


def amplitude(eccentric_moment: float, mass: float) -> float:
    """A = 2 K / M, peak to peak, in mm. `mass` is all that vibrates.

    >>> amplitude(30000, 12000)
    5.0
    """
    return 2 * eccentric_moment / mass


def peak_torque(eccentric_moment: float, speed_rpm: float, mass: float) -> float:
    """T = (K ω)² / 2M, in N·mm, on all eccentrics together (Požega 2023, eq. 8). Friction comes on top.

    >>> round(peak_torque(33712, 1570, 13700) / 1000)
    1121
    """
    return dynamic_force(eccentric_moment, speed_rpm) * eccentric_moment / (2 * mass)


def power(torque: float, speed_rpm: float) -> float:
    """P = T ω, in W, from a torque in N·mm.

    >>> round(power(195_000, 1470))
    30018
    """
    return torque * angular_speed(speed_rpm) / MM_PER_M
