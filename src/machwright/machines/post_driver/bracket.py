"""The bracket on the slew tube, the hinge at its end, and the tilt cylinder below."""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.calc.linkage import Crank
from machwright.calc.vectors import add
from machwright.elements.hydraulics import HydraulicCylinder, pin_cylinder
from machwright.elements.pins import Clevis, Lug, PinJoint, Pinned
from machwright.elements.stock import Member, Section, colours
from machwright.elements.welds import Welded
from machwright.machines.post_driver.loads import Skeleton, upright
from machwright.machines.post_driver.steel import THROAT, plates, steel
from machwright.model import ORIGIN, Group, Placed, Placement, Port, Profile, Vector, X, Y, Z, opposite
from machwright.model.features import Saddle

# How far a plate stands out beyond what is welded on it, in mm.
MARGIN = 10.0
_IN_LINE = "Ream the hinge's two holes in line after welding."


@dataclass(frozen=True)
class Hinge:
    """Two bushed `lugs`, wide apart on a pad on the mast, between the `cheeks` on the bracket."""

    lugs: Clevis
    cheeks: Clevis

    @classmethod
    def of(cls, pin: float, bush: float, cheek: float, mast: Section, bracket: Section) -> "Hinge":
        """The cheeks' feet span the bracket's height, and so stiffen its end plate."""
        outside, rise = hinge_width(mast), bracket.height / 2
        joint = PinJoint(pin, eye=outside, wall=bush, name="Hinge pin", bush="wrapped")
        radius = math.ceil(joint.eye_bore / 2 + 0.75 * pin)
        lug = Lug("Hinge lug", joint.eye_bore, bush, radius, radius + 10, (-radius - 15, radius + 15))
        cheeks = Lug("Hinge cheek", pin, cheek, radius, radius + 18, (-rise, rise))
        return cls(Clevis(lug, outside - 2 * bush), Clevis(cheeks, outside + 1, joint))

    @property
    def end_plate(self) -> float:
        return max(8.0, self.cheeks.lug.thickness)


@dataclass(frozen=True)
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

    @property
    def hinge_point(self) -> Vector:
        return (self.barrel_x - self.crank.anchor[0], 0.0, self.height)

    @property
    def standoff(self) -> float:
        """From the hinge to the mast's axis."""
        return self.hinge.lugs.standoff + self.mast.width / 2

    @property
    def foot(self) -> float:
        """How far the mast must reach below the hinge."""
        return -self.crank.pin[1] + self.rod_lugs.footprint[0] / 2 + MARGIN

    def skeleton(self, tool_tip: Vector = ORIGIN) -> Skeleton:
        return Skeleton(self.hinge_point, self.standoff, self.crank, tool_tip)

    def section_at(self, x: float) -> Port:
        """With Z along the bracket."""
        return Port(Placement((x, 0.0, self.height), Y, Z, X))

    @cached_property
    def end(self) -> Port:
        """Where the bracket's tube meets the end plate."""
        return self.section_at(self.hinge_point[0] - self.hinge.cheeks.standoff - self.hinge.end_plate)

    @cached_property
    def at_cheeks(self) -> Port:
        return Port(Placement.at(self.hinge_point, z=X, x=opposite(Z)))

    @cached_property
    def at_barrel(self) -> Port:
        return Port(
            Placement.at(add(self.hinge_point, upright(self.crank.anchor)), z=opposite(Z), x=opposite(X))
        )

    @cached_property
    def at_lugs(self) -> Port:
        """The hinge, in the mast frame."""
        return Port(Placement.at((-self.standoff, 0.0, 0.0), z=opposite(X), x=Z))

    @cached_property
    def at_rod(self) -> Port:
        """In the mast frame."""
        return Port(Placement(upright(self.crank.pin)) @ self.at_lugs.frame)

    @property
    def saddle_width(self) -> float:
        """Where the slew tube is too thin to span the bracket, the side walls end square beside it."""
        width = self.section.width
        return width if self.tube_diameter >= width + 4 else width - 2 * self.section.web + 1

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
        length = self.end.origin[0] - start
        member = Member(
            name="Bracket",
            material=steel(),
            colour=colours.PAINT,
            section=section,
            length=length,
            cuts=(saddle,),
        )
        beam = weldment.add("bracket", member, self.section_at(start))
        outline = Profile.rectangle(
            max(section.width, cheeks.width) + 2 * MARGIN, section.height + 2 * MARGIN
        )
        plate = weldment.add(
            "end plate", plates()("Bracket end plate", outline, self.hinge.end_plate), self.end
        )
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
        pin_cylinder(group, "tilt", self.cylinder, tube["tilt lugs"], mast["tilt lugs"])


def hinge_width(mast: Section) -> float:
    """Over both lugs: their pad stays on the flat of the mast."""
    return 2 * math.floor((mast.width - MARGIN) / 2 - mast.toe_radius)
