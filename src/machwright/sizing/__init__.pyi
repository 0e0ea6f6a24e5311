from .chooser import Chooser as Chooser
from .chooser import round_up as round_up
from .design import Design as Design
from .machine import Evaluation as Evaluation
from .machine import Machine as Machine
from .machine import Masses as Masses
