"""Published ratings of gear pairs."""

import math
from dataclasses import replace

import pytest

from machwright.calc.gear_factors import load_factors
from machwright.calc.gear_mesh import Gear, GearFactors, Mesh, Modification
from machwright.calc.gear_pair import shift_sum
from machwright.calc.gear_strength import strength_checks
from machwright.calc.gears import Rack
from machwright.standards.materials import material

CARBURISED = replace(
    material("18CrNiMo7-6"), elastic_modulus=206_000, density=7830, flank_fatigue=1500, root_fatigue=500
)


def rate(mesh, **pins):
    """The roots and the flanks, each driver first, against a safety of 1."""
    checks = strength_checks("g", "Gears", mesh, root_safety=1, flank_safety=1, factors=GearFactors(**pins))
    return checks[0:4:2], checks[1:4:2]


def terms(checks, symbol):
    return [check.term(symbol) for check in checks]


def safeties(checks):
    return [check.limit / check.value for check in checks]


class TestIsoTr633630Example1:
    """The single helical, case carburised pair of ISO/TR 6336-30, annex A.

    The flank's five digits are of the 2017 edition, as quoted in gfsReboucas/Drivetrain. The root is of the
    2022 edition, the first with the fε and Yβ of ISO 6336-3:2019. The printed spans thin each tooth by
    0.16 mm. The flank pressure is printed for fZCa = 1.
    """

    mesh = Mesh(
        module=8,
        width=100,
        driver=Gear(17, CARBURISED, shift=0.14522, thinning=0.16),
        driven=Gear(103, CARBURISED, thinning=0.16),
        helix_deg=15.8,
        rack=Rack(dedendum=1.4, root_radius=0.39),
        tip_alteration=0,
        torque=9e6,
        speed_rpm=360,
        life=50_000,
        quality=5,
        oil_grade=320,
        flank_finish=1,
        root_finish=3,
        modification=Modification(tip_relief=70, basis="simulation"),
    )

    def test_geometry(self):
        pair = self.mesh.pair
        assert shift_sum(8, 120, 500, pair.helix) == pytest.approx(0.14522, abs=1e-5)
        assert pair.centre_distance == pytest.approx(500, abs=1e-3)
        assert math.degrees(pair.working_pressure_angle) == pytest.approx(21.066, abs=1e-3)
        assert pair.contact_ratio * pair.base_pitch == pytest.approx(37.845, abs=0.01)
        assert (pair.contact_ratio, pair.overlap_ratio) == pytest.approx((1.55, 1.08), abs=0.005)
        published = [(141.34, 159.66, 132.20, 132.25, 132.92), (856.35, 872.35, 800.97, 839.08, 845.23)]
        for index, own in enumerate(pair.toothings):
            start = own.diameter_at(pair.line_of_action - pair.last_roll(1 - index))
            diameters = (
                own.pitch_diameter,
                own.tip_diameter,
                own.base_diameter,
                own.diameter_at(own.form_roll),
            )
            assert (*diameters, start) == pytest.approx(published[index], abs=0.01)

    def test_spans(self):
        pinion, wheel = (replace(own, thinning=0.16) for own in self.mesh.pair.toothings)
        assert (pinion.span(2), wheel.span(13)) == pytest.approx((38.196, 307.943), abs=0.001)
        assert wheel.span_teeth == 13

    def test_load_factors(self):
        loads = load_factors(self.mesh)
        assert self.mesh.tangential_force == pytest.approx(127_352, abs=1)
        assert loads.stiffness == pytest.approx(17.4648, rel=1e-3)
        assert [term.value for term in loads.flank] == pytest.approx([1, 1.003, 1.16, 1], rel=0.005)
        assert [term.value for term in loads.root] == pytest.approx([1, 1.003, 1.128, 1], rel=0.005)

    def test_flank(self):
        _, flanks = rate(self.mesh)
        published = {"ZH": 2.3953, "ZE": 189.8117, "Zε": 0.8034, "Zβ": 1.0194, "σH0": 1206.58}
        published |= {"ZL": 1.0474, "Zv": 0.96911, "ZR": 0.96599, "ZW": 1, "ZX": 1}
        assert {symbol: flanks[0].term(symbol) for symbol in published} == pytest.approx(published, rel=2e-4)
        assert terms(flanks, "NL") == pytest.approx([1.08e9, 1.783e8], rel=1e-3)
        assert terms(flanks, "ZNT") == pytest.approx([0.910, 0.962], abs=5e-4)
        assert [check.limit for check in flanks] == pytest.approx([1338.48, 1414.53], rel=2e-4)
        assert [check.value for check in flanks] == pytest.approx([1301.35, 1301.35], rel=0.003)
        assert safeties(flanks) == pytest.approx([1.02853, 1.08696], rel=0.003)

    def test_root(self):
        roots, _ = rate(self.mesh)
        assert terms(roots, "σF0") == pytest.approx([350, 339], rel=0.005)
        assert [check.value for check in roots] == pytest.approx([395, 382], rel=0.005)
        assert [check.limit for check in roots] == pytest.approx([824, 860], rel=0.005)
        assert safeties(roots) == pytest.approx([2.09, 2.25], rel=0.005)

    def test_without_a_proved_modification_the_flanks_fail(self):
        _, flanks = rate(replace(self.mesh, modification=Modification(tip_relief=70)))
        assert safeties(flanks) == pytest.approx([1.02853 / 1.2**0.5, 1.08696 / 1.2**0.5], rel=0.003)


