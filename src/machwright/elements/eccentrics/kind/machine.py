"""Sizing and checking an eccentric that is built alone."""

from machwright.calc import Checks, Quantity, Term, exciter
from machwright.elements.eccentrics.checks import hub_check
from machwright.elements.eccentrics.choices import EccentricChoices
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.elements.eccentrics.kind.spec import EccentricSpec
from machwright.elements.eccentrics.sizing import size_eccentric
from machwright.model import Assembly, Group, about, mass_of
from machwright.sizing import Chooser, Evaluation, Machine, Masses
from machwright.standards.materials import material

# The bore's chamfers are not in the solved outline.
_MARGIN = 1.0005
_MOST_SURPLUS = 1.03


class EccentricMachine(Machine[EccentricSpec, Eccentric]):
    def size(self, spec: EccentricSpec, masses: Masses, choose: Chooser) -> Eccentric:
        fixed = spec.choices
        return size_eccentric(
            choose,
            material(fixed.material),
            spec.requirements.bore,
            _MARGIN * 1000 * spec.requirements.moment,
            choices=EccentricChoices(fixed.diameter, fixed.thickness, fixed.hub_diameter, fixed.angle),
        )

    def assemble(self, design: Eccentric) -> Assembly:
        group = Group(design.name)
        group.add("eccentric", design)
        return group.assembly()

    def weigh(self, design: Eccentric, assembly: Assembly) -> Masses:
        measured = mass_of(design)
        return {
            "mass_kg": measured.mass,
            "radius_mm": measured.centre[0],
            "inertia_kg_mm2": float(measured.inertia_about((0, 0, 0))[2, 2]),
        }

    def evaluate(self, spec: EccentricSpec, design: Eccentric, masses: Masses) -> Evaluation:
        needs, moment = spec.requirements, masses["mass_kg"] * masses["radius_mm"]
        force = exciter.dynamic_force(moment, needs.speed)
        make = Checks("", "", "Mass and centroid of the solid; leaves out the key and the plate's tolerance")
        formula = "K = m·r", Term("m", masses["mass_kg"], "kg"), Term("r", masses["radius_mm"], "mm")
        checks = (
            make("moment", "Eccentric moment", (moment / 1000, "at least", needs.moment, "kg·m"), *formula),
            make(
                "moment.surplus",
                "Eccentric moment, within 3 %",
                (moment / 1000, "at most", _MOST_SURPLUS * needs.moment, "kg·m"),
                *formula,
                advisory=True,
            ),
            hub_check("eccentric", design, force=force, shock=needs.shock_factor),
        )
        values = {
            "eccentric_moment": Quantity(moment / 1000, "kg*m"),
            "dynamic_force": Quantity(force / 1000, "kN"),
            "mass": Quantity(masses["mass_kg"], "kg"),
            "radius": Quantity(masses["radius_mm"], "mm"),
            "inertia": Quantity(masses["inertia_kg_mm2"] * 1e-6, "kg*m**2"),
            "diameter": Quantity(design.outer_diameter, "mm"),
            "thickness": Quantity(design.thickness, "mm"),
            "angle": Quantity(design.angle, "deg"),
        }
        return Evaluation(values, tuple(about("eccentric", checks)))
