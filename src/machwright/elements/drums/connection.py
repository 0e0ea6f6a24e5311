"""The clamps that hold the ropes' ends on a drum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc import Check, Load
from machwright.elements.bolts import hex_bolt, tapped, washer
from machwright.elements.drums.barrel import Barrel
from machwright.elements.drums.checks import clamp_checks
from machwright.elements.drums.rope_clamp import GRADE
from machwright.model import Connection, Holes, Note, Placed, Placement, Site, Work, X, Y, Z, opposite, polar


@dataclass(frozen=True)
class RopeClamps(Connection):
    """On the `tube` of a `barrel`. Its load is one rope's force."""

    barrel: Barrel
    tube: Placed

    kind = "bolts"

    def make(self, work: Work) -> None:
        barrel, clamp = self.barrel, self.barrel.clamp
        frames = []
        for angle, stations in barrel.clamp_places:
            work.cut(self.tube, self._holes(angle, stations))
            root, outwards = polar(barrel.root_diameter / 2, angle), (*polar(1, angle), 0.0)
            frames += [self.tube.frame @ Placement.at((*root, z), z=outwards, x=Z) for z in stations]
        lying = Placement((0.0, clamp.length / 2, clamp.underside), X, Z, opposite(Y))
        for role, part, seat in (
            ("plate", clamp.plate, lying),
            ("washer", washer(clamp.thread.diameter), Placement.along_z(clamp.top)),
            ("bolt", hex_bolt(clamp.thread, clamp.bolt_length, GRADE), Placement.along_z(clamp.head_seat)),
        ):
            for own, frame in zip(
                work.add_each(role, part, (at @ seat for at in frames)), frames, strict=True
            ):
                work.hold(own, self.tube, frame, means="friction")
        work.tighten(clamp.torque, f"rope clamps {clamp.tightening}")
        steps = (
            "Each rope passes twice under its clamps, and skips the groove that takes their bolts.",
            "Tighten the rope clamps again after the first lifts.",
        )
        work.instruct(*steps)
        work.show(*(Note(text=step) for step in steps))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        return clamp_checks(
            self.barrel, max(math.hypot(*end.force) for load in loads for end in load.extremes)
        )

    def _holes(self, angle: float, stations: Sequence[float]) -> Holes:
        barrel, thread = self.barrel, self.barrel.clamp.thread
        holes = Holes(
            entries=tuple((*polar(barrel.diameter / 2, angle), z) for z in stations),
            direction=opposite((*polar(1, angle), 0.0)),
            diameter=thread.diameter,
            # Off its middle, a hole meets the curved bore later.
            depth=math.ceil(barrel.wall + thread.diameter**2 / (4 * barrel.bore) + 1),
            through=True,
            after_welding=True,
        )
        return tapped(holes, thread)
