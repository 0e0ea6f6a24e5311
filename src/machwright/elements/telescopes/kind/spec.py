"""The telescope's spec."""

from typing import Annotated, Literal

from pydantic import Field

from machwright.calc.telescopes import PAD_FRICTION
from machwright.elements.telescopes.choices import NestedTubes
from machwright.sizing.fields import Length, PinnedLength, PinnedStress, WeldedSteel
from machwright.spec.base import Spec, Table
from machwright.spec.fields import Unit

Force = Annotated[float, Unit("N")]


class Requirements(Table):
    """A cantilever on a foot plate, with a load that hangs at its head."""

    stroke: Length = Field(1000, ge=50, le=12000, description="Of the last stage")
    load: Force = Field(1000, ge=1, le=200_000, description="Acts straight down")
    stages: int = Field(2, ge=2, le=5, description="Number of tubes; choices.tubes overrides it")
    elevation: Annotated[float, Unit("deg")] = Field(
        0, ge=-90, le=90, description="Of the axis: 0 is level, 90 a mast, -90 hanging"
    )
    load_beyond: Length = Field(0, ge=0, le=5000, description="From the head to the load, along the axis")
    load_above: Length = Field(0, ge=-5000, le=5000, description="From the axis, along the tubes' height")
    load_aside: Length = Field(0, ge=-5000, le=5000, description="From the axis, along the tubes' width")
    friction: Annotated[float | None, Unit("N")] = Field(
        None, ge=1, le=1e6, description="Most that a joint may have; twice the load if left out"
    )
    deflection_ratio: float = Field(
        200, ge=20, le=2000, description="The head may move twice the length over it"
    )
    cycles: float | None = Field(
        None, ge=1e4, le=1e9, description="Of the load, on and off; sizes tubes and end plates for fatigue"
    )


class Choices(Table):
    """What is left out is sized."""

    material: WeldedSteel = Field("S235JR", description="Of the tubes and plates")
    family: Literal["SHS", "RHS"] = Field("SHS", description="Square or rectangular tubes")
    tubes: NestedTubes = Field((), max_length=5, description='Outermost first: ["SHS 80x4", "SHS 60x4"]')
    overlap: PinnedLength = Field(
        None, ge=100, le=6000, description="Between the pads' middles, at full stroke"
    )
    allowed_stress: PinnedStress = Field(
        None, ge=10, le=500, description="In the tubes; Re / 1.5 if left out"
    )
    friction_coefficient: float = Field(PAD_FRICTION, ge=0.02, le=0.6, description="Of the pads on steel")


class TelescopeSpec(Spec):
    """Nested tubes on slide pads, between a foot plate and a head plate."""

    kind: Literal["telescope"] = "telescope"
    requirements: Requirements = Requirements()
    choices: Choices = Choices()
