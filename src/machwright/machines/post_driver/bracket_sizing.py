"""Sizes the bracket, the hinge and the tilt cylinder, and solves the cylinder's mounts from the tilt."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from machwright.calc.check import Check
from machwright.calc.linkage import SPARE, Crank, level_mounts
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.bushes import plain_bush
from machwright.elements.pins.sizing import SIDE_PLAY, clevis_options, lug_radius
from machwright.errors import SizingError
from machwright.machines.post_driver import bracket_checks as checks
from machwright.machines.post_driver.base_loads import stall_torque
from machwright.machines.post_driver.bracket import (
    MARGIN,
    Bracket,
    Hinge,
    PaddedClevis,
    TiltDrive,
    hinge_of,
    hinge_width,
)
from machwright.machines.post_driver.bracket_pins import BracketPins
from machwright.machines.post_driver.cases import Case, as_rare
from machwright.machines.post_driver.loads import tilt_push
from machwright.machines.post_driver.requirements import Requirements
from machwright.sizing.chooser import Chooser
from machwright.standards.cylinders import CylinderRow, cylinder_row, cylinder_rows
from machwright.standards.sections import Section, section, sections

# All in mm. The hinge's pin, the width of its bushes and the thickness of its cheeks.
_HINGES = ((16, 10, 6), (18, 10, 8), (20, 15, 8), (20, 15, 10), (25, 15, 12), (30, 20, 15), (40, 25, 20))
_USUAL_PAD = 10
_PADS = (5, 6, 8, 10, 12, 15, 20, 25, 30)
# At each end of the barrel's lugs, where the thickest pad is too weak.
_LONGER_FOOT = 15
_SHORTEST_ARM = 180
# Of the hinge's height: the rest is for the mast's foot and its ground clearance.
_ARM_SHARE = 0.72
# The cylinder's slope at half stroke, as a sine. Near 45° its lever is longest.
_STEEPEST = 0.72
_THINNEST_WALL = 4
_RELIEF_MARGIN = 1.25


def size_bracket(
    choose: Chooser,
    duty: Requirements,
    pins: BracketPins,
    mast: Section,
    cases_of: Callable[[Bracket], Sequence[Case]],
) -> Bracket:
    """The section moves the cylinder's mounts and so its own load: it grows until it holds as laid out."""
    beams = [section(pins.tube)] if pins.tube else _beams(mast)
    beam = beams[0]
    while True:
        bracket = _laid_out_for(choose, duty, pins, mast, cases_of, beam)
        chosen = choose.first(
            "bracket",
            beams,
            partial(_beam_checks, bracket, pins, _governing(cases_of(bracket))),
            pinned=beam if pins.tube else None,
        )
        if beams.index(chosen) <= beams.index(beam):
            return bracket
        beam = chosen


def _beam_checks(
    bracket: Bracket, pins: BracketPins, cases: Sequence[Case], beam: Section
) -> Iterator[Check]:
    """With the largest throat that its wall allows."""
    trial = replace(
        bracket, section=beam, tube_diameter=beam.width + 4, throat=pins.throat or _throats(beam)[-1]
    )
    for case in cases:
        yield from checks.beam_checks(trial, case)
        yield from checks.root_weld_checks(trial, case)
    for case in _twisted(cases):
        yield from map(as_rare, (*checks.beam_checks(trial, case), *checks.root_weld_checks(trial, case)))


def _twisted(cases: Sequence[Case]) -> list[Case]:
    """The slew stalls either way, with the mast fully out and tilted away from the tractor."""
    case = max(
        (case for case in cases if not case.press), key=lambda case: (case.tilt, case.lift, case.reach)
    )
    return [case.twisted(way * stall_torque(case)) for way in (1, -1)]


