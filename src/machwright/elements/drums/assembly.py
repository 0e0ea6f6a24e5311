"""The pieces, weldments and assembly of a rope drum."""

from machwright.elements.bolts import Bolted
from machwright.elements.drums.connection import RopeClamps
from machwright.elements.drums.drum import SPIGOT, Drum
from machwright.elements.drums.rope_clamp import STEEL
from machwright.elements.shafts import HubBore, Seat, keyed_bore
from machwright.elements.stock import FACING, PlateMaker, TurnedPiece, chamfers, colours, stock_thickness
from machwright.elements.welds import BY_RULE, Welded, fillet_throat
from machwright.elements.welds.weldment import ring_seam
from machwright.model.assembly import Assembly
from machwright.model.features import (
    CuttingPlane,
    Cylinder,
    Distance,
    Feature,
    Fit,
    Holes,
    MachinedFace,
    Note,
)
from machwright.model.group import Group
from machwright.model.part import Blank
from machwright.model.placement import ORIGIN, Placement, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.standards.materials import material

# The drum's frame as its weldment sees it: that lies along X, as it does in the lathe.
_LYING = Placement.at(z=X, x=Z)
_SECTION = CuttingPlane(origin=ORIGIN, normal=opposite(Y))


class Axle(TurnedPiece):
    hatched_lengthwise = False


def drum_assembly(drum: Drum) -> Assembly:
    """The welded "body" with its "cover", in the drum's own frame.

    Ports: "bore", for the drive's shaft, and "axle", the seat of the bearing.
    """
    group, rim = Group("Rope drum"), drum.body_diameter / 2
    body = group.add("body", _body(drum), _LYING.inverse())
    cover = group.add("cover", _cover(drum))
    face = Placement.along_z(drum.joint_face, flipped=True)
    group.join(
        "cover bolts", Bolted(cover / "disc", body / "flange", drum.joint, at=face, after_welding="far")
    )
    group.join("clamps", RopeClamps(drum.barrel, body / "tube"))
    seat = Placement.along_z(drum.length - drum.axle_seat)
    group.offer("bore", HubBore(owner="cover/hub", diameter=drum.drive_shaft, length=drum.drive_length))
    group.offer("axle", Seat(seat, "body/axle", diameter=drum.axle, length=drum.axle_seat, fit="h6"))
    spigot = (0.0, 0.0, drum.joint_face + SPIGOT / 2)
    group.show(
        _SECTION,
        Fit(centre=spigot, axis=Z, diameter=drum.spigot_diameter, hole="H8", shaft="h8"),
        Distance(start=ORIGIN, end=(0.0, 0.0, drum.seat_middle)),
        Distance(start=(rim, 0.0, drum.body_start), end=(rim, 0.0, drum.body_end)),
    )
    group.note("Cover: faces dry and unpainted.")
    return group.assembly()


def _turned(name: str, *cuts: Feature, blank: Blank | None = None) -> TurnedPiece:
    return TurnedPiece(name=name, material=material(STEEL), colour=colours.PAINT, cuts=cuts, cut_from=blank)


def _cover(drum: Drum) -> Assembly:
    outside, length, thickness = drum.drive_hub, drum.drive_length, drum.cover + SPIGOT
    blank = Blank(
        Profile.circle(drum.flange_diameter + 2 * FACING),
        (Profile.circle(outside - 2 * FACING),),
        stock_thickness(thickness + 1),
    )
    disc = _turned(
        "Cover disc",
        Cylinder(diameter=drum.flange_diameter, start=0, end=drum.cover),
        Cylinder(diameter=drum.spigot_diameter, start=drum.cover, end=thickness, fit="h8", finish=3.2),
        Cylinder(diameter=outside, start=0, end=thickness, inner=True),
        *chamfers(1, drum.spigot_diameter, thickness),
        Note(text="Leave 1 mm on the spigot and the face beside it; finish them after welding."),
        blank=blank,
    )
    hub = _turned(
        "Cover hub",
        Cylinder(diameter=outside, start=0, end=length),
        *chamfers(1, outside, 0, length),
        *keyed_bore(drum.drive_shaft, length, datum=True),
        Note(text="Leave 2 mm in the bore; finish it and cut the keyway after welding."),
    )
    cover = Group("Drum cover", welded=True)
    cover.add("disc", disc, Placement.along_z(drum.cover_start))
    cover.join("hub weld", Welded(cover.add("hub", hub), to=cover["disc"], shape="butt"))
    cover.show(_SECTION)
    cover.note("Finish the bore, the spigot and the face beside it in one setting, after welding.")
    return cover.assembly()


