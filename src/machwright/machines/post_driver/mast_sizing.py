"""Sizes the upper works: the mast first, then the reach on its head, then the hammer's seat."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from machwright.elements.hydraulics import STALL_MARGIN
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.lugs import Clevis
from machwright.elements.pins.sizing import lug_radius, size_clevis
from machwright.elements.telescopes.sizing import Tubes
from machwright.elements.telescopes.telescope import BLOCK_LENGTH, OVERTRAVEL, THROAT, Telescope
from machwright.elements.welds.weldment import WELD_ROOM
from machwright.errors import require
from machwright.machines.post_driver.cases import Case
from machwright.machines.post_driver.driving import PressValves, follow_check
from machwright.machines.post_driver.mast import UpperWorks, head_span, lug_length
from machwright.machines.post_driver.mast_checks import (
    arm_weld_checks,
    clevis_force,
    end_checks,
    hammer_bolt_checks,
    head_plate_check,
    head_weld_checks,
    hinge_check,
    seat_checks,
)
from machwright.machines.post_driver.mast_pins import UpperPins
from machwright.machines.post_driver.mast_slide import STEEL, Slide, size_slide, tip_load
from machwright.machines.post_driver.reach_hammer import Seat, hammer_size
from machwright.machines.post_driver.requirements import Requirements
from machwright.machines.post_driver.spec import ValvePins
from machwright.model.placement import Placement, X, Y
from machwright.sizing.chooser import Chooser
from machwright.standards.cylinders import cylinder_row
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses
from machwright.standards.threads import thread

# All in mm. From the mast's axis to the hammer's, at the least: room to set a post beside the mast.
_THROW = 420.0
# The mast's top over the hammer's flange, at the least.
_LEAST_DROP = 20.0
_PAST_IN_STOP = OVERTRAVEL + BLOCK_LENGTH + 8
_LONGEST_OVERLAP = 1500.0
_THINNEST_SEAT, _THINNEST_HEAD = 5.0, 8.0
_BOLTS = ("M10", "M12", "M16", "M20")


def size_upper(
    choose: Chooser,
    duty: Requirements,
    pins: UpperPins,
    cases: Sequence[Case],
    *,
    hinge_height: float,
    foot: float,
    least_top: float = 0.0,
) -> UpperWorks:
    """The outer tube starts `foot` below the hinge. The mast ends at least `least_top` above the hinge."""
    # The slew changes no load here.
    cases = list({(case.tilt, case.lift, case.reach, case.press): case for case in cases}.values())
    level = duty.lowest_tool - hinge_height + hammer_size(duty.hammer_mass)[2]
    mast = _size_mast(choose, duty, pins, cases, max(level + _LEAST_DROP, least_top), foot)
    top = mast.telescope.closed_length - foot
    reach = _size_reach(choose, duty, pins, cases, mast, top + _THINNEST_HEAD)
    seat = Seat(reach.telescope, level, duty.hammer_mass, _THINNEST_SEAT, thread(_BOLTS[0]))
    clevises = _size_clevises(choose, mast, cases), _size_clevises(choose, reach, cases)
    upper = _size_head(
        choose, UpperWorks(mast, reach, seat, _THINNEST_HEAD, THROAT, THROAT, *clevises), cases
    )
    return _size_seat(choose, upper, pins, cases)


def _size_mast(
    choose: Chooser, duty: Requirements, pins: UpperPins, cases: Sequence[Case], top: float, foot: float
) -> Slide:
    nose, wanted = _PAST_IN_STOP + WELD_ROOM, foot + top

    def make(tubes: Tubes, overlap: float, cylinder: HydraulicCylinder) -> Slide:
        mast = Telescope(
            "Mast", tubes, duty.lift_stroke, overlap, material(STEEL), nose, Placement.along_z(-foot)
        )
        # Where the hammer needs a taller mast than the pads do, the overlap gains by it, unless it is pinned.
        spare = max(0, math.ceil(wanted - mast.closed_length))
        gain = 0 if pins.mast_overlap else 10 * (spare // 10)
        mast = replace(mast, overlap=overlap + gain, nose=nose + spare - gain)
        return Slide("lift", mast, cylinder, 0, foot, mast.closed_length - _hang(cylinder), duty.life)

    idle = [case for case in cases if not case.press and case.lift and case.reach]
    weight, press = math.hypot(*idle[0].on_head.force), max(case.press for case in cases)

    def follows(mast: Slide) -> bool:
        valves = PressValves.of(mast.cylinder, weight, press, ValvePins())
        return all(follow_check(mast, valves, case).holds for case in idle)

    return size_slide(
        choose,
        "mast",
        make,
        cases,
        first_guess=HydraulicCylinder(cylinder_row("50/28"), duty.lift_stroke),
        supply_bar=duty.oil_pressure,
        longest_overlap=_LONGEST_OVERLAP,
        tubes=pins.mast_tubes,
        overlap=pins.mast_overlap,
        cylinder=pins.lift_cylinder,
        also=lambda tubes: (hinge_check(tubes[0], case) for case in cases),
        wished=follows,
    )


def _size_reach(
    choose: Chooser, duty: Requirements, pins: UpperPins, cases: Sequence[Case], mast: Slide, underside: float
) -> Slide:
    beyond_arm = _THINNEST_SEAT + WELD_ROOM + hammer_size(duty.hammer_mass)[0] / 2
    back, front = head_span(mast)

    def make(tubes: Tubes, overlap: float, cylinder: HydraulicCylinder) -> Slide:
        lug = lug_length(cylinder)
        reach = Telescope(
            "Reach", tubes, duty.reach_stroke, overlap, material(STEEL), _PAST_IN_STOP + 2 * lug + WELD_ROOM
        )
        # The screws at the mouth stay clear of the head plate, and the tube covers that plate.
        start = max(front - reach.clear_end, _THROW - beyond_arm - reach.closed_length)
        if start > back:
            require(not pins.reach_overlap, f"reach_overlap: at {overlap:g} mm the arm ends before the mast")
            return make(tubes, overlap + 10 * math.ceil((start - back) / 10), cylinder)
        frame = Placement.at((start, 0.0, underside + tubes[0].height / 2), z=X, x=Y)
        rod_pin = reach.end(0) + _PAST_IN_STOP + lug
        return Slide("reach", replace(reach, frame=frame), cylinder, 1, -start, rod_pin, duty.life)

    return size_slide(
        choose,
        "reach",
        make,
        cases,
        first_guess=HydraulicCylinder(cylinder_row("25/14"), duty.reach_stroke),
        supply_bar=duty.oil_pressure,
        longest_overlap=_LONGEST_OVERLAP,
        tubes=pins.reach_tubes,
        overlap=pins.reach_overlap,
        cylinder=pins.reach_cylinder,
    )


def _hang(cylinder: HydraulicCylinder) -> float:
    """From the head plate down to the lift cylinder's pin."""
    return lug_radius(cylinder.row.pin) + 10


