"""What a machine is made of: parts, features, assemblies and their masses."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
