"""Sizing and checking an eccentric that is built alone."""

from dataclasses import replace

from machwright.calc import exciter
from machwright.calc.check import Check, Quantity, Term
from machwright.elements.eccentrics.checks import hub_check
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.elements.eccentrics.kind.spec import EccentricSpec
from machwright.elements.eccentrics.sizing import size_eccentric
from machwright.model.assembly import Assembly, Instance
from machwright.model.mass import mass_of
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses
from machwright.standards.materials import material

# The bore's chamfers are not in the solved outline.
_MARGIN = 1.0005


class EccentricMachine(Machine[EccentricSpec, Eccentric]):
    def size(self, spec: EccentricSpec, masses: Masses, choose: Chooser) -> Eccentric:
        pins = spec.choices
        return size_eccentric(
            choose,
            material(pins.material),
            spec.requirements.bore,
            _MARGIN * 1000 * spec.requirements.moment,
            diameter=pins.diameter,
            thickness=pins.thickness,
            hub_diameter=pins.hub_diameter,
            angle=pins.angle,
        )

    def assemble(self, design: Eccentric) -> Assembly:
        return Assembly(design.name, (Instance(design),))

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
        enough = Check(
            id="moment",
            title="Eccentric moment",
            value=moment / 1000,
            sense="at least",
            limit=needs.moment,
            unit="kg·m",
            formula="K = m·r",
            terms=(Term("m", masses["mass_kg"], "kg"), Term("r", masses["radius_mm"], "mm")),
            method="Mass and centroid of the solid; leaves out the key and the plate's tolerance",
        )
        surplus = replace(
            enough,
            id="moment.surplus",
            title="Eccentric moment, within 3 %",
            sense="at most",
            limit=1.03 * needs.moment,
            advisory=True,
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
        return Evaluation(
            values, (enough, surplus, hub_check("eccentric", design, force=force, shock=needs.shock_factor))
        )
