"""Sizes a rocker on two wheels."""

from collections.abc import Iterator
from dataclasses import replace

from machwright.calc import Check
from machwright.elements import stock
from machwright.elements.wheels.checks import RockerChecks
from machwright.elements.wheels.rocker import Rocker
from machwright.elements.wheels.wheel_unit import wheel_sizes
from machwright.sizing import Chooser

_PINS = (40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 160)
_THINNEST_PLATE = 15.0


def size_rocker(
    choose: Chooser, checks: RockerChecks, beam_width: float, beam_height: float, *, pin: float | None = None
) -> Rocker:
    """The smallest wheels, then the thinnest pin and plates, under a beam in mm. `pin` fixes its diameter."""
    wheel = choose.first(
        "wheel unit", wheel_sizes(), lambda size: [checks.wheel(size)], size=lambda size: size.capacity
    )

    def with_base(rocker: Rocker, choose: Chooser) -> Rocker:
        def holds(base: float) -> list[Check]:
            return checks.base(replace(rocker, base=base))

        return replace(rocker, base=stock.size_plate(choose, "base", holds, least=_THINNEST_PLATE))

    def steel_checks(rocker: Rocker) -> Iterator[Check]:
        # A thicker base only lengthens the side force's lever, so most are out before it is sized.
        yield from checks.pin(rocker)
        whole = with_base(rocker, choose.trial())
        yield from (*checks.pin(whole), *checks.cheeks(whole), *checks.base(whole))

    options = [
        Rocker(wheel, beam_width, beam_height, diameter, cheek, _THINNEST_PLATE)
        for diameter in ((pin,) if pin else _PINS)
        for cheek in stock.plate_thicknesses(_THINNEST_PLATE, max(diameter, _THINNEST_PLATE))
    ]
    return with_base(choose.first("rocker", sorted(options, key=_rank), steel_checks, size=_rank), choose)


def _rank(rocker: Rocker) -> float:
    """By pin, and then by cheek. Cheeks thicker than half the pin bend it more, so they come last."""
    is_stout = rocker.cheek > max(rocker.pin / 2, _THINNEST_PLATE)
    return rocker.pin + rocker.cheek / 1000 + (max(_PINS) if is_stout else 0)
