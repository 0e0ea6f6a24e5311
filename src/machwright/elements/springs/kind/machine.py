"""A spring that is built alone, as the pipeline sees it."""

from collections.abc import Mapping
from dataclasses import replace

from machwright.elements.springs.checks import evaluate_spring
from machwright.elements.springs.choices import FREE_LENGTH, LOAD, MEAN_DIAMETER
from machwright.elements.springs.duty import Asked
from machwright.elements.springs.kind.spec import SpringSpec
from machwright.elements.springs.sizing import size_spring
from machwright.elements.springs.spring import Spring
from machwright.elements.springs.windings import spring_masses
from machwright.model import Assembly, Coordinate, Group, about
from machwright.sizing import Chooser, Evaluation, Machine, Masses


def _asked(spec: SpringSpec) -> Asked:
    return Asked.of(spec.requirements, spec.choices)


class SpringMachine(Machine[SpringSpec, Spring]):
    def size(self, spec: SpringSpec, masses: Masses, choose: Chooser) -> Spring:
        return size_spring(choose, _asked(spec))

    def assemble(self, design: Spring) -> Assembly:
        group = Group(design.name)
        group.add("spring", design)
        to_solid = round(design.length - design.winding.solid_length, 9)
        group.moves(Coordinate(design.coordinate, "mm", 0, to_solid))
        return group.assembly()

    def weigh(self, design: Spring, assembly: Assembly) -> Masses:
        return spring_masses(design)

    def evaluate(self, spec: SpringSpec, design: Spring, masses: Masses) -> Evaluation:
        found = evaluate_spring("spring", "Spring", _asked(spec), design.winding, masses)
        return replace(found, checks=tuple(about("spring", found.checks)))

    def stand_ins(self, spec: SpringSpec) -> Mapping[str, float]:
        """Without a load to size them for, the diameter and the length are the bogie's too."""
        asked = _asked(spec)
        if not asked.is_fixed:
            return {}
        return {
            **({"requirements.load": LOAD} if asked.origin == "example" else {}),
            **({} if asked.has_space else {"requirements.mean_diameter": MEAN_DIAMETER}),
            **({} if asked.given.line[1] else {"requirements.free_length": FREE_LENGTH}),
        }
