"""The key values and every check of a finished design, from its measured masses."""

from collections.abc import Iterator

from machwright.calc import GRAVITY, Check, Checks, Quantity, Term, exciter, isolators
from machwright.elements.drives import VOLUMETRIC_EFFICIENCY
from machwright.elements.gears import TEETH_NOT_CHECKED
from machwright.machines.pile_driver.case_sizing import case_checks
from machwright.machines.pile_driver.design import PileDriverDesign
from machwright.machines.pile_driver.drive_sizing import drive_checks
from machwright.machines.pile_driver.duty import FREE_RUNNING, Duty
from machwright.machines.pile_driver.rotor_sizing import eccentric_shaft_checks
from machwright.machines.pile_driver.suppressor_sizing import suppressor_checks
from machwright.model import about
from machwright.sizing import Evaluation, Masses

_MOST_FORCE = 1.03
# Peak to peak, in mm. A rule of thumb: below it most soils hold on to the pile.
_LEAST_AMPLITUDE = 3.0
# Of the case's width.
_MOST_OFFSET = 0.01


def evaluate(duty: Duty, design: PileDriverDesign, masses: Masses) -> Evaluation:
    case, train, rate = design.case, design.case.train, design.layout.grid.bank.rate
    motor, motor_speed, oil = train.pinion_shaft.motor, duty.speed * train.ratio, duty.service.lubrication
    values = {
        "dynamic_force": Quantity(duty.rated_force / 1000, "kN"),
        "eccentric_moment": Quantity(duty.moment / 1000, "kg*m"),
        "speed": Quantity(duty.speed, "rpm"),
        "vibrating_mass": Quantity(duty.vibrating_mass, "kg"),
        "suspended_mass": Quantity(duty.suspended_mass, "kg"),
        "amplitude": Quantity(duty.amplitude, "mm"),
        "free_amplitude": Quantity(duty.free_amplitude, "mm"),
        "drive_torque": Quantity(duty.torque / 1000, "N*m"),
        "drive_power": Quantity(exciter.power(duty.torque, duty.speed) / 1000, "kW"),
        "motor_speed": Quantity(motor_speed, "rpm"),
        "oil_flow": Quantity(2 * motor.oil_flow(motor_speed), "l/min"),
        "design_pull": Quantity(duty.pull / 1000, "kN"),
        "eccentric_mass": Quantity(masses["eccentric_mass_kg"], "kg"),
        "eccentric_radius": Quantity(masses["eccentric_radius_mm"], "mm"),
        "shaft_diameter": Quantity(train.eccentric_shaft.bearing.bore, "mm"),
        "wall_thickness": Quantity(case.wall, "mm"),
        "natural_frequency": Quantity(isolators.natural_frequency(rate, duty.suspended_mass), "Hz"),
    }
    assumptions = (
        "The clamp's bolt pattern is assumed: drill the base plate to the clamp that is bought.",
        f"The oil flow takes the motors' volumetric efficiency as {VOLUMETRIC_EFFICIENCY:g}.",
        f"The machine runs without a pile for at most {100 * FREE_RUNNING:g} % of its bearings' life.",
        f"The supply's relief valve limits each motor to {motor.torque / 1000:g} N·m.",
    )
    not_checked = (
        f"The oil bath's heat: to keep the bearings at {oil.temperature:g} °C may take a cooler.",
        f"The bearings' cages and the motors under {duty.free_acceleration / GRAVITY:.0f} g, without a "
        "pile: ask their makers.",
        "Axial loads on the bearings: the machine is taken to hang vertically.",
        "The clamp's own flange, and how it pries at its bolts.",
        "The hydraulic supply and its hoses.",
        TEETH_NOT_CHECKED,
    )
    checks = (
        *about("exciter", _vibration_checks(duty, masses, 2 * case.wall_outside), drive_checks(duty, train)),
        *about("exciter", eccentric_shaft_checks(duty, train.eccentric_shaft, motor.torque * train.ratio)),
        *case_checks(duty, case, design.layout),
        *about("suppressor", suppressor_checks(duty, design.layout)),
    )
    return Evaluation(values, checks, assumptions, not_checked)


def _vibration_checks(duty: Duty, masses: Masses, width: float) -> Iterator[Check]:
    wanted, omega = duty.requirements.dynamic_force, Term("ω", exciter.angular_speed(duty.speed), "rad/s")
    yield Checks("", "", "Mass and centroid of the eccentric's solid; leaves out its key and tolerances")(
        "force",
        "Dynamic force",
        (duty.rated_force / 1000, "at least", wanted, "kN"),
        "F = N·m·r·ω²",
        Term("N", 2 * duty.shafts),
        Term("m", masses["eccentric_mass_kg"], "kg"),
        Term("r", masses["eccentric_radius_mm"], "mm"),
        omega,
    )
    yield Checks("", "", "Unbalance of all solids on one shaft; leaves out the cutting tolerances")(
        "force.surplus",
        "Dynamic force, with the keys",
        (duty.force / 1000, "at most", _MOST_FORCE * wanted, "kN"),
        "F = N·K1·ω² ≤ 1.03·F0",
        Term("N", duty.shafts),
        Term("K1", masses["rotor_moment_kg_mm"] / 1000, "kg·m"),
        omega,
        Term("F0", wanted, "kN"),
        advisory=True,
    )
    yield Checks("", "", "Free-hanging exciter, peak to peak, against a rule of thumb; leaves out the soil")(
        "amplitude",
        "Amplitude with clamp and pile",
        (duty.amplitude, "at least", _LEAST_AMPLITUDE, "mm"),
        "A = 2·K / M",
        Term("K", duty.moment / 1000, "kg·m"),
        Term("M", duty.working_mass, "kg"),
        advisory=True,
    )
    yield Checks("", "", "Centre of the vibrating solids, against rocking; leaves out oil, clamp and pile")(
        "balance",
        "Centre of mass off the line of force",
        (masses["centre_offset_mm"], "at most", _MOST_OFFSET * width, "mm"),
        "e ≤ 0.01·B",
        Term("B", width, "mm"),
        advisory=True,
    )