class TestFzgGearsByGearpie:
    """The reports C14 and H501 of C. Fernandes's GEARpie, which rates to DIN 3990 method B.

    Its load factors rest on other tolerances, so they are pinned. It has no life factors. It takes the force
    on the working circle, where the standard takes the reference one: 1.6 % less on the spur pair.
    """

    steel = replace(CARBURISED, root_fatigue=430)
    spur = Mesh(
        module=4.5,
        width=14,
        driver=Gear(16, steel, shift=0.1817),
        driven=Gear(24, steel, shift=0.1715),
        rack=Rack(root_radius=0.375),
        tip_alteration=0,
        torque=200e3,
        speed_rpm=1500,
        application=1.25,
        quality=5,
        oil_grade=32,
        root_finish=20 / 6,
    )
    helical = replace(
        spur,
        module=3.5,
        width=23,
        driver=Gear(20, steel, shift=0.1809),
        driven=Gear(30, steel, shift=0.0891),
        helix_deg=15,
        rack=Rack(root_radius=0.3),
        tip_alteration=None,
        torque=100e3,
        speed_rpm=1000,
    )

    def test_spur_pair(self):
        roots, flanks = rate(
            self.spur, dynamic=1.02, flank_face=1.06, root_face=1.04, flank_transverse=1, root_transverse=1
        )
        assert self.spur.pair.centre_distance == pytest.approx(91.5, abs=0.005)
        assert self.spur.shaft_forces[0] == pytest.approx(5464.5, abs=0.5)
        assert flanks[0].term("σH0") == pytest.approx(1228.89, rel=0.01)
        assert [check.value for check in flanks] == pytest.approx([1528.06, 1427.82], rel=0.01)
        assert (flanks[0].term("ZL"), flanks[0].term("Zv")) == pytest.approx((0.922, 0.985), abs=0.001)
        assert terms(roots, "YF") == pytest.approx([1.689, 1.583], abs=0.001)
        assert terms(roots, "YS") == pytest.approx([1.851, 1.917], abs=0.001)
        circles = 36.6 / 36
        assert [check.value / circles for check in roots] == pytest.approx([360.11, 349.46], rel=0.003)
        assert [c.limit / c.term("YNT") for c in roots] == pytest.approx([818.25, 819.58], rel=0.001)

    def test_helical_pair(self):
        """DIN 3990 has neither fε nor the cos³ β in Yβ, and its Zβ is √cos β."""
        roots, flanks = rate(self.helical)
        pair, cos = self.helical.pair, math.cos(math.radians(15))
        assert [own.tip_diameter / 2 for own in pair.toothings] == pytest.approx([40.336, 58.132], abs=0.001)
        assert (pair.contact_ratio, pair.overlap_ratio) == pytest.approx((1.46, 0.54), abs=0.005)
        assert self.helical.shaft_forces == pytest.approx((2732.2, 1110.3, 739.5), abs=0.2)
        sharing = math.sqrt(1 - 0.5414 + 0.5414 / 1.5515)
        assert [form / sharing for form in terms(roots, "YF")] == pytest.approx([1.479, 1.490], abs=0.002)
        assert terms(roots, "YS") == pytest.approx([2.047, 2.036], abs=0.001)
        assert roots[0].term("Yβ") * cos**3 == pytest.approx(0.932, abs=0.001)
        assert flanks[0].term("σH0") * cos == pytest.approx(627.27, rel=0.01)
