"""The foot plate and the head plate: their welds, their bolts and their bending."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Literal

from machwright.calc import AT_WELD, Check, CrossSection, Life, Load, SectionChecks
from machwright.calc.bolt_checks import SLIP_SAFETY, STEADY_SLIP_SAFETY
from machwright.elements.bolts import BoltedJoint, BoltHoles, Flange, Pattern
from machwright.elements.stock import PlateMaker, Section, plate_thicknesses, size_plate
from machwright.elements.telescopes.telescope import THROAT, Telescope
from machwright.elements.welds import Welded
from machwright.model import Group, Placed, Placement, Point, Port, Profile
from machwright.sizing import Chooser, round_up
from machwright.standards.threads import Thread, thread

End = Literal["foot", "head"]

_BOLTS = ("M8", "M10", "M12", "M16", "M20", "M24", "M30", "M36")
_HEAVY_BOLTS = ("M36", "M42", "M48")
_THINNEST_PLATE = 6


@dataclass(frozen=True)
class EndPlate:
    """A plate across one `end` of a telescope, with a bolt hole beyond each corner of the tube.

    Its loads are what the tube puts on the foot, or the head on the tube, in the telescope's axes and about
    that end. One that swings is checked in fatigue.
    """

    telescope: Telescope
    end: End
    bolt: Thread
    thickness: float
    throat: float
    grade: Literal["8.8", "10.9"] = "8.8"

    @property
    def stage(self) -> int:
        return 0 if self.end == "foot" else self.telescope.stages - 1

    @property
    def tube(self) -> Section:
        return self.telescope.sections[self.stage]

    @property
    def arm(self) -> float:
        """From a face of the tube to the bolts."""
        return round_up(self.bolt.diameter + self.throat, 5)

    @property
    def pitch(self) -> Point:
        return self.tube.width + 2 * self.arm, self.tube.height + 2 * self.arm

    @property
    def size(self) -> Point:
        edges = round_up(3 * self.bolt.diameter, 10)
        return self.pitch[0] + edges, self.pitch[1] + edges

    @property
    def joint(self) -> BoltedJoint:
        """To a plate as thick."""
        pattern, thick, steel = Pattern.grid(2, 2, self.pitch), self.thickness, self.telescope.steel
        return BoltedJoint(self.bolt, pattern, thick, thick, self.grade, "hexagon on washer", (steel, None))

    def weld_on(self, weldment: Group) -> None:
        """Its outer face becomes the weldment's port "foot" or "head"."""
        plate = weldment.add(self._plate.role, self._plate.item, self._plate.frame)
        weldment.join(f"{self.end} weld", self._weld)
        face = plate["bottom" if self.end == "foot" else "top"]
        weldment.offer(self.end, BoltHoles(face.frame, face.owner, joint=self.joint))

    def weld_checks(self, id: str, load: Load) -> list[Check]:
        telescope = self.telescope
        end = Port(telescope.frame).moved(z=0 if self.end == "foot" else telescope.closed_length)
        return self._weld.under(id, self._title, end.gives(load))

    def bolt_checks(self, id: str, load: Load) -> Iterator[Check]:
        names = f"{id}.bolts", f"{self._title}, bolts {self.bolt.designation}-{self.grade} (not included)"
        yield self.joint.static_check(*names, load, edge=self._edge)
        # From the tube's corner.
        beyond = (self.size[0] - self.pitch[0]) / 2
        flange = Flange(thickness=self.thickness, arm=math.sqrt(2) * self.arm, edge=beyond)
        slip = SLIP_SAFETY if load.swings else STEADY_SLIP_SAFETY
        yield from self.joint.checks(*names, load, flanges=[flange], edge=self._edge, slip_safety=slip)

    def bending_checks(self, id: str, load: Load) -> Iterator[Check]:
        moment = self.joint.largest_pull(load, edge=self._edge) * self.arm
        plate = SectionChecks(
            id,
            self._title,
            CrossSection.strip(min(self.size) / 2, self.thickness),
            self.telescope.steel,
            "Half of the plate as a cantilever from the tube's face to a bolt",
            leaves_out="the relief by prying",
        )
        yield plate.bending(moment)
        if load.swings:
            yield plate.fatigue(Life(load.cycles, "high"), AT_WELD, moment=moment)

    @property
    def _title(self) -> str:
        return f"{self.end.capitalize()} plate"

    @property
    def _edge(self) -> Point:
        return self.tube.width / 2, self.tube.height / 2

    @cached_property
    def _plate(self) -> Placed:
        telescope, outline = self.telescope, Profile.rectangle(*self.size, radius=10)
        plate = PlateMaker(telescope.steel, telescope.colour(self.stage))(
            self._title, outline, self.thickness
        )
        level = -self.thickness if self.end == "foot" else telescope.closed_length
        return Placed(f"{self.end} plate", plate, telescope.frame @ Placement.along_z(level))

    @cached_property
    def _weld(self) -> Welded:
        return Welded(self.telescope.tube(self.stage), self._plate, self.throat, consequence="high")


def size_end_plate(choose: Chooser, telescope: Telescope, end: End, load: Load) -> EndPlate:
    """The weld, then the smallest bolt that holds on a plate up to 1.5 times as thick, then the plate."""
    plate = EndPlate(telescope, end, thread(_BOLTS[0]), _THINNEST_PLATE, THROAT)
    thicknesses = plate_thicknesses(max(_THINNEST_PLATE, plate.tube.web))
    # A fillet as thick as the wall is as strong as the tube.
    throats = range(round(THROAT), math.ceil(1.2 * plate.tube.web) + 1)
    welded = [replace(plate, throat=size, thickness=thicknesses[0]) for size in throats]
    plate = choose.first("weld", welded, lambda one: one.weld_checks(end, load), size=lambda one: one.throat)

    def stout(option: EndPlate) -> EndPlate:
        thick = [size for size in thicknesses if size >= 1.5 * option.bolt.diameter] or thicknesses[-1:]
        plates = [replace(option, thickness=size) for size in thick]
        holding = (one for one in plates if all(check.holds for check in one.bending_checks(end, load)))
        return next(holding, plates[-1])

    def holds(thickness: float) -> Iterator[Check]:
        option = replace(plate, thickness=thickness)
        return chain(option.bending_checks(end, load), option.bolt_checks(end, load))

    bolted = [replace(plate, bolt=thread(name)) for name in _BOLTS]
    bolted += [replace(plate, bolt=thread(name), grade="10.9") for name in _HEAVY_BOLTS]
    plate = choose.first("bolts", bolted, lambda one: stout(one).bolt_checks(end, load), size=_bolt_size)
    return replace(plate, thickness=size_plate(choose, "plate", holds, least=thicknesses[0]))


def _bolt_size(plate: EndPlate) -> float:
    """By grade, then diameter."""
    return 100 * float(plate.grade) + plate.bolt.diameter
