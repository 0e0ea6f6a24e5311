"""The suppressor's loads, checks and sizes. The checks' subjects are its own roles."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from machwright.calc import GRAVITY, Check, CrossSection, Load, Rectangle, SectionChecks, lugs
from machwright.calc.weld_groups import both_sides, weld_checks
from machwright.elements.springs import isolator
from machwright.elements.stock import plate_thicknesses
from machwright.elements.welds import WELD_ROOM
from machwright.errors import require
from machwright.machines.pile_driver.design import ballast_mass
from machwright.machines.pile_driver.duty import ENDLESS, Duty
from machwright.machines.pile_driver.suppressor import WEB, IsolatorGrid, Suppressor
from machwright.model import about
from machwright.sizing import Chooser
from machwright.standards.materials import material, yield_at

_STATIC_SAFETY = 1.5
# Of the slotted web, which only bears should the isolators tear.
_CATCHING_SAFETY = 1.1
_TRAVEL_MARGIN = 15
_MOST_ROWS = 12
_HEAVY_THROATS = (8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0)
_THROAT_OVER_PLATE = 0.7
# Above the natural frequency by this much, a third of the motion at most reaches the crane.
_FREQUENCY_RATIO = 2.0


def size_suppressor(duty: Duty, choose: Chooser, room: float, plain_mass: float) -> Suppressor:
    """On a lid `room` long. `plain_mass` is all that hangs but for the plates that serve as ballast."""
    fixed, grid = duty.choices, _size_grid(duty, choose, room)
    swing = duty.free_amplitude / 2 + _TRAVEL_MARGIN
    drop = choose.at_least("drop", duty.suspended_mass * GRAVITY / grid.bank.rate + swing, step=10)
    lift = choose.at_least("lift", duty.pull / grid.bank.rate + swing, step=10)
    layout = Suppressor(material(fixed.plate_material), grid, drop, lift, fixed.rope_pin_span)
    for field, sizes, checks, given in (
        ("stop_pin", range(50, 221, 10), _stop_pin_checks, fixed.stop_pin_diameter),
        ("end_plate", plate_thicknesses(15, 100), _end_plate_checks, fixed.end_plate_thickness),
        ("upright", plate_thicknesses(15, 80), _upright_checks, fixed.upright_thickness),
    ):
        layout = choose.field(layout, field, sizes, partial(checks, duty), given)
    layout = _size_rope_pin(duty, choose, _size_upright_weld(duty, choose, layout))

    def with_ballast(layout: Suppressor) -> Iterator[Check]:
        return _side_checks(duty, layout, plain_mass + ballast_mass(layout))

    return choose.field(layout, "side", plate_thicknesses(15, 100), with_ballast, fixed.side_thickness)


def suppressor_checks(duty: Duty, layout: Suppressor) -> Iterator[Check]:
    grid, wall = layout.grid, min(layout.upright, layout.side)
    bolts = grid.bank.bolt_checks("isolator_bolts", "Isolator bolts", _isolator_loads(duty, grid), wall=wall)
    yield from about("isolators", _isolator_checks(duty, grid), bolts)
    yield from _side_checks(duty, layout, duty.suspended_mass)
    for checks in (_upright_checks, _rope_pin_checks, _lug_checks, _stop_pin_checks, _end_plate_checks):
        yield from checks(duty, layout)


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
    checks = partial(_isolator_checks, duty)
    return choose.first("isolator count", grids, checks, size=lambda grid: grid.bank.count)


def _isolator_loads(duty: Duty, grid: IsolatorGrid) -> list[Load]:
    """The shaking adds its share to the crane's pull, which never turns round."""
    return [duty.pull_with(grid.bank.rate * duty.free_amplitude / 2)]


def _isolator_checks(duty: Duty, grid: IsolatorGrid) -> list[Check]:
    loads = _isolator_loads(duty, grid)
    return grid.bank.checks("isolators", "Isolators", loads, duty.choices.isolator_safety)


def _stop_pin_checks(duty: Duty, layout: Suppressor) -> Iterator[Check]:
    """The pins catch the whole pull, with its shock, should the isolators tear."""
    yield from about("stop pin *", layout.stop.checks("stop_pin", duty.jerk / 2))
    web = _tear_out(duty, layout, "Slotted web", layout.over_slot, WEB, _CATCHING_SAFETY)
    yield from about("cover/slotted web *", web)


def _end_plate_checks(duty: Duty, layout: Suppressor) -> Iterator[Check]:
    section = CrossSection.strip(2 * layout.stop.socket_diameter, layout.end_plate)
    model = "A strip twice as wide as the boss, above and below it, when the stop pin catches"
    steel, lever = layout.material, layout.stop.lever + WELD_ROOM + layout.end_plate / 2
    strip = SectionChecks("end_plate", "End plate", section, steel, model, "the boss's weld", safety=1)
    yield from about("housing/end plate *", strip.bending(duty.jerk / 2 * lever / 2))


def _upright_checks(duty: Duty, layout: Suppressor) -> Iterator[Check]:
    grid, model = layout.grid, "A strip between two webs, pulled by one row of an isolator's bolts"
    section = CrossSection.strip(grid.isolator.row.length / 2, layout.upright)
    strip = SectionChecks("upright", "Upright", section, layout.material, model, leaves_out="fatigue")
    yield from about("cover/upright 1", strip.bending(grid.bank.row_force(duty.pull) * grid.column_pitch / 4))


