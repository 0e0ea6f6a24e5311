"""The pinned connection."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, product
from typing import ClassVar

from machwright.calc import Check, Load
from machwright.calc.lugs import eye_check
from machwright.calc.vectors import cross, tidy
from machwright.elements.pins import bushes
from machwright.elements.pins.joint import SAFETY, SIDE_PLAY, PinJoint
from machwright.elements.pins.ports import Bore, Fork
from machwright.elements.pins.retention import RADIAL
from machwright.elements.stock import Member, Plate, Spacer, Stock, colours
from machwright.errors import DescriptionError
from machwright.model import Connection, Fit, Holes, Part, Placed, Placement, Port, Site, Vector, Work, polar
from machwright.sizing import Chooser
from machwright.standards.materials import material, yield_at

Side = Port | Placed | Sequence[Port | Placed]

# Usual diameters, in mm, as far as the table of washers goes.
DIAMETERS = (10, 12, 14, 16, 18, 20, 22, 25, 30, 35, 40, 45, 50, 55, 60, 70)
# What still counts as in line, or as equal, in mm.
_NEAR = 0.01
# An eye that lies further from a cheek, in mm, is not held by it.
_MOST_PLAY = 10.0
# The coarsest ISO 286 grade of a hole that its assembly's sheet states.
_COARSEST_STATED = 8


@dataclass(frozen=True)
class _Layer:
    """Material along the pin, from z = `start` to `end` of the joint's frame."""

    part: Placed
    start: float
    end: float
    diameter: float

    @property
    def width(self) -> float:
        return round(self.end - self.start, 6)

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class _Layout:
    """The layers are listed from +Z down."""

    frame: Placement
    joint: PinJoint
    cheeks: Sequence[_Layer]
    eyes: Sequence[_Layer]

    def at(self, z: float, *, flipped: bool = False) -> Placement:
        return self.frame @ Placement.along_z(z, flipped=flipped)


