"""Each cylinder's force over its own coordinate, with the others at rest and at their ends."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from machwright.calc.check import Check
from machwright.calc.diagrams import Diagram, sampled
from machwright.machines.post_driver.base_sizing import slew_force
from machwright.machines.post_driver.cases import Case
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.loads import Statics, tilt_push
from machwright.machines.post_driver.mast_checks import lift_force, reach_force
from machwright.model.motion import Coordinate, Pose


def with_force_diagrams(
    checks: Iterable[Check], design: PostDriverDesign, statics: Statics, coordinates: Iterable[Coordinate]
) -> tuple[Check, ...]:
    """Each goes with the check of its cylinder's push."""
    forces: dict[str, Callable[[Case], float]] = {
        "slew": partial(slew_force, design.base),
        "tilt": tilt_push,
        "lift": partial(lift_force, design.upper),
        "reach": partial(reach_force, design.upper),
    }
    ranges = {each.name: each for each in coordinates}
    out = {name: ranges[name].high for name in ("lift", "reach")}
    diagrams = {
        f"{name}_cylinder.push": partial(_diagram, force, statics, ranges[name], out)
        for name, force in forces.items()
    }
    return tuple(replace(check, diagram=diagrams.get(check.id, check.diagram)) for check in checks)


def _diagram(force: Callable[[Case], float], statics: Statics, own: Coordinate, out: Pose) -> Diagram:
    def at(others: Pose, pressing: bool, value: float) -> float:
        return force(statics.case({**others, own.name: value}, pressing=pressing))

    rest: Pose = {}
    cases = (("Drawn in", rest, False), ("Fully out", out, False), ("Fully out, pressing", out, True))
    curves = (
        (label, sampled(partial(at, others, pressing), own.low, own.high, 24))
        for label, others, pressing in cases
    )
    name = own.name.capitalize()
    return Diagram(f"{name} cylinder: force", f"{name}, {own.unit}", "Force, N", tuple(curves))
