"""A spring seat that is held at its middle, and bends under its springs."""

import math

from machwright.calc import AT_WELD, Check, CrossSection, Life, Load, SectionChecks
from machwright.elements.springs.nest import Nest
from machwright.elements.springs.spring import SpringSeat
from machwright.sizing import Chooser, round_up
from machwright.standards.materials import yield_at

_SAFETY = 1.5
# The thicknesses under the springs, in mm.
_FLOORS = range(15, 125, 5)


def seat_checks(id: str, title: str, nest: Nest, seat: SpringSeat, *loads: Load, life: Life) -> list[Check]:
    """Under loads along its axis. One that swings does so for `life`, and something may be welded on."""
    check = SectionChecks(
        id,
        title,
        CrossSection.strip(seat.recess, seat.floor),
        seat.material,
        "Half the force on half the outer coil",
        leaves_out="the holes and the rim",
        allowed=yield_at(seat.material, seat.thickness) / _SAFETY,
    )
    lever = nest.outer.winding.mean_diameter / (2 * math.pi)
    peak = max(abs(end.force[2]) for load in loads for end in load.extremes)
    swing = max(2 * abs(load.force_amplitude[2]) for load in loads)
    return [
        check.bending(peak * lever),
        *([check.fatigue(life, AT_WELD, moment=swing * lever)] if swing else []),
    ]


def size_seat(choose: Chooser, nest: Nest, *loads: Load, life: Life) -> SpringSeat:
    """The nest's seat, with the thinnest floor that passes `seat_checks`."""
    plain = nest.seat
    return choose.first(
        "seat",
        [plain.with_fields(thickness=round_up(plain.depth + floor, 5)) for floor in _FLOORS],
        lambda seat: seat_checks("seat", "Spring seat", nest, seat, *loads, life=life),
        size=lambda seat: seat.thickness,
    )
