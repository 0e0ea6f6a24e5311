"""The rope drum's pins, and its spec when it is built alone."""

from typing import Annotated, Literal

from pydantic import Field

from machwright.sizing.fields import Length, PinnedBolt, PinnedLength
from machwright.spec.base import Spec, Table
from machwright.spec.fields import Unit


class DrumPins(Table):
    """The rope drum. What is left out is sized."""

    diameter: PinnedLength = Field(None, ge=100, le=1500, description="Outside of the tube")
    wall: PinnedLength = Field(None, ge=5, le=80, description="Of the tube, before it is grooved")
    length: PinnedLength = Field(None, ge=100, le=5000, description="Of the tube")
    pitch: PinnedLength = Field(None, ge=5, le=80, description="Of the grooves")
    groove_radius: PinnedLength = Field(None, ge=2, le=40, description="Of the grooves' profile")
    groove_depth: PinnedLength = Field(None, ge=1, le=30, description="Below the tube's outside")
    end_plate: PinnedLength = Field(None, ge=5, le=60, description="Thickness of the axle's two plates")
    bolt: PinnedBolt = Field(None, description="Thread of the cover's bolts")
    bolts: int | None = Field(None, ge=3, le=48, description="Number of the cover's bolts")
    bolt_circle: PinnedLength = Field(None, ge=120, le=1800, description="Of the cover's bolts")
    clamps: int | None = Field(None, ge=2, le=8, description="Number of clamps on each rope")


class Requirements(Table):
    """The ropes that the drum winds, in one layer."""

    rope_force: Annotated[float, Unit("kN")] = Field(
        50, ge=1, le=150, description="In one rope, with its dynamic factor"
    )
    rope_diameter: Length = Field(22, ge=5, le=48, description="Nominal")
    lift: Length = Field(6000, ge=500, le=30000, description="Travel of the hook")
    reeving: int = Field(2, ge=1, le=6, description="Rope wound for each unit of the hook's travel")
    ropes: int = Field(2, ge=1, le=2, description="Two wind towards the middle, from both ends")
    rope_gap: Length = Field(230, ge=0, le=2000, description="Least distance between two ropes, fully wound")
    diameter_ratio: float = Field(
        20, ge=11, le=40, description="Least diameter at the rope's centre, over the rope's"
    )
    lifts: float | None = Field(
        None,
        ge=1e4,
        le=1e9,
        description="At rope_force, over half the lift, in its life; endless if left out",
    )


class Choices(DrumPins):
    """Pins. What is left out is sized."""

    drive_shaft: PinnedLength = Field(None, ge=20, le=300, description="Diameter of the gearmotor's shaft")
    drive_length: PinnedLength = Field(None, ge=30, le=600, description="Length of that shaft's end")
    axle: PinnedLength = Field(None, ge=15, le=300, description="Diameter of the axle")
    axle_seat: PinnedLength = Field(None, ge=10, le=400, description="Length of the bearing's seat")
    axle_stand_off: Length = Field(30, ge=5, le=400, description="From the tube's end to that seat")


class DrumSpec(Spec):
    """A welded rope drum with its bolted cover and rope clamps."""

    kind: Literal["drum"] = "drum"
    requirements: Requirements = Requirements()
    choices: Choices = Choices()
