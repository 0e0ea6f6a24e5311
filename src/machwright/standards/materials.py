"""Materials: density, stiffness, static and fatigue strength."""

from dataclasses import dataclass
from typing import Literal

from machwright.standards._table import NotInTable, Sourced, by_name, read_rows
from machwright.standards.catalogues import rows_in_use

MaterialGroup = Literal[
    "structural steel",
    "engineering steel",
    "quenched and tempered steel",
    "case-hardening steel",
    "spring steel",
    "other",
]


@dataclass(frozen=True, kw_only=True)
class Material(Sourced):
    """Strengths are in MPa, nominal, at the smallest size; None where one does not apply."""

    name: str
    group: MaterialGroup
    density: float  # kg/m³
    elastic_modulus: float
    poisson: float
    tensile_strength: float
    yield_strength: float
    bending_fatigue: float | None  # fully reversed
    bending_fatigue_pulsating: float | None  # the upper stress, from zero
    torsion_fatigue: float | None
    torsion_fatigue_pulsating: float | None
    root_fatigue: float | None  # σFlim of ISO 6336-5
    flank_fatigue: float | None  # σHlim of ISO 6336-5
    condition: str  # heat treatment, for a drawing note
    weldable: bool
    standard: str


@dataclass(frozen=True, kw_only=True)
class YieldSteps(Sourced):
    name: str
    thicknesses: tuple[float, ...]
    yield_strengths: tuple[float, ...]


def materials() -> tuple[Material, ...]:
    return read_rows("materials", Material)


def material(name: str) -> Material:
    return by_name({row.name: row for row in materials()}, name, "material")


def yield_at(material: Material | str, thickness: float) -> float:
    """The least yield strength that the material's standard gives for a plate of this thickness."""
    name = material if isinstance(material, str) else material.name
    tables = {row.name: row for row in read_rows("yield_steps", YieldSteps)}
    # A catalogue's steel without steps of its own has the one strength that it was given.
    if (
        name not in tables
        and not isinstance(material, str)
        and any(dict(row)["name"] == name for row in rows_in_use("materials"))
    ):
        return material.yield_strength
    steps = by_name(tables, name, "material with a yield strength by thickness")
    for up_to, strength in zip(steps.thicknesses, steps.yield_strengths, strict=True):
        if 0 < thickness <= up_to:
            return strength
    raise NotInTable(
        f"no yield strength of {steps.name} at a thickness of {thickness:g} mm; "
        f"the table runs from over 0 to {steps.thicknesses[-1]:g}"
    )
