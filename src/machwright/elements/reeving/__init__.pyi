from .checks import FALLS as FALLS
from .checks import RATIO as RATIO
from .checks import HookDuty as HookDuty
from .choices import ReevingChoices as ReevingChoices
from .rope import LOWERING as LOWERING
from .sizing import Reeving as Reeving
from .sizing import reeving_checks as reeving_checks
from .sizing import size_reeving as size_reeving
