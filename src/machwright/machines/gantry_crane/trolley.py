"""The hoist's welded frame: a side beam on each girder, two beams under the equaliser, a tie under the drum.

Hoist axes: the origin is above the hook, on the girders or the rails. The drum lies along Y, towards +X.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node, Stiffener
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.frames.frame import welded_frame
from machwright.elements.frames.stool import Stool
from machwright.elements.stock.colours import DARK_PAINT
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import WELD_ROOM, seams_in
from machwright.elements.wheels.wheel_block import WheelBlock
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Distance, Feature, Holes, Note, Weld
from machwright.model.placement import Placement, X, opposite
from machwright.model.profile import Point, Profile
from machwright.sizing.chooser import round_up
from machwright.standards.materials import Material
from machwright.standards.sections import Section, sections
from machwright.standards.threads import thread

SIDE_BEAMS = {"drive beam": 1, "bearing beam": -1}
_SIDE_BEAM = "Side beam"
PAD = 15.0
BUFFER_STUD = BoltedJoint(thread("M10"), Pattern(((0.0, 0.0),)), clamped=0)
_BUFFER_PLATE = 20.0
_PAD_LENGTH = 120.0
# Clear of the web and the fillets of any girder.
_FOOT_BOLTS = Pattern.grid(2, 2, (56, 116))


@dataclass(frozen=True)
class Trolley:
    """`bottom` is the beams' underside. The tie takes the moments that would twist the side beams.

    On wheels, the buffers must lie beyond `overhang`, which is measured from the drum's axis.
    """

    section: Section
    steel: Material
    gauge: float
    bottom: float
    equaliser_beams: tuple[float, float]
    drum_x: float
    drive_stool: Stool
    bearing_stool: Stool
    overhang: float
    wheel: WheelBlock | None = None

    @property
    def top(self) -> float:
        return self.bottom + self.section.height

    @property
    def stools(self) -> list[tuple[Stool, Placement]]:
        """Both are turned round, so that their Y runs from the drive to the bearing."""
        return [
            (stool, Placement.at((self.drum_x, sign * self.gauge / 2, self.top), x=opposite(X)))
            for stool, sign in zip((self.drive_stool, self.bearing_stool), SIDE_BEAMS.values(), strict=True)
        ]

    @property
    def tie(self) -> Section:
        """As high as the beams, and narrow enough to pass the ropes."""
        return max(
            (one for one in sections("IPE") if one.height <= self.section.height), key=lambda one: one.height
        )

    @property
    def feet(self) -> tuple[Point, ...]:
        """Bolted down, it stands right under the equaliser and the drum."""
        stations = (sum(self.equaliser_beams) / 2, self.drum_x)
        if self.wheel:
            stations = (self.equaliser_beams[0], round_up(self._last_rib + self.wheel.length / 2, 5))
        return tuple((x, sign * self.gauge / 2) for x in stations for sign in SIDE_BEAMS.values())

    @property
    def foot_frames(self) -> list[Placement]:
        return [Placement((*foot, 0.0)) for foot in self.feet]

    @property
    def foot_joint(self) -> BoltedJoint:
        return BoltedJoint(
            thread("M16"), _FOOT_BOLTS, PAD + self.section.flange, materials=(self.steel, self.steel)
        )

    @property
    def ends(self) -> tuple[float, float]:
        beyond = round_up(self.section.width / 2 + WELD_ROOM, 5)
        if self.wheel is None:
            return self.equaliser_beams[0] - beyond, round_up(self._last_rib, 5)
        beyond = max(beyond, self.wheel.length / 2 + WELD_ROOM) + _BUFFER_PLATE
        return self.equaliser_beams[0] - beyond, max(self.feet[-1][0] + beyond, self.drum_x + self.overhang)

    @property
    def buffer_frames(self) -> list[Placement]:
        """On the side beams' end plates, at the rear and then at the front."""
        return [
            Placement.at((x, sign * self.gauge / 2, self.bottom + self.section.height / 2), z=way)
            for x, way in zip(self.ends, (opposite(X), X), strict=True)
            for sign in SIDE_BEAMS.values()
        ]

    @property
    def frame(self) -> Frame:
        level, (rear, front) = self.bottom + self.section.height / 2, self.ends
        end = End("square", plate=EndPlate(_BUFFER_PLATE, name="Buffer plate") if self.wheel else None)
        crossing = {f"cross beam {i + 1}": x for i, x in enumerate(self.equaliser_beams)} | {
            "tie": self.drum_x
        }
        nodes, members = [], []
        for (name, sign), (stool, _) in zip(SIDE_BEAMS.items(), self.stools, strict=True):
            stations = {"rear": rear, "front": front} | crossing
            nodes += [Node(f"{name} {at}", (x, sign * self.gauge / 2, level)) for at, x in stations.items()]
            under = [self.drum_x + x for x in stool.cheek_stations] + [self.feet[-1][0]] * bool(self.wheel)
            ribs = tuple(Stiffener(x - rear, 10) for x in under)
            members.append(
                self._member(name, f"{name} rear", f"{name} front", ends=(end, end), stiffeners=ribs)
            )
        for at in crossing:
            start, finish = (f"{name} {at}" for name in SIDE_BEAMS)
            members.append(self._member(at, start, finish))
        members[-1] = replace(members[-1], section=self.tie)
        return Frame(tuple(nodes), tuple(members))

    def weldment(self, frame: Frame, equaliser: Holes) -> Assembly:
        """`frame` is this trolley's, with its welds sized. The holes are in the hoist's axes."""
        plate = PlateMaker(self.steel, DARK_PAINT)
        pieces: list[Instance] = []
        features: list[Feature] = [Note(text="Stress relieve. Face the rails and drill after welding.")]
        for stool, at in self.stools:
            pieces += [replace(piece, placement=at @ piece.placement) for piece in stool.pieces(plate)]
            features += stool.features(at, _SIDE_BEAM)
        if self.wheel:
            under = [at @ Placement.along_z(self.bottom) for at in self.foot_frames]
            feet = self.wheel.joint(self.section.flange).clearance_holes(*under)
        else:
            pads, weld = self._pads(plate)
            pieces, features = pieces + pads, [*features, weld]
            above_pads = [at @ Placement.along_z(PAD) for at in self.foot_frames]
            feet = replace(self.foot_joint, clamped=self.section.flange).clearance_holes(*above_pads)
        holes = {
            name: _near(feet, 1, sign * self.gauge / 2, self.gauge / 2) for name, sign in SIDE_BEAMS.items()
        }
        for index, x in enumerate(self.equaliser_beams):
            holes[f"cross beam {index + 1}"] = _near(equaliser, 0, x, self.section.width / 2)
        ends = [(name, end) for end in (0, 1) for name in SIDE_BEAMS] if self.wheel else []
        studs = {
            end: [BUFFER_STUD.far_holes(at, through=_BUFFER_PLATE)]
            for end, at in zip(ends, self.buffer_frames, strict=False)
        }
        first, second = ((*foot, self.bottom) for foot in self.feet[:2])
        features.append(Distance(start=first, end=second, tolerance=1))
        return welded_frame(
            "Trolley frame",
            frame,
            colour=DARK_PAINT,
            holes=holes,
            plate_holes=studs,
            pieces=pieces,
            features=features,
        )

    @property
    def _last_rib(self) -> float:
        """With room for its welds."""
        return (
            self.drum_x + max(stool.cheek_stations[1] + stool.cheek for stool, _ in self.stools) + WELD_ROOM
        )

    def _member(
        self,
        name: str,
        start: str,
        end: str,
        ends: tuple[End, End] = (End(), End()),
        stiffeners: tuple[Stiffener, ...] = (),
    ) -> FrameMember:
        label = _SIDE_BEAM if name in SIDE_BEAMS else name.rstrip("12 ").capitalize()
        return FrameMember(
            name, start, end, self.section, self.steel, ends=ends, stiffeners=stiffeners, label=label
        )

    def _pads(self, plate: PlateMaker) -> tuple[list[Instance], Weld]:
        width, holes = self.section.width, replace(self.foot_joint, clamped=PAD).clearance_holes()
        pad = plate("Foot pad", Profile.rectangle(_PAD_LENGTH, width), PAD, holes)
        across = [((x, -width / 2, PAD), (x, width / 2, PAD)) for x in (-_PAD_LENGTH / 2, _PAD_LENGTH / 2)]
        seams = seams_in(self.foot_frames, *across)
        weld = Weld(joins=(pad.name, _SIDE_BEAM), seams=tuple(seams), size=5)
        return [Instance(pad, at) for at in self.foot_frames], weld


def _near(holes: Holes, axis: int, station: float, within: float) -> Sequence[Holes]:
    return [replace(holes, entries=tuple(at for at in holes.entries if abs(at[axis] - station) < within))]
