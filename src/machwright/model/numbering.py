"""Part and drawing numbers."""

from collections.abc import Iterable, Mapping
from itertools import count
from zlib import crc32

from machwright.model.assembly import Assembly, Item
from machwright.model.part import Part


def number_items(top: Assembly, prefix: str) -> dict[Item, str]:
    """A number for every distinct assembly and part.

    Assemblies count in hundreds from 0000. A made part counts on from the first assembly that holds it,
    so that a change in one sub-assembly leaves the others' numbers alone. A bought part's number
    follows from its name, because screws of one size or two come and go with any dimension.
    """
    assemblies = top.assemblies()
    digits = max(2, len(str(max(len(assembly.positions()) for assembly in assemblies))))
    numbers: dict[Item, str] = {}
    for group, assembly in enumerate(assemblies):
        made = [
            item
            for item in assembly.positions()
            if isinstance(item, Part) and item.source == "made" and item not in numbers
        ]
        items: list[Item] = [assembly, *made]
        for index, item in enumerate(items):
            numbers[item] = f"{prefix}-{group:02d}{index:0{digits}d}"
    taken: set[int] = set()
    for part in sorted(
        (part for part in top.quantities() if part.source == "bought"), key=lambda part: part.name
    ):
        index = next(each for each in count(crc32(part.name.encode()) % 10_000) if each not in taken)
        taken.add(index)
        numbers[part] = f"{prefix}-B{index:04d}"
    return numbers


def in_listing_order(parts: Iterable[Part], numbers: Mapping[Item, str]) -> list[Part]:
    """Made parts by number, then bought ones by name."""
    return sorted(parts, key=lambda part: (part.name if part.source == "bought" else "", numbers[part]))


def numbers_within(item: Item, numbers: Mapping[Item, str]) -> dict[Item, str]:
    """The item's own number, and those of all that it holds."""
    held = (node.instance.item for node in item.nodes) if isinstance(item, Assembly) else ()
    return {each: numbers[each] for each in (item, *held)}
