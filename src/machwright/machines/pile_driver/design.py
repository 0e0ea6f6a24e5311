"""The suppressor on the exciter: the whole pile driver, put together in the order of work."""

from dataclasses import dataclass

from machwright.elements.bearings import Boss, SealCord, seal_cord
from machwright.elements.bolts import Bolted, Outside, centred
from machwright.elements.pins import Pinned
from machwright.elements.springs import Isolated
from machwright.elements.stock import FACING, Plate, PlateMaker, colours
from machwright.elements.welds import BY_RULE, WELD_ROOM, Welded, weld_the_rest
from machwright.machines.pile_driver.exciter import exciter
from machwright.machines.pile_driver.gear_case import GearCase, both_ways
from machwright.machines.pile_driver.gear_train import TURN
from machwright.machines.pile_driver.suppressor import WEB, Suppressor
from machwright.model import ORIGIN, Assembly, Coordinate, Group, Placement, Profile, X, Y, Z, opposite
from machwright.model.features import CuttingPlane, Distance, MachinedFace, after_welding
from machwright.sizing import round_up

_LENGTHWISE = CuttingPlane(origin=ORIGIN, normal=opposite(Y))


@dataclass(frozen=True)
class PileDriverDesign:
    case: GearCase
    layout: Suppressor
    oil: str


def pile_driver(design: PileDriverDesign) -> Assembly:
    group, case, clamp = Group("Vibratory pile driver"), design.case, design.case.clamp_bolts
    housing = group.add("exciter", exciter(case, design.oil)) / "case"
    # Over the middle of the walls.
    seal = seal_cord((2 * case.end_inside + case.wall, 2 * case.wall_inside + case.wall), radius=25)
    group.add("cover seal", seal, Placement.along_z(case.top))
    suppressor = _suppressor(_cover(case, design.layout, seal), design.layout)
    upper = group.add("suppressor", suppressor, Placement.along_z(case.top + case.lid))
    lid, base = (upper / "cover" / "lid")["bottom"], (housing / "base")["bottom"]
    to_rim = Bolted(lid, housing, case.cover_bolts, ends="tapped through", after_welding="far")
    group.join("cover bolts", to_rim)
    group.join("clamp bolts", Bolted(Outside("the pile clamp"), base, clamp, after_welding="far"))

    x, y = clamp.pattern.points[-1]
    group.show(
        _LENGTHWISE,
        CuttingPlane(origin=(case.train.eccentric_stations[-1], 0, 0), normal=X),
        Distance(start=(-x, -y, 0), end=(x, -y, 0)),
        Distance(start=(x, -y, 0), end=(x, y, 0)),
        Distance(start=ORIGIN, end=upper.frame.point((0, 0, design.layout.rope_height))),
    )
    group.note(
        f"The clamp takes {clamp.count} bolts {clamp.thread.designation}-{clamp.grade}, not supplied, "
        f"on washers of 300 HV, {clamp.engaged:g} mm engaged."
    )
    group.moves(Coordinate(TURN, "deg", 0.0, 360.0, endless=True))
    return group.assembly()


def _suppressor(cover: Assembly, layout: Suppressor) -> Assembly:
    """Its origin is the middle of the lid's top."""
    group = Group("Suppressor")
    lower, housing = group.add("cover", cover), group.add("housing", _upper_housing(layout))
    faces = [lower.under(way).moved(z=layout.upright_outside) for way in both_ways(_at_front(0))]
    seats = [face.moved(*spot) for face in faces for spot in layout.isolator_spots]
    group.join("isolators", Isolated(layout.grid.isolator, seats, housing))
    for number in (1, 2):
        group.join(f"stop pin {number}", layout.stop.into(housing / f"boss {number}"))
    across = CuttingPlane(origin=seats[0].origin, normal=opposite(X))
    group.show(_LENGTHWISE, across, layout.stop.fit_in(housing / "boss 1"))
    group.note(
        f"Shown unloaded. The stop pins bear after {layout.lift:g} mm up or {layout.drop:g} mm down.",
        "Keep the faces under the isolators free of paint and oil. Secure every nut against vibration.",
    )
    return group.assembly()


