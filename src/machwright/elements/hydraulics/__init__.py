"""Cylinders, pipes and power units."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = [
    "Circuit",
    "CircuitChoices",
    "OnRod",
    "Piped",
    "Ram",
    "flange_bolts",
    "hydraulic_cylinder",
    "size_circuit",
]
