"""The key values and every check of a finished design, from its measured masses."""

from machwright.calc import deflection, exciter, isolators
from machwright.calc.check import Check, Quantity, Term
from machwright.calc.constants import GRAVITY
from machwright.elements.gears.checks import TEETH_NOT_CHECKED
from machwright.elements.shafts.checks import segments_of
from machwright.machines.pile_driver import bolt_checks as bolts
from machwright.machines.pile_driver import drive_checks as drive
from machwright.machines.pile_driver import structure_checks as structure
from machwright.machines.pile_driver.design import PileDriverDesign
from machwright.machines.pile_driver.duty import FREE_RUNNING, Duty
from machwright.machines.pile_driver.half_shafts import TIP_GAP, HalfShafts
from machwright.sizing.machine import Evaluation, Masses

_MOST_FORCE = 1.03
# Peak to peak, in mm. A rule of thumb: below it most soils hold on to the pile.
_LEAST_AMPLITUDE = 3.0
# Of a motor: the rest of its oil leaks past.
_VOLUMETRIC_EFFICIENCY = 0.95


def evaluate(duty: Duty, design: PileDriverDesign, masses: Masses) -> Evaluation:
    case, layout, train = design.case, design.layout, design.case.train
    motor, grid, motor_speed = train.pinion_shaft.motor, layout.grid, duty.speed * train.ratio
    checks = (
        *_exciter_checks(duty, design, masses),
        *drive.motor_checks(duty, train),
        *drive.eccentric_shaft_checks(duty, train.eccentric_shaft, motor.torque * train.ratio),
        _critical_speed_check(duty, design, masses),
        *drive.pinion_shaft_checks(duty, train.pinion_shaft, motor_speed),
        *drive.tooth_checks(duty, train),
        *structure.wall_checks(duty, case),
        *structure.base_checks(duty, case),
        *bolts.clamp_bolt_checks(duty, case),
        *bolts.cover_bolt_checks(duty, case, design.cover_joint, layout),
        *structure.lid_checks(duty, case, design.cover_joint.clamped, layout),
        *structure.isolator_checks(duty, grid),
        structure.frequency_check(duty, grid, duty.suspended_mass),
        *bolts.isolator_bolt_checks(duty, layout),
        *bolts.cap_bolt_checks(duty, case),
        *bolts.motor_bolt_checks(duty, case),
        *structure.upright_checks(duty, layout),
        *structure.side_checks(duty, layout),
        *structure.rope_pin_checks(duty, layout),
        *structure.lug_checks(duty, layout),
        *structure.stop_pin_checks(duty, layout),
        *structure.end_plate_checks(duty, layout),
    )
    stiffness = grid.count * grid.isolator.row.shear_stiffness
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
        "oil_flow": Quantity(2 * motor.displacement * motor_speed / _VOLUMETRIC_EFFICIENCY / 1000, "l/min"),
        "design_pull": Quantity(duty.pull / 1000, "kN"),
        "eccentric_mass": Quantity(masses["eccentric_mass_kg"], "kg"),
        "eccentric_radius": Quantity(masses["eccentric_radius_mm"], "mm"),
        "shaft_diameter": Quantity(train.eccentric_shaft.bearing.bore, "mm"),
        "wall_thickness": Quantity(case.wall, "mm"),
        "natural_frequency": Quantity(isolators.natural_frequency(stiffness, duty.suspended_mass), "Hz"),
    }
    assumptions = (
        "The clamp's bolt pattern is assumed: drill the base plate to the clamp that is bought.",
        f"The oil flow takes the motors' volumetric efficiency as {_VOLUMETRIC_EFFICIENCY:g}.",
        f"The machine runs without a pile for at most {100 * FREE_RUNNING:g} % of its bearings' life.",
        f"The supply's relief valve holds each motor to {motor.torque / 1000:g} N·m.",
    )
    not_checked = (
        f"The oil bath's heat: to keep the bearings at {duty.oil.temperature:g} °C may take a cooler.",
        f"The bearings' cages and the motors under {duty.force / duty.free_mass / GRAVITY:.0f} g, without a "
        "pile: ask their makers.",
        "Axial loads on the bearings: the machine is taken to hang upright.",
        *bolts.NOT_CHECKED,
        "The hydraulic supply and its hoses.",
        TEETH_NOT_CHECKED,
    )
    return Evaluation(values, checks, assumptions, not_checked)


