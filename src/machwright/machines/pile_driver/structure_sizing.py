"""Sizing the gear case, the suppressor and the joint between them."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import dropwhile

from machwright.calc.check import Check
from machwright.calc.constants import GRAVITY
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.springs.isolators import isolator_part
from machwright.elements.stock.plate import Plate, faced_thicknesses
from machwright.errors import SizingError, require
from machwright.machines.pile_driver import structure_checks as checks
from machwright.machines.pile_driver.bolt_checks import clamp_bolt_checks, cover_bolt_checks
from machwright.machines.pile_driver.drive_sizing import size_train, wall_stations
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_case import GearCase
from machwright.machines.pile_driver.gear_train import GearTrain
from machwright.machines.pile_driver.half_shafts import HalfShafts
from machwright.machines.pile_driver.suppressor import IsolatorGrid, Suppressor
from machwright.machines.pile_driver.upper_housing import upper_housing
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.isolators import isolator
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses
from machwright.standards.threads import Thread, coarse_threads, thread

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
_HEAVY_THROATS, _THROAT_OVER_PLATE = (8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0), 0.7


def size_case(duty: Duty, choose: Chooser, rotor: EccentricShaft) -> GearCase:
    """The wall decides where the bosses end, so each wall is tried with its own pinion shafts and base."""
    pins = duty.choices

    # Only the last is kept: the chooser's record must be that of the train that is used.
    trains: dict[float, GearTrain] = {}

    def case_with(wall: float) -> GearCase:
        face = wall_stations(rotor, wall)[1]
        if face not in trains:
            trains.clear()
            trains[face] = size_train(duty, choose, rotor, wall)
        train = trains[face]
        inside = wall_stations(train.eccentric_shaft, wall)[0]
        # With inner walls, the bolts stand midway between the two walls of a side.
        halves = isinstance(rotor, HalfShafts)
        widths = [2 * train.eccentric_shaft.eccentric_middle] if halves else [k * inside for k in _CLAMP_ROWS]
        clamps = _clamp_joints(duty, _CLAMP_SHARE * train.count * train.shaft_pitch, widths)

        def on_base(clamp: BoltedJoint) -> GearCase:
            least = clamp.tapped_depth + _STEEL_OVER_THREAD
            case = GearCase(
                train, material(pins.plate_material), wall, inside, least, clamp, thread("M12"), 8
            )
            base = choose.first(
                "base plate",
                [thickness for thickness in faced_thicknesses() if thickness >= least],
                lambda one: checks.base_checks(duty, replace(case, base=one)),
                pinned=pins.base_thickness,
            )
            return replace(case, base=base)

        if pins.base_thickness:
            deepest = pins.base_thickness - _STEEL_OVER_THREAD
            clamps = [clamp for clamp in clamps if clamp.tapped_depth <= deepest] or clamps
        clamp = choose.first("clamp bolt", clamps, lambda one: clamp_bolt_checks(duty, on_base(one)))
        least = clamp.tapped_depth + _STEEL_OVER_THREAD
        require(
            (pins.base_thickness or least) >= least,
            f"the base plate must be {least:g} mm thick for the clamp's {clamp.thread.designation} holes",
        )
        return on_base(clamp)

    walls = _plates(20, 150)
    return case_with(
        choose.first(
            "wall", walls, lambda one: checks.wall_checks(duty, case_with(one)), pinned=pins.wall_thickness
        )
    )


def _clamp_joints(duty: Duty, length: float, widths: Sequence[float]) -> list[BoltedJoint]:
    pins = duty.choices
    usual = max(3, round(length / _CLAMP_BOLT_PITCH) + 1)
    counts = [pins.clamp_bolt_count // 2] if pins.clamp_bolt_count else [usual, round(1.5 * usual), 2 * usual]
    sizes = [(columns, size) for columns in counts for size in _threads(pins.clamp_bolt, 20, 36)]
    # Beyond the range of VDI 2230, so only where a short case has no room for more bolts.
    sizes += [(columns, size) for columns in counts for size in _threads(pins.clamp_bolt, 42, 42)]
    # The clamp's flange is taken as 2.5 diameters thick.
    return [
        BoltedJoint(
            size,
            Pattern.grid(columns, 2, (length / (columns - 1) // 10 * 10, width // 10 * 10)),
            2.5 * size.diameter,
            grade="10.9",
            head="hexagon on washer",
            materials=(None, material(pins.plate_material)),
        )
        for columns, size in dict.fromkeys(sizes)
        for width in widths
        if length / (columns - 1) >= 2.5 * size.diameter
    ]


def size_suppressor(duty: Duty, choose: Chooser, case: GearCase, plain_mass: float) -> Suppressor:
    """`plain_mass` is all that hangs but for the side and top plates, which also serve as ballast."""
    pins, grid = duty.choices, _size_grid(duty, choose, 2 * (case.end_inside + case.wall))
    stiffness, swing = (
        grid.count * grid.isolator.row.shear_stiffness,
        duty.free_amplitude / 2 + _TRAVEL_MARGIN,
    )
    layout = Suppressor(
        material=case.material,
        grid=grid,
        upright=20,
        side=20,
        end_plate=20,
        drop=choose.at_least("drop", duty.suspended_mass * GRAVITY / stiffness + swing, step=10),
        lift=choose.at_least("lift", duty.pull / stiffness + swing, step=10),
        stop_pin=50,
        rope_pin=50,
        rope_pin_span=100,
        lug=20,
    )

    def sized(
        field: str,
        sizes: Sequence[float],
        checks_of: Callable[[Duty, Suppressor], Iterable[Check]],
        pinned: float | None,
    ) -> Suppressor:
        def with_size(size: float) -> Suppressor:
            return replace(layout, **{field: size})  # type: ignore[arg-type]

        return with_size(
            choose.first(
                field.replace("_", " "), sizes, lambda size: checks_of(duty, with_size(size)), pinned=pinned
            )
        )

    def with_ballast(duty: Duty, layout: Suppressor) -> list[Check]:
        return [
            *checks.side_checks(duty, layout),
            checks.frequency_check(duty, grid, plain_mass + ballast_mass(layout)),
        ]

    def with_rope_pin(diameter: float) -> Suppressor:
        def with_lug(lug: float) -> Suppressor:
            # A sling needs about 1.3 pin diameters between the lugs.
            span = pins.rope_pin_span or round_up(1.3 * diameter + lug, 10)
            return replace(layout, rope_pin=diameter, lug=lug, rope_pin_span=span)

        def lug_checks(lug: float) -> list[Check]:
            return [*checks.lug_checks(duty, with_lug(lug)), checks.rope_pin_checks(duty, with_lug(lug))[-1]]

        return with_lug(choose.first("lug", _plates(20, 120), lug_checks, pinned=pins.lug_thickness))

    layout = sized("stop_pin", range(50, 221, 10), checks.stop_pin_checks, pins.stop_pin_diameter)
    layout = sized("end_plate", _plates(15, 100), checks.end_plate_checks, pins.end_plate_thickness)
    layout = sized("upright", _plates(15, 80), checks.upright_checks, pins.upright_thickness)
    layout = _with_upright_weld(duty, choose, layout)
    diameters = [float(size) for size in range(60, 301, 10)]
    layout = with_rope_pin(
        choose.first(
            "rope pin",
            diameters,
            lambda one: checks.rope_pin_checks(duty, with_rope_pin(one)),
            pinned=pins.rope_pin_diameter,
        )
    )
    require(
        layout.rope_pin_span >= layout.lug + 40,
        f"lugs of {layout.lug:g} mm leave no room within a span of {layout.rope_pin_span:g} mm",
    )
    return sized("side", _plates(15, 100), with_ballast, pins.side_thickness)


def _with_upright_weld(duty: Duty, choose: Chooser, layout: Suppressor) -> Suppressor:
    """A larger fillet than usual may need a thicker upright."""
    uprights = [layout.upright] if duty.choices.upright_thickness else _plates(layout.upright, 80)
    options = [layout]
    for throat in _HEAVY_THROATS:
        thick = [upright for upright in uprights if throat <= _THROAT_OVER_PLATE * upright]
        options += [replace(layout, upright=upright, upright_weld=throat) for upright in thick[:1]]
    return choose.first(
        "upright weld", options, lambda one: checks.upright_weld_checks(duty, one, one.upright)
    )


def ballast_mass(layout: Suppressor) -> float:
    """Of the housing's side and top plates, from their blanks."""
    pieces = [
        child.item
        for child in upper_housing(layout).children
        if child.item.name in ("Side plate", "Top plate")
    ]
    volume = sum(piece.blank.volume for piece in pieces if isinstance(piece, Plate))
    return volume * layout.material.density * 1e-9


