"""The steel of all welded parts, and what it may bear."""

from machwright.calc import Check, Life, Load, weld_groups
from machwright.calc.allowable_welds import allowable_weld_checks
from machwright.elements.stock import PlateMaker, colours
from machwright.model.part import Colour
from machwright.standards.materials import Material, material

# Allowable stresses under a load that reverses, in MPa (Cindrić 2024, after Kraut and Decker). They are low,
# because the hammer's blows and the ride are not among the loads.
TUBE_STRESS = 80.0
PART_STRESS = 90.0
# Of a weld that no load makes larger, in mm.
THROAT = 3.0

Lines = tuple[weld_groups.WeldLine, ...]


def steel() -> Material:
    return material("S235JR")


def plates(colour: Colour = colours.PAINT) -> PlateMaker:
    return PlateMaker(steel(), colour)


def weld_checks(id: str, title: str, lines: Lines, load: Load, life: Life | None) -> list[Check]:
    """Against the steel's strength. With a `life`, a steady load comes and goes so often."""
    swinging = load.pulsating(life.cycles) if life and not load.swings else load
    return weld_groups.weld_checks(id, title, lines, steel(), swinging, life=life)


def nominal_weld_checks(id: str, title: str, lines: Lines, load: Load, life: Life | None) -> list[Check]:
    """The same against the allowable stress."""
    return allowable_weld_checks(id, title, lines, steel(), load, PART_STRESS, life)
