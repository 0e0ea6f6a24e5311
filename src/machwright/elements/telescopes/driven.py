"""A telescope of two tubes, with the cylinder that drives it on two clevises beside it."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from machwright.calc import Check, Life, Load
from machwright.calc.telescopes import Cantilever, Drive, own_weight, resultant
from machwright.calc.vectors import Vector, add, opposite
from machwright.elements import pins
from machwright.elements.hydraulics import (
    NO_LIMITS,
    STALL_MARGIN,
    CylinderDuty,
    HydraulicCylinder,
    Reliefs,
    cylinder_checks,
    force_borne,
    pin_cylinder,
    size_cylinder,
)
from machwright.elements.stock import section
from machwright.elements.telescopes.checks import Limits, slide_checks, stop_weld_check, tube_checks
from machwright.elements.telescopes.connection import Sliding
from machwright.elements.telescopes.sizing import Tubes, nests, size_telescope
from machwright.elements.telescopes.telescope import Telescope
from machwright.errors import require
from machwright.model import Group, Placed, Placement, Port, X, Y, Z
from machwright.model.roles import Subjects
from machwright.sizing import Chooser
from machwright.standards.cylinders import cylinder_row

_ENDS = ("barrel", "rod")
# A clevis and its welds need this width of tube, in mm.
_LEAST_WIDTH = 60
_LONGEST_OVERLAP = 1500.0
# Between a cylinder and its tube, in mm: the heads of the pads' screws pass there.
_BESIDE_TUBE = 18.0
# Between a lug's head and its face, in mm.
_UNDER_HEAD = 10.0
# Tubes are sized at the ends of a machine's ranges. Between them the friction may be a little larger.
_FRICTION_SHARE = 0.97


@dataclass(frozen=True)
class SlideLoad:
    """All that the inner tube has `carried`, with its own weight, when it is `extension` mm out.

    It is given in the frame in which the telescope is placed, where gravity acts `down`. With a `life` it
    comes and goes so often.
    """

    extension: float
    carried: Load
    down: Vector
    limits: Limits
    life: Life | None = None


@dataclass(frozen=True)
class Driven:
    """The `coordinate` moves it. The `cylinder` lies beside its +X or its +Y `face`.

    In the telescope's frame the outer tube is held at z = `clamp`, and the rod's pin rests at z = `rod_pin`.
    Without one, that pin hangs under a plate across the inner tube's end. `tubes` are the role paths of the
    outer and the inner tube, each in its weldment. The `clevises` are those of the barrel and the rod.
    """

    coordinate: str
    telescope: Telescope
    cylinder: HydraulicCylinder
    face: Literal["x", "y"]
    clamp: float
    tubes: tuple[str, str]
    rod_pin: float | None = None
    clevises: tuple[pins.Clevis, ...] = ()

    @cached_property
    def offset(self) -> float:
        """Between the axes of the telescope and the cylinder, in mm."""
        clear = max(self.cylinder.radius + _BESIDE_TUBE, pins.lug_radius(self.cylinder.row.pin) + _UNDER_HEAD)
        return self._half_depth(0) + math.ceil(clear)

    def moving(self, load: SlideLoad) -> tuple[Cantilever, Cantilever]:
        """While it slides out, and in."""
        state = self._loaded(load)
        return state.driven(*self._ends(state), 1), state.driven(*self._ends(state), -1)

    def stalled(self, load: SlideLoad, force: float) -> Cantilever:
        """The cylinder pushes with `force`, in N, against an obstacle on the tubes' axis."""
        state = self._loaded(load)
        return state.stalled(Drive(force, *self._ends(state)))

    def forces(self, *loads: SlideLoad) -> list[float]:
        """The cylinder's, either way under each load. A push is positive."""
        return [state.drive_force for load in loads for state in self.moving(load)]

    def duty(self, forces: Sequence[float], supply_bar: float, reliefs: Reliefs = NO_LIMITS) -> CylinderDuty:
        closed = self.cylinder.closed_length
        lengths = closed, closed + self.telescope.stroke
        return CylinderDuty(max(0.0, *forces), max(0.0, -min(forces)), *lengths, supply_bar, reliefs)

    def on_end(self, state: Cantilever, *, with_rod: bool = False) -> Load:
        """What the inner tube's end carries, moved back with the tube to rest."""
        load = state.loads[1][0]
        if with_rod and state.drive:
            load += Load((0.0, 0.0, state.drive.force), at=state.drive.rod)
        back = self.telescope.closed_length - state.tubes[1].end
        return Port(self.telescope.frame).moved(z=back).gives(load)

    def checks(
        self,
        load: SlideLoad,
        states: Sequence[Cantilever],
        supply_bar: float,
        reliefs: Reliefs,
        *,
        pulls: bool = True,
    ) -> Subjects:
        """Of the telescope in the state that binds it more, and of the cylinder and its mounts.

        Unless it `pulls`, the cylinder is not asked to draw the load in.
        """
        telescope, id, name = self.telescope, self.telescope.name.lower(), self.coordinate
        state, forces = max(states, key=Cantilever.friction), [one.drive_force for one in states]
        duty = self.duty(forces if pulls else [max(0.0, *forces)], supply_bar, reliefs)
        names = f"{name}_cylinder", f"{name.capitalize()} cylinder"
        checks: Subjects = {
            self.tubes: tube_checks(id, telescope, state, load.limits),
            f"{id} slide": slide_checks(id, telescope, state),
            f"{self._weldment(1)}/stop welds": [stop_weld_check(id, telescope, state)],
            f"{name} cylinder": cylinder_checks(*names, self.cylinder, duty),
        }
        for end, clevis in enumerate(self.clevises):
            mount = f"{self._weldment(end)}/{self._role(end)} lugs", f"{self._role(end)} pin"
            checks[mount] = self._mount_checks(end, clevis, max(forces, key=abs), load.life)
        return checks

    @property
    def mount_capacity(self) -> float:
        """The cylinder's force in N that its pins and lugs bear."""
        ends = list(enumerate(self.clevises))
        return force_borne(lambda force: (check for end in ends for check in self._mount_checks(*end, force)))

    def weld_clevis(self, weldment: Group, end: Literal["barrel", "rod"], host: Placed) -> None:
        """On its tube, or the rod's on the plate across that tube's end."""
        index, telescope = _ENDS.index(end), self.telescope
        clevis, name = self.clevises[index], f"{self.coordinate} cylinder {self.cylinder.designation}"
        flat, half = telescope.flats(index)["xy".index(self.face)], clevis.lug.root / 2
        require(
            self._hangs(index) or clevis.width <= flat,
            f"the clevis of the {name} is {clevis.width:g} mm wide, "
            f"but the flat of {telescope.sections[index].name} only {flat:g} mm",
        )
        require(
            half <= self._stations[0] <= telescope.clear_end - half or end == "rod",
            f"the barrel of the {name} ends off its tube: change the {telescope.name.lower()}'s overlap",
        )
        outward = X if self.face == "x" else Y
        z, x = (opposite(Z), opposite(outward)) if self._hangs(index) else (outward, opposite(Z))
        at = telescope.frame @ Placement.at(self._beside(self._stations[index]), z=z, x=x)
        clevis.weld_on(weldment, f"{self._role(index)} lugs", at=host.under(at))

    def fit(self, group: Group) -> None:
        """Into the group that holds both tubes: the slide, then the cylinder with its pins."""
        outer, inner = (group[role] for role in self.tubes)
        group.join(f"{self.telescope.name.lower()} slide", Sliding(self.telescope, outer, inner))
        barrel, rod = (group[self._weldment(end)][f"{self._role(end)} lugs"] for end in (0, 1))
        pin_cylinder(group, self.coordinate, self.cylinder, barrel, rod)

    def with_clevises(self, choose: Chooser, force: float, life: Life | None) -> "Driven":
        """The thinnest that bear the cylinder's largest `force`, in N, and its stall."""
        row, half = self.cylinder.row, half_foot(self.cylinder)

        def sized(end: int) -> pins.Clevis:
            beside = self.offset - self._half_depth(end)
            return pins.size_clevis(
                choose,
                f"{self._role(end).capitalize()} lug",
                self._on_pin(end, STALL_MARGIN * force),
                pin=row.pin,
                eye_width=row.eye_width,
                height=self.telescope.closed_length - self._stations[1] if self._hangs(end) else beside,
                foot=(-half, half),
                also=lambda clevis: self._mount_checks(end, clevis, force, life),
            )

        return replace(self, clevises=(sized(0), sized(1)))

    @cached_property
    def _stations(self) -> tuple[float, float]:
        """Of the barrel's pin and the rod's, at rest."""
        hanging = self.telescope.closed_length - pins.lug_radius(self.cylinder.row.pin) - _UNDER_HEAD
        rod = hanging if self.rod_pin is None else self.rod_pin
        return rod - self.cylinder.closed_length, rod

    def _loaded(self, load: SlideLoad) -> Cantilever:
        """All but the tubes' own weight acts at the tip."""
        own, tubes = Port(self.telescope.frame), self.telescope.tubes(load.extension, self.clamp)
        down, tip = own.takes(Load(load.down)).force, (0.0, 0.0, tubes[1].end)
        outer, inner = (own_weight(tube, down) for tube in tubes)
        carried, (force, moment) = own.moved(z=tip[2]).takes(load.carried), resultant(inner, tip[2])
        rest = Load(add(carried.force, opposite(force)), add(carried.moment, opposite(moment)), tip)
        return Cantilever(tubes, (outer, (rest, *inner)))

    def _ends(self, state: Cantilever) -> tuple[Vector, Vector]:
        """Where the rod and the barrel act."""
        return self._beside(state.tubes[1].end), self._beside(self._stations[0])

    def _mount_checks(
        self, end: int, clevis: pins.Clevis, force: float, life: Life | None = None
    ) -> list[Check]:
        names = f"{self.coordinate}_{_ENDS[end]}", f"{self.coordinate.capitalize()} cylinder's {_ENDS[end]}"
        wall = [] if self._hangs(end) else [clevis.wall_check(*names, self.telescope.sections[end], force)]
        return [*clevis.checks(*names, self._on_pin(end, force), life=life), *wall]

    def _on_pin(self, end: int, force: float) -> Load:
        return Load((0.0, 0.0, force) if self._hangs(end) else (force, 0.0, 0.0))

    def _hangs(self, end: int) -> bool:
        return end == 1 and self.rod_pin is None

    def _role(self, end: int) -> str:
        return f"{self.coordinate} {_ENDS[end]}"

    def _weldment(self, end: int) -> str:
        return self.tubes[end].rpartition("/")[0]

    def _half_depth(self, stage: int) -> float:
        tube = self.telescope.sections[stage]
        return (tube.width if self.face == "x" else tube.height) / 2

    def _beside(self, z: float) -> Vector:
        return (self.offset, 0.0, z) if self.face == "x" else (0.0, self.offset, z)


