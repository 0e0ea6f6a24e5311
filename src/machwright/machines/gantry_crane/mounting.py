"""What the gantry needs to know of a hoist, and how a bridge carries two: bolted down, or on rails."""

from dataclasses import dataclass, replace

from machwright.calc.check import Check
from machwright.calc.weld_groups import WeldLoad, all_round, weld_group_check
from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.stock.colours import BRIGHT_STEEL, PAINT
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import seams_in
from machwright.errors import require
from machwright.machines.gantry_crane.layout import ROWS, SIDES, Layout
from machwright.machines.gantry_crane.loads import hoist_placement
from machwright.machines.gantry_crane.requirements import Requirements
from machwright.machines.gantry_crane.weldments import Fittings
from machwright.model.assembly import Assembly, Instance, Joint
from machwright.model.features import Weld
from machwright.model.placement import Placement, X, Y, Z, scale
from machwright.model.profile import Point, Profile
from machwright.standards.sections import Section

TRAVEL = "travel"
# Between what moves and what it passes, in mm.
CLEARANCE = 100.0
# From the middle of the stiffener over a leg to a nut: half the plate, and its weld.
_BESIDE_STIFFENER = 30.0
_STOP_LENGTH, _STOP_THICKNESS, _STOP_THROAT = 150.0, 25.0, 8.0
# A buffer stops a trolley within this, in mm.
_BUFFER_STROKE = 10.0


@dataclass(frozen=True)
class HoistOutline:
    """The origin is above the hook, on the girders' top or, with a `rail`, on the rails' top.

    `feet` are the middles of the feet or the wheels, at y = ±gauge / 2. All of the hoist lies within
    x = `reach_x` and |y| ≤ `reach_y`; a trolley's buffers end at `reach_x`, `buffer_height` above the rail.
    At rest the hook ends `hook_drop` below the origin; block and ropes lie within |x| ≤ `hook_reach`.
    """

    gauge: float
    feet: tuple[Point, ...]
    reach_x: tuple[float, float]
    reach_y: float
    rope_height: float
    hook_drop: float
    hook_reach: float
    # Of a hoist that is bolted down: one joint at each foot, with `nut_side` left to the girder.
    foot_joint: BoltedJoint | None = None
    rail: Section | None = None
    buffer_height: float = 0.0
    travel_speed: float = 0.0  # m/min


