"""What is welded on a face to take a pin."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import ClassVar, Generic, TypeVar

from machwright.calc import Check, Life, Load, Term, Unloaded
from machwright.calc.welds import fillet_strength
from machwright.elements.welds import Welded
from machwright.errors import DescriptionError
from machwright.model import Connection, Group, Placed, Placement, Port, Site, Vector, Work, X, Y
from machwright.sizing import Design

P = TypeVar("P", bound=Port)

# A pin's port, in the frame of its lugs.
ALONG_PIN = Placement.at(z=Y, x=X)
_HOST = "The part that carries a lug, under the lug's local load"


class Mount(ABC, Generic[P]):
    """The pin lies along Y at the origin, and the face that carries it at z = −`standoff`."""

    @property
    @abstractmethod
    def standoff(self) -> float:
        """From the face to the pin, in mm."""

    @abstractmethod
    def weld_up(self, work: Work, host: Placed, frame: Placement) -> None:
        """Add its plates, and weld them."""

    @abstractmethod
    def port(self, role: str, frame: Placement) -> P:
        """Where the pin goes, once it is welded on at that role path."""

    @abstractmethod
    def lug_checks(self, id: str, title: str, *loads: Load, life: Life | None = None) -> list[Check]:
        """Of its plates and welds, under the pin's loads. With a `life`, steady ones come and go so often."""

    def weld_on(
        self, group: Group, role: str, *loads: Load | Unloaded, on: Port | None = None, at: Port | None = None
    ) -> P:
        """Weld it `on` a face, along that port's X axis. With `at`, the port is at the pin instead.

        It is one connection, and the group offers the pin's place as a port of the same name. A design takes
        the pin's `loads`, in its own frame, and checks it.
        """
        if on and not at:
            at = on.moved(z=self.standoff)
        elif on or not at:
            raise DescriptionError(f"{group.name}: {role!r} is welded either `on` a face or `at` its pin")
        welded = _WeldedOn(self, at)
        if isinstance(group, Design):
            group.join(role, welded, *loads)
            group.leave_unchecked(_HOST)
        else:
            group.join(role, welded, next((one for one in loads if isinstance(one, Unloaded)), None))
        port = self.port(role, at.frame)
        group.offer(role, port)
        return port


@dataclass(frozen=True)
class _WeldedOn(Connection, Generic[P]):
    mount: Mount[P]
    at: Port

    kind: ClassVar[str] = "weld"

    def make(self, work: Work) -> None:
        self.mount.weld_up(work, work[self.at.owner], self.at.frame)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        """A weld is no stronger than the steel that it lies on."""
        host = site[self.at.owner].part.material
        strength, named = fillet_strength(host), Term("Rm", host.tensile_strength, "MPa")
        return [
            replace(one, limit=strength, terms=tuple(named if t.symbol == "Rm" else t for t in one.terms))
            if one.id.endswith(".weld") and one.limit > strength
            else one
            for one in self.mount.lug_checks(id, title, *map(self.at.takes, loads))
        ]


def weld_fully(work: Work, weld: Welded, frame: Placement, *seams: Sequence[Vector]) -> None:
    """The checks count on fillets along these `seams` in `frame`: also where one lies at a tube's corner."""
    length = sum(math.dist(start, end) for seam in seams for start, end in pairwise(seam))
    if weld.length < 0.99 * length:
        raise DescriptionError(
            f"its foot overhangs the face: {weld.length:.0f} mm of its {length:.0f} mm of seams lie on it"
        )
    if any(one.shape != "fillet" for one in weld.features):
        weld = replace(weld, seams=[tuple(map(frame.point, seam)) for seam in seams])
    weld.make(work)


def repeated(load: Load, life: Life | None) -> Load:
    return load.pulsating(life.cycles) if life and not load.swings else load
