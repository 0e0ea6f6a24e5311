"""What a user can fix of a cylinder and its circuit. No CAD library is imported here."""

from typing import Annotated, Literal

from pydantic import Field

from machwright.spec.base import Table
from machwright.spec.fields import InTable, Unit
from machwright.standards.cylinders import cylinder_row
from machwright.standards.piping import tube_row

# Bore and rod, as "50/28".
CylinderSize = Annotated[str | None, InTable(cylinder_row)]


class CircuitChoices(Table):
    """The hydraulic power unit and its pipes."""

    pump_displacement: Annotated[float | None, Unit("cm³")] = Field(
        None, ge=0.25, le=250, description="Of the pump, for one turn"
    )
    motor_power: Annotated[float | None, Unit("kW")] = Field(
        None, ge=0.12, le=132, description="Of the pump's motor"
    )
    tank_volume: Annotated[float | None, Unit("l")] = Field(None, ge=5, le=1250, description="Of oil")
    cooler: float | None = Field(
        None, ge=0, le=5000, description="What the oil cooler sheds, in W for each K over the air; 0 for none"
    )
    heat: Literal["pump", "spill"] = Field(
        "pump", description="What heats the oil: all the pump's power, or only what the relief valve spills"
    )
    pipe: Annotated[str | None, InTable(tube_row)] = Field(
        None, description='The pipes\' outer diameter and wall, as "12x1.5"'
    )
