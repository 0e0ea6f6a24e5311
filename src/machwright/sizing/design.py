"""A design in the making: a group whose elements size themselves, and that keeps their checks."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Protocol, Self, runtime_checkable

from machwright.calc.check import Check, Quantity
from machwright.calc.load import Load, Unloaded, require_loads
from machwright.errors import DescriptionError, SizingError
from machwright.model import roles
from machwright.model.assembly import Assembly, Item
from machwright.model.connections import Connection, Site
from machwright.model.group import Group, Where
from machwright.model.mass import mass_at
from machwright.model.motion import Joint, Link
from machwright.model.placed import Placed
from machwright.model.ports import Port
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Masses


@runtime_checkable
class SelfSizing(Protocol):
    """A connection whose sizes may be left open."""

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> Self:
        """With every open size picked for `loads`; without any, by the parts that it joins."""


class Design(Group):
    """One round of the mass loop. Its `choose` and its checks' ids are scoped by its role path."""

    def __init__(
        self,
        name: str,
        choose: Chooser | None = None,
        masses: Masses | None = None,
        *,
        welded: bool = False,
        path: str = "",
    ) -> None:
        super().__init__(name, welded=welded)
        self.choose = choose or Chooser()
        self.path = path
        self._masses = masses or {}
        self._weighed: dict[str, str] = {}
        self._checks: list[Check] = []
        self._values: dict[str, Quantity] = {}
        self._assumptions: list[str] = []
        self._not_checked: list[str] = []
        self._unplaced: dict[str, Design] = {}
        self._item: Item | None = None

    @property
    def id(self) -> str:
        """What the ids of its checks start with."""
        return _identifier(self.path or self.name)

    def within(self, role: str, name: str | None = None, *, welded: bool = False) -> "Design":
        """The design of an element or a sub-assembly. Hand it to what describes it, then `place` it."""
        self._claim(role)
        if role in self._unplaced:
            raise DescriptionError(f"{self.name}: the role {role!r} is taken")
        choose, path = self.choose.within(role), roles.path(self.path, role)
        self._unplaced[role] = Design(name or _titled(role), choose, self._masses, welded=welded, path=path)
        return self._unplaced[role]

    def stands_for(self, item: Item) -> None:
        """This design is one part, or an assembly that is described elsewhere."""
        self._item = item

    def place(
        self,
        role: str,
        at: Where | None = None,
        *,
        on: Where | None = None,
        by: str | Port | None = None,
        joint: Joint | Link | None = None,
    ) -> Placed:
        """Add what was designed `within(role)`, as `add` does, with its checks."""
        return self.add(role, self._taken_in(role, role, role), at, on=on, by=by, joint=joint)

    def place_each(
        self, role: str, places: Iterable[Where], *, by: str | None = None, joint: Joint | None = None
    ) -> list[Placed]:
        """The same at each place, as `add_each` does."""
        return self.add_each(role, self._taken_in(role, f"{role} *", f"{role} 1"), places, by=by, joint=joint)

    def join(self, role: str, connection: Connection, *loads: Load | Unloaded | None) -> None:
        """Size a connection for its loads, one for each case, make it and check it.

        In place of loads, `Unloaded` says why there is none.
        """
        where, path = f"{self.name}: connection {role!r}", roles.path(self.path, role)
        if all(load is None for load in loads):
            raise DescriptionError(f"{where} needs a Load, or Unloaded with a reason")
        require_loads(where, (load for load in loads if not isinstance(load, Unloaded | None)))
        acting = [load for load in loads if isinstance(load, Load) and not load.is_zero]
        if len({load.case for load in acting}) < len(acting):
            raise DescriptionError(
                f"{where} takes one load for each case. Add with `+` those that act together, "
                "and give each of the others its own `case`"
            )
        reason = next((load for load in loads if isinstance(load, Unloaded)), Unloaded("its load is zero"))
        try:
            if isinstance(connection, SelfSizing):
                connection = connection.sized(self, acting, self.choose.within(role))
        except DescriptionError as error:
            raise DescriptionError(f"{where}: {error}") from error
        except SizingError as error:
            raise SizingError(f"{where}: {error}") from error
        super().join(role, connection, None if acting else reason)
        if not acting:
            return
        self.check(role, checks := connection.checks(self, acting, _identifier(path), _titled(path)))
        if not checks:
            self._joined[role] = replace(
                self._joined[role], unloaded="it has no check for a load of this direction"
            )
        self.leave_unchecked(*(f"{_titled(path)}: {one}" for one in connection.leaves_out(self, acting)))

    def check(self, subjects: str | Iterable[str], *checks: Check | Iterable[Check]) -> None:
        """Keep checks that are about the parts or connections at these role paths; "" is the whole."""
        self._checks += roles.about(subjects, *checks)

    def value(self, name: str, value: float, unit: str) -> None:
        """A key value, for the summary and the report."""
        self._values[_identifier(roles.path(self.path, name))] = Quantity(value, unit)

    def assume(self, *sentences: str) -> None:
        self._assumptions += sentences

    def leave_unchecked(self, *sentences: str) -> None:
        """What no check covers. The summary and the report say so."""
        self._not_checked += sentences

    def mass(self, role: str = "", *, guess: float) -> float:
        """Of the solids at a role path, in kg, from the round before. The first round takes `guess`."""
        key = f"{_identifier(roles.path(self.path, role.replace('*', 'all'))) or 'total'}_mass_kg"
        self._weighed[key] = role
        return self._masses.get(key, guess)

    def item(self) -> Item:
        """The finished part or assembly."""
        if self._unplaced:
            raise DescriptionError(
                f"{self.name}: {next(iter(self._unplaced))!r} is designed, but never placed"
            )
        if self._item and self._children:
            raise DescriptionError(f"{self.name} stands for {self._item.name}, and can take no more parts")
        return self._item or self.assembly()

    def weigh(self, assembly: Assembly) -> Masses:
        """Every mass that was asked for."""
        return {key: mass_at(assembly, role).mass for key, role in self._weighed.items()}

    def evaluation(self) -> Evaluation:
        assumptions, not_checked = (
            tuple(dict.fromkeys(each)) for each in (self._assumptions, self._not_checked)
        )
        return Evaluation(dict(self._values), tuple(self._checks), assumptions, not_checked)

    def _taken_in(self, role: str, subject: str, weighed: str) -> Item:
        if role not in self._unplaced:
            raise roles.unknown(self.name, role, self._unplaced, "unplaced design")
        inner = self._unplaced.pop(role)
        self.check(subject, inner._checks)
        self._weighed |= {key: roles.path(weighed, path) for key, path in inner._weighed.items()}
        self._values |= inner._values
        self.assume(*inner._assumptions)
        self.leave_unchecked(*inner._not_checked)
        return inner.item()


def _identifier(path: str) -> str:
    return ".".join(re.sub(r"\W+", "_", role).strip("_") for role in path.lower().split("/"))


def _titled(path: str) -> str:
    text = path.replace("/", ", ")
    return text[:1].upper() + text[1:]
