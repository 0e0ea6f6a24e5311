"""The exciter of a heavy duty: in each side plate a short shaft on two bearings, with a weight on each end.

A spacer coupling joins the two. It and the inner weights run in a wide tube, which also ties the side plates.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from machwright.elements.bearings import BEARING_GAP, CartridgeHousing
from machwright.elements.drives import BY_TORQUE, LEAST_SPACER_GAP, Coupled
from machwright.elements.shafts import Step
from machwright.elements.stock import Section
from machwright.machines.stone_crusher.exciter import Exciter, flanged_tube
from machwright.machines.stone_crusher.spindle import Spindle
from machwright.model import ORIGIN, Assembly, CuttingPlane, Distance, Group, Placement, Y
from machwright.sizing import round_up

_INNER_SPACER_LENGTH = 15.0


@dataclass(frozen=True, kw_only=True)
class Cartridges(Exciter):
    housing: CartridgeHousing
    tube: Section

    WEIGHTS: ClassVar[int] = 8
    SPINDLES: ClassVar[str] = "exciter */cartridge *"

    @property
    def has_room(self) -> bool:
        """For the coupling, between the two shafts."""
        return 2 * (self.housing_middle - self.spindle.free_end - self._tail.length) >= LEAST_SPACER_GAP

    @cached_property
    def spindle(self) -> Spindle:
        housing, collar = self.housing, Step(self.housing.sleeve, BEARING_GAP - 2 * _INNER_SPACER_LENGTH)
        stations = (
            housing.bearing_middles[1] - housing.middle,
            self.overhang,
            self.shoulder - self.housing_middle,
        )
        return Spindle(
            "Shaft, drive side", self.steel, housing, self.weight, (collar,), *stations, self.stub, self._tail
        )

    def rotor(self, torque: float) -> Assembly:
        rotor, near, middle = Group("Exciter shaft"), self.spindle, self.housing_middle
        far = replace(near, name="Shaft, far side", shoulder=near.free_end, stub=self._tail, tail=None)
        for number, spindle, station in ((1, near, -middle), (2, far, middle)):
            cartridge = spindle.rotor.group(f"Cartridge {spindle.name.lower()}")
            cartridge.note("Built up in its housing, on the bench. Both go into the side plate together.")
            placed = rotor.add(f"cartridge {number}", cartridge.assembly(), Placement.along_z(station))
            rotor.offer(f"bearing {number}", placed["bearing 1"])
        first, second = rotor["cartridge 1"], rotor["cartridge 2"]
        rotor.offer("stub", first["stub"])
        rotor.join("coupling", Coupled(first["tail"], second["stub"], torque / 4), BY_TORQUE)
        rotor.show(
            CuttingPlane(origin=ORIGIN, normal=Y), Distance(start=first.frame.origin, end=second.frame.origin)
        )
        rotor.note("Plug the coupling together with all four weights hanging down: they must turn in step.")
        return rotor.assembly()

    def tube_weldment(self) -> Assembly:
        """Between the side plates."""
        housing, note = (
            self.housing,
            "The flanges' outer faces must fit between the side plates within 0.2: shim them.",
        )
        return flanged_tube(
            self.tube, self.wall - housing.wall, housing.flange_diameter, housing.backing, note
        )

    @property
    def _tail(self) -> Step:
        return Step(self.stub.diameter, round_up(self.stub_stretch * self.stub.diameter, 5), "m6")
