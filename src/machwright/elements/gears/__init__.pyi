from .gear import Gear as Gear
