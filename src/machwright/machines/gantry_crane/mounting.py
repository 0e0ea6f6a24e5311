"""How a bridge carries its two hoists: bolted down, or on rails."""

from dataclasses import dataclass, replace

from machwright.calc import GRAVITY, Check, Load, Unloaded
from machwright.calc.weld_groups import all_round, weld_checks
from machwright.elements.bolts import Bolted, BoltedJoint
from machwright.elements.hoists import HoistOutline
from machwright.elements.stock import Member, PlateMaker, colours
from machwright.elements.welds import Welded
from machwright.elements.wheels import OnRail
from machwright.errors import require
from machwright.machines.gantry_crane.duty import Duty
from machwright.machines.gantry_crane.joints import BESIDE_STIFFENER, FRICTION
from machwright.machines.gantry_crane.layout import ROWS, SIDES, Layout
from machwright.machines.gantry_crane.spec import Requirements
from machwright.model import Assembly, Group, Joint, Placement, Profile, X, Y, Z, about, opposite

TRAVEL = "travel"
# In mm. Between what moves and what it passes.
_CLEARANCE = 100.0
# From a side frame's middle to the edge of the widest leg or rocker.
_BESIDE_LEG = 250.0
_STOP_LENGTH = 150.0
_STOP_THICKNESS = 25.0
_STOP_THROAT = 8.0
_RAIL_THROAT = 5.0
# A buffer stops a trolley within this.
_BUFFER_STROKE = 10.0
_ON_RAIL = Unloaded(
    "the rails, their welds and a wheel's local pressure on the girder's web are not calculated"
)


def hook_range(needs: Requirements, hoist: HoistOutline, spacing: float | None) -> tuple[float, float]:
    """From the middle of the span. Fixed hooks hang just beside the load; trolleys run up to the legs."""
    nearest = -hoist.reach_x[0] + (_STOP_LENGTH if hoist.rail else _CLEARANCE) / 2
    # The ropes clear the legs and the rockers, and the feet stand between the legs.
    feet = max(x for x, _ in hoist.feet)
    if joint := hoist.foot_joint:
        feet += max(abs(x) for x, _ in joint.pattern.points) + joint.thread.diameter + BESIDE_STIFFENER
    furthest = needs.span / 2 - max(hoist.hook_reach + _BESIDE_LEG + _CLEARANCE, feet)
    if hoist.rail:
        furthest = min(furthest, needs.span / 2 - hoist.reach_x[1])
    beside = needs.load_width / 2 + hoist.hook_reach + _CLEARANCE
    far = 5 * ((furthest if hoist.rail else min(furthest, max(beside, nearest) + 5)) // 5)
    far = spacing / 2 if spacing else far
    require(
        nearest <= far <= furthest,
        f"two hoists need their hooks at least {2 * nearest:.0f} mm apart, and a span of {needs.span:g} mm "
        f"allows at most {2 * furthest:.0f}" + (f"; they are fixed at {2 * far:g}" if spacing else ""),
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
    def hook_height(self) -> float:
        """Of a raised hook's lowest point."""
        return self.layout.girder_top + self.hoist.rail_height - self.hoist.hook_drop

    def weld_rails(self, bridge: Group) -> None:
        """For trolleys: a flat bar on each girder, with a stop at each end and one in the middle."""
        if not (bar := self.hoist.rail):
            return
        layout, half = self.layout, _STOP_LENGTH / 2
        stop_at = self.hooks[1] + self.hoist.reach_x[1] + half
        reach, height = min(stop_at + half + 15, layout.girder_reach), self.hoist.buffer_height + 50
        part = Member(
            name="Rail", material=layout.steel, colour=colours.BRIGHT_STEEL, section=bar, length=2 * reach
        )
        outline = Profile.polygon([(-half, 0), (half, 0), (half, height), (-half, height)], [0, 0, 15, 15])
        stop = PlateMaker(layout.steel, colours.PAINT)("End stop", outline, _STOP_THICKNESS)
        lying = Placement.at((-reach, 0.0, bar.width / 2), z=X, x=Z)
        standing = [
            Placement.at((x, _STOP_THICKNESS / 2, bar.width), z=opposite(Y), x=X)
            for x in (-stop_at, 0.0, stop_at)
        ]
        for row in ROWS:
            top = layout.on_leg(row, layout.girder_top)
            rail = bridge.add(f"{row} rail", part, top @ lying)
            bridge.join(
                f"{row} rail welds", Welded(rail, bridge[f"{row} girder"], _RAIL_THROAT, along=X), _ON_RAIL
            )
            stops = bridge.add_each(f"{row} stop", stop, (top @ at for at in standing))
            bridge.join(f"{row} stop welds", Welded(stops, rail, _STOP_THROAT, side="all round"))

    def add_hoists(self, portal: Group, assembly: Assembly) -> None:
        bridge, joint = portal["bridge"], self._joint()
        for side in SIDES:
            at = self.layout.hoist_seat(side, self.hooks[1], self.hoist.rail_height)
            hoist = portal.add(
                f"{side} hoist", assembly, at, joint=None if joint else Joint("sliding", TRAVEL, -1, X)
            )
            feet = [hoist[f"foot {number}"] for number in (1, 2, 3, 4)]
            if joint:
                portal.join(f"{side} hoist bolts", Bolted(feet, bridge, joint))
            else:
                for number, tread in enumerate(feet, start=1):
                    portal.join(f"{side} hoist wheel {number}", OnRail(tread, bridge), _ON_RAIL)

    def checks(self, duty: Duty) -> list[Check]:
        if joint := self._joint():
            # Sway must not shift a foot. The friction of the load's own weight is left out.
            sway = Load((duty.choices.sway * GRAVITY * duty.on_ropes.mass / len(self.hoist.feet), 0.0, 0.0))
            return about(
                "* hoist bolts", joint.checks("hoist_joint", "Hoist on bridge", sway, friction=FRICTION)
            )
        # The load hangs free, so only the trolley's own mass strikes the stops. Two share the blow, and a
        # linear buffer's peak is twice its mean force.
        mass, speed = duty.weights.hoist.mass + duty.weights.hanging, self.hoist.travel_speed / 60
        blow = Load(
            (mass * speed**2 / (_BUFFER_STROKE / 1000) / 2, 0.0, 0.0), at=(0.0, 0.0, self.hoist.buffer_height)
        )
        lines = all_round(_STOP_LENGTH, _STOP_THICKNESS, _STOP_THROAT)
        return about(
            "bridge/* stop welds", weld_checks("end_stop", "End stop", lines, self.layout.steel, blow)
        )

    def _joint(self) -> BoltedJoint | None:
        """Under each foot of a hoist that is bolted down."""
        if not (joint := self.hoist.foot_joint):
            return None
        girder = self.layout.sections.girder
        require(
            self.hoist.stands_on(girder),
            f"the hoists' bolts find no room on the flange of a girder {girder.name}",
        )
        return replace(joint, nut_side=girder.flange)
