"""The pins of a hoist's drives. No CAD library is imported here."""

from typing import Annotated

from pydantic import Field, model_validator

from machwright.spec.base import Table
from machwright.spec.fields import InTable, Unit
from machwright.standards import drives


class DrivePins(Table):
    """The gearmotors, the drum's pillow block and the trolley's wheels."""

    gearmotor: Annotated[str | None, InTable(drives.hoist_gearmotor)] = Field(
        None, description="The hoist's gearmotor, from the catalogue"
    )
    power: Annotated[float | None, Unit("kW")] = Field(
        None, ge=0.25, le=132, description="Of a hoist gearmotor that is to be specified"
    )
    brake_torque: Annotated[float | None, Unit("N*m")] = Field(
        None, ge=1, le=5000, description="Of a hoist gearmotor that is to be specified, at the motor"
    )
    brake_safety: float = Field(1.6, ge=1, le=4, description="The hoist brake's torque over the load's")
    pillow_block: Annotated[str | None, InTable(drives.pillow_bearing)] = Field(
        None, description='A bearing unit, as "SYJ 80 TF", or the bearing of a split housing, as "22224 E"'
    )
    wheel_block: Annotated[str | None, InTable(drives.wheel_block)] = Field(
        None, description='The trolley\'s wheels, as "DRS 160"'
    )
    travel_gearmotor: Annotated[str | None, InTable(drives.travel_gearmotor)] = Field(
        None, description="On each of the two driven wheels, from the catalogue"
    )

    @model_validator(mode="after")
    def _one_gearmotor(self) -> "DrivePins":
        if self.gearmotor and (self.power or self.brake_torque):
            raise ValueError("a catalogue gearmotor has its own power and brake_torque: leave those out")
        return self
