"""The envelope of a finned brake motor, for the gearmotors that carry one."""

from dataclasses import dataclass

import cadquery as cq

from machwright.elements.stock import shapes
from machwright.model.profile import Profile, polar

_FINS = 16


@dataclass(frozen=True)
class MotorEnvelope:
    """Along Z from its flange at z = 0: stator, then the cowl over brake and fan. The terminals face X."""

    diameter: float
    length: float

    @classmethod
    def of(cls, power: float, widest: float | None = None) -> "MotorEnvelope":
        """Assumed from the `power` in kW. A motor that must be slimmer grows longer."""
        usual = 2 * round(83 * power**0.26)
        diameter = min(usual, widest or usual)
        return cls(diameter, round(2.1 * usual**3 / diameter**2))

    @property
    def box_reach(self) -> float:
        """From the axis to the terminal box's lid."""
        return round(0.75 * self.diameter)

    def solids(self) -> list[cq.Solid]:
        """To be fused with the gear housing."""
        radius, length, step = self.diameter / 2, self.length, 360 / _FINS
        core, flange, cowl = 0.82 * radius, 0.05 * length, 0.62 * length
        fin = ((core, -0.15), (0.97 * radius, -0.08), (0.97 * radius, 0.08), (core, 0.15))
        fins = [polar(r, step * (index + 0.5 + share)) for index in range(_FINS) for r, share in fin]
        end = [(0, cowl), (radius, cowl), (radius, length - 0.2 * radius), (0.8 * radius, length)]
        end += [(0.65 * radius, length), (0.65 * radius, length - 3), (0, length - 3)]
        near = 0.7 * radius
        box = Profile.rectangle(self.box_reach - near, 0.9 * radius, ((self.box_reach + near) / 2, 0))
        return [
            shapes.rod(self.diameter, 0, flange),
            shapes.prism(Profile.polygon(fins), flange, cowl),
            shapes.revolved(Profile.polygon(end)),
            shapes.prism(box, 0.18 * length, 0.45 * length),
        ]
