"""Exciter, pins, isolators, sections and welds, each against a sum of its own."""

import math

import numpy as np
import pytest

from machwright.calc import Load, exciter, isolators, pins, plates, welds
from machwright.calc.sections import Rectangle, stacked_section
from machwright.calc.weld_fatigue import Life
from machwright.elements.springs import IsolatorBank, isolator
from machwright.errors import SizingError
from machwright.standards.materials import material

S235, S355 = material("S235JR"), material("S355JR")


def test_exciter_power_is_the_peak_of_force_times_speed():
    """In SI: 20 kg·m at 150 rad/s on 5000 kg."""
    time = np.linspace(0, 2 * math.pi / 150, 4001)
    force = 20 * 150**2 * np.sin(150 * time)
    position = -force / (5000 * 150**2)
    speed_rpm = 150 * 30 / math.pi
    peak = max(force * np.gradient(position, time))
    assert exciter.power(exciter.peak_torque(20e3, speed_rpm, 5000), speed_rpm) == pytest.approx(
        peak, rel=1e-4
    )
    assert exciter.amplitude(20e3, 5000) == pytest.approx(1000 * np.ptp(position))


def test_pin_between_two_lugs():
    _, shear, pressure = pins.lug_pin_checks(
        "p", "Pin", diameter=20, material=S355, force=30e3, span=50, lug_thickness=8, lug_material=S235
    )
    assert shear.value == pytest.approx(4 / 3 * 15e3 / (100 * math.pi))
    assert (pressure.value, pressure.limit) == pytest.approx((30e3 / 320, 90))


def test_cantilevered_pin():
    about_the_sockets_middle = 2e3 * (30 + 20)
    assert pins.shear_check("p", "Pin", 2e3, 20, S355).value == pytest.approx(4 / 3 * 2e3 / (100 * math.pi))
    pressure = pins.socket_pressure(2e3, 30, 20, 40)
    assert pressure == pytest.approx(2e3 / 800 + about_the_sockets_middle / (20 * 40**2 / 6))


def test_isolator_travel_is_the_sag_and_the_amplitude():
    bank = IsolatorBank(isolator("VP2405-65"), 16)
    _, travel = bank.checks("i", "Isolators", [Load((0, 0, 400e3), force_amplitude=(0, 0, 2.5 * 5600))])
    assert (travel.value, travel.limit) == pytest.approx((25e3 / 350 + 2.5, 170))


def test_natural_frequency_follows_from_the_static_sag():
    sag = 1680 * 9.80665 / 5600
    check = IsolatorBank(isolator("VP2405-65"), 16).frequency_check(
        "i", "Isolators", mass=1680, speed_rpm=900
    )
    assert check.term("f0") == pytest.approx(15.76 / math.sqrt(sag), rel=1e-3)
    assert not check.holds


@pytest.mark.parametrize("damping", [0, 0.05, 0.5])
def test_isolation_starts_at_root_two_whatever_the_damping(damping):
    assert isolators.transmissibility(math.sqrt(2), damping) == pytest.approx(1)


def test_i_beam_is_a_block_less_two_gaps():
    section = stacked_section([Rectangle(100, 10), Rectangle(6, 180, 10), Rectangle(100, 10, 190)])
    assert section.second_moment == pytest.approx((100 * 200**3 - 94 * 180**3) / 12)
    assert section.modulus == pytest.approx(section.second_moment / 100)


def test_tee_is_weakest_at_the_tip_of_its_web():
    section = stacked_section([Rectangle(60, 20), Rectangle(20, 60, 20)])
    assert (section.area, section.centroid, section.second_moment) == pytest.approx((2400, 30, 1.36e6))
    assert section.modulus == pytest.approx(1.36e6 / 50)


def test_plate_in_bending_either_way():
    modulus = plates.strip_modulus(60, 10)
    check = plates.bending_check("p", "Plate", moment=-2e5, modulus=modulus, allowed=160, method="Cantilever")
    assert (check.value, check.holds) == (200, False)


def test_fillet_weld_in_s235_carries_208_mpa():
    check = welds.fillet_check("w", "Weld", force=100e3, throat=4, length=200, material=S235)
    assert (check.value, check.limit) == pytest.approx((187.5, 208), rel=1e-3)


@pytest.mark.parametrize(("category", "limit"), [(160, 118), (80, 59), (36, 26.5)])
def test_constant_amplitude_limits_of_en_1993_1_9(category, limit):
    check = welds.fillet_fatigue_check(
        "w", "Weld", force_amplitude=50e3, throat=5, length=1000, life=Life(), detail_category=category
    )
    assert (check.value, 2 * 1.15 * check.limit) == pytest.approx((10, limit), rel=0.005)


@pytest.mark.parametrize("thin", [5, 8, 10, 20, 50])
@pytest.mark.parametrize("thick", [50, 120])
def test_a_throat_never_outgrows_the_thin_plate(thin, thick):
    assert 3 <= welds.fillet_throat(thick, thin) <= 0.7 * thin


def test_a_steel_that_cannot_be_welded_is_refused():
    with pytest.raises(SizingError, match="42CrMo4 is not a weldable"):
        welds.fillet_strength(material("42CrMo4"))
