"""The loads on the suppressor, and its checks. Their subjects are its own roles."""

from collections.abc import Iterator

from machwright.calc import Check, CrossSection, Load, Rectangle, SectionChecks, lugs
from machwright.calc.weld_groups import both_sides, weld_checks
from machwright.elements.pins import stub_checks
from machwright.elements.welds import WELD_ROOM
from machwright.machines.pile_driver.duty import ENDLESS, Duty
from machwright.machines.pile_driver.suppressor import PIN_STEEL, WEB, IsolatorGrid, Suppressor
from machwright.model import about
from machwright.standards.materials import yield_at

_STATIC_SAFETY = 1.5
# Of the slotted web, which only bears should the isolators tear.
_CATCHING_SAFETY = 1.1
# Above the natural frequency by this much, a third of the motion at most reaches the crane.
_FREQUENCY_RATIO = 2.0


def _isolator_load(duty: Duty, grid: IsolatorGrid) -> Load:
    """The shaking adds its share to the crane's pull, which never turns round."""
    return duty.pull_with(grid.bank.rate * duty.free_amplitude / 2)


def isolator_checks(duty: Duty, grid: IsolatorGrid) -> list[Check]:
    loads, safety = [_isolator_load(duty, grid)], duty.choices.isolator_safety
    return about("isolators", grid.bank.checks("isolators", "Isolators", loads, safety))


def isolator_bolt_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    loads, wall = [_isolator_load(duty, layout.grid)], min(layout.upright, layout.side)
    return about(
        "isolators", layout.grid.bank.bolt_checks("isolator_bolts", "Isolator bolts", loads, wall=wall)
    )


def upright_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    grid, model = layout.grid, "A strip between two webs, pulled by one row of an isolator's bolts"
    section = CrossSection.strip(grid.isolator.row.length / 2, layout.upright)
    strip = SectionChecks("upright", "Upright", section, layout.material, model, leaves_out="fatigue")
    return about("cover/upright 1", strip.bending(grid.bank.row_force(duty.pull) * grid.column_pitch / 4))


def upright_weld_checks(duty: Duty, layout: Suppressor, lid: float) -> list[Check]:
    lines = both_sides(layout.grid.length, layout.upright, layout.upright_throat(lid))
    load = duty.pull_with(duty.cover_inertia_force).times(1 / 2)
    checks = weld_checks("upright", "Upright to lid", lines, layout.material, load, life=ENDLESS)
    return about("cover/upright welds", checks)


def side_checks(duty: Duty, layout: Suppressor, suspended_mass: float) -> list[Check]:
    """The side plates carry the isolators, and are also the ballast that keeps the housing still."""
    grid, model = layout.grid, "A strip that hangs from the top plate, with one column of isolators"
    section = CrossSection.strip(grid.column_pitch - layout.hand_hole_width, layout.side)
    strip = SectionChecks(
        "side_plate", "Side plate", section, layout.material, model, leaves_out="tension and fatigue"
    )
    frequency = grid.bank.frequency_check(
        "isolators", "Isolators", mass=suspended_mass, speed_rpm=duty.speed, ratio_needed=_FREQUENCY_RATIO
    )
    bending = strip.bending(grid.rows * grid.bank.moment(duty.pull))
    return about("housing/side plate *", bending) + about("isolators", frequency)


def rope_pin_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    fixed = duty.choices
    checks = layout.rope_joint.pin_checks(
        "rope_pin",
        "Rope pin",
        Load((0, duty.pull, 0)),
        shock=fixed.shock_factor,
        safety=fixed.fatigue_safety,
        factors=fixed.rope_pin_factors.factors,
    )
    return about("housing/rope pin", checks)


def lug_checks(duty: Duty, layout: Suppressor) -> Iterator[Check]:
    force, steel, lug = duty.jerk / 2, layout.material, layout.lug
    height, over = layout.peak - layout.deck, layout.over_rope_pin
    section = CrossSection.stacked(
        [Rectangle(lug, height - over - layout.rope_pin), Rectangle(lug, over, height - over)]
    )
    model, allowed = "A beam between the side plates, at its hole", yield_at(steel, lug) / _STATIC_SAFETY
    beam = SectionChecks("lug", "Lug", section, steel, model, leaves_out="fatigue", allowed=allowed)
    tear_out = lugs.tear_out_check(
        "lug",
        "Lug",
        force=force,
        edge=over,
        thickness=lug,
        yield_strength=yield_at(steel, lug),
        safety=_STATIC_SAFETY,
    )
    yield from about("housing/lug 1", tear_out, beam.bending(force * layout.side_inside / 2))
    lines, on_one_end = both_sides(height, lug, layout.lug_throat), Load((force / 2, 0, 0))
    yield from about("housing/lug welds", weld_checks("lug", "Lug to side plates", lines, steel, on_one_end))


def stop_pin_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    """The pins catch the whole pull, with its shock, should the isolators tear."""
    pin = stub_checks(
        "stop_pin",
        "Stop pin",
        duty.jerk / 2,
        diameter=layout.stop_pin,
        lever=layout.stop_lever,
        depth=layout.stop_socket,
        steel=PIN_STEEL,
        socket_steel=layout.material,
    )
    web = lugs.tear_out_check(
        "slotted_web",
        "Slotted web",
        force=duty.jerk / 2,
        edge=layout.over_slot,
        thickness=WEB,
        yield_strength=yield_at(layout.material, WEB),
        safety=_CATCHING_SAFETY,
    )
    return about("stop pin *", pin) + about("cover/slotted web *", web)


def end_plate_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    lever = layout.stop_lever + WELD_ROOM + layout.end_plate / 2
    section = CrossSection.strip(2 * layout.stop_boss_diameter, layout.end_plate)
    model = "A strip twice as wide as the boss, above and below it, when the stop pin catches"
    strip = SectionChecks(
        "end_plate", "End plate", section, layout.material, model, "the boss's weld", safety=1
    )
    return about("housing/end plate *", strip.bending(duty.jerk / 2 * lever / 2))
