"""Role paths, such as "exciter/shaft 2/gear": what an instance is for, whatever else comes and goes.

In a pattern, `*` stands for any text within one role.
"""

import difflib
import re
from collections.abc import Iterable
from dataclasses import replace

from machwright.calc.check import Check
from machwright.errors import DescriptionError

# Checks by what they are about: a role path, or several. Where the same checks are made for many load cases,
# it is enough to give the worst of each to `about`.
Subjects = dict[str | tuple[str, ...], Iterable[Check]]


def path(*roles: str) -> str:
    return "/".join(filter(None, roles))


def as_role(name: str) -> str:
    """An item's name, without the signs that mean something in a path."""
    return name.replace("/", "-").replace("*", "-")


def fits(role: str, pattern: str) -> bool:
    if "*" not in pattern:
        return role == pattern
    return bool(re.fullmatch(_expression(pattern), role))


def fitting(candidates: Iterable[str], pattern: str) -> list[str]:
    """Those of many role paths that fit."""
    return list(filter(re.compile(_expression(pattern)).fullmatch, candidates))


def lies_in(role: str, pattern: str) -> bool:
    """At the pattern or below it. Everything lies in the empty one."""
    if "*" not in pattern:
        return not pattern or role == pattern or role.startswith(f"{pattern}/")
    return bool(re.match(f"{_expression(pattern)}(/|$)", role))


def _expression(pattern: str) -> str:
    return "[^/]*".join(map(re.escape, pattern.split("*")))


def about(subjects: str | Iterable[str], *checks: Check | Iterable[Check]) -> list[Check]:
    """The checks, as being about the parts or connections at these role paths.

    What a check is about already is taken to lie below them: an element names its own parts, and the
    machine says where the element is.
    """
    above = (subjects,) if isinstance(subjects, str) else tuple(subjects)
    return [
        replace(check, subjects=tuple(path(top, own) for top in above for own in check.subjects or ("",)))
        for each in checks
        for check in ((each,) if isinstance(each, Check) else each)
    ]


def unknown(where: str, role: str, known: Iterable[str], what: str = "part") -> DescriptionError:
    names = list(dict.fromkeys(known))
    if nearest := difflib.get_close_matches(role, names, n=1):
        hint = f"Did you mean {nearest[0]!r}?"
    else:
        hint = f"It has {', '.join(map(repr, names[:12]))}." if names else "It has none."
    return DescriptionError(f"{where} has no {what} {role!r}. {hint}")
