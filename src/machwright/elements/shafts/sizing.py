"""Picks the cheapest shaft and bearings that pass all checks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import GRAVITY, Check, Checks, Load
from machwright.calc.bearings import CYLINDRICAL_MISALIGNMENT
from machwright.calc.sections import round_area
from machwright.calc.vectors import ORIGIN, Vector, Z, cross, scale
from machwright.elements.bearings import Service, clamped_block
from machwright.elements.shafts.checks import KeyRating, Strength
from machwright.elements.shafts.choices import ShaftChoices
from machwright.elements.shafts.duty import Carried, End, Floating, Locating
from machwright.elements.shafts.layers import Journal, Rolling
from machwright.elements.shafts.loaded import LoadedRotor
from machwright.elements.shafts.outline import Outline, far_role
from machwright.elements.shafts.rotor import Rotor
from machwright.elements.shafts.stiffness import SELF_ALIGNING_SLOPE, USUAL_DEFLECTION, Bending
from machwright.errors import DescriptionError, SizingError, require
from machwright.model import Placement, Port, about
from machwright.sizing import Chooser
from machwright.standards.bearings import BearingFamily, BearingRow, bearing, bearings
from machwright.standards.materials import material

# In rad. A deep groove ball bearing takes 0.001 to 0.003 (Shigley, table 7-2).
_SLOPES: dict[BearingFamily, float] = {
    "deep groove ball": 0.001,
    "cylindrical roller": CYLINDRICAL_MISALIGNMENT,
}
# Of what may be joined to an end.
_WEAKEST_HUB = "S355J2"
_THINNEST_BEARING = 20
# On the loads of a pillow block's bolts while it is picked: its seat may pry at them.
_FOOT_MARGIN = 1.1
# Assumed: a kg of bearing costs as much as this many kg of shaft. It only sets the order of the trials.
_BEARING_COST = 5


@dataclass(frozen=True, kw_only=True)
class ShaftDuty:
    """`masses` are in kg by the roles of what it `carries`, and `down` is a unit vector in its axes."""

    carries: Sequence[Carried | End]
    masses: Mapping[str, float]
    down: Vector
    service: Service
    strength: Strength
    keys: KeyRating
    deflection: float | None
    in_pillow_blocks: bool


@dataclass(frozen=True)
class Trial:
    """A shaft that is laid out for one bearing, under its duty."""

    rotor: Rotor
    bearing: BearingRow
    duty: ShaftDuty

    @cached_property
    def cases(self) -> dict[str, LoadedRotor]:
        """By name. Its own weight acts in each."""
        weights = self.rotor.inertia(scale(self.duty.down, GRAVITY), self._masses)
        names = dict.fromkeys(load.case for one in self.duty.carries for load in one.loads) or ["working"]
        return {
            name: self.rotor.under(*self._loads(name), *weights, locating=Locating.role) for name in names
        }

    def reactions(self, role: str) -> tuple[Load, ...]:
        """On a bearing, one for each case."""
        return tuple(replace(case.reactions[role], case=name) for name, case in self.cases.items())

    def bearing_checks(self, id: str) -> Iterator[Check]:
        for role in (Locating.role, Floating.role):
            names = (
                f"{id}.{role.replace(' ', '_')}",
                f"{self.rotor.plain.name}, {role} {self.bearing.designation}",
            )
            yield from about(role, self.duty.service.checks(*names, self.bearing, *self.reactions(role)))

    def sole(self, role: str) -> Port:
        """Of a bearing's pillow block. It looks down, with its Y along the shaft."""
        down, middle = self.duty.down, (0.0, 0.0, self.rotor.stack[role].middle)
        if abs(down[2]) > 1e-9:
            raise DescriptionError(
                f"{self.rotor.plain.name}: on pillow blocks, `down` must be square to its axis"
            )
        height = clamped_block(self.bearing, locating=False).axis_height
        return Port(Placement.at(middle, z=down, x=cross(down, Z))).moved(z=height)

    def foot_checks(self, id: str) -> Iterator[Check]:
        """Of the pillow blocks' bolts, on a seat as thick as their feet. The true seat is not known yet."""
        block = clamped_block(self.bearing, locating=False)
        joint = block.joint(block.joint(0).clamped)
        for role in (Locating.role, Floating.role):
            loads = (
                self.sole(role).flipped().takes(load.times(_FOOT_MARGIN)) for load in self.reactions(role)
            )
            yield from joint.checks(f"{id}.feet", f"Bolts of the {role}", *loads)

    def shaft_checks(self, id: str) -> Iterator[Check]:
        """Keys, stiffness, and last strength: it takes longest, and a search stops early."""
        duty, shaft, (first, *others) = self.duty, self.rotor.plain, self.cases.values()
        yield from self._key_checks(id)
        allowed, slope = (
            duty.deflection or USUAL_DEFLECTION * shaft.length,
            _SLOPES.get(self.bearing.family, SELF_ALIGNING_SLOPE),
        )
        bending = Bending(shaft, [end for case in self.cases.values() for end in case.cases])
        yield from about(
            "shaft",
            bending.deflection(id, allowed),
            bending.slope(id, f"{shaft.name} in its bearings", slope),
        )
        yield self.rotor.critical_speed(id, duty.service.speed, self._masses)
        yield from first.strength(id, duty.strength, *others)

    def _key_checks(self, id: str) -> Iterator[Check]:
        """Of two hubs of one part, either may take all its torque."""
        for one in self.duty.carries:
            hubs = self._hubs(one.role)
            torque = max(sum(map(case.torque, hubs)) for case in self.cases.values())
            for role in hubs if torque else ():
                names = f"{id}.{role.replace(' ', '_')}_key", f"{self.rotor.plain.name}, {role} key"
                yield from self.rotor.key_checks(role, *names, torque, self.duty.keys, material(_WEAKEST_HUB))

    def _loads(self, case: str) -> list[Load]:
        loads = [
            share
            for one in self.duty.carries
            for load in one.loads
            if load.case == case
            for share in self._shared(one.role, load)
        ]
        total = sum((load.about(ORIGIN) for load in loads), Load(at=ORIGIN))
        torque = Load(
            moment=(0.0, 0.0, -total.moment[2]),
            moment_amplitude=(0.0, 0.0, -total.moment_amplitude[2]),
            cycles=total.cycles,
        )
        return [
            *loads,
            *(share for one in self.duty.carries if one.drives for share in self._shared(one.role, torque)),
        ]

    def _shared(self, role: str, load: Load) -> list[Load]:
        """Two hubs share a force and a couple by the lever rule, and the torque by halves."""
        if len(hubs := self._hubs(role)) == 1:
            return [self.rotor.on(role, load)]
        span = self.rotor.middle(hubs[1]) - self.rotor.middle(hubs[0])

        def on_hub(steady: Load, way: int) -> Load:
            (x, y, axial), (about_x, about_y, torque) = steady.force, steady.about(ORIGIN).moment
            force = (x / 2 + way * about_y / span, y / 2 - way * about_x / span, axial / 2)
            return Load(force, (0.0, 0.0, torque / 2))

        upper, lower = load.extremes
        return [
            self.rotor.on(hub, Load.between(on_hub(upper, way), on_hub(lower, way), load.cycles))
            for hub, way in zip(hubs, (-1, 1), strict=True)
        ]

    def _hubs(self, role: str) -> list[str]:
        return [hub.role for hub in self.rotor.hubs if hub.role in (role, far_role(role))]

    @property
    def _masses(self) -> dict[str, float]:
        return {
            hub: mass / len(self._hubs(role))
            for role, mass in self.duty.masses.items()
            for hub in self._hubs(role)
        }


