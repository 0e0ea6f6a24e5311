"""The gantry crane as the pipeline sees it."""

from collections.abc import Sequence
from dataclasses import replace

from machwright.machines.gantry_crane.design import GantryCraneDesign
from machwright.machines.gantry_crane.evaluation import evaluate_gantry
from machwright.machines.gantry_crane.hoist_checks import evaluate_hoist
from machwright.machines.gantry_crane.hoist_loads import loaded
from machwright.machines.gantry_crane.hoist_sizing import size_hoist
from machwright.machines.gantry_crane.sizing import size_crane
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.machines.gantry_crane.weighing import weigh_gantry, weigh_hoist
from machwright.model.assembly import Assembly, Pose
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses


class GantryCraneMachine(Machine[GantryCraneSpec, GantryCraneDesign]):
    def size(self, spec: GantryCraneSpec, masses: Masses, choose: Chooser) -> GantryCraneDesign:
        hoist = size_hoist(spec, masses, choose)
        return size_crane(spec, hoist, masses, choose)

    def assemble(self, design: GantryCraneDesign) -> Assembly:
        return design.assembly()

    def weigh(self, design: GantryCraneDesign, assembly: Assembly) -> Masses:
        return {**weigh_hoist(design.hoist), **weigh_gantry(design, assembly)}

    def evaluate(self, spec: GantryCraneSpec, design: GantryCraneDesign, masses: Masses) -> Evaluation:
        design = replace(design, hoist=loaded(spec, design.hoist, masses))
        hoist = evaluate_hoist(spec, design.hoist, masses)
        gantry = evaluate_gantry(spec, design, masses)
        return Evaluation(
            {**hoist.values, **gantry.values},
            hoist.checks + gantry.checks,
            hoist.assumptions + gantry.assumptions,
            hoist.not_checked + gantry.not_checked,
        )

    def poses(self, design: GantryCraneDesign) -> Sequence[Pose]:
        return design.poses()
