"""The upper works: the mast with its lift cylinder, and on its head the reach with the hammer.

All is in the mast frame.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import Check, CrossSection, Life, Load, SectionChecks
from machwright.calc.telescope_checks import mounting_check
from machwright.calc.telescopes import Cantilever
from machwright.calc.vectors import add
from machwright.elements.hydraulics import NO_LIMITS, Reliefs, cylinder_checks
from machwright.elements.stock import Section
from machwright.elements.telescopes import Driven, Limits, SlideLoad, half_foot
from machwright.elements.welds import WELD_ROOM, Welded
from machwright.machines.post_driver.hammer import Seat
from machwright.machines.post_driver.loads import Case
from machwright.machines.post_driver.steel import THROAT, TUBE_STRESS, plates, steel, weld_checks
from machwright.model import Assembly, Group, Placed, Placement, Point, Port, Profile, Subjects, Vector, X


def on_slide(case: Case, coordinate: str) -> SlideLoad:
    """The pads may cost as much force as the load itself: the weight that slides, or the press."""
    lifts = coordinate == "lift"
    carried = case.on_head if lifts else Port().moved(z=case.lift).takes(case.on_arm).about((0.0, 0.0, 0.0))
    weight = math.hypot(*add(carried.force, (0.0, 0.0, -case.press)))
    limits = Limits(TUBE_STRESS, max(weight, case.press))
    return SlideLoad(case.pose[coordinate], carried, case.down, limits, case.life)


def moving(slide: Driven, case: Case) -> tuple[Cantilever, Cantilever]:
    """While it slides out, and in."""
    return slide.moving(on_slide(case, slide.coordinate))


def drive_force(slide: Driven, case: Case) -> float:
    """The most that its cylinder needs to move either way, in N."""
    return max(abs(state.drive_force) for state in moving(slide, case))


def hinge_check(outer: Section, case: Case) -> Check:
    """Above the hinge the tube carries all weights; below it, the tilt cylinder's force."""
    return mounting_check(
        "mast.hinge", "Outer mast tube at the hinge", outer, TUBE_STRESS, case.on_mast, case.from_tilt
    )


def head_span(mast: Driven) -> Point:
    """The head plate along X: over the inner tube and the lift cylinder's clevis."""
    return -mast.telescope.sections[1].width / 2 - WELD_ROOM, mast.offset + half_foot(mast.cylinder) + THROAT


