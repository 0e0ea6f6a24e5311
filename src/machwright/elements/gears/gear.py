"""Involute spur gears with a keyed bore."""

import math
from collections.abc import Mapping

import cadquery as cq

from machwright.calc import Load, gears
from machwright.calc.gear_mesh import flank_finish
from machwright.elements.shafts import HubBore, keyed_bore
from machwright.elements.stock import shapes
from machwright.elements.stock.turned import bore_cutter, cutters, round_stock
from machwright.model import Feature, Part, Placement, Point, Port, Profile, polar
from machwright.model.features import FaceGroove, Teeth
from machwright.model.profile import bulge_of
from machwright.standards.keys import key_for

# Three arcs keep a flank within 0.002 modules of its involute, and every face a plane or a cylinder.
_ARCS_PER_FLANK = 3
# A rim of 3.5 modules does not weaken the tooth root (ISO 6336-3).
_RIM_IN_MODULES = 3.5
_HUB_IN_BORES = 1.6
_NARROWEST_RECESS = 20

# What sizing tries, plainest first: quenched and tempered, then case hardened.
GEAR_STEELS = ("42CrMo4", "18CrNiMo7-6")


class Gear(Part):
    """The keyway lies on X, and one tooth is centred `phase` degrees from it.

    Each tooth is thinned by half the `backlash` of the pair. Where there is room, both faces are recessed
    to a web of a third of the width. Its ports are "bore", and "mesh" on its axis midway along the teeth.
    """

    module: float
    teeth: int
    width: float
    bore: float
    backlash: float
    quality: int
    phase: float = 0.0

    @property
    def ports(self) -> Mapping[str, Port]:
        bore = HubBore(diameter=self.bore, length=self.width)
        return {"bore": bore, "mesh": Port(Placement.along_z(self.width / 2))}

    @property
    def _toothing(self) -> gears.Toothing:
        return gears.Toothing(self.module, self.teeth, thinning=self.backlash / 2)

    @property
    def pitch_diameter(self) -> float:
        return float(self.module * self.teeth)

    @property
    def tip_diameter(self) -> float:
        return self._toothing.tip_diameter

    @property
    def root_diameter(self) -> float:
        return self._toothing.root_diameter

    @property
    def pitch_angle(self) -> float:
        return 360 / self.teeth

    @property
    def rim(self) -> float:
        """What is left between the keyway's corner and the tooth root."""
        key = key_for(self.bore)
        return self.root_diameter / 2 - math.hypot(self.bore / 2 + key.hub_depth, key.width / 2)

    @property
    def thinning(self) -> float:
        """The most that a tooth may lack of its nominal thickness."""
        return self.backlash / 2 + self._span_tolerance / math.cos(gears.PRESSURE_ANGLE)

    @property
    def blank_section(self) -> tuple[float, float]:
        """The least metal under the teeth, and the share of the width that goes on below it."""
        if self._recess is None:
            return self.rim, 1.0
        _, rim, depth = self._recess
        return min(self.rim, (self.root_diameter - rim) / 2), 1 - 2 * depth / self.width

    @property
    def estimated_mass(self) -> float:
        """In kg, without building the solid: a disc to the pitch circle, less its bore and its recesses."""
        hub, rim, depth = self._recess or (0, 0, 0)
        volume = (self.pitch_diameter**2 - self.bore**2) * self.width - 2 * (rim**2 - hub**2) * depth
        return math.pi / 4 * volume * self.material.density * 1e-9

    def tooth_load(self, torque: float, towards: float = 0.0) -> Load:
        """What a mate puts on it, to hand it `torque` in N·mm about Z, from `towards` degrees off X.

        It acts at the pitch point, counted from the gear's middle, as `Rotor.on` takes it.
        """
        tangential = math.copysign(gears.tangential_force(abs(torque), self.pitch_diameter), torque)
        mate = Placement.turned(towards)
        force = mate.direction((-gears.radial_force(abs(tangential)), tangential, 0.0))
        return Load(force, at=mate.point((self.pitch_diameter / 2, 0.0, 0.0)))

    def meshing_angle(self, direction: float, mate_teeth: int) -> float:
        """Where a mate that lies towards `direction` must have a tooth, for its teeth to meet these gaps."""
        pitches_past = (self.phase - direction) / self.pitch_angle % 1
        return direction + 180 + (0.5 - pitches_past) * 360 / mate_teeth

    @property
    def outline(self) -> Profile:
        flank = self._flank()
        radii, angles, bulges = zip(*flank, strict=True)
        tooth = [(radius, -angle, bulge) for radius, angle, bulge in flank[:-1]]
        tooth.append((radii[-1], -angles[-1], bulge_of(2 * angles[-1])))
        tooth += zip(radii[:0:-1], angles[:0:-1], bulges[-2::-1], strict=True)
        tooth.append((radii[0], angles[0], bulge_of(self.pitch_angle - 2 * angles[0])))
        return Profile(
            tuple(
                (*polar(radius, self.phase + index * self.pitch_angle + angle), bulge)
                for index in range(self.teeth)
                for radius, angle, bulge in tooth
            )
        )

    def _flank(self) -> list[tuple[float, float, float]]:
        """The clockwise side from root to tip: (radius, degrees from the tooth's middle, bulge onwards)."""
        base, root = self._toothing.base_diameter / 2, self.root_diameter / 2
        fillet = gears.ROOT_RADIUS * self.module
        thickness = math.pi * self.module / 2 - self.backlash / 2
        at_base = thickness / self.pitch_diameter + gears.involute(gears.PRESSURE_ANGLE)

        def on_involute(roll: float) -> Point:
            return (base * math.hypot(1, roll), math.degrees(at_base - roll + math.atan(roll)))

        # The root fillet touches the involute, or else the radial line below the base circle.
        below_base = root + fillet < math.hypot(base, fillet)
        if below_base:
            first_roll, beside = 0.0, math.asin(fillet / (root + fillet))
            touch = ((root + fillet) * math.cos(beside), math.degrees(at_base))
        else:
            centre_roll = math.sqrt(((root + fillet) / base) ** 2 - 1)
            first_roll = centre_roll - fillet / base
            beside = fillet / base - centre_roll + math.atan(centre_roll)
            touch = on_involute(first_roll)
        foot = (root, math.degrees(at_base + beside))
        flank = [(*foot, -math.tan(math.asin(math.dist(polar(*foot), polar(*touch)) / (2 * fillet)) / 2))]
        if below_base:
            flank.append((*touch, 0.0))
        step = (self._toothing.tip_roll / base - first_roll) / _ARCS_PER_FLANK
        for arc in range(_ARCS_PER_FLANK):
            start, middle, end = (on_involute(first_roll + (arc + share) * step) for share in (0, 0.5, 1))
            flank.append((*start, _bulge_through(polar(*start), polar(*middle), polar(*end))))
        return [*flank, (*end, 0.0)]

    def build(self) -> cq.Shape:
        # A boolean on hundreds of flanks is slow, so the core is cut alone.
        core = shapes.rod(self.root_diameter, 0, self.width)
        tools = [bore_cutter(self.features), *cutters(self.features)]
        body = shapes.prism(self.outline, 0, self.width)
        if self.rim <= 0:
            return shapes.without(body, tools)
        return shapes.with_core(body, shapes.without(core, tools), self.root_diameter)

    @property
    def features(self) -> tuple[Feature, ...]:
        teeth = Teeth(
            count=self.teeth,
            pitch_diameter=self.pitch_diameter,
            tip_diameter=self.tip_diameter,
            root_diameter=self.root_diameter,
            width=self.width,
            phase=self.phase,
            finish=flank_finish(self.quality),
            data=self._data,
        )
        return (teeth, *keyed_bore(self.bore, self.width, datum=True), *self._recesses)

    @property
    def _data(self) -> tuple[tuple[str, str], ...]:
        over = self._toothing.span_teeth
        span = self._toothing.span(over)
        return (
            ("Module", f"{self.module:g}"),
            ("Number of teeth", f"{self.teeth}"),
            ("Basic rack", f"ISO 53, 20°, root radius {gears.ROOT_RADIUS * self.module:g}"),
            ("Profile shift", "0"),
            ("Pitch diameter", f"{self.pitch_diameter:g}"),
            ("Root diameter", f"{self.root_diameter:g}"),
            ("Accuracy, ISO 1328-1", f"class {self.quality}"),
            (f"Span over {over} teeth", f"{span:.2f} 0/−{self._span_tolerance:.2f}"),
            ("Least backlash of the pair", f"{self.backlash:.2f}"),
            ("Keyway to tooth centre", f"{self.phase:.3f}°"),
        )

    @property
    def _span_tolerance(self) -> float:
        return self.backlash / 4

    @property
    def _recess(self) -> tuple[float, float, float] | None:
        """Its inner and outer diameter and its depth, where there is room."""
        hub = math.ceil(_HUB_IN_BORES * self.bore)
        rim = math.floor(self.root_diameter - 2 * _RIM_IN_MODULES * self.module)
        depth = self.width // 3
        return None if (rim - hub) / 2 < _NARROWEST_RECESS or depth < 8 else (hub, rim, depth)

    @property
    def _recesses(self) -> tuple[FaceGroove, ...]:
        if self._recess is None:
            return ()
        hub, rim, depth = self._recess
        return tuple(
            FaceGroove(z=z, floor=floor, inner_diameter=hub, outer_diameter=rim, floor_radius=5)
            for z, floor in ((0, depth), (self.width, self.width - depth))
        )

    @property
    def stock(self) -> str:
        return round_stock(self.tip_diameter, self.width)


def _bulge_through(start: Point, middle: Point, end: Point) -> float:
    first, second = (math.atan2(b[1] - a[1], b[0] - a[0]) for a, b in ((start, middle), (middle, end)))
    return math.tan(abs(math.remainder(second - first, math.tau)) / 2)
