"""The post driver's values and checks, from the masses of its own solids."""

import math
from dataclasses import replace

from machwright.calc.check import Check, Quantity
from machwright.calc.cylinders import oil_flow
from machwright.elements.hydraulics import relief_pressures, stall_checks
from machwright.machines.post_driver import driving
from machwright.machines.post_driver.base_loads import slew_flow
from machwright.machines.post_driver.base_sizing import base_checks, slew_force
from machwright.machines.post_driver.bracket_checks import bracket_checks
from machwright.machines.post_driver.cases import Case
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.diagrams import with_force_diagrams
from machwright.machines.post_driver.loads import Statics, bodies_of, coordinates_of, tilt_push
from machwright.machines.post_driver.mast_checks import ASSUMPTIONS, lift_force, reach_force, upper_checks
from machwright.machines.post_driver.search import at_worst_poses, greatest
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.machines.post_driver.valves import drives_of
from machwright.sizing.machine import Evaluation, Masses

_NOT_CHECKED = (
    "The mast, the arm and the hammer's seat when reach, tilt or slew drive the tool against an obstacle",
    "Fatigue under the hammer's blows and in transport, and fretting of the slew bearings",
    "The parking legs and their welds",
    "Slewing uphill, wind, and the tractor's stability",
    "Valves and hoses, and the speeds of reach and tilt: throttle both",
)


def statics_of(spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Statics:
    press, lean = driving.press_force(spec), spec.choices.bracket.lean
    return Statics(design.skeleton, bodies_of(masses), press, lean, spec.requirements.life)


def evaluate_post_driver(spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Evaluation:
    duty, upper, bracket, base = spec.requirements, design.upper, design.bracket, design.base
    statics, everywhere = statics_of(spec, design, masses), coordinates_of(duty)
    # What turns with the tube does not feel the slew.
    unslewed = everywhere[1:]
    pins = spec.choices.valves
    valves = driving.PressValves.of(upper.lift_cylinder, statics.head_weight, statics.press, pins)
    # Pinned valves may press harder than was wished.
    statics = replace(statics, press=max(statics.press, valves.force))
    pins = pins.model_copy(update={"lift_pull": valves.lowering})

    reliefs, pressures, stalled = {}, {"counterbalance_pressure": valves.counterbalance}, list[Check]()
    for drive in drives_of(design, statics):
        name, cylinder = drive.name, drive.cylinder
        reliefs[name] = drive.reliefs(duty.oil_pressure, pins)
        push, pull = relief_pressures(cylinder, duty.oil_pressure, reliefs[name])
        pressures |= {f"{name}_relief_push": push, f"{name}_relief_pull": pull}
        stalled += stall_checks(f"{name}_cylinder", f"{name.capitalize()} cylinder", cylinder, reliefs[name])
        stalled += drive.checks(push, pull)
    mast, reach = (replace(slide, reliefs=reliefs[slide.coordinate]) for slide in (upper.mast, upper.reach))
    upper = replace(upper, mast=mast, reach=reach)

    def on_mast(case: Case) -> list[Check]:
        return [*upper_checks(upper, duty, case), driving.follow_check(mast, valves, case)]

    def on_tractor(case: Case) -> list[Check]:
        return [
            *base_checks(base, duty, case, reliefs["slew"]),
            driving.tractor_lift_check(spec, statics, base.lower_hitch, case),
        ]

    checks = (
        *driving.driving_checks(spec, upper.lift_cylinder, valves),
        *at_worst_poses(on_mast, statics, unslewed),
        *at_worst_poses(lambda case: bracket_checks(bracket, duty, case, reliefs["tilt"]), statics, unslewed),
        *at_worst_poses(on_tractor, statics, everywhere),
        *stalled,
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
        "lift_flow": Quantity(oil_flow(mast.cylinder.area, 1000 * spec.choices.driving.speed), "l/min"),
        "slew_flow": Quantity(slew_flow(base), "l/min"),
        **{name: Quantity(value, "bar") for name, value in pressures.items()},
    }
    checks = with_force_diagrams(checks, design, statics, everywhere)
    checks = tuple(replace(check, subjects=()) for check in checks)
    return Evaluation(values, checks, _assumptions(spec), _NOT_CHECKED)


def _assumptions(spec: PostDriverSpec) -> tuple[str, ...]:
    assumed = [
        *ASSUMPTIONS,
        "The post is of S355, and the tool guides its head; a free head doubles post_buckling_length",
        "The counterbalance valve acts only while a post is pressed",
        "For each post, a weld's greatest load comes and goes once; the slew cylinders' reverses",
    ]
    if spec.choices.driving.hammer_flow is None:
        assumed.append("The hammer's oil flow is scaled from its mass")
    return tuple(assumed)
