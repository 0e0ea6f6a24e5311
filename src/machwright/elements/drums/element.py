"""A rope drum that sizes itself on a design."""

from dataclasses import replace

from machwright.elements.drums.assembly import drum_assembly
from machwright.elements.drums.checks import DRUM_NOT_CHECKED, drum_checks
from machwright.elements.drums.choices import DrumChoices
from machwright.elements.drums.drum import Drum, DrumDuty
from machwright.elements.drums.sizing import DrumEnds, size_with_ends
from machwright.sizing import Design


def rope_drum(
    design: Design, duty: DrumDuty, *, choices: DrumChoices | None = None, ends: DrumEnds | None = None
) -> Drum:
    """A grooved drum for one layer of rope, with its cover, clamps and axle. Its axis is Z.

    Ports: "bore", for the drive's shaft, and "axle", for a bearing. `ends` gives their sizes where a drive
    or a bearing is known already.
    """
    drum = size_with_ends(design.choose, duty, choices or DrumChoices(), ends or DrumEnds())
    design.stands_for(drum_assembly(drum))
    design.check(
        "", (replace(one, id=design.id + one.id.removeprefix("drum")) for one in drum_checks(drum, duty))
    )
    design.leave_unchecked(*DRUM_NOT_CHECKED)
    return drum
