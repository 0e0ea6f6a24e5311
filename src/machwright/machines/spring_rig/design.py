"""The rig's design, and its assembly: each thing is placed from the portal's datums."""

import math
from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern, tapped
from machwright.elements.guards.bay import WALL_SCREWS, GuardBay
from machwright.elements.guards.panels import MESH_LEVEL, PROFILE
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.instruments.linear_encoder import (
    HEAD_LENGTH,
    HOLDER_HEIGHT,
    STAND_OFF,
    LinearEncoder,
)
from machwright.elements.springs.nest import Nest
from machwright.elements.welds.weldment import WELD_ROOM
from machwright.machines.spring_rig.hydraulics import Hydraulics, PipeSite, clamp_points, hydraulics_instances
from machwright.machines.spring_rig.measuring import ARM_THICKNESS, MeasuringArm
from machwright.machines.spring_rig.portal import BATTEN, Portal
from machwright.machines.spring_rig.portal_weldment import Fixings, Ledge, portal_weldment
from machwright.machines.spring_rig.ram import RamHead
from machwright.machines.spring_rig.stack import Stack
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Holes, Note
from machwright.model.motion import Coordinate, Joint
from machwright.model.placement import ORIGIN, Placement, X, Y, opposite
from machwright.standards.threads import thread

RAM = "deflection"
_PLAY = 8.0


def flange_joint(cylinder: HydraulicCylinder, plate: float) -> BoltedJoint:
    holes = cylinder.flange_holes
    pattern = Pattern.on_circle(len(holes.entries), holes.pitch_circle or 0, 30)
    return BoltedJoint(thread(f"M{cylinder.flange_bolt:g}"), pattern, holes.depth, plate, grade="10.9")


def nut_reach(cylinder: HydraulicCylinder) -> float:
    """From the axis to the outside of the flange's nuts."""
    return math.ceil((cylinder.flange_holes.pitch_circle or 0) / 2 + 1.1 * cylinder.flange_bolt)


