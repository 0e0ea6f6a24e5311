"""Sizes the bracket, the hinge and the tilt cylinder, and solves the cylinder's mounts from the tilt."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from machwright.calc import Check
from machwright.calc.linkage import Crank, level_mounts, stroke_for
from machwright.elements import pins, stock
from machwright.elements.hydraulics import NO_LIMITS, HydraulicCylinder, as_rare
from machwright.elements.stock import Section
from machwright.errors import require
from machwright.machines.post_driver.base_checks import stall_torque
from machwright.machines.post_driver.bracket import GROUND_CLEARANCE, MARGIN, Bracket, Hinge
from machwright.machines.post_driver.choices import BracketChoices
from machwright.machines.post_driver.loads import Case, Skeleton
from machwright.machines.post_driver.spec import Requirements
from machwright.sizing import Chooser
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.cylinders import CylinderRow, cylinder_row, cylinder_rows

# All in mm. The hinge's pin, the width of its bushes and the thickness of its cheeks.
_HINGES = ((16, 10, 6), (18, 10, 8), (20, 15, 8), (20, 15, 10), (25, 15, 12), (30, 20, 15), (40, 25, 20))
_USUAL_PAD = 10
# At each end of the barrel's lugs, where the thickest pad is too weak.
_LONGER_FOOT = 15
_SHORTEST_ARM = 180
_THINNEST_WALL = 4
# Of the hinge's height: the rest is for the mast's foot and its ground clearance.
_ARM_SHARE = 0.72
# The cylinder's slope at half stroke, as a sine. Near 45° its lever is longest.
_STEEPEST = 0.72
# The relief valve lets the largest force through at any tilt, and now and then so much more.
_RELIEF_MARGIN = 1.25

_Test = Callable[[Bracket, Case], Iterable[Check]]


@dataclass(frozen=True)
class BracketSizing:
    """`cases_of` gives the load cases, which depend a little on where hinge and cylinder lie."""

    choose: Chooser
    duty: Requirements
    given: BracketChoices
    mast: Section
    cases_of: Callable[[Skeleton], Sequence[Case]]

    def bracket(self) -> Bracket:
        """The section moves the cylinder's mounts, and so its own load: it grows until it holds."""
        beams = [stock.section(self.given.tube)] if self.given.tube else _beams(self.mast)
        bracket = self._on(beams[0])
        while beams.index(beam := self._beam(bracket, beams)) > beams.index(bracket.section):
            bracket = self._on(beam)
        return bracket

    def welded_to(self, bracket: Bracket, tube: float) -> Bracket:
        """On a slew tube of this diameter, with the smallest throat that holds."""
        bracket, cases = replace(bracket, tube_diameter=tube), self.cases_of(bracket.skeleton)
        fault = f"a bracket of {bracket.section.name} is too wide for a slew tube of Ø{tube:g}"
        require(tube > bracket.saddle_width, f"{fault}: take a narrower bracket, or larger bearings")

        def holds(option: Bracket) -> Iterator[Check]:
            return (check for case in cases for check in option.root_weld_checks(case))

        return self.choose.field(bracket, "throat", _throats(bracket.section), holds, self.given.throat)

    def _beam(self, bracket: Bracket, beams: Sequence[Section]) -> Section:
        def holds(beam: Section) -> Iterator[Check]:
            """With the largest throat that its wall allows."""
            throat = self.given.throat or _throats(beam)[-1]
            trial = replace(bracket, section=beam, tube_diameter=beam.width + 4, throat=throat)
            return self._everywhere(trial, Bracket.beam_checks, Bracket.root_weld_checks)

        return stock.size_section(self.choose, "tube", beams, holds, fixed=self.given.tube)

    def _on(self, beam: Section) -> Bracket:
        # Over both lugs: their pad stays on the flat of the mast.
        width, mast = 2 * math.floor((self.mast.width - MARGIN) / 2 - self.mast.toe_radius), self.mast
        sizes, fixed = [size for size in _HINGES if 2 * (size[1] + MARGIN) <= width], self.given.hinge_pin
        require(bool(sizes), f"a mast of {mast.name} is too narrow for the hinge's lugs; take a wider tube")
        hinges = [Hinge.of(fixed or pin, bush, cheek, width, beam) for pin, bush, cheek in sizes]
        # Hinge and cylinder each move the other's load a little.
        first_row = self._cylinder(beam, hinges[0].on_pad(_USUAL_PAD, mast))
        hinge = self._hinge(beam, hinges, first_row)
        if (row := self._cylinder(beam, hinge)) != first_row:
            hinge = self._hinge(beam, hinges, row)
        barrel = _mounts("Tilt barrel lug", row, beam) + _mounts("Tilt barrel lug", row, beam, _LONGER_FOOT)
        bracket, ends = self._laid_out(beam, hinge, row), (barrel, _mounts("Tilt rod lug", row, mast))
        barrel_lugs, rod_lugs = (
            self.choose.first(f"{name} lugs", ends[end], partial(self._stalled, bracket, end), size=_bulk)
            for end, name in enumerate(("barrel", "rod"))
        )
        return replace(bracket, barrel_lugs=barrel_lugs, rod_lugs=rod_lugs)

    def _cylinder(self, beam: Section, hinge: Hinge) -> CylinderRow:
        def holds(row: CylinderRow) -> Iterator[Check]:
            bracket = self._laid_out(beam, hinge, row)
            forces = [case.tilt_push for case in self.cases_of(bracket.skeleton)]
            push = _RELIEF_MARGIN * max(map(abs, forces))
            yield from bracket.drive_checks(self.duty, push, -min(forces), NO_LIMITS)
            # A cylinder sets the size of its pins and lugs, so they too must hold, at a usual thickness.
            yield from self._stalled(bracket, 1, replace(bracket.rod_lugs, pad=None))

        rows, fixed = cylinder_rows(), self.given.tilt_cylinder and cylinder_row(self.given.tilt_cylinder)
        return fixed or self.choose.first("cylinder", rows, holds, size=lambda row: row.bore + row.rod / 1000)

    def _hinge(self, beam: Section, hinges: Sequence[Hinge], row: CylinderRow) -> Hinge:
        def tested(hinge: Hinge, *more: _Test) -> Iterator[Check]:
            return self._everywhere(self._laid_out(beam, hinge, row), *more, Bracket.hinge_checks)

        def padded(choose: Chooser, hinge: Hinge) -> Hinge:
            """The pad that it needs moves the pin, and with it the load."""
            pads = [hinge.on_pad(pad, self.mast) for pad in stock.plate_thicknesses(5, 30)]
            return choose.first("hinge pad", pads, lambda h: tested(h, Bracket.pad_checks), size=_hinge_bulk)

        def usual(hinge: Hinge) -> Iterator[Check]:
            return tested(hinge.on_pad(_USUAL_PAD, self.mast))

        return self.choose.first_built("hinge", hinges, padded, tested, screen=usual, size=_hinge_bulk)

    def _everywhere(self, bracket: Bracket, *tests: _Test) -> Iterator[Check]:
        """Loads peak with the mast fully tilted and the arm out. There the slew also stalls either way."""
        cases = [case for case in self.cases_of(bracket.skeleton) if case.tilt and case.reach]
        yield from (check for case in cases for test in tests for check in test(bracket, case))
        furthest = max((case for case in cases if not case.press), key=lambda case: (case.tilt, case.lift))
        for case in (furthest.twisted(way * stall_torque(furthest)) for way in (1, -1)):
            yield from (as_rare(check) for test in tests for check in test(bracket, case))

    def _stalled(self, bracket: Bracket, end: int, lugs: pins.Clevis) -> Iterator[Check]:
        """Of lugs at the barrel (`end` 0) or at the rod."""
        force = max(abs(case.tilt_push) for case in self.cases_of(bracket.skeleton))
        for push, life in ((_RELIEF_MARGIN * force, None), (force, self.duty.life)):
            yield from lugs.checks("", "Tilt cylinder", *bracket.pushed(push, self.duty.tilt)[end], life=life)

    def _laid_out(self, beam: Section, hinge: Hinge, row: CylinderRow) -> Bracket:
        """With lugs of a usual thickness."""
        stroke, crank = _linkage(self.given, self.duty.tilt, beam, self.mast, hinge.lugs.standoff, row)
        on_barrel, on_rod = _mounts("Tilt barrel lug", row, beam), _mounts("Tilt rod lug", row, self.mast)
        usual = len(on_rod) // len(_pads(row)) // 2
        barrel_x, height = beam.width / 2 + on_barrel[0].footprint[0] / 2 + 50, self.given.hinge_height
        drive = HydraulicCylinder(row, stroke), crank, barrel_x, on_barrel[usual], on_rod[usual]
        return Bracket(beam, self.mast, height, hinge, *drive, 2 * beam.width)


