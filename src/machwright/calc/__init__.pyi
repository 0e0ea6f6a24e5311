from .check import Check as Check
from .check import Checks as Checks
from .check import Quantity as Quantity
from .check import Term as Term
from .constants import GRAVITY as GRAVITY
from .load import Load as Load
from .load import Unloaded as Unloaded
