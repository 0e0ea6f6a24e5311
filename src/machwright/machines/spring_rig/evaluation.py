"""The rig's checks and key values, from the masses of its solids."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from machwright.calc._terms import force_term
from machwright.calc.bolt_groups import Flange
from machwright.calc.check import Check, Checks, Quantity, Term
from machwright.calc.cylinders import cylinder_force
from machwright.calc.guarding import opening_check
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.springs import Winding, nest_deflection
from machwright.elements.hydraulics import cylinder_checks
from machwright.machines.spring_rig.design import SpringRig, flange_joint
from machwright.machines.spring_rig.duty import RigDuty, nest_duty
from machwright.machines.spring_rig.hydraulics import hydraulics_checks, hydraulics_values
from machwright.machines.spring_rig.portal_checks import portal_checks, shelf_checks
from machwright.machines.spring_rig.sizing import TILT
from machwright.machines.spring_rig.spec import SpringRigSpec
from machwright.sizing.machine import Evaluation, Masses

_NOT_CHECKED = (
    "Fatigue of the springs in the test: each full cycle uses up some of their life.",
    "The springs' side force on the ram and the load cell.",
    "The controls, which are not designed. They must stop the ram when a door opens.",
    "The guard against a spring that breaks: it only keeps hands out.",
    "Fatigue of the cylinder's own welds, and of the guard.",
    "The screws of the guard, the encoder and the load cell's stack, which the test only presses together.",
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
        *duty.seat_checks(rig.stack.seat, cylinder),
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
        "relief_pressure": Quantity(rig.hydraulics.unit.pressure_bar, "bar"),
        "load_cell_range": Quantity(rig.stack.cell.rated, "kN"),
        "tare": Quantity(masses["tare_kg"], "kg"),
        "frame_mass": Quantity(masses["frame_mass_kg"], "kg"),
        "frame_stiffness": Quantity(1 / portal.frame.stretch(1000), "kN/mm"),
        **hydraulics_values(rig.hydraulics),
    }
    checks = tuple(replace(check, subjects=()) for check in checks)
    return Evaluation(values, checks, (_GUIDED,) if guided else (), (*springs.not_checked, *_NOT_CHECKED))


def _ram_checks(rig: SpringRig, duty: RigDuty) -> Iterator[Check]:
    cylinder, stall = rig.cylinder, duty.stall(rig.cylinder)
    lengths = (rig.rest_length - rig.lift, rig.rest_length + rig.nest.travel)
    yield from duty.force_checks(cylinder)
    yield from duty.stall_checks(cylinder)
    found = cylinder_checks("cylinder", "Cylinder", cylinder, duty.cylinder(cylinder, *lengths))
    yield from (check for check in found if "pull" not in check.id)
    yield Checks("ram", "Ram", "Room to slide a spring in between the rims; leaves out tolerances")(
        "lift",
        "lift above the free spring",
        (rig.lift, "at least", duty.lift, "mm"),
        "s ≥ 2·t + 20 mm",
        Term("t", rig.stack.seat.depth, "mm"),
    )
    yield _stop_check(rig, duty)
    yield from duty.pin_checks(cylinder)
    joint = flange_joint(cylinder, rig.portal.plate)
    beside = (joint.pattern.circle or 0) / 2 - cylinder.radius
    loads = BoltLoad(axial=stall / joint.count), BoltLoad(axial=duty.force / joint.count, least_axial=0)
    flange = Flange(thickness=joint.clamped, arm=beside, edge=beside)
    yield from joint.checks("flange", "Cylinder's bolts", *loads, flanges=[flange])


def _stop_check(rig: SpringRig, duty: RigDuty) -> Check:
    """It warns: where the ram can go further, only the controls save the spring."""
    outer, inner, guide = rig.nest.outer.winding, rig.nest.inner.winding, rig.stack.guide
    force = cylinder_force(rig.cylinder.area, duty.relief(rig.cylinder))

    def pressed(springs: Sequence[Winding]) -> Check:
        stalled = springs[0].free_length - nest_deflection(springs, force)
        least = max(each.usable_length for each in springs)
        if guide and inner in springs:
            least = max(least, guide.struck_at)
        return Checks(
            "ram", "Ram", "The piston at its stop, or stalled; leaves out tolerances and seal friction"
        )(
            "stop",
            "shortest that it can press a spring",
            (max(rig.stop_length, stalled), "at least", least, "mm"),
            "L = max(Ls, L(p·A)) ≥ Ln",
            Term("Ls", rig.stop_length, "mm"),
            force_term("p·A", force),
            advisory=True,
        )

    tests = [(outer, inner)] if rig.tests_nest else [(outer,), (inner,)]
    return max(map(pressed, tests), key=lambda check: check.utilisation)


def _safety_checks(rig: SpringRig, masses: Masses) -> Iterator[Check]:
    portal, height, aside = rig.portal, masses["centre_height_mm"], abs(masses["centre_y_mm"])
    yield opening_check("guard", "Guard", opening=rig.mesh, distance=rig.guard_distance)
    slot, distance = (rig.guard.width - portal.span) / 2, (portal.span - rig.head.disc.diameter) / 2
    yield opening_check("guard", "Guard", opening=slot, distance=distance, slot=True)
    yield Checks(
        "rig", "Rig", "Tipping of a rigid body; leaves out the anchors and the oil. The limit is assumed"
    )(
        "tipping",
        "tilt at which it tips",
        (math.degrees(math.atan2(portal.foot_length / 2 - aside, height)), "at least", TILT, "deg"),
        "tan α = (l / 2 − |y|) / z",
        Term("l", portal.foot_length, "mm"),
        Term("y", aside, "mm"),
        Term("z", height, "mm"),
    )
