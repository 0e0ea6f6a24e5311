"""The checks of the bracket, the hinge and the tilt cylinder, each in one load case."""

import math
from dataclasses import replace

from machwright.calc.check import Check, Term
from machwright.calc.linkage import dead_point_check
from machwright.calc.lugs import bearing_check
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import (
    WeldLoad,
    all_round,
    weld_group_checks,
    weld_group_fatigue_check,
    weld_lines,
    weld_stress,
)
from machwright.elements.hydraulics import NO_LIMITS, CylinderDuty, Reliefs, cylinder_checks
from machwright.elements.pins.bushes import BUSH_PRESSURE
from machwright.elements.pins.lugs import Clevis
from machwright.elements.pins.sizing import EYE_PRESSURE, SAFETY, clevis_checks, lug_plate_checks, pin_checks
from machwright.machines.post_driver.bracket import STEEL, THROAT, Bracket, PaddedClevis
from machwright.machines.post_driver.cases import Case, Load
from machwright.machines.post_driver.loads import TILT_JOINT, tilt_push, upright
from machwright.machines.post_driver.requirements import Requirements
from machwright.model.placement import ORIGIN, Placement, Vector, opposite, scale
from machwright.standards.materials import material
from machwright.standards.sections import Section

# Nominal stresses of S235 under a load that reverses, in MPa (Cindrić 2024, after Kraut and Decker).
TUBE_STRESS, WELD_STRESS = 80.0, 90.0
_ALTERNATING = "Nominal stress against the allowed stress under a reversing load; leaves out blows"
GROUND_CLEARANCE = 20.0


def beam_checks(bracket: Bracket, case: Case) -> list[Check]:
    """At the slew tube it carries everything; at the cylinder's lugs, the hinge's force alone."""
    whole = case.on_tube + case.leaning.placed(_mast_frame(bracket, case))
    section, lugs = bracket.section, (bracket.drive.barrel_x, 0.0, bracket.height)
    return [
        section_check("root", "at the slew tube", section, whole, (0.0, 0.0, bracket.height)),
        section_check("span", "at the cylinder's lugs", section, _on_cheeks(bracket, case), lugs),
    ]


def root_weld_checks(bracket: Bracket, case: Case) -> list[Check]:
    load = case.on_tube + case.leaning.placed(_mast_frame(bracket, case))
    lines, moment = weld_lines([bracket.root_seam], bracket.throat), load.about((0.0, 0.0, bracket.height))
    on_weld = WeldLoad(load.force, ORIGIN, load.moment)
    check = Check(
        id="bracket.weld",
        title="Bracket: weld to the slew tube",
        value=weld_stress(lines, on_weld),
        sense="at most",
        limit=WELD_STRESS,
        unit="MPa",
        formula="|F/A + θ × r|, with J·θ = M",
        terms=(
            Term("F", math.hypot(*load.force), "N"),
            Term("M", math.hypot(*moment) / 1000, "N·m"),
            Term("a", bracket.throat, "mm"),
            Term("A", sum(line.area for line in lines), "mm²"),
        ),
        method=f"Elastic weld group. {_ALTERNATING}",
    )
    if not case.life:
        return [check]
    return [
        check,
        weld_group_fatigue_check("bracket", "Bracket to slew tube", lines, on_weld, life=case.life),
    ]


def hinge_checks(bracket: Bracket, case: Case) -> list[Check]:
    hinge, section, load = bracket.hinge, bracket.section, _on_cheeks(bracket, case)
    cheek, bush, life = hinge.cheeks.lug, hinge.bush, case.life
    on_lugs = (case.from_hinge + _reversed(case.leaning)).placed(bracket.lug_frame.inverse())
    on_cheeks = load.placed(bracket.cheek_frame.inverse())
    force = _on_one_side(on_lugs, hinge.spacing)
    on_plate = load.placed(
        Placement.at((bracket.end, 0.0, bracket.height), z=(1, 0, 0), x=(0, 1, 0)).inverse()
    )
    return [
        *lug_plate_checks(
            "hinge_lug", "Hinge lug", hinge.lugs.clevis.lug, force, on_lugs.force[1], life=life
        ),
        *_pad_checks("hinge", "Hinge", hinge.lugs, (2 * force[0], on_lugs.force[1], 2 * force[1]), life),
        *lug_plate_checks(
            "hinge_cheek",
            "Hinge cheek",
            cheek,
            _on_one_side(on_cheeks, hinge.spacing),
            on_cheeks.force[1],
            life=life,
        ),
        # Each bush lies beside its cheek, so each end is half of a narrow clevis.
        *pin_checks("hinge_pin", "Hinge pin", Clevis(cheek, bush.width + 1), 2 * math.hypot(*force)),
        bearing_check(
            "hinge_bush",
            "Hinge bush",
            force=math.hypot(*force),
            diameter=bush.bore,
            thickness=bush.width,
            allowed=BUSH_PRESSURE,
        ),
        *weld_group_checks(
            "bracket_end",
            "Bracket end plate",
            all_round(section.width, section.height, THROAT),
            WeldLoad(on_plate.force, ORIGIN, on_plate.moment),
            material(STEEL),
            life,
        ),
    ]


