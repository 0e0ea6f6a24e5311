import pytest

from machwright.calc import Load
from machwright.elements.pins import Bore
from machwright.elements.stock import Member, Spacer, section
from machwright.elements.telescopes import Guided
from machwright.model import Placement
from machwright.sizing import Design
from machwright.standards.materials import material


def test_a_guided_part_is_free_along_its_guide_and_pressed_by_a_side_load():
    design, steel = Design("Guide"), material("S235JR")
    bar = design.add("bar", Member(name="Bar", material=steel, section=section("CHS 33.7x3.2"), length=300))
    ring = design.add("ring", Spacer(name="Ring", material=steel, bore=34, outer_diameter=50, length=40))
    bore = ring.port(Bore(Placement.along_z(20), width=40, diameter=34))
    design.join("guide", Guided(bore, bar), Load((1000, 0, 0), at=(0, 0, 30)))
    (check,), (joined,) = design.evaluation().checks, design.assembly().connections
    assert check.value == pytest.approx(1000 / (34 * 40) + 6 * 1000 * 10 / (34 * 40**2))
    assert not {"z", "rz"} & set(joined.holds[0].freedoms)
