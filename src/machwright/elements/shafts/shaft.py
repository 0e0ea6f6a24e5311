"""Import these from the package."""

from machwright.elements.shafts.stepped import DIAMETER_STEP, Bore, Shaft, Step

__all__ = ["DIAMETER_STEP", "Bore", "Shaft", "Step"]
