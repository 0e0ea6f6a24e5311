"""Checks of an eccentric weight."""

from machwright.calc import Check, Checks, Term
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.model import mass_of
from machwright.standards.materials import yield_at

# A ring that a pin pulls bends as well; three times the nominal stress covers that.
_CONCENTRATION = 3
_SAFETY = 1.5
_MOST_SURPLUS = 1.03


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


def moment_checks(id: str, eccentric: Eccentric, needed: float) -> tuple[Check, Check]:
    """Its solid has the moment `needed`, in kg·mm, and not much more. Fixed sizes can miss it."""
    solid = mass_of(eccentric)
    moment, least = solid.mass * solid.centre[0] / 1000, needed / 1000
    make = Checks(id, "", "Mass and centroid of the solid; leaves out the key and the plate's tolerance")
    formula = "K = m·r", Term("m", solid.mass, "kg"), Term("r", solid.centre[0], "mm")
    enough = make("moment", "Eccentric moment", (moment, "at least", least, "kg·m"), *formula)
    most, title = _MOST_SURPLUS * least, "Eccentric moment, within 3 %"
    return enough, make("moment.surplus", title, (moment, "at most", most, "kg·m"), *formula, advisory=True)
