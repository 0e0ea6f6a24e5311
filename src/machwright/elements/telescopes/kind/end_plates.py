"""The foot plate and the head plate: their welds, their bolts and their bending."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Literal

from machwright.calc.bolt_checks import SLIP_SAFETY, STEADY_SLIP_SAFETY
from machwright.calc.bolt_groups import Flange, largest_bolt_pull, largest_bolt_shear
from machwright.calc.bolts import static_check
from machwright.calc.check import Check
from machwright.calc.plates import AT_WELD, bending_check, bending_range_check, strip_modulus
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.telescope_checks import SAFETY
from machwright.calc.telescopes import Cantilever, resultant
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import WeldLoad, weld_group_checks, weld_lines
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.telescopes.telescope import THROAT, Telescope, tube_seam
from machwright.model.placement import ORIGIN, Vector
from machwright.model.profile import Point
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.materials import Material
from machwright.standards.plates import plate_thicknesses
from machwright.standards.sections import Section
from machwright.standards.threads import Thread, thread

_BOLTS = ("M8", "M10", "M12", "M16", "M20", "M24", "M30", "M36")
_HEAVY_BOLTS = ("M36", "M42", "M48")
_THINNEST_PLATE = 6


@dataclass(frozen=True)
class EndPlate:
    """A plate across a tube's end, with a bolt hole beyond each corner."""

    tube: Section
    steel: Material
    bolt: Thread
    thickness: float
    throat: float
    grade: Literal["8.8", "10.9"] = "8.8"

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
        pattern, thick = Pattern.grid(2, 2, self.pitch), self.thickness
        return BoltedJoint(
            self.bolt, pattern, thick, thick, self.grade, "hexagon on washer", (self.steel, None)
        )


@dataclass(frozen=True)
class _Loading:
    """With `cycles`, the whole of it comes and goes."""

    end: str
    force: Vector
    moment: Vector
    cycles: float | None

    @classmethod
    def at(cls, end: str, state: Cantilever, cycles: float | None) -> "_Loading":
        loads, level = (state.loads, 0.0) if end == "foot" else (state.loads[:1], state.tubes[-1].end)
        force, moment = resultant(loads, level)
        return cls(end, force, moment, cycles)

    def weld(self, plate: EndPlate) -> list[Check]:
        seam, load = (
            weld_lines([tube_seam(plate.tube, 0)], plate.throat),
            WeldLoad(self.force, ORIGIN, self.moment),
        )
        return weld_group_checks(self.end, self._title, seam, load, plate.steel, self._life)

    def bolts(self, plate: EndPlate) -> Iterator[Check]:
        joint, pull = plate.joint, self._pull(plate)
        names = (
            f"{self.end}.bolts",
            f"{self._title}, bolts {plate.bolt.designation}-{joint.grade} (not included)",
        )
        yield static_check(*names, plate.bolt, joint.property_class, count=1, force=pull)
        load = BoltLoad(
            axial=pull,
            least_axial=0 if self.cycles else None,
            transverse=largest_bolt_shear(joint.pattern.points, math.hypot(*self.force[:2]), self.moment[2]),
            cycles=self.cycles or math.inf,
        )
        # From the tube's corner.
        edge = (plate.size[0] - plate.pitch[0]) / 2
        flange = Flange(thickness=plate.thickness, arm=math.sqrt(2) * plate.arm, edge=edge)
        yield from joint.checks(
            *names, load, flanges=[flange], slip_safety=SLIP_SAFETY if self.cycles else STEADY_SLIP_SAFETY
        )

    def bending(self, plate: EndPlate) -> Iterator[Check]:
        moment, modulus = self._pull(plate) * plate.arm, strip_modulus(min(plate.size) / 2, plate.thickness)
        model = "Half of the plate as a cantilever from the tube's face to a bolt"
        yield bending_check(
            self.end,
            self._title,
            moment=moment,
            modulus=modulus,
            allowed=plate.steel.yield_strength / SAFETY,
            method=f"{model}, against Re / {SAFETY:g}; leaves out the relief by prying",
        )
        if life := self._life:
            yield bending_range_check(
                self.end, self._title, moment, modulus, AT_WELD, model, life, thickness=plate.thickness
            )

    @property
    def _title(self) -> str:
        return f"{self.end.capitalize()} plate"

    @property
    def _life(self) -> Life | None:
        return Life(self.cycles, "high") if self.cycles else None

    def _pull(self, plate: EndPlate) -> float:
        edge = (plate.tube.width / 2, plate.tube.height / 2)
        return largest_bolt_pull(plate.joint.pattern.points, edge, self.force[2], self.moment[:2])


def plate_checks(end: str, plate: EndPlate, state: Cantilever, cycles: float | None) -> list[Check]:
    loading = _Loading.at(end, state, cycles)
    return [*loading.weld(plate), *loading.bolts(plate), *loading.bending(plate)]


def size_plate(
    choose: Chooser, end: str, telescope: Telescope, state: Cantilever, cycles: float | None
) -> EndPlate:
    """The weld, then the smallest bolt that holds on a plate up to 1.5 times as thick, then the plate."""
    tube, loading = telescope.sections[0 if end == "foot" else -1], _Loading.at(end, state, cycles)
    thicknesses = [size for size in plate_thicknesses() if size >= max(_THINNEST_PLATE, tube.web)]
    plate = EndPlate(tube, telescope.steel, thread(_BOLTS[0]), thicknesses[0], THROAT)
    # A fillet as thick as the wall is as strong as the tube.
    throats = range(round(THROAT), math.ceil(1.2 * tube.web) + 1)
    plate = choose.first(f"{end} weld", [replace(plate, throat=size) for size in throats], loading.weld)

    def stout(option: EndPlate) -> EndPlate:
        thick = [size for size in thicknesses if size >= 1.5 * option.bolt.diameter] or thicknesses[-1:]
        plates = [replace(option, thickness=size) for size in thick]
        return next((one for one in plates if all(check.holds for check in loading.bending(one))), plates[-1])

    bolted = [replace(plate, bolt=thread(name)) for name in _BOLTS]
    bolted += [replace(plate, bolt=thread(name), grade="10.9") for name in _HEAVY_BOLTS]
    plate = choose.first(f"{end} bolts", bolted, lambda one: loading.bolts(stout(one)))
    plates = [replace(plate, thickness=size) for size in thicknesses]
    return choose.first(f"{end} plate", plates, lambda one: chain(loading.bending(one), loading.bolts(one)))
