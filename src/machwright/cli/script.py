"""The command line of a user's own machine."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from functools import partial
from typing import NoReturn

from machwright.cli import commands
from machwright.cli.arguments import script_parser
from machwright.cli.running import run as run_command
from machwright.cli.watching import watched
from machwright.pipeline.specs import varied_spec
from machwright.processes.tuning import may_fork, stop_kernel_threads, tune_process
from machwright.sizing.script import Describe, Script
from machwright.spec.loading import parse_override


def run(
    describe: Describe, *, name: str = "", prefix: str = "", argv: Sequence[str] | None = None
) -> NoReturn:
    """Build the machine that a function describes, as `machwright build` does a spec, and exit.

    The command line is `OUT_FOLDER`, with `--set`, `--pose`, `--only`, `--jobs` and `--no-cache`.
    `name` is the machine's, and `prefix` starts its part numbers; both follow from the function's name.
    """
    script = Script(describe, name)
    arguments = script_parser(script.summary).parse_args(argv)
    arguments.run = partial(_build, script, prefix)
    tune_process()
    if not may_fork():
        sys.exit(run_command(arguments))
    # The script has loaded the kernel already, and a fork would wait for its threads.
    stop_kernel_threads()
    sys.exit(watched(arguments, arguments.out))


def _build(script: Script, prefix: str, arguments: Namespace) -> int:
    overrides = dict(map(parse_override, arguments.set))
    spec = varied_spec(script, {"document.prefix": prefix} if prefix else {}, script.file, "run()")
    return commands.build_spec(
        varied_spec(spec, overrides, script.file, "--set"), script.file, arguments.out, arguments
    )
