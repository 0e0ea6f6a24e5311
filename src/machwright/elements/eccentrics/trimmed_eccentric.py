"""An eccentric with five bores, whose moment is trimmed by the plugs in them."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.calc.exciter import dynamic_force
from machwright.elements.bolts.fasteners import Fastener, hexagon
from machwright.elements.bolts.joint import tapped
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.elements.pins.pin import Pin
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.turned import bore_cutter, cutters
from machwright.model.assembly import Assembly, Instance
from machwright.model.data_table import DataTable
from machwright.model.features import CuttingPlane, Feature, Holes, Note
from machwright.model.mass import MassProperties, mass_of
from machwright.model.placement import Placement, Z, opposite
from machwright.model.profile import Point, Profile, polar
from machwright.standards.materials import material
from machwright.standards.threads import thread

# O is a plug, and X an empty bore. Only these keep the centre of mass on the keyway.
PATTERNS = ("XXXXX", "XXOXX", "OXXXO", "XOXOX", "OXOXO", "XOOOX", "OOXOO", "OOOOO")
PLUG_DIAMETER, PLUG_LENGTH = 50.0, 70.0
# Round each bore, and the set screw that goes through it.
_WALL, _SET_SCREW = 12.0, "M10"


class SetScrew(Fastener):
    """From its point at z = 0 up."""

    def build(self) -> cq.Shape:
        body = shapes.rod(thread(_SET_SCREW).diameter, 0, _WALL - 2)
        return shapes.without(body, [shapes.prism(hexagon(5), _WALL - 6, _WALL - 2)])

    @property
    def standard(self) -> str:
        return "ISO 4029"


class TrimmedEccentric(Eccentric):
    """`speed`, in rpm, is that for which its sheet gives the forces."""

    speed: float

    @property
    def plug_radius(self) -> float:
        return self.outer_diameter / 2 - _WALL - PLUG_DIAMETER / 2

    @property
    def plug_angles(self) -> list[float]:
        step = math.ceil(2 * math.degrees(math.asin((PLUG_DIAMETER + _WALL) / 2 / self.plug_radius)))
        return [step * index for index in range(-2, 3)]

    @property
    def least_angle(self) -> float:
        """Of a sector that holds the bores."""
        beside = math.degrees(math.asin((PLUG_DIAMETER / 2 + _WALL) / self.plug_radius))
        return math.ceil(2 * (self.plug_angles[-1] + beside))

    @property
    def moment(self) -> float:
        return super().moment - self._moment_of("OOOOO", self.thickness)

    def moment_with(self, pattern: str) -> float:
        """In kg·mm, from the outline."""
        return self.moment + self._moment_of(pattern, PLUG_LENGTH)

    def measured(self, pattern: str) -> MassProperties:
        """From the solids, with plugs and screws."""
        return mass_of(TrimmedWeight(self, pattern).assembly())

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
            body = self.measured(pattern)
            moment = body.mass * body.centre[0]
            force = dynamic_force(moment, self.speed) / 1000
            rows.append(
                (pattern, f"{body.mass:.2f}", f"{body.centre[0]:.1f}", f"{moment / 1000:.3f}", f"{force:.2f}")
            )
        table = DataTable(title="One weight. O is a plug, X an empty bore", rows=tuple(rows))
        note = Note(
            text="Match a machine's weights within 0.5 % of their moment, and give all the same plugs."
        )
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
        plain = (
            Holes(
                entries=((*polar(self.outer_diameter / 2, angle), self.thickness / 2),),
                direction=opposite((*polar(1, angle), 0.0)),
                diameter=0,
                depth=_WALL + 1,
                through=True,
            )
            for angle in self.plug_angles
        )
        return [tapped(holes, thread(_SET_SCREW)) for holes in plain]

    def _moment_of(self, pattern: str, length: float) -> float:
        mass = math.pi / 4 * PLUG_DIAMETER**2 * length * self.material.density * 1e-9
        return mass * sum(x for (x, _), mark in zip(self._centres, pattern, strict=True) if mark == "O")


@dataclass(frozen=True)
class TrimmedWeight:
    eccentric: TrimmedEccentric
    pattern: str

    @property
    def moment(self) -> float:
        return self.eccentric.moment_with(self.pattern)

    def assembly(self) -> Assembly:
        body, middle = self.eccentric, self.eccentric.thickness / 2
        plug = Pin(
            name="Trim plug",
            material=body.material,
            colour=colours.BRIGHT_STEEL,
            diameter=PLUG_DIAMETER,
            length=PLUG_LENGTH,
            fit="f7",
        )
        name = f"Set screw {_SET_SCREW}×{_WALL - 2:g}"
        screw = SetScrew(name=name, material=material("steel"), colour=colours.BLACK_OXIDE)
        children = [Instance(body)]
        for angle, mark in zip(body.plug_angles, self.pattern, strict=True):
            if mark == "O":
                point = (*polar(body.plug_radius + PLUG_DIAMETER / 2, angle), middle)
                children += [
                    Instance(plug, Placement((*polar(body.plug_radius, angle), middle - PLUG_LENGTH / 2))),
                    Instance(screw, Placement.at(point, z=(*polar(1, angle), 0.0), x=Z)),
                ]
        features = (
            CuttingPlane(origin=(0.0, 0.0, middle), normal=Z),
            Note(text=f"Plugs {self.pattern}. Secure the set screws with thread lock."),
        )
        return Assembly("Weight", tuple(children), features)
