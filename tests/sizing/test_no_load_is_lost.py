"""What a script hands in is checked, refused, or named as not checked. Expected values are hand formulas."""

import math

import pytest

from machwright.calc import Load
from machwright.elements import drives, frames, hydraulics, pins, shafts, stock
from machwright.elements.bearings import OnShaft
from machwright.elements.bolts import Bolted, Pattern
from machwright.elements.welds import BY_RULE, Welded
from machwright.errors import DescriptionError, SizingError
from machwright.model import Placement, Profile, X, Y, opposite
from machwright.model.ledger import Ledger
from machwright.sizing import Chooser, Design
from machwright.sizing.script import Script
from machwright.sizing.scripted import ScriptedMachine
from machwright.standards.bearings import bearing
from machwright.standards.materials import material

STEEL = material("S235JR")
PLATE = stock.PlateMaker(STEEL, stock.colours.PAINT)
PULL = Load((0, 0, 10e3))
ON_EDGE = Placement.at((0, 10, 0), z=opposite(Y), x=X)


def on_base():
    design = Design("Test", welded=True)
    return design, design.add("base", PLATE.rectangle("Base", 400, 400, 30), Placement.along_z(-30))


def checks_of(design):
    return {check.id: check for check in design.evaluation().checks}


def bar(name, length=500):
    return stock.Member(name="Bar", material=STEEL, section=stock.section(name), length=length)


def seat_of(design, role="shaft", at=None):
    steps = (shafts.Step(50, 50), shafts.Step(40, 80, "m6", name="seat"))
    return design.add(role, shafts.Shaft(name=role, material=material("C45"), steps=steps), at)["seat"]


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ([[PULL]], "not a list"),
        ([10e3], "not a float"),
        ([PULL, Load((math.nan, 0, 0), case="other")], "three finite numbers"),
        ([Load((0, 10e3))], "three finite numbers"),
        ([PULL.pulsating(0)], "0 cycles"),
        ([PULL, Load.weight(100)], "one load for each case"),
    ],
)
def test_a_connection_refuses_what_it_would_pass_over(loads, words):
    design, base = on_base()
    with pytest.raises(DescriptionError, match=words):
        design.join("weld", Welded(design.add("post", bar("SHS 100x5")), base), *loads)


def test_a_script_names_the_parts_that_no_check_is_about():
    def hanger(design: Design) -> None:
        design.welded = True
        base = design.add("base", PLATE.rectangle("Base", 400, 400, 30), Placement.along_z(-30))
        design.join("weld", Welded(design.add("post", bar("SHS 100x5")), base), PULL)
        strip = stock.PlateStrip("base", "Base", STEEL, width=400, moment=1e6, model="A strip")
        design.check("base", strip.checks(30))

    script = Script(hanger)
    machine, spec = ScriptedMachine(script), script.spec_class()()
    (line,) = machine.evaluate(spec, machine.size(spec, {}, Chooser()), {}).not_checked
    assert line.endswith("connections: Bar")


@pytest.mark.parametrize("side", ["both", Y])
def test_a_butt_weld_bends_as_its_plate_does(side):
    design, base = on_base()
    wall = design.add("wall", PLATE("Wall", Profile.rectangle(200, 100, (0, 50)), 20), ON_EDGE)
    (check,) = Welded(wall, base, shape="butt", side=side, safety=1).under("a", "A", Load(moment=(1e6, 0, 0)))
    assert check.value == pytest.approx(1e6 / (200 * 20**2 / 6))


@pytest.mark.parametrize(
    ("name", "area", "modulus"), [("SHS 200x10", 7490, 447e3), ("CHS 168.3x10", 4970, 186e3)]
)
def test_a_butt_weld_is_no_stronger_than_its_section(name, area, modulus):
    """With the areas and moduli of EN 10210-2. Round corners count as chords, on the safe side."""
    design, base = on_base()
    weld = Welded(design.add("post", bar(name)), base, shape="butt", safety=1)
    for load, stress in ((PULL, 10e3 / area), (Load(moment=(1e7, 0, 0)), 1e7 / modulus)):
        assert 0.98 < weld.under("a", "A", load)[0].value / stress < 1.15


def test_a_lug_is_as_strong_as_its_thickness_and_its_weld_as_the_weaker_steel():
    design, base = on_base()
    pins.Lug("Lug", 30, 20, 40, 60, (-60, 60), steel="S355J2").weld_on(design, "lug", PULL, on=base["top"])
    checks = checks_of(design)
    assert checks["lug.root"].limit == pytest.approx(345 / 1.5)
    assert checks["lug.weld"].limit == pytest.approx(360 / (math.sqrt(3) * 0.8 * 1.25))


def test_a_clevis_takes_a_load_beside_its_pin_with_its_lever():
    clevis = pins.Clevis(pins.Lug("Lug", 30, 10, 40, 60, (-60, 60)), gap=30)
    checks = {one.id: one for one in clevis.lug_checks("a", "A", Load((0, 0, 10e3), at=(200, 0, 0)))}
    assert checks["a_lug.root"].value == pytest.approx(5e3 / (120 * 10) + 5e3 * 200 / (10 * 120**2 / 6))


