"""What a spec may say of its bearings' lubricant. No CAD library is imported here."""

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from machwright.calc.lubrication import Cleanliness, Lubrication
from machwright.spec.base import Table
from machwright.spec.fields import Unit

Reliability = Annotated[
    float,
    Unit("%"),
    Field(ge=90, le=99.95, description="Share of the bearings that must reach their modified life"),
]


class LubricationChoices(Table):
    """The bearings' oil or grease, for their modified life. Each one left out is the machine's usual."""

    grade: float | None = Field(
        None, ge=10, le=1500, description="ISO VG of the oil, or of a grease's base oil"
    )
    temperature: Annotated[float | None, Unit("°C")] = Field(
        None, ge=0, le=120, description="Of the bearings at work"
    )
    cleanliness: Cleanliness | None = Field(
        None, description='After ISO 281: "normal" is finely filtered, and "typical" unfiltered'
    )
    ep_additives: bool | None = Field(None, description="It has proven additives against extreme pressure")

    def over(self, usual: Lubrication) -> Lubrication:
        given = {name: value for name, value in self if value is not None}
        return replace(usual, **given, pinned=frozenset(given)) if given else usual
