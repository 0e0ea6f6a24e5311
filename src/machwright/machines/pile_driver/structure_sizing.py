"""Sizing the gear case, the suppressor and the joint between them."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from machwright.calc import GRAVITY, Check, Load
from machwright.elements.bolts import BoltedJoint, Pattern, size_bolts, threads
from machwright.elements.springs import isolator
from machwright.elements.stock import plate_thicknesses, size_plate
from machwright.errors import require
from machwright.machines.pile_driver import case_checks
from machwright.machines.pile_driver import suppressor_checks as checks
from machwright.machines.pile_driver.drive_sizing import size_train, wall_stations
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft, HalfShafts
from machwright.machines.pile_driver.gear_case import GearCase
from machwright.machines.pile_driver.gear_train import GearTrain
from machwright.machines.pile_driver.suppressor import IsolatorGrid, Suppressor
from machwright.machines.pile_driver.suppressor_parts import ballast_mass
from machwright.sizing import Chooser, round_up
from machwright.standards.materials import material
from machwright.standards.threads import Thread

# The clamp's bolts cover this share of the row of eccentric shafts.
_CLAMP_SHARE = 0.6
_CLAMP_BOLT_PITCH = 180
# The rows' distance over half the case's inner width. Nearer the walls, the base plate pries less.
_CLAMP_ROWS = (1.5, 1.9)
# Any further apart, and the lid lifts off its seal between two bolts.
_WIDEST_COVER_PITCH = 170
_MORE_COVER_BOLTS = (0, 4, 8, 16)
_STEEL_OVER_THREAD = 8
_TRAVEL_MARGIN = 15
_MOST_ROWS = 12
_HEAVY_THROATS = (8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0)
_THROAT_OVER_PLATE = 0.7


def size_case(duty: Duty, choose: Chooser, main: EccentricShaft) -> GearCase:
    """The wall decides where the bosses end, so each wall is tried with its own pinion shafts and base."""
    # By the bosses' face, which several walls share.
    trains: dict[float, tuple[GearTrain, Chooser]] = {}

    def case_with(choose: Chooser, wall: float) -> GearCase:
        face = wall_stations(main, wall)[1]
        if face not in trains:
            trial = choose.trial()
            trains[face] = size_train(duty, trial, main, wall), trial
        train, trial = trains[face]
        choose.adopt(trial)
        return _size_base(duty, choose, train, wall)

    walls, fixed = plate_thicknesses(20, 150), duty.choices.wall_thickness
    return choose.first_built(
        "wall", walls, case_with, partial(case_checks.wall_checks, duty), pinned=fixed, size=float
    )


def _size_base(duty: Duty, choose: Chooser, train: GearTrain, wall: float) -> GearCase:
    """The clamp's bolts, each tried with the base plate that it needs."""
    fixed, inside = duty.choices.base_thickness, wall_stations(train.eccentric_shaft, wall)[0]

    def needed(clamp: BoltedJoint) -> float:
        return clamp.tapped_depth + _STEEL_OVER_THREAD

    def on_base(choose: Chooser, clamp: BoltedJoint) -> GearCase:
        case = partial(
            GearCase, train, material(duty.choices.plate_material), wall, inside, clamp_bolts=clamp
        )
        base = size_plate(
            choose,
            "base plate",
            lambda one: case_checks.base_checks(duty, case(one)),
            least=needed(clamp),
            fixed=fixed,
            faced=True,
        )
        return case(base)

    clamps = _clamp_joints(duty, train, inside)
    case = choose.first_built(
        "clamp bolt",
        [clamp for clamp in clamps if not fixed or needed(clamp) <= fixed] or clamps,
        on_base,
        partial(case_checks.clamp_bolt_checks, duty),
        size=lambda clamp: clamp.count * clamp.thread.stress_area + clamp.pattern.points[-1][1],
    )
    least, size = needed(case.clamp_bolts), case.clamp_bolts.thread.designation
    require(case.base >= least, f"the base plate must be {least:g} mm thick for the clamp's {size} holes")
    return case


