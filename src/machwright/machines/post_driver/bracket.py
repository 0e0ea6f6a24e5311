"""The bracket on the slew tube, the hinge at its end, and the tilt cylinder below; with their checks."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import Check, Checks, CrossSection, Load, SectionChecks, Term
from machwright.calc.linkage import Crank, dead_point_check
from machwright.calc.vectors import add, scale
from machwright.calc.weld_groups import all_round, weld_lines
from machwright.elements import hydraulics
from machwright.elements.hydraulics import CylinderDuty, HydraulicCylinder, Reliefs, cylinder_checks
from machwright.elements.pins import Clevis, Lug, PinJoint, Pinned
from machwright.elements.stock import Member, Section, colours
from machwright.elements.welds import Welded
from machwright.machines.post_driver.loads import Case, Skeleton, upright
from machwright.machines.post_driver.spec import Requirements
from machwright.machines.post_driver.steel import (
    THROAT,
    TUBE_STRESS,
    nominal_weld_checks,
    plates,
    steel,
    weld_checks,
)
from machwright.model import Group, Placed, Placement, Port, Profile, Subjects, Vector, X, Y, Z, opposite
from machwright.model.features import Saddle

# In mm: how far a plate stands out beyond what is welded on it, and the mast's foot above the ground.
MARGIN = 10.0
GROUND_CLEARANCE = 20.0
_IN_LINE = "Ream the hinge's two holes in line after welding."


@dataclass(frozen=True)
class Hinge:
    """Two bushed `lugs`, wide apart on a pad on the mast, between the `cheeks` on the bracket."""

    lugs: Clevis
    cheeks: Clevis

    @classmethod
    def of(cls, pin: float, bush: float, cheek: float, width: float, bracket: Section) -> "Hinge":
        """`width` is over both lugs. The cheeks' feet span the bracket's height: they stiffen its end."""
        joint = PinJoint(pin, eye=width, wall=bush, name="Hinge pin", bush="wrapped")
        radius, rise = math.ceil(joint.eye_bore / 2 + 0.75 * pin), bracket.height / 2
        lug = Lug("Hinge lug", joint.eye_bore, bush, radius, radius + 10, (-radius - 15, radius + 15))
        cheeks = Lug("Hinge cheek", pin, cheek, radius, radius + 18, (-rise, rise))
        return cls(Clevis(lug, width - 2 * bush), Clevis(cheeks, width + 1, joint))

    def on_pad(self, thickness: float, mast: Section) -> "Hinge":
        return replace(self, lugs=self.lugs.on_pad(thickness, mast))


@dataclass(unsafe_hash=True)
class Bracket:
    """In the slew frame, but for what is said to be in the mast frame.

    The tilt cylinder's barrel is pinned at `barrel_x`. `throat` is that of the weld on the slew tube.
    """

    section: Section
    mast: Section
    height: float
    hinge: Hinge
    cylinder: HydraulicCylinder
    crank: Crank
    barrel_x: float
    barrel_lugs: Clevis
    rod_lugs: Clevis
    tube_diameter: float
    throat: float = THROAT

    def __post_init__(self) -> None:
        hinge, width = (self.barrel_x - self.crank.anchor[0], 0.0, self.height), self.section.width
        self.skeleton = Skeleton(hinge, self.hinge.lugs.standoff + self.mast.width / 2, self.crank)
        # How far the mast must reach below the hinge.
        self.foot = -self.crank.pin[1] + self.rod_lugs.footprint[0] / 2 + MARGIN
        # Where the slew tube is too thin to span the bracket, the side walls end square beside it.
        self.saddle_width = width if self.tube_diameter >= width + 4 else width - 2 * self.section.web + 1
        self.end_plate = max(8.0, self.hinge.cheeks.lug.thickness)
        self.at_end = self.section_at(hinge[0] - self.hinge.cheeks.standoff - self.end_plate)
        self.at_cheeks = Port(Placement(hinge, opposite(Z), Y, X))
        self.at_barrel = Port(Placement(add(hinge, upright(self.crank.anchor)), opposite(X), Y, opposite(Z)))
        # In the mast frame.
        self.at_lugs = Port(Placement((-self.skeleton.standoff, 0.0, 0.0), Z, Y, opposite(X)))
        self.at_rod = Port(Placement(upright(self.crank.pin)) @ self.at_lugs.frame)

    def section_at(self, x: float) -> Port:
        """With Z along the bracket."""
        return Port(Placement((x, 0.0, self.height), Y, Z, X))

    @cached_property
    def root_seam(self) -> tuple[Vector, ...]:
        """All round the bracket, on the slew tube."""
        radius, half, rise = self.tube_diameter / 2, self.saddle_width / 2, self.section.height / 2
        corner = min(self.section.toe_radius, half)
        flat = self.section.width / 2 - corner
        quarter = [(0.0, rise), (flat / 2, rise), (flat, rise)]
        quarter += [(min(half, flat + 0.7 * corner), rise - 0.3 * corner), (half, rise - corner)]
        side = quarter + [(y, -z) for y, z in reversed(quarter)]
        ring = side + [(-y, z) for y, z in reversed(side[:-1])]
        return tuple((math.sqrt(radius**2 - y**2), y + 0.0, self.height + z) for y, z in ring)

    def weld_on_tube(self, weldment: Group, tube: Placed) -> None:
        section, cheeks = self.section, self.hinge.cheeks
        # Sawn square just behind the saddle's tips, so that its length can be measured.
        start = math.ceil(min(x for x, _, _ in self.root_seam) - 1e-9)
        saddle = Saddle(end=0, diameter=self.tube_diameter, centre=(0.0, 0.0, -start), axis=Y)
        length = self.at_end.origin[0] - start
        sawn = Member(name="Bracket", material=steel(), colour=colours.PAINT, section=section, length=length)
        beam = weldment.add("bracket", sawn.with_fields(cuts=(saddle,)), self.section_at(start))
        face = Profile.rectangle(max(section.width, cheeks.width) + 2 * MARGIN, section.height + 2 * MARGIN)
        plate = weldment.add("end plate", plates()("Bracket end plate", face, self.end_plate), self.at_end)
        weldment.join("bracket weld", Welded(beam, tube, self.throat, seams=[self.root_seam]))
        weldment.join("end plate weld", Welded(beam, plate, THROAT))
        cheeks.weld_on(weldment, "hinge cheeks", at=plate.under(self.at_cheeks))
        self.barrel_lugs.weld_on(weldment, "tilt lugs", at=beam.under(self.at_barrel))
        weldment.note(_IN_LINE)

    def weld_on_mast(self, weldment: Group, tube: Placed) -> None:
        self.hinge.lugs.weld_on(weldment, "hinge lugs", at=tube.under(self.at_lugs))
        self.rod_lugs.weld_on(weldment, "tilt lugs", at=tube.under(self.at_rod))
        weldment.note(_IN_LINE)

    def pin_mast(self, group: Group, tube: Placed, mast: Placed) -> None:
        """The hinge, and the tilt cylinder with its ports downwards. `tube` and `mast` are the weldments."""
        group.join("hinge pin", Pinned(tube["hinge cheeks"], mast["hinge lugs"], self.hinge.cheeks.pin))
        hydraulics.pin_cylinder(group, "tilt", self.cylinder, tube["tilt lugs"], mast["tilt lugs"])

    def checks(self, duty: Requirements, case: Case, reliefs: Reliefs) -> Subjects:
        """With the role paths of the turret."""
        on_barrel, on_rod = self.on_mounts(case.tilt_push, case.tilt)
        barrel = self.barrel_lugs.checks("tilt_barrel", "Tilt cylinder's barrel", on_barrel, life=case.life)
        rod = self.rod_lugs.checks("tilt_rod", "Tilt cylinder's rod", on_rod, life=case.life)
        return self.structure_checks(case) | {
            "tilt cylinder": self.drive_checks(duty, case.tilt_push, -case.tilt_push, reliefs),
            ("weldment/tilt lugs", "tilt barrel pin"): barrel,
            ("mast/weldment/tilt lugs", "tilt rod pin"): rod,
            "mast/weldment/tube": [self._ground_check(case)],
        }

    def structure_checks(self, case: Case) -> Subjects:
        hinge = ("mast/weldment/hinge lugs", "hinge pin", "weldment/hinge cheeks", "weldment/end plate weld")
        return {
            hinge: (*self.hinge_checks(case), *self.pad_checks(case)),
            "weldment/bracket": self.beam_checks(case),
            "weldment/bracket weld": self.root_weld_checks(case),
        }

    def beam_checks(self, case: Case) -> Iterator[Check]:
        """At the slew tube it carries everything; at the cylinder's lugs, the hinge's force alone."""
        tube, model = CrossSection.rolled(self.section), "Nominal stress under a reversing load"
        for name, title, x, load in (
            ("root", "Bracket at the slew tube", 0.0, _at_root(case)),
            ("span", "Bracket at the cylinder's lugs", self.barrel_x, _on_cheeks(case)),
        ):
            check = SectionChecks("bracket", title, tube, steel(), model, "blows", allowed=TUBE_STRESS)
            yield check.stress(self.section_at(x).takes(load), name=name)

    def root_weld_checks(self, case: Case) -> list[Check]:
        lines = weld_lines([self.root_seam], self.throat)
        return nominal_weld_checks("bracket", "Bracket to slew tube", lines, _at_root(case), case.life)

    def hinge_checks(self, case: Case) -> Iterator[Check]:
        """Of all but the pad. A bush lies beside its cheek, so a cheek is taken to bear what a lug does."""
        lugs, cheeks, life, load = self.hinge.lugs, self.hinge.cheeks, case.life, _on_cheeks(case)
        on_lugs, on_cheeks = self.at_lugs.takes(case.on_hinge + case.leaning), self.at_cheeks.takes(load)
        yield from lugs.lug.lug_checks("hinge_lug", "Hinge lug", lugs.on_one_lug(on_lugs), life=life)
        yield from cheeks.lug.lug_checks("hinge_cheek", "Hinge cheek", lugs.on_one_lug(on_cheeks), life=life)
        yield from cheeks.pin_checks("hinge", "Hinge", on_cheeks)
        yield cheeks.pin.eye_check("hinge_bush", "Hinge bush", cheeks.on_pin(on_cheeks))
        lines = all_round(self.section.width, self.section.height, THROAT)
        yield from weld_checks("bracket_end", "Bracket end plate", lines, self.at_end.takes(load), life)

    def pad_checks(self, case: Case) -> list[Check]:
        on_lugs = self.at_lugs.takes(case.on_hinge + case.leaning)
        return self.hinge.lugs.pad_checks("hinge", "Hinge", on_lugs, life=case.life)

    def on_mounts(self, push: float, tilt: float) -> tuple[Load, Load]:
        """The cylinder's force, as the barrel's lugs take it, and the rod's."""
        load = Load(scale(upright(self.crank.direction(-tilt)), push))
        in_mast = Port(self.skeleton.mast_frame(tilt)).takes(load)
        return self.at_barrel.takes(load.times(-1)), self.at_rod.takes(in_mast)

    def pushed(self, push: float, tilt: float) -> list[tuple[Load, ...]]:
        """The same, upright and at both ends of the tilt."""
        return list(zip(*(self.on_mounts(push, angle) for angle in (tilt, 0.0, -tilt)), strict=True))

    def drive_checks(self, duty: Requirements, push: float, pull: float, reliefs: Reliefs) -> list[Check]:
        names, swing = ("tilt_cylinder", "Tilt cylinder"), (-duty.tilt, duty.tilt)
        work = CylinderDuty(push, pull, *self.crank.lengths(*swing), duty.oil_pressure, reliefs)
        return [*cylinder_checks(*names, self.cylinder, work), dead_point_check(*names, self.crank, *swing)]

    def _ground_check(self, case: Case) -> Check:
        frame, half = self.skeleton.mast_frame(case.tilt), self.mast.width / 2
        lowest = min(frame.point((x, 0.0, -self.foot))[2] for x in (-half, half))
        method = "The lower edge of the outer tube, with the frame on its feet; leaves out uneven ground"
        return Checks("mast", "Mast", method)(
            "ground_clearance",
            "its foot above the ground",
            (lowest, "at least", GROUND_CLEARANCE, "mm"),
            "z = h − f·cos α − x·sin α",
            Term("h", self.height, "mm"),
            Term("f", self.foot, "mm"),
            Term("α", case.tilt, "°"),
        )


def _at_root(case: Case) -> Load:
    return case.on_tube + case.mast_frame.gives(case.leaning)


def _on_cheeks(case: Case) -> Load:
    """In the slew frame."""
    return case.mast_frame.gives(case.on_hinge + case.leaning)
