"""A stand for drives: a table of square tubes with a faced pad on each bearer, anchored to the floor."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from machwright.calc import Check, Load, Unloaded
from machwright.calc.frame import Frame
from machwright.calc.frame_analysis import FIXED
from machwright.elements import stock
from machwright.elements.bolts import Anchored, Pattern
from machwright.elements.frames.group import add_frame
from machwright.elements.frames.lines import frame_checks, frame_on_lines
from machwright.elements.stock import FACING, PlateMaker, Section, colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.errors import DescriptionError
from machwright.model import Group, MachinedFace, Placement, Profile, Vector, Y, Z
from machwright.sizing import Chooser
from machwright.standards.materials import material

ON_SITE = Unloaded("anchors and foundation are the site's")
_STEEL = "S355J2"
# Width and wall, in mm.
_TUBES = ((100, 5), (120, 6.3), (140, 8), (160, 8))
_PAD_THICKNESS = 30.0
# From a pad's edge to the tube's rounded corner, for its fillet.
_PAD_INSET = 5.0
_SOLE_THICKNESS = 15.0
# From a leg's face to an anchor, and to the sole's end.
_ANCHOR_OUTSIDE = 35.0
_SOLE_OUTSIDE = 60.0
_THROAT = 4.0
# In widths of the tube: a lower stand needs no braces, and has no room for them.
_LOWEST_BRACED = 6
# In mm: more would put the drives out of line.
_DEFLECTION = 1.0


@dataclass(frozen=True)
class Stand:
    """On the floor z = 0, with the tops of its pads at `level`; in mm.

    Its `bearers` run along Y at these x, between two beams whose outer faces lie at y = `edges`. A leg stands
    under each corner. `pad_names` name the pads in the bearers' order.
    """

    tube: Section
    bearers: tuple[float, ...]
    edges: tuple[float, float]
    level: float
    pad_names: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        gaps = [b - a for a, b in zip(self.bearers, self.bearers[1:], strict=False)]
        if min(gaps, default=0) < self.tube.width or self.edges[1] - self.edges[0] < 3 * self.tube.width:
            raise DescriptionError(
                f"a stand of {self.tube.name} needs two or more bearers, ascending at least "
                f"{self.tube.width:g} mm apart, and edges {3 * self.tube.width:g} mm apart"
            )
        if self.level < (least := _PAD_THICKNESS + _SOLE_THICKNESS + 2 * self.tube.width):
            raise DescriptionError(f"a stand of {self.tube.name} must be at least {least:g} mm high")

    @property
    def tube_level(self) -> float:
        """Of the axes of its beams and bearers."""
        return self.level - _PAD_THICKNESS - self.tube.width / 2

    @cached_property
    def frame(self) -> Frame:
        top, brace, (back, front) = self.tube_level, round(self.tube_level / 3), self._rows
        first, last = ends = self.bearers[0], self.bearers[-1]
        lines = {
            "beam": [((first, y, top), (last, y, top)) for y in self._rows],
            "bearer": [((x, back, top), (x, front, top)) for x in self.bearers],
            "leg": [(foot, (foot[0], foot[1], top)) for foot in self.feet],
        }
        if top >= _LOWEST_BRACED * self.tube.width:
            lines["long brace"] = [((first, y, brace), (last, y, brace)) for y in self._rows]
            lines["short brace"] = [((x, back, brace), (x, front, brace)) for x in ends]
        return frame_on_lines(lines, self.tube, material(_STEEL))

    @property
    def feet(self) -> list[Vector]:
        """Where its legs end on their soles."""
        return [(x, y, _SOLE_THICKNESS) for x in (self.bearers[0], self.bearers[-1]) for y in self._rows]

    def checks(self, id: str, title: str, loads: Sequence[Load]) -> tuple[Check, ...]:
        """Under `loads` that say where they act. One that swings is checked in fatigue too."""
        return frame_checks(
            id, title, self.frame, supports=self.feet, holds=FIXED, loads=loads, deflection=_DEFLECTION
        )

    def fill(self, group: Group) -> None:
        """Into a welded group: "beam 1", "bearer 1", "pad 1" and so on. It offers each pad's top."""
        add_frame(group, self.frame, colour=colours.DARK_PAINT)
        make, width = PlateMaker(material(_STEEL), colours.DARK_PAINT), self.tube.width
        outline = Profile.rectangle(
            width - 2 * (self.tube.toe_radius + _PAD_INSET), self.edges[1] - self.edges[0]
        )
        tops, pads = [(x, sum(self.edges) / 2, self.level) for x in self.bearers], []
        for number, (top, name) in enumerate(
            zip(tops, self.pad_names or ["Pad"] * len(tops), strict=True), 1
        ):
            pad = make(name, outline, _PAD_THICKNESS, allowance=FACING)
            pads.append(group.add(f"pad {number}", pad, Placement(top), by="top"))
            group.offer(f"pad {number}", pads[-1]["top"])
        bearers = [group[f"bearer {number}"] for number in range(1, len(pads) + 1)]
        Group.join(group, "pad welds", Welded(pads, bearers, _THROAT, along=Y), BY_RULE)
        group.show(MachinedFace(points=tuple(tops), normal=Z, finish=6.3))

        sole = make("Sole", Profile.rectangle(width + 2 * _SOLE_OUTSIDE, width + 20), _SOLE_THICKNESS)
        soles = group.add_each("sole", sole, map(Placement, self.feet), by="top")
        legs = [group[f"leg {number}"] for number in range(1, len(soles) + 1)]
        Group.join(group, "sole welds", Welded(legs, soles, _THROAT), BY_RULE)
        pattern = Pattern.grid(2, 1, (width + 2 * _ANCHOR_OUTSIDE, 0))
        Group.join(group, "anchors", Anchored([each["bottom"] for each in soles], "M20", pattern), ON_SITE)

    @property
    def _rows(self) -> tuple[float, float]:
        """The y of the beams' axes."""
        return self.edges[0] + self.tube.width / 2, self.edges[1] - self.tube.width / 2


def size_stand(choose: Chooser, of: Callable[[Section], Stand], title: str, loads: Sequence[Load]) -> Stand:
    """The stand `of` the lightest tube that passes its checks."""
    tubes = [tube for tube in stock.sections("SHS") if (tube.width, tube.web) in _TUBES]
    options = [of(tube) for tube in tubes[:1]]
    for tube in tubes[1:]:
        try:
            options.append(of(tube))
        except DescriptionError:
            break
    return choose.first(
        "tube", options, lambda each: each.checks("stand", title, loads), size=lambda each: each.tube.mass
    )