def _axle(drum: Drum) -> Axle:
    diameter, length = drum.axle, drum.length - drum.axle_start
    in_hub = drum.body_end - drum.axle_start
    cuts = (
        Cylinder(diameter=diameter, start=0, end=in_hub, fit="s6", finish=1.6),
        Cylinder(diameter=diameter, start=in_hub, end=length, fit="h6", finish=1.6, datum=True),
        *chamfers(1 if diameter < 50 else 2, diameter, 0, length),
    )
    return Axle(name="Drum axle", material=material(STEEL), colour=colours.BRIGHT_STEEL, cuts=cuts)


def _axle_hub(drum: Drum) -> TurnedPiece:
    length = drum.axle_hub_length
    return _turned(
        "Axle hub",
        Cylinder(diameter=drum.axle_hub, start=0, end=length),
        Cylinder(diameter=drum.axle, start=0, end=length, inner=True, fit="H7", finish=1.6),
        *chamfers(1, drum.axle_hub, 0, length),
    )


def _body(drum: Drum) -> Assembly:
    barrel, plate = drum.barrel, PlateMaker(material(STEEL), colours.PAINT)
    bore = Holes.single(ORIGIN, Z, drum.spigot_diameter, drum.flange, fit="H8", after_welding=True)
    ring = plate("Drum flange", Profile.circle(drum.flange_diameter), drum.flange, bore, allowance=FACING)
    for_hub = Profile.circle(drum.axle_hub)
    disc = plate("Drum end plate", Profile.circle(barrel.bore), drum.end_plate, cutouts=(for_hub,))

    def at(station: float) -> Placement:
        return _LYING @ Placement.along_z(station)

    body, outer_face = Group("Welded drum", welded=True), drum.body_end - drum.plate_inset
    tube = body.add("tube", barrel.tube, at(drum.body_start))
    flange = body.add("flange", ring, at(drum.joint_face))
    outer = body.add("outer plate", disc, at(outer_face), by="top")
    inner = body.add("inner plate", disc, at(outer_face - drum.plate_spacing), by="top")
    hub = body.add("hub", _axle_hub(drum), at(drum.body_end), by="end")
    axle = body.add("axle", _axle(drum), at(drum.axle_start))
    throat = fillet_throat((drum.axle_hub - drum.axle) / 2)
    body.join("axle weld", Welded(axle, to=hub, throat=throat, side=opposite(X)), BY_RULE)
    body.join("inner hub weld", Welded(hub, to=inner, shape="butt"))
    body.join("plate rim weld", Welded([inner, outer], to=tube, throat=drum.plate_throat, side=X))
    body.join("outer hub weld", Welded(hub, to=outer, shape="butt", side=X))
    # The flange's bore lets the welder in.
    rings = [ring_seam(at(drum.body_start), diameter) for diameter in (barrel.diameter, barrel.bore)]
    body.join("flange weld", Welded(tube, to=flange, throat=drum.flange_throat, seams=rings))
    face = _LYING.point((barrel.diameter / 2, 0.0, drum.joint_face))
    angles = ", ".join(f"{(index + 1) * barrel.clamp_step:g}°" for index in range(barrel.clamps))
    body.show(_SECTION, MachinedFace(points=(face,), normal=opposite(X), finish=6.3))
    body.note(
        "Shrink the axle into its hub, and weld it and the inner end plate to the hub.",
        "Then weld the inner end plate into the tube, and the outer one last.",
        "Turn the flange and the grooves true to the axle's bearing seat.",
        f"The tapped holes lie in a groove's root, one turn and {angles} from its outer end.",
    )
    return body.assembly()
