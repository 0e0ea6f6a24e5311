"""The rig's design, and the levels that follow from it."""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.guards import GuardBay
from machwright.elements.hydraulics import Circuit, HydraulicCylinder, PipeRules
from machwright.elements.instruments import LinearEncoder
from machwright.elements.springs import Nest, Spring
from machwright.elements.welds import WELD_ROOM
from machwright.machines.spring_rig.duty import RigDuty
from machwright.machines.spring_rig.measuring import ARM_THICKNESS
from machwright.machines.spring_rig.pipes import Pipework
from machwright.machines.spring_rig.portal import Portal
from machwright.machines.spring_rig.ram import RamHead
from machwright.machines.spring_rig.stack import Stack
from machwright.model import Joint, Placed, Placement

RAM = "deflection"
# Between the measuring arm and what stands still, at both ends of its travel.
_PLAY = 8.0


def headroom(cylinder: HydraulicCylinder) -> float:
    """From the top plate's underside down to the highest that the rod's shoulder may come.

    The measuring arm above the shoulder must stay under the flange's nuts and the encoder's holder.
    """
    return ARM_THICKNESS + _PLAY + max(cylinder.nut_room[1], WELD_ROOM + LinearEncoder.HOLDER_HEIGHT)


@dataclass(frozen=True)
class SpringRig:
    """At rest the press plate touches the free outer spring. It can rise by `lift` from there."""

    duty: RigDuty
    head: RamHead
    stack: Stack
    circuit: Circuit
    portal: Portal
    mesh: float

    @property
    def nest(self) -> Nest:
        return self.duty.nest

    @property
    def cylinder(self) -> HydraulicCylinder:
        return self.head.cylinder

    @property
    def waiting(self) -> Spring | None:
        """Where they are tested one at a time, the inner spring waits on a ledge."""
        return None if self.duty.given.test_nest else self.nest.inner.with_fields(coordinate="")

    @property
    def shoulder_level(self) -> float:
        return self.portal.deck_level + self.stack.floor + self.nest.outer.length + self.head.reach

    @property
    def rest_length(self) -> float:
        """Of the cylinder."""
        return self.portal.head_level + self.portal.plate - self.shoulder_level

    @property
    def lift(self) -> float:
        under_plate = self.portal.head_level - headroom(self.cylinder) - self.shoulder_level
        return min(under_plate, self.rest_length - self.cylinder.closed_length)

    @property
    def encoder(self) -> LinearEncoder:
        lowest, highest = self.shoulder_level - self.nest.travel, self.shoulder_level + self.lift
        return LinearEncoder(lowest - LinearEncoder.HEAD_LENGTH - _PLAY, highest + ARM_THICKNESS + _PLAY)

    @property
    def guard(self) -> GuardBay:
        portal, section = self.portal, self.portal.upright
        # Its screws enter the flanges beyond the root fillets.
        width = 2 * round(portal.span / 2 + section.web + section.root_radius + 4 - GuardBay.WALL_SCREWS)
        height = portal.head_level - portal.deck_level - GuardBay.PROFILE - WELD_ROOM / 3
        setback = max(0.0, self.cylinder.nut_room[0] - section.height / 2)
        return GuardBay(width, height, (portal.deck_width - section.height) / 2, self.mesh, setback)

    @cached_property
    def pipework(self) -> Pipework:
        """Between the power unit on its shelf, and the cylinder on the top plate."""
        portal = self.portal
        unit = Placed("power unit", self.circuit.unit.part, Placement.along_z(portal.shelf_level))
        cylinder = self.cylinder.assembly("Cylinder", self.rest_length, Joint("sliding", RAM))
        on_top = Placement.along_z(portal.head_level + portal.plate, flipped=True)
        return Pipework(PipeRules(self.circuit.tube), portal, unit, Placed("cylinder", cylinder, on_top))