def _cover(case: GearCase, layout: Suppressor, seal: SealCord) -> Assembly:
    """A lid, with the uprights that carry the isolators."""
    group, plate = Group("Cover", welded=True), PlateMaker(layout.material, colours.PAINT)
    grid, height, groove = layout.grid, layout.upright_height, after_welding(seal.groove)
    faced = plate("Lid", Profile.rectangle(*case.rim_size), case.lid, seal_groove=groove, allowance=FACING)
    lid = group.add("lid", faced, by="top")

    upright = plate("Upright", _standing(grid.length, 0, height), layout.upright)
    uprights = group.add_each("upright", upright, both_ways(_at_front(layout.gap / 2)))
    group.join("upright welds", Welded(uprights, lid, layout.upright_throat(case.lid)))

    outline = _standing(layout.gap, 0, height)
    first, *inner, last = (_across(x - WEB / 2) for x in centred(grid.columns + 1, grid.column_pitch))
    group.add_each("slotted web", plate("Slotted web", outline, WEB, cutouts=(layout.slot,)), (first, last))
    group.add_each("web", plate("Web", outline, WEB), inner)
    weld_the_rest(group)
    group.show(MachinedFace(points=(lid["bottom"].origin,), normal=opposite(Z), finish=1.6))
    group.note("Weld the webs from the middle outwards. Stress relieve before machining.")
    return group.assembly()


def _upper_housing(layout: Suppressor) -> Assembly:
    """The crane holds it. The lugs span between the side plates' gables, and carry the rope pin."""
    group, plate = Group("Upper housing", welded=True), PlateMaker(layout.material, colours.DARK_PAINT)
    (side, top), width = _ballast_plates(layout), 2 * layout.side_inside
    sides = group.add_each("side plate", side, both_ways(_at_front(layout.side_inside)))
    deck = group.add("top plate", top, Placement.along_z(layout.roof))
    end = plate("End plate", _standing(width, layout.bottom, layout.roof), layout.end_plate)
    ends = group.add_each("end plate", end, both_ways(_across(layout.end_inside)))
    boss = Boss(
        name="Stop pin boss",
        material=layout.material,
        colour=colours.DARK_PAINT,
        outer_diameter=layout.stop.socket_diameter,
        length=layout.stop.depth,
        bore=layout.stop_pin,
        fit=layout.stop.socket_fit,
    )
    places = both_ways(_across(layout.end_inside - WELD_ROOM, layout.stop_height))
    group.join("boss welds", Welded(group.add_each("boss", boss, places), ends, set_in=True), BY_RULE)

    lug = plate("Lug", _standing(width, layout.deck, layout.peak), layout.lug)
    first, second = group.add_each("lug", lug, both_ways(_across(layout.rope.gap / 2)))
    group.join("lug welds", Welded((first, second), (*sides, deck), layout.lug_throat))
    group.join("rope pin", Pinned((first, second), None, layout.rope, at=_across(0, layout.rope_height)))
    weld_the_rest(group)
    group.show(_LENGTHWISE)
    return group.assembly()


def _ballast_plates(layout: Suppressor) -> tuple[Plate, Plate]:
    """The housing's side plate and its top plate."""
    plate, eaves = PlateMaker(layout.material, colours.DARK_PAINT), layout.deck + WELD_ROOM
    x = layout.end_inside + layout.end_plate + WELD_ROOM
    ridge = round_up(layout.rope.grip / 2 + 2 * WELD_ROOM, 5)
    # On a short housing the gable starts at the corner.
    foot = min(x, ridge + layout.peak - layout.deck)
    half = dict.fromkeys([(x, layout.bottom), (x, eaves), (foot, eaves), (ridge, layout.peak + WELD_ROOM)])
    outline = Profile.polygon([*half, *((-along, up) for along, up in reversed(half))])
    side = plate("Side plate", outline, layout.side, cutouts=layout.hand_holes)
    return side, plate("Top plate", Profile.rectangle(2 * x, 2 * layout.side_inside), layout.side)


def ballast_mass(layout: Suppressor) -> float:
    """From the blanks."""
    side, top = _ballast_plates(layout)
    return (2 * side.blank.volume + top.blank.volume) * layout.material.density * 1e-9


def _standing(width: float, low: float, high: float) -> Profile:
    return Profile.rectangle(width, high - low, (0, (high + low) / 2))


def _at_front(distance: float) -> Placement:
    return Placement.at((0, -distance, 0), z=opposite(Y))


def _across(x: float, height: float = 0.0) -> Placement:
    return Placement.at((x, 0, height), z=X)
