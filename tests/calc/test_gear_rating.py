"""The rating of gear teeth against hand formulas, and its properties on seeded meshes."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest

from machwright.calc.gear_factors import load_factors
from machwright.calc.gear_mesh import Gear, GearFactors, Mesh, Modification, Mounting
from machwright.calc.gear_strength import strength_checks
from machwright.calc.gears import Rack
from machwright.errors import SizingError
from machwright.standards.materials import material

HARDENED, TEMPERED = material("16MnCr5"), material("42CrMo4")
# Weakest first.
STEELS = [material(name) for name in ("E295", "E360", "C45", "42CrMo4", "16MnCr5", "18CrNiMo7-6")]
MESH = Mesh(
    module=4,
    width=40,
    driver=Gear(25, HARDENED),
    driven=Gear(50, HARDENED),
    torque=400e3,
    speed_rpm=1500,
    quality=7,
    application=1.25,
    life=10_000,
)


def rate(mesh, **pins):
    factors = GearFactors(**pins)
    return strength_checks("g", "Gears", mesh, root_safety=1.5, flank_safety=1.2, factors=factors)


def of_steel(mesh, steel):
    return replace(
        mesh, driver=replace(mesh.driver, material=steel), driven=replace(mesh.driven, material=steel)
    )


def random_mesh(rng, fastest=60):
    """With a line load of 100 N/mm."""
    module, steel, teeth = rng.choice([1.5, 4, 8, 16]), rng.choice(STEELS), rng.randint(18, 70)
    width = module * rng.uniform(6, 18)
    return Mesh(
        module=module,
        width=width,
        driver=Gear(teeth, steel, shift=rng.uniform(0, 0.5), rim=3.5 * module, web=rng.choice([1, 0.33])),
        driven=Gear(rng.randint(25, 120), steel, rng.random() < 0.3, shift=rng.uniform(-0.3, 0.3)),
        helix_deg=rng.choice([0, 0, rng.uniform(5, 30)]),
        torque=50 * width * module * teeth,
        speed_rpm=rng.uniform(0.5, fastest) * 60_000 / (math.pi * module * teeth),
        quality=rng.randint(4, 9),
        life=10 ** rng.uniform(0, 4.5),
        modification=Modification(tip_relief=rng.choice([0, 25]), lead=rng.choice(["plain", "crowned"])),
    )


def test_flank_pressure_is_that_of_hertzs_two_cylinders():
    flank = rate(MESH, application=1, dynamic=1, flank_face=1, flank_transverse=1, flank_contact=1)[1]
    alpha = math.radians(20)
    curvature = 1 / (50 * math.sin(alpha)) + 1 / (100 * math.sin(alpha))
    hertz = math.sqrt(8000 / math.cos(alpha) / 40 * curvature * 210_000 / (2 * math.pi * 0.91))
    assert flank.value / flank.term("ZB") == pytest.approx(hertz)


class TestLoadFactorsWorkedThrough:
    """w 250 N/mm; εα 1.683; fpT 14, ffαT 14 and fHβT 13 and 14 µm."""

    single = 0.8 * 0.975 * 210 / 206 / (0.04723 + 0.15551 / 25 + 0.25791 / 50)
    stiffness = single * (0.75 * 1.683 + 0.25)
    mass = 1 / sum(8 * (d * 0.93969) ** 2 / (math.pi * 7.85e-6 * (d - 1) ** 4) for d in (100, 200))
    resonance = 30_000 / (math.pi * 25) * math.sqrt(stiffness / mass)
    pitch, form = single * 0.925 * 14 * 0.93969 / 250, single * 0.925 * 14 / 250
    resonant = 1 + 0.32 * pitch + 0.34 * form + 0.9
    beyond = 0.47 * (pitch + form) + 0.875 + 0.125 * math.sin(math.pi * (1.683 - 2))

    @pytest.mark.parametrize(
        ("ratio", "dynamic"),
        [
            (0.5, 1 + 0.5 * (0.32 * pitch + 0.34 * form + 0.23)),
            (1.0, resonant),
            (1.325, (resonant + beyond) / 2),
            (2.0, beyond),
        ],
    )
    def test_dynamic_factor_in_each_range_of_speed(self, ratio, dynamic):
        root, *_, resonance = rate(replace(MESH, speed_rpm=ratio * self.resonance))[:5]
        assert (resonance.value, root.term("Kv")) == pytest.approx((ratio, dynamic), rel=1e-3)
        assert resonance.status == ("pass" if ratio < 0.85 else "warn")

    def test_face_and_transverse_factors(self):
        flank = rate(replace(MESH, torque=200e3), dynamic=1)[1]
        skew = 0.85 * (math.hypot(13, 14) + 1.33 * 0.023 * 125 * 0.4**2)
        face = 2 * math.sqrt(0.85 * self.stiffness * skew / (2 * 125))
        transverse = 1.683 / 2 * (0.9 + 0.4 * self.stiffness * 0.925 * 14 / (125 * face))
        assert (flank.term("KHβ"), flank.term("KHα")) == pytest.approx((face, transverse), rel=1e-3)

    def test_an_overhung_pinion_tilts(self):
        overhung = replace(MESH, mounting=Mounting(span=200, offset=50, diameter=50, constant=1.33))
        midway, tilted = (load_factors(mesh, GearFactors(dynamic=1)) for mesh in (MESH, overhung))
        gain = 1.33 * 0.023 * 250 * 0.4**2 * 1.33 * 200 * 50 / 100**2 * 2**4
        assert tilted.misalignment == pytest.approx(midway.misalignment / 0.85 + gain - 6)


@pytest.mark.parametrize(
    ("steel", "cycles", "root_life", "flank_life"),
    [
        (HARDENED, 1e3, 2.5, 1.6),
        (HARDENED, 1e4, 2.5 ** (1 - 1 / 3.4771), 1.6),
        (TEMPERED, 1e4, 2.5, 1.6),
        (TEMPERED, 3e6, 1, (5e7 / 3e6) ** (0.3705 * math.log10(1.6))),
        (TEMPERED, 1e10, 0.85, 0.85),
        (replace(TEMPERED, group="other"), 1e3, 1.1, 1.1),
    ],
)
def test_life_factors_follow_the_cycles_and_the_kind_of_steel(steel, cycles, root_life, flank_life):
    root, flank, *_ = rate(replace(of_steel(MESH, steel), life=cycles / (60 * 1500)))
    assert (root.term("YNT"), flank.term("ZNT")) == pytest.approx((root_life, flank_life), rel=1e-3)
    assert any(term.assumed for term in root.terms) == (steel.group == "other")


def test_a_short_life_loses_nothing_to_oil_surface_or_size():
    root, flank, *_ = rate(replace(MESH, module=16, life=0.01))
    assert flank.limit == pytest.approx(1.6 * 1500 / 1.2)
    assert root.limit == pytest.approx(2 * 425 * 2.5 * (0.44 * root.term("YS") + 0.12) / 1.5)


def test_an_idler_meshes_twice_a_turn_and_bends_both_ways():
    plain, idler = (rate(replace(MESH, driven=Gear(50, HARDENED, each)))[2] for each in (False, True))
    assert (plain.term("NL"), idler.term("NL")) == (4.5e8, 9e8)
    assert idler.limit / plain.limit == pytest.approx(0.7 * 0.85 ** (math.log(2) / math.log(1e10 / 3e6)))


def test_a_thin_rim_raises_the_root_stress():
    solid, thin = (rate(replace(MESH, driver=Gear(25, HARDENED, rim=rim)))[0] for rim in (None, 7.2))
    assert thin.value / solid.value == pytest.approx(1.6 * math.log(2.242 / 0.8))


def test_pins_of_the_older_methods_keep_their_meaning():
    at_tip = rate(MESH, root_contact=0.7, root_strength=400)[0]
    nominal = rate(MESH, root_contact=0.7, root_strength=400, form=at_tip.term("YFa"))[0]
    load = math.prod(at_tip.term(symbol) for symbol in ("KA", "Kv", "KFβ", "KFα"))
    assert nominal.value == pytest.approx(8000 / (40 * 4) * at_tip.term("YFa") * 0.7 * load)
    assert at_tip.value / nominal.value == pytest.approx(at_tip.term("YSa"))
    assert (at_tip.limit, nominal.limit) == pytest.approx((800 / 1.5, 400 / 1.5))
    assert rate(MESH, flank_strength=1200)[1].limit == pytest.approx(1000)


def test_either_gear_may_drive():
    rng = random.Random(3)
    for mesh in (random_mesh(rng) for _ in range(20)):
        ratio = mesh.driven.teeth / mesh.driver.teeth
        turned = replace(mesh, driver=mesh.driven, driven=mesh.driver, helix_deg=-mesh.helix_deg)
        there, back = (
            rate(mesh),
            rate(replace(turned, torque=mesh.torque * ratio, speed_rpm=mesh.speed_rpm / ratio)),
        )
        assert [c.utilisation for c in there[:5]] == pytest.approx(
            [back[i].utilisation for i in (2, 3, 0, 1, 4)]
        )


@pytest.mark.parametrize("seed", range(4))
def test_more_torque_never_lowers_a_stress_though_the_load_factors_fall(seed):
    """From 2 to 900 N/mm, and through the edge of resonance, where the standard's Kv jumps down."""
    rng = random.Random(seed)
    for mesh in (random_mesh(rng) for _ in range(12)):
        steps = [rate(replace(mesh, torque=0.02 * 1.13**step * mesh.torque))[:4] for step in range(51)]
        for lighter, heavier in pairwise(steps):
            for before, after in zip(lighter, heavier, strict=True):
                assert after.value >= before.value * (1 - 1e-12)
                assert after.limit == before.limit
        assert steps[-1][1].term("KHβ") < steps[0][1].term("KHβ")