def _size_clevises(choose: Chooser, slide: Slide, cases: Sequence[Case]) -> tuple[Clevis, Clevis]:
    forces, row, lug = slide.forces(cases), slide.cylinder.row, lug_length(slide.cylinder)
    faces = [(tube.height if slide.side else tube.width) / 2 for tube in slide.telescope.sections]
    heights = slide.offset - faces[0], slide.offset - faces[1] if slide.side else _hang(slide.cylinder)
    largest = max(map(abs, forces))
    barrel, rod = (
        size_clevis(
            choose,
            f"{slide.coordinate.capitalize()} {name} lug",
            pin=row.pin,
            eye_width=row.eye_width,
            height=heights[end],
            forces=[clevis_force(slide, end, STALL_MARGIN * largest)],
            foot=(-lug, lug),
            also=partial(end_checks, slide, end, largest),
        )
        for end, name in enumerate(("barrel", "rod"))
    )
    return barrel, rod


def _throats(wall: float) -> range:
    return range(round(THROAT), math.ceil(1.2 * wall) + 1)


def _size_head(choose: Chooser, upper: UpperWorks, cases: Sequence[Case]) -> UpperWorks:
    states = [upper.mast.moving(case) for case in cases if case.reach]
    upper = choose.first(
        "head weld",
        [replace(upper, head_throat=throat) for throat in _throats(upper.mast.telescope.sections[1].web)],
        lambda option: (check for state in states for check in head_weld_checks(option, state)),
    )
    thickness = choose.first(
        "head plate",
        [size for size in plate_thicknesses() if size >= _THINNEST_HEAD],
        lambda size: (head_plate_check(replace(upper, head_thickness=size), state) for state in states),
    )
    arm = upper.reach.telescope
    arm = replace(arm, frame=Placement.along_z(thickness - upper.head_thickness) @ arm.frame)
    reach, seat = replace(upper.reach, telescope=arm), replace(upper.seat, arm=arm)
    return replace(upper, head_thickness=thickness, reach=reach, seat=seat)


def _size_seat(choose: Chooser, upper: UpperWorks, pins: UpperPins, cases: Sequence[Case]) -> UpperWorks:
    # The pose of the slides changes no load here.
    distinct = {(case.tilt, case.press): case for case in cases}.values()
    loads = [tip_load(upper.reach, upper.reach.moving(case)[0], with_rod=False) for case in distinct]
    bolted = (replace(upper.seat, bolt=thread(name)) for name in _BOLTS)
    seat = choose.first(
        "hammer bolts",
        [seat for seat in bolted if not seat.fault],
        lambda option: (check for load in loads for check in hammer_bolt_checks(option, load)),
        pinned=replace(upper.seat, bolt=thread(pins.hammer_bolt)) if pins.hammer_bolt else None,
    )
    seat = choose.first(
        "hammer plate",
        [replace(seat, thickness=size) for size in plate_thicknesses() if _THINNEST_SEAT <= size <= 20],
        lambda option: (
            check
            for load in loads
            for check in (*seat_checks(option, load, upper.reach.life), *hammer_bolt_checks(option, load))
        ),
    )
    throat = choose.first(
        "arm weld",
        _throats(seat.arm.sections[1].web),
        lambda size: (
            check for load in loads for check in arm_weld_checks(seat, size, load, upper.reach.life)
        ),
    )
    return replace(upper, seat=seat, arm_throat=throat)
