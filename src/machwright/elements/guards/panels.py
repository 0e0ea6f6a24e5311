"""Guard panels of slotted aluminium profile and wire mesh, and the fittings of their doors."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Group, Placed
from machwright.model.features import Holes
from machwright.model.placement import Placement, Y, opposite
from machwright.model.profile import Profile
from machwright.standards.materials import material

# The side of the square profile.
PROFILE = 30.0
# In kg/m.
_PROFILE_MASS = 0.85
_SLOT_WIDTH = 8.0
_SLOT_DEPTH = 6.0
WIRE = 3.0
# From a panel's inner face to its mesh.
MESH_LEVEL = 25.0
# Every wire of a mesh would be thousands of faces. Those that are modelled are about this far apart.
_MODELLED_PITCH = 70.0
HINGE_LEAF = 4.0
HANDLE_FOOT = 6.0
HANDLE_PITCH = 140.0
SWITCH_HEIGHT = 18.0
SWITCH_PITCH = 44.0


class Fitting(BoughtPart):
    """Bought with its holes."""

    holes: tuple[Holes, ...]

    def _drilled(self, body: cq.Shape) -> cq.Shape:
        return shapes.without(body, [drill for holes in self.holes for drill in shapes.drills(holes)])

    @property
    def assumed(self) -> str:
        return "envelope and mass assumed"


class PanelFrame(Fitting):
    """Four mitred profiles in XY from the origin, from z = 0 up. One too narrow for a mesh is closed."""

    width: float
    height: float

    @property
    def has_mesh(self) -> bool:
        return min(self.width, self.height) > 3 * PROFILE

    def _inset(self, by: float) -> Profile:
        return Profile.rectangle(self.width - 2 * by, self.height - 2 * by, (self.width / 2, self.height / 2))

    def build(self) -> cq.Shape:
        frame = shapes.prism(self._inset(0), 0, PROFILE, [self._inset(PROFILE)] if self.has_mesh else [])
        outer, inner = (self._inset((PROFILE + side * _SLOT_WIDTH) / 2) for side in (-1, 1))
        slots = [shapes.prism(outer, z, z + _SLOT_DEPTH, [inner]) for z in (0, PROFILE - _SLOT_DEPTH)]
        return self._drilled(shapes.without(frame, slots))

    @property
    def catalogue_mass(self) -> float:
        area = self._inset(0).area - (self._inset(PROFILE).area if self.has_mesh else 0)
        return round(_PROFILE_MASS * area / PROFILE / 1000, 2)

    @property
    def stock(self) -> str:
        size = f"{self.width:g} × {self.height:g}"
        kind = f"Frame {size} of {PROFILE:g} × {PROFILE:g}" if self.has_mesh else f"Filler {size} of"
        return f"{kind} slotted aluminium profile, with connectors and slot nuts"


class Mesh(BoughtPart):
    """In XY from the origin. `opening` is the clear width between its wires."""

    width: float
    height: float
    opening: float

    def build(self) -> cq.Shape:
        def fields(size: float) -> list[tuple[float, float]]:
            count = math.ceil(size / _MODELLED_PITCH)
            pitch = (size - WIRE) / count
            return [(WIRE / 2 + pitch * (index + 0.5), pitch - WIRE) for index in range(count)]

        holes = [
            Profile.rectangle(w, h, (x, y)) for x, w in fields(self.width) for y, h in fields(self.height)
        ]
        outline = Profile.rectangle(self.width, self.height, (self.width / 2, self.height / 2))
        return shapes.prism(outline, 0, WIRE, holes)

    @property
    def catalogue_mass(self) -> float:
        wire = 2 * self.width * self.height / (self.opening + WIRE)
        return round(wire * math.pi / 4 * WIRE**2 * self.material.density * 1e-9, 3)

    @property
    def stock(self) -> str:
        return f"Welded steel mesh, opening {self.opening:g}, wire {WIRE:g}, with clamping strips"

    @property
    def assumed(self) -> str:
        return "only some of its wires are modelled; the mass is that of all"


class Hinge(Fitting):
    """Closed flat on z = 0, with its pin along Y."""

    def build(self) -> cq.Shape:
        knuckle = shapes.placed(shapes.rod(12, -24, 24), Placement.at((0.0, 0.0, 7.0), z=Y))
        leaves = shapes.prism(Profile.rectangle(2 * PROFILE - 4, 52, radius=4), 0, HINGE_LEAF)
        return self._drilled(shapes.joined(leaves, knuckle))


class Handle(Fitting):
    """A bow on z = 0, along X."""

    def build(self) -> cq.Shape:
        end, leg = HANDLE_PITCH / 2 + 10, HANDLE_PITCH / 2 - 10
        outside = [(end, 0), (end, HANDLE_FOOT), (leg, HANDLE_FOOT), (leg, 42)]
        inside = [(leg - 8, 34), (leg - 8, 0)]
        right = [*inside, *outside]
        outline = Profile.polygon(
            [*right, *((-x, y) for x, y in reversed(right))], [4, 0, 0, 0, 0, 12, 12, 0, 0, 0, 0, 4]
        )
        return self._drilled(shapes.placed(shapes.prism(outline, -9, 9), Placement.at(z=opposite(Y))))


class InterlockSwitch(Fitting):
    """On z = 0, along X."""

    def build(self) -> cq.Shape:
        body = Profile.rectangle(SWITCH_PITCH + 20, PROFILE - 6, radius=3)
        return self._drilled(shapes.prism(body, 0, SWITCH_HEIGHT))

    @property
    def stock(self) -> str:
        return "Coded interlock switch to ISO 14119, with actuator and magnetic catch"


@dataclass(frozen=True)
class Panel:
    """Its frame lies in the XY of `place`, from that origin, with the guard's outside towards +Z."""

    name: str
    width: float
    height: float
    place: Placement

    def add(self, group: Group, role: str, opening: float, holes: Iterable[Holes]) -> Placed:
        """Gives its frame. The mesh is "ROLE mesh"."""
        frame = PanelFrame(
            name=self.name,
            material=material("aluminium"),
            colour=colours.BRIGHT_STEEL,
            width=self.width,
            height=self.height,
            holes=tuple(holes),
        )
        placed = group.add(role, frame, self.place)
        if frame.has_mesh:
            width, height = self.width - 2 * PROFILE, self.height - 2 * PROFILE
            mesh = Mesh(
                name=f"Mesh {width:g} × {height:g}",
                material=material("steel"),
                colour=colours.BLACK_OXIDE,
                width=width,
                height=height,
                opening=opening,
            )
            group.add(f"{role} mesh", mesh, self.place @ Placement((PROFILE, PROFILE, MESH_LEVEL)))
        return placed
