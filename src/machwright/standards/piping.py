"""Hydraulic tubes with their cutting-ring fittings, and pipe clamps."""

from dataclasses import dataclass

from machwright.standards._table import NotInTable, Sourced, by_name, read_rows

TUBE_STEEL = "E235+N"
# Outer diameters of the pipe threads of ISO 228.
PORT_THREADS = {
    "G 1/8": 9.7,
    "G 1/4": 13.2,
    "G 3/8": 16.7,
    "G 1/2": 21.0,
    "G 3/4": 26.4,
    "G 1": 33.2,
    "G 1 1/4": 41.9,
}


@dataclass(frozen=True, kw_only=True)
class TubeRow(Sourced):
    name: str  # diameter x wall
    diameter: float
    wall: float
    bend_radius: float
    series: str
    rated_pressure: float  # bar
    nut_thread: float
    nut_flats: float
    nut_length: float
    seat_depth: float

    @property
    def bore(self) -> float:
        return self.diameter - 2 * self.wall

    @property
    def least_end(self) -> float:
        """The straight at an end, on which the nut slides back off its ring."""
        return 2 * self.nut_length + self.seat_depth

    @property
    def least_straight(self) -> float:
        """Between two bends, for the bender's jaw to grip."""
        return 2 * self.diameter


@dataclass(frozen=True, kw_only=True)
class ClampRow(Sourced):
    group: str
    largest: float
    length: float
    height: float
    width: float
    pitch: float


def tube_rows() -> tuple[TubeRow, ...]:
    """By bore."""
    return read_rows("hydraulic_tubes", TubeRow)


def tube_row(name: str) -> TubeRow:
    """By outer diameter and wall: "12x1.5"."""
    return by_name({row.name: row for row in tube_rows()}, name, "hydraulic tube")


def clamp_row(diameter: float) -> ClampRow:
    rows = read_rows("pipe_clamps", ClampRow)
    for row in rows:
        if diameter <= row.largest:
            return row
    raise NotInTable(f"no pipe clamp for a tube of {diameter:g} mm; the table ends at {rows[-1].largest:g}")
