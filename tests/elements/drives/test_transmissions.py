"""Motors, couplings, belts and cardan shafts that size themselves, against hand formulas and their solids."""

import math
import random

import pytest

from machwright.calc import Load
from machwright.elements import drives, stock
from machwright.elements.bolts import Bolted
from machwright.elements.shafts import Shaft, Step
from machwright.errors import DescriptionError, SizingError
from machwright.model import Coordinate, Joint, Placement, Y, Z, opposite
from machwright.model.ledger import Ledger
from machwright.sizing import Chooser, Design
from machwright.standards.materials import material
from machwright.standards.motors import iec_motor
from machwright.verify import verify

SLAB = stock.PlateMaker(material("S355J2"), stock.colours.PAINT).rectangle("Slab", 1200, 1200, 40)


def checks_of(design):
    return {check.id: check for check in design.evaluation().checks}


def failed(design):
    return [id for id, check in checks_of(design).items() if check.status == "fail"]


def stub(design, role, diameter, place, length=80, joint=None):
    """A shaft whose seat starts at `place`."""
    steps = (Step(diameter + 10, 50), Step(diameter, length, "m6", name="seat"))
    shaft = Shaft(name=f"Shaft {role}", material=material("C45"), steps=steps)
    return design.add(role, shaft, place @ Placement.along_z(-50), joint=joint)["seat"]


def facing(design, gap, offset=0.0, diameters=(50, 40)):
    first = stub(design, "a", diameters[0], Placement())
    place = Placement((offset, 0.0, 0.0)) @ Placement.along_z(160 + gap, flipped=True)
    return first, stub(design, "b", diameters[1], place, joint=Joint("revolute", "turn"))


def torque(newton_metres):
    return Load(moment=(0.0, 0.0, 1000 * newton_metres))


def assert_sound(design):
    assembly = design.assembly()
    ledger = Ledger(assembly, design.evaluation().checks)
    ledger.require_subjects()
    assert (ledger.forgotten, ledger.stray_parts(), list(ledger.locked_joints())) == ([], [], [])
    found = verify(assembly)
    assert found.ok, [*map(str, (*found.interferences, *found.floating))]
    return assembly


def test_a_gearmotor_is_the_smallest_for_its_torque_and_speed():
    design = Design("Drive")
    unit = drives.gearmotor(design, torque=2.4e6, speed=48)
    # 2400 N·m at 5.027 rad/s, over 0.94; and 1.25 times the torque is more than 2500 N·m.
    assert checks_of(design)["drive.power"].value == pytest.approx(12.83, abs=0.01)
    assert (unit.row.power, unit.row.torque, unit.ports["shaft"].diameter) == (15, 4e6, 80)
    assert unit.row.output_speed == pytest.approx(48, rel=1e-3)


def test_a_radial_load_or_a_hub_takes_a_larger_gear_unit():
    plain, pulled, wide = (
        drives.gearmotor(Design("Drive"), torque=3e5, speed=30, **more).shaft_diameter
        for more in ({}, {"radial_load": 20e3}, {"least_shaft": 45})
    )
    assert (plain, pulled, wide) == (35, 60, 50)


@pytest.mark.parametrize(
    ("fixed", "failing"), [({"power": 11}, "drive.power"), ({"torque": 2.5e6}, "drive.torque")]
)
def test_a_fixed_size_is_kept_and_fails(fixed, failing):
    design = Design("Drive")
    drives.gearmotor(design, torque=2.4e6, speed=48, choices=drives.GearmotorChoices(**fixed))
    assert failed(design) == [failing]


@pytest.mark.parametrize(("asked", "speed"), [(0, 10), (1e6, 0), (-1e6, 10), (1e6, 900)])
def test_a_gearmotor_without_a_duty_that_it_can_meet_is_refused(asked, speed):
    with pytest.raises(SizingError):
        drives.gearmotor(Design("Drive"), torque=asked, speed=speed)


@pytest.mark.parametrize("seed", range(4))
def test_a_sized_gearmotor_holds_and_bolts_onto_a_plate(seed):
    draw, design = random.Random(seed).uniform, Design("Station")
    moment, speed = 1e5 * 10 ** draw(0, 1.3), draw(10, 120)
    drives.gearmotor(design.within("gearmotor"), torque=moment, speed=speed)
    stand, motor = design.add("plate", SLAB, by="top"), design.place("gearmotor")
    design.join("feet", Bolted(motor["foot"], stand, ends="tapped through"), Load(moment=(0, moment, 0)))
    assert failed(design) == []
    assert_sound(design)


def test_a_motor_runs_its_machine_up():
    design = Design("Motor")
    motor = drives.motor(design, power=3, speed=1000, inertia=7.175, run_up_time=5, efficiency=0.9)
    # 15.737 kW for the machine (Petrović 2012), and 0.18 kg·m² at 1470 rpm for the rotor.
    rotor = 0.15 * (1470 * math.pi / 30) ** 2 / 5 / 1000
    assert checks_of(design)["motor.run_up"].value == pytest.approx(15.737 / 0.9 + rotor, rel=1e-3)
    assert motor.row.power == 18.5


