"""The ports of hydraulic parts."""

from dataclasses import dataclass

from machwright.model import Port


@dataclass(frozen=True, kw_only=True)
class OilPort(Port):
    """The mouth of a tapped oil port, with Z outwards. `thread` is of ISO 228, as "G 1/2"."""

    thread: str


@dataclass(frozen=True, kw_only=True)
class RodEnd(Port):
    """A piston rod's shoulder, with Z away from the cylinder. Its thread is as long as its `diameter`."""

    diameter: float
    rod: float
