"""The stone crusher, against S. Petrović's design of 2012, and against its own solids."""

import math
import random
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import machwright
from machwright.errors import SpecError
from machwright.machines.stone_crusher.chamber import Chamber
from machwright.machines.stone_crusher.exciter_sizing import takes_cartridges
from machwright.model.mass import mass_of_leaves
from machwright.model.solids import placed_solid
from machwright.standards.keys import key_for

ASSEMBLIES = Path(__file__).parents[2] / "assemblies"
DEFAULT, PUBLISHED = ASSEMBLIES / "stone-crusher.toml", "assemblies/published/stone-crusher.toml"
DUTIES = {
    "narrow": {"working_width": 1000, "stroke": 10},
    "wide": {"working_width": 2015, "feed_size": 300},
    "heavy": {"working_width": 800, "stroke": 20, "speed": 1200, "run_up_time": 2, "bearing_life": 10000},
}
# The thesis's list of drawings, and what stands for each here.
COUNTERPARTS = {
    "VD-S": "Stone crusher",
    "VD-PST": "Base",
    "VD-GO": "Upper frame",
    "VD-GO-V": "Shaft",
    "VD-V-DP1": "Outer spacer, locating",
    "VD-V-U1": "Main weight",
    "VD-V-U2": "Trim plug",
    "VD-V-LM": "Bearing housing",
    "VD-V-PL1, PL2": "Outer bearing cap",
    "VD-V-PB": "Seal cover",
    "VD-V-PK, VD-PR-P": "Cardan flange",
    "VD-V-PLM": "Tube flange",
    "VD-V-UDP": "Inner spacer, locating",
    "VD-V-UPL1, UPL2": "Inner bearing cap",
    "VD-V-P3": "Weight washer",
    "VD-DO": "Lower frame",
    "VD-DO-P1": "Stringer",
    "VD-DO-P2": "Bed strip",
    "VD-NO": "Spring bracket",
    "VD-U": "Feed chute",
    "VD-V-C": "Shaft tube",
    "VD-UP1, UP2": "Wear plate",
    "VD-IV": "Gate shaft",
    "VD-PR": "Gearbox",
    "VD-PR-K": "Gear case",
    "VD-PR-VU": "Input shaft",
    "VD-PR-VI": "Output shaft",
    "VD-PR-OS": "Idler shaft",
    "VD-PR-Z": "Gear",
    "VD-PR-DP1 to DP3": "Gear spacer",
    "VD-PR-O": "Breather",
    "VD-PR-S": "Oil sight glass",
    "VD-PR-VU (drain)": "Screw plug",
    "VD-PR-PK1": "Locating cap",
    "VD-PR-PK2": "Floating cap",
    "VD-PR-PK3": "Floating cap with seal",
}


@cache
def built(name):
    return machwright.build(DEFAULT, {f"requirements.{key}": value for key, value in DUTIES[name].items()})


@pytest.fixture(params=["default", *DUTIES])
def result(request, default_build):
    return default_build("stone-crusher")[0] if request.param == "default" else built(request.param)


def named(result, name, under, pose=None):
    return [leaf for leaf in result.assembly.leaves(pose) if leaf.part.name == name and under in leaf.label]


def test_it_holds(result):
    assert [check.id for check in result.checks if check.status == "fail"] == []
    assert (result.limits, result.interferences, result.floating) == ((), (), ())


def test_the_stroke_follows_from_the_solids(result):
    moving = mass_of_leaves(
        leaf for leaf in result.assembly.leaves() if leaf.body[:1] == ("Vibrating frame",)
    )
    weights = mass_of_leaves(leaf for leaf in result.assembly.leaves() if "/ Weight #" in leaf.label)
    housings = named(result, "Bearing housing", "Vibrating frame")
    axis = housings[0].placement.origin[2]
    square = (result.values["speed"].value * math.pi / 30) ** 2
    rate = 1000 * result.values["spring_rate"].value
    stroke = 2 * weights.mass * (weights.centre[2] - axis) * square / (moving.mass * square - rate)
    assert stroke == pytest.approx(result.spec.requirements.stroke, rel=0.05)
    assert result.values["stroke"].value == pytest.approx(stroke, rel=0.005)
    length = placed_solid(named(result, "Side plate", "Upper frame")[0]).BoundingBox().xlen
    line = np.mean([leaf.placement.origin[0] for leaf in housings])
    assert math.hypot(moving.centre[0] - line, moving.centre[1]) <= 0.01 * length


def test_the_gaps_between_the_wear_plates_are_the_stone_sizes(result):
    bed, face = named(result, "Wear plate", "Bed"), named(result, "Wear plate", "Vibrating frame")
    normal = np.array(bed[0].placement.z)
    assert math.degrees(math.acos(normal[2])) == pytest.approx(35)

    def heights(leaves):
        return (
            np.array([vertex.toTuple() for leaf in leaves for vertex in placed_solid(leaf).Vertices()])
            @ normal
        )

    floor, top = heights(bed).max(), max(face, key=lambda leaf: leaf.placement.origin[2])
    wear_face = placed_solid(top).faces(f">{top.placement.z}")
    inlet = max(np.dot(vertex.toTuple(), normal) for vertex in wear_face.Vertices()) - floor
    given = result.spec.requirements
    assert (heights(face).min() - floor, inlet) == pytest.approx(
        (given.product_size, given.feed_size), rel=0.01
    )


