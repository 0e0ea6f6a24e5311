"""The spring rig as the pipeline sees it."""

from machwright.machines.spring_rig.assembly import assemble_rig
from machwright.machines.spring_rig.design import SpringRig
from machwright.machines.spring_rig.evaluation import evaluate_rig
from machwright.machines.spring_rig.sizing import size_rig
from machwright.machines.spring_rig.spec import SpringRigSpec
from machwright.model import Assembly, mass_at, mass_of
from machwright.sizing import Chooser, Evaluation, Machine, Masses


class SpringRigMachine(Machine[SpringRigSpec, SpringRig]):
    def size(self, spec: SpringRigSpec, masses: Masses, choose: Chooser) -> SpringRig:
        return size_rig(spec, masses, choose)

    def assemble(self, design: SpringRig) -> Assembly:
        return assemble_rig(design)

    def weigh(self, design: SpringRig, assembly: Assembly) -> Masses:
        springs = design.nest.masses()
        each = (springs["outer_mass_kg"], springs["inner_mass_kg"])
        on_cell = mass_at(assembly, *(f"stack/{role}" for role in design.stack.on_cell))
        whole, frame = mass_of(assembly), mass_at(assembly, "portal")
        return springs | {
            "tare_kg": on_cell.mass + (sum(each) if design.duty.given.test_nest else max(each)),
            "frame_mass_kg": frame.mass,
            "frame_centre_height_mm": frame.centre[2],
            "centre_height_mm": whole.centre[2],
            "centre_y_mm": round(whole.centre[1], 6),
        }

    def evaluate(self, spec: SpringRigSpec, design: SpringRig, masses: Masses) -> Evaluation:
        return evaluate_rig(spec, design, masses)
