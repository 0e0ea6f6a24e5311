"""A gearbox in the order of work: its welded case, then shafts, caps, lid and plugs."""

from collections.abc import Iterator

from machwright.calc import Unloaded
from machwright.calc.lubrication import OIL_BATH
from machwright.elements.bearings import BearingSeat, InBoss, breather, seal_cord, sight_glass
from machwright.elements.bolts import Bolted, BoltedJoint, BoltHoles, Pattern, Plugged
from machwright.elements.gears.connection import Meshed
from machwright.elements.gears.gearbox import FLOOR, FOOT, ROLES, SIDES, WALL, Gearbox, Role
from machwright.elements.stock import FACING, PlateMaker, colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.model.assembly import Assembly
from machwright.model.features import CuttingPlane, Distance, MachinedFace
from machwright.model.group import Group
from machwright.model.motion import Joint
from machwright.model.placement import ORIGIN, Placement, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.threads import thread

_RIM = 22.0
_RIM_WIDTH = 46.0
_LID = 12.0
_THROAT = 5.0
# From the rim's edge to its bolts.
_BOLT_EDGE = 14.0
_CLOSING = Unloaded("they close an oil bath, and no load on them is calculated")


@catalogue_cache(8)
def gearbox_assembly(box: Gearbox, coordinate: str) -> Assembly:
    """The gearbox, whose input turns with `coordinate`. Its shafts are "shaft 1" to "shaft 4", from −X.

    Its ports are "foot", and the seats "input", "output 1" and "output 2", which look outwards.
    """
    gearbox = Group("Gearbox")
    case = gearbox.add("case", _case(box))
    rotors = {role: _rotor(box, role) for role in dict.fromkeys(ROLES)}
    for index, (x, role) in enumerate(zip(box.stations, ROLES, strict=True)):
        place, turning = Placement.at((x, 0.0, 0.0), z=Y, x=Z), Joint("revolute", coordinate, (-1) ** index)
        gearbox.add(f"shaft {index + 1}", rotors[role], place, joint=turning)
        if index:
            gearbox.join(
                f"mesh {index}", Meshed(gearbox[f"shaft {index}/gear"], gearbox[f"shaft {index + 1}/gear"])
            )
    for shaft, end, seat, _ in _seats(box):
        boss, bearing = case / f"shaft {shaft} boss {end}", gearbox[f"shaft {shaft}/bearing {end}/bearing"]
        gearbox.join(f"shaft {shaft} housing {end}", InBoss(seat, boss, bearing, _CLOSING))
    _close(gearbox, box)
    gearbox.offer(
        "foot",
        BoltHoles.of(box.foot_bolts, Placement.along_z(box.foot_level)).under("case/floor", Placement()),
    )
    gearbox.offer("input", gearbox["shaft 1"]["input"])
    gearbox.offer("output 1", gearbox["shaft 1"]["output"])
    gearbox.offer("output 2", gearbox[f"shaft {len(ROLES)}"]["output"])
    gearbox.show(
        CuttingPlane(origin=ORIGIN, normal=Z),
        CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
        Distance(start=(box.stations[0], 0.0, 0.0), end=(box.stations[-1], 0.0, 0.0)),
    )
    gearbox.note(
        "Fit every gear with the same face to the front, and all keyways up.",
        f"Fill with {OIL_BATH.name} to the middle of the sight glass.",
    )
    return gearbox.assembly()


def _rotor(box: Gearbox, role: Role) -> Assembly:
    rotor = box.rotors[role]
    group = rotor.group(f"{rotor.plain.name} assembly")
    group.note("Built up inside the case: the shaft goes in through a boss.")
    return group.assembly()


