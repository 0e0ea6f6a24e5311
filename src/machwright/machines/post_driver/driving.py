"""Driving a post: its buckling, the valves that limit the press force, and what the tractor must give."""

import math
from dataclasses import dataclass, replace

from machwright.calc.buckling import buckling_check
from machwright.calc.check import Check, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.cylinders import EFFICIENCY, LEAST_SETTING, cylinder_force, oil_flow, pressure_for
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.machines.post_driver.cases import Case, Load
from machwright.machines.post_driver.loads import Statics
from machwright.machines.post_driver.mast_slide import Slide
from machwright.machines.post_driver.spec import PostDriverSpec, ValvePins
from machwright.model.placement import Placement, Vector, Z, scale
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
    pins = spec.choices.driving
    return pins.press_force or buckling_force(spec) / pins.post_safety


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
    def of(cls, cylinder: HydraulicCylinder, weight: float, press: float, pins: ValvePins) -> "PressValves":
        """In tenths of a bar, rounded so that the post gets no more than `press`."""
        highest = math.floor(10 * pressure_for(press - weight, cylinder.annulus)) / 10
        valves = cls(cylinder, weight, pins.lift_pull or max(LEAST_SETTING, highest), 0.0)
        least = max(0, math.ceil(10 * pressure_for(valves.force - press, cylinder.area))) / 10
        return replace(valves, counterbalance=least if pins.counterbalance is None else pins.counterbalance)

    @property
    def force(self) -> float:
        """The most that the post gets, in N: upright, and without friction."""
        down = self.weight + cylinder_force(self.cylinder.annulus, self.lowering)
        return max(0.0, down - cylinder_force(self.cylinder.area, self.counterbalance))


def follow_check(mast: Slide, valves: PressValves, case: Case) -> Check:
    """Whether the head goes after a post that gives way. A blow may shake it loose, so this only warns."""
    cylinder, state = valves.cylinder, mast.moving(case)[1]
    held = cylinder_force(cylinder.area, valves.counterbalance)
    return Check(
        id="lift_cylinder.follows",
        title="Head following the post: friction and counterbalance against weight and pull",
        value=state.friction() + held,
        sense="at most",
        limit=-state.axial() + case.press + EFFICIENCY * cylinder_force(cylinder.annulus, valves.lowering),
        unit="N",
        formula="FR + pc·A1 ≤ G·cos α + η·pl·A3",
        terms=(
            Term("FR", state.friction(), "N"),
            Term("pc", valves.counterbalance, "bar"),
            Term("A1", cylinder.area, "mm²"),
            Term("G·cos α", -state.axial() + case.press, "N"),
            Term("η", EFFICIENCY, assumed=True),
            Term("pl", valves.lowering, "bar"),
            Term("A3", cylinder.annulus, "mm²"),
        ),
        method="Coulomb friction at the valves' settings; leaves out that the hammer's blows loosen the pads",
        advisory=True,
    )


def hammer_flow(spec: PostDriverSpec) -> float:
    return spec.choices.driving.hammer_flow or _FLOW_PER_KG * spec.requirements.hammer_mass


def needed_flow(spec: PostDriverSpec, lift: HydraulicCylinder) -> float:
    """In l/min: to hammer and press at once, or to raise the head at the same speed."""
    speed = 1000 * spec.choices.driving.speed
    return max(hammer_flow(spec) + oil_flow(lift.annulus, speed), oil_flow(lift.area, speed))


def driving_checks(spec: PostDriverSpec, lift: HydraulicCylinder, valves: PressValves) -> list[Check]:
    duty, pins = spec.requirements, spec.choices.driving
    unheld = replace(valves, counterbalance=0.0).force
    return [
        post_check(spec, valves.force),
        replace(
            post_check(spec, unheld),
            id="post.without_counterbalance",
            title="Post under the head's weight and the lowering pressure: safety against buckling",
            limit=_SAFETY_WITHOUT_VALVE,
            advisory=True,
        ),
        Check(
            id="tractor.oil_flow",
            title="Tractor: oil flow",
            value=needed_flow(spec, lift),
            sense="at most",
            limit=duty.oil_flow,
            unit="l/min",
            formula="Q = max(Qh + A3·v, A1·v)",
            terms=(
                Term("Qh", hammer_flow(spec), "l/min", pinned=pins.hammer_flow is not None),
                Term("A1", lift.area, "mm²"),
                Term("A3", lift.annulus, "mm²"),
                Term("v", pins.speed, "m/s"),
            ),
            method="Hammering while the head is lowered, or raising it; leaves out other motions at once",
        ),
        Check(
            id="tractor.oil_pressure",
            title="Tractor: oil pressure for the hammer and the press force",
            value=max(pins.hammer_pressure, valves.lowering),
            sense="at most",
            limit=duty.oil_pressure,
            unit="bar",
            formula="max(ph, pl) ≤ p",
            terms=(Term("ph", pins.hammer_pressure, "bar"), Term("pl", valves.lowering, "bar")),
            method="The least working pressure of the hammer; leaves out the losses in hoses and valves",
        ),
    ]


def tractor_lift_check(spec: PostDriverSpec, statics: Statics, hitch: Vector, case: Case) -> Check:
    frame = statics.bodies["frame"]
    carried = statics.case(case.pose).on_tube.placed(Placement.turned(case.slew))
    whole = carried + Load.at(frame.centre, scale(Z, -GRAVITY * frame.mass))
    lever = whole.about(hitch)[1] / math.hypot(*whole.force)
    return Check(
        id="tractor.lift",
        title="Tractor: load on its linkage",
        value=statics.mass * max(1.0, lever / _RATED_LEVER),
        sense="at most",
        limit=spec.requirements.tractor_lift_capacity,
        unit="kg",
        formula=f"m·max(1, l / {_RATED_LEVER:g})",
        terms=(Term("m", statics.mass, "kg"), Term("l", lever, "mm")),
        method="The mass, or the mass at the rated lever that has its moment about the lower hitch points; "
        "leaves out the tractor's stability",
    )
