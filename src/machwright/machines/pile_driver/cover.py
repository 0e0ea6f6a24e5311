"""The welded cover: a lid on the gear case, with the uprights that carry the isolators."""

from machwright.elements.bearings.seals import SealCord, seal_cord
from machwright.elements.bolts.joint import BoltedJoint, centred
from machwright.elements.stock import colours
from machwright.elements.stock.plate import FACING, PlateMaker
from machwright.elements.welds.weldment import fillet, fillet_throat, seams_in, weldment
from machwright.machines.pile_driver.gear_case import BOTH_WAYS, GearCase
from machwright.machines.pile_driver.suppressor import WEB, Suppressor
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import MachinedFace, Note, after_welding
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.model.profile import Profile


def cover_seal(case: GearCase) -> SealCord:
    """Over the middle of the walls."""
    return seal_cord((2 * case.end_inside + case.wall, 2 * case.wall_inside + case.wall), radius=25)


def cover(case: GearCase, joint: BoltedJoint, suppressor: Suppressor) -> Assembly:
    """Its origin is the middle of the lid's top."""
    plate, grid, height = (
        PlateMaker(suppressor.material, colours.PAINT),
        suppressor.grid,
        suppressor.upright_height,
    )
    lid_plate = plate(
        "Lid",
        Profile.rectangle(*case.rim_size),
        joint.clamped,
        joint.clearance_holes(),
        seal_groove=after_welding(cover_seal(case).groove),
        allowance=FACING,
    )
    lid = Instance(lid_plate, Placement.along_z(-joint.clamped))

    frame = Placement.at((0, -suppressor.gap / 2, 0), z=opposite(Y))
    holes = grid.isolator.joint(suppressor.upright).far_holes(
        *(frame.inverse() @ one for one in suppressor.isolator_frames)
    )
    upright = plate(
        "Upright", Profile.rectangle(grid.length, height, (0, height / 2)), suppressor.upright, holes
    )
    uprights = [Instance(upright, way @ frame) for way in BOTH_WAYS]

    outline, pin = Profile.rectangle(suppressor.gap, height, (0, height / 2)), suppressor.stop_height
    # The slot is wider than the pin, so its round ends lie that much further in.
    play = (suppressor.slot_width - suppressor.stop_pin) / 2
    slot = Profile.slot(
        (0, pin - suppressor.drop + play), (0, pin + suppressor.lift - play), suppressor.slot_width
    )
    end_web, web = plate("Slotted web", outline, WEB, cutouts=(slot,)), plate("Web", outline, WEB)
    stations = centred(grid.columns + 1, grid.column_pitch)
    webs = [
        Instance(web if 0 < index < grid.columns else end_web, Placement.at((x - WEB / 2, 0, 0), z=X))
        for index, x in enumerate(stations)
    ]

    x, y, inside = grid.length / 2, suppressor.upright_outside, suppressor.gap / 2
    welds = [
        fillet(
            uprights[0],
            lid,
            upright_throat(suppressor, joint.clamped),
            seams_in(BOTH_WAYS, ((-x, -y, 0), (x, -y, 0))),
        )
    ]
    for kind in {web.item: web for web in webs}.values():
        own = [station for station, web in zip(stations, webs, strict=True) if web.item == kind.item]
        faces = [station + (WEB / 2 if station >= 0 else -WEB / 2) for station in own]
        seams = [
            ((at, inside, height), (at, inside, 0), (at, -inside, 0), (at, -inside, height)) for at in faces
        ]
        welds.append(fillet(kind, uprights[0], fillet_throat(WEB, suppressor.upright), seams))
    features = (
        *welds,
        MachinedFace(points=((0, 0, -joint.clamped),), normal=opposite(Z), finish=1.6),
        Note(text="Weld the webs from the middle outwards. Stress relieve before machining."),
    )
    return weldment("Cover", (lid, *uprights, *webs), features)


def upright_throat(suppressor: Suppressor, lid: float) -> float:
    return max(fillet_throat(suppressor.upright, lid), suppressor.upright_weld)
