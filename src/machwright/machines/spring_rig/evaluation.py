"""The rig's checks and key values, from the masses of its solids."""

import math
from collections.abc import Iterator

from machwright.calc.check import Check, Checks, Quantity, Term
from machwright.calc.guarding import opening_check
from machwright.calc.preloaded_joint import joint_checks
from machwright.machines.cylinder_sizing import cylinder_checks
from machwright.machines.machine import Evaluation, Masses
from machwright.machines.spring_rig.design import SpringRig, flange_joint
from machwright.machines.spring_rig.duty import RigDuty, nest_duty
from machwright.machines.spring_rig.hydraulics import hydraulics_checks, hydraulics_values
from machwright.machines.spring_rig.portal_checks import portal_checks, shelf_checks
from machwright.machines.spring_rig.sizing import TILT
from machwright.machines.spring_rig.spec import SpringRigSpec

_ASSUMPTIONS = (
    "The springs press on the ram's axis: their side force and end moment are not calculated.",
    "The controls are not designed. They must stop the ram when a door opens.",
    "The guard keeps hands out. It is not checked against a spring that breaks.",
)
_GUIDED = "The inner spring would buckle in the test, so a bar guides it. Its friction enters the reading."


def evaluate_rig(spec: SpringRigSpec, rig: SpringRig, masses: Masses) -> Evaluation:
    duty, springs = RigDuty(spec.requirements, rig.nest), nest_duty(spec).evaluate(rig.nest, masses)
    portal, cylinder = rig.portal, rig.cylinder
    guided = {check.id: check for check in ([rig.stack.guide.buckling_check()] if rig.stack.guide else [])}
    checks = (
        *(guided.get(check.id, check) for check in springs.checks),
        *_ram_checks(rig, duty),
        *duty.cell_checks(rig.stack.cell, cylinder, masses["tare_kg"]),
        duty.seat_check(rig.stack.seat, cylinder),
        *portal_checks(portal, duty.portal(cylinder)),
        *shelf_checks(portal, rig.hydraulics.unit),
        *hydraulics_checks(rig.hydraulics, rig.pipe_site),
        *_safety_checks(rig, masses),
    )
    outer, inner = rig.nest.forces
    values = {
        "test_force": Quantity(duty.force / 1000, "kN"),
        "outer_test_force": Quantity(outer / 1000, "kN"),
        "inner_test_force": Quantity(inner / 1000, "kN"),
        **springs.values,
        "cylinder_bore": Quantity(cylinder.row.bore, "mm"),
        "cylinder_stroke": Quantity(cylinder.stroke, "mm"),
        "relief_pressure": Quantity(duty.relief(cylinder), "bar"),
        "load_cell_range": Quantity(rig.stack.cell.rated, "kN"),
        "tare": Quantity(masses["tare_kg"], "kg"),
        "frame_mass": Quantity(masses["frame_mass_kg"], "kg"),
        "frame_stiffness": Quantity(1 / portal.frame.stretch(1000), "kN/mm"),
        **hydraulics_values(rig.hydraulics),
    }
    return Evaluation(values, checks, (*_ASSUMPTIONS, *([_GUIDED] if guided else [])))


def _ram_checks(rig: SpringRig, duty: RigDuty) -> Iterator[Check]:
    cylinder, stall = rig.cylinder, duty.stall(rig.cylinder)
    lengths = (rig.rest_length - rig.lift, rig.rest_length + rig.nest.travel)
    yield from duty.force_checks(cylinder)
    found = cylinder_checks("cylinder", "Cylinder", cylinder, duty.cylinder(cylinder, *lengths))
    yield from (check for check in found if "pull" not in check.id)
    yield Checks("ram", "Ram", "A spring is slid in between the rims of seat and press plate")(
        "lift",
        "lift above the free spring",
        (rig.lift, "at least", duty.lift, "mm"),
        "s ≥ 2·t + 20 mm",
        Term("t", rig.stack.seat.depth, "mm"),
    )
    yield from duty.pin_checks(cylinder)
    joint = flange_joint(cylinder, rig.portal.plate).preloaded
    yield from joint_checks("flange", "Cylinder's bolts", joint, axial=stall, axial_amplitude=duty.force / 2)


def _safety_checks(rig: SpringRig, masses: Masses) -> Iterator[Check]:
    portal, height, aside = rig.portal, masses["centre_height_mm"], abs(masses["centre_y_mm"])
    yield opening_check("guard", "Guard", opening=rig.mesh, distance=rig.guard_distance)
    slot, distance = (rig.guard.width - portal.span) / 2, (portal.span - rig.head.disc.diameter) / 2
    yield opening_check("guard", "Guard", opening=slot, distance=distance, slot=True)
    yield Checks("rig", "Rig", "Without anchors or oil; the limit is assumed")(
        "tipping",
        "tilt at which it tips",
        (math.degrees(math.atan2(portal.foot_length / 2 - aside, height)), "at least", TILT, "deg"),
        "tan α = (l / 2 − |y|) / z",
        Term("l", portal.foot_length, "mm"),
        Term("y", aside, "mm"),
        Term("z", height, "mm"),
    )
