"""Materials: density, stiffness, static and fatigue strength."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from machwright.standards._table import NotInTable, Sourced, by_name, read_rows
from machwright.standards.catalogues import Catalogue, catalogue_cache, rows_in_use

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


@catalogue_cache(16)
def materials() -> tuple[Material, ...]:
    with Catalogue().in_use():
        own = {row.name: row for row in read_rows("materials", Material)}
    return tuple(_derated(row, own.get(row.name, row)) for row in read_rows("materials", Material))


def _derated(row: Material, own: Material) -> Material:
    """Where a catalogue weakens one of our steels, the fatigue limits that it leaves as they are fall too."""
    tensile = min(1.0, row.tensile_strength / own.tensile_strength)
    # Yield bounds a pulsating strength.
    pulsating = min(tensile, row.yield_strength / own.yield_strength)
    lowered: dict[str, Any] = {
        name: limit * (pulsating if name.endswith("pulsating") else tensile)
        for name, limit in vars(row).items()
        if "_fatigue" in name and limit and limit == getattr(own, name)
    }
    return replace(row, **lowered)


def material(name: str) -> Material:
    """A row of the table of materials by its name, such as "S355J2"."""
    return by_name({row.name: row for row in materials()}, name, "material")


def yield_at(material: Material | str, thickness: float) -> float:
    """The least yield strength that the material's standard gives for a plate of this thickness."""
    name = material if isinstance(material, str) else material.name
    tables = {row.name: row for row in read_rows("yield_steps", YieldSteps)}
    # A catalogue's steel without steps of its own has the one strength that it was given.
    if name not in tables and not isinstance(material, str) and _is_overridden("materials", name):
        return material.yield_strength
    steps = by_name(tables, name, "material with a yield strength by thickness")
    # A catalogue that weakens one of our steels weakens its steps too, unless it gives those as well.
    share = 1.0
    if _is_overridden("materials", name) and not _is_overridden("yield_steps", name):
        share = min(
            1.0,
            next(row for row in materials() if row.name == name).yield_strength / steps.yield_strengths[0],
        )
    for up_to, strength in zip(steps.thicknesses, steps.yield_strengths, strict=True):
        if 0 < thickness <= up_to:
            return share * strength
    raise NotInTable(
        f"no yield strength of {steps.name} at a thickness of {thickness:g} mm; "
        f"the table runs from over 0 to {steps.thicknesses[-1]:g}"
    )


def _is_overridden(table: str, name: str) -> bool:
    return any(dict(row)["name"] == name for row in rows_in_use(table))
