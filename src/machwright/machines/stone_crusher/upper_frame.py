"""The upper frame and its feed chute, as weldments in the machine's axes."""

import math
from dataclasses import replace

from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import Seam, fillet, weldment
from machwright.machines.stone_crusher.faces import STEEL, WEB_EDGES, Lining, in_side_view
from machwright.machines.stone_crusher.layout import RIM, TOP_FLANGE, WALL, Layout, weight_guard
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Feature, Holes, Note, after_welding
from machwright.model.placement import Placement, X, Y, Z
from machwright.model.profile import Point, Profile, polar
from machwright.standards.materials import material
from machwright.standards.threads import thread

_SIDES = (-1, 1)
_CHUTE_HEIGHT, _CHUTE_FLARE, _CHUTE_SHEET, _CHUTE_FLANGE = 300.0, 150.0, 6.0, 12.0
_LIGHT_THROAT = 4.0
BEAM_THROAT = 7.0
BALANCE = "Balance block"


def guard_frame(layout: Layout, side: int) -> Placement:
    """On a side plate's outer face, between the exciters."""
    return Placement.at(
        (layout.middle, side * layout.exciter.wall, layout.axis_level), z=(0.0, side, 0.0), x=X
    )


def chute_bolting(layout: Layout) -> Bolting:
    (back, front), length = layout.opening, layout.beam.length
    count = math.ceil(length / 300) + 1
    pattern = Pattern.grid(2, count, (front - back + 2 * RIM - 44, (length - 80) // (count - 1)))
    joint = BoltedJoint(thread("M12"), pattern, _CHUTE_FLANGE, TOP_FLANGE, grade="10.9")
    return joint.at(Placement(((back + front) / 2, 0.0, layout.top + TOP_FLANGE)))


def beam_seam(layout: Layout, x: float, y: float) -> Seam:
    """Round a spring beam, in a face of a side plate."""
    corners = (polar(layout.suspension.tube_reach, 90 * quarter) for quarter in range(5))
    return tuple((x + dx, y, layout.spring_level + dz) for dx, dz in corners)


def upper_frame(layout: Layout, lining: Lining) -> Assembly:
    make, suspension, half = (
        PlateMaker(material(STEEL), colours.PAINT),
        layout.suspension,
        layout.beam.length / 2,
    )
    sides = [_side_plate(make, layout, side) for side in _SIDES]
    rows, row_welds = layout.beam.pieces(make, "Face", lining, layout.chamber.rows, sides)
    features: list[Feature] = list(row_welds)
    beams = []
    for x, bank in zip(layout.spring_xs, suspension.banks, strict=True):
        beam = suspension.crossbeam(bank, layout.station_y)
        beams.append(Instance(beam.item, Placement((x, 0.0, layout.spring_level)) @ beam.placement))
    (back, front), (low, high) = layout.opening, layout.throat
    walls = {
        "Throat wall": (low, high),
        "Front wall": ((front, layout.top - math.floor(layout.top - high[1] - WALL)), (front, layout.top)),
        "Back wall": ((back, layout.top), (back, layout.back_wall_foot)),
    }
    plates = [_across(make, name, *ends, layout.beam.length, WALL) for name, ends in walls.items()]
    flange = _flange(make, "Top flange", layout, TOP_FLANGE, layout.top, chute_bolting(layout))
    for side, plate in zip(_SIDES, sides, strict=True):
        y, face = side * half, side * layout.exciter.wall
        seams: list[Seam] = [tuple((x, y, z) for x, z in ends) for ends in walls.values()]
        features += [
            *(fillet(wall, plate, _LIGHT_THROAT, [seam]) for wall, seam in zip(plates, seams, strict=True)),
            fillet(beams[0], plate, BEAM_THROAT, [beam_seam(layout, x, face) for x in layout.spring_xs]),
            fillet(
                plate,
                flange,
                _LIGHT_THROAT,
                [((back - RIM, face, layout.top), (front + RIM, face, layout.top))],
            ),
        ]
    features += [
        fillet(
            wall, flange, _LIGHT_THROAT, [((x, -half, layout.top), (x, half, layout.top))], both_sides=False
        )
        for wall, x in zip(plates[1:], (front + WALL, back - WALL), strict=True)
    ]
    blocks = []
    if layout.balance:
        block = make(BALANCE, Profile.rectangle(layout.balance_side, layout.balance_side), layout.balance)
        ends = [layout.station_y + suspension.width(bank) / 2 for bank in suspension.banks]
        places = list(zip(layout.spring_xs, ends, strict=True))
        blocks = [
            Instance(block, Placement.at((x, y, layout.spring_level), z=Y, x=(1.0, 0.0, 1.0)))
            for x, y in places
        ]
        seams = [beam_seam(layout, x, y) for x, y in places]
        features.append(fillet(beams[0], blocks[0], BEAM_THROAT, seams, both_sides=False))
    features.append(Note(text="Relieve the stresses before machining. Bore both side plates in one setting."))
    features.append(WEB_EDGES)
    return weldment("Upper frame", (*sides, *rows, *beams, *plates, flange, *blocks), features)


def _side_plate(make: PlateMaker, layout: Layout, side: int) -> Instance:
    housing, tube = layout.exciter.housing, layout.suspension.tube
    place = in_side_view(layout.exciter.wall if side > 0 else housing.wall - layout.exciter.wall)
    bores = Holes(
        entries=tuple((x, layout.axis_level, 0.0) for x in layout.exciter_xs),
        direction=Z,
        diameter=housing.pilot,
        depth=housing.wall,
        through=True,
        fit="H8",
    )
    # Both plates are drilled from the same face, so that they are one part.
    outer = place @ Placement.along_z(housing.wall)
    flanges = replace(housing.to_wall, nut_side=housing.wall).at(
        *(outer @ Placement((x, layout.axis_level, 0.0)) @ Placement.turned(90) for x in layout.exciter_xs)
    )
    guard = weight_guard(layout.exciter).joint.at(outer @ Placement((layout.middle, layout.axis_level, 0.0)))
    windows = []
    for x in layout.spring_xs:
        corners = [
            (x + dx, layout.spring_level + dz)
            for dx, dz in (polar(layout.suspension.tube_reach, 90 * i) for i in range(4))
        ]
        windows.append(Profile.polygon(corners, [tube.toe_radius] * 4))
    holes = (after_welding(bores), after_welding(flanges.far(place)), guard.far(place, through=housing.wall))
    plate = make(
        "Side plate", Profile.polygon(layout.side_outline), housing.wall, *holes, cutouts=tuple(windows)
    )
    return Instance(plate, place)


def _across(
    make: PlateMaker, name: str, start: Point, end: Point, length: float, thickness: float
) -> Instance:
    """A plate across the machine, with its thickness to the right of the line from `start` to `end`."""
    dx, dz = end[0] - start[0], end[1] - start[1]
    middle = (start[0] + dx / 2, 0.0, start[1] + dz / 2)
    plate = make(name, Profile.rectangle(length, round(math.hypot(dx, dz), 6)), thickness)
    return Instance(plate, Placement.at(middle, z=(dz, 0.0, -dx), x=Y))


def _flange(
    make: PlateMaker, name: str, layout: Layout, thickness: float, level: float, bolting: Bolting
) -> Instance:
    (back, front), place = layout.opening, Placement((sum(layout.opening) / 2, 0.0, level))
    outline = Profile.rectangle(front - back + 2 * RIM, 2 * layout.exciter.wall + 20)
    holes = bolting.far(place) if level == layout.top else bolting.near(place)
    window = Profile.rectangle(front - back, layout.beam.length)
    return Instance(make(name, outline, thickness, holes, cutouts=(window,)), place)


def feed_chute(layout: Layout) -> Assembly:
    """It flares towards the back, from where the stone comes."""
    make, (back, front), half = (
        PlateMaker(material("S235JR"), colours.PAINT),
        layout.opening,
        layout.beam.length / 2,
    )
    flange = _flange(
        make, "Chute flange", layout, _CHUTE_FLANGE, layout.top + TOP_FLANGE, chute_bolting(layout)
    )
    foot = layout.top + TOP_FLANGE + _CHUTE_FLANGE
    # The flare starts above the heads of the bolts.
    knee, top = foot + 80, foot + _CHUTE_HEIGHT
    slant = math.atan2(_CHUTE_FLARE, top - knee)
    reach = round(math.hypot(_CHUTE_FLARE, top - knee))
    start = (back, knee + _CHUTE_SHEET * math.sin(slant))
    lip = (start[0] - reach * math.sin(slant), start[1] + reach * math.cos(slant))
    walls = {
        "Chute front": ((front, foot), (front, top)),
        "Chute neck": ((back, knee), (back, foot)),
        "Chute flare": (lip, start),
    }
    plates = [_across(make, name, *ends, 2 * half, _CHUTE_SHEET) for name, ends in walls.items()]
    outer, rear = front + 2 * _CHUTE_SHEET, back - 2 * _CHUTE_SHEET
    corners = [
        (rear, foot),
        (outer, foot),
        (outer, top + 10),
        (rear - _CHUTE_FLARE - 10, top + 10),
        (rear, knee - 10),
    ]
    cheek = make("Chute cheek", Profile.polygon(corners), _CHUTE_SHEET)
    cheeks = [Instance(cheek, in_side_view(y)) for y in (-half, half + _CHUTE_SHEET)]
    welds = [
        fillet(
            wall,
            cheeks[0],
            3,
            [tuple((x, side * half, z) for x, z in ends) for side in _SIDES],
            both_sides=False,
        )
        for wall, ends in zip(plates, walls.values(), strict=True)
    ]
    for wall, x in zip(plates, (front + _CHUTE_SHEET, back - _CHUTE_SHEET), strict=False):
        welds.append(fillet(wall, flange, 3, [((x, -half, foot), (x, half, foot))], both_sides=False))
    outside = [((rear, y, foot), (outer, y, foot)) for y in (-half - _CHUTE_SHEET, half + _CHUTE_SHEET)]
    welds.append(fillet(cheeks[0], flange, 3, outside, both_sides=False))
    return weldment("Feed chute", (flange, *plates, *cheeks), welds)
