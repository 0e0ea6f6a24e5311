"""The layout of the gear case. Its origin is the middle of the face that takes the clamp."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from machwright.elements.bearings import SHOULDER, BearingSeat
from machwright.elements.bolts import BoltedJoint, Pattern, centred
from machwright.elements.guards import Hood
from machwright.elements.stock import thickest_plate
from machwright.elements.welds import WELD_ROOM
from machwright.machines.pile_driver.eccentric_shaft import HOUSING_FIT, HalfShafts
from machwright.machines.pile_driver.gear_train import PINION_HOUSING_FIT, GearTrain
from machwright.model import Placement, Point
from machwright.sizing import round_up
from machwright.standards.fasteners import washer
from machwright.standards.materials import Material
from machwright.standards.threads import Thread, thread

# The machine is the same when turned half a turn about Z.
BOTH_WAYS = (Placement(), Placement.turned(180))
FRONT = -1
BACK = 1
# How far the rim reaches inwards over the walls.
RIM_LIP = 12
_GEAR_CLEARANCE = 25
_GUARD_GAP = 15


class Seats(NamedTuple):
    """Of an eccentric shaft at the front and at the back, and of a pinion shaft."""

    locating: BearingSeat
    floating: BearingSeat
    pinion: BearingSeat
    motor: BearingSeat


@dataclass(frozen=True)
class GearCase:
    """The front is towards −Y. `wall_inside` is a distance from the middle plane.

    The cover's fields are sized last. `cover_clear` is half the width of what stands on the lid.
    """

    train: GearTrain
    material: Material
    wall: float
    wall_inside: float
    base: float
    clamp_bolts: BoltedJoint
    cover_thread: Thread = field(default_factory=lambda: thread("M12"))
    cover_bolt_count: int = 8
    cover_clear: float = 0.0
    lid: float = 0.0

    @property
    def face(self) -> float:
        """The outer face of every boss."""
        return self.train.pinion_shaft.boss_face

    @property
    def wall_outside(self) -> float:
        return self.wall_inside + self.wall

    @property
    def inner_wall(self) -> float:
        """Only half shafts have them: as thick as the outer walls, where a boss has room for the welds."""
        main = self.train.eccentric_shaft
        room = main.bearing.width + 2 * SHOULDER - 2 * WELD_ROOM
        return thickest_plate(min(self.wall, room)) if isinstance(main, HalfShafts) else 0.0

    @cached_property
    def seats(self) -> Seats:
        main, drive = self.train.eccentric_shaft, self.train.pinion_shaft
        locating = BearingSeat(
            "Locating bearing",
            self.material,
            main.bearing,
            HOUSING_FIT,
            bearing_inner_face=main.outer_bearing.start,
            shaft_end=main.end,
            boss_inner_face=main.outer_bearing.start - SHOULDER,
            face=self.face,
            locating=True,
        )
        pinion = replace(
            locating,
            name="Pinion bearing",
            bearing=drive.bearing,
            fit=PINION_HOUSING_FIT,
            bearing_inner_face=drive.bearing_start,
            shaft_end=drive.closed_end,
            boss_inner_face=min(drive.bearing_start - SHOULDER, self.wall_inside - WELD_ROOM),
        )
        floating = replace(locating, name="Floating bearing", locating=False)
        motor = replace(pinion, name="Motor", locating=False, mounting=drive.motor.mounting)
        return Seats(locating, floating, pinion, motor)

    def axis(self, x: float, side: int) -> Placement:
        """A shaft's, from the middle plane outwards, with Y up."""
        return Placement.at((x, 0, self.axis_height), z=(0, side, 0), x=(-side, 0, 0))

    @cached_property
    def guard(self) -> Hood:
        drive, cap = self.train.pinion_shaft, self.seats.motor.flange.diameter
        depth = round_up(drive.motor_face + drive.motor.length - self.wall_outside + _GUARD_GAP, 5)
        return Hood("Motor guard", height=round_up(cap + 2 * _GUARD_GAP, 10), depth=depth, width=cap)

    @cached_property
    def wall_height(self) -> float:
        gears = (self.train.eccentric_shaft.gear, self.train.pinion_shaft.pinion)
        half = max(
            *(gear.tip_diameter / 2 + _GEAR_CLEARANCE for gear in gears),
            *(seat.flange.diameter / 2 + 3 * WELD_ROOM for seat in self.seats),
            self.guard.overall_height / 2 + WELD_ROOM,
        )
        return 2 * round_up(half, 5)

    @property
    def axis_height(self) -> float:
        return self.base + self.wall_height / 2

    @cached_property
    def end_inside(self) -> float:
        pinion = self.train.pinion_shaft.pinion.tip_diameter / 2 + _GEAR_CLEARANCE
        bosses = max(self.seats.pinion.boss_diameter, self.seats.motor.boss_diameter) / 2 + 2 * WELD_ROOM
        return round_up(self.train.pinion_station + max(pinion, bosses, self.guard.width / 2 - self.wall), 5)

    @property
    def end_outside(self) -> float:
        return self.end_inside + self.wall

    @property
    def rim(self) -> float:
        return round_up(1.5 * self.cover_thread.diameter + 4, 5) + 2

    @property
    def top(self) -> float:
        return self.base + self.wall_height + self.rim

    @property
    def bolt_lines(self) -> Point:
        """The x and the y of the rows of cover bolts: outside the walls and their welds."""
        beyond, side = WELD_ROOM + 0.75 * self.cover_thread.diameter, max(self.wall_outside, self.cover_clear)
        return round_up(self.end_outside + beyond, 5), round_up(side + beyond, 5)

    @property
    def rim_size(self) -> Point:
        edge = round_up(washer(self.cover_thread.diameter).outer_diameter / 2 + 8, 5)
        return 2 * (self.bolt_lines[0] + edge), 2 * (self.bolt_lines[1] + edge)

    @property
    def cover_bolt_pitches(self) -> tuple[tuple[int, float], tuple[int, float]]:
        """(count, pitch) along each side, and across each end."""
        along = 2 * (self.end_inside - RIM_LIP - 3 * self.cover_thread.diameter)
        across, half = 2 * self.wall_inside, self.cover_bolt_count // 2
        on_end = min(max(2, round(half * across / (along + across))), half - 2)
        return (half - on_end, along / (half - on_end - 1) // 2 * 2), (on_end, across / (on_end - 1) // 2 * 2)

    @cached_property
    def cover_bolts(self) -> BoltedJoint:
        (x, y), (along, across) = self.bolt_lines, self.cover_bolt_pitches
        sides = [(station, side * y) for side in (-1, 1) for station in centred(*along)]
        ends = [(end * x, station) for end in (-1, 1) for station in centred(*across)]
        pattern, steels = Pattern((*sides, *ends)), (self.material, self.material)
        return BoltedJoint(self.cover_thread, pattern, self.lid, head="hexagon on washer", materials=steels)
