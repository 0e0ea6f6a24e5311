"""Plates and built-up beams in bending."""

import math

from machwright.calc._terms import moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.welds import allowed_range, range_terms

# Detail categories of EN 1993-1-9: beside a welded attachment, at a drilled hole, and at a machine-cut edge.
AT_WELD, AT_HOLE, AT_CUT_EDGE = 71, 90, 125


def strip_modulus(width: float, thickness: float) -> float:
    """W = b t² / 6, in mm³.

    >>> strip_modulus(600, 50)
    250000.0
    """
    return width * thickness**2 / 6


def bending_check(
    id: str, title: str, *, moment: float, modulus: float, allowed: float, method: str
) -> Check:
    """M / W against `allowed`, in MPa. `method` names the beam model and where the limit comes from."""
    return Check(
        id=f"{id}.bending",
        title=f"{title}: bending stress",
        value=abs(moment) / modulus,
        sense="at most",
        limit=allowed,
        unit="MPa",
        formula="σ = M / W",
        terms=(moment_term("M", abs(moment)), Term("W", modulus, "mm³")),
        method=method,
    )


def bending_range_check(
    id: str, title: str, moment: float, modulus: float, category: int, model: str, cycles: float = math.inf
) -> Check:
    """`moment` is a range, from the least to the largest. `model` names the beam."""
    return Checks(id, title, f"{model}; EN 1993-1-9, constant amplitude")(
        "fatigue",
        "stress range",
        (moment / modulus, "at most", allowed_range(category, cycles), "MPa"),
        "Δσ = ΔM / W ≤ ΔσC·(2·10⁶/N)^⅓ / γMf",
        moment_term("ΔM", moment),
        Term("W", modulus, "mm³"),
        *range_terms(category, cycles),
    )
