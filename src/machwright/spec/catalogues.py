"""Reads the catalogue files that a spec names into rows for the tables."""

from collections.abc import Mapping
from pathlib import Path
from pkgutil import resolve_name
from typing import Literal, get_args, get_origin, get_type_hints

from machwright.errors import SpecError
from machwright.spec.messages import suggestion
from machwright.spec.tables import Row, Sheet, plain_name, read_table
from machwright.spec.units import amount_in
from machwright.standards._table import read_cells
from machwright.standards.catalogues import OPEN_TABLES, Catalogue, Cells, row_key
from machwright.standards.sections import FAMILIES

_TRUTH = {"true": "true", "yes": "true", "1": "true", "false": "false", "no": "false", "0": "false"}
# Only these figures may be zero.
_MAY_BE_ZERO = ("root_radius", "toe_radius")


def read_catalogue(files: Mapping[str, str], folder: Path, encoding: str | None) -> Catalogue:
    """`files` are by table, relative to `folder`."""
    return Catalogue(
        tuple((table, _rows(table, folder / file, encoding)) for table, file in sorted(files.items()))
    )


def _rows(table: str, path: Path, encoding: str | None) -> tuple[Cells, ...]:
    own = read_cells(table)
    columns = list(own[0])
    sheet = read_table(path, lambda cell: plain_name(cell) in columns, encoding)
    for name in sheet.header:
        if plain_name(name) not in columns:
            hint = suggestion(plain_name(name), columns) or "."
            raise SpecError(
                f"{path}: unknown column {name!r}{hint} The columns of {table} are {', '.join(columns)}"
            )
    hints = get_type_hints(resolve_name(f"machwright.standards.{OPEN_TABLES[table].row_class}"))
    known = {row_key(table, row, columns): row for row in own}
    found: dict[tuple[str, ...], Cells] = {}
    for row in sheet.rows:
        try:
            given = _cells(sheet, row, hints)
            key = row_key(table, given, columns)
            if key in found:
                raise ValueError(f"{' '.join(key)!r} stands in the file twice")
            # A row that is overridden keeps its name, and whatever is left out.
            kept = known.get(key, {})
            names = {column: kept[column] for column in columns[: len(key)] if kept}
            cells = kept | {"source": path.name, "verified": "true"} | given | names
            _require_whole(table, cells, columns, hints)
        except ValueError as error:
            raise SpecError(f"{path}: line {row.number}: {error}") from error
        found[key] = tuple((column, cells.get(column, "")) for column in columns)
    return tuple(found.values())


def _cells(sheet: Sheet, row: Row, hints: Mapping[str, object]) -> dict[str, str]:
    """Written as our own tables are."""
    if row.fault:
        raise ValueError(row.fault)
    cells = {}
    for name, cell in row.cells.items():
        column = plain_name(name)
        try:
            cells[column] = _cell(sheet, column, cell, hints[column])
        except ValueError as error:
            raise ValueError(f"{column}: {error}") from error
    return cells


def _cell(sheet: Sheet, column: str, cell: str, hint: object) -> str:
    def figure(text: str) -> str:
        value = amount_in(sheet.number_text(text), "")
        if not 0 <= value < 1e12 or (not value and column not in _MAY_BE_ZERO):
            raise ValueError(f"must be a number above 0, not {text}")
        return f"{value:.12g}"

    if hint in (float, float | None):
        return figure(cell)
    if hint == tuple[float, ...]:
        return " ".join(map(figure, cell.split()))
    options = _TRUTH if hint is bool else {each: each for each in get_args(hint)}
    if hint is bool or get_origin(hint) is Literal:
        if cell.casefold() not in options:
            raise ValueError(f"must be one of {', '.join(dict.fromkeys(options.values()))}, not {cell!r}")
        return options[cell.casefold()]
    if not cell.isprintable():
        raise ValueError(f"must be one line of text, not {cell!r}")
    return cell


def _require_whole(
    table: str, cells: Mapping[str, str], columns: list[str], hints: Mapping[str, object]
) -> None:
    optional = [
        column for column in columns[OPEN_TABLES[table].key_columns :] if hints[column] in (str, float | None)
    ]
    if missing := [column for column in columns if not cells.get(column) and column not in optional]:
        raise ValueError(f"a new row of {table} also needs {', '.join(missing)}")
    if table == "sections" and cells["name"].split()[0] not in FAMILIES:
        raise ValueError(f"name: {cells['name']!r} must start with its family, one of {', '.join(FAMILIES)}")
    for less, more in (("bore", "outer_diameter"), ("rod", "bore"), ("yield_strength", "tensile_strength")):
        if cells.get(less) and cells.get(more) and float(cells[less]) > float(cells[more]):
            raise ValueError(f"{less} must not be more than {more}")
    if table == "yield_steps" and len(cells["thicknesses"].split()) != len(cells["yield_strengths"].split()):
        raise ValueError("thicknesses and yield_strengths must be equally many")
