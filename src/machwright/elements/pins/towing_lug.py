"""A towing lug on its doubler, as pieces for the weldment that carries it."""

from dataclasses import dataclass

from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import WELD_ROOM, Seam, fillet, fillet_throat, seams_in
from machwright.model.assembly import Instance, within
from machwright.model.features import Holes, Weld
from machwright.model.placement import Placement, X, Y, Z
from machwright.model.profile import Profile
from machwright.standards.materials import material

STEEL = "S355J2"


@dataclass(frozen=True)
class TowingLug:
    """The origin is on the face that carries it, +Y points outwards, and the lug stands in YZ."""

    hole: float
    rim: float
    thickness: float
    doubler: float

    @property
    def root(self) -> float:
        """The lug's height, along Z."""
        return self.hole + 2 * self.rim

    @property
    def eye(self) -> float:
        """From the doubler to the hole's centre."""
        return self.root / 2 + WELD_ROOM

    @property
    def footprint(self) -> tuple[float, float]:
        """The doubler's size along X and Z."""
        return self.thickness + 4 * WELD_ROOM, self.root + 2 * WELD_ROOM

    @property
    def throat(self) -> float:
        return fillet_throat(self.thickness, self.doubler)

    def welded_on(self, host: Instance, frame: Placement) -> tuple[list[Instance], list[Weld]]:
        """The pieces and their welds, where `frame` puts the origin on a face of `host`."""
        plate, half = PlateMaker(material(STEEL), colours.PAINT), self.root / 2
        pad = plate("Lug doubler", Profile.rectangle(*self.footprint), self.doubler)
        outline = Profile(((0, -half, 0), (self.eye, -half, 1), (self.eye, half, 0), (0, half, 0)))
        hole = Holes(
            entries=((self.eye, 0.0, 0.0),),
            direction=Z,
            diameter=self.hole,
            depth=self.thickness,
            through=True,
        )
        doubler = Instance(pad, Placement.at(z=Y, x=X))
        lug = Instance(
            plate("Towing lug", outline, self.thickness, hole),
            Placement.at((-self.thickness / 2, self.doubler, 0.0), z=X, x=Y),
        )
        seams = seams_in(
            [frame], _around(*self.footprint, 0), _around(self.thickness, self.root, self.doubler)
        )
        return within(frame, [doubler, lug]), [
            fillet(doubler, host, self.throat, seams[:1], both_sides=False),
            fillet(lug, doubler, self.throat, seams[1:], both_sides=False),
        ]


def _around(width: float, height: float, y: float) -> Seam:
    return tuple(
        (x * width / 2, y, z * height / 2) for x, z in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))
    )
