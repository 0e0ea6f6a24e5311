"""Shafts, bearings and keys of the pile driver, sized for seeded duties without building the case."""

import random
from dataclasses import replace

import pytest

import machwright
from machwright.calc.exciter import eccentric_moment_needed
from machwright.errors import SpecError
from machwright.machines.pile_driver.drive_sizing import drive_checks, size_train
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.rotor_sizing import eccentric_shaft_checks, size_rotor
from machwright.sizing.chooser import Chooser


def spec(requirements, **choices):
    return machwright.load_spec(
        {"format": 1, "kind": "pile-driver", "requirements": requirements, "choices": choices}
    )


def sized(requirements, **choices):
    given, choose = spec(requirements, **choices), Chooser()
    force, speed = given.requirements.dynamic_force, given.requirements.speed
    moment, mass = eccentric_moment_needed(1000 * force, speed), 1500 + 3.6 * force
    rotor, duty = size_rotor(Duty(given.requirements, given.choices, moment, 1, mass, mass / 3, 1600), choose)
    return duty, size_train(duty, choose, rotor, 30)


def checks_of(duty, train):
    drive = train.pinion_shaft
    checks = (
        *eccentric_shaft_checks(duty, train.eccentric_shaft, drive.motor.torque * train.ratio),
        *drive_checks(duty, train),
    )
    return {check.id: check for check in checks}


def failing(duty, train):
    return {id for id, check in checks_of(duty, train).items() if check.status == "fail"}


@pytest.mark.parametrize("seed", range(6))
def test_sized_bearings_hold_and_weakened_ones_fail(seed):
    rng = random.Random(seed)
    asked = {
        "dynamic_force": rng.uniform(300, 1400),
        "speed": rng.uniform(1200, 2000),
        "eccentric_shafts": rng.choice([4, 6]),
        "pile_mass": rng.uniform(3000, 20000),
        "bearing_life": rng.uniform(2000, 10000),
    }
    duty, train = sized(asked)
    assert not failing(duty, train)
    rotor, drive, checks = train.eccentric_shaft, train.pinion_shaft, checks_of(duty, train)
    assert checks["main_bearing.life"].term("fv") == checks["pinion_bearing.life"].term("fv") == 1.2

    short = replace(rotor.bearing, dynamic_rating=990 * checks["main_bearing.life"].term("Creq"))
    assert "main_bearing.life" in failing(duty, replace(train, eccentric_shaft=replace(rotor, bearing=short)))
    soft = replace(drive.bearing, static_rating=1990 * checks["pinion_bearing.static"].term("P0"))
    assert failing(duty, replace(train, pinion_shaft=replace(drive, bearing=soft))) == {
        "pinion_bearing.static"
    }
    dirty = replace(duty, choices=spec(asked, lubrication={"cleanliness": "severe"}).choices)
    assert "main_bearing.modified_life" in failing(dirty, train)


def test_a_lighter_pile_shakes_the_pinions_bearings_harder():
    duty, train = sized({})
    light = replace(duty, requirements=spec({"pile_mass": 500}).requirements)
    before, after = (checks_of(each, train)["pinion_bearing.life"] for each in (duty, light))
    assert after.term("P") > 1.3 * before.term("P")


@pytest.mark.parametrize(
    ("asked", "choices"),
    [({}, {"lubrication": {"grade": 46, "temperature": "90 °C"}}), ({"bearing_reliability": "99 %"}, {})],
)
def test_a_thin_oil_or_a_higher_reliability_takes_larger_bearings(asked, choices):
    duty, train = sized(asked, **choices)
    assert not failing(duty, train)
    assert checks_of(duty, train)["main_bearing.modified_life"].limit == 5000
    assert train.eccentric_shaft.bearing.dynamic_rating > sized({})[1].eccentric_shaft.bearing.dynamic_rating


def test_running_free_the_keys_take_a_torque_that_reverses():
    duty, train = sized({})
    check = checks_of(duty, train)["gear_key.reversing.hub_pressure"]
    by_hand = 900e3**2 / (1570 * 0.10472) ** 2 / (2 * (4740 + 700)) / 4
    assert check.term("T") == pytest.approx(by_hand, rel=0.01)
    assert check.term("fW") == pytest.approx(2 * (2 * 60 * 1570 * 100) ** -0.1)


@pytest.mark.parametrize(
    ("lubrication", "cause"),
    [({"cleanliness": "dirty"}, "typical"), ({"temperature": "160 °F"}, "°C"), ({"grade": 0}, "10")],
)
def test_a_bad_lubricant_is_refused_by_its_key(lubrication, cause):
    with pytest.raises(SpecError, match=rf"(?s)choices\.lubrication\.{next(iter(lubrication))}.*{cause}"):
        spec({}, lubrication=lubrication)
