"""A shaft that sizes itself on a design."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from machwright.calc.load import Load, Unloaded, require_loads
from machwright.calc.lubrication import GREASED_HOUSING, Lubrication
from machwright.calc.vectors import unit
from machwright.elements.bearings import InPillowBlock, PillowBlock, Retention, Service, clamped_block
from machwright.elements.bolts import BoltedJoint
from machwright.elements.shafts.checks import KeyRating, Strength, reversals_of
from machwright.elements.shafts.choices import ShaftChoices
from machwright.elements.shafts.duty import Carried, End, Floating, Locating
from machwright.elements.shafts.outline import Outline, Place
from machwright.elements.shafts.rotor import Rotor
from machwright.elements.shafts.sizing import ShaftDuty, size_shaft
from machwright.errors import DescriptionError
from machwright.model import ORIGIN, Item, Part, Placed, Placement, Port, Vector
from machwright.sizing import Design
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import material

_NO_TORQUE = Unloaded("no torque passes through it")


@dataclass(frozen=True)
class SizedShaft:
    """`reactions` has, by each bearing's role, what the shaft puts on it: a load for each case, in its axes.

    `blocks` are its pillow blocks by the same roles, if it has any.
    """

    rotor: Rotor
    bearing: BearingRow
    service: Service
    reactions: Mapping[str, tuple[Load, ...]]
    blocks: Mapping[str, PillowBlock]

    def on_bearings(self, frame: Placement) -> list[Load]:
        """All its reactions, as a design sees them in which the shaft lies at `frame`."""
        return [Port(frame).gives(load) for loads in self.reactions.values() for load in loads]

    def mount(self, design: Design, placed: Placed, on: Placed, bolts: BoltedJoint | None = None) -> None:
        """Stands the `placed` shaft's pillow blocks `on` a part or a frame, and bolts and checks them.

        They are the connections "ROLE locating bearing" and "ROLE floating bearing".
        """
        if not self.blocks:
            raise DescriptionError(f"{design.name}: {placed.role!r} has no pillow blocks")
        for role, block in self.blocks.items():
            seat, shaft = on.under(placed[f"{role} foot"].flipped()), placed[role].owner
            outside, inside = Retention(circlip=True), Retention(against=shaft)
            sides = (outside, inside) if role == self.rotor.bearings[0].role else (inside, outside)
            housed = InPillowBlock(
                block, seat, shaft, bolts=bolts, retention=sides, after_welding=True, service=self.service
            )
            design.join(f"{placed.role} {role}", housed, *map(placed.port().gives, self.reactions[role]))


def shaft(
    design: Design,
    *,
    speed: float,
    carries: Sequence[Carried | End],
    bearings: Sequence[Locating | Floating],
    life: float = 20_000,
    pillow_blocks: bool = False,
    down: Vector = (0.0, -1.0, 0.0),
    shock: float = 1.5,
    safety: float = 1.5,
    deflection: float | None = None,
    lubrication: Lubrication = GREASED_HOUSING,
    choices: ShaftChoices | None = None,
) -> SizedShaft:
    """Fills a design with a stepped shaft along Z and what it `carries`, with keys, circlips and all checks.

    It is the cheapest that stands its loads and its weight, which acts towards `down`, on bearings
    that last `life` hours at `speed` in rpm. The loads stand still while it turns. `shock` is a
    factor on them, and `safety` the factor on fatigue and yield. It may bend by `deflection` mm, by default
    a thousandth of its length.

    Ports: each `End`, and "locating bearing" and "floating bearing" at their middles. Bare bearings go with
    the shaft, for housings of yours. `pillow_blocks` are put on with `mount`; the ports "locating bearing
    foot" and "floating bearing foot" are their soles.
    """
    if not min(speed, life) > 0:
        raise DescriptionError(f"{design.name} needs a speed and a life above zero")
    if not (shock >= 1 and safety >= 1):
        raise DescriptionError(f"{design.name}: `shock` and `safety` are factors of at least 1")
    require_loads(design.name, (load for one in carries for load in one.loads))
    choices, down = choices or ShaftChoices(), unit(down)
    outline = Outline(
        design.name, material(choices.material), _in_order(design.name, carries, bearings), _bored_once()
    )
    reversals = max(
        (reversals_of((load.about(ORIGIN) for load in one.loads), repr(one.role)) for one in carries),
        default=0,
    )
    duty = ShaftDuty(
        carries=carries,
        masses={one.role: design.mass(one.role, guess=0.0) for one in carries if isinstance(one, Carried)},
        down=down,
        service=Service(speed=speed, life=life, lubrication=lubrication, shock=shock),
        strength=Strength(
            shock=shock,
            safety=safety,
            factors=choices.factors.factors,
            torsion="reversed" if reversals else "pulsating",
        ),
        keys=KeyRating(shock=shock, reversals=reversals),
        deflection=deflection,
        in_pillow_blocks=pillow_blocks,
    )
    sized = size_shaft(design.choose, outline, duty, choices, design.id)
    rotor, row, names = sized.rotor, sized.bearing, (Locating.role, Floating.role)
    rotor.describe(design, _NO_TORQUE, _designed(design, rotor, carries))
    design.check("", sized.shaft_checks(design.id), () if pillow_blocks else sized.bearing_checks(design.id))
    blocks = {role: clamped_block(row, locating=role == Locating.role) for role in names if pillow_blocks}
    for role in names:
        middle = design["shaft"].under(Placement.along_z(rotor.stack[role].middle))
        design.offer(role, middle)
        if pillow_blocks:
            design.offer(f"{role} foot", design["shaft"].under(sized.sole(role)))
    design.value("bearing diameter", row.bore, "mm")
    design.leave_unchecked(f"{design.name}: its circlips under an axial force.")
    if any(isinstance(one, End) for one in carries):
        design.leave_unchecked(
            f"{design.name}: what holds a hub on its end, and that hub's weight unless it is a load."
        )
    if design.path:
        design.name = f"{design.name} assembly"
    return SizedShaft(rotor, row, duty.service, {role: sized.reactions(role) for role in names}, blocks)


def _in_order(
    name: str, carries: Sequence[Carried | End], bearings: Sequence[Locating | Floating]
) -> list[Place]:
    if sorted(one.role for one in bearings) != [Floating.role, Locating.role]:
        raise DescriptionError(f"{name} needs one Locating and one Floating bearing")
    if sum(one.drives for one in carries) > 1:
        raise DescriptionError(f"{name}: only one of what it carries can take the torque that is left over")
    places: list[Place] = sorted([*carries, *bearings], key=lambda one: one.at)
    for one in places[1:-1]:
        if isinstance(one, End):
            raise DescriptionError(f"{name}: the end {one.role!r} must lie beyond all else on the shaft")
    return places


def _designed(design: Design, rotor: Rotor, carries: Sequence[Carried | End]) -> dict[str, Placed]:
    """What a function describes is designed once more, for its final seat, and brings its checks."""
    placed = {}
    for one in carries:
        if isinstance(one, Carried) and not isinstance(one.item, Part):
            one.item(design.within(one.role), rotor.seat(one.role).diameter)
            placed[one.role] = design.place(one.role, rotor.stack[one.role].frame, by="bore")
    return placed


def _bored_once() -> Callable[[Carried, float], Item]:
    """Several bearings share a diameter, and a weldment takes long to describe."""
    made: dict[tuple[str, float], Item] = {}

    def bored(one: Carried, diameter: float) -> Item:
        if (one.role, diameter) not in made:
            made[one.role, diameter] = one.bored(diameter)
        return made[one.role, diameter]

    return bored
