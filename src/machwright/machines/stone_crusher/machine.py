"""The stone crusher as the pipeline sees it."""

from dataclasses import replace

from machwright.machines.stone_crusher.body_sizing import size_body
from machwright.machines.stone_crusher.design import StoneCrusher
from machwright.machines.stone_crusher.drive_sizing import size_drive
from machwright.machines.stone_crusher.evaluation import drive_duty, evaluate_crusher
from machwright.machines.stone_crusher.gate import size_gate
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.machines.stone_crusher.weighing import weigh_crusher
from machwright.model.assembly import Assembly
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses


class StoneCrusherMachine(Machine[StoneCrusherSpec, StoneCrusher]):
    def size(self, spec: StoneCrusherSpec, masses: Masses, choose: Chooser) -> StoneCrusher:
        given, pins = spec.requirements, spec.choices
        layout, base, motion = size_body(spec, masses.get("speed_rpm", given.speed), masses, choose)
        # The model and the cardan shafts must take the stroke that was asked, and that which results.
        stroke = 2 * choose.at_least("amplitude", max(given.stroke, 1.005 * motion.stroke) / 2, step=0.5)
        duty = replace(drive_duty(spec, layout, motion, masses), amplitude=stroke / 2)
        drive = size_drive(choose, duty, layout, pins.drive, masses)
        gate = size_gate(choose, layout.chamber, pins.gate)
        return StoneCrusher(stroke, layout, base, gate, drive, pins.exciter.grease.name)

    def assemble(self, design: StoneCrusher) -> Assembly:
        return design.assembly()

    def weigh(self, design: StoneCrusher, assembly: Assembly) -> Masses:
        return weigh_crusher(design, assembly)

    def evaluate(self, spec: StoneCrusherSpec, design: StoneCrusher, masses: Masses) -> Evaluation:
        return evaluate_crusher(spec, design, masses)
