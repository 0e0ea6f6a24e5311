"""A part or a sub-assembly where it stands in a group."""

from dataclasses import dataclass, field
from functools import cached_property

from machwright.errors import DescriptionError
from machwright.model import roles
from machwright.model.assembly import Assembly, Item
from machwright.model.part import Part
from machwright.model.placement import Placement, Vector
from machwright.model.ports import Port


def named_for(role: str, port: Port) -> Port | None:
    """An assembly's port "leg top" as the port "top" of its part "leg", if it is on that or its plate."""
    name = port.name.removeprefix(f"{role} ")
    return port.named(name) if name != port.name and " " not in name and port.owner.startswith(role) else None


@dataclass(frozen=True)
class Placed:
    """`placed["top"]` is one of its ports and `placed / "web"` one of its parts, as the group sees them.

    `item` is as it was added: what the group's connections cut into it comes with `Group.assembly`.
    """

    role: str
    item: Item
    frame: Placement
    # Ports that its assembly offers as "ROLE NAME". A frame's member may lie upside down, to equal its twin.
    given: tuple[Port, ...] = field(default=(), compare=False, repr=False)

    def __getitem__(self, name: str) -> Port:
        for port in self.given:
            if port.name == name:
                return port
        ports = self.item.ports
        if name not in ports:
            raise roles.unknown(f"{self.role!r} ({self.item.name})", name, ports, "port")
        return ports[name].named(name).under(self.role, self.frame)

    def __truediv__(self, role: str) -> "Placed":
        nodes = self.item.nodes if isinstance(self.item, Assembly) else ()
        for node in nodes:
            if node.role == role:
                above = next((one.role for one in nodes if one.path == node.path[:-1]), "")
                holder, own = self / above if above else self, role.removeprefix(f"{above}/")
                given = (named_for(own, port) for port in holder.item.ports.values())
                ports = tuple(port.under(holder.role, holder.frame) for port in given if port)
                return Placed(roles.path(self.role, role), node.instance.item, self.frame @ node.frame, ports)
        raise roles.unknown(f"{self.role!r} ({self.item.name})", role, (node.role for node in nodes))

    def port(self, at: Placement | Port | None = None) -> Port:
        """A port that it does not name, given in its own frame; by default its origin."""
        own = at if isinstance(at, Port) else Port(at or Placement())
        return own.under(self.role, self.frame)

    def under(self, port: Port | Placement) -> Port:
        """Its own port at a place that is given in the group's frame, such as another part's port."""
        return Port(port.frame if isinstance(port, Port) else port, self.role)

    def local(self, frame: Placement) -> Placement:
        """A frame of the group, as the item sees it."""
        return self._inverse @ frame

    @cached_property
    def parts(self) -> tuple["Placed", ...]:
        """Every part in it; a part gives itself."""
        if isinstance(self.item, Part):
            return (self,)
        return tuple(
            Placed(roles.path(self.role, leaf.role), leaf.part, self.frame @ leaf.placement)
            for leaf in self.item.leaves()
        )

    def part_at(self, point: Vector) -> "Placed | None":
        """The part whose material is at this point of the group. A connection's own parts do not count."""
        candidates = (one for one in self.parts if not one.part.comes_with_connection)
        # Made parts first: they can tell without a solid.
        for one in sorted(candidates, key=lambda one: one.part.source == "bought"):
            if one.part.contains(one._inverse.point(point)):
                return one
        return None

    @property
    def part(self) -> Part:
        """The item, where it must be a single part."""
        if isinstance(self.item, Assembly):
            raise DescriptionError(f"{self.role!r} ({self.item.name}) is an assembly: name one of its parts")
        return self.item

    @cached_property
    def _inverse(self) -> Placement:
        return self.frame.inverse()
