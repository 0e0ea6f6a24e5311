"""The way of the two pipes: from the power unit round the +X upright, up its battens, and to the cylinder."""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.elements.hydraulics import Piped, PipeRules
from machwright.machines.spring_rig.portal import BATTEN, BATTEN_HEIGHT, Portal
from machwright.model import Placed, Placement, Port, Vector, X, Y

# Between a pipe and the frame, and the least that a pipe steps aside.
_CLEARANCE = 6.0
_LEAST_STEP = 20.0


@dataclass(frozen=True)
class Pipework:
    """Pipe B, to the rod's side, has the lower ports and passes under pipe A. The cylinder's face +X."""

    rules: PipeRules
    portal: Portal
    unit: Placed
    cylinder: Placed

    @cached_property
    def pipes(self) -> dict[str, Piped]:
        """By role."""
        rod_side, piston_side = self._pipe("B", "rod side"), self._pipe("A", "piston side", self.rules.pitch)
        return {"pipe b": rod_side, "pipe a": piston_side}

    @cached_property
    def clamp_levels(self) -> list[float]:
        """Up the leg that both pipes have beside the upright. A batten stays under the top plate's welds."""
        end = min(self._crossover, self.portal.head_level - BATTEN_HEIGHT + self.rules.tube.bend_radius)
        return self.rules.clamp_stations(self.unit["A"].origin[2] + self._step_rise, end)

    def _pipe(self, port: str, side: str, lane: float = 0.0) -> Piped:
        """It rises at y = `lane`."""
        rules, start, end = self.rules, self.unit[port], self.cylinder[side]
        (x, y, z), flange = start.origin, (self.portal.upright.height + rules.tube.diameter) / 2
        behind = math.ceil(max(flange + _CLEARANCE, y + rules.first_corner, rules.pitch + rules.least_leg))
        via: list[Vector] = [(x, behind, z), (self._outside, behind, z), (self._outside, lane, z)]
        if self._step_rise:
            via.append((self._riser, lane, z + self._step_rise))
        if lane:
            via.append((self._riser, lane, self._crossover))
        via.append((self._riser, *end.origin[1:]))
        faces = (Placement.at((self.portal.tips + BATTEN, lane, z), z=X, x=Y) for z in self.clamp_levels)
        clamps = [Port(face, "portal") for face in faces]
        return Piped(start, end, rules.tube, via, clamps, f"Pipe {port}, {side}")

    @property
    def _riser(self) -> float:
        """The x of the pipes in their clamps."""
        return self.portal.tips + BATTEN + self.rules.clamp.height / 2

    @property
    def _outside(self) -> float:
        """The x at which they pass the upright's flange: a thick pipe needs room for its bends."""
        clear = self.portal.tips + BATTEN + self.rules.tube.diameter / 2 + _CLEARANCE
        step = max(clear, self.unit["B"].origin[0] + self.rules.least_leg) - self._riser
        return self._riser + (max(_LEAST_STEP, math.ceil(step)) if step > 0 else 0)

    @property
    def _step_rise(self) -> float:
        """Over which they slope back in to the battens."""
        step = self._outside - self._riser
        return max(step, self.rules.least_leg) if step else 0.0

    @property
    def _crossover(self) -> float:
        """The z from which pipe A slopes over to its port."""
        rod, piston = (self.cylinder[side].origin[2] for side in ("rod side", "piston side"))
        return min(rod, piston - self.rules.least_leg)
