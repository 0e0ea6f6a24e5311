"""The rig's checks and key values, from the masses of its solids."""

import math
from collections.abc import Iterator, Sequence

from machwright.calc import Check, Checks, Load, Quantity, Term
from machwright.calc.guarding import opening_check
from machwright.calc.spring_checks import SpringChecks
from machwright.calc.springs import Winding, nest_deflection
from machwright.elements.hydraulics import Ram, rod_end_checks
from machwright.elements.springs import seat_checks
from machwright.machines.spring_rig.design import SpringRig
from machwright.machines.spring_rig.duty import HANDLING, SEATING, RigLoads, nest_duty
from machwright.machines.spring_rig.portal_checks import portal_checks, shelf_checks
from machwright.machines.spring_rig.ram import pin_checks
from machwright.machines.spring_rig.sizing import TILT
from machwright.machines.spring_rig.spec import SpringRigSpec
from machwright.model import about
from machwright.sizing import Evaluation, Masses

_NOT_CHECKED = (
    "Fatigue of the springs in the test: each full cycle uses up some of their life.",
    "The springs' side force on the ram and the load cell.",
    "The controls, which are not designed. They must stop the ram when a door opens.",
    "The guard against a spring that breaks, and in fatigue: it only keeps hands out.",
    "Fatigue of the cylinder's own welds.",
)
_GUIDED = "The inner spring would buckle in the test, so a bar guides it. Its friction enters the reading."


def evaluate_rig(spec: SpringRigSpec, rig: SpringRig, masses: Masses) -> Evaluation:
    nest, stack, portal, ram = rig.nest, rig.stack, rig.portal, rig.duty.ram(rig.cylinder)
    loads, tare, roles = rig.duty.loads(ram), masses["tare_kg"], ("outer spring", "inner spring")
    springs = nest_duty(spec).evaluate(nest, masses, subjects=roles, guided=bool(stack.guide))
    cell = stack.cell.checks("load_cell", "Load cell", force=loads.test, overload=loads.stall, tare=tare)
    # The press disc is as thick as the seat and at least as wide, and has its lugs welded on.
    seats = seat_checks("seat", "Seat and press disc", nest, stack.seat, *loads.of(), life=loads.life)
    checks = (
        *springs.checks,
        *_guide_checks(rig),
        *about("cylinder", _cylinder_checks(rig, ram)),
        *_joint_checks(rig, loads),
        *about("stack/load cell", cell),
        *about(("stack/seat", "ram head/press plate/disc"), seats),
        *about("portal", portal_checks(portal, loads, rig.cylinder.bolt_circle)),
        *about("portal", shelf_checks(portal, rig.circuit.unit)),
        *_hydraulic_checks(rig),
        *about("* guard", _guard_checks(rig)),
        *about(("portal/foot 1", "portal/foot 2"), _tipping_check(rig, masses)),
    )
    outer, inner = nest.forces
    values = {
        "test_force": Quantity(loads.test / 1000, "kN"),
        "outer_test_force": Quantity(outer / 1000, "kN"),
        "inner_test_force": Quantity(inner / 1000, "kN"),
        **springs.values,
        "cylinder_bore": Quantity(rig.cylinder.row.bore, "mm"),
        "cylinder_stroke": Quantity(rig.cylinder.stroke, "mm"),
        "relief_pressure": Quantity(rig.circuit.unit.pressure_bar, "bar"),
        "load_cell_range": Quantity(stack.cell.rated, "kN"),
        "tare": Quantity(tare, "kg"),
        "frame_mass": Quantity(masses["frame_mass_kg"], "kg"),
        "frame_stiffness": Quantity(1 / portal.frame.stretch(1000), "kN/mm"),
        **rig.circuit.values(),
    }
    return Evaluation(
        values, checks, (_GUIDED,) if stack.guide else (), (*springs.not_checked, *_NOT_CHECKED)
    )


def _guide_checks(rig: SpringRig) -> Iterator[Check]:
    if rig.stack.guide:
        inner = SpringChecks("inner", "Inner spring", rig.nest.inner.winding)
        check = inner.guided_buckling(rig.stack.guide, rig.nest.travel - rig.nest.inner.lead, SEATING)
        yield from about(("inner spring", "stack/guide"), check)


