"""What the springs ask of the rig, and the checks of what follows from that alone."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc._terms import force_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.circuits import cylinder_pressure
from machwright.calc.constants import GRAVITY
from machwright.calc.cylinders import cylinder_force
from machwright.calc.pins import lug_pin_checks
from machwright.calc.plates import AT_WELD, bending_check, bending_range_check, strip_modulus
from machwright.calc.weld_fatigue import Life
from machwright.elements.hydraulics import CylinderDuty, Reliefs, stall_checks
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.instruments.load_cell import OVERLOAD, LoadCell
from machwright.elements.springs.nest import Nest
from machwright.elements.springs.nest_sizing import NestDuty
from machwright.elements.springs.spring import SpringSeat
from machwright.machines.spring_rig.guide_bar import SEATING
from machwright.machines.spring_rig.portal_checks import SAFETY, PortalLoads
from machwright.machines.spring_rig.ram import PIN_STEEL, RamHead
from machwright.machines.spring_rig.spec import Requirements, SpringRigSpec
from machwright.standards.materials import material, yield_at

# A spring is slid in over the seat's rim and under the press plate's, with this to spare, in mm.
_HANDLING = 20.0


def nest_duty(spec: SpringRigSpec) -> NestDuty:
    return NestDuty(spec.requirements, spec.choices, spec.requirements.test_deflection, SEATING)


@dataclass(frozen=True)
class RigDuty:
    given: Requirements
    nest: Nest

    @property
    def forces(self) -> dict[str, float]:
        """Of each test, in N."""
        outer, inner = self.nest.forces
        return (
            {"nest": outer + inner}
            if self.given.test_nest
            else {"outer spring": outer, "inner spring": inner}
        )

    @property
    def force(self) -> float:
        return max(self.forces.values())

    @property
    def lift(self) -> float:
        """What the ram must rise to take a spring."""
        return 2 * self.nest.seat.depth + _HANDLING

    def relief(self, cylinder: HydraulicCylinder) -> float:
        """In bar."""
        return min(self.given.oil_pressure, cylinder.row.rated_pressure)

    def stall(self, cylinder: HydraulicCylinder) -> float:
        """In N. Where a cylinder is too weak, the rest is still checked for the test."""
        return max(self.force, cylinder_force(cylinder.area, self.relief(cylinder)))

    def cylinder(self, cylinder: HydraulicCylinder, shortest: float, longest: float) -> CylinderDuty:
        relief = self.relief(cylinder)
        return CylinderDuty(
            self.force, 0.0, shortest, longest, cylinder_pressure(relief), Reliefs(push_bar=relief)
        )

    def stall_checks(self, cylinder: HydraulicCylinder) -> list[Check]:
        """The rig has one valve, at the pump."""
        return stall_checks("cylinder", "Cylinder", cylinder, Reliefs(push_bar=self.relief(cylinder)))

    def portal(self, cylinder: HydraulicCylinder) -> PortalLoads:
        rates = (self.nest.outer.winding.rate, self.nest.inner.winding.rate)
        return PortalLoads(
            test=self.force,
            stall=self.stall(cylinder),
            rate=sum(rates) if self.given.test_nest else max(rates),
            cycles=self.given.life_cycles,
            bolt_circle=cylinder.flange_holes.pitch_circle or 0,
        )

    def force_checks(self, cylinder: HydraulicCylinder) -> Iterator[Check]:
        pressure = self.relief(cylinder)
        for name, force in self.forces.items():
            yield Checks("cylinder", "Cylinder", "Piston force at the relief setting; leaves out every loss")(
                name.split()[0],
                f"force for the {name}",
                (force / 1000, "at most", cylinder_force(cylinder.area, pressure) / 1000, "kN"),
                "F ≤ p·A",
                Term("p", pressure, "bar"),
                Term("A", cylinder.area, "mm²"),
            )

    def cell_checks(self, cell: LoadCell, cylinder: HydraulicCylinder, tare: float) -> Iterator[Check]:
        """`tare` is the mass on the cell, in kg, springs included."""
        check, weight = (
            Checks(
                "load_cell",
                "Load cell",
                "The load cell's rated and safe load, as ordered; leaves out side load",
            ),
            tare * GRAVITY,
        )
        for name, title, force, limit, formula in (
            ("range", "test force and tare", self.force, cell.rated, "F + m·g ≤ Fn"),
            (
                "overload",
                "stalled cylinder",
                self.stall(cylinder),
                OVERLOAD * cell.rated,
                f"F + m·g ≤ {OVERLOAD:g}·Fn",
            ),
        ):
            terms = (force_term("F", force), Term("m", tare, "kg"), Term("Fn", cell.rated, "kN"))
            yield check(name, title, ((force + weight) / 1000, "at most", limit, "kN"), formula, *terms)

    def pin_checks(self, cylinder: HydraulicCylinder) -> tuple[Check, ...]:
        head = RamHead(cylinder, self.nest.seat)
        return lug_pin_checks(
            "pin",
            "Press plate pin",
            diameter=cylinder.row.pin,
            material=material(PIN_STEEL),
            force=self.force,
            span=head.gap + head.lug_thickness,
            lug_thickness=head.lug_thickness,
            lug_material=head.seat.material,
        )

    def seat_checks(self, seat: SpringSeat, cylinder: HydraulicCylinder) -> Iterator[Check]:
        """The press disc is as thick as the seat and at least as wide, and has its lugs welded on."""
        floor, title = seat.thickness - seat.depth, "Seat and press disc"
        lever = self.nest.outer.winding.mean_diameter / (2 * math.pi)
        modulus, model = strip_modulus(seat.recess, floor), "Half the force on half the outer coil"
        yield bending_check(
            "seat",
            title,
            moment=self.stall(cylinder) * lever,
            modulus=modulus,
            allowed=yield_at(seat.material, seat.thickness) / SAFETY,
            method=f"Nominal bending, Re / {SAFETY:g}; leaves out the holes and the rim. {model}, stalled",
        )
        life = Life(self.given.life_cycles, "high")
        yield bending_range_check(
            "seat", title, self.force * lever, modulus, AT_WELD, model, life, thickness=floor
        )
