"""L. Cindrić, 2024: the post, the tilt cylinder, the hinge and the bracket, from its own weights and arms."""

import math
from dataclasses import replace

import pytest

from machwright.calc import CrossSection, Load, SectionChecks
from machwright.calc.constants import GRAVITY
from machwright.calc.linkage import Crank
from machwright.calc.lugs import bearing_check
from machwright.calc.weld_groups import both_sides, weld_stress
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.machines.post_driver import driving
from machwright.machines.post_driver.loads import Body, Skeleton, Statics
from machwright.machines.post_driver.spec import PostDriverSpec
from machwright.model import Placement, Port, X, Y
from machwright.standards.cylinders import cylinder_row
from machwright.standards.materials import material
from machwright.standards.sections import section

HINGE = (368.0, 0.0, 0.0)
NOTHING = Body(0, (0, 0, 0))
LIFT = HydraulicCylinder(cylinder_row("50/28"), 1450)


def close(value):
    return pytest.approx(value, rel=0.01)


def body(*weights_and_arms):
    weight = sum(weight for weight, _ in weights_and_arms)
    return Body(weight / GRAVITY, (sum(weight * arm for weight, arm in weights_and_arms) / weight, 0, 0))


@pytest.fixture(scope="module")
def case():
    """Eq. 142 and 265 give the arms of the tilted machine, so they stand here for the rest pose."""
    bodies = {
        "hammer": body((520, 1547)),
        "arm": body((29.4, 929), (70.6, 929)),
        "head": body((59, 713)),
        "mast": body((329, 390), (171, 468)),
        "turret": NOTHING,
        "frame": NOTHING,
    }
    skeleton = Skeleton(HINGE, 0, Crank((133 - 368, -90), (70, -318.5)), (0, 0, 0))
    return Statics(skeleton, bodies, 0).case({})


def test_post_buckles_and_limits_the_press_force():
    assert driving.buckling_force(PostDriverSpec()) == close(4817.6)
    assert driving.press_force(PostDriverSpec()) == close(688.2)


def test_oil_flow():
    assert driving.needed_flow(PostDriverSpec(), LIFT) == close(18.08)


@pytest.mark.parametrize("weight", [0, 300, 877.1, 2500])
def test_the_valves_leave_the_press_force_on_the_post(weight):
    valves = driving.PressValves.of(LIFT, weight, 1500, PostDriverSpec().choices.valves)
    down = weight + valves.lowering / 10 * math.pi / 4 * (50**2 - 28**2)
    # The valves are set in tenths of a bar, which is 19.6 N on the piston.
    assert 1500 - 19.7 < down - valves.counterbalance / 10 * math.pi / 4 * 50**2 <= 1500


def test_tilt_cylinder_and_hinge(case):
    assert case.tilt_push == close(5384)
    assert case.on_hinge.force == close((4311, 0, -4403))
    force = math.hypot(*case.on_hinge.force)
    assert bearing_check("", "", force=force, diameter=18, thickness=15, allowed=24).value == close(22.82)


def test_bracket(case):
    sharp = replace(section("RHS 100x80x6"), root_radius=0, toe_radius=0)
    beam, root = (
        SectionChecks("", "", CrossSection.rolled(sharp), material("S235JR"), ""),
        Port(Placement.at(z=X, x=Y)),
    )
    assert beam.stress(root.takes(case.on_tube)).value == close(28.17)
    # Eq. 271 takes the moment just past the lugs, with the cylinder's 4311 N on its arm of 90.
    at_lugs = Load((4311, 0, -4403), (0, 1422688, 0))
    assert beam.stress(root.takes(at_lugs)).value == close(27.76)


def test_bracket_weld(case):
    # Two upright fillets, as it takes them. The welds' X is upright and their Z along the bracket.
    load = Load((case.on_tube.force[2], 0, 0), moment=(0, case.on_tube.moment[1], 0), at=(0, 0, 0))
    assert weld_stress(both_sides(100, 68, 4), load) == close(118.48)


def test_slew_inertia():
    def at(mass, radius, own):
        return Body(mass, (radius, 0, 0), (0, own / 1e9, 0))

    bodies = {
        "hammer": at(50, 1915, 148517200),
        "arm": at(15, 932, 34786185.6),
        "head": at(49, 802, 4460216.8),
        "mast": at(0.6015, 401, 5093453.99),
        "turret": at(0, 0, 334817.45),
        "frame": NOTHING,
    }
    skeleton = Skeleton((0, 0, 0), 0, Crank((-235, -90), (70, -318.5)), (0, 0, 0))
    assert Statics(skeleton, bodies, 0).case({}).slew_inertia == close(228.2)
