"""Sorts the solids into the moving bodies by how they move, and measures each body."""

import math
from collections import defaultdict

from machwright.machines.post_driver.loads import BODIES, Body, Skeleton
from machwright.machines.post_driver.requirements import Requirements
from machwright.model.assembly import Assembly, Leaf
from machwright.model.mass import mass_of_leaves
from machwright.model.placement import Placement, X, Y, Z, add
from machwright.sizing.machine import Masses

HAMMER = "Hydraulic hammer"
_STEP = 5.0


def weigh_bodies(assembly: Assembly, skeleton: Skeleton) -> Masses:
    """A cylinder that swings counts at rest, with the body that holds its barrel."""
    mast = skeleton.mast_frame()
    # The move that each coordinate gives to all that it carries; the first that fits names the body.
    moves = {
        "arm": ("reach", Placement((_STEP, 0.0, 0.0))),
        "head": ("lift", Placement((0.0, 0.0, _STEP))),
        "mast": ("tilt", skeleton.mast_frame(_STEP) @ mast.inverse()),
        "turret": ("slew", Placement.turned(_STEP)),
    }
    posed = {body: assembly.leaves({coordinate: _STEP}) for body, (coordinate, _) in moves.items()}
    members: defaultdict[str, list[Leaf]] = defaultdict(list)
    for index, leaf in enumerate(assembly.leaves()):
        following = (
            body
            for body, (_, move) in moves.items()
            if _same(move @ leaf.placement, posed[body][index].placement)
        )
        members["hammer" if leaf.part.name == HAMMER else next(following, "frame")].append(leaf)

    masses: dict[str, float] = {}
    for name in BODIES:
        measured = mass_of_leaves(members[name])
        if name not in ("turret", "frame"):
            measured = measured.placed(mast.inverse())
        (xx, _, xz), _, (_, _, zz) = measured.inertia
        masses |= Body(measured.mass, measured.centre, (xx / 1e6, zz / 1e6, xz / 1e6)).as_masses(name)
    return masses


def estimated_bodies(duty: Requirements, hinge_height: float) -> dict[str, Body]:
    """For the first round, before there are solids."""
    tool, size = (420.0, 0.0, duty.lowest_tool - hinge_height), math.sqrt(duty.hammer_mass / 50)
    return {
        "hammer": Body(duty.hammer_mass, add(tool, (0, 0, 350))),
        "arm": Body(12 * size, add(tool, (-400, 0, 600))),
        "head": Body(28 * size, (0.0, 0.0, tool[2])),
        "mast": Body(35 * size, (30.0, 0.0, tool[2] / 2)),
        "turret": Body(18 * size, (150.0, 0.0, hinge_height)),
        "frame": Body(45 * size, (-120.0, 0.0, hinge_height)),
    }


def _same(first: Placement, second: Placement) -> bool:
    return all(math.dist(first.point(axis), second.point(axis)) < 1e-6 for axis in (X, Y, Z))
