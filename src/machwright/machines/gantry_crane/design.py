"""The whole crane as a value, and its assembly."""

from dataclasses import dataclass

from machwright.elements.bolts import Bolted
from machwright.elements.hoists import Hoist
from machwright.elements.reeving import LOWERING
from machwright.elements.wheels import OnRocker
from machwright.machines.gantry_crane.access import Access
from machwright.machines.gantry_crane.layout import CORNERS, PORTALS, ROWS, SIDES, Layout
from machwright.machines.gantry_crane.mounting import TRAVEL, Mounting
from machwright.machines.gantry_crane.weldments import Gantry
from machwright.model import Assembly, Coordinate, CuttingPlane, Distance, Group, KeepOut, Point, Pose


@dataclass(frozen=True)
class GantryCraneDesign:
    """`outline` is the width and the height of the load that must pass."""

    gantry: Gantry
    hoist: Hoist
    mounting: Mounting
    outline: Point

    @property
    def layout(self) -> Layout:
        return self.gantry.layout

    @property
    def access(self) -> Access:
        return Access(self.layout, self.mounting.hoist.reach_y)

    @property
    def hooks_are_beside(self) -> bool:
        """Whether the outline passes between them."""
        return 2 * (self.mounting.hooks[1] - self.mounting.hoist.hook_reach) >= self.outline[0]

    @property
    def room(self) -> Point:
        """The widest and the highest that the outline may be."""
        layout = self.layout
        widest = max(self.gantry.seat.rocker.width, layout.sections.link.width)
        hooks = layout.clear_height if self.hooks_are_beside else self.mounting.hook_height
        return layout.span - widest, min(layout.clear_height, hooks)

    def assembly(self) -> Assembly:
        layout, crane = self.layout, Group("Gantry crane")
        portal, link = self._portal(), self.gantry.link()
        for end in PORTALS:
            crane.add(f"{end} portal", portal, layout.portal(end))
        for side in SIDES:
            crane.add(f"{side} link", link, layout.side(side))
        at_beam, at_brace = self.gantry.link_joints
        for number, corner in enumerate(CORNERS, start=1):
            leg = crane[f"{corner.side_frame}/inner leg"]
            for name, joint, drop in (("link", at_beam, 0.0), ("brace", at_brace, layout.brace_bolts)):
                seat = layout.corner(corner) @ layout.link_seat(drop)
                crane.join(f"{name} bolts {number}", Bolted(crane[corner.link], leg, joint.bolts, at=seat))
        crane.moves(self.hoist.lowering)
        if self.mounting.travel:
            crane.moves(Coordinate(TRAVEL, "mm", 0.0, self.mounting.travel))
        middle, x, half = layout.portal("rear").origin[1], layout.span / 2, layout.link_length / 2
        crane.show(
            *self._portal_sizes(-middle),
            Distance(start=(x, -half, layout.link_axis), end=(x, half, layout.link_axis)),
            Distance(start=(x, -middle, layout.girder_top), end=(x, middle, layout.girder_top)),
            *self._passage(middle + layout.foot_reach + 1000),
        )
        crane.note(f"Hooks shown raised; they travel {self.hoist.lift:g} down. Chock all wheels to hoist.")
        return crane.assembly()

    def poses(self) -> list[Pose]:
        """Ropes down past the ties and the foot beams, in more shapes than the sweep gives them."""
        mounting, lift = self.mounting, self.hoist.lift
        to_feet = min(lift, mounting.hook_height - self.layout.pin_height / 2)
        poses: list[Pose] = [{LOWERING: drop} for drop in dict.fromkeys((to_feet / 2, to_feet, lift))]
        if mounting.travel:
            poses += [{TRAVEL: share * mounting.travel} for share in (1 / 3, 2 / 3, 1)]
            poses.append({TRAVEL: mounting.travel, LOWERING: lift})
        return poses

    def _portal(self) -> Assembly:
        layout, gantry, rocker = self.layout, self.gantry, self.gantry.seat.rocker
        portal, side_frame, wheels = Group("Portal"), gantry.side_frame(), rocker.assembly()
        for side in SIDES:
            frame = portal.add(f"{side} side frame", side_frame, layout.side(side))
            for row in ROWS:
                sleeve = frame[f"{row} sleeve"]
                placed = portal.add(f"{side} {row} rocker", wheels, sleeve, by="pin")
                portal.join(f"{side} {row} rocker pin", OnRocker(sleeve, placed, rocker))
        steelwork = gantry.bridge()
        self.access.weld_brackets(steelwork)
        self.mounting.weld_rails(steelwork)
        bridge = portal.add("bridge", steelwork.assembly())
        for side in SIDES:
            seats = [layout.side(side) @ layout.on_leg(row, layout.clear_height) for row in ROWS]
            top_plate = portal[f"{side} side frame/top plate"]
            portal.join(
                f"{side} bridge bolts", Bolted(bridge, top_plate, gantry.bridge_joint.bolts, at=seats)
            )
        self.mounting.add_hoists(portal, self.hoist.assembly())
        self.access.add_to(portal)
        inner, outer = (portal[f"right {row} rocker"].frame.origin for row in ROWS)
        portal.show(
            *self._portal_sizes(0.0),
            Distance(start=inner, end=outer),
            CuttingPlane(origin=(0.0, 0.0, 0.0), normal=(0.0, -1.0, 0.0)),
        )
        return portal.assembly()

    def _portal_sizes(self, y: float) -> tuple[Distance, ...]:
        x, hook, low = self.layout.span / 2, self.mounting.hooks[1], self.mounting.hook_height
        return (
            Distance(start=(-x, y, 0.0), end=(x, y, 0.0)),
            Distance(start=(x, y, 0.0), end=(x, y, self.layout.clear_height)),
            Distance(start=(-hook, y, low), end=(hook, y, low)),
        )

    def _passage(self, reach: float) -> list[KeepOut]:
        """An outline that cannot pass fails its checks. Every part in its way would only say so again."""
        (width, height), (widest, highest) = self.outline, self.room
        if width > widest or height > highest:
            return []
        # Hooks that hang lower than the load's top let it pass only beside them.
        unless = (LOWERING, TRAVEL) if self.mounting.hook_height < height else LOWERING
        low, high = (-width / 2, -reach, 0.0), (width / 2, reach, height)
        return [KeepOut(name="Load outline", low=low, high=high, unless=unless)]
