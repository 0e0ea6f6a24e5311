"""The base's checks in one load case, in the groups that its choices are made by."""

import math
from collections.abc import Iterator
from dataclasses import replace

from machwright.calc import Check, Checks, CrossSection, Life, Load, SectionChecks, Term, lugs
from machwright.calc import weld_groups as welds
from machwright.calc.bearings import static_check
from machwright.calc.linkage import dead_point_check
from machwright.calc.vectors import add
from machwright.elements import frames
from machwright.elements.hydraulics import CylinderDuty, Reliefs, cylinder_checks, force_borne
from machwright.machines.post_driver.base import BAR, POST, Base
from machwright.machines.post_driver.base_loads import BaseLoads, base_loads, on_hitch
from machwright.machines.post_driver.loads import Case
from machwright.machines.post_driver.steel import PART_STRESS, TUBE_STRESS, steel
from machwright.model import Subjects, Vector, about
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.hitches import HitchRow

# The legs bear nothing while the machine hangs on its hitch.
_LOADED = (BAR, POST, "rafter 1", "rafter 2")


def base_checks(base: Base, supply_bar: float, case: Case, reliefs: Reliefs | None = None) -> Subjects:
    loads = base_loads(base, case)
    duty = slew_duty(base, loads.slew_force, supply_bar, reliefs)
    mounts = ("frame/* slew lugs", "* slew * pin", "turret/weldment/crank welds")
    return structure_checks(base, loads) | {
        "* slew cylinder": cylinder_checks("slew_cylinder", "Slew cylinder", base.slew_cylinder, duty),
        mounts: mount_checks(base, loads.slew_force, loads.side * case.slew, case.life),
    }


def structure_checks(base: Base, loads: BaseLoads) -> Subjects:
    load = on_hitch(base, loads)
    return {
        ("turret/bearings", "axle", "thrust bushes", "turret/weldment/tube"): journal_checks(base, loads),
        "frame/* axle lug": axle_lug_checks(base, loads),
        ("frame", "frame/* axle lug weld", f"frame/{POST} welds", "frame/rafter * welds"): frame_checks(
            base, loads
        ),
        ("frame/lower hitch *", "lower hitch * pin"): base.hitch.lower_checks(load, loads.life),
        ("frame/upper hitch", "upper hitch pin"): base.hitch.upper_checks(load, loads.life),
    }


def journal_checks(base: Base, loads: BaseLoads) -> Iterator[Check]:
    """Bearings, axle, tube and thrust bush. The bearings only rock, so their static rating counts."""
    row, radial = base.bearing, max(load.resultant for load in loads.axle.loads)
    yield (steady := static_check("slew_bearing", "Slew bearing", row, load=radial, safety_needed=1.0))
    yield replace(
        steady, id="slew_bearing.shock", title=f"{steady.title} under shocks", limit=1.5, advisory=True
    )
    shear, model = max(reaction.resultant for reaction in loads.axle.reactions), "A beam between its lugs"
    axle = SectionChecks(
        "axle", "Axle", CrossSection.round(row.bore), steel(), model, "notches", allowed=PART_STRESS
    )
    yield axle.stress(Load((shear, 0.0, 0.0), (0.0, loads.axle.peak_moment, 0.0)))
    ring = CrossSection.round(base.tube_diameter, row.housing_abutment)
    model = "A beam from the more loaded bearing to the bracket's axis"
    tube = SectionChecks(
        "slew_tube", "Slew tube", ring, steel(), model, "the tube's ovalling", allowed=TUBE_STRESS
    )
    yield tube.bending(radial * base.bearing_spacing / 2)
    yield base.thrust_bush.pressure_check("thrust_bush", "Thrust bush", loads.on_tube.force[2])


def axle_lug_checks(base: Base, loads: BaseLoads) -> Iterator[Check]:
    bore, arm, plate = base.bearing.bore, base.rear_face, {"thickness": base.axle_lug, "allowed": PART_STRESS}
    for name, (x, y, z) in zip(("lower", "upper"), loads.on_lugs, strict=True):
        names, radial = (f"{name}_axle_lug", f"{name.capitalize()} axle lug"), math.hypot(x, y)
        yield lugs.eye_check(*names, force=radial, rim=base.lug_radius - bore / 2, diameter=bore, **plate)
        yield lugs.bearing_check(*names, force=radial, diameter=bore, **plate)
        at_foot = {"normal": x, "shear": math.hypot(y, z), "moment": y * arm, "side_moment": z * arm}
        yield lugs.root_check(*names, width=2 * base.lug_half_width, **at_foot, **plate)