def _clamp_joints(duty: Duty, train: GearTrain, wall_inside: float) -> list[BoltedJoint]:
    fixed, main, length = duty.choices, train.eccentric_shaft, _CLAMP_SHARE * train.count * train.shaft_pitch
    # With inner walls, the bolts stand midway between the two walls of a side.
    widths = (
        [2 * main.weight.middle] if isinstance(main, HalfShafts) else [k * wall_inside for k in _CLAMP_ROWS]
    )
    usual = max(3, round(length / _CLAMP_BOLT_PITCH) + 1)
    counts = (
        [fixed.clamp_bolt_count // 2] if fixed.clamp_bolt_count else [usual, round(1.5 * usual), 2 * usual]
    )
    sizes = [(columns, size) for columns in counts for size in threads(20, 36, fixed.clamp_bolt)]
    # Beyond the range of VDI 2230, so only where a short case has no room for more bolts.
    sizes += [(columns, size) for columns in counts for size in threads(42, 42, fixed.clamp_bolt)]
    # The clamp's flange is taken as 2.5 diameters thick.
    return [
        BoltedJoint(
            size,
            Pattern.grid(columns, 2, (length / (columns - 1) // 10 * 10, width // 10 * 10)),
            2.5 * size.diameter,
            grade="10.9",
            head="hexagon on washer",
            materials=(None, material(fixed.plate_material)),
        )
        for columns, size in dict.fromkeys(sizes)
        for width in widths
        if length / (columns - 1) >= 2.5 * size.diameter
    ]


def size_suppressor(duty: Duty, choose: Chooser, case: GearCase, plain_mass: float) -> Suppressor:
    """`plain_mass` is all that hangs but for the side and top plates, which also serve as ballast."""
    fixed, grid = duty.choices, _size_grid(duty, choose, 2 * case.end_outside)
    swing = duty.free_amplitude / 2 + _TRAVEL_MARGIN
    drop = choose.at_least("drop", duty.suspended_mass * GRAVITY / grid.bank.rate + swing, step=10)
    lift = choose.at_least("lift", duty.pull / grid.bank.rate + swing, step=10)
    layout = Suppressor(case.material, grid, drop, lift)

    def sized(
        field: str,
        sizes: Sequence[float],
        own: Callable[[Duty, Suppressor], Iterable[Check]],
        given: float | None,
    ) -> Suppressor:
        def with_size(_: Chooser, size: float) -> Suppressor:
            return replace(layout, **{field: size})  # type: ignore[arg-type]

        return choose.first_built(
            field.replace("_", " "), sizes, with_size, partial(own, duty), pinned=given, size=float
        )

    def with_ballast(duty: Duty, layout: Suppressor) -> list[Check]:
        return checks.side_checks(duty, layout, plain_mass + ballast_mass(layout))

    layout = sized("stop_pin", range(50, 221, 10), checks.stop_pin_checks, fixed.stop_pin_diameter)
    layout = sized(
        "end_plate", plate_thicknesses(15, 100), checks.end_plate_checks, fixed.end_plate_thickness
    )
    layout = sized("upright", plate_thicknesses(15, 80), checks.upright_checks, fixed.upright_thickness)
    layout = _size_upright_weld(duty, choose, layout)
    layout = _size_rope_pin(duty, choose, layout)
    return sized("side", plate_thicknesses(15, 100), with_ballast, fixed.side_thickness)


def _size_grid(duty: Duty, choose: Chooser, room: float) -> IsolatorGrid:
    part, count = isolator(duty.choices.isolator), duty.choices.isolator_count
    widths = [columns for columns in range(1, 25) if IsolatorGrid(part, 1, columns, room).length <= room]

    def is_well_shaped(rows: int, columns: int) -> bool:
        """No higher than wide, unless the case is too short; a long single row would let the housing roll."""
        return (max(2, rows) <= columns or columns == widths[-1]) and (rows > 1 or columns <= 3)

    grids = [
        IsolatorGrid(part, rows, columns, room)
        for rows in range(1, _MOST_ROWS + 1)
        for columns in widths
        if (count == 2 * rows * columns if count else is_well_shaped(rows, columns))
    ]
    require(bool(grids), f"{count} isolators cannot stand in full rows of at most {widths[-1]} on each side")
    grids.sort(key=lambda grid: (grid.bank.count, not is_well_shaped(grid.rows, grid.columns), grid.rows))
    return choose.first(
        "isolator count", grids, partial(checks.isolator_checks, duty), size=lambda grid: grid.bank.count
    )


def _size_upright_weld(duty: Duty, choose: Chooser, layout: Suppressor) -> Suppressor:
    """A larger fillet than usual may need a thicker upright."""
    uprights = [layout.upright] if duty.choices.upright_thickness else plate_thicknesses(layout.upright, 80)
    options = [layout]
    for throat in _HEAVY_THROATS:
        thick = [upright for upright in uprights if throat <= _THROAT_OVER_PLATE * upright]
        options += [replace(layout, upright=upright, upright_weld=throat) for upright in thick[:1]]
    return choose.first(
        "upright weld",
        options,
        lambda one: checks.upright_weld_checks(duty, one, one.upright),
        size=lambda one: one.upright_weld,
    )


def _size_rope_pin(duty: Duty, choose: Chooser, layout: Suppressor) -> Suppressor:
    """Each pin is tried with the lugs that it needs."""
    fixed = duty.choices

    def with_lug(pin: float, lug: float) -> Suppressor:
        # A sling needs about 1.3 pin diameters between the lugs.
        span = fixed.rope_pin_span or round_up(1.3 * pin + lug, 10)
        return replace(layout, rope_pin=pin, lug=lug, rope_pin_span=span)

    def lug_checks(pin: float, lug: float) -> Iterator[Check]:
        yield from checks.lug_checks(duty, with_lug(pin, lug))
        yield with_lug(pin, lug).rope_joint.cheek_check("lug", "Lug", Load((0, duty.jerk, 0)))

    def with_pin(choose: Chooser, pin: float) -> Suppressor:
        lug = size_plate(
            choose, "lug", partial(lug_checks, pin), least=20, most=120, fixed=fixed.lug_thickness
        )
        return with_lug(pin, lug)

    pins, own = [float(size) for size in range(60, 301, 10)], partial(checks.rope_pin_checks, duty)
    sized = choose.first_built("rope pin", pins, with_pin, own, pinned=fixed.rope_pin_diameter, size=float)
    require(
        sized.rope_pin_span >= sized.lug + 40,
        f"lugs of {sized.lug:g} mm leave no room within a span of {sized.rope_pin_span:g} mm",
    )
    return sized


def size_cover(duty: Duty, choose: Chooser, case: GearCase, layout: Suppressor) -> GearCase:
    """The case with its cover bolts, each tried with the lid that it needs."""
    fixed, clear = duty.choices, layout.upright_outside + layout.upright_weld
    fewest = 4 * math.ceil((case.end_inside + case.wall_outside) / _WIDEST_COVER_PITCH)
    counts = (
        [fixed.cover_bolt_count] if fixed.cover_bolt_count else [fewest + more for more in _MORE_COVER_BOLTS]
    )

    def rims(size: Thread) -> Iterator[GearCase]:
        """With room for a spanner."""
        for count in counts:
            rim = replace(case, cover_thread=size, cover_bolt_count=count, cover_clear=clear)
            if min(pitch for _, pitch in rim.cover_bolt_pitches) >= 3 * size.diameter:
                yield rim

    def with_lid(choose: Chooser, rim: GearCase) -> GearCase:
        own = partial(case_checks.lid_checks, duty, rim, layout)
        return replace(rim, lid=size_plate(choose, "lid", own, fixed=fixed.lid_thickness, faced=True))

    def bolt_checks(rim: GearCase) -> list[Check]:
        is_fixed = fixed.cover_bolt and fixed.cover_bolt_count
        return [] if is_fixed else case_checks.cover_bolt_checks(duty, with_lid(choose.trial(), rim), layout)

    return with_lid(
        choose, size_bolts(choose, "cover bolt", rims, bolt_checks, smallest=12, fixed=fixed.cover_bolt)
    )
