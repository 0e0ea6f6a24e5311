"""Part and drawing numbers."""

from collections.abc import Mapping

from machwright.model.assembly import Assembly, Item
from machwright.model.part import Part


def number_items(top: Assembly, prefix: str) -> dict[Item, str]:
    """A number for every distinct assembly and part.

    Assemblies count in hundreds from 0000. A made part counts on from the first assembly that holds it,
    so that a change in one sub-assembly leaves the others' numbers alone. Bought parts count from B001.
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
    bought = (part for part in top.quantities() if part.source == "bought")
    for index, part in enumerate(bought, start=1):
        numbers[part] = f"{prefix}-B{index:03d}"
    return numbers


def numbers_within(item: Item, numbers: Mapping[Item, str]) -> dict[Item, str]:
    """The item's own number, and those of all that it holds."""
    held = (node.instance.item for node in item.nodes) if isinstance(item, Assembly) else ()
    return {each: numbers[each] for each in (item, *held)}
