"""What a user asks of a compression spring, and can fix of it. No CAD library is imported here."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from machwright.sizing.fields import Length, PinnedLength, PinnedStress
from machwright.spec.base import Table
from machwright.spec.fields import Unit
from machwright.standards import NotInTable
from machwright.standards.springs import spring_strength

Force = Annotated[float, Unit("N")]
Frequency = Annotated[float, Unit("Hz")]

# The outer spring of a Y25 bogie, which an empty spec builds.
LOAD = 24500.0
MEAN_DIAMETER = 162.0
FREE_LENGTH = 264.0


class SpringRequirements(Table):
    """The loads and the space. Give the load, or a rate and a travel. The rest follows, or is sized."""

    load: Annotated[float | None, Unit("N")] = Field(
        None,
        ge=0.1,
        le=1e6,
        description="The working load. If left out, from the rate and loaded_length or travel; else 24500 N",
    )
    loaded_length: PinnedLength = Field(None, ge=3, le=1500, description="Under the load")
    preload: Annotated[float | None, Unit("N")] = Field(
        None, ge=0, le=1e6, description="The least load, if the spring works between two"
    )
    preloaded_length: PinnedLength = Field(None, ge=3, le=1500, description="Under the preload")
    load_tolerance: float = Field(0.03, ge=0.001, le=0.5, description="On the force at each of those lengths")
    rate: Annotated[float | None, Unit("N/mm")] = Field(
        None, ge=0.01, le=1e5, description="From the loads and their lengths if left out"
    )
    free_length: PinnedLength = Field(
        None,
        ge=5,
        le=1500,
        description="If left out, from a loaded length and the rate; else 264 mm if that suits, or sized",
    )
    mean_diameter: PinnedLength = Field(
        None,
        ge=4,
        le=600,
        description="If left out, from the housing or the rod; else 162 mm if that suits, or sized",
    )
    housing: PinnedLength = Field(None, ge=6, le=700, description="The bore round the spring")
    rod: PinnedLength = Field(None, ge=1, le=550, description="The diameter inside the spring")
    travel: Length = Field(
        0,
        ge=0,
        le=1200,
        description="A deflection from the free length that must be possible, besides the loads'",
    )
    load_swing: float = Field(0, ge=0, le=1, description="The share by which the load swings up and down")
    frequency: Frequency = Field(0, ge=0, le=500, description="Of the load, for the check of surge")
    seating: float = Field(
        1, ge=0.5, le=2, description="For buckling: 0.5 guided plates, 1 pivots, 2 a free end"
    )
    bump_stop: bool = Field(False, description="A stop keeps the spring from closing solid")

    @property
    def points(self) -> dict[str, tuple[float, float]]:
        """The given (length, force) pairs, by name."""
        pairs = {"preload": (self.preloaded_length, self.preload), "load": (self.loaded_length, self.load)}
        return {name: (length, force) for name, (length, force) in pairs.items() if length and force}

    def rate_through(self, free_length: float | None) -> float | None:
        """The rate that is wanted of a spring of this free length, if the spec says anything of it."""
        points = list(self.points.values())
        if self.rate or not points:
            return self.rate
        if not self.free_length and len(points) == 2:
            (long, low), (short, high) = points
            return (high - low) / (long - short)
        if not free_length:
            return None
        # The line through the free length that misses the points least.
        gaps = [(free_length - at, force) for at, force in points]
        return sum(force * gap for gap, force in gaps) / sum(gap**2 for gap, _ in gaps)

    @property
    def line(self) -> tuple[float | None, float | None]:
        """The rate and the free length, as far as the spec settles them."""
        rate, points = self.rate_through(self.free_length), list(self.points.values())
        if self.free_length or not rate or not points:
            return rate, self.free_length
        return rate, round(points[-1][0] + points[-1][1] / rate, 1)

    @model_validator(mode="after")
    def _loads_shorten_it(self) -> Self:
        if self.preload is not None and self.load and self.preload >= self.load:
            raise ValueError("preload must be less than load")
        if self.preloaded_length and not self.preload:
            raise ValueError("preloaded_length needs a preload above 0")
        if self.preloaded_length and self.loaded_length and self.preloaded_length <= self.loaded_length:
            raise ValueError("preloaded_length must be more than loaded_length")
        for key in ("preloaded_length", "loaded_length"):
            if self.free_length and (getattr(self, key) or 0) >= self.free_length:
                raise ValueError(f"{key} must be less than free_length, {self.free_length:g} mm")
        if self.housing and self.rod and self.rod >= self.housing:
            raise ValueError("rod must be less than housing")
        return self


class SpringChoices(Table):
    """With the bar and the coils fixed, the spring is only checked."""

    coiling: Literal["hot", "cold"] | None = Field(
        None, description="Hot: 51CrV4, 10 to 50 mm. Cold: wire DH, 1 to 10 mm. By the size, if left out"
    )
    hand: Literal["right", "left"] = Field("right", description="Of the coils")
    wire_diameter: PinnedLength = Field(None, ge=1, le=50, description="Of the bar or wire")
    active_coils: float | None = Field(None, ge=2, le=60, description="Without the end coils")
    shear_modulus: PinnedStress = Field(
        None, ge=60000, le=90000, description="78500 MPa hot and 81500 MPa cold, if left out"
    )

    @model_validator(mode="after")
    def _bar_is_tabled(self) -> Self:
        try:
            if self.wire_diameter is not None and self.coiling is not None:
                spring_strength(self.coiling, self.wire_diameter)
        except NotInTable as error:
            raise ValueError(f"wire_diameter: {error}") from error
        return self


def borrowed(figures: Mapping[str, str]) -> tuple[str, ...]:
    """For `not_checked`, where keys that are left out took these figures of the example."""
    listed = ", ".join(f"{key} = {figure}" for key, figure in figures.items())
    return (f"Whether the Y25 bogie's figures suit you. The spec leaves out: {listed}.",) if figures else ()
