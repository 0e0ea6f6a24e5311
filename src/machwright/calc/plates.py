"""Plates and built-up beams in bending."""

from machwright.calc._terms import moment_term
from machwright.calc.check import Check, Checks, Term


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
    return Checks(id, title, method).stress(
        "bending",
        "bending stress",
        abs(moment) / modulus,
        allowed,
        "σ = M / W",
        moment_term("M", abs(moment)),
        Term("W", modulus, "mm³"),
    )
