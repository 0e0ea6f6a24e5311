"""The machine elements, one package each. Each lists its public names in its `__init__.pyi`.

A name is imported on first use, so that a spec can read an element's choices without the CAD kernel.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
