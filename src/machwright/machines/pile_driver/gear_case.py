"""The layout of the gear case. Its origin is the middle of the face that takes the clamp."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from machwright.elements.bearings import SHOULDER, BearingSeat
from machwright.elements.bolts import BoltedJoint, Pattern, centred
from machwright.elements.guards import Hood
from machwright.elements.stock import thickest_plate
from machwright.elements.welds import WELD_ROOM
from machwright.machines.pile_driver.eccentric_shaft import HOUSING_FIT, HalfShafts
from machwright.machines.pile_driver.gear_train import PINION_HOUSING_FIT, GearTrain
from machwright.model import Placement
from machwright.sizing import round_up
from machwright.standards.fasteners import washer
from machwright.standards.materials import Material
from machwright.standards.threads import thread

FRONT = -1
BACK = 1
# How far the rim reaches inwards over the walls.
RIM_LIP = 12
_GEAR_CLEARANCE = 25
_GUARD_GAP = 15


def both_ways(place: Placement) -> tuple[Placement, Placement]:
    """The machine is the same when turned half a turn about Z."""
    return place, Placement.turned(180) @ place


class Seats(NamedTuple):
    """Of an eccentric shaft at the front and at the back, and of a pinion shaft."""

    locating: BearingSeat
    floating: BearingSeat
    pinion: BearingSeat
    motor: BearingSeat


def seats_of(train: GearTrain, steel: Material, wall: float) -> Seats:
    main, drive = train.eccentric_shaft, train.pinion_shaft
    start, face, inside = main.outer_bearing.start, drive.boss_face, main.wall_inside(wall)
    stations = start, main.end, start - SHOULDER, face
    locating = BearingSeat("Locating bearing", steel, main.bearing, HOUSING_FIT, *stations, locating=True)
    start = drive.bearing_start
    stations = start, drive.closed_end, min(start - SHOULDER, inside - WELD_ROOM), face
    pinion = BearingSeat("Pinion bearing", steel, drive.bearing, PINION_HOUSING_FIT, *stations, locating=True)
    floating = replace(locating, name="Floating bearing", locating=False)
    motor = replace(pinion, name="Motor", locating=False, mounting=drive.motor.mounting)
    return Seats(locating, floating, pinion, motor)


@dataclass(unsafe_hash=True)
class GearCase:
    """Its sizes, and the stations that follow, from its middle. The front is towards −Y.

    The cover's fields are sized last. `cover_clear` is half the width of what stands on the lid.
    """

    train: GearTrain
    material: Material
    seats: Seats
    wall: float
    clamp_bolts: BoltedJoint
    base: float = 0.0
    cover_thread: str = "M12"
    cover_bolt_count: int = 8
    cover_clear: float = 0.0
    lid: float = 0.0

    def __post_init__(self) -> None:
        main, drive, seats = self.train.eccentric_shaft, self.train.pinion_shaft, self.seats
        self.wall_inside = main.wall_inside(self.wall)
        self.wall_outside = self.wall_inside + self.wall
        # Only half shafts have them: as thick as the outer walls, where a boss has room for the welds.
        room = main.bearing.width + 2 * SHOULDER - 2 * WELD_ROOM
        self.inner_wall = thickest_plate(min(self.wall, room)) if isinstance(main, HalfShafts) else 0.0

        cap = seats.motor.flange.diameter
        depth = round_up(drive.motor_face + drive.motor.length - self.wall_outside + _GUARD_GAP, 5)
        self.guard = Hood("Motor guard", height=round_up(cap + 2 * _GUARD_GAP, 10), depth=depth, width=cap)

        gears = max(main.gear.tip_diameter, drive.pinion.tip_diameter) / 2 + _GEAR_CLEARANCE
        caps = max(seat.flange.diameter for seat in seats) / 2 + 3 * WELD_ROOM
        self.wall_height = 2 * round_up(max(gears, caps, self.guard.overall_height / 2 + WELD_ROOM), 5)
        self.axis_height = self.base + self.wall_height / 2

        pinion = drive.pinion.tip_diameter / 2 + _GEAR_CLEARANCE
        bosses = max(seats.pinion.boss_diameter, seats.motor.boss_diameter) / 2 + 2 * WELD_ROOM
        self.end_inside = round_up(self.train.pinion_station + max(pinion, bosses, cap / 2 - self.wall), 5)
        self.end_outside = self.end_inside + self.wall

        bolt = thread(self.cover_thread).diameter
        self.rim = round_up(1.5 * bolt + 4, 5) + 2
        self.top = self.base + self.wall_height + self.rim
        # The rows of cover bolts stand outside the walls and their welds.
        beyond = WELD_ROOM + 0.75 * bolt
        self.end_row = round_up(self.end_outside + beyond, 5)
        self.side_row = round_up(max(self.wall_outside, self.cover_clear) + beyond, 5)
        self.rim_edge = round_up(washer(bolt).outer_diameter / 2 + 8, 5)
        self.rim_size = 2 * (self.end_row + self.rim_edge), 2 * (self.side_row + self.rim_edge)
        # They spread evenly: (count, pitch) along each side, and across each end.
        along, across = 2 * (self.end_inside - RIM_LIP - 3 * bolt), 2 * self.wall_inside
        half = self.cover_bolt_count // 2
        on_end = min(max(2, round(half * across / (along + across))), half - 2)
        self.side_bolts = half - on_end, along / (half - on_end - 1) // 2 * 2
        self.end_bolts = on_end, across / (on_end - 1) // 2 * 2

    @property
    def cover_bolts(self) -> BoltedJoint:
        sides = [(x, side * self.side_row) for side in (-1, 1) for x in centred(*self.side_bolts)]
        ends = [(end * self.end_row, y) for end in (-1, 1) for y in centred(*self.end_bolts)]
        size, steels = thread(self.cover_thread), (self.material, self.material)
        return BoltedJoint(
            size, Pattern((*sides, *ends)), self.lid, head="hexagon on washer", materials=steels
        )

    def axis(self, x: float, side: int, start: float = 0.0) -> Placement:
        """A shaft's, from `start` outwards, with Y up."""
        return Placement.at((x, side * start, self.axis_height), z=(0, side, 0), x=(-side, 0, 0))