def _close(gearbox: Group, box: Gearbox) -> None:
    """The lid with its cord and breather, the sight glass and the drain."""
    length, inside = box.half_length, box.inside
    cord, top = seal_cord((2 * length + 18, 2 * inside + 18), 15), Placement.along_z(box.half_height + _RIM)
    plate = PlateMaker(box.case_steel, colours.PAINT)
    lid = gearbox.add("lid", plate("Lid", _rim_outline(box), _LID, seal_groove=cord.groove), top)
    gearbox.add("lid cord", cord, top)
    reach = _RIM_WIDTH - _BOLT_EDGE
    bolts = BoltedJoint(
        thread("M10"), Pattern.grid(8, 2, (2 * (length + reach) // 7, 2 * (inside + reach))), _LID
    )
    to_rim = Bolted(lid["bottom"], gearbox["case/rim"], bolts, ends="tapped through", after_welding="far")
    gearbox.join("lid bolts", to_rim, _CLOSING)
    glass = Placement.at((length + WALL, 0.0, round(box.oil_level)), z=X)
    # Just over the floor, between two gears.
    drain = Placement.at(
        (box.stations[-1] - box.gear.pitch_diameter / 2, inside + WALL, 24 - box.half_height), z=Y
    )
    gearbox.join("breather", Plugged(lid["top"], fitting=breather()), _CLOSING)
    gearbox.join("sight glass", Plugged(gearbox["case/end 2"].under(glass), fitting=sight_glass()), _CLOSING)
    gearbox.join("drain", Plugged(gearbox["case/wall 2"].under(drain)), _CLOSING)


def _case(box: Gearbox) -> Assembly:
    case, plate = Group("Gear case", welded=True), PlateMaker(box.case_steel, colours.PAINT)
    length, inside, height = box.half_length, box.inside, box.half_height
    sole = Profile.rectangle(2 * (length + WALL + FOOT), 2 * (inside + WALL + 15))
    floor = case.add(
        "floor", plate("Case floor", sole, FLOOR, allowance=FACING), Placement.along_z(box.foot_level)
    )
    side, end = Profile.rectangle(2 * (length + WALL), 2 * height), Profile.rectangle(2 * inside, 2 * height)
    walls = [
        case.add(
            f"wall {number}",
            plate(name, side, WALL),
            Placement.at((0.0, way * inside, 0.0), z=(0.0, way, 0.0), x=X),
        )
        for number, way, name in zip((1, 2), SIDES, ("Case wall, front", "Case wall, back"), strict=True)
    ]
    ends = [
        case.add(
            f"end {number}",
            plate(name, end, WALL),
            Placement.at((way * length, 0.0, 0.0), z=(way, 0.0, 0.0), x=Y),
        )
        for number, way, name in zip((1, 2), SIDES, ("Case end", "Case end with sight glass"), strict=True)
    ]
    opening = Profile.rectangle(2 * length, 2 * inside)
    frame = plate("Case rim", _rim_outline(box), _RIM, cutouts=(opening,), allowance=FACING)
    rim = case.add("rim", frame, Placement.along_z(height))
    bosses = [
        case.add(f"shaft {shaft} boss {number}", seat.boss_part, place @ seat.boss_frame)
        for shaft, number, seat, place in _seats(box)
    ]
    case.join("corner welds", Welded(ends, walls, _THROAT, side="inside"), BY_RULE)
    # One bead all round, also across the walls' ends: a gap there would leak.
    x, y = length + WALL, inside + WALL
    for role, deck, z in (("floor welds", floor, -height), ("rim welds", rim, height)):
        bead = ((-x, -y, z), (x, -y, z), (x, y, z), (-x, y, z), (-x, -y, z))
        case.join(role, Welded([*walls, *ends], deck, _THROAT, seams=[bead]), BY_RULE)
    case.join("boss welds", Welded(bosses, walls, _THROAT, side="outside", set_in=True), BY_RULE)
    case.show(
        MachinedFace(
            points=((length + WALL + FOOT / 2, 0.0, box.foot_level),), normal=opposite(Z), finish=3.2
        ),
        MachinedFace(points=((length + _RIM_WIDTH / 2, 0.0, height + _RIM),), normal=Z, finish=1.6),
        CuttingPlane(origin=ORIGIN, normal=Z),
    )
    case.note("Weld oil-tight. Relieve the stresses, then bore each pair of bosses in one setting.")
    return case.assembly()


def _seats(box: Gearbox) -> Iterator[tuple[int, int, BearingSeat, Placement]]:
    """Each with the numbers of its shaft and of its end, and its frame: on the axis, looking outwards."""
    for shaft, (x, role) in enumerate(zip(box.stations, ROLES, strict=True), start=1):
        for end, side in enumerate(SIDES, start=1):
            frame = Placement.at((x, 0.0, 0.0), z=(0.0, side, 0.0), x=(-side, 0.0, 0.0))
            yield shaft, end, box.seat(role, side), frame


def _rim_outline(box: Gearbox) -> Profile:
    return Profile.rectangle(2 * (box.half_length + _RIM_WIDTH), 2 * (box.inside + _RIM_WIDTH))
