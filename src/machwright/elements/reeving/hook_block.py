"""A hook block with two sheaves: a bought part, modelled as an envelope of its pieces."""

import math

import cadquery as cq

from machwright.elements.reeving.sheave import Rim
from machwright.elements.stock import BoughtPart, shapes
from machwright.model import ORIGIN, Placement, Point, Profile, X, Y, Z, opposite
from machwright.standards.hoisting import HOOK_YIELD, HookBlockRow, HookRow

# In mm: the guards' sheet, and the gap between a guard and its sheave.
_GUARD, _GAP = 3.0, 3.0
# A frame whose X and Y are the block's X and Z.
_SIDE = Placement(ORIGIN, X, Z, opposite(Y))


def least_spacing(hook: HookRow, rim: Rim) -> float:
    """Of the sheaves: the hook's nut and the two cheeks lie between their guards."""
    return 1.5 * hook.shank + 2 * _cheek(hook) + rim.width + 2 * (_GUARD + _GAP) + 12


def estimated_mass(hook_number: float, sheave_diameter: float) -> float:
    """In kg, by a curve that lies within 15 % of every block in the table."""
    return round(6 * hook_number + 134 * math.pow(sheave_diameter / 400, 2.5))


def _tan(degrees: float) -> float:
    return math.tan(math.radians(degrees))


def _cheek(hook: HookRow) -> float:
    return round(hook.shank / 5)


