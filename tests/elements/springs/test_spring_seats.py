"""Springs of steel and of rubber on their seats, against hand formulas and their own solids."""

import math
import random

import pytest

from machwright.calc import Load, Unloaded
from machwright.calc.rubber import RubberSize
from machwright.calc.vibration import ForcedVibration, moment_for
from machwright.elements import springs
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.stock import Member, PlateMaker, colours, section
from machwright.errors import DescriptionError
from machwright.model import Coordinate, Group, Joint, Placement, Profile, X
from machwright.model.ledger import Ledger
from machwright.sizing import Chooser, Design
from machwright.standards.materials import material
from machwright.standards.threads import thread
from machwright.verify import verify

STEEL = material("S355J2")


def plate(length, width, thickness):
    return PlateMaker(STEEL, colours.PAINT)("Plate", Profile.rectangle(length, width), thickness)


def checks_of(design):
    return {check.id: check for check in design.evaluation().checks}


def is_sound(design):
    assembly = design.assembly()
    ledger, found = Ledger(assembly, design.evaluation().checks), verify(assembly)
    ledger.require_subjects()
    assert (ledger.forgotten, ledger.stray_parts(), list(ledger.locked_joints())) == ([], [], [])
    assert (list(found.interferences), list(found.floating)) == ([], [])
    return True


def isolated(load):
    design, block = Design("Rig"), springs.isolator("VP2405-65")
    inner = design.add("inner", plate(900, 500, 20))
    outer = design.add("outer", plate(900, 500, 25), Placement.along_z(20 + block.row.height))
    design.join(
        "isolators", springs.Isolated(block, [inner["top"].moved(x) for x in (-250, 250)], outer), load
    )
    return design, block.row


def test_isolators_share_a_shear_and_are_bolted_to_both_walls():
    design, row = isolated(Load((0, 10_000, 0), force_amplitude=(0, 1000, 0)))
    checks = checks_of(design)
    assert checks["isolators.load"].value == pytest.approx(2 * row.max_load / 10_000)
    assert checks["isolators.travel"].value == pytest.approx(11_000 / (2 * row.shear_stiffness))
    assert "isolators.bolts.slip" in checks
    assert sum(len(holes.entries) for holes in design.assembly().item_at("outer").holes) == 8
    assert is_sound(design)


def test_a_load_over_one_isolator_is_not_shared():
    design, row = isolated(Load((0, 10_000, 0), at=(250, 0, 20)))
    assert checks_of(design)["isolators.load"].value == pytest.approx(row.max_load / 10_000)


def test_isolators_refuse_a_load_that_presses_them():
    with pytest.raises(DescriptionError, match="in shear along"):
        isolated(Load((0, 1000, -1000)))


def test_rubber_springs_carry_a_tube_whose_nuts_move_with_it():
    design, bank = Design("Rig"), springs.RubberBank(RubberSize(125, 60), 2)
    base = design.add("base", plate(600, 200, 15))
    tube = Member(name="Beam", material=STEEL, section=section("SHS 160x10"), length=600)
    lying = Placement.at((-300, 0, 15 + 60 - 4 + 80), z=X)
    beam = design.add("beam", tube, lying, joint=Joint("sliding", "stroke", axis=(0, 1, 0)))
    design.moves(Coordinate("stroke", "mm", -3, 3))
    seats = [base["top"].moved(x) for x in (-200, 200)]
    design.join("springs", springs.Sprung(bank.spring(4, "stroke"), seats, beam), Load((0, 0, -2 * 847 * 4)))
    # 4 mm of the 52 between the discs.
    assert checks_of(design)["springs.strain"].value == pytest.approx(100 * 4 / 52)
    assert sorted(holes.diameter for holes in design.assembly().item_at("beam").holes) == [17.5, 45]
    assert is_sound(design)


def test_pads_bear_the_lever_rule():
    design = Design("Rig")
    base = design.add("base", plate(800, 200, 15))
    foot = design.add("foot", plate(800, 200, 20), Placement.along_z(55))
    bolts = BoltedJoint(thread("M16"), Pattern.grid(2, 1, (100, 0)), 60, 15)
    seats = [base["top"].moved(x) for x in (-300, 300)]
    pads = springs.Padded(Profile.rectangle(200, 100), 40, seats, foot, bolts)
    design.join("pads", pads, Load((0, 0, -160e3), at=(150, 0, 75)))
    pressure = checks_of(design)["pads.pressure"]
    assert (pressure.value, pressure.status) == (pytest.approx(0.75 * 160e3 / 20_000), "fail")
    assert is_sound(design)
    with pytest.raises(DescriptionError, match="40000 N lift the rubber"):
        pads.checks(design, [Load((0, 0, -160e3), at=(450, 0, 75))], "pads", "Pads")


