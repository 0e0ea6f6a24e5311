"""Pins, their lugs and what retains them."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = [
    "Circlips",
    "Clevis",
    "Hinge",
    "KeeperPlates",
    "LinchPinned",
    "Lug",
    "PinJoint",
    "Pinned",
    "SplitPinned",
    "WeldedIn",
    "size_hinge",
]
