"""Field types and tables that the specs of several kinds share. No CAD library is imported here."""

from typing import Annotated

from pydantic import AfterValidator, Field

from machwright.calc.fatigue import FatigueFactors
from machwright.calc.gear_mesh import GearFactors
from machwright.spec.base import Table
from machwright.spec.fields import InTable, Unit
from machwright.standards import NotInTable
from machwright.standards.bearings import bearing
from machwright.standards.fasteners import hex_bolt
from machwright.standards.materials import material, materials
from machwright.standards.sections import section
from machwright.standards.threads import thread

Length = Annotated[float, Unit("mm")]
PinnedLength = Annotated[float | None, Unit("mm")]
PinnedStress = Annotated[float | None, Unit("MPa")]


def _bolt_thread(designation: str) -> None:
    hex_bolt(thread(designation).diameter)


PinnedBolt = Annotated[str | None, InTable(_bolt_thread)]


PinnedBearing = Annotated[str | None, InTable(bearing)]


def section_of(*families: str) -> InTable:
    """The field names a section of one of these families."""

    def look_up(name: str) -> None:
        if section(name).family not in families:
            raise NotInTable(f"{name} does not suit here; take a {' or '.join(families)}")

    return InTable(look_up)


def _steel_with(attribute: str, what: str) -> AfterValidator:
    def check(name: str | None) -> str | None:
        if name is not None and not getattr(material(name), attribute):
            offer = ", ".join(row.name for row in materials() if getattr(row, attribute))
            raise ValueError(f"{name} {what}; take one of {offer}")
        return name

    return AfterValidator(check)


_SHAFT_STEEL = _steel_with("bending_fatigue", "has no fatigue strength in the table")
ShaftSteel = Annotated[str, InTable(material), _SHAFT_STEEL]
PinnedShaftSteel = Annotated[str | None, InTable(material), _SHAFT_STEEL]
_GEAR_STEEL = _steel_with("flank_fatigue", "has no tooth strength in the table")
GearSteel = Annotated[str, InTable(material), _GEAR_STEEL]
PinnedGearSteel = Annotated[str | None, InTable(material), _GEAR_STEEL]
WeldedSteel = Annotated[str, InTable(material), _steel_with("weldable", "is not a weldable steel")]


class FatiguePins(Table):
    """Factors of the fatigue check, for every notch of the part. Each one left out is computed."""

    size: float | None = Field(None, ge=0.3, le=1, description="Geometric size factor K2")
    surface: float | None = Field(None, ge=0.3, le=1, description="Surface factor KF")
    notch_bending: float | None = Field(None, ge=1, le=10, description="Notch factor in bending")
    notch_torsion: float | None = Field(None, ge=1, le=10, description="Notch factor in torsion")
    bending_strength: PinnedStress = Field(
        None, ge=20, le=2000, description="Fatigue strength in bending; selects the textbook formula"
    )
    torsion_strength: PinnedStress = Field(
        None, ge=20, le=2000, description="Fatigue strength in torsion; selects the textbook formula"
    )
    rounded_moduli: bool = Field(
        False, description="Take 0.1 d³ for a solid section's modulus; selects the textbook formula"
    )

    @property
    def factors(self) -> FatigueFactors:
        return FatigueFactors(**self.model_dump())


class GearPins(Table):
    """Factors of the tooth checks. Each one left out is computed."""

    application: float | None = Field(None, ge=1, le=3, description="KA")
    dynamic: float | None = Field(None, ge=1, le=10, description="Kv")
    root_face: float | None = Field(None, ge=1, le=5, description="KFβ")
    flank_face: float | None = Field(None, ge=1, le=5, description="KHβ")
    root_transverse: float | None = Field(None, ge=1, le=3, description="KFα")
    flank_transverse: float | None = Field(None, ge=1, le=3, description="KHα")
    form: float | None = Field(None, ge=1, le=5, description="YF; selects the method of nominal root stress")
    root_contact: float | None = Field(
        None, ge=0.4, le=1, description="Yε; selects the load at the tooth's tip"
    )
    elasticity: float | None = Field(None, ge=50, le=300, description="ZE, in √MPa")
    zone: float | None = Field(None, ge=1.5, le=3, description="ZH, with ZB and ZD")
    flank_contact: float | None = Field(None, ge=0.5, le=1, description="Zε")
    root_strength: PinnedStress = Field(
        None, ge=20, le=1000, description="σFlim, used as given: with no factor for life, size or surface"
    )
    flank_strength: PinnedStress = Field(
        None, ge=50, le=2000, description="σHlim, used as given: with no factor for life, oil or surface"
    )

    @property
    def factors(self) -> GearFactors:
        return GearFactors(**self.model_dump())
