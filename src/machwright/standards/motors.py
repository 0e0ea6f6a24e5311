"""Three-phase foot motors by IEC frame size."""

from dataclasses import dataclass

from machwright.standards._table import NotInTable, Sourced, read_rows


@dataclass(frozen=True, kw_only=True)
class MotorRow(Sourced):
    frame: str
    power: float  # kW
    speed: float  # rpm
    axis_height: float
    across: float
    along: float
    setback: float
    shaft_diameter: float
    shaft_length: float
    bolt: float
    inertia: float  # kg·m²
    mass: float


def iec_motors() -> tuple[MotorRow, ...]:
    """By power."""
    return read_rows("iec_motors", MotorRow)


def iec_motor(power: float) -> MotorRow:
    for row in iec_motors():
        if row.power == power:
            return row
    offer = ", ".join(f"{row.power:g}" for row in iec_motors())
    raise NotInTable(f"no motor of {power:g} kW. The table has {offer}")
