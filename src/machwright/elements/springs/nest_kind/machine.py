"""Two nested springs on their seat."""

from dataclasses import replace

from machwright.elements.springs.nest import Nest
from machwright.elements.springs.nest_kind.spec import SpringNestSpec
from machwright.elements.springs.nest_sizing import NestDuty
from machwright.elements.springs.seated import Seated
from machwright.model import ORIGIN, Assembly, Coordinate, CuttingPlane, Group, Y, opposite
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses


def _duty(spec: SpringNestSpec) -> NestDuty:
    return NestDuty(spec.requirements, spec.choices, spec.requirements.travel)


class SpringNestMachine(Machine[SpringNestSpec, Nest]):
    def size(self, spec: SpringNestSpec, masses: Masses, choose: Chooser) -> Nest:
        return _duty(spec).size(choose)

    def assemble(self, design: Nest) -> Assembly:
        group = Group("Spring nest")
        group.join("springs", Seated(design, group.add("seat", design.seat)["floor"]))
        group.show(CuttingPlane(origin=ORIGIN, normal=opposite(Y)))
        group.moves(Coordinate(design.outer.coordinate, "mm", 0, design.travel))
        return group.assembly()

    def weigh(self, design: Nest, assembly: Assembly) -> Masses:
        return design.masses()

    def evaluate(self, spec: SpringNestSpec, design: Nest, masses: Masses) -> Evaluation:
        springs = _duty(spec).evaluate(design, masses, subjects=("springs", "springs"))
        seat = "The strength of the seat: it must lie flat on its support."
        return replace(springs, not_checked=(*springs.not_checked, seat))
