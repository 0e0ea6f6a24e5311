"""The tables of a spec that describe two nested springs. No CAD library is imported here."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from machwright.elements.springs.choices import Force, Frequency
from machwright.sizing.fields import Length, PinnedLength
from machwright.spec._introspect import unit_of
from machwright.spec.base import Table
from machwright.spec.fields import Unit

Mass = Annotated[float, Unit("kg")]

# Of the Y25 bogie.
OUTER_DIAMETER = 162.0
INNER_DIAMETER = 90.0
# The keys that say which vehicle it is.
VEHICLE = (
    "outer_free_length",
    "inner_free_length",
    "changeover_mass",
    "unsprung_mass",
    "nests",
    "service_load",
    "inner_loaded_length",
)


class LoadPoint(Table):
    """A force that the outer spring must show at a length. A miss is a warning."""

    length: Length = Field(ge=50, le=450, description="Of the loaded spring")
    force: Force = Field(ge=1, le=500_000, description="At that length")
    tolerance: Force = Field(ge=1, le=50_000, description="Either way")


class NestRequirements(Table):
    """A vehicle's suspension. The outer spring carries alone up to the changeover mass."""

    outer_mean_diameter: PinnedLength = Field(
        None, ge=100, le=250, description="If left out, 162 mm if that holds; else the narrowest that does"
    )
    outer_free_length: Length = Field(264, ge=180, le=450, description="Of the outer spring")
    inner_mean_diameter: PinnedLength = Field(
        None, ge=50, le=160, description="If left out, 90 mm if that holds; else sized with the outer one"
    )
    inner_free_length: Length = Field(234, ge=150, le=420, description="Of the inner spring")
    changeover_mass: Mass = Field(
        24500, ge=100, le=500_000, description="Of the vehicle, when the inner springs begin to carry"
    )
    unsprung_mass: Mass = Field(5000, ge=0, le=100_000, description="The part of it below the springs")
    nests: int = Field(16, ge=1, le=64, description="That share the vehicle's weight")
    service_load: Force = Field(
        24500, ge=100, le=500_000, description="On each of the two springs: the nest carries twice this"
    )
    inner_loaded_length: Length = Field(
        206, ge=50, le=420, description="Of the inner spring alone, under the service load"
    )
    load_swing: float = Field(0.3, ge=0, le=1, description="The share by which the load swings up and down")
    frequency: Frequency = Field(2, ge=0, le=500, description="Of the load, for the check of surge")
    seating: float = Field(
        1, ge=0.5, le=2, description="For buckling: 0.5 guided plates, 1 pivots, 2 a free end"
    )
    bump_stop: bool = Field(True, description="A stop keeps the springs from closing solid")
    outer_load_points: tuple[LoadPoint, ...] = Field((), max_length=10)

    @model_validator(mode="after")
    def _is_a_nest(self) -> Self:
        for less, more in (
            ("inner_mean_diameter", "outer_mean_diameter"),
            ("inner_free_length", "outer_free_length"),
            ("inner_loaded_length", "inner_free_length"),
            ("unsprung_mass", "changeover_mass"),
        ):
            low, high = getattr(self, less), getattr(self, more)
            if low is not None and high is not None and low >= high:
                taken = self.left_out((less, more))
                hint = "".join(
                    f"; {key} is left out, and so is the Y25 bogie's {taken[key]}" for key in taken
                )
                raise ValueError(f"{less} must be less than {more}{hint}")
        return self

    def left_out(self, keys: Iterable[str]) -> dict[str, str]:
        """Those of `keys` that take a default, with it as a spec would have it."""
        fields = type(self).model_fields
        return {
            key: "true" if value is True else f"{value:g} {unit_of(fields[key])}".rstrip()
            for key in keys
            if key not in self.model_fields_set and (value := getattr(self, key, None))
        }

    @property
    def is_the_bogie(self) -> bool:
        fields = NestRequirements.model_fields
        diameters = (self.outer_mean_diameter or OUTER_DIAMETER, self.inner_mean_diameter or INNER_DIAMETER)
        same = all(getattr(self, key) == fields[key].default for key in VEHICLE)
        return same and diameters == (OUTER_DIAMETER, INNER_DIAMETER)


class NestChoices(Table):
    """What is left out is sized. Bar from 10 mm is hot coiled, and thinner wire cold."""

    outer_wire_diameter: PinnedLength = Field(None, ge=1, le=50, description="Of the bar or wire")
    outer_active_coils: float | None = Field(None, ge=2, le=60, description="Without the end coils")
    inner_wire_diameter: PinnedLength = Field(None, ge=1, le=50, description="Of the bar or wire")
    inner_active_coils: float | None = Field(None, ge=2, le=60, description="Without the end coils")
    outer_hand: Literal["right", "left"] = Field("right", description="The inner spring has the other")
    shear_modulus: Annotated[float, Unit("MPa")] = Field(
        80000,
        ge=60000,
        le=90000,
        description="Of hot-coiled bar, as published for the Y25 springs; EN 13906-1 has 78500 MPa",
    )
