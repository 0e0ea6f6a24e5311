"""Guard panels of slotted aluminium profile and wire mesh, and the fittings of their doors."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, Self

import cadquery as cq

from machwright.elements.bolts import BoltedJoint, Head, Pattern, along_y
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Colour, Group, Holes, Placement, Profile, Y
from machwright.standards.materials import material
from machwright.standards.threads import thread

# The side of the square profile.
PROFILE = 30.0
# In kg/m.
_PROFILE_MASS = 0.85
_SLOT_WIDTH = 8.0
_SLOT_DEPTH = 6.0
_WIRE = 3.0
# From a panel's inner face to its mesh.
MESH_LEVEL = 25.0
# Every wire of a mesh would be thousands of faces. Those that are modelled are about this far apart.
_MODELLED_PITCH = 70.0
_HINGE_LEAF = 4.0
_HANDLE_FOOT = 6.0
_HANDLE_PITCH = 140.0
_SWITCH_HEIGHT = 18.0
_SWITCH_PITCH = 44.0


class _Drilled(BoughtPart):
    """Bought with its holes."""

    holes: tuple[Holes, ...]

    assumed: ClassVar[str] = "envelope and mass assumed"


class PanelFrame(_Drilled):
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
        return shapes.drilled(shapes.without(frame, slots), *self.holes)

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

    assumed: ClassVar[str] = "only some of its wires are modelled; the mass is that of all"

    def build(self) -> cq.Shape:
        def fields(size: float) -> list[tuple[float, float]]:
            count = math.ceil(size / _MODELLED_PITCH)
            pitch = (size - _WIRE) / count
            return [(_WIRE / 2 + pitch * (index + 0.5), pitch - _WIRE) for index in range(count)]

        holes = [
            Profile.rectangle(w, h, (x, y)) for x, w in fields(self.width) for y, h in fields(self.height)
        ]
        outline = Profile.rectangle(self.width, self.height, (self.width / 2, self.height / 2))
        return shapes.prism(outline, 0, _WIRE, holes)

    @property
    def catalogue_mass(self) -> float:
        wire = 2 * self.width * self.height / (self.opening + _WIRE)
        return round(wire * math.pi / 4 * _WIRE**2 * self.material.density * 1e-9, 3)

    @property
    def stock(self) -> str:
        return f"Welded steel mesh, opening {self.opening:g}, wire {_WIRE:g}, with clamping strips"


def screws(pattern: Pattern, clamped: float, size: str = "M6", head: Head = "hexagon") -> BoltedJoint:
    """Their heads bear on aluminium, and they end in steel: a slot nut or the wall."""
    return BoltedJoint(thread(size), pattern, clamped, head=head, materials=(material("aluminium"), None))


class Fitting(_Drilled):
    """What is screwed onto a panel."""

    label: ClassVar[str]
    paint: ClassVar[Colour] = colours.BLACK_OXIDE
    # Their pattern, what they clamp, and their thread.
    fixing: ClassVar[tuple[Pattern, float, str]]

    @classmethod
    def screws(cls) -> BoltedJoint:
        return screws(*cls.fixing)

    @classmethod
    def bought(cls) -> Self:
        holes = (cls.screws().clearance_holes(),)
        return cls(name=cls.label, material=material("aluminium"), colour=cls.paint, holes=holes)


class Hinge(Fitting):
    """Closed flat on z = 0, with its pin along Y."""

    label = "Door hinge"
    fixing = (Pattern.grid(2, 2, (PROFILE, PROFILE)), _HINGE_LEAF, "M6")

    def build(self) -> cq.Shape:
        knuckle = shapes.placed(shapes.rod(12, -24, 24), Placement.at((0.0, 0.0, 7.0), z=Y))
        leaves = shapes.prism(Profile.rectangle(2 * PROFILE - 4, 52, radius=4), 0, _HINGE_LEAF)
        return shapes.drilled(shapes.joined(leaves, knuckle), *self.holes)


class Handle(Fitting):
    """A bow on z = 0, along X."""

    label = "Door handle"
    fixing = (Pattern.grid(2, 1, (_HANDLE_PITCH, 0)), _HANDLE_FOOT, "M6")

    def build(self) -> cq.Shape:
        end, leg = _HANDLE_PITCH / 2 + 10, _HANDLE_PITCH / 2 - 10
        outside = [(end, 0), (end, _HANDLE_FOOT), (leg, _HANDLE_FOOT), (leg, 42)]
        inside = [(leg - 8, 34), (leg - 8, 0)]
        right = [*inside, *outside]
        outline = Profile.polygon(
            [*right, *((-x, y) for x, y in reversed(right))], [4, 0, 0, 0, 0, 12, 12, 0, 0, 0, 0, 4]
        )
        return shapes.drilled(along_y(outline, -9, 9), *self.holes)


class InterlockSwitch(Fitting):
    """On z = 0, along X."""

    label = "Interlock switch"
    paint = colours.MOVING
    fixing = (Pattern.grid(2, 1, (_SWITCH_PITCH, 0)), _SWITCH_HEIGHT, "M5")
    stock: ClassVar[str] = "Coded interlock switch to ISO 14119, with actuator and magnetic catch"

    def build(self) -> cq.Shape:
        body = Profile.rectangle(_SWITCH_PITCH + 20, PROFILE - 6, radius=3)
        return shapes.drilled(shapes.prism(body, 0, _SWITCH_HEIGHT), *self.holes)


@dataclass(frozen=True)
class Panel:
    """Its frame lies in the XY of `place`, from that origin, with the guard's outside towards +Z."""

    name: str
    width: float
    height: float
    place: Placement

    def add(self, group: Group, role: str, opening: float, holes: Iterable[Holes]) -> None:
        """Its frame has the role, and its mesh is "ROLE mesh"."""
        frame = PanelFrame(
            name=self.name,
            material=material("aluminium"),
            colour=colours.BRIGHT_STEEL,
            width=self.width,
            height=self.height,
            holes=tuple(holes),
        )
        group.add(role, frame, self.place)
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
