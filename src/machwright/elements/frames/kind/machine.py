"""Sizing and checking a frame that is built alone."""

from machwright.calc.check import Quantity
from machwright.calc.frame import Frame
from machwright.calc.frame_analysis import Structure, UnstableError, analyse
from machwright.elements.frames import SectionChoice, frame_group, structure_checks, weld_checks
from machwright.elements.frames.choices import options_for
from machwright.elements.frames.kind.layout import (
    deflection_limit,
    frame_of,
    groups_of,
    stated_combinations,
    structure_of,
)
from machwright.elements.frames.kind.spec import FrameSpec, Requirements
from machwright.elements.frames.search import FrameSearch, JointError, members_mass
from machwright.errors import SpecError
from machwright.model import Assembly, mass_of
from machwright.sizing import Chooser, Evaluation, Machine, Masses

_ASSUMPTIONS = (
    "Joints and supports are rigid.",
    "Every support holds both ways: a negative reaction along Z needs an anchor.",
)
_NOT_CHECKED = (
    "The wall or flange that a member is welded onto or mitred to, end plates and anchors",
    "The forces that a brace takes from the member that it steadies",
)
_ROOTS = "Fatigue from the root of a splice or a mitre in a tube: it counts as welded through and inspected"
_STATIC = "Fatigue: the loads are taken as static; give requirements.cycles if they come and go"


class FrameMachine(Machine[FrameSpec, Frame]):
    def size(self, spec: FrameSpec, masses: Masses, choose: Chooser) -> Frame:
        """Each trial bears its own weight. With the last round's mass, a heavy design would stay heavy."""
        needs, ratio = spec.requirements, masses["frame_kg"] / masses["members_kg"] if masses else 1.0
        offered = [(group, options_for(bar.section)) for group, bar in groups_of(needs)]
        lightest = frame_of(spec, {group.id: options[0] for group, options in offered})
        try:
            return FrameSearch(
                [
                    SectionChoice(group, one, one[0] if len(one) == 1 else None, group.title)
                    for group, one in offered
                ],
                lambda sections: frame_of(spec, sections),
                lambda frame: structure_of(needs, frame, ratio * members_mass(frame)),
                deflection_limit(needs, lightest),
                choose,
                has_fixed_throats=bool(spec.choices.throat),
            ).frame(lighten=bool(masses))
        except JointError as error:
            raise SpecError(f"requirements.members: {error}") from error
        except UnstableError as error:
            raise SpecError(f"requirements.supports: {error}") from error

    def assemble(self, design: Frame) -> Assembly:
        return frame_group("Frame", design).assembly()

    def weigh(self, design: Frame, assembly: Assembly) -> Masses:
        return {"frame_kg": mass_of(assembly).mass, "members_kg": members_mass(design)}

    def evaluate(self, spec: FrameSpec, design: Frame, masses: Masses) -> Evaluation:
        needs = spec.requirements
        structure = structure_of(needs, design, masses["frame_kg"])
        groups = [group for group, _ in groups_of(needs)]
        checks = structure_checks("frame", "Frame", structure, groups, [deflection_limit(needs, design)])
        values = {"deflection": Quantity(checks[-1].value, "mm"), **_reactions(structure, needs)}
        not_checked = (*_NOT_CHECKED, _ROOTS if needs.cycles else _STATIC)
        assumed = (*_ASSUMPTIONS, *_other_order(needs, design))
        return Evaluation(values, (*checks, *weld_checks(structure, groups)), assumed, not_checked)


def _other_order(needs: Requirements, frame: Frame) -> list[str]:
    if [one.name for one in frame.members] == [one.name for one in needs.members]:
        return []
    order = ", ".join(dict.fromkeys(one.part_name for one in frame.members))
    return [f"As the members are listed, a joint would fail. They are fitted in this order: {order}."]


def _reactions(structure: Structure, needs: Requirements) -> dict[str, Quantity]:
    """What each support holds; of several combinations, the least and the greatest."""
    solution, values = analyse(structure), {}
    for support in structure.supports:
        wrenches = [solution.reaction(support.name, one.name) for one in stated_combinations(needs)]
        for word in support.holds.split():
            turning, axis = len(word) == 2, "xyz".index(word[-1])
            found = [
                round((one.moment[axis] / 1000 if turning else one.force[axis]), 2) + 0.0 for one in wrenches
            ]
            ends = {"_least": min(found), "_greatest": max(found)} if len(found) > 1 else {"": found[0]}
            for suffix, value in ends.items():
                values[f"reaction_{support.name}_{word}{suffix}"] = Quantity(value, "N*m" if turning else "N")
    return values
