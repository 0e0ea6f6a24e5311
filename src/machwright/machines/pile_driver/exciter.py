"""The exciter: the welded gear case with its shafts, caps, motors and guards."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from machwright.calc import Unloaded
from machwright.elements.bearings import SHOULDER, BearingSeat, InBoss, InOpenBoss, open_boss
from machwright.elements.bolts import Bolted, Plugged
from machwright.elements.shafts import Hub
from machwright.elements.stock import FACING, PlateMaker, colours
from machwright.elements.welds import BY_RULE, WELD_ROOM, Welded, weld_the_rest
from machwright.machines.pile_driver.gear_case import BACK, FRONT, RIM_LIP, GearCase, both_ways
from machwright.model import ORIGIN, Assembly, Group, Placement, Profile, X, Y, Z, opposite
from machwright.model.features import CuttingPlane, Distance, MachinedFace
from machwright.sizing import round_up

# An inner wall's corners are cut off by this much: they clear the welds and let the oil through.
_SNIPE = 50
# Round a pinion shaft, where it passes an inner wall.
_SHAFT_GAP = 10
_KEEPS_OIL_IN = Unloaded("they only keep the oil in")


class _Place(NamedTuple):
    """Of the capped bearing at the role path `bearing`. `kind` names its seat."""

    kind: str
    number: int
    seat: BearingSeat
    bearing: str
    axis: Placement

    def role(self, thing: str) -> str:
        return f"{self.kind} {thing} {self.number}"


def _places(case: GearCase) -> Iterator[_Place]:
    train, seats = case.train, case.seats
    front, back = train.eccentric_shaft.OUTER_BEARINGS
    for n, x in enumerate(train.eccentric_stations, start=1):
        yield _Place("locating", n, seats.locating, f"eccentric shaft {n}/{front}", case.axis(x, FRONT))
        yield _Place("floating", n, seats.floating, f"eccentric shaft {n}/{back}", case.axis(x, BACK))
    for n, side in enumerate((FRONT, BACK), start=1):
        shaft, x = f"pinion shaft {n}", -side * train.pinion_station
        yield _Place("pinion", n, seats.pinion, f"{shaft}/bearing 1/bearing", case.axis(x, -side))
        yield _Place("motor", n, seats.motor, f"{shaft}/bearing 2/bearing", case.axis(x, side))


def exciter(case: GearCase, oil: str) -> Assembly:
    group, train, height = Group("Exciter"), case.train, case.axis_height
    housing = group.add("case", _gear_case(case))
    train.add_to(group, height)
    inner = product(range(1, train.count + 1), train.eccentric_shaft.INNER_BEARINGS)
    for number, (shaft, role) in enumerate(inner, start=1):
        boss, bearing = housing / f"inner boss {number}", group[f"eccentric shaft {shaft}/{role}"]
        group.join(f"inner housing {number}", InOpenBoss(boss, bearing))
    for place in _places(case):
        idle = None if place.kind in ("locating", "motor") else _KEEPS_OIL_IN
        boss, is_marked = housing / place.role("boss"), place.seat.locating and place.number == 1
        group.join(place.role("housing"), InBoss(place.seat, boss, group[place.bearing], idle, is_marked))
        if place.kind == "motor":
            _add_motor(group, case, place)

    # The drain, the oil level, in which the teeth dip, and the filler.
    main, end = train.eccentric_shaft, housing.under(Placement.at((case.end_outside, 0, 0), z=X))
    aside = round(main.weight.middle) if case.inner_wall else 60
    drain, level = case.base + 2 * WELD_ROOM + 5, round(height - main.gear.root_diameter / 2 + 10)
    plugs = [end.moved(-aside, drain), end.moved(aside, level), end.moved(0, case.top - case.rim - 60)]
    group.join("plugs", Plugged(plugs, after_welding=True), _KEEPS_OIL_IN)

    first, second = train.eccentric_stations[:2]
    group.show(
        CuttingPlane(origin=(0, 0, height), normal=Z),
        CuttingPlane(origin=(0, -main.weight.end - 2, 0), normal=opposite(Y)),
        Distance(start=(first, 0, height), end=(second, 0, height)),
        Distance(start=(-train.pinion_station, 0, height), end=(first, 0, height)),
        Distance(start=(first, 0, 0), end=(first, 0, height)),
    )
    group.note("Time the gears so that all weights hang straight down together.")
    group.note("Secure every screw against vibration; seal the guard screws.")
    group.note(f"Fill with {oil} to the level plug.")
    return group.assembly()


def _add_motor(group: Group, case: GearCase, place: _Place) -> None:
    cap, shaft = group[f"{place.role('housing')}/cap"], group[f"pinion shaft {place.number}"]
    motor = group.add(f"hydraulic motor {place.number}", case.train.pinion_shaft.motor, cap["face"])
    group.join(place.role("bolts"), Bolted(motor["flange"], cap, ends="tapped"))
    group.join(place.role("hub"), Hub(motor["shaft"], shaft["bore"]))
    on_wall = place.axis @ Placement.along_z(case.wall_outside)
    case.guard.mount(group, f"guard {place.number}", on_wall, group["case"], after_welding=True)


def _gear_case(case: GearCase) -> Assembly:
    group, plate = Group("Gear case", welded=True), PlateMaker(case.material, colours.PAINT)
    length, height = 2 * (case.end_outside + WELD_ROOM), case.wall_height
    outline = Profile.rectangle(length + 2 * WELD_ROOM, 2 * (case.wall_outside + WELD_ROOM))
    base = group.add("base", plate("Base plate", outline, case.base, allowance=FACING))

    wall = plate("Side wall", Profile.rectangle(length, height), case.wall)
    walls = group.add_each("side wall", wall, both_ways(case.axis(0, FRONT, case.wall_inside)))
    group.join("wall welds", Welded(walls, base, shape="butt"))
    outline, end = Profile.rectangle(2 * case.wall_inside, height), (case.end_inside, 0, case.axis_height)
    for name, at in zip(("End wall with plugs", "End wall"), both_ways(Placement.at(end, z=X)), strict=True):
        group.add(name.lower(), plate(name, outline, case.wall), at)

    places = list(_places(case))
    bosses = [group.add(at.role("boss"), at.seat.boss_part, at.axis @ at.seat.boss_frame) for at in places]
    group.join("boss welds", Welded(bosses, walls, shape="butt", set_in=True))
    _add_rim(group, case, plate)
    if case.inner_wall:
        _add_inner_walls(group, case, plate)
    weld_the_rest(group)

    rim = ((0, -case.wall_outside, case.top), (case.end_outside, 0, case.top))
    group.show(MachinedFace(points=(ORIGIN,), normal=opposite(Z), finish=3.2))
    group.show(MachinedFace(points=rim, normal=Z, finish=1.6))
    for side in (FRONT, BACK):
        own = (at for at in places if at.axis.z[1] == side)
        faces = tuple(at.axis.point((0, at.seat.boss_diameter / 2 - 2, at.seat.face)) for at in own)
        group.show(MachinedFace(points=faces, normal=(0, side, 0), finish=1.6))
    group.show(CuttingPlane(origin=(0, 0, case.axis_height), normal=Z))
    group.note("All welds oil-tight. Stress relieve before machining.")
    group.note("Bore the bosses of each shaft in one setting; centre distances +0.05/0.")
    return group.assembly()


def _add_rim(group: Group, case: GearCase, plate: PlateMaker) -> None:
    """Two strips along the sides, between two across the ends."""
    (length, width), x, y = case.rim_size, case.end_inside - RIM_LIP, case.wall_inside - RIM_LIP
    places = both_ways(Placement.along_z(case.top - case.rim))
    outline = Profile.rectangle(2 * x, width / 2 - y, (0, (width / 2 + y) / 2))
    sides = group.add_each("side rim", plate("Side rim", outline, case.rim, allowance=FACING), places)
    outline = Profile.rectangle(length / 2 - x, width, ((length / 2 + x) / 2, 0))
    ends = group.add_each("end rim", plate("End rim", outline, case.rim, allowance=FACING), places)
    group.join("rim welds", Welded(sides, ends, shape="butt"), BY_RULE)


def _add_inner_walls(group: Group, case: GearCase, plate: PlateMaker) -> None:
    """Beside the gears, for the inner bearings of half shafts. Their bosses take after the outer ones."""
    train, x, y = case.train, case.end_inside, case.wall_height / 2
    upper = [(x, y - _SNIPE), (x - _SNIPE, y), (_SNIPE - x, y), (-x, y - _SNIPE)]
    outline = Profile.polygon([*upper, *((-a, -b) for a, b in upper)])
    passage = round_up(train.pinion_shaft.rotor.plain.largest_diameter + 2 * _SHAFT_GAP, 10)
    passages = tuple(Profile.circle(passage, (end * train.pinion_station, 0)) for end in (-1, 1))
    wall = plate("Inner wall", outline, case.inner_wall, cutouts=passages)
    bearing = train.eccentric_shaft.stack["bearing 1"]
    places = both_ways(case.axis(0, FRONT, bearing.middle - wall.thickness / 2))
    walls = group.add_each("inner wall", wall, places)
    group.join("inner wall welds", Welded(walls, group["base"], shape="butt"))

    boss, start = open_boss("Inner bearing boss", like=case.seats.locating), bearing.start - SHOULDER
    axes = (case.axis(at, side, start) for at in train.eccentric_stations for side in (FRONT, BACK))
    bosses = group.add_each("inner boss", boss, axes)
    group.join("inner boss welds", Welded(bosses, walls, shape="butt", set_in=True))
    group.note("Weld the inner walls to the base before the side walls go on.")
