"""The feature of a bent pipe."""

from dataclasses import dataclass

from machwright.calc.routes import Route
from machwright.model.features import Feature


@dataclass(frozen=True, kw_only=True)
class PipeRun(Feature):
    """A tube of outer `diameter` along a route."""

    route: Route
    diameter: float
    wall: float
