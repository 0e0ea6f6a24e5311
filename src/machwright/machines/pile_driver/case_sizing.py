"""The loads, checks and sizes of the gear case, of its lid, and of the bolts above and below it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from machwright.calc import AT_HOLE, AT_WELD, Check, CrossSection, Load, Rectangle, SectionChecks
from machwright.calc.bolt_checks import STEADY_SLIP_SAFETY
from machwright.elements.bolts import BoltedJoint, Flange, Pattern, size_bolts, threads
from machwright.elements.drives import motor_bolt_checks
from machwright.elements.stock import plate_thicknesses, size_plate
from machwright.errors import require
from machwright.machines.pile_driver.drive_sizing import size_train
from machwright.machines.pile_driver.duty import ENDLESS, Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_case import GearCase, seats_of
from machwright.machines.pile_driver.gear_train import GearTrain
from machwright.machines.pile_driver.suppressor import Suppressor
from machwright.machines.pile_driver.suppressor_sizing import upright_weld_checks
from machwright.model import about
from machwright.sizing import Chooser
from machwright.standards.materials import material
from machwright.standards.threads import Thread

# Of a weight's force, on an inner wall: half, and an allowance for the teeth.
_INNER_SHARE = 0.6
# The clamp's bolts cover this share of the row of eccentric shafts.
_CLAMP_SHARE = 0.6
_CLAMP_BOLT_PITCH = 180
# The rows' distance over half the case's inner width. Nearer the walls, the base plate pries less.
_CLAMP_ROWS = (1.5, 1.9)
# It allows for the pile's bending.
_CLAMP_SAFETY = 2.0
_STEEL_OVER_THREAD = 8
# Any further apart, and the lid lifts off its seal between two bolts.
_WIDEST_COVER_PITCH = 170
_MORE_COVER_BOLTS = (0, 4, 8, 16)
# A cover bolt shares the load if it is no further than this beyond the uprights' ends.
_BOLT_REACH = 200
# The detail category of EN 1993-1-9 for a plate with something welded on.
_WELDED_ATTACHMENT = 80
# Of a floating outer ring in its bore.
_RING_FRICTION = 0.12


def size_case(duty: Duty, choose: Chooser, main: EccentricShaft) -> GearCase:
    """The wall decides where the bosses end, so each wall is tried with its own pinion shafts and base."""
    # By the bosses' face, which several walls share.
    trains: dict[float, tuple[GearTrain, Chooser]] = {}

    def case_with(choose: Chooser, wall: float) -> GearCase:
        train = choose.once(trains, main.boss_face(wall), lambda trial: size_train(duty, trial, main, wall))
        return _size_base(duty, choose, train, wall)

    walls, fixed = plate_thicknesses(20, 150), duty.choices.wall_thickness
    checks: Callable[[GearCase], Iterator[Check]] = partial(_wall_checks, duty)
    return choose.first_built("wall", walls, case_with, checks, pinned=fixed, size=float)


def case_checks(duty: Duty, case: GearCase, layout: Suppressor) -> Iterator[Check]:
    yield from about("exciter", _wall_checks(duty, case), _base_checks(duty, case, case.base))
    yield from about("exciter", _cap_checks(duty, case))
    yield from about("clamp bolts", _clamp_bolt_checks(duty, case))
    yield from about("cover bolts", _cover_bolt_checks(duty, layout, case))
    yield from about("suppressor", _lid_checks(duty, layout, case, case.lid))


def _wall_checks(duty: Duty, case: GearCase) -> Iterator[Check]:
    train, steel, clamped = case.train, case.material, 2 * case.clamp_bolts.pattern.points[-1][0]
    # One half of the row pulls at its shafts; the clamp holds it along half its bolts.
    lever = sum(x for x in train.eccentric_stations if x > 0) / (train.count / 2) - clamped / 4
    base = Rectangle(2 * case.wall_outside, case.base)
    walls = Rectangle(2 * case.wall, case.wall_height, case.base)
    rim = Rectangle(case.rim_size[1] - 2 * case.wall_inside, case.rim, case.top - case.rim)
    section, model = CrossSection.stacked([base, walls, rim]), "Base, walls and rim about the clamp's middle"
    beam = SectionChecks("case", "Gear case as a beam", section, steel, model)
    bending = beam.amplitude(ENDLESS, AT_WELD, moment=duty.force / 2 * lever, name="bending", thickness=0)
    yield from about("case", bending)

    foot, ring = 2 * (clamped + 2 * case.base), case.seats.locating.boss_diameter
    whole, one, inner = duty.force, duty.eccentric_force, case.inner_wall
    for id, title, role, force, length, wall in (
        ("case.base", "Wall to base", "wall", whole, foot, case.wall),
        ("case.boss", "Boss to wall", "boss", one, ring, case.wall),
        ("inner_wall.base", "Inner wall to base", "inner wall", _INNER_SHARE * whole, foot, inner),
        ("inner_wall.boss", "Boss to inner wall", "inner boss", _INNER_SHARE * one, ring, inner),
    ):
        if wall:
            tee = SectionChecks(id, title, CrossSection.strip(length, wall), steel, "Full-penetration tee")
            fatigue = tee.amplitude(ENDLESS, AT_WELD, force=force, name="weld_fatigue")
            yield from about(f"case/{role} welds", fatigue)


def _cap_checks(duty: Duty, case: GearCase) -> Iterator[Check]:
    # A shaft that grows with heat pushes its floating ring along; the locating cap holds against that.
    thrust = Load((0, 0, _RING_FRICTION * duty.eccentric_force)).pulsating()
    bolts = case.seats.locating.bolt_checks("cap_bolts", "Main bearing cap's bolts", thrust)
    yield from about("locating housing *", bolts)
    # The shaking rocks a motor on its flange and on its cap.
    motor, seat = case.train.pinion_shaft.motor, case.seats.motor
    yield from about("motor bolts *", motor_bolt_checks("motor_bolts", motor, duty.free_acceleration))
    rocking = motor.shaken(duty.free_acceleration, base=seat.flange.joint.clamped)
    bolts = seat.bolt_checks("motor_cap_bolts", "Motor cap's bolts", rocking, slip_safety=STEADY_SLIP_SAFETY)
    yield from about("motor housing *", bolts)


def _size_base(duty: Duty, choose: Chooser, train: GearTrain, wall: float) -> GearCase:
    """The clamp's bolts, each tried with the base plate that it needs."""
    fixed, steel = duty.choices.base_thickness, material(duty.choices.plate_material)
    seats, clamps = seats_of(train, steel, wall), list(_clamp_joints(duty, train, wall))

    def on_base(choose: Chooser, clamp: BoltedJoint) -> GearCase:
        case = GearCase(train, steel, seats, wall, clamp)
        checks, least = partial(_base_checks, duty, case), _least_base(clamp)
        return replace(case, base=size_plate(choose, "base", checks, least=least, fixed=fixed, faced=True))

    case = choose.first_built(
        "clamp bolt",
        [clamp for clamp in clamps if not fixed or _least_base(clamp) <= fixed] or clamps,
        on_base,
        lambda case: _clamp_bolt_checks(duty, case),
        size=lambda clamp: clamp.count * clamp.thread.stress_area + clamp.pattern.points[-1][1],
    )
    least, size = _least_base(case.clamp_bolts), case.clamp_bolts.thread.designation
    require(case.base >= least, f"the base plate must be {least:g} mm thick for the clamp's {size} holes")
    return case


