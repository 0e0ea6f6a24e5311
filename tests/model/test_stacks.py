"""Rows of parts along an axis."""

import random
from itertools import pairwise

import pytest

from machwright.errors import DescriptionError
from machwright.model import Gap, Layer, Play, Stack


def test_each_layer_starts_where_the_last_one_ends() -> None:
    stack = Stack.of(Layer("pulley", 50), Gap(30), Play(0.5), Layer("bearing", 23), start=10)
    assert (stack["bearing"].start, stack["bearing"].end, stack["pulley"].middle) == (90.5, 113.5, 35)
    assert (stack.start, stack.end, stack.play) == (10, 113.5, 0.5)


def test_the_sides_of_a_middle_are_listed_outwards() -> None:
    stack = Stack.about(Gap(100), [Layer("ring", 10), Layer("stub", 40)], [Layer("tail", 30)])
    assert [(each.role, each.start) for each in stack] == [
        ("stub", -100),
        ("ring", -60),
        ("", -50),
        ("tail", 50),
    ]
    assert stack["stub"].frame.point((0, 0, 40)) == (0, 0, -100)


def test_a_mirrored_stack_is_its_own_mirror_image() -> None:
    draw = random.Random(17)
    for _ in range(20):
        layers = [Layer(f"part {name}", draw.uniform(1, 90)) for name in "abcd"]
        stack = Stack.mirrored(Layer("gear", draw.uniform(1, 90)), *layers)
        assert all(a.end == pytest.approx(b.start) for a, b in pairwise(stack))
        for layer in layers:
            lower, upper = (stack[f"{layer.role} {n}"].frame.point((1, 0, 2)) for n in (1, 2))
            assert lower == pytest.approx((1, 0, -upper[2]))


def test_mistakes_are_named() -> None:
    with pytest.raises(DescriptionError, match="Did you mean 'bearing 2'"):
        Stack.mirrored(Gap(10), Layer("bearing", 20))["bearing2"]
    with pytest.raises(DescriptionError, match="lacks 3 mm of room for 'spacer'"):
        Stack.of(Layer("spacer", -3))
    with pytest.raises(DescriptionError, match="'ring' is twice"):
        Stack.of(Layer("ring", 3), Layer("ring", 3))
