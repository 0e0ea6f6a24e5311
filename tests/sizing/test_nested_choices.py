"""A choice whose options make choices of their own."""

from dataclasses import dataclass

from machwright.calc import Checks
from machwright.sizing import Chooser


def at_least(value, limit):
    return [Checks("size", "Size", "")("least", "least", (value, "at least", limit, "mm"), "")]


def test_only_the_winner_is_recorded_and_a_screened_option_is_not_built():
    choose, built = Chooser(), []

    def build(trial, pin):
        built.append(pin)
        return trial.at_least("lug", pin / 2, step=5)

    lug = choose.within("hinge").first_built(
        "pin",
        [10, 20, 30, 40],
        build,
        lambda lug: at_least(lug, 15),
        screen=lambda pin: at_least(pin, 20),
        size=float,
    )
    assert (lug, built) == (15, [20, 30])
    assert choose.ranks == {"hinge/pin": 30, "hinge/lug": 15}


def test_the_nearest_miss_comes_with_the_advice():
    choose = Chooser()
    lug = choose.first_built(
        "pin",
        [30, 10],
        lambda trial, pin: trial.at_least("lug", pin),
        lambda lug: at_least(lug, 99),
        advice="Use two",
    )
    assert lug == choose.ranks["lug"] == 30
    assert choose.unmet["pin"].endswith("must be at least 99 mm. Use two")


def test_a_field_takes_its_first_size_that_holds_unless_it_is_fixed():
    @dataclass(frozen=True)
    class Bracket:
        end_plate: float = 0

    def checks(bracket):
        return at_least(bracket.end_plate, 12)

    choose = Chooser()
    assert choose.field(Bracket(), "end_plate", [10, 15, 20], checks) == Bracket(15)
    assert choose.ranks == {"end plate": 15}
    assert Chooser().field(Bracket(), "end_plate", [10, 15, 20], checks, 8) == Bracket(8)
