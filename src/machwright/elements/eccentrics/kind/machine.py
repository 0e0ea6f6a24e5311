"""Sizing and checking an eccentric that is built alone."""

from machwright.calc import Quantity, exciter
from machwright.elements.eccentrics import Eccentric, EccentricChoices, hub_check, size_eccentric
from machwright.elements.eccentrics.checks import moment_checks
from machwright.elements.eccentrics.kind.spec import EccentricSpec
from machwright.model import Assembly, Group, about, mass_of
from machwright.sizing import Chooser, Evaluation, Machine, Masses
from machwright.standards.materials import material

# The bore's chamfers are not in the solved outline.
_MARGIN = 1.0005


class EccentricMachine(Machine[EccentricSpec, Eccentric]):
    def size(self, spec: EccentricSpec, masses: Masses, choose: Chooser) -> Eccentric:
        needs, fixed = spec.requirements, spec.choices
        given = EccentricChoices(fixed.diameter, fixed.thickness, fixed.hub_diameter, fixed.angle)
        moment = _MARGIN * 1000 * needs.moment
        return size_eccentric(choose, material(fixed.material), needs.bore, moment, choices=given)

    def assemble(self, design: Eccentric) -> Assembly:
        group = Group(design.name)
        group.add("eccentric", design)
        return group.assembly()

    def weigh(self, design: Eccentric, assembly: Assembly) -> Masses:
        measured = mass_of(design)
        inertia = float(measured.inertia_about((0, 0, 0))[2, 2])
        return {"mass_kg": measured.mass, "radius_mm": measured.centre[0], "inertia_kg_mm2": inertia}

    def evaluate(self, spec: EccentricSpec, design: Eccentric, masses: Masses) -> Evaluation:
        needs, moment = spec.requirements, masses["mass_kg"] * masses["radius_mm"]
        force = exciter.dynamic_force(moment, needs.speed)
        hub = hub_check("eccentric", design, force=force, shock=needs.shock_factor)
        checks = about("eccentric", moment_checks("", design, 1000 * needs.moment), hub)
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
        return Evaluation(values, tuple(checks))
