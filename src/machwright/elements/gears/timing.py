"""Equal gears that keep parallel shafts in time."""

import math
from dataclasses import dataclass

from machwright.calc import gear_factors, gears
from machwright.elements.gears.gear import GEAR_STEELS, Gear
from machwright.elements.stock import colours
from machwright.errors import require
from machwright.sizing import Chooser, round_up
from machwright.standards.gears import modules
from machwright.standards.materials import material

_FINEST_MODULE = 4
_FEWEST_TEETH = 26
# In m/s. Above it a mesh nears its resonance.
_HIGHEST_SPEED_INDEX = 10
_WIDTH_IN_MODULES = 6
_WIDTH_STEP = 10


@dataclass(frozen=True)
class TimingChoices:
    """What a user can fix of a timing gear, in mm. `quality` is its class of ISO 1328-1."""

    module: float | None = None
    teeth: int | None = None
    width: float | None = None
    steel: str | None = None
    quality: int = 6


def timing_gear(
    choose: Chooser,
    *,
    speed: float,
    bore: float,
    keyed: float,
    least_distance: float,
    swept: float = 0.0,
    choices: TimingChoices = TimingChoices(),
) -> Gear:
    """The smallest gear for shafts at `speed`, in rpm, that stand at least `least_distance` mm apart.

    Its tips also clear what the next shaft sweeps, a circle `swept` mm across, and its keys need `keyed` mm
    of its width. Its backlash is twice the least, as the shafts bend towards each other. Its teeth lie a
    quarter pitch off the keyway, so that equal gears mesh with their keyways alike. Its strength is left to
    a `GearPair`.
    """

    def teeth_for(module: float) -> int:
        return math.ceil(max(swept + 2 * gears.ADDENDUM * module, least_distance) / module)

    def is_subcritical(module: float) -> bool:
        teeth = choices.teeth or teeth_for(module)
        index = gear_factors.speed_index(teeth, teeth, gears.pitch_line_speed(module * teeth, speed))
        return index <= _HIGHEST_SPEED_INDEX

    # The finest module that keeps the mesh below its resonance, or the coarsest that leaves enough teeth.
    coarser = (module for module in modules(second_choice=True) if module > _FINEST_MODULE)
    usable = [_FINEST_MODULE, *(module for module in coarser if teeth_for(module) >= _FEWEST_TEETH)]
    finest = next(filter(is_subcritical, usable), usable[-1])
    module = choose.at_least("module", finest, step=0.25, pinned=choices.module)
    # Recorded as a diameter: a count of teeth means nothing under another module.
    fixed = choices.teeth * module if choices.teeth else None
    pitch = choose.at_least("pitch diameter", teeth_for(module) * module, step=module, pinned=fixed)
    teeth = int(round_up(pitch / module, 1))
    require(
        teeth >= teeth_for(module),
        f"gears of {teeth} teeth and module {module:g} put the shafts {teeth * module:g} mm apart; what "
        f"they carry needs {teeth_for(module)} teeth",
    )
    needed = round_up(max(_WIDTH_IN_MODULES * module, keyed + _WIDTH_STEP), _WIDTH_STEP)
    width = choose.at_least("width", needed, pinned=choices.width)
    require(width >= keyed, f"a gear of {width:g} mm is too narrow for the key of a {bore:g} mm shaft")
    return Gear(
        name="Gear",
        material=material(choices.steel or GEAR_STEELS[0]),
        colour=colours.HARDENED_STEEL,
        module=module,
        teeth=teeth,
        width=width,
        bore=bore,
        backlash=round(2 * gears.recommended_backlash(module, module * teeth), 2),
        quality=choices.quality,
        phase=90 / teeth,
    )
