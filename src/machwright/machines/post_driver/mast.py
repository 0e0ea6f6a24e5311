"""The upper works: the mast with its lift cylinder, and on its head the reach with the hammer.

All is in the mast frame.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from machwright.calc import Check, CrossSection, Life, Load, SectionChecks
from machwright.calc.telescope_checks import mounting_check
from machwright.calc.telescopes import Cantilever
from machwright.calc.vectors import add
from machwright.elements.hydraulics import NO_LIMITS, Reliefs
from machwright.elements.stock import Section
from machwright.elements.telescopes import Driven, Limits, SlideLoad, half_foot
from machwright.elements.welds import WELD_ROOM, Welded
from machwright.machines.post_driver.hammer import Seat
from machwright.machines.post_driver.loads import Case
from machwright.machines.post_driver.steel import THROAT, TUBE_STRESS, nominal_weld_checks, plates, steel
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


def hinge_check(outer: Section, case: Case) -> Check:
    """Above the hinge the tube carries all weights; below it, the tilt cylinder's force."""
    loads = case.on_mast, case.from_tilt
    return mounting_check("mast.hinge", "Outer mast tube at the hinge", outer, TUBE_STRESS, *loads)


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
        for name, weld in zip(("below", "above"), self._head_welds, strict=True):
            inner.join(f"head weld {name}", weld)
        head = Group("Inner mast stage")
        head.add("weldment", inner.assembly())
        head.add("arm", self._arm(), joint=self.reach.telescope.joint("reach"))
        self.reach.fit(head)
        return head.assembly()

    def lift_checks(self, case: Case, supply_bar: float, reliefs: Reliefs = NO_LIMITS) -> Subjects:
        """With the role paths of the mast."""
        load = on_slide(case, "lift")
        states = self.mast.moving(load)
        # The valves cap the press force, so friction lessens it and does not raise the pull.
        return self.mast.checks(load, states, supply_bar, reliefs, pulls=not case.press) | {
            "weldment/tube": [hinge_check(self.outer_section, case)],
            "head/weldment/head weld *": self.head_weld_checks(states, case.life),
            "head/weldment/head plate": [self.head_plate_check(states)],
        }

    def reach_checks(self, case: Case, supply_bar: float, reliefs: Reliefs = NO_LIMITS) -> Subjects:
        """With the role paths of the head."""
        load = on_slide(case, "reach")
        states = self.reach.moving(load)
        on_seat = self.reach.on_end(states[0])
        return self.reach.checks(load, states, supply_bar, reliefs) | {
            "arm/weldment/arm weld": self.seat.arm_weld_checks(on_seat, case.life),
            "arm/weldment/seat *": self.seat.checks(on_seat, case.life),
            "arm/hammer bolts": self.seat.bolt_checks(on_seat),
        }

    def head_weld_checks(self, lifting: Sequence[Cantilever], life: Life | None) -> Iterator[Check]:
        below, above = (weld.lines for weld in self._head_welds)
        in_mast, on_head = self._in_mast(lifting), self.mast.on_end(lifting[0])
        yield from nominal_weld_checks("mast_head", "Inner mast to head plate", below, in_mast, life)
        yield from nominal_weld_checks("reach_tube", "Outer reach tube to head plate", above, on_head, life)

    def head_plate_check(self, lifting: Sequence[Cantilever]) -> Check:
        inner, load = self.mast.telescope.sections[1], self._in_mast(lifting)
        span = max(inner.height, self.reach.telescope.sections[0].width)
        in_wall = abs(load.moment[1]) / inner.width + abs(load.force[2]) / 2
        moment = max(in_wall, *(abs(state.drive_force) for state in lifting)) * span / 8
        model = "A square field between the reach tube's welds, under one wall of the mast"
        names, field = ("head_plate", "Head plate"), CrossSection.strip(span, self.head_thickness)
        return SectionChecks(*names, field, steel(), model, "membrane forces").bending(moment)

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
        widths = mast.sections[1].height, self.reach.telescope.sections[0].width, self.mast.clevises[1].width
        outline = Profile.rectangle(front - back, max(widths) + 2 * WELD_ROOM, ((front + back) / 2, 0))
        plate = plates(mast.colour(1))("Head plate", outline, self.head_thickness)
        return Placed("head plate", plate, mast.frame @ Placement.along_z(mast.closed_length))

    @cached_property
    def _head_welds(self) -> tuple[Welded, Welded]:
        below = Welded(self.mast.telescope.tube(1), self._head_plate, self.head_throat)
        return below, Welded(self._reach_tube, self._head_plate, self.head_throat, along=X)
