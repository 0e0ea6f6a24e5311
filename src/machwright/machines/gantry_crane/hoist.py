"""One hoist as a value, and its assembly. The axes are those of its trolley frame."""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.calc.drives import hook_speed
from machwright.calc.drums import DEAD_TURNS
from machwright.calc.frame import Frame
from machwright.calc.lubrication import GREASED_HOUSING
from machwright.calc.travel import travel_speed
from machwright.elements.bearings.pillow_block import PillowBlock
from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.drives import Gearmotor
from machwright.elements.drums.drum import Drum
from machwright.elements.reeving.sizing import RATIO, Reeving
from machwright.elements.springs.buffer import Buffer
from machwright.elements.wheels.wheel_block import WheelBlock
from machwright.machines.gantry_crane.mounting import HoistOutline
from machwright.machines.gantry_crane.trolley import Trolley
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, Note
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.sizing.chooser import round_up
from machwright.standards.sections import section

# Between the raised hook block and the frame, in mm: room for the limit switch to act.
_OVERRUN = 250.0
_RAIL_HEIGHT = 30


@dataclass(frozen=True)
class Running:
    """What a travelling hoist adds. The driven wheels are the rear ones, away from the drum."""

    plain: WheelBlock
    driven: WheelBlock
    buffer: Buffer

    @property
    def speed(self) -> float:
        """In m/min, with the chosen wheel and gearmotor."""
        assert self.driven.drive
        return travel_speed(self.driven.drive, self.driven.size.diameter)


