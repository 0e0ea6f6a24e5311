"""The `machwright` command. It imports each thing when it needs it, so that `--help` is quick."""

# Python has loaded these as it starts. Any other import would put off the handling of Ctrl-C.
import _signal as signal  # type: ignore[import-not-found]
import os

from machwright.errors import INTERRUPTED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def main(argv: "Sequence[str] | None" = None) -> int:
    """Runs a command in this process, where nothing can stop the CAD kernel."""
    from machwright.cli.arguments import parser
    from machwright.cli.running import run

    return run(parser().parse_args(argv))


def program() -> int:
    """`main` for a process that does nothing else. Commands that load the CAD kernel run in a child."""
    # Before any slow import. No exception is raised, so no library can swallow it.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _leave)
    from machwright.cli import commands
    from machwright.cli.arguments import parser
    from machwright.cli.running import run
    from machwright.processes.tuning import tune_process

    arguments = parser().parse_args()
    tune_process()
    if arguments.run in (commands.build, commands.check, commands.batch):
        from machwright.cli.watching import watched

        return watched(arguments, commands.output_folder(arguments))
    return run(arguments)


def _leave(*_: object) -> None:
    try:
        os.write(2, b"machwright: interrupted\n")
    finally:
        os._exit(INTERRUPTED)
