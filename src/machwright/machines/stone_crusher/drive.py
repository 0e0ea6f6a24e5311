"""The drive on its stand: a motor, V-belts, the gearbox, and a cardan shaft to each exciter.

It stands at −Y. The motor lies beside the gearbox at −X, and the belts run behind both.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.calc.belts import FITTING, TENSIONING, BeltDrive
from machwright.calc.frame import Frame, FrameMember, Node
from machwright.elements.drives.belt_drive import Pulley, belts, pulley, pulley_width
from machwright.elements.drives.cardan import Cardan
from machwright.elements.drives.foot_motor import SlidingMotor
from machwright.elements.frames.frame import welded_frame
from machwright.elements.gears.gearbox import Gearbox, Role
from machwright.elements.guards.hood import Hood
from machwright.elements.stock import colours
from machwright.elements.stock.plate import FACING, PlateMaker
from machwright.machines.stone_crusher.faces import STEEL, in_side_view
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import MachinedFace, Weld
from machwright.model.placement import Placement, Vector, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import round_up
from machwright.standards.materials import material
from machwright.standards.motors import MotorRow
from machwright.standards.sections import Section

TURN = "turn"
VIBRATING = "Vibrating frame"
# The belt guard's back plate, the gap before the pulleys, and that behind the plate for its screws.
_BACK, _BEFORE, _BEHIND = 6.0, 8.0, 12.0
INPUT_ROOM = _BACK + _BEFORE + _BEHIND
_PAD, _SOLE, _FLOOR_SHEET = 30.0, 15.0, 3.0


def sliding_motor(row: MotorRow, length: float) -> SlidingMotor:
    return SlidingMotor(row, round_up(TENSIONING * length, 5), round_up(FITTING * length, 5))


@dataclass(frozen=True)
class Drive:
    """`face` is the middle between the exciters' cardan flanges, on their faces. The stand is of `tube`."""

    face: Vector
    motor_row: MotorRow
    belt: BeltDrive
    gearbox: Gearbox
    cardan: Cardan
    tube: Section

    @property
    def motor(self) -> SlidingMotor:
        return sliding_motor(self.motor_row, self.belt.length)

    @property
    def gearbox_at(self) -> Placement:
        x, y, z = self.face
        return Placement((x, y - self.cardan.length - self.gearbox.stub.length - self.gearbox.shoulder(1), z))

    @property
    def table_level(self) -> float:
        """The top of the stand's pads."""
        return self.face[2] + self.gearbox.foot_level

    @property
    def large_centre(self) -> Vector:
        """On the pulley's near face."""
        return self.gearbox_at.point((self.gearbox.stations[0], -self.gearbox.shoulder(-1), 0.0))

    @property
    def small_centre(self) -> Vector:
        x, y, z = self.large_centre
        level = self.table_level + self.motor.axis_height
        return (x - math.sqrt(self.belt.distance**2 - (level - z) ** 2), y, level)

    @property
    def motor_at(self) -> Placement:
        x, y, _ = self.small_centre
        return Placement((x, y + INPUT_ROOM, self.table_level))

    @property
    def pulleys(self) -> tuple[Pulley, Pulley]:
        return (
            pulley("Motor pulley", self.belt, self.belt.small, self.motor_row.shaft_diameter),
            pulley("Gearbox pulley", self.belt, self.belt.large, self.gearbox.pulley_bore),
        )

    @property
    def extras(self) -> dict[Role, tuple[Instance, ...]]:
        """What sits on the gearbox's stubs."""
        box = self.gearbox
        output = within(
            Placement.along_z(box.shoulder(1)), self.cardan.end(box.stub.diameter, box.stub.length)
        )
        driven = Instance(self.pulleys[1], Placement.along_z(-box.shoulder(-1), flipped=True))
        return {"input": (driven, *output), "output": tuple(output)}

    @property
    def bearers(self) -> list[float]:
        """The x of the stand's four cross members: two under the rails, and two under the gearbox."""
        foot = self.gearbox.to_stand.joint.pattern.points[-1][0]
        return [
            *(round(self.motor_at.origin[0] + x) for x in self.motor.supports),
            self.face[0] - foot,
            self.face[0] + foot,
        ]

    @property
    def edges(self) -> tuple[float, float]:
        """The y of the stand's outer faces."""
        return self.large_centre[1] + _BEFORE + _BACK, self.face[1] + 40

    @cached_property
    def frame(self) -> Frame:
        half, xs = self.tube.width / 2, self.bearers
        top, ys = (
            self.table_level - _PAD - half,
            {"back": self.edges[0] + half, "front": self.edges[1] - half},
        )
        levels = {"floor": _SOLE, "brace": round(top / 3), "top": top}
        nodes = [
            Node(f"{index} {row} top", (x, y, top)) for index, x in enumerate(xs) for row, y in ys.items()
        ]
        nodes += [
            Node(f"{index} {row} {level}", (xs[index], y, levels[level]))
            for index in (0, 3)
            for row, y in ys.items()
            for level in ("floor", "brace")
        ]
        bars = [(f"Beam, {row}", f"0 {row} top", f"3 {row} top") for row in ys]
        bars += [(f"Bearer, {index}", f"{index} back top", f"{index} front top") for index in range(4)]
        bars += [
            (f"Leg, {index} {row}", f"{index} {row} floor", f"{index} {row} top")
            for index in (0, 3)
            for row in ys
        ]
        bars += [(f"Long brace, {row}", f"0 {row} brace", f"3 {row} brace") for row in ys]
        bars += [(f"Short brace, {index}", f"{index} back brace", f"{index} front brace") for index in (0, 3)]
        members = (
            FrameMember(*bar, self.tube, material(STEEL), label=bar[0].partition(",")[0]) for bar in bars
        )
        return Frame(tuple(nodes), tuple(members))

    @property
    def feet(self) -> list[Vector]:
        return [node.at for node in self.frame.nodes if node.name.endswith("floor")]

    def instances(self) -> list[Instance]:
        box, (small, large) = self.gearbox, (self.small_centre, self.large_centre)
        along = (large[0] - small[0], 0.0, large[2] - small[2])
        joint_y = box.shoulder(1) + box.stub.length + self.cardan.yoke_reach
        (belt_guard, belt_at), (cardan_guard, cardan_at) = self._belt_guard, self._cardan_guard
        motor = (
            *self.motor.instances(),
            Instance(
                self.pulleys[0], Placement.at((0.0, -INPUT_ROOM, self.motor.axis_height), z=opposite(Y), x=Z)
            ),
        )
        return [
            Instance(self._stand()),
            Instance(box.assembly(TURN, self.extras), self.gearbox_at),
            *within(self.gearbox_at, box.to_stand.fasteners),
            Instance(Assembly("Motor on its rails", motor), self.motor_at),
            *within(Placement.at(small, z=opposite(Y), x=along), belts(self.belt)),
            *(
                self.cardan.middle(
                    f"cardan {index}", self.gearbox_at @ Placement.at((x, joint_y, 0.0), z=Y), VIBRATING
                )
                for index, x in enumerate((box.stations[0], box.stations[-1]), start=1)
            ),
            *within(belt_at, belt_guard.closed()),
            *within(cardan_at, cardan_guard.instances()),
        ]

    @property
    def _belt_guard(self) -> tuple[Hood, Placement]:
        """Its lower screws pass under the stand's beam."""
        (left, y, motor_z), (right, _, box_z) = self.small_centre, self.large_centre
        small, large = (each.diameter / 2 + 20 for each in self.pulleys)
        low = math.floor(min(motor_z - small, box_z - large, self.table_level - _PAD - self.tube.width + 10))
        high = math.ceil(max(motor_z + small, box_z + large))
        start, end = math.floor(left - small - self.motor.out), math.ceil(right + large)
        depth = (
            max(pulley_width(self.belt.profile, self.belt.count), self.motor_row.shaft_length) + _BEFORE + 15
        )
        place = Placement.at(((start + end) / 2, y + _BEFORE, (low + high) / 2), z=opposite(Y), x=X)
        return Hood("Belt guard", high - low, depth, end - start), place

    @property
    def _cardan_guard(self) -> tuple[Hood, Placement]:
        """It stands on the gearbox's pads, and ends just short of the weights' guard."""
        start = math.ceil(self.gearbox_at.origin[1] + self.gearbox.shoulder(1))
        span, width = self.bearers[3] - self.bearers[2], self.edges[1] - start
        depth = self.cardan.flange / 2 + 60 - self.gearbox.foot_level
        hood = Hood("Cardan guard", span - Hood.SCREWS_OUTSIDE, depth, width)
        return hood, Placement.at((self.face[0], start + width / 2, self.table_level), x=Y)

    def _stand(self) -> Assembly:
        make, width, (back, front) = (
            PlateMaker(material(STEEL), colours.DARK_PAINT),
            self.tube.width,
            self.edges,
        )
        (belt_guard, belt_at), (cardan_guard, cardan_at) = self._belt_guard, self._cardan_guard
        rails, box = self.motor.to_stand, self.gearbox.to_stand
        boltings = [
            rails.joint.at(*(self.motor_at @ frame for frame in rails.frames)),
            box.joint.at(self.gearbox_at @ box.frames[0]),
            cardan_guard.joint.at(cardan_at),
        ]
        flat, under = width / 2 - self.tube.toe_radius, self.table_level - _PAD
        pieces, seams = [], []
        for x, name in zip(self.bearers, ("Rail pad", "Rail pad", "Gearbox pad", "Gearbox pad"), strict=True):
            place = Placement((x, (back + front) / 2, under))
            near = (
                each.far(place, through=_PAD).only(lambda entry: abs(entry[0]) < width / 2)
                for each in boltings
            )
            pad = make(
                name,
                Profile.rectangle(2 * flat - 10, front - back),
                _PAD,
                *(each for each in near if each.entries),
                allowance=FACING,
            )
            pieces.append(Instance(pad, place))
            seams += [
                ((x + side * (flat - 5), back + width, under), (x + side * (flat - 5), front - width, under))
                for side in (-1, 1)
            ]
        sole = make(
            "Sole",
            Profile.rectangle(width + 120, width + 20),
            _SOLE,
            cutouts=tuple(Profile.circle(22, (x, 0)) for x in (-width / 2 - 35, width / 2 + 35)),
        )
        pieces += [Instance(sole, Placement((x, y, 0.0))) for x, y, _ in self.feet]
        around = [(i * width / 2, j * width / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]
        left, right, level = self.bearers[2] + width / 2, self.bearers[3] - width / 2, under - width / 2
        floor = make("Guard floor", Profile.rectangle(right - left, front - back - 2 * width), _FLOOR_SHEET)
        pieces.append(Instance(floor, Placement(((left + right) / 2, (back + front) / 2, level))))
        place = in_side_view(back) @ Placement((belt_at.origin[0], belt_at.origin[2], 0.0))
        (x, z, _), (box_x, box_z, _) = (
            place.inverse().point(centre) for centre in (self.small_centre, self.large_centre)
        )
        openings = (
            Profile.slot(
                (round(x - self.motor.out), z),
                (round(x + self.motor.back), z),
                self.motor_row.shaft_diameter + 20,
            ),
            Profile.circle(self.gearbox.pulley_bore + 15, (box_x, box_z)),
        )
        outline = Profile.rectangle(belt_guard.width, belt_guard.overall_height)
        screws = belt_guard.joint.at(belt_at).far(place, through=_BACK)
        pieces.append(Instance(make("Guard back", outline, _BACK, screws, cutouts=openings), place))
        ends = (
            max(self.bearers[0], place.origin[0] - belt_guard.width / 2),
            place.origin[0] + belt_guard.width / 2,
        )
        features = [
            Weld(joins=("Rail pad", "Bearer"), seams=tuple(seams[:4]), size=4),
            Weld(joins=("Gearbox pad", "Bearer"), seams=tuple(seams[4:]), size=4),
            Weld(
                joins=("Leg", "Sole"),
                seams=tuple(tuple((x + i, y + j, z) for i, j in around) for x, y, z in self.feet),
                size=4,
                all_round=True,
            ),
            Weld(
                joins=("Guard floor", "Bearer"),
                seams=tuple(((x, back + width, level), (x, front - width, level)) for x in (left, right)),
                size=3,
            ),
            Weld(
                joins=("Guard back", "Beam"),
                seams=(tuple((x, back, under - self.tube.toe_radius) for x in ends),),
                size=3,
            ),
            MachinedFace(
                points=tuple((x, (back + front) / 2, self.table_level) for x in self.bearers),
                normal=Z,
                finish=6.3,
            ),
        ]
        return welded_frame(
            "Drive stand", self.frame, colour=colours.DARK_PAINT, pieces=pieces, features=features
        )
