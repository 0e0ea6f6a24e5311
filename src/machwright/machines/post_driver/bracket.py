"""The bracket on the slew tube, the hinge at its end, and the tilt cylinder below."""

import math
from dataclasses import dataclass

from machwright.calc.linkage import Crank
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.bushes import PlainBush
from machwright.elements.pins.held_pin import HeldPin
from machwright.elements.pins.lugs import Clevis, Lug
from machwright.elements.stock import colours
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import Seam, fillet, seams_in
from machwright.machines.post_driver.loads import Skeleton, upright
from machwright.model.assembly import Instance
from machwright.model.features import Feature, Note, Saddle, Weld
from machwright.model.placement import Placement, Vector, X, Y, Z, add, opposite
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.sections import Section

STEEL = "S235JR"
THROAT = 3.0
MAST_TUBE, SLEW_TUBE, TILT_CYLINDER = "Outer mast tube", "Slew tube", "tilt cylinder"
# How far a plate stands out beyond what is welded on it, in mm.
MARGIN = 10.0

Welded = tuple[list[Instance], list[Feature]]
_IN_LINE = Note(text="Ream the hinge's two holes in line after welding.")


@dataclass(frozen=True)
class PaddedClevis:
    """A clevis on a pad, which carries its load out to the side walls of a tube. In the clevis's frame."""

    clevis: Clevis
    pad: float
    tube: Section

    @property
    def pad_size(self) -> tuple[float, float]:
        flat = math.floor(self.tube.width - 2 * self.tube.toe_radius)
        return self.clevis.lug.root + 2 * MARGIN, max(flat, self.clevis.width + MARGIN)

    @property
    def height(self) -> float:
        """From the tube's face to the pin."""
        return self.clevis.lug.height + self.pad

    def welded_on(self, host: str, frame: Placement) -> Welded:
        plate = _plate(f"{self.clevis.lug.name} pad", Profile.rectangle(*self.pad_size), self.pad)
        pad = Instance(plate, frame @ Placement.along_z(-self.height))
        lugs, welds = self.clevis.welded_on(pad, frame)
        seams = seams_in([pad.placement], around(*self.pad_size))
        return [pad, *lugs], [_weld(plate.name, host, THROAT, seams), *welds]


@dataclass(frozen=True)
class Hinge:
    """Two bushed lugs, wide apart on the mast, between the `cheeks` on the bracket."""

    lugs: PaddedClevis
    bush: PlainBush
    cheeks: Clevis

    @property
    def spacing(self) -> float:
        """Between the middles of the bushes."""
        return self.lugs.clevis.gap + self.bush.width

    @property
    def pin(self) -> HeldPin:
        # The bushes run on it.
        return HeldPin(self.bush.bore, self.cheeks.width, fit="f7", name="Hinge pin")

    @property
    def end_plate(self) -> float:
        return max(8.0, self.cheeks.lug.thickness)


@dataclass(frozen=True)
class TiltDrive:
    """`barrel_x` is the barrel's pin in the slew frame."""

    cylinder: HydraulicCylinder
    crank: Crank
    barrel_x: float
    on_bracket: PaddedClevis
    on_mast: PaddedClevis


