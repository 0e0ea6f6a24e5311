"""The pile driver as the pipeline sees it."""

import math
from collections.abc import Sequence

from machwright.calc import exciter
from machwright.elements.eccentrics.sizing import MOMENT_MARGIN
from machwright.machines.pile_driver.design import PileDriverDesign
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.evaluation import evaluate
from machwright.machines.pile_driver.gear_train import TURN
from machwright.machines.pile_driver.rotor_sizing import size_rotor
from machwright.machines.pile_driver.spec import PileDriverSpec
from machwright.machines.pile_driver.structure_sizing import (
    ballast_mass,
    size_case,
    size_cover_joint,
    size_suppressor,
)
from machwright.model.assembly import Assembly, Pose
from machwright.model.mass import mass_of
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses

_POSES_IN_A_TURN = 24
# Only where the loop starts: the keys fill the eccentrics' keyways.
_WITH_KEYS = 1.005


class PileDriverMachine(Machine[PileDriverSpec, PileDriverDesign]):
    def size(self, spec: PileDriverSpec, masses: Masses, choose: Chooser) -> PileDriverDesign:
        needs, pins = spec.requirements, spec.choices
        moment = MOMENT_MARGIN * exciter.eccentric_moment_needed(1000 * needs.dynamic_force, needs.speed)
        if pins.eccentric_moment:
            moment = 1000 * pins.eccentric_moment
        masses = masses or _first_guess(moment, needs.line_pull)
        rotor, duty = size_rotor(_duty(spec, moment, masses), choose)
        case = size_case(duty, choose, rotor)
        layout = size_suppressor(duty, choose, case, masses["suspended_mass_kg"] - masses["ballast_mass_kg"])
        case, cover_joint = size_cover_joint(duty, choose, case, layout)
        return PileDriverDesign(case, cover_joint, layout, duty.oil.name)

    def assemble(self, design: PileDriverDesign) -> Assembly:
        return design.assembly()

    def weigh(self, design: PileDriverDesign, assembly: Assembly) -> Masses:
        rotor = design.case.train.eccentric_shaft
        whole, eccentric, turning = mass_of(assembly), mass_of(rotor.eccentric), mass_of(rotor.assembly())
        # Each isolator has one plate on either side, so half of it hangs and half vibrates.
        suspended = mass_of(Assembly("", tuple(design.hanging()))).mass
        suspended += mass_of(Assembly("", tuple(design.isolators()))).mass / 2
        vibrating = whole.mass - suspended
        return {
            "eccentric_mass_kg": eccentric.mass,
            "eccentric_radius_mm": eccentric.centre[0],
            "rotor_moment_kg_mm": turning.mass * turning.centre[0],
            "rotor_mass_kg": turning.mass,
            "vibrating_mass_kg": vibrating,
            "cover_mass_kg": vibrating - mass_of(assembly.children[0].item).mass,
            "suspended_mass_kg": suspended,
            "ballast_mass_kg": ballast_mass(design.layout),
            # What hangs is symmetric, so all of the offset belongs to what vibrates.
            "centre_offset_mm": math.hypot(*whole.centre[:2]) * whole.mass / vibrating,
        }

    def evaluate(self, spec: PileDriverSpec, design: PileDriverDesign, masses: Masses) -> Evaluation:
        moment = 2 * design.case.train.count * masses["eccentric_mass_kg"] * masses["eccentric_radius_mm"]
        return evaluate(_duty(spec, moment, masses), design, masses)

    def poses(self, design: PileDriverDesign) -> Sequence[Pose]:
        """A full turn, at angles that also fall on evenly spaced points of one tooth pitch."""
        gear = design.case.train.eccentric_shaft.gear
        steps = (step / _POSES_IN_A_TURN for step in range(1, _POSES_IN_A_TURN))
        return [{TURN: (round(share * gear.teeth) + share) * gear.pitch_angle} for share in steps]


def _duty(spec: PileDriverSpec, moment: float, masses: Masses) -> Duty:
    return Duty(
        spec.requirements,
        spec.choices,
        moment,
        masses["vibrating_mass_kg"],
        masses["cover_mass_kg"],
        masses["suspended_mass_kg"],
        masses["rotor_moment_kg_mm"] / (2 * masses["eccentric_mass_kg"] * masses["eccentric_radius_mm"])
        if "rotor_moment_kg_mm" in masses
        else _WITH_KEYS,
    )


def _first_guess(moment: float, line_pull: float) -> Masses:
    """Only where the loop starts."""
    vibrating = 1000 + moment / 10
    return {
        "vibrating_mass_kg": vibrating,
        "cover_mass_kg": vibrating / 3,
        "suspended_mass_kg": 4 * line_pull,
        "ballast_mass_kg": 2 * line_pull,
    }
