"""The state of the gas along a pipe."""

from typing import Any, NamedTuple

import numpy as np

from .._core import Floats, Solved


class Profile(NamedTuple):
    """The state along a pipe, in SI. The last axis runs from inlet to outlet."""

    x: Floats
    p: Floats
    T: Floats
    v: Floats
    mach: Floats


def along(result: Solved, *names: str) -> list[Any]:
    """These quantities, each with a last axis to run along the pipe."""
    missing = [name for name in names if getattr(result, name) is None]
    if missing:
        raise ValueError(f"A profile needs {', '.join(missing)}, which the givens do not fix.")
    return [np.asarray(getattr(result, name))[..., None] for name in names]