class HookBlock(BoughtPart):
    """The origin is the middle of the axle, which lies along Y. The hook hangs down Z and opens to +X.

    Without a catalogue `row`, it is ordered by its `duty` and its main dimensions.
    """

    hook: HookRow
    rim: Rim
    sheave_spacing: float
    duty: str
    row: HookBlockRow | None = None

    @property
    def sheave_radius(self) -> float:
        return self.rim.pitch_diameter / 2

    @property
    def half_size(self) -> Point:
        """In X and Y."""
        back = self.hook.seat / 2 + self.hook.depth
        return (max(self._guard_radius, back), self.sheave_spacing / 2 + self._guard_half_width + 12)

    @property
    def top(self) -> float:
        """Above the axle."""
        return self.rim.outer_diameter / 2

    @property
    def hook_seat(self) -> float:
        """Below the axle: where a sling bears."""
        return math.ceil(self._crosshead + self.hook.shank / 2 + 3.1 * self.hook.seat)

    @property
    def bottom(self) -> float:
        """Below the axle."""
        return self.hook_seat + self.hook.depth_below

    @property
    def stock(self) -> str:
        maker = f"{self.row.maker} {self.row.reference}: " if self.row else ""
        return (
            f"{maker}{self.duty}; hook DIN 15401 no. {self.hook.number:g}, Re ≥ {HOOK_YIELD:g} MPa, with "
            f"latch; 2 sheaves on rolling bearings, pitch Ø{self.rim.pitch_diameter:g}, "
            f"{self.sheave_spacing:g} apart, for rope Ø{self.rim.rope:g}"
        )

    @property
    def catalogue_mass(self) -> float:
        return self.row.mass if self.row else estimated_mass(self.hook.number, self.rim.pitch_diameter)

    @property
    def assumed(self) -> str:
        assumed = "envelope assumed" if self.row else "no catalogue block: envelope and mass assumed"
        return (
            assumed if self.hook.verified else f"{assumed}; hook's table row not confirmed against a source"
        )

    @property
    def _guard_radius(self) -> float:
        return self.top + _GAP + _GUARD

    @property
    def _guard_half_width(self) -> float:
        return self.rim.width / 2 + _GAP + _GUARD

    @property
    def _crosshead(self) -> float:
        """Its middle, below the axle: the nut clears the axle, and the hook's mouth the guards."""
        return max(2.1 * self.hook.shank, self._guard_radius - 1.1 * self.hook.shank)

    def build(self) -> cq.Shape:
        shank, down, half = self.hook.shank, self._crosshead, self.sheave_spacing / 2
        outside = half - self._guard_half_width - 2
        inside = outside - _cheek(self.hook)
        cheek = Profile.slot((0, -down), (0, 0), 2.2 * shank)
        across = [
            shapes.rod(shank, -self.half_size[1], self.half_size[1]),
            shapes.rod(0.7 * shank, -outside - 1, outside + 1, (0, -down)),
            shapes.prism(Profile.rectangle(1.8 * shank, shank, (0, -down)), 1 - inside, inside - 1),
            shapes.prism(cheek, inside, outside),
            shapes.prism(cheek, -outside, -inside),
            *(piece for z in (-half, half) for piece in (self._sheave(z), self._guard(z))),
            self._forging(),
        ]
        # The nut, the shank, and the shoulder in which the forging's flat body ends.
        neck, nut = self._neck, min(0.75 * shank, inside - 2)
        stem = [(0.0, neck + 0.2 * shank), (0.62 * shank, neck + 0.2 * shank)]
        stem += [(0.62 * shank, neck + 0.35 * shank), (shank / 2, neck + 0.55 * shank), (shank / 2, -down)]
        stem += [(nut, -down), (nut, 1.35 * shank - down), (0, 1.35 * shank - down)]
        pieces = [shapes.placed(piece, _SIDE) for piece in across]
        return shapes.revolved(Profile.polygon(stem)).fuse(*pieces)

    @property
    def _neck(self) -> float:
        return 2.65 * self.hook.seat - self.hook_seat - 0.25 * self.hook.shank

    def _sheave(self, z: float) -> cq.Solid:
        rim, hub = self.rim, 0.8 * self.hook.shank
        web, under = max(4, rim.rope / 3), max(hub + 2, rim.root_diameter / 2 - rim.rope / 2)
        face = [(0, rim.width / 2), (hub, rim.width / 2), (hub, web), (under, web), (self.top, rim.width / 2)]
        face.insert(-1, (under + rim.rope, rim.width / 2))
        near = [(radius, z - half, 0.0) for radius, half in face]
        far = [(radius, z + half, 0.0) for radius, half in reversed(face)]
        return shapes.revolved(Profile((*near, *rim.groove(z, self.top), *far)))

    def _guard(self, z: float) -> cq.Solid:
        """A pan round the lower half of a sheave, hung on the axle."""
        radius, half, eye = self._guard_radius, self._guard_half_width, 0.9 * self.hook.shank
        outline = Profile(((-radius, 0, 1.0), (radius, 0, 0.0), (eye, 0, 1.0), (-eye, 0, 0.0)))
        room = shapes.rod(2 * (radius - _GUARD), z - half + _GUARD, z + half - _GUARD)
        return shapes.without(shapes.prism(outline, z - half, z + half), [room]).Solids()[0]

    def _forging(self) -> cq.Solid:
        """The hook's body in XY, with rounded edges. Its seat, back and depth below are the standard's."""
        hook, seat = self.hook, self.hook.seat / 2
        centre, top = seat - self.hook_seat, self._neck + 0.3 * hook.shank + self.hook_seat - seat
        side, back, low = 0.45 * hook.shank, seat + hook.depth, seat + hook.depth_below
        tip, front, point = 0.3 * seat, 2.7 * seat, 1.25 * seat
        nape, flare, throat = top - 0.6 * seat, seat * _tan(27.5), seat * _tan(20)
        # Corners and their radii: from the shank round the back to the point, the seat and the throat.
        corners = [
            (-side, top, 0),
            (-side, nape, seat),
            (-back, nape - (back - side) * _tan(44), 0.8 * back),
            (-back, -low, 0.8 * back),
            (front, -low, low),
            (front, point, tip),
            (flare + (point + seat) * _tan(35), point, tip),
            (flare, -seat, seat),
            (-seat, -seat, seat),
            (-seat, throat, seat),
            (side, throat + (seat + side) * _tan(50), 2 * seat),
            (side, top, 0),
        ]
        outline = Profile.polygon([(x, centre + y) for x, y, _ in corners], [r for *_, r in corners])
        half = 0.36 * hook.shank
        body = shapes.prism(outline, -half, half)
        rims = [
            edge
            for edge in body.Edges()
            if abs(edge.Center().z) > half / 2 and edge.Center().y < centre + top - 1e-3
        ]
        rounded: cq.Solid = body.fillet(0.8 * min(tip, half), rims)
        return rounded