def _laid_out_for(
    choose: Chooser,
    duty: Requirements,
    pins: BracketPins,
    mast: Section,
    cases_of: Callable[[Bracket], Sequence[Case]],
    beam: Section,
) -> Bracket:
    hinges = [
        hinge_of(plain_bush(pins.hinge_pin or pin, width), cheek, _USUAL_PAD, mast, beam)
        for pin, width, cheek in _HINGES
        if 2 * (width + MARGIN) <= hinge_width(mast)
    ]
    if not hinges:
        raise SizingError(f"a mast of {mast.name} is too narrow for the hinge's two lugs; take a wider tube")

    @cache
    def laid_out(row: CylinderRow, hinge: Hinge) -> Bracket:
        drive = _drive(row, duty, pins, beam, mast, hinge)
        return Bracket(beam, mast, pins.hinge_height, hinge, drive, 2 * beam.width, pins.throat or 3)

    def everywhere(test: Callable[[Bracket, Case], Iterable[Check]], bracket: Bracket) -> Iterator[Check]:
        return (check for case in _governing(cases_of(bracket)) for check in test(bracket, case))

    def stalled(test: Callable[[Bracket, Case], Iterable[Check]], bracket: Bracket) -> Iterator[Check]:
        """The relief valve lets the largest force through at any tilt, and now and then a little more."""
        cases = cases_of(bracket)
        force = max(abs(tilt_push(case)) for case in cases)
        for case, push in ((replace(cases[0], life=None), _RELIEF_MARGIN * force), (cases[0], force)):
            for tilted in checks.stalled_cases(bracket, case, duty.tilt, push):
                yield from test(bracket, tilted)

    def cylinder_holds(bracket: Bracket) -> Iterator[Check]:
        for cases in (stalled, everywhere):
            yield from cases(lambda bracket, case: checks.tilt_checks(bracket, duty, case), bracket)
        # A cylinder sets the size of its pins and lugs, so they too must hold, at a usual thickness.
        yield from _but_for_pads(stalled(checks.rod_mount_checks, bracket))

    def cylinder_for(hinge: Hinge) -> CylinderRow:
        return choose.first(
            "tilt cylinder",
            cylinder_rows(),
            lambda row: cylinder_holds(laid_out(row, hinge)),
            pinned=cylinder_row(pins.tilt_cylinder) if pins.tilt_cylinder else None,
        )

    def hinge_for(row: CylinderRow) -> Hinge:
        def holds(hinge: Hinge) -> Iterator[Check]:
            bracket = laid_out(row, hinge)
            yield from everywhere(checks.hinge_checks, bracket)
            for case in _twisted(cases_of(bracket)):
                yield from map(as_rare, checks.hinge_checks(bracket, case))

        def padded(size: Hinge) -> list[Hinge]:
            return [replace(size, lugs=replace(size.lugs, pad=pad)) for pad in _PADS]

        def size_holds(size: Hinge) -> Iterator[Check]:
            yield from _but_for_pads(holds(size))
            # The pad that it needs moves the pin, and with it the load.
            yield from _but_for_pads(holds(Chooser().first("hinge pad", padded(size), holds)))

        return choose.first("hinge pad", padded(choose.first("hinge", hinges, size_holds)), holds)

    # Each moves the other's load a little.
    first_row = cylinder_for(hinges[0])
    hinge = hinge_for(first_row)
    if (row := cylinder_for(hinge)) != first_row:
        hinge = hinge_for(row)
    bracket = laid_out(row, hinge)

    def with_mounts(on_bracket: PaddedClevis, on_mast: PaddedClevis) -> Bracket:
        return replace(bracket, drive=replace(bracket.drive, on_bracket=on_bracket, on_mast=on_mast))

    return with_mounts(
        choose.first(
            "tilt lugs on the bracket",
            [
                mount
                for longer in (0, _LONGER_FOOT)
                for mount in _mounts("Tilt barrel lug", row, beam, longer)
            ],
            lambda mount: stalled(checks.barrel_mount_checks, with_mounts(mount, bracket.drive.on_mast)),
        ),
        choose.first(
            "tilt lugs on the mast",
            _mounts("Tilt rod lug", row, mast),
            lambda mount: stalled(checks.rod_mount_checks, with_mounts(bracket.drive.on_bracket, mount)),
        ),
    )


def welded_to(
    choose: Chooser, bracket: Bracket, tube: float, pins: BracketPins, cases: Sequence[Case]
) -> Bracket:
    """The bracket on a slew tube of this diameter, with the smallest throat that holds."""
    bracket = replace(bracket, tube_diameter=tube)
    if tube <= bracket.saddle_width:
        raise SizingError(
            f"a bracket of {bracket.section.name} is too wide for a slew tube of Ø{tube:g}: "
            "take a narrower bracket, or larger bearings"
        )
    throat = choose.first(
        "bracket's weld",
        _throats(bracket.section),
        lambda throat: (
            check
            for case in cases
            for check in checks.root_weld_checks(replace(bracket, throat=throat), case)
        ),
        pinned=pins.throat,
    )
    return replace(bracket, throat=throat)


