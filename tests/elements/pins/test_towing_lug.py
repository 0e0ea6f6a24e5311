import pytest

from machwright.elements.pins import size_towing_lug
from machwright.elements.stock import PlateMaker, colours
from machwright.errors import SizingError
from machwright.model import Group, Profile
from machwright.sizing import Chooser
from machwright.standards.materials import material
from machwright.verify import verify


def on_a_plate(lug, side):
    plate = PlateMaker(material("S235JR"), colours.PAINT)("End plate", Profile.rectangle(side, side), 20)
    group = Group("Beam end", welded=True)
    lug.weld_on(group, "towing lug", on=group.add("end plate", plate)["top"])
    return group.assembly()


@pytest.mark.parametrize(("pull", "side"), [(5e3, 120), (49_639, 240), (150e3, 310)])
def test_a_sized_lug_holds_and_sits_on_its_face(pull, side):
    lug = size_towing_lug(Chooser(), pull, side, side)
    assert all(check.holds for check in lug.pull_checks(pull))
    assert not any(check.holds for check in lug.pull_checks(100 * pull))
    found = verify(on_a_plate(lug, side))
    assert not found.interferences
    assert not found.floating


def test_a_face_too_small_for_any_lug_is_refused():
    with pytest.raises(SizingError, match="towing lug"):
        size_towing_lug(Chooser(), 5e3, 80, 80)


def test_a_thick_lug_has_the_yield_strength_of_its_thickness():
    lug = size_towing_lug(Chooser(), 150e3, 310, 310)
    assert 16 < lug.thickness <= 40
    # EN 10025-2 gives S355 345 MPa from 16 to 40 mm.
    assert lug.pull_checks(150e3)[0].limit == pytest.approx(345 / 1.5)
