"""What the user can fix in a post driver. No CAD library is imported here."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from machwright.elements.hydraulics import CylinderSize
from machwright.elements.stock import Section, section
from machwright.elements.telescopes import NestedTubes
from machwright.sizing.fields import Length, PinnedBearing, PinnedBolt, PinnedLength, section_of
from machwright.spec.base import Table
from machwright.spec.fields import InTable, Unit
from machwright.standards.bearings import BearingRow, bearings
from machwright.standards.bearings import bearing as bearing_row

Angle = Annotated[float, Unit("deg")]
Setting = Annotated[float | None, Unit("bar")]


def slew_bearings() -> list[BearingRow]:
    return [row for row in bearings("deep groove ball") if 25 <= row.bore <= 100]


def suits_frame(tube: Section) -> bool:
    return tube.family == "SHS" and 70 <= tube.width <= 160


def _square_tube(name: str | None) -> str | None:
    if name and not suits_frame(section(name)):
        raise ValueError(f"the frame is of square tube from 70 to 160 mm, not {name}")
    return name


class MastChoices(Table):
    """The two telescopes and their cylinders. What is left out is sized."""

    mast_tubes: NestedTubes = Field((), max_length=2, description='Outer and inner: ["SHS 80x4", "SHS 60x4"]')
    reach_tubes: NestedTubes = Field((), max_length=2, description="Outer and inner")
    mast_overlap: PinnedLength = Field(None, ge=100, le=3000, description="Between the pads, fully raised")
    reach_overlap: PinnedLength = Field(None, ge=100, le=2000, description="Between the pads, fully out")
    lift_cylinder: CylinderSize = Field(None, description='Bore and rod, as "50/28"')
    reach_cylinder: CylinderSize = Field(None, description='Bore and rod, as "25/14"')
    hammer_bolt: PinnedBolt = Field(None, description="Thread of the four bolts that hold the hammer")


class BracketChoices(Table):
    """The bracket, the hinge and the tilt cylinder."""

    tube: Annotated[str | None, section_of("SHS", "RHS")] = Field(
        None, description='Of the bracket, as "RHS 100x80x6"'
    )
    throat: PinnedLength = Field(None, ge=3, le=10, description="Of the bracket's weld to the slew tube")
    hinge_height: Length = Field(450, ge=400, le=600, description="Above the ground")
    hinge_pin: PinnedLength = Field(None, ge=16, le=50, description="Its diameter")
    tilt_cylinder: CylinderSize = Field(None, description='Bore and rod, as "40/22"')
    tilt_stroke: PinnedLength = Field(None, ge=20, le=400, description="Of that cylinder")
    tilt_arm: PinnedLength = Field(None, ge=180, le=450, description="From the hinge down to its rod's pin")
    lean: Angle = Field(3, ge=0, le=15, description="Of the tractor, sideways; it loads hinge and bracket")


class BaseChoices(Table):
    """The frame, its hitch and the slewing gear."""

    frame: Annotated[str | None, InTable(section), AfterValidator(_square_tube)] = Field(
        None, description='The A-frame\'s square tube, as "SHS 80x4"'
    )
    axle: PinnedLength = Field(None, ge=25, le=100, description="Diameter of the vertical axle")
    bearing: PinnedBearing = Field(None, description='Both slew bearings, as "61907"')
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


class DrivingChoices(Table):
    """How a post is driven."""

    press_force: Annotated[float | None, Unit("N")] = Field(
        None, ge=50, le=20000, description="Of the tool on the post"
    )
    post_safety: float = Field(7, ge=2, le=20, description="Safety factor against buckling")
    speed: Annotated[float, Unit("m/s")] = Field(0.1, ge=0.01, le=0.5, description="Of the lift cylinder")
    hammer_flow: Annotated[float | None, Unit("l/min")] = Field(
        None, ge=1, le=200, description="The least that the hammer needs; else 10 for each 50 kg"
    )
    hammer_pressure: Annotated[float, Unit("bar")] = Field(110, ge=50, le=250, description="Its least")


class ValveChoices(Table):
    """The relief valves: a push is on the piston's side, and a pull on the rod's."""

    lift_push: Setting = Field(None, ge=1, le=250, description="Raises the head")
    lift_pull: Setting = Field(None, ge=1, le=250, description="Lowers the head, and presses the post")
    reach_push: Setting = Field(None, ge=1, le=250, description="Runs the arm out")
    reach_pull: Setting = Field(None, ge=1, le=250, description="Draws the arm in")
    tilt_push: Setting = Field(None, ge=1, le=250, description="Tilts the mast towards the tractor")
    tilt_pull: Setting = Field(None, ge=1, le=250, description="Tilts it away")
    slew_push: Setting = Field(None, ge=1, le=250, description="Of both cylinders")
    slew_pull: Setting = Field(None, ge=1, le=250, description="Of both cylinders")
    counterbalance: Setting = Field(None, ge=0, le=250, description="Under the lift piston while it presses")


class Choices(Table):
    """A value given here is kept and checked; one left out is sized."""

    driving: DrivingChoices = DrivingChoices()
    mast: MastChoices = MastChoices()
    bracket: BracketChoices = BracketChoices()
    base: BaseChoices = BaseChoices()
    valves: ValveChoices = ValveChoices()