@catalogue_cache(256)
def _linkage(
    given: BracketChoices, tilt: float, beam: Section, mast: Section, standoff: float, row: CylinderRow
) -> tuple[float, Crank]:
    """The longest arm that stays off the ground, and the shortest stroke for it.

    A fixed stroke shortens the arm instead, until the tilt fits into it.
    """
    drop, offset, angle = beam.height / 2 + _pin_height(row), standoff - _pin_height(row), math.radians(tilt)
    # Tilted, the foot's far edge is the lowest.
    dip, under_pin = (standoff + mast.width) * math.sin(angle), pins.lug_radius(row.pin) + 3 * MARGIN
    clear = (given.hinge_height - GROUND_CLEARANCE - dip) / math.cos(angle) - under_pin
    highest = 5 * math.floor(min(_ARM_SHARE * given.hinge_height, clear) / 5)
    trials: list[tuple[float, float]] = [(stroke, highest) for stroke in range(20, 405, 5)]
    if given.tilt_stroke:
        trials = [(given.tilt_stroke, arm) for arm in range(highest, _SHORTEST_ARM - 1, -5)]
    for stroke, most in trials:
        middle = row.dead_length + 1.5 * stroke
        arm = given.tilt_arm or min(most, 5 * math.floor((drop + _STEEPEST * middle) / 5))
        crank = level_mounts(-tilt, tilt, pin=(offset, -arm), anchor_y=-drop, middle=middle)
        if stroke_for(crank, -tilt, tilt) <= stroke:
            break
    return stroke, crank


