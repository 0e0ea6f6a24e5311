"""The errors that a user can meet. Each maps to one exit status."""

# The exit status after Ctrl-C.
INTERRUPTED = 130


class MachwrightError(Exception):
    """The base of every error that carries a message for the user."""


class SpecError(MachwrightError):
    """Bad input. The message names the file, the key and the cause. Exit status 2."""


class DescriptionError(SpecError):
    """A machine's description cannot be put together. The message names the part and the port."""


class SizingError(MachwrightError):
    """No machine can be built for this duty and these choices. Exit status 1."""


class KernelError(MachwrightError):
    """The CAD kernel failed or returned a wrong shape. Exit status 3."""


def require(holds: bool, otherwise: str) -> None:
    """For what must be so before a design can be modelled at all."""
    if not holds:
        raise SizingError(otherwise)
