"""What the rod carries: its eye, and the press plate on its pin. Z points down from the rod's shoulder."""

import math
from dataclasses import dataclass, replace

from machwright.elements.hydraulics import RodEye
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.circlip import CirclipSeat
from machwright.elements.shafts.shaft import Shaft, Step
from machwright.elements.springs.spring import SpringSeat
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker, stock_thickness
from machwright.elements.stock.spacer import Spacer
from machwright.elements.welds.weldment import WELD_ROOM, fillet, fillet_throat, weldment
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Fit, Holes, after_welding
from machwright.model.placement import ORIGIN, Placement, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import round_up
from machwright.standards.materials import material

PIN_STEEL = "42CrMo4"
_BUSH = 8.0
_UNDER_EYE = 10.0


@dataclass(frozen=True)
class RamHead:
    """`seat` is that under the springs. The press plate has the same recess."""

    cylinder: HydraulicCylinder
    seat: SpringSeat

    @property
    def eye(self) -> RodEye:
        return RodEye(
            name="Rod eye", material=material("steel"), colour=colours.BLACK_OXIDE, of=self.cylinder
        )

    @property
    def lug_thickness(self) -> float:
        return stock_thickness(max(10, 0.4 * self.cylinder.row.pin))

    @property
    def gap(self) -> float:
        """Between the lugs."""
        return self.cylinder.row.eye_width + 2 * _BUSH

    @property
    def disc(self) -> SpringSeat:
        lugs = 2 * math.hypot(self.cylinder.eye_radius, self.gap / 2 + self.lug_thickness) + WELD_ROOM
        diameter = max(self.seat.diameter, round_up(lugs, 5))
        return self.seat.model_copy(update={"name": "Press disc", "diameter": diameter})

    @property
    def reach(self) -> float:
        """From the shoulder to the face that presses."""
        return self.eye.reach + self._lug_height + self.seat.thickness - self.seat.depth

    def assembly(self) -> Assembly:
        row, pin_at = self.cylinder.row, Placement.at((0.0, 0.0, self.eye.reach), z=Y, x=X)
        half, circlip = self.gap / 2 + self.lug_thickness, CirclipSeat(row.pin, 0, 1)
        end = math.ceil(circlip.room + 2)
        pin = Shaft(
            name="Press plate pin",
            material=material(PIN_STEEL),
            colour=colours.BRIGHT_STEEL,
            steps=(Step(row.pin, 2 * (half + end), "h6"),),
            circlips=(replace(circlip, face=end, side=-1), replace(circlip, face=end + 2 * half)),
        )
        bush = Spacer(
            name="Pin spacer",
            material=material("S355J2"),
            colour=colours.BRIGHT_STEEL,
            bore=row.pin,
            outer_diameter=row.pin + 10,
            length=_BUSH,
        )
        on_pin = [
            *within(Placement.along_z(-half - end), [Instance(pin), *pin.fittings]),
            *(Instance(bush, Placement.along_z(z)) for z in (-self.gap / 2, row.eye_width / 2)),
        ]
        plate_at = Placement.along_z(self.eye.reach + self._lug_height)
        return Assembly(
            "Ram head",
            (Instance(self.eye), Instance(self._press_plate(), plate_at), *within(pin_at, on_pin)),
            (
                CuttingPlane(origin=ORIGIN, normal=X),
                Fit(centre=pin_at.origin, axis=Y, diameter=row.pin, hole="H7", shaft="h6"),
            ),
        )

    @property
    def _lug_height(self) -> float:
        return self.cylinder.eye_radius + _UNDER_EYE

    def _press_plate(self) -> Assembly:
        """The disc's back is at z = 0, with the lugs on −Z."""
        radius, height, thickness = self.cylinder.eye_radius, self._lug_height, self.lug_thickness
        outline = Profile(((-radius, -height, 0), (radius, -height, 0), (radius, 0, 1), (-radius, 0, 0)))
        bore = Holes(
            entries=(ORIGIN,),
            direction=Z,
            diameter=self.cylinder.row.pin,
            depth=thickness,
            through=True,
            fit="H7",
        )
        lug = PlateMaker(self.seat.material, colours.BRIGHT_STEEL)(
            "Press lug", outline, thickness, after_welding(bore)
        )
        faces = (-self.gap / 2 - thickness, self.gap / 2)
        lugs = [Instance(lug, Placement((0.0, y, -height), X, opposite(Z), Y)) for y in faces]
        disc, outside = Instance(self.disc), self.gap / 2 + thickness
        seams = [((-radius, y, 0.0), (radius, y, 0.0)) for y in (-outside, outside)]
        throat = min(fillet_throat(thickness, self.seat.thickness), 6)
        return weldment("Press plate", (disc, *lugs), (fillet(lugs[0], disc, throat, seams),))
