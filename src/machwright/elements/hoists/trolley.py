"""The hoist's welded frame: a side beam on each girder, two beams under the equaliser, a tie under the drum.

Hoist axes: the origin is above the hook, on the girders or the rails. The drum lies along Y, towards +X.
"""

from dataclasses import dataclass

from machwright.calc import Unloaded
from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node, Stiffener
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.frames import Stool, frame_group
from machwright.elements.stock import PlateMaker, Section, colours, sections
from machwright.elements.welds import WELD_ROOM, Welded
from machwright.elements.wheels import WheelBlock
from machwright.model import Assembly, Distance, Placement, Point, Profile, X, Y, opposite
from machwright.sizing import round_up
from machwright.standards.materials import Material
from machwright.standards.threads import thread

DRIVE_BEAM = "drive beam"
BEARING_BEAM = "bearing beam"
SIDE_BEAMS = {DRIVE_BEAM: 1, BEARING_BEAM: -1}
# The rear two, away from the drum, and then the front two; the drive's side first.
FEET = ("foot 1", "foot 2", "foot 3", "foot 4")
# From this width a flange takes a wheel block, or bolts that clear the web and the fillets of any girder.
BROAD_FLANGE = 160.0
_BROAD_GAUGE = 116.0
# Of a foot's bolts, along the beam.
_BOLT_PITCH = 56.0
# From a bolt to a plate beside it with its weld, in bolt diameters.
_SPANNER_ROOM = 1.5
_NARROW_EDGE_DISTANCE = 17.0
_PAD_THICKNESS = 15.0
_PAD_LENGTH = 120.0
_PAD_THROAT = 5.0
_BUFFER_PLATE = 20.0
_STIFFENER = 10.0


