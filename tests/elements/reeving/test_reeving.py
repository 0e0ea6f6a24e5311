import math
import random
from dataclasses import replace
from types import SimpleNamespace

import pytest

from machwright.elements.reeving import HookDuty, ReevingChoices, reeving_checks, size_reeving
from machwright.elements.reeving.hook_block import estimated_mass
from machwright.errors import SizingError
from machwright.model import Group, Placement
from machwright.model.part import solid_of
from machwright.sizing.chooser import Chooser
from machwright.standards.hoisting import hook_blocks
from machwright.verify import verify

DUTY = HookDuty(16_800, 6000, 5, "3m", 3)
FREE = ReevingChoices()


def hung(reeving, offsets, drop=1000):
    drum = SimpleNamespace(pitch_diameter=460, body_diameter=455, rope_offset=lambda paid: offsets[paid > 0])
    group = Group("Reeving")
    reeving.hang(group, Placement(), frame_top=0, block_axle=-drop, lift=6000, drum=drum, extra_rope=7000)
    return group.assembly()


def test_a_sized_reeving_holds_at_its_least_drop_and_fails_under_far_more():
    draw = random.Random(1)
    for _ in range(25):
        group = draw.choice(["1Bm", "1Am", "2m", "3m", "4m", "5m"])
        duty = HookDuty(draw.uniform(2500, 30_000), 6000, draw.uniform(1, 10), group, draw.randint(1, 4))
        reeving, offsets = size_reeving(Chooser(), duty, FREE), (draw.uniform(40, 300), 400)
        drop = reeving.least_drop(offsets, duty.lift, 100, 1)

        def failed(duty, drop, reeving=reeving, offsets=offsets):
            found = reeving_checks(
                reeving, duty, FREE, frame_top=100, block_axle=-drop, rope_offsets=offsets, groove_lead=1
            )
            return {check.id for check in found if not check.holds}

        assert not failed(duty, drop)
        assert {id.split(".")[-1] for id in failed(duty, drop - 1)} == {"fleet"}
        overloaded = failed(replace(duty, load=30 * duty.load), drop)
        assert {"hook.neck", "rope.diameter", "equaliser.axle", "equaliser.bolts.slip"} <= overloaded


def test_a_catalogue_block_is_taken_only_where_it_passes():
    # 8 t in 1Am needs a rope of 12 mm; with 13, D/d = 18 asks for 234 mm of the block's 240.
    duty = HookDuty(8000, 6000, 5, "1Am", 1)
    assert (
        size_reeving(Chooser(), duty, ReevingChoices(rope_diameter=13)).block.row.reference == "023.2.5.M456"
    )
    block = size_reeving(Chooser(), DUTY, FREE).block
    assert block.row is None
    assert "16.8 t in group 3m; hook DIN 15401 no. 8" in block.stock
    assert "mass assumed" in block.assumed


def test_the_estimated_mass_follows_the_catalogue():
    for row in hook_blocks():
        assert estimated_mass(row.hook, row.sheave_diameter) == pytest.approx(row.mass, rel=0.15)


def test_pins_that_contradict_a_block_are_refused():
    with pytest.raises(SizingError, match="grooves for ropes of Ø20, 21, 22"):
        size_reeving(Chooser(), DUTY, ReevingChoices(hook_block="023.8.M456", rope_diameter=26))


@pytest.mark.parametrize("offsets", [(120, 330), (60, 120), (170, 400)])
def test_the_rope_ends_at_the_drum_and_pays_out_four_falls(offsets):
    reeving = size_reeving(Chooser(), DUTY, FREE)
    rope, radius = hung(reeving, offsets).item_at("rope"), reeving.block.sheave_radius
    for lowered, offset in zip((0, 6000), offsets, strict=True):
        posed = rope.posed({"lowering": lowered})
        ends = [face for face in solid_of(posed).Faces() if face.geomType() == "PLANE"]
        centres = sorted((face.Center().toTuple() for face in ends), key=lambda point: point[1])
        assert centres == [pytest.approx((radius, y, rope.run.end), abs=1e-4) for y in (-offset, offset)]
        assert solid_of(posed).Volume() / ends[0].Area() == pytest.approx(posed.free_length)
    assert math.hypot(230 - rope.diameter / 2, rope.run.end) > 455 / 2
    wraps = math.pi * (2 * radius + reeving.equaliser.rim.pitch_diameter / 2)
    by_hand = 4 * 7000 + 2 * reeving.equaliser.axle_height + wraps + 7000
    assert 0 <= rope.order_length - by_hand / 1000 < 1.02


def test_the_pieces_fit_and_hold_together_up_and_down():
    reeving = size_reeving(Chooser(), HookDuty(2500, 6000, 5, "2m", 2), FREE)
    whole = hung(reeving, (125, 300), drop=650)
    found = verify(whole, [{"lowering": 6000}])
    assert not found.interferences
    assert not found.floating
    block, box = reeving.block, solid_of(reeving.block).BoundingBox()
    expected = (*block.half_size, block.top, -block.bottom)
    assert (box.xmax, box.ymax, box.zmax, box.zmin) == pytest.approx(expected, abs=0.3)
