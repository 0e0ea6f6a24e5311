"""The pins of the bracket, the hinge and the tilt cylinder. No CAD library is imported here."""

from typing import Annotated

from pydantic import AfterValidator, Field

from machwright.elements.hydraulics import CylinderSize
from machwright.machines.post_driver.requirements import Angle
from machwright.sizing.fields import Length, PinnedLength
from machwright.spec.base import Table
from machwright.spec.fields import InTable
from machwright.standards.sections import section


def _is_a_box(name: str | None) -> str | None:
    if name is not None and section(name).shape != "box":
        raise ValueError(f"{name} is not a square or rectangular tube; take an SHS or an RHS")
    return name


class BracketPins(Table):
    """The bracket, the hinge and the tilt cylinder."""

    tube: Annotated[str | None, InTable(section), AfterValidator(_is_a_box)] = Field(
        None, description='Of the bracket, as "RHS 100x80x6"'
    )
    throat: PinnedLength = Field(None, ge=3, le=10, description="Of the bracket's weld to the slew tube")
    hinge_height: Length = Field(450, ge=400, le=600, description="Above the ground")
    hinge_pin: PinnedLength = Field(None, ge=16, le=50, description="Its diameter")
    tilt_cylinder: CylinderSize = Field(None, description='Bore and rod, as "40/22"')
    tilt_stroke: PinnedLength = Field(None, ge=20, le=400, description="Of that cylinder")
    tilt_arm: PinnedLength = Field(None, ge=180, le=450, description="From the hinge down to its rod's pin")
    lean: Angle = Field(3, ge=0, le=15, description="Of the tractor, sideways; it loads hinge and bracket")
