"""The post driver's base alone, under the loads of Cindrić (2024)."""

from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from machwright.elements.pins.hitch_sizing import hitch_dimension_checks, hitch_for, hitch_reactions
from machwright.errors import SizingError
from machwright.machines.post_driver.base_loads import base_loads, member_forces, on_hitch
from machwright.machines.post_driver.base_pins import BasePins
from machwright.machines.post_driver.base_sizing import base_checks, size_base, slew_force
from machwright.machines.post_driver.cases import Case, Load, worst
from machwright.machines.post_driver.requirements import Requirements
from machwright.model.assembly import Assembly
from machwright.model.mass import mass_of_leaves
from machwright.model.solids import placed_solid
from machwright.sizing.chooser import Chooser
from machwright.standards.hitches import hitch_row, hitch_rows
from machwright.verify import verify

PUBLISHED = {"frame": "SHS 80x4", "axle": 35, "bearing": "61907", "slew_cylinder": "25/14"}
# Figure 69: the hinge's force, and the tilt cylinder's 5384 N at 36.8°.
ON_TUBE = Load.at((368, 0, 450), (4311, 0, -4403)) + Load.at((133, 0, 360), (-4311, 0, 3225))


def case(slew, times=1.0):
    loads = dict.fromkeys(("on_hammer", "on_arm", "on_head", "on_mast", "from_hinge", "from_tilt"), Load())
    on_tube = Load(*(tuple(times * part for part in way) for way in (ON_TUBE.force, ON_TUBE.moment)))
    return Case(
        slew=slew, tilt=0, lift=0, reach=0, press=0, on_tube=on_tube, slew_inertia=228.2 * times, **loads
    )


def sized(pins, times=1.0, bracket=(100, 80), **requirements):
    duty = Requirements(**requirements)
    cases = [case(share * duty.slew, times) for share in (-1, 0, 1)]
    sizes = {"hinge_height": 450, "bracket_height": bracket[0], "bracket_width": bracket[1]}
    base = size_base(Chooser(), duty, BasePins(**pins), cases, **sizes)
    return base, {check.id: check for check in worst(lambda one: base_checks(base, duty, one), cases)}


def failed(checks):
    return {check.id for check in checks.values() if check.status == "fail"}


def built(base):
    return Assembly("Base", tuple(base.instances([], [], [])))


@pytest.fixture(scope="module")
def published():
    return sized(PUBLISHED)


def test_the_published_pins_hold(published):
    base, checks = published
    assert not failed(checks)
    assert checks["slew_bearing.shock"].status == "warn"
    assert (base.tube_diameter, base.tube_length, base.bearing_spacing) == (71, 300, 270)
    assert base.slew_cylinder.stroke == pytest.approx(124, rel=0.01)


def test_published_bearing_loads_and_slew_torque(published):
    base, _ = published
    loads = base_loads(base, case(0))
    lower, upper = loads.axle.loads
    # Without the cylinder's share, by the lever rule.
    share = (base.bar_level - lower.z) / 270
    assert upper.x - share * loads.on_crank[0] == pytest.approx(5850, rel=0.01)
    assert lower.x - (1 - share) * loads.on_crank[0] == pytest.approx(-5850, rel=0.01)
    # Eq. 325 with 0.262 rad/s, a bush radius of 26.5 mm, and μ = 0.0015 in the bearings.
    assert loads.slew_torque == pytest.approx(228.2 * 131 + 1178 * 0.3 * 26.5 + 0.0015 * 5850 * 35, rel=0.002)
    # The lever is the height of the triangle of axle, barrel's pin and rod's pin.
    (ax, ay), (px, py) = base.crank.anchor, base.crank.pin
    lever = abs(ax * py - ay * px) / np.hypot(ax - px, ay - py)
    assert slew_force(base, case(0)) == pytest.approx(loads.slew_torque / lever)


