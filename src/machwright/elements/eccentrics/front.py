"""An eccentric that sizes itself."""

from machwright.calc.exciter import dynamic_force
from machwright.elements.eccentrics.checks import hub_check, moment_checks
from machwright.elements.eccentrics.choices import EccentricChoices
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.elements.eccentrics.sizing import MOMENT_MARGIN, size_eccentric
from machwright.sizing import Design
from machwright.standards.materials import material


def eccentric_weight(
    design: Design,
    *,
    moment: float,
    bore: float,
    speed: float,
    shock: float = 2.0,
    steel: str = "S355J2",
    choices: EccentricChoices = EccentricChoices(),  # noqa: B008 (frozen)
) -> Eccentric:
    """A weight of `moment`, in kg·mm, for a keyed shaft of `bore`, in mm, that turns at `speed`, in rpm.

    It is cut 1 % over, for the tolerances of flame cutting. Its moment and its hub are checked.
    """
    weight = size_eccentric(design.choose, material(steel), bore, MOMENT_MARGIN * moment, choices=choices)
    force = dynamic_force(weight.moment, speed)
    design.stands_for(weight)
    design.check("", moment_checks(design.id, weight, moment))
    design.check("", hub_check(design.id, weight, force=force, shock=shock))
    design.value("dynamic force", force / 1000, "kN")
    return weight