def test_a_pad_takes_the_moment_of_a_pin_beside_its_middle():
    clevis = pins.Clevis(pins.Lug("Lug", 30, 10, 40, 60, (-20, 120)), gap=30)
    weld, _ = clevis.on_pad(10, stock.section("SHS 120x6.3")).pad_checks("a", "A", PULL)
    assert weld.term("M") == pytest.approx(10e3 * 0.050)


def test_no_bolt_is_drilled_down_a_web():
    design, base = on_base()
    beam = design.add("beam", bar("HEA 100", 300), Placement.at((-150, 0, 48), z=X, x=Y))
    bolted = Bolted(beam, base, at=Placement(), thread="M12", pattern=Pattern.grid(2, 1, (100, 0)))
    with pytest.raises(DescriptionError, match="runs 96 mm along a web"):
        design.join("bolts", bolted, PULL)


def test_one_bearing_refuses_a_load_beside_it_and_says_what_it_leaves_out():
    design = Design("Test")
    joint = OnShaft(bearing("6208"), seat_of(design))
    design.join("bearing", joint, Load((1e3, 0, 200)))
    assert [line.split(": ")[1][:8] for line in design.evaluation().not_checked] == ["its life", "what hol"]
    with pytest.raises(DescriptionError, match=r"one bearing takes no moment.* 200 N·m"):
        design.join("other", joint, Load((1e3, 0, 0), at=(0, 0, 50 + 9 + 200)))


def test_a_hub_says_what_its_key_does_not_take():
    design = Design("Test")
    seat = seat_of(design)
    hub = shafts.KeyedHub(name="Hub", material=STEEL, bore=40, diameter=80, length=60)
    design.join("hub", shafts.Hub(seat, design.add("wheel", hub, seat, by="bore")["bore"]), PULL)
    assert "along the shaft" in design.evaluation().not_checked[0]
    assert "no check for a load" in Ledger(design.assembly(), ()).not_checked[0]


def test_a_couplings_keys_feel_a_torque_that_reverses():
    def used(load):
        design = Design("Test")
        ends = seat_of(design, "a"), seat_of(design, "b", Placement.along_z(280, flipped=True))
        design.join("coupling", drives.Coupled(*ends), load)
        return max(check.utilisation for id, check in checks_of(design).items() if ".key_1" in id)

    assert used(Load(moment_amplitude=(0, 0, 2e5), cycles=1e7)) > 1.5 * used(Load(moment=(0, 0, 2e5)))


def test_a_base_plate_bends_from_the_steel_of_an_open_section():
    design = Design("Test", welded=True)
    frames.base_plate(design, "plate", design.add("post", bar("HEB 200"))["start"], Load((0, 0, 80e3)))
    (bending,) = (check for id, check in checks_of(design).items() if id.endswith("bending"))
    # Each of 8 anchors takes 10 kN, and one stands 130 mm from the middle, between flanges 170 mm apart.
    assert bending.term("M") == pytest.approx(10 * math.hypot(130 - 100, 85), rel=0.01)


@pytest.mark.parametrize(
    "describe",
    [
        lambda d: drives.motor(d, power=40, speed=300, efficiency=95),
        lambda d: drives.motor(d, power=-40, speed=300, inertia=1),
        lambda d: drives.gearmotor(d, torque=2e5, speed=30, radial_load=-5e4),
        lambda d: hydraulics.hydraulic_cylinder(d, push=1e5, pull=math.nan, stroke=300, pressure=160),
        lambda d: hydraulics.hydraulic_cylinder(d, push=1e5, stroke=300, pressure=160, mount="flanged"),
        lambda d: shafts.shaft(d, speed=100, carries=[], bearings=[], shock=0),
        lambda d: frames.welded_frame(d, [], supports=[], loads=[], safety=0),
        lambda d: d.join("weld", Welded(on_base()[1], on_base()[1], safety=0), BY_RULE),
    ],
)
def test_a_figure_that_would_switch_a_check_off_is_refused(describe):
    with pytest.raises((DescriptionError, SizingError), match=r"at (most|least) 1|negative|below|mount is"):
        describe(Design("Test"))


def test_a_frames_checks_do_not_answer_for_what_is_welded_onto_it():
    design, post = Design("Test"), frames.Members("post", "SHS 100x5", [((0, 0, 0), (0, 0, 500))])
    frames.welded_frame(design, [post], supports=[(0, 0, 0)], holds="x y z rx ry rz", loads=[])
    cap = design.add("cap", PLATE.rectangle("Cap", 200, 200, 10), Placement.along_z(500))
    design.join("cap weld", Welded(design["post"], cap), PULL)
    assert Ledger(design.assembly(), design.evaluation().checks).unchecked_parts == ["Cap"]
