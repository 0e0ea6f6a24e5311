"""A cylinder, its power unit and its pipes, as a script describes them."""

import math
import random
from dataclasses import replace

import pytest

from machwright.calc import Checks, Load, Unloaded
from machwright.calc.circuits import cylinder_pressure
from machwright.calc.routes import Route
from machwright.elements import hydraulics
from machwright.elements.bolts import Bolted
from machwright.elements.hydraulics import CircuitChoices, HydraulicCylinder, Oil, Piped
from machwright.elements.stock import Disc, PlateMaker, colours
from machwright.errors import DescriptionError, SizingError
from machwright.model import Group, Placement, Port, Profile, X, Y
from machwright.model.ledger import Ledger
from machwright.sizing import Chooser, Design
from machwright.standards.cylinders import cylinder_row
from machwright.standards.materials import material
from machwright.standards.piping import clamp_row, tube_row
from machwright.verify import verify

STEEL = material("S355J2")
PLATE = PlateMaker(STEEL, colours.PAINT)
STANDS = Unloaded("it only stands there")


def checks_of(design):
    return {check.id: check for check in design.evaluation().checks}


def press():
    """A table with the cylinder's rod through it, and the power unit beside."""
    design = Design("Press")
    duty = {"push": 100e3, "stroke": 200, "pressure": 150, "extended": 60, "moves": "stroke"}
    ram = hydraulics.hydraulic_cylinder(design.within("cylinder"), mount="flange", **duty)
    circuit = hydraulics.size_circuit(design.choose.within("power unit"), ram, 200, 1.5, CircuitChoices())
    hole = Profile.circle(ram.cylinder.row.rod + 10)
    table = design.add("table", PLATE("Table", Profile.rectangle(2000, 1600), 30, cutouts=(hole,)))
    cylinder = design.place("cylinder", on=table["top"], by="flange")
    design.join("cylinder bolts", hydraulics.flange_bolts(cylinder, table), Load((0, 0, ram.stall_push)))
    disc = Disc(name="Punch", material=STEEL, diameter=120, thickness=100)
    punch = design.add("punch", disc, on=cylinder["rod end"], by="start")
    loads = Load((0, 0, ram.stall_push)), Load((0, 0, -5000), case="return")
    design.join("punch thread", hydraulics.OnRod(cylinder["rod end"], punch), *loads)
    pump = design.add("power unit", circuit.unit.part, on=table["top"].moved(600, -500), by="feet")
    design.join("feet", Bolted(pump["feet"], to=table), STANDS)
    return design, ram, circuit


def test_a_press_sizes_its_cylinder_and_joins_it_to_its_power_unit():
    design, ram, circuit = press()
    unit = circuit.unit
    for port, side in (("A", "piston side"), ("B", "rod side")):
        ends = design["power unit"][port], design["cylinder"][side]
        corners = [end.moved(z=150).origin for end in ends]
        design.join(f"pipe {port}", Piped(*ends, circuit.tube, corners), unit.oil)
    # 100 kN / 0.9 at 150·0.95 − 4 bar needs 8022 mm², and Ø100 has 7854.
    assert ram.cylinder.row.name == "125/70"
    assert ram.stall_push == pytest.approx(15 * math.pi / 4 * 125**2)
    assert unit.flow >= math.pi / 4 * 125**2 * 10 * 60 / 1e6
    checks, assembly = checks_of(design), design.assembly()
    assert checks["punch_thread.shoulder"].value == pytest.approx(15 * 125**2 / (70**2 - 56**2))
    assert checks["punch_thread.thread"].value == pytest.approx(5000 / 2030, rel=0.01)
    assert [id for id, check in checks.items() if check.status == "fail"] == []
    ledger, found = Ledger(assembly, list(checks.values())), verify(assembly)
    ledger.require_subjects()
    assert (ledger.forgotten, ledger.stray_parts(), list(ledger.locked_joints())) == ([], [], [])
    assert (list(found.interferences), list(found.floating)) == ([], [])
    rest, down = (assembly.leaves_at("punch", pose={"stroke": z})[0].placement.origin[2] for z in (0, 140))
    assert rest - down == pytest.approx(140)


def facing_cylinders():
    """Their piston sides' ports face each other, 1 m apart along X and 100 mm above a plate."""
    design, cylinder = Design("Pair"), HydraulicCylinder(cylinder_row("50/28"), 100)
    for role, x, way in (("first", 0, 1), ("second", 1000, -1)):
        item = cylinder.assembly(role, cylinder.closed_length)
        design.add(role, item, Placement.at((x, 0, 0), z=(way, 0, 0)), by="piston side")
    return design, design["first"]["piston side"], design["second"]["piston side"]


def test_a_straight_pipe_is_clamped_to_a_plate():
    design, start, end = facing_cylinders()
    height = clamp_row(12).height / 2
    plate = design.add(
        "plate", PLATE("Wall", Profile.rectangle(100, 100), 8), Placement((500, 0, -height)), by="top"
    )
    pipe = Piped(start, end, tube_row("12x1.5"), clamps=[plate["top"].turned(90)])
    design.join("pipe", pipe, Oil(pressure_bar=100, flow=10))
    assert pipe.route.length == pytest.approx(1000 - 2 * 14)
    # DIN 2413, with a wall 10 % thin: 10·(12 + 1.35) / 2.7.
    assert checks_of(design)["pipe.pipe_wall"].value == pytest.approx(49.4, abs=0.1)
    assert checks_of(design)["pipe.oil_speed"].value == pytest.approx(10e3 / 60 / (math.pi / 4 * 81))
    assert [(holes.thread, len(holes.entries)) for holes in design.assembly().item_at("plate").holes] == [
        ("M6", 2)
    ]
    assert not verify(design.assembly()).interferences


