"""Chooses and checks the power unit and the pipes of a cylinder that cycles against a spring."""

from dataclasses import dataclass, replace

from machwright.calc import circuits as calc
from machwright.calc.check import Check, Checks, Quantity, Term
from machwright.calc.cylinders import EFFICIENCY, oil_flow, pressure_for
from machwright.calc.routes import Route
from machwright.elements.hydraulics.choices import CircuitChoices
from machwright.elements.hydraulics.power_unit import PowerUnit
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import material
from machwright.standards.motors import POWERS
from machwright.standards.piping import TUBE_STEEL, TubeRow, tube_row, tube_rows

# Sizes to ask a supplier for: usual displacements in cm³, and litres.
_PUMPS = (0.25, 0.5, 1, 1.6, 2, 2.5, 3.1, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125)
_LARGE_PUMPS = (160, 200, 250)
_TANKS = (10, 20, 30, 40, 63, 100, 160, 250, 400, 630, 800, 1000, 1250)
_DWELL_MINUTES = 3.0
_HOTTEST = 60.0
_COOLED_TO = 50.0
_FASTEST_OIL = 6.0
_WALL_SAFETY = 1.5
# What the wall's tolerance leaves of it.
_THINNEST_WALL = 0.9
_TITLE = "Hydraulics"


@dataclass(frozen=True)
class CircuitDuty:
    """A piston of `area` pushes with up to `force` over `travel`. `pressure_bar` is the relief setting."""

    force: float
    area: float
    travel: float
    cycles_per_minute: float
    pressure_bar: float
    # Audits a design whose heat balance counts only the spilt oil.
    spill_only: bool = False

    @property
    def speed(self) -> float:
        return calc.piston_speed(self.travel, self.cycles_per_minute)

    @property
    def flow(self) -> float:
        return oil_flow(self.area, self.speed) / calc.CYLINDER_VOLUMETRIC


def size_power_unit(choose: Chooser, duty: CircuitDuty, pins: CircuitChoices) -> PowerUnit:
    pumps = (*_PUMPS, *_LARGE_PUMPS)
    pump = choose.first("pump", pumps, lambda size: [_flow_check(duty, size)], pinned=pins.pump_displacement)
    motor = choose.first(
        "pump motor", POWERS, lambda power: [_motor_check(duty, pump, power)], pinned=pins.motor_power
    )
    tank = choose.first("oil tank", _TANKS, lambda size: [_tank_check(pump, size)], pinned=pins.tank_volume)
    heat, area, needed = _heat(duty, pump), calc.tank_area(tank), 0.0
    if calc.oil_temperature(heat, area) > _HOTTEST:
        needed = heat / (_COOLED_TO - calc.AMBIENT) - calc.TANK_TRANSFER * area
    cooler = choose.at_least("oil cooler", needed, step=5, pinned=pins.cooler)
    return PowerUnit(pump, motor, tank, cooler, duty.pressure_bar)


def size_tube(choose: Chooser, unit: PowerUnit, length: float, bends: int, pins: CircuitChoices) -> TubeRow:
    """The narrowest for a pair of pipes that have this `length` and so many `bends` between them."""
    pinned = tube_row(pins.pipe) if pins.pipe else None
    return choose.first("pipe", tube_rows(), lambda row: tube_checks(unit, row, length, bends), pinned=pinned)


def power_unit_checks(duty: CircuitDuty, unit: PowerUnit) -> list[Check]:
    whole = (
        "Steady heat balance of all the pump's power, as the spring gives its work back; leaves out pauses"
    )
    heat = [_heat_check(_shaft_power(duty, unit.displacement), unit, whole)]
    if duty.spill_only:
        pinned = "Steady heat balance of the spilt oil alone, as pinned; leaves out the throttled work"
        heat = [
            _heat_check(_heat(duty, unit.displacement), unit, pinned),
            replace(
                heat[0],
                id="hydraulics.whole_heat",
                title=f"{heat[0].title}, from all the heat",
                advisory=True,
            ),
        ]
    return [
        _flow_check(duty, unit.displacement),
        _motor_check(duty, unit.displacement, unit.power),
        _tank_check(unit.displacement, unit.tank),
        *heat,
    ]