def test_a_buffer_taps_its_plate():
    design = Design("Rig")
    end = design.add("end plate", plate(200, 200, 20))
    buffer = springs.rubber_buffer(80, thread("M10"), springs.buffer_energy(1000, 0.5, 2))
    design.join("buffers", springs.Buffered(buffer, [end["top"]]), Unloaded("ordered for its energy"))
    assert buffer.energy == 70
    assert [holes.thread for holes in design.assembly().item_at("end plate").holes] == ["M10"]
    assert is_sound(design)


def test_chosen_rubber_springs_isolate_or_are_the_nearest_miss():
    draw = random.Random(17)
    for _ in range(20):
        mass, speed = draw.uniform(1500, 4000), draw.uniform(1200, 1500)

        def motion(rate, mass=mass, speed=speed):
            return ForcedVibration(mass, rate, moment_for(6, mass, rate, speed), speed)

        bank = springs.size_rubber_springs(Chooser(), motion, angle=45)
        natural = 30 / math.pi * math.sqrt(1000 * bank.rate / mass)
        assert speed / natural >= 2.5
        assert all(check.holds for check in bank.checks("springs", "Springs", motion(bank.rate)))


def seated(*loads, room=264):
    nest = springs.NestDuty(springs.NestRequirements(), springs.NestChoices(), 76).size(Chooser())
    design = Design("Rig")
    seat = design.add("seat", nest.seat)
    lid = design.add("lid", plate(300, 300, 20), seat["floor"].moved(z=room))
    design.join("nest", springs.Seated(nest, seat["floor"], lid["bottom"]), *loads)
    return nest, checks_of(design)


def test_a_nest_shares_its_load_by_rate():
    nest, checks = seated(Load((0, 0, -40e3)))
    outer, inner = nest.outer.winding.rate, nest.inner.winding.rate
    pressed = (40e3 - 30 * outer) / (outer + inner)
    assert checks["nest.inner.stress"].term("F") == pytest.approx(inner * pressed / 1000)
    assert checks["nest.outer.stress"].term("F") == pytest.approx(outer * (30 + pressed) / 1000)
    assert "nest.outer.range" not in checks


def test_a_smaller_load_that_swings_is_checked_for_fatigue():
    _, checks = seated(Load((0, 0, -40e3), case="peak"), Load((0, 0, -8e3)).pulsating())
    assert checks["nest.outer.corrected"].term("F") == pytest.approx(8)
    assert checks["nest.outer.stress"].term("F") > 15


@pytest.mark.parametrize(
    ("load", "room", "words"),
    [
        ((0, 0, 1e3), 264, "pulls"),
        ((1e3, 0, 0), 264, "no load presses"),
        ((0, 0, -1e3), 250, "leaves 250 mm"),
    ],
)
def test_what_a_seat_cannot_do_is_refused(load, room, words):
    with pytest.raises(DescriptionError, match=words):
        seated(Load(load), room=room)


def test_a_group_takes_the_same_connection():
    group = Group("Stop")
    end = group.add("end plate", plate(200, 200, 20))
    group.join("buffers", springs.Buffered(springs.rubber_buffer(80, thread("M10"), 10), [end["top"]]))
    assert [joined.kind for joined in group.assembly().connections] == ["bolts", "spring seat"]


def test_a_coil_spring_sizes_itself_on_a_design():
    design = Design("Rig")
    spring = springs.coil_spring(design.within("spring"), load=800, travel=20, preload=300, moves="press")
    design.place("spring", on=design.add("base", plate(200, 200, 10))["top"], by="base")
    coil = spring.winding
    rate = coil.shear_modulus * coil.bar**4 / (8 * coil.mean_diameter**3 * coil.active_coils)
    assert rate == pytest.approx(40, rel=0.03)
    assert all(check.status != "fail" for check in checks_of(design).values())
    assert "spring.range" in checks_of(design)
    lengths = [getattr(leaf.part, "length", 0) for leaf in design.assembly().leaves({"press": 20})]
    assert max(lengths) == pytest.approx(coil.free_length - 20)
    assert is_sound(design)


@pytest.mark.parametrize(
    ("more", "words"),
    [({"preload": 200}, "preload must be less than load"), ({"hosing": 40}, "hosing"), ({"rate": 5}, "rate")],
)
def test_a_coil_springs_bad_duty_names_its_argument(more, words):
    with pytest.raises(DescriptionError, match=words):
        springs.coil_spring(Design("Spring"), load=100, travel=10, **more)