def _exciter_checks(duty: Duty, design: PileDriverDesign, masses: Masses) -> list[Check]:
    wanted, omega = duty.requirements.dynamic_force, Term("ω", exciter.angular_speed(duty.speed), "rad/s")
    rotor_moment, half_width = masses["rotor_moment_kg_mm"], design.case.wall_outside
    return [
        Check(
            id="force",
            title="Dynamic force",
            value=duty.rated_force / 1000,
            sense="at least",
            limit=wanted,
            unit="kN",
            formula="F = N·m·r·ω²",
            terms=(
                Term("N", 2 * duty.shafts),
                Term("m", masses["eccentric_mass_kg"], "kg"),
                Term("r", masses["eccentric_radius_mm"], "mm"),
                omega,
            ),
            method="Mass and centroid of the eccentric's solid; leaves out its key and tolerances",
        ),
        Check(
            id="force.surplus",
            title="Dynamic force, with the keys",
            value=exciter.dynamic_force(duty.shafts * rotor_moment, duty.speed) / 1000,
            sense="at most",
            limit=_MOST_FORCE * wanted,
            unit="kN",
            formula="F = N·K1·ω² ≤ 1.03·F0",
            terms=(
                Term("N", duty.shafts),
                Term("K1", rotor_moment / 1000, "kg·m"),
                omega,
                Term("F0", wanted, "kN"),
            ),
            method="Unbalance of all solids on one shaft; leaves out the cutting tolerances",
            advisory=True,
        ),
        Check(
            id="amplitude",
            title="Amplitude with clamp and pile",
            value=duty.amplitude,
            sense="at least",
            limit=_LEAST_AMPLITUDE,
            unit="mm",
            formula="A = 2·K / M",
            terms=(Term("K", duty.moment / 1000, "kg·m"), Term("M", duty.working_mass, "kg")),
            method="Free-hanging exciter, peak to peak, against a rule of thumb; leaves out the soil",
            advisory=True,
        ),
        Check(
            id="balance",
            title="Centre of mass off the line of force",
            value=masses["centre_offset_mm"],
            sense="at most",
            limit=0.02 * half_width,
            unit="mm",
            formula="e ≤ 0.01·B",
            terms=(Term("B", 2 * half_width, "mm"),),
            method="Centre of the vibrating solids, against rocking; leaves out oil, clamp and pile",
            advisory=True,
        ),
    ]


def _critical_speed_check(duty: Duty, design: PileDriverDesign, masses: Masses) -> Check:
    rotor, weight = design.case.train.eccentric_shaft, masses["eccentric_mass_kg"]
    middle = rotor.end
    # All but the weights is lumped at the gear, which errs on the safe side.
    points = [deflection.PointMass(middle + side * rotor.eccentric_middle, weight) for side in (-1, 1)]
    points.append(deflection.PointMass(middle, masses["rotor_mass_kg"] - 2 * weight))
    bearings = (middle - rotor.bearing_middle, middle + rotor.bearing_middle)
    if isinstance(rotor, HalfShafts):
        # One half, with all of its mass at the weight.
        bearings = rotor.supports
        points = [deflection.PointMass(rotor.eccentric_middle - TIP_GAP, masses["rotor_mass_kg"] / 2)]
    critical = deflection.critical_speed_rpm(
        bearings, segments_of(rotor.shaft), points, rotor.material.elastic_modulus
    )
    return deflection.critical_speed_check(
        "eccentric_shaft", rotor.shaft.name, critical_rpm=critical, speed_rpm=duty.speed
    )
