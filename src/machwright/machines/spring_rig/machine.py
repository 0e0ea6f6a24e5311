"""The spring rig as the pipeline sees it."""

from machwright.machines.spring_rig.design import SpringRig
from machwright.machines.spring_rig.evaluation import evaluate_rig
from machwright.machines.spring_rig.sizing import size_rig
from machwright.machines.spring_rig.spec import SpringRigSpec
from machwright.model.assembly import Assembly
from machwright.model.mass import mass_of, mass_of_leaves
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses


class SpringRigMachine(Machine[SpringRigSpec, SpringRig]):
    def size(self, spec: SpringRigSpec, masses: Masses, choose: Chooser) -> SpringRig:
        return size_rig(spec, masses, choose)

    def assemble(self, design: SpringRig) -> Assembly:
        return design.assembly()

    def weigh(self, design: SpringRig, assembly: Assembly) -> Masses:
        springs, stack = design.nest.masses(), design.stack
        each = (springs["outer_mass_kg"], springs["inner_mass_kg"])
        hub = stack.cell_level + stack.cell.height
        on_cell = mass_of_leaves(
            leaf for leaf in stack.assembly().leaves() if leaf.placement.origin[2] >= hub
        )
        whole, frame = mass_of(assembly), mass_of(assembly.children[0].item)
        return springs | {
            "tare_kg": on_cell.mass + (sum(each) if design.tests_nest else max(each)),
            "frame_mass_kg": frame.mass,
            "frame_centre_height_mm": frame.centre[2],
            "centre_height_mm": whole.centre[2],
            "centre_y_mm": round(whole.centre[1], 6),
        }

    def evaluate(self, spec: SpringRigSpec, design: SpringRig, masses: Masses) -> Evaluation:
        return evaluate_rig(spec, design, masses)
