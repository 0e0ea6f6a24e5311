"""The suppressor: the cover on the gear case, and the upper housing that the crane holds by its rope pin."""

from machwright.elements.bearings import Boss, SealCord, seal_cord
from machwright.elements.bolts import centred
from machwright.elements.pins import Bore, Pinned, StubPin
from machwright.elements.springs import Isolated
from machwright.elements.stock import FACING, Plate, PlateMaker, colours
from machwright.elements.welds import BY_RULE, WELD_ROOM, Welded, weld_the_rest
from machwright.machines.pile_driver.gear_case import BOTH_WAYS, GearCase
from machwright.machines.pile_driver.suppressor import PIN_STEEL, WEB, Suppressor
from machwright.model import (
    ORIGIN,
    Assembly,
    CuttingPlane,
    Fit,
    Group,
    MachinedFace,
    Placed,
    Placement,
    Profile,
    X,
    Y,
    Z,
    opposite,
)
from machwright.model.features import after_welding
from machwright.sizing import round_up

_SOCKET_FIT = "H7"
_STOP_PIN_FIT = "f6"
# Past the web that it bears on.
_STOP_PIN_TIP = 15


def suppressor(case: GearCase, layout: Suppressor) -> Assembly:
    """Its origin is the middle of the lid's top."""
    group = Group("Suppressor")
    cover, housing = group.add("cover", _cover(case, layout)), group.add("housing", _upper_housing(layout))
    seats = [cover.under(way @ frame) for way in BOTH_WAYS for frame in layout.isolator_frames]
    group.join("isolators", Isolated(layout.grid.isolator, seats, housing))

    socket = Bore(
        Placement.along_z(layout.stop_socket / 2), width=layout.stop_socket, diameter=layout.stop_pin
    )
    for number in (1, 2):
        pin = StubPin(
            socket.under(f"housing/boss {number}", group[f"housing/boss {number}"].frame),
            overhang=layout.stop_lever + WEB / 2 + _STOP_PIN_TIP,
            lever=layout.stop_lever,
            flange_diameter=layout.stop_flange_diameter,
            bolts=layout.stop_bolts,
            name="Stop pin",
            steel=PIN_STEEL,
            fit=_STOP_PIN_FIT,
        )
        group.join(f"stop pin {number}", pin)

    centre = layout.stop_boss_frame.point(socket.origin)
    group.show(
        CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
        CuttingPlane(origin=seats[0].origin, normal=opposite(X)),
        Fit(centre=centre, axis=X, diameter=layout.stop_pin, hole=_SOCKET_FIT, shaft=_STOP_PIN_FIT),
    )
    group.note(
        f"Shown unloaded. The stop pins bear after {layout.lift:g} mm up or {layout.drop:g} mm down.",
        "Keep the faces under the isolators free of paint and oil. Secure every nut against vibration.",
    )
    return group.assembly()


def cover_seal(case: GearCase) -> SealCord:
    """Over the middle of the walls."""
    return seal_cord((2 * case.end_inside + case.wall, 2 * case.wall_inside + case.wall), radius=25)


def _cover(case: GearCase, layout: Suppressor) -> Assembly:
    """A lid, with the uprights that carry the isolators."""
    group, plate = Group("Cover", welded=True), PlateMaker(layout.material, colours.PAINT)
    grid, height, groove = layout.grid, layout.upright_height, after_welding(cover_seal(case).groove)
    faced = plate("Lid", Profile.rectangle(*case.rim_size), case.lid, seal_groove=groove, allowance=FACING)
    lid = group.add("lid", faced, by="top")

    upright = plate("Upright", Profile.rectangle(grid.length, height, (0, height / 2)), layout.upright)
    front = Placement.at((0, -layout.gap / 2, 0), z=opposite(Y))
    uprights = group.add_each("upright", upright, (way @ front for way in BOTH_WAYS))
    group.join("upright welds", Welded(uprights, lid, layout.upright_throat(case.lid)))

    outline = Profile.rectangle(layout.gap, height, (0, height / 2))
    first, *inner, last = (
        Placement.at((x - WEB / 2, 0, 0), z=X) for x in centred(grid.columns + 1, grid.column_pitch)
    )
    group.add_each("slotted web", plate("Slotted web", outline, WEB, cutouts=(layout.slot,)), (first, last))
    group.add_each("web", plate("Web", outline, WEB), inner)
    weld_the_rest(group)
    group.show(MachinedFace(points=(lid["bottom"].origin,), normal=opposite(Z), finish=1.6))
    group.note("Weld the webs from the middle outwards. Stress relieve before machining.")
    return group.assembly()


