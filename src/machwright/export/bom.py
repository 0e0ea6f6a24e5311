"""The bill of materials: one line for each distinct part, and its CSV."""

from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass, fields
from typing import Literal

from machwright.export.spreadsheets import csv_file
from machwright.model import Assembly, Item, mass_of
from machwright.model.numbering import in_listing_order


@dataclass(frozen=True)
class BomLine:
    """`stock` is what a made part is cut from, or what to order. `assumed` says what is not confirmed."""

    number: str
    name: str
    quantity: int
    source: Literal["made", "bought"]
    material: str
    standard: str
    stock: str
    unit_mass_kg: float
    total_mass_kg: float
    assumed: str


def bill_of_materials(assembly: Assembly, numbers: Mapping[Item, str]) -> tuple[BomLine, ...]:
    quantities = assembly.quantities()
    return tuple(
        BomLine(
            number=numbers[part],
            name=part.name,
            quantity=quantities[part],
            source=part.source,
            material=part.material.name,
            standard=part.standard,
            stock=part.stock,
            unit_mass_kg=mass_of(part).mass,
            total_mass_kg=quantities[part] * mass_of(part).mass,
            assumed=part.assumed,
        )
        for part in in_listing_order(quantities, numbers)
    )


def bom_csv(lines: Iterable[BomLine]) -> bytes:
    return csv_file([field.name for field in fields(BomLine)], map(astuple, lines))
