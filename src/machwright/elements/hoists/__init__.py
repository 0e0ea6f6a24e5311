"""Rope hoists: reeving, drum, gearmotor and pillow block on a frame, bolted down or on wheels."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = ["HoistChoices", "HoistOutline", "Lifting", "LoadedHoist", "hoist"]
