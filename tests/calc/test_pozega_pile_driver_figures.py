"""D. Požega, "Konstrukcijsko rješenje vibracijskog zabijača stupova", 2023, chapter 5. All within 1 %."""

import math
from dataclasses import replace

import pytest

from machwright.calc import Load, bearings, bolts, exciter, gears, pins
from machwright.calc.fatigue import FatigueFactors, fatigue_check
from machwright.calc.gear_mesh import Gear, GearFactors, Mesh
from machwright.calc.gear_strength import strength_checks
from machwright.calc.lubrication import OIL_BATH
from machwright.calc.notches import Keyway, Notch
from machwright.calc.shaft import Force, LoadedShaft, Torque
from machwright.elements.springs import IsolatorBank, isolator
from machwright.standards.bearings import bearing
from machwright.standards.fasteners import property_class
from machwright.standards.materials import material
from machwright.standards.threads import thread

ONE_ECCENTRIC = 57.725 * 73.0
MOTOR_TORQUE = 616e3
MESH = Mesh(
    module=8,
    width=80,
    driver=Gear(36, material("E360")),
    driven=Gear(55, material("E360"), idler=True),
    torque=MOTOR_TORQUE,
    speed_rpm=2400,
    quality=8,
)
GEAR_FACTORS = GearFactors(
    application=1,
    dynamic=1,
    root_face=1,
    flank_face=1,
    root_transverse=1.6,
    flank_transverse=1.2,
    form=2.5,
    root_contact=0.625,
    elasticity=189.5,
    zone=2.5,
    flank_contact=0.894,
    root_strength=220,
    flank_strength=460,
)


def published(value):
    return pytest.approx(value, rel=0.01)


def eccentric_shaft(gear_force):
    force = exciter.dynamic_force(ONE_ECCENTRIC, 1570)
    gear = Force(225, y=gear_force)
    return LoadedShaft((0, 450), (Force(125, y=force), gear, Force(325, y=force)))


def teeth(mesh, factors):
    checks = strength_checks("g", "Gears", mesh, root_safety=2, flank_safety=1.5, factors=factors)
    return {check.id: check for check in checks}


def test_force_torque_and_power():
    moment = 8 * ONE_ECCENTRIC
    assert moment == published(33_712)
    assert exciter.dynamic_force(moment, 1570) == published(911_150)
    assert exciter.eccentric_moment_needed(911_150, 1570) == published(33_712)
    assert exciter.peak_torque(moment, 1570, 13_700) == published(1_121_050)
    assert exciter.power(exciter.peak_torque(moment, 1570, 13_700), 1570) == published(184_300)


def test_eccentric_shaft_at_the_gear():
    shaft = eccentric_shaft(1047)
    factors = FatigueFactors(
        size=0.73, surface=0.9, notch_bending=2, notch_torsion=2, bending_strength=500, rounded_moduli=True
    )
    check = fatigue_check(
        "s",
        "Shaft",
        Notch("gear", 225, 160, Keyway()),
        material("42CrMo4"),
        moment=shaft.moment(225),
        torque=470.6e3,
        shock=2,
        factors=factors,
    )
    assert shaft.reactions[0].resultant == published(114_410)
    assert check.term("M") == published(14_353)
    assert check.term("σ") == published(35.04)
    assert check.value == published(2.34)
    assert {term.symbol for term in check.terms if term.pinned} == {"b1", "b2", "βf", "βt", "σD", "W"}


def test_pinion_shaft_at_its_hollow_end():
    factors = FatigueFactors(
        size=0.78, surface=0.95, notch_torsion=2, torsion_strength=140, rounded_moduli=True
    )
    notch = Notch("motor end", 0, 75, Keyway(), bore=45)
    check = fatigue_check(
        "s", "Shaft", notch, material("S235JR"), moment=0, torque=MOTOR_TORQUE, shock=2, factors=factors
    )
    assert check.term("τ") == published(8.54)
    assert check.value == published(3.04)


