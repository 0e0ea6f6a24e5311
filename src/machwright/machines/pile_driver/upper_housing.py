"""The upper housing, which the crane holds by its rope pin, and the stop pins that back the isolators up."""

from machwright.elements.bearings.housing import Boss
from machwright.elements.pins.pin import FlangedPin, Pin
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import WELD_ROOM, fillet, fillet_throat, ring_seam, seams_in, weldment
from machwright.machines.pile_driver.gear_case import BOTH_WAYS
from machwright.machines.pile_driver.suppressor import WEB, Suppressor
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane
from machwright.model.placement import ORIGIN, Placement, X, Y, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import round_up
from machwright.standards.materials import material

PIN_STEEL = "S355J2"
STOP_PIN_FITS = ("H7", "f6")


def lug_height(layout: Suppressor) -> float:
    """From the top plate to the lugs' upper edge."""
    return layout.rope_height + layout.rope_pin / 2 + layout.over_rope_pin - layout.roof - layout.side


def upper_housing(layout: Suppressor) -> Assembly:
    """In the cover's frame. The lugs span between the side plates' gables, and carry the pin between them."""
    plate = PlateMaker(layout.material, colours.DARK_PAINT)
    bottom, deck, inside = layout.housing_bottom, layout.roof + layout.side, layout.side_inside
    end, peak = layout.end_inside + layout.end_plate, deck + lug_height(layout)
    lug_outside = (layout.rope_pin_span + layout.lug) / 2

    frame = Placement.at((0, -inside, 0), z=opposite(Y))
    bolts = layout.grid.isolator.joint(layout.side)
    holes = bolts.far_holes(*(frame.inverse() @ one for one in layout.outer_isolator_frames))
    x, ridge = end + WELD_ROOM, round_up(lug_outside + 2 * WELD_ROOM, 5)
    foot = min(x, ridge + peak - deck)
    half = [
        (x, bottom),
        *([(x, deck + WELD_ROOM)] if foot < x else []),
        (foot, deck + WELD_ROOM),
        (ridge, peak + WELD_ROOM),
    ]
    outline = Profile.polygon([*half, *((-along, up) for along, up in reversed(half))])
    side = plate("Side plate", outline, layout.side, holes, cutouts=tuple(layout.hand_holes))
    sides = [Instance(side, way @ frame) for way in BOTH_WAYS]

    top = Instance(
        plate("Top plate", Profile.rectangle(2 * x, 2 * inside), layout.side), Placement.along_z(layout.roof)
    )
    outline = Profile.rectangle(2 * inside, layout.roof - bottom, (0, (layout.roof + bottom) / 2))
    opening = Profile.circle(layout.stop_boss_diameter, (0, layout.stop_height))
    end_plate = plate("End plate", outline, layout.end_plate, cutouts=(opening,))
    ends = [Instance(end_plate, way @ Placement.at((layout.end_inside, 0, 0), z=X)) for way in BOTH_WAYS]
    bosses = [Instance(_stop_boss(layout), way @ layout.stop_boss_frame) for way in BOTH_WAYS]

    eye = Profile.circle(layout.rope_pin, (0, layout.rope_height))
    lug = plate(
        "Lug", Profile.rectangle(2 * inside, peak - deck, (0, (peak + deck) / 2)), layout.lug, cutouts=(eye,)
    )
    lugs = [Instance(lug, way @ Placement.at((lug_outside - layout.lug, 0, 0), z=X)) for way in BOTH_WAYS]
    reach = lug_outside + WELD_ROOM
    rope_pin = Pin(
        name="Rope pin", material=material(PIN_STEEL), diameter=layout.rope_pin, length=2 * reach, fit="d9"
    )
    pin = Instance(rope_pin, Placement.at((-reach, 0, layout.rope_height), z=X))

    thin, at = fillet_throat(layout.end_plate, layout.side), lug_outside
    end_seam = (
        (end, -inside, bottom),
        (end, -inside, layout.roof),
        (end, inside, layout.roof),
        (end, inside, bottom),
    )
    lug_seam = ((at, -inside, peak), (at, -inside, deck), (at, inside, deck), (at, inside, peak))
    boss_seam = ring_seam(Placement.at((end, 0, layout.stop_height), z=X), layout.stop_boss_diameter)
    pin_seam = ring_seam(Placement.at((at, 0, layout.rope_height), z=X), layout.rope_pin)
    features = (
        fillet(
            top,
            sides[0],
            fillet_throat(layout.side),
            seams_in(BOTH_WAYS, ((-x, inside, deck), (x, inside, deck))),
        ),
        fillet(ends[0], sides[0], thin, seams_in(BOTH_WAYS, end_seam)),
        fillet(lugs[0], sides[0], lug_throat(layout), seams_in(BOTH_WAYS, lug_seam)),
        fillet(bosses[0], ends[0], thin, seams_in(BOTH_WAYS, boss_seam)),
        fillet(pin, lugs[0], fillet_throat(layout.lug), seams_in(BOTH_WAYS, pin_seam), both_sides=False),
        CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
    )
    return weldment("Upper housing", (*sides, top, *ends, *bosses, *lugs, pin), features)


def lug_throat(layout: Suppressor) -> float:
    return fillet_throat(layout.lug, layout.side)


def stop_pins(layout: Suppressor) -> list[Instance]:
    """Each reaches through its boss into the slot of the cover's end web."""
    joint, inner = layout.stop_joint, layout.stop_lever + WEB / 2 + 15
    pin = FlangedPin(
        name="Stop pin",
        material=material(PIN_STEEL),
        colour=colours.BRIGHT_STEEL,
        diameter=layout.stop_pin,
        length=inner + layout.stop_socket,
        fit=STOP_PIN_FITS[1],
        flange_diameter=layout.stop_flange_diameter,
        flange=joint.clamped,
        holes=(joint.clearance_holes(Placement.along_z(inner + layout.stop_socket)),),
    )
    one_end = [
        Instance(pin, Placement.along_z(-inner)),
        *joint.fasteners(Placement.along_z(layout.stop_socket)),
    ]
    return [instance for way in BOTH_WAYS for instance in within(way @ layout.stop_boss_frame, one_end)]


def _stop_boss(layout: Suppressor) -> Boss:
    return Boss(
        name="Stop pin boss",
        material=layout.material,
        colour=colours.DARK_PAINT,
        outer_diameter=layout.stop_boss_diameter,
        length=layout.stop_socket,
        bore=layout.stop_pin,
        fit=STOP_PIN_FITS[0],
        holes=(layout.stop_joint.far_holes(Placement.along_z(layout.stop_socket)),),
    )