def _least_base(clamp: BoltedJoint) -> float:
    return clamp.tapped_depth + _STEEL_OVER_THREAD


def _clamp_joints(duty: Duty, train: GearTrain, wall: float) -> Iterator[BoltedJoint]:
    fixed, main, length = duty.choices, train.eccentric_shaft, _CLAMP_SHARE * train.count * train.shaft_pitch
    widths = [share * main.wall_inside(wall) for share in _CLAMP_ROWS]
    if main.INNER_BEARINGS:
        # Midway between the two walls of a side.
        widths = [2 * main.weight.middle]
    usual, count = max(3, round(length / _CLAMP_BOLT_PITCH) + 1), fixed.clamp_bolt_count
    counts = [count // 2] if count else [usual, round(1.5 * usual), 2 * usual]
    sizes = [(columns, size) for columns in counts for size in threads(20, 36, fixed.clamp_bolt)]
    # Beyond the range of VDI 2230, so only where a short case has no room for more bolts.
    sizes += [(columns, size) for columns in counts for size in threads(42, 42, fixed.clamp_bolt)]
    steels = None, material(fixed.plate_material)
    for columns, size in dict.fromkeys(sizes):
        # The clamp's flange is taken as 2.5 diameters thick.
        pitch, flange = length / (columns - 1), 2.5 * size.diameter
        for width in widths if pitch >= 2.5 * size.diameter else ():
            pattern = Pattern.grid(columns, 2, (pitch // 10 * 10, width // 10 * 10))
            yield BoltedJoint(size, pattern, flange, grade="10.9", head="hexagon on washer", materials=steels)


def _base_checks(duty: Duty, case: GearCase, base: float) -> list[Check]:
    x, y = case.clamp_bolts.pattern.points[-1]
    arm = case.wall_inside + case.wall / 2 - y
    section = CrossSection.strip(2 * (x + arm), base)
    model = "A strip between the walls, loaded at both rows of clamp bolts"
    strip = SectionChecks("base", "Base plate", section, case.material, model)
    return about("case/base", strip.amplitude(ENDLESS, AT_HOLE, moment=duty.force / 2 * arm, name="bending"))


def _clamp_bolt_checks(duty: Duty, case: GearCase) -> tuple[Check, ...]:
    """A pile that has stopped moving takes the whole force. Between two walls a bolt is pulled straight."""
    joint, row = case.clamp_bolts, case.clamp_bolts.pattern.points[-1][1]
    flanges = [] if case.inner_wall else [Flange(thickness=case.base, arm=case.wall_inside - row, edge=row)]
    load = duty.pull_with(duty.force)
    return joint.checks("clamp_bolts", "Clamp bolts", load, flanges=flanges, safety_needed=_CLAMP_SAFETY)


def size_cover(duty: Duty, choose: Chooser, case: GearCase, layout: Suppressor) -> GearCase:
    """The case with its cover bolts, each tried with the lid that it needs."""
    fixed, clear = duty.choices, layout.upright_outside + layout.upright_weld
    fewest = 4 * math.ceil((case.end_inside + case.wall_outside) / _WIDEST_COVER_PITCH)
    counts = [fixed.cover_bolt_count] if fixed.cover_bolt_count else [fewest + n for n in _MORE_COVER_BOLTS]

    def rims(size: Thread) -> Iterator[GearCase]:
        """With room for a spanner."""
        for count in counts:
            rim = replace(case, cover_thread=size.designation, cover_bolt_count=count, cover_clear=clear)
            if min(rim.side_bolts[1], rim.end_bolts[1]) >= 3 * size.diameter:
                yield rim

    def with_lid(choose: Chooser, rim: GearCase) -> GearCase:
        checks = partial(_lid_checks, duty, layout, rim)
        return replace(rim, lid=size_plate(choose, "lid", checks, fixed=fixed.lid_thickness, faced=True))

    def checks(rim: GearCase) -> list[Check]:
        is_fixed = fixed.cover_bolt and fixed.cover_bolt_count
        return [] if is_fixed else _cover_bolt_checks(duty, layout, with_lid(choose.trial(), rim))

    rim = size_bolts(choose, "cover bolt", rims, checks, smallest=12, fixed=fixed.cover_bolt)
    return with_lid(choose, rim)


def _lid_checks(duty: Duty, layout: Suppressor, case: GearCase, lid: float) -> Iterator[Check]:
    arm, shaking = case.side_row - layout.upright_outside, duty.cover_inertia_force
    section = CrossSection.strip(min(layout.grid.length + 2 * arm, case.rim_size[0]), lid)
    model = "A strip from an upright to the bolts, held level at both"
    strip = SectionChecks("lid", "Lid", section, case.material, model, leaves_out="shear and the webs' help")
    swing = strip.amplitude(ENDLESS, _WELDED_ATTACHMENT, moment=shaking * arm / 4, name="amplitude.bending")
    yield from about("cover/lid", strip.bending((duty.pull + shaking) * arm / 4), swing)
    yield from upright_weld_checks(duty, layout, lid)


def _cover_bolt_checks(duty: Duty, layout: Suppressor, case: GearCase) -> list[Check]:
    joint, reach = case.cover_bolts, layout.grid.length / 2 + _BOLT_REACH
    # As if all bolts were loaded like those that share the load.
    crowding = joint.count / max(1, sum(abs(x) <= reach for x, _ in joint.pattern.points))
    load = duty.pull_with(duty.cover_inertia_force).times(crowding)
    lid = Flange(thickness=case.lid, arm=case.side_row - layout.upright_outside, edge=case.rim_edge)
    rim = Flange(thickness=case.rim, arm=case.side_row - case.wall_outside, edge=case.rim_edge)
    static = joint.static_check("cover_bolts", "Cover bolts", Load(load.force))
    return [
        static,
        *joint.checks("cover_bolts", "Cover bolts", load, flanges=(lid, rim), tapped_depth=case.rim),
    ]
