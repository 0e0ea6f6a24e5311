"""Sizes the upper works: the mast first, then the reach on its head, then the hammer's seat."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from machwright.calc import Check
from machwright.elements import stock, telescopes
from machwright.elements.hydraulics import HydraulicCylinder
from machwright.elements.telescopes import PAST_STOP, Driven, Telescope, Tubes
from machwright.elements.welds import WELD_ROOM
from machwright.errors import require
from machwright.machines.post_driver.choices import MastChoices, ValveChoices
from machwright.machines.post_driver.driving import PressValves
from machwright.machines.post_driver.hammer import Seat, hammer_size
from machwright.machines.post_driver.loads import Case
from machwright.machines.post_driver.mast import UpperWorks, head_span, hinge_check, moving, on_slide
from machwright.machines.post_driver.requirements import Requirements
from machwright.machines.post_driver.steel import THROAT, steel
from machwright.model import Placement, X, Y
from machwright.sizing import Chooser
from machwright.standards.cylinders import cylinder_row
from machwright.standards.threads import thread

# All in mm. From the mast's axis to the hammer's, at the least: room to set a post beside the mast.
_THROW = 420.0
# The mast's top over the hammer's flange, at the least.
_LEAST_DROP = 20.0
_LONGEST_OVERLAP = 1500.0
_THINNEST_SEAT = 5.0
_THINNEST_HEAD = 8.0
_BOLTS = ("M10", "M12", "M16", "M20")


@dataclass(frozen=True)
class UpperSizing:
    choose: Chooser
    duty: Requirements
    given: MastChoices
    cases: Sequence[Case]

    def upper(self, *, hinge_height: float, foot: float, least_top: float = 0.0) -> UpperWorks:
        """The outer tube starts `foot` below the hinge. The mast ends at least `least_top` above it."""
        duty = self.duty
        level = duty.lowest_tool - hinge_height + hammer_size(duty.hammer_mass)[2]
        mast = self._mast(max(level + _LEAST_DROP, least_top), foot)
        reach = self._reach(mast, mast.telescope.closed_length - foot + _THINNEST_HEAD)
        seat = Seat(reach.telescope, level, duty.hammer_mass, _THINNEST_SEAT, thread(_BOLTS[0]))
        upper = self._with_head(UpperWorks(mast, reach, seat, _THINNEST_HEAD))
        return replace(upper, seat=self._seat(upper))

    @property
    def _extended(self) -> list[Case]:
        return [case for case in self.cases if case.lift and case.reach]

    def _mast(self, top: float, foot: float) -> Driven:
        duty, given, nose = self.duty, self.given, PAST_STOP + WELD_ROOM

        def make(tubes: Tubes, overlap: float, cylinder: HydraulicCylinder) -> Driven:
            mast = Telescope(
                "Mast", tubes, duty.lift_stroke, overlap, steel(), nose, Placement.along_z(-foot)
            )
            # Where the hammer needs a taller mast than the pads do, an overlap that is not fixed gains by it.
            spare = max(0, math.ceil(foot + top - mast.closed_length))
            gain = 0 if given.mast_overlap else 10 * (spare // 10)
            mast = replace(mast, overlap=overlap + gain, nose=nose + spare - gain)
            return Driven("lift", mast, cylinder, "x", foot, ("weldment/tube", "head/weldment/tube"))

        def follows(mast: Driven) -> bool:
            idle, press = (
                [case for case in self._extended if not case.press],
                max(c.press for c in self.cases),
            )
            valves = PressValves.of(mast.cylinder, math.hypot(*idle[0].on_head.force), press, ValveChoices())
            return all(valves.follow_check(moving(mast, case)[1], 0.0).holds for case in idle)

        return telescopes.size_driven(
            self.choose.within("mast"),
            make,
            [on_slide(case, "lift") for case in self.cases],
            governing=[on_slide(case, "lift") for case in self._extended],
            first_guess=HydraulicCylinder(cylinder_row("50/28"), duty.lift_stroke),
            supply_bar=duty.oil_pressure,
            longest_overlap=_LONGEST_OVERLAP,
            fixed=(given.mast_tubes, given.mast_overlap, given.lift_cylinder),
            also=lambda tubes: (hinge_check(tubes[0], case) for case in self.cases),
            wished=follows,
        )

    def _reach(self, mast: Driven, underside: float) -> Driven:
        duty, given, (back, front) = self.duty, self.given, head_span(mast)
        beyond_arm = _THINNEST_SEAT + WELD_ROOM + hammer_size(duty.hammer_mass)[0] / 2

        def make(tubes: Tubes, overlap: float, cylinder: HydraulicCylinder) -> Driven:
            lug = telescopes.half_foot(cylinder)
            reach = Telescope(
                "Reach", tubes, duty.reach_stroke, overlap, steel(), PAST_STOP + 2 * lug + WELD_ROOM
            )
            # The screws at the mouth stay clear of the head plate, and the tube covers that plate.
            start = max(front - reach.clear_end, _THROW - beyond_arm - reach.closed_length)
            if start > back:
                require(
                    not given.reach_overlap, f"reach_overlap: at {overlap:g} mm the arm ends before the mast"
                )
                return make(tubes, overlap + 10 * math.ceil((start - back) / 10), cylinder)
            reach = replace(
                reach, frame=Placement.at((start, 0.0, underside + tubes[0].height / 2), z=X, x=Y)
            )
            roles = ("weldment/reach tube", "arm/weldment/tube")
            return Driven("reach", reach, cylinder, "y", -start, roles, reach.end(0) + PAST_STOP + lug)

        return telescopes.size_driven(
            self.choose.within("reach"),
            make,
            # The lift changes no load here.
            [on_slide(case, "reach") for case in self.cases if case.lift],
            governing=[on_slide(case, "reach") for case in self._extended],
            first_guess=HydraulicCylinder(cylinder_row("25/14"), duty.reach_stroke),
            supply_bar=duty.oil_pressure,
            longest_overlap=_LONGEST_OVERLAP,
            fixed=(given.reach_tubes, given.reach_overlap, given.reach_cylinder),
        )

    def _with_head(self, upper: UpperWorks) -> UpperWorks:
        choose, life = self.choose.within("head"), self.cases[0].life
        states = [moving(upper.mast, case) for case in self.cases if case.reach]
        welded = choose.first(
            "weld",
            [replace(upper, head_throat=throat) for throat in _throats(upper.mast.telescope)],
            lambda option: (check for state in states for check in option.head_weld_checks(state, life)),
            size=lambda option: option.head_throat,
        )
        thickness = stock.size_plate(
            choose,
            "plate",
            lambda size: map(replace(upper, head_thickness=size).head_plate_check, states),
            least=_THINNEST_HEAD,
        )
        arm = upper.reach.telescope
        arm = replace(arm, frame=Placement.along_z(thickness - upper.head_thickness) @ arm.frame)
        reach, seat = replace(upper.reach, telescope=arm), replace(upper.seat, arm=arm)
        return replace(welded, head_thickness=thickness, reach=reach, seat=seat)

    def _seat(self, upper: UpperWorks) -> Seat:
        choose, life, fixed = self.choose.within("seat"), self.cases[0].life, self.given.hammer_bolt
        # The pose of the slides changes no load here.
        loads = [upper.reach.on_end(moving(upper.reach, case)[0]) for case in self._extended]

        def holds(option: Seat) -> Iterator[Check]:
            for load in loads:
                yield from (*option.checks(load, life), *option.bolt_checks(load))

        options = (replace(upper.seat, bolt=thread(name)) for name in ((fixed,) if fixed else _BOLTS))
        fitting = [seat for seat in options if seat.bolts_fit]
        require(
            bool(fitting),
            f"hammer_bolt: bolts {fixed} do not fit the flange of a {self.duty.hammer_mass:g} kg hammer",
        )
        seat = choose.first(
            "bolts",
            fitting,
            lambda option: (check for load in loads for check in option.bolt_checks(load)),
            pinned=fitting[0] if fixed else None,
            size=lambda option: option.bolt.diameter,
        )
        plate = stock.size_plate(
            choose, "plate", lambda t: holds(replace(seat, thickness=t)), least=_THINNEST_SEAT, most=20
        )
        return choose.first(
            "weld",
            [replace(seat, thickness=plate, throat=throat) for throat in _throats(seat.arm)],
            lambda option: (check for load in loads for check in option.arm_weld_checks(load, life)),
            size=lambda option: option.throat,
        )


def _throats(telescope: Telescope) -> range:
    """On the end of its inner tube. A fillet as thick as the wall is as strong as the tube."""
    return range(round(THROAT), math.ceil(1.2 * telescope.sections[1].web) + 1)
