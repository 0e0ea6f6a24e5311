"""Crane wheels, castors and rockers."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = ["OnRail", "OnRocker", "SleeveSeat", "WheelBlock", "driven_wheel", "wheel_rocker"]
