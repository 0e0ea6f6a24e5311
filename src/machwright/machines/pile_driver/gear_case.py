"""The welded gear case. Its origin is the middle of the face that takes the clamp."""

from dataclasses import dataclass, replace
from functools import cached_property

from machwright.elements.bearings.seats import SHOULDER, BearingSeat
from machwright.elements.bolts.joint import BoltedJoint, Pattern, centred
from machwright.elements.bolts.plug import plug_holes
from machwright.elements.guards.hood import Hood
from machwright.elements.stock import colours
from machwright.elements.stock.plate import FACING, PlateMaker
from machwright.elements.welds.weldment import (
    WELD_ROOM,
    butt,
    fillet,
    fillet_throat,
    ring_seam,
    seams_in,
    weldment,
)
from machwright.machines.pile_driver import eccentric_shaft, pinion_shaft
from machwright.machines.pile_driver.gear_train import GearTrain
from machwright.machines.pile_driver.half_shafts import HalfShafts
from machwright.machines.pile_driver.inner_walls import InnerWalls
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import CuttingPlane, Feature, MachinedFace, Note, after_welding
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.model.profile import Point, Profile
from machwright.sizing.chooser import round_up
from machwright.standards.fasteners import washer
from machwright.standards.materials import Material
from machwright.standards.threads import Thread

# The case is the same when turned half a turn about Z.
BOTH_WAYS = (Placement(), Placement.turned(180))
_GEAR_CLEARANCE = 25
_RIM_LIP = 12
_GUARD_GAP = 15