def _but_for_pads(found: Iterable[Check]) -> Iterator[Check]:
    return (check for check in found if "_pad" not in check.id)


def _governing(cases: Sequence[Case]) -> list[Case]:
    """Every load here peaks with the mast fully tilted and the arm out."""
    tilt, reach = max(case.tilt for case in cases), max(case.reach for case in cases)
    return [case for case in cases if abs(case.tilt) == tilt and case.reach == reach]


def _beams(mast: Section) -> list[Section]:
    """No narrower than the mast, so that what clears the bracket at full slew clears the mast."""
    boxes = sorted((*sections("RHS"), *sections("SHS")), key=lambda box: box.area)
    return [
        box
        for box in boxes
        if box.verified and mast.width <= box.width <= mast.width + 40 and _THINNEST_WALL <= box.web <= 10
    ]


def _throats(beam: Section) -> list[float]:
    return [float(throat) for throat in range(3, max(3, math.floor(0.8 * beam.web)) + 1)]


def _pads(row: CylinderRow) -> list[float]:
    return [pad for pad in _PADS if pad <= max(15, 0.8 * row.pin)]


def _pin_height(row: CylinderRow) -> float:
    """Above the tube's face, with room for the thickest pad."""
    return lug_radius(row.pin) + _pads(row)[-1] + 5


def _mounts(name: str, row: CylinderRow, tube: Section, longer: float = 0) -> list[PaddedClevis]:
    half = lug_radius(row.pin) + MARGIN + longer
    return [
        PaddedClevis(clevis, pad, tube)
        for pad in _pads(row)
        for clevis in clevis_options(
            name,
            pin=row.pin,
            gap=row.eye_width + SIDE_PLAY,
            height=_pin_height(row) - pad,
            foot=(-half, half),
        )
    ]


def _drive(
    row: CylinderRow, duty: Requirements, pins: BracketPins, beam: Section, mast: Section, hinge: Hinge
) -> TiltDrive:
    """The longest arm that stays off the ground, and the shortest stroke for it.

    A pinned stroke shortens the arm instead, until the tilt fits into it.
    """
    drop, offset = beam.height / 2 + _pin_height(row), hinge.lugs.height - _pin_height(row)
    tilt, under_pin = math.radians(duty.tilt), lug_radius(row.pin) + 3 * MARGIN
    # Tilted, the foot's far edge is the lowest.
    dip = (hinge.lugs.height + mast.width) * math.sin(tilt)
    clear = (pins.hinge_height - checks.GROUND_CLEARANCE - dip) / math.cos(tilt) - under_pin
    longest = 5 * math.floor(min(_ARM_SHARE * pins.hinge_height, clear) / 5)

    def crank_for(stroke: float, arm: float) -> Crank:
        middle = row.dead_length + 1.5 * stroke
        arm = pins.tilt_arm or min(arm, 5 * math.floor((drop + _STEEPEST * middle) / 5))
        return level_mounts(-duty.tilt, duty.tilt, pin=(offset, -arm), anchor_y=-drop, middle=middle)

    def fits(stroke: float, arm: float) -> bool:
        shortest, longest = crank_for(stroke, arm).lengths(-duty.tilt, duty.tilt)
        return longest - shortest + 2 * SPARE <= stroke

    trials: list[tuple[float, float]] = [(stroke, longest) for stroke in range(20, 405, 5)]
    if pins.tilt_stroke:
        trials = [(pins.tilt_stroke, arm) for arm in range(longest, _SHORTEST_ARM - 1, -5)]
    stroke, arm = next((trial for trial in trials if fits(*trial)), trials[-1])
    on_bracket, on_mast = _mounts("Tilt barrel lug", row, beam), _mounts("Tilt rod lug", row, mast)
    usual = len(on_mast) // len(_pads(row)) // 2
    barrel_x = beam.width / 2 + on_bracket[0].pad_size[0] / 2 + 50
    return TiltDrive(
        HydraulicCylinder(row, stroke), crank_for(stroke, arm), barrel_x, on_bracket[usual], on_mast[usual]
    )
