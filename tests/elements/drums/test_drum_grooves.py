"""The helical grooves of a drum's tube."""

import math
import random
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from machwright.elements.drums import helical
from machwright.elements.drums.helical import grooved_tube
from machwright.errors import KernelError
from machwright.model.features import HelicalGroove

GROOVE = HelicalGroove(seat_diameter=200, start=20, pitch=14, turns=2, hand="right", radius=6.5, depth=4.5)


def by_hand(groove):
    """Thin rings from the root to the rim, each as wide as the groove is there."""
    above_root = (np.arange(2000) + 0.5) * groove.depth / 2000
    widths = 2 * np.sqrt(groove.radius**2 - (groove.radius - above_root) ** 2)
    radii = groove.seat_diameter / 2 - groove.depth + above_root
    return groove.turns * np.mean(2 * math.pi * radii * widths) * groove.depth


@pytest.mark.parametrize("seed", range(8))
def test_the_grooves_take_the_volume_of_the_hand_formula(seed):
    rng = random.Random(seed)
    rope = rng.uniform(6, 40)
    diameter, wall, pitch, turns = rope * rng.uniform(14, 28), rope, 1.15 * rope, rng.randint(3, 12) / 2
    right = HelicalGroove(
        seat_diameter=diameter,
        start=2 * rope,
        pitch=pitch,
        turns=turns,
        hand="right",
        radius=0.53 * rope,
        depth=rope * rng.uniform(0.3, 0.45),
    )
    left = replace(right, hand="left", start=right.end + 3 * pitch, angle=rng.choice((0, 180)))
    grooves = [right, left][: 1 + seed % 2]
    length = grooves[-1].end + 2 * rope
    solid = grooved_tube(diameter, diameter - 2 * wall, length, grooves)
    assert solid.isValid()
    removed = math.pi * (diameter - wall) * wall * length - solid.Volume(1e-7)
    assert removed == pytest.approx(sum(map(by_hand, grooves)), rel=1e-3)


@pytest.mark.parametrize(("hand", "towards"), [("right", 1), ("left", -1)])
def test_a_right_hand_groove_rises_from_x_to_y_like_a_screw(hand, towards):
    solid = grooved_tube(200, 170, 70, [replace(GROOVE, hand=hand)])
    a_quarter_on = 20 + 14 / 4
    assert not solid.isInside((0, towards * 95.6, a_quarter_on))
    assert solid.isInside((0, towards * 95.4, a_quarter_on))
    assert solid.isInside((0, -towards * 99.5, a_quarter_on))


def test_a_grooved_tube_comes_back_from_step(tmp_path):
    solid = grooved_tube(200, 170, 70, [GROOVE])
    solid.exportStep(str(tmp_path / "tube.step"))
    (read,) = cq.importers.importStep(str(tmp_path / "tube.step")).solids().vals()
    assert read.isValid()
    assert math.pi * 185 * 15 * 70 - read.Volume(1e-7) == pytest.approx(by_hand(GROOVE), rel=1e-3)


@pytest.mark.parametrize("change", [{"pitch": 12}, {"start": 3}, {"turns": 1.25}, {"depth": 6.5}])
def test_a_groove_that_cannot_be_built_is_refused(change):
    with pytest.raises(ValueError, match="groove"):
        grooved_tube(200, 170, 70, [replace(GROOVE, **change)])


def test_a_solid_that_misses_its_formula_is_an_error(monkeypatch):
    monkeypatch.setattr(helical, "groove_volume", lambda groove: 1.01 * by_hand(groove))
    with pytest.raises(KernelError, match="should take"):
        grooved_tube(200, 170, 70, [GROOVE])
