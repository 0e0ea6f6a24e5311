"""The post driver's values and checks, from the masses of its own solids."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from machwright.calc import Check, Quantity
from machwright.calc.cylinders import oil_flow
from machwright.calc.diagrams import Diagram, sampled
from machwright.elements import telescopes
from machwright.elements.hydraulics import Reliefs, relief_pressures
from machwright.machines.post_driver import base_checks, driving, mast
from machwright.machines.post_driver.base_loads import base_loads, slew_flow
from machwright.machines.post_driver.bracket_checks import bracket_checks
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.hammer import SHOCK
from machwright.machines.post_driver.loads import Case, Statics, coordinates_of
from machwright.machines.post_driver.search import at_worst_poses, greatest
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.machines.post_driver.valves import Stalls
from machwright.machines.post_driver.weighing import bodies_of
from machwright.model import Coordinate, Pose, Subjects, about
from machwright.sizing import Evaluation, Masses
from machwright.standards.hitches import hitch_row

_CYLINDERS = {
    "lift": "turret/mast/lift cylinder",
    "reach": "turret/mast/head/reach cylinder",
    "tilt": "turret/tilt cylinder",
    "slew": "* slew cylinder",
}
_ASSUMED = (
    telescopes.ASSUMED,
    f"The hammer's recoil is taken to multiply the load on its bolts and plate by {SHOCK:g}; "
    "tubes and welds are held to the stresses allowed for a reversed load",
    "The post is of S355, and the tool guides its head; a free head doubles post_buckling_length",
    "The counterbalance valve acts only while a post is pressed",
    "For each post, a weld's greatest load comes and goes once; the slew cylinders' reverses",
)
_NOT_CHECKED = (
    "The mast, the arm and the hammer's seat when reach, tilt or slew drive the tool against an obstacle",
    "Fatigue under the hammer's blows and in transport, and fretting of the slew bearings",
    "The parking legs",
    "Slewing uphill, wind, and the tractor's stability",
    "Valves and hoses, and the speeds of reach and tilt: throttle both",
)


def statics_of(spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Statics:
    press, lean = driving.press_force(spec), spec.choices.bracket.lean
    return Statics(design.skeleton, bodies_of(masses), press, lean, spec.requirements.life)


def evaluate_post_driver(spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Evaluation:
    statics, supply = statics_of(spec, design, masses), spec.requirements.oil_pressure
    valves = driving.PressValves.of(
        design.upper.mast.cylinder, statics.head_weight, statics.press, spec.choices.valves
    )
    # Valves that are fixed may press harder than was wished.
    statics = replace(statics, press=max(statics.press, valves.force))
    given = spec.choices.valves.model_dump() | {"lift_pull": valves.lowering}

    checks = about((_CYLINDERS["lift"], "turret/mast/head/arm/hammer"), driving.driving_checks(spec, valves))
    values = _values(spec, design, statics) | {
        "counterbalance_pressure": Quantity(valves.counterbalance, "bar")
    }
    reliefs, stalled = {}, []
    for name, stall in Stalls(design, statics).by_coordinate().items():
        reliefs[name] = stall.reliefs(supply, push_bar=given[f"{name}_push"], pull_bar=given[f"{name}_pull"])
        push, pull = relief_pressures(stall.cylinder, supply, reliefs[name])
        values |= {f"{name}_relief_push": Quantity(push, "bar"), f"{name}_relief_pull": Quantity(pull, "bar")}
        names = f"{name}_cylinder", f"{name.capitalize()} cylinder"
        stalled += about(_CYLINDERS[name], stall.checks(*names, reliefs[name]))
    checks += [*_at_work(spec, design, statics, valves, reliefs), *stalled]

    # Each cylinder's diagram goes with the check of its push.
    ranges = coordinates_of(spec.requirements)
    diagrams = {f"{own.name}_cylinder.push": partial(_diagram, design, statics, own) for own in ranges}
    drawn = tuple(replace(check, diagram=diagrams.get(check.id, check.diagram)) for check in checks)
    scaled = () if spec.choices.driving.hammer_flow else ("The hammer's oil flow is scaled from its mass",)
    return Evaluation(values, drawn, (*_ASSUMED, *scaled), _NOT_CHECKED)


def _at_work(
    spec: PostDriverSpec,
    design: PostDriverDesign,
    statics: Statics,
    valves: driving.PressValves,
    reliefs: Mapping[str, Reliefs],
) -> Iterator[Check]:
    duty, upper, base, supply = spec.requirements, design.upper, design.base, spec.requirements.oil_pressure

    def in_mast(case: Case) -> Subjects:
        follows = valves.follow_check(mast.moving(upper.mast, case)[1], case.press)
        return upper.lift_checks(case, supply, reliefs["lift"]) | {("lift cylinder", "mast slide"): [follows]}

    def in_base(case: Case) -> Subjects:
        lifted = driving.tractor_lift_check(spec, statics, base.lower_hitch, case)
        return base_checks.base_checks(base, supply, case, reliefs["slew"]) | {"frame": [lifted]}

    # What turns with the tube does not feel the slew.
    slew, *unslewed = coordinates_of(duty)
    for role, checks_in in (
        ("turret/mast", in_mast),
        ("turret/mast/head", lambda case: upper.reach_checks(case, supply, reliefs["reach"])),
        ("turret", lambda case: bracket_checks(design.bracket, duty, case, reliefs["tilt"])),
    ):
        yield from about(role, at_worst_poses(checks_in, statics, unslewed))
    yield from at_worst_poses(in_base, statics, (slew, *unslewed))
    yield from base_checks.layout_checks(base, hitch_row(duty.hitch_category))


def _values(spec: PostDriverSpec, design: PostDriverDesign, statics: Statics) -> dict[str, Quantity]:
    duty, lift, ranges = spec.requirements, design.upper.mast.cylinder, coordinates_of(spec.requirements)
    unslewed = ranges[1:]
    lengths = {
        "lift_stroke": duty.lift_stroke,
        "tool_height_min": duty.lowest_tool,
        "tool_height_max": duty.lowest_tool + duty.lift_stroke,
        "tool_radius_min": design.skeleton.tool_at()[0],
        "tool_radius_max": design.skeleton.tool_at(duty.reach_stroke)[0],
        "tilt_stroke": design.bracket.cylinder.stroke,
        "slew_stroke": design.base.slew_cylinder.stroke,
    }
    forces = {
        "post_buckling_force": driving.buckling_force(spec),
        "press_force": statics.press,
        "head_weight": statics.head_weight,
        **{
            f"{one}_force": greatest(partial(_force, design, one), statics, unslewed)
            for one in ("lift", "reach", "tilt")
        },
        "hinge_force": greatest(lambda case: math.hypot(*case.on_hinge.force), statics, unslewed),
        "slew_force": greatest(partial(_force, design, "slew"), statics, ranges),
    }
    return {
        **{name: Quantity(value, "mm") for name, value in lengths.items()},
        **{name: Quantity(value, "N") for name, value in forces.items()},
        "slew_inertia": Quantity(greatest(lambda case: case.slew_inertia, statics, unslewed), "kg*m**2"),
        "oil_flow": Quantity(driving.needed_flow(spec, lift), "l/min"),
        "lift_flow": Quantity(oil_flow(lift.area, 1000 * spec.choices.driving.speed), "l/min"),
        "slew_flow": Quantity(slew_flow(design.base), "l/min"),
    }


def _force(design: PostDriverDesign, coordinate: str, case: Case) -> float:
    """In the cylinder that drives a coordinate."""
    if coordinate in ("lift", "reach"):
        return mast.drive_force(design.upper.mast if coordinate == "lift" else design.upper.reach, case)
    return case.tilt_push if coordinate == "tilt" else base_loads(design.base, case).slew_force


def _diagram(design: PostDriverDesign, statics: Statics, own: Coordinate) -> Diagram:
    """A cylinder's force over its own coordinate, with the others at rest and at their ends."""

    def at(others: Pose, pressing: bool, value: float) -> float:
        return _force(design, own.name, statics.case({**others, own.name: value}, pressing=pressing))

    out, name = {"lift": design.duty.lift_stroke, "reach": design.duty.reach_stroke}, own.name.capitalize()
    cases = (
        ("Drawn in", dict[str, float](), False),
        ("Fully out", out, False),
        ("Fully out, pressing", out, True),
    )
    curves = ((label, sampled(partial(at, *case), own.low, own.high, 24)) for label, *case in cases)
    return Diagram(f"{name} cylinder: force", f"{name}, {own.unit}", "Force, N", tuple(curves))
