"""The search for a bolt's size."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from machwright.calc.check import Check
from machwright.elements.bolts.joint import BoltTooLongError
from machwright.errors import SizingError
from machwright.sizing.chooser import Chooser
from machwright.standards.threads import Thread, coarse_threads, thread

T = TypeVar("T")

SMALLEST = 8.0
LARGEST = 36.0


def threads(smallest: float = SMALLEST, largest: float = LARGEST, fixed: str | None = None) -> list[Thread]:
    """The coarse threads between two diameters, smallest first; or the one that the user has `fixed`."""
    if fixed:
        return [thread(fixed)]
    return [one for one in coarse_threads() if smallest <= one.diameter <= largest]


def size_bolts(
    choose: Chooser,
    name: str,
    options: Callable[[Thread], Iterable[T]],
    checks: Callable[[T], Iterable[Check]],
    *,
    smallest: float = SMALLEST,
    fixed: str | None = None,
) -> T:
    """The first option of the smallest thread that passes its checks.

    `options` gives what can be built with a thread, such as a joint for each count of bolts, and nothing if
    it does not fit. One for which no standard bolt is long enough is passed over.
    """
    ranked = [
        (size.diameter + index / 100, option)
        for size in threads(smallest, fixed=fixed)
        for index, option in enumerate(options(size))
    ]
    if not ranked:
        sizes = fixed or f"from M{smallest:g} to M{LARGEST:g}"
        raise SizingError(f"{name}: no bolt {sizes} has room here")

    def tried(one: tuple[float, T]) -> Iterable[Check]:
        try:
            yield from checks(one[1])
        except BoltTooLongError as fault:
            yield fault.check

    return choose.first(name, ranked, tried, size=lambda one: one[0])[1]
