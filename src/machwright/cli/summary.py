"""What the terminal says about a finished build. The verdict comes last, where the eye rests."""

from collections import Counter
from collections.abc import Iterator, Sequence

from machwright.calc.check import Check
from machwright.export.plain_text import figure
from machwright.pipeline.result import Result
from machwright.pipeline.writing import Written

_WORST_CHECKS = 5
_LONGEST_LIST = 12


def summary(result: Result, written: Written) -> Iterator[str]:
    title = result.spec.document.title or result.assembly.name
    pieces = sum(line.quantity for line in result.bom)
    yield ""
    yield (
        f"{title}: {figure(result.mass_properties.mass)} kg, "
        f"{counted(pieces, 'part')} in {counted(len(result.bom), 'BOM line')}"
    )
    if result.pose:
        ranges = result.assembly.ranges
        yield "Pose: " + ", ".join(f"{name} = {at:g} {ranges[name].unit}" for name, at in result.pose.items())
    width = max(map(len, result.values), default=0)
    for name, quantity in result.values.items():
        yield f"  {name.replace('_', ' '):<{width}}  {figure(quantity.value):>9} {quantity.unit}".rstrip()
    yield from _checks(result.checks)
    yield from section("Limits that bind", result.limits)
    yield from section("Interferences", result.interferences)
    yield from section("Floating parts", result.floating)
    yield from section("Drawing findings", written.drawing_findings)
    renamed = [f"{name} is now {spare}" for name, spare in written.set_aside.items()]
    yield from section("Edited since the last build, and kept", renamed)
    yield ""
    if result.assumptions:
        listing = "report.html" if "report.html" in written.files else "result.json"
        yield f"Assumed or unconfirmed: {counted(len(result.assumptions), 'item')}, listed in {listing}"
    yield f"Files in {written.folder}: {_files(written.files)}"
    yield _verdict(result)


def _checks(checks: Sequence[Check]) -> Iterator[str]:
    """Every check that does not hold, and the most used of those that do."""
    if not checks:
        return
    count = Counter(check.status for check in checks)
    ranked = sorted(checks, key=lambda check: (check.status != "fail", -check.utilisation))
    yield ""
    yield f"Checks: {count['pass']} pass, {count['warn']} warn, {count['fail']} fail. By utilisation:"
    for check in ranked[: count["fail"] + count["warn"] + _WORST_CHECKS]:
        status = check.status if check.holds else check.status.upper()
        value, limit = (f"{figure(number)} {check.unit}".rstrip() for number in (check.value, check.limit))
        yield f"  {status}  {check.utilisation:4.2f}  {check.title}: {value} ({check.sense} {limit})"


def section(heading: str, entries: Sequence[object]) -> Iterator[str]:
    if entries:
        yield from ("", f"{heading}: {len(entries)}")
        yield from (f"  {entry}" for entry in entries[:_LONGEST_LIST])
    if len(entries) > _LONGEST_LIST:
        yield f"  and {len(entries) - _LONGEST_LIST} more"


def _files(names: Sequence[str]) -> str:
    folders = Counter(name.partition("/")[0] for name in names if "/" in name)
    loose = [name for name in names if "/" not in name]
    return ", ".join([*loose, *(f"{folder}/ ({count})" for folder, count in folders.items())])


def _verdict(result: Result) -> str:
    if result.ok:
        warnings = sum(check.status == "warn" for check in result.checks)
        but = f", with {counted(warnings, 'warning')}" if warnings else ""
        return f"OK{but}: no check fails, nothing interferes, nothing floats."
    faults = {
        "failed check": sum(check.status == "fail" for check in result.checks),
        "binding limit": len(result.limits),
        "interference": len(result.interferences),
        "floating part": len(result.floating),
    }
    found = ", ".join(counted(count, fault) for fault, count in faults.items() if count)
    return f"FAILED: {found}. Do not manufacture this design."


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
