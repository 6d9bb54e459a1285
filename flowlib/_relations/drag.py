"""The drag of a rigid sphere, by each of the drag laws."""

from functools import cache
from typing import Any

import numpy as np

from .. import data
from .._core import Floats, anywhere, first

VALID_UP_TO = {"table": 2e5, "schiller-naumann": 2e5, "stokes": 1.0}  # Reynolds numbers.
NEWTON = 0.44  # The drag coefficient of a fast sphere.
NEWTON_FROM = 988.94785312  # The Reynolds number at which Schiller and Naumann's curve falls to that.


@cache
def _table() -> tuple[Any, Any]:
    """ln Re and ln(CD Re/24), with CD held constant beyond the last row."""
    table = data.table("sphere_drag")
    reynolds = np.append(table["reynolds"], 1e100)
    drag = np.append(table["drag_coefficient"], table["drag_coefficient"][-1])
    return np.log(reynolds), np.log(drag * reynolds / 24)


def stokes_factor(log_reynolds: Floats, law: str) -> Floats:
    """CD Re/24, the drag over Stokes's. Unlike CD, it stays finite as the slip dies away."""
    if law == "table":
        return np.exp(np.interp(log_reynolds, *_table()))
    if law == "stokes":
        return np.ones_like(log_reynolds)
    return np.maximum(1 + 0.15 * np.exp(0.687 * log_reynolds), NEWTON / 24 * np.exp(log_reynolds))


def corners() -> Any:
    """The values of ln Re at which a law's slope jumps."""
    return np.append(_table()[0][:-1], np.log(NEWTON_FROM))


def doubts(reynolds: Floats, law: str) -> list[str]:
    if anywhere(beyond := reynolds > VALID_UP_TO[law]):
        return [f"The {law} drag law holds up to Re {VALID_UP_TO[law]:g}; here Re is {first(reynolds, beyond):.3g}."]
    return []
