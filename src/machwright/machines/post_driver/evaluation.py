"""The post driver's relief settings, values and checks, from the masses of its own solids."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from machwright.calc import Check, Quantity
from machwright.calc.cylinders import oil_flow
from machwright.calc.diagrams import Diagram, sampled
from machwright.elements import telescopes
from machwright.elements.hydraulics import Reliefs, Stall, force_borne, relief_pressures
from machwright.machines.post_driver import base_checks, driving, hammer, mast, steel, weighing
from machwright.machines.post_driver.base_checks import LoadedBase
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.loads import Case, Statics, coordinates_of
from machwright.machines.post_driver.search import all_of, at_worst_poses, greatest
from machwright.machines.post_driver.spec import PostDriverSpec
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
    f"The hammer's recoil is taken to multiply the load on its bolts and plate by {hammer.SHOCK:g}; "
    "tubes and welds are limited to the allowable stresses for a reversed load",
    "The post is of S355, and the tool guides its head; a free head doubles post_buckling_length",
    "The counterbalance valve acts only while a post is pressed",
    "For each post, a weld's greatest load comes and goes once; the slew cylinders' reverses",
)
_SCALED = "The hammer's oil flow is scaled from its mass"
_NOT_CHECKED = (
    "The mast, the arm and the hammer's seat when reach, tilt or slew drive the tool against an obstacle",
    "Fatigue under the hammer's blows and in transport, and fretting of the slew bearings",
    "The parking legs",
    "Slewing uphill, wind, and the tractor's stability",
    "Valves and hoses, and the speeds of reach and tilt: throttle both",
)


class Evaluating:
    """One design under the masses of its last round."""

    def __init__(self, spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> None:
        self.spec, self.duty, self.ranges = spec, spec.requirements, coordinates_of(spec.requirements)
        self.upper, self.bracket, self.base = design.upper, design.bracket, design.base
        self.out = {"lift": self.duty.lift_stroke, "reach": self.duty.reach_stroke}
        press, lean, lift = driving.press_force(spec), spec.choices.bracket.lean, self.upper.mast.cylinder
        wished = Statics(design.skeleton, weighing.bodies_of(masses), press, lean, self.duty.life)
        self.valves = driving.PressValves.of(lift, wished.head_weight, press, spec.choices.valves)
        # Valves that are fixed may press harder than was wished.
        self.statics = replace(wished, press=max(press, self.valves.force))

    def evaluation(self) -> Evaluation:
        supply, values, reliefs, stalled = self.duty.oil_pressure, self._values(), {}, []
        given = self.spec.choices.valves.model_dump() | {"lift_pull": self.valves.lowering}
        for name, stall in self._stalls().items():
            fixed = {f"{way}_bar": given[f"{name}_{way}"] for way in ("push", "pull")}
            reliefs[name] = stall.reliefs(supply, **fixed)
            push, pull = relief_pressures(stall.cylinder, supply, reliefs[name])
            values[f"{name}_relief_push"] = Quantity(push, "bar")
            values[f"{name}_relief_pull"] = Quantity(pull, "bar")
            names = f"{name}_cylinder", f"{name.capitalize()} cylinder"
            stalled += about(_CYLINDERS[name], stall.checks(*names, reliefs[name]))
        # Each cylinder's diagram goes with the check of its push.
        diagrams = {f"{own.name}_cylinder.push": partial(self._diagram, own) for own in self.ranges}
        working = (replace(one, diagram=diagrams.get(one.id, one.diagram)) for one in self._at_work(reliefs))
        scaled = () if self.spec.choices.driving.hammer_flow else (_SCALED,)
        return Evaluation(values, (*working, *stalled), (*_ASSUMED, *scaled), _NOT_CHECKED)

    def _at_work(self, reliefs: Mapping[str, Reliefs]) -> Iterator[Check]:
        upper, base, supply, statics = self.upper, self.base, self.duty.oil_pressure, self.statics

        def in_mast(case: Case) -> Subjects:
            follows = self.valves.follow_check(mast.moving(upper.mast, case)[1], case.press)
            return upper.lift_checks(case, supply, reliefs["lift"]) | {"head": [follows]}

        def in_base(case: Case) -> Subjects:
            lifted = driving.tractor_lift_check(self.spec, statics, base.lower_hitch, case)
            return LoadedBase.slewing(base, case).checks(supply, reliefs["slew"]) | {"frame": [lifted]}

        yield from about("turret/mast/head/arm/hammer", driving.driving_checks(self.spec, self.valves))
        for role, checks_in in (
            ("turret/mast", in_mast),
            ("turret/mast/head", lambda case: upper.reach_checks(case, supply, reliefs["reach"])),
            ("turret", lambda case: self.bracket.checks(self.duty, case, reliefs["tilt"])),
        ):
            # What turns with the tube does not feel the slew.
            yield from about(role, at_worst_poses(checks_in, statics, self.ranges[1:]))
        yield from at_worst_poses(in_base, statics, self.ranges)
        yield from base_checks.layout_checks(base, hitch_row(self.duty.hitch_category))

    def _values(self) -> dict[str, Quantity]:
        duty, statics, lift = self.duty, self.statics, self.upper.mast.cylinder
        most = partial(greatest, statics=statics, coordinates=self.ranges[1:])
        return {
            "lift_stroke": Quantity(duty.lift_stroke, "mm"),
            "tool_height_min": Quantity(duty.lowest_tool, "mm"),
            "tool_height_max": Quantity(duty.lowest_tool + duty.lift_stroke, "mm"),
            "tool_radius_min": Quantity(statics.skeleton.tool_at()[0], "mm"),
            "tool_radius_max": Quantity(statics.skeleton.tool_at()[0] + duty.reach_stroke, "mm"),
            "tilt_stroke": Quantity(self.bracket.cylinder.stroke, "mm"),
            "slew_stroke": Quantity(self.base.slew_cylinder.stroke, "mm"),
            "post_buckling_force": Quantity(driving.buckling_force(self.spec), "N"),
            "press_force": Quantity(statics.press, "N"),
            "head_weight": Quantity(statics.head_weight, "N"),
            "lift_force": Quantity(most(partial(self._force, "lift")), "N"),
            "reach_force": Quantity(most(partial(self._force, "reach")), "N"),
            "tilt_force": Quantity(most(partial(self._force, "tilt")), "N"),
            "hinge_force": Quantity(most(lambda case: math.hypot(*case.on_hinge.force)), "N"),
            "slew_force": Quantity(greatest(partial(self._force, "slew"), statics, self.ranges), "N"),
            "slew_inertia": Quantity(most(lambda case: case.slew_inertia), "kg*m**2"),
            "oil_flow": Quantity(driving.needed_flow(self.spec, lift), "l/min"),
            "lift_flow": Quantity(oil_flow(lift.area, 1000 * self.spec.choices.driving.speed), "l/min"),
            "slew_flow": Quantity(base_checks.slew_flow(self.base), "l/min"),
            "counterbalance_pressure": Quantity(self.valves.counterbalance, "bar"),
        }

    def _force(self, coordinate: str, case: Case) -> float:
        """In the cylinder that drives a coordinate. A slide's is the most that it needs either way."""
        if slide := {"lift": self.upper.mast, "reach": self.upper.reach}.get(coordinate):
            return max(abs(state.drive_force) for state in mast.moving(slide, case))
        return case.tilt_push if coordinate == "tilt" else LoadedBase.slewing(self.base, case).force

    def _diagram(self, own: Coordinate) -> Diagram:
        """A cylinder's force over its own coordinate, with the others at rest and at their ends."""

        def at(others: Pose, pressing: bool, value: float) -> float:
            return self._force(own.name, self.statics.case({**others, own.name: value}, pressing=pressing))

        cases = {
            "Drawn in": ({}, False),
            "Fully out": (self.out, False),
            "Fully out, pressing": (self.out, True),
        }
        curves = (
            (label, sampled(partial(at, *case), own.low, own.high, 24)) for label, case in cases.items()
        )
        name = own.name.capitalize()
        return Diagram(f"{name} cylinder: force", f"{name}, {own.unit}", "Force, N", tuple(curves))

    def _stalls(self) -> dict[str, Stall]:
        """What each cylinder loads when it meets an obstacle. Its relief valves are set by that."""
        lift, reach, bracket = self.upper.mast, self.upper.reach, self.bracket

        def tilt_mounts(push: float) -> list[Check]:
            barrel, rod = bracket.pushed(push, self.duty.tilt)
            return [*bracket.barrel_lugs.checks("", "", *barrel), *bracket.rod_lugs.checks("", "", *rod)]

        return {
            "lift": Stall(lift.cylinder, lift.mount_capacity, partial(self._sliding, lift)),
            "reach": Stall(reach.cylinder, reach.mount_capacity, partial(self._sliding, reach)),
            "tilt": Stall(bracket.cylinder, force_borne(tilt_mounts), self._tilting),
            "slew": Stall(self.base.slew_cylinder, base_checks.mount_capacity(self.base), self._slewing),
        }

    def _stalled(self, tilt_force: float | None = None) -> list[Case]:
        """With the mast and the arm fully out: upright, and at both ends of the tilt."""
        statics, tilts = replace(self.statics, life=None), (self.duty.tilt, 0.0, -self.duty.tilt)
        return [statics.case(self.out | {"tilt": tilt}, tilt_force=tilt_force) for tilt in tilts]

    def _slewed(self, case: Case) -> list[Case]:
        return [replace(case, slew=self.duty.slew * step / 3) for step in range(4)]

    def _sliding(self, slide: telescopes.Driven, force: float) -> Iterator[Check]:
        for case in self._stalled():
            state = slide.stalled(mast.on_slide(case, slide.coordinate), force)
            yield from telescopes.stress_checks("", slide.telescope, state, steel.TUBE_STRESS)
            yield telescopes.wall_check("", slide.telescope, state)
            if slide is self.upper.mast:
                yield from (*self.upper.head_weld_checks([state], None), self.upper.head_plate_check([state]))

    def _tilting(self, force: float) -> Iterator[Check]:
        stalled = self._stalled(force)
        yield from self._in_bracket(*stalled)
        # The base feels only the moment, which is greatest where the lever is.
        for case in self._slewed(max(stalled, key=lambda case: abs(self.bracket.crank.lever(-case.tilt)))):
            yield from all_of(LoadedBase.slewing(self.base, case).structure_checks())

    def _slewing(self, force: float) -> Iterator[Check]:
        """One cylinder pushes while the other pulls, so either valve stalls it both ways."""
        away, _, back = self._stalled()
        for way in (1, -1):
            stalled = [LoadedBase.stalled(self.base, case, way * abs(force)) for case in self._slewed(away)]
            for loaded in stalled:
                yield from all_of(loaded.structure_checks())
            torque = max((loaded.torque for loaded in stalled), key=abs)
            yield from self._in_bracket(away.twisted(torque), back.twisted(torque))

    def _in_bracket(self, *cases: Case) -> Iterator[Check]:
        for case in cases:
            yield mast.hinge_check(self.upper.outer_section, case)
            yield from all_of(self.bracket.structure_checks(case))
