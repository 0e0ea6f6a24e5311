"""The stand for drives, and frames that are given by their lines."""

import pytest

from machwright.calc import Load
from machwright.elements import frames, stock
from machwright.errors import DescriptionError
from machwright.sizing import Design
from machwright.standards.materials import material


def stand_for(force, level=2000):
    design, load = Design("Stand"), Load((force, 0, 0), at=(0, 0, level))
    return frames.drive_stand(
        design, bearers=(-500, 500), edges=(-400, 400), level=level, loads=[load]
    ), design


def test_a_larger_pull_takes_a_larger_tube():
    (light, _), (heavy, design) = stand_for(1000), stand_for(20_000)
    assert light.tube.name == "SHS 100x5"
    assert heavy.tube.width > 100
    assert all(check.holds for check in design.evaluation().checks)


def test_its_pads_lie_at_its_level_and_only_a_tall_one_is_braced():
    for level, members in ((400, 8), (2000, 12)):
        stand, design = stand_for(1000, level)
        assert len(stand.frame.members) == members
        assert [port.origin for port in design.assembly().ports.values() if "pad" in port.name] == [
            (-500, 0, level),
            (500, 0, level),
        ]


@pytest.mark.parametrize(
    ("bearers", "level"), [((0,), 900), ((0, 60), 900), ((500, 0), 900), ((0, 500), 150)]
)
def test_a_stand_without_room_for_its_tubes_is_refused(bearers, level):
    with pytest.raises(DescriptionError, match="a stand of SHS 100x5"):
        frames.Stand(stock.section("SHS 100x5"), bearers, (0, 600), level)


def test_a_post_on_a_sill_bends_as_a_cantilever():
    tube, height, force = stock.section("SHS 100x5"), 1500, 2000
    lines = {"sill": [((-200, 0, 0), (200, 0, 0))], "post": [((0, 0, 0), (0, 0, height))]}
    frame = frames.frame_on_lines(lines, tube, material("S355J2"))
    pull = Load((force, 0, 0), at=(0, 0, height))
    checks = frames.frame_checks(
        "post", "Post", frame, [(0, 0, 0)], holds="x y z rx ry rz", loads=[pull], deflection=9
    )
    sag = next(check for check in checks if check.id == "post.deflection")
    assert sag.value == pytest.approx(force * height**3 / (3 * 210_000 * tube.Iy), rel=0.02)
