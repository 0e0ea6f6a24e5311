"""Bringing a rigid drive train up to speed at an even rate."""

from machwright.calc.exciter import angular_speed


def run_up_torque(inertia: float, speed_rpm: float, time: float) -> float:
    """T = J ω / t, in N·m, from kg·m² and s.

    >>> round(run_up_torque(7.175, 1000, 5), 2)
    150.27
    """
    return inertia * angular_speed(speed_rpm) / time


def run_up_power(inertia: float, speed_rpm: float, time: float) -> float:
    """P = T ω at the end of the run-up, in kW.

    >>> round(run_up_power(7.175, 1000, 5), 3)
    15.737
    """
    return run_up_torque(inertia, speed_rpm, time) * angular_speed(speed_rpm) / 1000