def frame_checks(base: Base, loads: BaseLoads) -> Iterator[Check]:
    """The tubes, their joints, and the welds that hold the axle's lugs to them."""
    frame, life = hung_frame(base), loads.life
    yield frame.stress_check("frame", "Frame", loads.on_frame, TUBE_STRESS)
    yield from frame.weld_checks("frame", "Frame joints", _LOADED, loads.on_frame, life)
    for level, name in enumerate(("lower", "upper")):
        lines = welds.weld_lines(base.lug_seams(level), base.throat)
        load = Load(loads.on_lugs[level], at=(0.0, 0.0, base.lug_levels[level]))
        load = load.pulsating(life.cycles) if life else load
        yield from welds.weld_checks(
            f"{name}_axle_lug", f"{name.capitalize()} axle lug", lines, steel(), load, life=life
        )


def hitch_checks(base: Base, loads: BaseLoads) -> list[Check]:
    load = on_hitch(base, loads)
    return [*base.hitch.lower_checks(load, loads.life), *base.hitch.upper_checks(load, loads.life)]


@catalogue_cache(32)
def hung_frame(base: Base) -> frames.Influence:
    """On its three links, under `BaseLoads.on_frame`."""
    lower, upper = ((0.0, 0.0, level) for level in base.lug_levels)
    right, left, top = (add(base.lower_hitch, point) for point in base.hitch.points)
    points = ((BAR, lower), (POST, upper), (BAR, base.anchor(1)), (BAR, base.anchor(-1)))
    return frames.influence_of(
        base.frame, points, ((BAR, right, "x y z"), (BAR, left, "x z"), (POST, top, "x"))
    )


def mount_checks(base: Base, force: float, angle: float, life: Life | None = None) -> Iterator[Check]:
    """With `force` in the +Y cylinder at this slew angle. The crank's ears equal the lugs' heads."""
    (x, y), clevis = base.crank.direction(angle), base.clevis
    on_lugs, on_plate = (force * y, 0.0, force * x), (force * x / 2, force * y / 2, 0.0)
    yield from clevis.lug_checks("slew", "Slew cylinder", _reversing(on_lugs, life), life=life)
    yield from clevis.pin_checks("slew", "Slew cylinder", Load(on_lugs))
    ring, on_ring = welds.ring(base.tube_diameter, clevis.lug.throat), _reversing(on_plate, life)
    on_ring = replace(on_ring, at=(*base.crank.pin_at(angle), 0.0))
    yield from welds.weld_checks("slew_crank", "Slew crank", ring, steel(), on_ring, life=life)


def slew_duty(base: Base, force: float, supply_bar: float, reliefs: Reliefs | None = None) -> CylinderDuty:
    reliefs = reliefs or Reliefs(mount_capacity(base), mount_capacity(base))
    return CylinderDuty(force, force, *base.crank.lengths(-base.slew, base.slew), supply_bar, reliefs)


def slew_angles(base: Base) -> list[float]:
    return [base.slew * step / 3 for step in range(-3, 4)]


@catalogue_cache(64)
def mount_capacity(base: Base) -> float:
    """The force in a slew cylinder that its eyes, pins and lugs bear at any angle."""
    borne = force_borne(
        lambda force: (one for at in slew_angles(base) for one in mount_checks(base, force, at))
    )
    return min(borne, base.slew_cylinder.capacities.eyes)


def face_check(base: Base) -> Check:
    """The clevises that straddle a face of the frame's tube must stand on it."""
    widest, tube = max(base.hitch.upper.width, base.clevis.width), base.section
    terms = Term("b", tube.width, "mm"), Term("t", tube.web, "mm")
    check = Checks("frame", "Frame", "Room between the tube's walls; leaves out the corners' radii")
    held = (widest, "at most", tube.width - 2 * tube.web, "mm")
    return check("face", "width of the widest clevis on one face", held, "w ≤ b − 2·t", *terms)


def layout_checks(base: Base, category: HitchRow) -> list[Check]:
    """Those that no load changes."""
    swing = dead_point_check(
        "slew_cylinder", "Slew cylinders", base.crank, -base.slew, base.slew, paired=True
    )
    return [
        *about("* slew cylinder", swing),
        *about("frame", face_check(base), base.hitch.dimension_checks(category)),
    ]


def _reversing(force: Vector, life: Life | None) -> Load:
    """A slew cylinder pushes and pulls for each post."""
    return Load(force_amplitude=force, cycles=life.cycles) if life else Load(force)
