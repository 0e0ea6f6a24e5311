from .ports import Bore as Bore
from .ports import Fork as Fork
