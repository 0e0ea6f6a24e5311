"""The whole post driver as a value, and its assembly."""

from dataclasses import dataclass, replace

from machwright.calc.vectors import add
from machwright.machines.post_driver import base_parts
from machwright.machines.post_driver.base import Base
from machwright.machines.post_driver.bracket import Bracket
from machwright.machines.post_driver.loads import TILT_JOINT, Skeleton, coordinates_of
from machwright.machines.post_driver.mast import UpperWorks
from machwright.machines.post_driver.spec import Requirements
from machwright.model import ORIGIN, Assembly, CuttingPlane, Distance, Group, Joint, Placement, Y, opposite

_LENGTHWISE = CuttingPlane(origin=ORIGIN, normal=opposite(Y))


@dataclass(frozen=True)
class PostDriverDesign:
    duty: Requirements
    upper: UpperWorks
    bracket: Bracket
    base: Base

    @property
    def skeleton(self) -> Skeleton:
        return replace(self.bracket.skeleton, tool_tip=self.upper.tool_tip)

    def assembly(self) -> Assembly:
        machine, base, duty, (x, _, z) = Group("Post driver"), self.base, self.duty, self.skeleton.tool_at()
        frame = machine.add("frame", base_parts.a_frame(base))
        turret = machine.add("turret", self._turret(), joint=Joint("revolute", "slew"))
        base_parts.hang_turret(base, machine, frame, turret)
        machine.moves(*coordinates_of(duty))
        left, right = (add(base.lower_hitch, (0.0, side * base.hitch.span / 2, 0.0)) for side in (-1, 1))
        machine.show(
            Distance(start=left, end=right),
            Distance(start=base.lower_hitch, end=base.upper_hitch),
            Distance(start=(x, 0.0, 0.0), end=(x, 0.0, z)),
            Distance(start=(0.0, 0.0, z), end=(x, 0.0, z)),
        )
        machine.note(
            f"Slew ±{duty.slew:g}°, tilt ±{duty.tilt:g}°, lift {duty.lift_stroke:g}, "
            f"reach {duty.reach_stroke:g}; posts {duty.post_length_min:g} to {duty.post_length_max:g}.",
            "Set every relief and flow valve to the report's key values: never connect a cylinder "
            "straight to the tractor.",
            "Tilted back, the arm's tail swings over the tractor: keep it clear of the cab.",
            "Unhitched, it does not stand on its feet alone: prop the mast.",
        )
        return machine.assembly()

    def _turret(self) -> Assembly:
        base, bracket, turret = self.base, self.bracket, Group("Slewing unit")
        # An assembly that starts with a turned part would be drawn lying down.
        mast = turret.add("mast", self._mast(), Placement(self.skeleton.hinge), joint=TILT_JOINT)
        weldment = base_parts.tube_weldment(base)
        bracket.weld_on_tube(weldment, weldment["tube"])
        tube = turret.add("weldment", weldment.assembly())
        base_parts.press_in_bearings(base, turret, tube / "tube")
        bracket.pin_mast(turret, tube, mast / "weldment")
        turret.show(_LENGTHWISE)
        for dead in base.crank.dead_points(-base.slew, base.slew)[:1]:
            beyond = f"beyond its dead point, {dead:.0f}° to its own side"
            turret.note(f"Reverse or float each slew cylinder {beyond}.")
        return turret.assembly()

    def _mast(self) -> Assembly:
        """Its origin is on the hinge."""
        lift, axis, mast = self.upper.mast, Placement((self.skeleton.standoff, 0.0, 0.0)), Group("Mast")
        outer = lift.telescope.weldment(0)
        lift.weld_clevis(outer, "barrel", outer["tube"])
        self.bracket.weld_on_mast(outer, outer["tube"])
        mast.add("weldment", outer.assembly(), axis)
        mast.add("head", self.upper.head(), axis, joint=lift.telescope.joint("lift"))
        lift.fit(mast)
        tip = axis.point(self.upper.tool_tip)
        throw = Distance(start=(axis.origin[0], 0.0, tip[2]), end=tip)
        mast.show(_LENGTHWISE, throw, Distance(start=ORIGIN, end=(0.0, 0.0, tip[2])))
        return mast.assembly()
