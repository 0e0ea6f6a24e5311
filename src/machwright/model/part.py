"""A part is a frozen value: equal parts are one part, with one number, one solid and one drawing."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, Self, cast

import cadquery as cq
from pydantic import BaseModel, ConfigDict

from machwright.errors import DescriptionError, KernelError
from machwright.model.features import Feature, Holes, merged_holes, of_type
from machwright.model.keeping import kept, packed, unpacked
from machwright.model.placement import Vector
from machwright.model.ports import Freedom, Port
from machwright.model.profile import Profile
from machwright.processes.limits import bounded
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import Material

Colour = tuple[float, float, float]

# Volumes in this ratio are equal.
_SAME = 1 - 1e-6
# How many points of a body are looked for in a union, and how near it they must lie, in mm.
_PROBES = 20
_NEAR = 1e-3


@dataclass(frozen=True)
class Blank:
    """What is cut from plate, before any bending or machining."""

    outline: Profile
    openings: tuple[Profile, ...]
    thickness: float

    @property
    def volume(self) -> float:
        return (self.outline.area - sum(opening.area for opening in self.openings)) * self.thickness


class Part(BaseModel):
    """The base of every part family. A family adds its dimensions, `build` and `stock`."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    name: str
    material: Material
    colour: Colour = (0.66, 0.68, 0.71)

    source: ClassVar[Literal["made", "bought"]] = "made"
    # Shafts, pins, keys and fasteners are drawn whole where a section runs along them.
    hatched_lengthwise: ClassVar[bool] = True
    # A rope or a spring changes its shape with the pose.
    flexible: ClassVar[bool] = False
    # The fields of a bought part that only say how it is fitted. They leave its number alone.
    as_fitted: ClassVar[tuple[str, ...]] = ()
    # Bolts, keys, pins, circlips and bearings: only a connection may place one.
    comes_with_connection: ClassVar[bool] = False
    # How a bought part moves within itself, though it is one solid.
    freedoms: ClassVar[tuple[Freedom, ...]] = ()

    @abstractmethod
    def build(self) -> cq.Shape:
        """Model the part. Use `solid_of`, which checks and keeps the result.

        A made part is one solid. A bought one may have several bodies.
        """

    @property
    @abstractmethod
    def stock(self) -> str:
        """What a made part is cut from, or what to order."""

    @property
    def ports(self) -> Mapping[str, Port]:
        """Its seats, faces and hole patterns, by name, in its own frame."""
        return {}

    def with_features(self, features: Sequence[Feature]) -> Self:
        """The part with what its connections cut into it. A bought one comes with its holes.

        Any family with a field `holes` takes holes. One that takes more overrides this.
        """
        if self.source == "bought" or not features:
            return self
        holes = of_type(Holes, features)
        if len(holes) < len(features) or "holes" not in type(self).model_fields:
            kinds = ", ".join(sorted({type(feature).__name__ for feature in features}))
            raise DescriptionError(f"{self.name}, a {type(self).__name__}, cannot take {kinds}")
        return self.with_fields(holes=merged_holes([*vars(self)["holes"], *holes]))

    def with_fields(self, **fields: Any) -> Self:
        """Unlike pydantic's copy, it leaves cached properties behind."""
        return type(self)(**{name: getattr(self, name) for name in type(self).model_fields} | fields)

    def contains(self, point: Vector) -> bool:
        """Whether the point lies in its material. A family that can tell without its solid overrides this."""
        return any(solid.isInside(point) for solid in solid_of(self).Solids())

    def posed(self, pose: Mapping[str, float]) -> "Part":
        """A flexible part as it is in `pose`, in the same frame. At rest it is itself."""
        return self

    def simplified(self) -> "Part":
        """A plain part that contains this one, without its helical faces. Most parts are their own."""
        return self

    def as_made(self) -> tuple[object, ...]:
        """All that the files show of it. A user's family may read anything, so its key needs this."""
        solids = (packed(solid_of(part)) for part in dict.fromkeys((self, self.simplified())))
        facts = (self.stock, self.standard, self.blank, self.catalogue_mass, self.assumed)
        return (*solids, self.features, *facts)

    @property
    def features(self) -> tuple[Feature, ...]:
        return ()

    @property
    def standard(self) -> str:
        return ""

    @property
    def blank(self) -> Blank | None:
        """The flat blank, if the part is cut from plate."""
        return None

    @property
    def catalogue_mass(self) -> float | None:
        """In kg, where the solid is only an envelope."""
        return None

    @property
    def assumed(self) -> str:
        """What about this part is assumed, or comes from a table row that no source confirms."""
        return ""


@catalogue_cache(1024)
def solid_of(part: Part) -> cq.Solid:
    """The part's one valid solid. It is shared: never change it in place.

    For a bought part whose bodies do not all join, it is a compound of solids that share no volume.
    """

    def build() -> bytes:
        return packed(_built(part))

    with bounded(f"the solid of {part.name}"):
        # Unpacking may move a last digit, so a new solid goes the same way as a kept one.
        shape = unpacked(kept(build, "solid", part) if _is_ours(part) else build())
        solids = shape.Solids()
    return solids[0] if len(solids) == 1 else cast(cq.Solid, shape)


def _is_ours(part: Part) -> bool:
    return type(part).__module__.startswith("machwright.")


def _built(part: Part) -> cq.Shape:
    try:
        solids = part.build().Solids()
        if part.source == "bought" and len(solids) > 1:
            return _united(solids, part.name)
    except ValueError as error:
        raise KernelError(f"{part.name}: the CAD kernel could not model it: {error}") from error
    if len(solids) != 1 or not _is_sound(solids[0]):
        raise KernelError(f"{part.name}: the CAD kernel gave {len(solids)} solids, not one valid solid")
    return solids[0]


def _united(bodies: list[cq.Solid], name: str) -> cq.Shape:
    """A maker's model comes in bodies, which may overlap, touch or lie apart."""
    for number, body in enumerate(bodies, start=1):
        if not _is_sound(body):
            raise KernelError(f"{name}: body {number} of its {len(bodies)} is not a valid solid")
    copies = [body.copy() for body in bodies]
    pieces = copies[0].fuse(*copies[1:]).Solids()
    volumes = [body.Volume() for body in bodies]
    united = sum(piece.Volume() for piece in pieces)
    # A boolean can lose a body without a word. With all the volume there, it has lost none.
    is_whole = united >= _SAME * sum(volumes) or all(_lies_in(body, pieces) for body in bodies)
    if not is_whole or _SAME * united > sum(volumes) or not all(map(_is_sound, pieces)):
        raise KernelError(f"{name}: the CAD kernel could not unite its {len(bodies)} bodies")
    return cq.Compound.makeCompound([piece.copy() for piece in pieces])


def _lies_in(body: cq.Solid, pieces: list[cq.Solid]) -> bool:
    edges = body.Edges()
    points = (edge.positionAt(0.5) for edge in edges[:: len(edges) // _PROBES + 1] if edge.Length() > _NEAR)
    return all(any(piece.isInside(point, _NEAR) for piece in pieces) for point in points)


def _is_sound(solid: cq.Solid) -> bool:
    return solid.isValid() and solid.Volume() > 0
