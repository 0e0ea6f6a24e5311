"""The steel of all welded parts, and what it may bear."""

from machwright.calc import Check, Life, Load
from machwright.calc.allowable_welds import allowable_weld_checks
from machwright.calc.weld_groups import WeldLine
from machwright.elements.stock import PlateMaker, colours
from machwright.model.part import Colour
from machwright.standards.materials import Material, material

# Allowable stresses under a load that reverses, in MPa (Cindrić 2024, after Kraut and Decker). They are low,
# because the hammer's blows and the ride are not among the loads.
TUBE_STRESS = 80.0
PART_STRESS = 90.0
# Of a weld that no load makes larger, in mm.
THROAT = 3.0


def steel() -> Material:
    return material("S235JR")


def plates(colour: Colour = colours.PAINT) -> PlateMaker:
    return PlateMaker(steel(), colour)


def weld_checks(
    id: str, title: str, lines: tuple[WeldLine, ...], load: Load, life: Life | None
) -> list[Check]:
    return allowable_weld_checks(id, title, lines, steel(), load, PART_STRESS, life)
