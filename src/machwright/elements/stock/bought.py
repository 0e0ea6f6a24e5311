"""What all bought parts share."""

from typing import Protocol

from machwright.model.part import Part


class TableRow(Protocol):
    """A row of a catalogue, which says whether a source confirms it."""

    @property
    def verified(self) -> bool: ...


class BoughtPart(Part):
    """Ordered by its name and standard, unless a family says more."""

    source = "bought"

    @property
    def rows(self) -> tuple[TableRow, ...]:
        """The table rows that its dimensions and ratings come from."""
        return ()

    @property
    def stock(self) -> str:
        return f"{self.name} {self.standard}".strip()

    @property
    def assumed(self) -> str:
        return "" if all(row.verified for row in self.rows) else "table row not confirmed against a source"
