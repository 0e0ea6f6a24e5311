"""A flanged pin in the usual proportions."""

import pytest

from machwright.elements.bearings import Boss
from machwright.elements.pins import StubJoint
from machwright.model import Group
from machwright.standards.materials import material
from machwright.verify import verify

STEEL = material("S355J2")


@pytest.mark.parametrize("diameter", [50, 180])
def test_pin_screws_and_socket_fit_together(diameter):
    joint, group = StubJoint("Stop pin", diameter, lever=40, tip=20, socket_steel=STEEL), Group("Stop")
    ring = Boss(
        name="Socket",
        material=STEEL,
        outer_diameter=joint.socket_diameter,
        length=joint.depth,
        bore=diameter,
        fit="H7",
    )
    group.join("stop", joint.into(group.add("socket", ring)))
    assert verify(group.assembly()).ok


def test_it_bends_as_a_cantilever():
    bending, pressure = StubJoint("Stop pin", 60, lever=40, tip=20, socket_steel=STEEL).checks("stop", 50e3)
    assert bending.term("M") == pytest.approx(50 * 40)
    # In a socket 50 mm deep: the mean pressure, and that of the moment about the socket's middle.
    assert pressure.value == pytest.approx(50e3 / (60 * 50) + 6 * 50e3 * (40 + 25) / (60 * 50**2))
