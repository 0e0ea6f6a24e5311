"""What a side frame stands and is towed on: two rockers in ribbed sleeves, and a lug."""

from dataclasses import dataclass

from machwright.calc.check import Check
from machwright.calc.constants import GRAVITY
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import WeldLoad, weld_group_check, weld_group_fatigue_check, weld_lines
from machwright.elements.pins.towing_lug import TowingLug
from machwright.elements.pins.towing_lug_sizing import lug_checks
from machwright.elements.stock.colours import PAINT
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import Seam, fillet_throat, ring_seam, seams_in
from machwright.elements.wheels.rocker import Rocker
from machwright.elements.wheels.rocker_sizing import RockerLoad, rocker_checks, size_rocker
from machwright.machines.gantry_crane.gantry import Reactions
from machwright.machines.gantry_crane.layout import ROWS, Layout
from machwright.machines.gantry_crane.weldments import Fittings
from machwright.model.assembly import Instance, within
from machwright.model.features import Holes, Weld
from machwright.model.placement import Placement, X, Y, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import Chooser
from machwright.standards.sections import Section

# The lugs and nothing else are held to a jerk of the tow bar of 0.11 g.
_JERK = 0.11
_RIB = 15.0


def _on_rocker(reactions: Reactions, life: Life) -> RockerLoad:
    return RockerLoad(reactions.rocker, reactions.across, reactions.lifted, life)


def rocker_for(choose: Chooser, beam: Section, reactions: Reactions, life: Life, pin: float | None) -> Rocker:
    return size_rocker(choose, _on_rocker(reactions, life), beam.width, beam.height, pin=pin)


def lug_pull(reactions: Reactions, moved_mass: float) -> float:
    """On each of two lugs, in N."""
    return max(reactions.lug, _JERK * GRAVITY * moved_mass / 2)


@dataclass(frozen=True)
class RunningGear:
    """In the side frame's axes."""

    layout: Layout
    rocker: Rocker
    lug: TowingLug

    @property
    def pins(self) -> list[Placement]:
        return [
            Placement((0.0, sign * self.layout.gauge / 2, self.layout.pin_height)) for sign in ROWS.values()
        ]

    @property
    def _throat(self) -> float:
        return max(5, fillet_throat(2 * self.layout.sections.foot_beam.web))

    def on_side_frame(self) -> Fittings:
        layout, beam, sleeve = self.layout, self.layout.sections.foot_beam, self.rocker.sleeve()
        bores = Holes(
            entries=tuple(pin.point((beam.web / 2, 0.0, 0.0)) for pin in self.pins),
            direction=opposite(X),
            diameter=self.rocker.sleeve_diameter,
            depth=beam.web,
            through=True,
        )
        outline, on_sleeve, on_beam = self._rib()
        rib = PlateMaker(layout.steel, PAINT)("Sleeve rib", outline, _RIB)
        ribs = [pin @ at for pin in self.pins for at in _RIB_PLACES]
        # Only its name is needed: the frame builder makes the plate.
        face = Instance(rib.model_copy(update={"name": "Towing plate"}))
        lug, lug_welds = self.lug.welded_on(face, Placement((0.0, layout.foot_reach, layout.pin_height)))
        ring = tuple(seams_in(self.pins, self._ring(1)))
        welds = (
            Weld(
                joins=(sleeve.item.name, "Foot beam"),
                seams=ring,
                size=self._throat,
                both_sides=True,
                all_round=True,
            ),
            Weld(
                joins=(rib.name, sleeve.item.name),
                seams=tuple(seams_in(ribs, on_sleeve)),
                size=5,
                both_sides=True,
            ),
            Weld(
                joins=(rib.name, "Foot beam"), seams=tuple(seams_in(ribs, on_beam)), size=5, both_sides=True
            ),
        )
        pieces = (
            *(one for pin in self.pins for one in within(pin, [sleeve])),
            *(Instance(rib, at) for at in ribs),
        )
        return Fittings((*pieces, *lug), (*welds, *lug_welds), {"foot beam": [bores]})

    def checks(self, reactions: Reactions, moved_mass: float, life: Life, safety: float) -> list[Check]:
        """The sleeve hangs in the web and the ribs; the side force acts at the floor."""
        on_sleeve = self._rib()[1]
        faces = [on_sleeve, tuple((x, y, _RIB) for x, y, _ in on_sleeve)]
        lines = weld_lines([self._ring(-1), self._ring(1)], self._throat)
        lines += weld_lines(seams_in(_RIB_PLACES, *faces), 5)
        load = WeldLoad((reactions.across, 0.0, reactions.rocker), (0.0, 0.0, -self.layout.pin_height))
        return [
            *rocker_checks(self.rocker, _on_rocker(reactions, life)),
            weld_group_check("sleeve", "Rocker sleeve", lines, load, self.layout.steel, load_factor=safety),
            weld_group_fatigue_check(
                "sleeve", "Rocker sleeve", lines, WeldLoad((0.0, 0.0, reactions.lifted)), life=life
            ),
            *lug_checks(self.lug, lug_pull(reactions, moved_mass)),
        ]

    def _ring(self, side: int) -> Seam:
        web = self.layout.sections.foot_beam.web
        return ring_seam(Placement.at((side * web / 2, 0.0, 0.0), z=X, x=Y), self.rocker.sleeve_diameter)

    def _rib(self) -> tuple[Profile, Seam, Seam]:
        """From the sleeve to a flange, clear of the web's fillet; x runs along the pin, y away from it."""
        beam = self.layout.sections.foot_beam
        root, tip = beam.web / 2 + beam.root_radius + 2, beam.width / 2 - 10
        low, high = self.rocker.sleeve_diameter / 2, beam.height / 2 - beam.flange
        outline = Profile.polygon([(root, low), (tip, low), (tip, high), (root, high)])
        return outline, ((root, low, 0.0), (tip, low, 0.0)), ((root, high, 0.0), (tip, high, 0.0))


# Above and below the sleeve, on both sides of the web.
_RIB_PLACES = [
    Placement.at(z=(0.0, -side * way, 0.0), x=(side, 0.0, 0.0)) @ Placement.along_z(-_RIB / 2)
    for side in (-1, 1)
    for way in (-1, 1)
]