def _beams(mast: Section) -> list[Section]:
    """No narrower than the mast, so that what clears the bracket at full slew clears the mast."""
    boxes = (box for box in stock.sections("RHS", "SHS") if box.verified and _THINNEST_WALL <= box.web <= 10)
    return [box for box in boxes if mast.width <= box.width <= mast.width + 40]


def _throats(beam: Section) -> list[float]:
    return [float(throat) for throat in range(3, max(3, math.floor(0.8 * beam.web)) + 1)]


def _pads(row: CylinderRow) -> list[float]:
    return stock.plate_thicknesses(5, min(30, max(15, 0.8 * row.pin)))


def _pin_height(row: CylinderRow) -> float:
    """Above the tube's face, with room for the thickest pad."""
    return pins.lug_radius(row.pin) + _pads(row)[-1] + 5


@catalogue_cache(256)
def _mounts(name: str, row: CylinderRow, tube: Section, longer: float = 0) -> tuple[pins.Clevis, ...]:
    half, height = pins.lug_radius(row.pin) + MARGIN + longer, _pin_height(row)
    options = partial(pins.clevis_options, name, pin=row.pin, eye_width=row.eye_width, foot=(-half, half))
    return tuple(clevis.on_pad(pad, tube) for pad in _pads(row) for clevis in options(height=height - pad))


def _hinge_bulk(hinge: Hinge) -> float:
    return _bulk(hinge.lugs) + hinge.cheeks.lug.thickness


def _bulk(lugs: pins.Clevis) -> float:
    """By foot, then pad, then lug."""
    return 1e4 * lugs.lug.root + 100 * (lugs.standoff - lugs.lug.height) + lugs.lug.thickness
