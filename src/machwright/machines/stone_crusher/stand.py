"""The drive's stand: a table of square tubes with a faced pad on each bearer, anchored to the floor."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from machwright.calc import Check, Load
from machwright.calc.frame import Frame
from machwright.calc.frame_analysis import FIXED
from machwright.elements import bolts, frames, stock
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.faces import ON_SITE, plates
from machwright.model import Group, MachinedFace, Placement, Profile, Vector, Y, Z

_PAD_THICKNESS = 30.0
_SOLE_THICKNESS = 15.0
_THROAT = 4.0
# In mm: more would put the drive out of line.
_DEFLECTION = 1.0


@dataclass(frozen=True)
class Stand:
    """Its `bearers` lie at these x, between beams whose outer faces are its `edges`. `level` is its top."""

    tube: stock.Section
    bearers: tuple[float, ...]
    edges: tuple[float, float]
    level: float

    @property
    def tube_level(self) -> float:
        """Of the axes of its beams and bearers."""
        return self.level - _PAD_THICKNESS - self.tube.width / 2

    def checks(self, loads: Sequence[Load]) -> tuple[Check, ...]:
        return frames.frame_checks(
            "stand", "Drive stand", self._frame, self._feet, holds=FIXED, loads=loads, deflection=_DEFLECTION
        )

    def group(self) -> Group:
        make, width, (back, front) = plates(), self.tube.width, self.edges
        stand, pads = frames.frame_group("Drive stand", self._frame, colour=make.colour), []
        # Beside each pad, the tube's flat leaves room for a fillet.
        outline = Profile.rectangle(width - 2 * self.tube.toe_radius - 10, front - back)
        tops = tuple((x, (back + front) / 2, self.level) for x in self.bearers)
        for name, own in (("Rail pad", tops[:2]), ("Gearbox pad", tops[2:])):
            pad = make(name, outline, _PAD_THICKNESS, allowance=stock.FACING)
            pads += stand.add_each(name.lower(), pad, map(Placement, own), by="top")
        bearers, legs = ([stand[f"{role} {n}"] for n in (1, 2, 3, 4)] for role in ("bearer", "leg"))
        stand.join("pad welds", Welded(pads, bearers, _THROAT, along=Y), BY_RULE)
        stand.show(MachinedFace(points=tops, normal=Z, finish=6.3))

        sole = make.rectangle("Sole", width + 120, width + 20, _SOLE_THICKNESS)
        soles = stand.add_each("sole", sole, map(Placement, self._feet), by="top")
        stand.join("sole welds", Welded(legs, soles, _THROAT), BY_RULE)
        pattern = bolts.Pattern.grid(2, 1, (width + 70, 0))
        stand.join("anchors", bolts.Anchored([each["bottom"] for each in soles], "M20", pattern), ON_SITE)
        return stand

    @cached_property
    def _frame(self) -> Frame:
        top, brace, (back, front) = self.tube_level, float(round(self.tube_level / 3)), self._rows
        first, last = self.bearers[0], self.bearers[-1]
        lines = {
            "beam": [((first, y, top), (last, y, top)) for y in self._rows],
            "bearer": [((x, back, top), (x, front, top)) for x in self.bearers],
            "leg": [((x, y, z), (x, y, top)) for x, y, z in self._feet],
            "long brace": [((first, y, brace), (last, y, brace)) for y in self._rows],
            "short brace": [((x, back, brace), (x, front, brace)) for x in (first, last)],
        }
        return frames.frame_on_lines(lines, self.tube, plates().material)

    @property
    def _feet(self) -> list[Vector]:
        return [(x, y, _SOLE_THICKNESS) for x in (self.bearers[0], self.bearers[-1]) for y in self._rows]

    @property
    def _rows(self) -> tuple[float, float]:
        """The y of the beams' axes."""
        return self.edges[0] + self.tube.width / 2, self.edges[1] - self.tube.width / 2
