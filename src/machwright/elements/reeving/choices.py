"""The choices of a hoist's reeving. No CAD library is imported here."""

from typing import Annotated

from pydantic import Field, model_validator

from machwright.calc.ropes import wire_area
from machwright.sizing.fields import PinnedBolt, PinnedLength
from machwright.spec.base import Table
from machwright.spec.fields import InTable, Unit
from machwright.standards import hoisting


class ReevingChoices(Table):
    """Hook block, rope and equaliser."""

    dynamic_factor: float | None = Field(None, ge=1, le=2.5, description="φ2, on the hoisted load")
    hook: Annotated[float | None, InTable(hoisting.hook)] = Field(None, description="Its number, DIN 15401")
    hook_block: Annotated[str | None, InTable(hoisting.hook_block)] = Field(
        None, description='A catalogue block, as "023.8.M456"; it brings its hook and its sheaves'
    )
    sheave_diameter: PinnedLength = Field(None, ge=180, le=1400, description="Pitch, in the hook block")
    rope_diameter: PinnedLength = Field(None, ge=6, le=48, description="Nominal")
    rope_grade: Annotated[float, Unit("MPa")] = Field(
        1960, ge=1570, le=2160, description="Tensile strength of the wires"
    )
    rope_construction: Annotated[str, InTable(hoisting.rope_construction)] = Field(
        "6x19 FC", description='With a fibre core, or a steel one: "6x36 IWRC"'
    )
    rope_fill: float | None = Field(
        None, ge=0.4, le=0.75, description="The wires' share of the rope's circle; else the construction's"
    )
    rope_breaking_force: Annotated[float | None, Unit("kN")] = Field(
        None, ge=10, le=3000, description="The least, from its maker's table; needs rope_diameter"
    )
    rope_type_factor: float | None = Field(
        None, ge=0.95, le=1.25, description="t of ISO 4308-1, on drum and sheaves: 1.25 for 3 to 5 strands"
    )
    rope_safety: float | None = Field(
        None, ge=3, le=15, description="On the breaking force; the duty group's is the least that counts"
    )
    equaliser_diameter: PinnedLength = Field(None, ge=120, le=1000, description="Pitch")
    equaliser_axle: PinnedLength = Field(None, ge=30, le=120, multiple_of=10, description="Its diameter")
    hanger_plate: PinnedLength = Field(
        None, ge=15, le=60, description="Thickness of the equaliser's uprights"
    )
    hanger_bolt: PinnedBolt = Field(None, description="Thread of the four bolts in each base plate")

    @property
    def construction(self) -> hoisting.RopeConstruction:
        return hoisting.rope_construction(self.rope_construction)

    @property
    def fill(self) -> float:
        return self.rope_fill or self.construction.fill

    @property
    def type_factor(self) -> float:
        return self.rope_type_factor or self.construction.type_factor

    @model_validator(mode="after")
    def _a_rope_that_can_exist(self) -> "ReevingChoices":
        if self.rope_breaking_force is None:
            return self
        if self.rope_diameter is None:
            raise ValueError("a rope_breaking_force belongs to one size of rope: give its rope_diameter too")
        summed = wire_area(self.rope_diameter, self.fill) * self.rope_grade / 1000
        if self.rope_breaking_force > summed:
            raise ValueError(
                f"a rope_breaking_force of {self.rope_breaking_force:g} kN is more than its wires have "
                f"together, {summed:.0f} kN: give its rope_grade and rope_fill too"
            )
        return self
