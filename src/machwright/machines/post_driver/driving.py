"""Driving a post: its buckling, the valves that limit the press force, and what the tractor must give."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import Check, Checks, Term
from machwright.calc.buckling import buckling_check
from machwright.calc.cylinders import EFFICIENCY, LEAST_SETTING, cylinder_force, oil_flow, pressure_for
from machwright.calc.telescopes import Cantilever
from machwright.elements.hydraulics import HydraulicCylinder
from machwright.machines.post_driver.choices import ValveChoices
from machwright.machines.post_driver.loads import Case, Statics
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.model import Vector
from machwright.standards.materials import material

_POST_STEEL = "S355JR"
_SAFETY_WITHOUT_VALVE = 1.5
# The published hammer needs 10 l/min, and weighs 50 kg.
_FLOW_PER_KG = 0.2
# A tractor's lift capacity is stated this far behind its hitch points, in mm.
_RATED_LEVER = 610.0


def post_check(spec: PostDriverSpec, force: float) -> Check:
    duty = spec.requirements
    return buckling_check(
        "post",
        "Post under the press force",
        force=force,
        area=duty.post_area,
        inertia=duty.post_inertia,
        length=duty.post_buckling_length,
        material=material(_POST_STEEL),
        needed_safety=spec.choices.driving.post_safety,
    )


def buckling_force(spec: PostDriverSpec) -> float:
    return post_check(spec, 1.0).term("σk") * spec.requirements.post_area


def press_force(spec: PostDriverSpec) -> float:
    given = spec.choices.driving
    return given.press_force or buckling_force(spec) / given.post_safety


@dataclass(frozen=True)
class PressValves:
    """In bar: the relief on the lift cylinder's rod side, and the back pressure under its piston.

    The head's own `weight` rests on the post too. What is too much, the back pressure holds.
    """

    cylinder: HydraulicCylinder
    weight: float
    lowering: float
    counterbalance: float

    @classmethod
    def of(
        cls, cylinder: HydraulicCylinder, weight: float, press: float, given: ValveChoices
    ) -> "PressValves":
        """In tenths of a bar, rounded so that the post gets no more than `press`."""
        highest = math.floor(10 * pressure_for(press - weight, cylinder.annulus)) / 10
        valves = cls(cylinder, weight, given.lift_pull or max(LEAST_SETTING, highest), 0.0)
        least = max(0, math.ceil(10 * pressure_for(valves.force - press, cylinder.area))) / 10
        return replace(valves, counterbalance=least if given.counterbalance is None else given.counterbalance)

    @property
    def force(self) -> float:
        """The most that the post gets, in N: upright, and without friction."""
        down = self.weight + cylinder_force(self.cylinder.annulus, self.lowering)
        return max(0.0, down - cylinder_force(self.cylinder.area, self.counterbalance))

    def follow_check(self, sinking: Cantilever, press: float) -> Check:
        """Whether the head goes after a post that gives way. A blow may free it, so this only warns."""
        cylinder, weight = self.cylinder, press - sinking.axial()
        held = sinking.friction() + cylinder_force(cylinder.area, self.counterbalance)
        method = "Coulomb friction at the valves' settings; leaves out that blows loosen the pads"
        return Checks("lift_cylinder", "Head following the post", method)(
            "follows",
            "friction and counterbalance against weight and pull",
            (held, "at most", weight + EFFICIENCY * cylinder_force(cylinder.annulus, self.lowering), "N"),
            "FR + pc·A1 ≤ G·cos α + η·pl·A3",
            Term("FR", sinking.friction(), "N"),
            Term("pc", self.counterbalance, "bar"),
            Term("A1", cylinder.area, "mm²"),
            Term("G·cos α", weight, "N"),
            Term("η", EFFICIENCY, assumed=True),
            Term("pl", self.lowering, "bar"),
            Term("A3", cylinder.annulus, "mm²"),
            advisory=True,
        )


def hammer_flow(spec: PostDriverSpec) -> float:
    return spec.choices.driving.hammer_flow or _FLOW_PER_KG * spec.requirements.hammer_mass


def needed_flow(spec: PostDriverSpec, lift: HydraulicCylinder) -> float:
    """In l/min: to hammer and press at once, or to raise the head at the same speed."""
    speed = 1000 * spec.choices.driving.speed
    return max(hammer_flow(spec) + oil_flow(lift.annulus, speed), oil_flow(lift.area, speed))


def driving_checks(spec: PostDriverSpec, valves: PressValves) -> Iterator[Check]:
    duty, given, lift = spec.requirements, spec.choices.driving, valves.cylinder
    yield post_check(spec, valves.force)
    yield replace(
        post_check(spec, replace(valves, counterbalance=0.0).force),
        id="post.without_counterbalance",
        title="Post under the head's weight and the lowering pressure: safety factor against buckling",
        limit=_SAFETY_WITHOUT_VALVE,
        advisory=True,
    )
    yield _tractor("Hammering while the head is lowered, or raising it; leaves out other motions at once")(
        "oil_flow",
        "oil flow",
        (needed_flow(spec, lift), "at most", duty.oil_flow, "l/min"),
        "Q = max(Qh + A3·v, A1·v)",
        Term("Qh", hammer_flow(spec), "l/min", pinned=given.hammer_flow is not None),
        Term("A1", lift.area, "mm²"),
        Term("A3", lift.annulus, "mm²"),
        Term("v", given.speed, "m/s"),
    )
    yield _tractor("The least working pressure of the hammer; leaves out the losses in hoses and valves")(
        "oil_pressure",
        "oil pressure for the hammer and the press force",
        (max(given.hammer_pressure, valves.lowering), "at most", duty.oil_pressure, "bar"),
        "max(ph, pl) ≤ p",
        Term("ph", given.hammer_pressure, "bar"),
        Term("pl", valves.lowering, "bar"),
    )


def tractor_lift_check(spec: PostDriverSpec, statics: Statics, hitch: Vector, case: Case) -> Check:
    whole = (statics.case(case.pose) if case.press else case).slewed + case.frame_weight
    lever = whole.about(hitch).moment[1] / math.hypot(*whole.force)
    load, capacity = statics.mass * max(1.0, lever / _RATED_LEVER), spec.requirements.tractor_lift_capacity
    model = "The mass, or the mass at the rated lever that has its moment about the lower hitch points"
    return _tractor(f"{model}; leaves out the tractor's stability")(
        "lift",
        "load on its linkage",
        (load, "at most", capacity, "kg"),
        f"m·max(1, l / {_RATED_LEVER:g})",
        Term("m", statics.mass, "kg"),
        Term("l", lever, "mm"),
    )


def _tractor(method: str) -> Checks:
    return Checks("tractor", "Tractor", method)