@dataclass(frozen=True)
class Trolley:
    """The tie takes the moments that would twist the side beams.

    On wheels, the buffers must lie beyond `overhang`, which is measured from the drum's axis.
    """

    section: Section
    steel: Material
    gauge: float
    equaliser_beams: tuple[float, float]
    drum_x: float
    drive_stool: Stool
    bearing_stool: Stool
    overhang: float
    wheel: WheelBlock | None = None

    @property
    def bottom(self) -> float:
        """The beams' underside."""
        return self.wheel.height if self.wheel else _PAD_THICKNESS

    @property
    def level(self) -> float:
        """Of the beams' axes."""
        return self.bottom + self.section.height / 2

    @property
    def top(self) -> float:
        return self.bottom + self.section.height

    @property
    def cross_beams(self) -> dict[str, float]:
        return {f"cross beam {number}": x for number, x in enumerate(self.equaliser_beams, start=1)}

    @property
    def tie(self) -> Section:
        """As high as the beams, and narrow enough to pass the ropes."""
        lower = (one for one in sections("IPE") if one.height <= self.section.height)
        return max(lower, key=lambda one: one.height)

    @property
    def feet(self) -> tuple[Point, ...]:
        """Bolted down, it stands right under the equaliser and the drum, if its bolts have room there."""
        stations = (sum(self.equaliser_beams) / 2, self.drum_x)
        if self.wheel:
            stations = (self.equaliser_beams[0], round_up(self._last_rib + self.wheel.length / 2, 5))
        elif self._ribs_crowd_bolts:
            stations = (stations[0], round_up(self._last_rib + _PAD_LENGTH / 2, 5))
        return tuple((x, sign * self.gauge / 2) for x in stations for sign in SIDE_BEAMS.values())

    @property
    def foot_frames(self) -> list[Placement]:
        return [Placement((*foot, 0.0)) for foot in self.feet]

    @property
    def foot_joint(self) -> BoltedJoint:
        """Down through a beam's lower flange and its pad."""
        size, gauge = "M16", _BROAD_GAUGE
        if self.section.width < BROAD_FLANGE:
            size, gauge = "M12", self.section.width - 2 * _NARROW_EDGE_DISTANCE
        pattern = Pattern.grid(2, 2, (_BOLT_PITCH, gauge))
        clamped = _PAD_THICKNESS + self.section.flange
        return BoltedJoint(thread(size), pattern, clamped, materials=(self.steel, self.steel))

    @property
    def ends(self) -> tuple[float, float]:
        beyond = round_up(self.section.width / 2 + WELD_ROOM, 5)
        if self.wheel is None:
            past_pad = self.feet[-1][0] + _PAD_LENGTH / 2 + WELD_ROOM
            return self.equaliser_beams[0] - beyond, round_up(max(self._last_rib, past_pad), 5)
        beyond = max(beyond, self.wheel.length / 2 + WELD_ROOM) + _BUFFER_PLATE
        return self.equaliser_beams[0] - beyond, max(self.feet[-1][0] + beyond, self.drum_x + self.overhang)

    @property
    def frame(self) -> Frame:
        rear, front = self.ends
        crossing = self.cross_beams | {"tie": self.drum_x}
        nodes = (
            Node(f"{name} {station}", (x, sign * self.gauge / 2, self.level))
            for name, sign in SIDE_BEAMS.items()
            for station, x in ({"rear": rear, "front": front} | crossing).items()
        )
        across = (
            FrameMember(
                name,
                f"{DRIVE_BEAM} {name}",
                f"{BEARING_BEAM} {name}",
                self.tie if name == "tie" else self.section,
                self.steel,
                label="Tie" if name == "tie" else "Cross beam",
            )
            for name in crossing
        )
        return Frame(tuple(nodes), (*(self._side_beam(*each) for each in self._stools.items()), *across))

    def assembly(self, frame: Frame) -> Assembly:
        """`frame` is this trolley's, with its welds sized. It offers each stool's "top"."""
        group = frame_group("Trolley frame", frame, colour=colours.DARK_PAINT)
        plate = PlateMaker(self.steel, colours.DARK_PAINT)
        for beam, stool in self._stools.items():
            # Turned round, so that its Y runs from the drive to the bearing.
            at = Placement.at((self.drum_x, SIDE_BEAMS[beam] * self.gauge / 2, self.top), x=opposite(X))
            stool.add_to(group, stool.name.lower(), at, group[beam], plate)
        if not self.wheel:
            pad = plate("Foot pad", Profile.rectangle(_PAD_LENGTH, self.section.width), _PAD_THICKNESS)
            pads, beams = group.add_each("pad", pad, self.foot_frames), [group[name] for name in SIDE_BEAMS]
            held = Unloaded("the feet's bolts clamp the pads, and these welds only hold them until then")
            group.join("pad welds", Welded(pads, beams, _PAD_THROAT, along=Y), held)
        first, second = ((*foot, self.bottom) for foot in self.feet[:2])
        group.show(Distance(start=first, end=second, tolerance=1))
        group.note("Stress relieve. Face the rails and drill after welding.")
        return group.assembly()

    @property
    def _stools(self) -> dict[str, Stool]:
        return {DRIVE_BEAM: self.drive_stool, BEARING_BEAM: self.bearing_stool}

    @property
    def _last_rib(self) -> float:
        """With room for its welds."""
        outermost = max(stool.cheek_stations[1] + stool.cheek for stool in self._stools.values())
        return self.drum_x + outermost + WELD_ROOM

    @property
    def _ribs_crowd_bolts(self) -> bool:
        """Whether a spanner on the bolts of a foot under the drum would strike the stiffeners there."""
        inside = min(stool.cheek_stations[1] for stool in self._stools.values()) - _STIFFENER / 2
        return inside < _BOLT_PITCH / 2 + _SPANNER_ROOM * self.foot_joint.thread.diameter

    def _side_beam(self, name: str, stool: Stool) -> FrameMember:
        """Stiffened under the stool's cheeks, and over the front wheel."""
        end = End("square", plate=EndPlate(_BUFFER_PLATE, name="Buffer plate") if self.wheel else None)
        loaded = [self.drum_x + x for x in stool.cheek_stations] + ([self.feet[-1][0]] if self.wheel else [])
        return FrameMember(
            name,
            f"{name} rear",
            f"{name} front",
            self.section,
            self.steel,
            ends=(end, end),
            stiffeners=tuple(Stiffener(x - self.ends[0], _STIFFENER) for x in loaded),
            label="Side beam",
        )
