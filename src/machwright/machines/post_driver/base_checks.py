"""How one load case runs through the base, and its checks, in the groups that its choices are made by."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import Check, Checks, CrossSection, Life, Load, SectionChecks, Term, lugs
from machwright.calc.bearings import friction_torque, static_check
from machwright.calc.cylinders import oil_flow
from machwright.calc.linkage import dead_point_check
from machwright.calc.shaft import Force, LoadedShaft
from machwright.calc.vectors import add, opposite, scale
from machwright.calc.weld_groups import ring, weld_lines
from machwright.elements import frames
from machwright.elements.bearings import ThrustBush
from machwright.elements.hydraulics import CylinderDuty, Reliefs, cylinder_checks, force_borne
from machwright.machines.post_driver.base import BAR, POST, Base
from machwright.machines.post_driver.loads import Case
from machwright.machines.post_driver.steel import PART_STRESS, TUBE_STRESS, steel, weld_checks
from machwright.model import ORIGIN, Placement, Port, Subjects, Vector, Z, about
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.hitches import HitchRow

# The slew reaches this speed, in °/s, in this time, in s.
_SLEW_SPEED = 15.0
_RUN_UP = 2.0
# Of the thrust bush, in mm, before the base is sized.
_LIKELY_RADIUS = 40.0
# One cylinder must slew at its worst lever, against its seals; at that setting both stall at their best.
_STALL_OVER_WORK = 2.8
# The legs bear nothing while the machine hangs on its hitch.
_LOADED = (BAR, POST, "rafter 1", "rafter 2")
_AXLE_LUGS = (("lower_axle_lug", "Lower axle lug"), ("upper_axle_lug", "Upper axle lug"))
_SLEW = ("slew_cylinder", "Slew cylinder")


@dataclass
class LoadedBase:
    """In the world's axes. A cylinder's `force` turns the tube with `torque`, in N and N·mm.

    `on_crank` holds what the cylinders at +Y and at −Y put on the crank.
    """

    base: Base
    case: Case
    on_tube: Load
    torque: float
    force: float
    on_crank: tuple[Vector, Vector]

    def __post_init__(self) -> None:
        base, weight = self.base, self.on_tube.force[2]
        driven = self.on_tube + Load(add(*self.on_crank), at=(0.0, 0.0, base.bar_level))
        self.axle = LoadedShaft(base.lug_levels, _on_bearings(base, driven))
        # The lower lug carries the tube; the upper holds it down, if it is ever lifted.
        lower, upper = self.axle.reactions
        self.on_lugs = (-lower.x, -lower.y, min(weight, 0.0)), (-upper.x, -upper.y, max(weight, 0.0))
        self.on_frame = (*self.on_lugs, *map(opposite, self.on_crank))
        self.on_hitch = Port(Placement(base.lower_hitch)).takes(self.on_tube + self.case.frame_weight)

    @classmethod
    def slewing(cls, base: Base, case: Case) -> "LoadedBase":
        """The better placed cylinder is taken to turn the tube alone."""
        on_tube, row, side = case.slewed, base.bearing, _better_side(base, case)
        idle = _on_bearings(base, on_tube)
        rolling = sum(friction_torque(row.family, row.bore, load.resultant) for load in idle)
        torque = _slewing_torque(case, (base.tube_diameter + row.bore) / 4) + rolling + abs(on_tube.moment[2])
        force = torque / abs(base.crank.lever(side * case.slew))
        x, y = base.crank.direction(side * case.slew)
        # It pushes or pulls, whichever adds to the load of the bearing beside it.
        working = scale((x, side * y, 0.0), math.copysign(force, x * idle[0].x + side * y * idle[0].y))
        return cls(base, case, on_tube, torque, force, (working, ORIGIN) if side > 0 else (ORIGIN, working))

    @classmethod
    def stalled(cls, base: Base, case: Case, force: float) -> "LoadedBase":
        """Both cylinders turn the tube one way with `force`, and a couple holds it."""
        on_crank, torque = [], 0.0
        for side in (1, -1):
            (x, y), lever = base.crank.direction(side * case.slew), side * base.crank.lever(side * case.slew)
            on_crank.append(scale((x, side * y, 0.0), force * math.copysign(1, lever)))
            torque += force * abs(lever)
        on_tube = case.slewed + Load(moment=scale(Z, -torque), at=ORIGIN)
        return cls(base, case, on_tube, torque, abs(force), (on_crank[0], on_crank[1]))

    def checks(self, supply_bar: float, reliefs: Reliefs | None = None) -> Subjects:
        base, angle = self.base, _better_side(self.base, self.case) * self.case.slew
        duty = slew_duty(base, self.force, supply_bar, reliefs)
        mounts = ("frame/* slew lugs", "* slew * pin", "turret/weldment/crank welds")
        return self.structure_checks() | {
            "* slew cylinder": cylinder_checks(*_SLEW, base.slew_cylinder, duty),
            mounts: mount_checks(base, self.force, angle, self.case.life),
        }

    def structure_checks(self) -> Subjects:
        return {
            ("turret/bearings", "axle", "thrust bushes", "turret/weldment/tube"): self.journal_checks(),
            "frame/* axle lug": self.axle_lug_checks(),
            ("frame", "frame/* lug weld", f"frame/{POST} welds", "frame/rafter * welds"): self.frame_checks(),
            ("frame/* hitch*", "* hitch* pin"): self.hitch_checks(),
        }

    def journal_checks(self) -> Iterator[Check]:
        """Bearings, axle, tube and thrust bush. The bearings only rock, so their static rating counts."""
        base, row, radial = self.base, self.base.bearing, max(load.resultant for load in self.axle.loads)
        yield (static := static_check("slew_bearing", "Slew bearing", row, load=radial, safety_needed=1.0))
        title = f"{static.title} under shocks"
        yield replace(static, id="slew_bearing.shock", title=title, limit=1.5, advisory=True)
        pin, model = CrossSection.round(row.bore), "A beam between its lugs"
        axle = SectionChecks("axle", "Axle", pin, steel(), model, "notches", allowed=PART_STRESS)
        shear = max(reaction.resultant for reaction in self.axle.reactions)
        yield axle.stress(Load((shear, 0.0, 0.0), (0.0, self.axle.peak_moment, 0.0)))
        wall = CrossSection.round(base.tube_diameter, row.housing_abutment)
        model = "A beam from the more loaded bearing to the bracket's axis"
        tube = SectionChecks("slew_tube", "Slew tube", wall, steel(), model, "ovalling", allowed=TUBE_STRESS)
        yield tube.bending(radial * base.bearing_spacing / 2)
        yield base.thrust_bush.pressure_check("thrust_bush", "Thrust bush", self.on_tube.force[2])

    def axle_lug_checks(self) -> Iterator[Check]:
        base, bore, arm = self.base, self.base.bearing.bore, self.base.rear_face
        plate = {"thickness": base.axle_lug, "allowed": PART_STRESS}
        for (id, title), (x, y, z) in zip(_AXLE_LUGS, self.on_lugs, strict=True):
            in_hole = {"force": math.hypot(x, y), "diameter": bore}
            yield lugs.eye_check(id, title, rim=base.lug_radius - bore / 2, **in_hole, **plate)
            yield lugs.bearing_check(id, title, **in_hole, **plate)
            at_foot = {"normal": x, "shear": math.hypot(y, z), "moment": y * arm, "side_moment": z * arm}
            yield lugs.root_check(id, title, width=2 * base.lug_half_width, **at_foot, **plate)

    def frame_checks(self) -> Iterator[Check]:
        """The tubes, their joints, and the welds that hold the axle's lugs to them."""
        base, frame, life = self.base, hung_frame(self.base), self.case.life
        yield frame.stress_check("frame", "Frame", self.on_frame, TUBE_STRESS)
        yield from frame.weld_checks("frame", "Frame joints", _LOADED, self.on_frame, life)
        for level, names in enumerate(_AXLE_LUGS):
            load = Load(self.on_lugs[level], at=(0.0, 0.0, base.lug_levels[level]))
            yield from weld_checks(*names, weld_lines(base.lug_seams(level), base.throat), load, life)

    def hitch_checks(self) -> list[Check]:
        return self.base.hitch.checks(self.on_hitch, self.case.life)