def _size_grid(duty: Duty, choose: Chooser, room: float) -> IsolatorGrid:
    part, count = isolator_part(isolator(duty.choices.isolator)), duty.choices.isolator_count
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
    grids.sort(key=lambda grid: (grid.count, not is_well_shaped(grid.rows, grid.columns), grid.rows))
    return choose.first("isolator count", grids, lambda grid: checks.isolator_checks(duty, grid))


def size_cover_joint(
    duty: Duty, choose: Chooser, case: GearCase, layout: Suppressor
) -> tuple[GearCase, BoltedJoint]:
    """The case with its rim, and the joint; the lid is what the joint clamps."""
    pins, perimeter = duty.choices, 4 * (case.end_inside + case.wall_outside)
    fewest = 4 * math.ceil(perimeter / _WIDEST_COVER_PITCH / 4)
    counts = (
        [pins.cover_bolt_count] if pins.cover_bolt_count else [fewest + more for more in _MORE_COVER_BOLTS]
    )
    rims = [
        replace(
            case,
            cover_thread=size,
            cover_bolt_count=count,
            cover_clear=layout.upright_outside + layout.upright_weld,
        )
        for size in _threads(pins.cover_bolt, 12, 36)
        for count in counts
    ]
    rims = [
        rim
        for rim in rims
        if min(pitch for _, pitch in rim.cover_bolt_pitches) >= 3 * rim.cover_thread.diameter
    ]
    require(bool(rims), "the cover bolts would stand too close together for a spanner")

    def joint_on(rim: GearCase) -> BoltedJoint:
        lid = choose.first(
            "lid",
            faced_thicknesses(),
            lambda one: checks.lid_checks(duty, rim, one, layout),
            pinned=pins.lid_thickness,
        )
        steels = (layout.material, rim.material)
        return BoltedJoint(
            rim.cover_thread, rim.cover_pattern, lid, head="hexagon on washer", materials=steels
        )

    def has_bolts(rim: GearCase) -> bool:
        """A thick lid outgrows the longest of the thin ones."""
        with suppress(SizingError):
            return bool(joint_on(rim).length)
        return False

    rims = [*dropwhile(lambda rim: not has_bolts(rim), rims)] or rims
    rim = choose.first(
        "cover bolt",
        rims,
        lambda one: cover_bolt_checks(duty, one, joint_on(one), layout),
        pinned=rims[0] if pins.cover_bolt and pins.cover_bolt_count else None,
    )
    return rim, joint_on(rim)


def _plates(thinnest: float, thickest: float) -> list[float]:
    return [plate for plate in plate_thicknesses() if thinnest <= plate <= thickest]


def _threads(pinned: str | None, smallest: float, largest: float) -> list[Thread]:
    return (
        [thread(pinned)]
        if pinned
        else [one for one in coarse_threads() if smallest <= one.diameter <= largest]
    )
