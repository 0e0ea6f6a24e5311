"""What can be pinned in the mast and the reach."""

from pydantic import Field

from machwright.elements.hydraulics import CylinderSize
from machwright.elements.telescopes.choices import NestedTubes
from machwright.sizing.fields import PinnedBolt, PinnedLength
from machwright.spec.base import Table


class UpperPins(Table):
    """The two telescopes and their cylinders. What is left out is sized."""

    mast_tubes: NestedTubes = Field((), max_length=2, description='Outer and inner: ["SHS 80x4", "SHS 60x4"]')
    reach_tubes: NestedTubes = Field((), max_length=2, description="Outer and inner")
    mast_overlap: PinnedLength = Field(None, ge=100, le=3000, description="Between the pads, fully raised")
    reach_overlap: PinnedLength = Field(None, ge=100, le=2000, description="Between the pads, fully out")
    lift_cylinder: CylinderSize = Field(None, description='Bore and rod, as "50/28"')
    reach_cylinder: CylinderSize = Field(None, description='Bore and rod, as "25/14"')
    hammer_bolt: PinnedBolt = Field(None, description="Thread of the four bolts that hold the hammer")
