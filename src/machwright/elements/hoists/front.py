"""A hoist under its loads, and one that sizes itself in a design."""

from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import Life, Load
from machwright.calc.frame_analysis import analyse
from machwright.elements.bolts import Bolted
from machwright.elements.hoists.assembly import Hoist, HoistOutline
from machwright.elements.hoists.checks import evaluation
from machwright.elements.hoists.choices import HoistChoices
from machwright.elements.hoists.duty import HoistMasses, Lifting
from machwright.elements.hoists.loads import AT_REST, HoistLoads
from machwright.elements.hoists.sizing import size_hoist
from machwright.elements.hoists.trolley import FEET
from machwright.elements.wheels import OnRail
from machwright.model import Placed, Placement, opposite
from machwright.sizing import Design, Evaluation

_LIFTING = "lifting"


@dataclass(frozen=True)
class LoadedHoist:
    """A sized hoist under a duty: what it puts on its girders, and its checks. Make one with `of`."""

    hoist: Hoist
    loads: HoistLoads

    @classmethod
    def of(cls, hoist: Hoist, lifting: Lifting, masses: HoistMasses, choices: HoistChoices) -> "LoadedHoist":
        """With the rope force of this duty and these masses, at the hoist's own speed."""
        loads = HoistLoads(lifting, choices, masses, hoist.speed)
        return cls(replace(hoist, reeving=hoist.reeving.under(loads.hook, choices.reeving)), loads)

    @cached_property
    def outline(self) -> HoistOutline:
        return self.hoist.outline

    @property
    def dynamic_factor(self) -> float:
        """On the hoisted load."""
        return self.hoist.reeving.dynamic_factor

    @property
    def life(self) -> Life:
        """The lifts that the structure under it must last."""
        return self.loads.life

    def evaluation(self) -> Evaluation:
        """Its key values, and its checks with subjects within the hoist."""
        return evaluation(self.hoist, self.loads)

    def foot_loads(self, at: Placement | None = None, *cases: str) -> dict[str, tuple[Load, ...]]:
        """What each foot puts on its girder, where the hoist stands `at`: one load for each case.

        By default the cases are "at rest", "hoisting with sway to +X" and its three like, and "lifting",
        which swings with each lift. "own weight" and "hoisted load" can be asked for.
        """
        at, solution = at or Placement(), analyse(self.loads.structure(self.hoist))

        def on(name: str, foot: Placement, case: str) -> Load:
            if case == _LIFTING:
                lifts = on(name, foot, "hoisted load").pulsating(self.life.cycles)
                return replace(on(name, foot, "own weight") + lifts, case=case)
            force = at.direction(opposite(solution.reaction(name, case).force))
            return Load(force, at=at.point(foot.origin), case=case)

        return {
            name: tuple(on(name, foot, case) for case in cases or (*solution.combinations, _LIFTING))
            for name, foot in zip(FEET, self.hoist.trolley.foot_frames, strict=True)
        }

    def stand_on(self, design: Design, placed: Placed, support: Placed) -> None:
        """Join each foot of the `placed` hoist, with its loads, to the part of `support` that is under it.

        The connections are "ROLE bolts 1" to 4, or on rails "ROLE wheel 1" to 4.
        """
        # Wheels are rated for the load at rest.
        cases = (AT_REST,) if self.hoist.running else ()
        for number, (foot, loads) in enumerate(self.foot_loads(placed.frame, *cases).items(), start=1):
            if self.hoist.running:
                design.join(f"{placed.role} wheel {number}", OnRail(placed[foot], support), *loads)
            else:
                design.join(f"{placed.role} bolts {number}", Bolted(placed[foot], support), *loads)


def hoist(
    design: Design,
    *,
    load: float,
    lift: float,
    speed: float,
    group: str = "2m",
    hoisting_class: int = 2,
    sway: float = 0.1,
    travels: bool = False,
    least_gauge: float = 0.0,
    choices: HoistChoices | None = None,
) -> LoadedHoist:
    """A rope hoist for a `load` in kg, a `lift` in mm and a `speed` in m/min, to stand on two girders.

    `Lifting` explains the other arguments, and `HoistOutline` its axes. Its ports are "hook", and "foot 1" to
    "foot 4". It moves in the coordinate "lowering".
    """
    choices = choices or HoistChoices()
    lifting = Lifting(load, lift, speed, group, hoisting_class, sway, None, travels, least_gauge)
    # A guess of nothing leaves the first round to the hoist's own estimates.
    masses = HoistMasses(
        hook_block=design.mass("hook block", guess=0) or None,
        equaliser=design.mass("equaliser", guess=0) or None,
        frame=design.mass("frame", guess=0) or None,
        drum=design.mass("drum", guess=0) or None,
        whole=design.mass(guess=0) or None,
    )
    loaded = LoadedHoist.of(size_hoist(design.choose, lifting, masses, choices), lifting, masses, choices)
    design.stands_for(replace(loaded.hoist.assembly(), coordinates=(loaded.hoist.lowering,)))
    found = loaded.evaluation()
    design.check("", (replace(check, id=f"{design.id}.{check.id}") for check in found.checks))
    for name, quantity in found.values.items():
        design.value(name.removeprefix("hoist_"), quantity.value, quantity.unit)
    design.assume(*found.assumptions)
    design.leave_unchecked(*found.not_checked)
    return loaded
