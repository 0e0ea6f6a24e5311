"""The steel structure as a value, and its three weldments: side frame, bridge and link."""

from dataclasses import dataclass

from machwright.elements.bolts import MomentJoint
from machwright.elements.frames import frame_group
from machwright.elements.pins import TowingLug
from machwright.elements.stock import PlateMaker, colours
from machwright.elements.welds import WELD_ROOM, Welded
from machwright.elements.wheels import SleeveSeat
from machwright.machines.gantry_crane.frames import Frames
from machwright.machines.gantry_crane.layout import ROWS, SIDES, Layout
from machwright.model import Assembly, Distance, Group, Placement, Profile, Y, Z

_FAYING = "Blast the bolted faces and paint them only with zinc primer (EN 1090-2, class C)."


@dataclass(frozen=True)
class Gantry:
    """The frames are those of the layout, with the throats that their welds need."""

    layout: Layout
    frames: Frames
    bridge_joint: MomentJoint
    link_joints: tuple[MomentJoint, MomentJoint]
    top_weld: float
    seat: SleeveSeat
    lug: TowingLug

    def side_frame(self) -> Assembly:
        """About the Z axis, at its true height. Its ports are the "inner sleeve" and the "outer sleeve"."""
        layout, leg = self.layout, self.layout.sections.leg
        group = frame_group("Side frame", self.frames.side)
        length = layout.gauge + max(leg.height, layout.sections.girder.width) + 2 * WELD_ROOM
        outline = Profile.rectangle(leg.width + 2 * WELD_ROOM, length)
        plate = PlateMaker(layout.steel, colours.PAINT)("Top plate", outline, layout.top_plate)
        top = group.add("top plate", plate, Placement.along_z(layout.leg_top))
        group.join("top plate welds", Welded([group[f"{row} leg"] for row in ROWS], top, self.top_weld))
        inner, outer = (layout.on_leg(row, layout.pin_height) for row in ROWS)
        for row, pin in zip(ROWS, (inner, outer), strict=True):
            self.seat.weld_on(group, f"{row} sleeve", group["foot beam"].under(pin))
        toe = Placement.at((0.0, layout.foot_reach, layout.pin_height), z=Y, x=Z)
        self.lug.weld_on(group, "towing lug", on=group["foot beam end plate"].under(toe))
        group.show(
            Distance(start=inner.origin, end=outer.origin, tolerance=1),
            Distance(start=outer.origin, end=layout.on_leg("outer", layout.clear_height).origin, tolerance=1),
        )
        group.note(_FAYING)
        return group.assembly()

    def bridge(self) -> Group:
        """In the portal's axes. The walkway's brackets and the hoists' rails are yet to be welded on."""
        layout, group = self.layout, frame_group("Bridge", self.frames.bridge)
        first, across, along, _ = (
            (layout.side(side) @ layout.on_leg(row, layout.clear_height)).origin
            for side in SIDES
            for row in ROWS
        )
        group.show(*(Distance(start=first, end=other, tolerance=1) for other in (along, across)))
        group.note(_FAYING)
        return group

    def link(self) -> Assembly:
        """In the YZ plane, at its true height."""
        layout, group = self.layout, frame_group("Link", self.frames.link)
        beam, brace = ((0.0, layout.link_length / 2, layout.link_axis - z) for z in (0, layout.brace_bolts))
        group.show(Distance(start=beam, end=brace, tolerance=1))
        group.note("The two plates at each end lie in one plane within 0.5.", _FAYING)
        return group.assembly()
