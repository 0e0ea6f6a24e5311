"""The portal as a weldment, in the order of work: the closed frame, its feet, the shelf, then small parts."""

from collections.abc import Sequence
from functools import partial

from machwright.elements.shafts import Shaft, Step
from machwright.elements.springs import Spring
from machwright.elements.stock import FACING, Member, Plate, PlateMaker, colours
from machwright.elements.welds import BY_RULE, WELD_ROOM, Welded, gusset, weld_the_rest
from machwright.machines.spring_rig.portal import (
    BATTEN,
    BATTEN_HEIGHT,
    BEARER_HEIGHT,
    FOOT,
    LIP,
    UNDER_SHELF,
    Portal,
)
from machwright.model import Assembly, Group, MachinedFace, Placement, Profile, X, Y, Z, opposite
from machwright.sizing import round_up

_SIDES = (-1, 1)
_FOOT_LIP = 30.0
_FOOT_RIB = 100.0
_LEDGE_THICKNESS = 8.0
_PEG_DIAMETER = 20.0


def portal_weldment(portal: Portal, base: float, clamps: Sequence[float], waiting: Spring | None) -> Assembly:
    """For a `base` plate so wide, pipe `clamps` at these levels, and a spring `waiting` for its test."""
    group, make = closed_frame(portal), PlateMaker(portal.steel, colours.PAINT)
    for number in (1, 2):
        for role, weld in corner_welds(group, portal, number).items():
            group.join(f"{role} {number}", weld)
    _deck_ribs(group, make, portal, base)
    weld_the_rest(group, portal.throat, role="beam welds")
    _feet(group, make, portal)
    bearer = make("Shelf bearer", _standing(portal.span, BEARER_HEIGHT), FOOT)
    _pair(group, bearer, portal.bearers, UNDER_SHELF)
    shelf = make("Shelf", Profile.rectangle(*portal.shelf_size), portal.shelf)
    group.add("shelf", shelf, Placement.along_z(portal.shelf_level), by="top")
    # Across the flanges' tips, so that the pipes on them pass the top plate.
    batten = make("Pipe batten", Profile.rectangle(portal.upright.height, BATTEN_HEIGHT), BATTEN)
    battens = group.add_each("batten", batten, (Placement.at((portal.tips, 0, z), z=X, x=Y) for z in clamps))
    group.join("batten welds", Welded(battens, group["upright 2"], side="inside", along=Z), BY_RULE)
    if waiting:
        _ledge(group, make, portal, waiting)
    weld_the_rest(group)
    for face in (group["deck"]["top"], group["top plate"]["top"].moved(x=portal.rod_hole / 2 + 5)):
        group.show(MachinedFace(points=(face.origin,), normal=Z, finish=3.2))
    return group.assembly()


def closed_frame(portal: Portal) -> Group:
    """The pieces that carry the test force, not yet welded."""
    group, make = Group("Portal", welded=True), PlateMaker(portal.steel, colours.PAINT)
    thick, height = portal.plate, portal.web_height
    channel = partial(Member, material=portal.steel, colour=colours.PAINT, section=portal.upright)
    for number, side, carries in ((1, -1, "encoder"), (2, 1, "pipe")):
        upright = channel(name=f"Upright, {carries} side", length=portal.upright_length)
        foot = Placement.at((side * portal.centroid, 0.0, FOOT), x=(side, 0.0, 0.0))
        group.add(f"upright {number}", upright, foot)
    deck = make("Deck", Profile.rectangle(portal.span, portal.deck_width), thick, allowance=FACING)
    group.add("deck", deck, Placement.along_z(portal.deck_level), by="top")
    web = make("Deck web", _standing(portal.span, height), thick)
    _pair(group, web, portal.deck_webs, portal.deck_level - thick - height)
    outline = Profile.rectangle(2 * (portal.tips + LIP), portal.top_width)
    top = make("Top plate", outline, thick, cutouts=(Profile.circle(portal.rod_hole),), allowance=FACING)
    group.add("top plate", top, Placement.along_z(portal.head_level))
    end, bevel = portal.tips, round(0.4 * height)
    right = [(end, 0.0), (end, height - bevel), (end - bevel, height)]
    web = make("Top web", Profile.polygon([*right, *((-x, y) for x, y in reversed(right))]), thick)
    _pair(group, web, portal.top_webs, portal.head_level + thick)
    return group


