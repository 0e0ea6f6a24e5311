"""The shaft's spec. Every position is measured from its left end."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from machwright.sizing.fields import FatiguePins, Length, PinnedLength, ShaftSteel
from machwright.spec.base import Spec, Table
from machwright.spec.fields import InTable, Unit
from machwright.standards import NotInTable
from machwright.standards.fits import deviations
from machwright.standards.materials import material

Force = Annotated[float, Unit("N")]


def _words(text: str | None) -> str | None:
    if text is not None and not (text.strip() and text.isprintable() and len(text) <= 200):
        raise ValueError(
            'name what holds the hub, in one line of up to 200 characters, such as "a shrink disc"'
        )
    return text


class ShaftLoad(Table):
    """What acts on the shaft at one place."""

    not_taken: ClassVar[Mapping[str, str]] = dict.fromkeys(
        ("force_z", "axial_force", "force_axial", "thrust"),
        "a shaft takes no force along its axis, z; only force_x and force_y, across it, are checked",
    )

    position: Length = Field(ge=0, le=10000, description="Of its middle")
    width: Length = Field(0, ge=0, le=2000, description="Of its hub; 0 if it needs no seat")
    force_x: Force = Field(0, ge=-1e7, le=1e7, description="Across the shaft")
    force_y: Force = Field(0, ge=-1e7, le=1e7, description="Across the shaft, square to force_x")
    torque: Annotated[float, Unit("N*m")] = Field(
        0, ge=-1e6, le=1e6, description="Put in; negative where it is taken out"
    )
    held_by: Annotated[str | None, AfterValidator(_words)] = Field(
        None,
        description='What carries the torque in place of a key, such as "a shrink disc"; it is not checked',
    )
    hub_material: Annotated[str | None, InTable(material)] = Field(
        None, description="Of its hub; the shaft's own if left out"
    )
    hub_diameter: PinnedLength = Field(
        None, ge=10, le=5000, description="Outside; for a press fit, 1.6 seat diameters if left out"
    )
    hub_fit: str = Field(
        "H7", pattern=r"^[A-Z]{1,2}\d{1,2}$", description="ISO 286 class of a press fit's bore"
    )
    hub_friction: float | None = Field(
        None, ge=0.03, le=0.3, description="Of a press fit; 0.08, for oiled steel, if left out"
    )

    @property
    def span(self) -> tuple[float, float]:
        return self.position - self.width / 2, self.position + self.width / 2


class Requirements(Table):
    """The loads. They stand still while the shaft turns, so that its bending is reversed."""

    length: Length = Field(600, ge=30, le=10000, description="Overall")
    bearings: Annotated[tuple[float, ...], Unit("mm")] = Field(
        (22.5, 548.5), description="The middles of the two bearings"
    )
    bearing_width: Length = Field(25, ge=5, le=300, description="Of each bearing")
    shock_factor: float = Field(2, ge=1, le=4, description="On all loads")
    fatigue_safety: float = Field(1.5, ge=1, le=5, description="Safety factor at every notch")
    gravity: Literal["-y", "+y", "y", "-x", "+x", "x", "-z", "+z", "z"] = Field(
        "-y", description="Which way is down; z runs along the shaft, from left to right"
    )
    deflection: PinnedLength = Field(
        None, gt=0, le=1000, description="The allowable; if left out, over length / 1000 warns"
    )
    reversals: float = Field(
        0, ge=0, le=1e10, description="How often the torque changes its direction, in all"
    )
    loads: tuple[ShaftLoad, ...] = Field(
        (
            ShaftLoad(position=285.5, width=80, force_x=1557, force_y=4278, torque=-616),
            ShaftLoad(position=600, torque=616, held_by="a coupling"),
        ),
        min_length=1,
        max_length=50,
        description="Forces and torques",
    )

    @property
    def down(self) -> tuple[float, float, float]:
        sign = -1.0 if self.gravity.startswith("-") else 1.0
        x, y, z = (sign if axis == self.gravity[-1] else 0.0 for axis in "xyz")
        return x, y, z

    @property
    def needs_keys(self) -> list[ShaftLoad]:
        return [load for load in self.loads if load.width and load.torque and not load.held_by]

    @property
    def seats(self) -> list[tuple[float, float, ShaftLoad | None]]:
        """From left to right: where each hub starts and ends, with its load; a bearing has none."""
        half = self.bearing_width / 2
        seats: list[tuple[float, float, ShaftLoad | None]] = [
            (z - half, z + half, None) for z in self.bearings
        ]
        seats += [(*one.span, one) for one in self.loads if one.width]
        return sorted(seats, key=lambda seat: seat[0])

    @model_validator(mode="after")
    def _is_in_equilibrium_and_on_the_shaft(self) -> Self:
        if len(self.bearings) != 2:
            raise ValueError(f"bearings: give two positions, not {len(self.bearings)}")
        left_over = sum(load.torque for load in self.loads)
        if abs(left_over) > 1e-9 * sum(abs(load.torque) for load in self.loads):
            raise ValueError(f"loads: the torques must add up to 0, but {left_over:g} N·m is left over")
        if not any(load.force_x or load.force_y or load.torque for load in self.loads):
            raise ValueError("loads: none has a force or a torque")
        ends = [z for start, end, _ in self.seats for z in (start, end)] + [
            load.position for load in self.loads
        ]
        if min(ends) < 0 or max(ends) > self.length:
            raise ValueError(
                f"bearings and loads reach from {min(ends):g} to {max(ends):g} mm, off a length of "
                f"{self.length:g} mm"
            )
        for (_, end, _), (start, _, _) in pairwise(self.seats):
            if start < end:
                raise ValueError(f"two of the bearings and loads overlap from {start:g} to {end:g} mm")
        return self


class StepChoice(Table):
    """One step, from left to right."""

    diameter: Length = Field(ge=8, le=330, description="Nominal")
    length: Length = Field(ge=2, le=10000, description="From shoulder to shoulder")
    fit: str | None = Field(None, pattern=r"^[a-z]{1,2}\d{1,2}$", description='ISO 286 class, such as "m6"')

    @model_validator(mode="after")
    def _has_a_known_fit(self) -> Self:
        try:
            deviations(self.diameter, self.fit or "h9")
        except NotInTable as error:
            raise ValueError(f"fit: {error}") from error
        return self


class KeywayChoice(Table):
    """A keyway; its width and depth follow from the step that it lies in."""

    start: Length = Field(ge=0, description="Of its left end")
    length: Length = Field(gt=0, description="Overall")
    angle: Annotated[float, Unit("deg")] = Field(0, ge=0, lt=360, description="About the axis")


class Choices(Table):
    """Without `steps`, the steps, keyways and circlips are laid out from the loads."""

    material: ShaftSteel = Field("C45", description="Of the shaft")
    bearing_diameter: PinnedLength = Field(
        None, ge=15, le=280, description="Of the bearing seats, without `steps`"
    )
    bore_diameter: PinnedLength = Field(None, ge=8, le=250, description="Of a keyed bore in the right end")
    bore_depth: PinnedLength = Field(
        None, ge=10, le=1000, description="Of that bore; 1.6 diameters if left out"
    )
    chamfer: Length = Field(1, ge=0.2, le=10, description="At both ends")
    fillet: Length = Field(1, ge=0.2, le=20, description="At every shoulder")
    circlips: Annotated[tuple[float, ...], Unit("mm")] = Field(
        (), max_length=100, description="The left edge of each groove, with `steps`"
    )
    steps: tuple[StepChoice, ...] = Field((), max_length=50, description="The whole outline")
    keyways: tuple[KeywayChoice, ...] = Field((), max_length=50, description="With `steps`")
    factors: FatiguePins = FatiguePins()

    @model_validator(mode="after")
    def _choices_go_together(self) -> Self:
        if (self.keyways or self.circlips) and not self.steps:
            raise ValueError("keyways and circlips can be fixed only together with steps")
        if self.bearing_diameter and self.steps:
            raise ValueError("give either bearing_diameter or steps")
        if self.bore_depth and not self.bore_diameter:
            raise ValueError("bore_depth needs a bore_diameter")
        return self


class ShaftSpec(Spec):
    """A stepped shaft on two bearings."""

    kind: Literal["shaft"] = "shaft"
    requirements: Requirements = Requirements()
    choices: Choices = Choices()
