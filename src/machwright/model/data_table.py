"""A feature that puts a table on its part's sheet."""

from dataclasses import dataclass

from machwright.model.features import Feature


@dataclass(frozen=True, kw_only=True)
class DataTable(Feature):
    """The first row is the header."""

    title: str
    rows: tuple[tuple[str, ...], ...]
