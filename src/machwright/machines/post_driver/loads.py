"""The loads in any pose, from the mass and the centre of each moving body."""

import math
from dataclasses import dataclass, replace
from itertools import product

from machwright.calc import GRAVITY, Life, Load
from machwright.calc.linkage import Crank
from machwright.calc.vectors import add, scale
from machwright.machines.post_driver.spec import Requirements
from machwright.model import ORIGIN, Coordinate, Joint, Placement, Point, Port, Pose, Vector, Y, Z

TILT_JOINT = Joint("revolute", "tilt", axis=Y)
NOTHING = Load(at=ORIGIN)
_POSE = ("slew", "tilt", "lift", "reach")


def upright(point: Point) -> Vector:
    """A point of the tilt linkage's plane, in space."""
    return (point[0], 0.0, point[1])


def coordinates_of(duty: Requirements) -> tuple[Coordinate, ...]:
    return (
        Coordinate("slew", "deg", -duty.slew, duty.slew),
        Coordinate("tilt", "deg", -duty.tilt, duty.tilt),
        Coordinate("lift", "mm", 0, duty.lift_stroke),
        Coordinate("reach", "mm", 0, duty.reach_stroke),
    )


@dataclass(frozen=True)
class Body:
    """At rest: in the mast frame if it tilts, else in the world.

    `spread` is its own inertia in kg·m²: about X, about Z, and the tensor's entry between the two.
    """

    mass: float
    centre: Vector
    spread: Vector = ORIGIN

    def inertia_about_upright(self, centre: Vector, up: Vector) -> float:
        """About the Z axis, in kg·m², once it has moved to `centre` and sees that axis as `up`."""
        about_x, about_z, between = self.spread
        own = about_x * up[0] ** 2 + about_z * up[2] ** 2 + 2 * between * up[0] * up[2]
        return own + self.mass * (centre[0] ** 2 + centre[1] ** 2) / 1e6


@dataclass(frozen=True)
class Skeleton:
    """`hinge` is in the slew frame, and `tool_tip` at rest in the mast frame.

    The slew frame has its origin on the ground under the slew axis, and X along the bracket. The mast frame
    has its origin on the mast's axis at the hinge's height, Z up the mast and X along the reach.
    """

    hinge: Vector
    # From the hinge to the mast's axis.
    standoff: float
    # About the hinge, in X and Z. Its angle is minus the tilt.
    crank: Crank
    tool_tip: Vector = ORIGIN

    def mast_frame(self, tilt: float = 0.0) -> Placement:
        tilted = Placement(self.hinge) @ TILT_JOINT.motion({"tilt": tilt})
        return tilted @ Placement((self.standoff, 0.0, 0.0))

    def tool_at(self) -> Vector:
        """At rest, in the slew frame."""
        return self.mast_frame().point(self.tool_tip)


@dataclass(frozen=True, kw_only=True)
class Case:
    """One pose, idle or pressing.

    Each `on_` load holds the weights and the post's push on a body and on all that the body carries. Loads
    are taken about the origin of their frame.
    """

    slew: float
    tilt: float
    lift: float
    reach: float
    # The post's push on the tool, up the mast; 0 when idle.
    press: float = 0.0
    # The tilt cylinder's force; a pull is negative.
    tilt_push: float = 0.0

    # In the mast frame.
    on_arm: Load = NOTHING
    on_head: Load = NOTHING
    on_mast: Load = NOTHING
    from_tilt: Load = NOTHING
    # What the weight of all that tilts adds sideways, when the tractor leans.
    leaning: Load = NOTHING

    # In the slew frame. The inertia is about the slew axis, in kg·m².
    on_tube: Load = NOTHING
    slew_inertia: float = 0.0
    mast_frame: Port = Port()  # noqa: RUF009 (frozen)

    # In the world: the weight of all that does not slew.
    frame_weight: Load = NOTHING

    # How often its load comes and goes; a rare case has none.
    life: Life | None = None

    @property
    def pose(self) -> Pose:
        return {name: getattr(self, name) for name in _POSE}

    @property
    def name(self) -> str:
        pose = f"slew {self.slew:.4g}°, tilt {self.tilt:.4g}°, lift {self.lift:.4g}, reach {self.reach:.4g}"
        return f"{pose}, pressing" if self.press else pose

    @property
    def down(self) -> Vector:
        """In the mast frame."""
        return (math.sin(math.radians(self.tilt)), 0.0, -math.cos(math.radians(self.tilt)))

    @property
    def on_hinge(self) -> Load:
        """What the mast puts on the hinge pin on level ground, in the mast frame."""
        return self.on_mast + self.from_tilt

    @property
    def slewed(self) -> Load:
        """`on_tube`, in the world."""
        return Port(Placement.turned(self.slew)).gives(self.on_tube)

    def twisted(self, torque: float) -> "Case":
        """The slew stalls with this torque, in N·mm, and a couple on the mast holds it."""
        couple = Load(moment=scale(self.down, -torque), at=ORIGIN)
        return replace(self, leaning=self.leaning + couple, life=None)


