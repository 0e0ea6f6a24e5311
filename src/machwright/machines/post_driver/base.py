"""The post driver's base, put together: the A-frame on its hitch, and the tube that slews on its axle."""

from collections.abc import Sequence
from dataclasses import dataclass

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.frames.frame import welded_frame
from machwright.elements.welds.weldment import fillet, ring_seam, weldment
from machwright.machines.post_driver import base_parts
from machwright.machines.post_driver.base_layout import BAR, BUSH_FLANGE, POST, RECESS, BaseLayout
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import CuttingPlane, Feature, Fit, Note
from machwright.model.motion import Joint
from machwright.model.placement import ORIGIN, Placement, Vector, X, Y, Z, opposite

_TUBE_WELDMENT = "Slew tube weldment"


@dataclass(frozen=True, kw_only=True)
class Base(BaseLayout):
    def instances(
        self, pieces: Sequence[Instance], welds: Sequence[Feature], carried: Sequence[Instance]
    ) -> list[Instance]:
        """`pieces` and `welds` go into the tube's weldment, and `carried` turns with it."""
        axle_at = Placement.at((0.0, 0.0, sum(self.lug_levels) / 2), z=X, x=Y)
        instances = [
            Instance(self._frame_weldment()),
            *self.hitch.loose(Placement(self.lower_hitch)),
            *self.axle.instances(axle_at),
            Instance(self._slewing_unit(pieces, welds, carried), joint=Joint("revolute", "slew")),
        ]
        for side, name in ((1, "right"), (-1, "left")):
            anchor = self._at_crank_level(self.crank.anchor, side)
            pin = self._at_crank_level(self.crank.pin, side)
            cylinder = self.slew_cylinder.between(
                f"{name} slew cylinder", anchor, pin, Z, rod_on=_TUBE_WELDMENT, label="slew cylinder"
            )
            instances += [cylinder, *self.clevis.loose(_upright(anchor))]
        return instances

    @property
    def changeover_note(self) -> str:
        """What the circuit must do, if a cylinder passes its dead point."""
        dead = self.crank.dead_points(-self.slew, self.slew)
        if not dead:
            return ""
        return f"Reverse or float each slew cylinder beyond its dead point, {dead[0]:.0f}° to its own side."

    def _at_crank_level(self, point: tuple[float, float], side: int) -> Vector:
        return (point[0], side * point[1], self.bar_level)

    def _frame_weldment(self) -> Assembly:
        members = {child.item.name: child for child in welded_frame("Frame", self.frame).children}
        bar, post = members[BAR], members[POST]
        pieces, features = self.hitch.welded_on(bar, post, Placement(self.lower_hitch))
        for level, host in enumerate((bar, post)):
            underside = self.lug_levels[level] - self.axle_lug / 2
            lug = Instance(base_parts.axle_lug(self, level), Placement.along_z(underside))
            pieces.append(lug)
            features.append(fillet(lug, host, self.throat, self.lug_seams(level), both_sides=bool(level)))
        for side in (1, -1):
            lugs, welds = self.clevis.welded_on(bar, _upright(self._at_crank_level(self.crank.anchor, side)))
            pieces += lugs
            features += welds
        features.append(Note(text="Bore both axle lugs in line after welding."))
        return welded_frame("A-frame", self.frame, pieces=pieces, features=features)

    def _slewing_unit(
        self, pieces: Sequence[Instance], welds: Sequence[Feature], carried: Sequence[Instance]
    ) -> Assembly:
        row, foot, head = self.bearing, self.tube_foot, self.tube_foot + self.tube_length
        bearing, bush = bearing_part(row), base_parts.thrust_bush(self)
        children = [
            Instance(self._tube_weldment(pieces, welds)),
            Instance(bearing, Placement.along_z(foot + RECESS)),
            Instance(bearing, Placement.along_z(head - RECESS, flipped=True)),
            Instance(bush, Placement.along_z(foot - BUSH_FLANGE)),
            Instance(bush, Placement.along_z(head + BUSH_FLANGE, flipped=True)),
        ]
        for side in (1, -1):
            children += self.clevis.loose(_upright(self._at_crank_level(self.crank.pin, side)))
        features: list[Feature] = [CuttingPlane(origin=ORIGIN, normal=opposite(Y))]
        features += [
            Fit(centre=(0.0, 0.0, level), axis=Z, diameter=row.outer_diameter, hole="M7", shaft=None)
            for level in self.bearing_levels
        ]
        if self.changeover_note:
            features.append(Note(text=self.changeover_note))
        # An assembly that starts with a turned part would be drawn lying down.
        return Assembly("Slewing unit", (*carried, *children), tuple(features))

    def _tube_weldment(self, pieces: Sequence[Instance], welds: Sequence[Feature]) -> Assembly:
        clevis, plate = self.clevis, base_parts.crank_plate(self)
        tube = Instance(base_parts.slew_tube(self), Placement.along_z(self.tube_foot))
        undersides = (self.bar_level - clevis.width / 2, self.bar_level + clevis.gap / 2)
        cranks = [Instance(plate, Placement.along_z(level)) for level in undersides]
        faces = (self.bar_level + side * clevis.width / 2 for side in (-1, 1))
        seams = [ring_seam(Placement.along_z(face), self.tube_diameter) for face in faces]
        weld = fillet(cranks[0], tube, clevis.lug.throat, seams, both_sides=False)
        return weldment(_TUBE_WELDMENT, [tube, *cranks, *pieces], [weld, *welds])


def _upright(pin: Vector) -> Placement:
    """A clevis on the frame's rear face, with its pin's head on top."""
    return Placement.at(pin, z=X, x=Y)
