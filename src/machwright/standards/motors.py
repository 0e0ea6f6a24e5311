"""Three-phase foot motors by IEC frame size."""

from dataclasses import dataclass

from machwright.standards._table import NotInTable, Sourced, read_rows

# Rated powers of IEC 60072-1, in kW.
SMALL_POWERS = (0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4)
POWERS = (*SMALL_POWERS, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90)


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