def test_pinion_shaft_carries_the_whole_tooth_force():
    """Eq. 21 and 61 take the radial force alone."""
    tangential = MESH.tangential_force
    radial = gears.radial_force(tangential)
    torques = Torque(0, MOTOR_TORQUE), Torque(263, -MOTOR_TORQUE)
    shaft = LoadedShaft((0, 526), (Force(263, radial, tangential),), torques)
    assert (tangential, radial) == published((4277.8, 1557))
    assert math.hypot(tangential, gears.radial_force(tangential)) == published(4552)
    assert [reaction.resultant for reaction in shaft.reactions] == published([2276, 2276])
    assert shaft.moment(263) == published(599e3)
    assert shaft.torque(263) == MOTOR_TORQUE


def test_half_the_tooth_force_passes_on_with_the_gear_ratio():
    """Eq. 28 leaves the ratio out and gets 308 N·m."""
    onward = replace(MESH, driver=MESH.driven, torque=470.6e3)
    assert onward.tangential_force == published(MESH.tangential_force / 2)


def test_gear_geometry():
    assert MESH.diameters == (288, 440)
    assert MESH.pair.centre_distance == 364
    assert MESH.contact_ratio == published(1.732)  # eq. 53 reads 1.6 from a chart


def test_teeth_with_the_published_factors():
    checks = teeth(MESH, GEAR_FACTORS)
    root, flank = checks["g.driver.root"], checks["g.driver.flank"]
    assert (root.value, root.limit) == published((16.71, 110))
    assert (flank.value, flank.limit) == published((258.09, 306.67))
    assert checks["g.driven.root"].limit == pytest.approx(0.7 * 110)


def test_flanks_fail_once_the_dynamic_factor_counts():
    """The thesis has no Kv, though the teeth run at 36 m/s."""
    checks = teeth(MESH, replace(GEAR_FACTORS, dynamic=None))
    # In main resonance, at 53.5 N/mm: fpb is 22.6 and ffα 27 µm, of which 160/460 runs in.
    stiffness = 0.8 * 0.975 * 210 / 206 * 0.535**0.25 / (0.04723 + 0.15551 / 36 + 0.25791 / 55)
    pitch, form = (stiffness * deviation * (1 - 160 / 460) / 53.5 for deviation in (22.6, 27))
    assert checks["g.driver.flank"].term("Kv") == published(1 + 0.32 * pitch + 0.34 * form + 0.9)
    assert checks["g.driver.flank"].status == "fail"
    assert checks["g.resonance"].status == "warn"


@pytest.mark.parametrize(
    ("designation", "load", "speed", "rating", "needed"),
    [("23132", 114_410, 1570, 1029, 725.1), ("1215", 778.5, 2400, 39, 6.978)],
)
def test_bearings(designation, load, speed, rating, needed):
    checks = bearings.Service(speed=speed, life=5000, lubrication=OIL_BATH).checks(
        "b", "Bearing", bearing(designation), Load((load, 0, 0))
    )
    assert (checks[0].term("C"), checks[0].term("Creq")) == published((rating, needed))
    assert all(check.status != "fail" for check in checks)


def test_isolators():
    check, _ = IsolatorBank(isolator("VP2405-65"), 16).checks("i", "Isolators", [Load((0, 0, 400e3))])
    assert check.value == published(2.38)


def test_rope_pin():
    steel = material("S355JR")
    bending, _, _ = pins.lug_pin_checks(
        "p",
        "Pin",
        diameter=160,
        material=steel,
        force=400e3,
        span=250,
        lug_thickness=50,
        lug_material=steel,
        shock=2,
        factors=FatigueFactors(size=0.74, surface=0.95, bending_strength=370, rounded_moduli=True),
    )
    assert (bending.term("M"), bending.term("σ"), bending.value) == published((25_000, 61.04, 2.13))


def test_cover_bolts():
    check = bolts.static_check("b", "Bolts", thread("M12x1"), property_class("8.8"), count=36, force=400e3)
    assert (check.value, check.limit) == published((118.71, 192))
