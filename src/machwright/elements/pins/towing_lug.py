"""A towing lug on its doubler."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import Check, CrossSection, Life, Load, SectionChecks, worst_checks
from machwright.calc.lugs import bearing_check, eye_check, tear_out_check
from machwright.calc.weld_groups import all_round, weld_checks
from machwright.elements.pins.joint import SAFETY
from machwright.elements.pins.mount import ALONG_PIN, Mount, repeated, weld_fully
from machwright.elements.pins.ports import Bore
from machwright.elements.stock import PlateMaker, colours
from machwright.elements.welds import WELD_ROOM, Welded, fillet_throat
from machwright.model import ORIGIN, Holes, Placed, Placement, Profile, Work, Y, Z, roles
from machwright.sizing import Chooser
from machwright.standards.materials import material, yield_at

STEEL = "S355J2"
# The face that it is welded on may be of the weakest steel.
_FACE_STEEL = "S235JR"
# The pull may lean so far from the face's normal, in the lug's plane, in degrees.
_LEAN = 60
# Hole, rim, thickness and doubler, in mm.
_SIZES = (
    (22, 14, 10, 10),
    (26, 22, 12, 12),
    (32, 34, 15, 15),
    (38, 46, 20, 15),
    (50, 60, 25, 20),
    (62, 74, 30, 20),
    (74, 90, 40, 25),
)


@dataclass(frozen=True)
class TowingLug(Mount[Bore]):
    """A lug with a `hole` for a shackle, on a `doubler` plate, in mm. It stands in XZ, as a `Lug` does."""

    hole: float
    rim: float
    thickness: float
    doubler: float

    @property
    def root(self) -> float:
        """The length of the lug's foot."""
        return self.hole + 2 * self.rim

    @property
    def eye(self) -> float:
        """From the doubler to the hole's centre."""
        return self.root / 2 + WELD_ROOM

    @property
    def standoff(self) -> float:
        return self.eye + self.doubler

    @property
    def footprint(self) -> tuple[float, float]:
        """The doubler's size across the lug, and along it."""
        return self.thickness + 4 * WELD_ROOM, self.root + 2 * WELD_ROOM

    @property
    def throat(self) -> float:
        return fillet_throat(self.thickness, self.doubler)

    def weld_up(self, work: Work, host: Placed, frame: Placement) -> None:
        plate, half, thickness = PlateMaker(material(STEEL), colours.PAINT), self.root / 2, self.thickness
        pad = plate("Lug doubler", Profile.rectangle(*self.footprint), self.doubler)
        doubler = work.add("doubler", pad, frame @ Placement.at((0.0, 0.0, -self.standoff), x=Y))
        outline = Profile(((0, -half, 0), (self.eye, -half, 1), (self.eye, half, 0), (0, half, 0)))
        hole = Holes(
            entries=((self.eye, 0.0, 0.0),), direction=Z, diameter=self.hole, depth=thickness, through=True
        )
        upright = frame @ Placement.at((0.0, -thickness / 2, -self.eye), z=Y, x=Z)
        lug = work.add("lug", plate("Towing lug", outline, thickness, hole), upright)
        edges = [(line.start, line.end) for line in all_round(*self.footprint, self.throat)]
        weld_fully(work, Welded(doubler, host, self.throat, side="all round"), doubler.frame, *edges)
        Welded(lug, doubler, self.throat, side="all round").make(work)

    def port(self, role: str, frame: Placement) -> Bore:
        return Bore(frame @ ALONG_PIN, roles.path(role, "lug"), role, self.thickness, self.hole)

    def lug_checks(self, id: str, title: str, *loads: Load, life: Life | None = None) -> list[Check]:
        names = (id, title), (f"{id}_doubler", f"{title}'s doubler")
        return worst_checks(
            check for load in loads for check in self._checks(*names, repeated(load, life), life)
        )

    def pull_checks(self, pull: float) -> list[Check]:
        """Under a pull in N that may lean in the lug's plane."""
        load = Load((pull * math.sin(math.radians(_LEAN)), 0.0, pull * math.cos(math.radians(_LEAN))))
        return list(self._checks(("towing_lug", "Towing lug"), ("lug_doubler", "Lug doubler"), load, None))

    def _checks(
        self, lug: tuple[str, str], pad: tuple[str, str], load: Load, life: Life | None
    ) -> Iterator[Check]:
        steel, t, (width, length) = material(STEEL), self.thickness, self.footprint
        pull, strength = max(math.hypot(*end.force) for end in load.extremes), yield_at(steel, t)
        yield eye_check(
            *lug, force=pull, rim=self.rim, diameter=self.hole, thickness=t, allowed=strength / SAFETY
        )
        yield bearing_check(*lug, force=pull, diameter=self.hole, thickness=t, allowed=strength / SAFETY)
        yield tear_out_check(
            *lug, force=pull, edge=self.rim, thickness=t, yield_strength=strength, safety=SAFETY
        )
        for names, lines, height, weaker in (
            (lug, all_round(self.root, t, self.throat), self.eye, steel),
            (pad, all_round(length, width, self.throat), self.standoff, material(_FACE_STEEL)),
        ):
            yield from weld_checks(
                *names, lines, weaker, replace(load.about(ORIGIN), at=(0, 0, height)), life=life
            )
        model = "A strip between its welds, under a straight pull"
        strip = CrossSection.strip(length, self.doubler)
        yield SectionChecks(*pad, strip, steel, model, leaves_out="fatigue").bending(pull * (width - t) / 4)


def size_towing_lug(choose: Chooser, pull: float, width: float, height: float) -> TowingLug:
    """For a pull in N, on a face of this width and height in mm. The lug stands along the height."""
    lugs = [TowingLug(*size) for size in _SIZES]
    room = (width - 2 * WELD_ROOM, height - 2 * WELD_ROOM)
    fitting = [lug for lug in lugs if lug.footprint[0] <= room[0] and lug.footprint[1] <= room[1]]
    return choose.first("towing lug", fitting, lambda lug: lug.pull_checks(pull), size=lambda lug: lug.hole)
