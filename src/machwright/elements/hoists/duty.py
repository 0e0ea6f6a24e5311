"""What a hoist has to do, how often, and what it weighs."""

from dataclasses import dataclass

from machwright.calc.hoisting import lifts_in_life
from machwright.calc.weld_fatigue import Life
from machwright.errors import require
from machwright.standards.hoisting import duty_group


@dataclass(frozen=True)
class Lifting:
    """A hoist's duty: `load` in kg, the hook's travel `lift` in mm and its `speed` in m/min.

    `group` is that of FEM 9.511, and `hoisting_class`, from 1 to 4, sets the dynamic factor. `sway` is the
    swinging load's horizontal force over its weight. `load_cycles` are the lifts of the full load in the
    structure's life; left out, they are the group's. A hoist that `travels` runs on wheels at 12 m/min.

    What carries the hoist may ask for a `least_gauge` between its feet, and for a `least_flange` of its
    beams, whose bolts then stand wide enough to clear a heavy girder's web. Both are in mm.
    """

    load: float
    lift: float
    speed: float
    group: str = "2m"
    hoisting_class: int = 2
    sway: float = 0.1
    load_cycles: float | None = None
    travels: bool = False
    least_gauge: float = 0.0
    least_flange: float = 0.0

    def __post_init__(self) -> None:
        require(min(self.load, self.lift, self.speed) > 0, "a hoist needs a load, a lift and a speed")
        require(self.sway >= 0, f"a hoist's sway is {self.sway:g}, and cannot be negative")
        require(self.hoisting_class in (1, 2, 3, 4), f"a hoisting class is 1 to 4, not {self.hoisting_class}")

    def life(self, speed: float) -> Life:
        """Of the structure, at the hook's real speed. No member has a second path: a crack drops the load."""
        return Life(self.load_cycles or self._group_lifts(speed), "high")

    def lifts(self, speed: float) -> float:
        """The mechanism lasts its duty group, and the structure's life if that is longer."""
        return max(self._group_lifts(speed), self.load_cycles or 0)

    def _group_lifts(self, speed: float) -> float:
        return lifts_in_life(duty_group(self.group).full_load_hours, speed, self.lift)


@dataclass(frozen=True)
class HoistMasses:
    """In kg, and the drum's inertia in kg·m². What is not weighed yet is None, and is estimated."""

    hook_block: float | None = None
    equaliser: float | None = None
    frame: float | None = None
    drum: float | None = None
    drum_inertia: float | None = None
    whole: float | None = None
