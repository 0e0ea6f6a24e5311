"""The gantry crane's duty."""

from typing import Annotated, Literal

from pydantic import Field

from machwright.sizing.fields import Length
from machwright.spec.base import Table
from machwright.spec.fields import Unit

HOOKS = 4


class Requirements(Table):
    """The duty."""

    load: Annotated[float, Unit("kg")] = Field(
        67200, ge=10000, le=120000, description="Shared equally by four hooks"
    )
    lift_height: Length = Field(6000, ge=2000, le=10000, description="Travel of the hooks")
    clear_height: Length = Field(5125, ge=3500, le=9000, description="From the floor to the bridge")
    span: Length = Field(5385, ge=4000, le=10000, description="Between the middles of the side frames")
    portal_spacing: Length = Field(
        8750, ge=5000, le=14000, description="Between the portals' inner legs: the length of the links"
    )
    hoist_speed: Annotated[float, Unit("m/min")] = Field(5, ge=1, le=10, description="Of the hooks")
    duty_group: Literal["1Bm", "1Am", "2m", "3m", "4m", "5m"] = Field(
        "3m", description="Of the hoists, to FEM 9.511"
    )
    hoisting_class: Literal[1, 2, 3, 4] = Field(3, description="Sets the dynamic factor")
    trolley_travel: bool = Field(False, description="Put the hoists on wheels, with drives for 12 m/min")
    load_width: Length = Field(2940, ge=500, le=9000, description="Of the outline that must pass through")
    load_height: Length = Field(4005, ge=500, le=8500, description="Of that outline, above the floor")
