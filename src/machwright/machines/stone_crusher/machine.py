"""The stone crusher as the pipeline sees it."""

from machwright.machines.stone_crusher.assembly import StoneCrusher
from machwright.machines.stone_crusher.body_sizing import size_body
from machwright.machines.stone_crusher.drive_sizing import DriveDuty, size_drive
from machwright.machines.stone_crusher.evaluation import evaluate_crusher, loaded_exciter
from machwright.machines.stone_crusher.gate_sizing import size_gate
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.machines.stone_crusher.weighing import weigh_crusher
from machwright.model import Assembly
from machwright.sizing import Chooser, Evaluation, Machine, Masses


class StoneCrusherMachine(Machine[StoneCrusherSpec, StoneCrusher]):
    def size(self, spec: StoneCrusherSpec, masses: Masses, choose: Chooser) -> StoneCrusher:
        base, motion = size_body(spec, masses, choose)
        # The model and the cardan shafts must take the stroke that was asked, and that which results.
        stroke = max(spec.requirements.stroke, 1.005 * motion.stroke)
        amplitude = choose.at_least("amplitude", stroke / 2, step=0.5)
        duty = DriveDuty(loaded_exciter(spec, base.layout.exciter, motion, masses), amplitude, masses)
        drive, stand = size_drive(choose.within("drive"), duty, base.layout)
        gate = size_gate(choose.within("bed/gate"), base.layout.chamber, spec.choices.gate)
        return StoneCrusher(2 * amplitude, base, gate, drive, stand, spec.choices.exciter.grease.name)

    def assemble(self, design: StoneCrusher) -> Assembly:
        return design.assembly()

    def weigh(self, design: StoneCrusher, assembly: Assembly) -> Masses:
        return weigh_crusher(design, assembly)

    def evaluate(self, spec: StoneCrusherSpec, design: StoneCrusher, masses: Masses) -> Evaluation:
        return evaluate_crusher(spec, design, masses)
