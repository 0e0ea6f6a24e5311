"""The upper works: the mast with its lift cylinder, and on its head the reach with the hammer.

All is in the mast frame: the origin on the mast's axis at the hinge's height, Z up it, X along the reach.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.lugs import Clevis
from machwright.elements.pins.sizing import lug_radius
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.telescopes.telescope import THROAT, Extras
from machwright.elements.welds.weldment import WELD_ROOM, Seam, fillet
from machwright.errors import require
from machwright.machines.post_driver.mast_slide import STEEL, Slide
from machwright.machines.post_driver.reach_hammer import Seat
from machwright.model.assembly import Instance
from machwright.model.features import Feature
from machwright.model.motion import Joint
from machwright.model.placement import Placement, Vector, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.sections import Section

# A clevis's pin lies along Y, and it stands on a face whose normal is the frame's Z.
_ON_FRONT, _BELOW, _ON_TOP = (
    Placement.at(z=X, x=opposite(Z)),
    Placement.at(z=opposite(Z), x=opposite(X)),
    Placement(),
)


def lug_length(cylinder: HydraulicCylinder) -> float:
    """Half the foot of a lug for this cylinder. A longer one would reach its barrel."""
    return min(math.ceil(1.5 * lug_radius(cylinder.row.pin)), cylinder.neck)


def head_span(mast: Slide) -> tuple[float, float]:
    """The head plate along X: over the inner tube and the lift cylinder's clevis."""
    back = mast.telescope.sections[1].width / 2 + WELD_ROOM
    return -back, mast.offset + lug_length(mast.cylinder) + THROAT


@dataclass(frozen=True)
class UpperWorks:
    """The head plate lies on the inner mast, and the outer reach tube on it. Clevises go barrel, then rod."""

    mast: Slide
    reach: Slide
    seat: Seat
    head_thickness: float
    head_throat: float
    arm_throat: float
    lift_clevises: tuple[Clevis, Clevis]
    reach_clevises: tuple[Clevis, Clevis]

    @property
    def outer_section(self) -> Section:
        return self.mast.telescope.sections[0]

    @property
    def tool_tip(self) -> Vector:
        return (self.seat.axis, 0.0, self.seat.level - self.seat.size[2])

    @property
    def lift_cylinder(self) -> HydraulicCylinder:
        return self.mast.cylinder

    @property
    def reach_cylinder(self) -> HydraulicCylinder:
        return self.reach.cylinder

    @property
    def outer_tube(self) -> Instance:
        return self.mast.telescope.tube(0)

    @property
    def mast_top(self) -> float:
        return self.mast.telescope.frame.origin[2] + self.mast.telescope.closed_length

    @property
    def head_width(self) -> float:
        tubes = self.mast.telescope.sections[1].height, self.reach.telescope.sections[0].width
        return max(*tubes, self.lift_clevises[1].width) + 2 * WELD_ROOM

    @property
    def head_seams(self) -> list[Seam]:
        """Along both sides of the reach's outer tube, on the head plate."""
        y, z = self.reach.telescope.sections[0].width / 2, self.mast_top + self.head_thickness
        return [tuple((x, side, z) for x in head_span(self.mast)) for side in (y, -y)]

    def instances(self, pieces: Sequence[Instance] = (), welds: Sequence[Feature] = ()) -> list[Instance]:
        """All that tilts. `pieces` and `welds` go into the outer mast's weldment."""
        mast = self.mast.telescope
        clevis = _clevis(self.mast, 0, self.lift_clevises[0], _ON_FRONT, self.outer_tube)
        cylinder = self.lift_cylinder.between("lift cylinder", *self.mast.pins, Y, rod_on="Head plate")
        outer = Extras([*clevis.pieces, *pieces], [*clevis.features, *welds], [*clevis.carried, cylinder])
        return list(mast.assemble("lift", (outer, self._head())).children)

    def _head(self) -> Extras:
        mast, reach = self.mast.telescope, self.reach.telescope
        back, front = head_span(self.mast)
        outline = Profile.rectangle(front - back, self.head_width, ((front + back) / 2, 0))
        head = PlateMaker(material(STEEL), mast.colour(1))("Head plate", outline, self.head_thickness)
        plate, tube = Instance(head, Placement.along_z(self.mast_top)), reach.tube(0)
        welds = [
            fillet(mast.tube(1), plate, self.head_throat, [mast.end_seam(1, far=True)], both_sides=False),
            fillet(tube, plate, self.head_throat, self.head_seams[:1]),
        ]
        arm = self.seat.extras(self.arm_throat) + _clevis(
            self.reach, 1, self.reach_clevises[1], _ON_TOP, reach.tube(1)
        )
        carried = [
            *reach.fittings(0),
            Instance(reach.assemble("reach", (Extras(), arm), 1), joint=Joint("sliding", "reach", axis=X)),
            self.reach_cylinder.between(
                "reach cylinder", *self.reach.pins, opposite(Y), rod_on="Hammer plate"
            ),
        ]
        return (
            Extras([plate, tube], welds, carried)
            + _clevis(self.mast, 1, self.lift_clevises[1], _BELOW, plate)
            + _clevis(self.reach, 0, self.reach_clevises[0], _ON_TOP, tube)
        )


def _clevis(slide: Slide, end: int, clevis: Clevis, facing: Placement, host: Instance) -> Extras:
    telescope, name = slide.telescope, f"{slide.coordinate} cylinder {slide.cylinder.designation}"
    if facing != _BELOW:
        flat = telescope.tubes(0)[end].pad_widths[slide.side]
        require(
            clevis.width <= flat,
            f"the clevis of the {name} is {clevis.width:g} mm wide, "
            f"but the flat of {telescope.sections[end].name} only {flat:g} mm",
        )
    station = slide.rod_pin - slide.cylinder.closed_length
    require(
        clevis.lug.root / 2 <= station <= telescope.clear_end - clevis.lug.root / 2 or end == 1,
        f"the barrel of the {name} ends off its tube: change the {telescope.name.lower()}'s overlap",
    )
    frame = Placement(slide.pins[end]) @ facing
    return Extras(*clevis.welded_on(host, frame), clevis.loose(frame))
