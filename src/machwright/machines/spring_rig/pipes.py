"""The way of the two pipes: from the power unit round the +X upright, up its battens, and to the cylinder."""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.elements.hydraulics import Circuit, Piped
from machwright.errors import require
from machwright.machines.spring_rig.portal import BATTEN, Portal
from machwright.model import Placed, Placement, Port, Vector, X, Y
from machwright.standards.piping import clamp_row

# Between a pipe and the frame, and between two clamps.
_CLEARANCE = 6.0
_CLAMP_GAP = 4.0
_LEAST_STEP = 20.0
_LONGEST_SPAN = 1000.0


@dataclass(frozen=True)
class Pipework:
    """Pipe B, to the rod's side, has the lower ports and passes under pipe A. The cylinder's face +X."""

    circuit: Circuit
    portal: Portal
    unit: Placed
    cylinder: Placed

    @cached_property
    def pipes(self) -> dict[str, Piped]:
        """By role."""
        tube, pitch = self.circuit.tube, self.circuit.unit.port_pitch
        require(
            tube.nut_flats / math.cos(math.pi / 6) < pitch,
            f"the nuts of a {tube.name} pipe do not fit the power unit's ports, which are {pitch:g} mm apart",
        )
        return {
            "pipe b": self._pipe("B", "rod side", lane=0.0),
            "pipe a": self._pipe("A", "piston side", lane=self._second_lane),
        }

    @cached_property
    def clamp_levels(self) -> list[float]:
        """Evenly up the straight that both pipes have beside the upright."""
        portal, width = self.portal, clamp_row(self.circuit.tube.diameter).width
        bend = self.circuit.tube.bend_radius + width
        lowest = math.ceil(self.unit["A"].origin[2] + self._step_rise + bend)
        span = math.floor(min(portal.head_level - 50 - width, self._crossover - bend)) - lowest
        require(span > width, "the upright has no room for two clamps on each pipe")
        gaps = math.ceil(span / _LONGEST_SPAN)
        return [lowest + span // gaps * index for index in range(gaps + 1)]

    def _pipe(self, port: str, side: str, lane: float) -> Piped:
        """It rises at y = `lane`."""
        tube, start, end = self.circuit.tube, self.unit[port], self.cylinder[side]
        (x, y, z), past_flange = start.origin, (self.portal.upright.height + tube.diameter) / 2 + _CLEARANCE
        behind = math.ceil(
            max(past_flange, y + Piped.first_corner(tube), self._second_lane + self._least_leg)
        )
        via: list[Vector] = [(x, behind, z), (self._outside, behind, z), (self._outside, lane, z)]
        if self._step_rise:
            via.append((self._riser, lane, z + self._step_rise))
        if lane:
            via.append((self._riser, lane, self._crossover))
        via.append((self._riser, *end.origin[1:]))
        faces = (Placement.at((self.portal.tips + BATTEN, lane, z), z=X, x=Y) for z in self.clamp_levels)
        clamps = [Port(face, "portal") for face in faces]
        return Piped(start, end, via, clamps, tube.name, f"Pipe {port}, {side}")

    @property
    def _second_lane(self) -> float:
        return clamp_row(self.circuit.tube.diameter).length + _CLAMP_GAP

    @property
    def _least_leg(self) -> float:
        """From corner to corner, between two square bends."""
        return 2 * self.circuit.tube.bend_radius + self.circuit.tube.least_straight

    @property
    def _riser(self) -> float:
        """The x of the pipes in their clamps."""
        return self.portal.tips + BATTEN + clamp_row(self.circuit.tube.diameter).height / 2

    @property
    def _outside(self) -> float:
        """The x at which they pass the upright's flange: a thick pipe needs room for its bends."""
        clear = self.portal.tips + BATTEN + self.circuit.tube.diameter / 2 + _CLEARANCE
        step = max(clear, self.unit["B"].origin[0] + self._least_leg) - self._riser
        return self._riser + (max(_LEAST_STEP, math.ceil(step)) if step > 0 else 0)

    @property
    def _step_rise(self) -> float:
        """Over which they slope back in to the battens."""
        step = self._outside - self._riser
        return max(step, self._least_leg) if step else 0.0

    @property
    def _crossover(self) -> float:
        """The z from which pipe A slopes over to its port."""
        return min(
            self.cylinder["rod side"].origin[2], self.cylinder["piston side"].origin[2] - self._least_leg
        )
