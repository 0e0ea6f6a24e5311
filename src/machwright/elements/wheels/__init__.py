"""Crane wheels, castors and rockers."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = ["OnRocker", "Rocker", "RockerChecks", "SleeveSeat", "size_rocker"]
