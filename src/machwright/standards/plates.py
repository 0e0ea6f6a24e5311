"""Stock sizes of hot-rolled steel plate and round bar."""

from dataclasses import dataclass

from machwright.standards._table import Sourced, read_rows


@dataclass(frozen=True, kw_only=True)
class Stock(Sourced):
    size: float


def plate_thicknesses() -> tuple[float, ...]:
    """Ascending."""
    return tuple(row.size for row in read_rows("plates", Stock))


def round_bars() -> tuple[float, ...]:
    """Diameters, ascending. Bars over 250 mm are forged."""
    return tuple(row.size for row in read_rows("round_bars", Stock))
