"""The one source of stock: which plates, bars and sections there are, and how one is picked."""

import math
from collections.abc import Callable, Iterable, Sequence

from machwright.calc.check import Check
from machwright.errors import SizingError
from machwright.sizing.chooser import Chooser
from machwright.standards import plates
from machwright.standards import sections as tables
from machwright.standards.sections import Section as Section

# What is milled off a plate of a weldment to make it flat, in mm.
FACING = 3.0
# A thinner plate warps when it is faced.
_THINNEST_FACED_STOCK = 20.0
_NOISE = 1e-9


def plate_thicknesses(least: float = 0.0, most: float = math.inf) -> list[float]:
    """The plates in stock, in mm, thinnest first."""
    return _between(plates.plate_thicknesses(), least, most)


def faced_thicknesses(least: float = 0.0, most: float = math.inf) -> list[float]:
    """What each plate in stock leaves after facing, in mm."""
    return _between((stock - FACING for stock in plate_thicknesses(_THINNEST_FACED_STOCK)), least, most)


def round_bars(least: float = 0.0, most: float = math.inf) -> list[float]:
    """The diameters of the bars in stock for turning, in mm, smallest first."""
    return _between(plates.round_bars(), least, most)


def sections(*families: str) -> tuple[Section, ...]:
    """The sections in stock of families such as "HEB" and "SHS", lightest first."""
    rows = (row for family in families for row in tables.sections(family))
    return tuple(sorted(rows, key=lambda row: round(row.area, 6)) if len(families) > 1 else rows)


def section(name: str) -> Section:
    """One section by its name, such as "HEB 300" or "SHS 80x4"."""
    return tables.section(name)


def stock_thickness(needed: float) -> float:
    """The thinnest plate in stock that is thick enough, in mm."""
    if not (enough := plate_thicknesses(needed)):
        raise SizingError(f"a plate must be {needed:.0f} mm thick, but stock ends at {thickest_plate():g} mm")
    return enough[0]


def thickest_plate(most: float = math.inf) -> float:
    """The thickest plate in stock that is at most so thick, in mm."""
    if not (fitting := plate_thicknesses(most=most)):
        raise SizingError(
            f"a plate may be {most:g} mm thick, but stock starts at {plate_thicknesses()[0]:g} mm"
        )
    return fitting[-1]


def size_plate(
    choose: Chooser,
    name: str,
    checks: Callable[[float], Iterable[Check]],
    *,
    least: float = 0.0,
    most: float = math.inf,
    fixed: float | None = None,
    faced: bool = False,
) -> float:
    """The thinnest plate that passes its checks, in mm, unless the user has `fixed` one."""
    options = (faced_thicknesses if faced else plate_thicknesses)(least, most)
    return choose.first(name, options, checks, pinned=fixed, size=float)


def plate_for(choose: Chooser, name: str, needed: float, *, fixed: float | None = None) -> float:
    """The thinnest plate that is `needed` thick by a rule of proportion, recorded as a choice."""
    return size_plate(choose, name, lambda _: (), least=fixed or stock_thickness(needed), fixed=fixed)


def size_section(
    choose: Chooser,
    name: str,
    options: Sequence[Section],
    checks: Callable[[Section], Iterable[Check]],
    *,
    fixed: str | None = None,
) -> Section:
    """The first of `options`, lightest first, that passes its checks, unless the user has `fixed` one."""
    pinned = section(fixed) if fixed else None
    return choose.first(name, options, checks, pinned=pinned, size=lambda one: one.mass)


def _between(sizes: Iterable[float], least: float, most: float) -> list[float]:
    return [size for size in sizes if least - _NOISE <= size <= most + _NOISE]
