"""The implement's side of a three-point hitch to ISO 730: three clevises on one vertical face."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc import Check, Checks, Life, Load, Term
from machwright.elements.pins.clevis import Clevis
from machwright.elements.pins.connection import Pinned
from machwright.elements.pins.joint import PinJoint
from machwright.elements.pins.lug import Lug
from machwright.elements.pins.pin import PIN_STEEL
from machwright.elements.pins.retention import LinchPinned
from machwright.elements.stock import plate_thicknesses
from machwright.model import ORIGIN, Distance, Group, Placed, Placement, Vector, X, opposite
from machwright.sizing import round_up
from machwright.standards.hitches import LOWER_GAP_TOLERANCE, POSITION_TOLERANCE, HitchRow

# From pin to frame, in lower pin diameters: room for a link's ball end, which is assumed.
_STANDOFF = 2.5
# A lug's radius, in diameters of its pin.
_HEAD = 1.2
# Of the lugs and the pins. The standard fixes the pins' diameters, so only the steel can make them stronger.
_STEELS = (("S235JR", PIN_STEEL), ("S355J2", "42CrMo4"))
_ROLES = ("lower hitch 1", "lower hitch 2", "upper hitch")


@dataclass(frozen=True)
class HitchLugs:
    """How strong a hitch is made: its lugs' thickness in mm, and the steels of lugs and pins."""

    thickness: float
    steels: tuple[str, str] = _STEELS[0]

    @classmethod
    def options(cls, row: HitchRow) -> list["HitchLugs"]:
        """Weakest first."""
        thicknesses = plate_thicknesses(max(8, row.lower_pin / 4), row.lower_pin)
        return [cls(thickness, steels) for steels in _STEELS for thickness in thicknesses]

    @property
    def size(self) -> float:
        """For a chooser: by steel, then thickness."""
        return 100 * _STEELS.index(self.steels) + self.thickness


