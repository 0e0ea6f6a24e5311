"""What the springs stand on: base plate, pedestal, load cell, adaptor and seat, from z = 0 up."""

from dataclasses import dataclass, replace
from functools import partial

from machwright.calc import Unloaded
from machwright.elements.bolts import Bolted, Pattern
from machwright.elements.instruments import LoadCell, size_load_cell
from machwright.elements.springs import GuideBar, Nest, SpringSeat, size_seat
from machwright.elements.stock import CastPlate, Disc, PlateMaker, colours, plate_for
from machwright.errors import require
from machwright.machines.spring_rig.duty import SEATING, RigLoads
from machwright.machines.spring_rig.spec import Choices
from machwright.model import ORIGIN, Assembly, CuttingPlane, Distance, Group, Port, Profile, Y, opposite
from machwright.sizing import Chooser, round_up
from machwright.standards.materials import material

_BASE_THICKNESS = 50.0
_ADAPTOR_THICKNESS = 35.0
_VENT = 30.0
_STEEL = "S355J2"
_PRESSED = Unloaded("the test only presses these parts together")
_sunk = partial(Bolted, head="socket", ends="tapped")


@dataclass(frozen=True)
class Stack:
    """`pedestal` is a thickness, and `guide` the height of a bar in the inner spring, or 0 for none."""

    nest: Nest
    cell: LoadCell
    seat: SpringSeat
    base_side: float
    pedestal: float
    guide: float

    @property
    def pedestal_side(self) -> float:
        return round_up(self.cell.diameter + 40, 10)

    @property
    def floor(self) -> float:
        """Where the springs stand."""
        return _BASE_THICKNESS + self.pedestal + self.cell.height + _ADAPTOR_THICKNESS + self.seat.floor

    @property
    def on_cell(self) -> list[str]:
        """The roles of all that the load cell weighs."""
        return ["adaptor", "adaptor screws", "seat", "seat screws", *(["guide"] if self.guide else [])]

    def assembly(self) -> Assembly:
        stack, side, steel = Group("Load cell stack"), self.pedestal_side, material(_STEEL)
        base = stack.add("base plate", self._base_plate)
        square, vent = Profile.rectangle(side, side, radius=10), Profile.circle(_VENT)
        plate = PlateMaker(steel, colours.BRIGHT_STEEL)("Pedestal", square, self.pedestal, cutouts=(vent,))
        pedestal = stack.add("pedestal", plate, base["top"])
        screws = _sunk(pedestal["bottom"], base, thread="M12", pattern=_square(side - 40))
        stack.join("pedestal screws", screws, _PRESSED)
        cell = stack.add("load cell", self.cell.part(_ADAPTOR_THICKNESS), pedestal["top"])
        stack.join("load cell screws", Bolted(cell["ring"], to=pedestal, ends="tapped through"), _PRESSED)

        # The seat's screws are sunk in the floor of its recess, beside the spigot.
        circle = max(self.seat.spigot + 22, self.cell.hub_circle)
        adaptor = stack.add("adaptor", _adaptor(round_up(circle + 36, 5)), cell["hub"])
        stack.join("adaptor screws", Bolted(adaptor, to=cell["hub"]), _PRESSED)
        seat = stack.add("seat", self.seat, adaptor["end"])
        screws = _sunk(seat["start"], adaptor, thread="M8", pattern=Pattern.on_circle(6, circle, 30))
        stack.join("seat screws", screws, _PRESSED)
        if self.guide:
            stack.join("guide", GuideBar(seat, self.guide))
        stack.offer("floor", seat["floor"])
        stack.show(CuttingPlane(origin=ORIGIN, normal=opposite(Y)))
        stack.show(Distance(start=base["top"].origin, end=seat["floor"].origin))
        return stack.assembly()

    def bolt_down(self, rig: Group, deck: Port) -> None:
        foot = (rig.add("stack", self.assembly(), deck) / "base plate")["bottom"]
        bolts = _sunk(foot, deck, thread="M16", pattern=_square(self.base_side - 60), ends="nuts")
        rig.join("stack bolts", bolts, _PRESSED)

    @property
    def _base_plate(self) -> CastPlate:
        return CastPlate(
            name="Base plate",
            material=material("cast iron"),
            colour=colours.HARDENED_STEEL,
            outline=Profile.rectangle(self.base_side, self.base_side, radius=10),
            thickness=_BASE_THICKNESS,
            note="Grind both faces, flat and parallel within 0.05.",
        )


def size_stack(choose: Chooser, nest: Nest, loads: RigLoads, tare: float, choices: Choices) -> Stack:
    cell = size_load_cell(
        choose.within("load cell"), force=loads.test, overload=loads.stall, tare=tare, fixed=choices.load_cell
    )
    seat = size_seat(choose, nest, *loads.of(), life=loads.life)
    # The load cell's screws end in the pedestal.
    pedestal = plate_for(choose, "pedestal", max(25, cell.ring_joint.engaged + 1))
    stack = Stack(nest, cell, seat, 0.0, pedestal, GuideBar.height_for(nest, SEATING))
    least = max(stack.pedestal_side + 120, seat.diameter + 60)
    side = choose.at_least("base plate", least, step=50, pinned=choices.base_plate)
    require(side >= stack.pedestal_side + 100, f"a base plate of {side:g} mm has no room round the pedestal")
    return replace(stack, base_side=side)


def _adaptor(diameter: float) -> Disc:
    steel, colour = material(_STEEL), colours.BRIGHT_STEEL
    return Disc(
        name="Adaptor", material=steel, colour=colour, diameter=diameter, thickness=_ADAPTOR_THICKNESS
    )


def _square(pitch: float) -> Pattern:
    return Pattern.grid(2, 2, (pitch, pitch))
