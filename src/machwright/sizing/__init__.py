"""What elements and machines both stand on: kinds, the chooser and the description of a design."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
