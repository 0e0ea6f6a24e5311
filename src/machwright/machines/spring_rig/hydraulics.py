"""The power unit on its shelf, and the two pipes from it to the cylinder."""

from dataclasses import dataclass

from machwright.calc.check import Check, Quantity
from machwright.calc.routes import Route
from machwright.elements.bolts.fasteners import hex_bolt, nut, washer
from machwright.elements.hydraulics import circuit_sizing as circuit
from machwright.elements.hydraulics.choices import CircuitChoices
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.hydraulics.pipe import pipe_along
from machwright.elements.hydraulics.pipe_fittings import pipe_clamp, stud_fitting
from machwright.elements.hydraulics.power_unit import FOOT_BOLT, FOOT_THICKNESS, PowerUnit
from machwright.machines.spring_rig.hydraulics_route import PipeSite as PipeSite
from machwright.machines.spring_rig.hydraulics_route import Piping
from machwright.model.assembly import Instance, within
from machwright.model.placement import Placement, Vector, X, Y
from machwright.sizing.chooser import Chooser
from machwright.standards import fasteners
from machwright.standards.piping import TubeRow, clamp_row
from machwright.standards.threads import thread

_NAMES = ("Pipe B, rod side", "Pipe A, piston side")
_IDS = ("pipe_b", "pipe_a")
# The portal is laid out after the power unit, so the bore is chosen for generous pipes: this much each,
# beyond what the unit's size and the stroke add. The checks use the true lengths.
_PIPE_ALLOWANCE = 2500.0
_MOST_BENDS = 11


@dataclass(frozen=True)
class Hydraulics:
    cylinder: HydraulicCylinder
    duty: circuit.CircuitDuty
    unit: PowerUnit
    tube: TubeRow

    def piping(self, site: PipeSite) -> Piping:
        return Piping(self.cylinder, self.unit, self.tube, site)


def size_hydraulics(
    choose: Chooser,
    cylinder: HydraulicCylinder,
    *,
    force: float,
    travel: float,
    cycles_per_minute: float,
    pressure_bar: float,
    pins: CircuitChoices,
) -> Hydraulics:
    duty = circuit.CircuitDuty(
        force, cylinder.area, travel, cycles_per_minute, pressure_bar, pins.heat == "spill"
    )
    unit = circuit.size_power_unit(choose, duty, pins)
    length = 2 * (_PIPE_ALLOWANCE + unit.length + unit.height + cylinder.stroke)
    return Hydraulics(cylinder, duty, unit, circuit.size_tube(choose, unit, length, _MOST_BENDS, pins))


def clamp_points(design: Hydraulics, site: PipeSite) -> tuple[Vector, ...]:
    """Where the web is tapped for the clamps' screws."""
    half = clamp_row(design.tube.diameter).pitch / 2
    return tuple((x, y + aside, z) for x, y, z in design.piping(site).clamps for aside in (-half, half))


def hydraulics_instances(design: Hydraulics, site: PipeSite) -> list[Instance]:
    """All but the cylinder."""
    unit, tube, piping = design.unit, design.tube, design.piping(site)
    instances = within(Placement.along_z(site.shelf_top), [Instance(unit.part), *_foot_bolts(unit, site)])
    for name, points in zip(_NAMES, piping.routes, strict=True):
        instances.append(pipe_along(name, tube, points))
    instances += [Instance(stud_fitting(tube, unit.port), port) for port in piping.unit_ports]
    instances += [
        Instance(stud_fitting(tube, design.cylinder.row.port), port) for port in piping.cylinder_ports
    ]
    for point in piping.clamps:
        instances += pipe_clamp(tube.diameter, Placement.at(point, z=X, x=Y))
    return instances


def hydraulics_checks(design: Hydraulics, site: PipeSite) -> list[Check]:
    duty, unit, tube = design.duty, design.unit, design.tube
    routes = [Route(points, tube.bend_radius) for points in design.piping(site).routes]
    length, bends = sum(route.length for route in routes), sum(len(route.angles) for route in routes)
    checks = [
        *circuit.power_unit_checks(duty, unit),
        circuit.pressure_check(duty, unit, tube, length, bends),
        *circuit.tube_checks(unit, tube, length, bends),
    ]
    for id, name, route in zip(_IDS, _NAMES, routes, strict=True):
        checks += circuit.route_checks(f"hydraulics.{id}", name, tube, route)
    return checks


def hydraulics_values(design: Hydraulics) -> dict[str, Quantity]:
    return circuit.circuit_values(design.duty, design.unit) | {
        "pipe_diameter": Quantity(design.tube.diameter, "mm"),
        "pipe_wall": Quantity(design.tube.wall, "mm"),
    }


def _foot_bolts(unit: PowerUnit, site: PipeSite) -> list[Instance]:
    """With the shelf's top at z = 0."""
    size, ring = thread(f"M{FOOT_BOLT:g}"), fasteners.washer(FOOT_BOLT).thickness
    head, under = FOOT_THICKNESS + ring, -site.shelf_thickness - ring
    tip = under - fasteners.hex_nut(FOOT_BOLT).height
    length = min(each for each in fasteners.hex_bolt(FOOT_BOLT).lengths if each >= head - tip + size.pitch)
    stack = (
        (hex_bolt(size, length, "8.8"), head),
        (washer(FOOT_BOLT), FOOT_THICKNESS),
        (washer(FOOT_BOLT), under),
        (nut(size, "8.8"), tip),
    )
    return [Instance(part, Placement.at((x, y, z))) for x, y in unit.feet for part, z in stack]
