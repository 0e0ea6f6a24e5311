"""The drive on its stand: a motor, V-belts, and the gearbox from which a cardan shaft runs to each exciter.

It stands at −Y. The motor lies beside the gearbox at −X, and the belts run behind both.
"""

import math
from dataclasses import dataclass

from machwright.calc.belts import BeltDrive
from machwright.elements import drives
from machwright.elements.bolts import Bolted
from machwright.elements.gears import Gearbox, gearbox_assembly
from machwright.elements.guards import Hood
from machwright.elements.stock import Section, in_side_view
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.faces import plates
from machwright.machines.stone_crusher.stand import Stand
from machwright.model import Assembly, Group, Placement, Profile, Vector, X, Y, Z, opposite

TURN = "turn"
_GUARD_BACK_THICKNESS = 6.0
_GUARD_FLOOR_THICKNESS = 3.0
_GUARD_THROAT = 3.0
# From the belt guard's back plate to the pulleys.
_PULLEY_GAP = 8.0
# From a pulley to its motor or gearbox: that gap, the plate, and room behind it for its screws.
INPUT_ROOM = _PULLEY_GAP + _GUARD_BACK_THICKNESS + 12.0


@dataclass(frozen=True)
class Drive:
    """`face` is the middle between the tips of the exciters' shafts."""

    face: Vector
    rails: drives.SlideRails
    belt: BeltDrive
    gearbox: Gearbox
    cardan: drives.Cardan

    @property
    def gearbox_at(self) -> Placement:
        x, y, z = self.face
        return Placement((x, y - self.cardan.length - self.gearbox.stub.length - self.gearbox.shoulder(1), z))

    @property
    def table_level(self) -> float:
        """The top of the stand's pads."""
        return self.face[2] + self.gearbox.foot_level

    @property
    def pulleys(self) -> tuple[Vector, Vector]:
        """The middle of the motor's and of the gearbox's, on their near faces."""
        x, y, z = self.gearbox_at.point((self.gearbox.stations[0], -self.gearbox.shoulder(-1), 0.0))
        level = self.table_level + self.rails.height + self.rails.motor.row.axis_height
        return (x - math.sqrt(self.belt.distance**2 - (level - z) ** 2), y, level), (x, y, z)

    @property
    def motor_at(self) -> Placement:
        x, y, _ = self.pulleys[0]
        return Placement((x, y + INPUT_ROOM, self.table_level + self.rails.height))

    @property
    def bearers(self) -> tuple[float, ...]:
        """The x of the stand's four: two under the rails, and two under the gearbox."""
        middle, foot = self.face[0], self.gearbox.foot_bolts.pattern.points[-1][0]
        left, right = (round(self.motor_at.origin[0] + x) for x in self.rails.supports)
        return left, right, middle - foot, middle + foot

    def stand(self, tube: Section) -> Stand:
        edges = self.pulleys[1][1] + _PULLEY_GAP + _GUARD_BACK_THICKNESS, self.face[1] + 40
        return Stand(tube, self.bearers, edges, self.table_level)

    def assembly(self, stand: Stand) -> Assembly:
        """Its ports are "output 1" and "output 2"."""
        drive, (belt_guard, guard_at) = Group("Drive"), self._belt_guard(stand)
        table = drive.add("stand", self._table(stand, belt_guard, guard_at))
        gearbox = drive.add("gearbox", gearbox_assembly(self.gearbox, TURN), self.gearbox_at)
        drive.join("gearbox bolts", Bolted(gearbox["foot"], table, ends="tapped through"))
        motor = drive.add("motor", self.rails.motor, self.motor_at)
        drive.join("rails", drives.OnRails(self.rails, motor, table))
        names = ("Motor pulley", "Gearbox pulley")
        drive.join("belts", drives.Belted(motor["shaft"], gearbox["input"], self.belt, names=names))
        belt_guard.mount(drive, "belt guard", guard_at, table)
        for name in ("output 1", "output 2"):
            drive.offer(name, gearbox[name])
        return drive.assembly()

    def cardan_guard(self, stand: Stand) -> tuple[Hood, Placement]:
        """It stands on the gearbox's pads, and ends just short of the weights' guard."""
        start = math.ceil(self.gearbox_at.origin[1] + self.gearbox.shoulder(1))
        span, width = stand.bearers[3] - stand.bearers[2], stand.edges[1] - start
        depth = self.cardan.flange / 2 + 60 - self.gearbox.foot_level
        hood = Hood("Cardan guard", span - Hood.SCREWS_OUTSIDE, depth, width)
        return hood, Placement.at((self.face[0], start + width / 2, self.table_level), x=Y)

    def _belt_guard(self, stand: Stand) -> tuple[Hood, Placement]:
        """Its lower screws pass under the stand's beam."""
        ((left, y, motor_z), (right, _, box_z)), belt = self.pulleys, self.belt
        small, large = (diameter / 2 + belt.profile.above + 20 for diameter in (belt.small, belt.large))
        low = math.floor(min(motor_z - small, box_z - large, stand.tube_level - stand.tube.width / 2 + 10))
        high = math.ceil(max(motor_z + small, box_z + large))
        start, end = math.floor(left - small - self.rails.out), math.ceil(right + large)
        depth = max(drives.pulley_width(belt.profile, belt.count), self.rails.motor.row.shaft_length)
        place = Placement.at(((start + end) / 2, y + _PULLEY_GAP, (low + high) / 2), z=opposite(Y), x=X)
        return Hood("Belt guard", high - low, depth + _PULLEY_GAP + 15, end - start, end_plates=True), place

    def _table(self, stand: Stand, guard: Hood, guard_at: Placement) -> Assembly:
        """The stand, with a floor under the cardan shafts and a back for the belts' guard."""
        table, make = stand.group(), plates()
        (*_, left, right), (back, front), width = stand.bearers, stand.edges, stand.tube.width
        size = (right - left - width, front - back - 2 * width)
        middle = Placement(((left + right) / 2, (back + front) / 2, stand.tube_level))
        floor = table.add("guard floor", make.rectangle("Guard floor", *size, _GUARD_FLOOR_THICKNESS), middle)
        bearers = [table["bearer 3"], table["bearer 4"]]
        table.join("guard floor welds", Welded(floor, bearers, _GUARD_THROAT, side=opposite(Z)), BY_RULE)

        place = in_side_view(back) @ Placement((guard_at.origin[0], guard_at.origin[2], 0.0))
        (x, z, _), (box_x, box_z, _) = map(place.inverse().point, self.pulleys)
        travel = (round(x - self.rails.out), z), (round(x + self.rails.back), z)
        slot = Profile.slot(*travel, self.rails.motor.row.shaft_diameter + 20)
        openings = slot, Profile.circle(self.gearbox.pulley_bore + 15, (box_x, box_z))
        outline = Profile.rectangle(guard.width, guard.overall_height)
        sheet = make("Guard back", outline, _GUARD_BACK_THICKNESS, cutouts=openings)
        plate = table.add("guard back", sheet, place)
        table.join("guard back welds", Welded(plate, table["beam 1"], _GUARD_THROAT, side=Z), BY_RULE)
        return table.assembly()
