"""The worst of several load cases."""

from collections.abc import Iterable

from machwright.calc.check import Check


def worst_checks(checks: Iterable[Check]) -> list[Check]:
    """Of those with one id, the most used; among equals, the first."""
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.utilisation > worst[check.id].utilisation:
            worst[check.id] = check
    return list(worst.values())
