"""Ports, role paths and connections, on a connection that is the test's own."""

import math
import random
from dataclasses import dataclass

import pytest

from machwright.calc.check import Checks
from machwright.calc.load import Load, Unloaded
from machwright.elements.stock.plate import Plate
from machwright.elements.stock.turned import TurnedPart
from machwright.errors import DescriptionError
from machwright.model.connections import Connection
from machwright.model.features import Cylinder, Holes
from machwright.model.group import Group
from machwright.model.ledger import Ledger
from machwright.model.mass import mass_at
from machwright.model.motion import Joint
from machwright.model.placement import Placement, X, Z, dot
from machwright.model.ports import Port
from machwright.model.profile import Profile
from machwright.model.roles import about, fits, lies_in
from machwright.sizing.chooser import Chooser
from machwright.sizing.design import Design
from machwright.standards.materials import material

STEEL = material("S235JR")


class Slab(Plate):
    @property
    def ports(self):
        return {"top": Port(Placement.along_z(self.thickness)), "bottom": Port().flipped()}


class Rivet(TurnedPart):
    comes_with_connection = True

    @property
    def features(self):
        return (Cylinder(diameter=10, start=0, end=20),)


SLAB = Slab(name="Slab", material=STEEL, outline=Profile.rectangle(100, 60), thickness=10)


@dataclass(frozen=True)
class Riveted(Connection):
    at: Port
    to: str

    kind = "pin"

    def make(self, work):
        first, second = work[self.at.owner], work[self.to]
        for slab in (first, second):
            x, y, _ = slab.local(self.at.frame).origin
            work.cut(slab, Holes(entries=((x, y, 0),), direction=Z, diameter=10, depth=10, through=True))
        work.add("rivet", Rivet(name="Rivet", material=STEEL), self.at.moved(z=-10).frame)
        work.hold(second, first, self.at.frame)

    def checks(self, site, loads, id, title):
        shear = max(math.hypot(*self.at.takes(load).force[:2]) for load in loads)
        return [Checks(id, title, "test").stress("shear", "shear", shear / (math.pi * 25), 100, "F / A")]


def pair(group, *loads, joint=None):
    lower = group.add("lower", SLAB)
    group.add("upper", SLAB, on=lower["top"], by="bottom", joint=joint)
    for role, x in (("left", -30), ("right", 30)):
        group.join(role, Riveted(lower["top"].moved(x=x), "upper"), *loads)
    return group


def test_a_part_is_placed_port_to_port():
    group = Group("Stack")
    lower = group.add("lower", SLAB, Placement.at((0, 0, 5), z=X))
    upper = group.add("upper", SLAB, on=lower["top"], by="bottom")
    over = group.add("over", SLAB, on=upper["top"], by="top")
    assert upper["top"].origin == pytest.approx((20, 0, 5))
    assert over["bottom"].origin == pytest.approx((30, 0, 5))


def test_parts_with_the_same_cuts_stay_one_part():
    assembly = pair(Group("Pair")).assembly()
    assert [(part.name, count) for part, count in assembly.quantities().items()] == [
        ("Slab", 2),
        ("Rivet", 2),
    ]
    assert mass_at(assembly, "upper").mass == pytest.approx((6000 - 2 * math.pi * 25) * 10 * 7850e-9)


def test_a_cut_reaches_one_of_two_equal_sub_assemblies():
    top = Group("Top")
    first, _ = top.add_each("pair", pair(Group("Pair")).assembly(), [Placement(), Placement((200, 0, 0))])
    top.join("middle", Riveted((first / "lower")["top"], "pair 1/upper"))
    assembly = top.assembly()
    assert [len(assembly.item_at(f"pair {n}/upper").holes[0].entries) for n in (1, 2)] == [3, 2]
    assert [joined.role for joined in assembly.all_connections] == [
        "middle",
        *(f"pair {n}/{side}" for n in (1, 2) for side in ("left", "right")),
    ]
    assert assembly.all_connections[-1].holds[0].frame.origin == (230, 0, 10)