@catalogue_cache(32)
def hung_frame(base: Base) -> frames.Influence:
    """On its three links, under `LoadedBase.on_frame`."""
    lower, upper = ((0.0, 0.0, level) for level in base.lug_levels)
    right, left, top = (add(base.lower_hitch, point) for point in base.hitch.points)
    points = ((BAR, lower), (POST, upper), (BAR, base.anchor(1)), (BAR, base.anchor(-1)))
    links = ((BAR, right, "x y z"), (BAR, left, "x z"), (POST, top, "x"))
    return frames.influence_of(base.frame, points, links)


def mount_checks(base: Base, force: float, angle: float, life: Life | None = None) -> Iterator[Check]:
    """With `force` in the +Y cylinder at this slew angle. The crank's ears equal the lugs' heads."""

    def reversing(force: Vector, at: Vector | None = None) -> Load:
        return Load(at=at, force_amplitude=force, cycles=life.cycles) if life else Load(force, at=at)

    (x, y), clevis = base.crank.direction(angle), base.clevis
    on_lugs = (force * y, 0.0, force * x)
    on_crank = reversing((force * x / 2, force * y / 2, 0.0), (*base.crank.pin_at(angle), 0.0))
    yield from clevis.lug_checks("slew", "Slew cylinder", reversing(on_lugs), life=life)
    yield from clevis.pin_checks("slew", "Slew cylinder", Load(on_lugs))
    lines = ring(base.tube_diameter, clevis.lug.throat)
    yield from weld_checks("slew_crank", "Slew crank", lines, on_crank, life)


