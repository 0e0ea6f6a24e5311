"""What a verification finds, as plain values. Lengths are in mm, places in the assembly's frame."""

from dataclasses import dataclass
from typing import Final, Literal

from machwright.model import Part, Vector

# A larger common volume, in mm³, is an interference.
VOLUME_LIMIT = 1.0
# Parts with no more than this between them, in mm, are joined.
GAP_LIMIT = 0.5
# Parts with no more than this between them, in mm, touch.
TOUCH_LIMIT = 1e-3

Fit = Literal["clash", "thread", "press-fit"]
CLASH: Final = "clash"
THREAD: Final = "thread"
PRESS_FIT: Final = "press-fit"
FITS: tuple[Fit, ...] = (CLASH, THREAD, PRESS_FIT)

Question = Literal["interference", "floating", "clearance"]
_ASKED = {"interference": "interfere", "floating": "are joined", "clearance": "keep the clearance"}


@dataclass(frozen=True)
class Interference:
    """Two parts that share a volume, in the pose where they share most.

    `place` is the centre of that volume. `pose` holds (coordinate, value) pairs, and is empty at rest.
    `on_meshes` says that the kernel's boolean gave no answer, so that the volume is that of the meshes.
    """

    labels: tuple[str, str]
    parts: tuple[Part, Part]
    volume: float
    place: Vector
    pose: tuple[tuple[str, float], ...] = ()
    fit: Fit = CLASH
    on_meshes: bool = False

    def rank(self) -> tuple[int, float]:
        """Clashes come first, and within a class the largest."""
        return FITS.index(self.fit), -round(self.volume, 3)

    def __str__(self) -> str:
        volume = f"{'about ' if self.on_meshes else ''}{self.volume:.1f} mm³"
        text = f"{self.labels[0]} and {self.labels[1]} share {volume} at {_format(self.place)}"
        return text + _with(self.pose) + (", on their meshes" if self.on_meshes else "")


@dataclass(frozen=True)
class Floating:
    """A part that nothing joins to the main body. `place` is its centre, `gap` its distance from it."""

    label: str
    part: Part
    place: Vector
    gap: float
    # The search for the distance ran out of its bound, and found only that it is no less than `gap`.
    gap_is_least: bool = False

    def __str__(self) -> str:
        gap = f"{'at least ' if self.gap_is_least else ''}{self.gap:.2f} mm"
        return f"{self.label} floats at {_format(self.place)}, {gap} from the rest"


@dataclass(frozen=True)
class TooClose:
    """Two parts that come close without touching. A gap that is known from meshes only has no `place`."""

    labels: tuple[str, str]
    gap: float
    place: Vector | None

    def __str__(self) -> str:
        where = f" at {_format(self.place)}" if self.place else ", on their meshes"
        return f"{self.labels[0]} and {self.labels[1]} are {self.gap:.3f} mm apart{where}"


@dataclass(frozen=True)
class Undecided:
    """Two parts for which a question could not be answered. They never count as clear."""

    question: Question
    labels: tuple[str, str]
    parts: tuple[Part, Part]
    cause: str
    pose: tuple[tuple[str, float], ...] = ()

    def __str__(self) -> str:
        pair = f"{self.labels[0]} and {self.labels[1]}"
        return f"Whether {pair} {_ASKED[self.question]}{_with(self.pose)} is undecided: {self.cause}"


@dataclass(frozen=True)
class Verification:
    """The interferences, largest first, and the floating parts, in the assembly's order."""

    interferences: tuple[Interference, ...] = ()
    floating: tuple[Floating, ...] = ()
    undecided: tuple[Undecided, ...] = ()

    @property
    def ok(self) -> bool:
        return not (self.interferences or self.floating or self.undecided)


def _with(pose: tuple[tuple[str, float], ...]) -> str:
    return " with " + ", ".join(f"{name} = {value:g}" for name, value in pose) if pose else ""


def _format(place: Vector) -> str:
    return "({:.1f}, {:.1f}, {:.1f})".format(*(round(value, 1) + 0.0 for value in place))