@dataclass(frozen=True)
class Bracket:
    """In the slew frame, but for what is said to be in the mast frame."""

    section: Section
    mast: Section
    height: float
    hinge: Hinge
    drive: TiltDrive
    tube_diameter: float
    throat: float

    @property
    def hinge_point(self) -> Vector:
        return (self.drive.barrel_x - self.drive.crank.anchor[0], 0.0, self.height)

    @property
    def standoff(self) -> float:
        return self.hinge.lugs.height + self.mast.width / 2

    @property
    def foot(self) -> float:
        """How far the mast must reach below the hinge."""
        return -self.drive.crank.pin[1] + self.drive.on_mast.pad_size[0] / 2 + MARGIN

    @property
    def end(self) -> float:
        """Where the bracket's tube meets the end plate."""
        return self.hinge_point[0] - self.hinge.cheeks.lug.height - self.hinge.end_plate

    def skeleton(self, tool_tip: Vector) -> Skeleton:
        return Skeleton(self.hinge_point, self.standoff, self.drive.crank, tool_tip)

    @property
    def cheek_frame(self) -> Placement:
        return Placement.at(self.hinge_point, z=X, x=opposite(Z))

    @property
    def barrel_frame(self) -> Placement:
        return Placement.at(
            add(self.hinge_point, upright(self.drive.crank.anchor)), z=opposite(Z), x=opposite(X)
        )

    @property
    def lug_frame(self) -> Placement:
        """In the mast frame."""
        return Placement.at((-self.standoff, 0.0, 0.0), z=opposite(X), x=Z)

    @property
    def rod_frame(self) -> Placement:
        """In the mast frame."""
        return Placement(upright(self.drive.crank.pin)) @ self.lug_frame

    @property
    def saddle_width(self) -> float:
        """Where the slew tube is too thin to span the bracket, the side walls end square beside it."""
        width = self.section.width
        return width if self.tube_diameter >= width + 4 else width - 2 * self.section.web + 1

    @property
    def root_seam(self) -> Seam:
        """All round the bracket, on the slew tube."""
        radius, half, rise = self.tube_diameter / 2, self.saddle_width / 2, self.section.height / 2
        corner = min(self.section.toe_radius, half)
        flat = self.section.width / 2 - corner
        quarter = [(0.0, rise), (flat / 2, rise), (flat, rise)]
        quarter += [(min(half, flat + 0.7 * corner), rise - 0.3 * corner), (half, rise - corner)]
        side = quarter + [(y, -z) for y, z in reversed(quarter)]
        ring = side + [(-y, z) for y, z in reversed(side[:-1])]
        return tuple((math.sqrt(radius**2 - y**2), y + 0.0, self.height + z) for y, z in ring)

    def on_slew_tube(self) -> Welded:
        section, cheeks = self.section, self.hinge.cheeks
        # Sawn square just behind the saddle's tips, so that its length can be measured.
        start = math.ceil(min(x for x, _, _ in self.root_seam) - 1e-9)
        saddle = Saddle(end=0, diameter=self.tube_diameter, centre=(0.0, 0.0, -start), axis=Y)
        member = Member(
            name="Bracket",
            material=material(STEEL),
            colour=colours.PAINT,
            section=section,
            length=self.end - start,
            cuts=(saddle,),
        )
        beam = Instance(member, Placement.at((start, 0.0, self.height), z=X, x=Y))
        outline = Profile.rectangle(
            max(section.width, cheeks.width) + 2 * MARGIN, section.height + 2 * MARGIN
        )
        plate = Instance(
            _plate("Bracket end plate", outline, self.hinge.end_plate),
            Placement.at((self.end, 0.0, self.height), z=X, x=Y),
        )
        lugs, lug_welds = cheeks.welded_on(plate, self.cheek_frame)
        mount, mount_welds = self.drive.on_bracket.welded_on(member.name, self.barrel_frame)
        end_seam = seams_in([plate.placement], around(section.width, section.height))
        return [beam, plate, *lugs, *mount], [
            _weld(member.name, SLEW_TUBE, self.throat, [self.root_seam]),
            fillet(beam, plate, THROAT, end_seam, both_sides=False),
            *lug_welds,
            *mount_welds,
            _IN_LINE,
        ]

    def on_mast_tube(self) -> Welded:
        """In the mast frame."""
        lugs, lug_welds = self.hinge.lugs.welded_on(MAST_TUBE, self.lug_frame)
        mount, mount_welds = self.drive.on_mast.welded_on(MAST_TUBE, self.rod_frame)
        return [*lugs, *mount], [*lug_welds, *mount_welds, _IN_LINE]

    def with_mast(self) -> list[Instance]:
        """The loose parts that tilt, in the mast frame."""
        bush, half = self.hinge.bush, self.hinge.spacing / 2
        bushes = [
            Instance(bush, self.lug_frame @ Placement.at((0.0, y - bush.width / 2, 0.0), z=Y))
            for y in (half, -half)
        ]
        return [*bushes, *self.drive.on_mast.clevis.loose(self.rod_frame)]

    def with_slew_tube(self) -> list[Instance]:
        """The hinge pin, and the tilt cylinder with its ports downwards."""
        rod_pin = add(self.hinge_point, upright(self.drive.crank.pin))
        return [
            *self.hinge.pin.instances(self.cheek_frame),
            *self.drive.on_bracket.clevis.loose(self.barrel_frame),
            self.drive.cylinder.between(
                TILT_CYLINDER, self.barrel_frame.origin, rod_pin, Y, rod_on=MAST_TUBE
            ),
        ]


def hinge_width(mast: Section) -> float:
    """Over both lugs: their pad stays on the flat of the mast."""
    return 2 * math.floor((mast.width - MARGIN) / 2 - mast.toe_radius)


def hinge_of(bush: PlainBush, cheek: float, pad: float, mast: Section, bracket: Section) -> Hinge:
    """The cheeks' feet span the bracket's height, and so stiffen its end plate."""
    radius, outside = math.ceil(bush.outer_diameter / 2 + 0.75 * bush.bore), hinge_width(mast)
    foot, rise = (-radius - 15, radius + 15), bracket.height / 2
    lug = Lug(
        "Hinge lug", bush.outer_diameter, bush.width, radius, radius + 10, foot, THROAT, STEEL, fit="H7"
    )
    cheeks = Lug("Hinge cheek", bush.bore, cheek, radius, radius + 18, (-rise, rise), THROAT, STEEL, fit="H8")
    return Hinge(
        PaddedClevis(Clevis(lug, outside - 2 * bush.width), pad, mast), bush, Clevis(cheeks, outside + 1)
    )


def around(width: float, height: float) -> Seam:
    return tuple(
        (x * width / 2, y * height / 2, 0.0) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))
    )


def _weld(piece: str, host: str, throat: float, seams: list[Seam]) -> Weld:
    return Weld(joins=(piece, host), seams=tuple(seams), size=throat, all_round=True)


_plate = PlateMaker(material(STEEL), colours.PAINT)
