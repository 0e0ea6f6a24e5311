"""A modelled joint checks itself, with the sizes and materials of its solids."""

import math
import random
from dataclasses import replace

import pytest

from machwright.calc.bolt_groups import Flange
from machwright.calc.preloaded_joint import BoltLoad
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.drums.rope_clamp import RopeClamp
from machwright.standards.materials import material
from machwright.standards.threads import coarse_threads, thread

SIZES = [size for size in coarse_threads() if 8 <= size.diameter <= 36]
HEADS = ("hexagon", "hexagon on washer", "socket")


def checks(joint, load, **options):
    return {check.id[2:]: check for check in joint.checks("j", "Joint", load, **options)}


def failing(joint, load, **options):
    return {id for id, check in checks(joint, load, **options).items() if check.status == "fail"}


def drawn(rng, *, tapped=None, head=None):
    size = rng.choice(SIZES)
    d, steel = size.diameter, material(rng.choice(("S235JR", "S355J2", "C45")))
    tapped = rng.random() < 0.5 if tapped is None else tapped
    return BoltedJoint(
        size,
        Pattern.grid(2, 2, (5 * d, 6 * d)),
        round(d * rng.uniform(2, 2.8)),
        None if tapped else round(d * rng.uniform(1, 1.4)),
        rng.choice(("8.8", "10.9")),
        head or rng.choice(HEADS),
        (steel, steel),
    )


def largest_sound(joint, make, **options):
    """The load at 99 % of the first limit."""
    low, high = 0.0, 1e6
    while high - low > 1e-3 * high:
        middle = (low + high) / 2
        low, high = (low, middle) if failing(joint, make(middle), **options) else (middle, high)
    assert low > 0
    return make(0.99 * low)


def test_a_bare_head_on_soft_steel_is_tightened_to_what_the_steel_bears():
    """At the table's 84 N·m, 43.2 kN on a face of Ø16.6 about a hole of Ø13.5 would press 590 MPa."""
    soft, hard = ((material(name), None) for name in ("S235JR", "S355J2"))
    bare = BoltedJoint(thread("M12"), Pattern.on_circle(6, 300), 20, materials=soft)
    pressure = checks(bare, BoltLoad())["head_pressure"]
    assert 450 < 43_200 * bare.torque / 84 / (math.pi / 4 * (16.6**2 - 13.5**2)) < 490
    assert (pressure.limit, pressure.status) == (490, "pass")
    for stronger in (replace(bare, head="hexagon on washer"), replace(bare, materials=hard)):
        assert stronger.torque == pytest.approx(84, abs=1)


@pytest.mark.parametrize("seed", range(12))
def test_the_stated_torque_is_that_of_the_checks(seed):
    joint = drawn(random.Random(seed))
    stated = float(joint.tightening.split(" to ")[1].removesuffix(" N·m"))
    assert checks(joint, BoltLoad(axial=1e3))["opening"].term("MA") == pytest.approx(stated)
    assert replace(joint, clamped=joint.clamped + 5).tightening == joint.tightening


@pytest.mark.parametrize("seed", range(12))
def test_more_load_never_lowers_a_utilisation(seed):
    rng = random.Random(seed)
    joint = drawn(rng)
    d = joint.thread.diameter
    flanges = [Flange(thickness=joint.clamped, arm=d * rng.uniform(0, 6), edge=d * rng.uniform(1, 4))]
    axial, least, across = (rng.uniform(low, 100) * d**2 for low in (-20, -100, 0))
    before = None
    for scale in (0, 0.1, 1, 3, 30):
        load = BoltLoad(axial=scale * axial, least_axial=scale * least, transverse=scale * across)
        after = [check.utilisation for check in checks(joint, load, flanges=flanges).values()]
        assert all(math.isfinite(one) for one in after)
        assert before is None or all(new >= old for new, old in zip(after, before, strict=True))
        before = after


@pytest.mark.parametrize("seed", range(6))
def test_a_weakened_joint_fails_the_right_check(seed):
    rng = random.Random(seed)
    joint = drawn(rng, tapped=True, head="hexagon on washer")
    d = joint.thread.diameter
    smaller = replace(joint, thread=[size for size in coarse_threads() if size.diameter < d][-1])
    flange = Flange(thickness=joint.clamped, arm=3 * d, edge=1.5 * d)
    pulled = largest_sound(joint, lambda force: BoltLoad(axial=force))
    sheared = largest_sound(joint, lambda force: BoltLoad(transverse=force))
    shaken = BoltLoad(axial=pulled.axial / 10, least_axial=0)
    assert not failing(joint, pulled) | failing(joint, sheared) | failing(joint, shaken)

    assert "opening" in failing(smaller, pulled)
    assert "opening" in failing(joint, pulled, flanges=[flange])
    assert failing(smaller, sheared) == failing(joint, sheared, friction=0.1) == {"slip"}
    assert failing(joint, replace(shaken, least_axial=-20 * pulled.axial)) == {"fatigue"}
    assert failing(joint, shaken, tapped_depth=0.6 * d) == {"engagement"}
    soft = replace(joint, grade="10.9", head="hexagon", materials=(material("aluminium"), joint.materials[1]))
    assert failing(soft, shaken) == {"head_pressure"}


def test_a_bolt_grows_for_a_soft_tapped_part():
    steel = BoltedJoint(thread("M10"), Pattern.on_circle(4, 100), 20)
    soft = replace(steel, materials=(None, material("aluminium")))
    assert soft.engaged >= 2 * 10 > steel.engaged
    assert not failing(soft, BoltLoad())


def test_a_rope_clamp_must_press_the_rope_with_its_least_preload():
    """150 MPa on the 144 mm² of an M16's core, over a scatter of 1.6, is 13.5 kN."""
    clamp = RopeClamp(rope=20, pitch=23, thread=thread("M16"), back=14, wall=12)

    def fails(one, force):
        return [check.id for check in one.checks("c", "Clamp", force) if not check.holds]

    assert fails(clamp, 13_000) == []
    assert fails(clamp, 14_000) == ["c.slip"]
    assert clamp.thread_check("c", "Clamp").holds
    assert not replace(clamp, wall=6).thread_check("c", "Clamp").holds
    assert clamp.checks("c", "Clamp", 0)[0].term("MA") == clamp.torque
