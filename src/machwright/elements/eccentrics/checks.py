"""Checks of an eccentric weight."""

from machwright.calc.check import Check, Term
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.standards.materials import yield_at


def hub_check(id: str, eccentric: Eccentric, *, force: float, shock: float) -> Check:
    """The weight hangs on the shaft by the two walls of its hub."""
    wall = (eccentric.hub_diameter - eccentric.bore) / 2
    strength = yield_at(eccentric.material, eccentric.thickness)
    # A ring that a pin pulls bends as well; three times the nominal stress covers that.
    return Check(
        id=f"{id}.hub",
        title=f"{eccentric.name}: hub stress",
        value=3 * shock * force / (2 * wall * eccentric.thickness),
        sense="at most",
        limit=strength / 1.5,
        unit="MPa",
        formula="σ = 3·φ·F / (2·s·t) ≤ Re / 1.5",
        terms=(
            Term("F", force / 1000, "kN"),
            Term("φ", shock),
            Term("s", wall, "mm"),
            Term("t", eccentric.thickness, "mm"),
            Term("Re", strength, "MPa"),
        ),
        method="Net section of a pin-loaded eye, with a concentration factor of 3; leaves out the keyway",
    )
