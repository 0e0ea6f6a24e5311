"""Assemblies: trees of placed parts, with the joints that move them."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq

from machwright.model import roles
from machwright.model.features import Feature
from machwright.model.joined import Joined
from machwright.model.motion import Body, Coordinate, Link, Mechanism, Path
from machwright.model.motion import Joint as Joint
from machwright.model.motion import Pose as Pose
from machwright.model.part import Part, solid_of
from machwright.model.placement import Placement, Vector
from machwright.model.ports import Port
from machwright.standards.catalogues import catalogue_in_use


def location_of(placement: Placement) -> cq.Location:
    return cq.Location(cq.Plane(origin=placement.origin, xDir=placement.x, normal=placement.z))


@dataclass(frozen=True)
class Instance:
    """`role` says what it is for in its assembly. Without one, its item's name stands in.

    It is part of the same body as the earlier instance at the role path `moves_with`, if it names one.
    """

    item: "Part | Assembly"
    placement: Placement = Placement()  # noqa: RUF009 (frozen)
    joint: Joint | Link | None = None
    role: str = ""
    moves_with: str = ""


def within(frame: Placement, instances: Iterable[Instance]) -> list[Instance]:
    """Instances that are given in `frame`, as its parent sees them."""
    return [replace(instance, placement=frame @ instance.placement) for instance in instances]


@dataclass(frozen=True)
class Leaf:
    """One solid of an assembly, in the assembly's frame.

    `path` is unique: ("Exciter", "Eccentric shaft assembly #2", "Eccentric #1"). Leaves with the same
    `body`, the path of the nearest jointed instance above them, never move against each other.
    A flexible part is a body of its own, and `part` is then its shape in the pose.
    """

    part: Part
    placement: Placement
    path: tuple[str, ...]
    body: tuple[str, ...]
    role: str = ""

    @property
    def label(self) -> str:
        return " / ".join(self.path)


@dataclass(frozen=True)
class Node:
    """An instance anywhere in a tree: its `frame` at rest in the top assembly, and the body it moves with."""

    instance: Instance
    frame: Placement
    path: Path
    body: Path
    role: str


@dataclass(frozen=True)
class Assembly:
    """Placed parts and sub-assemblies, Z up. A weldment's pieces are its children, its welds its features.

    `coordinates` are the ways in which it moves, with their limits. A `Group` makes one whose
    children have roles and `connections`, and which has `offered` ports.
    """

    name: str
    children: tuple[Instance, ...]
    features: tuple[Feature, ...] = ()
    welded: bool = False
    coordinates: tuple[Coordinate, ...] = ()
    connections: tuple[Joined, ...] = ()
    offered: tuple[Port, ...] = ()

    def __post_init__(self) -> None:
        # For `to_cadquery`, which a script calls after the build. It is no part of the value.
        vars(self)["_catalogue"] = catalogue_in_use()

    @cached_property
    def child_names(self) -> tuple[str, ...]:
        """A unique name for each child: its item's name, counted where several share it."""
        totals = Counter(child.item.name for child in self.children)
        seen: Counter[str] = Counter()
        names = []
        for child in self.children:
            name = child.item.name
            seen[name] += 1
            names.append(f"{name} #{seen[name]}" if totals[name] > 1 else name)
        return tuple(names)

    @cached_property
    def child_roles(self) -> tuple[str, ...]:
        named = zip(self.children, self.child_names, strict=True)
        return tuple(child.role or roles.as_role(name) for child, name in named)

    @property
    def ports(self) -> Mapping[str, Port]:
        return {port.name: port for port in self.offered}

    @cached_property
    def all_connections(self) -> tuple[Joined, ...]:
        """Its own and those of every assembly below it, as it sees them."""
        below = (
            joined.under(node.role, node.frame)
            for node in self.nodes
            if isinstance(node.instance.item, Assembly)
            for joined in node.instance.item.connections
        )
        return (*self.connections, *below)

    def item_at(self, pattern: str) -> "Part | Assembly":
        """The first part or sub-assembly whose role path fits, with all its holes."""
        for node in self.nodes:
            if roles.fits(node.role, pattern):
                return node.instance.item
        raise roles.unknown(self.name, pattern, (node.role for node in self.nodes))

    def leaves_at(self, *patterns: str, pose: Pose | None = None) -> list[Leaf]:
        """Every solid at or below the role paths. A connection's path gives its own small parts."""
        leaves = self.leaves(pose)
        for pattern in patterns:
            if not any(roles.lies_in(leaf.role, pattern) for leaf in leaves):
                raise roles.unknown(self.name, pattern, (node.role for node in self.nodes))
        return [leaf for leaf in leaves if any(roles.lies_in(leaf.role, each) for each in patterns)]

    @cached_property
    def ranges(self) -> dict[str, Coordinate]:
        """Its coordinates and those of the assemblies below it, by name. The highest declaration counts."""
        ranges = {coordinate.name: coordinate for coordinate in self.coordinates}
        for child in self.children:
            if isinstance(child.item, Assembly):
                ranges |= {name: each for name, each in child.item.ranges.items() if name not in ranges}
        return ranges

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """Every instance, depth first."""
        return tuple(self._nodes(Placement(), (), (), ""))

    def _nodes(self, frame: Placement, path: Path, body: Path, role: str) -> Iterator[Node]:
        nodes: list[Node] = []
        for child, name, own in zip(self.children, self.child_names, self.child_roles, strict=True):
            below = (*path, name)
            moving = below if child.joint else body
            if child.moves_with:
                carrier = roles.path(role, child.moves_with)
                moving = next(node.body for node in nodes if node.role == carrier)
            nodes.append(node := Node(child, frame @ child.placement, below, moving, roles.path(role, own)))
            if isinstance(child.item, Assembly):
                nodes += child.item._nodes(node.frame, node.path, node.body, node.role)
        return iter(nodes)

    @cached_property
    def mechanism(self) -> Mechanism:
        holders = {(): (), **{node.path: node.body for node in self.nodes}}
        jointed: list[Body] = []
        linked: dict[Path, Body] = {}
        for node in self.nodes:
            joint, parent = node.instance.joint, holders[node.path[:-1]]
            if isinstance(joint, Link):
                barrel_on = self._named(joint.barrel_on, node.path).body if joint.barrel_on else parent
                rod_on = self._named(joint.rod_on, node.path).body
                linked[node.path] = Body(node.path, node.frame, joint, barrel_on, rod_on)
            elif joint and parent in linked:
                linked[node.path] = Body(node.path, node.frame, joint, parent)
            elif joint:
                jointed.append(Body(node.path, node.frame, joint, parent))
        return Mechanism((*jointed, *linked.values()))

    def _named(self, name: str, near: Path = ()) -> Node:
        """The instance of this name or role in the lowest assembly above `near` that has one.

        A whole role path from that assembly goes before one that only ends so.
        """
        for depth in range(len(near), -1, -1):
            below = [node for node in self.nodes if node.path[:depth] == near[:depth]]
            whole = roles.path(below[0].role if depth else "", name)
            found = [node for node in below if node.role == whole] or [
                node
                for node in below
                if name in (node.path[-1], node.instance.item.name) or f"/{node.role}".endswith(f"/{name}")
            ]
            if len({node.body for node in found}) > 1:
                raise ValueError(f"{self.name}: several moving bodies hold an item named {name!r}")
            if found:
                return found[0]
        raise ValueError(f"{self.name} holds no item named {name!r}")

    def move_of(self, name: str, pose: Pose) -> Placement:
        """Takes a point that moves with the named part or assembly from rest to where it is in `pose`."""
        return self.mechanism.at(pose).moves[self._named(name).body]

    def link_pins(self, name: str, pose: Pose) -> tuple[Vector, Vector]:
        """The pins of the named link: the barrel's, then the rod's."""
        return self.mechanism.at(pose).pins[name]

    def link_length(self, name: str, pose: Pose) -> float:
        return math.dist(*self.link_pins(name, pose))

    def leaves(self, pose: Pose | None = None) -> list[Leaf]:
        """Every solid, depth first. The order is the same in every pose."""
        posture = self.mechanism.at(pose) if pose else None
        leaves = []
        for node in self.nodes:
            if isinstance(part := node.instance.item, Part):
                placement = posture.moves[node.body] @ node.frame if posture else node.frame
                if part.flexible and posture:
                    part = part.posed(posture.poses[node.body])
                body = node.path if part.flexible else node.body
                leaves.append(Leaf(part, placement, node.path, body, node.role))
        return leaves

    def positions(self) -> "Counter[Part | Assembly]":
        """The parts list of this level: each distinct child and its quantity, in order of first use."""
        return Counter(child.item for child in self.children)

    def quantities(self) -> Counter[Part]:
        """Each distinct leaf part and its quantity, in order of first use."""
        return Counter(leaf.part for leaf in self.leaves())

    def assemblies(self) -> "list[Assembly]":
        """This assembly and each distinct one below it, depth first."""
        found = {self: None}
        for item in self.positions():
            if isinstance(item, Assembly):
                found |= dict.fromkeys(item.assemblies())
        return list(found)

    def to_cadquery(self) -> cq.Assembly:
        """The same tree as CadQuery objects, in the rest pose.

        CadQuery wants a child's name to differ from its parent's too, so such a child is counted: "Gear #1".
        """
        tree = cq.Assembly(name=self.name)
        for child, own in zip(self.children, self.child_names, strict=True):
            counted = (f"{own} #{number}" for number in itertools.count(1))
            name = next(each for each in itertools.chain([own], counted) if each not in tree.objects)
            location = location_of(child.placement)
            if isinstance(child.item, Assembly):
                tree.add(child.item.to_cadquery(), name=name, loc=location)
            else:
                with vars(self)["_catalogue"].in_use():
                    solid = solid_of(child.item)
                tree.add(solid, name=name, loc=location, color=cq.Color(*child.item.colour))
        return tree


Item = Part | Assembly
