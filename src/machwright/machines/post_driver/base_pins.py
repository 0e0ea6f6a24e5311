"""The pins of the post driver's base. No CAD library is imported here."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from machwright.elements.hydraulics import CylinderSize
from machwright.sizing.fields import PinnedLength
from machwright.spec.base import Table
from machwright.spec.fields import InTable
from machwright.standards.bearings import BearingRow, bearings
from machwright.standards.bearings import bearing as bearing_row
from machwright.standards.sections import section

SMALLEST_FRAME, LARGEST_FRAME = 70, 160


def slew_bearings() -> list[BearingRow]:
    return [row for row in bearings("deep groove ball") if 25 <= row.bore <= 100]


def _square_tube(name: str | None) -> str | None:
    if name and not (
        section(name).family == "SHS" and SMALLEST_FRAME <= section(name).width <= LARGEST_FRAME
    ):
        raise ValueError(
            f"the frame is of square tube from {SMALLEST_FRAME} to {LARGEST_FRAME} mm, not {name}"
        )
    return name


class BasePins(Table):
    """The frame, its hitch and the slewing gear."""

    frame: Annotated[str | None, InTable(section), AfterValidator(_square_tube)] = Field(
        None, description='The A-frame\'s square tube, as "SHS 80x4"'
    )
    axle: PinnedLength = Field(None, ge=25, le=100, description="Diameter of the upright axle")
    bearing: Annotated[str | None, InTable(bearing_row)] = Field(
        None, description='Both slew bearings, as "61907"'
    )
    bearing_spacing: PinnedLength = Field(None, ge=200, le=500, description="From middle to middle")
    axle_lug: PinnedLength = Field(None, ge=8, le=40, description="Thickness of the axle's two lugs")
    slew_cylinder: CylinderSize = Field(None, description='Bore and rod of both, as "25/14"')
    hitch_span: PinnedLength = Field(None, ge=380, le=1200, description="Between the lower links")
    hitch_mast_height: PinnedLength = Field(
        None, ge=340, le=1200, description="From the lower pins to the upper"
    )

    @model_validator(mode="after")
    def _bearing_on_axle(self) -> Self:
        row = bearing_row(self.bearing) if self.bearing else None
        if row and row not in slew_bearings():
            raise ValueError(f"bearing {self.bearing} is not a deep groove ball bearing of 25 to 100 mm bore")
        if row and self.axle and row.bore != self.axle:
            raise ValueError(
                f"bearing {self.bearing} has a bore of {row.bore:g} mm, but axle is {self.axle:g} mm"
            )
        bores = sorted({row.bore for row in slew_bearings()})
        if self.axle and self.axle not in bores:
            offer = ", ".join(f"{bore:g}" for bore in bores)
            raise ValueError(f"no bearing fits an axle of {self.axle:g} mm; take one of {offer}")
        return self
