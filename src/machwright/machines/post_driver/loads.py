"""The loads in any pose, from the mass and the centre of each moving body."""

import math
from dataclasses import dataclass
from itertools import product

from machwright.calc.constants import GRAVITY
from machwright.calc.linkage import Crank
from machwright.calc.weld_fatigue import Life
from machwright.machines.post_driver.cases import Case, Load
from machwright.machines.post_driver.requirements import Requirements
from machwright.model.motion import Coordinate, Joint, Pose
from machwright.model.placement import ORIGIN, Placement, Vector, Y, Z, add, opposite, scale
from machwright.sizing.machine import Masses

# Each body without those that it carries, from the tool to the tractor.
BODIES = ("hammer", "arm", "head", "mast", "turret", "frame")
TILT_JOINT = Joint("revolute", "tilt", axis=Y)


def upright(point: tuple[float, float]) -> Vector:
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

    _KEYS = ("mass_kg", "x_mm", "y_mm", "z_mm", "inertia_x_kg_m2", "inertia_z_kg_m2", "inertia_xz_kg_m2")

    def as_masses(self, name: str) -> dict[str, float]:
        values = (self.mass, *self.centre, *self.spread)
        return {f"{name}_{key}": round(value, 6) + 0.0 for key, value in zip(self._KEYS, values, strict=True)}

    @classmethod
    def from_masses(cls, name: str, masses: Masses) -> "Body":
        mass, x, y, z, about_x, about_z, between = (masses[f"{name}_{key}"] for key in cls._KEYS)
        return cls(mass, (x, y, z), (about_x, about_z, between))

    def inertia_about_upright(self, centre: Vector, up: Vector) -> float:
        """About the Z axis, in kg·m², once it has moved to `centre` and sees that axis as `up`."""
        about_x, about_z, between = self.spread
        own = about_x * up[0] ** 2 + about_z * up[2] ** 2 + 2 * between * up[0] * up[2]
        return own + self.mass * (centre[0] ** 2 + centre[1] ** 2) / 1e6


def bodies_of(masses: Masses) -> dict[str, Body]:
    return {name: Body.from_masses(name, masses) for name in BODIES}


@dataclass(frozen=True)
class Skeleton:
    """`hinge` is in the slew frame, and `tool_tip` at rest in the mast frame."""

    hinge: Vector
    # From the hinge to the mast's axis.
    standoff: float
    # About the hinge, in X and Z. Its angle is minus the tilt.
    crank: Crank
    tool_tip: Vector

    def mast_frame(self, tilt: float = 0.0) -> Placement:
        return (
            Placement(self.hinge) @ TILT_JOINT.motion({"tilt": tilt}) @ Placement((self.standoff, 0.0, 0.0))
        )

    def tool_at(self, pose: Pose) -> Vector:
        """In the slew frame."""
        slid = add(self.tool_tip, (pose.get("reach", 0.0), 0.0, pose.get("lift", 0.0)))
        return self.mast_frame(pose.get("tilt", 0.0)).point(slid)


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
        slew, tilt, lift, reach = (pose.get(name, 0.0) for name in ("slew", "tilt", "lift", "reach"))
        skeleton, turret = self.skeleton, self.bodies["turret"]
        frame, press = skeleton.mast_frame(tilt), self.press if pressing else 0.0
        into_mast = frame.inverse().direction
        up, out, raised = into_mast(Z), (reach, 0.0, lift), (0.0, 0.0, lift)

        carried = [Load.at(add(skeleton.tool_tip, out), scale(Z, press))]
        leaning, sideways = Load(), GRAVITY * math.sin(math.radians(self.lean))
        inertia = turret.inertia_about_upright(turret.centre, Z)
        for name, slide in (("hammer", out), ("arm", out), ("head", raised), ("mast", ORIGIN)):
            body = self.bodies[name]
            centre = add(body.centre, slide)
            carried.append(carried[-1] + Load.at(centre, scale(up, -GRAVITY * body.mass)))
            leaning += Load.at(centre, scale(Y, sideways * body.mass))
            inertia += body.inertia_about_upright(frame.point(centre), up)
        _, on_hammer, on_arm, on_head, on_mast = carried

        hinge, crank = (-skeleton.standoff, 0.0, 0.0), skeleton.crank
        push = on_mast.about(hinge)[1] / crank.lever(-tilt)
        if tilt_force is not None:
            on_mast, push = (
                on_mast + Load(moment=scale(Y, (tilt_force - push) * crank.lever(-tilt))),
                tilt_force,
            )
        along = into_mast(upright(crank.direction(-tilt)))
        from_tilt = Load.at(add(hinge, upright(crank.pin)), scale(along, push))
        rest = on_mast + from_tilt
        return Case(
            slew=slew,
            tilt=tilt,
            lift=lift,
            reach=reach,
            press=press,
            on_hammer=on_hammer,
            on_arm=on_arm,
            on_head=on_head,
            on_mast=on_mast,
            from_hinge=Load(opposite(rest.force), opposite(rest.moment)),
            from_tilt=from_tilt,
            leaning=leaning,
            on_tube=on_mast.placed(frame) + Load.at(turret.centre, scale(Z, -GRAVITY * turret.mass)),
            slew_inertia=inertia,
            life=self.life,
        )

    def corner_cases(self, duty: Requirements, slews: tuple[float, ...] = (0.0,)) -> list[Case]:
        """For sizing: the ends of the other ranges, and the mast upright, idle and pressing."""
        poses = product(slews, (duty.tilt, 0, -duty.tilt), (duty.lift_stroke, 0), (duty.reach_stroke, 0))
        return [
            self.case(dict(zip(("slew", "tilt", "lift", "reach"), pose, strict=True)), pressing=pressing)
            for pose in poses
            for pressing in (False, True)
        ]


def tilt_push(case: Case) -> float:
    """The tilt cylinder's force, in N; a pull is negative."""
    force = case.from_tilt.force
    return math.copysign(math.hypot(*force), force[0])
