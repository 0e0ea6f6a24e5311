"""The loads of the machine, from its requirements, its eccentrics and its masses."""

from dataclasses import dataclass

from machwright.calc import bearings, exciter
from machwright.calc.constants import GRAVITY
from machwright.machines.pile_driver.spec import Choices, Requirements

# Of one mesh of ground teeth in an oil bath.
MESH_EFFICIENCY = 0.98


@dataclass(frozen=True)
class Duty:
    """In N, mm and kg. `moment` is of all eccentrics; `cover_mass` is all that vibrates above the rim."""

    requirements: Requirements
    choices: Choices
    moment: float
    vibrating_mass: float
    cover_mass: float
    suspended_mass: float

    @property
    def speed(self) -> float:
        return self.requirements.speed

    @property
    def shafts(self) -> int:
        return self.requirements.eccentric_shafts

    @property
    def force(self) -> float:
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
        return exciter.amplitude(self.moment, self.free_mass)

    @property
    def torque(self) -> float:
        """The peak on all eccentrics together."""
        return exciter.peak_torque(self.moment, self.speed, self.working_mass)

    @property
    def pull(self) -> float:
        """The crane must at least be able to lift the machine with its pile."""
        weight = (self.working_mass + self.suspended_mass) * GRAVITY
        return max(1000 * self.requirements.line_pull, weight)

    @property
    def cover_inertia_force(self) -> float:
        """Largest when the machine runs free."""
        return self.force * self.cover_mass / self.free_mass

    def friction(self, shaft_diameter: float) -> float:
        """The torque of all main bearings. Cylindrical rollers would have less."""
        return bearings.friction_torque("spherical roller", shaft_diameter, self.force)

    def end_torque(self, shaft_diameter: float) -> float:
        """What each motor must bring to the end of the row, at the eccentrics' speed."""
        return (self.torque + self.friction(shaft_diameter)) / 2 / MESH_EFFICIENCY
