"""The loads of the machine, from its requirements, its eccentrics and its masses."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import GRAVITY, Life, Load, bearings, exciter
from machwright.calc.lubrication import OIL_BATH, Lubrication
from machwright.elements.bearings import Service
from machwright.machines.pile_driver.spec import Choices, Requirements

# Of one mesh of ground teeth in an oil bath.
MESH_EFFICIENCY = 0.98
# The share of its life that the machine runs without a pile (assumed).
FREE_RUNNING = 0.02
# Of the welds: the machine runs for ever, and hangs from a crane.
ENDLESS = Life(math.inf, "high")


@dataclass(frozen=True)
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

    def given_by(self, eccentric_moment: float) -> "Duty":
        """With eccentrics that each have this moment."""
        return replace(self, moment=2 * self.shafts * eccentric_moment)

    @property
    def speed(self) -> float:
        return self.requirements.speed

    @property
    def shafts(self) -> int:
        return self.requirements.eccentric_shafts

    @property
    def unbalance(self) -> float:
        return self.with_keys * self.moment

    @property
    def force(self) -> float:
        return exciter.dynamic_force(self.unbalance, self.speed)

    @property
    def rated_force(self) -> float:
        """Of the eccentrics alone: what the machine promises."""
        return exciter.dynamic_force(self.moment, self.speed)

    @property
    def eccentric_force(self) -> float:
        return self.force / (2 * self.shafts)

    @property
    def free_mass(self) -> float:
        """What vibrates when the machine hangs free, without a pile."""
        return self.vibrating_mass + self.requirements.clamp_mass

    @property
    def working_mass(self) -> float:
        return self.free_mass + self.requirements.pile_mass

    @property
    def amplitude(self) -> float:
        return exciter.amplitude(self.moment, self.working_mass)

    @property
    def free_amplitude(self) -> float:
        return exciter.amplitude(self.unbalance, self.free_mass)

    @property
    def acceleration(self) -> float:
        """Of the case with its pile, in m/s²."""
        return self.force / self.working_mass

    @property
    def free_acceleration(self) -> float:
        return self.force / self.free_mass

    @property
    def peak_acceleration(self) -> float:
        """What the shock factor multiplies. Without a pile the case shakes harder, but meets no shocks."""
        return max(self.acceleration, self.free_acceleration / self.choices.shock_factor)

    @cached_property
    def oil(self) -> Lubrication:
        return self.choices.lubrication.over(OIL_BATH)

    def service(self, speed: float) -> Service:
        """Of a bearing that turns at `speed`."""
        return Service(
            speed=speed,
            life=self.requirements.bearing_life,
            lubrication=self.oil,
            reliability=self.requirements.bearing_reliability,
            vibrating=True,
            shock=self.choices.shock_factor,
        )

    @property
    def torque(self) -> float:
        """The peak on all eccentrics together."""
        return exciter.peak_torque(self.unbalance, self.speed, self.working_mass)

    @property
    def free_torque(self) -> float:
        """Without a pile no work is done, and the torque swings by this much both ways, twice a turn."""
        return exciter.peak_torque(self.unbalance, self.speed, self.free_mass)

    @property
    def reversals(self) -> float:
        """Of `free_torque`, in the bearings' life."""
        return 2 * 60 * self.speed * FREE_RUNNING * self.requirements.bearing_life

    @property
    def pull(self) -> float:
        """The crane must at least be able to lift the machine with its pile."""
        weight = (self.working_mass + self.suspended_mass) * GRAVITY
        return max(1000 * self.requirements.line_pull, weight)

    @property
    def jerk(self) -> float:
        """The pull with its shock."""
        return self.choices.shock_factor * self.pull

    def pull_with(self, shaking: float) -> Load:
        """The crane's pull, along Z, with a force that swings so far both ways."""
        return Load((0, 0, self.pull), force_amplitude=(0, 0, shaking))

    @property
    def cover_inertia_force(self) -> float:
        """Largest when the machine runs free."""
        return self.cover_mass * self.free_acceleration

    def friction(self, shaft_diameter: float) -> float:
        """The torque of all main bearings. Cylindrical rollers would have less."""
        return bearings.friction_torque("spherical roller", shaft_diameter, self.force)

    def end_torque(self, shaft_diameter: float) -> float:
        """What each motor must bring to the end of the row, at the eccentrics' speed."""
        return (self.torque + self.friction(shaft_diameter)) / 2 / MESH_EFFICIENCY
