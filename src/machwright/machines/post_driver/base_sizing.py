"""Sizes the base along the load's path: bearings, slew drive, lugs, frame."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from machwright.calc import Check
from machwright.elements import stock
from machwright.elements.hydraulics import HydraulicCylinder, size_cylinder
from machwright.elements.pins import HitchLugs
from machwright.errors import require
from machwright.machines.post_driver.base import Base
from machwright.machines.post_driver.base_checks import LoadedBase, face_check, slew_duty, swept_mount_checks
from machwright.machines.post_driver.choices import BaseChoices, slew_bearings, suits_frame
from machwright.machines.post_driver.loads import Case
from machwright.machines.post_driver.spec import Requirements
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
        span, mast = given.hitch_span or hitch.span, given.hitch_mast_height or hitch.mast_height
        tubes = [row for row in stock.sections("SHS") if suits_frame(row) and 4 <= row.web <= row.width / 14]
        tubes.sort(key=lambda row: row.mass)

        def on(row: BearingRow) -> Base:
            # A heavier axle gets a longer tube. The crank lies below the bracket.
            spacing = round_up(max(45 * math.sqrt(row.bore), bracket_height + 170), 10)
            return Base(
                slew=self.duty.slew,
                hinge_height=hinge_height,
                bracket_height=bracket_height,
                bracket_width=bracket_width,
                hitch_row=replace(hitch, span=span, mast_height=mast),
                section=stock.section(given.frame) if given.frame else tubes[0],
                bearing=row,
                bearing_spacing=given.bearing_spacing or spacing,
                # A thick lug gives the axle its longest lever.
                axle_lug=given.axle_lug or min(40, round_up(0.6 * row.bore, 5)),
                cylinder_row=cylinder_rows()[0],
                cylinder_lug=6,
                hitch_lugs=HitchLugs.options(hitch)[0],
            )

        def journals_hold(row: BearingRow) -> Iterator[Check]:
            return (replace(one, advisory=False) for one in self._in_all(LoadedBase.journal_checks, on(row)))

        rows = [row for row in slew_bearings() if given.axle in (None, row.bore)]
        fixed = bearing(given.bearing) if given.bearing else None
        row = self.choose.first("bearing", rows, journals_hold, pinned=fixed, size=_bearing_size)
        base = self._with_frame(self._with_lugs(self._with_drive(on(row))), tubes)
        _require_room(base)
        return base

    def _in_all(self, test: Callable[[LoadedBase], Iterable[Check]], base: Base) -> Iterator[Check]:
        return (check for case in self.cases for check in test(LoadedBase.slewing(base, case)))

    def _with_drive(self, base: Base) -> Base:
        @cache
        def driven_by(cylinder: HydraulicCylinder) -> Base:
            thickness = stock.stock_thickness(max(5, cylinder.row.pin / 2))
            return replace(base, cylinder_row=cylinder.row, cylinder_lug=thickness)

        @cache
        def force(cylinder: HydraulicCylinder) -> float:
            """The lever is shortest at rest or at a dead point, and the torque is the same at any slew."""
            option, angles = driven_by(cylinder), [base.slew * step / 9 for step in range(10)]
            lever = min(max(abs(option.crank.lever(way * angle)) for way in (1, -1)) for angle in angles)
            return max(LoadedBase.slewing(option, case).torque for case in self.cases) / lever

        cylinder = size_cylinder(
            self.choose,
            "slew cylinder",
            lambda one: driven_by(one).slew_cylinder.stroke,
            lambda one: slew_duty(driven_by(one), force(one), self.duty.oil_pressure),
            pinned=self.given.slew_cylinder,
            also=lambda one: swept_mount_checks(driven_by(one), force(one), self.duty.life),
        )
        return driven_by(cylinder)

    def _with_lugs(self, base: Base) -> Base:
        plates, holds = stock.plate_thicknesses(12, 40), partial(self._in_all, LoadedBase.axle_lug_checks)
        base = self.choose.field(base, "axle_lug", plates, holds, self.given.axle_lug)
        options = [replace(base, hitch_lugs=lugs) for lugs in HitchLugs.options(base.hitch_row)]
        holds = partial(self._in_all, LoadedBase.hitch_checks)
        return self.choose.first("hitch lug", options, holds, size=lambda option: option.hitch_lugs.size)

    def _with_frame(self, base: Base, tubes: Sequence[stock.Section]) -> Base:
        def holds(option: Base) -> Iterator[Check]:
            yield from self._in_all(LoadedBase.frame_checks, option)
            # The tube sets the lugs' feet and welds; but none cures a hitch that is too weak already.
            yield from self._in_all(LoadedBase.hitch_checks, option) if hitch_holds else ()

        if self.given.frame:
            return base
        hitch_holds = all(check.holds for check in self._in_all(LoadedBase.hitch_checks, base))
        frames = [replace(base, section=row) for row in tubes]
        roomy = [frame for frame in frames if face_check(frame).holds and _holds_pins(frame)] or frames[-1:]
        return self.choose.first("frame tube", roomy, holds, size=lambda option: option.section.mass)


def _bearing_size(row: BearingRow) -> float:
    return row.bore + row.outer_diameter / 1000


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
