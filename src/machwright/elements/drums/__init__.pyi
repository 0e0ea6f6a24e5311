from .checks import DRUM_NOT_CHECKED as DRUM_NOT_CHECKED
from .checks import drum_checks as drum_checks
from .choices import DrumChoices as DrumChoices
from .drum import Drum as Drum
from .drum import DrumDuty as DrumDuty
from .sizing import least_axle as least_axle
from .sizing import least_drive_shaft as least_drive_shaft
from .sizing import size_drum as size_drum
