"""A portal's walkway and ladder: where they are, what holds them, and their checks. In the portal's axes."""

from dataclasses import dataclass

from machwright.calc.check import Check
from machwright.calc.constants import GRAVITY
from machwright.calc.plates import bending_check, strip_modulus
from machwright.elements.frames.pieces import holes_in
from machwright.elements.guards import ladder, railing, walkway
from machwright.elements.stock.colours import PAINT
from machwright.elements.stock.member import Member, outline_of
from machwright.elements.welds.weldment import seams_in
from machwright.machines.gantry_crane.layout import Layout
from machwright.machines.gantry_crane.weldments import Fittings
from machwright.model.assembly import Instance
from machwright.model.features import Weld
from machwright.model.placement import Placement, X, Y, opposite
from machwright.sizing.chooser import round_up
from machwright.standards.sections import section

_BRACKET = "HEA 100"
_WIDTH = 760.0
_BRACKET_PITCH, _ARM_PITCH = 1500.0, 2500.0
# From the side frame's middle to the rungs: toe room past the widest rocker.
_LADDER_OUT = 450.0
# The loads of EN ISO 14122, in N and mm.
_FLOOR_LOAD, _PERSON, _RAIL_LOAD = 2e-3, 1500.0, 0.3
_SAFETY = 1.5


