import math
import random

import pytest

from machwright.calc import Load, Unloaded
from machwright.elements import pins
from machwright.elements.pins import Bore, PinJoint, Pinned
from machwright.elements.stock import Member, PlateMaker, TurnedPart, chamfers, colours, section
from machwright.errors import DescriptionError
from machwright.model import Coordinate, Group, Holes, Joint, Placement, Profile, X, Y, Z
from machwright.model.features import Cylinder
from machwright.model.ledger import Ledger
from machwright.sizing import Chooser, Design
from machwright.standards.materials import material
from machwright.verify import verify

STEEL = material("S355J2")
plate = PlateMaker(STEEL, colours.PAINT)


class Sleeve(TurnedPart):
    bore: float
    length: float
    holes: tuple[Holes, ...] = ()

    @property
    def features(self):
        outside = Cylinder(diameter=110, start=0, end=self.length)
        bore = Cylinder(diameter=self.bore, start=0, end=self.length, inner=True)
        return (outside, bore, *chamfers(1, self.bore, self.length, inner=True), *self.holes)


def between_cheeks(group, gap, cheek=15):
    side = plate("Cheek", Profile.rectangle(160, 160), cheek)
    return tuple(group.add_each("cheek", side, map(Placement.along_z, (gap / 2, -gap / 2 - cheek))))


def with_eye(group, width):
    return group.add("eye", plate("Eye", Profile.rectangle(120, 120), width), Placement.along_z(-width / 2))


def assert_sound(assembly):
    found = verify(assembly)
    assert not found.interferences
    assert not found.floating
    assert not Ledger(assembly, ()).stray_parts()


@pytest.mark.parametrize(
    ("options", "gap", "own"),
    [
        ({}, 31, {"pin", "washer", "split pin"}),
        ({"retention": pins.LinchPinned(12)}, 31, {"pin", "washer", "linch pin"}),
        ({"retention": pins.Circlips(), "between": "spacers"}, 46, {"pin", "circlip 2", "spacer 2"}),
        ({"bush": "wrapped", "between": "thrust washers"}, 37, {"bush 1", "thrust washer 2"}),
        ({"retention": pins.KeeperPlates(80)}, 40, {"pin", "keeper 2", "keeper screws 2/bolt 2"}),
    ],
)
def test_each_kind_of_joint_goes_together(options, gap, own):
    group = Group("Joint")
    cheeks, eye = between_cheeks(group, gap), with_eye(group, 30)
    group.join("pin", Pinned(cheeks, eye, PinJoint(30, **options), at=Placement()))
    assembly = group.assembly()
    assert_sound(assembly)
    assert own <= {leaf.role.removeprefix("pin/") for leaf in assembly.leaves()}


def test_twin_cheeks_stay_one_part():
    group = Group("Joint")
    group.join("pin", Pinned(between_cheeks(group, 31), None, PinJoint(30), at=Placement()))
    assert group.assembly().item_at("cheek 1") == group.assembly().item_at("cheek 2")


def test_bronze_bushes_sit_in_a_sleeve():
    group = Group("Rocker")
    sleeve = group.add(
        "sleeve", Sleeve(name="Sleeve", material=STEEL, bore=50, length=100), Placement.along_z(-50)
    )
    bore = sleeve.port(Bore(Placement.along_z(50), width=100, diameter=50))
    joint = PinJoint(40, wall=40, bush="collar", retention=pins.Circlips())
    group.join("pin", Pinned(between_cheeks(group, 112.5), bore, joint))
    assert_sound(group.assembly())


def test_a_welded_pin_and_a_stub_pin():
    group = Group("Housing", welded=True)
    joint = PinJoint(30, retention=pins.WeldedIn(4), hole_fit="")
    group.join("pin", Pinned(between_cheeks(group, 60), None, joint, at=Placement()))
    assert_sound(group.assembly())

    design = Design("Stop")
    boss = design.add("boss", Sleeve(name="Boss", material=STEEL, bore=40, length=60))
    stop = pins.StubJoint("Stop pin", 40, 50, 20, STEEL, least_depth=60)
    design.join("stop", stop.into(boss), Load((20e3, 0, 0)))
    assert_sound(design.assembly())
    checks = {check.id: check for check in design.evaluation().checks}
    assert checks["stop.pressure"].value == pytest.approx(20e3 * (4 + 6 * 50 / 60) / (40 * 60))


def test_the_forces_are_those_of_a_beam_on_two_supports():
    single = PinJoint(20, gap=30, cheek=10, eye=20).forces(Load((3000, 4000, 700)))
    assert single == pytest.approx((2500, 5000, 5000 * 40 / 4, 700))
    aside = PinJoint(20, gap=50, cheek=10, eye=20, offset=10).forces(Load((6000, 0, 0)))
    assert (aside.on_cheek, aside.moment) == pytest.approx((4000, 6000 * 20 * 40 / 60))
    # 1000 N act 200 mm beside the middle of two bushes that are 80 mm apart.
    tilted = PinJoint(20, gap=100, cheek=20, eye=100, wall=20).forces(Load((1000, 0, 0), at=(0, 0, 200)))
    assert (tilted.on_eye, tilted.on_cheek) == pytest.approx((500 + 2e5 / 80, 500 + 2e5 / 120))
    assert tilted.moment == pytest.approx(20 * tilted.on_cheek)


def test_a_load_that_reverses_is_harder_on_the_pin():
    joint, force = PinJoint(20, gap=30, cheek=10), (10e3, 0, 0)
    one_way, both_ways = (
        joint.pin_checks("p", "P", one)[0] for one in (Load(force), Load(force_amplitude=force))
    )
    assert both_ways.utilisation > 1.2 * one_way.utilisation


