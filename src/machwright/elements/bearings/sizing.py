"""Picks a pillow block for its load, and checks it."""

from machwright.calc import Check, Checks, Load
from machwright.calc.bearings import Service
from machwright.elements.bearings.blocks import PillowBlock, pillow_block
from machwright.errors import require
from machwright.sizing import Chooser
from machwright.standards.drives import pillow_bearing, pillow_bearings

# Customary for a crane's mechanisms, in h.
_LEAST_LIFE = 12_500.0


def size_pillow_block(
    choose: Chooser,
    load: float,
    speed: float,
    least_bore: float,
    fixed: str | None = None,
    *,
    axial: float = 0.0,
    hours: float = 0.0,
) -> PillowBlock:
    """For a radial `load` in N at `speed` in rpm. A `fixed` block is kept, whatever its bore."""
    if fixed:
        return pillow_block(pillow_bearing(fixed))
    rows = pillow_bearings()
    require(least_bore <= rows[-1].bore, f"no pillow block in the tables has a bore of {least_bore:g} mm")

    def checks(block: PillowBlock) -> list[Check]:
        bore = Checks("pillow_block", "Pillow block", "The axle's strength; leaves out its fit")(
            "bore", "bore", (block.bore, "at least", least_bore, "mm"), "d ≥ dmin"
        )
        return [bore, *pillow_block_checks(block, load, speed, axial, hours)]

    # Several blocks share a bore, and every row is an option in every round: its place is its size.
    places = {row: place for place, row in enumerate(rows)}
    return choose.first(
        "pillow block", [*map(pillow_block, rows)], checks, size=lambda one: places[one.bearing]
    )


def pillow_block_checks(
    block: PillowBlock, load: float, speed: float, axial: float = 0.0, hours: float = 0.0
) -> list[Check]:
    """For `hours` under `load`, or the customary life if that is longer.

    The bearing of a split housing floats. A bearing unit is clamped to its axle, and may take `axial`.
    """
    service = Service(speed=speed, life=max(hours, _LEAST_LIFE))
    force = Load((load, 0.0, 0.0 if block.split else axial))
    title = f"Pillow block {block.bearing.designation}"
    return list(service.checks("pillow_block", title, block.bearing, force))
