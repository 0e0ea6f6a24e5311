"""The upper frame and its feed chute, as weldments in the machine's axes."""

import math

from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern
from machwright.elements.stock import Plate, PlateMaker, colours, in_side_view
from machwright.elements.welds import BY_RULE, Welded, weld_the_rest
from machwright.machines.stone_crusher.faces import plates
from machwright.machines.stone_crusher.layout import RIM_WIDTH, WALL_THICKNESS, Layout
from machwright.model import Assembly, Group, Placed, Placement, Profile, Y, polar
from machwright.standards.materials import material
from machwright.standards.threads import thread

BEAM_THROAT = 7.0
_TOP_FLANGE_THICKNESS = 20.0
_WALL_THROAT = 4.0
_CHUTE_HEIGHT = 300.0
_CHUTE_FLARE = 150.0
_CHUTE_SHEET = 6.0
_CHUTE_FLANGE_THICKNESS = 12.0
_CHUTE_THROAT = 3.0


def upper_frame(layout: Layout) -> Assembly:
    frame, make, length = Group("Upper frame", welded=True), plates(colours.PAINT), layout.beam.length
    places = map(in_side_view, (-length / 2, layout.exciter.wall))
    sides = frame.add_each("side plate", _side_plate(make, layout), places)
    layout.beam.weld_in(frame, make, "Face", layout.chamber.rows, sides)
    _spring_beams(frame, make, layout, sides)

    (back, front), top = layout.opening, layout.top
    lines = {
        "Throat wall": layout.throat,
        "Front wall": ((front, top - math.floor(top - layout.throat[1][1] - WALL_THICKNESS)), (front, top)),
        "Back wall": ((back, top), (back, layout.back_wall_foot)),
    }
    walls = [frame.add(key.lower(), *make.across(key, lines[key], length, WALL_THICKNESS)) for key in lines]
    flange = frame.add("flange", *_flange(make, "Top flange", layout, _TOP_FLANGE_THICKNESS, top))
    frame.join("flange welds", Welded(walls[1:], flange, _WALL_THROAT, side="outside"), BY_RULE)
    weld_the_rest(frame, _WALL_THROAT)
    frame.note("Relieve the stresses before machining. Bore both side plates in one setting.")
    return frame.assembly()


def feed_chute(layout: Layout) -> Assembly:
    """It flares towards the back, from where the stone comes. Its port "flange" asks for its bolts."""
    chute, make = Group("Feed chute", welded=True), PlateMaker(material("S235JR"), colours.PAINT)
    (back, front), length, level = layout.opening, layout.beam.length, layout.top + _TOP_FLANGE_THICKNESS
    flange = chute.add("flange", *_flange(make, "Chute flange", layout, _CHUTE_FLANGE_THICKNESS, level))
    count = math.ceil(length / 300) + 1
    pattern = Pattern.grid(2, count, (front - back + 2 * RIM_WIDTH - 44, (length - 80) // (count - 1)))
    bolts = BoltedJoint(thread("M12"), pattern, _CHUTE_FLANGE_THICKNESS, grade="10.9")
    chute.offer("flange", flange.port(BoltHoles.of(bolts)))

    foot = level + _CHUTE_FLANGE_THICKNESS
    # The flare starts above the heads of the bolts.
    knee, top = foot + 80, foot + _CHUTE_HEIGHT
    slant, reach = math.atan2(_CHUTE_FLARE, top - knee), round(math.hypot(_CHUTE_FLARE, top - knee))
    start = (back, knee + _CHUTE_SHEET * math.sin(slant))
    lines = {
        "Chute front": ((front, foot), (front, top)),
        "Chute neck": ((back, knee), (back, foot)),
        "Chute flare": ((back - reach * math.sin(slant), start[1] + reach * math.cos(slant)), start),
    }
    walls = [chute.add(key.lower(), *make.across(key, lines[key], length, _CHUTE_SHEET)) for key in lines]

    outer, rear = front + 2 * _CHUTE_SHEET, back - 2 * _CHUTE_SHEET
    corners = [(rear, foot), (outer, foot), (outer, top + 10), (rear - _CHUTE_FLARE - 10, top + 10)]
    cheek = make("Chute cheek", Profile.polygon([*corners, (rear, knee - 10)]), _CHUTE_SHEET)
    cheeks = chute.add_each("cheek", cheek, map(in_side_view, (-length / 2, length / 2 + _CHUTE_SHEET)))
    chute.join("wall welds", Welded(walls, cheeks, _CHUTE_THROAT, side="outside"), BY_RULE)
    chute.join("flange welds", Welded([*walls[:2], *cheeks], flange, _CHUTE_THROAT, side="outside"), BY_RULE)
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
    beams = []
    for number, (x, seat) in enumerate(zip(layout.spring_xs, layout.suspension.seats, strict=True), start=1):
        tube = make.member("Spring beam", layout.suspension.tube, 2 * layout.station_y + seat.width)
        place = Placement.at((x, -tube.length / 2, layout.spring_level), z=Y, x=(1.0, 0.0, 1.0))
        beams.append(frame.add(f"spring beam {number}", tube, place))
    frame.join("spring beam welds", Welded(beams, sides, BEAM_THROAT))
    if layout.balance:
        block = make.rectangle("Balance block", layout.balance_side, layout.balance_side, layout.balance)
        blocks = frame.add_each("balance block", block, (beam["end"] for beam in beams))
        frame.join("balance welds", Welded(beams, blocks, BEAM_THROAT), BY_RULE)


def _flange(
    make: PlateMaker, name: str, layout: Layout, thickness: float, z: float
) -> tuple[Plate, Placement]:
    """Round the inlet."""
    back, front = layout.opening
    outline = Profile.rectangle(front - back + 2 * RIM_WIDTH, 2 * layout.exciter.wall + 20)
    window = Profile.rectangle(front - back, layout.beam.length)
    return make(name, outline, thickness, cutouts=(window,)), Placement(((back + front) / 2, 0.0, z))
