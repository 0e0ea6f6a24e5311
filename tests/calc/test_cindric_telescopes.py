"""Both telescopes of L. Cindrić's post driver (2024, chapter 15), from the published weights and arms."""

import math
from dataclasses import replace

import pytest

from machwright.calc import Load
from machwright.calc.telescopes import Cantilever, Tube, resultant, section_stress
from machwright.calc.weld_groups import all_round, both_sides, weld_stress
from machwright.calc.welds import folded_throat_stress
from machwright.standards.sections import section

# The source takes its tubes with sharp corners.
OUTER, INNER = (replace(section(name), root_radius=0, toe_radius=0) for name in ("SHS 80x4", "SHS 60x4"))
SIN, COS = math.sin(math.radians(13)), math.cos(math.radians(13))
AXIS = (0, 0, 0)
# From the rear pads: the mast stands at 360, the mouth at 550 and the hammer at 1182.
REACH = (Tube(OUTER, 0, 550, 360, 360), Tube(INNER, 0, 1050, 0, 550))


def near(published):
    return pytest.approx(published, rel=0.01)


def test_the_reach_cylinder_overcomes_friction_and_slope():
    state = Cantilever.under(REACH, Load((0, -520 * COS, -520 * SIN), at=(0, 0, 1182))).driven(AXIS, AXIS, 1)
    assert state.pads[0].tail[1] == near(-582.1)
    assert state.pads[0].mouth[1] == near(1088.7)
    assert state.friction() == near(501.24)
    assert state.drive_force == near(618.24)


def test_the_reach_tubes():
    hammer = Load((0, -520, 0), at=(0, 0, 1050), moment=(520 * 132, 0, 0))
    state = Cantilever.under(REACH, hammer, Load((0, -70.6, 0), at=(0, 0, 550)))
    assert state.stress(1)[1] == near(20.94)
    # The source gives the outer tube the whole moment on the mast. Its two ends share it.
    assert section_stress(OUTER, *resultant(state.loads[1], 360))[1] == near(15.02)
    at_mast = [abs(moment[0]) for z, _, moment in state.section_forces[0] if z == 360]
    assert sum(at_mast) == near(440854)


def test_the_lift_cylinder_overcomes_friction_and_weight():
    tubes = (Tube(OUTER, 0, 2088, 0, 0), Tube(INNER, 1415, 3600, 1415, 2088))
    weights = ((100.6 + 156.5, 132), (70.6 + 29.4, 501), (520, 1113))
    loads = tuple(Load((weight * SIN, 0, -weight * COS), at=(arm / COS, 0, 2088)) for weight, arm in weights)
    state = Cantilever.under(tubes, *loads).driven(AXIS, AXIS, 1)
    assert state.pads[0].tail[0] == near(984.9)
    assert state.pads[0].mouth[0] == near(-1182.2)  # Eq. 103 prints 1197 for this sum.
    assert state.drive_force == near(1509.2)


@pytest.mark.parametrize(
    ("tube", "normal", "shear", "moment", "published"),
    [(INNER, 664, 131, 636632, 41.32), (OUTER, 5261, 3210, 976674, 37.88)],
)
def test_the_mast_tubes(tube, normal, shear, moment, published):
    stress, bending, _ = section_stress(tube, (shear, 0, -normal), (0, moment, 0))
    assert math.hypot(bending, math.sqrt(3) * shear / tube.area) == near(published)
    # The peak shear is taken here, not the mean.
    assert 0.99 * published < stress < 1.04 * published


@pytest.mark.parametrize(
    ("group", "load", "published"),
    [
        (lambda out: both_sides(200, 5 + out, 3), Load((0, 520, 0), at=(0, 0, 127.5)), 18.16),
        (lambda out: all_round(60 + out, 60 + out, 3), Load(moment=(440854, 0, 0), at=(0, 0, 0)), 29.02),
    ],
)
def test_welds_taken_at_their_roots_are_on_the_safe_side_of_the_source(group, load, published):
    assert weld_stress(group(3), load) < published < weld_stress(group(0), load) < 1.25 * published


def test_both_welds_by_the_sources_own_method():
    assert folded_throat_stress(200, 5, 3, 66300, 520, all_round=False) == near(18.16)
    assert folded_throat_stress(60, 60, 3, 440854, all_round=True) == near(29.02)
