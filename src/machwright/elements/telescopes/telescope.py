"""A telescope: nested box tubes on polyamide pads, with a stop at each end of each stage's travel.

The tubes lie along Z and slide out towards +Z. Stage 0, the outermost, starts at z = 0.

Each inner tube has four pads screwed to its tail from within. It goes into the next tube through the open
mouth; then the two stop plates and the four mouth pads are pushed into the gap and screwed from outside.
The stages are staggered at both ends, so that no screw head ever lies in a gap.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from machwright.calc.telescopes import Tube, gaps, nesting_fault
from machwright.elements.stock import colours
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import PlateMaker, stock_thickness
from machwright.elements.telescopes.liners import Liner, screw_for
from machwright.elements.welds.weldment import Seam, fillet, seams_in, weldment
from machwright.errors import require
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import Feature, Holes, Weld
from machwright.model.motion import Joint
from machwright.model.part import Colour
from machwright.model.placement import Placement, Vector, X, Y, Z, add, opposite, scale
from machwright.model.profile import Profile
from machwright.standards.materials import Material, material
from machwright.standards.plates import plate_thicknesses
from machwright.standards.sections import Section

# All in mm. Between a pad and the tube that slides on it:
PLAY = 0.25
# Each stop lies so far beyond the stroke, so that a cylinder ends its own stroke first.
OVERTRAVEL = 2.0
LEAST_NOSE = 30.0
THROAT = 3.0
BLOCK_LENGTH = 20.0
_SET_BACK = 2.0
_HEEL = 5.0
_PAD_WEAR = 1.0
_POLYAMIDE: Colour = (0.92, 0.90, 0.82)
_FACES = ((0, X), (0, opposite(X)), (1, Y), (1, opposite(Y)))


@dataclass(frozen=True)
class Extras:
    """What a machine adds to one stage, in the machine's frame at rest.

    `pieces` and `features` (its welds) go into the stage's weldment; `carried` is fitted to it afterwards.
    """

    pieces: Sequence[Instance] = ()
    features: Sequence[Feature] = ()
    carried: Sequence[Instance] = ()

    def __add__(self, other: "Extras") -> "Extras":
        return Extras(
            [*self.pieces, *other.pieces], [*self.features, *other.features], [*self.carried, *other.carried]
        )


@dataclass(frozen=True)
class Telescope:
    """`sections` run from the outermost in, and the stages share the `stroke` equally.

    `overlap` is between the middles of a joint's tail pads and mouth pads, at full stroke. At rest the last
    stage stands `nose` out of the one around it. `frame` places all pieces in the machine; lengths and
    the statics stay along the telescope's own Z.
    """

    name: str
    sections: tuple[Section, ...]
    stroke: float
    overlap: float
    steel: Material
    nose: float = LEAST_NOSE
    frame: Placement = Placement()  # noqa: RUF009 (frozen)

    def __post_init__(self) -> None:
        fault = nesting_fault(self.sections)
        require(not fault, f"{self.name}: {fault}")
        least = least_overlap(self.sections)
        require(
            self.overlap >= least,
            f"{self.name}: an overlap of {self.overlap:g} mm is too short; pads and stops need {least:g} mm",
        )

    @property
    def stages(self) -> int:
        return len(self.sections)

    @property
    def travel(self) -> float:
        """Of each stage in the one around it."""
        return self.stroke / (self.stages - 1)

    @property
    def pad_length(self) -> float:
        return _pad_length(self.sections)

    def start(self, stage: int) -> float:
        """Where a tube starts, at rest."""
        stagger = self.pad_length + _stop_length(self.sections) + LEAST_NOSE
        return _HEEL + (stage - 1) * stagger if stage else 0.0

    def end(self, stage: int) -> float:
        """Where a tube ends, at rest."""
        if stage == self.stages - 1:
            return self.end(stage - 1) + self.nose
        return self.start(stage + 1) + self.pad_length + self.overlap + math.ceil(self.travel) + _SET_BACK

    @property
    def closed_length(self) -> float:
        return self.end(self.stages - 1)

    @property
    def clear_end(self) -> float:
        """Up to here the outside of stage 0 is free of screw heads."""
        return self.end(0) - _SET_BACK - self.pad_length - _stop_length(self.sections)

    def tubes(self, extension: float, clamped_at: float = 0.0) -> tuple[Tube, ...]:
        """For the statics, with the last stage `extension` out."""
        step, half = extension / (self.stages - 1), self.pad_length / 2
        tubes = [Tube(self.sections[0], 0.0, self.end(0), clamped_at, clamped_at)]
        for stage in range(1, self.stages):
            start, end = self.start(stage) + stage * step, self.end(stage) + stage * step
            tubes.append(
                Tube(self.sections[stage], start, end, start + half, tubes[-1].end - _SET_BACK - half)
            )
        return tuple(tubes)

    def pad(self, stage: int, axis: int, *, at_mouth: bool) -> Liner:
        """Of the joint around `stage`, on the faces across X (0) or Y (1)."""
        outer, inner = self.sections[stage - 1 : stage + 1]
        width, thickness = self.tubes(0)[stage].pad_widths[axis], gaps(outer, inner)[axis] - PLAY
        return Liner(
            name=f"Slide pad {self.pad_length:g}×{width:g}×{thickness:g}",
            material=material("PA6"),
            colour=_POLYAMIDE,
            width=width,
            length=self.pad_length,
            thickness=thickness,
            wall=(outer if at_mouth else inner).web,
            recess=_PAD_WEAR,
            largest_screw=screw_for(_depth(self.sections)),
            count=2 if self.pad_length < 80 else 3,
        )

    def stop(self, stage: int) -> Liner:
        """The plate behind each ±Y mouth pad, which a block on `stage` meets at the end of its travel."""
        outer, inner = self.sections[stage - 1 : stage + 1]
        thickness = max(size for size in plate_thicknesses() if size <= gaps(outer, inner)[1] - 1)
        width, length = self.tubes(0)[stage].pad_widths[1] - 4 * THROAT, _stop_length(self.sections)
        return Liner(
            name=f"Stop plate {length:g}×{width:g}×{thickness:g}",
            material=self.steel,
            colour=colours.ZINC,
            width=width,
            length=length,
            thickness=thickness,
            wall=outer.web,
            recess=0.0,
            largest_screw=screw_for(_depth(self.sections)),
        )

    def stage_name(self, stage: int) -> str:
        middle = "Middle" if self.stages == 3 else f"No. {stage + 1}"
        place = "Outer" if stage == 0 else "Inner" if stage == self.stages - 1 else middle
        return f"{place} {self.name.lower()}"

    def tube(self, stage: int) -> Instance:
        """A stage's tube at rest, to weld to."""
        start = self.start(stage)
        by_face: dict[tuple[Vector, float], list[Vector]] = {}
        for liner, face, normal, _ in self._liners(stage):
            holes = liner.wall_holes(add(face, scale(Z, -start)), normal)
            by_face.setdefault((holes.direction, holes.diameter), []).extend(holes.entries)
        wall = self.sections[stage].web
        member = Member(
            name=f"{self.stage_name(stage)} tube",
            material=self.steel,
            colour=self.colour(stage),
            section=self.sections[stage],
            length=self.end(stage) - start,
            holes=tuple(
                Holes(entries=tuple(sorted(at)), direction=way, diameter=size, depth=wall, through=True)
                for (way, size), at in by_face.items()
            ),
        )
        return Instance(member, self.frame @ Placement.along_z(start))

    def colour(self, stage: int) -> Colour:
        return colours.DARK_PAINT if stage % 2 else colours.PAINT

    def end_seam(self, stage: int, *, far: bool) -> Seam:
        """Round one end of a stage's tube, for a plate across it."""
        seam = tube_seam(self.sections[stage], self.end(stage) if far else self.start(stage))
        return seams_in([self.frame], seam)[0]

    def weldment(self, stage: int, extras: Extras) -> Assembly:
        """A stage's tube with its stop blocks and the machine's pieces."""
        blocks, welds = self.blocks(stage)
        pieces = [self.tube(stage), *blocks, *extras.pieces]
        return weldment(f"{self.stage_name(stage)} weldment", pieces, [*welds, *extras.features])

    def fittings(self, stage: int) -> list[Instance]:
        """The pads, stop plates and screws that a stage carries."""
        return [
            instance
            for liner, face, normal, inside in self._liners(stage)
            for instance in within(self.frame, liner.fitted(face, normal, inside=inside))
        ]

    def assemble(self, coordinate: str, extras: Sequence[Extras] = (), stage: int = 0) -> Assembly:
        """`stage` with those inside it. `coordinate` is the last stage's extension; `extras` go by stage."""
        own = extras[stage] if stage < len(extras) else Extras()
        children = [Instance(self.weldment(stage, own)), *self.fittings(stage), *own.carried]
        if stage + 1 < self.stages:
            joint = Joint("sliding", coordinate, 1 / (self.stages - 1), self.frame.z)
            children.append(Instance(self.assemble(coordinate, extras, stage + 1), joint=joint))
        return Assembly(f"{self.stage_name(stage)} stage" if stage else self.name, tuple(children))

    def blocks(self, stage: int) -> tuple[list[Instance], list[Weld]]:
        """On a sliding stage's ±Y faces: blocks that meet the stop plates, and blocks that meet the mouth."""
        if stage == 0:
            return [], []
        outer, stop, mouth = self.sections[stage - 1], self.stop(stage), self.end(stage - 1)
        behind_stop = mouth - _SET_BACK - self.pad_length - stop.length
        reaching_wall = stock_thickness(gaps(outer, self.sections[stage])[1] + outer.web - 1)
        plate, pieces, welds = PlateMaker(self.steel, self.colour(stage)), [], []
        x, y = BLOCK_LENGTH / 2, stop.width / 2
        for name, thickness, middle in (
            ("out", stop.thickness, behind_stop - self.travel - OVERTRAVEL - x),
            ("in", reaching_wall, mouth + OVERTRAVEL + x),
        ):
            block = plate(f"{self.stage_name(stage)} {name}-stop", Profile.rectangle(2 * x, 2 * y), thickness)
            frames = [
                self.frame @ Placement.at(self._face(stage, 1, n, middle), z=n, x=Z) for n in (Y, opposite(Y))
            ]
            pieces += [Instance(block, frame) for frame in frames]
            # The faces that strike stay free of weld.
            sides: list[Seam] = [((-x, side, 0.0), (x, side, 0.0)) for side in (-y, y)]
            welds.append(
                fillet(pieces[-1], self.tube(stage), THROAT, seams_in(frames, *sides), both_sides=False)
            )
        return pieces, welds

    def _face(self, stage: int, axis: int, normal: Vector, z: float) -> Vector:
        section = self.sections[stage]
        return add(scale(normal, (section.height if axis else section.width) / 2), (0.0, 0.0, z))

    def _liners(self, stage: int) -> Iterator[tuple[Liner, Vector, Vector, bool]]:
        """Each liner on a stage: the middle of its place on the outside, the normal, and if it is inside."""
        length = self.pad_length
        for axis, normal in _FACES:
            if stage:
                face = self._face(stage, axis, normal, self.start(stage) + length / 2)
                yield self.pad(stage, axis, at_mouth=False), face, normal, False
            if stage + 1 < self.stages:
                front = self.end(stage) - _SET_BACK
                face = self._face(stage, axis, normal, front - length / 2)
                yield self.pad(stage + 1, axis, at_mouth=True), face, normal, True
                if axis:
                    stop = self.stop(stage + 1)
                    yield (
                        stop,
                        self._face(stage, axis, normal, front - length - stop.length / 2),
                        normal,
                        True,
                    )


def least_overlap(sections: Sequence[Section]) -> float:
    """What the pads and stops take, and at least 2.5 times the depth of the largest sliding tube."""
    needed = max(2.5 * _depth(sections), _pad_length(sections) + _stop_length(sections) + BLOCK_LENGTH + 10)
    return 10 * math.ceil(needed / 10)


def tube_seam(section: Section, z: float) -> Seam:
    """Round a box tube's outside, cutting its corners."""
    x, y, r = section.width / 2, section.height / 2, section.toe_radius
    half = [(x, r - y), (x, y - r), (x - r, y), (r - x, y)]
    ring = [*half, *((-a, -b) for a, b in half), half[0]]
    return tuple((a, b, z) for a, b in ring)


def _depth(sections: Sequence[Section]) -> float:
    return max(sections[1].height, sections[1].width)


def _pad_length(sections: Sequence[Section]) -> float:
    """A hexagon key still reaches the innermost screw of a tail pad."""
    return min(120, max(50, 10 * math.ceil(_depth(sections) / 10)))


def _stop_length(sections: Sequence[Section]) -> float:
    return 6 * screw_for(_depth(sections))