def half_foot(cylinder: HydraulicCylinder) -> float:
    """Of a lug for this cylinder, in mm. A longer one would reach its barrel."""
    return min(math.ceil(1.5 * pins.lug_radius(cylinder.row.pin)), cylinder.neck)


def size_driven(
    choose: Chooser,
    make: Callable[[Tubes, float, HydraulicCylinder], Driven],
    loads: Sequence[SlideLoad],
    governing: Sequence[SlideLoad],
    guess: HydraulicCylinder,
    supply_bar: float,
    fixed: tuple[Sequence[str], float | None, str | None] = ((), None, None),
    *,
    also: Callable[[Tubes], Iterable[Check]] = lambda _: (),
    wished: Callable[[Driven], bool] = lambda _: True,
) -> Driven:
    """Square tubes for the `governing` loads, then the cylinder and its clevises for all.

    `make` lays it out from its tubes, its overlap and its cylinder, and `fixed` holds those three where they
    are given. See `size_telescope` for the rest. The cylinder's size sets its lever on the pads, so both are
    sized again if the `guess` was wrong.
    """
    tubes, overlap, size = fixed

    def sized(guess: HydraulicCylinder) -> Driven:
        def states(telescope: Telescope) -> Iterator[tuple[Cantilever, Limits]]:
            driven = make(telescope.sections, telescope.overlap, guess)
            for load in governing:
                spared = replace(load.limits, friction=_FRICTION_SHARE * load.limits.friction)
                yield max(driven.moving(load), key=Cantilever.friction), spared

        def duty_of(cylinder: HydraulicCylinder) -> CylinderDuty:
            driven = make(telescope.sections, telescope.overlap, cylinder)
            return driven.duty(driven.forces(*loads), supply_bar)

        telescope = size_telescope(
            choose,
            lambda nest, length: make(nest, length, guess).telescope,
            states,
            options=[nest for nest in nests("SHS", 2) if nest[1].width >= _LEAST_WIDTH],
            longest_overlap=_LONGEST_OVERLAP,
            tubes=tuple(map(section, tubes)) or None,
            overlap=overlap,
            also=also,
            wished=lambda telescope: wished(make(telescope.sections, telescope.overlap, guess)),
        )
        cylinder = size_cylinder(choose, "cylinder", guess.stroke, duty_of, pinned=size)
        return make(telescope.sections, telescope.overlap, cylinder)

    guess = replace(guess, row=cylinder_row(size)) if size else guess
    driven = sized(guess)
    driven = driven if driven.cylinder == guess else sized(driven.cylinder)
    return driven.with_clevises(choose, max(map(abs, driven.forces(*loads))), loads[0].life)