@dataclass(frozen=True)
class Pinned(Connection):
    """A pin through two `cheeks`, and the `eye` that turns on it between them.

    Each is a `Fork` or a `Bore` port, a placed plate or member, or a pair of them. Where none is a port, the
    Z axis of `at` is the pin's. The connection drills what has no hole yet. Without an eye, it only brings
    the pin: for an eye that is elsewhere, or that runs on bearings of its own. For a pin that can be
    moved, the eye gets `spare` holes, each so far from this one.

    `joint` says how it is made. An open diameter is that of a port, or else the least that bears the loads,
    which are those of the eye on the pin. Its parts are "pin", "bush 1", "thrust washer 1" and so on.
    """

    cheeks: Side
    eye: Side | None
    joint: PinJoint = PinJoint()  # noqa: RUF009 (frozen)
    at: Port | Placement | None = None
    spare: tuple[Vector, ...] = ()

    kind: ClassVar[str] = "pin"

    def make(self, work: Work) -> None:
        layout = self._layout(work)
        joint, frame, cheeks = layout.joint, layout.frame, [layer.part for layer in layout.cheeks]
        if not joint.diameter:
            raise DescriptionError(
                "the pin's diameter is open: give one, or join it in a Design with its loads"
            )
        for layer in layout.cheeks:
            _drill(work, layout, layer, joint.diameter, joint.cheek_fit)
        places = [replace(layout, frame=Placement(shift) @ frame) for shift in self.spare]
        for place, layer in product([layout, *places], layout.eyes):
            _drill(work, place, layer, joint.eye_bore, "H7" if joint.bush else joint.cheek_fit)
        pin = joint.retention.fit(work, joint.shank, frame, cheeks)
        for cheek in cheeks:
            work.hold(pin, cheek, frame, RADIAL)
        if joint.cheek_fit and int(joint.cheek_fit[1:]) <= _COARSEST_STATED:
            _show_fit(work, layout, layout.cheeks[0], joint.diameter, joint.cheek_fit, joint.shank.fit)
        if layout.eyes:
            _seat_eye(work, layout, pin)
            _hold_between_cheeks(work, layout, pin)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        return list(_checks(self._layout(site), loads, id, title))

    def leaves_out(self, site: Site, loads: Sequence[Load]) -> Iterator[str]:
        if Port(self._axis).thrust_of(loads):
            yield "the bending of its cheeks and its eye under the force along the pin"

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> "Pinned":
        layout = self._layout(site)
        if layout.joint.diameter:
            return self
        if not loads:
            raise DescriptionError("the pin's diameter is open, and it has no load to be sized by")
        room = min((_edge_distance(layout, layer) for layer in (*layout.cheeks, *layout.eyes)), default=0)
        joints = (replace(layout.joint, diameter=diameter) for diameter in DIAMETERS)
        joint = choose.first(
            "pin",
            [joint for joint in joints if joint.eye_bore < 2 * room],
            lambda joint: _checks(replace(layout, joint=joint), loads, "pin", joint.name),
            size=lambda joint: joint.diameter,
        )
        return replace(self, joint=replace(self.joint, diameter=joint.diameter))

    def _layout(self, site: Site) -> _Layout:
        axis = self._axis
        cheeks = _layers(site, self.cheeks, axis)
        if len(cheeks) != 2 or abs(cheeks[0].width - cheeks[1].width) > _NEAR:
            raise DescriptionError(f"a pin needs two cheeks of one thickness, but it meets {_listed(cheeks)}")
        frame = axis @ Placement.along_z((cheeks[0].end + cheeks[1].start) / 2)
        cheeks, eyes = _layers(site, self.cheeks, frame), _layers(site, self.eye, frame)
        if len(eyes) > 2:
            raise DescriptionError(f"an eye bears in one place or in two, but the pin meets {_listed(eyes)}")
        joint = _filled(self.joint, cheeks, eyes)
        if joint.eye / 2 + abs(joint.offset) > joint.gap / 2 + _NEAR:
            raise DescriptionError(f"the eye, {_listed(eyes)}, does not lie between {_listed(cheeks)}")
        return _Layout(frame, joint, cheeks, eyes)

    @property
    def _axis(self) -> Placement:
        for given in (self.at, *_each(self.cheeks), *_each(self.eye)):
            if isinstance(given, Port | Placement):
                return given.frame if isinstance(given, Port) else given
        raise DescriptionError("neither the cheeks nor the eye are ports: say `at` which axis the pin lies")


def _each(side: Side | None) -> Sequence[Port | Placed]:
    return side if isinstance(side, Sequence) else (side,) if side else ()


def _layers(site: Site, side: Side | None, frame: Placement) -> list[_Layer]:
    layers = []
    for one in _each(side):
        if isinstance(one, Placed):
            layers += _pierced(one, frame)
        elif isinstance(one, Bore | Fork):
            layers += [_bored(site, bore, frame) for bore in (one.bores if isinstance(one, Fork) else (one,))]
        else:
            raise DescriptionError(f"{one} is no place for a pin: give a Bore, a Fork, a plate or a member")
    return sorted(layers, key=lambda layer: -layer.start)


def _pierced(one: Placed, frame: Placement) -> list[_Layer]:
    part, axis = one.part, one.local(frame)
    spans = part.spans(axis.origin, axis.z) if isinstance(part, Stock) else []
    if not spans:
        raise DescriptionError(f"the pin's axis meets no steel of {one.role!r} ({part.name})")
    return [_Layer(one, start, end, 0.0) for start, end in spans]


def _bored(site: Site, bore: Bore, frame: Placement) -> _Layer:
    x, y, z = frame.inverse().point(bore.origin)
    if math.hypot(x, y) > _NEAR or math.hypot(*cross(bore.frame.z, frame.z)) > _NEAR / 100:
        raise DescriptionError(f"{bore} is not in line with the pin: it lies {math.hypot(x, y):.2f} mm aside")
    return _Layer(site[bore.owner], z - bore.width / 2, z + bore.width / 2, bore.diameter)


