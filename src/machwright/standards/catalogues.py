"""A user's own rows, which add to the tables or override them while a catalogue is in use."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

Cells = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Layout:
    """How many leading columns name a row, the class of its rows, and the columns by which it ascends."""

    row_class: str
    order: tuple[str, ...] = ()
    key_columns: int = 1


# The tables of what is bought or stocked. Those of standards, such as threads and fits, are fixed.
OPEN_TABLES = {
    "bearings": Layout("bearings:BearingRow", ("bore", "outer_diameter", "width")),
    "bearing_units": Layout("drives:BearingUnitRow", ("bore",)),
    "belt_profiles": Layout("belts:BeltProfile"),
    "belt_ratings": Layout("belts:BeltRating", ("diameter",), key_columns=2),
    "cylinders": Layout("cylinders:CylinderRow", ("bore", "rod")),
    "gearmotors": Layout("drives:GearmotorRow"),
    "hydraulic_motors": Layout("hydraulic_motors:MotorRow"),
    "iec_motors": Layout("motors:MotorRow", ("power",)),
    "isolators": Layout("isolators:IsolatorRow"),
    "materials": Layout("materials:Material"),
    "plates": Layout("plates:Stock", ("size",)),
    "round_bars": Layout("plates:Stock", ("size",)),
    "sections": Layout("sections:Section"),
    "wheel_blocks": Layout("drives:WheelBlockRow", ("diameter",)),
    "yield_steps": Layout("materials:YieldSteps"),
}


@dataclass(frozen=True)
class Catalogue:
    """Whole rows of text, by table."""

    tables: tuple[tuple[str, tuple[Cells, ...]], ...] = ()

    def rows(self, table: str) -> tuple[Cells, ...]:
        return dict(self.tables).get(table, ())

    @contextmanager
    def in_use(self) -> Iterator[None]:
        token = _IN_USE.set(self)
        try:
            yield
        finally:
            _IN_USE.reset(token)


_IN_USE = ContextVar("catalogue", default=Catalogue())  # noqa: B039 (frozen)


def rows_in_use(table: str) -> tuple[Cells, ...]:
    return _IN_USE.get().rows(table)


def row_key(table: str, row: Mapping[str, str], columns: Sequence[str]) -> tuple[str, ...]:
    """What names a row, whatever its case and spacing. `columns` are the table's."""
    cells = (row.get(column, "") for column in columns[: OPEN_TABLES[table].key_columns])
    return tuple("".join(cell.replace("×", "x").casefold().split()) for cell in cells)


def merged(table: str, own: list[dict[str, str]], added: Sequence[Cells]) -> list[dict[str, str]]:
    if not added:
        return own
    columns = list(own[0])
    rows = {row_key(table, row, columns): row for row in (*own, *map(dict, added))}
    return sorted(rows.values(), key=lambda row: [float(row[column]) for column in OPEN_TABLES[table].order])
