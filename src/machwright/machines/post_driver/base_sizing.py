"""Sizes the post driver's base, and gathers its checks."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from machwright.calc.check import Check
from machwright.elements.hydraulics import Reliefs, cylinder_checks, size_cylinder
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.hitch_sizing import STEELS, lug_thicknesses
from machwright.errors import require
from machwright.machines.post_driver import base_checks as groups
from machwright.machines.post_driver.base import Base
from machwright.machines.post_driver.base_loads import BaseLoads, base_loads
from machwright.machines.post_driver.base_pins import LARGEST_FRAME, SMALLEST_FRAME, BasePins, slew_bearings
from machwright.machines.post_driver.cases import Case
from machwright.machines.post_driver.requirements import Requirements
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.bearings import BearingRow, bearing
from machwright.standards.cylinders import cylinder_rows
from machwright.standards.hitches import hitch_row
from machwright.standards.plates import plate_thicknesses
from machwright.standards.sections import section, sections

_Group = Callable[[Base, BaseLoads], Iterable[Check]]


def size_base(
    choose: Chooser,
    duty: Requirements,
    pins: BasePins,
    cases: Sequence[Case],
    *,
    hinge_height: float,
    bracket_height: float,
    bracket_width: float,
) -> Base:
    """Along the load's path: bearings, slew drive, lugs, frame. Each choice starts at its smallest."""

    def spacing(row: BearingRow) -> float:
        # A heavier axle gets a longer tube. The crank lies below the bracket.
        return pins.bearing_spacing or round_up(max(45 * math.sqrt(row.bore), bracket_height + 170), 10)

    def first(name: str, options: Sequence[Base], group: _Group, pinned: Base | None = None) -> Base:
        def checks(base: Base) -> Iterable[Check]:
            return (check for case in cases for check in group(base, base_loads(base, case)))

        return choose.first(name, options, checks, pinned=pinned)

    hitch = hitch_row(duty.hitch_category)
    tubes = [row for row in sections("SHS") if SMALLEST_FRAME <= row.width <= LARGEST_FRAME]
    tubes = sorted((row for row in tubes if 4 <= row.web <= row.width / 14), key=lambda row: row.mass)
    rows = [row for row in slew_bearings() if pins.axle in (None, row.bore)]
    base = Base(
        slew=duty.slew,
        hinge_height=hinge_height,
        bracket_height=bracket_height,
        bracket_width=bracket_width,
        hitch_row=hitch,
        hitch_span=pins.hitch_span or hitch.span,
        hitch_mast_height=pins.hitch_mast_height or hitch.mast_height,
        section=section(pins.frame) if pins.frame else tubes[0],
        bearing=rows[0],
        bearing_spacing=spacing(rows[0]),
        axle_lug=pins.axle_lug or 20,
        cylinder_row=cylinder_rows()[0],
        cylinder_lug=6,
        hitch_lug=lug_thicknesses(hitch)[0],
    )

    def on(row: BearingRow) -> Base:
        # A thick lug gives the axle its longest lever.
        lug = pins.axle_lug or min(40, round_up(0.6 * row.bore, 5))
        return replace(base, bearing=row, bearing_spacing=spacing(row), axle_lug=lug)

    base = first(
        "slew bearing",
        [on(row) for row in rows],
        lambda base, loads: (replace(check, advisory=False) for check in groups.journal_checks(base, loads)),
        on(bearing(pins.bearing)) if pins.bearing else None,
    )
    base = _with_slew_drive(choose, base, duty, pins, cases)
    base = first(
        "axle lug",
        [replace(base, axle_lug=t) for t in plate_thicknesses() if 12 <= t <= 40],
        groups.axle_lug_checks,
        base if pins.axle_lug else None,
    )
    base = first(
        "hitch lug",
        [
            replace(base, hitch_lug=t, hitch_steels=steels)
            for steels in STEELS
            for t in lug_thicknesses(hitch)
        ],
        groups.hitch_checks,
    )
    frames = [replace(base, section=row) for row in tubes]
    base = first(
        "frame tube",
        [frame for frame in frames if groups.face_check(frame).holds and _holds_pins(frame)] or frames[-1:],
        # The frame's weight loads the hitch; but no tube cures a hitch that is too weak already.
        groups.frame_checks if "hitch lug" in choose.unmet else _frame_and_hitch_checks,
        base if pins.frame else None,
    )
    _require_room(base)
    return base


def _with_slew_drive(
    choose: Chooser, base: Base, duty: Requirements, pins: BasePins, cases: Sequence[Case]
) -> Base:
    def driven_by(cylinder: HydraulicCylinder) -> Base:
        thickness = next(t for t in plate_thicknesses() if t >= max(5, cylinder.row.pin / 2))
        return replace(base, cylinder_row=cylinder.row, cylinder_lug=thickness)

    @cache
    def force(option: Base) -> float:
        """The lever is shortest at rest or at a dead point, and a case's torque is the same at any slew."""
        angles = [option.slew * step / 9 for step in range(10)]
        lever = min(max(abs(option.crank.lever(way * angle)) for way in (1, -1)) for angle in angles)
        return max(base_loads(option, case).slew_torque for case in cases) / lever

    def in_fatigue(cylinder: HydraulicCylinder) -> Iterator[Check]:
        option = driven_by(cylinder)
        for step in range(-3, 4):
            yield from groups.slew_joint_checks(option, force(option), option.slew * step / 3, duty.life)

    return driven_by(
        size_cylinder(
            choose,
            "slew cylinder",
            lambda cylinder: driven_by(cylinder).slew_cylinder.stroke,
            lambda cylinder: groups.slew_duty(
                driven_by(cylinder), force(driven_by(cylinder)), duty.oil_pressure
            ),
            pinned=pins.slew_cylinder,
            also=in_fatigue,
        )
    )


def _frame_and_hitch_checks(base: Base, loads: BaseLoads) -> list[Check]:
    return [*groups.frame_checks(base, loads), *groups.hitch_checks(base, loads)]


def _holds_pins(base: Base) -> bool:
    """The crank's pins swing over the lower axle lug, which lies half a frame tube below the crank."""
    return base.clevis.reach + 2 <= base.section.width / 2


def _require_room(base: Base) -> None:
    clevis, under_bracket = base.clevis, base.hinge_height - base.bracket_height / 2
    require(
        base.bar_level + clevis.reach + 5 <= under_bracket,
        f"the slew crank does not fit under the bracket with the bearings {base.bearing_spacing:g} mm apart: "
        "raise bearing_spacing, or take a smaller frame",
    )
    require(
        _holds_pins(base),
        f"the pins of slew_cylinder {base.cylinder_row.name} are too long for a frame of {base.section.name}",
    )


def slew_force(base: Base, case: Case) -> float:
    """In N, in the better placed cylinder, to start the slew on level ground."""
    return base_loads(base, case).slew_force


def base_checks(base: Base, duty: Requirements, case: Case, reliefs: Reliefs | None = None) -> list[Check]:
    loads = base_loads(base, case)
    cylinder_duty = groups.slew_duty(base, loads.slew_force, duty.oil_pressure, reliefs)
    return [
        *groups.journal_checks(base, loads),
        *groups.axle_lug_checks(base, loads),
        *cylinder_checks("slew_cylinder", "Slew cylinder", base.slew_cylinder, cylinder_duty),
        *groups.slew_joint_checks(base, loads.slew_force, loads.side * case.slew, case.life),
        *groups.frame_checks(base, loads),
        *groups.hitch_checks(base, loads),
        *groups.layout_checks(base),
    ]
