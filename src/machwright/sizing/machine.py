"""What a kind of machine provides to the pipeline."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from machwright.calc.check import Check, Quantity
from machwright.model.assembly import Assembly, Pose
from machwright.sizing.chooser import Chooser
from machwright.spec.base import Spec

SpecT = TypeVar("SpecT", bound=Spec)
DesignT = TypeVar("DesignT")

# What the solids feed back, by name; each name ends in its unit ("vibrating_mass_kg").
Masses = Mapping[str, float]


@dataclass(frozen=True)
class Evaluation:
    """What a machine reports: its key values, its checks, and what it assumes or leaves unchecked."""

    values: Mapping[str, Quantity]
    checks: tuple[Check, ...]
    # Data that the checks rest on and that is assumed or unconfirmed, beyond what the parts themselves say.
    assumptions: tuple[str, ...] = ()
    # What no check covers, in words. The summary and the report say so.
    not_checked: tuple[str, ...] = ()


class Machine(ABC, Generic[SpecT, DesignT]):
    """One kind. A design is a frozen value that holds every dimension and bought part, and no mass."""

    @abstractmethod
    def size(self, spec: SpecT, masses: Masses, choose: Chooser) -> DesignT:
        """Pick the design. In the first round `masses` is empty, and the machine estimates them."""

    @abstractmethod
    def assemble(self, design: DesignT) -> Assembly:
        """Place the parts. A single part is an assembly of one."""

    def weigh(self, design: DesignT, assembly: Assembly) -> Masses:
        """Measure what `size` and `evaluate` need from the solids."""
        return {}

    @abstractmethod
    def evaluate(self, spec: SpecT, design: DesignT, masses: Masses) -> Evaluation:
        """Every key value and check, from the masses of this very design."""

    def stand_ins(self, spec: SpecT) -> Mapping[str, float]:
        """By dotted key, the fixed figure that is taken for a key whose default is None, where one is."""
        return {}

    def poses(self, design: DesignT) -> Sequence[Pose]:
        """Extra poses to test for interference, besides the sweep of the assembly's coordinates."""
        return ()
