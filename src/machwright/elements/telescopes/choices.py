"""The spec field that fixes a telescope's tubes. No CAD library is imported here."""

from typing import Annotated

from pydantic import AfterValidator

from machwright.calc.telescopes import nesting_fault
from machwright.elements.stock import section
from machwright.standards import NotInTable


def _slide_in_each_other(names: tuple[str, ...]) -> tuple[str, ...]:
    try:
        fault = nesting_fault([section(name) for name in names]) if names else ""
    except NotInTable as error:
        fault = str(error)
    if fault:
        raise ValueError(fault)
    return names


# Outermost first; empty if they are to be sized.
NestedTubes = Annotated[tuple[str, ...], AfterValidator(_slide_in_each_other)]