def headroom(cylinder: HydraulicCylinder) -> float:
    """From the top plate's underside down to the highest that the rod's shoulder may come.

    The measuring arm above the shoulder must stay under the flange's nuts and the encoder's holder.
    """
    return ARM_THICKNESS + _PLAY + max(1.8 * cylinder.flange_bolt // 1 + 5, WELD_ROOM + HOLDER_HEIGHT)


@dataclass(frozen=True)
class SpringRig:
    """At rest the press plate touches the free outer spring. It can rise by `lift` from there."""

    nest: Nest
    tests_nest: bool
    portal: Portal
    stack: Stack
    hydraulics: Hydraulics
    mesh: float

    @property
    def cylinder(self) -> HydraulicCylinder:
        return self.hydraulics.cylinder

    @property
    def head(self) -> RamHead:
        return RamHead(self.cylinder, self.stack.seat)

    @property
    def spring_level(self) -> float:
        return self.portal.deck_level + self.stack.floor

    @property
    def shoulder_level(self) -> float:
        return self.spring_level + self.nest.outer.length + self.head.reach

    @property
    def rest_length(self) -> float:
        """Of the cylinder."""
        return self.portal.head_level + self.portal.plate - self.shoulder_level

    @property
    def stop_length(self) -> float:
        """Of the springs, with the piston at the end of its stroke."""
        return self.nest.outer.length - (self.cylinder.open_length - self.rest_length)

    @property
    def lift(self) -> float:
        under_plate = self.portal.head_level - headroom(self.cylinder) - self.shoulder_level
        return min(under_plate, self.rest_length - self.cylinder.closed_length)

    @property
    def guard(self) -> GuardBay:
        portal, section = self.portal, self.portal.upright
        # Its screws enter the flanges beyond the root fillets.
        width = 2 * round(portal.span / 2 + section.web + section.root_radius + 4 - WALL_SCREWS)
        height = portal.head_level - portal.deck_level - PROFILE - WELD_ROOM / 3
        setback = max(0.0, nut_reach(self.cylinder) - section.height / 2)
        return GuardBay(width, height, (portal.deck_width - section.height) / 2, self.mesh, setback)

    @property
    def guard_distance(self) -> float:
        """From the nearest mesh to the press plate's rim."""
        return min(self.portal.deck_width, self.guard.width) / 2 + MESH_LEVEL - self.head.disc.diameter / 2

    @property
    def pipe_site(self) -> PipeSite:
        portal = self.portal
        return PipeSite(
            shelf_top=portal.shelf_level,
            shelf_thickness=portal.shelf,
            web_x=portal.tips + BATTEN,
            web_thickness=BATTEN,
            reach_x=portal.tips + BATTEN,
            half_depth=portal.upright.height / 2,
            clamp_from=portal.shelf_level,
            clamp_to=portal.head_level - 50,
            cylinder=Placement.along_z(portal.head_level + portal.plate, flipped=True),
        )

    def assembly(self) -> Assembly:
        portal, deck, site = self.portal, Placement.along_z(self.portal.deck_level), self.pipe_site
        fixings, arm = (
            self._fixings,
            MeasuringArm(self.cylinder.row.rod, portal.span / 2 - STAND_OFF, self._encoder),
        )
        cylinder = self.cylinder.assembly("Cylinder", self.rest_length, Joint("sliding", RAM))
        hydraulics = (Instance(cylinder, site.cylinder), *hydraulics_instances(self.hydraulics, site))
        guard = self.guard.assembly("Guard")
        children = [
            Instance(portal_weldment(portal, fixings)),
            Instance(self.stack.base_plate, deck),
            Instance(self.stack.assembly(), deck),
            *self._springs(),
            Instance(
                self.head.assembly(),
                Placement.along_z(self.shoulder_level, flipped=True),
                Joint("sliding", RAM),
            ),
            Instance(Assembly("Hydraulics", hydraulics)),
            Instance(arm.assembly(), Placement.along_z(self.shoulder_level), Joint("sliding", RAM, ratio=-1)),
            *within(self._encoder_at, self._encoder.scale()),
            *(Instance(guard, frame) for frame in self._guard_frames),
            *fixings.cylinder.fasteners,
            *fixings.base_plate.fasteners,
        ]
        features = (
            CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
            Distance(start=ORIGIN, end=(0.0, 0.0, self.spring_level)),
            Distance(
                start=(-portal.span / 2, 0.0, portal.deck_level),
                end=(portal.span / 2, 0.0, portal.deck_level),
            ),
            Note(text=f"Set the relief valve to {self.hydraulics.unit.pressure_bar:g} bar."),
            Note(text=f"Tighten the cylinder's bolts, lightly oiled: {fixings.cylinder.joint.tightening}."),
        )
        ram = Coordinate(RAM, "mm", -self.lift, self.nest.travel)
        return Assembly("Spring test rig", tuple(children), features, coordinates=(ram,))

    def _springs(self) -> list[Instance]:
        floor, inner = Placement.along_z(self.spring_level), self.nest.inner
        if not self._ledge:
            return [Instance(self.nest.outer, floor), Instance(inner, floor)]
        waiting = inner.model_copy(update={"coordinate": ""})
        return [Instance(self.nest.outer, floor), Instance(waiting, self._ledge.centre(self.portal))]

    @property
    def _ledge(self) -> Ledge | None:
        inner = self.nest.inner
        return None if self.tests_nest else Ledge(inner.winding.outer_diameter, inner.length)

    @property
    def _encoder(self) -> LinearEncoder:
        lowest, highest = self.shoulder_level - self.nest.travel, self.shoulder_level + self.lift
        return LinearEncoder(lowest - HEAD_LENGTH - _PLAY, highest + ARM_THICKNESS + _PLAY)

    @property
    def _encoder_at(self) -> Placement:
        return Placement((STAND_OFF - self.portal.span / 2, 0.0, 0.0))

    @property
    def _guard_frames(self) -> list[Placement]:
        """At the front, then at the back."""
        half, level = self.portal.upright.height / 2, self.portal.deck_level
        return [
            Placement.at((0.0, end * half, level), z=(0.0, end, 0.0), x=(-end, 0.0, 0.0)) for end in (-1, 1)
        ]

    @property
    def _fixings(self) -> Fixings:
        portal = self.portal

        def placed(frame: Placement, bolting: Bolting) -> Bolting:
            return bolting.joint.at(*(frame @ each for each in bolting.frames))

        clamps = clamp_points(self.hydraulics, self.pipe_site)
        plain = {
            level: Holes(
                entries=tuple(point for point in clamps if point[2] == level),
                direction=opposite(X),
                diameter=6,
                depth=BATTEN,
                through=True,
            )
            for level in sorted({z for _, _, z in clamps})
        }
        return Fixings(
            cylinder=flange_joint(self.cylinder, portal.plate).at(
                Placement.along_z(portal.head_level + portal.plate)
            ),
            base_plate=self.stack.to_deck(portal.plate).at(Placement.along_z(portal.deck_level)),
            base_side=self.stack.base_side,
            power_unit=self.hydraulics.unit.feet,
            guards={
                side: [
                    placed(frame, self.guard.to_wall(side * round(frame.x[0])))
                    for frame in self._guard_frames
                ]
                for side in (-1, 1)
            },
            encoder=placed(self._encoder_at, self._encoder.to_wall),
            clamps={level: tapped(holes, thread("M6")) for level, holes in plain.items()},
            ledge=self._ledge,
        )
