"""Sorts the solids into the moving bodies by how they move, and measures each body."""

import math

from machwright.calc.vectors import add
from machwright.machines.post_driver.loads import Body, Skeleton
from machwright.machines.post_driver.spec import Requirements
from machwright.model import Assembly, Placement, X, Y, Z
from machwright.model.assembly import Leaf
from machwright.model.mass import mass_of_leaves
from machwright.sizing import Masses

# Each body without those that it carries, from the tool to the tractor.
_BODIES = ("hammer", "arm", "head", "mast", "turret", "frame")
_KEYS = ("mass_kg", "x_mm", "y_mm", "z_mm", "inertia_x_kg_m2", "inertia_z_kg_m2", "inertia_xz_kg_m2")
_STEP = 5.0


def weigh_bodies(assembly: Assembly, skeleton: Skeleton) -> Masses:
    """A cylinder that swings counts at rest, with the body that holds its barrel."""
    mast = skeleton.mast_frame()
    # The move that each coordinate gives to all that it carries; the first that fits names the body.
    moves = {
        "arm": (assembly.leaves({"reach": _STEP}), Placement((_STEP, 0.0, 0.0))),
        "head": (assembly.leaves({"lift": _STEP}), Placement((0.0, 0.0, _STEP))),
        "mast": (assembly.leaves({"tilt": _STEP}), skeleton.mast_frame(_STEP) @ mast.inverse()),
        "turret": (assembly.leaves({"slew": _STEP}), Placement.turned(_STEP)),
    }
    members: dict[str, list[Leaf]] = {name: [] for name in _BODIES}
    for index, leaf in enumerate(assembly.leaves()):
        following = (name for name, (posed, move) in moves.items() if _is_moved(leaf, move, posed[index]))
        members["hammer" if leaf.role.endswith("/hammer") else next(following, "frame")].append(leaf)

    masses: dict[str, float] = {}
    for name, leaves in members.items():
        body = mass_of_leaves(leaves).placed(Placement() if name in ("turret", "frame") else mast.inverse())
        (xx, _, xz), _, (_, _, zz) = body.inertia
        values = (body.mass, *body.centre, xx / 1e6, zz / 1e6, xz / 1e6)
        masses |= {f"{name}_{key}": round(value, 6) + 0.0 for key, value in zip(_KEYS, values, strict=True)}
    return masses


def bodies_of(masses: Masses) -> dict[str, Body]:
    rows = {name: [masses[f"{name}_{key}"] for key in _KEYS] for name in _BODIES}
    return {name: Body(mass, (x, y, z), (xx, zz, xz)) for name, (mass, x, y, z, xx, zz, xz) in rows.items()}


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


def _is_moved(leaf: Leaf, move: Placement, posed: Leaf) -> bool:
    moved = move @ leaf.placement
    return all(math.dist(moved.point(axis), posed.placement.point(axis)) < 1e-6 for axis in (X, Y, Z))