@pytest.mark.parametrize(("gap", "between"), [(20, 1), (200, 3)])
def test_a_coupling_joins_unequal_shafts_and_its_halves_turn_with_them(gap, between):
    design = Design("Coupled")
    design.join("coupling", drives.Coupled(*facing(design, gap)), torque(310))
    design.moves(Coordinate("turn", "deg", 0, 360, endless=True))
    checks, assembly = checks_of(design), assert_sound(design)
    assert (checks["coupling.torque"].value, checks["coupling.torque"].limit) == (620, 650)
    assert checks["coupling.key_2.shaft_pressure"].term("d") == 40
    assert len(assembly.leaves_at("coupling")) == 4 + between
    bodies = {leaf.role: leaf.body for leaf in assembly.leaves()}
    assert (
        bodies["coupling/half 2"] == bodies["coupling/hub 2/key"] == bodies["b"] != bodies["coupling/half 1"]
    )


def test_a_coupling_that_is_too_weak_fails():
    design = Design("Coupled")
    design.join("coupling", drives.Coupled(*facing(design, 20), rating=5e5), torque(310))
    assert failed(design) == ["coupling.torque"]


@pytest.mark.parametrize(
    ("gap", "offset", "load", "message"),
    [
        (35, 0, torque(100), "end 35 mm apart"),
        (20, 2, torque(100), "2 mm off the axis"),
        (20, 0, Load((100, 0, 0)), "needs a load with a torque"),
    ],
)
def test_a_mistake_at_a_coupling_names_the_port(gap, offset, load, message):
    design = Design("Coupled")
    with pytest.raises(DescriptionError, match=message) as error:
        design.join("coupling", drives.Coupled(*facing(design, gap, offset)), load)
    assert "port 'seat' of" in str(error.value)


@pytest.mark.parametrize(("travel", "failing"), [(0, []), (30, []), (90, ["cardan.angle"])])
def test_a_cardan_shaft_fills_its_gap(travel, failing):
    design = Design("Jointed")
    design.join("cardan", drives.CardanShaft(*facing(design, 700), travel=travel), torque(200))
    assert failed(design) == failing
    if travel:
        # Each yoke of the smallest flange reaches 49 mm from its face.
        angle = math.degrees(math.atan(travel / (700 - 2 * 49)))
        assert checks_of(design)["cardan.angle"].value == pytest.approx(angle, rel=1e-4)
    if not failing:
        design.moves(Coordinate("turn", "deg", 0, 360, endless=True))
        assert_sound(design)


def test_shafts_too_near_for_a_cardan_shaft_are_refused():
    design = Design("Jointed")
    with pytest.raises(DescriptionError, match="must end at least"):
        design.join("cardan", drives.CardanShaft(*facing(design, 150)), torque(200))


def belted(distance, drive=None):
    design, motor = Design("Belted"), drives.foot_motor_of(iec_motor(11))
    shaft = design.add("motor", motor)["shaft"]
    place = Placement.at((distance, -10, motor.row.axis_height), z=opposite(Y), x=Z)
    connection = drives.Belted(shaft, stub(design, "driven", 50, place, 100), drive, speeds=(1470, 735))
    design.join("belts", connection, Load(moment=(0, motor.rated_torque, 0)))
    return design


def test_belts_fit_the_distance_that_their_sizing_gives():
    drive = drives.size_belts(Chooser(), drives.foot_motor_of(iec_motor(11)).belt_duty(735))
    small, large, distance = drive.small, drive.large, drive.distance
    assert large == 2 * small
    length = 2 * distance + math.pi / 2 * (small + large) + (large - small) ** 2 / (4 * distance)
    assert length == pytest.approx(drive.length, rel=1e-3)
    for design in (belted(distance, drive), belted(distance)):
        assert failed(design) == []
        assert checks_of(design)["belts.key_2.hub_pressure"].term("T") == pytest.approx(2 * 71.46, rel=1e-3)
    assert len(assert_sound(design).leaves_at("belts/belt *")) == drive.count
    with pytest.raises(DescriptionError, match="the belts are sized for"):
        belted(distance + 30, drive)


def test_a_motor_on_rails_is_bolted_to_its_stand():
    design, motor = Design("Station"), drives.foot_motor_of(iec_motor(11))
    rails, pull = drives.SlideRails(motor, 2000), Load((1500, 0, 0), at=(0, -50, 900))
    stand = design.add("plate", SLAB, Placement.along_z(600), by="top")
    placed = design.add("motor", motor, Placement.along_z(600 + rails.height))
    design.join("rails", drives.OnRails(rails, placed, stand), pull)
    assert failed(design) == []
    assert {"rails.bolts.slip", "rails.motor_bolts.slip"} <= set(checks_of(design))
    assert_sound(design)
