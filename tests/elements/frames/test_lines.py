"""Frames that are given by their lines."""

import pytest

from machwright.calc import Load
from machwright.elements import frames, stock
from machwright.standards.materials import material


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