def _listed(layers: Sequence[_Layer]) -> str:
    return " and ".join(f"{layer.part.role!r} ({layer.width:g} mm)" for layer in layers)


def _filled(joint: PinJoint, cheeks: Sequence[_Layer], eyes: Sequence[_Layer]) -> PinJoint:
    """With the sizes of the parts. One that it states already must agree with them."""
    sizes = {"gap": cheeks[0].start - cheeks[1].end, "cheek": cheeks[0].width}
    if eyes:
        collars = 2 * bushes.COLLAR if joint.bush == "collar" else 0
        sizes |= {"eye": eyes[0].end - eyes[-1].start + collars}
        sizes |= {"wall": min(layer.width for layer in eyes)} if len(eyes) == 2 else {}
    for name, size in sizes.items():
        if (stated := getattr(joint, name)) and abs(stated - size) > _NEAR:
            raise DescriptionError(
                f"the joint's `{name}` is {stated:g} mm, but that of its parts is {size:g} mm"
            )
    bare = cheeks if joint.bush else (*cheeks, *eyes)
    joint = replace(
        joint,
        diameter=joint.diameter or max(layer.diameter for layer in bare),
        gap=round(sizes["gap"], 6),
        cheek=sizes["cheek"],
        eye=round(sizes.get("eye", joint.eye), 6),
        wall=sizes.get("wall", joint.wall),
        offset=round((eyes[0].end + eyes[-1].start) / 2, 6) if eyes else joint.offset,
        cheek_steel=cheeks[0].part.part.material,
        eye_steel=eyes[0].part.part.material if eyes else joint.eye_steel,
    )
    if joint.bush == "collar" and not 0 < 2 * joint.wall <= joint.eye:
        raise DescriptionError("bushes with collars need their length as `wall`, up to half the eye's width")
    return joint


def _drill(work: Work, layout: _Layout, layer: _Layer, diameter: float, fit: str) -> None:
    if layer.diameter and abs(layer.diameter - diameter) > _NEAR:
        raise DescriptionError(f"{layer.part.role!r} is made for Ø{layer.diameter:g}, not for Ø{diameter:g}")
    part, entry = layer.part.part, layer.part.local(layout.at(layer.start))
    if isinstance(part, Stock) and part.contains(entry.point((0.0, 0.0, layer.width / 2))):
        if _edge_distance(layout, layer) <= diameter / 2:
            raise DescriptionError(f"a hole of Ø{diameter:g} breaks out of {layer.part.role!r} ({part.name})")
        hole = Holes(
            entries=(tidy(entry.origin),),
            direction=tidy(entry.z),
            diameter=diameter,
            depth=layer.width,
            through=True,
            fit=fit or None,
            after_welding=layout.joint.line_bored,
        )
        work.cut(layer.part, hole)


def _show_fit(
    work: Work, layout: _Layout, layer: _Layer, diameter: float, hole: str, shaft: str | None
) -> None:
    centre = layout.at(layer.middle)
    work.show(Fit(centre=tidy(centre.origin), axis=tidy(centre.z), diameter=diameter, hole=hole, shaft=shaft))


def _seat_eye(work: Work, layout: _Layout, pin: Placed) -> None:
    """On the pin, or on its bushes."""
    joint, frame, eyes = layout.joint, layout.frame, layout.eyes
    if not joint.bush:
        for layer in eyes:
            # A bought eye may hold a ball joint.
            work.hold(layer.part, pin, frame, ("x", "y") if layer.part.part.source == "bought" else RADIAL)
        work.instruct(*(["Grease the pin."] if joint.swings else []))
        return
    seats: list[tuple[_Layer, Part, Placement]]
    if joint.bush == "wrapped":
        seats = [(one, bushes.plain_bush(joint.diameter, one.width), layout.at(one.start)) for one in eyes]
        _show_fit(work, layout, eyes[0], joint.eye_bore, "H7", None)
    else:
        collared, half = bushes.collar_bush(joint.diameter, joint.wall), joint.eye / 2
        seats = [
            (eyes[0], collared, layout.at(joint.offset + half, flipped=True)),
            (eyes[-1], collared, layout.at(joint.offset - half)),
        ]
    for number, (layer, part, at) in enumerate(seats, start=1):
        bush = work.add(f"bush {number}", part, at)
        work.carry(layer.part, bush)
        work.hold(bush, layer.part, frame, RADIAL)
        work.hold(bush, layer.part, frame, ("z", "rz"), "friction")
        work.hold(bush, pin, frame, RADIAL)
    work.instruct("Press the bushes into the eye.")


