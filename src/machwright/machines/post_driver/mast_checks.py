"""The checks of the upper works in one load case."""

import math
from collections.abc import Sequence
from dataclasses import replace

from machwright.calc.bolt_groups import Flange, largest_bolt_pull, largest_bolt_shear
from machwright.calc.check import Check, Checks, Term
from machwright.calc.plates import bending_check, strip_modulus
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.telescopes import Cantilever, section_stress
from machwright.calc.weld_fatigue import Life
from machwright.calc.welds import folded_throat_stress
from machwright.elements.pins.lugs import Clevis
from machwright.elements.pins.sizing import SAFETY, clevis_checks
from machwright.elements.telescopes.sizing import ASSUMED
from machwright.elements.telescopes.telescope import THROAT
from machwright.machines.post_driver.cases import Case, Load
from machwright.machines.post_driver.mast import UpperWorks
from machwright.machines.post_driver.mast_slide import (
    STEEL,
    TUBE_STRESS,
    Slide,
    face_check,
    tip_load,
    weld_checks,
)
from machwright.machines.post_driver.reach_hammer import Seat
from machwright.machines.post_driver.requirements import Requirements
from machwright.model.placement import scale
from machwright.standards.materials import material
from machwright.standards.sections import Section

# On the loads of the hammer's bolts and of the plate under them.
_SHOCK = 2.0
_HANGER_RATIO = 200
ASSUMPTIONS = (
    ASSUMED,
    f"The hammer's recoil is taken to multiply the load on its bolts and plate by {_SHOCK:g}; "
    "tubes and welds are held to the stresses allowed for a reversed load",
)


def upper_checks(upper: UpperWorks, duty: Requirements, case: Case) -> list[Check]:
    lifting, reaching = upper.mast.moving(case), upper.reach.moving(case)
    at_arm = tip_load(upper.reach, reaching[0], with_rod=False)
    return [
        *upper.mast.checks(case, lifting, duty.oil_pressure),
        hinge_check(upper.outer_section, case),
        *head_checks(upper, lifting),
        *mount_checks(upper.mast, upper.lift_clevises, lifting),
        *upper.reach.checks(case, reaching, duty.oil_pressure),
        *mount_checks(upper.reach, upper.reach_clevises, reaching),
        *arm_weld_checks(upper.seat, upper.arm_throat, at_arm, upper.reach.life),
        *seat_checks(upper.seat, at_arm, upper.reach.life),
        *hammer_bolt_checks(upper.seat, at_arm),
    ]


def lift_force(upper: UpperWorks, case: Case) -> float:
    """The most that the cylinder needs to move either way, in N."""
    return abs(_largest(upper.mast.moving(case)))


def reach_force(upper: UpperWorks, case: Case) -> float:
    return abs(_largest(upper.reach.moving(case)))


def clevis_force(slide: Slide, end: int, force: float) -> tuple[float, float]:
    """Along the clevis's face and out of it. Only the lift cylinder's rod stands square on its face."""
    return (0.0, force) if (slide.coordinate, end) == ("lift", 1) else (force, 0.0)


def head_checks(upper: UpperWorks, lifting: Sequence[Cantilever]) -> list[Check]:
    """The welds below and on the head plate, and the plate between them."""
    return [*head_weld_checks(upper, lifting), head_plate_check(upper, lifting)]


def head_weld_checks(upper: UpperWorks, lifting: Sequence[Cantilever]) -> list[Check]:
    seam, throat, life = upper.mast.telescope.end_seam(1, far=True), upper.head_throat, upper.mast.life
    in_mast, from_reach = _in_mast(upper, lifting), tip_load(upper.mast, lifting[0], with_rod=False)
    return [
        *weld_checks("mast_head", "Inner mast to head plate", [seam], throat, in_mast, life),
        *weld_checks(
            "reach_tube", "Outer reach tube to head plate", upper.head_seams, throat, from_reach, life
        ),
    ]


def head_plate_check(upper: UpperWorks, lifting: Sequence[Cantilever]) -> Check:
    inner, in_mast = upper.mast.telescope.sections[1], _in_mast(upper, lifting)
    span = max(inner.height, upper.reach.telescope.sections[0].width)
    flange = abs(in_mast.about((0.0, 0.0, upper.mast_top))[1]) / inner.width + abs(in_mast.force[2]) / 2
    return bending_check(
        "head_plate",
        "Head plate",
        moment=max(flange, abs(_largest(lifting))) * span / 8,
        modulus=strip_modulus(span, upper.head_thickness),
        allowed=material(STEEL).yield_strength / SAFETY,
        method="A square field between the reach tube's welds, under one wall of the mast, to Re / 1.5; "
        "leaves out membrane forces",
    )


def _in_mast(upper: UpperWorks, lifting: Sequence[Cantilever]) -> Load:
    loads = (tip_load(upper.mast, state, with_rod=True) for state in lifting)
    return max(loads, key=lambda load: abs(load.about((0.0, 0.0, upper.mast_top))[1]))


def arm_weld_checks(seat: Seat, throat: float, load: Load, life: Life | None = None) -> list[Check]:
    """σn, the textbook's nominal stress, is lower and only for comparison."""
    seam, tube = seat.arm.end_seam(1, far=True), seat.arm.sections[1]
    check, *in_fatigue = weld_checks("arm_end", "Inner reach tube to back plate", [seam], throat, load, life)
    x, _, z = ((min(axis) + max(axis)) / 2 for axis in zip(*seam, strict=True))
    moment = load.about((x, 0.0, z))[1]
    nominal = folded_throat_stress(tube.width, tube.height, throat, moment, load.force[2], all_round=True)
    return [replace(check, terms=(*check.terms, Term("σn", nominal, "MPa"))), *in_fatigue]


