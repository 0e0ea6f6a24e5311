"""Hook, rope and sheaves of I. Čveljo, "Servisna portalna dizalica za lokomotive", 2015, 4 and 5.1."""

import numpy as np
import pytest

from machwright.calc.hoisting import dynamic_factor, reeving_efficiency
from machwright.calc.hooks import CurvedSection
from machwright.elements.reeving import HookDuty, ReevingChoices, reeving_checks, size_reeving
from machwright.sizing.chooser import Chooser
from machwright.standards.hoisting import hook, hooks

DUTY = HookDuty(load=16_800, lift=6000, speed=5, group="3m", hoisting_class=3, block_mass=180)
PINS = ReevingChoices(
    dynamic_factor=1.184, hook_block="023.8.M456", rope_diameter=22, rope_safety=6.4, equaliser_diameter=360
)


@pytest.fixture(scope="module")
def reeving():
    return size_reeving(Chooser(), DUTY, PINS)


@pytest.fixture(scope="module")
def checks(reeving):
    found = reeving_checks(reeving, DUTY, PINS, frame_top=0, block_axle=-900, rope_offsets=(116, 333))
    return {check.id: check for check in found}


@pytest.mark.parametrize(
    ("id", "side", "published"),
    [
        ("hook.number", "limit", 7.87),
        ("hook.neck", "value", 91.1),
        ("hook.neck", "limit", 112.7),
        ("hook.thread", "value", 177),
        ("hook.thread", "limit", 198.4),
        ("hook.inside", "limit", 248),
        ("hook.outside", "limit", 99),
        # Eq. 4.17 and 4.19 with the right neutral radius.
        ("hook.inside", "value", 206.6),
        ("hook.outside", "value", 81.5),
        ("rope.diameter", "limit", 20.35),
        ("hook_block.sheave.diameter", "limit", 493),
        ("equaliser.diameter", "limit", 352),
    ],
)
def test_published_checks(checks, id, side, published):
    assert getattr(checks[id], side) == pytest.approx(published, rel=0.01)


def test_published_forces(reeving):
    assert dynamic_factor(3, 5).value == pytest.approx(1.1925)
    assert reeving_efficiency(2) == pytest.approx((1 - 0.985**2) / (2 * (1 - 0.985)))
    assert reeving.rope_force == pytest.approx(49_804, rel=0.01)
    assert reeving.least_drum_diameter == 440
    assert reeving.equaliser.rim.groove_radius == 12


def test_the_published_block_fails_by_its_sheaves_and_its_rating(checks):
    failed = {id: check.value for id, check in checks.items() if not check.holds}
    assert failed == {"hook_block.sheave.diameter": 400, "hook_block.load": 16_000}


def test_the_neutral_radius_is_the_integral_that_defines_it():
    assert CurvedSection.of(hook(8)).neutral_radius == pytest.approx(89.03, rel=0.001)
    for section in map(CurvedSection.of, hooks()):
        middles = (np.arange(2000) + 0.5) / 2000
        radii = section.inner + middles * (section.outer - section.inner)
        widths = section.inner_width + middles * (section.outer_width - section.inner_width)
        assert section.neutral_radius == pytest.approx(widths.sum() / (widths / radii).sum(), rel=1e-6)
