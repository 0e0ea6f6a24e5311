"""A portal's walkway and ladder: where they are, what holds them, and their checks. In the portal's axes."""

from dataclasses import dataclass

from machwright.calc import Check, Load
from machwright.calc.weld_groups import both_sides, weld_checks
from machwright.elements.guards import Ladder, Walkway, access_check, spread
from machwright.elements.stock import Member, colours, section
from machwright.elements.welds import Welded, around_end
from machwright.machines.gantry_crane.duty import Weights
from machwright.machines.gantry_crane.layout import Layout
from machwright.model import Group, Placement, X, Y, about, opposite
from machwright.sizing import round_up

_BRACKET = "HEA 100"
_BRACKET_THROAT = 4.0
_HANGER_THROAT = 5.0
_WALKWAY_WIDTH = 760.0
_BRACKET_PITCH = 1500.0
_ARM_PITCH = 2500.0
# From the side frame's middle to the rungs: toe room past the widest rocker.
_LADDER_OUT = 450.0


@dataclass(frozen=True)
class Access:
    """`hoist_reach` is how far a hoist reaches from the portal's middle towards the walkway."""

    layout: Layout
    hoist_reach: float

    @property
    def walkway(self) -> Walkway:
        half = self.layout.span / 2
        brackets = tuple(round(x, 1) for x in spread(-half, half, _BRACKET_PITCH))
        end = half + _LADDER_OUT - Ladder.STILE_DEPTH / 2 - 20
        return Walkway(-half - 100, end, _WALKWAY_WIDTH, brackets, self.layout.steel)

    @property
    def ladder(self) -> Ladder:
        layout, leg = self.layout, self.layout.sections.leg
        levels = spread(layout.foot_top + 500, layout.leg_top - 300, _ARM_PITCH)
        return Ladder(
            landing=layout.girder_top,
            levels=tuple(round(level) for level in levels),
            stand_off=_LADDER_OUT,
            reach=self._middle - layout.leg_face,
            bolt_gauge=round_up(leg.web + 2 * leg.root_radius + 30, 10),
            steel=layout.steel,
        )

    def weld_brackets(self, bridge: Group) -> None:
        """Each bracket stands on a hanger across the girder's flanges, so that the web is not bent."""
        layout, beam, deck = self.layout, section(_BRACKET), self.walkway
        root, axis = self._girder_edge + beam.height, layout.girder_top - deck.depth - beam.height / 2
        hanger, bracket = (
            Member(name=name, material=layout.steel, colour=colours.PAINT, section=beam, length=length)
            for name, length in (
                ("Bracket hanger", layout.sections.girder.height),
                ("Walkway bracket", self._middle + _WALKWAY_WIDTH / 2 - root),
            )
        )
        upright = (Placement((x, root - beam.height / 2, layout.clear_height)) for x in deck.brackets)
        hangers = bridge.add_each("hanger", hanger, upright)
        bridge.join("hanger welds", Welded(hangers, bridge["outer girder"], _HANGER_THROAT, along=X))
        outwards = (Placement.at((x, root, axis), z=Y, x=opposite(X)) for x in deck.brackets)
        brackets = bridge.add_each("bracket", bracket, outwards)
        bridge.join("bracket welds", Welded(brackets, hangers, _BRACKET_THROAT))

    def add_to(self, portal: Group) -> None:
        """Every side frame is drilled for the ladder, so that all four are one weldment."""
        layout, beside_frame = self.layout, Placement((_LADDER_OUT, self._middle, 0.0))
        self.walkway.mount(
            portal, "walkway", Placement((0.0, self._middle, layout.girder_top)), portal["bridge"]
        )
        right, left = (portal[f"{side} side frame/outer leg"] for side in ("right", "left"))
        self.ladder.mount(portal, "ladder", layout.side("right") @ beside_frame, right)
        self.ladder.spare_holes(portal, "spare ladder holes", layout.side("left") @ beside_frame, left)

    def checks(self, weights: Weights) -> list[Check]:
        steel, beam, girder = self.layout.steel, section(_BRACKET), self.layout.sections.girder
        moment = self.walkway.bracket_moment(weights.walkway.mass, self._middle - self._girder_edge)
        bracket = access_check("walkway.bracket", "Walkway bracket", steel, moment=moment, modulus=beam.Wy)
        bending = Load(moment=(moment, 0.0, 0.0))
        at_root = around_end(beam, _BRACKET_THROAT)
        on_flanges = both_sides(beam.width, girder.height - 2 * girder.flange, _HANGER_THROAT)
        root = weld_checks("walkway.bracket", "Walkway bracket", at_root, steel, bending)
        hanger = weld_checks("walkway.hanger", "Bracket hanger", on_flanges, steel, bending)
        return [
            *about("bridge/bracket *", bracket),
            *about("bridge/bracket welds", root),
            *about("bridge/hanger welds", hanger),
            *about("walkway", self.walkway.checks(weights.walkway.mass)),
            *about("ladder", self.ladder.checks(weights.ladder.mass)),
        ]

    @property
    def _girder_edge(self) -> float:
        return (self.layout.gauge + self.layout.sections.girder.width) / 2

    @property
    def _middle(self) -> float:
        """The walkway's: clear of the hoists, and so far out that the ladder misses its arms' bolts."""
        inner_edge = max(self._girder_edge + section(_BRACKET).height + 10, self.hoist_reach + 50)
        return round_up(max(inner_edge, self.layout.leg_face + 20) + _WALKWAY_WIDTH / 2, 10)
