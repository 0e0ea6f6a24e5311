"""The way of the two pipes: from the power unit round the +X upright, up its web, and to the cylinder."""

import math
from dataclasses import dataclass

from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.hydraulics.pipe_fittings import TUBE_SEAT
from machwright.elements.hydraulics.power_unit import PowerUnit
from machwright.errors import require
from machwright.model.placement import Placement, Vector, Y
from machwright.standards.piping import TubeRow, clamp_row

# In mm: between a pipe and the frame; between two clamps; the least step sideways; a pipe's longest span.
_CLEARANCE = 6.0
_CLAMP_GAP = 4.0
_LEAST_STEP = 20.0
_LONGEST_SPAN = 1000.0
# Four turns of the clamps' screws.
_THINNEST_WEB = 4.0


@dataclass(frozen=True)
class PipeSite:
    """What the pipes must know of the portal. The power unit stands on the shelf, about the Z axis.

    `web_x` is the outer face of the +X upright's web, which is bare from `clamp_from` up to `clamp_to`.
    That upright reaches to `reach_x`, and `half_depth` to each side. The cylinder's ports face +X.
    """

    shelf_top: float
    shelf_thickness: float
    web_x: float
    web_thickness: float
    reach_x: float
    half_depth: float
    clamp_from: float
    clamp_to: float
    cylinder: Placement


@dataclass(frozen=True)
class Piping:
    """Each pair holds the rod side's first. That pipe has the lower ports, and passes under the other."""

    cylinder: HydraulicCylinder
    unit: PowerUnit
    tube: TubeRow
    site: PipeSite

    @property
    def unit_ports(self) -> list[Placement]:
        return [Placement.at((x, y, z + self.site.shelf_top), z=Y) for x, y, z in self.unit.ports]

    @property
    def cylinder_ports(self) -> list[Placement]:
        return [self.site.cylinder @ port for port in reversed(self.cylinder.oil_ports)]

    @property
    def lanes(self) -> tuple[float, float]:
        """The y at which each rises."""
        return (0.0, clamp_row(self.tube.diameter).length + _CLAMP_GAP)

    @property
    def routes(self) -> list[tuple[Vector, ...]]:
        tube, site = self.tube, self.site
        require(
            tube.nut_flats / math.cos(math.pi / 6) < self.unit.port_pitch,
            f"the nuts of a {tube.name} pipe do not fit the power unit's ports, which are "
            f"{self.unit.port_pitch:g} mm apart",
        )
        clear, radius = tube.diameter / 2 + _CLEARANCE, tube.bend_radius
        routes = []
        for source, target, lane in zip(self.unit_ports, self.cylinder_ports, self.lanes, strict=True):
            start, end = (port.point((0.0, 0.0, TUBE_SEAT)) for port in (source, target))
            x, y, z = start
            behind = math.ceil(
                max(site.half_depth + clear, y + tube.least_end + radius, self.lanes[1] + self._least_leg)
            )
            points = [start, (x, behind, z), (self._outside, behind, z), (self._outside, lane, z)]
            if self._step_rise:
                points.append((self._riser, lane, z + self._step_rise))
            if lane:
                points.append((self._riser, lane, self._crossover))
            routes.append((*points, (self._riser, end[1], end[2]), end))
        return routes

    @property
    def clamps(self) -> list[Vector]:
        """The middle of each one's foot, on the web."""
        site, row = self.site, clamp_row(self.tube.diameter)
        require(
            site.web_thickness >= _THINNEST_WEB,
            f"a web of {site.web_thickness:g} mm is too thin to be tapped for the pipe clamps",
        )
        bend = self.tube.bend_radius + row.width
        lowest = max(site.clamp_from + row.width, self.unit_ports[1].origin[2] + self._step_rise + bend)
        highest = min(
            site.clamp_to - row.width, self._crossover - bend, self.cylinder_ports[0].origin[2] - bend
        )
        span = math.floor(highest) - math.ceil(lowest)
        require(span > row.width, "the upright has no room for two clamps on each pipe")
        gaps = math.ceil(span / _LONGEST_SPAN)
        levels = [math.ceil(lowest) + span // gaps * index for index in range(gaps + 1)]
        return [(site.web_x, lane, level) for level in levels for lane in self.lanes]

    @property
    def _least_leg(self) -> float:
        """From corner to corner, between two square bends."""
        return 2 * self.tube.bend_radius + self.tube.least_straight

    @property
    def _riser(self) -> float:
        return self.site.web_x + clamp_row(self.tube.diameter).height / 2

    @property
    def _outside(self) -> float:
        """The x at which the pipes pass the upright's flange."""
        needed = max(
            self.site.reach_x + self.tube.diameter / 2 + _CLEARANCE, self.unit.ports[0][0] + self._least_leg
        )
        if needed <= self._riser:
            return self._riser
        return self._riser + max(_LEAST_STEP, math.ceil(needed - self._riser))

    @property
    def _step_rise(self) -> float:
        """Over which they slope back in to the web."""
        step = self._outside - self._riser
        return max(step, self._least_leg) if step else 0.0

    @property
    def _crossover(self) -> float:
        """The z from which the piston side's pipe slopes over to its port."""
        rod, piston = (port.origin[2] for port in self.cylinder_ports)
        return min(rod, piston - self._least_leg)