def rod_mount_checks(bracket: Bracket, case: Case) -> list[Check]:
    force = bracket.rod_frame.inverse().direction(case.from_tilt.force)
    return _mount_checks("tilt_rod", "Tilt cylinder's rod", bracket.drive.on_mast, force, case.life)


def barrel_mount_checks(bracket: Bracket, case: Case) -> list[Check]:
    force = (bracket.barrel_frame.inverse() @ _mast_frame(bracket, case)).direction(case.from_tilt.force)
    return _mount_checks(
        "tilt_barrel", "Tilt cylinder's barrel", bracket.drive.on_bracket, opposite(force), case.life
    )


def stalled_cases(bracket: Bracket, case: Case, tilt: float, force: float) -> list[Case]:
    """The cylinder pushes with `force` against an obstacle: upright, and at both ends of the tilt."""

    def at(angle: float) -> Case:
        along = upright(bracket.drive.crank.direction(-angle))
        push = TILT_JOINT.motion({"tilt": -angle}).direction(scale(along, force))
        return replace(case, tilt=angle, from_tilt=Load.at(bracket.rod_frame.origin, push))

    return [at(angle) for angle in (tilt, 0.0, -tilt)]


def mount_capacity(bracket: Bracket, duty: Requirements, case: Case) -> float:
    """The cylinder's force that its eyes, pins and lugs bear at any tilt: all are linear in it."""
    row, trial = bracket.drive.cylinder.row, 10_000.0
    used = max(
        check.utilisation
        for stalled in stalled_cases(bracket, replace(case, life=None), duty.tilt, trial)
        for check in (*rod_mount_checks(bracket, stalled), *barrel_mount_checks(bracket, stalled))
    )
    return min(trial / used, EYE_PRESSURE * row.pin * row.eye_width)


def tilt_duty(bracket: Bracket, duty: Requirements, case: Case, reliefs: Reliefs) -> CylinderDuty:
    push, lengths = tilt_push(case), bracket.drive.crank.lengths(-duty.tilt, duty.tilt)
    return CylinderDuty(max(0.0, push), max(0.0, -push), *lengths, duty.oil_pressure, reliefs)


def tilt_checks(
    bracket: Bracket, duty: Requirements, case: Case, reliefs: Reliefs = NO_LIMITS
) -> list[Check]:
    names, drive = ("tilt_cylinder", "Tilt cylinder"), bracket.drive
    return [
        *cylinder_checks(*names, drive.cylinder, tilt_duty(bracket, duty, case, reliefs)),
        dead_point_check(*names, drive.crank, -duty.tilt, duty.tilt),
    ]


def ground_check(bracket: Bracket, case: Case) -> Check:
    frame, half = _mast_frame(bracket, case), bracket.mast.width / 2
    return Check(
        id="mast.ground_clearance",
        title="Mast: its foot above the ground",
        value=min(frame.point((x, 0.0, -bracket.foot))[2] for x in (-half, half)),
        sense="at least",
        limit=GROUND_CLEARANCE,
        unit="mm",
        formula="z = h − f·cos α − x·sin α",
        terms=(Term("h", bracket.height, "mm"), Term("f", bracket.foot, "mm"), Term("α", case.tilt, "°")),
        method="The lower edge of the outer tube, with the frame on its feet; leaves out uneven ground",
    )


