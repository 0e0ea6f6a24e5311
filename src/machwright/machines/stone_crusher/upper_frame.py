"""The upper frame and its feed chute, as weldments in the machine's axes."""

import math

from machwright.elements.stock import Member, Plate, PlateMaker, colours
from machwright.elements.welds import BY_RULE, Welded, weld_the_rest
from machwright.machines.stone_crusher.faces import STEEL, in_side_view
from machwright.machines.stone_crusher.layout import RIM_WIDTH, WALL_THICKNESS, Layout
from machwright.model import Assembly, Group, Placed, Placement, Point, Profile, Y, polar
from machwright.standards.materials import material

BEAM_THROAT = 7.0
TOP_FLANGE_THICKNESS = 20.0
_WALL_THROAT = 4.0
_CHUTE_HEIGHT = 300.0
_CHUTE_FLARE = 150.0
_CHUTE_SHEET = 6.0
_CHUTE_FLANGE_THICKNESS = 12.0
_CHUTE_THROAT = 3.0


def upper_frame(layout: Layout) -> Assembly:
    frame, make = Group("Upper frame", welded=True), PlateMaker(material(STEEL), colours.PAINT)
    places = map(in_side_view, (-layout.beam.length / 2, layout.exciter.wall))
    sides = frame.add_each("side plate", _side_plate(make, layout), places)
    layout.beam.weld_in(frame, make, "Face", layout.chamber.rows, sides)
    _spring_beams(frame, make, layout, sides)

    (back, front), (low, high), top = layout.opening, layout.throat, layout.top
    walls = {
        "Throat wall": (low, high),
        "Front wall": ((front, top - math.floor(top - high[1] - WALL_THICKNESS)), (front, top)),
        "Back wall": ((back, top), (back, layout.back_wall_foot)),
    }
    _, *upright = _walls(frame, make, walls, layout.beam.length, WALL_THICKNESS)
    flange = _flange(frame, make, "Top flange", layout, TOP_FLANGE_THICKNESS, top)
    frame.join("flange welds", Welded(upright, flange, _WALL_THROAT, side="outside"), BY_RULE)
    weld_the_rest(frame, _WALL_THROAT)
    frame.note("Relieve the stresses before machining. Bore both side plates in one setting.")
    return frame.assembly()


def feed_chute(layout: Layout) -> Assembly:
    """It flares towards the back, from where the stone comes."""
    chute, make = Group("Feed chute", welded=True), PlateMaker(material("S235JR"), colours.PAINT)
    (back, front), half, level = layout.opening, layout.beam.length / 2, layout.top + TOP_FLANGE_THICKNESS
    flange = _flange(chute, make, "Chute flange", layout, _CHUTE_FLANGE_THICKNESS, level)
    chute.offer("flange", flange["bottom"])

    foot = level + _CHUTE_FLANGE_THICKNESS
    # The flare starts above the heads of the bolts.
    knee, top = foot + 80, foot + _CHUTE_HEIGHT
    slant, reach = math.atan2(_CHUTE_FLARE, top - knee), round(math.hypot(_CHUTE_FLARE, top - knee))
    start = (back, knee + _CHUTE_SHEET * math.sin(slant))
    lip = (start[0] - reach * math.sin(slant), start[1] + reach * math.cos(slant))
    walls = {
        "Chute front": ((front, foot), (front, top)),
        "Chute neck": ((back, knee), (back, foot)),
        "Chute flare": (lip, start),
    }
    plates = _walls(chute, make, walls, 2 * half, _CHUTE_SHEET)

    outer, rear = front + 2 * _CHUTE_SHEET, back - 2 * _CHUTE_SHEET
    corners = [(rear, foot), (outer, foot), (outer, top + 10), (rear - _CHUTE_FLARE - 10, top + 10)]
    cheek = make("Chute cheek", Profile.polygon([*corners, (rear, knee - 10)]), _CHUTE_SHEET)
    cheeks = chute.add_each("cheek", cheek, map(in_side_view, (-half, half + _CHUTE_SHEET)))
    chute.join("wall welds", Welded(plates, cheeks, _CHUTE_THROAT, side="outside"), BY_RULE)
    chute.join("flange welds", Welded([*plates[:2], *cheeks], flange, _CHUTE_THROAT, side="outside"), BY_RULE)
    return chute.assembly()


def _side_plate(make: PlateMaker, layout: Layout) -> Plate:
    """With a window for each spring beam."""
    corners = [polar(layout.suspension.tube_reach, 90 * quarter) for quarter in range(4)]
    radii, z = [layout.suspension.tube.toe_radius] * 4, layout.spring_level
    windows = (Profile.polygon([(x + dx, z + dz) for dx, dz in corners], radii) for x in layout.spring_xs)
    outline = Profile.polygon(layout.side_outline)
    return make("Side plate", outline, layout.exciter.housing.wall, cutouts=tuple(windows))


def _spring_beams(frame: Group, make: PlateMaker, layout: Layout, sides: list[Placed]) -> None:
    """Each lies on edge, and may carry a balance block on its end at +Y."""
    suspension, beams = layout.suspension, []
    for number, (x, bank) in enumerate(zip(layout.spring_xs, suspension.banks, strict=True), start=1):
        length = 2 * layout.station_y + suspension.width(bank)
        tube = Member(
            name="Spring beam",
            material=make.material,
            colour=make.colour,
            section=suspension.tube,
            length=length,
        )
        place = Placement.at((x, -length / 2, layout.spring_level), z=Y, x=(1.0, 0.0, 1.0))
        beams.append(frame.add(f"spring beam {number}", tube, place))
    frame.join("spring beam welds", Welded(beams, sides, BEAM_THROAT))
    if layout.balance:
        block = make(
            "Balance block", Profile.rectangle(layout.balance_side, layout.balance_side), layout.balance
        )
        blocks = frame.add_each("balance block", block, (beam["end"] for beam in beams))
        frame.join("balance welds", Welded(beams, blocks, BEAM_THROAT), BY_RULE)


def _walls(
    group: Group, make: PlateMaker, walls: dict[str, tuple[Point, Point]], length: float, thickness: float
) -> list[Placed]:
    """Plates across the machine, each with its thickness to the right of its line in the side view."""
    placed = []
    for name, (start, end) in walls.items():
        dx, dz = end[0] - start[0], end[1] - start[1]
        plate = make(name, Profile.rectangle(length, round(math.hypot(dx, dz), 6)), thickness)
        middle = (start[0] + dx / 2, 0.0, start[1] + dz / 2)
        placed.append(group.add(name.lower(), plate, Placement.at(middle, z=(dz, 0.0, -dx), x=Y)))
    return placed


def _flange(
    group: Group, make: PlateMaker, name: str, layout: Layout, thickness: float, level: float
) -> Placed:
    """Round the inlet."""
    back, front = layout.opening
    outline = Profile.rectangle(front - back + 2 * RIM_WIDTH, 2 * layout.exciter.wall + 20)
    plate = make(name, outline, thickness, cutouts=(Profile.rectangle(front - back, layout.beam.length),))
    return group.add("flange", plate, Placement(((back + front) / 2, 0.0, level)))