def _size_upright_weld(duty: Duty, choose: Chooser, layout: Suppressor) -> Suppressor:
    """A larger fillet than usual may need a thicker upright."""
    uprights = [layout.upright] if duty.choices.upright_thickness else plate_thicknesses(layout.upright, 80)
    options = [layout]
    for throat in _HEAVY_THROATS:
        thick = [upright for upright in uprights if throat <= _THROAT_OVER_PLATE * upright]
        options += [replace(layout, upright=upright, upright_weld=throat) for upright in thick[:1]]
    checks = partial(upright_weld_checks, duty)
    return choose.first("upright weld", options, checks, size=lambda one: one.upright_weld)


def upright_weld_checks(duty: Duty, layout: Suppressor, lid: float | None = None) -> list[Check]:
    """Until the lid is sized, it is taken to be no thinner than the uprights."""
    lines = both_sides(layout.grid.length, layout.upright, layout.upright_throat(lid or layout.upright))
    load = duty.pull_with(duty.cover_inertia_force).times(1 / 2)
    checks = weld_checks("upright", "Upright to lid", lines, layout.material, load, life=ENDLESS)
    return about("cover/upright welds", checks)


def _size_rope_pin(duty: Duty, choose: Chooser, layout: Suppressor) -> Suppressor:
    """Each pin is tried with the lugs that it needs."""
    fixed, plates = duty.choices, plate_thicknesses(20, 120)

    def lug_checks(one: Suppressor) -> Iterator[Check]:
        yield one.rope.cheek_check("lug", "Lug", Load((0, duty.jerk, 0)))
        yield from _lug_checks(duty, one)

    def with_lugs(choose: Chooser, pin: float) -> Suppressor:
        return choose.field(replace(layout, rope_pin=pin), "lug", plates, lug_checks, fixed.lug_thickness)

    pins = [float(size) for size in range(60, 301, 10)]
    checks, given = partial(_rope_pin_checks, duty), fixed.rope_pin_diameter
    own: Suppressor = choose.first_built("rope pin", pins, with_lugs, checks, pinned=given, size=float)
    require(own.rope.gap >= 40, f"lugs of {own.lug:g} mm leave no room in a span of {own.rope_pin_span} mm")
    return own


def _rope_pin_checks(duty: Duty, layout: Suppressor) -> Iterator[Check]:
    fixed, load = duty.choices, Load((0, duty.pull, 0))
    shock, safety, factors = fixed.shock_factor, fixed.fatigue_safety, fixed.rope_pin_factors.factors
    checks = layout.rope.pin_checks("rope_pin", "Rope pin", load, shock=shock, safety=safety, factors=factors)
    yield from about("housing/rope pin", checks)


def _lug_checks(duty: Duty, layout: Suppressor) -> Iterator[Check]:
    force, steel, lug, over = duty.jerk / 2, layout.material, layout.lug, layout.over_rope_pin
    height, allowed = layout.peak - layout.deck, yield_at(steel, lug) / _STATIC_SAFETY
    beside_hole = [Rectangle(lug, height - over - layout.rope_pin), Rectangle(lug, over, height - over)]
    section, model = CrossSection.stacked(beside_hole), "A beam between the side plates, at its hole"
    beam = SectionChecks("lug", "Lug", section, steel, model, "fatigue", allowed=allowed)
    tear_out = _tear_out(duty, layout, "Lug", over, lug, _STATIC_SAFETY)
    yield from about("housing/lug 1", tear_out, beam.bending(force * layout.side_inside / 2))
    lines, on_one_end = both_sides(height, lug, layout.lug_throat), Load((force / 2, 0, 0))
    yield from about("housing/lug welds", weld_checks("lug", "Lug to side plates", lines, steel, on_one_end))


def _tear_out(duty: Duty, layout: Suppressor, title: str, edge: float, plate: float, safety: float) -> Check:
    """Of one of two plates that hang the machine on a pin."""
    id, strength = title.lower().replace(" ", "_"), yield_at(layout.material, plate)
    return lugs.tear_out_check(
        id, title, force=duty.jerk / 2, edge=edge, thickness=plate, yield_strength=strength, safety=safety
    )


def _side_checks(duty: Duty, layout: Suppressor, suspended_mass: float) -> Iterator[Check]:
    """The side plates carry the isolators, and are also the ballast that keeps the housing still."""
    grid, model = layout.grid, "A strip that hangs from the top plate, with one column of isolators"
    section = CrossSection.strip(grid.column_pitch - grid.hand_hole_width, layout.side)
    strip = SectionChecks("side_plate", "Side plate", section, layout.material, model, "tension and fatigue")
    yield from about("housing/side plate *", strip.bending(grid.rows * grid.bank.moment(duty.pull)))
    frequency = grid.bank.frequency_check(
        "isolators", "Isolators", mass=suspended_mass, speed_rpm=duty.speed, ratio_needed=_FREQUENCY_RATIO
    )
    yield from about("isolators", frequency)