def swept_mount_checks(base: Base, force: float, life: Life | None = None) -> Iterator[Check]:
    """The same, all through the slew."""
    return (check for step in range(-3, 4) for check in mount_checks(base, force, base.slew * step / 3, life))


@catalogue_cache(64)
def mount_capacity(base: Base) -> float:
    """The force in a slew cylinder that its eyes, pins and lugs bear at any angle."""
    return min(force_borne(lambda force: swept_mount_checks(base, force)), base.slew_cylinder.capacities.eyes)


def slew_duty(base: Base, force: float, supply_bar: float, reliefs: Reliefs | None = None) -> CylinderDuty:
    reliefs = reliefs or Reliefs(mount_capacity(base), mount_capacity(base))
    return CylinderDuty(force, force, *base.crank.lengths(-base.slew, base.slew), supply_bar, reliefs)


def face_check(base: Base) -> Check:
    """The clevises that straddle a face of the frame's tube must stand on it."""
    widest, tube = max(base.hitch.upper.width, base.clevis.width), base.section
    return Checks("frame", "Frame", "Room between the tube's walls; leaves out the corners' radii")(
        "face",
        "width of the widest clevis on one face",
        (widest, "at most", tube.width - 2 * tube.web, "mm"),
        "w ≤ b − 2·t",
        Term("b", tube.width, "mm"),
        Term("t", tube.web, "mm"),
    )


def layout_checks(base: Base, category: HitchRow) -> Iterator[Check]:
    """Those that no load changes."""
    swing = dead_point_check(*_SLEW, base.crank, -base.slew, base.slew, paired=True)
    yield from about("* slew cylinder", swing)
    yield from about("frame", face_check(base), base.hitch.dimension_checks(category))


def stall_torque(case: Case) -> float:
    """In N·mm: about what the slew gives at the least setting that lets it work. For sizing only."""
    return _STALL_OVER_WORK * _slewing_torque(case, _LIKELY_RADIUS)


def slew_flow(base: Base) -> float:
    """In l/min, for the slew's speed at rest: one cylinder pushes, and the other pulls."""
    cylinder = base.slew_cylinder
    return oil_flow(cylinder.area + cylinder.annulus, abs(base.crank.lever(0)) * math.radians(_SLEW_SPEED))


def _slewing_torque(case: Case, bush_radius: float) -> float:
    run_up = 1000 * case.slew_inertia * math.radians(_SLEW_SPEED) / _RUN_UP
    return run_up + ThrustBush.FRICTION * abs(case.on_tube.force[2]) * bush_radius


def _better_side(base: Base, case: Case) -> int:
    """±1 along Y: where the cylinder with the longer lever lies."""
    return max((1, -1), key=lambda side: abs(base.crank.lever(side * case.slew)))


def _on_bearings(base: Base, load: Load) -> tuple[Force, Force]:
    lower, upper = base.bearing_levels
    about_x, about_y, _ = load.about((0.0, 0.0, lower)).moment
    x, y = about_y / base.bearing_spacing, -about_x / base.bearing_spacing
    return Force(lower, load.force[0] - x, load.force[1] - y), Force(upper, x, y)
