"""Motors, gearmotors, belts and couplings."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = [
    "COUPLING_GAP",
    "BeltChoices",
    "Belted",
    "CardanShaft",
    "Coupled",
    "FootMotor",
    "Gearmotor",
    "GearmotorChoices",
    "MotorChoices",
    "gearmotor",
    "motor",
    "size_belts",
]
