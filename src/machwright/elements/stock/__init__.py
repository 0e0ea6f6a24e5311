"""What parts are cut from: plates, turned parts and members."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)

__all__ = [
    "Disc",
    "Member",
    "Plate",
    "PlateMaker",
    "PlateStrip",
    "Section",
    "colours",
    "plate_for",
    "section",
    "sections",
    "size_plate",
    "size_section",
]
