"""The gantry's three weldments: side frame, bridge and link."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from machwright.elements.frames.frame import welded_frame
from machwright.elements.stock.colours import PAINT
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import WELD_ROOM, seams_in
from machwright.machines.gantry_crane.gantry import Gantry
from machwright.machines.gantry_crane.gantry_sizing import top_seam
from machwright.machines.gantry_crane.joints import bridge_joint_frames, link_joint_frames
from machwright.machines.gantry_crane.layout import PORTALS, ROWS, SIDES
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Distance, Feature, Holes, Note, Weld
from machwright.model.placement import Placement
from machwright.model.profile import Profile

_FAYING = Note(text="Blast the bolted faces and paint them only with zinc primer (EN 1090-2, class C).")


@dataclass(frozen=True)
class Fittings:
    """What other parts of the crane need of a weldment, in its axes. `holes` are by member."""

    pieces: tuple[Instance, ...] = ()
    features: tuple[Feature, ...] = ()
    holes: Mapping[str, Sequence[Holes]] = field(default_factory=dict)

    def __add__(self, other: "Fittings") -> "Fittings":
        holes = {
            name: [*self.holes.get(name, ()), *other.holes.get(name, ())]
            for name in (*self.holes, *other.holes)
        }
        return Fittings(self.pieces + other.pieces, self.features + other.features, holes)


def side_frame(gantry: Gantry, fittings: Fittings) -> Assembly:
    """About the Z axis, at its true height. The links are bolted to its inner leg."""
    layout, leg = gantry.layout, gantry.layout.sections.leg
    at_links = link_joint_frames(layout, -layout.leg_face, -1)
    link_holes = [joint.bolts.far_holes(at) for joint, at in zip(gantry.link_joints, at_links, strict=True)]
    length = layout.gauge + max(leg.height, layout.sections.girder.width) + 2 * WELD_ROOM
    at_plate = Placement.along_z(layout.leg_top)
    plate = PlateMaker(layout.steel, PAINT)(
        "Top plate",
        Profile.rectangle(leg.width + 2 * WELD_ROOM, length),
        layout.top_plate,
        gantry.bridge_joint.bolts.far_holes(*(at_plate.inverse() @ at for at in bridge_joint_frames(layout))),
    )
    leg_tops = [Placement((0.0, sign * layout.gauge / 2, layout.leg_top)) for sign in ROWS.values()]
    weld = Weld(
        joins=("Leg", plate.name),
        seams=tuple(seams_in(leg_tops, top_seam(leg))),
        size=gantry.top_weld,
        all_round=True,
    )
    inner, outer = ((0.0, sign * layout.gauge / 2, layout.pin_height) for sign in ROWS.values())
    sizes = (
        Distance(start=inner, end=outer, tolerance=1),
        Distance(start=outer, end=(*outer[:2], layout.clear_height), tolerance=1),
    )
    own = Fittings((Instance(plate, at_plate),), (weld, *sizes, _FAYING), {"inner leg": link_holes})
    all_of = own + fittings
    return welded_frame(
        "Side frame", gantry.frames.side, holes=all_of.holes, pieces=all_of.pieces, features=all_of.features
    )


def bridge(gantry: Gantry, fittings: Fittings) -> Assembly:
    """In the portal's axes."""
    layout = gantry.layout
    left, right = (bridge_joint_frames(layout, sign * layout.span / 2) for sign in SIDES.values())
    holes = {
        f"{row} girder": [gantry.bridge_joint.bolts.clearance_holes(*frames)]
        for row, *frames in zip(ROWS, left, right, strict=True)
    }
    sizes = (
        Distance(start=left[0].origin, end=right[0].origin, tolerance=1),
        Distance(start=left[0].origin, end=left[1].origin, tolerance=1),
    )
    all_of = Fittings((), (*sizes, _FAYING), holes) + fittings
    return welded_frame(
        "Bridge", gantry.frames.bridge, holes=all_of.holes, pieces=all_of.pieces, features=all_of.features
    )


def link(gantry: Gantry) -> Assembly:
    """In the YZ plane, at its true height."""
    layout, (beam, brace) = gantry.layout, gantry.link_joints
    holes = {}
    for index, (end, sign) in enumerate(PORTALS.items()):
        at_beam, at_brace = link_joint_frames(layout, sign * layout.link_length / 2, -sign)
        holes["beam", index] = [beam.bolts.clearance_holes(at_beam)]
        holes[f"{end} brace", 1] = [brace.bolts.clearance_holes(at_brace)]
    size = Distance(start=at_beam.origin, end=at_brace.origin, tolerance=1)
    note = Note(text="The two plates at each end lie in one plane within 0.5.")
    return welded_frame("Link", gantry.frames.link, plate_holes=holes, features=(size, note, _FAYING))
