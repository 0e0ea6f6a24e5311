"""The loads of the machine, from its requirements, its eccentrics and its masses."""

import math
from dataclasses import dataclass

from machwright.calc import GRAVITY, Life, Load, bearings, exciter
from machwright.calc.lubrication import OIL_BATH
from machwright.elements.bearings import Service
from machwright.machines.pile_driver.spec import Choices, Requirements

# Of one mesh of ground teeth in an oil bath.
MESH_EFFICIENCY = 0.98
# The share of its life that the machine runs without a pile (assumed).
FREE_RUNNING = 0.02
# Of the welds: the machine runs for ever, and hangs from a crane.
ENDLESS = Life(math.inf, "high")


@dataclass
class Duty:
    """In N, mm and kg. `moment` is of all eccentrics; `cover_mass` is all that vibrates above the rim.

    `with_keys` is the unbalance of a whole shaft over that of its eccentrics. Every load has it.
    """

    requirements: Requirements
    choices: Choices
    moment: float
    with_keys: float
    vibrating_mass: float
    cover_mass: float
    suspended_mass: float

    def __post_init__(self) -> None:
        needs, shock = self.requirements, self.choices.shock_factor
        self.speed, self.shafts = needs.speed, needs.eccentric_shafts
        self.unbalance = self.with_keys * self.moment
        self.force = exciter.dynamic_force(self.unbalance, self.speed)
        self.eccentric_force = self.force / (2 * self.shafts)
        # Of the eccentrics alone: what the machine promises.
        self.rated_force = exciter.dynamic_force(self.moment, self.speed)

        # Hanging free, without a pile, it does no work: the torque swings both ways, twice a turn.
        self.free_mass = self.vibrating_mass + needs.clamp_mass
        self.free_amplitude = exciter.amplitude(self.unbalance, self.free_mass)
        self.free_acceleration = self.force / self.free_mass
        self.free_torque = exciter.peak_torque(self.unbalance, self.speed, self.free_mass)
        self.reversals = 2 * 60 * self.speed * FREE_RUNNING * needs.bearing_life
        self.cover_inertia_force = self.cover_mass * self.free_acceleration

        # With its pile. The torque is the peak on all eccentrics together.
        self.working_mass = self.free_mass + needs.pile_mass
        self.amplitude = exciter.amplitude(self.moment, self.working_mass)
        self.acceleration = self.force / self.working_mass
        self.torque = exciter.peak_torque(self.unbalance, self.speed, self.working_mass)
        # What the shock factor multiplies. Without a pile the case shakes harder, but meets no shocks.
        self.peak_acceleration = max(self.acceleration, self.free_acceleration / shock)

        # The crane must at least be able to lift the machine with its pile.
        self.pull = max(1000 * needs.line_pull, (self.working_mass + self.suspended_mass) * GRAVITY)
        self.jerk = shock * self.pull

        self.service = Service(
            speed=self.speed,
            life=needs.bearing_life,
            lubrication=self.choices.lubrication.over(OIL_BATH),
            reliability=needs.bearing_reliability,
            vibrating=True,
            shock=shock,
        )

    def pull_with(self, shaking: float) -> Load:
        """The crane's pull, along Z, with a force that swings so far both ways."""
        return Load((0, 0, self.pull), force_amplitude=(0, 0, shaking))

    def friction(self, shaft_diameter: float) -> float:
        """The torque of all main bearings. Cylindrical rollers would have less."""
        return bearings.friction_torque("spherical roller", shaft_diameter, self.force)

    def end_torque(self, shaft_diameter: float) -> float:
        """What each motor must bring to the end of the row, at the eccentrics' speed."""
        return (self.torque + self.friction(shaft_diameter)) / 2 / MESH_EFFICIENCY
