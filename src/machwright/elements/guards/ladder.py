"""A fixed ladder with a safety cage, with the sizes of EN ISO 14122-4."""

from dataclasses import dataclass

from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.frames.frame import welded_frame
from machwright.elements.guards import railing
from machwright.elements.stock.bent_sheet import BentSheet
from machwright.elements.stock.colours import DARK_PAINT
from machwright.elements.stock.member import Member
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Distance, Weld
from machwright.model.placement import Placement, Vector, X, Y
from machwright.standards.materials import Material
from machwright.standards.sections import section
from machwright.standards.threads import thread

STILE, RUNG, ARM = "SHS 50x3", "SHS 30x2.5", "SHS 70x4"
# Between the stiles' axes.
WIDTH = 500.0
_STRAP = "FL 40x5"
_RUNG_PITCH, _HOOP_PITCH = 300.0, 1000.0
_CAGE, _CAGE_FROM = 700.0, 2400.0
_HOOP = (50.0, 5.0)
_PLATE, _PLATE_MARGIN, _BOLT_ROWS = 12.0, 20.0, 130.0


@dataclass(frozen=True)
class Ladder:
    """The rungs run along Y about the Z axis, up from the floor to `landing`. The climber is on +X.

    At each of `levels` an arm runs along Y, `stand_off` behind the rungs, to a flange `wall` thick at
    y = −`reach`, where its bolts are `bolt_gauge` apart.
    """

    landing: float
    levels: tuple[float, ...]
    stand_off: float
    reach: float
    wall: float
    bolt_gauge: float
    steel: Material

    @property
    def joint(self) -> BoltedJoint:
        return BoltedJoint(
            thread("M12"), Pattern.grid(2, 2, (self.bolt_gauge, _BOLT_ROWS)), _PLATE, self.wall
        )

    @property
    def joint_frames(self) -> list[Placement]:
        return [Placement.at((-self.stand_off, -self.reach, z), z=Y, x=X) for z in self.levels]

    @property
    def rungs(self) -> list[float]:
        """The axis of each; the tread of the last is level with the landing."""
        return [z - section(RUNG).height / 2 for z in railing.spread(0, self.landing, _RUNG_PITCH)[1:]]

    def weldment(self) -> Assembly:
        holes = {
            (f"Arm {index}", 0): [self.joint.clearance_holes(at)]
            for index, at in enumerate(self.joint_frames)
        }
        pieces, welds = self._cage()
        pitch = Distance(start=(0.0, 0.0, self.rungs[0]), end=(0.0, 0.0, self.rungs[1]))
        return welded_frame(
            "Ladder",
            self._frame(),
            colour=DARK_PAINT,
            plate_holes=holes,
            pieces=pieces,
            features=[*welds, pitch],
        )

    def _frame(self) -> Frame:
        nodes: dict[Vector, str] = {}
        members: list[FrameMember] = []

        def bar(
            name: str, size: str, start: Vector, end: Vector, ends: tuple[End, End] = (End(), End())
        ) -> None:
            first, last = (nodes.setdefault(at, f"node {len(nodes)}") for at in (start, end))
            members.append(FrameMember(name, first, last, section(size), self.steel, ends=ends))

        sides, back = (-WIDTH / 2, WIDTH / 2), -self.stand_off
        cap = End(plate=EndPlate(3))
        for index, y in enumerate(sides):
            top = self.landing + railing.HEIGHT
            bar(f"Stile {index}", STILE, (0.0, y, round(self.rungs[0] - 100)), (0.0, y, top), (End(), cap))
        for index, z in enumerate(self.rungs):
            bar(f"Rung {index}", RUNG, (0.0, sides[0], z), (0.0, sides[1], z))
        size = (self.bolt_gauge + 2 * _PLATE_MARGIN, _BOLT_ROWS + 2 * _PLATE_MARGIN)
        foot = End(plate=EndPlate(_PLATE, size, "Arm plate"))
        for index, z in enumerate(self.levels):
            bar(f"Arm {index}", ARM, (back, -self.reach, z), (back, sides[1] + 40, z), (foot, cap))
            for side, y in enumerate(sides):
                bar(f"Stand-off {2 * index + side}", STILE, (back, y, z), (0.0, y, z))
        return Frame(tuple(Node(name, at) for at, name in nodes.items()), tuple(members))

    def _cage(self) -> tuple[list[Instance], list[Weld]]:
        (height, thickness), stile, strap = _HOOP, section(STILE).width, section(_STRAP)
        neck, side, front = (WIDTH + stile + thickness) / 2, (_CAGE + thickness) / 2, _CAGE + thickness / 2
        half = [(-15.0, neck), (60.0, neck), (60.0, side), (front, side)]
        hoop = BentSheet(
            name="Hoop",
            material=self.steel,
            colour=DARK_PAINT,
            path=(*half, *((x, -y) for x, y in reversed(half))),
            thickness=thickness,
            width=height,
        )
        levels = railing.spread(_CAGE_FROM, self.landing + railing.HEIGHT - 20 - height, _HOOP_PITCH)
        length = levels[-1] + height - levels[0]
        bar = Member(name="Cage bar", material=self.steel, colour=DARK_PAINT, section=strap, length=length)
        # Where each bar lies on the hoops, and the way into the cage.
        seats = [Placement.at((_CAGE, y, 0.0), x=(-1.0, 0.0, 0.0)) for y in (-270.0, 0.0, 270.0)]
        seats += [Placement.at((_CAGE / 2 + 30, way * _CAGE / 2, 0.0), x=(0.0, -way, 0.0)) for way in (-1, 1)]
        pieces = [Instance(hoop, Placement.along_z(z)) for z in levels]
        pieces += [Instance(bar, seat @ Placement((strap.width / 2, 0.0, levels[0]))) for seat in seats]
        on_bars = tuple(
            (seat.point((0.0, strap.height / 2, z)), seat.point((0.0, strap.height / 2, z + height)))
            for seat in seats
            for z in levels
        )
        on_stiles = tuple(
            ((-15.0, y, z), (-15.0, y, z + height))
            for y in (-(WIDTH + stile) / 2, (WIDTH + stile) / 2)
            for z in levels
        )
        return pieces, [
            Weld(joins=(bar.name, hoop.name), seams=on_bars, size=3, both_sides=True),
            Weld(joins=(hoop.name, "Stile"), seams=on_stiles, size=3, both_sides=True),
        ]
