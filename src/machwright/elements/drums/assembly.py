"""The pieces, weldments and assembly of a rope drum."""

from dataclasses import replace
from typing import TYPE_CHECKING

from machwright.elements.drums.rope_clamp import STEEL
from machwright.elements.shafts.keys import keyed_bore
from machwright.elements.stock import colours
from machwright.elements.stock.plate import FACING, PlateMaker, plate_stock, stock_thickness
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.elements.welds.weldment import Seam, butt, fillet, fillet_throat, ring_seam, weldment
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import (
    CuttingPlane,
    Cylinder,
    Distance,
    Feature,
    Fit,
    Holes,
    MachinedFace,
    Note,
    after_welding,
)
from machwright.model.part import Blank
from machwright.model.placement import ORIGIN, Placement, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.standards.materials import material

if TYPE_CHECKING:
    from machwright.elements.drums.drum import Drum

# How far the cover's spigot enters the flange, in mm.
SPIGOT = 4.0
# The drum's frame as its weldment sees it: that lies along X, as it does in the lathe.
_LYING = Placement.at(z=X, x=Z)


class TurnedPiece(TurnedPart):
    """Turned from bar, or from a plate blank."""

    cuts: tuple[Feature, ...]
    cut_from: Blank | None = None

    @property
    def features(self) -> tuple[Feature, ...]:
        return self.cuts

    @property
    def blank(self) -> Blank | None:
        return self.cut_from

    @property
    def stock(self) -> str:
        return plate_stock(self.cut_from) if self.cut_from else super().stock


class Axle(TurnedPiece):
    hatched_lengthwise = False


def drum_assembly(drum: "Drum") -> Assembly:
    joint, rim = drum.joint, drum.body_diameter / 2
    children = (
        Instance(_welded_drum(drum), _LYING.inverse()),
        Instance(_cover(drum)),
        *joint.fasteners(Placement.along_z(drum.joint_face, flipped=True)),
        *within(Placement.along_z(drum.body_start), drum.barrel.clamp_instances()),
    )
    spigot = (0.0, 0.0, drum.joint_face + SPIGOT / 2)
    features = (
        CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
        Fit(centre=spigot, axis=Z, diameter=drum.spigot_diameter, hole="H8", shaft="h8"),
        Distance(start=ORIGIN, end=(0.0, 0.0, drum.seat_middle)),
        Distance(start=(rim, 0.0, drum.body_start), end=(rim, 0.0, drum.body_end)),
        Note(text=f"Cover: faces dry and unpainted; tighten {joint.tightening}."),
        Note(text=f"Rope clamps: tighten {drum.barrel.clamp.tightening}, and again after the first lifts."),
        Note(text="Each rope passes twice under its clamps, and skips the groove that holds their bolts."),
    )
    return Assembly("Rope drum", children, features)


def _turned(name: str, z: float, *cuts: Feature, blank: Blank | None = None) -> Instance:
    piece = TurnedPiece(name=name, material=material(STEEL), colour=colours.PAINT, cuts=cuts, cut_from=blank)
    return Instance(piece, Placement.along_z(z))


def _ring(diameter: float, z: float) -> Seam:
    return ring_seam(_LYING @ Placement.along_z(z), diameter)


def _cover(drum: "Drum") -> Assembly:
    outside, length, thickness = drum.drive_hub, drum.drive_length, drum.cover + SPIGOT
    hub = _turned(
        "Cover hub",
        0,
        Cylinder(diameter=outside, start=0, end=length),
        *chamfers(1, outside, 0, length),
        *keyed_bore(drum.drive_shaft, length, datum=True),
        Note(text="Leave 2 mm in the bore; finish it and cut the keyway after welding."),
    )
    blank = Blank(
        Profile.circle(drum.flange_diameter + 2 * FACING),
        (Profile.circle(outside - 2 * FACING),),
        stock_thickness(thickness + 1),
    )
    disc = _turned(
        "Cover disc",
        drum.cover_start,
        Cylinder(diameter=drum.flange_diameter, start=0, end=drum.cover),
        Cylinder(diameter=drum.spigot_diameter, start=drum.cover, end=thickness, fit="h8", finish=3.2),
        Cylinder(diameter=outside, start=0, end=thickness, inner=True),
        *chamfers(1, drum.spigot_diameter, thickness),
        drum.joint.clearance_holes(Placement.along_z(drum.cover, flipped=True)),
        Note(text="Leave 1 mm on the spigot and the face beside it; finish them after welding."),
        blank=blank,
    )
    features = (
        CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
        butt(hub, disc, thickness, [ring_seam(Placement.along_z(drum.cover_start), outside)]),
        Note(text="Finish the bore, the spigot and the face beside it in one setting, after welding."),
    )
    return weldment("Drum cover", (disc, hub), features)


