"""One hoist as a value, and its assembly. The axes are those of its trolley frame."""

import math
from dataclasses import dataclass

from machwright.calc import Unloaded
from machwright.calc.drives import hook_speed
from machwright.calc.drums import DEAD_TURNS
from machwright.calc.frame import Frame
from machwright.elements.bearings import InPillowBlock, PillowBlock
from machwright.elements.bolts import Bolted, BoltedJoint, BoltHoles, beside_web, edge_distance
from machwright.elements.drives import Gearmotor
from machwright.elements.drums import Drum, drum_assembly
from machwright.elements.hoists.trolley import FEET, SIDE_BEAMS, Trolley
from machwright.elements.reeving import LOWERING, RATIO, Reeving
from machwright.elements.shafts import Hub
from machwright.elements.springs import Buffer, Buffered
from machwright.elements.stock import Section, sections
from machwright.elements.welds import WELD_ROOM
from machwright.elements.wheels import WheelBlock
from machwright.model.assembly import Assembly
from machwright.model.features import CuttingPlane, Distance
from machwright.model.group import Group
from machwright.model.motion import Coordinate
from machwright.model.placed import Placed
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.model.profile import Point
from machwright.sizing import round_up

# Between the raised hook block and the frame, in mm: room for the limit switch to act.
_OVERRUN = 250.0


@dataclass(frozen=True)
class Running:
    """What a travelling hoist adds. The driven wheels are the rear ones, away from the drum."""

    plain: WheelBlock
    driven: WheelBlock
    buffer: Buffer

    @property
    def blocks(self) -> tuple[WheelBlock, ...]:
        """At each foot. Each gearmotor lies outside its rail, so the far one is of the other hand."""
        return self.driven, self.driven.other_hand(), self.plain, self.plain


@dataclass(frozen=True)
class HoistOutline:
    """What the girders under a hoist must know of it, in mm. They run along X at y = ±`gauge` / 2.

    The origin is above the hook, on the girders' top or, with a `rail`, on the rails' top. `feet` are the
    middles of the feet or the wheels. All of the hoist lies within x = `reach_x` and |y| ≤ `reach_y`, and its
    ropes leave it at `rope_height`. Raised, the hook ends `hook_drop` below the origin; block and ropes lie
    within |x| ≤ `hook_reach`.

    A hoist that is bolted down has a `foot_joint` at each foot. One on wheels has buffers that end at
    `reach_x`, `buffer_height` above the rail, and a `travel_speed` in m/min.
    """

    gauge: float
    feet: tuple[Point, ...]
    reach_x: tuple[float, float]
    reach_y: float
    rope_height: float
    hook_drop: float
    hook_reach: float
    foot_joint: BoltedJoint | None
    rail: Section | None
    buffer_height: float
    travel_speed: float

    @property
    def rail_height(self) -> float:
        return self.rail.width if self.rail else 0.0

    def stands_on(self, girder: Section) -> bool:
        """Whether this I section's flange has room for the feet's bolts, or for the rail and its welds."""
        if self.foot_joint is None:
            return self.rail is not None and girder.width >= self.rail.height + 2 * WELD_ROOM
        bolt, from_web = self.foot_joint.thread, max(y for _, y in self.foot_joint.pattern.points)
        return beside_web(girder, bolt) <= from_web <= girder.width / 2 - edge_distance(bolt)

    def girders(self, *families: str) -> tuple[Section, ...]:
        """The sections of these families, such as "HEA", that it `stands_on`; lightest first."""
        return tuple(filter(self.stands_on, sections(*families)))


