"""Rolling bearings, their housings and their seals."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = ["InPillowBlock", "PillowBlock", "Service", "size_pillow_block"]
