"""Mass, centre of mass and inertia, measured on the solids."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from machwright.model.assembly import Assembly, Item, Leaf, Pose
from machwright.model.part import Part, solid_of
from machwright.model.placement import Placement, Vector
from machwright.processes.limits import bounded
from machwright.standards.catalogues import catalogue_cache

_CUBIC_METRES_PER_MM3 = 1e-9
_INTEGRATION_ERROR = 1e-7


@dataclass(frozen=True)
class MassProperties:
    """In kg, mm and kg·mm². The tensor is about the centre of mass; off its diagonal stand −∫xy dm."""

    mass: float
    centre: Vector
    inertia: tuple[Vector, Vector, Vector]

    def placed(self, placement: Placement) -> "MassProperties":
        rotation = np.array([placement.x, placement.y, placement.z]).T
        tensor = rotation @ np.array(self.inertia) @ rotation.T
        return MassProperties(self.mass, placement.point(self.centre), _rows(tensor))

    def with_mass(self, mass: float) -> "MassProperties":
        return MassProperties(mass, self.centre, _rows(np.array(self.inertia) * mass / self.mass))

    def inertia_about(self, point: Vector) -> NDArray[np.float64]:
        """The tensor about another point, by the parallel-axis theorem."""
        offset = np.subtract(self.centre, point)
        shift = np.dot(offset, offset) * np.eye(3) - np.outer(offset, offset)
        return np.asarray(np.array(self.inertia) + self.mass * shift)


def combined(bodies: Iterable[MassProperties]) -> MassProperties:
    bodies = list(bodies)
    masses = [body.mass for body in bodies]
    centre = _vector(np.average([body.centre for body in bodies], axis=0, weights=masses))
    tensor = np.sum([body.inertia_about(centre) for body in bodies], axis=0)
    return MassProperties(sum(masses), centre, _rows(tensor))


def mass_of(item: Item, pose: Pose | None = None) -> MassProperties:
    """Of a part or an assembly, in its own frame."""
    return mass_of_leaves(item.leaves(pose)) if isinstance(item, Assembly) else _measure(item)[1]


def mass_at(assembly: Assembly, *patterns: str) -> MassProperties:
    """Of all that lies at or below the role paths, in the assembly's frame."""
    return mass_of_leaves(assembly.leaves_at(*patterns))


def mass_of_leaves(leaves: Iterable[Leaf]) -> MassProperties:
    return combined(_measure(leaf.part)[1].placed(leaf.placement) for leaf in leaves)


def axial_inertia(item: Item) -> float:
    """About its own Z axis, in kg·m²."""
    return float(mass_of(item).inertia_about((0.0, 0.0, 0.0))[2, 2]) / 1e6


def volume_of(part: Part) -> float:
    """In mm³."""
    return _measure(part)[0]


@catalogue_cache(1024)
def _measure(part: Part) -> tuple[float, MassProperties]:
    # A bought part's catalogue mass is spread evenly over its envelope.
    with bounded(f"the mass of {part.name}"):
        return measured(
            solid_of(part),
            lambda volume: part.catalogue_mass or volume * part.material.density * _CUBIC_METRES_PER_MM3,
        )


def measured(solid: cq.Solid, mass_at: Callable[[float], float]) -> tuple[float, MassProperties]:
    """The volume and the mass properties of an even solid. `mass_at` gives its mass from its volume."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties, _INTEGRATION_ERROR)
    volume, matrix = properties.Mass(), properties.MatrixOfInertia()
    tensor = np.array([[matrix.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])
    body = MassProperties(volume, properties.CentreOfMass().Coord(), _rows(tensor))
    return volume, body.with_mass(mass_at(volume))


def _vector(values: NDArray[np.float64]) -> Vector:
    return (float(values[0]), float(values[1]), float(values[2]))


def _rows(tensor: NDArray[np.float64]) -> tuple[Vector, Vector, Vector]:
    return (_vector(tensor[0]), _vector(tensor[1]), _vector(tensor[2]))
