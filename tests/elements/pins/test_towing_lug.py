import pytest

from machwright.elements.pins.towing_lug_sizing import lug_checks, size_lug
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import weldment
from machwright.errors import SizingError
from machwright.model.assembly import Instance
from machwright.model.placement import Placement, X, Y
from machwright.model.profile import Profile
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import material
from machwright.verify import verify


def on_a_plate(lug, side):
    plate = PlateMaker(material("S235JR"), colours.PAINT)("End plate", Profile.rectangle(side, side), 20)
    host = Instance(plate, Placement.at((0, -20, 0), z=Y, x=X))
    pieces, welds = lug.welded_on(host, Placement())
    return weldment("Beam end", [host, *pieces], welds)


@pytest.mark.parametrize(("pull", "side"), [(5e3, 120), (49_639, 240), (150e3, 310)])
def test_a_sized_lug_holds_and_sits_on_its_face(pull, side):
    lug = size_lug(Chooser(), pull, side, side)
    assert all(check.holds for check in lug_checks(lug, pull))
    assert not any(check.holds for check in lug_checks(lug, 100 * pull))
    found = verify(on_a_plate(lug, side))
    assert not found.interferences
    assert not found.floating


def test_a_face_too_small_for_any_lug_is_refused():
    with pytest.raises(SizingError, match="towing lug"):
        size_lug(Chooser(), 5e3, 80, 80)
