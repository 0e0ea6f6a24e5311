"""The loads on the gear case, its lid and its bolts, and their checks."""

from collections.abc import Iterator

from machwright.calc import AT_HOLE, AT_WELD, Check, CrossSection, Load, Rectangle, SectionChecks
from machwright.calc.bolt_checks import STEADY_SLIP_SAFETY
from machwright.elements import drives
from machwright.elements.bolts import Flange
from machwright.machines.pile_driver.duty import ENDLESS, Duty
from machwright.machines.pile_driver.gear_case import GearCase
from machwright.machines.pile_driver.suppressor import Suppressor
from machwright.machines.pile_driver.suppressor_checks import upright_weld_checks
from machwright.model import about

# The detail category of EN 1993-1-9 for a plate with something welded on.
_WELDED_ATTACHMENT = 80
# Of a weight's force: half, and an allowance for the teeth.
_INNER_SHARE = 0.6
# A cover bolt shares the load if it is no further than this beyond the uprights' ends.
_BOLT_REACH = 200
# It allows for the pile's bending.
_CLAMP_SAFETY = 2.0
# Of a floating outer ring in its bore.
_RING_FRICTION = 0.12


def wall_checks(duty: Duty, case: GearCase) -> Iterator[Check]:
    train, clamped = case.train, 2 * case.clamp_bolts.pattern.points[-1][0]
    # One half of the row pulls at its shafts; the clamp holds it along half its bolts.
    lever = sum(x for x in train.eccentric_stations if x > 0) / (train.count / 2) - clamped / 4
    section = CrossSection.stacked(
        [
            Rectangle(2 * case.wall_outside, case.base),
            Rectangle(2 * case.wall, case.wall_height, case.base),
            Rectangle(case.rim_size[1] - 2 * case.wall_inside, case.rim, case.top - case.rim),
        ]
    )
    model = "Base, walls and rim about the middle of the clamp"
    beam = SectionChecks("case", "Gear case as a beam", section, case.material, model)
    bending = beam.amplitude(ENDLESS, AT_WELD, moment=duty.force / 2 * lever, name="bending", thickness=0)
    yield from about("case", bending)

    def tee(id: str, title: str, welds: str, force: float, length: float, wall: float) -> list[Check]:
        seam = SectionChecks(
            id, title, CrossSection.strip(length, wall), case.material, "Full-penetration tee joint"
        )
        return about(
            f"case/{welds} welds", seam.amplitude(ENDLESS, AT_WELD, force=force, name="weld_fatigue")
        )

    foot, ring = 2 * (clamped + 2 * case.base), case.seats.locating.boss_diameter
    yield from tee("case.base", "Wall to base", "wall", duty.force, foot, case.wall)
    yield from tee("case.boss", "Boss to wall", "boss", duty.eccentric_force, ring, case.wall)
    if inner := case.inner_wall:
        whole, one = _INNER_SHARE * duty.force, _INNER_SHARE * duty.eccentric_force
        yield from tee("inner_wall.base", "Inner wall to base", "inner wall", whole, foot, inner)
        yield from tee("inner_wall.boss", "Boss to inner wall", "inner boss", one, ring, inner)


def base_checks(duty: Duty, case: GearCase) -> list[Check]:
    x, y = case.clamp_bolts.pattern.points[-1]
    arm, model = (
        case.wall_inside + case.wall / 2 - y,
        "A strip between the walls, loaded at both rows of clamp bolts",
    )
    strip = SectionChecks(
        "base", "Base plate", CrossSection.strip(2 * (x + arm), case.base), case.material, model
    )
    return about("case/base", strip.amplitude(ENDLESS, AT_HOLE, moment=duty.force / 2 * arm, name="bending"))


def clamp_bolt_checks(duty: Duty, case: GearCase) -> list[Check]:
    """A pile that has stopped moving takes the whole force. Between two walls a bolt is pulled straight."""
    joint, row = case.clamp_bolts, case.clamp_bolts.pattern.points[-1][1]
    flanges = [] if case.inner_wall else [Flange(thickness=case.base, arm=case.wall_inside - row, edge=row)]
    load = duty.pull_with(duty.force)
    return [*joint.checks("clamp_bolts", "Clamp bolts", load, flanges=flanges, safety_needed=_CLAMP_SAFETY)]


def lid_checks(duty: Duty, case: GearCase, layout: Suppressor, lid: float) -> list[Check]:
    arm, shaking = case.bolt_lines[1] - layout.upright_outside, duty.cover_inertia_force
    section = CrossSection.strip(min(layout.grid.length + 2 * arm, case.rim_size[0]), lid)
    model = "A strip from an upright to the bolts, held level at both"
    strip = SectionChecks("lid", "Lid", section, case.material, model, leaves_out="shear and the webs' help")
    return about(
        "cover/lid",
        strip.bending((duty.pull + shaking) / 2 * arm / 2),
        strip.amplitude(ENDLESS, _WELDED_ATTACHMENT, moment=shaking / 2 * arm / 2, name="amplitude.bending"),
    ) + upright_weld_checks(duty, layout, lid)


def cover_bolt_checks(duty: Duty, case: GearCase, layout: Suppressor) -> list[Check]:
    joint, reach, row = case.cover_bolts, layout.grid.length / 2 + _BOLT_REACH, case.bolt_lines[1]
    # As if all bolts were loaded like those that share the load.
    crowding = joint.count / max(1, sum(abs(x) <= reach for x, _ in joint.pattern.points))
    edge, names = case.rim_size[1] / 2 - row, ("cover_bolts", "Cover bolts")
    flanges = (
        Flange(thickness=case.lid, arm=row - layout.upright_outside, edge=edge),
        Flange(thickness=case.rim, arm=row - case.wall_outside, edge=edge),
    )
    load = duty.pull_with(duty.cover_inertia_force).times(crowding)
    static = joint.static_check(*names, Load(load.force))
    return [static, *joint.checks(*names, load, flanges=flanges, tapped_depth=case.rim)]


def cap_checks(duty: Duty, case: GearCase) -> Iterator[Check]:
    # A shaft that grows with heat pushes its floating ring along; the locating cap holds against that.
    thrust = Load((0, 0, _RING_FRICTION * duty.eccentric_force)).pulsating()
    yield from about(
        "locating housing *", case.seats.locating.bolt_checks("cap_bolts", "Main bearing cap's bolts", thrust)
    )
    # The shaking rocks a motor on its flange and on its cap.
    motor, seat = case.train.pinion_shaft.motor, case.seats.motor
    yield from about("motor bolts *", drives.motor_bolt_checks("motor_bolts", motor, duty.free_acceleration))
    rocking = motor.shaken(duty.free_acceleration, base=seat.flange.joint.clamped)
    bolts = seat.bolt_checks("motor_cap_bolts", "Motor cap's bolts", rocking, slip_safety=STEADY_SLIP_SAFETY)
    yield from about("motor housing *", bolts)
