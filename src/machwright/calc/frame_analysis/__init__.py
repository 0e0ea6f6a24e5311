"""Linear statics of space frames, made from the same `Frame` values as their solids."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
