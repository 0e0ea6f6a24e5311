"""The crusher's checks and key values, from the masses of its solids."""

import math
from collections.abc import Iterator

from machwright.calc.check import Check, Checks, Quantity, Term
from machwright.calc.vibration import DAMPING, ForcedVibration
from machwright.elements.gears.checks import TEETH_NOT_CHECKED
from machwright.machines.stone_crusher import structure_checks as structure
from machwright.machines.stone_crusher.chamber import SLOPE
from machwright.machines.stone_crusher.design import StoneCrusher
from machwright.machines.stone_crusher.drive_checks import DriveDuty, drive_checks, drive_values
from machwright.machines.stone_crusher.exciter_checks import (
    SPLINE_FRICTION,
    cardan_thrust,
    exciter_checks,
    working_power,
)
from machwright.machines.stone_crusher.gate import gate_checks
from machwright.machines.stone_crusher.layout import Layout
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.machines.stone_crusher.weighing import measured_motion
from machwright.sizing.machine import Evaluation, Masses

# In %: of the stroke that was asked, and of the upper frame's length.
_STROKE_TOLERANCE, _OFF_CENTRE = 5.0, 1.0
_LEAST_GAP = 10.0
# Customary for stone on steel, in degrees; and what two people lift, in kg.
_NIP_ANGLE, _TWO_PEOPLE = 27.0, 40.0
_ASSUMPTIONS = (
    "The stroke is that of the empty machine.",
    "The crushing force is taken to be the exciters', and its power from an assumed lag of the motion.",
    "The rubber's rates are static ones.",
    "A cardan shaft's spline is taken to be as thick as the exciter's stub, and to slide with a friction of "
    f"{SPLINE_FRICTION:g}.",
)
_NOT_CHECKED = (
    "Crushing, and the throughput.",
    "The passage through resonance at start and stop.",
    "The side plates out of their plane, the feed's walls and the chute.",
    "Fatigue of the gate, the hopper and the guards.",
    "The heat of the exciters' bearings, and their cages under the shaking: ask their maker.",
    "The cardan shafts' splines and crosses, the couplings' jaws and spacers: they are ordered by torque.",
    "Torsional vibration: the weights' torque swings, and can reverse in keys and teeth while running empty.",
    "The motor's own bearings and shaft under the belts' pull.",
    "The welds of the flap's hubs.",
    "The bolts of the wear plates, the chute, the spring brackets, the feet, the motor, the gearbox, the "
    "gate and the bearing caps.",
    TEETH_NOT_CHECKED,
)


def drive_duty(spec: StoneCrusherSpec, layout: Layout, motion: ForcedVibration, masses: Masses) -> DriveDuty:
    exciter = layout.exciter
    # A first guess: a sector's radius of gyration is 0.7 of its rim's, and its centroid lies at 0.45.
    guess = 0.6 * exciter.WEIGHTS * exciter.weight.moment * exciter.weight.eccentric.outer_diameter / 2 / 1e6
    inertia = 2 * masses.get("exciter_inertia_kg_m2", guess)
    power = working_power(spec, motion, exciter.housing.bearing.bore)
    given, thrust = spec.requirements, cardan_thrust(spec, exciter, motion)
    return DriveDuty(
        given.speed, motion.speed_rpm, given.run_up_time, inertia, power, motion.amplitude, thrust
    )


def evaluate_crusher(spec: StoneCrusherSpec, design: StoneCrusher, masses: Masses) -> Evaluation:
    layout, base, motion = design.layout, design.base, measured_motion(design, masses)
    duty, lower_mass = drive_duty(spec, layout, motion, masses), masses["lower_mass_kg"]
    checks = (
        *_motion_checks(spec, layout, motion, masses),
        *structure.spring_checks(layout.suspension, motion),
        *exciter_checks(spec, layout.exciter, motion, masses),
        *drive_checks(design.drive, duty, layout, spec.choices.drive, masses),
        *structure.spring_beam_checks(layout.suspension, motion, layout.station_y - layout.exciter.wall),
        *structure.row_checks(
            "face", "Beam of the upper face", layout.beam, motion.force, motion.acceleration
        ),
        *structure.side_plate_checks(layout.exciter.housing, motion.force),
        *structure.row_checks("bed", "Beam of the bed", base.lower.beam, motion.force, 0),
        structure.stringer_check(base.lower, motion),
        *structure.pad_checks(base.lower, motion, lower_mass),
        *structure.base_checks(base, motion, lower_mass),
        *gate_checks(design.gate),
    )
    values = {
        "stroke": Quantity(motion.stroke, "mm"),
        "vibrating_mass": Quantity(motion.mass, "kg"),
        "eccentric_moment": Quantity(motion.moment / 1000, "kg*m"),
        "dynamic_force": Quantity(motion.force / 1000, "kN"),
        "spring_rate": Quantity(motion.rate, "N/mm"),
        "natural_speed": Quantity(motion.natural_speed, "rpm"),
        "base_force": Quantity(motion.base_force / 1000, "kN"),
        "working_power": Quantity(duty.working_power, "kW"),
        **drive_values(design.drive, duty, masses),
    }
    return Evaluation(values, checks, _ASSUMPTIONS, _NOT_CHECKED)


def _motion_checks(
    spec: StoneCrusherSpec, layout: Layout, motion: ForcedVibration, masses: Masses
) -> Iterator[Check]:
    asked, chamber = spec.requirements.stroke, layout.chamber
    check = Checks(
        "motion", "Upper frame", "One mass on linear springs, in the steady state; leaves out the stone"
    )
    yield check(
        "stroke",
        "stroke, off the one asked",
        (100 * abs(motion.stroke / asked - 1), "at most", _STROKE_TOLERANCE, "%"),
        "|s / s0 − 1|, s = 2·K / m·η² / √((1 − η²)² + (2·D·η)²)",
        Term("s", motion.stroke, "mm"),
        Term("s0", asked, "mm"),
        Term("K", motion.moment / 1000, "kg·m"),
        Term("m", motion.mass, "kg"),
        Term("η", motion.ratio),
        Term("D", DAMPING),
    )
    along, across = masses["vibrating_centre_x_mm"] - layout.middle, masses["vibrating_centre_y_mm"]
    length = max(x for x, _ in layout.side_outline) - min(x for x, _ in layout.side_outline)
    yield Checks("motion", "Upper frame", "Centre of the solids, against rocking; leaves out the stone")(
        "centre",
        "centre of mass, off the line of force",
        (math.hypot(along, across), "at most", _OFF_CENTRE / 100 * length, "mm"),
        f"√(Δx² + Δy²) ≤ {_OFF_CENTRE / 100:g}·l",
        *(Term(symbol, value, "mm") for symbol, value in (("Δx", along), ("Δy", across), ("l", length))),
    )
    check = Checks("chamber", "Chamber", "Customary limits; leaves out wear, and the kind of stone")
    yield check(
        "gap",
        "outlet gap at the bottom of the stroke",
        (chamber.product - motion.amplitude * math.cos(math.radians(SLOPE)), "at least", _LEAST_GAP, "mm"),
        "g − a·cos α",
        Term("g", chamber.product, "mm"),
        Term("a", motion.amplitude, "mm"),
        Term("α", SLOPE, "deg"),
    )
    yield check(
        "nip",
        "angle at which the top strip grips",
        (chamber.nip_angle, "at most", _NIP_ANGLE, "deg"),
        "β",
        advisory=True,
    )
    yield check(
        "wear_plate",
        "mass of a wear plate",
        (masses["wear_plate_mass_kg"], "at most", _TWO_PEOPLE, "kg"),
        "m",
    )
