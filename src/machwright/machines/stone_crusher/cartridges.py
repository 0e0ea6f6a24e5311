"""The exciter of a heavy duty: in each side plate a short shaft on two bearings, with a weight on each end.

A spacer coupling joins the two. It and the inner weights run in a wide tube, which also ties the side plates.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from machwright.calc.deflection import PointMass
from machwright.elements.bearings.cartridge_housing import BEARING_GAP, CartridgeHousing
from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.drives.cardan import Cardan
from machwright.elements.drives.coupling import ElasticCoupling
from machwright.elements.shafts.shaft import Step
from machwright.machines.stone_crusher.exciter import Exciter, flanged_tube
from machwright.machines.stone_crusher.spindle import Spindle
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import CuttingPlane, Distance, Note
from machwright.model.placement import ORIGIN, Placement, Y
from machwright.sizing.chooser import round_up
from machwright.standards.sections import Section

_INNER_SPACER, _LEAST_SPACER = 15.0, 20.0


@dataclass(frozen=True, kw_only=True)
class Cartridges(Exciter):
    housing: CartridgeHousing
    tube: Section

    WEIGHTS: ClassVar[int] = 8

    @property
    def has_room(self) -> bool:
        """For the coupling, between the two shafts."""
        return self._spacer_length >= _LEAST_SPACER

    @cached_property
    def spindle(self) -> Spindle:
        collar = Step(self.housing.sleeve, BEARING_GAP - 2 * _INNER_SPACER)
        return Spindle(
            "Shaft, drive side",
            self.steel,
            self.housing,
            self.weight,
            (collar,),
            self.housing.bearing_middles[1] - self.housing.middle,
            self.overhang,
            self.shoulder - self.housing_middle,
            self.stub,
            self._tail,
        )

    def shaken_masses(self, cardan_end: float) -> list[PointMass]:
        """The coupling would only relieve the driven end."""
        return self._driven_end(cardan_end)

    def rotor(self, cardan: Cardan) -> Assembly:
        near, middle, half = self.spindle, self.housing_middle, self._spacer_length / 2
        far = replace(near, name="Shaft, far side", shoulder=near.free_end, stub=self._tail, tail=None)
        coupling = replace(self._coupling, torque=cardan.torque / 4)
        hubs = [
            Instance(coupling.hub, Placement.along_z(side * near.free_end, flipped=side < 0))
            for side in (1, -1)
        ]
        note = "Built up in its housing, on the bench. Both go into the side plate together."
        children = (
            Instance(
                near.assembly("Cartridge shaft, drive side", [*self._cardan_end(cardan), hubs[0]], note),
                Placement.along_z(-middle),
            ),
            *(
                Instance(coupling.element, Placement.along_z(side * half, flipped=side < 0))
                for side in (-1, 1)
            ),
            Instance(coupling.spacer(2 * half), Placement.along_z(-half)),
            Instance(far.assembly("Cartridge shaft, far side", [hubs[1]], note), Placement.along_z(middle)),
        )
        features = (
            CuttingPlane(origin=ORIGIN, normal=Y),
            Distance(start=(0.0, 0.0, -middle), end=(0.0, 0.0, middle)),
            Note(
                text="Plug the coupling together with all four weights hanging down: they must turn in step."
            ),
        )
        return Assembly("Exciter shaft", children, features)

    def _tube(self) -> Assembly:
        housing = self.housing
        bolts = BoltedJoint(housing.bolt, housing.to_wall.pattern, housing.backing)
        end = self.wall - housing.wall - housing.backing
        note = Note(text="The flanges' outer faces must fit between the side plates within 0.2: shim them.")
        return flanged_tube(self.tube, end, housing.flange_diameter, bolts, note)

    @property
    def _tail(self) -> Step:
        return Step(self.stub.diameter, round_up(self.longer * self.stub.diameter, 5), "m6")

    @property
    def _coupling(self) -> ElasticCoupling:
        return ElasticCoupling(self._tail.diameter, self._tail.length, 0)

    @property
    def _spacer_length(self) -> float:
        """From the spindle's own end: it is rounded from the housing's middle, not from the machine's."""
        inner_end = self.housing_middle - self.spindle.free_end
        return 2 * (inner_end - self._coupling.length + self._coupling.hub_length)
