"""The command line's arguments."""

import argparse
import os
from functools import partial
from importlib.metadata import version
from pathlib import Path

from machwright.cli import commands

_CHECK_SECONDS = 5.0
_ACCEPTABLE = ("thread", "press-fit")
_STATUSES = """exit status:
  0  all checks pass
  1  the design fails a check, interferes, floats or cannot be sized
  2  bad input; nothing is written
  3  a fault of the program or the CAD kernel (MACHWRIGHT_DEBUG=1 shows the traceback)"""


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="machwright",
        description="From a machine's duty to checked STEP models, DXF drawings and bills of materials.",
        epilog=_STATUSES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"machwright {version('machwright')}")
    command = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    build = command.add_parser(
        "build",
        help="build a spec",
        description="Size, check, model and draw what a spec asks for.",
        epilog=_STATUSES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    build.add_argument("spec", metavar="SPEC", type=_path, help="a TOML file; 'machwright new' writes one")
    build.add_argument("--out", metavar="DIR", type=_path, help="the folder to write (default: outputs/NAME)")
    _add_build_options(build)
    _add_encoding(build)
    build.set_defaults(run=commands.build)

    check = command.add_parser(
        "check",
        help="weigh and check any STEP assembly",
        description="Parts, masses, interferences and floating parts of a STEP file. "
        "Exits 1 if parts interfere or are too close, or if anything could not be checked.",
    )
    check.add_argument("file", metavar="FILE", type=_path, help="a STEP file")
    check.add_argument("--density", help="of every part, in kg/m3 or with a unit (default: steel, 7850)")
    check.add_argument(
        "--materials", metavar="TABLE", type=_path, help="CSV or xlsx: name, and material, density or mass"
    )
    check.add_argument(
        "--accept",
        metavar="CLASSES",
        type=_classes,
        action="extend",
        default=[],
        help="interferences that do not fail the check: thread, press-fit or both, with a comma",
    )
    check.add_argument(
        "--clearance",
        metavar="MM",
        type=partial(_amount, unit="mm", low=0.002, high=1000),
        help="list the parts that come closer than this without touching",
    )
    check.add_argument(
        "--report", metavar="FILE", type=_path, help="also write an HTML report with a 3D view"
    )
    check.add_argument(
        "--time-limit",
        metavar="SECONDS",
        type=partial(_amount, unit="", low=0.1, high=86_400),
        default=_CHECK_SECONDS,
        help="of processor time, for one question about a pair of parts (default: %(default)g)",
    )
    check.add_argument("--json", action="store_true", help="print JSON")
    _add_encoding(check)
    check.set_defaults(run=commands.check)

    batch = command.add_parser(
        "batch",
        help="build a product family from a table",
        description="Build each row of a table into its own folder. Exits 1 if any row fails.",
    )
    batch.add_argument("spec", metavar="SPEC", type=_path, help="what the rows have in common")
    batch.add_argument("table", metavar="TABLE", type=_path, help="CSV or xlsx: a name, and keys of the spec")
    batch.add_argument("--out", metavar="DIR", type=_path, help="the folder to write (default: outputs/NAME)")
    batch.add_argument("--scheduler", metavar="ADDRESS", help="build on this Dask cluster")
    _add_output_options(batch)
    _add_encoding(batch)
    batch.set_defaults(run=commands.batch)

    schema = command.add_parser("schema", help="print a kind's JSON Schema, for editors")
    schema.add_argument("kind", metavar="KIND", help="one of those that 'machwright list' shows")
    schema.set_defaults(run=commands.schema)

    new = command.add_parser("new", help="write a commented starter spec")
    new.add_argument("kind", metavar="KIND", help="one of those that 'machwright list' shows")
    new.add_argument(
        "-o", "--output", metavar="FILE", type=_path, help="a new file (default: print the spec)"
    )
    new.set_defaults(run=commands.new)

    command.add_parser("list", help="list the machines and parts").set_defaults(run=commands.list_kinds)
    return top


def script_parser(name: str) -> argparse.ArgumentParser:
    script = argparse.ArgumentParser(
        description=f"Size, check, model and draw: {name}.",
        epilog=_STATUSES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    script.add_argument("out", metavar="OUT_FOLDER", type=_path, help="the folder to write")
    _add_build_options(script)
    return script


def _add_build_options(build: argparse.ArgumentParser) -> None:
    build.add_argument(
        "--set",
        metavar="KEY=VALUE",
        action="append",
        default=[],
        help='override a key, such as requirements.speed="1600 rpm"; may be repeated',
    )
    build.add_argument(
        "--pose",
        metavar="NAME=VALUE,...",
        action="append",
        help="write the model in a pose, such as tilt=13,lift=1450 (default: at rest)",
    )
    _add_output_options(build)


def _add_output_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--only",
        metavar="KINDS",
        action="append",
        help="write only some of step,dxf,bom,report, and result.json",
    )
    command.add_argument(
        "--jobs", metavar="N", type=_count, help="processes to use (default: the cores, up to 3)"
    )
    command.add_argument("--no-cache", action="store_true", help="neither read nor write the cache")


def _add_encoding(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--encoding",
        metavar="PAGE",
        type=_encoding,
        help="the code page of files that are not Unicode, such as cp1250",
    )


def _encoding(text: str) -> str:
    try:
        b"a".decode(text, errors="replace")
    except (LookupError, ValueError) as error:
        raise argparse.ArgumentTypeError(f"{text!r} is no code page; try cp1250 or cp1252") from error
    return text


def _classes(text: str) -> list[str]:
    classes = [each.strip().lower() for each in text.split(",")]
    if wrong := [each for each in classes if each not in _ACCEPTABLE]:
        raise argparse.ArgumentTypeError(f"takes {' and '.join(_ACCEPTABLE)}, not {wrong[0]!r}")
    return classes


def _amount(text: str, unit: str, low: float, high: float) -> float:
    from machwright.spec.units import amount_in

    try:
        amount = amount_in(text, unit)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from error
    if not low <= amount <= high:
        raise argparse.ArgumentTypeError(
            f"must be from {low:g} to {f'{high:g} {unit}'.strip()}, not {text!r}"
        )
    return amount


def _path(text: str) -> Path:
    if not text:
        raise argparse.ArgumentTypeError("is empty")
    return Path(os.path.expanduser(text))


def _count(text: str) -> int:
    if not text.isdecimal() or not 1 <= int(text) <= 32:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 to 32, not {text!r}")
    return int(text)
