"""What a user can fix of a drive. No CAD library is imported here."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, model_validator

from machwright.sizing.fields import PinnedLength
from machwright.spec.base import Table
from machwright.spec.fields import InTable, Unit
from machwright.standards import drives
from machwright.standards.belts import belt_profile
from machwright.standards.motors import iec_motor

BeltName = Annotated[str | None, InTable(belt_profile)]


@dataclass(frozen=True)
class GearmotorChoices:
    """The motor's `power` in kW, the gear unit's rated `torque` in N·mm, and its shaft in mm."""

    power: float | None = None
    torque: float | None = None
    shaft_diameter: float | None = None


class MotorChoices(Table):
    """A standard foot motor."""

    motor_power: Annotated[float | None, Unit("kW"), InTable(iec_motor)] = Field(
        None, description="Of the motor"
    )


class BeltChoices(Table):
    """V-belts and their pulleys."""

    belt_profile: BeltName = Field(None, description='As "SPB"')
    small_pulley: PinnedLength = Field(None, ge=100, le=450, description="Datum diameter, on the motor")
    large_pulley: PinnedLength = Field(
        None, ge=120, le=900, description="Datum diameter, on the driven shaft"
    )
    centre_distance: PinnedLength = Field(None, ge=600, le=2500, description="Of the pulleys")
    belt_length: PinnedLength = Field(None, ge=1500, le=7000, description="On the datum line")
    belts: int | None = Field(None, ge=1, le=16, description="Side by side")
    belt_rating: Annotated[float | None, Unit("kW")] = Field(
        None, ge=0.5, le=80, description="Of one belt, from its maker"
    )
    service_factor: float = Field(1.3, ge=1, le=2, description="c2, on the motor's power")


class DriveChoices(Table):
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
    def _one_gearmotor(self) -> "DriveChoices":
        if self.gearmotor and (self.power or self.brake_torque):
            raise ValueError("a catalogue gearmotor has its own power and brake_torque: leave those out")
        return self