@pytest.mark.parametrize(
    ("change", "load", "words"),
    [
        ({"via": [(500, 200, 0)]}, None, "must leave port 'piston side' of 'first/barrel'"),
        ({"clamps": [Port(Placement.at((500, 0, -50), x=Y), "first")]}, None, "no straight of the pipe"),
        ({"end": Port(Placement.at((900, 0, 0), z=(-1, 0, 0)), "second")}, None, "is no oil port"),
        ({}, Load(X), "give it an `Oil`"),
    ],
)
def test_a_pipe_that_is_described_wrongly_says_how(change, load, words):
    design, start, end = facing_cylinders()
    with pytest.raises(DescriptionError, match=words):
        design.join(
            "pipe", Piped(**{"start": start, "end": end, "tube": tube_row("12x1.5")} | change), load or STANDS
        )


def failures(size="80/45", pressure=60, travel=76, cycles=5, load=1.0, **fixed):
    """`load` is a share of the most that the cylinder is sized to push. Each pipe is about 2.5 m long."""
    cylinder = HydraulicCylinder(replace(cylinder_row(size), rated_pressure=250), travel, "flange")
    push = load * 0.9 * cylinder.area * cylinder_pressure(pressure) / 10
    ram = hydraulics.Ram(cylinder, push, 0, pressure, one_valve=True)
    circuit = hydraulics.size_circuit(Chooser(), ram, travel, cycles, CircuitChoices(**fixed))
    route = Route(((0, 0, 0), (500, 0, 0), (500, 0, 1600), (0, 0, 1600)), circuit.tube.bend_radius)
    checks = circuit.checks("oil", "Oil", [route, route], unit="unit", pipes="pipe *")
    return [check.id.removeprefix("oil.") for check in checks if not check.holds]


@pytest.mark.parametrize("size", ["40/22", "125/70"])
@pytest.mark.parametrize("pressure", [40, 200])
@pytest.mark.parametrize(("travel", "cycles"), [(30, 1), (150, 15)])
def test_the_corners_of_the_duty_hold(size, pressure, travel, cycles):
    assert failures(size=size, pressure=pressure, travel=travel, cycles=cycles) == []


@pytest.mark.parametrize(
    ("duty", "failing"),
    [
        ({"load": 1.1}, ["pressure"]),
        ({"pipe": "6x1", "cycles": 8}, ["pressure", "oil_speed", "pipe_loss"]),
        ({"pipe": "22x2", "pressure": 200}, ["fittings"]),
        ({"pipe": "28x2", "pressure": 200}, ["pipe_wall", "fittings"]),
    ],
)
def test_what_is_too_weak_fails(duty, failing):
    assert failures(**duty) == failing


def test_a_pipe_too_large_for_the_ports_is_refused():
    with pytest.raises(SizingError, match="nuts of a 42x3 pipe"):
        failures(pipe="42x3")


def test_a_sized_cylinder_gives_its_force_and_stalls_within_its_mounts():
    draw = random.Random(17)
    for _ in range(25):
        push, pull = draw.uniform(2e3, 60e3), draw.uniform(1e3, 30e3)
        design, bears = Design("Cylinder"), 1.5 * max(push, pull)
        duty = {"stroke": draw.uniform(50, 600), "pressure": draw.uniform(80, 200), "bears": bears}
        ram = hydraulics.hydraulic_cylinder(design, push=push, pull=pull, **duty)
        row = ram.cylinder.row
        assert push / 0.9 <= ram.push_bar / 10 * math.pi / 4 * row.bore**2 <= bears
        assert pull / 0.9 <= ram.pull_bar / 10 * math.pi / 4 * (row.bore**2 - row.rod**2) <= bears
        assert all(check.status != "fail" for check in checks_of(design).values())


def test_the_relief_setting_is_what_the_structure_bears():
    def structure(force):
        """40 MPa at rest and 10 MPa for each kN, against 110."""
        stress = 40 + abs(force) / 100
        return [Checks("beam", "Beam", "Hand formula").stress("bending", "bending", stress, 110, "σ")]

    stall = hydraulics.Stall(HydraulicCylinder(cylinder_row("50/28"), 100), structure=structure)
    reliefs = stall.reliefs(160)
    # A stall may use 110·1.5 / 1.1 = 150 MPa, and so 11 kN.
    assert reliefs.push_bar == pytest.approx(10 * 11e3 / 1963.5, abs=0.1)
    assert reliefs.pull_bar == pytest.approx(10 * 11e3 / 1347.7, abs=0.1)
    assert all(check.holds for check in stall.checks("ram", "Ram", reliefs))
    too_high = stall.checks("ram", "Ram", stall.reliefs(160, push_bar=60))
    assert [check.id for check in too_high if not check.holds] == ["ram.push_structure"]


def test_a_rods_shoulder_is_held_against_the_piece_that_it_bears_on():
    head = Group("Head")
    tool = head.add("tool", Disc(name="Tool", material=material("42CrMo4"), diameter=120, thickness=40))
    boss = head.add(
        "boss", Disc(name="Boss", material=material("S235JR"), diameter=90, thickness=90), tool["end"]
    )
    head.offer("back", boss["end"])
    design = Design("Press")
    hydraulics.hydraulic_cylinder(design.within("ram"), push=100e3, stroke=100, pressure=150, mount="flange")
    end = design.place("ram")["rod end"]
    placed = design.add("head", head.assembly(), on=end, by="back")
    design.join("thread", hydraulics.OnRod(end, placed), Load((0, 0, -100e3)))
    assert checks_of(design)["thread.shoulder"].limit == 235
