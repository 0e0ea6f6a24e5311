"""An even cantilever under a force and a moment at its tip."""

from machwright.calc._terms import force_term, moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.standards.materials import Material


def tip_deflection_check(
    id: str,
    title: str,
    steel: Material,
    *,
    force: float,
    moment: float,
    length: float,
    inertia: float,
    ratio: float,
) -> Check:
    """w = (F·l / 3 + M / 2)·l² / (E·I), in mm, against its length over `ratio`.

    >>> from machwright.standards.materials import material
    >>> sizes = {"length": 1000, "inertia": 1e6, "ratio": 200}
    >>> round(tip_deflection_check("", "", material("S235JR"), force=630, moment=0, **sizes).value, 6)
    1.0
    """
    bent = (force * length / 3 + moment / 2) * length**2 / (steel.elastic_modulus * inertia)
    return Checks(id, title, "A cantilever of its least section; leaves out shear")(
        "deflection",
        "deflection",
        (bent, "at most", length / ratio, "mm"),
        f"w = (F·l / 3 + M / 2)·l² / (E·I) ≤ l / {ratio:g}",
        force_term("F", force),
        moment_term("M", moment),
        Term("l", length, "mm"),
        Term("I", inertia, "mm⁴"),
    )
