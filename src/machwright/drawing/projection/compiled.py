"""The loops that run once for each facet or chord are compiled, at their first use after an install."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Its arrays must be contiguous and writable, or it is compiled once more."""
    try:
        return cast(Function, njit(cache=True, error_model="numpy")(function))
    except RuntimeError:
        # There is no folder in which the machine code could be kept.
        return cast(Function, njit(error_model="numpy")(function))
