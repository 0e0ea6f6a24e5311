import random

import pytest

from machwright import SizingError
from machwright.pipeline.loop import settle
from machwright.sizing.machine import Machine


class Toy(Machine):
    """Its design is what `pick` makes of the last mass; `mass` weighs a design."""

    def __init__(self, pick, mass):
        self.pick, self.mass, self.assembled = pick, mass, []

    def size(self, spec, masses, choose):
        return self.pick(masses.get("mass_kg"), choose)

    def assemble(self, design):
        self.assembled.append(design)
        return design

    def weigh(self, design, assembly):
        return {"mass_kg": self.mass(assembly)}

    def evaluate(self, spec, design, masses):
        raise NotImplementedError


def test_it_settles_on_the_fixed_point_and_builds_no_design_twice():
    # t = ceil((1000 + 30 t) / 100) has its least solution at 15.
    toy = Toy(
        lambda mass, choose: choose.at_least("wall", (1000 + (mass or 0)) / 100), lambda wall: 30 * wall
    )
    rounds = settle(toy, None)
    assert [past.design for past in rounds] == [10, 13, 14, 15, 15]
    assert toy.assembled == [10, 13, 14, 15]
    assert rounds[-1].masses == {"mass_kg": 450}


@pytest.mark.parametrize("first", [10, 12])
def test_a_choice_that_flips_settles_on_the_larger(first):
    needed = {None: first, 100: 12, 120: 10}
    rounds = settle(Toy(lambda mass, choose: choose.at_least("wall", needed[mass]), lambda t: 10 * t), None)
    assert (rounds[-1].design, rounds[-1].masses) == (12, {"mass_kg": 120})


def test_a_choice_that_only_overshoots_on_the_way_gets_no_floor():
    needed = {None: (10, 1), 101: (12, 2), 122: (10, 3), 103: (10, 3)}

    def pick(mass, choose):
        return choose.at_least("wall", needed[mass][0]), choose.at_least("ribs", needed[mass][1])

    assert settle(Toy(pick, lambda design: 10 * design[0] + design[1]), None)[-1].design == (10, 3)


def test_any_feedback_settles_on_a_size_that_is_enough_for_its_own_mass():
    draw = random.Random(2)
    for _ in range(300):
        needed = {mass: draw.randint(1, 8) for mass in (None, *range(1, 9))}
        toy = Toy(
            lambda mass, choose, needed=needed: choose.at_least("wall", needed[mass]), lambda wall: wall
        )
        last = settle(toy, None)[-1]
        assert last.masses == {"mass_kg": last.design}
        assert last.design >= needed[last.design]


def test_a_runaway_names_the_quantity_and_the_choice():
    toy = Toy(lambda mass, choose: choose.at_least("wall", 1.2 * (mass or 10)), lambda wall: wall)
    with pytest.raises(SizingError, match=r"not settled.*mass_kg still moves.*choice of wall still changes"):
        settle(toy, None)


def test_a_flip_that_no_chooser_made_is_an_error():
    with pytest.raises(SizingError, match="mass_kg still moves from 12 to 10"):
        settle(Toy(lambda mass, choose: 10 if mass == 12 else 12, lambda wall: wall), None)


def test_an_unrounded_dimension_settles_once_its_mass_stands_still():
    last = settle(Toy(lambda mass, choose: 10 + 0.6 * (mass or 0), lambda wall: wall), None)[-1]
    assert last.design == pytest.approx(25, rel=1e-3)
    assert last.masses == {"mass_kg": last.design}


def test_a_flip_is_seen_although_the_options_narrow_round_it():
    def pick(mass, choose):
        options = [10, 12, 15] if mass == 120 else [12, 15]
        return choose.first("wall", options, lambda wall: (), size=float)

    assert settle(Toy(pick, lambda wall: 10 * wall), None)[-1].design == 12
