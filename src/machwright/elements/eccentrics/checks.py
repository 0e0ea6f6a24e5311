"""Checks of an eccentric weight."""

from machwright.calc import Check, Checks, Term
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.standards.materials import yield_at

# A ring that a pin pulls bends as well; three times the nominal stress covers that.
_CONCENTRATION = 3
_SAFETY = 1.5


def hub_check(id: str, eccentric: Eccentric, *, force: float, shock: float) -> Check:
    """The weight hangs on the shaft by the two walls of its hub. `force` is its centrifugal force, in N."""
    wall = (eccentric.hub_diameter - eccentric.bore) / 2
    strength = yield_at(eccentric.material, eccentric.thickness)
    method = "Net section of a pin-loaded eye, with a concentration factor of 3; leaves out the keyway"
    return Checks(id, eccentric.name, method).stress(
        "hub",
        "hub stress",
        _CONCENTRATION * shock * force / (2 * wall * eccentric.thickness),
        strength / _SAFETY,
        "σ = 3·φ·F / (2·s·t) ≤ Re / 1.5",
        Term("F", force / 1000, "kN"),
        Term("φ", shock),
        Term("s", wall, "mm"),
        Term("t", eccentric.thickness, "mm"),
        Term("Re", strength, "MPa"),
    )


def moment_check(id: str, eccentric: Eccentric, needed: float) -> Check:
    """`needed` is in kg·mm. Fixed sizes can leave a weight short of it."""
    method = "Area and centroid of the outline; leaves out the key, the chamfers and the plate's tolerance"
    return Checks(id, eccentric.name, method)(
        "moment",
        "eccentric moment",
        (eccentric.moment / 1000, "at least", needed / 1000, "kg·m"),
        "K = ρ·t·∫x dA",
        Term("ρ", eccentric.material.density, "kg/m³"),
        Term("t", eccentric.thickness, "mm"),
    )