@dataclass(frozen=True)
class UpperWorks:
    """The head plate lies on the inner mast, and the outer reach tube on it."""

    mast: Driven
    reach: Driven
    seat: Seat
    head_thickness: float
    head_throat: float = THROAT

    @property
    def outer_section(self) -> Section:
        return self.mast.telescope.sections[0]

    @property
    def tool_tip(self) -> Vector:
        return self.seat.flange.point((0.0, 0.0, -self.seat.size[2]))

    def head(self) -> Assembly:
        """All that the lift cylinder carries."""
        inner, tube = self.mast.telescope.weldment(1), self._reach_tube
        plate = inner.add("head plate", self._head_plate.item, self._head_plate.frame)
        self.reach.weld_clevis(inner, "barrel", inner.add(tube.role, tube.item, tube.frame))
        self.mast.weld_clevis(inner, "rod", plate)
        for role, weld in self._head_welds.items():
            inner.join(role, weld)
        head = Group("Inner mast stage")
        head.add("weldment", inner.assembly())
        head.add("arm", self._arm(), joint=self.reach.telescope.joint("reach"))
        self.reach.fit(head)
        return head.assembly()

    def lift_checks(self, case: Case, supply_bar: float, reliefs: Reliefs = NO_LIMITS) -> Subjects:
        """With the role paths of the mast."""
        mast, load = self.mast, on_slide(case, "lift")
        states = mast.moving(load)
        duty = mast.duty([state.drive_force for state in states], supply_bar, reliefs)
        # The valves cap the press force, so friction lessens it and does not raise the pull.
        duty = replace(duty, pull=0.0) if case.press else duty
        return mast.checks(load, states) | {
            "lift cylinder": cylinder_checks("lift_cylinder", "Lift cylinder", mast.cylinder, duty),
            "weldment/tube": [hinge_check(self.outer_section, case)],
            "head/weldment/head weld *": self.head_weld_checks(states, case.life),
            "head/weldment/head plate": [self.head_plate_check(states)],
        }

    def reach_checks(self, case: Case, supply_bar: float, reliefs: Reliefs = NO_LIMITS) -> Subjects:
        """With the role paths of the head."""
        reach, load = self.reach, on_slide(case, "reach")
        states = reach.moving(load)
        duty, on_seat = (
            reach.duty([one.drive_force for one in states], supply_bar, reliefs),
            reach.on_end(states[0]),
        )
        return reach.checks(load, states) | {
            "reach cylinder": cylinder_checks("reach_cylinder", "Reach cylinder", reach.cylinder, duty),
            "arm/weldment/arm weld": self.seat.arm_weld_checks(on_seat, case.life),
            "arm/weldment/seat *": self.seat.checks(on_seat, case.life),
            "arm/hammer bolts": self.seat.bolt_checks(on_seat),
        }

    def head_weld_checks(self, lifting: Sequence[Cantilever], life: Life | None) -> list[Check]:
        below, above = (weld.lines for weld in self._head_welds.values())
        return [
            *weld_checks("mast_head", "Inner mast to head plate", below, self._in_mast(lifting), life),
            *weld_checks(
                "reach_tube", "Outer reach tube to head plate", above, self.mast.on_end(lifting[0]), life
            ),
        ]

    def head_plate_check(self, lifting: Sequence[Cantilever]) -> Check:
        inner, load = self.mast.telescope.sections[1], self._in_mast(lifting)
        span = max(inner.height, self.reach.telescope.sections[0].width)
        in_wall = abs(load.moment[1]) / inner.width + abs(load.force[2]) / 2
        force = max(in_wall, *(abs(state.drive_force) for state in lifting))
        model = "A square field between the reach tube's welds, under one wall of the mast"
        field = CrossSection.strip(span, self.head_thickness)
        return SectionChecks("head_plate", "Head plate", field, steel(), model, "membrane forces").bending(
            force * span / 8
        )

    def _in_mast(self, lifting: Sequence[Cantilever]) -> Load:
        """At the inner tube's end."""
        loads = (self.mast.on_end(state, with_rod=True) for state in lifting)
        return max(loads, key=lambda load: abs(load.moment[1]))

    def _arm(self) -> Assembly:
        inner = self.reach.telescope.weldment(1)
        self.seat.weld_on(inner)
        self.reach.weld_clevis(inner, "rod", inner["tube"])
        arm = Group("Inner reach stage")
        self.seat.hang_hammer(arm, arm.add("weldment", inner.assembly()) / "seat plate")
        return arm.assembly()

    @property
    def _reach_tube(self) -> Placed:
        return self.reach.telescope.tube(0, "reach tube")

    @cached_property
    def _head_plate(self) -> Placed:
        mast, (back, front) = self.mast.telescope, head_span(self.mast)
        widest = max(
            mast.sections[1].height, self.reach.telescope.sections[0].width, self.mast.clevises[1].width
        )
        outline = Profile.rectangle(front - back, widest + 2 * WELD_ROOM, ((front + back) / 2, 0))
        plate = plates(mast.colour(1))("Head plate", outline, self.head_thickness)
        return Placed("head plate", plate, mast.frame @ Placement.along_z(mast.closed_length))

    @cached_property
    def _head_welds(self) -> dict[str, Welded]:
        return {
            "head weld 1": Welded(self.mast.telescope.tube(1), self._head_plate, self.head_throat),
            "head weld 2": Welded(self._reach_tube, self._head_plate, self.head_throat, along=X),
        }