def _axle(drum: "Drum") -> Instance:
    d, length = drum.axle, drum.length - drum.axle_start
    in_hub = drum.body_end - drum.axle_start
    cuts = (
        Cylinder(diameter=d, start=0, end=in_hub, fit="s6", finish=1.6),
        Cylinder(diameter=d, start=in_hub, end=length, fit="h6", finish=1.6, datum=True),
        *chamfers(1 if d < 50 else 2, d, 0, length),
    )
    axle = Axle(name="Drum axle", material=material(STEEL), colour=colours.BRIGHT_STEEL, cuts=cuts)
    return Instance(axle, Placement.along_z(drum.axle_start))


def _flange(drum: "Drum", plates: PlateMaker) -> Instance:
    bore = Holes(
        entries=(ORIGIN,),
        direction=Z,
        diameter=drum.spigot_diameter,
        depth=drum.flange,
        through=True,
        fit="H8",
    )
    holes = after_welding(drum.joint.far_holes(Placement.along_z(0, flipped=True)))
    outline = Profile.circle(drum.flange_diameter)
    plate = plates("Drum flange", outline, drum.flange, after_welding(bore), holes, allowance=FACING)
    return Instance(plate, Placement.along_z(drum.joint_face))


def _welded_drum(drum: "Drum") -> Assembly:
    barrel, plates = drum.barrel, PlateMaker(material(STEEL), colours.PAINT)
    outside, length, thickness = drum.axle_hub, drum.axle_hub_length, drum.end_plate
    tube = Instance(barrel.tube, Placement.along_z(drum.body_start))
    flange, axle = _flange(drum, plates), _axle(drum)
    hub = _turned(
        "Axle hub",
        drum.body_end - length,
        Cylinder(diameter=outside, start=0, end=length),
        Cylinder(diameter=drum.axle, start=0, end=length, inner=True, fit="H7", finish=1.6),
        *chamfers(1, outside, 0, length),
    )
    plate = plates(
        "Drum end plate", Profile.circle(barrel.bore), thickness, cutouts=(Profile.circle(outside),)
    )
    faces = [drum.body_end - drum.plate_inset - back for back in (0, drum.plate_spacing)]
    outer, inner = (Instance(plate, Placement.along_z(face - thickness)) for face in faces)
    inner_end = [_ring(drum.axle, drum.body_end - length)]
    closing = replace(
        butt(hub, outer, thickness, [_ring(outside, faces[0])]), size=thickness, both_sides=False
    )
    face = _LYING.point((barrel.diameter / 2, 0.0, drum.joint_face))
    angles = ", ".join(f"{(index + 1) * barrel.clamp_step:g}°" for index in range(barrel.clamps))
    features = (
        CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
        fillet(tube, flange, drum.flange_throat, [_ring(barrel.diameter, drum.body_start)]),
        fillet(outer, tube, drum.plate_throat, [_ring(barrel.bore, z) for z in faces], both_sides=False),
        butt(hub, inner, thickness, [_ring(outside, faces[1])]),
        closing,
        fillet(axle, hub, fillet_throat((outside - drum.axle) / 2), inner_end, both_sides=False),
        MachinedFace(points=(face,), normal=opposite(X), finish=6.3),
        Note(text="Shrink the axle into its hub, and weld it and the inner end plate to the hub."),
        Note(text="Then weld the inner end plate into the tube, and the outer one last."),
        Note(text="Turn the flange and the grooves true to the axle's bearing seat."),
        Note(text=f"The tapped holes lie in a groove's root, one turn and {angles} from its outer end."),
    )
    return weldment("Welded drum", within(_LYING, (tube, flange, outer, inner, hub, axle)), features)
