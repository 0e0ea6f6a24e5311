"""Where everything of the upper frame lies. It is laid out about the line of force, at x = `middle`."""

import math
from dataclasses import dataclass
from functools import cached_property

import shapely

from machwright.elements.guards import Hood
from machwright.elements.springs import RubberBank, VeeSeat
from machwright.elements.stock import Section
from machwright.elements.welds import WELD_ROOM
from machwright.machines.stone_crusher import chamber
from machwright.machines.stone_crusher.chamber import Chamber, level_at, over_bed
from machwright.machines.stone_crusher.exciter import Exciter
from machwright.machines.stone_crusher.faces import RowBeam
from machwright.model import Point, polar
from machwright.sizing import round_up

# Of the exciters: three centre distances of the gearbox.
SPACING = 840.0
WALL_THICKNESS = 10.0
# Of the top flange, round the inlet.
RIM_WIDTH = 60.0
# By the widest post that there is room for, the thickness of the lower frame's stringers.
STRINGERS = {200.0: 20.0, 250.0: 30.0, 300.0: 50.0, 350.0: 70.0}
# The wall over the inlet rises a little more steeply than the bed, so that the throat keeps widening.
_THROAT_SLOPE = 45.0
_SIDE_GAP = 12.0
_GUARD_GAP = 15.0
# The side plates reach this far below the bed's face, and end this far up it, clear of the gate.
_SKIRT = -20.0
_NOSE = 22.0


def bed_width(width: float) -> float:
    """Between the lower frame's stringers."""
    return width + 4


def inside_width(width: float, post: float) -> float:
    """Between the upper frame's side plates."""
    return bed_width(width) + 2 * (STRINGERS[post] + _SIDE_GAP)