@pytest.mark.parametrize("slew", [-90, 0, 35])
def test_the_frame_analysis_agrees_with_the_statics_of_the_hitch(published, slew):
    base, _ = published
    loads = base_loads(base, case(slew))
    force, moment = on_hitch(base, loads)
    links = hitch_reactions(base.hitch, force, moment)
    assert np.sum([*links, force], axis=0) == pytest.approx([0, 0, 0], abs=1e-6)
    assert np.cross(base.hitch.points, links).sum(axis=0) + moment == pytest.approx([0, 0, 0], abs=1e-3)
    # Above the rafters, the top link alone shears the post. The analysis weighs only the tubes.
    stations, forces = member_forces(base, loads)["Centre post"]
    assert abs(np.interp(590, stations, forces[:, 2])) == pytest.approx(abs(links[2][0]), abs=25)


def test_the_built_hitch_measures_as_category_2(published):
    base, _ = published
    leaves = built(base).leaves()
    boxes = [placed_solid(leaf).BoundingBox() for leaf in leaves if leaf.part.name == "Lower hitch lug"]
    faces = sorted(y for box in boxes for y in (box.ymin, box.ymax))
    assert faces[5] - faces[2] == pytest.approx(825)
    assert 65 <= faces[6] - faces[5] <= 67
    pins = {leaf.part.diameter: leaf.placement.origin for leaf in leaves if "hitch pin" in leaf.part.name}
    assert pins[25.5][2] - pins[28][2] == pytest.approx(610)
    assert pins[25.5][0] == pytest.approx(pins[28][0])
    still = mass_of_leaves(leaf for leaf in leaves if leaf.path[0] != "Slewing unit")
    assert base.fixed_mass == pytest.approx(still.mass, rel=0.1)


def test_a_heavy_base_on_category_1_holds_and_slews_freely():
    base, checks = sized({}, 2.2, (150, 100), hitch_category="1")
    assert all(check.holds for check in checks.values())
    top, poses = built(base), [{"slew": slew} for slew in (-90, 40)]
    found = verify(top, poses)
    assert not [*found.interferences, *found.floating]
    cylinder = base.slew_cylinder
    for slew in range(-90, 91, 10):
        for name in ("left slew cylinder", "right slew cylinder"):
            assert cylinder.closed_length < top.link_length(name, {"slew": slew}) < cylinder.open_length


def test_the_narrowest_frame_clears_its_axle_lug():
    base, checks = sized({}, 0.4, (80, 60), hitch_category="1N", slew=30)
    assert not failed(checks)
    assert not base.changeover_note
    assert not verify(built(base).children[0].item).interferences


def test_the_published_pins_fail_under_thrice_the_load():
    _, checks = sized(PUBLISHED, 3)
    assert {"slew_bearing.static", "axle.stress", "slew_tube.bending", "frame.stress"} <= failed(checks)


def test_hitch_dimensions_off_the_standard_fail():
    for row in hitch_rows():
        hitch = hitch_for(row, thickness=10, lower_root=80)
        assert all(check.holds for check in hitch_dimension_checks(hitch, row))
    hitch = replace(hitch_for(hitch_row("2N"), thickness=8, lower_root=60), mast_height=612)
    assert {check.id for check in hitch_dimension_checks(hitch, hitch_row("2")) if not check.holds} == {
        "hitch.span",
        "hitch.mast_height",
    }


@pytest.mark.parametrize(
    ("pins", "message"),
    [
        ({"axle": 40, "bearing": "61907"}, "bore of 35 mm, but axle is 40"),
        ({"axle": 37}, "no bearing fits an axle of 37"),
        ({"frame": "IPE 100"}, "square tube"),
        ({"bearing": "22220"}, "not a deep groove ball bearing"),
        ({"slew_cylinder": "25/15"}, "did you mean '25/14'"),
    ],
)
def test_bad_pins_are_refused(pins, message):
    with pytest.raises(ValidationError, match=message):
        BasePins(**pins)


def test_a_tube_too_short_for_its_crank_is_refused():
    with pytest.raises(SizingError, match="raise bearing_spacing"):
        sized({**PUBLISHED, "bearing_spacing": 200}, bracket=(140, 80))
