"""A frame's end plates, caps and stiffeners."""

import math
from dataclasses import dataclass, replace

import numpy as np

from machwright.calc.frame import Stiffener
from machwright.calc.vectors import tidy
from machwright.elements.frames.bar import Bar, plane_levels, vector
from machwright.elements.frames.joints import Run
from machwright.elements.stock import PlateMaker
from machwright.elements.stock.member import end_of, outline_of, square_cut
from machwright.elements.welds import fillet_throat
from machwright.errors import require
from machwright.model import ORIGIN, Colour, Placement, Profile, Weld, X, Y, Z, opposite
from machwright.model.assembly import Instance
from machwright.model.features import EndCut
from machwright.standards.materials import Material
from machwright.standards.sections import Section

# How far a stiffener's snipe clears the root fillet, in mm.
_SNIPE_CLEARANCE = 2.0


@dataclass(frozen=True)
class FramePlate:
    """`bar` is the plate's envelope, from z = 0 to `thickness` in the same frame as its outline."""

    bar: Bar
    outline: Profile
    thickness: float
    material: Material

    def instance(self, colour: Colour) -> Instance:
        plate = PlateMaker(self.material, colour)(self.bar.part_name, self.outline, self.thickness)
        return Instance(plate, self.bar.place)


def end_plate(run: Run, end: int) -> FramePlate | None:
    """Also shortens the run by the plate."""
    bar, plate = run.bar, run.end(end).plate
    if plate is None:
        return None
    cuts = [cut for cut in bar.cuts if end_of(cut) == end]
    face = cuts[0]
    require(
        len(cuts) == 1 and plate.thickness > 0,
        f"member {bar.name!r}: an end plate needs a thickness and one flat cut, "
        "but this end meets a round tube or several members",
    )
    assert isinstance(face, EndCut)
    inner = replace(face, z=face.z - plate.thickness / face.normal[2])
    bar.recut(end, inner)
    middle = np.mean(bar.section.bounds, axis=0)
    centre = (middle[0], middle[1], plane_levels(inner, middle[None])[0])
    place = bar.place @ Placement.at(vector(centre, 9), z=face.normal, x=X)
    footprint = (bar.end_points(end) - place.origin) @ np.array([place.x, place.y]).T
    needed = 2 * np.abs(footprint).max(axis=0)
    width, height = plate.size or (round(float(needed[0]), 3), round(float(needed[1]), 3))
    require(
        width > needed[0] - 0.01 and height > needed[1] - 0.01,
        f"member {bar.name!r}: its end plate is {width:g} × {height:g} mm, "
        f"but must be at least {needed[0]:.1f} × {needed[1]:.1f} mm to cover it",
    )
    is_cap = plate.size is None and bar.section.hollow and abs(face.normal[2]) > 1 - 1e-12
    name = plate.name or ("Cap" if is_cap else "End plate")
    envelope = bar.section if is_cap else _block(width, height)
    if is_cap:
        envelope = replace(envelope, name="RD") if envelope.is_round else replace(envelope, name="FL")
    faces = [square_cut(0, 0), square_cut(1, plate.thickness)]
    return FramePlate(
        Bar(f"end plate of {bar.name}", name, envelope, place, list(faces)),
        outline_of(bar.section) if is_cap else Profile.rectangle(width, height),
        plate.thickness,
        run.member.material,
    )


def stiffener_plates(run: Run, stiffener: Stiffener) -> list[tuple[FramePlate, Weld]]:
    bar, section, thickness = run.bar, run.bar.section, stiffener.thickness
    require(
        section.shape in ("I", "channel") and thickness > 0,
        f"member {bar.name!r}: a stiffener needs a thickness and an I section or a channel",
    )
    start = stiffener.at - thickness / 2
    require(
        bar.levels(0, bar.rays).max() - 1e-6 <= start <= bar.levels(1, bar.rays).min() - thickness + 1e-6,
        f"member {bar.name!r}: the stiffener at {stiffener.at:g} mm does not lie between its cut ends",
    )
    tip, root = section.corners[1:3] if section.shape == "I" else section.corners[2:4]
    half, snipe = (tip[0] - root[0]) / 2, math.ceil(section.root_radius + _SNIPE_CLEARANCE)
    lower = [
        (-half, root[1] + snipe),
        (snipe - half, root[1] - snipe * section.flange_slope),
        (half, tip[1]),
    ]
    lower = [(round(x, 6), round(y, 6)) for x, y in lower]
    corners = lower + [(x, -y) for x, y in reversed(lower)]
    seams = [tuple((*corners[index], 0.0) for index in pair) for pair in ((1, 2), (3, 4), (5, 0))]
    found = []
    for turn in (X, opposite(X)) if section.shape == "I" else (X,):
        place = bar.place @ Placement.at(ORIGIN, x=turn) @ Placement((root[0] + half, 0.0, start), X, Y, Z)
        envelope = _block(2 * half, 2 * (section.web_flat[1]))
        body = Bar(f"stiffener of {bar.name}", "Stiffener", envelope, place)
        body.cuts = [square_cut(0, 0), square_cut(1, thickness)]
        weld = Weld(
            joins=(body.part_name, bar.part_name),
            seams=tuple(tuple(tidy(place.point(point), 3) for point in seam) for seam in seams),
            size=fillet_throat(thickness, section.web),
            both_sides=True,
        )
        found.append((FramePlate(body, Profile.polygon(corners), thickness, run.member.material), weld))
    return found


def _block(width: float, height: float) -> Section:
    return Section(
        name="FL",
        height=height,
        width=width,
        web=width,
        flange=width,
        root_radius=0,
        toe_radius=0,
        source="",
        verified=False,
    )
