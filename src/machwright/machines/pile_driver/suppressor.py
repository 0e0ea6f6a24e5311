"""The suppressor's layout: isolators between the vibrating cover and the hanging upper housing."""

from dataclasses import dataclass

from machwright.elements.bolts import centred
from machwright.elements.pins import PinJoint, StubJoint, WeldedIn
from machwright.elements.springs import Isolator, IsolatorBank
from machwright.elements.welds import WELD_ROOM, fillet_throat
from machwright.model import Point, Profile
from machwright.sizing import round_up
from machwright.standards.materials import Material

WEB = 20.0
_PIN_STEEL = "S355J2"
# Between two columns: room for a hand hole, through which the bolts are reached.
_ISOLATOR_GAP = 120
_ROW_GAP = 20
# Between the moving and the hanging side: room for the stop pin's nuts.
_END_GAP = 45
_SLOT_PLAY = 10


@dataclass(unsafe_hash=True)
class IsolatorGrid:
    """The isolators on one side; the other side has as many. A web stands between each two columns.

    The columns spread over the `room` that the lid has, so that all its bolts share the load.
    """

    isolator: Isolator
    rows: int
    columns: int
    room: float

    def __post_init__(self) -> None:
        self.bank = IsolatorBank(self.isolator, 2 * self.rows * self.columns)
        closest = round_up(self.isolator.row.width + _ISOLATOR_GAP, 10)
        spread = (self.room - WEB - 2 * WELD_ROOM) / self.columns // 10 * 10
        self.column_pitch = min(max(closest, spread), round_up(1.5 * closest, 10))
        self.row_pitch = self.isolator.row.length + _ROW_GAP
        self.hand_hole_width = min(160, (self.column_pitch - self.isolator.row.width - 15) // 10 * 10)
        # Of the uprights that carry it.
        self.length = self.columns * self.column_pitch + WEB + 2 * WELD_ROOM


@dataclass(unsafe_hash=True)
class Suppressor:
    """Its sizes, and the stations that follow. Heights are above the lid's top, with the isolators unloaded.

    `drop` and `lift` are how far the housing can move down and up before the stop pins bear.
    """

    material: Material
    grid: IsolatorGrid
    drop: float
    lift: float
    rope_pin_span: float | None
    # These are sized one after the other, and start from a guess.
    stop_pin: float = 50
    end_plate: float = 20
    upright: float = 20
    # The throat at the uprights' feet, where the usual one is too small.
    upright_weld: float = 0.0
    rope_pin: float = 50
    lug: float = 20
    side: float = 20

    def __post_init__(self) -> None:
        grid, slot_width = self.grid, self.stop_pin + 2 * _SLOT_PLAY
        # Between the uprights: room for an arm and a spanner, and for the stop pin's slot.
        self.gap = max(200, round_up(slot_width + 80, 10))
        self.upright_outside = self.gap / 2 + self.upright
        self.side_inside = self.upright_outside + grid.isolator.row.height
        self.end_inside = grid.length / 2 + _END_GAP
        self.bottom = self.drop + 40

        # A stop pin reaches from its boss through the end web. The boss stands out for its welds.
        lever = self.end_inside - WELD_ROOM - grid.columns * grid.column_pitch / 2
        tip, depth = WEB / 2 + 15, self.end_plate + 2 * WELD_ROOM
        self.stop = StubJoint("Stop pin", self.stop_pin, lever, tip, self.material, depth, _PIN_STEEL)
        self.stop_height = self.bottom + self.stop.socket_diameter / 2 + 30
        # The slot is wider than the pin, so its round ends lie that much further in.
        low, high = self.stop_height - self.drop, self.stop_height + self.lift
        self.slot = Profile.slot((0, low + _SLOT_PLAY), (0, high - _SLOT_PLAY), slot_width)
        # The least steel that is left above it.
        self.over_slot = self.stop_pin

        over_isolators = self.bottom + grid.rows * grid.row_pitch + 10
        self.upright_height = round_up(max(over_isolators, high + self.stop_pin / 2 + self.over_slot), 10)
        # The underside of the housing's top plate, and its upper face.
        self.roof = self.upright_height + self.drop + 20
        self.deck = self.roof + self.side

        # A sling must pass under the rope pin, and needs about 1.3 pin diameters between the lugs.
        self.rope_height = round_up(self.deck + 100 + self.rope_pin / 2, 10)
        self.over_rope_pin = round_up(0.6 * self.rope_pin, 5)
        self.peak = self.rope_height + self.rope_pin / 2 + self.over_rope_pin
        self.lug_throat = fillet_throat(self.lug, self.side)
        self.rope = PinJoint(
            diameter=self.rope_pin,
            gap=(self.rope_pin_span or round_up(1.3 * self.rope_pin + self.lug, 10)) - self.lug,
            cheek=self.lug,
            name="Rope pin",
            steel=_PIN_STEEL,
            cheek_steel=self.material,
            fit="d9",
            hole_fit="",
            retention=WeldedIn(fillet_throat(self.lug)),
        )

    def upright_throat(self, lid: float) -> float:
        return max(fillet_throat(self.upright, lid), self.upright_weld)

    @property
    def isolator_spots(self) -> list[Point]:
        """The x and the height of each, on one side."""
        grid, middle = self.grid, self.bottom + self.grid.rows * self.grid.row_pitch / 2
        stations = centred(grid.columns, grid.column_pitch)
        return [(x, middle + z) for z in centred(grid.rows, grid.row_pitch) for x in stations]

    @property
    def hand_holes(self) -> tuple[Profile, ...]:
        """In the housing's side plate, on both sides of every isolator."""
        grid, spots = self.grid, self.isolator_spots
        outermost = round((spots[-1][0] + grid.isolator.row.width / 2 + self.end_inside - WELD_ROOM) / 2)
        stations = [-outermost, *centred(grid.columns - 1, grid.column_pitch), outermost]
        heights, width = dict.fromkeys(z for _, z in spots), grid.hand_hole_width
        return tuple(Profile.slot((x, z - 40), (x, z + 40), width) for z in heights for x in stations)