def _cylinder_checks(rig: SpringRig, ram: Ram) -> Iterator[Check]:
    for test, force in rig.duty.forces.items():
        yield ram.force_check("cylinder", "Cylinder", test.split()[0], f"force for the {test}", force)
    lengths = (rig.rest_length - rig.lift, rig.rest_length + rig.nest.travel)
    yield from ram.checks("cylinder", "Cylinder", lengths)
    yield Checks("ram", "Ram", "Room to slide a spring in between the rims; leaves out tolerances")(
        "lift",
        "lift above the free spring",
        (rig.lift, "at least", rig.duty.lift, "mm"),
        f"s ≥ 2·t + {HANDLING:g} mm",
        Term("t", rig.stack.seat.depth, "mm"),
    )
    yield _stop_check(rig, ram.stall_push)


def _joint_checks(rig: SpringRig, loads: RigLoads) -> Iterator[Check]:
    cylinder, bolts = rig.cylinder, rig.cylinder.flange_joint(rig.portal.plate)
    yield from about("ram head/pin", pin_checks(rig.head.clevis, loads.test))
    yield from about("rod thread", rod_end_checks("rod", "Rod", cylinder, Load((0.0, 0.0, -loads.stall))))
    checks = bolts.checks("flange", "Cylinder's bolts", *loads.of(), flanges=[cylinder.flange])
    yield from about("cylinder bolts", checks)


def _stop_check(rig: SpringRig, stall: float) -> Check:
    """It warns: where the ram can go further, only the controls save the spring."""
    outer, inner = rig.nest.outer.winding, rig.nest.inner.winding
    at_stop = outer.free_length - (rig.cylinder.open_length - rig.rest_length)
    on_guide = rig.stack.guide and rig.stack.guide + rig.stack.seat.depth

    def pressed(springs: Sequence[Winding]) -> Check:
        stalled = springs[0].free_length - nest_deflection(springs, stall)
        least = max(*(each.usable_length for each in springs), on_guide if inner in springs else 0)
        return Checks("ram", "Ram", "The piston at its stop, or stalled; leaves out tolerances and friction")(
            "stop",
            "shortest that it can press a spring",
            (max(at_stop, stalled), "at least", least, "mm"),
            "L = max(Ls, L(p·A)) ≥ Ln",
            Term("Ls", at_stop, "mm"),
            Term("p·A", stall / 1000, "kN"),
            advisory=True,
        )

    tests = [(outer, inner)] if rig.duty.given.test_nest else [(outer,), (inner,)]
    return max(map(pressed, tests), key=lambda check: check.utilisation)


def _hydraulic_checks(rig: SpringRig) -> Iterator[Check]:
    pipes = rig.pipework.pipes
    routes = [pipe.route for pipe in pipes.values()]
    yield from rig.circuit.checks("hydraulics", "Hydraulics", routes, unit="power unit", pipes="pipe *")
    for role, pipe in pipes.items():
        yield from about(role, pipe.route_checks(f"hydraulics.{role.replace(' ', '_')}", pipe.name))


def _guard_checks(rig: SpringRig) -> Iterator[Check]:
    portal, guard, disc = rig.portal, rig.guard, rig.head.disc.diameter
    yield guard.mesh_check("guard", "Guard", (min(portal.deck_width, guard.width) - disc) / 2)
    slot, distance = (guard.width - portal.span) / 2, (portal.span - disc) / 2
    yield opening_check("guard", "Guard", opening=slot, distance=distance, slot=True)


def _tipping_check(rig: SpringRig, masses: Masses) -> Check:
    feet, height, aside = rig.portal.foot_length, masses["centre_height_mm"], abs(masses["centre_y_mm"])
    return Checks("rig", "Rig", "Tipping of a rigid body, assumed limit; leaves out the anchors and the oil")(
        "tipping",
        "tilt at which it tips",
        (math.degrees(math.atan2(feet / 2 - aside, height)), "at least", TILT, "deg"),
        "tan α = (l / 2 − |y|) / z",
        Term("l", feet, "mm"),
        Term("y", aside, "mm"),
        Term("z", height, "mm"),
    )
