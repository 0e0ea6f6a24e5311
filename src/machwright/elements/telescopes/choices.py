"""What can be fixed in a telescope. No CAD library is imported here."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from machwright.calc.telescopes import PAD_FRICTION, nesting_fault
from machwright.elements.stock import section
from machwright.sizing.fields import PinnedLength, PinnedStress, WeldedSteel
from machwright.spec.base import Table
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


class BoomChoices(Table):
    """What is left out is sized."""

    material: WeldedSteel = Field("S235JR", description="Of the tubes and plates")
    family: Literal["SHS", "RHS"] = Field("SHS", description="Square or rectangular tubes")
    tubes: NestedTubes = Field((), max_length=5, description='Outermost first: ["SHS 80x4", "SHS 60x4"]')
    overlap: PinnedLength = Field(
        None, ge=100, le=6000, description="Between the pads' middles, at full stroke"
    )
    allowed_stress: PinnedStress = Field(
        None, ge=10, le=500, description="In the tubes; Re / 1.5 if left out"
    )
    friction_coefficient: float = Field(PAD_FRICTION, ge=0.02, le=0.6, description="Of the pads on steel")