def _heat_check(heat: float, unit: PowerUnit, method: str) -> Check:
    area = calc.tank_area(unit.tank)
    return Checks("hydraulics", _TITLE, method)(
        "oil_temperature",
        "oil temperature",
        (calc.oil_temperature(heat, area, unit.cooler), "at most", _HOTTEST, "degC"),
        "T = T0 + P / (k·A + C)",
        Term("T0", calc.AMBIENT, "degC"),
        Term("P", heat, "W"),
        Term("k", calc.TANK_TRANSFER, "W/m²K"),
        Term("A", area, "m²"),
        Term("C", unit.cooler, "W/K"),
    )


def tube_checks(unit: PowerUnit, tube: TubeRow, length: float, bends: int) -> list[Check]:
    flow, pressure, strength = unit.flow, unit.pressure_bar, material(TUBE_STEEL).yield_strength
    stream = (Term("Qp", flow, "l/min"), Term("d", tube.bore, "mm"))
    stress = calc.wall_stress(pressure, tube.diameter, _THINNEST_WALL * tube.wall)
    return [
        Checks("hydraulics", _TITLE, "Usual limit of a pressure line; leaves out noise")(
            "oil_speed",
            "oil speed in the pipes",
            (calc.oil_speed(flow, tube.bore), "at most", _FASTEST_OIL, "m/s"),
            "w = 4·Qp / (π·d²)",
            *stream,
        ),
        Checks("hydraulics", _TITLE, "Darcy and Weisbach, both pipes, VG 46 at 40 °C; leaves out cold oil")(
            "pipe_loss",
            "pressure lost in the pipes",
            (_loss(unit, tube, length, bends), "at most", calc.PIPE_LOSS_SHARE * pressure, "bar"),
            f"Δp = (λ·L / d + Σζ)·ρ·w² / 2 ≤ {calc.PIPE_LOSS_SHARE:g}·p",
            Term("λ", calc.friction_factor(calc.reynolds_number(flow, tube.bore))),
            Term("L", length, "mm"),
            Term("d", tube.bore, "mm"),
            Term("Σζ", _loss_factors(bends), assumed=True),
            Term("ρ", calc.OIL_DENSITY, "kg/m³"),
            Term("w", calc.oil_speed(flow, tube.bore), "m/s"),
            Term("p", pressure, "bar"),
        ),
        Checks("hydraulics", _TITLE, "After DIN 2413, pulsating pressure; leaves out peaks and bends")(
            "pipe_wall",
            "stress in the pipes' wall",
            (stress, "at most", strength / _WALL_SAFETY, "MPa"),
            "σ = p·(D + c·s) / (2·c·s) ≤ Re / S",
            Term("p", pressure / 10, "MPa"),
            Term("D", tube.diameter, "mm"),
            Term("s", tube.wall, "mm"),
            Term("c", _THINNEST_WALL),
            Term("Re", strength, "MPa"),
            Term("S", _WALL_SAFETY),
        ),
        Checks("hydraulics", _TITLE, f"ISO 8434-1, series {tube.series}; leaves out pressure peaks")(
            "fittings",
            "pressure on the fittings",
            (pressure, "at most", tube.rated_pressure, "bar"),
            "p ≤ PN",
            Term("p", pressure, "bar"),
            Term("PN", tube.rated_pressure, "bar"),
        ),
    ]


def pressure_check(duty: CircuitDuty, unit: PowerUnit, tube: TubeRow, length: float, bends: int) -> Check:
    loss = _loss(unit, tube, length, bends)
    needed = pressure_for(duty.force / EFFICIENCY, duty.area) + loss + calc.VALVE_LOSS
    return Checks("hydraulics", _TITLE, "Pressure at full force and speed; leaves out cold oil")(
        "pressure",
        "pressure needed at the pump",
        (needed, "at most", duty.pressure_bar, "bar"),
        "F / (η·A) + Δp + Δpv ≤ p",
        Term("F", duty.force, "N"),
        Term("η", EFFICIENCY, assumed=True),
        Term("A", duty.area, "mm²"),
        Term("Δp", loss, "bar"),
        Term("Δpv", calc.VALVE_LOSS, "bar", assumed=True),
    )


