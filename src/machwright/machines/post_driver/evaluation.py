"""The post driver's values and checks, from the masses of its own solids."""

import math
from collections.abc import Sequence

from machwright.calc.check import Check, Quantity
from machwright.machines.cylinder_sizing import CylinderDuty, relief_pressures
from machwright.machines.machine import Evaluation, Masses
from machwright.machines.post_driver import driving
from machwright.machines.post_driver.base_sizing import base_checks, slew_force, slew_relief
from machwright.machines.post_driver.bracket_checks import bracket_checks, mount_capacity, tilt_duty
from machwright.machines.post_driver.cases import Case
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.diagrams import with_force_diagrams
from machwright.machines.post_driver.loads import Statics, bodies_of, coordinates_of, tilt_push
from machwright.machines.post_driver.mast_checks import ASSUMPTIONS, lift_force, reach_force, upper_checks
from machwright.machines.post_driver.search import at_worst_poses, greatest
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.parts.hydraulic_cylinder import HydraulicCylinder


def statics_of(spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Statics:
    return Statics(design.skeleton, bodies_of(masses), driving.press_force(spec), spec.choices.bracket.lean)


def evaluate_post_driver(spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Evaluation:
    duty, upper, bracket, base = spec.requirements, design.upper, design.bracket, design.base
    statics, everywhere = statics_of(spec, design, masses), coordinates_of(duty)
    # What turns with the tube does not feel the slew.
    unslewed = everywhere[1:]
    valves = driving.PressValves.of(upper.lift_cylinder, statics.head_weight, statics.press)
    rest = statics.case({})
    capacity = mount_capacity(bracket, duty, rest)

    def on_tractor(case: Case) -> list[Check]:
        return [
            *base_checks(base, duty, case),
            driving.tractor_lift_check(spec, statics, base.lower_hitch, case),
        ]

    checks = (
        *driving.driving_checks(spec, upper.lift_cylinder, valves),
        *at_worst_poses(lambda case: upper_checks(upper, duty, case), statics, unslewed),
        *at_worst_poses(lambda case: bracket_checks(bracket, duty, case, capacity), statics, unslewed),
        *at_worst_poses(on_tractor, statics, everywhere),
    )
    forces = {
        "post_buckling_force": driving.buckling_force(spec),
        "press_force": statics.press,
        "head_weight": statics.head_weight,
        "lift_force": greatest(lambda case: lift_force(upper, case), statics, unslewed),
        "reach_force": greatest(lambda case: reach_force(upper, case), statics, unslewed),
        "tilt_force": greatest(lambda case: abs(tilt_push(case)), statics, unslewed),
        "hinge_force": greatest(lambda case: math.hypot(*case.from_hinge.force), statics, unslewed),
        "slew_force": greatest(lambda case: slew_force(base, case), statics, everywhere),
    }
    lift, reach = upper.lift_cylinder, upper.reach_cylinder
    settings = {
        "lift": (_relief("lift", lift, forces["lift_force"], checks, duty.oil_pressure)[0], valves.lowering),
        "reach": _relief("reach", reach, forces["reach_force"], checks, duty.oil_pressure),
        "tilt": relief_pressures(bracket.drive.cylinder, tilt_duty(bracket, duty, rest, capacity)),
        "slew": slew_relief(base, duty),
    }
    pressures = {"counterbalance_pressure": valves.counterbalance}
    for name, (push, pull) in settings.items():
        pressures |= {f"{name}_relief_push": push, f"{name}_relief_pull": pull}
    lengths = {
        "lift_stroke": duty.lift_stroke,
        "tool_height_min": duty.lowest_tool,
        "tool_height_max": duty.lowest_tool + duty.lift_stroke,
        "tool_radius_min": design.skeleton.tool_at({})[0],
        "tool_radius_max": design.skeleton.tool_at({"reach": duty.reach_stroke})[0],
        "tilt_stroke": bracket.drive.cylinder.stroke,
        "slew_stroke": base.slew_cylinder.stroke,
    }
    values = {
        **{name: Quantity(value, "mm") for name, value in lengths.items()},
        **{name: Quantity(value, "N") for name, value in forces.items()},
        "slew_inertia": Quantity(greatest(lambda case: case.slew_inertia, statics, unslewed), "kg*m**2"),
        "oil_flow": Quantity(driving.needed_flow(spec, upper.lift_cylinder), "l/min"),
        **{name: Quantity(value, "bar") for name, value in pressures.items()},
    }
    return Evaluation(values, with_force_diagrams(checks, design, statics, everywhere), _assumptions(spec))


def _relief(
    name: str, cylinder: HydraulicCylinder, force: float, checks: Sequence[Check], supply_bar: float
) -> tuple[float, float]:
    """Of a slide's cylinder: its mounts bear `force`, its greatest, over what that uses of them."""
    mounts = (f"{name}_barrel", f"{name}_rod", f"{name}_cylinder.eye")
    limit = force / max(check.utilisation for check in checks if check.id.startswith(mounts))
    lengths = cylinder.closed_length, cylinder.open_length
    return relief_pressures(cylinder, CylinderDuty(0, 0, *lengths, supply_bar, limit, limit))


def _assumptions(spec: PostDriverSpec) -> tuple[str, ...]:
    assumed = [
        *ASSUMPTIONS,
        "The post is of S355, and the tool guides its head; a free head doubles post_buckling_length",
        "The slew axis is upright while the machine slews",
    ]
    if spec.choices.driving.hammer_flow is None:
        assumed.append("The hammer's oil flow is scaled from its mass")
    return tuple(assumed)
