"""The pile driver as the pipeline sees it."""

import math
from collections.abc import Sequence

from machwright.calc import exciter
from machwright.elements.eccentrics import MOMENT_MARGIN
from machwright.machines.pile_driver.case_sizing import size_case, size_cover
from machwright.machines.pile_driver.design import PileDriverDesign, ballast_mass, pile_driver
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.evaluation import evaluate
from machwright.machines.pile_driver.gear_train import TURN
from machwright.machines.pile_driver.rotor_sizing import size_rotor
from machwright.machines.pile_driver.spec import PileDriverSpec
from machwright.machines.pile_driver.suppressor_sizing import size_suppressor
from machwright.model import Assembly, Pose, mass_at, mass_of
from machwright.sizing import Chooser, Evaluation, Machine, Masses

_POSES_IN_A_TURN = 24
# Only where the loop starts: the keys fill the eccentrics' keyways.
_WITH_KEYS = 1.005


class PileDriverMachine(Machine[PileDriverSpec, PileDriverDesign]):
    def size(self, spec: PileDriverSpec, masses: Masses, choose: Chooser) -> PileDriverDesign:
        needs, fixed = spec.requirements, spec.choices.eccentric_moment
        needed = MOMENT_MARGIN * exciter.eccentric_moment_needed(1000 * needs.dynamic_force, needs.speed)
        moment = 1000 * fixed if fixed else needed
        masses = masses or _first_guess(moment, needs.line_pull)
        main, duty = size_rotor(_duty(spec, moment, masses), choose.within("exciter"))
        case = size_case(duty, choose.within("exciter"), main)
        plain_mass = masses["suspended_mass_kg"] - masses["ballast_mass_kg"]
        layout = size_suppressor(duty, choose.within("suppressor"), 2 * case.end_outside, plain_mass)
        return PileDriverDesign(size_cover(duty, choose, case, layout), layout, duty.service.lubrication.name)

    def assemble(self, design: PileDriverDesign) -> Assembly:
        return pile_driver(design)

    def weigh(self, design: PileDriverDesign, assembly: Assembly) -> Masses:
        whole, eccentric = mass_of(assembly), mass_of(design.case.train.eccentric_shaft.eccentric)
        turning = mass_of(assembly.item_at("exciter/eccentric shaft 1"))
        # Each isolator has one plate on either side, so half of it hangs and half vibrates.
        suspended = mass_at(assembly, "suppressor/housing", "suppressor/stop pin *").mass
        suspended += mass_at(assembly, "suppressor/isolators").mass / 2
        vibrating = whole.mass - suspended
        return {
            "eccentric_mass_kg": eccentric.mass,
            "eccentric_radius_mm": eccentric.centre[0],
            "rotor_moment_kg_mm": turning.mass * turning.centre[0],
            "rotor_mass_kg": turning.mass,
            "vibrating_mass_kg": vibrating,
            "cover_mass_kg": vibrating - mass_at(assembly, "exciter").mass,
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
    carried = (masses[f"{name}_mass_kg"] for name in ("vibrating", "cover", "suspended"))
    with_keys = _WITH_KEYS
    if "rotor_moment_kg_mm" in masses:
        eccentrics = 2 * masses["eccentric_mass_kg"] * masses["eccentric_radius_mm"]
        with_keys = masses["rotor_moment_kg_mm"] / eccentrics
    return Duty(spec.requirements, spec.choices, moment, with_keys, *carried)


def _first_guess(moment: float, line_pull: float) -> Masses:
    """Only where the loop starts."""
    vibrating = 1000 + moment / 10
    return {
        "vibrating_mass_kg": vibrating,
        "cover_mass_kg": vibrating / 3,
        "suspended_mass_kg": 4 * line_pull,
        "ballast_mass_kg": 2 * line_pull,
    }