def size_shaft(choose: Chooser, outline: Outline, duty: ShaftDuty, choices: ShaftChoices, id: str) -> Trial:
    length = outline.places[-1].at - outline.places[0].at

    def cost(row: BearingRow) -> float:
        bar = round_area(row.shaft_abutment) * length * outline.steel.density * 1e-9
        return bar + 2 * _BEARING_COST * row.mass

    rows = sorted(_bearings(choices, in_pillow_blocks=duty.in_pillow_blocks), key=cost)

    def trial(row: BearingRow) -> Trial:
        width = clamped_block(row, locating=False).width if duty.in_pillow_blocks else row.width
        rotor = outline.rotor(
            row, lambda role: Journal(role, width) if duty.in_pillow_blocks else Rolling(role, row)
        )
        return Trial(rotor, row, duty)

    def checks(row: BearingRow) -> Iterator[Check]:
        try:
            tried = trial(row)
        except SizingError as error:
            yield Checks(id, outline.name, "")("room", f"room ({error})", (1, "at most", 0, ""), "")
            return
        yield from tried.bearing_checks(id)
        yield from tried.foot_checks(id) if duty.in_pillow_blocks else ()
        yield from tried.shaft_checks(id)

    fixed = rows[0] if len(rows) == 1 else None
    row = choose.first("bearing", rows, checks, pinned=fixed, size=cost)
    try:
        return trial(row)
    except SizingError as error:
        raise SizingError(f"{outline.name} on bearings {row.designation}: {error}") from error


def _bearings(choices: ShaftChoices, *, in_pillow_blocks: bool) -> list[BearingRow]:
    """A housing on a frame needs a bearing that aligns itself."""
    families: tuple[BearingFamily, ...] = (
        "self-aligning ball" if in_pillow_blocks else "deep groove ball",
        "spherical roller",
    )
    if choices.bearing:
        row = bearing(choices.bearing)
        require(
            row.family in families or not in_pillow_blocks,
            f"a pillow block needs a self-aligning bearing, not {row.designation}",
        )
        return [row]
    rows = [row for family in families for row in bearings(family) if row.bore >= _THINNEST_BEARING]
    rows = [row for row in rows if row.bore == (choices.bearing_diameter or row.bore)]
    require(bool(rows), f"no bearing in the tables has a bore of {choices.bearing_diameter or 0:g} mm")
    return rows