def test_loads_leave_equal_geometry_equal():
    light, heavy = (pair(Design("Pair"), Load((force, 0, 0))) for force in (1e3, 1e4))
    assert light.assembly() == heavy.assembly()
    assert [[check.status for check in one.evaluation().checks] for one in (light, heavy)] == [
        ["pass"] * 2,
        ["fail"] * 2,
    ]


def test_an_elements_checks_follow_it_to_its_role():
    top = Design("Top")
    pair(top.within("pair"), Load((1e3, 0, 0)))
    top.place_each("pair", [Placement(), Placement((200, 0, 0))])
    ledger = Ledger(top.assembly(), top.evaluation().checks)
    assert [check.id for check in ledger.checks] == ["pair.left.shear", "pair.right.shear"]
    assert not ledger.unchecked
    assert {part.name for part in ledger.parts_of(ledger.checks[0])} == {"Slab", "Rivet"}


@pytest.mark.parametrize(
    ("load", "reason"),
    [(Unloaded("it only holds a label"), "it only holds a label"), (Load(), "its load is zero")],
)
def test_a_connection_without_a_load_is_listed_as_not_checked(load, reason):
    design = pair(Design("Pair"), load)
    assert not design.evaluation().checks
    assert Ledger(design.assembly(), ()).not_checked == [f"Connections left, right: {reason}"]


def test_a_check_of_the_whole_covers_no_connection():
    check = Checks("a", "A", "test").stress("b", "b", 1, 2, "")
    ledger = Ledger(pair(Group("Pair")).assembly(), about(["", "left"], check))
    assert [joined.role for joined in ledger.forgotten] == ["right"]


def test_a_joint_that_a_connection_locks_is_found():
    assembly = pair(Group("Pair"), joint=Joint("revolute", "turn")).assembly()
    assert list(Ledger(assembly, ()).locked_joints()) == [("upper", "lower")]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda d: d["lower"]["tpo"], r"'lower' \(Slab\) has no port 'tpo'. Did you mean 'top'\?"),
        (lambda d: d["uper"], r"Pair has no part 'uper'. Did you mean 'upper'\?"),
        (lambda d: d.add("upper", SLAB), "the role 'upper' is taken"),
        (lambda d: d.add("spare", d["left/rivet"].item), "must come with a connection"),
        (lambda d: d.join("third", Riveted(d["lower"]["top"], "upper")), "needs a Load, or Unloaded"),
        (
            lambda d: d.join("third", Riveted(d["lower"]["top"], "lid"), Load()),
            "connection 'third': .* 'lid'",
        ),
        (lambda d: d.within("drum") and d.item(), "'drum' is designed, but never placed"),
    ],
)
def test_a_mistake_names_the_part_and_the_port(mistake, message):
    with pytest.raises(DescriptionError, match=message):
        mistake(pair(Design("Pair"), Load()))


def test_a_star_stays_within_one_role():
    assert fits("shaft 2/gear", "shaft */gear")
    assert not fits("shaft 2/hub/gear", "shaft */gear")
    assert lies_in("shaft 2/hub/gear", "shaft *")
    assert not lies_in("shaft 21", "shaft 2")


def test_a_load_does_the_same_work_at_any_port():
    chance = random.Random(17)

    def vector():
        return tuple(chance.uniform(-100, 100) for _ in range(3))

    for _ in range(50):
        load, port = Load(vector(), vector(), vector()), Port(Placement.at(vector(), z=vector()))
        there = port.takes(load)
        # Force times moment is the invariant of a wrench.
        assert dot(there.force, there.moment) == pytest.approx(dot(load.force, load.moment))
        assert math.hypot(*there.force) == pytest.approx(math.hypot(*load.force))


def test_two_elements_keep_two_records_and_a_lost_trial_none():
    choose = Chooser({"second/tube": 30})
    assert [choose.within(role).at_least("tube", 12, step=5) for role in ("first", "second")] == [15, 30]
    lost, won = (choose.within("first").trial() for _ in range(2))
    lost.at_least("wall", 99)
    won.at_least("wall", 8)
    choose.adopt(won)
    assert choose.ranks == {"first/tube": 15, "second/tube": 30, "first/wall": 8}