@dataclass(frozen=True)
class Hoist:
    """`frame` is the trolley's, with its welds sized."""

    reeving: Reeving
    drum: Drum
    drive: Gearmotor
    bearing: PillowBlock
    trolley: Trolley
    frame: Frame
    lift: float
    running: Running | None

    @property
    def dynamic_factor(self) -> float:
        return self.reeving.dynamic_factor

    @property
    def speed(self) -> float:
        """Of the hook in m/min, with the chosen drum and gearmotor."""
        return hook_speed(self.drive.row, self.drum.pitch_diameter, RATIO)

    @property
    def drum_axis(self) -> float:
        return self.trolley.top + self.trolley.drive_stool.height + self.drive.axis_height

    @property
    def drum_frame(self) -> Placement:
        """Its hub is towards +Y, so that its ropes run off downwards on the side of the hook."""
        return Placement.at((self.trolley.drum_x, self.drum.middle, self.drum_axis), z=opposite(Y), x=Z)

    @property
    def rope_offsets(self) -> tuple[float, float]:
        return self.drum.rope_offset(0), self.drum.rope_offset(RATIO * self.lift)

    @property
    def groove_lead(self) -> float:
        return math.degrees(math.atan(self.drum.barrel.pitch / (math.pi * self.drum.pitch_diameter)))

    @property
    def frame_top(self) -> float:
        """From the drum's axis, as the reeving measures it."""
        return self.trolley.top - self.drum_axis

    @property
    def block_axle(self) -> float:
        """From the drum's axis, raised: under the frame, and low enough for the fleet angles."""
        under_frame = self.drum_axis - self.trolley.bottom + _OVERRUN + self.reeving.block.top
        fleet = self.reeving.least_drop(self.rope_offsets, self.lift, self.frame_top, self.groove_lead)
        return -round_up(max(under_frame, fleet), 10)

    @property
    def outline(self) -> HoistOutline:
        trolley, block, running = self.trolley, self.reeving.block, self.running
        rear, front = trolley.ends
        buffer = running.buffer.length if running else 0.0
        beside = max(trolley.section.width / 2, running.driven.bounds[1][1] if running else 0.0)
        return HoistOutline(
            gauge=trolley.gauge,
            feet=trolley.feet,
            reach_x=(rear - buffer, max(front + buffer, trolley.drum_x + trolley.overhang)),
            reach_y=max(self.drum.middle - self.drive.bounds[0][1], trolley.gauge / 2 + beside),
            rope_height=self.drum_axis,
            hook_drop=block.bottom - self.block_axle - self.drum_axis,
            hook_reach=block.half_size[0],
            foot_joint=None if running else trolley.foot_joint,
            rail=section(f"FL {running.plain.rail_width:g}x{_RAIL_HEIGHT}") if running else None,
            buffer_height=trolley.bottom + trolley.section.height / 2,
            travel_speed=running.speed if running else 0.0,
        )

    @cached_property
    def weldment(self) -> Assembly:
        return self.trolley.weldment(self.frame, self._equaliser_joint.far_holes(*self._equaliser_feet))

    def assembly(self) -> Assembly:
        trolley, drum, x = self.trolley, self.drum, self.trolley.drum_x
        (drive_stool, drive_side), (bearing_stool, bearing_side) = trolley.stools
        at_drive = drive_side @ drive_stool.joint_frame @ self.drive.joint_frame.inverse()
        at_bearing = bearing_side @ bearing_stool.joint_frame
        dead_turns = drum.barrel.anchor_turns + DEAD_TURNS
        hanging = self.reeving.instances(
            self.frame_top,
            self.block_axle,
            self.lift,
            drum.pitch_diameter,
            drum.body_diameter,
            self.rope_offsets,
            2 * dead_turns * math.pi * drum.pitch_diameter,
        )
        children = (
            Instance(self.weldment),
            Instance(drum.assembly(), self.drum_frame),
            *within(at_drive, [Instance(self.drive), self.drive.key]),
            Instance(self.bearing, at_bearing),
            *within(Placement.along_z(self.drum_axis), hanging),
            *drive_stool.joint.fasteners(drive_side @ drive_stool.joint_frame),
            *bearing_stool.joint.fasteners(at_bearing),
            *self._equaliser_joint.fasteners(*self._equaliser_feet),
            *self._running_gear(),
        )
        joints = [drive_stool.joint, bearing_stool.joint, self._equaliser_joint]
        joints += [self.running.plain.joint(0)] if self.running else []
        first, second, third, _ = (at.origin for at in trolley.foot_frames)
        hub, seat = (self.drum_frame.point((0, 0, z)) for z in (drum.drive_length / 2, drum.seat_middle))
        features = (
            CuttingPlane(origin=(x, 0.0, 0.0), normal=X),
            Fit(centre=hub, axis=Y, diameter=drum.drive_shaft, hole="H7", shaft="m6"),
            Distance(start=first, end=second),
            Distance(start=first, end=third),
            Distance(start=(*seat[:2], 0.0), end=seat),
            Note(text=f"Tighten {', '.join(dict.fromkeys(joint.tightening for joint in joints))}."),
            Note(
                text=f"Set the upper limit switch to the position shown. The hook travels {self.lift:g} down."
            ),
            Note(text=f"Fill the pillow block with {GREASED_HOUSING.name}."),
            Note(text="The turns of rope on the drum are not shown."),
        )
        return Assembly("Hoist", children, features)

    @property
    def _equaliser_joint(self) -> BoltedJoint:
        return self.reeving.equaliser.joint(self.trolley.section.flange)

    @property
    def _equaliser_feet(self) -> list[Placement]:
        at = self.reeving.equaliser_frame(self.trolley.top)
        return [at @ foot for foot in self.reeving.equaliser.joint_frames]

    def _running_gear(self) -> list[Instance]:
        if not self.running:
            return []
        trolley, plain, driven = self.trolley, self.running.plain, self.running.driven
        near, far, *front = (at @ Placement.along_z(trolley.bottom) for at in trolley.foot_frames)
        return [
            Instance(driven, near),
            Instance(driven.other_hand(), far @ Placement.turned(180)),
            *(Instance(plain, at) for at in front),
            *plain.joint(trolley.section.flange).fasteners(near, far, *front),
            *(Instance(self.running.buffer, at) for at in trolley.buffer_frames),
        ]