def bracket_checks(bracket: Bracket, duty: Requirements, case: Case, reliefs: Reliefs) -> list[Check]:
    return [
        *tilt_checks(bracket, duty, case, reliefs),
        *rod_mount_checks(bracket, case),
        *barrel_mount_checks(bracket, case),
        *hinge_checks(bracket, case),
        *beam_checks(bracket, case),
        *root_weld_checks(bracket, case),
        ground_check(bracket, case),
    ]


def section_check(id: str, where: str, section: Section, load: Load, centre: Vector) -> Check:
    """Of a tube along X, under all that lies beyond the section at `centre`."""
    torque, upright, sideways = map(abs, load.about(centre))
    normal, shear = abs(load.force[0]), math.hypot(*load.force[1:])
    stress = normal / section.area + upright / section.Wy + sideways / section.Wz
    return Check(
        id=f"bracket.{id}",
        title=f"Bracket: stress {where}",
        value=math.sqrt(stress**2 + 3 * (shear / section.area + torque / section.Wt) ** 2),
        sense="at most",
        limit=TUBE_STRESS,
        unit="MPa",
        formula="√(σ² + 3·τ²); σ = N/A + My/Wy + Mz/Wz; τ = V/A + T/Wt",
        terms=(
            Term("N", normal, "N"),
            Term("V", shear, "N"),
            Term("My", upright / 1000, "N·m"),
            Term("Mz", sideways / 1000, "N·m"),
            Term("T", torque / 1000, "N·m"),
            Term("A", section.area, "mm²"),
            Term("Wy", section.Wy, "mm³"),
            Term("Wz", section.Wz, "mm³"),
            Term("Wt", section.Wt, "mm³"),
        ),
        method=_ALTERNATING,
    )


def _mount_checks(id: str, title: str, mount: PaddedClevis, force: Vector, life: Life | None) -> list[Check]:
    return [
        *clevis_checks(id, title, mount.clevis, (force[0], force[2]), life=life),
        *_pad_checks(id, title, mount, force, life),
    ]


def _pad_checks(id: str, title: str, mount: PaddedClevis, force: Vector, life: Life | None) -> list[Check]:
    (length, width), clevis, tube, steel = mount.pad_size, mount.clevis, mount.tube, material(STEEL)
    along, _, out = force
    peak = abs(out) + 6 * abs(along) * mount.height / length
    span = max(0.0, tube.width - tube.web - clevis.gap - clevis.lug.thickness)
    return [
        *weld_group_checks(
            f"{id}_pad",
            f"{title} pad",
            all_round(length, width, THROAT),
            WeldLoad(force, (0.0, 0.0, mount.height)),
            steel,
            life,
        ),
        Check(
            id=f"{id}_pad.bending",
            title=f"{title} pad: bending between the tube's side walls",
            value=1.5 * peak * span / (length * (mount.pad**2 + tube.web**2)),
            sense="at most",
            limit=steel.yield_strength / SAFETY,
            unit="MPa",
            formula="σ = 1.5·(N + 6·V·h/b)·l / (b·(t² + tw²))",
            terms=(
                Term("N", abs(out), "N"),
                Term("V", abs(along), "N"),
                Term("h", mount.height, "mm"),
                Term("b", length, "mm"),
                Term("l", span, "mm"),
                Term("t", mount.pad, "mm"),
                Term("tw", tube.web, "mm"),
            ),
            method="Pad and wall as strips on two supports, over the span l outside the lugs; "
            "leaves out the tube's own stress",
        ),
    ]


def _mast_frame(bracket: Bracket, case: Case) -> Placement:
    return bracket.skeleton(ORIGIN).mast_frame(case.tilt)


def _reversed(load: Load) -> Load:
    return Load(opposite(load.force), opposite(load.moment))


def _on_cheeks(bracket: Bracket, case: Case) -> Load:
    """In the slew frame."""
    return (_reversed(case.from_hinge) + case.leaning).placed(_mast_frame(bracket, case))


def _on_one_side(load: Load, spacing: float) -> tuple[float, float]:
    """The most along X and along Z on either of two bearings that lie `spacing` apart along Y."""
    (x, _, z), (about_x, _, about_z) = load.force, load.moment
    return abs(x) / 2 + abs(about_z) / spacing, abs(z) / 2 + abs(about_x) / spacing
