from .linear_encoder import ONLY_MEASURES as ONLY_MEASURES
from .linear_encoder import LinearEncoder as LinearEncoder
from .linear_encoder import Scale as Scale
from .load_cell import LoadCell as LoadCell
from .load_cell import flange_load_cell as flange_load_cell
from .load_cell import size_load_cell as size_load_cell
