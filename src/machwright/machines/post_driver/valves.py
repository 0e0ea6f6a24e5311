"""What each cylinder loads when it stalls. Its relief valves are set by that."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from machwright.calc import Check
from machwright.elements import telescopes
from machwright.elements.hydraulics import Stall
from machwright.machines.post_driver import base_checks, bracket_checks
from machwright.machines.post_driver.base_loads import base_loads, stalled_loads
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.loads import Case, Statics
from machwright.machines.post_driver.mast import hinge_check, on_slide
from machwright.machines.post_driver.search import all_of
from machwright.machines.post_driver.steel import TUBE_STRESS


@dataclass(frozen=True)
class Stalls:
    """Each stalls with the mast and the arm fully out: upright, and at both ends of the tilt."""

    design: PostDriverDesign
    statics: Statics

    def by_coordinate(self) -> dict[str, Stall]:
        upper, bracket, base = self.design.upper, self.design.bracket, self.design.base
        return {
            "lift": Stall(upper.mast.cylinder, upper.mast.mount_capacity, partial(self._sliding, upper.mast)),
            "reach": Stall(
                upper.reach.cylinder, upper.reach.mount_capacity, partial(self._sliding, upper.reach)
            ),
            "tilt": Stall(
                bracket.cylinder, bracket_checks.mount_capacity(bracket, self.design.duty.tilt), self._tilting
            ),
            "slew": Stall(base.slew_cylinder, base_checks.mount_capacity(base), self._slewing),
        }

    def _cases(self, tilt_force: float | None = None) -> list[Case]:
        duty, statics = self.design.duty, replace(self.statics, life=None)
        out = {"lift": duty.lift_stroke, "reach": duty.reach_stroke}
        return [
            statics.case(out | {"tilt": tilt}, tilt_force=tilt_force) for tilt in (duty.tilt, 0.0, -duty.tilt)
        ]

    def _slewed(self, case: Case) -> list[Case]:
        return [replace(case, slew=self.design.duty.slew * step / 3) for step in range(4)]

    def _sliding(self, slide: telescopes.Driven, force: float) -> Iterator[Check]:
        upper = self.design.upper
        for state in (slide.stalled(on_slide(case, slide.coordinate), force) for case in self._cases()):
            yield from telescopes.stress_checks("", slide.telescope, state, TUBE_STRESS)
            yield telescopes.wall_check("", slide.telescope, state)
            if slide is upper.mast:
                yield from (*upper.head_weld_checks([state], None), upper.head_plate_check([state]))

    def _tilting(self, force: float) -> Iterator[Check]:
        base, stalled = self.design.base, self._cases(force)
        for case in stalled:
            yield from self._in_bracket(case)
        # The base feels only the moment, which is greatest where the lever is.
        for case in self._slewed(
            max(stalled, key=lambda case: abs(self.design.bracket.crank.lever(-case.tilt)))
        ):
            yield from all_of(base_checks.structure_checks(base, base_loads(base, case)))

    def _slewing(self, force: float) -> Iterator[Check]:
        """One cylinder pushes while the other pulls, so either valve stalls it both ways."""
        base, (away, _, back) = self.design.base, self._cases()
        for way in (1, -1):
            stalled = [stalled_loads(base, case, way * abs(force)) for case in self._slewed(away)]
            for loads in stalled:
                yield from all_of(base_checks.structure_checks(base, loads))
            torque = max((loads.slew_torque for loads in stalled), key=abs)
            for case in (away, back):
                yield from self._in_bracket(case.twisted(torque))

    def _in_bracket(self, case: Case) -> Iterator[Check]:
        yield hinge_check(self.design.upper.outer_section, case)
        yield from all_of(bracket_checks.structure_checks(self.design.bracket, case))