def _hold_between_cheeks(work: Work, layout: _Layout, pin: Placed) -> None:
    """Directly, or by a ring on each side."""
    joint, frame = layout.joint, layout.frame
    ends = zip((1, -1), layout.cheeks, (layout.eyes[0], layout.eyes[-1]), strict=True)
    for number, (side, cheek, eye) in enumerate(ends, start=1):
        face, outwards = joint.offset + side * joint.eye / 2, ("+z",) if side > 0 else ("-z",)
        room, held = round(joint.gap / 2 - side * face, 6), eye.part
        if joint.between:
            at = layout.at(face, flipped=side < 0)
            held = work.add(f"{joint.between[:-1]} {number}", _ring(joint, room), at)
            work.carry(cheek.part, held)
            work.hold(held, pin, frame, ("x", "y"))
            work.hold(eye.part, held, frame, outwards)
        if joint.between or room <= _MOST_PLAY:
            work.hold(held, cheek.part, frame, outwards)


def _ring(joint: PinJoint, room: float) -> Stock:
    diameter, thickness = joint.washer
    if room < (SIDE_PLAY if joint.between == "spacers" else thickness - _NEAR):
        raise DescriptionError(f"{room:g} mm beside the eye leave no room for {joint.between}")
    if joint.between == "thrust washers":
        return bushes.thrust_washer(joint.diameter, diameter, thickness)
    return Spacer(
        name="Pin spacer",
        material=material("S355J2"),
        colour=colours.BRIGHT_STEEL,
        bore=joint.diameter,
        outer_diameter=joint.diameter + 10,
        length=room,
    )


def _edge_distance(layout: _Layout, layer: _Layer) -> float:
    """From the pin's axis to the nearest edge of a plate or a member, unless that is made for its pin."""
    part, centre = layer.part.part, layer.part.local(layout.at(layer.middle))
    if layer.diameter or not isinstance(part, Plate | Member):
        return math.inf
    ways = (centre.direction((*polar(1, angle), 0.0)) for angle in range(0, 180, 15))
    spans = chain.from_iterable(part.spans(centre.origin, way) for way in ways)
    return min((min(-start, end) for start, end in spans if start < 0 < end), default=0.0)


def _checks(layout: _Layout, loads: Sequence[Load], id: str, title: str) -> Iterator[Check]:
    joint = layout.joint
    own = [Port(layout.at(joint.offset)).takes(load) for load in loads]
    for load in chain.from_iterable(load.extremes for load in own):
        if abs(load.moment[2]) > math.hypot(*load.force) * joint.diameter + 1:
            raise DescriptionError(
                f"{title}: a pin takes no moment about its axis, but the {load.case} load has "
                f"{abs(load.moment[2]) / 1000:.4g} N·m about it"
            )
    yield from joint.checks(id, title, *own)
    forces = joint.forces(*own)
    for name, layers, force, hole in (
        ("cheek", layout.cheeks, forces.on_cheek, joint.diameter),
        ("eye", layout.eyes, forces.on_eye, joint.eye_bore),
    ):
        edge = min((_edge_distance(layout, layer) for layer in layers), default=math.inf)
        if edge < math.inf:
            thickness = min(layer.width for layer in layers)
            allowed = min(yield_at(layer.part.part.material, layer.width) for layer in layers) / SAFETY
            names, rim = (f"{id}.{name}_plate", f"{title}, {name} plate"), edge - hole / 2
            yield eye_check(*names, force=force, rim=rim, diameter=hole, thickness=thickness, allowed=allowed)