@dataclass(frozen=True)
class Access:
    """`hoist_reach` is how far a hoist reaches from the portal's middle towards the walkway."""

    layout: Layout
    hoist_reach: float

    @property
    def _girder_edge(self) -> float:
        return (self.layout.gauge + self.layout.sections.girder.width) / 2

    @property
    def _middle(self) -> float:
        """Clear of the hoists, and so far out that the ladder's stand-offs miss the arm's bolts."""
        inner_edge = max(self._girder_edge + section(_BRACKET).height + 10, self.hoist_reach + 50)
        return round_up(max(inner_edge, self.layout.leg_face + 20) + _WIDTH / 2, 10)

    @property
    def walkway(self) -> walkway.Walkway:
        half = self.layout.span / 2
        brackets = tuple(round(x, 1) for x in railing.spread(-half, half, _BRACKET_PITCH))
        end = half + _LADDER_OUT - section(ladder.STILE).height / 2 - 20
        return walkway.Walkway(
            -half - 100, end, _WIDTH, brackets, section(_BRACKET).flange, self.layout.steel
        )

    @property
    def walkway_at(self) -> Placement:
        return Placement((0.0, self._middle, self.layout.girder_top))

    @property
    def ladder(self) -> ladder.Ladder:
        layout, leg = self.layout, self.layout.sections.leg
        levels = railing.spread(layout.foot_top + 500, layout.leg_top - 300, _ARM_PITCH)
        return ladder.Ladder(
            landing=layout.girder_top,
            levels=tuple(round(level) for level in levels),
            stand_off=_LADDER_OUT,
            reach=self._middle - layout.leg_face,
            wall=leg.flange,
            bolt_gauge=round_up(leg.web + 2 * leg.root_radius + 30, 10),
            steel=layout.steel,
        )

    @property
    def ladder_at(self) -> Placement:
        return Placement((self.layout.span / 2 + _LADDER_OUT, self._middle, 0.0))

    def instances(self) -> list[Instance]:
        deck = (self.walkway_at @ at for x in self.walkway.brackets for at in self.walkway.joint_frames(x))
        return [
            Instance(self.walkway.weldment(), self.walkway_at),
            Instance(self.ladder.weldment(), self.ladder_at),
            *self.walkway.joint.fasteners(*deck),
            *self.ladder.joint.fasteners(*(self.ladder_at @ at for at in self.ladder.joint_frames)),
        ]

    def on_side_frame(self) -> Fittings:
        """Every side frame is drilled for the ladder, so that all four are one weldment."""
        at = self.layout.side(1).inverse() @ self.ladder_at
        holes = self.ladder.joint.far_holes(*(at @ frame for frame in self.ladder.joint_frames))
        return Fittings(holes={"outer leg": [holes]})

    def on_bridge(self) -> Fittings:
        """Each bracket stands on a hanger across the girder's flanges, so that the web is not bent."""
        layout, beam, deck = self.layout, section(_BRACKET), self.walkway
        root, axis = self._girder_edge + beam.height, layout.girder_top - deck.depth - beam.height / 2
        hanger_at = Placement((0.0, root - beam.height / 2, layout.clear_height))
        bracket_at = Placement.at((0.0, root, axis), z=Y, x=opposite(X))
        holes = deck.joint.far_holes(*(self.walkway_at @ at for at in deck.joint_frames(0.0)))
        hanger, bracket = (
            Member(name=name, material=layout.steel, colour=PAINT, section=beam, length=length, holes=drilled)
            for name, length, drilled in (
                ("Bracket hanger", layout.sections.girder.height, ()),
                ("Walkway bracket", self._middle + _WIDTH / 2 - root, holes_in(bracket_at, [holes])),
            )
        )
        stations = [Placement((x, 0.0, 0.0)) for x in deck.brackets]
        corners = [bracket_at.point((x, y, 0.0)) for x, y, _ in outline_of(beam).vertices]
        flange = layout.sections.girder.flange
        on_flanges = [
            tuple((x, self._girder_edge, z) for x in (-beam.width / 2, beam.width / 2))
            for z in (layout.clear_height + flange, layout.girder_top - flange)
        ]
        welds = (
            Weld(
                joins=(bracket.name, hanger.name),
                seams=tuple(seams_in(stations, (*corners, corners[0]))),
                size=4,
                all_round=True,
            ),
            Weld(joins=(hanger.name, "Girder"), seams=tuple(seams_in(stations, *on_flanges)), size=5),
        )
        pieces = (
            Instance(part, x @ at)
            for x in stations
            for part, at in ((hanger, hanger_at), (bracket, bracket_at))
        )
        return Fittings(tuple(pieces), welds)

    def checks(self, walkway_mass: float, ladder_mass: float) -> list[Check]:
        deck, steps = self.walkway, self.ladder
        pitch = deck.brackets[1] - deck.brackets[0]
        floor = _FLOOR_LOAD * _WIDTH * pitch + GRAVITY * walkway_mass * pitch / (deck.end - deck.start)
        on_post = _RAIL_LOAD * railing.LARGEST_POST_PITCH * railing.HEIGHT
        on_arm = GRAVITY * ladder_mass / len(steps.levels) + _PERSON
        beams = (
            (
                "walkway.bracket",
                "Walkway bracket",
                floor * (self._middle - self._girder_edge) + on_post,
                _BRACKET,
            ),
            (
                "walkway.stringer",
                "Walkway stringer",
                _PERSON * pitch / 4 + floor * pitch / 16,
                walkway.STRINGER,
            ),
            ("railing.post", "Railing post", on_post, railing.TUBE),
            ("ladder.rung", "Ladder rung", _PERSON * ladder.WIDTH / 4, ladder.RUNG),
            ("ladder.arm", "Ladder arm", on_arm * (steps.reach**2 + steps.stand_off**2) ** 0.5, ladder.ARM),
        )
        cases = [(id, title, moment, section(name).Wy) for id, title, moment, name in beams]
        cases.append(
            ("walkway.tread", "Tread plate", _FLOOR_LOAD * _WIDTH**2 / 8, strip_modulus(1, walkway.TREAD))
        )
        return [
            bending_check(
                id,
                title,
                moment=moment,
                modulus=modulus,
                allowed=self.layout.steel.yield_strength / _SAFETY,
                method=f"Beam, Re / {_SAFETY:g}; leaves out deflection and welds. "
                "2 kN/m², 1.5 kN for a person and 300 N/m on the rail",
            )
            for id, title, moment, modulus in cases
        ]
