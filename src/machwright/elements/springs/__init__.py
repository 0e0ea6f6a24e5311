"""Springs of steel and of rubber, and their seats."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = ["Isolated", "Seated", "Spring", "SpringChoices", "coil_spring", "isolator"]
