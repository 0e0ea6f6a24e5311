from .checks import TEETH_NOT_CHECKED as TEETH_NOT_CHECKED
from .checks import GearPair as GearPair
from .checks import ToothRating as ToothRating
from .checks import rim_check as rim_check
from .connection import Meshed as Meshed
from .gear import GEAR_STEELS as GEAR_STEELS
from .gear import Gear as Gear
