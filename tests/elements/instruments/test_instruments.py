"""A load cell and an encoder, as a script mounts them."""

import pytest

from machwright.calc import Load
from machwright.elements import instruments
from machwright.elements.bolts import Bolted
from machwright.elements.instruments import ONLY_MEASURES, LinearEncoder, Scale
from machwright.elements.stock import Disc, PlateMaker, colours
from machwright.errors import DescriptionError
from machwright.model import Placement, Profile, X
from machwright.model.ledger import Ledger
from machwright.sizing import Design
from machwright.standards.materials import material
from machwright.verify import verify

STEEL = material("S355J2")
PLATE = PlateMaker(STEEL, colours.PAINT)


def is_sound(design):
    assembly = design.assembly()
    ledger, found = Ledger(assembly, design.evaluation().checks), verify(assembly)
    return not (ledger.forgotten or ledger.stray_parts() or found.interferences or found.floating)


@pytest.mark.parametrize(
    ("force", "overload", "tare", "rated"),
    [(49e3, 60e3, 100, 50), (49e3, 60e3, 110, 125), (20e3, 38e3, 0, 50), (20e3, 37e3, 0, 25)],
)
def test_a_load_cell_takes_its_force_with_the_tare_and_half_as_much_again(force, overload, tare, rated):
    cell = instruments.flange_load_cell(Design("Cell"), force=force, overload=overload, under=30, tare=tare)
    assert cell.rated == rated


def test_a_load_cell_is_screwed_between_two_plates():
    design, pull = Design("Scale"), Load((0, 0, 20e3))
    instruments.flange_load_cell(design.within("cell"), force=20e3, overload=30e3, under=30)
    table = design.add("table", PLATE("Table", Profile.rectangle(300, 300), 40))
    cell = design.place("cell", on=table["top"], by="ring")
    design.join("ring screws", Bolted(cell["ring"], to=table, ends="tapped"), pull)
    pan = design.add("pan", Disc(name="Pan", material=STEEL, diameter=120, thickness=30), cell["hub"])
    design.join("hub screws", Bolted(pan, to=cell["hub"]), pull)
    assert [len(design.assembly().item_at(role).holes[0].entries) for role in ("table", "pan")] == [8, 6]
    assert is_sound(design)


def encoder_on_a_wall(load):
    design, encoder = Design("Gauge"), LinearEncoder(100, 400)
    wall = PLATE("Wall", Profile.rectangle(200, 1000), 10)
    wall = design.add("wall", wall, Placement.at((-30, 0, 300), z=X), by="top")
    head = design.add("head", encoder.head(12), Placement.along_z(250))
    design.join("scale", Scale(encoder, head, wall), load)
    return design


def test_an_encoders_holders_leave_its_range_free():
    assembly = encoder_on_a_wall(ONLY_MEASURES).assembly()
    assert [leaf.placement.origin[2] for leaf in assembly.leaves_at("scale/holder *")] == [80, 400]
    assert assembly.item_at("scale/shaft").length == 340
    assert [(holes.thread, len(holes.entries)) for holes in assembly.item_at("wall").holes] == [("M5", 4)]
    assert not verify(assembly).interferences


def test_an_encoder_refuses_a_load():
    with pytest.raises(DescriptionError, match="has no checks"):
        encoder_on_a_wall(Load(X))
