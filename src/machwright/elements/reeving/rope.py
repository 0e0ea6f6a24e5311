"""A wire rope, reeved 4/2: from a drum round a hook block's sheave, over an equaliser, and back alike."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq

from machwright.calc.ropes import mass_per_metre, wire_area
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.errors import require
from machwright.model.placement import Vector, X, Y, opposite

LOWERING = "lowering"
# The solid keeps this far from the grooves, in mm: near enough to be held, and clear of a mesh's error.
_GROOVE_GAP = 0.48
# A fall leaves a sheave's plane on this many sheave radii, which keeps it off the groove's flank.
_FLEET_BEND = 3.0
# In radians. A fall that leans less hangs plumb.
_LEAST_LEAN = 1e-4


@dataclass(frozen=True)
class RopeRun:
    """Z is up, with the origin over the hook at the height of the drum's axis.

    The block's sheaves lie at y = ±`sheave_spacing` / 2. The drum's falls hang at x = +`sheave_radius` and
    end at z = `end`, at y = ± the first of `offsets` at rest and the second when lowered by `lift`.
    The equaliser's falls hang at x = −`sheave_radius`.
    """

    sheave_radius: float
    sheave_spacing: float
    block_axle: float
    equaliser_radius: float
    equaliser_axle: float
    end: float
    offsets: tuple[float, float]
    lift: float


@dataclass(frozen=True)
class _Stretch:
    """Straight, or bent anticlockwise about `axis` on a `radius`."""

    length: float
    radius: float = 0.0
    axis: Vector = X


def _lean(aside: float, rise: float, radii: float) -> tuple[float, float]:
    """The angle and the straight length of a fall that bends from plumb towards a point `aside` of it.

    It bends on an arc of `radii`, or on two arcs: `radii` is their sum, or their difference if they
    bend the same way.
    """
    squared = rise**2 + (radii - abs(aside)) ** 2 - radii**2
    require(
        rise > 0 and squared > 0, "the hook block hangs too close under the hoist for its rope to be reeved"
    )
    straight = math.sqrt(squared)
    angle = math.atan2(abs(aside) - radii, rise) + math.atan2(radii, straight)
    return (math.copysign(angle, aside), straight) if angle > _LEAST_LEAN else (0.0, rise)


class Rope(BoughtPart):
    """The free falls alone are modelled. `spare` is what stays on the drum at full lowering, both ends.

    `breaking_force` is the least that the checks count on, in N.
    """

    diameter: float
    construction: str
    breaking_force: float
    grade: float
    fill: float
    run: RopeRun
    spare: float
    lowered: float = 0.0

    colour: tuple[float, float, float] = colours.BLACK_OXIDE
    as_fitted = ("run", "spare", "lowered")
    flexible = True
    hatched_lengthwise = False
    standard: ClassVar[str] = "EN 12385-4"

    def posed(self, pose: Mapping[str, float]) -> "Rope":
        return self.model_copy(update={"lowered": float(pose.get(LOWERING, 0.0))})

    @property
    def free_length(self) -> float:
        """Of the solid."""
        return sum(stretch.length for stretch in self._path()[2])

    @property
    def order_length(self) -> float:
        """In whole metres."""
        paid_out = self.posed({LOWERING: self.run.lift}).free_length + 2 * abs(self.run.end)
        return math.ceil((paid_out + self.spare) / 1000)

    @property
    def stock(self) -> str:
        summed = math.ceil(wire_area(self.diameter, self.fill) * self.grade / 1000)
        return (
            f"{self.order_length:g} m of wire rope Ø{self.diameter:g}, {self.construction}, "
            f"grade {self.grade:g}, bright, lay sZ; "
            f"least breaking force ≥ {self.breaking_force / 1000:g} kN, calculated ≥ {summed} kN"
        )

    @property
    def catalogue_mass(self) -> float:
        return self.order_length * mass_per_metre(self.diameter, self.fill)

    @property
    def assumed(self) -> str:
        return "mass per metre assumed; the turns on the drum are in its length and mass, not in the solid"

    def _path(self) -> tuple[Vector, Vector, list[_Stretch]]:
        """Where the end at +Y lies, the way that the rope leaves it, and the stretches from there."""
        run, (rest, low) = self.run, self.run.offsets
        axle, plane = run.block_axle - self.lowered, run.sheave_spacing / 2
        bend, top = _FLEET_BEND * run.sheave_radius, run.equaliser_radius
        offset = rest + (low - rest) * self.lowered / run.lift
        drum, drum_fall = _lean(offset - plane, run.end - axle, bend)
        # A fall that leans outwards wraps the equaliser further than half a turn.
        radii = bend + math.copysign(top, top - plane)
        fixed, fixed_fall = _lean(top - plane, run.equaliser_axle - axle, radii)

        def turn(angle: float) -> _Stretch:
            return _Stretch(bend * abs(angle), bend, X if angle > 0 else opposite(X))

        def sheave(axis: Vector) -> _Stretch:
            return _Stretch(math.pi * run.sheave_radius, run.sheave_radius, axis)

        there = [_Stretch(drum_fall), turn(drum), sheave(Y), turn(-fixed), _Stretch(fixed_fall)]
        back = [_Stretch(fixed_fall), turn(-fixed), sheave(opposite(Y)), turn(drum), _Stretch(drum_fall)]
        stretches = [*there, _Stretch(top * (math.pi + 2 * fixed), top), *back]
        start = (run.sheave_radius, offset if drum else plane, run.end)
        return start, (0, -math.sin(drum), -math.cos(drum)), [s for s in stretches if s.length]

    def build(self) -> cq.Shape:
        # The section is carried along and its skins are sewn: every face is a cylinder or a torus.
        start, way, stretches = self._path()
        at, heading = cq.Vector(start), cq.Vector(way)
        section = cq.Face.makeFromWires(cq.Wire.makeCircle(self.diameter / 2 - _GROOVE_GAP, at, heading))
        faces = [section]
        for stretch in stretches:
            if stretch.radius:
                axis, degrees = cq.Vector(stretch.axis), math.degrees(stretch.length / stretch.radius)
                centre = at + axis.cross(heading) * stretch.radius
                piece = cq.Solid.revolve(section, degrees, centre, centre + axis)
                section = section.rotate(centre, centre + axis, degrees)
                angle = math.radians(degrees)
                heading = heading * math.cos(angle) + axis.cross(heading) * math.sin(angle)
                at = centre - axis.cross(heading) * stretch.radius
            else:
                piece = cq.Solid.extrudeLinear(section, heading * stretch.length)
                section, at = section.translate(heading * stretch.length), at + heading * stretch.length
            faces += [face for face in piece.Faces() if face.geomType() != "PLANE"]
        return shapes.sewn([*faces, section], 1e-5, "a rope")
