"""The gantry crane as the pipeline sees it."""

from collections.abc import Sequence

from machwright.elements.hoists import Hoist, LoadedHoist, size_hoist
from machwright.machines.gantry_crane.design import GantryCraneDesign
from machwright.machines.gantry_crane.duty import Duty, hoist_duty
from machwright.machines.gantry_crane.evaluation import evaluate
from machwright.machines.gantry_crane.loads import LoadedGantry
from machwright.machines.gantry_crane.mounting import Mounting, hook_range
from machwright.machines.gantry_crane.sizing import GantrySizing
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.machines.gantry_crane.weighing import weigh, weights_of
from machwright.model import Assembly, Pose
from machwright.sizing import Chooser, Evaluation, Machine, Masses


class GantryCraneMachine(Machine[GantryCraneSpec, GantryCraneDesign]):
    def size(self, spec: GantryCraneSpec, masses: Masses, choose: Chooser) -> GantryCraneDesign:
        """The hoist first, and then the gantry around it."""
        needs = spec.requirements
        hoist = size_hoist(choose.within("hoist"), *hoist_duty(spec, masses))
        hooks = hook_range(needs, hoist.outline, spec.choices.gantry.hook_spacing)
        gantry = GantrySizing(choose, _duty(spec, hoist, hooks, masses)).gantry()
        mounting = Mounting(gantry.layout, hoist.outline, hooks)
        return GantryCraneDesign(gantry, hoist, mounting, (needs.load_width, needs.load_height))

    def assemble(self, design: GantryCraneDesign) -> Assembly:
        return design.assembly()

    def weigh(self, design: GantryCraneDesign, assembly: Assembly) -> Masses:
        return weigh(assembly)

    def evaluate(self, spec: GantryCraneSpec, design: GantryCraneDesign, masses: Masses) -> Evaluation:
        return evaluate(design, loaded_gantry(spec, design, masses), masses)

    def poses(self, design: GantryCraneDesign) -> Sequence[Pose]:
        return design.poses()


def loaded_gantry(spec: GantryCraneSpec, design: GantryCraneDesign, masses: Masses) -> LoadedGantry:
    duty = _duty(spec, design.hoist, design.mounting.hooks, masses)
    return LoadedGantry.of(design.layout, duty, design.gantry.frames)


def _duty(spec: GantryCraneSpec, hoist: Hoist, hooks: tuple[float, float], masses: Masses) -> Duty:
    needs, loaded = spec.requirements, LoadedHoist.of(hoist, *hoist_duty(spec, masses))
    return Duty(needs, spec.choices.gantry, loaded, hooks, weights_of(masses, needs.load))