@dataclass(frozen=True)
class Statics:
    """The machine on level ground. `press` is the post's push on the tool while it is driven."""

    skeleton: Skeleton
    bodies: dict[str, Body]
    press: float
    # Sideways, in degrees.
    lean: float = 0.0
    life: Life | None = None

    @property
    def mass(self) -> float:
        return sum(body.mass for body in self.bodies.values())

    @property
    def head_weight(self) -> float:
        """Of all that the lift cylinder carries."""
        return GRAVITY * sum(self.bodies[name].mass for name in ("hammer", "arm", "head"))

    def case(self, pose: Pose, *, pressing: bool = False, tilt_force: float | None = None) -> Case:
        """With a `tilt_force`, that cylinder stalls: a couple on the mast holds what the weights do not."""
        slew, tilt, lift, reach = (pose.get(name, 0.0) for name in _POSE)
        skeleton, turret = self.skeleton, self.bodies["turret"]
        frame, press = skeleton.mast_frame(tilt), self.press if pressing else 0.0
        into_mast = frame.inverse().direction
        up, out, raised = into_mast(Z), (reach, 0.0, lift), (0.0, 0.0, lift)

        carried = [Load(scale(Z, press), at=add(skeleton.tool_tip, out)).about(ORIGIN)]
        leaning, sideways = NOTHING, GRAVITY * math.sin(math.radians(self.lean))
        inertia = turret.inertia_about_upright(turret.centre, Z)
        for name, slid in (("hammer", out), ("arm", out), ("head", raised), ("mast", ORIGIN)):
            body = self.bodies[name]
            centre = add(body.centre, slid)
            carried.append(carried[-1] + Load(scale(up, -GRAVITY * body.mass), at=centre))
            leaning += Load(scale(Y, sideways * body.mass), at=centre)
            inertia += body.inertia_about_upright(frame.point(centre), up)
        *_, on_arm, on_head, on_mast = carried

        hinge, crank, lever = (-skeleton.standoff, 0.0, 0.0), skeleton.crank, skeleton.crank.lever(-tilt)
        push = on_mast.about(hinge).moment[1] / lever
        if tilt_force is not None:
            on_mast += Load(moment=scale(Y, (tilt_force - push) * lever), at=ORIGIN)
            push = tilt_force
        along = into_mast(upright(crank.direction(-tilt)))
        return Case(
            slew=slew,
            tilt=tilt,
            lift=lift,
            reach=reach,
            press=press,
            tilt_push=push,
            on_arm=on_arm,
            on_head=on_head,
            on_mast=on_mast,
            from_tilt=Load(scale(along, push), at=add(hinge, upright(crank.pin))).about(ORIGIN),
            leaning=leaning,
            on_tube=(Port(frame).gives(on_mast) + Load.weight(turret.mass, at=turret.centre)).about(ORIGIN),
            slew_inertia=inertia,
            mast_frame=Port(frame),
            frame_weight=Load.weight(self.bodies["frame"].mass, at=self.bodies["frame"].centre),
            life=self.life,
        )

    def corner_cases(self, duty: Requirements) -> list[Case]:
        """For sizing: the ends of all ranges but the slew's, and the mast upright, idle and pressing."""
        poses = product((0.0,), (duty.tilt, 0, -duty.tilt), (duty.lift_stroke, 0), (duty.reach_stroke, 0))
        named = (dict(zip(_POSE, pose, strict=True)) for pose in poses)
        return [self.case(pose, pressing=pressing) for pose in named for pressing in (False, True)]