def hook_range(needs: Requirements, hoist: HoistOutline, pinned_spacing: float | None) -> tuple[float, float]:
    """From the middle of the span. Fixed hooks hang just beside the load; trolleys run up to the legs."""
    nearest = -hoist.reach_x[0] + (_STOP_LENGTH if hoist.rail else CLEARANCE) / 2
    # The ropes clear the widest leg and rocker, and the feet stand between the legs.
    feet = max(x for x, _ in hoist.feet)
    if joint := hoist.foot_joint:
        feet += max(abs(x) for x, _ in joint.pattern.points) + joint.thread.diameter + _BESIDE_STIFFENER
    furthest = needs.span / 2 - max(hoist.hook_reach + 250 + CLEARANCE, feet)
    if hoist.rail:
        furthest = min(furthest, needs.span / 2 - hoist.reach_x[1])
    beside = needs.load_width / 2 + hoist.hook_reach + CLEARANCE
    far = 5 * ((furthest if hoist.rail else min(furthest, max(beside, nearest) + 5)) // 5)
    far = pinned_spacing / 2 if pinned_spacing else far
    require(
        nearest <= far <= furthest,
        f"two hoists need their hooks at least {2 * nearest:.0f} mm apart, and a span of {needs.span:g} mm "
        f"allows at most {2 * furthest:.0f}"
        + (f"; they are pinned at {2 * far:g}" if pinned_spacing else ""),
    )
    return (nearest if hoist.rail else far), far


@dataclass(frozen=True)
class Mounting:
    """In the portal's axes. At rest the hooks are furthest apart."""

    layout: Layout
    hoist: HoistOutline
    hooks: tuple[float, float]

    @property
    def travel(self) -> float:
        return self.hooks[1] - self.hooks[0]

    @property
    def level(self) -> float:
        """Of the hoists' origin."""
        return self.layout.girder_top + self._rail_height

    @property
    def hook_height(self) -> float:
        """Of a raised hook's lowest point."""
        return self.level - self.hoist.hook_drop

    @property
    def joint(self) -> BoltedJoint | None:
        joint = self.hoist.foot_joint
        return joint and replace(joint, nut_side=self.layout.sections.girder.flange)

    def instances(self, hoist: Assembly) -> list[Instance]:
        if joint := self.joint:
            return [*(Instance(hoist, at) for at in self._places), *joint.fasteners(*self._feet)]
        return [Instance(hoist, at, Joint("sliding", TRAVEL, -1, X)) for at in self._places]

    def on_bridge(self) -> Fittings:
        if joint := self.joint:
            girder = self.layout.sections.girder
            offsets = [abs(y) for _, y in joint.pattern.points]
            seat = joint.thread.diameter
            require(
                min(offsets) - seat >= girder.web / 2 + girder.root_radius
                and max(offsets) + seat <= girder.width / 2,
                f"the hoists' bolts find no room on the flange of a girder {girder.name}",
            )
            rows = {row: [at for at in self._feet if at.origin[1] * sign > 0] for row, sign in ROWS.items()}
            return Fittings(holes={f"{row} girder": [joint.far_holes(*feet)] for row, feet in rows.items()})
        return self._rails()

    def checks(self, trolley_mass: float) -> list[Check]:
        """Of the end stops. The load hangs free, so only the trolley's own mass strikes them."""
        if not self.hoist.rail:
            return []
        # A linear buffer's peak is twice its mean force; two stops share it.
        force = trolley_mass * (self.hoist.travel_speed / 60) ** 2 / (_BUFFER_STROKE / 1000) / 2
        lines = all_round(_STOP_LENGTH, _STOP_THICKNESS, _STOP_THROAT)
        load = WeldLoad((force, 0.0, 0.0), (0.0, 0.0, self.hoist.buffer_height))
        return [weld_group_check("end_stop", "End stop", lines, load, self.layout.steel)]

    @property
    def _rail_height(self) -> float:
        return self.hoist.rail.width if self.hoist.rail else 0.0

    @property
    def _places(self) -> list[Placement]:
        return [
            hoist_placement(self.layout, side, self.hooks[1], self._rail_height) for side in SIDES.values()
        ]

    @property
    def _feet(self) -> list[Placement]:
        return [at @ Placement((*foot, 0.0)) for at in self._places for foot in self.hoist.feet]

    def _rails(self) -> Fittings:
        """A flat bar on each girder, with a stop at each end and one in the middle."""
        layout, bar = self.layout, self.hoist.rail
        assert bar
        stop_at = self.hooks[1] + self.hoist.reach_x[1] + _STOP_LENGTH / 2
        reach = min(stop_at + _STOP_LENGTH / 2 + 15, layout.girder_reach)
        rail = Member(name="Rail", material=layout.steel, colour=BRIGHT_STEEL, section=bar, length=2 * reach)
        height, half = self.hoist.buffer_height + 50, _STOP_LENGTH / 2
        outline = Profile.polygon([(-half, 0), (half, 0), (half, height), (-half, height)], [0, 0, 15, 15])
        stop = PlateMaker(layout.steel, PAINT)("End stop", outline, _STOP_THICKNESS)
        lines = [Placement((0.0, sign * layout.gauge / 2, layout.girder_top)) for sign in ROWS.values()]
        stops = [line @ Placement((x, 0.0, bar.width)) for line in lines for x in (-stop_at, 0.0, stop_at)]
        lying = Placement.at((-reach, 0.0, bar.width / 2), z=X, x=Z)
        standing = Placement.at((0.0, _STOP_THICKNESS / 2, 0.0), z=scale(Y, -1), x=X)
        around = [
            (x * half, y * _STOP_THICKNESS / 2, 0.0)
            for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))
        ]
        along = ((-reach, bar.height / 2, 0.0), (reach, bar.height / 2, 0.0))
        return Fittings(
            (*(Instance(rail, at @ lying) for at in lines), *(Instance(stop, at @ standing) for at in stops)),
            (
                Weld(
                    joins=(rail.name, "Girder"), seams=tuple(seams_in(lines, along)), size=5, both_sides=True
                ),
                Weld(
                    joins=(stop.name, rail.name),
                    seams=tuple(seams_in(stops, tuple(around))),
                    size=_STOP_THROAT,
                    all_round=True,
                ),
            ),
        )