@dataclass(frozen=True)
class GearCase:
    """The front is towards −Y. `wall_inside` is a distance from the middle plane."""

    train: GearTrain
    material: Material
    wall: float
    wall_inside: float
    base: float
    clamp_bolts: BoltedJoint
    cover_thread: Thread
    cover_bolt_count: int
    # The half width of what stands on the cover, which its bolts must clear.
    cover_clear: float = 0.0

    @property
    def face(self) -> float:
        """The outer face of every boss."""
        return self.train.pinion_shaft.boss_face

    @property
    def wall_outside(self) -> float:
        return self.wall_inside + self.wall

    @cached_property
    def seats(self) -> list[tuple[BearingSeat, float, int]]:
        """Each seat, with its x and its side: −1 at the front, 1 at the back."""
        rotor, drive = self.train.eccentric_shaft, self.train.pinion_shaft
        locating = BearingSeat(
            "Locating bearing",
            self.material,
            rotor.bearing,
            eccentric_shaft.HOUSING_FIT,
            rotor.bearing_inner_face,
            rotor.end,
            rotor.bearing_inner_face - SHOULDER,
            self.face,
            locating=True,
        )
        closed = BearingSeat(
            "Pinion bearing",
            self.material,
            drive.bearing,
            pinion_shaft.HOUSING_FIT,
            drive.bearing_inner_face,
            drive.closed_end,
            min(drive.bearing_inner_face - SHOULDER, self.wall_inside - WELD_ROOM),
            self.face,
            locating=True,
        )
        floating = replace(locating, name="Floating bearing", locating=False)
        motor = replace(closed, name="Motor", locating=False, mounting=drive.motor.mounting)
        seats = [
            (seat, x, side)
            for seat, side in ((locating, -1), (floating, 1))
            for x in self.train.eccentric_stations
        ]
        for end in (1, -1):
            x = end * self.train.pinion_station
            seats += [(closed, x, end), (motor, x, -end)]
        return seats

    @cached_property
    def inner_walls(self) -> InnerWalls | None:
        rotor = self.train.eccentric_shaft
        if not isinstance(rotor, HalfShafts):
            return None
        return InnerWalls(
            self.train, rotor, self.seats[0][0], self.wall, self.end_inside, self.base, self.wall_height
        )

    def seat_frame(self, x: float, side: int) -> Placement:
        return Placement.at((x, 0, self.axis_height), z=(0, side, 0), x=(-side, 0, 0))

    @property
    def motor_seat(self) -> BearingSeat:
        return self.seats[-1][0]

    @cached_property
    def guard(self) -> Hood:
        drive, cap = self.train.pinion_shaft, self.motor_seat.flange.diameter
        depth = round_up(drive.motor_face + drive.motor.length - self.wall_outside + _GUARD_GAP, 5)
        return Hood("Motor guard", height=round_up(cap + 2 * _GUARD_GAP, 10), depth=depth, width=cap)

    @property
    def guard_frame(self) -> Placement:
        """On the front wall, about the motor."""
        return Placement.at((self.train.pinion_station, -self.wall_outside, self.axis_height), z=opposite(Y))

    @cached_property
    def wall_height(self) -> float:
        gears = (self.train.eccentric_shaft.gear, self.train.pinion_shaft.pinion)
        half = max(
            *(gear.tip_diameter / 2 + _GEAR_CLEARANCE for gear in gears),
            *(seat.flange.diameter / 2 + 3 * WELD_ROOM for seat, _, _ in self.seats),
            self.guard.overall_height / 2 + WELD_ROOM,
        )
        return 2 * round_up(half, 5)

    @property
    def axis_height(self) -> float:
        return self.base + self.wall_height / 2

    @cached_property
    def end_inside(self) -> float:
        pinion = self.train.pinion_shaft.pinion.tip_diameter / 2 + _GEAR_CLEARANCE
        bosses = max(seat.boss_diameter / 2 for seat, _, _ in self.seats[-2:]) + 2 * WELD_ROOM
        return round_up(self.train.pinion_station + max(pinion, bosses, self.guard.width / 2 - self.wall), 5)

    @property
    def wall_end(self) -> float:
        return self.end_inside + self.wall + WELD_ROOM

    @property
    def rim(self) -> float:
        return round_up(1.5 * self.cover_thread.diameter + 4, 5) + 2

    @property
    def top(self) -> float:
        return self.base + self.wall_height + self.rim

    @property
    def bolt_lines(self) -> Point:
        """The x and the y of the rows of cover bolts: outside the walls and their welds."""
        beyond = WELD_ROOM + 0.75 * self.cover_thread.diameter
        return round_up(self.end_inside + self.wall + beyond, 5), round_up(
            max(self.wall_outside, self.cover_clear) + beyond, 5
        )

    @property
    def rim_size(self) -> Point:
        edge = round_up(washer(self.cover_thread.diameter).outer_diameter / 2 + 8, 5)
        return 2 * (self.bolt_lines[0] + edge), 2 * (self.bolt_lines[1] + edge)

    @property
    def cover_bolt_pitches(self) -> tuple[tuple[int, float], tuple[int, float]]:
        """(count, pitch) along each side, and across each end."""
        along, across = (
            2 * (self.end_inside - _RIM_LIP - 3 * self.cover_thread.diameter),
            2 * self.wall_inside,
        )
        half = self.cover_bolt_count // 2
        on_end = min(max(2, round(half * across / (along + across))), half - 2)
        return (half - on_end, along / (half - on_end - 1) // 2 * 2), (on_end, across / (on_end - 1) // 2 * 2)

    @property
    def cover_pattern(self) -> Pattern:
        (x, y), (along, across) = self.bolt_lines, self.cover_bolt_pitches
        sides = [(station, side * y) for side in (-1, 1) for station in centred(*along)]
        return Pattern((*sides, *((end * x, station) for end in (-1, 1) for station in centred(*across))))

    @property
    def plug_frames(self) -> list[Placement]:
        """On the outside of one end wall: drain, oil level and filler."""
        dip = self.axis_height - self.train.eccentric_shaft.gear.root_diameter / 2 + 10
        aside = round(self.train.eccentric_shaft.eccentric_middle) if self.inner_walls else 60
        spots = ((-aside, self.base + 2 * WELD_ROOM + 5), (aside, round(dip)), (0, self.top - self.rim - 60))
        return [Placement.at((self.end_inside + self.wall, y, z), z=X) for y, z in spots]

    def weldment(self, cover_joint: BoltedJoint) -> Assembly:
        base = self._base_plate()
        walls, ends, (side_rims, end_rims) = self._side_walls(), self._end_walls(), self._rims(cover_joint)
        bosses = [
            Instance(seat.boss.item, self.seat_frame(x, side) @ seat.boss.placement)
            for seat, x, side in self.seats
        ]
        low, high, throat = self.base, self.base + self.wall_height, fillet_throat(self.wall, self.rim)
        x, y, end, inside = self.wall_end, self.wall_outside, self.end_inside + self.wall, self.wall_inside
        features: list[Feature] = [
            butt(walls[0], base, self.wall, seams_in(BOTH_WAYS, ((-x, -y, low), (x, -y, low)))),
            fillet(ends[0], base, throat, seams_in(BOTH_WAYS, ((end, -inside, low), (end, inside, low)))),
            fillet(
                ends[0],
                walls[0],
                throat,
                seams_in(BOTH_WAYS, *(((end, s, low), (end, s, high)) for s in (-inside, inside))),
            ),
            fillet(side_rims[0], walls[0], throat, seams_in(BOTH_WAYS, ((-x, -y, high), (x, -y, high)))),
            fillet(
                end_rims[0], ends[0], throat, seams_in(BOTH_WAYS, ((end, -inside, high), (end, inside, high)))
            ),
        ]
        joint_x, lip, edge = self.end_inside - _RIM_LIP, inside - _RIM_LIP, self.rim_size[1] / 2
        joints = (((joint_x, side * lip, self.top), (joint_x, side * edge, self.top)) for side in (-1, 1))
        features.append(butt(side_rims[0], end_rims[0], self.rim, seams_in(BOTH_WAYS, *joints)))
        for seat in dict.fromkeys(seat for seat, _, _ in self.seats):
            frames = [
                self.seat_frame(at, side) @ Placement.along_z(y)
                for one, at, side in self.seats
                if one == seat
            ]
            features.append(
                butt(
                    seat.boss, walls[0], self.wall, [ring_seam(frame, seat.boss_diameter) for frame in frames]
                )
            )
        features += [
            MachinedFace(points=((0, 0, 0),), normal=opposite(Z), finish=3.2),
            MachinedFace(points=((0, -y, self.top), (end, 0, self.top)), normal=Z, finish=1.6),
            *(self._boss_faces(side) for side in (-1, 1)),
            CuttingPlane(origin=(0, 0, self.axis_height), normal=Z),
            Note(text="All welds oil-tight. Stress relieve before machining."),
            Note(text="Bore the bosses of each shaft in one setting; centre distances +0.05/0."),
        ]
        pieces = [base, *walls, *ends, *bosses, *side_rims, *end_rims]
        if self.inner_walls:
            pieces += self.inner_walls.pieces
            features += self.inner_walls.features(base, ends[0])
        return weldment("Gear case", pieces, features)

    def _boss_faces(self, side: int) -> MachinedFace:
        points = tuple(
            (x, side * self.face, self.axis_height + seat.boss_diameter / 2 - 2)
            for seat, x, at in self.seats
            if at == side
        )
        return MachinedFace(points=points, normal=(0, side, 0), finish=1.6)

    @property
    def _plate(self) -> PlateMaker:
        return PlateMaker(self.material, colours.PAINT)

    def _base_plate(self) -> Instance:
        outline = Profile.rectangle(2 * (self.wall_end + WELD_ROOM), 2 * (self.wall_outside + WELD_ROOM))
        holes = self.clamp_bolts.far_holes(Placement.along_z(0, flipped=True))
        return Instance(self._plate("Base plate", outline, self.base, after_welding(holes), allowance=FACING))

    def _side_walls(self) -> list[Instance]:
        frame = Placement.at((0, -self.wall_inside, self.axis_height), z=opposite(Y))
        openings = tuple(
            Profile.circle(seat.boss_diameter, (x, 0)) for seat, x, side in self.seats if side < 0
        )
        holes = self.guard.joint.far_holes(frame.inverse() @ self.guard_frame, through=self.wall)
        outline = Profile.rectangle(2 * self.wall_end, self.wall_height)
        wall = self._plate("Side wall", outline, self.wall, after_welding(holes), cutouts=openings)
        return [Instance(wall, way @ frame) for way in BOTH_WAYS]

    def _end_walls(self) -> list[Instance]:
        frame = Placement.at((self.end_inside, 0, self.axis_height), z=X)
        outline = Profile.rectangle(2 * self.wall_inside, self.wall_height)
        holes = plug_holes([frame.inverse() @ plug for plug in self.plug_frames], self.wall)
        return [
            Instance(self._plate("End wall with plugs", outline, self.wall, after_welding(holes)), frame),
            Instance(self._plate("End wall", outline, self.wall), BOTH_WAYS[1] @ frame),
        ]

    def _rims(self, cover_joint: BoltedJoint) -> list[list[Instance]]:
        """Two strips along the sides, between two across the ends."""
        (length, width), (bolt_x, bolt_y) = self.rim_size, self.bolt_lines
        x, y = self.end_inside - _RIM_LIP, self.wall_inside - _RIM_LIP
        points = cover_joint.pattern.points
        strips = (
            (
                "Side rim",
                Profile.rectangle(2 * x, width / 2 - y, (0, (width / 2 + y) / 2)),
                [p for p in points if p[1] == bolt_y],
            ),
            (
                "End rim",
                Profile.rectangle(length / 2 - x, width, ((length / 2 + x) / 2, 0)),
                [p for p in points if p[0] == bolt_x],
            ),
        )
        rims = []
        for name, outline, own in strips:
            joint = replace(cover_joint, pattern=Pattern(tuple(own)))
            holes = joint.far_holes(Placement.along_z(self.rim), through=self.rim)
            strip = self._plate(name, outline, self.rim, after_welding(holes), allowance=FACING)
            rims.append([Instance(strip, way @ Placement.along_z(self.top - self.rim)) for way in BOTH_WAYS])
        return rims
