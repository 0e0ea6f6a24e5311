"""What the gantry has to bear, and what it is held to."""

from dataclasses import dataclass
from typing import NamedTuple

from machwright.calc.member_checks import DeflectionLimit, Fatigue, MemberGroup
from machwright.elements.hoists import HoistChoices, HoistMasses, Lifting, LoadedHoist
from machwright.machines.gantry_crane.spec import HOOKS, GantryChoices, GantryCraneSpec, Requirements
from machwright.model import ORIGIN, Vector
from machwright.sizing import Masses

AT_REST = "at rest"
LIFT = "hoisted load"
# The legs stand under the girders, and their rockers need this much between them.
_LEAST_GAUGE = 1100.0
# On a narrower side frame, sway and towing would lift a rocker.
_HEIGHT_OVER_GAUGE = 5.0
# On such a flange the hoists' bolts clear the web and the fillets of any girder.
_LEAST_FLANGE = 160.0
# By the field of `Sections`: title and members.
_GROUPS = {
    "girder": ("Bridge girder", "*girder"),
    "cross_beam": ("Bridge cross beam", "*cross beam"),
    "leg": ("Leg", "*leg"),
    "tie": ("Cross tie", "*tie"),
    "foot_beam": ("Foot beam", "*foot beam"),
    "link": ("Link", "* link/*"),
}


def hoist_duty(spec: GantryCraneSpec, masses: Masses) -> tuple[Lifting, HoistMasses, HoistChoices]:
    """Of each of the four hoists."""
    needs, choices, gantry = spec.requirements, spec.choices, spec.choices.gantry
    lifting = Lifting(
        load=needs.load / HOOKS,
        lift=needs.lift_height,
        speed=needs.hoist_speed,
        group=needs.duty_group,
        hoisting_class=needs.hoisting_class,
        sway=gantry.sway,
        load_cycles=gantry.load_cycles,
        travels=needs.trolley_travel,
        least_gauge=max(_LEAST_GAUGE, needs.clear_height / _HEIGHT_OVER_GAUGE),
        least_flange=_LEAST_FLANGE,
    )
    weighed = HoistMasses(
        hook_block=masses.get("hook_block_mass_kg"),
        equaliser=masses.get("equaliser_mass_kg"),
        frame=masses.get("trolley_frame_mass_kg"),
        drum=masses.get("drum_mass_kg"),
        drum_inertia=masses.get("drum_inertia_kg_m2"),
        whole=masses.get("hoist_mass_kg"),
    )
    frame = gantry.trolley_beam, gantry.steel, gantry.safety, gantry.deflection_ratio
    return lifting, weighed, HoistChoices(choices.reeving, choices.drum, choices.drives, *frame)


class Lump(NamedTuple):
    """A mass in kg, and its centre."""

    mass: float = 0.0
    centre: Vector = ORIGIN


_NOTHING = Lump()


@dataclass(frozen=True)
class Weights:
    """In kg. A weldment's is None until it is measured; the members' own weight then stands for it.

    The hoist is in its own axes, without what hangs on its ropes. Walkway and ladder are in the portal's.
    """

    hoist: Lump
    rocker: float
    hanging: float = 0.0
    side_frame: float | None = None
    bridge: float | None = None
    link: float | None = None
    walkway: Lump = _NOTHING
    ladder: Lump = _NOTHING

    @property
    def total(self) -> float:
        at_corner = self.hanging + self.hoist.mass + (self.side_frame or 0) + 2 * self.rocker
        twofold = (self.bridge or 0) + (self.link or 0) + self.walkway.mass + self.ladder.mass
        return 4 * at_corner + 2 * twofold


@dataclass(frozen=True)
class Duty:
    """`hooks` is the least and the largest distance of a hook from the middle of the span."""

    needs: Requirements
    choices: GantryChoices
    hoist: LoadedHoist
    hooks: tuple[float, float]
    weights: Weights

    @property
    def on_ropes(self) -> Lump:
        """What hangs from one hoist, where the ropes leave it, from the girders' top."""
        outline = self.hoist.outline
        height = outline.rope_height + outline.rail_height
        return Lump(self.needs.load / HOOKS + self.weights.hanging, (0.0, 0.0, height))

    @property
    def moved(self) -> float:
        """What is towed, in kg."""
        return self.weights.total + self.needs.load

    @property
    def stations(self) -> dict[str, tuple[float, float]]:
        """Where the left and the right hook may be, by the words that end a load's name."""
        near, far = self.hooks
        if near == far:
            return {"": (far, far)}
        return {
            ", trolleys out": (far, far),
            ", trolleys in": (near, near),
            ", trolleys left": (far, near),
            ", trolleys right": (near, far),
        }

    def named(self, load: str) -> tuple[str, ...]:
        """A load's name at each station."""
        return tuple(load + station for station in self.stations)

    @property
    def member_groups(self) -> list[MemberGroup]:
        """Every member sees the hoisted load come and go."""
        life = self.hoist.life
        fatigue = Fatigue((*self.named(LIFT), "no load"), life.cycles, consequence=life.consequence)
        return [
            MemberGroup(id, title, (members,), self.choices.safety, fatigue=fatigue)
            for id, (title, members) in _GROUPS.items()
        ]

    @property
    def sag_limit(self) -> DeflectionLimit:
        limit = self.needs.span / self.choices.deflection_ratio
        return DeflectionLimit("bridge", "Bridge", ("*girder",), limit, self.named(AT_REST), bow=True)

    def drift_limit(self, height: float) -> DeflectionLimit:
        limit = height / self.choices.drift_ratio
        return DeflectionLimit("sway", "Legs under sway", ("*leg",), limit, self.named("sway"))
