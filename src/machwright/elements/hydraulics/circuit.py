"""Chooses and checks the power unit of one cylinder that goes out and back."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from machwright.calc import Check, Checks, Quantity, Term, circuits
from machwright.calc.cylinders import EFFICIENCY, oil_flow, pressure_for
from machwright.calc.routes import Route
from machwright.elements.hydraulics.choices import CircuitChoices
from machwright.elements.hydraulics.pipe_checks import Way, size_tube, tube_checks
from machwright.elements.hydraulics.sizing import Ram
from machwright.elements.hydraulics.unit import PowerUnit
from machwright.errors import require
from machwright.model import about
from machwright.sizing import Chooser
from machwright.standards.motors import POWERS
from machwright.standards.piping import TubeRow

# Sizes to ask a supplier for: usual displacements in cm³, and litres.
_PUMPS = (0.25, 0.5, 1, 1.6, 2, 2.5, 3.1, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125)
_LARGE_PUMPS = (160, 200, 250)
_TANKS = (10, 20, 30, 40, 63, 100, 160, 250, 400, 630, 800, 1000, 1250)
_DWELL_MINUTES = 3.0
# Of the oil, in °C.
_HOTTEST = 60.0
_COOLED_TO = 50.0
# A machine is laid out after its power unit, so the bore is chosen for generous pipes: this much each,
# beyond what the unit's size and the travel add. The checks use the true lengths.
_PIPE_ALLOWANCE = 2500.0
_MOST_BENDS = 11
_NAMES = ("hydraulics", "Hydraulics")


@dataclass(frozen=True)
class CircuitDuty:
    """A piston of `area` mm² pushes with up to `force` N over `travel` mm. Its relief is `pressure_bar`."""

    force: float
    area: float
    travel: float
    cycles_per_minute: float
    pressure_bar: float
    # Audits a design whose heat balance counts only the spilt oil.
    spill_only: bool = False

    @property
    def speed(self) -> float:
        return circuits.piston_speed(self.travel, self.cycles_per_minute)

    @property
    def flow(self) -> float:
        return oil_flow(self.area, self.speed) / circuits.CYLINDER_VOLUMETRIC

    def shaft_power(self, displacement: float) -> float:
        """In W. Flow regulators set the speed, so the pump always works against the relief valve."""
        return circuits.oil_power(circuits.pump_flow(displacement), self.pressure_bar) / circuits.PUMP_OVERALL

    def heat(self, displacement: float) -> float:
        if self.spill_only:
            return circuits.oil_power(
                max(0.0, circuits.pump_flow(displacement) - self.flow), self.pressure_bar
            )
        return self.shaft_power(displacement)


@dataclass(frozen=True)
class Circuit:
    """A power unit, and the tube of the two pipes between it and its cylinder."""

    duty: CircuitDuty
    unit: PowerUnit
    tube: TubeRow

    def checks(self, id: str, title: str, routes: Sequence[Route], *, unit: str, pipes: str) -> list[Check]:
        """With the pipes on their `routes`. `unit` and `pipes` are the role paths that they are about."""
        duty, way = self.duty, Way.along(routes)
        loss = way.loss(self.tube, self.unit.flow)
        needed = pressure_for(duty.force / EFFICIENCY, duty.area) + loss + circuits.VALVE_LOSS
        pressure = Checks(id, title, "Pressure at full force and speed; leaves out cold oil")(
            "pressure",
            "pressure needed at the pump",
            (needed, "at most", duty.pressure_bar, "bar"),
            "F / (η·A) + Δp + Δpv ≤ p",
            Term("F", duty.force, "N"),
            Term("η", EFFICIENCY, assumed=True),
            Term("A", duty.area, "mm²"),
            Term("Δp", loss, "bar"),
            Term("Δpv", circuits.VALVE_LOSS, "bar", assumed=True),
        )
        return [
            *about(unit, power_unit_checks(id, title, duty, self.unit), pressure),
            *about(pipes, tube_checks(id, title, self.tube, self.unit.oil, way)),
        ]

    def values(self) -> dict[str, Quantity]:
        duty, unit = self.duty, self.unit
        heat, area = duty.heat(unit.displacement), circuits.tank_area(unit.tank)
        return {
            "piston_speed": Quantity(duty.speed, "mm/s"),
            "cylinder_flow": Quantity(oil_flow(duty.area, duty.speed), "l/min"),
            "pump_displacement": Quantity(unit.displacement, "cm³"),
            "pump_flow": Quantity(unit.flow, "l/min"),
            "work_power": Quantity(circuits.work_power(duty.force, duty.speed), "W"),
            "pump_power": Quantity(duty.shaft_power(unit.displacement), "W"),
            "motor_power": Quantity(unit.power, "kW"),
            "tank_volume": Quantity(unit.tank, "l"),
            "oil_cooler": Quantity(unit.cooler, "W/K"),
            "oil_temperature": Quantity(circuits.oil_temperature(heat, area, unit.cooler), "degC"),
            "pipe_diameter": Quantity(self.tube.diameter, "mm"),
            "pipe_wall": Quantity(self.tube.wall, "mm"),
        }


def size_circuit(
    choose: Chooser, ram: Ram, travel: float, cycles_per_minute: float, choices: CircuitChoices
) -> Circuit:
    """The smallest power unit and the narrowest tube, for a ram that goes out and back over `travel` mm.

    The pump's relief valve has the higher of the ram's two settings. Add `circuit.unit.part` to a group, and
    join its ports "A" and "B" to the cylinder with `Piped`.
    """
    setting, spill_only = max(ram.push_bar, ram.pull_bar), choices.heat == "spill"
    duty = CircuitDuty(ram.push, ram.cylinder.area, travel, cycles_per_minute, setting, spill_only)
    unit = size_power_unit(choose, duty, choices)
    way = Way(2 * (_PIPE_ALLOWANCE + unit.length + unit.height + ram.cylinder.stroke), _MOST_BENDS)
    tube, pitch = size_tube(choose, unit.oil, way, choices.pipe), unit.port_pitch
    require(
        tube.nut_flats / math.cos(math.pi / 6) < pitch,
        f"the nuts of a {tube.name} pipe do not fit the power unit's ports, which are {pitch:g} mm apart",
    )
    return Circuit(duty, unit, tube)


def size_power_unit(choose: Chooser, duty: CircuitDuty, choices: CircuitChoices) -> PowerUnit:
    def smallest(
        name: str, sizes: Sequence[float], fixed: float | None, check: Callable[[float], Check]
    ) -> float:
        return choose.first(name, sizes, lambda size: [check(size)], pinned=fixed, size=float)

    pumps = (*_PUMPS, *_LARGE_PUMPS)
    pump = smallest("pump", pumps, choices.pump_displacement, partial(_flow_check, *_NAMES, duty))
    motor = smallest("pump motor", POWERS, choices.motor_power, partial(_motor_check, *_NAMES, duty, pump))
    tank = smallest("oil tank", _TANKS, choices.tank_volume, partial(_tank_check, *_NAMES, pump))
    heat, area, needed = duty.heat(pump), circuits.tank_area(tank), 0.0
    if circuits.oil_temperature(heat, area) > _HOTTEST:
        needed = heat / (_COOLED_TO - circuits.AMBIENT) - circuits.TANK_TRANSFER * area
    cooler = choose.at_least("oil cooler", needed, step=5, pinned=choices.cooler)
    return PowerUnit(pump, motor, tank, cooler, duty.pressure_bar)


def power_unit_checks(id: str, title: str, duty: CircuitDuty, unit: PowerUnit) -> list[Check]:
    pump, area = unit.displacement, circuits.tank_area(unit.tank)

    def temperature(name: str, what: str, heat: float, method: str, *, advisory: bool = False) -> Check:
        return Checks(id, title, f"Steady heat balance of {method}")(
            name,
            what,
            (circuits.oil_temperature(heat, area, unit.cooler), "at most", _HOTTEST, "degC"),
            "T = T0 + P / (k·A + C)",
            Term("T0", circuits.AMBIENT, "degC"),
            Term("P", heat, "W"),
            Term("k", circuits.TANK_TRANSFER, "W/m²K"),
            Term("A", area, "m²"),
            Term("C", unit.cooler, "W/K"),
            advisory=advisory,
        )

    whole = "all the pump's power; leaves out pauses, and work that does not come back"
    spilt = "the spilt oil alone, as chosen; leaves out the throttled work"
    checks = [
        _flow_check(id, title, duty, pump),
        _motor_check(id, title, duty, pump, unit.power),
        _tank_check(id, title, pump, unit.tank),
        temperature(
            "oil_temperature", "oil temperature", duty.heat(pump), spilt if duty.spill_only else whole
        ),
    ]
    if duty.spill_only:
        what = "oil temperature, from all the heat"
        checks.append(temperature("whole_heat", what, duty.shaft_power(pump), whole, advisory=True))
    return checks


def _flow_check(id: str, title: str, duty: CircuitDuty, displacement: float) -> Check:
    return Checks(id, title, "Fixed pump, out and back at one speed; leaves out wear")(
        "flow",
        "pump flow",
        (circuits.pump_flow(displacement), "at least", duty.flow, "l/min"),
        "Qp = Vg·n·ηp ≥ A·v / ηc, v = 2·s·f",
        Term("Vg", displacement, "cm³"),
        Term("n", circuits.MOTOR_SPEED, "rpm"),
        Term("ηp", circuits.PUMP_VOLUMETRIC),
        Term("A", duty.area, "mm²"),
        Term("v", duty.speed, "mm/s"),
        Term("ηc", circuits.CYLINDER_VOLUMETRIC),
        Term("s", duty.travel, "mm"),
        Term("f", duty.cycles_per_minute, "1/min"),
    )


def _motor_check(id: str, title: str, duty: CircuitDuty, displacement: float, power: float) -> Check:
    return Checks(id, title, "The pump's whole flow at the relief setting; leaves out starting")(
        "motor",
        "motor power",
        (duty.shaft_power(displacement) / 1000, "at most", power, "kW"),
        "P = p·Qp / η",
        Term("p", duty.pressure_bar, "bar"),
        Term("Qp", circuits.pump_flow(displacement), "l/min"),
        Term("η", circuits.PUMP_OVERALL),
    )


def _tank_check(id: str, title: str, displacement: float, volume: float) -> Check:
    flow = circuits.pump_flow(displacement)
    return Checks(id, title, "Usual dwell time for air to leave the oil; leaves out the rod's volume")(
        "tank",
        "oil in the tank",
        (volume, "at least", _DWELL_MINUTES * flow, "l"),
        "V ≥ t·Qp",
        Term("t", _DWELL_MINUTES, "min"),
        Term("Qp", flow, "l/min"),
    )
