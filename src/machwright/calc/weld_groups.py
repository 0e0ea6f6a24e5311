"""Any set of straight fillet welds under a force and a moment, by the elastic method.

Loads are in the axes of the welds. One that does not say where it acts, acts at their centroid.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from machwright.calc._terms import force_term, moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.load import Load
from machwright.calc.vectors import Vector, scale
from machwright.calc.weld_fatigue import AT_ROOT, IN_SHEAR, Consequence, Life, allowed_range, range_check
from machwright.calc.welds import STATIC_METHOD, fillet_strength
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import Material

_RING_SIDES = 24


@dataclass(frozen=True)
class WeldLine:
    start: Vector
    end: Vector
    throat: float

    @property
    def area(self) -> float:
        return self.throat * math.dist(self.start, self.end)


def weld_lines(seams: Iterable[Sequence[Vector]], throat: float) -> tuple[WeldLine, ...]:
    """The lines of polylines, such as the seams of a drawn weld. Each side of a plate needs its own."""
    return tuple(WeldLine(a, b, throat) for seam in seams for a, b in pairwise(seam) if a != b)


def all_round(width: float, height: float, throat: float) -> tuple[WeldLine, ...]:
    """Around a rectangle about the origin of the XY plane, `width` along X."""
    x, y = width / 2, height / 2
    return weld_lines([[(-x, -y, 0), (x, -y, 0), (x, y, 0), (-x, y, 0), (-x, -y, 0)]], throat)


def both_sides(length: float, thickness: float, throat: float) -> tuple[WeldLine, ...]:
    """Along X on both sides of a plate that stands on the origin of the XY plane."""
    x, y = length / 2, thickness / 2
    return weld_lines([[(-x, side, 0), (x, side, 0)] for side in (-y, y)], throat)


def ring(diameter: float, throat: float, level: float = 0.0) -> tuple[WeldLine, ...]:
    """Around the Z axis, as a polygon within the circle."""
    angles = (math.tau * (step % _RING_SIDES) / _RING_SIDES for step in range(_RING_SIDES + 1))
    return weld_lines(
        [[(diameter / 2 * math.cos(a), diameter / 2 * math.sin(a), level) for a in angles]], throat
    )


@dataclass(frozen=True)
class _Group:
    """`at_ends` turns a force and a moment about the centroid into the stress at each end of each line.

    Welds in one line resist a moment about it only by bending their own throats: that is `about_line`.
    `along` turns the same into the part of that stress which runs along the line.
    """

    area: float
    centroid: Vector
    at_ends: NDArray[np.float64]
    about_line: NDArray[np.float64]
    along: NDArray[np.float64]


@catalogue_cache(512)
def _group_of(lines: tuple[WeldLine, ...]) -> _Group:
    """Kept, because a search tries one group under many loads."""
    areas = np.array([line.area for line in lines])
    if not (area := float(areas.sum())) > 0:
        raise ValueError("a weld group needs a line with a length and a throat")
    ends = np.array([(line.start, line.end) for line in lines], dtype=float)
    centroid = areas @ ends.mean(axis=1) / area
    ends -= centroid
    middles, spans = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
    spread = (middles.T * areas) @ middles + (spans.T * areas) @ spans / 12
    inertia = np.trace(spread) * np.eye(3) - spread
    turns = np.linalg.pinv(inertia, rcond=1e-9)
    by_moment = np.cross(turns.T, ends.reshape(-1, 1, 3)).swapaxes(1, 2)
    by_force = np.broadcast_to(np.eye(3) / area, by_moment.shape)
    throat_modulus = sum(line.area * line.throat / 6 for line in lines)
    at_ends = np.concatenate([by_force, by_moment], axis=2)
    ways = np.repeat(spans / np.maximum(np.linalg.norm(spans, axis=1, keepdims=True), 1e-12), 2, axis=0)
    return _Group(
        area,
        tuple(centroid.tolist()),
        at_ends,
        (np.eye(3) - inertia @ turns) / throat_modulus,
        np.einsum("ei,eij->ej", ways, at_ends),
    )


def _moment_about(point: Vector, load: Load) -> Vector:
    x, y, z = (at - origin for at, origin in zip(load.at or point, point, strict=True))
    (fx, fy, fz), (mx, my, mz) = load.force, load.moment
    return (mx + y * fz - z * fy, my + z * fx - x * fz, mz + x * fy - y * fx)


def weld_stress(lines: Sequence[WeldLine], load: Load) -> float:
    """The largest |F/A + θ × r| on the throats, in MPa, where J·θ = M about their centroid.

    >>> round(weld_stress(both_sides(100, 10, 5), Load((10e3, 0, 0), at=(0, 0, 50))), 1)
    31.6
    """
    group = _group_of(tuple(lines))
    six = np.array((*load.force, *_moment_about(group.centroid, load)))
    stresses, unresisted = group.at_ends @ six, group.about_line @ six[3:]
    return math.sqrt((stresses * stresses).sum(axis=1).max()) + math.hypot(*unresisted)


def weld_components(lines: Sequence[WeldLine], load: Load) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """σwf = √(σ⊥² + τ⊥²) and τwf = τ∥ at each end of each line, in MPa (EN 1993-1-9, section 5).

    >>> across, along = weld_components(both_sides(100, 10, 5), Load((10e3, 0, 0), at=(0, 0, 50)))
    >>> round(float(across.max())), round(float(along.max()))
    (30, 10)
    """
    group = _group_of(tuple(lines))
    six = np.array((*load.force, *_moment_about(group.centroid, load)))
    stresses, along = group.at_ends @ six, group.along @ six
    across = np.sqrt(np.maximum((stresses * stresses).sum(axis=1) - along * along, 0))
    return across + math.hypot(*group.about_line @ six[3:]), np.abs(along)


def weld_group_check(
    id: str,
    title: str,
    lines: Sequence[WeldLine],
    load: Load,
    material: Material,
    *,
    load_factor: float = 1.5,
) -> Check:
    """`material` is the weaker of those joined."""
    return Checks(id, title, f"{STATIC_METHOD}. Elastic weld group").stress(
        "weld",
        "fillet weld stress",
        load_factor * weld_stress(lines, load),
        fillet_strength(material),
        "γF·|F/A + θ × r| ≤ Rm / (√3·βw·γM2), with J·θ = M",
        Term("γF", load_factor),
        *_terms(lines, load),
        Term("Rm", material.tensile_strength, "MPa"),
    )


def weld_group_fatigue_check(
    id: str,
    title: str,
    lines: Sequence[WeldLine],
    load_range: Load,
    *,
    life: Life,
    detail_category: float = AT_ROOT,
) -> Check:
    """`load_range` is from the least load to the largest. The end of a line with most damage governs."""
    across, along = weld_components(lines, load_range)
    limits = allowed_range(detail_category, life), allowed_range(IN_SHEAR, life, shear=True)
    worst = ((across / limits[0]) ** 3 + (along / limits[1]) ** 5).argmax()
    return range_check(
        f"{id}.weld_fatigue",
        f"{title}: fillet weld stress range",
        float(across[worst]),
        "Δσ across and Δτ along the weld, of ΔF/A + Δθ × r",
        *_terms(lines, load_range),
        category=detail_category,
        life=life,
        model="Elastic weld group",
        shear=float(along[worst]),
    )


def weld_checks(
    id: str,
    title: str,
    lines: Sequence[WeldLine],
    steel: Material,
    *loads: Load,
    safety: float = 1.5,
    life: Life | None = None,
    consequence: Consequence = "low",
    category: float = AT_ROOT,
) -> list[Check]:
    """Static under the worst load, and in fatigue under the worst of those that swing.

    A load swings as often as it says, with this `consequence` of a crack, unless a `life` is given.
    `steel` is the weaker of those joined.
    """
    ends = [end for load in loads for end in (load.extremes if load.swings else (load,))]
    peak = max(ends, key=lambda load: weld_stress(lines, load)) if len(ends) > 1 else ends[0]
    static = weld_group_check(id, title, lines, peak, steel, load_factor=safety)
    swings = [
        weld_group_fatigue_check(
            id,
            title,
            lines,
            Load(scale(load.force_amplitude, 2), scale(load.moment_amplitude, 2), load.at),
            life=life or Life(load.cycles, consequence),
            detail_category=category,
        )
        for load in loads
        if load.swings
    ]
    return [static, max(swings, key=lambda check: check.utilisation)] if swings else [static]


def _terms(lines: Sequence[WeldLine], load: Load) -> tuple[Term, ...]:
    group = _group_of(tuple(lines))
    return (
        force_term("F", math.hypot(*load.force)),
        moment_term("M", math.hypot(*_moment_about(group.centroid, load))),
        Term("a", min(line.throat for line in lines), "mm"),
        Term("A", group.area, "mm²"),
    )