def route_checks(id: str, title: str, tube: TubeRow, route: Route) -> list[Check]:
    """Whether the pipe can be bent and its nuts put on."""
    check, straights = Checks(id, title, "Tube-bending practice; leaves out spring-back"), route.straights
    checks = [
        check(
            "ends",
            "shorter straight end",
            (min(straights[0], straights[-1]), "at least", tube.least_end, "mm"),
            "l ≥ 2·m + t",
            Term("m", tube.nut_length, "mm"),
            Term("t", tube.seat_depth, "mm"),
        )
    ]
    if between := straights[1:-1]:
        checks.append(
            check(
                "straights",
                "shortest straight between bends",
                (min(between), "at least", tube.least_straight, "mm"),
                "l ≥ 2·D",
                Term("D", tube.diameter, "mm"),
            )
        )
    return checks


def circuit_values(duty: CircuitDuty, unit: PowerUnit) -> dict[str, Quantity]:
    heat, area = _heat(duty, unit.displacement), calc.tank_area(unit.tank)
    return {
        "piston_speed": Quantity(duty.speed, "mm/s"),
        "cylinder_flow": Quantity(oil_flow(duty.area, duty.speed), "l/min"),
        "pump_displacement": Quantity(unit.displacement, "cm³"),
        "pump_flow": Quantity(unit.flow, "l/min"),
        "work_power": Quantity(calc.work_power(duty.force, duty.speed), "W"),
        "pump_power": Quantity(_shaft_power(duty, unit.displacement), "W"),
        "motor_power": Quantity(unit.power, "kW"),
        "tank_volume": Quantity(unit.tank, "l"),
        "oil_cooler": Quantity(unit.cooler, "W/K"),
        "oil_temperature": Quantity(calc.oil_temperature(heat, area, unit.cooler), "degC"),
    }


def _shaft_power(duty: CircuitDuty, displacement: float) -> float:
    """Flow regulators set the speed, so the pump always works against the relief valve."""
    return calc.oil_power(calc.pump_flow(displacement), duty.pressure_bar) / calc.PUMP_OVERALL


def _heat(duty: CircuitDuty, displacement: float) -> float:
    if duty.spill_only:
        return calc.oil_power(max(0.0, calc.pump_flow(displacement) - duty.flow), duty.pressure_bar)
    return _shaft_power(duty, displacement)


def _loss_factors(bends: int) -> float:
    return bends * calc.BEND_FACTOR + 4 * calc.FITTING_FACTOR


def _loss(unit: PowerUnit, tube: TubeRow, length: float, bends: int) -> float:
    return calc.pipe_loss(unit.flow, tube.bore, length, _loss_factors(bends))


def _flow_check(duty: CircuitDuty, displacement: float) -> Check:
    return Checks("hydraulics", _TITLE, "Fixed pump, out and back at one speed; leaves out wear")(
        "flow",
        "pump flow",
        (calc.pump_flow(displacement), "at least", duty.flow, "l/min"),
        "Qp = Vg·n·ηp ≥ A·v / ηc, v = 2·s·f",
        Term("Vg", displacement, "cm³"),
        Term("n", calc.MOTOR_SPEED, "rpm"),
        Term("ηp", calc.PUMP_VOLUMETRIC),
        Term("A", duty.area, "mm²"),
        Term("v", duty.speed, "mm/s"),
        Term("ηc", calc.CYLINDER_VOLUMETRIC),
        Term("s", duty.travel, "mm"),
        Term("f", duty.cycles_per_minute, "1/min"),
    )


def _motor_check(duty: CircuitDuty, displacement: float, power: float) -> Check:
    return Checks("hydraulics", _TITLE, "The pump's whole flow at the relief setting; leaves out starting")(
        "motor",
        "motor power",
        (_shaft_power(duty, displacement) / 1000, "at most", power, "kW"),
        "P = p·Qp / η",
        Term("p", duty.pressure_bar, "bar"),
        Term("Qp", calc.pump_flow(displacement), "l/min"),
        Term("η", calc.PUMP_OVERALL),
    )


def _tank_check(displacement: float, volume: float) -> Check:
    flow = calc.pump_flow(displacement)
    return Checks(
        "hydraulics", _TITLE, "Usual dwell time for air to leave the oil; leaves out the rod's volume"
    )(
        "tank",
        "oil in the tank",
        (volume, "at least", _DWELL_MINUTES * flow, "l"),
        "V ≥ t·Qp",
        Term("t", _DWELL_MINUTES, "min"),
        Term("Qp", flow, "l/min"),
    )
