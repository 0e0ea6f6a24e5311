"""The power unit with its pipes, fittings and clamps, on a bare upright."""

import pytest

from machwright.calc.circuits import cylinder_pressure
from machwright.elements.hydraulics.choices import CircuitChoices
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.errors import SizingError
from machwright.machines.spring_rig import hydraulics
from machwright.model.assembly import Assembly, Instance
from machwright.model.placement import Placement, X
from machwright.sizing.chooser import Chooser
from machwright.standards.cylinders import cylinder_row
from machwright.verify import verify


def circuit(size="80/45", pressure=60, travel=76, cycles=5, load=1.0, **pins):
    """`load` is a share of the most that the cylinder is sized to push."""
    cylinder = HydraulicCylinder(cylinder_row(size), travel + 60, "flange")
    design = hydraulics.size_hydraulics(
        Chooser(),
        cylinder,
        force=load * 0.9 * cylinder.area * cylinder_pressure(pressure) / 10,
        travel=travel,
        cycles_per_minute=cycles,
        pressure_bar=pressure,
        pins=CircuitChoices(**pins),
    )
    web, top = design.unit.length / 2 + 100, design.unit.height + 1300
    frame = Placement.at((0, 0, top), z=(0, 0, -1), x=X)
    return design, hydraulics.PipeSite(120, 8, web, 9, web + 90, 150, 300, top, frame)


def failures(**duty):
    checks = hydraulics.hydraulics_checks(*circuit(**duty))
    return [check.id.removeprefix("hydraulics.") for check in checks if not check.holds]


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


def test_the_pipes_join_the_power_unit_to_the_cylinder():
    design, site = circuit(pipe="22x2")
    barrel = design.cylinder.assembly("Cylinder", design.cylinder.closed_length).children[0].item
    parts = (*hydraulics.hydraulics_instances(design, site), Instance(barrel, site.cylinder))
    found = verify(Assembly("Hydraulics", parts))
    assert not found.interferences
    assert not found.floating
