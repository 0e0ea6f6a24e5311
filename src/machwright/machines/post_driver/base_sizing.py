"""Sizes the base along the load's path: bearings, slew drive, lugs, frame."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from machwright.calc import Check
from machwright.elements import stock
from machwright.elements.hydraulics import HydraulicCylinder, size_cylinder
from machwright.elements.pins import HitchLugs
from machwright.errors import require
from machwright.machines.post_driver import base_checks as checks
from machwright.machines.post_driver.base import Base
from machwright.machines.post_driver.base_loads import BaseLoads, base_loads
from machwright.machines.post_driver.choices import BaseChoices, slew_bearings, suits_frame
from machwright.machines.post_driver.loads import Case
from machwright.machines.post_driver.requirements import Requirements
from machwright.sizing import Chooser, round_up
from machwright.standards.bearings import BearingRow, bearing
from machwright.standards.cylinders import cylinder_rows
from machwright.standards.hitches import hitch_row


@dataclass(frozen=True)
class BaseSizing:
    choose: Chooser
    duty: Requirements
    given: BaseChoices
    cases: Sequence[Case]

    def base(self, *, hinge_height: float, bracket_height: float, bracket_width: float) -> Base:
        """Each choice starts at its smallest."""
        given, hitch = self.given, hitch_row(self.duty.hitch_category)
        tubes = [row for row in stock.sections("SHS") if suits_frame(row) and 4 <= row.web <= row.width / 14]
        tubes.sort(key=lambda row: row.mass)
        hitch = replace(
            hitch,
            span=given.hitch_span or hitch.span,
            mast_height=given.hitch_mast_height or hitch.mast_height,
        )

        def on(row: BearingRow) -> Base:
            return Base(
                slew=self.duty.slew,
                hinge_height=hinge_height,
                bracket_height=bracket_height,
                bracket_width=bracket_width,
                hitch_row=hitch,
                section=stock.section(given.frame) if given.frame else tubes[0],
                bearing=row,
                # A heavier axle gets a longer tube. The crank lies below the bracket.
                bearing_spacing=given.bearing_spacing
                or round_up(max(45 * math.sqrt(row.bore), bracket_height + 170), 10),
                # A thick lug gives the axle its longest lever.
                axle_lug=given.axle_lug or min(40, round_up(0.6 * row.bore, 5)),
                cylinder_row=cylinder_rows()[0],
                cylinder_lug=6,
                hitch_lugs=HitchLugs.options(hitch)[0],
            )

        base = self.choose.first(
            "bearing",
            [on(row) for row in slew_bearings() if given.axle in (None, row.bore)],
            lambda base: (
                replace(check, advisory=False) for check in self._everywhere(base, checks.journal_checks)
            ),
            pinned=on(bearing(given.bearing)) if given.bearing else None,
            size=lambda base: base.bearing.bore + base.bearing.outer_diameter / 1000,
        )
        base = self._with_frame(self._with_lugs(self._with_drive(base)), tubes)
        _require_room(base)
        return base

    def _everywhere(
        self, base: Base, *tests: Callable[[Base, BaseLoads], Iterable[Check]]
    ) -> Iterator[Check]:
        loads = (base_loads(base, case) for case in self.cases)
        return (check for each in loads for test in tests for check in test(base, each))

    def _with_drive(self, base: Base) -> Base:
        @cache
        def driven_by(cylinder: HydraulicCylinder) -> Base:
            thickness = stock.stock_thickness(max(5, cylinder.row.pin / 2))
            return replace(base, cylinder_row=cylinder.row, cylinder_lug=thickness)

        @cache
        def force(option: Base) -> float:
            """The lever is shortest at rest or at a dead point, and the torque is the same at any slew."""
            angles = [option.slew * step / 9 for step in range(10)]
            lever = min(max(abs(option.crank.lever(way * angle)) for way in (1, -1)) for angle in angles)
            return max(base_loads(option, case).slew_torque for case in self.cases) / lever

        def in_fatigue(option: Base) -> Iterator[Check]:
            for angle in checks.slew_angles(option):
                yield from checks.mount_checks(option, force(option), angle, self.duty.life)

        cylinder = size_cylinder(
            self.choose,
            "slew cylinder",
            lambda one: driven_by(one).slew_cylinder.stroke,
            lambda one: checks.slew_duty(driven_by(one), force(driven_by(one)), self.duty.oil_pressure),
            pinned=self.given.slew_cylinder,
            also=lambda one: in_fatigue(driven_by(one)),
        )
        return driven_by(cylinder)

    def _with_lugs(self, base: Base) -> Base:
        def holds(thickness: float) -> Iterator[Check]:
            return self._everywhere(replace(base, axle_lug=thickness), checks.axle_lug_checks)

        thickness = stock.size_plate(
            self.choose, "axle lug", holds, least=12, most=40, fixed=self.given.axle_lug
        )
        return self.choose.first(
            "hitch lug",
            [
                replace(base, axle_lug=thickness, hitch_lugs=lugs)
                for lugs in HitchLugs.options(base.hitch_row)
            ],
            lambda option: self._everywhere(option, checks.hitch_checks),
            size=lambda option: option.hitch_lugs.size,
        )

    def _with_frame(self, base: Base, tubes: Sequence[stock.Section]) -> Base:
        # The frame's weight loads the hitch; but no tube cures a hitch that is too weak already.
        hitch_holds = all(check.holds for check in self._everywhere(base, checks.hitch_checks))
        tests = (checks.frame_checks, checks.hitch_checks) if hitch_holds else (checks.frame_checks,)
        frames = [replace(base, section=row) for row in tubes]
        return self.choose.first(
            "frame tube",
            [frame for frame in frames if checks.face_check(frame).holds and _holds_pins(frame)]
            or frames[-1:],
            lambda option: self._everywhere(option, *tests),
            pinned=base if self.given.frame else None,
            size=lambda option: option.section.mass,
        )


def _holds_pins(base: Base) -> bool:
    """The crank's pins swing over the lower axle lug, which lies half a frame tube below the crank."""
    return base.clevis.pin.reach + 2 <= base.section.width / 2


def _require_room(base: Base) -> None:
    require(
        base.bar_level + base.clevis.pin.reach + 5 <= base.hinge_height - base.bracket_height / 2,
        f"the slew crank does not fit under the bracket with the bearings {base.bearing_spacing:g} mm apart: "
        "raise bearing_spacing, or take a smaller frame",
    )
    require(
        _holds_pins(base),
        f"the pins of slew_cylinder {base.cylinder_row.name} are too long for a frame of {base.section.name}",
    )
