"""An eccentric with five bores, whose moment is trimmed by the plugs in them."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.calc import Check, Load
from machwright.calc.exciter import dynamic_force
from machwright.elements.bolts import tapped
from machwright.elements.eccentrics.checks import hub_check
from machwright.elements.eccentrics.connection import PLUG_DIAMETER, PLUG_LENGTH, SET_SCREW, WALL, TrimPlugs
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.elements.stock import shapes
from machwright.elements.stock.turned import bore_cutter, cutters
from machwright.model import Assembly, Group, Point, Profile, Z, about, mass_of, opposite, polar
from machwright.model.data_table import DataTable
from machwright.model.features import CuttingPlane, Feature, Holes, Note
from machwright.standards.threads import thread

# O is a plug, and X an empty bore. Only these keep the centre of mass on the keyway.
PATTERNS = ("XXXXX", "XXOXX", "OXXXO", "XOXOX", "OXOXO", "XOOOX", "OOXOO", "OOOOO")


class TrimmedEccentric(Eccentric):
    """An eccentric with five bores for plugs. Its sheet gives the forces at `speed`, in rpm."""

    speed: float

    @property
    def plug_radius(self) -> float:
        return self.outer_diameter / 2 - WALL - PLUG_DIAMETER / 2

    @property
    def plug_angles(self) -> list[float]:
        step = math.ceil(2 * math.degrees(math.asin((PLUG_DIAMETER + WALL) / 2 / self.plug_radius)))
        return [step * index for index in range(-2, 3)]

    @property
    def least_angle(self) -> float:
        """Of a sector that holds the bores."""
        beside = math.degrees(math.asin((PLUG_DIAMETER / 2 + WALL) / self.plug_radius))
        return math.ceil(2 * (self.plug_angles[-1] + beside))

    @property
    def moment(self) -> float:
        return super().moment - self._moment_of("OOOOO", self.thickness)

    def moment_with(self, pattern: str) -> float:
        """In kg·mm, from the outline."""
        return self.moment + self._moment_of(pattern, PLUG_LENGTH)

    def plug_mass(self, length: float) -> float:
        return math.pi / 4 * PLUG_DIAMETER**2 * length * self.material.density * 1e-9

    def build(self) -> cq.Shape:
        own = self._geometry
        bores = [Profile.circle(PLUG_DIAMETER, centre) for centre in self._centres]
        body = shapes.prism(self.outline, 0, self.thickness, bores)
        return shapes.without(body, [bore_cutter(own), *cutters([*own, *self._screw_holes])])

    @property
    def features(self) -> tuple[Feature, ...]:
        bores = Holes(
            entries=tuple((*centre, 0.0) for centre in self._centres),
            direction=Z,
            diameter=PLUG_DIAMETER,
            depth=self.thickness,
            through=True,
            fit="H8",
        )
        rows = [("Plugs", "Mass, kg", "Radius, mm", "Moment, kg·m", f"Force at {self.speed:.0f} rpm, kN")]
        for pattern in PATTERNS:
            body = mass_of(TrimmedWeight(self, pattern).assembly())
            moment = body.mass * body.centre[0]
            force = dynamic_force(moment, self.speed) / 1000
            rows.append(
                (pattern, f"{body.mass:.2f}", f"{body.centre[0]:.1f}", f"{moment / 1000:.3f}", f"{force:.2f}")
            )
        table = DataTable(title="One weight. O is a plug, X an empty bore", rows=tuple(rows))
        note = Note(text="Match a machine's weights within 0.5 % in moment, and give all the same plugs.")
        circle = Note(
            text=f"The bores lie on R{self.plug_radius:g}, {self.plug_angles[3]:g}° apart. "
            "Each has a radial tapped hole from the rim, at mid-thickness."
        )
        return (*self._geometry, bores, *self._screw_holes, table, circle, note)

    @property
    def _geometry(self) -> tuple[Feature, ...]:
        return tuple(feature for feature in super().features if not isinstance(feature, Note))

    @property
    def _centres(self) -> list[Point]:
        return [polar(self.plug_radius, angle) for angle in self.plug_angles]

    @property
    def _screw_holes(self) -> list[Holes]:
        screw, holes = thread(SET_SCREW), []
        for angle in self.plug_angles:
            entry = (*polar(self.outer_diameter / 2, angle), self.thickness / 2)
            holes.append(Holes.single(entry, opposite((*polar(1, angle), 0.0)), screw.diameter, WALL + 1))
        return [tapped(hole, screw) for hole in holes]

    def _moment_of(self, pattern: str, length: float) -> float:
        levers = (x for (x, _), mark in zip(self._centres, pattern, strict=True) if mark == "O")
        return self.plug_mass(length) * sum(levers)


@dataclass(frozen=True)
class TrimmedWeight:
    """A trimmed eccentric with plugs in one of the `PATTERNS`."""

    eccentric: TrimmedEccentric
    pattern: str

    @property
    def moment(self) -> float:
        """In kg·mm, from the outline."""
        return self.eccentric.moment_with(self.pattern)

    @property
    def plugs(self) -> TrimPlugs:
        body = self.eccentric
        angles = (angle for angle, mark in zip(body.plug_angles, self.pattern, strict=True) if mark == "O")
        return TrimPlugs("body", body.plug_radius, tuple(angles), body.thickness)

    def assembly(self) -> Assembly:
        """The part "body" with the connection "plugs", and with the body's ports."""
        weight = Group("Weight")
        body = weight.add("body", self.eccentric)
        if self.plugs.angles:
            weight.join("plugs", self.plugs)
        for name in self.eccentric.ports:
            weight.offer(name, body[name])
        weight.show(CuttingPlane(origin=(0.0, 0.0, self.eccentric.thickness / 2), normal=Z))
        weight.note(f"Plugs {self.pattern}. Secure the set screws with thread lock.")
        return weight.assembly()

    def checks(self, id: str, *, force: float, shock: float) -> list[Check]:
        """Of its hub and its plugs, when the whole weight's centrifugal force is `force`, in N."""
        body = self.eccentric
        checks = about("body", hub_check(id, body, force=force, shock=shock))
        if self.plugs.angles:
            share = body.plug_mass(PLUG_LENGTH) * body.plug_radius / self.moment
            load = Load((shock * share * force, 0.0, 0.0))
            wall = self.plugs.wall_check(body.material, [load], f"{id}.plugs", "Trim plugs")
            checks += about("plugs", wall)
        return checks