def _upper_housing(layout: Suppressor) -> Assembly:
    """The lugs span between the side plates' gables, and carry the pin between them."""
    group, plate = Group("Upper housing", welded=True), PlateMaker(layout.material, colours.DARK_PAINT)
    (side, top), width = _ballast_plates(layout), 2 * layout.side_inside

    def twice(role: str, part: Plate | Boss, at: Placement) -> list[Placed]:
        return group.add_each(role, part, (way @ at for way in BOTH_WAYS))

    def across(low: float, high: float) -> Profile:
        return Profile.rectangle(width, high - low, (0, (high + low) / 2))

    sides = twice("side plate", side, Placement.at((0, -layout.side_inside, 0), z=opposite(Y)))
    deck = group.add("top plate", top, Placement.along_z(layout.roof))
    end = plate("End plate", across(layout.housing_bottom, layout.roof), layout.end_plate)
    ends = twice("end plate", end, Placement.at((layout.end_inside, 0, 0), z=X))
    boss = Boss(
        name="Stop pin boss",
        material=layout.material,
        colour=colours.DARK_PAINT,
        outer_diameter=layout.stop_boss_diameter,
        length=layout.stop_socket,
        bore=layout.stop_pin,
        fit=_SOCKET_FIT,
    )
    group.join("boss welds", Welded(twice("boss", boss, layout.stop_boss_frame), ends, set_in=True), BY_RULE)

    lug = plate("Lug", across(layout.deck, layout.peak), layout.lug)
    first, second = twice("lug", lug, Placement.at((layout.rope_joint.gap / 2, 0, 0), z=X))
    group.join("lug welds", Welded((first, second), (*sides, deck), layout.lug_throat))
    axis = Placement.at((0, 0, layout.rope_height), z=X)
    group.join("rope pin", Pinned((first, second), None, layout.rope_joint, at=axis))
    weld_the_rest(group)
    group.show(CuttingPlane(origin=ORIGIN, normal=opposite(Y)))
    return group.assembly()


def ballast_mass(layout: Suppressor) -> float:
    """Of the housing's side and top plates, from their blanks."""
    side, top = _ballast_plates(layout)
    return (2 * side.blank.volume + top.blank.volume) * layout.material.density * 1e-9


def _ballast_plates(layout: Suppressor) -> tuple[Plate, Plate]:
    plate, eaves = PlateMaker(layout.material, colours.DARK_PAINT), layout.deck + WELD_ROOM
    x = layout.end_inside + layout.end_plate + WELD_ROOM
    ridge = round_up(layout.rope_joint.grip / 2 + 2 * WELD_ROOM, 5)
    foot = min(x, ridge + layout.peak - layout.deck)
    # On a short housing the gable starts at the corner.
    half = [
        *dict.fromkeys(
            [(x, layout.housing_bottom), (x, eaves), (foot, eaves), (ridge, layout.peak + WELD_ROOM)]
        )
    ]
    outline = Profile.polygon([*half, *((-along, up) for along, up in reversed(half))])
    return (
        plate("Side plate", outline, layout.side, cutouts=tuple(layout.hand_holes)),
        plate("Top plate", Profile.rectangle(2 * x, 2 * layout.side_inside), layout.side),
    )
