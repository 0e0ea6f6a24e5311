"""The whole crane as a value, and its assembly."""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.reeving.rope import LOWERING
from machwright.machines.gantry_crane import weldments
from machwright.machines.gantry_crane.access import Access
from machwright.machines.gantry_crane.gantry import Gantry
from machwright.machines.gantry_crane.hoist import Hoist
from machwright.machines.gantry_crane.joints import bridge_joint_frames, link_joint_frames
from machwright.machines.gantry_crane.layout import PORTALS, SIDES, Layout
from machwright.machines.gantry_crane.mounting import TRAVEL, Mounting
from machwright.machines.gantry_crane.running_gear import RunningGear
from machwright.model.assembly import Assembly, Instance, Pose
from machwright.model.features import CuttingPlane, Distance, Feature, KeepOut, Note
from machwright.model.motion import Coordinate
from machwright.model.profile import Point


@dataclass(frozen=True)
class GantryCraneDesign:
    """`outline` is the width and the height of the load that must pass."""

    gantry: Gantry
    gear: RunningGear
    hoist: Hoist
    mounting: Mounting
    lift_height: float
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
        layout, rocker = self.layout, self.gear.rocker
        widest = max(rocker.inside + 2 * rocker.cheek + 30, layout.sections.link.width)
        hooks = layout.clear_height if self.hooks_are_beside else self.mounting.hook_height
        return layout.span - widest, min(layout.clear_height, hooks)

    @cached_property
    def side_frame(self) -> Assembly:
        return weldments.side_frame(self.gantry, self.gear.on_side_frame() + self.access.on_side_frame())

    @cached_property
    def bridge(self) -> Assembly:
        return weldments.bridge(self.gantry, self.access.on_bridge() + self.mounting.on_bridge())

    @cached_property
    def link(self) -> Assembly:
        return weldments.link(self.gantry)

    @cached_property
    def portal(self) -> Assembly:
        layout, joint, rocker = self.layout, self.gantry.bridge_joint.bolts, self.gear.rocker.assembly()
        sides = [layout.side(sign) for sign in SIDES.values()]
        children = (
            *(Instance(self.side_frame, side) for side in sides),
            *(Instance(rocker, side @ pin) for side in sides for pin in self.gear.pins),
            Instance(self.bridge),
            *joint.fasteners(*(at for side in sides for at in bridge_joint_frames(layout, side.origin[0]))),
            *self.mounting.instances(self.hoist.assembly()),
            *self.access.instances(),
        )
        joints = (joint, self.mounting.joint, self.access.ladder.joint, self.access.walkway.joint)
        torques = dict.fromkeys(one.tightening for one in joints if one)
        inner, outer = (sides[1].point(pin.origin) for pin in self.gear.pins)
        features = (
            *self._portal_sizes(0.0),
            Distance(start=inner, end=outer),
            CuttingPlane(origin=(0.0, 0.0, 0.0), normal=(0.0, -1.0, 0.0)),
            Note(text=f"Tighten {', '.join(torques)}."),
        )
        return Assembly("Portal", children, features)

    def assembly(self) -> Assembly:
        layout, (width, height) = self.layout, self.outline
        children = [Instance(self.portal, layout.portal(end)) for end in PORTALS.values()]
        children += [Instance(self.link, layout.side(sign)) for sign in SIDES.values()]
        for index, joint in enumerate(self.gantry.link_joints):
            children += joint.bolts.fasteners(
                *(
                    layout.side(sign) @ link_joint_frames(layout, end * layout.link_length / 2, -end)[index]
                    for sign in SIDES.values()
                    for end in PORTALS.values()
                )
            )
        middle, x = layout.portal(1).origin[1], layout.span / 2
        reach, half = middle + layout.foot_reach + 1000, layout.link_length / 2
        outline = KeepOut(
            name="Load outline",
            low=(-width / 2, -reach, 0.0),
            high=(width / 2, reach, height),
            # Hooks that hang lower than the load's top let it pass only beside them.
            unless=(LOWERING, TRAVEL) if self.mounting.hook_height < height else LOWERING,
        )
        features = (
            *self._portal_sizes(-middle),
            Distance(start=(x, -half, layout.link_axis), end=(x, half, layout.link_axis)),
            Distance(start=(x, -middle, layout.girder_top), end=(x, middle, layout.girder_top)),
            # An outline that cannot pass fails its checks. Every part in its way would only say so again.
            *([outline] if width <= self.room[0] and height <= self.room[1] else []),
            Note(text=f"Tighten the links' bolts {self.gantry.link_joints[0].bolts.tightening}."),
            Note(
                text=f"Hooks shown raised; they travel {self.lift_height:g} down. Chock all wheels to hoist."
            ),
        )
        coordinates = [Coordinate(LOWERING, "mm", 0.0, self.lift_height)]
        if self.mounting.travel:
            coordinates.append(Coordinate(TRAVEL, "mm", 0.0, self.mounting.travel))
        return Assembly("Gantry crane", tuple(children), features, coordinates=tuple(coordinates))

    def poses(self) -> list[Pose]:
        """Ropes down past the ties and the foot beams, in more shapes than the sweep gives them."""
        mounting, lift = self.mounting, self.lift_height
        to_feet = min(lift, mounting.hook_height - self.layout.pin_height / 2)
        poses: list[Pose] = [{LOWERING: drop} for drop in dict.fromkeys((to_feet / 2, to_feet, lift))]
        if mounting.travel:
            poses += [{TRAVEL: share * mounting.travel} for share in (1 / 3, 2 / 3, 1)]
            poses.append({TRAVEL: mounting.travel, LOWERING: lift})
        return poses

    def _portal_sizes(self, y: float) -> tuple[Feature, ...]:
        layout, hook, low = self.layout, self.mounting.hooks[1], self.mounting.hook_height
        x = layout.span / 2
        return (
            Distance(start=(-x, y, 0.0), end=(x, y, 0.0)),
            Distance(start=(x, y, 0.0), end=(x, y, layout.clear_height)),
            Distance(start=(-hook, y, low), end=(hook, y, low)),
        )