@dataclass(frozen=True)
class Suspension:
    """Two square tubes cross the upper frame on edge, and each end rests in a V of rubber springs.

    The springs have sunk by `sag`. `post` is the widest tube that the base may have under them.
    """

    springs: RubberBank
    tube: Section
    sag: float
    post: float

    @cached_property
    def seats(self) -> list[VeeSeat]:
        """Under each end of the tube at −X, and of that at +X, which may have a pair of springs fewer."""
        pairs = ((self.springs.count + 4) // 8, self.springs.count // 8)
        return [VeeSeat(self.springs.size, each, self.tube.width, self.sag) for each in pairs]

    @property
    def tube_reach(self) -> float:
        """From the axis to an edge."""
        return self.tube.width * math.sqrt(0.5)

    def station_y(self, width: float, wall: float) -> float:
        """The middle of the springs, and of the base's trestles, which also clear the lower frame's feet."""
        past_feet = width / 2 + STRINGERS[self.post] / 2 + self.post + 25
        return round_up(max(wall + 30 + self.seats[0].width / 2, past_feet), 5)


@dataclass(frozen=True)
class Layout:
    chamber: Chamber
    beam: RowBeam
    exciter: Exciter
    suspension: Suspension
    middle: float
    amplitude: float
    # The thickness of a block on each spring beam at +Y, which balances the driven ends at −Y.
    balance: float = 0.0

    @property
    def station_y(self) -> float:
        return self.suspension.station_y(self.chamber.width, self.exciter.wall)

    @property
    def balance_side(self) -> float:
        return self.suspension.tube.width + 20

    @cached_property
    def spring_xs(self) -> tuple[float, float]:
        """Of the spring beams, so that the springs' centre lies on the line of force."""
        first, second = self.suspension.seats
        step = max(600.0, first.length + 40) / (first.pairs + second.pairs)
        return self.middle - round(step * second.pairs), self.middle + round(step * first.pairs)

    @cached_property
    def guard(self) -> Hood:
        """Over the weights at +Y."""
        exciter = self.exciter
        reach = max(exciter.weight.eccentric.outer_diameter, exciter.housing.flange_diameter) + 2 * _GUARD_GAP
        depth = exciter.free_end - exciter.wall + 8
        return Hood("Weight guard", reach, depth, SPACING + reach + 8, end_plates=True)

    @cached_property
    def spring_level(self) -> float:
        """Of the spring beams' axes."""
        return max(self._clearing(x, self.suspension.tube_reach + WELD_ROOM) for x in self.spring_xs)

    @cached_property
    def axis_level(self) -> float:
        over_beams = self.spring_level + self.suspension.tube_reach + self.guard.overall_height / 2
        radius = self.exciter.housing.flange_diameter / 2 + WELD_ROOM
        return max(round_up(over_beams, 10), *(self._clearing(x, radius) for x in self.exciter_xs))

    @property
    def exciter_xs(self) -> tuple[float, float]:
        return self.middle - SPACING / 2, self.middle + SPACING / 2

    @property
    def top(self) -> float:
        """Of the side plates."""
        return round_up(self.axis_level + self.guard.overall_height / 2 + WELD_ROOM, 10)

    @cached_property
    def throat(self) -> tuple[Point, Point]:
        """The ends of the sloping wall's lower face: behind the top strip, and at the front wall."""
        x, _, z = self.chamber.rows[-1].point((chamber.LINER_LENGTH / 2 + 12, 0.0, 0.0))
        housing = self.exciter_xs[0] - self.exciter.housing.flange_diameter / 2
        left = min(housing, self.spring_xs[0] - self.suspension.tube_reach)
        run = max(60.0, x - left + WELD_ROOM + 2 * WALL_THICKNESS)
        dx, dz = polar(round_up(run / math.cos(math.radians(_THROAT_SLOPE)), 10), 180 - _THROAT_SLOPE)
        return (x, z), (x + dx, z + dz)

    @property
    def opening(self) -> tuple[float, float]:
        """From the back wall's inner face to the front wall's, along X."""
        front = math.floor(self.throat[1][0])
        return front - round_up(1.5 * self.chamber.feed, 10), front

    @property
    def back_wall_foot(self) -> float:
        """As near the bed as the stroke allows."""
        return math.ceil(level_at(self.opening[0] - WALL_THICKNESS, 0) + self.amplitude + 20)

    @property
    def side_outline(self) -> list[Point]:
        guard, round_beam = self.guard, self.suspension.tube_reach + 60
        left = min(self.opening[0] - RIM_WIDTH, self.middle - guard.width / 2)
        # Square to the bed, past the first row's web and the gate.
        nose = over_bed(_NOSE, self.chamber.product + max(200, self.beam.height + 90))
        right = math.ceil(max(self.middle + guard.width / 2, self.spring_xs[1] + round_beam))
        tail = [nose, (nose[0], self.top)]
        if right > nose[0] + 1:
            tail = [nose, (right, max(nose[1], self.spring_level - round_beam)), (right, self.top)]
        elif right < nose[0] - 50:
            tail = [nose, (right, self.axis_level - guard.overall_height / 2), (right, self.top)]
        corners = [(left, self.top), (left, level_at(left, _SKIRT)), over_bed(_NOSE, _SKIRT), *tail]
        return [(round(x), round(z)) for x, z in corners]

    def _clearing(self, x: float, radius: float) -> float:
        """The lowest level at which a circle about `x` passes over the rows and the throat."""
        strip = (chamber.LINER_LENGTH / 2, -chamber.STRIP_THICKNESS - 40)
        web = (self.beam.web / 2, -chamber.STRIP_THICKNESS - self.beam.height)
        shapes: list[shapely.Geometry] = [shapely.LineString(self.throat).buffer(WALL_THICKNESS)]
        for row in self.chamber.rows:
            for half, back in (web, strip):
                corners = (row.point((side * half, 0.0, z)) for side in (-1, 1) for z in (0.0, back))
                shapes.append(shapely.MultiPoint([(x, z) for x, _, z in corners]).convex_hull)
        covered = shapely.union_all(shapes).buffer(radius) & shapely.LineString([(x, 0), (x, 1e5)])
        return round_up(0.0 if covered.is_empty else covered.bounds[3], 10)
