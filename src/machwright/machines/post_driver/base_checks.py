"""The base's checks in one load case, in the groups that its choices are made by."""

import math
from dataclasses import replace

import numpy as np

from machwright.calc.bearings import static_check
from machwright.calc.check import Check, Term
from machwright.calc.frame import Frame
from machwright.calc.frame_analysis.mesh import Array
from machwright.calc.linkage import dead_point_check
from machwright.calc.lugs import bearing_check, eye_check, root_check
from machwright.calc.member_strength import stresses
from machwright.calc.plates import bending_check
from machwright.calc.sections import round_area, round_modulus
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import (
    WeldLine,
    WeldLoad,
    weld_group_check,
    weld_group_checks,
    weld_group_fatigue_check,
    weld_lines,
    weld_stress,
)
from machwright.elements.frames.frame import welded_ends
from machwright.elements.frames.weld_sizing import seam_lines
from machwright.elements.hydraulics import CylinderDuty, Reliefs
from machwright.elements.pins.hitch_sizing import hitch_dimension_checks, hitch_strength_checks
from machwright.elements.pins.sizing import EYE_PRESSURE, clevis_checks, lug_weld
from machwright.elements.welds.weldment import ring_seam
from machwright.machines.post_driver.base_layout import STEEL, BaseLayout
from machwright.machines.post_driver.base_loads import BaseLoads, member_forces, on_hitch
from machwright.model.placement import Placement, Vector, add
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import material

# In MPa. They are low, because the hammer's blows and the ride are not among the loads (Cindrić 2024).
TUBE_STRESS, PART_STRESS = 80.0, 90.0
_BUSH_PRESSURE = 5.0
_NOMINAL = "Nominal stress, against a limit with room for shocks; leaves out notches"


def journal_checks(base: BaseLayout, loads: BaseLoads) -> list[Check]:
    """Bearings, axle, tube and thrust bush. The bearings only rock, so their static rating counts."""
    row, axle = base.bearing, loads.axle
    radial = max(load.resultant for load in axle.loads)
    steady = static_check("slew_bearing", "Slew bearing", row, load=radial, safety_needed=1.0)
    shear = max(reaction.resultant for reaction in axle.reactions) / round_area(row.bore)
    bending = axle.peak_moment / round_modulus(row.bore)
    thrust, bush_area = abs(loads.on_tube.force[2]), round_area(base.tube_diameter, row.bore + 1)
    return [
        steady,
        replace(
            steady, id="slew_bearing.shock", title=f"{steady.title} under shocks", limit=1.5, advisory=True
        ),
        _stress("axle.stress", "Axle", bending, shear, PART_STRESS, _NOMINAL),
        bending_check(
            "slew_tube",
            "Slew tube",
            moment=radial * base.bearing_spacing / 2,
            modulus=round_modulus(base.tube_diameter, row.housing_abutment),
            allowed=TUBE_STRESS,
            method="Beam from the more loaded bearing to the bracket's axis; leaves out the tube's ovalling",
        ),
        Check(
            id="thrust_bush.pressure",
            title="Thrust bush: pressure",
            value=thrust / bush_area,
            sense="at most",
            limit=_BUSH_PRESSURE,
            unit="MPa",
            formula="p = F / A",
            terms=(Term("F", thrust, "N"), Term("A", bush_area, "mm²")),
            method="Polyamide sliding slowly on steel, against an assumed limit; leaves out wear and creep",
        ),
    ]


def axle_lug_checks(base: BaseLayout, loads: BaseLoads) -> list[Check]:
    bore, t, checks = base.bearing.bore, base.axle_lug, list[Check]()
    for name, (x, y, z) in zip(("lower", "upper"), loads.on_lugs, strict=True):
        names, radial = (f"{name}_axle_lug", f"{name.capitalize()} axle lug"), math.hypot(x, y)
        rim = base.lug_radius - bore / 2
        checks += [
            eye_check(*names, force=radial, rim=rim, diameter=bore, thickness=t, allowed=PART_STRESS),
            bearing_check(*names, force=radial, diameter=bore, thickness=t, allowed=PART_STRESS),
            root_check(
                *names,
                normal=x,
                shear=math.hypot(y, z),
                moment=y * base.rear_face,
                side_moment=z * base.rear_face,
                width=2 * base.lug_half_width,
                thickness=t,
                allowed=PART_STRESS,
            ),
        ]
    return checks


def frame_checks(base: BaseLayout, loads: BaseLoads) -> list[Check]:
    """The tubes, their joints, and the welds that hold the axle's lugs to them."""
    forces, steel = member_forces(base, loads), material(STEEL)
    names = [name for name, (stations, _) in forces.items() for _ in stations]
    normal, shear = stresses(base.section, np.concatenate([six for _, six in forces.values()]))
    at = int(np.argmax(normal**2 + 3 * shear**2))
    method = f"Frame analysis, hung on the hitch; leaves out buckling. The {names[at].lower()} governs"
    joints = [
        (lines, _weld_load(base.frame, name, station, *forces[name]))
        for name, station, lines in _joints(base.frame)
    ]
    checks = [
        _stress("frame.stress", "Frame", float(normal[at]), float(shear[at]), TUBE_STRESS, method),
        *weld_group_checks(
            "frame", "Frame joints", *max(joints, key=lambda joint: weld_stress(*joint)), steel, loads.life
        ),
    ]
    for level, name in enumerate(("lower", "upper")):
        seams = base.lug_seams(level)
        if level:
            seams += [tuple(add(point, (0.0, 0.0, base.axle_lug)) for point in seam) for seam in seams]
        load = WeldLoad(loads.on_lugs[level], (0.0, 0.0, base.lug_levels[level]))
        title = f"{name.capitalize()} axle lug"
        lines = weld_lines(seams, base.throat)
        checks += weld_group_checks(f"{name}_axle_lug", title, lines, load, steel, loads.life)
    return checks