@dataclass(frozen=True)
class Hitch:
    """The origin is midway between the lower pins. Z is up, and X points away from the tractor. In mm.

    `span` is between the inner cheeks' faces that the lower links lie against.
    """

    lower: Clevis
    upper: Clevis
    span: float
    mast_height: float

    @classmethod
    def of(cls, row: HitchRow, lugs: HitchLugs, *, lower_root: float, throat: float = 3.0) -> "Hitch":
        """The standard one of a category. The lower lugs are welded over `lower_root`, upright."""
        height, (lug_steel, pin_steel) = round_up(_STANDOFF * row.lower_pin, 5), lugs.steels

        def clevis(name: str, pin: float, least_gap: float, root: float) -> Clevis:
            foot, radius = (-root / 2, root / 2), math.ceil(_HEAD * pin)
            lug = Lug(f"{name} hitch lug", pin, lugs.thickness, radius, height, foot, throat, lug_steel)
            joint = PinJoint(
                name=f"{name} hitch pin", steel=pin_steel, fit="h9", retention=LinchPinned(row.linch_hole)
            )
            # Midway in its tolerance, so that welding does not close it.
            return Clevis(lug, least_gap + LOWER_GAP_TOLERANCE / 2, joint)

        lower = clevis("Lower", row.lower_pin, row.lower_gap, lower_root)
        upper = clevis("Upper", row.upper_pin, row.upper_gap, round_up(3 * row.upper_pin, 2))
        return cls(lower, upper, row.span, row.mast_height)

    @property
    def standoff(self) -> float:
        """From the pins to the face that carries the lugs."""
        return self.lower.standoff

    @property
    def half_width(self) -> float:
        """Over the outer cheeks."""
        return self.span / 2 + self.lower.gap + self.lower.lug.thickness

    @property
    def points(self) -> tuple[Vector, Vector, Vector]:
        """The middles of the pins: lower at +Y, lower at −Y, upper."""
        y = (self.span + self.lower.gap) / 2
        return (0.0, y, 0.0), (0.0, -y, 0.0), (0.0, 0.0, self.mast_height)

    def weld_on(self, weldment: Group, lower_host: Placed, upper_host: Placed, frame: Placement) -> None:
        """As "lower hitch 1", "lower hitch 2" and "upper hitch", with the tractor's two dimensions."""
        hosts, ups = (lower_host, lower_host, upper_host), (1, -1, 1)
        for (role, clevis), host, point, up in zip(self._clevises, hosts, self.points, ups, strict=True):
            at_pin = frame @ Placement.at(point, z=opposite(X), x=(0, 0, up))
            clevis.weld_on(weldment, role, at=host.under(at_pin))
        half = self.span / 2
        for start, end in (((0, -half, 0), (0, half, 0)), ((0, 0, 0), (0, 0, self.mast_height))):
            first, last = frame.point(start), frame.point(end)
            weldment.show(Distance(start=first, end=last, tolerance=POSITION_TOLERANCE))

    def pin(self, group: Group, weldment: Placed) -> None:
        """The pins go in from outside, as "lower hitch 1 pin" and so on."""
        for role, clevis in self._clevises:
            group.join(f"{role} pin", Pinned(weldment[role], None, clevis.pin))

    def reactions(self, load: Load) -> tuple[Vector, Vector, Vector]:
        """What the links put on its `points`, under a load in its own frame.

        The top link is taken as level, and the lower link at +Y takes all the side force.
        """
        force, moment = load.force, load.about(ORIGIN).moment
        y, top = self.points[0][1], -moment[1] / self.mast_height
        along, up = -(force[0] + top) / 2, -force[2] / 2
        yaw, roll = moment[2] / (2 * y), -moment[0] / (2 * y)
        return (along + yaw, -force[1], up + roll), (along - yaw, 0.0, up - roll), (top, 0.0, 0.0)

    def checks(self, load: Load, life: Life | None = None) -> list[Check]:
        """Lugs, welds and pins: the more loaded lower ones with all the side force, and the upper."""
        *lower, top = self.reactions(load)
        x, _, z = max(lower, key=lambda link: math.hypot(link[0], link[2]))
        return [
            *self.lower.checks("lower_hitch", "Lower hitch", Load((z, load.force[1], -x)), life=life),
            *self.upper.checks("upper_hitch", "Upper hitch", Load((0.0, 0.0, -top[0])), life=life),
        ]

    def dimension_checks(self, row: HitchRow) -> Iterator[Check]:
        """Against a category of the standard."""
        check = Checks("hitch", "Hitch", f"ISO 730, category {row.category}; leaves out the clearance zones")
        lower, upper, play, mast = self.lower, self.upper, POSITION_TOLERANCE, row.mast_height
        for name, size, low, high in (
            ("span", self.span, row.span - play, row.span + play),
            ("mast_height", self.mast_height, mast - play, mast + play),
            ("lower_gap", lower.gap, row.lower_gap, row.lower_gap + LOWER_GAP_TOLERANCE),
            ("lower_pin", lower.lug.hole, row.lower_pin - row.lower_pin_tolerance, row.lower_pin),
            ("upper_pin", upper.lug.hole, row.upper_pin - row.upper_pin_tolerance, row.upper_pin),
        ):
            what = "lower span" if name == "span" else name.replace("_", " ")
            yield check(
                name,
                f"{what}, off the middle of its tolerance",
                (round(abs(size - (low + high) / 2), 9), "at most", round((high - low) / 2, 9), "mm"),
                "|x − (xmin + xmax) / 2| ≤ (xmax − xmin) / 2",
                Term("x", size, "mm"),
                Term("xmin", low, "mm"),
                Term("xmax", high, "mm"),
            )
        retentions = (lower.joint.retention, upper.joint.retention)
        hole = min(one.hole if isinstance(one, LinchPinned) else 0.0 for one in retentions)
        for id, what, size, least in (
            ("upper_gap", "upper gap", upper.gap, row.upper_gap),
            ("linch_hole", "hole for a linch pin", hole, row.linch_hole),
        ):
            terms = Term("x", size, "mm"), Term("xmin", least, "mm")
            yield check(id, what, (size, "at least", least, "mm"), "x ≥ xmin", *terms)

    @property
    def _clevises(self) -> Iterator[tuple[str, Clevis]]:
        return zip(_ROLES, (self.lower, self.lower, self.upper), strict=True)