def corner_welds(frame: Group, portal: Portal, number: int) -> dict[str, Welded]:
    """Those between the crossbeams and one upright. Under the deck, its webs are in the torch's way."""
    upright, webs = frame[f"upright {number}"], [frame["deck web 1"], frame["deck web 2"]]
    return {
        "top weld": Welded(upright, frame["top plate"], portal.throat),
        "deck weld": Welded(frame["deck"], upright, portal.throat, side=Z),
        "deck web weld": Welded(webs, upright, portal.throat),
    }


def _feet(group: Group, make: PlateMaker, portal: Portal) -> None:
    width, half = portal.upright.width, portal.upright.height / 2
    middles = [side * (portal.span + width) / 2 for side in _SIDES]
    foot = make("Foot", Profile.rectangle(width + 2 * _FOOT_LIP, portal.foot_length), FOOT)
    group.add_each("foot", foot, (Placement((x, 0.0, 0.0)) for x in middles))
    stations = [middle + aside * (width / 2 - WELD_ROOM) for middle in middles for aside in _SIDES]
    corners = (_across(x - end * FOOT / 2, end * half, FOOT, 1) for x in stations for end in _SIDES)
    group.add_each("foot rib", make("Foot rib", gusset(_FOOT_RIB, _FOOT_RIB), FOOT), corners)


def _deck_ribs(group: Group, make: PlateMaker, portal: Portal, base_side: float) -> None:
    thick, face = portal.plate, portal.deck_webs + portal.plate / 2
    rib = make("Deck rib", gusset(portal.deck_width / 2 - face - LIP, portal.web_height - LIP), thick)
    stations, under = [side * base_side / 4 for side in _SIDES], portal.deck_level - thick
    corners = (_across(x + end * thick / 2, end * face, under, -1) for x in stations for end in _SIDES)
    group.add_each("deck rib", rib, corners)


def _ledge(group: Group, make: PlateMaker, portal: Portal, spring: Spring) -> None:
    """With a peg, outside the −X upright. A tongue reaches between the flanges to the web."""
    pad = round_up(spring.winding.outer_diameter + 10, 10) / 2
    middle, tongue = portal.tips + pad + 5, min(pad, portal.upright.web_flat[1] // 10 * 10)
    root = middle - portal.span / 2 - portal.upright.web
    half = [(-pad, pad), *([(pad, pad), (pad, tongue)] if tongue < pad else []), (root, tongue)]
    outline = Profile.polygon([*((x, -y) for x, y in half), *reversed(half)])
    at = Placement((-middle, 0.0, portal.deck_level))
    ledge = group.add("ledge", make("Spring ledge", outline, _LEDGE_THICKNESS), at, by="top")
    bar = Step(_PEG_DIAMETER, round_up(0.6 * spring.length, 10))
    peg = Shaft(name="Spring peg", material=portal.steel, colour=colours.PAINT, steps=(bar,))
    group.add("peg", peg, ledge["top"])


def _standing(length: float, height: float) -> Profile:
    return Profile.rectangle(length, height, (0, height / 2))


def _pair(group: Group, plate: Plate, middle: float, level: float) -> None:
    """Two vertical plates along X, at y = ±`middle`, whose outlines stand on `level`."""
    faces = ((0.0, side * middle + plate.thickness / 2, level) for side in _SIDES)
    group.add_each(plate.name.lower(), plate, (Placement.at(face, z=opposite(Y), x=X) for face in faces))


def _across(x: float, y: float, z: float, up: int) -> Placement:
    """For a gusset that reaches outwards along Y from this corner, and `up` (1) or down (−1)."""
    outwards = 1 if y > 0 else -1
    return Placement.at((x, y, z), z=(up * outwards, 0.0, 0.0), x=(0.0, outwards, 0.0))
