"""The whole gantry as one space frame, with its weights, the hooks' load, sway and towing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import GRAVITY, Load
from machwright.calc.frame_analysis import (
    Combination,
    Link,
    LoadCase,
    PlacedFrame,
    PointLoad,
    Solution,
    Structure,
    Support,
    Weight,
    analyse,
)
from machwright.elements.frames import placed
from machwright.elements.hoists import foot_forces
from machwright.machines.gantry_crane.duty import AT_REST, LIFT, Duty, Lump
from machwright.machines.gantry_crane.frames import Frames, frames_of
from machwright.machines.gantry_crane.layout import CORNERS, PORTALS, ROWS, SIDES, Corner, Layout
from machwright.model import Placement, Port, Vector, X, Y, Z, opposite
from machwright.model.placement import scale

_DOWN = opposite(Z)
# The lugs and nothing else are held to a jerk of the tow bar, over g.
_JERK = 0.11


@dataclass(frozen=True)
class LoadedGantry:
    """The gantry's `structure` under its duty, and what its wheels, lugs and joints then take."""

    layout: Layout
    duty: Duty
    structure: Structure

    @classmethod
    def of(cls, layout: Layout, duty: Duty, frames: Frames | None = None) -> "LoadedGantry":
        return cls(layout, duty, _structure(layout, frames or frames_of(layout), duty))

    @cached_property
    def solution(self) -> Solution:
        return analyse(self.structure)

    def on_rockers(self, *cases: str) -> list[Vector]:
        """The floor's force on each, in these cases or else in every combination."""
        return [load.force for name in _rockers(self.layout) for load in self._reactions(name, cases)]

    @property
    def on_rocker(self) -> tuple[Load, Load]:
        """The largest forces on any rocker, as if at once, and what each lift alone puts on one."""
        forces, lifts = self.on_rockers(), self.on_rockers(*self.duty.named(LIFT))
        peak = Load((max(abs(x) for x, _, _ in forces), 0.0, max(z for _, _, z in forces)))
        return peak, Load((0.0, 0.0, max(z for _, _, z in lifts))).pulsating()

    @property
    def towing(self) -> float:
        """On each of the two lugs, in N."""
        return max(abs(load.force[1]) for side in SIDES for load in self._reactions(f"{side} lug", ()))

    @property
    def lug_pull(self) -> float:
        return max(self.towing, _JERK * GRAVITY * self.duty.moved / 2)

    def on_joints(self, id: str, *cases: str) -> list[Load]:
        """What each of these joints passes to its leg, in its bolts' axes. Cases are as in `on_rockers`."""
        joints = ((link, Port(seat)) for kind, link, seat in _joints(self.layout) if kind == id)
        return [seat.takes(load) for link, seat in joints for load in self._reactions(link.name, cases)]

    @cached_property
    def on_top_plates(self) -> list[Load]:
        """From a leg's end: in every combination, and what comes and goes with each lift."""
        lifts = (load.pulsating() for load in self.on_joints("bridge_joint", *self.duty.named(LIFT)))
        top = (0.0, 0.0, self.layout.top_plate)
        return [replace(load, at=top) for load in (*self.on_joints("bridge_joint"), *lifts)]

    def repeated(self, loads: Sequence[Load]) -> list[Load]:
        """With each lift, a bolt's pull is taken to rise from nothing to its largest."""
        return [load.pulsating(self.duty.hoist.life.cycles) for load in loads]

    def _reactions(self, name: str, cases: Sequence[str]) -> list[Load]:
        solution = self.solution
        found = ((case, solution.reaction(name, case)) for case in cases or solution.combinations)
        return [Load(one.force, one.moment, case=case) for case, one in found]


def _structure(layout: Layout, frames: Frames, duty: Duty) -> Structure:
    """The wheels hold the gantry up and across the track. Along it, the front towing lugs do."""
    supports = [Support(name, at, "x z", on) for name, (at, on) in _rockers(layout).items()]
    for corner in (Corner("front", side) for side in SIDES):
        lug = layout.corner(corner).point((0.0, layout.foot_reach, layout.pin_height))
        supports.append(Support(f"{corner.side} lug", lug, "y", f"{corner.side_frame}/foot beam"))
    # The foot of every stress range.
    cases = [LoadCase("no load", (Weight((0.0, 0.0, 0.0)),))]
    combinations = []
    for station, hooks in duty.stations.items():
        loading = _Loading(layout, duty, hooks)
        cases += [LoadCase(name + station, loads) for name, loads in loading.cases().items()]
        combinations += [
            Combination(name + station, tuple((case + station, factor) for case, factor in factors.items()))
            for name, factors in _combinations(duty).items()
        ]
    return Structure(
        frames=tuple(_placed_frames(layout, frames, duty)),
        supports=tuple(supports),
        cases=tuple(cases),
        combinations=tuple(combinations),
        links=tuple(link for _, link, _ in _joints(layout)),
        # Square frames: the bracing of each line governs, and 32 eigenproblems a trial would be slow.
        coupled_modes=False,
    )


