"""The machine elements, one package each. Only the names in a package's `__all__` are public.

The other names of its `__init__.pyi` serve the machines that come with Machwright, and may change.
A name is imported on first use, so that a spec can read an element's choices without the CAD kernel.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
