"""The post driver's base alone, under the loads of Cindrić (2024)."""

from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from machwright.calc import Load, worst_checks
from machwright.elements.pins import Hitch, HitchLugs
from machwright.errors import SizingError
from machwright.machines.post_driver import base_parts
from machwright.machines.post_driver.base_checks import LoadedBase, hung_frame, layout_checks
from machwright.machines.post_driver.base_sizing import BaseSizing
from machwright.machines.post_driver.choices import BaseChoices
from machwright.machines.post_driver.loads import NOTHING, Case
from machwright.machines.post_driver.search import all_of
from machwright.machines.post_driver.spec import Requirements
from machwright.model import Group, Joint
from machwright.model.solids import placed_solid
from machwright.sizing import Chooser
from machwright.standards.hitches import hitch_row, hitch_rows
from machwright.verify import verify

PUBLISHED = {"frame": "SHS 80x4", "axle": 35, "bearing": "61907", "slew_cylinder": "25/14"}
# Figure 69: the hinge's force, and the tilt cylinder's 5384 N at 36.8°.
ON_TUBE = NOTHING + Load((4311, 0, -4403), at=(368, 0, 450)) + Load((-4311, 0, 3225), at=(133, 0, 360))


def case(slew, times=1.0):
    loads = {"on_tube": ON_TUBE.times(times), "frame_weight": Load.weight(40, at=(-140, 0, 400))}
    return Case(slew=slew, tilt=0, lift=0, reach=0, slew_inertia=228.2 * times, **loads)


def sized(given, times=1.0, bracket=(100, 80), **requirements):
    duty = Requirements(**requirements)
    cases = [case(share * duty.slew, times) for share in (-1, 0, 1)]
    sizes = {"hinge_height": 450, "bracket_height": bracket[0], "bracket_width": bracket[1]}
    base = BaseSizing(Chooser(), duty, BaseChoices(**given), cases).base(**sizes)
    checks = worst_checks(
        check for one in cases for check in all_of(LoadedBase.slewing(base, one).checks(duty.oil_pressure))
    )
    return base, {
        check.id: check for check in (*checks, *layout_checks(base, hitch_row(duty.hitch_category)))
    }


def failed(checks):
    return {check.id for check in checks.values() if check.status == "fail"}


def built(base):
    top, turret = Group("Base"), Group("Slewing unit")
    weldment = turret.add("weldment", base_parts.tube_weldment(base).assembly())
    base_parts.press_in_bearings(base, turret, weldment / "tube")
    frame = top.add("frame", base_parts.a_frame(base))
    base_parts.hang_turret(
        base, top, frame, top.add("turret", turret.assembly(), joint=Joint("revolute", "slew"))
    )
    return top.assembly()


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
    loads = LoadedBase.slewing(base, case(0))
    lower, upper = loads.axle.loads
    # Without the cylinder's share, by the lever rule.
    share = (base.bar_level - lower.z) / 270
    assert upper.x - share * loads.on_crank[0][0] == pytest.approx(5850, rel=0.01)
    assert lower.x - (1 - share) * loads.on_crank[0][0] == pytest.approx(-5850, rel=0.01)
    # Eq. 325 with 0.262 rad/s, a bush radius of 26.5 mm, and μ = 0.0015 in the bearings.
    assert loads.torque == pytest.approx(228.2 * 131 + 1178 * 0.3 * 26.5 + 0.0015 * 5850 * 35, rel=0.002)
    # The lever is the height of the triangle of axle, barrel's pin and rod's pin.
    (ax, ay), (px, py) = base.crank.anchor, base.crank.pin
    lever = abs(ax * py - ay * px) / np.hypot(ax - px, ay - py)
    assert loads.force == pytest.approx(loads.torque / lever)


@pytest.mark.parametrize("slew", [-90, 0, 35])
def test_the_frame_analysis_agrees_with_the_statics_of_the_hitch(published, slew):
    base, _ = published
    loads = LoadedBase.slewing(base, case(slew))
    load = loads.on_hitch
    force, moment, links = load.force, load.moment, base.hitch.reactions(load)
    assert np.sum([*links, force], axis=0) == pytest.approx([0, 0, 0], abs=1e-6)
    assert np.cross(base.hitch.points, links).sum(axis=0) + moment == pytest.approx([0, 0, 0], abs=1e-3)
    # Above the rafters, the top link alone shears the post. The analysis weighs only the tubes.
    stations, forces = hung_frame(base).member_forces("centre post", loads.on_frame)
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
    assert not base.crank.dead_points(-30, 30)
    assert not verify(built(base).children[0].item).interferences


def test_the_published_pins_fail_under_thrice_the_load():
    _, checks = sized(PUBLISHED, 3)
    assert {"slew_bearing.static", "axle.stress", "slew_tube.bending", "frame.stress"} <= failed(checks)


def test_hitch_dimensions_off_the_standard_fail():
    for row in hitch_rows():
        hitch = Hitch.of(row, HitchLugs(10), lower_root=80)
        assert all(check.holds for check in hitch.dimension_checks(row))
    hitch = replace(Hitch.of(hitch_row("2N"), HitchLugs(8), lower_root=60), mast_height=612)
    assert {check.id for check in hitch.dimension_checks(hitch_row("2")) if not check.holds} == {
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
        BaseChoices(**pins)


def test_a_tube_too_short_for_its_crank_is_refused():
    with pytest.raises(SizingError, match="raise bearing_spacing"):
        sized({**PUBLISHED, "bearing_spacing": 200}, bracket=(140, 80))