def _combinations(duty: Duty) -> dict[str, dict[str, float]]:
    """The crane does not hoist while it is towed."""
    at_rest = {"own weight": 1.0, LIFT: 1 / duty.hoist.dynamic_factor}
    hoisting = {"own weight": 1.0, LIFT: 1.0}
    return {
        AT_REST: at_rest,
        "hoisting": hoisting,
        "sway to the right": hoisting | {"sway": 1.0},
        "sway to the left": hoisting | {"sway": -1.0},
        "sway forwards": hoisting | {"sway along": -1.0},
        "sway backwards": hoisting | {"sway along": 1.0},
        "pulled": at_rest | {"towing": 1.0},
        "pushed": at_rest | {"towing": -1.0},
    }


def _placed_frames(layout: Layout, frames: Frames, duty: Duty) -> Iterator[PlacedFrame]:
    """Each is named by its role path."""
    for portal in PORTALS:
        yield placed(f"{portal} portal/bridge", frames.bridge, layout.portal(portal), duty.weights.bridge)
    for corner in CORNERS:
        yield placed(corner.side_frame, frames.side, layout.corner(corner), duty.weights.side_frame)
    for side in SIDES:
        yield placed(f"{side} link", frames.link, layout.side(side), duty.weights.link)


def _rockers(layout: Layout) -> dict[str, tuple[Vector, str]]:
    """Where each rocker meets the floor, and the foot beam that it carries."""
    return {
        f"{corner.portal} {corner.side} {row} rocker": (
            (layout.corner(corner) @ layout.on_leg(row, 0.0)).origin,
            f"{corner.side_frame}/foot beam",
        )
        for corner in CORNERS
        for row in ROWS
    }


def _joints(layout: Layout) -> Iterator[tuple[str, Link, Placement]]:
    """Each bolted joint's id, its link from the leg to what lies under the heads, and its frame."""
    for corner in CORNERS:
        seats = [
            ("bridge_joint", row, f"{corner.bridge}/{row} girder", layout.on_leg(row, layout.clear_height))
            for row in ROWS
        ]
        for id, member, drop in (
            ("link_joint", "beam", 0.0),
            ("brace_joint", f"{corner.portal} brace", layout.brace_bolts),
        ):
            seats.append((id, "inner", f"{corner.link}/{member}", layout.link_seat(drop)))
        for id, row, member, seat in seats:
            leg, at = f"{corner.side_frame}/{row} leg", layout.corner(corner) @ seat
            yield id, Link(f"{id} on {leg}", at.origin, (leg, member)), at


@dataclass(frozen=True)
class _Loading:
    """With the left and the right `hooks` of the crane so far from the middle of the span."""

    layout: Layout
    duty: Duty
    hooks: tuple[float, float]

    def cases(self) -> dict[str, tuple[PointLoad | Weight, ...]]:
        """Chocks at every wheel share the sway along the track. Towing is inertia and rolling resistance."""
        duty, ropes, sway = self.duty, self.duty.on_ropes, self.duty.choices.sway
        backwards = scale(Y, duty.choices.towing)
        chocks = self._at_pins(scale(Y, -sway), len(CORNERS) * ropes.mass)
        rolling = self._at_pins(scale(Y, duty.choices.rolling), duty.moved)
        return {
            "own weight": (*self._own(_DOWN),),
            LIFT: (*self._on_hoists(ropes, scale(_DOWN, duty.hoist.dynamic_factor)),),
            "sway": (*self._on_hoists(ropes, scale(X, sway)),),
            "sway along": (*self._on_hoists(ropes, scale(Y, sway)), *chocks),
            "towing": (*self._own(backwards), *self._on_hoists(ropes, backwards), *rolling),
        }

    def _own(self, way: Vector) -> Iterator[PointLoad | Weight]:
        """Of the crane's own masses, at an acceleration over g."""
        layout, weights = self.layout, self.duty.weights
        yield Weight(way)
        yield from self._on_hoists(weights.hoist, way)
        for corner in (Corner(portal, "right") for portal in PORTALS):
            at, (x, y, z) = layout.portal(corner.portal), weights.walkway.centre
            # Spread along the girder, as its brackets spread it.
            quarter = scale(way, GRAVITY * weights.walkway.mass / 4)
            for share in (-3 / 8, -1 / 8, 1 / 8, 3 / 8):
                point = at.point((x + share * layout.span, y, z))
                yield PointLoad(point, quarter, on=f"{corner.bridge}/outer girder")
            ladder = scale(way, GRAVITY * weights.ladder.mass)
            yield PointLoad(at.point(weights.ladder.centre), ladder, on=f"{corner.side_frame}/outer leg")
        yield from self._at_pins(way, len(CORNERS) * len(ROWS) * weights.rocker)

    def _on_hoists(self, lump: Lump, way: Vector) -> Iterator[PointLoad]:
        feet = self.duty.hoist.outline.feet
        for corner in CORNERS:
            hook = self.hooks[corner.link == "right link"]
            at = self.layout.portal(corner.portal) @ self.layout.hoist_seat(corner.side, hook)
            force = at.inverse().direction(scale(way, GRAVITY * lump.mass))
            for foot, share in zip(feet, foot_forces(feet, force, lump.centre), strict=True):
                yield PointLoad(at.point((*foot, 0.0)), at.direction(share), on=corner.bridge)

    def _at_pins(self, way: Vector, mass: float) -> list[PointLoad]:
        """Shared by all the rockers. Each turns on its pin, so it passes on no moment."""
        rockers = _rockers(self.layout).values()
        force = scale(way, GRAVITY * mass / len(rockers))
        return [PointLoad((x, y, self.layout.pin_height), force, on=on) for (x, y, _), on in rockers]