@pytest.mark.parametrize("seed", range(20))
def test_weakening_a_sound_mesh_fails_the_check_of_what_was_weakened(seed):
    rng = random.Random(seed)
    mesh = replace(of_steel(random_mesh(rng, fastest=8), STEELS[-1]), life=20_000)
    mesh = replace(mesh, torque=2 * mesh.module * mesh.torque)
    # Each is given the safety that it has, less 2 %.
    bare = strength_checks("g", "Gears", mesh, root_safety=1, flank_safety=1)
    root, flank = (0.98 / max(check.utilisation for check in bare[start:4:2]) for start in (0, 1))

    def fails(weaker):
        checks = strength_checks("g", "Gears", weaker, root_safety=root, flank_safety=flank)
        return {check.id.split(".")[-1] for check in checks if check.status == "fail"}

    assert fails(mesh) == set()
    assert fails(replace(mesh, width=0.5 * mesh.width)) == {"root", "flank"}
    assert fails(replace(mesh, module=0.8 * mesh.module)) == {"root", "flank"}
    assert fails(of_steel(mesh, TEMPERED)) == {"root", "flank"}
    assert fails(of_steel(mesh, HARDENED)) == {"root"}
    assert fails(replace(mesh, oil_grade=22)) == {"flank"}
    assert fails(replace(mesh, life=100 * mesh.life, root_finish=12.5)) >= {"root"}


