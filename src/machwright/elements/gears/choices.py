"""What a user may fix of a gearbox of equal gears. No CAD library is imported here."""

from typing import Literal

from pydantic import Field

from machwright.sizing.fields import (
    FatiguePins,
    GearPins,
    PinnedBearing,
    PinnedGearSteel,
    PinnedLength,
    ShaftSteel,
)
from machwright.spec.base import Table


class GearboxChoices(Table):
    """Four equal gears in a row. Their centre distance and teeth give the module."""

    teeth: Literal[28, 35, 40, 56, 70] = Field(56, description="Of each gear")
    width: PinnedLength = Field(None, ge=30, le=250, description="Of the gears")
    gear_steel: PinnedGearSteel = Field(None, description="Of the gears")
    shaft_steel: ShaftSteel = Field("42CrMo4", description="Of all four shafts")
    bearing: PinnedBearing = Field(None, description='Of all shafts, as "6210"')
    gear_factors: GearPins = GearPins()
    shaft_factors: FatiguePins = FatiguePins()
