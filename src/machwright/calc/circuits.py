"""A fixed pump that drives one cylinder to and fro: flow, power, heat, and the pipes' wall and loss.

Flows are in l/min, pressures in bar, powers in W and displacements in cm³.
"""

import math

from machwright.calc.sections import round_area

# These, the ambient and the tank's figures are Deak's (2022).
MOTOR_SPEED = 1450.0
CYLINDER_VOLUMETRIC = 0.98
PUMP_VOLUMETRIC = 0.95
PUMP_OVERALL = 0.9
AMBIENT = 25.0
TANK_TRANSFER = 11.0  # W/m²K, in still air
# Mineral oil of ISO VG 46 at 40 °C, in mm²/s and kg/m³.
VISCOSITY = 46.0
OIL_DENSITY = 870.0
# Assumed: the drop over the valves, the share of the pressure that the pipes may lose, and loss factors.
VALVE_LOSS = 4.0
PIPE_LOSS_SHARE = 0.05
BEND_FACTOR = 0.3
FITTING_FACTOR = 1.0
_LAMINAR_UP_TO = 2320


def piston_speed(travel: float, cycles_per_minute: float) -> float:
    """v = 2 s n / 60, in mm/s: out and back at one speed.

    >>> piston_speed(60, 5)
    10.0
    """
    return 2 * travel * cycles_per_minute / 60


def pump_flow(displacement: float) -> float:
    """Qp = Vg n ηv."""
    return displacement * MOTOR_SPEED * PUMP_VOLUMETRIC / 1000


def oil_power(flow: float, pressure: float) -> float:
    """P = Q p.

    >>> oil_power(6, 100)
    1000.0
    """
    return flow * pressure * 100 / 60


def work_power(force: float, speed: float) -> float:
    """P = F v / η: the least at the pump's shaft, if no oil were spilt or throttled."""
    return force * speed / 1000 / PUMP_OVERALL


def tank_area(volume: float) -> float:
    """In m², of a tank of `volume` litres that is similar to one of 20 l and 0.5 m²."""
    return 0.5 * math.pow(volume / 20, 2 / 3)


def oil_temperature(heat: float, area: float, cooler: float = 0.0) -> float:
    """T = T0 + P / (k A + C), in °C, once steady. `cooler` is in W/K."""
    return AMBIENT + heat / (TANK_TRANSFER * area + cooler)


def cylinder_pressure(setting: float) -> float:
    """What valves and pipes surely leave of the relief valve's setting, to size the cylinder with."""
    return (1 - PIPE_LOSS_SHARE) * setting - VALVE_LOSS


def oil_speed(flow: float, bore: float) -> float:
    """w = Q / A, in m/s."""
    return flow * 1000 / 60 / round_area(bore)


def reynolds_number(flow: float, bore: float) -> float:
    return 1000 * oil_speed(flow, bore) * bore / VISCOSITY


def friction_factor(reynolds: float) -> float:
    """Darcy's λ of a smooth tube: 64 / Re while laminar, then Blasius' 0.3164 / Re^0.25."""
    return 64 / reynolds if reynolds <= _LAMINAR_UP_TO else 0.3164 / math.pow(reynolds, 0.25)


def pipe_loss(flow: float, bore: float, length: float, factors: float = 0.0) -> float:
    """Δp = (λ L / d + Σζ) ρ w² / 2 (Darcy and Weisbach)."""
    resistance = friction_factor(reynolds_number(flow, bore)) * length / bore + factors
    return resistance * OIL_DENSITY * oil_speed(flow, bore) ** 2 / 2 / 1e5


def wall_stress(pressure: float, diameter: float, wall: float) -> float:
    """σ = p (D + s) / (2 s), in MPa: the form of DIN 2413 for pulsating pressure."""
    return pressure / 10 * (diameter + wall) / (2 * wall)
