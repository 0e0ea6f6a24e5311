"""Keyed hubs: plain, or with a flange at their far end."""

from collections.abc import Mapping

from machwright.elements.shafts.keys import keyed_bore
from machwright.elements.shafts.seats import HubBore
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model import Port
from machwright.model.features import Cylinder, Feature, Holes


class KeyedHub(TurnedPart):
    """`flange` is its diameter and thickness. The keyway lies on X.

    Its ports are "bore", "start" and "end".
    """

    bore: float
    diameter: float
    length: float
    flange: tuple[float, float] | None = None
    holes: tuple[Holes, ...] = ()

    @property
    def ports(self) -> Mapping[str, Port]:
        bore = HubBore(diameter=self.bore, length=self.length, hub_diameter=self.diameter)
        return {**super().ports, "bore": bore}

    @property
    def features(self) -> tuple[Feature, ...]:
        neck = self.length - (self.flange[1] if self.flange else 0)
        steps = [Cylinder(diameter=self.diameter, start=0, end=neck)]
        if self.flange:
            steps.append(
                Cylinder(
                    diameter=self.flange[0], start=neck, end=self.length, fit="h7", finish=1.6, runout=0.03
                )
            )
        bore = keyed_bore(self.bore, self.length, datum=bool(self.flange))
        return (*steps, *chamfers(1, self.diameter, 0), *bore, *self.holes)
