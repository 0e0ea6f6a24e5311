"""What a user can fix of a rope drum. No CAD library is imported here."""

from pydantic import Field

from machwright.sizing.fields import PinnedBolt, PinnedLength
from machwright.spec.base import Table


class DrumChoices(Table):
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
