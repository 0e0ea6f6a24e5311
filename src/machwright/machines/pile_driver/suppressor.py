"""The suppressor's layout: isolators between the vibrating cover and the hanging upper housing."""

from dataclasses import dataclass

from machwright.elements.bolts import BoltedJoint, Pattern, centred
from machwright.elements.pins import PinJoint, WeldedIn
from machwright.elements.springs import Isolator, IsolatorBank
from machwright.elements.welds import WELD_ROOM, fillet_throat
from machwright.model import Placement, Profile, X, Y, opposite
from machwright.sizing import round_up
from machwright.standards.materials import Material
from machwright.standards.threads import thread

PIN_STEEL = "S355J2"
WEB = 20.0
# Between two columns: room for a hand hole, through which the bolts are reached.
_ISOLATOR_GAP = 120
_ROW_GAP = 20
# Between the moving and the hanging side: room for the stop pin's nuts.
_END_GAP = 45


@dataclass(frozen=True)
class IsolatorGrid:
    """The isolators on one side; the other side has as many. A web stands between each two columns.

    The columns spread over the `room` that the lid has, so that all its bolts share the load.
    """

    isolator: Isolator
    rows: int
    columns: int
    room: float

    @property
    def bank(self) -> IsolatorBank:
        return IsolatorBank(self.isolator, 2 * self.rows * self.columns)

    @property
    def column_pitch(self) -> float:
        closest = round_up(self.isolator.row.width + _ISOLATOR_GAP, 10)
        spread = (self.room - WEB - 2 * WELD_ROOM) / self.columns // 10 * 10
        return min(max(closest, spread), round_up(1.5 * closest, 10))

    @property
    def row_pitch(self) -> float:
        return self.isolator.row.length + _ROW_GAP

    @property
    def length(self) -> float:
        """Of the uprights that carry it."""
        return self.columns * self.column_pitch + WEB + 2 * WELD_ROOM


@dataclass(frozen=True)
class Suppressor:
    """Heights are above the lid's top, with the isolators unloaded.

    `drop` and `lift` are how far the housing can move down and up before the stop pins bear.
    """

    material: Material
    grid: IsolatorGrid
    drop: float
    lift: float
    # These are sized one after the other, and start from a guess.
    upright: float = 20
    side: float = 20
    end_plate: float = 20
    stop_pin: float = 50
    rope_pin: float = 50
    rope_pin_span: float = 100
    lug: float = 20
    # The throat at the uprights' feet, where the usual one is too small.
    upright_weld: float = 0.0

    @property
    def gap(self) -> float:
        """Between the uprights: room for an arm and a spanner, and for the stop pin's slot."""
        return max(200, round_up(self.slot_width + 80, 10))

    @property
    def upright_outside(self) -> float:
        return self.gap / 2 + self.upright

    def upright_throat(self, lid: float) -> float:
        return max(fillet_throat(self.upright, lid), self.upright_weld)

    @property
    def side_inside(self) -> float:
        return self.upright_outside + self.grid.isolator.row.height

    @property
    def end_inside(self) -> float:
        return self.grid.length / 2 + _END_GAP

    @property
    def housing_bottom(self) -> float:
        return self.drop + 40

    @property
    def stop_height(self) -> float:
        return self.housing_bottom + self.stop_boss_diameter / 2 + 30

    @property
    def slot_width(self) -> float:
        return self.stop_pin + 20

    @property
    def slot(self) -> Profile:
        """In an end web. It is wider than the pin, so its round ends lie that much further in."""
        play, pin = (self.slot_width - self.stop_pin) / 2, self.stop_height
        return Profile.slot((0, pin - self.drop + play), (0, pin + self.lift - play), self.slot_width)

    @property
    def upright_height(self) -> float:
        over_slot = self.stop_height + self.lift + self.stop_pin / 2 + self.over_slot
        return round_up(max(self.housing_bottom + self.grid.rows * self.grid.row_pitch + 10, over_slot), 10)

    @property
    def over_slot(self) -> float:
        """The least steel that is left above the stop pin's slot."""
        return self.stop_pin

    @property
    def roof(self) -> float:
        """The underside of the housing's top plate."""
        return self.upright_height + self.drop + 20

    @property
    def deck(self) -> float:
        return self.roof + self.side

    @property
    def rope_height(self) -> float:
        """Leaves room to pass a sling under the rope pin."""
        return round_up(self.deck + 100 + self.rope_pin / 2, 10)

    @property
    def over_rope_pin(self) -> float:
        return round_up(0.6 * self.rope_pin, 5)

    @property
    def peak(self) -> float:
        """The lugs' upper edge."""
        return self.rope_height + self.rope_pin / 2 + self.over_rope_pin

    @property
    def lug_throat(self) -> float:
        return fillet_throat(self.lug, self.side)

    @property
    def rope_joint(self) -> PinJoint:
        return PinJoint(
            diameter=self.rope_pin,
            gap=self.rope_pin_span - self.lug,
            cheek=self.lug,
            name="Rope pin",
            steel=PIN_STEEL,
            cheek_steel=self.material,
            fit="d9",
            hole_fit="",
            retention=WeldedIn(fillet_throat(self.lug)),
        )

    @property
    def isolator_frames(self) -> list[Placement]:
        """On the front upright, looking outwards."""
        grid = self.grid
        middle = self.housing_bottom + grid.rows * grid.row_pitch / 2
        return [
            Placement.at((x, -self.upright_outside, middle + z), z=opposite(Y))
            for z in centred(grid.rows, grid.row_pitch)
            for x in centred(grid.columns, grid.column_pitch)
        ]

    @property
    def hand_hole_width(self) -> float:
        return min(160, (self.grid.column_pitch - self.grid.isolator.row.width - 15) // 10 * 10)

    @property
    def hand_holes(self) -> list[Profile]:
        """In the housing's side plate, on both sides of every isolator."""
        grid, width = self.grid, self.hand_hole_width
        last = self.isolator_frames[-1].origin[0] + grid.isolator.row.width / 2
        outermost = round((last + self.end_inside - WELD_ROOM) / 2)
        stations = [-outermost, *centred(grid.columns - 1, grid.column_pitch), outermost]
        heights = dict.fromkeys(frame.origin[2] for frame in self.isolator_frames)
        return [Profile.slot((x, z - 40), (x, z + 40), width) for z in heights for x in stations]

    @property
    def stop_socket(self) -> float:
        return max(round_up(0.8 * self.stop_pin, 5), self.end_plate + 2 * WELD_ROOM)

    @property
    def stop_bolts(self) -> BoltedJoint:
        size = 12 if self.stop_pin <= 100 else 16 if self.stop_pin <= 170 else 20
        pattern = Pattern.on_circle(4, round_up(self.stop_pin + 2.6 * size, 5), 45)
        return BoltedJoint(thread(f"M{size}"), pattern, clamped=15, nut_side=self.stop_socket)

    @property
    def stop_flange_diameter(self) -> float:
        joint = self.stop_bolts
        return round_up((joint.pattern.circle or 0) + 2.6 * joint.thread.diameter, 5)

    @property
    def stop_boss_diameter(self) -> float:
        return self.stop_flange_diameter + 10

    @property
    def stop_boss_frame(self) -> Placement:
        """On the inner face of the boss at the +X end, looking outwards."""
        return Placement.at((self.end_inside - WELD_ROOM, 0, self.stop_height), z=X)

    @property
    def stop_lever(self) -> float:
        """From the boss to the middle of the web that the pin bears on."""
        return self.end_inside - WELD_ROOM - self.grid.columns * self.grid.column_pitch / 2
