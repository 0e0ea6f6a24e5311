"""The ribbed sleeve by which an I beam rests on a rocker's pin."""

from dataclasses import dataclass

from machwright.calc import Check, Life, Load
from machwright.calc.weld_groups import weld_checks, weld_lines
from machwright.elements.pins import Bore
from machwright.elements.pins.bushes import COLLAR
from machwright.elements.stock import PlateMaker, Section, TurnedPiece, chamfers, colours
from machwright.elements.welds import Seam, Welded, fillet_throat
from machwright.elements.welds.weldment import ring_seam, seams_in
from machwright.elements.wheels.rocker import STEEL, Rocker, along_pin
from machwright.model import Group, Note, Placement, Port, Profile
from machwright.model.features import Cylinder
from machwright.standards.materials import Material, material

_RIB_THICKNESS = 15.0
_RIB_THROAT = 5.0
# Above and below the sleeve, on both sides of the web. A rib's X runs along the pin, and its Y away from it.
_RIB_PLACES = [
    Placement.at(z=(0.0, -side * way, 0.0), x=(side, 0.0, 0.0)) @ Placement.along_z(-_RIB_THICKNESS / 2)
    for side in (-1, 1)
    for way in (-1, 1)
]


@dataclass(frozen=True)
class SleeveSeat:
    """A sleeve through a `beam`'s web, with four ribs of `steel` to its flanges. In the rocker's axes."""

    rocker: Rocker
    beam: Section
    steel: Material

    def weld_on(self, group: Group, role: str, at: Port) -> None:
        """`at` is the rocker's frame, as a port of the beam. The group then offers the bore as `role`.

        Its connections are "ROLE welds", "ROLE rib welds" and "ROLE flange welds".
        """
        joint, beam = self.rocker.pin_joint, group[at.owner]
        bore, length = joint.eye_bore, joint.eye - 2 * COLLAR
        cuts = (
            Cylinder(diameter=self.rocker.sleeve_diameter, start=0, end=length),
            Cylinder(diameter=bore, start=0, end=length, inner=True, fit="H7", finish=1.6),
            *chamfers(1, bore, 0, length, inner=True),
            Note(text="Finish the bore after welding."),
        )
        part = TurnedPiece(name="Rocker sleeve", material=material(STEEL), colour=colours.PAINT, cuts=cuts)
        sleeve = group.add(role, part, at.frame @ along_pin(-length / 2))
        group.join(f"{role} welds", Welded(sleeve, beam, self._throat, set_in=True))
        (root, tip), low = self._rib_span, self.rocker.sleeve_diameter / 2
        high = self.beam.height / 2 - self.beam.flange
        outline = Profile.polygon([(root, low), (tip, low), (tip, high), (root, high)])
        rib = PlateMaker(self.steel, colours.PAINT)("Sleeve rib", outline, _RIB_THICKNESS)
        ribs = group.add_each(f"{role} rib", rib, (at.frame @ place for place in _RIB_PLACES))
        seams = seams_in([at.frame], *self._rib_seams)
        group.join(f"{role} rib welds", Welded(ribs, sleeve, _RIB_THROAT, seams=seams))
        group.join(f"{role} flange welds", Welded(ribs, beam, _RIB_THROAT))
        group.offer(role, sleeve.port(Bore(Placement.along_z(length / 2), width=length, diameter=bore)))

    def checks(self, *loads: Load, life: Life | None = None, safety: float = 1.5) -> list[Check]:
        """Of the welds by which the sleeve hangs in the web and the ribs, under loads from the floor."""
        diameter, web = self.rocker.sleeve_diameter, self.beam.web
        rings = (ring_seam(along_pin(side * web / 2), diameter) for side in (-1, 1))
        lines = weld_lines(rings, self._throat) + weld_lines(self._rib_seams, _RIB_THROAT)
        at_floor = (load.about((0.0, 0.0, -self.rocker.pin_height)) for load in loads)
        return weld_checks("sleeve", "Rocker sleeve", lines, self.steel, *at_floor, safety=safety, life=life)

    @property
    def _throat(self) -> float:
        return max(_RIB_THROAT, fillet_throat(2 * self.beam.web))

    @property
    def _rib_seams(self) -> list[Seam]:
        """On the sleeve. Those on the flanges are as long, and further from the pin."""
        level = self.rocker.sleeve_diameter / 2
        faces = (tuple((x, level, z) for x in self._rib_span) for z in (0.0, _RIB_THICKNESS))
        return seams_in(_RIB_PLACES, *faces)

    @property
    def _rib_span(self) -> tuple[float, float]:
        """Along the pin: clear of the web's fillet, and short of the flange's edge."""
        return self.beam.web / 2 + self.beam.root_radius + 2, self.beam.width / 2 - 10