@dataclass(frozen=True)
class Hoist:
    """A sized hoist, with a `lift` in mm. `frame` is the trolley's, with its welds sized."""

    reeving: Reeving
    drum: Drum
    drive: Gearmotor
    bearing: PillowBlock
    trolley: Trolley
    frame: Frame
    lift: float
    running: Running | None = None

    @property
    def speed(self) -> float:
        """Of the hook in m/min, with the chosen drum and gearmotor."""
        return hook_speed(self.drive.row, self.drum.pitch_diameter, RATIO)

    @property
    def lowering(self) -> Coordinate:
        """The hook's travel, for the machine that holds the hoist to declare."""
        return Coordinate(LOWERING, "mm", 0.0, self.lift)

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
            rail=running.plain.rail if running else None,
            buffer_height=trolley.level,
            travel_speed=running.driven.speed if running else 0.0,
        )

    def assembly(self) -> Assembly:
        """Its ports are "hook", and "foot 1" to "foot 4": bolt patterns, or the wheels' treads."""
        group, trolley = Group("Hoist"), self.trolley
        frame = group.add("frame", trolley.assembly(self.frame))
        self._add_drum_line(group, frame)
        self._add_reeving(group, frame)
        if self.running:
            self._add_running_gear(group, frame, self.running)
        else:
            for name, at in zip(FEET, trolley.foot_frames, strict=True):
                group.offer(name, frame.port(BoltHoles.of(trolley.foot_joint, at)))
        first, second, third, _ = (at.origin for at in trolley.foot_frames)
        seat = self.drum_frame.point((0, 0, self.drum.seat_middle))
        group.show(
            CuttingPlane(origin=(trolley.drum_x, 0.0, 0.0), normal=X),
            Distance(start=first, end=second),
            Distance(start=first, end=third),
            Distance(start=(*seat[:2], 0.0), end=seat),
        )
        group.note(
            f"Set the upper limit switch to the position shown. The hook travels {self.lift:g} down.",
            "The turns of rope on the drum are not shown.",
        )
        return group.assembly()

    def _add_drum_line(self, group: Group, frame: Placed) -> None:
        drive = group.add("gearmotor", self.drive, on=frame["drive stool top"], by="foot")
        group.join(
            "gearmotor bolts",
            Bolted(drive["foot"], frame, self.trolley.drive_stool.joint, after_welding="far"),
        )
        drum = group.add("drum", drum_assembly(self.drum), drive["shaft"], by="bore")
        group.join("drum hub", Hub(drive["shaft"], drum["bore"]))
        seat, bolts = frame["bearing stool top"], self.trolley.bearing_stool.joint
        group.join(
            "pillow block",
            InPillowBlock(self.bearing, on=seat, shaft=drum["axle"].owner, bolts=bolts, after_welding=True),
        )

    def _add_reeving(self, group: Group, frame: Placed) -> None:
        dead_turns = self.drum.barrel.anchor_turns + DEAD_TURNS
        self.reeving.hang(
            group,
            Placement.along_z(self.drum_axis),
            frame_top=self.frame_top,
            block_axle=self.block_axle,
            lift=self.lift,
            drum=self.drum,
            extra_rope=2 * dead_turns * math.pi * self.drum.pitch_diameter,
        )
        self.reeving.equaliser.bolt_down(group, to=frame, flange=self.trolley.section.flange)
        group.offer("hook", group["hook block"].port(Placement.along_z(-self.reeving.block.bottom)))

    def _add_running_gear(self, group: Group, frame: Placed, running: Running) -> None:
        near, far, *front = (at @ Placement.along_z(self.trolley.bottom) for at in self.trolley.foot_frames)
        places = (near, far @ Placement.turned(180), *front)
        for number, (block, at) in enumerate(zip(running.blocks, places, strict=True), start=1):
            wheel = group.add(f"wheel {number}", block, at)
            bolts = Bolted(frame, wheel, block.joint(self.trolley.section.flange), at=at)
            group.join(f"wheel bolts {number}", bolts, Unloaded("the wheel blocks' maker sizes them"))
            group.offer(f"foot {number}", wheel["tread"])
        plates = tuple(frame[f"{beam} {end}"] for end in ("start", "end") for beam in SIDE_BEAMS)
        group.join("buffers", Buffered(running.buffer, plates), Unloaded("ordered for the trolley's energy"))