def seat_checks(seat: Seat, load: Load, life: Life | None = None) -> list[Check]:
    """`load` is all that hangs on the arm's end, at rest in the mast frame."""
    above = seat.rib_height - seat.arm.sections[1].height
    width, upright = seat.rib_width(above), seat.rib_seams(upright=True)
    return [
        *weld_checks(
            "hammer_plate",
            "Hammer plate and ribs to back plate",
            seat.plate_seams + upright,
            THROAT,
            load,
            life,
        ),
        *weld_checks(
            "hammer_ribs", "Ribs to hammer plate", seat.rib_seams(upright=False), THROAT, load, life
        ),
        bending_check(
            "hammer_ribs",
            "Hammer plate ribs",
            moment=abs(load.about((seat.face + width / 2, 0.0, seat.level + seat.thickness + above))[1])
            + abs(load.force[2]) * width / 6,
            modulus=2 * strip_modulus(seat.thickness, width),
            allowed=TUBE_STRESS,
            method="Both ribs alone, level with the arm's underside, with the pull as a moment of F·b / 6; "
            "leaves out buckling",
        ),
        bending_check(
            "hammer_plate",
            "Hammer plate",
            moment=_bolt_pull(seat, load) * (seat.bolt_pitch[1] / 2 - seat.rib_offset),
            modulus=strip_modulus(seat.length / 2, seat.thickness),
            allowed=material(STEEL).yield_strength / SAFETY,
            method="Half of the plate as a cantilever from a rib to a bolt, to Re / 1.5; leaves out fatigue",
        ),
        _hanger_check(seat, load, above, width),
    ]


def _hanger_check(seat: Seat, load: Load, height: float, width: float) -> Check:
    """Where posts differ much, the hammer hangs far below the arm."""
    rib, height = seat.thickness * width, max(height, 1.0)
    inertia = 2 * rib * min(width**2 / 12, (seat.rib_offset - seat.thickness / 2) ** 2)
    force, moment = math.hypot(*load.force[:2]), math.hypot(*load.about((seat.face, 0.0, seat.level))[:2])
    bent = (force * height / 3 + moment / 2) * height**2 / (material(STEEL).elastic_modulus * inertia)
    method = "A cantilever of both ribs, as narrow as at the arm; leaves out shear"
    return Checks("hammer_ribs", "Hammer plate ribs", method)(
        "deflection",
        "deflection",
        (bent, "at most", height / _HANGER_RATIO, "mm"),
        f"w = (F·h / 3 + M / 2)·h² / (E·I) ≤ h / {_HANGER_RATIO}",
        Term("F", force, "N"),
        Term("M", moment / 1000, "N·m"),
        Term("h", height, "mm"),
        Term("I", inertia, "mm⁴"),
    )


def hammer_bolt_checks(seat: Seat, load: Load) -> tuple[Check, ...]:
    joint, (_, row) = seat.joint, seat.joint.pattern.points[-1]
    twist = load.about((seat.axis, 0.0, seat.level))[2]
    across = _SHOCK * largest_bolt_shear(joint.pattern.points, math.hypot(*load.force[:2]), twist)
    plate = Flange(thickness=seat.thickness, arm=row - seat.rib_offset, edge=seat.size[1] / 2 - row)
    blow = BoltLoad(axial=_bolt_pull(seat, load), least_axial=0, transverse=across)
    return joint.checks("hammer_bolts", "Hammer bolts", blow, flanges=[plate])


def _bolt_pull(seat: Seat, load: Load) -> float:
    """A push on the plate counts like a pull."""
    about_x, about_y, _ = scale(load.about((seat.axis, 0.0, seat.level)), _SHOCK)
    edge = (seat.bolt_pitch[0] / 2, seat.bolt_pitch[1] / 2)
    return largest_bolt_pull(seat.joint.pattern.points, edge, _SHOCK * abs(load.force[2]), (about_x, about_y))


def _largest(states: Sequence[Cantilever]) -> float:
    return max((state.drive_force for state in states), key=abs)


def mount_checks(slide: Slide, clevises: Sequence[Clevis], states: Sequence[Cantilever]) -> list[Check]:
    force = _largest(states)
    return [check for end, clevis in enumerate(clevises) for check in end_checks(slide, end, force, clevis)]


def end_checks(slide: Slide, end: int, force: float, clevis: Clevis) -> list[Check]:
    """Of the clevis at the barrel (`end` 0) or at the rod."""
    name, (along, square) = ("barrel", "rod")[end], clevis_force(slide, end, force)
    names = f"{slide.coordinate}_{name}", f"{slide.coordinate.capitalize()} cylinder's {name}"
    checks = clevis_checks(*names, clevis, (along, square), life=slide.life)
    if clevis_force(slide, end, 1)[0]:
        checks.append(face_check(*names, slide.telescope.sections[end], clevis, along))
    return checks


def hinge_check(outer: Section, case: Case) -> Check:
    """Above the hinge the tube carries all weights; below it, the tilt cylinder's force."""
    loads = (case.on_mast, case.from_tilt)
    stress, normal, shear = max(section_stress(outer, load.force, load.moment) for load in loads)
    return Check(
        id="mast.hinge.stress",
        title="Outer mast tube at the hinge: stress",
        value=stress,
        sense="at most",
        limit=TUBE_STRESS,
        unit="MPa",
        formula="σv = √(σ² + 3·τ²); σ = N/A + Mx/Wx + My/Wy",
        terms=(Term("σ", normal, "MPa"), Term("τ", shear, "MPa")),
        method="Nominal stress just above and just below the hinge; leaves out the lugs' local load",
    )
