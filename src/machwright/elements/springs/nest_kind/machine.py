"""Two nested springs on their seat."""

from dataclasses import replace

from machwright.elements.springs import Nest, NestDuty
from machwright.elements.springs.nest_kind.spec import SpringNestSpec
from machwright.elements.springs.seated import SEAT_NOT_CHECKED, on_seat
from machwright.model import Assembly
from machwright.sizing import Chooser, Evaluation, Machine, Masses


def _duty(spec: SpringNestSpec) -> NestDuty:
    return NestDuty(spec.requirements, spec.choices, spec.requirements.travel)


class SpringNestMachine(Machine[SpringNestSpec, Nest]):
    def size(self, spec: SpringNestSpec, masses: Masses, choose: Chooser) -> Nest:
        return _duty(spec).size(choose)

    def assemble(self, design: Nest) -> Assembly:
        return on_seat("Spring nest", design, design.seat, design.travel)

    def weigh(self, design: Nest, assembly: Assembly) -> Masses:
        return design.masses()

    def evaluate(self, spec: SpringNestSpec, design: Nest, masses: Masses) -> Evaluation:
        springs = _duty(spec).evaluate(design, masses, subjects=("springs", "springs"))
        return replace(springs, not_checked=(*springs.not_checked, SEAT_NOT_CHECKED))
