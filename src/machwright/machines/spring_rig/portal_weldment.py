"""The portal as a weldment, in the order of work: uprights on their feet, shelf, deck, top beam."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from machwright.elements.bolts.joint import Bolting
from machwright.elements.pins.pin import Pin
from machwright.elements.stock import colours
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import FACING, PlateMaker
from machwright.elements.welds.weldment import WELD_ROOM, fillet, fillet_throat, gusset, ring_seam, weldment
from machwright.machines.spring_rig.portal import BATTEN, BEARER_HEIGHT, FOOT, LIP, UNDER_SHELF, Portal
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Feature, Holes, MachinedFace
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.model.profile import Point, Profile
from machwright.sizing.chooser import round_up

_SIDES = (-1, 1)
_FOOT_LIP, _FOOT_RIB, _ANCHOR = 30.0, 100.0, 18.0
_BATTEN_HEIGHT = 50.0
_LEDGE, _PEG = 8.0, 20.0
_LIGHT_THROAT = 3.0


@dataclass(frozen=True)
class Ledge:
    """Where the spring that is not under test waits, on a peg outside the −X upright."""

    spring_diameter: float
    spring_length: float

    def centre(self, portal: Portal) -> Placement:
        """Of its upper face."""
        return Placement((-portal.tips - self.side / 2 - 5, 0.0, portal.deck_level))

    @property
    def side(self) -> float:
        return round_up(self.spring_diameter + 10, 10)


@dataclass(frozen=True)
class Fixings:
    """What is bolted to the portal. `clamps` are the tapped holes of the pipe clamps, by their level."""

    cylinder: Bolting
    base_plate: Bolting
    base_side: float
    power_unit: Sequence[Point]
    guards: dict[int, Sequence[Bolting]]
    encoder: Bolting
    clamps: dict[float, Holes]
    ledge: Ledge | None


@dataclass
class _Shop:
    portal: Portal
    fixings: Fixings
    pieces: list[Instance] = field(default_factory=list)
    features: list[Feature] = field(default_factory=list)

    @property
    def make(self) -> PlateMaker:
        return PlateMaker(self.portal.steel, colours.PAINT)

    def add(self, *pieces: Instance) -> Instance:
        self.pieces += pieces
        return pieces[0]

    def upright(self, side: int) -> Instance:
        portal, place = self.portal, self.portal.upright_at(side)
        holes = [guard.far(place, through=portal.upright.flange) for guard in self.fixings.guards[side]]
        if side < 0:
            holes.append(self.fixings.encoder.far(place, through=portal.upright.web))
        member = Member(
            name=f"Upright, {'pipe' if side > 0 else 'encoder'} side",
            material=portal.steel,
            colour=colours.PAINT,
            section=portal.upright,
            length=portal.upright_length,
            holes=tuple(holes),
        )
        return self.add(Instance(member, place))

    def foot(self, side: int, upright: Instance) -> None:
        portal, section = self.portal, self.portal.upright
        middle, half = side * (portal.span + section.width) / 2, section.height / 2
        anchors = tuple(Profile.circle(_ANCHOR, (0, end * (portal.foot_length / 2 - 30))) for end in _SIDES)
        outline = Profile.rectangle(section.width + 2 * _FOOT_LIP, portal.foot_length)
        foot = self.add(
            Instance(self.make("Foot", outline, FOOT, cutouts=anchors), Placement((middle, 0.0, 0.0)))
        )
        rib = self.make("Foot rib", gusset(_FOOT_RIB, _FOOT_RIB), FOOT)
        stations = [middle + aside * (section.width / 2 - WELD_ROOM) for aside in _SIDES]
        places = [(x - end * FOOT / 2, end) for x in stations for end in _SIDES]
        first = self.add(*(Instance(rib, _across((x, end * half, FOOT), end)) for x, end in places))
        reach = half + _FOOT_RIB
        flat = [((x, end * (half + WELD_ROOM), FOOT), (x, end * reach, FOOT)) for x, end in places]
        steep = [((x, end * half, FOOT + WELD_ROOM), (x, end * half, FOOT + _FOOT_RIB)) for x, end in places]
        self.features += [
            fillet(upright, foot, _LIGHT_THROAT + 1, portal.upright_seams(side, FOOT)[0]),
            fillet(first, foot, _LIGHT_THROAT, flat),
            fillet(first, upright, _LIGHT_THROAT, steep),
        ]

    def shelf(self, uprights: Sequence[Instance]) -> None:
        portal, top = self.portal, UNDER_SHELF + BEARER_HEIGHT
        bearer = self._webs(
            "Shelf bearer",
            Profile.rectangle(portal.span, BEARER_HEIGHT, (0, BEARER_HEIGHT / 2)),
            FOOT,
            portal.bearers,
            UNDER_SHELF,
        )
        holes = tuple(Profile.circle(11, foot) for foot in self.fixings.power_unit)
        plate = self.make("Shelf", Profile.rectangle(*portal.shelf_size), portal.shelf, cutouts=holes)
        shelf = self.add(Instance(plate, Placement.along_z(top)))
        faces, half = (-portal.bearers - FOOT / 2, portal.bearers + FOOT / 2), portal.shelf_size[0] / 2
        self.features.append(
            fillet(bearer, shelf, _LIGHT_THROAT, [((-half, y, top), (half, y, top)) for y in faces])
        )
        for side, upright in zip(_SIDES, uprights, strict=True):
            x = side * portal.span / 2
            seams = [((x, y, UNDER_SHELF), (x, y, top)) for y in faces]
            self.features.append(fillet(bearer, upright, _LIGHT_THROAT + 1, seams))

    def deck(self, uprights: Sequence[Instance]) -> None:
        portal, thick, height = self.portal, self.portal.plate, self.portal.web_height
        under, face = portal.deck_level - thick, portal.deck_webs + thick / 2
        place, half = Placement.along_z(under), portal.span / 2
        outline = Profile.rectangle(portal.span, portal.deck_width)
        plate = self.make("Deck", outline, thick, self.fixings.base_plate.far(place), allowance=FACING)
        deck = self.add(Instance(plate, place))
        outline = Profile.rectangle(portal.span, height, (0, height / 2))
        web = self._webs("Deck web", outline, thick, portal.deck_webs, under - height)
        length = portal.deck_width / 2 - face - LIP
        rib = self.make("Deck rib", gusset(length, height - LIP), thick)
        places = [(x * self.fixings.base_side / 4 + end * thick / 2, end) for x in _SIDES for end in _SIDES]
        first = self.add(
            *(Instance(rib, _across((x, end * face, under), end, down=True)) for x, end in places)
        )
        flat = [
            ((x, end * (face + WELD_ROOM), under), (x, end * (face + length), under)) for x, end in places
        ]
        steep = [
            ((x, end * face, under - WELD_ROOM), (x, end * face, under - height + LIP)) for x, end in places
        ]
        throat = portal.throat
        self.features += [
            fillet(web, deck, throat, [((-half, y, under), (half, y, under)) for y in (-face, face)]),
            fillet(first, deck, throat, flat),
            fillet(first, web, throat, steep),
            MachinedFace(points=((0.0, 0.0, portal.deck_level),), normal=Z, finish=3.2),
        ]
        for side, upright in zip(_SIDES, uprights, strict=True):
            self.features += [
                fillet(web, upright, throat, portal.deck_web_seams(side)[0]),
                fillet(deck, upright, throat, [portal.deck_seam(side)], both_sides=False),
            ]

    def top_beam(self, uprights: Sequence[Instance]) -> None:
        portal, thick, height = self.portal, self.portal.plate, self.portal.web_height
        place, top = Placement.along_z(portal.head_level), portal.head_level + thick
        plate = self.make(
            "Top plate",
            Profile.rectangle(2 * (portal.tips + LIP), portal.top_width),
            thick,
            self.fixings.cylinder.far(place),
            cutouts=(Profile.circle(portal.rod_hole),),
            allowance=FACING,
        )
        head, end, bevel = self.add(Instance(plate, place)), portal.tips, round(0.4 * height)
        right = [(end, 0), (end, height - bevel), (end - bevel, height)]
        outline = Profile.polygon([*right, *((-x, y) for x, y in reversed(right))])
        web, face = self._webs("Top web", outline, thick, portal.top_webs, top), portal.top_webs + thick / 2
        self.features += [
            fillet(web, head, portal.throat, [((-end, y, top), (end, y, top)) for y in (-face, face)]),
            MachinedFace(points=((portal.rod_hole / 2 + 5, 0.0, top),), normal=Z, finish=3.2),
            *(
                fillet(upright, head, portal.throat, portal.upright_seams(side, portal.head_level)[0])
                for side, upright in zip(_SIDES, uprights, strict=True)
            ),
        ]

    def battens(self, upright: Instance) -> None:
        """Across the flanges' tips, so that the pipes on them pass the top plate."""
        portal, seams = self.portal, []
        outer, inner = portal.upright.height / 2, portal.upright.height / 2 - portal.upright.flange
        for level, holes in self.fixings.clamps.items():
            place = Placement.at((portal.tips, 0.0, level), z=X, x=Y)
            entries = tuple((y, 0.0, BATTEN) for _, y, _ in holes.entries)
            tapped = replace(holes, entries=entries, direction=opposite(Z))
            plate = self.make("Pipe batten", Profile.rectangle(2 * outer, _BATTEN_HEIGHT), BATTEN, tapped)
            batten = self.add(Instance(plate, place))
            ends = (level - _BATTEN_HEIGHT / 2, level + _BATTEN_HEIGHT / 2)
            seams += [tuple((portal.tips, y, z) for z in ends) for y in (-inner, inner)]
        self.features.append(fillet(batten, upright, _LIGHT_THROAT, seams, both_sides=False))

    def ledge(self, ledge: Ledge, upright: Instance) -> None:
        centre, section = ledge.centre(self.portal), self.portal.upright
        web, pad = -self.portal.span / 2 - section.web, ledge.side / 2
        tongue, root = min(pad, section.web_flat[1] // 10 * 10), web - centre.origin[0]
        half = (
            [(-pad, pad), (pad, pad), (pad, tongue), (root, tongue)]
            if tongue < pad
            else [(-pad, pad), (root, pad)]
        )
        outline = Profile.polygon([*((x, -y) for x, y in half), *reversed(half)])
        plate = self.add(
            Instance(self.make("Spring ledge", outline, _LEDGE), centre @ Placement.along_z(-_LEDGE))
        )
        length = round_up(0.6 * ledge.spring_length, 10)
        pin = Pin(
            name="Spring peg",
            material=self.portal.steel,
            colour=colours.PAINT,
            diameter=_PEG,
            length=length,
        )
        peg, z = self.add(Instance(pin, centre)), centre.origin[2]
        self.features += [
            fillet(
                plate, upright, fillet_throat(_LEDGE, section.web), [((web, -tongue, z), (web, tongue, z))]
            ),
            fillet(peg, plate, _LIGHT_THROAT, [ring_seam(centre, _PEG)], both_sides=False),
        ]

    def _webs(self, name: str, outline: Profile, thickness: float, middle: float, level: float) -> Instance:
        """Two upright plates along X, whose outlines stand on `level`."""
        plate = self.make(name, outline, thickness)
        faces = (side * middle + thickness / 2 for side in _SIDES)
        return self.add(*(Instance(plate, Placement.at((0.0, y, level), z=opposite(Y), x=X)) for y in faces))


def _across(corner: tuple[float, float, float], end: int, *, down: bool = False) -> Placement:
    """For a gusset that reaches along ±Y from a corner."""
    return Placement.at(corner, z=(-end if down else end, 0.0, 0.0), x=(0.0, end, 0.0))


def portal_weldment(portal: Portal, fixings: Fixings) -> Assembly:
    shop = _Shop(portal, fixings)
    uprights = [shop.upright(side) for side in _SIDES]
    for side, upright in zip(_SIDES, uprights, strict=True):
        shop.foot(side, upright)
    shop.shelf(uprights)
    shop.deck(uprights)
    shop.top_beam(uprights)
    shop.battens(uprights[1])
    if fixings.ledge:
        shop.ledge(fixings.ledge, uprights[0])
    return weldment("Portal", shop.pieces, shop.features)
