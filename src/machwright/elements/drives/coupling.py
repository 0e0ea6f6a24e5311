"""An elastic shaft coupling, to be bought by its bores and torque. Its envelope is assumed."""

from dataclasses import dataclass

import cadquery as cq

from machwright.elements.shafts.keys import hub_keyway
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.profile import Profile
from machwright.standards.materials import material

_ELEMENT, _SPACER_HEAD, _SPACER_WALL = 20.0, 30.0, 5.0


@dataclass(frozen=True)
class ElasticCoupling:
    """Two equal hubs with an element between them. `torque` is in N·m."""

    bore: float
    hub_length: float
    torque: float

    @property
    def diameter(self) -> float:
        return round(1.9 * self.bore)

    @property
    def length(self) -> float:
        return 2 * self.hub_length + _ELEMENT

    @property
    def hub(self) -> "CouplingHub":
        return CouplingHub(
            name="Coupling hub", material=material("steel"), colour=colours.BLACK_OXIDE, of=self
        )

    @property
    def element(self) -> "CouplingElement":
        return CouplingElement(
            name="Coupling element", material=material("rubber"), colour=colours.MOVING, of=self
        )

    def spacer(self, length: float) -> "CouplingSpacer":
        """It goes between two elements, so that the shafts may be offset too."""
        return CouplingSpacer(
            name="Coupling spacer",
            material=material("steel"),
            colour=colours.BLACK_OXIDE,
            of=self,
            length=length,
        )


class _CouplingPart(BoughtPart):
    of: ElasticCoupling

    @property
    def assumed(self) -> str:
        return "envelope and mass assumed"


class CouplingHub(_CouplingPart):
    def build(self) -> cq.Shape:
        of = self.of
        inside, rim, end = of.bore / 2, of.diameter / 2, of.hub_length
        # The chamfer clears the fillet of a shaft's shoulder.
        corners = [(inside, 1.0), (inside + 1, 0.0), (rim, 0.0), (rim, end), (inside, end)]
        ring = shapes.revolved(Profile.polygon(corners))
        return shapes.without(ring, [shapes.hub_keyway_cutter(hub_keyway(of.bore, 0, of.hub_length))])

    @property
    def stock(self) -> str:
        return f"Hub of an elastic coupling for {self.of.torque:g} N·m, bore {self.of.bore:g} H7 with keyway"


class CouplingElement(_CouplingPart):
    def build(self) -> cq.Shape:
        return shapes.prism(Profile.circle(self.of.diameter), 0, _ELEMENT, [Profile.circle(self.of.bore)])

    @property
    def stock(self) -> str:
        return "Supplied with the coupling"


class CouplingSpacer(_CouplingPart):
    length: float

    def build(self) -> cq.Shape:
        rim, inside, end = self.of.diameter / 2, self.of.bore / 2, self.length
        side = [(rim, 0.0), (rim, end)]
        if end > 3 * _SPACER_HEAD:
            neck = [(rim, _SPACER_HEAD), (inside + _SPACER_WALL, _SPACER_HEAD)]
            side[1:1] = [*neck, *((r, end - z) for r, z in reversed(neck))]
        return shapes.revolved(Profile.polygon([(inside, 0.0), *side, (inside, end)]))

    @property
    def stock(self) -> str:
        return (
            f"Spacer {self.length:g} long of a plug-in jaw coupling for {self.of.torque:g} N·m, "
            "balanced, for a vibrating machine"
        )
