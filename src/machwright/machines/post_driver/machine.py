"""The post driver as the pipeline sees it."""

from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.evaluation import evaluate_post_driver
from machwright.machines.post_driver.sizing import size_post_driver
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.machines.post_driver.weighing import weigh_bodies
from machwright.model import Assembly
from machwright.sizing import Chooser, Evaluation, Machine, Masses


class PostDriverMachine(Machine[PostDriverSpec, PostDriverDesign]):
    def size(self, spec: PostDriverSpec, masses: Masses, choose: Chooser) -> PostDriverDesign:
        return size_post_driver(spec, masses, choose)

    def assemble(self, design: PostDriverDesign) -> Assembly:
        return design.assembly()

    def weigh(self, design: PostDriverDesign, assembly: Assembly) -> Masses:
        return weigh_bodies(assembly, design.skeleton)

    def evaluate(self, spec: PostDriverSpec, design: PostDriverDesign, masses: Masses) -> Evaluation:
        return evaluate_post_driver(spec, design, masses)
