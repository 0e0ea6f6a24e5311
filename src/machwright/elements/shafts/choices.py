"""What a user may fix of a shaft that sizes itself. No CAD library is imported here."""

from pydantic import Field

from machwright.sizing.fields import FatiguePins, PinnedBearing, PinnedLength, ShaftSteel
from machwright.spec.base import Table


class ShaftChoices(Table):
    """Each one left out is picked from the loads."""

    material: ShaftSteel = Field("C45", description="Of the shaft")
    bearing_diameter: PinnedLength = Field(None, ge=20, le=280, description="Of the bearing seats")
    bearing: PinnedBearing = Field(None, description='Of both places, as "22214 E"')
    factors: FatiguePins = FatiguePins()