def table_on_a_pin(force):
    design = Design("Press")
    post = Member(name="Post", material=STEEL, section=section("SHS 120x8"), length=400)
    upright = design.add("post", post, Placement.at((-200, 0, 0), z=X, x=Y))
    joint = Pinned(between_cheeks(design, 122, 20), upright, PinJoint(swings=False), at=Placement())
    design.join("pin", joint, Load((force, 0, 0)))
    return design


def test_an_open_pin_grows_with_its_load():
    chance, sizes = random.Random(1), []
    for force in sorted(chance.uniform(5e3, 60e3) for _ in range(5)):
        design = table_on_a_pin(force)
        checks = {check.id: check for check in design.evaluation().checks}
        assert all(check.holds for check in checks.values())
        sizes.append(design["pin/pin"].part.diameter)
        assert checks["pin.bearing"].value == pytest.approx(force / 2 / (8 * sizes[-1]))
        assert checks["pin.eye_plate.eye"].term("b") == pytest.approx(60 - sizes[-1] / 2, abs=4)
    assert sizes == sorted(sizes)
    assert sizes[0] < sizes[-1]
    assert_sound(design.assembly())


def test_a_hinge_sizes_itself_and_its_pin_stays_with_the_clevis():
    load, design = Load((12e3, 0, -5e3)), Design("Jib")
    made = PinJoint(bush="wrapped", between="thrust washers")
    hinge = pins.size_hinge(design.choose, load, axis=Z, outward=X, joint=made)
    wall = plate("Wall", Profile.rectangle(200, 200), 20)
    for role, mount, x, way in (("column", hinge.clevis, 0, 1), ("jib", hinge.lug, hinge.length, -1)):
        inner = design.within(role, welded=True)
        face = inner.add("wall", wall, Placement.at((x, 0, 0), z=(way, 0, 0), x=(0, way, 0)), by="top")["top"]
        mount.weld_on(inner, "hinge", load.times(way), on=face)
    column = design.place("column", joint=Joint("sliding", "shift"))
    jib = design.place("jib", joint=Joint("sliding", "shift"))
    design.moves(Coordinate("shift", "mm", 0, 50))
    design.join("pin", Pinned(column["hinge"], jib["hinge"], hinge.joint), load)
    checks, assembly = {check.id: check for check in design.evaluation().checks}, design.assembly()
    assert all(check.holds for check in checks.values())
    assert checks["pin.thrust"].term("Fa") == pytest.approx(5e3)
    assert checks["jib.hinge.root"].term("Ms") == pytest.approx(5 * hinge.lug.height)
    assert not Ledger(assembly, list(checks.values())).forgotten
    bodies = {leaf.role: leaf.body for leaf in assembly.leaves()}
    assert bodies["pin/pin"] == bodies["column/wall"] != bodies["jib/wall"] == bodies["pin/bush 1"]
    assert_sound(assembly)


def test_a_lugs_checks_follow_the_hand_formulas():
    lug = pins.Lug("Lug", 20, 10, 25, 50, (-30, 30))
    checks = {check.id: check.value for check in lug.lug_checks("l", "L", Load((4000, 0, 3000)))}
    normal, shear = (3000 + 6 * 4000 * 50 / 60) / 600, 4000 / 600
    assert checks["l.root"] == pytest.approx(math.sqrt(normal**2 + 3 * shear**2))
    assert checks["l.eye"] == pytest.approx(5000 / (2 * 15 * 10) + 0.75 * 5000 * 35 / (10 * 15**2))


@pytest.mark.parametrize(
    ("joint", "at", "message"),
    [
        (PinJoint(), Placement(), "diameter is open"),
        (PinJoint(30), None, "which axis"),
        (PinJoint(30), Placement((300, 0, 0)), "meets no steel of 'cheek 1'"),
        (PinJoint(30), Placement((50, 0, 0)), "breaks out of 'eye'"),
        (PinJoint(30, gap=40), Placement(), "`gap` is 40 mm"),
        (PinJoint(30, between="thrust washers"), Placement(), "no room for thrust washers"),
    ],
)
def test_a_mistake_is_named(joint, at, message):
    group = Group("Joint")
    with pytest.raises(DescriptionError, match=message):
        group.join("pin", Pinned(between_cheeks(group, 31), with_eye(group, 30), joint, at), Unloaded("test"))


def test_a_moment_about_the_pin_and_an_overhanging_lug_are_refused():
    design = Design("Joint", welded=True)
    cheeks = between_cheeks(design, 31)
    with pytest.raises(DescriptionError, match="no moment about its axis"):
        design.join("pin", Pinned(cheeks, None, PinJoint(30), Placement()), Load((1e3, 0, 0), at=(0, 500, 0)))
    with pytest.raises(DescriptionError, match="overhangs"):
        pins.Lug("Lug", 20, 10, 25, 50, (-100, 100)).weld_on(
            design, "lug", Load((1, 0, 0)), on=cheeks[0]["top"]
        )


def test_a_clevis_is_sized_for_every_direction_that_its_lug_swings_to():
    load = Load((30e3, 0, 0))
    straight, swinging = (pins.size_hinge(Chooser(), load, swing=a, standoff=120).clevis for a in (0, 90))
    sideways = Load((30e3, 0, 0))  # In the clevis's frame: along its foot.
    assert not all(check.holds for check in straight.lug_checks("c", "C", sideways))
    assert all(check.holds for check in swinging.lug_checks("c", "C", sideways))
