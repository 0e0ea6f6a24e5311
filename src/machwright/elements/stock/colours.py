"""The colours that parts have in the model."""

from machwright.model.part import Colour

PAINT: Colour = (0.93, 0.66, 0.10)
DARK_PAINT: Colour = (0.20, 0.33, 0.50)
BRIGHT_STEEL: Colour = (0.78, 0.80, 0.83)
HARDENED_STEEL: Colour = (0.52, 0.55, 0.60)
BLACK_OXIDE: Colour = (0.27, 0.28, 0.30)
ZINC: Colour = (0.72, 0.73, 0.70)
RUBBER: Colour = (0.14, 0.14, 0.15)
MOVING: Colour = (0.75, 0.22, 0.17)