def test_the_weights_turn_against_each_other_and_the_cardans_follow_the_stroke(default_build):
    result, pose = default_build("stone-crusher")[0], {"turn": 60, "stroke": 7}
    first, second = (named(result, "Main weight", f"Exciter shaft #{n}", pose)[0].placement.x for n in (1, 2))
    assert (first[0] + second[0], first[2], second[2]) == pytest.approx((0, 0.5, 0.5), abs=1e-9)
    outputs = [leaf for leaf in result.assembly.leaves(pose) if leaf.part.name == "Gear"][::3]
    assert [leaf.placement.x for leaf in outputs] == [pytest.approx(first), pytest.approx(second)]
    gearbox_end, exciter_end = result.assembly.link_pins("cardan 1", pose)
    assert exciter_end[2] - gearbox_end[2] == pytest.approx(7)


def test_a_heavy_duty_shares_its_force_among_eight_bearings():
    result = built("heavy")
    bearings = [leaf for leaf in result.assembly.leaves() if "roller bearing 223" in leaf.part.name]
    assert len(bearings) == len(named(result, "Main weight", "Exciter")) == 8
    life = next(check for check in result.checks if check.id == "exciter_bearing.life")
    # The driven end's inertia adds a little to an eighth of the force.
    assert 1 <= round(life.term("Fr") / (result.values["dynamic_force"].value / 8), 6) < 1.3
    assert life.term("P") > 1.2 * life.term("Fr")


def test_a_cartridge_goes_through_its_side_plate_with_its_inner_weight():
    result = built("heavy")
    plate = placed_solid(named(result, "Side plate", "Upper frame")[0])
    hole = 2 * max(edge.radius() for edge in plate.Edges() if edge.geomType() == "CIRCLE")
    weight = named(result, "Main weight", "Exciter")[0]
    swept = 2 * (placed_solid(weight).BoundingBox().zmax - weight.placement.origin[2])
    assert hole - 60 < swept < hole - 20


def test_a_run_up_beyond_the_motors_rating_is_a_warning():
    result = built("heavy")
    checks = {check.id: check for check in result.checks}
    # Between no loss at all and the whole drive's, 28.5 %.
    lossless = result.values["drive_inertia"].value * (40 * math.pi) ** 2 / 2 / 1000
    assert lossless < checks["motor.run_up"].value < lossless / 0.715
    assert result.values["motor_power"].value < checks["motor.run_up"].value
    assert checks["motor.starter"].status == "warn"


@pytest.mark.parametrize(
    ("pins", "expected"),
    [({}, True), ({"bearing": "22348 CC/W33"}, False), ({"arrangement": "through shaft"}, False)],
)
def test_pins_keep_the_through_shafts(pins, expected):
    spec = machwright.load_spec(DEFAULT, {"requirements.stroke": 20, "choices.exciter": pins})
    assert takes_cartridges(spec) is expected


def test_every_drawing_of_the_thesis_has_its_counterpart(default_build):
    names = [item.name for item in default_build("stone-crusher")[0].numbers]
    assert [
        code for code, name in COUNTERPARTS.items() if not any(own.startswith(name) for own in names)
    ] == []


def test_the_drive_is_checked_at_the_speed_of_its_pulleys(solved):
    result = solved(PUBLISHED)
    checks, speed = {check.id: check for check in result.checks}, 1470 * 260 / 383
    for id in ("motor.run_up", "exciter_bearing.life", "gearbox.output_bearing.life"):
        assert checks[id].term("n") == pytest.approx(speed)
    assert checks["cardan.angle"].term("e") == pytest.approx(5 * result.values["stroke"].value / 2)
    # The cardan's spline pushes both ways: 2·μ·T / d, with half of the working torque and a stub of 50 mm.
    thrust = 0.14 * 1000 * result.values["working_power"].value / (speed * math.pi / 30) / 50
    for id in ("exciter_bearing.life", "gearbox.output_bearing.life"):
        assert checks[id].term("Fa") == pytest.approx(thrust)
    rated = 30e3 / (1470 * math.pi / 30)
    assert checks["motor_key.hub_pressure"].term("T") == pytest.approx(rated)


def test_every_size_of_key_in_the_machine_is_checked(result):
    keys = {leaf.part for leaf in result.assembly.leaves() if leaf.part.name.startswith("Parallel key")}
    checked = {key_for(check.term("d")) for check in result.checks if check.id.endswith(".shaft_pressure")}
    assert keys
    assert {key.size for key in keys} <= checked


def test_the_published_belts_are_too_long(solved):
    result = solved(PUBLISHED)
    assert result.verification.ok
    failed = {check.id for check in result.checks if check.status == "fail"}
    assert failed == {"belts.length", "belts.count", "motion.stroke"}
    values = [result.values[name].value for name in ("speed", "spring_rate", "dynamic_force")]
    assert values == pytest.approx([997.963, 9870, 188.9], rel=0.01)


@pytest.mark.parametrize("seed", range(20))
def test_the_face_is_six_equal_chords_that_curve_most_on_top(seed):
    draw = random.Random(seed).uniform
    product = draw(30, 120)
    corners = np.array(Chamber(1600, draw(max(100, product + 1), 350), product).corners)
    chords = np.diff(corners, axis=0)
    assert np.hypot(*chords.T) == pytest.approx([np.hypot(*chords[0])] * 6)
    turns = np.diff(np.arctan2(chords[:, 1], chords[:, 0]))
    assert 0 < turns[0] < turns[-1]


def test_a_feed_finer_than_the_product_is_bad_input():
    with pytest.raises(SpecError, match="feed_size must be more than product_size"):
        machwright.load_spec(DEFAULT, {"requirements.feed_size": 100, "requirements.product_size": 120})