def face_check(base: BaseLayout) -> Check:
    """The clevises that straddle a face of the frame's tube must stand on it."""
    widest, room = max(base.hitch.upper.width, base.clevis.width), base.section.width - 2 * base.section.web
    return Check(
        id="frame.face",
        title="Frame: width of the widest clevis on one face",
        value=widest,
        sense="at most",
        limit=room,
        unit="mm",
        formula="w ≤ b − 2·t",
        terms=(Term("b", base.section.width, "mm"), Term("t", base.section.web, "mm")),
        method="Room between the tube's walls; leaves out the corners' radii",
    )


def hitch_checks(base: BaseLayout, loads: BaseLoads) -> list[Check]:
    return hitch_strength_checks(base.hitch, *on_hitch(base, loads), loads.life)


def slew_joint_checks(base: BaseLayout, force: float, angle: float, life: Life | None = None) -> list[Check]:
    """With `force` in the +Y cylinder at this slew angle. The crank's ears equal the lugs' heads."""
    (x, y), clevis = base.crank.direction(angle), base.clevis
    ring = weld_lines([ring_seam(Placement(), base.tube_diameter)], clevis.lug.throat)

    def on_plate(share: float) -> WeldLoad:
        return WeldLoad((share * force * x, share * force * y, 0.0), (*base.crank.pin_at(angle), 0.0))

    checks = [
        *clevis_checks("slew", "Slew cylinder", clevis, (force * y, force * x)),
        weld_group_check("slew_crank", "Slew crank", ring, on_plate(0.5), material(STEEL)),
    ]
    if life:
        # Each of two plates takes half of the force, which reverses.
        lines, load = lug_weld(clevis.lug, (force * y, force * x))
        checks += [
            weld_group_fatigue_check("slew_lug", "Slew cylinder lug", lines, load, life=life),
            weld_group_fatigue_check("slew_crank", "Slew crank", ring, on_plate(1), life=life),
        ]
    return checks


def slew_duty(
    base: BaseLayout, force: float, supply_bar: float, reliefs: Reliefs | None = None
) -> CylinderDuty:
    reliefs = reliefs or Reliefs(joint_capacity(base), joint_capacity(base))
    return CylinderDuty(force, force, *base.crank.lengths(-base.slew, base.slew), supply_bar, reliefs)


@catalogue_cache(32)
def layout_checks(base: BaseLayout) -> tuple[Check, ...]:
    """Those that no load changes."""
    return (
        dead_point_check("slew_cylinder", "Slew cylinders", base.crank, -base.slew, base.slew, paired=True),
        face_check(base),
        *hitch_dimension_checks(base.hitch, base.hitch_row),
    )


@catalogue_cache(64)
def joint_capacity(base: BaseLayout) -> float:
    """The force in a slew cylinder that its eyes, pins and lugs bear at any angle: all are linear in it."""
    trial, row = 1000.0, base.cylinder_row
    angles = [base.slew * step / 3 for step in range(-3, 4)]
    used = max(check.utilisation for angle in angles for check in slew_joint_checks(base, trial, angle))
    return min(trial / used, EYE_PRESSURE * row.pin * row.eye_width)


@catalogue_cache(32)
def _joints(frame: Frame) -> list[tuple[str, float, list[WeldLine]]]:
    """Each loaded member's welded ends: the member, the station and the seams as they are drawn."""
    joints = []
    for end in welded_ends(frame):
        name, member = end.member, frame.member(end.member)
        if end.whole or end.cap or member.part_name == "Leg":
            continue
        lines = seam_lines(end)
        middle = np.average([np.add(one.start, one.end) / 2 for one in lines], 0, [one.area for one in lines])
        joints.append((name, float((middle - frame.points[member.start]) @ frame.axes(member)[2]), lines))
    return joints


def _weld_load(frame: Frame, name: str, station: float, stations: Array, forces: Array) -> WeldLoad:
    """Section forces run along the member, its width and its height."""
    member = frame.member(name)
    across, up, along = frame.axes(member)
    axes = Placement(frame.points[member.start], along, across, up)
    six = [float(np.interp(station, stations, way)) for way in forces.T]
    force: Vector = (six[0], six[1], six[2])
    return WeldLoad(
        axes.direction(force), axes.point((station, 0, 0)), axes.direction((six[3], six[4], six[5]))
    )


def _stress(id: str, title: str, normal: float, shear: float, allowed: float, method: str) -> Check:
    return Check(
        id=id,
        title=f"{title}: equivalent stress",
        value=math.sqrt(normal**2 + 3 * shear**2),
        sense="at most",
        limit=allowed,
        unit="MPa",
        formula="σv = √(σ² + 3·τ²)",
        terms=(Term("σ", normal, "MPa"), Term("τ", shear, "MPa")),
        method=method,
    )
