"""The crusher's checks and key values, from the masses of its solids."""

import math
from collections.abc import Iterator

from machwright.calc import Check, Checks, Quantity, Term
from machwright.calc.vibration import ForcedVibration
from machwright.elements.drives import SPLINE_FRICTION
from machwright.elements.gears import TEETH_NOT_CHECKED
from machwright.machines.stone_crusher import structure_checks as structure
from machwright.machines.stone_crusher.assembly import StoneCrusher
from machwright.machines.stone_crusher.base import Base
from machwright.machines.stone_crusher.chamber import SLOPE, Chamber
from machwright.machines.stone_crusher.drive_sizing import RESONANCE, DriveDuty, drive_checks
from machwright.machines.stone_crusher.exciter_checks import LoadedExciter, driving_key_checks
from machwright.machines.stone_crusher.gate_sizing import gate_checks
from machwright.machines.stone_crusher.layout import Layout
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.model import about
from machwright.sizing import Evaluation, Masses

# In %: of the stroke that was asked, and of the upper frame's length.
_STROKE_TOLERANCE = 5.0
_OFF_CENTRE = 1.0
_LEAST_GAP = 10.0
# Customary for stone on steel, in degrees.
_NIP_ANGLE = 27.0
# What two people lift, in kg.
_HEAVIEST_PLATE = 40.0
_WEAR_PLATES = ("vibrating frame/wear plate *", "bed/wear plate *")
_ASSUMPTIONS = (
    "The stroke is that of the empty machine.",
    "The crushing force is taken to be the exciters', and its power from an assumed lag of the motion.",
    "The rubber's rates are static ones.",
    f"In resonance, the cardan shafts' offset is taken to be {RESONANCE:g} working amplitudes.",
    "A cardan shaft's spline is taken to be as thick as the exciter's stub, and to slide with a friction of "
    f"{SPLINE_FRICTION:g}.",
)
_NOT_CHECKED = (
    "Crushing, and the throughput.",
    "The passage through resonance at start and stop.",
    "The side plates out of their plane, the feed's walls and the chute.",
    "Fatigue of the gate, the hopper and the guards.",
    "The heat of the exciters' bearings, and their cages under the shaking: ask their maker.",
    "The cardan shafts' splines and crosses: they are ordered by torque.",
    "Torsional vibration: the weights' torque swings, and can reverse in keys and teeth while running empty.",
    "The motor's own bearings and shaft under the belts' pull.",
    TEETH_NOT_CHECKED,
)


def evaluate_crusher(spec: StoneCrusherSpec, design: StoneCrusher, masses: Masses) -> Evaluation:
    layout, belt, power = design.base.layout, design.drive.belt, design.drive.rails.motor.row.power
    bank, weight = layout.suspension.springs, masses["weight_mass_kg"] * masses["weight_radius_mm"]
    moment = layout.exciter.WEIGHTS * weight
    motion = ForcedVibration(masses["vibrating_mass_kg"], bank.rate, moment, masses["speed_rpm"])
    exciter = LoadedExciter(spec, layout.exciter, motion, masses)
    duty = DriveDuty(exciter, motion.amplitude)
    stroke = motion.stroke_check("motion", "Upper frame", spec.requirements.stroke, _STROKE_TOLERANCE)
    checks = (
        *about("vibrating frame", stroke, _centre_check(layout, masses)),
        *about(_WEAR_PLATES, _chamber_checks(layout.chamber, motion, masses)),
        *about("springs", bank.checks("springs", "Rubber springs", motion)),
        *about("vibrating frame", exciter.checks()),
        *driving_key_checks(layout.exciter, masses["drive_torque_n_mm"]),
        *drive_checks(design.drive, design.stand, duty),
        *_frame_checks(design.base, motion, masses["lower_mass_kg"]),
        *about("bed/gate", gate_checks(design.gate, layout.chamber)),
    )
    values = {
        "stroke": Quantity(motion.stroke, "mm"),
        "vibrating_mass": Quantity(motion.mass, "kg"),
        "eccentric_moment": Quantity(motion.moment / 1000, "kg*m"),
        "dynamic_force": Quantity(motion.force / 1000, "kN"),
        "spring_rate": Quantity(motion.rate, "N/mm"),
        "natural_speed": Quantity(motion.natural_speed, "rpm"),
        "base_force": Quantity(motion.base_force / 1000, "kN"),
        "working_power": Quantity(exciter.working_power, "kW"),
        "speed": Quantity(motion.speed_rpm, "rpm"),
        "drive_inertia": Quantity(duty.inertia, "kg*m**2"),
        "motor_power": Quantity(power, "kW"),
        "belt_length": Quantity(belt.length, "mm"),
        "belt_count": Quantity(belt.count, ""),
        "belt_centre_distance": Quantity(belt.distance, "mm"),
        "belt_shaft_load": Quantity(belt.shaft_load(power), "N"),
    }
    return Evaluation(values, checks, _ASSUMPTIONS, _NOT_CHECKED)


def _frame_checks(base: Base, motion: ForcedVibration, lower_mass: float) -> Iterator[Check]:
    layout, lower, force = base.layout, base.lower, motion.force
    yield from about(
        "vibrating frame/frame",
        structure.spring_beam_checks(layout.suspension, motion, layout.station_y - layout.exciter.wall),
        structure.row_checks("face", "Beam of the upper face", layout.beam, force, motion.acceleration),
        about("side plate *", structure.side_plate_checks(layout.exciter.housing, force)),
    )
    yield from about("bed/frame", structure.row_checks("bed", "Beam of the bed", lower.beam, force, 0))
    yield from about("bed/frame/stringer *", structure.stringer_check(lower, motion))
    yield from structure.pad_checks(lower, motion, lower_mass)
    yield from about("base", structure.base_checks(base, motion, lower_mass))


def _centre_check(layout: Layout, masses: Masses) -> Check:
    along, across = masses["vibrating_centre_x_mm"] - layout.middle, masses["vibrating_centre_y_mm"]
    length = max(x for x, _ in layout.side_outline) - min(x for x, _ in layout.side_outline)
    return Checks("motion", "Upper frame", "Centre of the solids, against rocking; leaves out the stone")(
        "centre",
        "centre of mass, off the line of force",
        (math.hypot(along, across), "at most", _OFF_CENTRE / 100 * length, "mm"),
        f"√(Δx² + Δy²) ≤ {_OFF_CENTRE / 100:g}·l",
        *(Term(symbol, value, "mm") for symbol, value in (("Δx", along), ("Δy", across), ("l", length))),
    )


def _chamber_checks(chamber: Chamber, motion: ForcedVibration, masses: Masses) -> Iterator[Check]:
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
    nip, mass, title = chamber.nip_angle, masses["wear_plate_mass_kg"], "angle at which the top strip grips"
    yield check("nip", title, (nip, "at most", _NIP_ANGLE, "deg"), "β", advisory=True)
    yield check("wear_plate", "mass of a wear plate", (mass, "at most", _HEAVIEST_PLATE, "kg"), "m")
