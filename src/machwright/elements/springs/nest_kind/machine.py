"""Two nested springs on their seat."""

from dataclasses import replace

from machwright.elements.springs.nest import Nest
from machwright.elements.springs.nest_kind.spec import SpringNestSpec
from machwright.elements.springs.nest_sizing import NestDuty
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import CuttingPlane
from machwright.model.motion import Coordinate
from machwright.model.placement import ORIGIN, Placement, Y, opposite
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses


def _duty(spec: SpringNestSpec) -> NestDuty:
    return NestDuty(spec.requirements, spec.choices, spec.requirements.travel)


class SpringNestMachine(Machine[SpringNestSpec, Nest]):
    def size(self, spec: SpringNestSpec, masses: Masses, choose: Chooser) -> Nest:
        return _duty(spec).size(choose)

    def assemble(self, design: Nest) -> Assembly:
        floor = Placement.along_z(design.seat.thickness - design.seat.depth)
        return Assembly(
            "Spring nest",
            (Instance(design.seat), Instance(design.outer, floor), Instance(design.inner, floor)),
            features=(CuttingPlane(origin=ORIGIN, normal=opposite(Y)),),
            coordinates=(Coordinate(design.outer.coordinate, "mm", 0, design.travel),),
        )

    def weigh(self, design: Nest, assembly: Assembly) -> Masses:
        return design.masses()

    def evaluate(self, spec: SpringNestSpec, design: Nest, masses: Masses) -> Evaluation:
        springs = _duty(spec).evaluate(design, masses)
        seat = "The strength of the seat: it must lie flat on its support."
        return replace(springs, not_checked=(*springs.not_checked, seat))
