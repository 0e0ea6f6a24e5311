"""The pins of the crusher's drive and gate. No CAD library is imported here."""

from typing import Annotated

from pydantic import Field

from machwright.elements.gears.choices import GearboxPins
from machwright.sizing.fields import PinnedLength
from machwright.spec.base import Table
from machwright.spec.fields import InTable, Unit
from machwright.standards.belts import belt_profile
from machwright.standards.motors import iec_motor

BeltName = Annotated[str | None, InTable(belt_profile)]


class DrivePins(Table):
    """Motor, belts and gearbox."""

    motor_power: Annotated[float | None, Unit("kW"), InTable(iec_motor)] = Field(
        None, description="Of the motor"
    )
    belt_profile: BeltName = Field(None, description='As "SPB"')
    small_pulley: PinnedLength = Field(None, ge=100, le=450, description="Datum diameter, on the motor")
    large_pulley: PinnedLength = Field(None, ge=120, le=900, description="Datum diameter, on the gearbox")
    centre_distance: PinnedLength = Field(None, ge=600, le=2500, description="Of the pulleys")
    belt_length: PinnedLength = Field(None, ge=1500, le=7000, description="On the datum line")
    belts: int | None = Field(None, ge=1, le=16, description="Side by side")
    belt_rating: Annotated[float | None, Unit("kW")] = Field(
        None, ge=0.5, le=80, description="Of one belt, from its maker"
    )
    service_factor: float = Field(1.3, ge=1, le=2, description="c2, on the motor's power")
    gearbox: GearboxPins = GearboxPins()


class GatePins(Table):
    """The outlet gate."""

    shaft_diameter: PinnedLength = Field(None, ge=40, le=120, multiple_of=10, description="Of its shaft")
    torque: Annotated[float | None, Unit("N*m")] = Field(
        None, ge=250, le=10000, description="Of its gearmotor"
    )
