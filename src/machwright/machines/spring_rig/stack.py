"""What the springs stand on: base plate, pedestal, load cell, adaptor and seat, from z = 0 up."""

from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.instruments.load_cell import LoadCell
from machwright.elements.springs.spring import SpringSeat
from machwright.elements.stock import colours
from machwright.elements.stock.cast_plate import CastPlate
from machwright.elements.stock.disc import Disc
from machwright.elements.stock.plate import PlateMaker, stock_thickness
from machwright.machines.spring_rig.guide_bar import GuideBar
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Note
from machwright.model.placement import ORIGIN, Placement, Y, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import round_up
from machwright.standards.materials import material
from machwright.standards.threads import thread

BASE_THICKNESS = 50.0
_ADAPTOR = 35.0
_VENT = 30.0
_STEEL = "S355J2"


def pedestal_side(cell: LoadCell) -> float:
    return round_up(cell.diameter + 40, 10)


@dataclass(frozen=True)
class Stack:
    cell: LoadCell
    seat: SpringSeat
    base_side: float
    guide: GuideBar | None = None

    @property
    def cell_level(self) -> float:
        return BASE_THICKNESS + self._pedestal

    @property
    def floor(self) -> float:
        """Where the springs stand."""
        return self._seat_level + self.seat.thickness - self.seat.depth

    def to_deck(self, deck: float) -> BoltedJoint:
        pitch = self.base_side - 60
        return BoltedJoint(
            thread("M16"), Pattern.grid(2, 2, (pitch, pitch)), BASE_THICKNESS, deck, head="socket"
        )

    @property
    def base_plate(self) -> CastPlate:
        return CastPlate(
            name="Base plate",
            material=material("cast iron"),
            colour=colours.HARDENED_STEEL,
            outline=Profile.rectangle(self.base_side, self.base_side, radius=10),
            thickness=BASE_THICKNESS,
            holes=(
                self.to_deck(0).clearance_holes(),
                self._to_base.far_holes(Placement.along_z(BASE_THICKNESS)),
            ),
            note="Grind both faces, flat and parallel within 0.05.",
        )

    def assembly(self) -> Assembly:
        """All but the base plate."""
        pedestal_at, cell_at, adaptor_at, seat_at = map(
            Placement.along_z,
            (BASE_THICKNESS, self.cell_level, self.cell_level + self.cell.height, self._seat_level),
        )
        base, ring = self._to_base.at(pedestal_at), self.cell.ring_joint.at(cell_at)
        hub, top = self.cell.hub_joint(_ADAPTOR).at(adaptor_at), self._to_adaptor.at(seat_at)
        side = pedestal_side(self.cell)
        pedestal = PlateMaker(material(_STEEL), colours.BRIGHT_STEEL)(
            "Pedestal",
            Profile.rectangle(side, side, radius=10),
            self._pedestal,
            base.near(pedestal_at),
            ring.far(pedestal_at, through=self._pedestal),
            cutouts=(Profile.circle(_VENT),),
        )
        adaptor = Disc(
            name="Adaptor",
            material=material(_STEEL),
            colour=colours.BRIGHT_STEEL,
            diameter=round_up(max(self._seat_circle, self.cell.hub_circle) + 36, 5),
            thickness=_ADAPTOR,
            holes=(hub.near(adaptor_at), top.far(adaptor_at)),
        )
        holes = (top.near(seat_at), *([self.guide.socket] if self.guide else []))
        seat = self.seat.model_copy(update={"holes": holes})
        parts = [
            Instance(pedestal, pedestal_at),
            Instance(self.cell.part(hub.joint), cell_at),
            Instance(adaptor, adaptor_at),
            Instance(seat, seat_at),
            *within(seat_at, [self.guide.instance] if self.guide else []),
        ]
        return Assembly(
            "Load cell stack",
            (*parts, *(each for bolting in (base, ring, hub, top) for each in bolting.fasteners)),
            (
                CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
                Distance(start=(0.0, 0.0, BASE_THICKNESS), end=(0.0, 0.0, self.floor)),
                *([Note(text="Grease the guide bar, and put it in with the spring.")] if self.guide else []),
            ),
        )

    @property
    def _pedestal(self) -> float:
        """Thick enough that the ring's screws end in it."""
        return stock_thickness(max(25, self.cell.ring_joint.engaged + 1))

    @property
    def _seat_level(self) -> float:
        return self.cell_level + self.cell.height + _ADAPTOR

    @property
    def _seat_circle(self) -> float:
        """Its screws are sunk in the floor of the recess, beside the spigot."""
        return max(self.seat.spigot + 22, self.cell.hub_circle)

    @property
    def _to_base(self) -> BoltedJoint:
        pitch = pedestal_side(self.cell) - 40
        return BoltedJoint(thread("M12"), Pattern.grid(2, 2, (pitch, pitch)), self._pedestal, head="socket")

    @property
    def _to_adaptor(self) -> BoltedJoint:
        pattern = Pattern.on_circle(6, self._seat_circle, 30)
        return BoltedJoint(thread("M8"), pattern, self.seat.thickness - self.seat.depth, head="socket")
