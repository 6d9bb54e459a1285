"""The errors and warnings that flowlib raises."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_QUIET = ContextVar("quiet", default=False)


class ChokedFlowError(ValueError):
    """The flow cannot pass. `max_mass_flow` (kg/s) and `max_length` (m) are the limits, or None where none applies."""

    def __init__(self, message: str, max_mass_flow: Any = None, max_length: Any = None) -> None:
        super().__init__(message)
        self.max_mass_flow = max_mass_flow
        self.max_length = max_length


def choked_at_limit(message: str, name: str, limit: Any) -> ChokedFlowError:
    """The error for a given that is beyond its limit. It carries the limit, if it has a field for that quantity."""
    limits = {name: limit}
    return ChokedFlowError(message, max_mass_flow=limits.get("mass_flow"), max_length=limits.get("length"))


class GivensError(TypeError, ValueError):
    """The givens are too few, or are at odds with each other."""


class FlowWarning(UserWarning):
    """The result lies outside the range in which its model or correlation holds."""


def warn(*messages: str) -> None:
    if _QUIET.get() or not messages:
        return
    # Point at the user's own line, however deep in flowlib the doubt arose.
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "flowlib":
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, FlowWarning, stacklevel=level)


@contextmanager
def quiet() -> Iterator[None]:
    """Hold back FlowWarnings. Unlike `warnings.catch_warnings`, this is safe on a widget's thread."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)
