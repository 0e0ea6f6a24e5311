from .bay import GuardBay as GuardBay
from .checks import access_check as access_check
from .hood import Hood as Hood
from .ladder import Ladder as Ladder
from .railing import spread as spread
from .walkway import Walkway as Walkway
