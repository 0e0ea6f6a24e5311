"""What the specs of springs share. No CAD library is imported here."""

from collections.abc import Mapping
from typing import Annotated

from machwright.spec.fields import Unit
from machwright.standards import NotInTable
from machwright.standards.springs import Coiling, spring_strength

Force = Annotated[float, Unit("N")]
Frequency = Annotated[float, Unit("Hz")]


def check_bar(key: str, coiling: Coiling | None, bar: float | None) -> None:
    try:
        if bar is not None and coiling is not None:
            spring_strength(coiling, bar)
    except NotInTable as error:
        raise ValueError(f"{key}: {error}") from error


def borrowed(figures: Mapping[str, str]) -> tuple[str, ...]:
    """For `not_checked`, where keys that are left out took these figures of the example."""
    listed = ", ".join(f"{key} = {figure}" for key, figure in figures.items())
    return (f"Whether the Y25 bogie's figures suit you. The spec leaves out: {listed}.",) if figures else ()