@pytest.mark.parametrize(
    ("change", "warnings"),
    [
        ({}, set()),
        ({"torque": 100e3}, {"line_load"}),
        ({"speed_rpm": 10_000}, {"resonance"}),
        ({"speed_rpm": 100}, {"pitch_line_speed"}),
        ({"helix_deg": 35}, {"helix_angle"}),
        ({"life": 200_000}, {"cycles"}),
        ({"oil_grade": 680}, {"oil"}),
        ({"root_finish": 12.5}, {"root_roughness"}),
        ({"driver": Gear(25, HARDENED, rim=4)}, {"thin_rim"}),
        ({"driver": Gear(14, HARDENED)}, {"path_of_contact"}),
        ({"driver": Gear(25, HARDENED, shift=1), "driven": Gear(50, HARDENED, shift=1)}, {"pressure_angle"}),
        ({"rack": Rack(addendum=1.25, dedendum=1.5)}, {"transverse_ratio"}),
    ],
)
def test_a_mesh_outside_the_methods_range_warns(change, warnings):
    found = {check.id for check in rate(replace(MESH, **change)) if check.status == "warn"}
    assert found == {f"g.{name}" for name in warnings}


@pytest.mark.parametrize("change", [{"torque": 0}, {"torque": 0, "speed_rpm": 0}])
def test_an_unloaded_mesh_has_no_stress(change):
    checks = rate(replace(MESH, **change))
    assert [check.value for check in checks[:4]] == [0, 0, 0, 0]
    assert all(math.isfinite(term.value) for check in checks for term in check.terms)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"quality": 12}, "quality 12"),
        ({"driven": Gear(50, material("S235JR"))}, "S235JR"),
        ({"driver": Gear(4, HARDENED)}, "4 teeth"),
        ({"driver": Gear(25, HARDENED, shift=-2), "driven": Gear(50, HARDENED, shift=2)}, "no involute"),
    ],
)
def test_what_cannot_be_rated_is_named(change, message):
    with pytest.raises(SizingError, match=message):
        rate(replace(MESH, **change))
