from .connection import BY_RULE as BY_RULE
from .connection import Welded as Welded
from .connection import weld_the_rest as weld_the_rest
from .seams import Seam as Seam
from .seams import merged as merged
from .weldment import WELD_ROOM as WELD_ROOM
from .weldment import fillet_throat as fillet_throat
from .weldment import gusset as gusset
