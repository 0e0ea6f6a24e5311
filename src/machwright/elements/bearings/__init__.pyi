from .checks import Service as Service
from .connection import Arrangement as Arrangement
from .connection import InBore as InBore
from .connection import OnShaft as OnShaft
from .retention import Retention as Retention
from .retention import Sleeve as Sleeve
